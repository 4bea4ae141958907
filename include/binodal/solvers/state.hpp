// The result of a flash.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <string_view>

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

/// An equilibrium state. For two phases, the values are those of the whole.
struct State {
  double T;  ///< K
  double p;  ///< Pa
  Region region;
  double quality;  ///< The vapour's share of the amount. One phase has 0 if it is denser than critical, or else 1.
  double molar_density;          ///< mol/m3
  double molar_internal_energy;  ///< J/mol
  double molar_enthalpy;         ///< J/mol
  double molar_entropy;          ///< J/(mol K)
  double mass_density;           ///< kg/m3
  double mass_internal_energy;   ///< J/kg
  double mass_enthalpy;          ///< J/kg
  double mass_entropy;           ///< J/(kg K)
  bool is_in_range;              ///< Whether it is inside the model's `valid_range`
};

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
             << (state.is_in_range ? "" : ", outside the valid range");
}

}  // namespace binodal
