// The residual Helmholtz energy and its derivatives. For a model known only by its pressure they come from quadrature.
#pragma once

#include "binodal/core/states.hpp"
#include "binodal/solvers/detail/isotherm/residual.hpp"
#include "binodal/solvers/virial.hpp"

namespace binodal {

/// The residual Helmholtz energy and all its derivatives to second order at `T` in K and `rho` in mol/m3.
template <EquationOfState Model, Argument A, Argument B>
ResidualDerivatives<RealFor<A, B>> residual_derivatives(const Model& model, const A& T, const B& rho) {
  using Real = RealFor<A, B>;
  const Real t(T);
  const Real r(rho);
  detail::require_state(model, t, r);
  if (r == 0) return {};
  auto d = detail::inlined<Real>([&] { return detail::second_order_at(model, t, r); });
  if (!detail::math::is_finite(Real(d.a + d.a_T + d.a_rho + d.a_T_T + d.a_T_rho + d.a_rho_rho)))
    detail::fail_undefined(static_cast<double>(t), static_cast<double>(r));
  return d;
}

/// The derivative of A_res / (n R T), `I` times in T and `J` times in rho, in (m3/mol)^J / K^I, at `T` in K and `rho`
/// in mol/m3.
template <int I, int J, EquationOfState Model, Argument A, Argument B>
  requires(I >= 0 && J >= 0)
RealFor<A, B> helmholtz_derivative(const Model& model, const A& T, const B& rho) {
  using Real = RealFor<A, B>;
  const Real t(T);
  const Real r(rho);
  detail::require_state(model, t, r);

  Real result = 0;
  if constexpr (J == 0) {
    if (r > 0)
      result = Taylor<Real, I>(detail::helmholtz_at(detail::Isotherm<Model, Real, I>(model, t, r), Real(1)))[I];
  } else if (r == 0) {
    result = detail::virial_series<I>(model, t, J + 1)[I] / J;
  } else {
    const detail::Formula<Model, Real, I> formula(model, t);
    if (formula.is_helmholtz()) result = formula.jet(r, J).coefficient(I, J);
    if constexpr (detail::Formula<Model, Real, I>::definition != detail::Definition::helmholtz) {
      // a = integral of (Z(s rho) - 1) / s over s, differentiated under the sign, has no cancellation at low density.
      const Real scale = detail::whole_power(Real(detail::checked_max_density(model, t)), J);
      const auto integrand = [&](const Real& s) -> Real {
        return formula.jet(Real(s * r), J).coefficient(I, J) * scale * detail::whole_power(s, J - 1);
      };
      if (!formula.is_helmholtz())
        result = detail::integrate(integrand, Real(0), Real(1), Real(1), detail::full_precision<Real>()) / scale;
    }
  }

  for (int k = 1; k <= I; ++k) result *= k / t;
  for (int k = 2; k <= J; ++k) result *= k;
  if (!detail::math::is_finite(result)) detail::fail_undefined(static_cast<double>(t), static_cast<double>(r));
  return result;
}

}  // namespace binodal
