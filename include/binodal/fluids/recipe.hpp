// How a model is built for a substance: from its published parameters, or from the substance's constants.
#pragma once

#include <array>
#include <concepts>
#include <string_view>
#include <vector>

#include "binodal/core/concepts.hpp"
#include "binodal/fluids/substances.hpp"

namespace binodal {

/// Specialise this for a model of your own, with `static Model build(const Substance&)`.
template <class Model>
struct Recipe;

/// A model that `Recipe` builds for a substance.
template <class Model>
concept HasRecipe = EquationOfState<Model> && requires(const Substance& fluid) {
  { Recipe<Model>::build(fluid) } -> std::same_as<Model>;
};

/// The model with the parameters published for `fluid`, or else with those that its recipe derives from the constants,
/// or else with a refitted set.
template <HasRecipe Model>
Model model_for(const Substance& fluid) {
  return Recipe<Model>::build(fluid);
}

/// The same for a name, formula or CAS number.
template <HasRecipe Model>
Model model_for(std::string_view name) {
  return model_for<Model>(substance(name));
}

namespace detail {

inline void require_critical_constants(const Substance& fluid, bool with_density = false) {
  require_positive("the substance's critical temperature Tc", fluid.Tc, "K");
  require_positive("the substance's critical pressure pc", fluid.pc, "Pa");
  require_finite("the substance's acentric factor", fluid.acentric);
  if (with_density) require_positive("the substance's critical density rho_c", fluid.rho_c, "mol/m3");
}

template <class Row, std::size_t Size>
const Row* find_row(const std::array<Row, Size>& table, std::string_view name) {
  for (const Row& row : table) {
    if (row.name == name) return &row;
  }
  return nullptr;
}

/// The substance's row in a table of parameter sets, which `what` names.
template <class Row, std::size_t Size>
const Row& row_for(const std::array<Row, Size>& table, const Substance& fluid, const char* what) {
  if (const Row* row = find_row(table, fluid.name)) return *row;
  std::vector<std::string_view> names;
  names.reserve(Size);
  for (const Row& row : table) names.push_back(row.name);
  fail(ErrorCode::invalid_input, {"there are no ", what, " for '", fluid.name, "', only for ", list_names(names),
                                  "; fit the model to data instead"});
}

}  // namespace detail
}  // namespace binodal
