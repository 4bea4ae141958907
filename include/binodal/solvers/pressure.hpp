// Pressure and compressibility factor at given temperature and density.
#pragma once

#include "binodal/core/isotherm.hpp"

namespace binodal {
namespace detail {

/// Z at `rho`, unchecked, from the result of `bind_temperature`.
template <EquationOfState Model, class Function, class Real>
BINODAL_INLINE Real compressibility_at(const Function& function, const Real& rho) {
  return 1.0 + excess_series<HasResidualHelmholtz<Model>, 0, Real>(function, rho, Real(1), rho)[0];
}

template <EquationOfState Model, RealNumber Real>
BINODAL_INLINE Real checked_compressibility(const Model& model, const Real& T, const Real& rho) {
  require_state(model, T, rho);
  const Taylor<Real, 0> temperature(T);
  Real Z = compressibility_at<Model>(bind_temperature(model, temperature), rho);
  if (!math::is_finite(Real(Z * (rho * T * gas_constant_of(model))))) [[unlikely]] {
    if (rho == 0) return Real(1);
    fail_undefined(static_cast<double>(T), static_cast<double>(rho));
  }
  return Z;
}

}  // namespace detail

/// The compressibility factor Z = p / (rho R T) at `T` in K and `rho` in mol/m3.
template <EquationOfState Model, Argument A, Argument B>
RealFor<A, B> compressibility_factor(const Model& model, const A& T, const B& rho) {
  using Real = RealFor<A, B>;
  return detail::inlined<Real>([&] { return detail::checked_compressibility(model, Real(T), Real(rho)); });
}

/// The pressure in Pa at `T` in K and `rho` in mol/m3. This is the equation's own value, also inside the two-phase region.
template <EquationOfState Model, Argument A, Argument B>
BINODAL_INLINE RealFor<A, B> pressure(const Model& model, const A& T, const B& rho) {
  using Real = RealFor<A, B>;
  return detail::inlined<Real>([&model, t = Real(T), r = Real(rho)]() -> Real {
    return detail::checked_compressibility(model, t, r) * (r * t * gas_constant_of(model));
  });
}

}  // namespace binodal
