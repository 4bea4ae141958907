// Pressure at given temperature and density.
#pragma once

#include "binodal/core/detail/isotherm.hpp"
#include "binodal/solvers/detail/near_miss.hpp"

namespace binodal {
namespace detail {

/// The pressure in Pa from the model's `formula` at `T`. Unchecked, for numbers and lanes alike.
template <EquationOfState Model, class Real>
BINODAL_INLINE Real pressure_at(const Model& model, const Formula<Model, Real>& formula, const Real& T,
                                const Real& rho) {
  return compressibility_series<0, 0>(formula, rho, Real(1))[0] * (rho * T * gas_constant_of(model));
}

template <EquationOfState Model, RealNumber Real>
BINODAL_INLINE Real checked_pressure(const Model& model, const Real& T, const Real& rho) {
  require_state(model, T, rho);
  Real p = pressure_at(model, Formula<Model, Real>(model, T), T, rho);
  if (!math::is_finite(p)) [[unlikely]] {
    if (rho == 0) return Real(0);
    fail_undefined(static_cast<double>(T), static_cast<double>(rho));
  }
  return p;
}

/// Takes its arguments in registers, which a closure for `inlined` would not.
template <EquationOfState Model>
BINODAL_FLATTEN inline double flat_pressure(const Model& model, double T, double rho) {
  return checked_pressure(model, T, rho);
}

}  // namespace detail

/// The pressure in Pa at `T` in K and `rho` in mol/m3. This is the equation's own value, also inside the two-phase
/// region.
template <EquationOfState Model, Argument A, Argument B>
BINODAL_INLINE RealFor<A, B> pressure(const Model& model, const A& T, const B& rho) {
  using Real = RealFor<A, B>;
  if constexpr (detail::MachineNumber<Real>) {
    return detail::flat_pressure(model, Real(T), Real(rho));
  } else {
    return detail::checked_pressure(model, Real(T), Real(rho));
  }
}

}  // namespace binodal
