// The constants of one substance. substances.hpp has the built-in ones.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "binodal/core/valid_range.hpp"
#include "binodal/models/ideal_gas.hpp"

namespace binodal {

/// What recipes build a model from. For a substance of your own, give the constants that you have and leave out the
/// rest.
struct Substance {
  std::string_view name = {};              ///< Stored parameter sets are found by it.
  std::string_view formula = {};           ///< The chemical formula
  std::string_view cas = {};               ///< The CAS number
  double molar_mass = 0.0;                 ///< kg/mol
  double Tc = 0.0;                         ///< K
  double pc = 0.0;                         ///< Pa
  double rho_c = 0.0;                      ///< mol/m3
  double T_triple = 0.0;                   ///< K; for helium, the lambda point
  double acentric = 0.0;                   ///< -1 - log10(p / pc) at 0.7 Tc
  double rho_liquid = 0.0;                 ///< The saturated liquid at 0.7 Tc, mol/m3; zero if it is not known
  double cp_over_R = 0.0;                  ///< The constant part of the ideal-gas heat capacity
  std::array<EinsteinMode, 4> modes = {};  ///< The rest of it
  double cp_T_max = 0.0;                   ///< The temperature up to which that holds, K
  bool forms_hydrogen_bonds = false;       ///< If so, an equation without association describes it badly.
  std::span<const HeatCapacityTerm> further_cp = {};  ///< What the heat capacity has beyond four modes

  /// Whether the ideal-gas heat capacity is known.
  [[nodiscard]] constexpr bool has_ideal_gas() const {
    return cp_over_R != 0.0 || modes[0].weight != 0.0 || !further_cp.empty();
  }
};

/// A model's `range` for this `fluid`: where the model states no lowest temperature, that is the triple point.
inline ValidRange valid_range_for(const Substance& fluid, ValidRange range) {
  if (range.T_min == 0.0) range.T_min = fluid.T_triple;
  return range;
}

/// The ideal-gas part of a substance.
inline IdealGas ideal_gas(const Substance& fluid) {
  std::vector<EinsteinMode> modes;
  for (const EinsteinMode& mode : fluid.modes) {
    if (mode.weight != 0.0) modes.push_back(mode);
  }
  return IdealGas({{fluid.cp_over_R}, modes}, {fluid.further_cp.begin(), fluid.further_cp.end()},
                  fluid.cp_T_max > 0.0 ? fluid.cp_T_max : detail::infinity);
}

}  // namespace binodal
