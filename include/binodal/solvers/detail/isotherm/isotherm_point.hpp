// One point of an isotherm, with the derivatives that the sure solvers step by.
#pragma once

#include <type_traits>

#include "binodal/core/detail/isotherm.hpp"

namespace binodal::detail {

/// In reduced variables.
template <class Real>
struct IsothermPoint {
  Real x, P, slope, curvature;
  Real a;  ///< The residual Helmholtz energy, if the model defines it and it was asked for.

  [[nodiscard]] bool is_finite() const { return math::is_finite(Real(P + slope + curvature)); }
  [[nodiscard]] bool is_stable() const { return slope > 0 && is_finite(); }
};

/// Below this reduced density, a formula in terms of the volume may overflow in its derivatives.
inline constexpr double thin_gas = 1e-30;

/// How many roundings the slope of a gas may be from 1 for it to count as ideal.
inline constexpr int ideal_slope_roundings = 16;

/// The slope alone, at half the cost of a whole point.
template <class Iso, class Real = typename Iso::Number>
[[gnu::noinline]] Real slope_at(const Iso& isotherm, const Real& x) {
  return inlined<Real>([&] { return isotherm.template pressure<1>(x)[1]; });
}

/// For a gas that associates at densities so low that its derivatives overflow: those in ln rho do not.
template <class Iso>
[[gnu::noinline, gnu::cold]] IsothermPoint<double> thin_point_at(const Iso& isotherm, double x) {
  const double rho = x * isotherm.density_unit();
  const Jet<double> jet = isotherm.formula().jet(rho, 3, rho);
  Taylor<double, 3> own;
  for (int k = 0; k <= 3; ++k) own[k] = jet.coefficient(0, k);
  Taylor<double, 2> Z = times_variable(differentiate(own), 1.0) + 1.0;
  for (int k = 0; k <= 2 && !isotherm.is_helmholtz(); ++k) Z[k] = own[k];
  const Taylor<double, 2> P = times_variable(Z, 1.0);
  return {x, x * P[0], P[1], 2.0 * P[2] / x, isotherm.is_helmholtz() ? own[0] : 0.0};
}

template <class Iso, class Real = typename Iso::Number>
[[gnu::noinline]] IsothermPoint<Real> point_at(const Iso& isotherm, const std::type_identity_t<Real>& x,
                                               bool needs_energy = false) {
  if (x == 0) return {x, Real(0), Real(1), Real(0), Real(0)};
  IsothermPoint<Real> result = inlined<Real>([&] {
    if constexpr (Iso::definition == Definition::helmholtz) {
      const Taylor<Real, 3> a = isotherm.formula().template series<3>(Real(x * isotherm.density_unit()));
      const Taylor<Real, 2> P = pressure_from_helmholtz(a, x, isotherm.density_unit());
      return IsothermPoint<Real>{x, P[0], P[1], 2 * P[2], a[0]};
    } else {
      const Taylor<Real, 2> P = isotherm.template pressure<2>(x);
      const bool has_energy = Iso::definition == Definition::either && needs_energy && isotherm.is_helmholtz();
      return IsothermPoint<Real>{x, P[0], P[1], 2 * P[2], has_energy ? isotherm.own_value(x) : Real(0)};
    }
  });
  if (x < thin_gas && !math::is_finite(Real(result.P + result.slope + result.curvature + result.a))) [[unlikely]] {
    // If a denser gas is already ideal, so is this.
    const Real deviation = slope_at(isotherm, Real(thin_gas)) - 1;
    if (math::abs(deviation) <= ideal_slope_roundings * epsilon<Real>()) return {x, x, Real(1), Real(0), Real(0)};
    if constexpr (std::same_as<Real, double>) return thin_point_at(isotherm, x);
  }
  return result;
}

}  // namespace binodal::detail
