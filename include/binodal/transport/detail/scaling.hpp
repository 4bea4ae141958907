// The formulas of coefficients.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "binodal/transport/coefficients.hpp"
#include "binodal/transport/detail/phase.hpp"

namespace binodal::detail {

/// Tc over the epsilon / k of a Lennard-Jones gas, by Chung et al., Ind. Eng. Chem. Res. 27 (1988) 671.
inline constexpr double critical_over_epsilon = 1.2593;

/// Omega(2, 2) / Omega(1, 1), which hardly depends on the potential or on the temperature.
inline constexpr double usual_A_star = 1.1;

/// lambda0 M / (eta0 R) of atoms.
inline constexpr double translational_factor = 3.75;

/// Omega(2, 2) of Lennard-Jones at kT / epsilon, by Neufeld, Janzen and Aziz, J. Chem. Phys. 57 (1972) 1100.
inline double lennard_jones_omega(double reduced_T) {
  return 1.16145 * std::pow(reduced_T, -0.14874) + 0.52487 * std::exp(-0.7732 * reduced_T) +
         2.16178 * std::exp(-2.43787 * reduced_T);
}

/// In Pa s, at `T` in K, for a `molar_mass` in kg/mol.
inline double gas_viscosity(const LennardJonesGas& gas, double molar_mass, double T) {
  const double momentum = std::sqrt(molar_mass / avogadro_constant * boltzmann_constant * T / std::numbers::pi);
  return 5.0 / 16.0 * momentum / (gas.sigma * gas.sigma * lennard_jones_omega(T / gas.epsilon_over_k));
}

/// In W/(m K). `ideal_cv` is over R.
inline double gas_conductivity(const LennardJonesGas& gas, double molar_mass, double T, double ideal_cv) {
  const double inner = std::max(gas.f0 + gas.f1 * gas.epsilon_over_k / T, 0.0) * (ideal_cv - 1.5);
  return gas_viscosity(gas, molar_mass, T) * gas_constant / molar_mass * (translational_factor + inner);
}

/// The `phase` with the share `soft` of its entropy replaced by a stand-in, which like that of soft spheres depends on
/// rho^4 / T alone, and is near liquid argon's. No real fluid has less than a fifth of that, but an equation that is
/// extrapolated to heat can, so that is the least.
inline PhaseThermo softened(PhaseThermo phase, double soft, const StatePoint<double>& critical) {
  constexpr double least_share = 0.2;
  const double packing = phase.rho / critical.rho * std::sqrt(std::sqrt(critical.T / phase.T));
  const double stand_in = packing * (0.7 + 0.06 * packing * packing);
  phase.entropy = std::max(std::lerp(phase.entropy, stand_in, soft), least_share * stand_in);
  return phase;
}

/// The x of a `law` at the `entropy` -s_res / R.
inline double scaled_entropy(const ScalingLaw& law, double entropy) {
  return entropy / law.xi * (law.bend == 0.0 ? 1.0 : std::pow(1.0 + entropy, law.bend));
}

/// The sum of a `law` at the `entropy` -s_res / R.
inline double scaling_sum(TransportProperty property, const ScalingLaw& law, double entropy) {
  constexpr std::array<std::array<double, 4>, 2> exponents{{{1.8, 2.4, 2.8, 4.0}, {1.0, 1.5, 2.0, 2.5}}};
  if (!(entropy > 0.0)) return 0.0;
  const double x = scaled_entropy(law, entropy);
  const double end = std::min(x, law.x_max);
  const double log_end = std::log(end);
  double sum = 0.0;
  for (std::size_t k = 0; k < law.n.size(); ++k) {
    const double exponent = exponents[place_of(property)][k];
    sum += law.n[k] * std::exp(exponent * log_end) * (1.0 + exponent * (x / end - 1.0));
  }
  return sum;
}

/// What a dense `phase` with this `sum` has beyond its dilute gas, in Pa s or W/(m K).
inline double scaling_excess(TransportProperty property, const PhaseThermo& phase, double sum) {
  if (!(phase.entropy > 0.0)) return 0.0;
  const double spacing = std::cbrt(phase.entropy / (avogadro_constant * phase.rho));
  const double unit =
      std::sqrt(phase.molar_mass / avogadro_constant * boltzmann_constant * phase.T) / (spacing * spacing);
  return unit * (property == TransportProperty::viscosity ? std::expm1(sum) : sum * gas_constant / phase.molar_mass);
}

/// In m2/s. The product D eta passes from that of the dilute gas, `dilute_product` in N mol/m3, to the relation of
/// Stokes and Einstein without a diameter, whose constant is that of the Lennard-Jones liquid and of water.
inline double self_diffusion_of(double T, double rho, double viscosity, double dilute_product) {
  constexpr double stokes_einstein = 0.16;
  const double dense = stokes_einstein * std::cbrt(avogadro_constant * rho) * boltzmann_constant * T;
  return std::hypot(dilute_product / rho, dense) / viscosity;
}

}  // namespace binodal::detail
