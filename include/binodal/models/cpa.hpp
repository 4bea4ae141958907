// The cubic-plus-association equation: Soave's cubic, plus the term of association.hpp, with
//
//   a(T)  = a0 [1 + c1 (1 - sqrt(T / Tc))]^2
//   Delta = b beta expm1(epsilon_AB / kT) / (1 - 1.9 b rho / 4)
//
// Units are SI and molar. Its own critical point lies some percent above Tc. G. M. Kontogeorgis, I. V. Yakoumis,
// H. Meijer, E. Hendriks and T. Moorwood, Fluid Phase Equilib. 158 (1999) 201.
#pragma once

#include <cmath>

#include "binodal/models/association.hpp"
#include "binodal/models/cubic.hpp"

namespace binodal {

namespace detail {

/// The inverse of the contact value at `x` = b rho.
auto cpa_free_volume(const auto& x) { return 1.0 - 0.475 * x; }

}  // namespace detail

/// Cubic plus association.
class Cpa final {
 public:
  struct Parameters {
    double Tc;                 ///< The temperature at which a(T) is a0, K
    double a0;                 ///< Pa m6/mol2
    double b;                  ///< m3/mol
    double c1;                 ///< The slope of Soave's function
    double beta;               ///< The volume of a bond, in units of b
    double epsilon_AB_over_k;  ///< The energy of a bond, K
    SiteScheme sites = {};     ///< The bonding sites of a molecule
  };

  /// Throws if a parameter is not physical.
  explicit Cpa(const Parameters& parameters) : p_(parameters) {
    detail::require_positive("the temperature Tc", p_.Tc, "K");
    detail::require_non_negative("the attraction a0", p_.a0, "Pa m6/mol2");
    detail::require_positive("the covolume b", p_.b, "m3/mol");
    detail::require_finite("the slope c1", p_.c1);
    detail::require_non_negative("the bond volume beta", p_.beta);
    detail::require_non_negative("the bond energy epsilon_AB_over_k", p_.epsilon_AB_over_k, "K");
    p_.sites.validate();
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  /// \internal a(T) / (b R T)
  [[nodiscard]] auto attraction(const auto& T) const {
    return p_.a0 / (p_.b * gas_constant) * detail::soave_alpha(T / p_.Tc, p_.c1) / T;
  }

  [[nodiscard]] auto isotherm(const auto& T) const {
    using std::expm1;
    return [b = p_.b, scheme = p_.sites, pull = attraction(T),
            strength = p_.beta * expm1(p_.epsilon_AB_over_k / T)](const auto& rho) {
      const auto x = b * rho;
      return detail::cubic_helmholtz<SoaveForm>(x, pull) + scheme.helmholtz(strength * x / detail::cpa_free_volume(x));
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / p_.b; }

 private:
  Parameters p_;
};

}  // namespace binodal
