// The coexistence curve of any model as piecewise Chebyshev expansions: built once, then looked up in nanoseconds.
//
// By temperature the variable is s = sqrt(Tc / T - 1), and by pressure w = sqrt(ln(pc / p)). In both, the two densities
// are smooth right through the critical point. The vapour is stored as rho T / p, which hardly varies.
#pragma once

#include <algorithm>
#include <cmath>

#include "binodal/numerics/chebyshev.hpp"
#include "binodal/solvers/coexistence.hpp"

namespace binodal {
namespace detail {

template <EquationOfState Model>
void require_curve_down_to(const Model& model, const StatePoint<double>& critical, double T_min) {
  require_positive("the curve's lowest temperature", T_min, "K");
  if (!(T_min < critical.T)) {
    fail(ErrorCode::no_such_state,
         {"the curve's lowest temperature, ", T_min, " K, is not below the critical temperature, ", critical.T, " K"});
  }
  const auto end = walk_down_curve(model, critical, [&](const auto& state) { return state.T <= T_min; }).low;
  if (end.T > T_min) {
    fail(ErrorCode::no_such_state,
         {"the coexistence curve does not reach down to ", T_min, " K: it ends at ", end.T, " K and ", end.p, " Pa"});
  }
}

/// For a temperature or pressure that is not from `low` to below `high`: the critical point if it is `high` itself.
[[nodiscard, gnu::cold, gnu::noinline]] inline Saturation<double> off_curve(const StatePoint<double>& critical,
                                                                            const char* name, double value,
                                                                            const char* unit, double low, double high) {
  if (value == high) return as_saturation(critical);
  if (!(value > 0.0 && std::isfinite(value))) {
    fail(ErrorCode::invalid_input, {"no saturation state at ", name, value, unit, ": it must be positive and finite"});
  }
  fail(ErrorCode::no_such_state,
       {"no saturation state at ", name, value, unit,
        value > high ? ": it is above the critical point, " : ": it is below the curve's lower end, ",
        value > high ? high : low, unit});
}

}  // namespace detail

/// Derivatives along the coexistence curve. Those of the densities are infinite at the critical point.
struct SaturationSlopes {
  double dp_dT;           ///< Pa/K
  double drho_liquid_dT;  ///< mol/(m3 K)
  double drho_vapor_dT;   ///< mol/(m3 K)
};

/// Immutable, and independent of the model once built.
class SaturationCurve {
 public:
  /// From `T_min` in K, which must not be below `lowest_saturation(model)`, to the critical point.
  template <EquationOfState Model>
  SaturationCurve(const Model& model, double T_min) : critical_(critical_point(model)) {
    detail::require_curve_down_to(model, critical_, T_min);
    critical_slope_ = vapor_pressure_slope(model, detail::as_saturation(critical_));
    build([&](double T) { return T == critical_.T ? detail::as_saturation(critical_) : saturation(model, T); }, T_min);
  }

  /// The state at `T` in K.
  [[nodiscard]] BINODAL_INLINE Saturation<double> at_temperature(double T) const {
    if (!(T >= lowest_.T && T < critical_.T)) [[unlikely]] {
      return detail::off_curve(critical_, "T = ", T, " K", lowest_.T, critical_.T);
    }
    const Values y = by_temperature_(s_of(T));
    const double p = critical_.p * detail::math::exp(std::min(y[0], 0.0));
    return {T, p, y[1], y[2] * (1.0 / T) * p};
  }

  /// The state at `p` in Pa.
  [[nodiscard]] BINODAL_INLINE Saturation<double> at_pressure(double p) const {
    // The margin admits the lowest pressure as either the solver or the expansion gives it.
    if (!(p >= lowest_.p * (1.0 - 1e-11) && p < critical_.p)) [[unlikely]] {
      return detail::off_curve(critical_, "p = ", p, " Pa", lowest_.p, critical_.p);
    }
    const Values y = by_pressure_(w_of(std::max(p, lowest_.p)));
    const double T = std::clamp(y[0], lowest_.T, critical_.T);
    return {T, p, y[1], y[2] / T * p};
  }

  /// The slopes at `T` in K.
  [[nodiscard]] SaturationSlopes slopes(double T) const {
    const Saturation<double> state = at_temperature(T);
    if (T == critical_.T) return {critical_slope_, -detail::infinity, detail::infinity};
    const double s = s_of(T);
    const Values slope = by_temperature_.derivative(s);
    const double ds_dT = -0.5 * critical_.T / (s * T * T);
    // Next to the critical point, rounding in the expansion would swamp d ln p / ds, which vanishes there.
    const double dp_dT = s < 3e-5 ? critical_slope_ : state.p * slope[0] * ds_dT;
    return {dp_dT, slope[1] * ds_dT, slope[2] * ds_dT * state.p / T + state.rho_vapor * (dp_dT / state.p - 1.0 / T)};
  }

  [[nodiscard]] const StatePoint<double>& critical() const { return critical_; }
  [[nodiscard]] const Saturation<double>& lowest() const { return lowest_; }

  /// The largest relative error against the Maxwell solver that was found between the nodes. Densities within 10% of
  /// each other are allowed 1000 times as much, and any density what ten roundings of T would move it by.
  [[nodiscard]] double max_error() const {
    return tolerance * std::max(by_temperature_.worst_ratio(), by_pressure_.worst_ratio());
  }

 private:
  using Values = detail::PiecewiseChebyshev::Values;
  using Sample = detail::PiecewiseChebyshev::Sample;
  static constexpr double tolerance = 3e-12;

  [[nodiscard]] double s_of(double T) const { return std::sqrt((critical_.T - T) * (1.0 / T)); }

  [[nodiscard]] double w_of(double p) const {
    const double drop = (critical_.p - p) * inverse_pc_;
    return std::sqrt(drop < 1e-5 ? drop * (1.0 + drop * (0.5 + drop / 3.0)) : -detail::math::log(p * inverse_pc_));
  }

  [[nodiscard]] Sample sample(double first, double first_size, const Saturation<double>& state, double slack) const {
    // The solver's own rounding grows as the phases approach each other.
    const double gap = 1.0 - state.rho_vapor / state.rho_liquid;
    const double rounding = gap > 0.0 ? 2e-15 * gap * critical_.T / (critical_.T - state.T + 1e-16 * state.T) : 0.0;
    const double allowed = tolerance * slack * (gap < 0.1 ? 1000.0 : 1.0) + rounding;
    const double vapor = state.rho_vapor / state.p * state.T;
    return {{first, state.rho_liquid, vapor, 0.0},
            {tolerance * slack * first_size, allowed * state.rho_liquid, allowed * vapor, 1.0}};
  }

  void build(detail::FunctionView<double, Saturation<double>> solve, double T_min) {
    lowest_ = solve(T_min);
    const auto T_of = [&](double s) { return std::max(critical_.T / (1.0 + s * s), T_min); };
    const auto at_s = [&](double s) {
      const Saturation<double> state = solve(T_of(s));
      const double log_p = std::log(state.p / critical_.p);
      return sample(log_p, 0.25 - log_p / 1000.0, state, 1.0);
    };
    const double s_max = s_of(T_min);
    by_temperature_ = {at_s, 0.0, s_max, 1 + static_cast<int>(6.0 * std::min(s_max, 2.0))};

    const auto at_w = [&](double w) {
      const auto gap = [&](double s) { return s == 0.0 ? -w : std::sqrt(std::max(-by_temperature_(s)[0], 0.0)) - w; };
      const double s =
          gap(s_max) <= 0.0 ? s_max : detail::find_root<double>(gap, 0.0, s_max, "a saturation temperature");
      const Values y = by_temperature_(s);
      const double T = T_of(s);
      // Towards a minimum of the vapour pressure, p says less and less about T.
      const double steepness = std::abs(by_temperature_.derivative(s)[0]) * critical_.T / T;
      const double p = critical_.p * std::exp(y[0]);
      return sample(T, 0.1 * T, {T, p, y[1], y[2] / T * p}, s < 1e-3 ? 1.0 : std::max(1.0, s / steepness));
    };
    by_pressure_ = {at_w, 0.0, w_of(std::min(lowest_.p, critical_.p)), 4};
    if (!(max_error() < 1e-7)) {
      detail::fail(ErrorCode::no_convergence,
                   {"the coexistence curve above ", T_min, " K is not smooth: its expansion is off by ", max_error()});
    }
  }

  StatePoint<double> critical_;
  double inverse_pc_ = 1.0 / critical_.p;
  double critical_slope_ = 0.0;
  Saturation<double> lowest_{};
  detail::PiecewiseChebyshev by_temperature_;
  detail::PiecewiseChebyshev by_pressure_;
};

}  // namespace binodal
