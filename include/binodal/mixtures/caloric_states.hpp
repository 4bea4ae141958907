// The results of a `mixture::Fluid`. They have the names of a pure fluid's `State` and `Properties`, beside short ones.
#pragma once

#include <vector>

#include "binodal/mixtures/states.hpp"
#include "binodal/solvers/state.hpp"

namespace binodal::mixture {

/// Of one phase at a fixed composition. Residual parts are against the ideal gas at the same T and density.
struct PhaseProperties {
  double p;                                      ///< Pa
  double Z;                                      ///< p / (rho R T)
  double molar_mass;                             ///< kg/mol
  double u, h;                                   ///< J/mol
  double s, cv, cp;                              ///< J/(mol K)
  double speed_of_sound;                         ///< m/s
  std::vector<double> chemical_potentials;       ///< J/mol; minus infinity for an absent component
  std::vector<double> partial_molar_volumes;     ///< m3/mol
  std::vector<double> partial_molar_enthalpies;  ///< J/mol
  std::vector<double> partial_molar_entropies;   ///< J/(mol K); infinite for an absent component
  std::vector<double> fugacities = {};           ///< Pa
  double temperature = 0.0;                      ///< K
  double pressure = 0.0;                         ///< Pa
  double compressibility_factor = 0.0;           ///< Z
  double molar_density = 0.0;                    ///< mol/m3
  double molar_internal_energy = 0.0;            ///< J/mol
  double molar_enthalpy = 0.0;                   ///< J/mol
  double molar_entropy = 0.0;                    ///< J/(mol K)
  double molar_helmholtz_energy = 0.0;           ///< J/mol
  double molar_gibbs_energy = 0.0;               ///< J/mol
  double molar_cv = 0.0;                         ///< J/(mol K)
  double molar_cp = 0.0;                         ///< J/(mol K)
  double mass_density = 0.0;                     ///< kg/m3
  double mass_internal_energy = 0.0;             ///< J/kg
  double mass_enthalpy = 0.0;                    ///< J/kg
  double mass_entropy = 0.0;                     ///< J/(kg K)
  double mass_helmholtz_energy = 0.0;            ///< J/kg
  double mass_gibbs_energy = 0.0;                ///< J/kg
  double mass_cv = 0.0;                          ///< J/(kg K)
  double mass_cp = 0.0;                          ///< J/(kg K)
  double residual_molar_helmholtz_energy = 0.0;  ///< J/mol
  double residual_molar_internal_energy = 0.0;   ///< J/mol
  double residual_molar_enthalpy = 0.0;          ///< J/mol
  double residual_molar_entropy = 0.0;           ///< J/(mol K)
  double residual_molar_gibbs_energy = 0.0;      ///< J/mol
  double residual_molar_cv = 0.0;                ///< J/(mol K)
  double residual_molar_cp = 0.0;                ///< J/(mol K)
  double chemical_potential = 0.0;               ///< J/mol, the mean of the components'
  double fugacity = 0.0;                         ///< Pa, of the phase as a whole
  double fugacity_coefficient = 0.0;             ///< Likewise; NaN unless the pressure is positive
  double thermal_pressure_coefficient = 0.0;     ///< Pa/K
  double isothermal_compressibility = 0.0;       ///< 1/Pa
  double isobaric_expansivity = 0.0;             ///< 1/K
  double joule_thomson_coefficient = 0.0;        ///< K/Pa
  double fundamental_derivative = 0.0;           ///< 1 + (d ln w / d ln rho) at constant entropy
};

/// A flash with the values of the whole.
struct CaloricFlash : Flash {
  double rho;   ///< mol/m3
  double u, h;  ///< J/mol
  double s;     ///< J/(mol K)
  /// `Region::two_phase` with a vapour beside any liquids, and `Region::liquid` with several liquids alone. One phase
  /// has that of a pure fluid with its pseudo-critical point.
  Region region = Region::vapor;
  double quality = 0.0;                ///< The vapour's share, on the basis of the call
  double molar_quality = 0.0;          ///< Its share of the moles
  double mass_quality = 0.0;           ///< Its share of the mass
  double molar_mass = 0.0;             ///< kg/mol
  double molar_density = 0.0;          ///< mol/m3
  double molar_internal_energy = 0.0;  ///< J/mol
  double molar_enthalpy = 0.0;         ///< J/mol
  double molar_entropy = 0.0;          ///< J/(mol K)
  double mass_density = 0.0;           ///< kg/m3
  double mass_internal_energy = 0.0;   ///< J/kg
  double mass_enthalpy = 0.0;          ///< J/kg
  double mass_entropy = 0.0;           ///< J/(kg K)
  bool is_in_range = true;  ///< Whether it has no notice: the ranges hold, and no liquid freezes or is missing
  bool is_beyond_melting_line = false;  ///< Whether a liquid would freeze

  /// The whole, without its phases.
  [[nodiscard]] binodal::State whole() const {
    return {T,
            p,
            region,
            quality,
            molar_density,
            molar_internal_energy,
            molar_enthalpy,
            molar_entropy,
            mass_density,
            mass_internal_energy,
            mass_enthalpy,
            mass_entropy,
            is_in_range,
            is_beyond_melting_line};
  }
};

}  // namespace binodal::mixture
