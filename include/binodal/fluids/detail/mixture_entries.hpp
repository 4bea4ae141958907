// The entries of the catalogue of mixtures. Each says how its model is made from an `AnyMixture`. They are templates so
// that a file compiles only the models that it makes.
#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "binodal/fluids/any_mixture.hpp"
#include "binodal/fluids/mixture_recipes.hpp"
#include "binodal/fluids/published_kij.hpp"
#include "binodal/fluids/reference_mixtures.hpp"
#include "binodal/mixtures/models/gerg2008.hpp"
#include "binodal/mixtures/models/recorded.hpp"

namespace binodal::detail {

/// Where a model takes the parameters of its pairs from.
enum class PairKind : std::uint8_t { kij, multi_fluid, fixed, formula };

/// What is known of a model without making it.
struct MixtureKind {
  ModelName label;
  PairKind pairs;
  std::optional<mixture::CubicFamily> family = {};  ///< Of a model that has published kij
  std::string_view citation = {};                   ///< Empty if it is that of the pure equation
};

/// A component that has the name of a built-in substance gets its triple point.
inline std::vector<mixture::ComponentLabel> labels_of(const AnyMixture& any) {
  std::vector<mixture::ComponentLabel> labels;
  for (const Component& component : any.components) {
    const Substance* known = known_substance(component.fluid);
    labels.push_back({component.fluid, known != nullptr ? known->T_triple : 0.0});
  }
  return labels;
}

/// The model of the `Pure` equations with kij.
template <class Mixed, class Pure = typename Mixed::Pure>
struct MixtureEntry {
  constexpr MixtureEntry(std::optional<mixture::CubicFamily> family = {})
      : kind{std::get<Entry<Pure>>(catalog), PairKind::kij, family} {}

  MixtureKind kind;

  static Component component_of(const Substance& fluid) {
    return {std::string(fluid.name), fluid.molar_mass, component_for<Pure>(fluid)};
  }

  static Mixed build(const AnyMixture& any) {
    std::vector<Pure> pure;
    for (const Component& component : any.components) {
      const Pure* model = component.model ? component.model->template get_if<Pure>() : nullptr;
      if (model == nullptr)
        fail(ErrorCode::invalid_input, {"the component '", component.fluid, "' needs a model of the kind ", any.model});
      pure.push_back(*model);
    }
    Mixed model = mixed(std::move(pure), any);
    model.label_components(labels_of(any));
    return model;
  }

 private:
  static Mixed mixed(std::vector<Pure> pure, const AnyMixture& any) {
    if constexpr (requires { Mixed(pure, any.kij, any.energies); }) {
      return Mixed(std::move(pure), any.kij, any.energies);
    } else {
      return Mixed(std::move(pure), any.kij);
    }
  }
};

template <std::same_as<mixture::Gerg2008> Model = mixture::Gerg2008>
struct GergEntry {
  MixtureKind kind{{"gerg-2008", "the reference equation of natural gases"}, PairKind::fixed, {}, cited::kunz_wagner};

  static Component component_of(const Substance& fluid) {
    return {std::string(fluid.name), Model({std::string(fluid.name)}).molar_masses().front()};
  }

  static Model build(const AnyMixture& any) {
    std::vector<std::string> names;
    names.reserve(any.components.size());
    for (const Component& component : any.components) {
      if (component.model) fail(ErrorCode::invalid_input, {"GERG-2008 has its own equation for each component"});
      names.push_back(component.fluid);
    }
    return Model(names);
  }
};

/// Those of the components of the multi-fluid model.
inline std::vector<Multiparameter> equations_of(const AnyMixture& any) {
  std::vector<Multiparameter> equations;
  equations.reserve(any.components.size());
  for (const Component& component : any.components) {
    const Multiparameter* own = component.model ? component.model->get_if<Multiparameter>() : nullptr;
    if (component.model && own == nullptr)
      fail(ErrorCode::invalid_input, {"the component '", component.fluid, "' needs a multiparameter equation"});
    equations.push_back(own != nullptr ? *own : equation_in_mixture(substance(component.fluid)));
  }
  return equations;
}

template <std::same_as<mixture::MultiFluid> Model = mixture::MultiFluid>
struct MultiFluidEntry {
  MixtureKind kind{
      {"reference", "the multi-fluid model of the reference equations"}, PairKind::multi_fluid, {}, cited::kunz_wagner};

  static Component component_of(const Substance& fluid) { return {std::string(fluid.name), fluid.molar_mass}; }

  static Model build(const AnyMixture& any) {
    const std::vector<Multiparameter> equations = equations_of(any);
    return Model(equations, mixture::pairs_for(equations, any.pairs));
  }
};

template <std::same_as<mixture::RecordedModel> Model = mixture::RecordedModel>
struct FormulaEntry {
  MixtureKind kind{formula_name, PairKind::formula, {}, formula_citation};

  static Component component_of(const Substance& fluid) { return {std::string(fluid.name), fluid.molar_mass}; }

  static Model build(const AnyMixture& any) {
    if (!any.formula) fail(ErrorCode::invalid_input, {"give the `formula` itself, and leave out `model`"});
    return Model(*any.formula, labels_of(any));
  }
};

}  // namespace binodal::detail
