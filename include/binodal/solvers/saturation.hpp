// Liquid and vapour in equilibrium at a given temperature.
#pragma once

#include "binodal/solvers/critical.hpp"
#include "binodal/solvers/detail/saturation/sure_saturation.hpp"

namespace binodal {

/// The Maxwell construction at `T` in K: `p` in Pa, `rho_liquid` and `rho_vapor` in mol/m3. At the critical
/// temperature, or at that rounded to fewer digits, it is the critical point.
template <EquationOfState Model, Argument A>
Saturation<RealFor<A>> saturation(const Model& model, const A& T) {
  detail::require_pure(model);
  detail::LiquidTrace trace;
  return detail::find_saturation(model, RealFor<A>(T), trace);
}

}  // namespace binodal
