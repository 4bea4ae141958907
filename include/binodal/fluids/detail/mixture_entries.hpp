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
#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/models/gerg2008.hpp"
#include "binodal/mixtures/models/pc_saft_polar.hpp"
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
  bool takes_slopes = false, takes_bonds = false, takes_mixing_rule = false;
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

/// The formula of an excess Gibbs energy as that of a mixture, whose density it must not use.
inline FormulaText as_mixture_formula(FormulaText excess) {
  excess.max_density = "1";
  return excess;
}

/// NRTL or a formula behind one type, so that each cubic is compiled once for both.
class AnyExcess {
 public:
  AnyExcess(const ExcessMixing& mixing, std::size_t count) : nrtl_(count, mixing.nrtl) {
    if (!mixing.formula) return;
    if (!mixing.nrtl.empty())
      fail(ErrorCode::invalid_input, {"the excess Gibbs energy is NRTL or a formula, not both"});
    constexpr std::size_t density_input = 1;
    if (record_model(as_mixture_formula(*mixing.formula), count)->function.uses(density_input))
      fail(ErrorCode::invalid_input, {"an excess Gibbs energy is a function of T and x, and cannot use rho"});
    formula_.emplace(as_mixture_formula(*mixing.formula), std::vector<mixture::ComponentLabel>(count));
  }

  template <class Number>
  [[gnu::noinline]] Number operator()(const Number& T, std::span<const Number> x) const {
    return formula_ ? formula_->residual_helmholtz(T, T, x) : nrtl_(T, x);
  }

 private:
  mixture::Nrtl nrtl_;
  std::optional<mixture::RecordedModel> formula_;
};

/// The model of the `Pure` equations with kij.
template <class Mixed, class Pure = typename Mixed::Pure>
struct MixtureEntry {
  constexpr MixtureEntry(std::optional<mixture::CubicFamily> family = {})
      : kind{std::get<Entry<Pure>>(catalog),
             PairKind::kij,
             family,
             {},
             takes_energies || takes_bonds,
             takes_bonds,
             CubicEquation<Pure>} {}

  static constexpr bool takes_energies =
      requires(std::vector<Pure> pure, AnyMixture any) { Mixed(pure, any.kij, any.energies); };
  static constexpr bool takes_bonds =
      requires(std::vector<Pure> pure, AnyMixture any) { Mixed(pure, any.kij, any.bonds); };

  MixtureKind kind;

  static Component component_of(const Substance& fluid) {
    return {std::string(fluid.name), fluid.molar_mass, component_for<Pure>(fluid)};
  }

  static Mixed build(const AnyMixture& any) {
    Mixed model = mixed(pure_of(any), any);
    model.label_components(labels_of(any));
    return model;
  }

  /// For a cubic with a `mixing` rule.
  static auto build_with_rule(const AnyMixture& any)
    requires CubicEquation<Pure>
  {
    const ExcessMixing& mixing = any.mixing.value();
    mixture::ExcessCubic model(mixing.rule, pure_of(any), AnyExcess(mixing, any.components.size()), any.kij);
    model.label_components(labels_of(any));
    return model;
  }

 private:
  static std::vector<Pure> pure_of(const AnyMixture& any) {
    std::vector<Pure> pure;
    for (const Component& component : any.components) {
      const Pure* model = component.model ? component.model->template get_if<Pure>() : nullptr;
      if (model == nullptr)
        fail(ErrorCode::invalid_input, {"the component '", component.fluid, "' needs a model of the kind ", any.model});
      pure.push_back(*model);
    }
    return pure;
  }

  static Mixed mixed(std::vector<Pure> pure, const AnyMixture& any) {
    if constexpr (takes_energies) {
      return Mixed(std::move(pure), any.kij, any.energies, any.kij_slopes);
    } else if constexpr (takes_bonds) {
      return Mixed(std::move(pure), any.kij, any.bonds, any.kij_slopes);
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
