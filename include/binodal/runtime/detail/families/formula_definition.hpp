// The models that are given as text, compiled for binodal::runtime.
#pragma once

#include "binodal/fluids/any_equation.hpp"

namespace binodal::detail {

template std::optional<DynamicModel> dynamic_model_in<Family::formula>(const AnyModel&);

}  // namespace binodal::detail
