// The built-in mixture models, compiled for binodal::runtime.
#pragma once

#include "binodal/fluids/mixture_catalog.hpp"

namespace binodal {

template detail::BuiltMixture detail::built_mixture(const AnyMixture&);

}  // namespace binodal
