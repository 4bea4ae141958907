// Perturbed-chain SAFT with hydrogen bonds: the equation of pc_saft.hpp, plus the term of association.hpp with
//
//   Delta = N_A sigma^3 kappa g(eta) expm1(epsilon_AB / kT),    g = (1 - eta / 2) / (1 - eta)^3
//
// Units are SI and molar. J. Gross and G. Sadowski, Ind. Eng. Chem. Res. 41 (2002) 5510.
#pragma once

#include <cmath>

#include "binodal/models/association.hpp"
#include "binodal/models/pc_saft.hpp"

namespace binodal {

/// PC-SAFT with association.
class PcSaftAssociation final {
 public:
  struct Parameters {
    double m;                  ///< Segments in a chain
    double sigma;              ///< The segment diameter, m
    double epsilon_over_k;     ///< K
    double kappa;              ///< The volume of a bond, in units of sigma^3
    double epsilon_AB_over_k;  ///< The energy of a bond, K
    SiteScheme sites = {};     ///< The bonding sites of a molecule
  };

  /// Throws if a parameter is not physical.
  explicit PcSaftAssociation(const Parameters& parameters)
      : p_(parameters), chains_({p_.m, p_.sigma, p_.epsilon_over_k}) {
    detail::require_non_negative("the bond volume kappa", p_.kappa);
    detail::require_non_negative("the bond energy epsilon_AB_over_k", p_.epsilon_AB_over_k, "K");
    p_.sites.validate();
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  /// \internal In m3/mol.
  [[nodiscard]] double bond_volume() const { return avogadro_constant * p_.sigma * p_.sigma * p_.sigma * p_.kappa; }

  /// \internal The bonds' part at `T`, as a function of the density.
  [[nodiscard]] auto bonds(const auto& T) const {
    using std::expm1;
    return [volume = chains_.packed_volume(T), scheme = p_.sites,
            strength = bond_volume() * expm1(p_.epsilon_AB_over_k / T)](const auto& rho) {
      const auto free = 1.0 - volume * rho;
      return scheme.helmholtz(strength * rho * (0.5 + 0.5 * free) / (free * free * free));
    };
  }

  [[nodiscard]] auto isotherm(const auto& T) const {
    return [chains = chains_.isotherm(T), bonded = bonds(T)](const auto& rho) { return chains(rho) + bonded(rho); };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }
  [[nodiscard]] double max_density(double T) const { return chains_.max_density(T); }

 private:
  Parameters p_;
  PcSaft chains_;
};

}  // namespace binodal
