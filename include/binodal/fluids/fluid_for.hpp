// A prepared fluid for a substance, in one call.
#pragma once

#include <optional>
#include <string_view>

#include "binodal/fluids/recipe.hpp"
#include "binodal/solvers/fluid.hpp"

namespace binodal {

/// The model of `model_for`, with the substance's ideal-gas heat capacity and molar mass. Its valid range starts at the
/// triple point, unless the model states another start.
template <HasRecipe Model>
Fluid<Model, IdealGas> fluid_for(const Substance& fluid, Preparation preparation = Preparation::curve) {
  const Fluid<Model, IdealGas> result(model_for<Model>(fluid), ideal_gas(fluid), fluid.molar_mass, std::nullopt,
                                      preparation);
  return result.with_range_from(valid_range_for(fluid, result.valid_range()).T_min);
}

/// The same for a name, formula or CAS number.
template <HasRecipe Model>
Fluid<Model, IdealGas> fluid_for(std::string_view name, Preparation preparation = Preparation::curve) {
  return fluid_for<Model>(substance(name), preparation);
}

}  // namespace binodal
