// Wertheim's first-order theory of hydrogen bonds in a pure fluid. With X the fraction of a kind of site that is free:
//
//   a = sum over sites of (ln X - X / 2 + 1 / 2),    1 / X = 1 + rho Delta (sum of X over the sites that it bonds to)
//
// Delta is in m3/mol. The names of the schemes are those of S. H. Huang and M. Radosz, Ind. Eng. Chem. Res. 29 (1990)
// 2284.
#pragma once

#include <cmath>

#include "binodal/core/concepts.hpp"
#include "binodal/core/error.hpp"

namespace binodal {

/// How many sites of each kind a molecule has. Donors bond to acceptors, and sites of the third kind to each other.
struct SiteScheme {
  double donors = 1.0;        ///< The number of sites that bond to acceptors.
  double acceptors = 1.0;     ///< The number of sites that bond to donors.
  double self_bonding = 0.0;  ///< The number of sites that bond to their own kind.

  /// Throws unless every count is finite and not negative.
  void validate() const {
    detail::require_non_negative("the number of donors", donors);
    detail::require_non_negative("the number of acceptors", acceptors);
    detail::require_non_negative("the number of self-bonding sites", self_bonding);
  }

  /// The bonds' part of A_res / (n R T), for any number type. `strength` is the dimensionless rho Delta.
  template <class Number>
  [[nodiscard]] Number helmholtz(const Number& strength) const {
    using std::log1p;
    using std::sqrt;
    // In terms of 1 / X - 1, which keeps its digits in a thin gas.
    const auto per_site = [](const Number& bonded) { return 0.5 * bonded / (1.0 + bonded) - log1p(bonded); };
    const auto free_share = [&](double own, double others) {
      const Number linear = 1.0 + (others - own) * strength;
      return 2.0 / (linear + sqrt(linear * linear + 4.0 * own * strength));
    };
    const double few = donors < acceptors ? donors : acceptors;
    const double many = donors + acceptors - few;
    const Number bonded_of_many = few * strength * free_share(few, many);
    Number a = many * per_site(bonded_of_many) + few * per_site(many * strength / (1.0 + bonded_of_many));
    if (self_bonding > 0.0)
      a = a + self_bonding * per_site(self_bonding * strength * free_share(self_bonding, self_bonding));
    return a;
  }
};

namespace sites {

inline constexpr SiteScheme scheme_1A{0.0, 0.0, 1.0};  ///< Carboxylic acids
inline constexpr SiteScheme scheme_2B{1.0, 1.0};       ///< Alcohols and secondary amines
inline constexpr SiteScheme scheme_3B{1.0, 2.0};       ///< Alcohols, with both lone pairs
inline constexpr SiteScheme scheme_4B{3.0, 1.0};       ///< Ammonia
inline constexpr SiteScheme scheme_4C{2.0, 2.0};       ///< Water and glycols

}  // namespace sites
}  // namespace binodal
