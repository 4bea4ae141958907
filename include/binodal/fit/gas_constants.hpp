// What transport and caloric data need besides the equation.
#pragma once

#include <optional>

#include "binodal/models/ideal_gas.hpp"

namespace binodal {

/// For caloric data, a model that has an ideal-gas part uses its own.
struct GasConstants {
  double molar_mass = 0.0;                 ///< kg/mol
  std::optional<IdealGas> ideal_gas = {};  ///< Atoms have `IdealGas::constant(2.5)`.
};

}  // namespace binodal
