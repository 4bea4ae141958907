// A prepared fluid for a substance, in one call.
#pragma once

#include <optional>
#include <string_view>

#include "binodal/fluids/recipe.hpp"
#include "binodal/solvers/fluid.hpp"

namespace binodal {

/// The model of `model_for`, with the substance's ideal-gas heat capacity and molar mass.
template <HasRecipe Model>
Fluid<Model, IdealGas> fluid_for(const Substance& fluid, Preparation preparation = Preparation::curve) {
  return {model_for<Model>(fluid), ideal_gas(fluid), fluid.molar_mass, std::nullopt, preparation};
}

/// The same for a name, formula or CAS number.
template <HasRecipe Model>
Fluid<Model, IdealGas> fluid_for(std::string_view name, Preparation preparation = Preparation::curve) {
  return fluid_for<Model>(substance(name), preparation);
}

}  // namespace binodal
