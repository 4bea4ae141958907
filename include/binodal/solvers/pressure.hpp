// Pressure at given temperature and density.
#pragma once

#include "binodal/core/isotherm.hpp"

namespace binodal {
namespace detail {

/// Z at `rho`, unchecked, from the result of `bind_temperature`.
template <EquationOfState Model, class Function, class Real>
BINODAL_INLINE Real compressibility_at(const Function& function, const Real& rho) {
  return compressibility_series<HasResidualHelmholtz<Model>, 0, Real>(function, rho, Real(1), rho)[0];
}

template <EquationOfState Model, RealNumber Real>
BINODAL_INLINE Real checked_pressure(const Model& model, const Real& T, const Real& rho) {
  require_state(model, T, rho);
  const Taylor<Real, 0> temperature(T);
  Real p = compressibility_at<Model>(bind_temperature(model, temperature), rho) * (rho * T * gas_constant_of(model));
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
