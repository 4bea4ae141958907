// Carries a law of entropy scaling over to another equation, by matching that equation's saturated liquid to known or
// predicted values at the same shares of the critical temperature.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/numerics/detail/roots.hpp"
#include "binodal/transport/detail/scaling.hpp"

namespace binodal::detail {

/// A property of a saturated liquid, from its values at three evenly spaced shares of Tc.
struct LiquidCurve {
  static constexpr double warmest = 0.88;

  double coldest;
  std::array<double, 3> values;

  /// Its logarithm is a parabola in 1 / `share`.
  [[nodiscard]] double at(double share) const {
    const std::array<double, 3> places{1.0 / coldest, 2.0 / (coldest + warmest), 1.0 / warmest};
    double sum = 0.0;
    for (std::size_t k = 0; k < places.size(); ++k) {
      const double next = places[(k + 1) % 3];
      const double last = places[(k + 2) % 3];
      sum +=
          std::log(values[k]) * (1.0 / share - next) * (1.0 / share - last) / ((places[k] - next) * (places[k] - last));
    }
    return std::exp(sum);
  }
};

/// One liquid of the equation, with what it should have in all and what the law should add.
struct WantedLiquid {
  PhaseThermo phase;
  double value, excess;
};

struct MatchedLaw {
  ScalingLaw law;
  double T_min;  ///< K, of the coldest liquid
  double miss;   ///< The greatest relative one among the liquids
};

/// The xi with which a `law` without a bend gives a `liquid` its excess. Empty if there is none.
inline std::optional<double> xi_through(TransportProperty property, ScalingLaw law, const WantedLiquid& liquid) {
  constexpr double widest = 5.0;
  const double largest_sum = property == TransportProperty::viscosity ? 200.0 : infinity;
  const auto miss = [&](double log_xi) {
    law.xi = std::exp(log_xi);
    // The limit and the asinh tame the exponential of the viscosity.
    const double sum = std::min(scaling_sum(property, law, liquid.phase.entropy), largest_sum);
    return std::asinh(scaling_excess(property, liquid.phase, sum) / liquid.excess - 1.0);
  };
  if (!(liquid.excess > 0.0 && miss(-widest) > 0.0 && miss(widest) < 0.0)) return std::nullopt;
  return std::exp(find_root<double>(miss, -widest, widest, "the scale of the entropy", 1e-14));
}

/// The `law` with the xi and the bend that match the first and the last of the `liquids`, which are by rising
/// temperature. Empty unless their entropy falls as they warm.
inline std::optional<MatchedLaw> law_through(TransportProperty property, ScalingLaw law,
                                             const std::vector<WantedLiquid>& liquids) {
  constexpr double least_bend = -0.95;
  constexpr double greatest_bend = 3.0;
  for (std::size_t k = 1; k < liquids.size(); ++k) {
    if (!(liquids[k].phase.entropy < liquids[k - 1].phase.entropy)) return std::nullopt;
  }
  const std::optional<double> cold = xi_through(property, law, liquids.front());
  const std::optional<double> warm = xi_through(property, law, liquids.back());
  if (!cold || !warm) return std::nullopt;
  const double log_cold = std::log1p(liquids.front().phase.entropy);
  law.bend = std::clamp(std::log(*warm / *cold) / (log_cold - std::log1p(liquids.back().phase.entropy)), least_bend,
                        greatest_bend);
  law.xi = *cold * std::exp(law.bend * log_cold);
  MatchedLaw found{law, liquids.front().phase.T, 0.0};
  for (const auto& [phase, value, excess] : liquids) {
    const double own = scaling_excess(property, phase, scaling_sum(property, law, phase.entropy));
    found.miss = std::max(found.miss, std::abs(own - excess) / value);
  }
  return found;
}

/// The first of the `shapes` that can be matched well, or else the best. An equation that was made for its pressure
/// alone can have a useless entropy: that of Dieterici's liquid is above the ideal gas's. Then the stand-in of
/// `softened` takes its place.
inline MatchedLaw matched_law(TransportProperty property, const std::array<ScalingLaw, 2>& shapes,
                              std::vector<WantedLiquid> liquids, const StatePoint<double>& critical) {
  constexpr double good_enough = 0.25;
  std::optional<MatchedLaw> best;
  for (const double soft : {0.0, 1.0}) {
    for (WantedLiquid& liquid : liquids)
      liquid.phase = soft > 0.0 ? softened(liquid.phase, soft, critical) : liquid.phase;
    for (ScalingLaw law : shapes) {
      law.soft = soft;
      const std::optional<MatchedLaw> found = law_through(property, law, liquids);
      if (found && (!best || found->miss < best->miss)) best = found;
      if (best && best->miss < good_enough) return *best;
    }
  }
  if (!best) fail(ErrorCode::no_such_state, {"entropy scaling cannot be matched to the model's liquid"});
  return *best;
}

}  // namespace binodal::detail
