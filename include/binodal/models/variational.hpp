// The variational equation of state of a Lennard-Jones fluid, with hard spheres of diameter d = C sigma as reference:
//
//   a = min over d of  a_CS(eta) + 48 eta (epsilon / kT) [I12(x) / C^12 - I6(x) / C^6],    x = N_A rho d^3 = 6 eta / pi
//
// Units are SI and molar. The integrals I are fits that end at x = 0.9. There is no packing limit, since d shrinks with
// density; densities stop at N_A rho sigma^3 = 1.5. F. Kermanpour, G. A. Parsafar and G. A. Mansoori, Int. J.
// Thermophys. (2004), doi:10.1023/B:IJOT.0000022334.03940.b2, with the corrections listed in docs/papers.md.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "binodal/core/error.hpp"
#include "binodal/core/implicit.hpp"
#include "binodal/models/repulsion.hpp"

namespace binodal {
namespace detail {

/// The sum of c_i w_i x^i, where c are the coefficients of I6 or I12 and w_i is `weight(i)`.
template <int power, class Number, class Weight>
Number weighted_integral(const Number& x, const Weight& weight) {
  constexpr auto c =
      power == 6 ? std::array{0.33248, 0.22149, 0.07131, 0.004692} : std::array{0.11011, 0.12357, 0.04786, 0.07375};
  using Real = ElementOf<ScalarOf<Number>>;
  const auto term = [&](std::size_t i) { return ScalarOf<Number>(Real(Real(c[i]) * weight(static_cast<double>(i)))); };
  return term(0) + x * (term(1) + x * (term(2) + x * term(3)));
}

}  // namespace detail

/// The dimensionless integral I6 or I12 of the variational equation at x = N_A rho d^3, for any number type.
template <int power, class Number>
  requires(power == 6 || power == 12)
Number perturbation_integral(const Number& x) {
  return detail::weighted_integral<power>(x, [](double /*i*/) { return 1.0; });
}

/// `depth(T)` gives epsilon / k in K and `diameter(T)` sigma in m, for any number type.
template <class Pair>
concept PairParameters = requires(const Pair& pair, Taylor<double, 1> T) {
  { pair.depth(T) } -> std::convertible_to<Taylor<double, 1>>;
  { pair.diameter(T) } -> std::convertible_to<Taylor<double, 1>>;
};

/// epsilon and sigma, constant or linear in temperature.
struct LinearPair {
  double epsilon_over_k;       ///< At `T_ref`, K
  double sigma;                ///< At `T_ref`, m
  double epsilon_slope = 0.0;  ///< K/K
  double sigma_slope = 0.0;    ///< m/K
  double T_ref = 0.0;          ///< K

  /// epsilon / k in K, at `T` in K.
  [[nodiscard]] auto depth(const auto& T) const { return epsilon_over_k + epsilon_slope * (T - T_ref); }
  /// sigma in m, at `T` in K.
  [[nodiscard]] auto diameter(const auto& T) const { return sigma + sigma_slope * (T - T_ref); }

  void validate() const {
    detail::require_positive("the depth epsilon_over_k", epsilon_over_k, "K");
    detail::require_positive("the diameter sigma", sigma, "m");
    detail::require_finite("the slopes of epsilon and sigma", epsilon_slope + sigma_slope);
    detail::require_non_negative("T_ref", T_ref, "K");
  }
};

/// The variational theory of a Lennard-Jones fluid whose epsilon and sigma come from `Pair`.
template <PairParameters Pair>
class BasicVariational final {
 public:
  using Parameters = Pair;

  explicit BasicVariational(const Parameters& parameters) : p_(parameters) {
    if constexpr (requires { p_.validate(); }) p_.validate();
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    const auto strength = 48.0 * packing * (p_.depth(T) / T);
    using Number = decltype(strength * rho);
    const Number reduced = molar_volume(T) * rho;
    const auto y = with_derivatives<Number>(minimum(value_of(strength), value_of(reduced)), [&](const Number& at) {
      const auto [slope, curvature] = gradient(strength, reduced, at);
      return Number(slope / curvature);
    });
    const Number x = reduced * y;
    const Number inverse = 1.0 / (y * y);
    return Number(CarnahanStarlingRepulsion::helmholtz(4.0 * packing * x) +
                  strength * x * inverse * (perturbation_integral<12>(x) * inverse - perturbation_integral<6>(x)));
  }

  [[nodiscard]] double max_density(double T) const { return 1.5 / molar_volume(T); }

  /// The minimising d in m at `T` in K and `rho` in mol/m3.
  [[nodiscard]] double hard_sphere_diameter(double T, double rho) const {
    detail::require_positive("the temperature", T, "K");
    if (!(rho >= 0.0 && rho < max_density(T)) || detail::math::escapes_comparison(rho))
      detail::reject("the density", "from zero to below the density limit", rho, "mol/m3");
    const double y = minimum(48.0 * packing * p_.depth(T) / T, molar_volume(T) * rho);
    if (!(y > 0.0))
      detail::fail(ErrorCode::no_convergence,
                   {"no diameter minimises the energy at T = ", T, " K and rho = ", rho, " mol/m3"});
    return p_.diameter(T) * std::cbrt(y);
  }

 private:
  static constexpr double packing = std::numbers::pi / 6.0;

  template <class Temperature>
  [[nodiscard]] Temperature molar_volume(const Temperature& T) const {
    const Temperature sigma = p_.diameter(T);
    return avogadro_constant * sigma * sigma * sigma;
  }

  /// The first two derivatives in y = C^3 of the bound over the reduced density, which stays finite at zero density.
  template <class Strength, class Number>
  static std::array<Number, 2> gradient(const Strength& strength, const Number& reduced, const Number& y) {
    const Number x = reduced * y;
    const Number eta = packing * x;
    const Number free = 1.0 / (1.0 - eta);
    const Number hard = packing * free * free * free;
    const Number inverse = 1.0 / y;
    const Number square = inverse * inverse;
    const Number first = detail::weighted_integral<12>(x, [](double i) { return i - 3.0; }) * square -
                         detail::weighted_integral<6>(x, [](double i) { return i - 1.0; });
    const Number second = detail::weighted_integral<12>(x, [](double i) { return (i - 3.0) * (i - 4.0); }) * square -
                          detail::weighted_integral<6>(x, [](double i) { return (i - 1.0) * (i - 2.0); });
    return {hard * (4.0 - 2.0 * eta) + strength * square * first,
            packing * reduced * hard * free * (10.0 - 4.0 * eta) + strength * square * inverse * second};
  }

  /// Newton's method inside a bracket, in plain numbers or lanes. NaN where it does not converge.
  template <class Real>
  static Real minimum(const Real& strength, const Real& reduced) {
    Real low(0);
    Real high = 0.999 / detail::math::max(Real(packing * reduced), Real(0.333));
    Real y = detail::math::min(Real(0.9), Real(0.5 * high));
    detail::MaskOf<Real> done(false);
    for (int count = 0; count < 100 && !detail::all(done); ++count) {
      const auto [slope, curvature] = gradient(strength, reduced, y);
      low = select(slope < 0.0, y, low);
      high = select(slope < 0.0, high, y);
      const Real next = y - slope / curvature;
      done = curvature > 0.0 && detail::math::abs(Real(next - y)) <= y * (16 * detail::epsilon<Real>());
      y = select(done || (curvature > 0.0 && next > low && next < high), next, Real(0.5 * (low + high)));
    }
    return select(done, y, Real(detail::not_a_number));
  }

  Parameters p_;
};

/// With a depth and a diameter that are linear in temperature.
using Variational = BasicVariational<LinearPair>;

}  // namespace binodal
