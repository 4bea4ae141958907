// The definitions of flashes.hpp for a reference equation.
#pragma once

#include <memory>

#include "binodal/runtime/detail/fluid_flashes.hpp"

namespace binodal::detail {

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME std::unique_ptr<const Flashes> flashes_of(const Multiparameter& model, const FlashPlan& plan) {
  return std::make_unique<const FluidFlashes<Multiparameter>>(model, plan);
}

BINODAL_RUNTIME Properties properties_of(const Multiparameter& model, double molar_mass, double T, double rho) {
  return {model, model, molar_mass, T, rho};
}

BINODAL_RUNTIME Equilibrium one_phase_of(const Multiparameter& model, double T, double rho) {
  return checked_phase(model, T, rho);
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal::detail
