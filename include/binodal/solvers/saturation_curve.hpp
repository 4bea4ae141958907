// The coexistence curve of any model as piecewise Chebyshev expansions: built once, then looked up in nanoseconds.
//
// By temperature the variable is s = sqrt(Tc / T - 1), and by pressure w = sqrt(ln(pc / p)). In both, the two densities
// are smooth right through the critical point. The vapour is stored as rho T / p, which hardly varies.
#pragma once

#include <algorithm>
#include <cmath>
#include <iosfwd>

#include "binodal/numerics/detail/chebyshev.hpp"
#include "binodal/solvers/coexistence.hpp"
#include "binodal/solvers/detail/saturation/curve_ends.hpp"

namespace binodal {

/// Derivatives along the coexistence curve. Those of the densities are infinite at the critical point.
struct SaturationSlopes {
  double dp_dT;           ///< Pa/K
  double drho_liquid_dT;  ///< mol/(m3 K)
  double drho_vapor_dT;   ///< mol/(m3 K)
};

/// Prints the members with their names and units.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const SaturationSlopes& slopes) {
  return out << "dp_dT = " << slopes.dp_dT << " Pa/K, drho_liquid_dT = " << slopes.drho_liquid_dT
             << " mol/(m3 K), drho_vapor_dT = " << slopes.drho_vapor_dT << " mol/(m3 K)";
}

/// The coexistence curve, prepared for look-up. Immutable, and independent of the model once built.
class SaturationCurve {
 public:
  /// From `T_min` in K, which must not be below `lowest_saturation(model)`, to the critical point.
  template <EquationOfState Model>
  [[gnu::noinline]] SaturationCurve(const Model& model, double T_min) {
    detail::require_pure(model);
    detail::LiquidTrace trace;
    build(model, detail::find_curve_ends(model, T_min, false, trace), trace);
  }

  /// \internal For a `Fluid`, which has found the ends.
  template <EquationOfState Model>
  SaturationCurve(const Model& model, const detail::CurveEnds& ends, detail::LiquidTrace& trace) {
    build(model, ends, trace);
  }

  /// The state at `T` in K.
  [[nodiscard]] BINODAL_INLINE Saturation<double> at_temperature(double T) const {
    if (!ends_.spans_temperature(T)) [[unlikely]] {
      return ends_.beyond_temperature(T);
    }
    const Values y = by_temperature_(s_of(T));
    const double p = ends_.critical.p * detail::math::exp(std::min(y[0], 0.0));
    return {T, p, y[1], y[2] * (1.0 / T) * p};
  }

  /// The state at `p` in Pa.
  [[nodiscard]] BINODAL_INLINE Saturation<double> at_pressure(double p) const {
    if (!ends_.spans_pressure(p)) [[unlikely]] {
      return ends_.beyond_pressure(p);
    }
    const Values y = by_pressure_(w_of(std::max(p, ends_.lowest.p)));
    const double T = std::clamp(y[0], ends_.lowest.T, ends_.critical.T);
    return {T, p, y[1], y[2] / T * p};
  }

  /// \internal On lanes. Its T is the nearest that the curve has, which is the lowest for NaN.
  template <class Pack>
  [[nodiscard]] BINODAL_INLINE Saturation<Pack> at_temperatures(const Pack& wanted) const {
    const Pack T =
        select(wanted > ends_.lowest.T, detail::math::min(wanted, Pack(ends_.critical.T)), Pack(ends_.lowest.T));
    const Pack inverse = 1.0 / T;
    const std::array<Pack, 3> y = by_temperature_.on_lanes(detail::math::sqrt(Pack((ends_.critical.T - T) * inverse)));
    const Pack p = ends_.critical.p * detail::math::exp(detail::math::min(y[0], Pack(0.0)));
    return {T, p, y[1], y[2] * inverse * p};
  }

  /// \internal Likewise. Next to the critical pressure it gives a state further down.
  template <class Pack>
  [[nodiscard]] BINODAL_INLINE Saturation<Pack> at_pressures(const Pack& wanted) const {
    const Pack highest(std::max(ends_.lowest.p, (1.0 - small_drop) * ends_.critical.p));
    const Pack p = select(wanted > ends_.lowest.p, detail::math::min(wanted, highest), Pack(ends_.lowest.p));
    const std::array<Pack, 3> y =
        by_pressure_.on_lanes(detail::math::sqrt(detail::math::abs(detail::math::log(Pack(p * inverse_pc_)))));
    const Pack T = detail::math::clamp(y[0], Pack(ends_.lowest.T), Pack(ends_.critical.T));
    return {T, p, y[1], y[2] / T * p};
  }

  /// The slopes at `T` in K.
  [[nodiscard]] SaturationSlopes slopes(double T) const {
    const Saturation<double> state = at_temperature(T);
    if (T == ends_.critical.T) return {critical_slope_, -detail::infinity, detail::infinity};
    const double s = s_of(T);
    const Values slope = by_temperature_.derivative(s);
    const double ds_dT = -0.5 * ends_.critical.T / (s * T * T);
    const double dp_dT = s < level_s ? critical_slope_ : state.p * slope[0] * ds_dT;
    return {dp_dT, slope[1] * ds_dT, slope[2] * ds_dT * state.p / T + state.rho_vapor * (dp_dT / state.p - 1.0 / T)};
  }

  /// The upper end.
  [[nodiscard]] const StatePoint<double>& critical() const { return ends_.critical; }

  /// The lower end.
  [[nodiscard]] const Saturation<double>& lowest() const { return ends_.lowest; }

  /// The largest relative error against the Maxwell solver that was found between the nodes. Densities within 10% of
  /// each other are allowed 1000 times as much, and any density what ten roundings of T would move it by.
  [[nodiscard]] double max_error() const {
    return tolerance * std::max(by_temperature_.worst_ratio(), by_pressure_.worst_ratio());
  }

 private:
  using Values = detail::PiecewiseChebyshev::Values;
  using Sample = detail::PiecewiseChebyshev::Sample;

  /// Of the expansions: a third of the stated accuracy.
  static constexpr double tolerance = 3e-12;
  /// Densities closer than this share of the liquid's are allowed so many times as much,
  static constexpr double close_gap = 0.1;
  static constexpr double close_slack = 1000.0;
  /// and any density what this share of T, ten roundings, would move it by.
  static constexpr double T_rounding = 2e-15;
  /// The error of ln p counts this many times, and less as ln p grows, which takes up digits.
  static constexpr double log_p_share = 0.25;
  static constexpr double log_p_per_tolerance = 1000.0;
  /// The vapour pressure is about ten times as sensitive as T, which therefore gets this share of the tolerance.
  static constexpr double T_share = 0.1;
  /// An expansion with a greater error is refused.
  static constexpr double worst_error = 1e-7;
  /// Below this s, rounding in the expansion would swamp d ln p / ds, which vanishes at the critical point.
  static constexpr double level_s = 3e-5;
  /// Below this s, the curve is far from any minimum of the vapour pressure.
  static constexpr double steep_s = 1e-3;
  /// Below this share of pc, three terms of its series give ln(pc / p) without cancellation.
  static constexpr double small_drop = 1e-5;
  /// The first pieces: so many for each unit of s, up to s = 2, and so many in w.
  static constexpr double pieces_per_s = 6.0;
  static constexpr int pressure_pieces = 4;

  [[nodiscard]] double s_of(double T) const { return std::sqrt((ends_.critical.T - T) * (1.0 / T)); }

  [[nodiscard]] double w_of(double p) const {
    const double drop = (ends_.critical.p - p) * inverse_pc_;
    return std::sqrt(drop < small_drop ? drop * (1.0 + drop * (0.5 + drop / 3.0))
                                       : -detail::math::log(p * inverse_pc_));
  }

  [[nodiscard]] Sample sample(double first, double first_size, const Saturation<double>& state, double slack) const {
    // The solver's own rounding grows as the phases approach each other.
    const double gap = 1.0 - state.rho_vapor / state.rho_liquid;
    const double rounding = gap > 0.0 ? T_rounding * gap * ends_.critical.T /
                                            (ends_.critical.T - state.T + detail::epsilon<double>() / 2 * state.T)
                                      : 0.0;
    const double allowed = tolerance * slack * (gap < close_gap ? close_slack : 1.0) + rounding;
    const double vapor = state.rho_vapor / state.p * state.T;
    return {{first, state.rho_liquid, vapor, 0.0},
            {tolerance * slack * first_size, allowed * state.rho_liquid, allowed * vapor, 1.0}};
  }

  template <EquationOfState Model>
  void build(const Model& model, const detail::CurveEnds& ends, detail::LiquidTrace& trace) {
    ends_ = ends;
    inverse_pc_ = 1.0 / ends_.critical.p;
    const Saturation<double> top = detail::as_saturation(ends_.critical);
    critical_slope_ = detail::clapeyron_slope(model, top);
    expand([&](double T) { return T == top.T ? top : detail::find_saturation(model, T, trace); });
  }

  BINODAL_LAZY
  void expand(detail::FunctionView<double, Saturation<double>> solve) {
    const double T_min = ends_.lowest.T;
    const auto T_of = [&](double s) { return std::max(ends_.critical.T / (1.0 + s * s), T_min); };
    const auto at_s = [&](double s) {
      const Saturation<double> state = solve(T_of(s));
      const double log_p = std::log(state.p / ends_.critical.p);
      return sample(log_p, log_p_share - log_p / log_p_per_tolerance, state, 1.0);
    };
    const double s_max = s_of(T_min);
    by_temperature_ = {at_s, 0.0, s_max, 1 + static_cast<int>(pieces_per_s * std::min(s_max, 2.0))};

    const auto at_w = [&](double w) {
      const auto gap = [&](double s) { return s == 0.0 ? -w : std::sqrt(std::max(-by_temperature_(s)[0], 0.0)) - w; };
      const double s =
          gap(s_max) <= 0.0 ? s_max : detail::find_root<double>(gap, 0.0, s_max, "a saturation temperature");
      const Values y = by_temperature_(s);
      const double T = T_of(s);
      // Towards a minimum of the vapour pressure, p says less and less about T.
      const double steepness = std::abs(by_temperature_.derivative(s)[0]) * ends_.critical.T / T;
      const double p = ends_.critical.p * std::exp(y[0]);
      return sample(T, T_share * T, {T, p, y[1], y[2] / T * p}, s < steep_s ? 1.0 : std::max(1.0, s / steepness));
    };
    by_pressure_ = {at_w, 0.0, w_of(std::min(ends_.lowest.p, ends_.critical.p)), pressure_pieces};
    if (!(max_error() < worst_error)) {
      detail::fail(ErrorCode::no_convergence,
                   {"the coexistence curve above ", T_min, " K is not smooth: its expansion is off by ", max_error()});
    }
  }

  detail::CurveEnds ends_{};
  double inverse_pc_ = 0.0;
  double critical_slope_ = 0.0;
  detail::PiecewiseChebyshev by_temperature_;
  detail::PiecewiseChebyshev by_pressure_;
};

}  // namespace binodal
