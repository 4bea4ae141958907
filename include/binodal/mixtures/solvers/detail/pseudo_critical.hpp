// The pseudo-critical point of a composition: where the loop of its isotherm closes while the composition is held
// fixed. For one component it is the critical point.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

#include "binodal/core/states.hpp"
#include "binodal/mixtures/solvers/detail/isotherm.hpp"
#include "binodal/numerics/detail/roots.hpp"
#include "binodal/solvers/detail/saturation/temperature_ladder.hpp"

namespace binodal::detail::mix {
namespace pseudo_critical_search {

/// The packings at which a loop is looked for. That of a long chain closes at a very low one.
inline constexpr std::array<double, 12> packings{0.5, 0.4, 0.32, 0.25, 0.18, 0.13, 0.09, 0.05, 0.025, 0.01, 3e-3, 1e-3};
/// Far below its range a fitted equation has slopes of any sign, but of a size above this.
inline constexpr double wildest_slope = 1e4;
/// A slope between this and 1 is that of a gas.
inline constexpr double ideal_enough = 0.1;
/// The ratios between the temperatures that are tried, from a known state and from none.
inline constexpr double short_stride = 1.3;
inline constexpr double long_stride = 2.0;
inline constexpr double T_tolerance = 1e-9;
/// The slope is stationary at an inflection, so the search for Tc needs only a rough one.
inline constexpr double rough_packing = 1e-5;
inline constexpr double exact_packing = 1e-9;

}  // namespace pseudo_critical_search

/// The point of least slope, or any point whose slope is clearly negative. It has a slope of -1 where the model has no
/// sensible value, since that happens in the cold.
inline PressurePoint flattest_point(Evaluator& model, double T, const Vector& x, double packing_tolerance) {
  using namespace pseudo_critical_search;
  static constexpr PressurePoint too_cold{packings[0], 0.0, -1.0, 0.0, 0.0};
  const auto search = [&] {
    const MixtureIsotherm isotherm(model, T, x);
    PressurePoint flattest = point_at(isotherm, 0.0);
    PressurePoint denser{};
    for (const double packing : packings) {
      const PressurePoint at = point_at(isotherm, packing);
      if (!(at.slope > too_cold.slope) && packing != packings[0]) return too_cold;
      if (packing == packings.back() && at.slope > wildest_slope) return too_cold;
      if (at.slope < flattest.slope && packing != packings[0]) flattest = at;
      if (denser.curvature > 0.0 && at.curvature < 0.0) {
        const auto curvature = [&](double trial) { return point_at(isotherm, trial).curvature; };
        const Bracket<double> bracket{packing, denser.x, at.curvature, denser.curvature};
        const PressurePoint inflection =
            point_at(isotherm, find_root<double>(curvature, bracket, "an inflection", packing_tolerance * packing));
        if (inflection.slope < flattest.slope) flattest = inflection;
      }
      denser = at;
      // Past the minimum, a slope that is on its way to the ideal gas's has no loop at lower densities.
      if (at.slope > ideal_enough && at.slope < 1.0 && at.curvature < 0.0 && flattest.x > at.x) break;
    }
    return flattest;
  };
  return unless_refused(search).value_or(too_cold);
}

/// The search starts at `T_start` in K. Without one it starts in the cold and takes the first isotherm without a loop,
/// since some attractions return at many times Tc.
inline std::optional<StatePoint<double>> pseudo_critical_point(Evaluator& model, const Vector& x,
                                                               std::optional<double> T_start = std::nullopt) {
  using namespace pseudo_critical_search;
  const auto least_slope = [&](double T) { return flattest_point(model, T, x, rough_packing).slope; };
  double T = T_start.value_or(widest_range.low);
  double slope = least_slope(T);
  const double stride = T_start ? short_stride : long_stride;
  const double ratio = slope > 0.0 && T_start ? 1.0 / stride : stride;
  for (double next = T * ratio; next > widest_range.low && next < widest_range.high; next *= ratio) {
    const double next_slope = least_slope(next);
    if (ratio > 1.0 ? slope <= 0.0 && next_slope > 0.0 : next_slope <= 0.0) {
      const double Tc =
          find_root<double>(least_slope, {T, next, slope, next_slope}, "a pseudo-critical point", T_tolerance * T);
      const PressurePoint at = flattest_point(model, Tc, x, exact_packing);
      // The slope may also have jumped, where the model begins to have values.
      if (std::abs(at.slope) < std::sqrt(T_tolerance)) {
        const MixtureIsotherm isotherm(model, Tc, x);
        return StatePoint<double>{Tc, at.x * isotherm.density_unit(), at.P * isotherm.pressure_unit()};
      }
      if (T_start) break;
    }
    T = next;
    slope = next_slope;
  }
  return T_start ? pseudo_critical_point(model, x) : std::nullopt;
}

}  // namespace binodal::detail::mix
