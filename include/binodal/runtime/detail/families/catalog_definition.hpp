// The built-in models by name, compiled for binodal::runtime.
#pragma once

#include "binodal/fluids/any_equation.hpp"
#include "binodal/fluids/mixture_catalog.hpp"

namespace binodal {

template AnyModel model_named(std::string_view, const Substance&, Origin);
template DynamicModel dynamic_model<AnyModel>(const AnyModel&);
template AnyMixture mixture_named(std::string_view, const std::vector<Substance>&);

}  // namespace binodal
