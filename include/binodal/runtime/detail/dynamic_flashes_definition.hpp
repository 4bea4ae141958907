// The definitions of flashes.hpp for any model.
#pragma once

#include <memory>

#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/runtime/detail/fluid_flashes.hpp"

namespace binodal::detail {

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME std::unique_ptr<const Flashes> flashes_of(const DynamicModel& model, const FlashPlan& plan) {
  return std::make_unique<const FluidFlashes<DynamicModel>>(model, plan);
}

BINODAL_RUNTIME Properties properties_of(const DynamicModel& model, double molar_mass, double T, double rho) {
  return {model, model, molar_mass, T, rho};
}

BINODAL_RUNTIME Equilibrium one_phase_of(const DynamicModel& model, double T, double rho) {
  return checked_phase(model, T, rho);
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal::detail
