// The two ends of a stretch of the coexistence curve, and the refusal of what lies beyond them.
#pragma once

#include "binodal/solvers/detail/saturation/curve_walk.hpp"

namespace binodal::detail {

/// A solver and an expansion agree to this share, so either one's value for an end is accepted.
inline constexpr double curve_accuracy = 1e-11;

/// No expansion can follow a curve into a spinodal. A fluid then starts this share of the way to Tc above it.
inline constexpr double spinodal_margin = 1e-3;
/// The slope of a phase vanishes at its spinodal, and elsewhere hardly changes over that margin.
inline constexpr double spinodal_slope_ratio = 0.5;

struct CurveEnds {
  StatePoint<double> critical;
  Saturation<double> lowest;

  /// Whether `T` in K is from the lower end to just below the critical point.
  [[nodiscard]] BINODAL_INLINE bool spans_temperature(double T) const {
    return T >= lowest.T && T < critical.T && !math::escapes_comparison(T);
  }

  /// The same for `p` in Pa.
  [[nodiscard]] BINODAL_INLINE bool spans_pressure(double p) const {
    return p >= lowest.p * (1.0 - curve_accuracy) && p < critical.p && !math::escapes_comparison(p);
  }

  /// For a temperature that is not spanned: the end of which it is a rounding, or else an error.
  [[nodiscard]] Saturation<double> beyond_temperature(double T) const {
    return beyond("T = ", T, " K", lowest.T, critical.T);
  }

  /// The same for a pressure.
  [[nodiscard]] Saturation<double> beyond_pressure(double p) const {
    return beyond("p = ", p, " Pa", lowest.p, critical.p);
  }

 private:
  [[nodiscard, gnu::cold, gnu::noinline]] Saturation<double> beyond(const char* name, double value, const char* unit,
                                                                    double low, double high) const {
    if (!(value > 0.0 && math::is_finite(value))) {
      fail(ErrorCode::invalid_input,
           {"no saturation state at ", name, value, unit, ": it must be positive and finite"});
    }
    if (value == high || is_rounding_of(value, high)) return as_saturation(critical);
    if (is_rounding_of(value, low)) return lowest;
    fail(ErrorCode::no_such_state,
         {"no saturation state at ", name, value, unit,
          value > high ? ": it is above the critical point, " : ": it is below the curve's lower end, ",
          value > high ? high : low, unit});
  }
};

/// The curve from `T_min` in K up. If it ends above that, with `may_end_sooner` from there.
template <EquationOfState Model>
CurveEnds find_curve_ends(const Model& model, double T_min, bool may_end_sooner, LiquidTrace& trace) {
  const StatePoint<double> critical = critical_of<double>(model, trace);
  require_positive("the curve's lowest temperature", T_min, "K");
  if (!(T_min < critical.T)) {
    fail(ErrorCode::no_such_state,
         {"the curve's lowest temperature, ", T_min, " K, is not below the critical temperature, ", critical.T, " K"});
  }
  const auto end =
      walk_down_curve<double>(model, trace, [&](const Saturation<double>& state) { return state.T <= T_min; }).low;
  if (end.T <= T_min) return {critical, find_saturation(model, T_min, trace)};
  if (may_end_sooner && end.T < critical.T) {
    const Saturation<double> inner = find_saturation(model, end.T + spinodal_margin * (critical.T - end.T), trace);
    const auto slope = [&](double T, double rho) {
      const auto isotherm = isotherm_of(model, T);
      return point_at(isotherm, rho / isotherm.density_unit()).slope;
    };
    const bool is_spinodal = slope(end.T, end.rho_liquid) < spinodal_slope_ratio * slope(inner.T, inner.rho_liquid) ||
                             slope(end.T, end.rho_vapor) < spinodal_slope_ratio * slope(inner.T, inner.rho_vapor);
    return {critical, is_spinodal ? inner : end};
  }
  fail(ErrorCode::no_such_state,
       {"the coexistence curve does not reach down to ", T_min, " K: it ends at ", end.T, " K and ", end.p, " Pa"});
}

}  // namespace binodal::detail
