// The transport properties that a model predicts.
#pragma once

#include "binodal/fit/detail/predictor.hpp"
#include "binodal/fit/gas_constants.hpp"

namespace binodal {

/// The transport properties of a model that has an `interaction()`, prepared for `T_min` to `T_max` in K. Without an
/// ideal-gas part in `gas`, the conductivity is that of atoms.
template <EquationOfState Model>
DiluteGas dilute_gas(const Model& model, const GasConstants& gas, double T_min, double T_max) {
  detail::require_positive("the temperature", T_min, "K");
  detail::CollisionCache cache;
  return detail::dilute_gas_of(model, T_min, T_max, gas, cache);
}

}  // namespace binodal
