// The built-in mixtures by name. Each of these functions compiles all of them, so the programs here share one copy.
#pragma once

#include <binodal/fluids/mixture_catalog.hpp>
#include <string_view>
#include <vector>

namespace binodal::examples {

/// `mixture_named`
AnyMixture built_in_mixture(std::string_view model, const std::vector<Substance>& fluids);

/// `dynamic_mixture`
DynamicMixture equation_of(const AnyMixture& mixture);

}  // namespace binodal::examples
