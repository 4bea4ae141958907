// From the flags of a request to the library's fluids and options.
#pragma once

#include <binodal/dynamic_fluid.hpp>
#include <vector>

#include "request.hpp"

namespace binodal::cli {

/// Whether the text is a list of fluids or the name of a blend.
bool may_name_mixture(const std::string& fluid);

/// How many models are named, with any formula.
std::size_t model_count(const Request& request);

Basis basis_of(const Request& request);
Basis fractions_of(const Request& request);

/// All but the model.
FluidOptions options_of(const Request& request);

/// One for each --model and --model-file, or the default one. They are all pure, or all mixtures of the same
/// components.
std::vector<DynamicFluid> fluids_of(const Request& request);

/// With the state of --reference, if there is one.
DynamicFluid with_reference(const DynamicFluid& fluid, const Request& request);

mixture::Bounds bounds_of(const Request& request);

}  // namespace binodal::cli
