// The excess Gibbs energy of H. Renon and J. M. Prausnitz, AIChE J. 14 (1968) 135:
//
//   gE / (R T) = sum_i x_i (sum_j x_j tau_ji G_ji) / (sum_j x_j G_ji),    G_ij = exp(-alpha_ij tau_ij)
//   tau_ij = a_ij + b_ij / T
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "binodal/mixtures/models/interactions.hpp"

namespace binodal::mixture {

/// The parameters of one pair, in which 1 is its `first` component and 2 its `second`.
struct NrtlPair {
  std::size_t first = 0, second = 1;  ///< The places of the components, counted from 0
  double a12 = 0.0, a21 = 0.0;        ///< The constant parts of tau_12 and tau_21
  double b12 = 0.0, b21 = 0.0;        ///< Their factors of 1 / T, K
  double alpha = 0.3;                 ///< The non-randomness

  /// The same pair with its components exchanged.
  [[nodiscard]] NrtlPair reversed() const { return {second, first, a21, a12, b21, b12, alpha}; }
};

/// The non-random two-liquid model.
class Nrtl {
 public:
  /// For so many `components`. Two that have none of the `pairs` mix ideally.
  Nrtl(std::size_t components, const std::vector<NrtlPair>& pairs) : count_(components) {
    detail::require_components(count_);
    detail::require_distinct_pairs(pairs, count_);
    entries_.resize(count_ * count_);
    for (const NrtlPair& p : pairs) {
      detail::require_finite("a parameter of NRTL", p.a12 + p.a21 + p.b12 + p.b21 + p.alpha);
      entries_[p.first * count_ + p.second] = {p.a12, p.b12, p.alpha};
      entries_[p.second * count_ + p.first] = {p.a21, p.b21, p.alpha};
    }
  }

  [[nodiscard]] std::size_t components() const { return count_; }  ///< Their number

  /// gE / (R T) at `T` in K and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number operator()(const Number& T, const Fractions& x) const {
    using std::exp;
    const auto around = [&](std::size_t i) {
      Number energy(0.0);
      Number neighbours(0.0);
      for (std::size_t j = 0; j < count_; ++j) {
        const Entry& entry = entries_[j * count_ + i];
        const Number tau = entry.a + entry.b / T;
        const Number weight = j == i ? Number(x[j]) : Number(x[j] * exp(-entry.alpha * tau));
        energy = energy + weight * tau;
        neighbours = neighbours + weight;
      }
      return energy / neighbours;
    };
    return detail::mole_mean(x, count_, around);
  }

 private:
  struct Entry {
    double a = 0.0, b = 0.0, alpha = 0.0;
  };

  std::size_t count_;
  std::vector<Entry> entries_;  ///< For each ordered pair
};

}  // namespace binodal::mixture
