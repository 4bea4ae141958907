// The critical point: where the loop that ends the vapour closes on heating.
#pragma once

#include "binodal/core/states.hpp"
#include "binodal/solvers/detail/near_miss.hpp"
#include "binodal/solvers/detail/saturation/critical_search.hpp"

namespace binodal {

/// The critical point of gas and liquid: `T` in K, `rho` in mol/m3 and `p` in Pa. Throws if the model has none.
template <RealNumber Real = double, EquationOfState Model>
StatePoint<Real> critical_point(const Model& model) {
  const StatePoint<double> point = detail::find_critical_point(model);
  detail::require_dense_enough(model, point.rho);
  return detail::widen_critical_point<Real>(model, point);
}

}  // namespace binodal
