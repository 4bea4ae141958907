// The Joule-Thomson inversion curve, on which throttling neither cools nor heats: T dp/dT = rho dp/drho.
#pragma once

#include <cstddef>
#include <vector>

#include "binodal/solvers/coexistence.hpp"
#include "binodal/solvers/detail/isotherm/isotherm_zero.hpp"
#include "binodal/solvers/virial_temperatures.hpp"

namespace binodal {
namespace detail {

/// At the curve's own ends the condition is zero only to this many roundings.
inline constexpr double inversion_end_roundings = 2e3;
/// The points of the curve among which its peak is bracketed,
inline constexpr std::size_t peak_search_points = 17;
/// and the share of T by which that bracket keeps clear of the curve's cold end.
inline constexpr double peak_search_margin = 1e-9;

/// (T dZ/dT - rho dZ/drho) / x, which is positive where throttling cools. The division removes the trivial root at
/// zero.
template <EquationOfState Model, RealNumber Real>
[[gnu::noinline]] Real cooling(const Model& model, const Real& T, const Real& x) {
  const auto isotherm = isotherm_of<1>(model, T);
  if (x == 0) {
    const Taylor<Real, 1> B = virial_series<1>(model, T, 2);
    return (B[1] - B[0]) * isotherm.density_unit();
  }
  const auto excess = isotherm.template excess<1>(x);
  return excess[0][1] / x - excess[1][0];
}

template <EquationOfState Model, RealNumber Real>
StatePoint<Real> find_inversion_point(const Model& model, const Real& T, LiquidTrace& trace) {
  const DenseStretch<Real> stretch = dense_stretch(model, T, trace);
  const auto condition = [&](const Real& x) { return cooling(model, T, x); };
  if (const auto x = first_downward_zero<Real>(condition, stretch, "the inversion point")) {
    return state_at(model, T, *x);
  }
  const Real at_start = condition(stretch.low);
  if (math::abs(at_start) < inversion_end_roundings * epsilon<Real>()) return state_at(model, T, stretch.low);
  if (stretch.low == 0) checked_virial(at_start, 2, true, T);
  const char* cause = stretch.low > 0 ? "it is below where the inversion curve meets the saturated liquid"
                                      : "it is above the highest inversion temperature";
  fail(ErrorCode::no_such_state, {"no inversion point at T = ", T,
                                  " K: ", at_start < 0 ? cause : "throttling does not turn to heating at any density"});
}

}  // namespace detail

/// The inversion point at `T` in K: `rho` in mol/m3 and `p` in Pa. Only stable states count, so there is none below the
/// temperature at which the curve meets the saturated liquid.
template <EquationOfState Model, Argument A>
StatePoint<RealFor<A>> inversion_point(const Model& model, const A& T) {
  detail::LiquidTrace trace;
  return detail::find_inversion_point(model, RealFor<A>(T), trace);
}

/// The cold end of the inversion curve, where it meets the saturated liquid.
template <RealNumber Real = double, EquationOfState Model>
StatePoint<Real> lowest_inversion_point(const Model& model) {
  const auto cooling_of = [&](const Saturation<Real>& state) {
    return detail::cooling(model, state.T, Real(state.rho_liquid / detail::checked_max_density(model, state.T)));
  };
  detail::LiquidTrace trace;
  const auto [low, high] = detail::walk_down_curve<Real>(
      model, trace, [&](const Saturation<Real>& state) { return cooling_of(state) <= 0; });
  if (cooling_of(low) > 0) {
    detail::fail(ErrorCode::no_such_state,
                 detail::Message{"the inversion curve does not meet the saturated liquid down to T = ", low.T, " K"});
  }
  const auto condition = [&](const Real& T) { return cooling_of(detail::find_saturation(model, T, trace)); };
  const auto state = detail::find_saturation(
      model, detail::find_root<Real>(condition, low.T, high.T, "the end of the inversion curve"), trace);
  return {state.T, state.rho_liquid, state.p};
}

/// `count` points of the inversion curve, evenly spaced in temperature from the saturated liquid to zero pressure.
/// If it never gets there, they go as far as it does within the model's range.
template <RealNumber Real = double, EquationOfState Model>
std::vector<StatePoint<Real>> inversion_curve(const Model& model, std::size_t count = 100) {
  detail::require_point_count(count);
  std::vector<StatePoint<Real>> points{lowest_inversion_point<Real>(model)};
  const Real T_min = points.front().T;
  detail::LiquidTrace trace;
  const auto exists = [&](double T) {
    return if_exists([&] { return detail::find_inversion_point(model, Real(T), trace); }).has_value();
  };
  const std::optional<Real> end = if_exists([&] { return max_inversion_temperature<Real>(model); });
  const Real T_max =
      end ? *end : Real(detail::open_curve_end(model, static_cast<double>(T_min), detail::inversion_reach, exists));
  for (std::size_t k = 1; k + 1 < count; ++k) {
    const Real T = T_min + (T_max - T_min) * static_cast<double>(k) / static_cast<double>(count - 1);
    points.push_back(detail::find_inversion_point(model, T, trace));
  }
  points.push_back(end ? StatePoint<Real>{T_max, Real(0), Real(0)} : detail::find_inversion_point(model, T_max, trace));
  return points;
}

/// The point of the inversion curve with the highest pressure.
template <RealNumber Real = double, EquationOfState Model>
StatePoint<Real> inversion_peak(const Model& model) {
  const std::vector<StatePoint<Real>> curve = inversion_curve<Real>(model, detail::peak_search_points);
  std::size_t top = 1;
  for (std::size_t k = 2; k + 1 < curve.size(); ++k) top = curve[k].p > curve[top].p ? k : top;
  // Where the pressure is stationary on the curve, d ln rho = -d ln T: the condition must not change in that direction.
  const auto tilt = [&](const Real& T) -> Real {
    const auto isotherm = detail::isotherm_of<2>(model, T);
    const Real x = inversion_point(model, T).rho / isotherm.density_unit();
    const auto excess = isotherm.template excess<2>(x);
    return excess[0][2] - x * excess[1][1] + x * x * excess[2][0] + excess[0][1];
  };
  const Real low = top == 1 ? Real(curve[0].T * (1 + detail::peak_search_margin)) : curve[top - 1].T;
  return inversion_point(model,
                         detail::find_root<Real>(tilt, low, curve[top + 1].T, "the peak of the inversion curve"));
}

}  // namespace binodal
