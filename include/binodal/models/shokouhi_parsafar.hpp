// The perturbation equation of Shokouhi and Parsafar:
//
//   Z = Z_CS(b rho / 4) + alpha rho + A rho^3 + B rho^5
//   b = b0 [2 / (1 + sqrt(T / theta))]^(6 / n0),   alpha = alpha1/T + alpha2/T^2 + alpha3/T^3,   A = A1/T,   B = B1/T
//
// Units are SI and molar. It is meant for non-associating fluids above the triple point and away from the critical
// region; far below the triple point alpha turns positive and the vapour pressure passes through a minimum.
// M. Shokouhi and G. A. Parsafar, "A new equation of state derived by the statistical mechanical perturbation theory",
// Fluid Phase Equilibria (2007), Eq. 13-19.
#pragma once

#include <cmath>

#include "binodal/core/error.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/models/repulsion.hpp"

namespace binodal {

/// Shokouhi and Parsafar's perturbation equation.
class ShokouhiParsafar final {
 public:
  struct Parameters {
    double alpha1;     ///< K m3/mol
    double alpha2;     ///< K^2 m3/mol
    double alpha3;     ///< K^3 m3/mol
    double A1;         ///< K (m3/mol)^3
    double B1;         ///< K (m3/mol)^5
    double b0;         ///< m3/mol
    double theta;      ///< epsilon / (k zeta), K
    double n0 = 12.0;  ///< The steepness of the repulsion
  };

  /// Throws if a parameter is not physical.
  explicit ShokouhiParsafar(const Parameters& parameters, const ValidRange& range = {})
      : p_(parameters), range_(range) {
    detail::require_finite("alpha1", p_.alpha1, "K m3/mol");
    detail::require_finite("alpha2", p_.alpha2, "K^2 m3/mol");
    detail::require_finite("alpha3", p_.alpha3, "K^3 m3/mol");
    detail::require_finite("A1", p_.A1, "K (m3/mol)^3");
    detail::require_finite("B1", p_.B1, "K (m3/mol)^5");
    detail::require_positive("the covolume b0", p_.b0, "m3/mol");
    detail::require_positive("theta", p_.theta, "K");
    detail::require_positive("the repulsion exponent n0", p_.n0);
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }
  [[nodiscard]] const ValidRange& valid_range() const { return range_; }

  /// b in m3/mol at `T` in K.
  [[nodiscard]] auto covolume(const auto& T) const { return p_.b0 / softening(T); }

  [[nodiscard]] auto isotherm(const auto& T) const {
    const auto beta = 1.0 / T;
    const auto alpha = beta * (p_.alpha1 + beta * (p_.alpha2 + beta * p_.alpha3));
    return [b = covolume(T), alpha, A = p_.A1 * beta / 3.0, B = p_.B1 * beta / 5.0](const auto& rho) {
      const auto square = rho * rho;
      return CarnahanStarlingRepulsion::helmholtz(b * rho) + rho * (alpha + square * (A + B * square));
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }
  [[nodiscard]] double max_density(double T) const { return limit_ * softening(T); }

 private:
  template <class Temperature>
  [[nodiscard]] Temperature softening(const Temperature& T) const {
    using std::pow;
    using std::sqrt;
    const Temperature base = 0.5 + 0.5 * sqrt(T * inverse_theta_);
    return p_.n0 == 12.0 ? sqrt(base) : pow(base, 6.0 / p_.n0);
  }

  Parameters p_;
  ValidRange range_;
  double inverse_theta_ = 1.0 / p_.theta;
  double limit_ = CarnahanStarlingRepulsion::limit / p_.b0;
};

}  // namespace binodal
