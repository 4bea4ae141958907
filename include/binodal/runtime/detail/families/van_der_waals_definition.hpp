// The models of one family, compiled for binodal::runtime.
#pragma once

#include "binodal/fluids/any_equation.hpp"

namespace binodal::detail {

template std::optional<DynamicModel> dynamic_model_in<Family::van_der_waals>(const AnyModel&);

}  // namespace binodal::detail
