// What transport data need besides a model's pair potential.
#pragma once

#include <optional>

#include "binodal/models/ideal_gas.hpp"

namespace binodal {

/// What transport data need besides the model's pair potential.
struct GasConstants {
  double molar_mass = 0.0;                 ///< kg/mol
  std::optional<IdealGas> ideal_gas = {};  ///< For the conductivity; atoms have `IdealGas::constant(2.5)`.
};

}  // namespace binodal
