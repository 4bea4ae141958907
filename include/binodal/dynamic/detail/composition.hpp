// A held model's functions for any series of doubles, from their derivatives at its value.
#pragma once

#include "binodal/core/implicit.hpp"
#include "binodal/dynamic/detail/erased.hpp"
#include "binodal/numerics/detail/quadrature.hpp"
#include "binodal/solvers/detail/isotherm/virial_expansion.hpp"

namespace binodal::detail {

template <class Number>
int order_of([[maybe_unused]] const Number& x) {
  if constexpr (requires { x.total_order(); }) {
    return x.total_order();
  } else {
    return total_order<Number>;
  }
}

/// The sum of `coefficient(k)` `x`^k from 0 to `order`.
template <class Result, class Number, class Coefficient>
Result polynomial_of(const Number& x, int order, const Coefficient& coefficient) {
  Result sum = coefficient(order);
  for (int k = order - 1; k >= 0; --k) sum = sum * x + coefficient(k);
  return sum;
}

/// The Helmholtz energy or Z of `model`, whichever of the two defines it.
template <class Result, class Temperature, class Density>
Result compose(const ErasedModel& model, bool wants_helmholtz, const Temperature& T, const Density& rho) {
  const auto T_value = static_cast<double>(value_of(T));
  const auto rho_value = static_cast<double>(value_of(rho));
  const int rho_order = order_of(rho);
  const auto temperature = Jet<double>::temperature(T_value, order_of(T));
  const auto density = Jet<double>::density(rho_value, rho_order + 1 + (rho_value == 0.0 ? reserve_orders : 0));
  const Jet<double> own = model.own_function(temperature, density);
  const Jet<double> slope = model.is_helmholtz ? Jet<double>() : (own - 1.0) / density;
  const auto coefficient = [&](int i, int j) {
    if (wants_helmholtz == model.is_helmholtz) return own.coefficient(i, j);
    if (!wants_helmholtz)
      return (i + j == 0 ? 1.0 : 0.0) + j * own.coefficient(i, j) + rho_value * (j + 1) * own.coefficient(i, j + 1);
    if (j > 0) return slope.coefficient(i, j - 1) / j;
    const auto integrand = [&](double share) {
      return (model.own_function(temperature, share * rho_value) - 1.0).coefficient(i, 0) / share;
    };
    return rho_value == 0.0 ? 0.0 : integrate(integrand, 0.0, 1.0, 1.0, full_precision<double>());
  };
  return polynomial_of<Result>(rho - rho_value, rho_order, [&](int j) {
    return polynomial_of<Result>((T - T_value) / T_value, order_of(T), [&](int i) { return coefficient(i, j); });
  });
}

}  // namespace binodal::detail
