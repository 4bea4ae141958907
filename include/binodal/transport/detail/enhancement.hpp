// What the fluctuations near a critical point add to the transport properties: to the conductivity by Olchowy and
// Sengers, Int. J. Thermophys. 10 (1989) 417, and to the viscosity as in IAPWS R12-08 for water.
#pragma once

#include <cmath>
#include <numbers>

#include "binodal/transport/detail/phase.hpp"

namespace binodal::detail {

struct CriticalEnhancement {
  double T_far;           ///< K, where it has died away
  double rho_c, p_c;      ///< mol/m3 and Pa
  double length;          ///< xi0 in m
  double cutoff;          ///< qD in 1/m
  double susceptibility;  ///< Gamma
  double exponent;        ///< nu / gamma
  double amplitude;       ///< R0, of the conductivity
  /// Of the viscosity: x_mu, qC in 1/m, and the correlation length in m below which a series replaces the closed form.
  double viscous_exponent = 0.0, viscous_cutoff = 0.0, series_below = 0.0;

  /// For a fluid without its own, the middle of those that the reference correlations have.
  static CriticalEnhancement usual(const StatePoint<double>& critical) {
    const double size = 1.0 / std::cbrt(avogadro_constant * critical.rho);
    return {.T_far = 1.5 * critical.T,
            .rho_c = critical.rho,
            .p_c = critical.p,
            .length = 0.31 * size,
            .cutoff = 1.0 / (0.85 * size),
            .susceptibility = 0.056,
            .exponent = 0.63 / 1.239,
            .amplitude = 1.02};
  }

  /// In m. `by_rho_far` is (dp/drho) / (R T) at `T_far`.
  [[nodiscard]] double correlation_length(const PhaseThermo& phase, double by_rho_far) const {
    phase.require_stable();
    const double excess =
        p_c * phase.rho / (rho_c * rho_c * phase.R * phase.T) * (1.0 / phase.by_rho - 1.0 / by_rho_far);
    return excess > 0.0 && by_rho_far > 0.0 ? length * std::pow(excess / susceptibility, exponent) : 0.0;
  }

  /// In W/(m K), times the viscosity in Pa s, for a positive correlation length `xi` in m. `ideal_cv` is over R.
  [[nodiscard]] double conductivity_times_viscosity(const PhaseThermo& phase, double ideal_cv, double xi) const {
    using std::numbers::pi;
    const double cv = ideal_cv + phase.residual_cv;
    const double cp = phase.cp(ideal_cv);
    const double y = cutoff * xi;
    const double thinness = y * rho_c / phase.rho;
    const double crossover =
        (1.0 - cv / cp) * std::atan(y) + cv / cp * y + std::expm1(-1.0 / (1.0 / y + thinness * thinness / 3.0));
    return phase.rho * phase.R * cp * amplitude * boltzmann_constant * phase.T / (3.0 * pi * pi * xi) * crossover;
  }

  /// What the viscosity is multiplied by, for the correlation length `xi` in m.
  [[nodiscard]] double viscosity_factor(double xi) const {
    const double c = viscous_cutoff * xi;
    const double d = cutoff * xi;
    if (xi <= series_below)
      return std::exp(viscous_exponent * 0.2 * c * d * d * d * d * d * (1.0 - c + c * c - 765.0 / 504.0 * d * d));
    const double angle = std::atan(d);
    const double w = std::sqrt(std::abs((c - 1.0) / (c + 1.0))) * std::tan(0.5 * angle);
    const double L = 2.0 * (c > 1.0 ? std::atanh(w) : std::atan(w));
    const double gap = std::abs(c * c - 1.0);
    const double Y = std::sin(3.0 * angle) / 12.0 - std::sin(2.0 * angle) / (4.0 * c) +
                     (1.0 - 1.25 * c * c) * std::sin(angle) / (c * c) -
                     ((1.0 - 1.5 * c * c) * angle - gap * std::sqrt(gap) * L) / (c * c * c);
    return std::exp(viscous_exponent * Y);
  }
};

}  // namespace binodal::detail
