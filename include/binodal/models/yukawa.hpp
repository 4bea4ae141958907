// The hard-core Yukawa fluid in the mean spherical approximation. With phi the packing fraction and K = epsilon / kT:
//
//   a = a_CS(phi) - K [alpha0 + (alpha1 - 1) Gamma] / [Phi0 (1 + Psi Gamma)] + Gamma^2 (2 Gamma + 3 z) / (36 phi)
//   Gamma (Gamma + z) (1 + Psi Gamma)^2 = -6 phi K / Phi0^2
//
// Units are SI and molar. Deep inside the two-phase region the exact Gamma has no real value and the series grows loops
// and poles; both phases stay clear of those. Mendez, Vazquez and Herrera (2015), section 4 and appendix A, with the
// corrections listed in docs/papers.md.
#pragma once

#include <cmath>
#include <numbers>

#include "binodal/core/error.hpp"
#include "binodal/core/implicit.hpp"
#include "binodal/models/repulsion.hpp"
#include "binodal/potentials/interaction.hpp"

namespace binodal {

// With v = 6 phi K / (z Phi0^2), A = v Psi and B = v / z, the root is Gamma = -v G where G (1 - B G)(1 - A G)^2 = 1.
// Carrying G keeps the last term of a finite at zero density.

/// Gamma to fifth order in K, as in the paper. The coefficients follow from Lagrange's inversion theorem.
struct SeriesGamma {
  /// Gamma, from the two coefficients of its equation.
  template <class Number>
  static Number solve(const Number& A, const Number& B) {
    const Number linear = 2.0 + B * (6.0 + B * (20.0 + 70.0 * B));
    const Number constant = 1.0 + B * (1.0 + B * (2.0 + B * (5.0 + 14.0 * B)));
    return constant + A * (linear + A * (7.0 + B * (36.0 + 165.0 * B) + A * (30.0 + 220.0 * B + 143.0 * A)));
  }
};

/// The root that vanishes with K, or NaN where there is none.
struct ExactGamma {
  /// Gamma, from the two coefficients of its equation.
  template <class Number>
  static Number solve(const Number& A, const Number& B) {
    using Real = detail::ScalarOf<Number>;
    const Real a = value_of(A);
    const Real b = value_of(B);
    // The left side is concave up to its first maximum, so Newton's method climbs to the root or falls off the top.
    Real G(1);
    Real step(0);
    for (int count = 0; count < 100; ++count) {
      step =
          select(slope(a, b, G) > 0.0 && a * G < 1.0 && b * G < 1.0, newton_step(a, b, G), Real(detail::not_a_number));
      G = G - step;
      if (!detail::any(-step > G * (16 * detail::epsilon<Real>()))) break;
    }
    return with_derivatives<Number>(G, [&](const Number& x) { return newton_step(A, B, x); });
  }

 private:
  template <class Number>
  static Number slope(const Number& A, const Number& B, const Number& G) {
    return (1.0 - A * G) * (1.0 - G * (3.0 * A + 2.0 * B - 4.0 * A * B * G));
  }

  template <class Number>
  static Number newton_step(const Number& A, const Number& B, const Number& G) {
    const Number factor = 1.0 - A * G;
    return (G * (1.0 - B * G) * factor * factor - 1.0) / slope(A, B, G);
  }
};

/// The depth, the diameter and the range of a Yukawa potential.
struct YukawaParameters {
  double epsilon_over_k;  ///< The depth at contact, K
  double sigma;           ///< The core diameter, m
  double z = 1.8;         ///< The inverse range, in units of 1 / sigma
};

/// The hard-core Yukawa fluid in the mean spherical approximation, with this way to find Gamma.
template <class Gamma>
  requires requires { Gamma::solve(0.0, 0.0); }
class BasicYukawa final {
 public:
  using Parameters = YukawaParameters;
  static constexpr bool densest_branch_is_liquid = true;  ///< Its further loops lie between the phases.

  explicit BasicYukawa(const Parameters& parameters) : p_(parameters) {
    detail::require_positive("the depth epsilon_over_k", p_.epsilon_over_k, "K");
    detail::require_positive("the diameter sigma", p_.sigma, "m");
    detail::require_positive("the inverse range z", p_.z);
    // Each constant is a difference over z^3 that cancels for small z, where the tail of exp(-z) is summed instead.
    const long double z = p_.z;
    const long double e = std::exp(-z);
    long double tail = 0.0L;
    for (int k = 25; k >= 4; --k) tail = 1.0L - z * tail / k;
    tail /= 6;
    psi0_ = static_cast<double>(-std::expm1(-z) / z);
    psi1_ = static_cast<double>(z < 1 ? (1 + z / 2) * tail - 0.25L : (1 - z / 2 - (1 + z / 2) * e) / (z * z * z));
    linear_ = static_cast<double>(z < 1 ? 6 - 12 * (1 + z) * tail : (12 * (1 + z) * e - 12 + 6 * z * z) / (z * z * z));
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  /// The pair potential, for transport properties.
  [[nodiscard]] Interaction<potentials::HardCoreYukawa> interaction() const {
    return {{p_.z}, p_.epsilon_over_k, {4.0 * core_volume_}};
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    const double z = p_.z;
    const auto K = p_.epsilon_over_k / T;
    const auto phi = core_volume_ * rho;
    const auto ratio = phi / (1.0 - phi);
    const auto inverse_Phi0 = 1.0 / (1.0 + ratio * (linear_ - 36.0 * psi1_ * ratio));
    const auto Psi = (psi0_ - 12.0 * psi1_ * ratio) * inverse_Phi0;
    const auto alpha0 = 12.0 * ratio * (1.0 + z + (3.0 + 1.5 * z) * ratio) / (z * z);
    const auto alpha1 = (12.0 + 6.0 * z) * ratio / (z * z);
    const auto v_over_phi = 6.0 * K / z * (inverse_Phi0 * inverse_Phi0);
    const auto v = v_over_phi * phi;
    const auto G = Gamma::solve(v * Psi, v / z);
    const auto gamma = -v * G;
    return CarnahanStarlingRepulsion::helmholtz(4.0 * phi) -
           K * (alpha0 + (alpha1 - 1.0) * gamma) * inverse_Phi0 / (1.0 + Psi * gamma) -
           v_over_phi * G * gamma * (2.0 * gamma + 3.0 * z) / 36.0;
  }

  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / core_volume_; }

 private:
  Parameters p_;
  double core_volume_ = std::numbers::pi / 6.0 * avogadro_constant * p_.sigma * p_.sigma * p_.sigma;
  double psi0_ = 0.0;
  double psi1_ = 0.0;
  double linear_ = 0.0;  // Phi0 = 1 + linear r - 36 psi1 r^2, with r = phi / (1 - phi)
};

/// With Gamma to fifth order.
using Yukawa = BasicYukawa<SeriesGamma>;
/// With the exact Gamma.
using YukawaExact = BasicYukawa<ExactGamma>;

}  // namespace binodal
