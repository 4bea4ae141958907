// Perturbed-chain SAFT for polar molecules: the equation of pc_saft_association.hpp, plus the terms of a dipole and of
// a quadrupole in detail/multipoles.hpp. Units are SI and molar. J. Gross, AIChE J. 51 (2005) 2556; J. Gross and J.
// Vrabec, AIChE J. 52 (2006) 1194; J. Vrabec and J. Gross, J. Phys. Chem. B 112 (2008) 51.
#pragma once

#include <array>
#include <cstddef>
#include <type_traits>

#include "binodal/models/detail/multipoles.hpp"
#include "binodal/models/pc_saft_association.hpp"

namespace binodal {

/// PC-SAFT with a dipole, a quadrupole and association, any of which may be left out.
class PcSaftPolar final {
 public:
  struct Parameters {
    double m;                        ///< Segments in a chain
    double sigma;                    ///< The segment diameter, m
    double epsilon_over_k;           ///< K
    double dipole = 0.0;             ///< C m, as in 2.88 * `debye`
    double quadrupole = 0.0;         ///< C m2, as in 4.4e-10 * `debye` for 4.4 D A; its sign does not matter
    double kappa = 0.0;              ///< The volume of a bond, in units of sigma^3
    double epsilon_AB_over_k = 0.0;  ///< The energy of a bond, K
    SiteScheme sites = {};           ///< The bonding sites of a molecule
  };

  /// Throws if a parameter is not physical.
  explicit PcSaftPolar(const Parameters& parameters)
      : p_(parameters),
        chains_({p_.m, p_.sigma, p_.epsilon_over_k}),
        unpolar_({p_.m, p_.sigma, p_.epsilon_over_k, p_.kappa, p_.epsilon_AB_over_k, p_.sites}) {
    // No molecule comes near these, and a number in debyes is far above them.
    constexpr double greatest_dipole = 1e3 * debye;
    constexpr double greatest_quadrupole = 1e-6 * debye;
    if (!detail::math::is_within(std::abs(p_.dipole), 0.0, greatest_dipole))
      detail::reject("the dipole moment", "that of a molecule, with 3.336e-30 C m to the debye", p_.dipole, "C m");
    if (!detail::math::is_within(std::abs(p_.quadrupole), 0.0, greatest_quadrupole))
      detail::reject("the quadrupole moment", "that of a molecule, with 3.336e-40 C m2 to the D A", p_.quadrupole,
                     "C m2");
    const detail::PolarMolecule own = molecule();
    for (const detail::PolarKind kind : detail::polar_kinds) {
      if (own.is_first(kind) && own.is_second(kind))
        terms_.at(count_++) = {detail::polar_pair(kind, own, own), detail::polar_triple(kind, own, own, own)};
    }
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  /// \internal The same without its moments.
  [[nodiscard]] const PcSaftAssociation& unpolar() const { return unpolar_; }
  /// \internal
  [[nodiscard]] const PcSaft& chains() const { return chains_; }
  /// \internal
  [[nodiscard]] detail::PolarMolecule molecule() const {
    return {p_.m, p_.sigma, p_.epsilon_over_k, p_.dipole, p_.quadrupole};
  }

  [[nodiscard]] auto isotherm(const auto& T) const {
    return [chains = chains_.isotherm(T), bonds = unpolar_.bonds(T), has_bonds = p_.kappa > 0.0,
            volume = chains_.packed_volume(T), beta = 1.0 / T, terms = terms_, count = count_](const auto& rho) {
      const auto eta = volume * rho;
      auto a = chains(rho);
      if (has_bonds) a = a + bonds(rho);
      for (std::size_t k = 0; k < count; ++k) {
        const auto second = detail::polar_polynomial(terms[k].pair.athermal, eta) +
                            beta * detail::polar_polynomial(terms[k].pair.thermal, eta);
        const auto third = beta * rho * detail::polar_polynomial(terms[k].triple, eta);
        a = a + beta * beta * rho * second * second / (second - third);
      }
      return a;
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }

  [[nodiscard]] double max_density(double T) const { return chains_.max_density(T); }

 private:
  struct Term {
    detail::PolarPair pair;
    detail::PolarSeries<double> triple;
  };

  Parameters p_;
  PcSaft chains_;
  PcSaftAssociation unpolar_;
  std::array<Term, detail::polar_kinds.size()> terms_{};
  std::size_t count_ = 0;  ///< Of those that the molecule has
};

}  // namespace binodal
