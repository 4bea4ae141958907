// The coexistence curve as a whole: its slope, its lower end, the state at a given pressure, and a table of states.
#pragma once

#include <cstddef>
#include <vector>

#include "binodal/solvers/detail/saturation/curve_walk.hpp"
#include "binodal/solvers/helmholtz.hpp"
#include "binodal/solvers/saturation.hpp"

namespace binodal {

/// dp/dT along the coexistence curve in Pa/K, by Clapeyron's equation, at a `state` of this model.
template <EquationOfState Model, RealNumber Real>
Real vapor_pressure_slope(const Model& model, const Saturation<Real>& state) {
  detail::require_state(model, state.T, state.rho_liquid);
  detail::require_positive("the vapour density", state.rho_vapor, "mol/m3");
  return detail::clapeyron_slope(model, state);
}

/// The lower end of the coexistence curve, which runs down from the critical point until a phase reaches a spinodal, or
/// the vapour pressure stops falling or leaves the range of the number type.
template <RealNumber Real = double, EquationOfState Model>
Saturation<Real> lowest_saturation(const Model& model) {
  detail::LiquidTrace trace;
  return detail::walk_down_curve<Real>(model, trace, [](const Saturation<Real>& /*state*/) { return false; }).low;
}

/// The Maxwell construction at `p` in Pa, on the curve between `lowest_saturation` and the critical point.
template <EquationOfState Model, Argument A>
Saturation<RealFor<A>> saturation_at_pressure(const Model& model, const A& p) {
  detail::require_pure(model);
  detail::LiquidTrace trace;
  return detail::find_saturation_at_pressure(model, RealFor<A>(p), trace);
}

/// `count` states from `T_min` in K to the critical point, closer together near it so that the densities are evenly
/// spread.
template <EquationOfState Model, Argument A>
std::vector<Saturation<RealFor<A>>> coexistence_curve(const Model& model, const A& T_min, std::size_t count = 100) {
  using Real = RealFor<A>;
  detail::require_point_count(count);
  detail::require_pure(model);
  detail::LiquidTrace trace;
  std::vector<Saturation<Real>> states{detail::find_saturation(model, Real(T_min), trace)};
  const StatePoint<Real> critical = detail::critical_of<Real>(model, trace);
  for (std::size_t k = count - 2; k > 0; --k) {
    const Real share = Real(static_cast<double>(k)) / static_cast<double>(count - 1);
    states.push_back(
        detail::find_saturation(model, Real(critical.T - (critical.T - Real(T_min)) * share * share), trace));
  }
  states.push_back(detail::as_saturation(critical));
  return states;
}

}  // namespace binodal
