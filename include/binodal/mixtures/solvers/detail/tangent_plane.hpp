// Michelsen's test of stability (Fluid Phase Equilib. 9 (1982) 1): a state is stable if no phase lies below the tangent
// plane of its Gibbs energy. The search starts from the ideal gas, from the ideal solution, from each pure liquid, from
// the other root of each phase, and from between the phases and the other minima that it finds.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "binodal/mixtures/solvers/detail/descent.hpp"

namespace binodal::detail::mix {
namespace plane_search {

/// The least share of a component in the trials from pure liquids.
inline constexpr double impurity = 1e-10;
/// A lone phase below this packing is taken for a gas.
inline constexpr double densest_gas = 0.25;

}  // namespace plane_search

class TangentPlane : private Descent {
 public:
  explicit TangentPlane(Isobar& isobar) : Descent(isobar) {}

  /// A phase below the plane of `phases`, which are in equilibrium: the first one found, or with `wants_lowest` the
  /// lowest. Null if there is none; it holds until the next call.
  const Trial* find_below(std::span<const Point> phases, bool wants_lowest = false,
                          double threshold = plane_search::threshold) {
    start(phases, wants_lowest, threshold);
    // What forms in a lone gas is most likely a liquid.
    const bool is_gas = phases.size() == 1 && phases[0].packing < plane_search::densest_gas;
    const bool has_stopped = (is_gas ? from_solution() || from_gas() : from_gas() || from_solution()) ||
                             from_pure_liquids() || from_other_roots(phases) || from_between();
    return has_stopped || lowest_.height < threshold ? &lowest_ : nullptr;
  }

  /// Whether the starts next to `phases` and between them find no other minimum. It is a part of `find_below`.
  bool is_clear_between(std::span<const Point> phases) {
    start(phases, false, plane_search::threshold);
    return !from_other_roots(phases) && !from_between() && known_count_ == phases.size();
  }

  /// How many minima the last search knew, its phases included.
  [[nodiscard]] std::size_t minima() const { return known_count_; }

  /// The liquid that first forms from the ideal gas of the composition `z`; its height is ln(p_dew / p).
  std::optional<Trial> first_liquid(const Vector& z) {
    wants_lowest_ = only_liquids_ = true;
    lowest_.height = infinity;
    for (std::size_t i = 0; i < n_; ++i) plane_[i] = std::log(z[i]);
    known_count_ = passed_count_ = 0;
    if (!from_solution()) from_pure_liquids();
    only_liquids_ = false;
    return lowest_.height < infinity ? std::optional(lowest_) : std::nullopt;
  }

 private:
  // Each of these returns whether the search is over.

  bool from_gas() {
    trial_.point.ln_x = plane_;
    return from_logarithms(Side::vapor);
  }

  bool from_solution() {
    pure_.reserve(n_);
    for (std::size_t i = pure_.size(); i < n_; ++i) {
      Point& pure = pure_.emplace_back();
      pure.ln_x.assign(n_, std::log(plane_search::impurity));
      pure.ln_x[i] = 0.0;
      pure.scale_logarithms();
      if (!isobar_->place(pure, Side::liquid, density_search::rough_step)) pure.rho = 0.0;
    }
    for (std::size_t i = 0; i < n_; ++i) gradient_[i] = plane_[i] - (pure_[i].rho > 0.0 ? pure_[i].ln_phi[i] : 0.0);
    trial_.point.ln_x = gradient_;
    return from_logarithms(Side::liquid);
  }

  bool from_pure_liquids() {
    return std::any_of(pure_.begin(), pure_.end(), [&](const Point& pure) {
      if (!(pure.rho > 0.0) || is_known_gas(pure)) return false;
      trial_.point = pure;
      return descend();
    });
  }

  bool from_other_roots(std::span<const Point> phases) {
    for (const Point& phase : phases) {
      const auto rival = isobar_->rival_of(phase);
      if (!rival) continue;
      trial_.point = phase;
      std::tie(trial_.point.rho, trial_.point.packing) = *rival;
      if (isobar_->place(trial_.point, Side::as_before) && descend()) return true;
    }
    return false;
  }

  /// A third minimum, such as a second liquid, lies as a rule between two others.
  bool from_between() {
    const std::size_t count = std::min<std::size_t>(known_count_, 5);
    for (std::size_t a = 0; a < count && n_ > 1; ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        for (const double share : {0.12, 0.5, 0.88}) {
          const Point& first = known_[a].at.point;
          const Point& second = known_[b].at.point;
          // Beside a thin gas, the liquid of nearly its composition has been tried.
          if ((share < 0.5 && second.packing < 0.02) || (share > 0.5 && first.packing < 0.02)) continue;
          trial_.point.x.resize(n_);
          for (std::size_t i = 0; i < n_; ++i) trial_.point.x[i] = share * first.x[i] + (1.0 - share) * second.x[i];
          trial_.point.scale_amounts();
          if (isobar_->place(trial_.point, Side::liquid, density_search::rough_step) && descend()) return true;
        }
      }
    }
    return false;
  }

  bool from_logarithms(Side side) {
    trial_.point.scale_logarithms();
    return isobar_->place(trial_.point, side, density_search::rough_step) && descend();
  }

  std::vector<Point> pure_;
};

}  // namespace binodal::detail::mix
