// The linear isotherm regularity (LIR):
//
//   (Z - 1) / rho^2 = A2 + A1 / T + (B1 / T) rho^2
//
// Units are SI and molar. It holds for dense fluids only: above the Boyle density, about 1.8 times the critical one,
// and below twice the Boyle temperature. Energies and entropies are right only as differences along an isotherm. G. A.
// Parsafar and E. A. Mason, J. Phys. Chem. 97 (1993) 9048.
#pragma once

#include "binodal/core/error.hpp"
#include "binodal/core/valid_range.hpp"

namespace binodal {

/// The linear isotherm regularity, for dense fluids only.
class LinearIsotherm final {
 public:
  struct Parameters {
    double A1;       ///< K (m3/mol)^2
    double A2;       ///< (m3/mol)^2
    double B1;       ///< K (m3/mol)^4
    double rho_min;  ///< The lowest valid density, mol/m3
  };

  /// Throws if a parameter is not physical.
  explicit LinearIsotherm(const Parameters& parameters, const ValidRange& range = {}) : p_(parameters), range_(range) {
    detail::require_finite("A1", p_.A1, "K m6/mol2");
    detail::require_finite("A2", p_.A2, "m6/mol2");
    detail::require_positive("B1", p_.B1, "K m12/mol4");
    detail::require_positive("the lowest valid density rho_min", p_.rho_min, "mol/m3");
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }
  [[nodiscard]] const ValidRange& valid_range() const { return range_; }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    const auto square = rho * rho;
    return square * ((p_.A2 + p_.A1 / T) / 2.0 + p_.B1 / T / 4.0 * square);
  }

  [[nodiscard]] double min_density() const { return p_.rho_min; }

  /// The equation has no pole; no fluid gets this dense.
  [[nodiscard]] double max_density(double /*T*/) const { return 4.0 * p_.rho_min; }

 private:
  Parameters p_;
  ValidRange range_;
};

}  // namespace binodal
