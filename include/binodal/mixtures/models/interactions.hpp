// The binary parameters of a mixture.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/core/constants.hpp"
#include "binodal/core/error.hpp"
#include "binodal/mixtures/concepts.hpp"

namespace binodal::mixture {

/// The kij, as their upper triangle row by row: k12, k13, ..., k23, ... An empty list makes all of them zero.
using Kij = std::vector<double>;

/// A kij that depends on the temperature has its own value at this one, in K. Its slope in 1/K is in a second `Kij`.
inline constexpr double kij_temperature = 298.15;

/// energy (298.15 K / T)^exponent
struct EnergyTerm {
  double energy;    ///< Pa
  double exponent;  ///< Of 298.15 K / T
};

/// An interaction that depends on the temperature, as E-PPR78 predicts it. With E the sum of its terms, and with
/// d = sqrt(a) / b of each component, it adds (E - (d_i - d_j)^2) / (2 d_i d_j) to the kij.
struct PairEnergy {
  std::size_t first, second;      ///< The places of the components, counted from 0
  std::vector<EnergyTerm> terms;  ///< Those of E
};

/// The hydrogen bond between two components of PC-SAFT, in place of the mean of their own.
struct PairBond {
  std::size_t first, second;  ///< The places of the components, counted from 0
  double kappa;               ///< Its volume, in units of (sigma_1 sigma_2)^(3/2)
  double epsilon_AB_over_k;   ///< Its energy, K
};

}  // namespace binodal::mixture

namespace binodal::detail {

/// The place of a pair among the kij of `count` components.
inline std::size_t pair_place(std::size_t i, std::size_t j, std::size_t count) {
  const auto [low, high] = std::minmax(i, j);
  return low * (2 * count - low - 3) / 2 + high - 1;
}

/// Throws unless each of the `pairs` has two of `count` components as its `first` and `second`, and none occurs twice.
template <class Pair>
void require_distinct_pairs(const std::vector<Pair>& pairs, std::size_t count) {
  std::vector<bool> is_taken(count * (count - 1) / 2);
  for (const Pair& pair : pairs) {
    if (pair.first == pair.second || std::max(pair.first, pair.second) >= count)
      fail(ErrorCode::invalid_input, {"a pair needs two different components among the ", count});
    const std::size_t place = pair_place(pair.first, pair.second, count);
    if (is_taken[place])
      fail(ErrorCode::invalid_input,
           {"the pair of the components ", pair.first + 1, " and ", pair.second + 1, " is given twice"});
    is_taken[place] = true;
  }
}

/// The sum of x_i `of(i)`.
template <class Fractions, class Of>
auto mole_mean(const Fractions& x, std::size_t count, const Of& of) {
  auto sum = x[0] * of(std::size_t{0});
  for (std::size_t i = 1; i < count; ++i) sum = sum + x[i] * of(i);
  return sum;
}

/// The list of x_i `of(i)`.
template <class Number, class Fractions, class Of>
std::vector<Number> mole_weighted(const Fractions& x, std::size_t count, const Of& of) {
  std::vector<Number> w;
  w.reserve(count);
  for (std::size_t i = 0; i < count; ++i) w.push_back(x[i] * of(i));
  return w;
}

/// A part of a pair's interaction that depends on the temperature: an energy, or else the slope of its kij in 1/K.
struct VaryingPair : mixture::PairEnergy {
  std::optional<double> slope = {};
};

/// 1 - kij for every pair, and the parts of some that vary.
class PairFactors {
 public:
  /// A cubic keeps its attractions divided by the distance of its `poles`, and so its energies.
  PairFactors(const mixture::Kij& kij, std::size_t count, std::vector<mixture::PairEnergy> energies = {},
              double poles = 1.0, const mixture::Kij& slopes = {})
      : count_(count), factors_(count * count, 1.0) {
    require_components(count);
    require_distinct_pairs(energies, count);
    for (mixture::PairEnergy& pair : energies) {
      for (auto& [energy, exponent] : pair.terms) {
        require_finite("a term of a pair's energy", energy + exponent);
        energy /= poles;
      }
      varying_.push_back({std::move(pair)});
    }
    for (const mixture::Kij* list : {&kij, &slopes}) {
      if (!list->empty() && list->size() != count * (count - 1) / 2)
        fail(ErrorCode::invalid_input,
             {count, " components have ", count * (count - 1) / 2, " kij, not ", list->size()});
      for (const double value : *list) require_finite("a kij", value);
    }
    for (std::size_t i = 0, k = 0; i < count; ++i) {
      for (std::size_t j = i + 1; j < count; ++j, ++k) {
        if (!kij.empty()) factors_[i * count + j] = factors_[j * count + i] = 1.0 - kij[k];
        if (!slopes.empty() && slopes[k] != 0.0) varying_.push_back({{i, j, {}}, slopes[k]});
      }
    }
  }

  double operator()(std::size_t i, std::size_t j) const { return factors_[i * count_ + j]; }

  /// The sum of (1 - kij) w_i w_j over all i and j.
  template <class Number>
  [[nodiscard]] Number quadratic(const std::vector<Number>& w) const {
    Number sum(0.0);
    for (std::size_t i = 0; i < count_; ++i) {
      Number row = w[i];
      for (std::size_t j = 0; j < i; ++j) row = row + 2.0 * (*this)(i, j) * w[j];
      sum = sum + w[i] * row;
    }
    return sum;
  }

  [[nodiscard]] const std::vector<VaryingPair>& varying() const { return varying_; }

  /// What a varying `pair` adds to its a_ij / (R T). `covolume(i)` is b, and `root(i)` is sqrt(a / (R T)).
  template <class Number, class Covolume, class Root>
  static Number added_attraction(const VaryingPair& pair, const Number& T, const Covolume& covolume, const Root& root) {
    using std::exp;
    using std::log;
    if (pair.slope) return *pair.slope * (mixture::kij_temperature - T) * root(pair.first) * root(pair.second);
    const Number ln_ratio = log(mixture::kij_temperature / T);
    Number sum(0.0);
    for (const auto& [energy, exponent] : pair.terms) sum = sum + energy * exp(exponent * ln_ratio);
    const Number gap = root(pair.first) / covolume(pair.first) - root(pair.second) / covolume(pair.second);
    return 0.5 * covolume(pair.first) * covolume(pair.second) * (gap * gap - sum / (gas_constant * T));
  }

  /// The a / (R T) of van der Waals's one-fluid rule, with the kij and the parts that vary.
  template <class Number, class Fractions, class Covolume, class Root>
  [[nodiscard]] Number attraction(const Number& T, const Fractions& x, const Covolume& covolume,
                                  const Root& root) const {
    std::vector<Number> roots;
    roots.reserve(count_);
    for (std::size_t i = 0; i < count_; ++i) roots.push_back(root(i));
    const auto known_root = [&](std::size_t i) { return roots[i]; };
    Number sum = quadratic(mole_weighted<Number>(x, count_, known_root));
    for (const VaryingPair& pair : varying_)
      sum = sum + 2.0 * x[pair.first] * x[pair.second] * added_attraction(pair, T, covolume, known_root);
    return sum;
  }

 private:
  std::size_t count_;
  std::vector<double> factors_;
  std::vector<VaryingPair> varying_;
};

}  // namespace binodal::detail
