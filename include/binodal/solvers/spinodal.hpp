// The spinodal: where the metastable vapour and liquid end, with dp/drho = 0.
#pragma once

#include "binodal/solvers/isotherm_zero.hpp"

namespace binodal {

template <class Real = double>
struct Spinodal {
  StatePoint<Real> liquid, vapor;
};

/// Both sides of the spinodal at `T` in K, with `rho` in mol/m3 and `p` in Pa.
template <EquationOfState Model, Argument A>
Spinodal<RealFor<A>> spinodal(const Model& model, const A& T) {
  using Real = RealFor<A>;
  const Real temperature(T);
  const auto branches = detail::find_branches(detail::isotherm_of(model, temperature));
  if (!branches.liquid || branches.vapor.high.x > 0.9999 * branches.liquid->low.x) {
    // Rounding blurs a loop this narrow, but it is a cubic, whose spinodals lie 1 / sqrt(3) as far apart as its phases.
    const Saturation<Real> state = saturation(model, temperature);
    const Real mean = (state.rho_liquid + state.rho_vapor) / 2;
    const Real half_gap = (state.rho_liquid - mean) / detail::math::sqrt(Real(3));
    return {{temperature, mean + half_gap, state.p}, {temperature, mean - half_gap, state.p}};
  }
  const auto end_of = [&](const detail::Probe<Real>& end, const char* phase) {
    if (!(detail::math::abs(end.slope) < 1e-9 * (1 + end.x * detail::math::abs(end.curvature))) || end.slope > 1e-3) {
      detail::fail(ErrorCode::no_such_state, {"the ", phase, " has no spinodal at T = ", temperature,
                                              " K: its branch ends where the model has no value"});
    }
    StatePoint<Real> point = detail::state_at(model, temperature, end.x);
    detail::require_dense_enough(model, point.rho);
    return point;
  };
  return {end_of(branches.liquid->low, "liquid"), end_of(branches.vapor.high, "vapour")};
}

}  // namespace binodal
