// A feed split among phases.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "binodal/mixtures/solvers/detail/sizes.hpp"

namespace binodal::detail::mix {

struct Split {
  /// The imbalance that counts as none. Next to the limit of the density, rounding leaves this over the square of the
  /// room that is left.
  static constexpr double least_tolerance = 1e-11;
  static constexpr double crowded_rounding = 2e-14;
  /// The mass balance holds within this share of each component.
  static constexpr double balance_tolerance = 1e-10;

  std::vector<Point> phases;
  Vector amounts;  ///< In moles, for one mole of feed

  [[nodiscard]] double gibbs() const {
    double sum = 0.0;
    for (std::size_t k = 0; k < phases.size(); ++k) sum += amounts[k] * phases[k].gibbs();
    return sum;
  }

  /// The largest difference in the logarithm of a fugacity. That of a polymer is large and has as much more rounding,
  /// so it counts for a piece of the chain.
  [[nodiscard]] double imbalance(const Sizes& sizes) const {
    double largest = 0.0;
    for (std::size_t i = 0; i < phases[0].x.size(); ++i) {
      const double ln_f = richest_in(phases, i).ln_f(i);
      const double weight = std::min(1.0, Sizes::like_ratio / sizes[i]);
      for (const Point& phase : phases) largest = std::max(largest, weight * std::abs(ln_f - phase.ln_f(i)));
    }
    return largest;
  }

  [[nodiscard]] double tolerance() const {
    double room = 1.0;
    for (const Point& phase : phases) room = std::min(room, 1.0 - phase.packing);
    return std::max(least_tolerance, crowded_rounding / (room * room));
  }

  [[nodiscard]] bool adds_up_to(const Vector& z) const {
    for (std::size_t i = 0; i < z.size(); ++i) {
      double sum = 0.0;
      for (std::size_t k = 0; k < phases.size(); ++k) sum += amounts[k] * phases[k].x[i];
      if (!(std::abs(sum - z[i]) <= balance_tolerance * z[i] + 4.0 * least_fraction)) return false;
    }
    return true;
  }

  [[nodiscard]] bool has_empty_phase() const { return std::count(amounts.begin(), amounts.end(), 0.0) > 0; }

  void add(const Point& phase, double amount) {
    phases.push_back(phase);
    amounts.push_back(amount);
  }

  void erase(std::size_t k) {
    phases.erase(phases.begin() + static_cast<std::ptrdiff_t>(k));
    amounts.erase(k);
  }
};

/// A split at a temperature in K and a pressure in Pa.
struct SplitState : Split {
  double T = 0.0, p = 0.0;
  Indices missing_liquids = {};    ///< As the test of stability found them
  bool is_supersaturated = false;  ///< Whether a further phase would form, but ends on its way to those liquids
};

}  // namespace binodal::detail::mix
