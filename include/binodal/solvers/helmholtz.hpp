// The residual Helmholtz energy and its derivatives. For a model known only by its pressure they come from quadrature.
#pragma once

#include "binodal/core/isotherm.hpp"
#include "binodal/core/states.hpp"
#include "binodal/numerics/quadrature.hpp"
#include "binodal/solvers/virial.hpp"

namespace binodal {
namespace detail {

/// a(`to`) - a(`from`) along an isotherm; a(0) is 0. `tolerance` is that of `integrate`.
template <class Iso, class Real = typename Iso::Number>
BINODAL_INLINE typename Iso::Value helmholtz_change(const Iso& isotherm, const Real& from, const Real& to,
                                                    [[maybe_unused]] const ElementOf<Real>& tolerance) {
  using Value = typename Iso::Value;
  if constexpr (Iso::is_helmholtz) {
    return isotherm.helmholtz(to) - isotherm.helmholtz(from);
  } else {
    const auto integrand = [&](const Real& x) {
      return inlined<Real>([&]() -> Value { return isotherm.template excess<0>(x)[0] / x; });
    };
    return integrate(integrand, from, to, Real(1), tolerance);
  }
}

template <class Iso, class Real = typename Iso::Number>
BINODAL_INLINE typename Iso::Value helmholtz_at(const Iso& isotherm, const Real& x) {
  if constexpr (Iso::is_helmholtz) {
    return isotherm.helmholtz(x);
  } else {
    return helmholtz_change(isotherm, Real(0), x, full_precision<Real>());
  }
}

/// Unchecked, for numbers and lanes alike. With `rho` as the unit of density, every derivative comes out scaled.
template <EquationOfState Model, class Real>
BINODAL_INLINE ResidualDerivatives<Real> second_order_at(const Model& model, const Real& T, const Real& rho) {
  const Isotherm<Model, Real, 2> isotherm(model, T, rho);
  const Taylor<Real, 2> a = helmholtz_at(isotherm, Real(1));
  const auto excess = isotherm.template excess<1>(Real(1));
  return {.a = a[0],
          .a_T = a[1],
          .a_rho = excess[0][0],
          .a_T_T = 2.0 * a[2],
          .a_T_rho = excess[0][1],
          .a_rho_rho = excess[1][0] - excess[0][0]};
}

template <class Real>
BINODAL_INLINE MaskOf<Real> all_finite(const ResidualDerivatives<Real>& d) {
  return math::is_finite(Real(d.a + d.a_T + d.a_rho + d.a_T_T + d.a_T_rho + d.a_rho_rho));
}

}  // namespace detail

/// The residual Helmholtz energy and all its derivatives to second order at `T` in K and `rho` in mol/m3.
template <EquationOfState Model, Argument A, Argument B>
ResidualDerivatives<RealFor<A, B>> residual_derivatives(const Model& model, const A& T, const B& rho) {
  using Real = RealFor<A, B>;
  const Real t(T);
  const Real r(rho);
  detail::require_state(model, t, r);
  if (r == 0) return {};
  auto result = detail::inlined<Real>([&] { return detail::second_order_at(model, t, r); });
  if (!detail::all_finite(result)) detail::fail_undefined(static_cast<double>(t), static_cast<double>(r));
  return result;
}

/// The derivative of A_res / (n R T), `I` times in T and `J` times in rho, in (m3/mol)^J / K^I, at `T` in K and `rho`
/// in mol/m3.
template <int I, int J, EquationOfState Model, Argument A, Argument B>
  requires(I >= 0 && J >= 0)
RealFor<A, B> helmholtz_derivative(const Model& model, const A& T, const B& rho) {
  using Real = RealFor<A, B>;
  using Iso = detail::Isotherm<Model, Real, I>;
  using Value = typename Iso::Value;
  using Temperature = Taylor<Real, I>;
  const Real t(T);
  const Real r(rho);
  detail::require_state(model, t, r);

  Value coefficient(0);
  if constexpr (J == 0) {
    if (r > 0) coefficient = detail::helmholtz_at(Iso(model, t, r), Real(1));
  } else if (r == 0) {
    coefficient = detail::unwrap(detail::virial_series<J + 1, I>(model, t) / J);
  } else if constexpr (Iso::is_helmholtz) {
    using Series = Taylor<Value, J>;
    const Temperature temperature = Temperature::variable(t, t);
    coefficient = Series(detail::bind_temperature(model, temperature)(Series::variable(Value(r))))[J];
  } else {
    // a = integral of (Z(s rho) - 1) / s over s, differentiated under the sign, has no cancellation at low density.
    const Real unit(detail::checked_max_density(model, t));
    const Iso isotherm(model, t, unit);
    const auto integrand = [&](const Real& s) -> Value {
      return isotherm.template excess<J>(Real(s * r / unit))[J] * detail::whole_power(s, J - 1);
    };
    coefficient = detail::integrate(integrand, Real(0), Real(1), Real(1), detail::full_precision<Real>());
    for (int k = 0; k < J; ++k) coefficient = coefficient / unit;
  }

  Real result = Temperature(coefficient)[I];
  for (int k = 1; k <= I; ++k) result *= k / t;
  for (int k = 2; k <= J; ++k) result *= k;
  if (!detail::math::is_finite(result)) detail::fail_undefined(static_cast<double>(t), static_cast<double>(r));
  return result;
}

}  // namespace binodal
