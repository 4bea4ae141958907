// The result of a flash.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <string_view>

#include "binodal/core/states.hpp"

namespace binodal {

/// Where in the phase diagram a state lies.
enum class Region : std::uint8_t {
  liquid,
  vapor,
  two_phase,      ///< The saturated liquid and vapour themselves included
  supercritical,  ///< At or above both the critical temperature and the critical pressure
};

/// Whether the densities, energies and entropies given to a flash are per mole or per kilogram.
enum class Basis : std::uint8_t { molar, mass };

/// What a state is given by, and what derivatives are taken of.
enum class Variable : std::uint8_t {
  T,        ///< K
  p,        ///< Pa
  rho,      ///< mol/m3 or kg/m3
  h,        ///< J/mol or J/kg
  s,        ///< J/(mol K) or J/(kg K)
  u,        ///< J/mol or J/kg
  quality,  ///< The vapour's share, from 0 to 1
};

/// One input of a flash.
struct Given {
  Variable variable;  ///< Which one is given.
  double value;       ///< In the variable's unit, on the basis of the call
};

/// The state at which enthalpy and entropy are given their values.
struct ReferenceState {
  Given first, second;         ///< Two of T, p, rho and quality
  double h = 0.0;              ///< J/mol or J/kg
  double s = 0.0;              ///< J/(mol K) or J/(kg K)
  Basis basis = Basis::molar;  ///< Of all these

  /// 200 kJ/kg and 1 kJ/(kg K) for the saturated liquid at 273.15 K.
  static ReferenceState iir() { return {{Variable::T, 273.15}, {Variable::quality, 0.0}, 2e5, 1e3, Basis::mass}; }

  /// Zero for the saturated liquid at 233.15 K.
  static ReferenceState ashrae() { return {{Variable::T, 233.15}, {Variable::quality, 0.0}}; }

  /// Zero for the saturated liquid at 101325 Pa.
  static ReferenceState nbp() { return {{Variable::p, 101325.0}, {Variable::quality, 0.0}}; }
};

/// An equilibrium state. For two phases, the values are those of the whole.
struct State {
  double T;        ///< K
  double p;        ///< Pa
  Region region;   ///< Where in the phase diagram it lies.
  double quality;  ///< The vapour's share of the amount. One phase has 0 if it is denser than critical, or else 1.
  double molar_density;          ///< mol/m3
  double molar_internal_energy;  ///< J/mol
  double molar_enthalpy;         ///< J/mol
  double molar_entropy;          ///< J/(mol K)
  double mass_density;           ///< kg/m3
  double mass_internal_energy;   ///< J/kg
  double mass_enthalpy;          ///< J/kg
  double mass_entropy;           ///< J/(kg K)
  bool is_in_range;              ///< Inside the ranges of the model and its ideal gas, and not beyond the melting line
  bool is_beyond_melting_line = false;  ///< Whether the fluid would be solid, if its line is known
};

/// The region of one phase, for a fluid with this `critical` point.
inline Region region_of(const StatePoint<double>& state, const StatePoint<double>& critical) {
  if (state.T >= critical.T) return state.p >= critical.p ? Region::supercritical : Region::vapor;
  return state.rho > critical.rho ? Region::liquid : Region::vapor;
}

/// The name of the enumerator.
inline std::string_view name_of(Region region) {
  return std::array{"liquid", "vapor", "two_phase", "supercritical"}.at(static_cast<std::size_t>(region));
}

/// Prints the name of the region.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, Region region) {
  return out << name_of(region);
}

/// Prints the region and the molar values with their units.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const State& state) {
  out << state.region << ", T = " << state.T << " K, p = " << state.p << " Pa, ";
  if (state.region == Region::two_phase) out << "quality = " << state.quality << ", ";
  return out << "rho = " << state.molar_density << " mol/m3, u = " << state.molar_internal_energy
             << " J/mol, h = " << state.molar_enthalpy << " J/mol, s = " << state.molar_entropy << " J/(mol K)"
             << (state.is_in_range ? "" : ", outside the valid range")
             << (state.is_beyond_melting_line ? ", beyond the melting line" : "");
}

}  // namespace binodal
