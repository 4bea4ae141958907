// The components, fractions and kij of a mixture as a request writes them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "../common/mixtures.hpp"
#include "answer.hpp"

namespace binodal::cli {

struct Ingredient {
  std::string name;
  double fraction = none;
};

/// Null if no built-in fluid has this name.
const Substance* known_substance(std::string_view name);

/// From a list such as methane:0.9,ethane:0.1.
std::vector<Ingredient> ingredients_in(const std::string& list);

std::vector<std::string_view> names_in(const AnyMixture& any);

/// The named components of a saved mixture, in the order of the request.
AnyMixture part_of(const AnyMixture& whole, const std::vector<Ingredient>& ingredients);

/// Says which kij are zero for want of a value.
void set_kij(AnyMixture& any, const Request& request);

}  // namespace binodal::cli
