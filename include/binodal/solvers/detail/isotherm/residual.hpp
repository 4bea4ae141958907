// The residual Helmholtz energy along an isotherm. For a model known only by its pressure it comes from quadrature.
#pragma once

#include "binodal/core/detail/isotherm.hpp"
#include "binodal/core/states.hpp"
#include "binodal/numerics/detail/quadrature.hpp"

namespace binodal::detail {

/// a(`to`) - a(`from`) along an isotherm; a(0) is 0. `tolerance` is that of `integrate`.
template <class Iso, class Real = typename Iso::Number>
BINODAL_INLINE typename Iso::Value helmholtz_change(const Iso& isotherm, const Real& from, const Real& to,
                                                    [[maybe_unused]] const ElementOf<Real>& tolerance) {
  using Value = typename Iso::Value;
  if constexpr (Iso::definition != Definition::helmholtz) {
    const auto integrand = [&](const Real& x) {
      return inlined<Real>([&]() -> Value { return (isotherm.own_value(x) - 1.0) / x; });
    };
    if (!isotherm.is_helmholtz()) return integrate(integrand, from, to, Real(1), tolerance);
  }
  if constexpr (Iso::definition != Definition::compressibility)
    return isotherm.own_value(to) - isotherm.own_value(from);
  return Value(0);
}

template <class Iso, class Real = typename Iso::Number>
BINODAL_INLINE typename Iso::Value helmholtz_at(const Iso& isotherm, const Real& x) {
  if constexpr (Iso::definition == Definition::helmholtz) {
    return isotherm.own_value(x);
  } else {
    return isotherm.is_helmholtz() ? isotherm.own_value(x)
                                   : helmholtz_change(isotherm, Real(0), x, full_precision<Real>());
  }
}

/// Whether a model has a quicker way to its second derivatives than series are.
template <class Model>
concept HasExpansion = requires(const Model& model) { model.residual_expansion(1.0, 1.0); };

/// Unchecked, for numbers and lanes alike. With `rho` as the unit of density, every derivative comes out scaled.
template <EquationOfState Model, class Real>
BINODAL_INLINE ResidualDerivatives<Real> second_order_at(const Model& model, const Real& T, const Real& rho) {
  if constexpr (HasExpansion<Model> && MachineNumber<Real>) {
    return model.residual_expansion(T, rho);
  } else {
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
}

}  // namespace binodal::detail
