// From names, a model file or the user's own model, with the options, to the engine of a mixture.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/mixture_file.hpp"
#include "binodal/runtime/detail/composition.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"

namespace binodal::detail {

inline void refuse_pure_options(const FluidOptions& options) {
  const bool has_constants = !(options.Tc.empty() && options.pc.empty() && options.rho_c.empty() &&
                               options.acentric.empty() && options.molar_mass.empty() && options.cp.empty());
  if (has_constants || !options.parameters.empty())
    refuse({"the constants and parameters of a mixture's components are changed in its `model_file`"});
}

/// GERG-2008 where it can answer.
inline std::string default_mixture_model(const std::vector<Substance>& fluids, const FluidOptions& options,
                                         std::vector<Notice>& notices) {
  constexpr const char* cubic = "peng-robinson";
  if (!options.kij.empty() || options.is_start_of_fit) return cubic;
  const std::vector<std::string> names = mixture::Gerg2008::component_names();
  for (const Substance& fluid : fluids) {
    if (std::find(names.begin(), names.end(), fluid.name) != names.end()) continue;
    notices.push_back({NoticeCode::default_model, join({"gerg-2008 has no ", fluid.name, ", so the model is ", cubic,
                                                        "; choose another with `model`"})});
    return cubic;
  }
  return std::string(gerg_name);
}

/// Gives the components that are built-in substances their ideal gases, and their molar masses where those are missing.
inline void add_substances(MixtureChoice& choice) {
  Identity& identity = choice.identity;
  for (std::size_t i = 0; i < identity.components.size(); ++i) {
    const Substance* known = known_substance(identity.components[i]);
    if (known == nullptr) continue;
    if (!(identity.molar_masses[i] > 0.0)) identity.molar_masses[i] = known->molar_mass;
    if (choice.ideal_gases.size() == i) choice.ideal_gases.push_back(ideal_gas(*known));
    identity.citations.push_back({"the constants of " + identity.components[i], substance_citation(known->name)});
  }
}

/// What every mixture gets, whatever its model comes from.
inline std::shared_ptr<const Engine> finish_mixture(MixtureChoice choice, const std::vector<Ingredient>& ingredients,
                                                    const FluidOptions& options) {
  Identity& identity = choice.identity;
  for (std::size_t i = 0; i < identity.components.size(); ++i) {
    if (identity.molar_masses[i] > 0.0) continue;
    if (options.fractions == Basis::mass || options.basis == Basis::mass)
      refuse({"the molar mass of ", identity.components[i], " is not known"});
    identity.molar_masses[i] = not_a_number;
  }
  std::vector<double> given = options.composition;
  for (const Ingredient& ingredient : ingredients) {
    if (!ingredient.fraction) continue;
    if (!options.composition.empty()) refuse({"give the fractions with the names or as the `composition`, not both"});
    given.push_back(*ingredient.fraction);
  }
  if (!given.empty()) {
    identity.z = options.fractions == Basis::mass ? mixture::mole_fractions(given, identity.molar_masses)
                                                  : mixture::Fractions(given).checked(identity.components.size());
  }
  return std::make_shared<const MixtureEngine>(std::move(choice));
}

inline std::shared_ptr<const Engine> finish_built_in(Identity identity, AnyMixture any,
                                                     const std::vector<Ingredient>& ingredients,
                                                     const FluidOptions& options) {
  any.model = mixture_model_name(any.model);
  set_kij(any, options, identity.notices);
  const DynamicMixture equation = dynamic_mixture(any);
  identity.model_name = any.model;
  identity.components = names_in(any);
  for (const Component& component : any.components) {
    identity.molar_masses.push_back(component.molar_mass);
    const Substance* fluid = known_substance(component.fluid);
    if (any.model == "pc-saft" && fluid != nullptr && fluid->forms_hydrogen_bonds)
      identity.notices.push_back(bonds_notice(fluid->name));
  }
  MixtureChoice choice{std::move(identity), equation, options.fractions, std::make_shared<const AnyMixture>(any)};
  std::vector<Citation>& citations = choice.identity.citations;
  if (any.model == gerg_name) {
    const mixture::Gerg2008 gerg = gerg_of(any);
    choice.ideal_gases = gerg.ideal_gases();
    choice.identity.molar_masses = gerg.molar_masses();
    choice.identity.range = mixture::Gerg2008::valid_range();
    citations.insert(citations.begin(), {"the model gerg-2008", std::string(cited::kunz_wagner)});
  } else {
    citations.insert(citations.begin(), model_citation(*any.components.front().model));
    add_substances(choice);
  }
  return finish_mixture(std::move(choice), ingredients, options);
}

inline std::shared_ptr<const Engine> mixture_by_names(const std::vector<Ingredient>& ingredients,
                                                      const FluidOptions& options) {
  refuse_pure_options(options);
  if (ingredients.empty()) refuse({"a mixture needs at least one component"});
  std::vector<Substance> fluids;
  fluids.reserve(ingredients.size());
  for (const Ingredient& ingredient : ingredients) fluids.push_back(substance(ingredient.name));
  Identity identity;
  const std::string name =
      options.model.empty() ? default_mixture_model(fluids, options, identity.notices) : options.model;
  const AnyMixture any = mixture_named(name == "reference" ? gerg_name : name, fluids);
  identity.label = label_of(any.model, joined(names_in(any), "+"));
  return finish_built_in(std::move(identity), any, ingredients, options);
}

/// Without `ingredients`, all components of the file.
inline std::shared_ptr<const Engine> mixture_from_file(const MixtureFile& file, const std::string& label,
                                                       const std::vector<Ingredient>& ingredients,
                                                       const FluidOptions& options) {
  refuse_pure_options(options);
  Identity identity{.label = label, .model_name = {}, .range = file.range};
  if (!file.source.empty()) identity.citations.push_back({"the parameters", file.source});
  return finish_built_in(std::move(identity), ingredients.empty() ? file.mixture : part_of(file.mixture, ingredients),
                         ingredients, options);
}

/// `fluid` has the ideal-gas parts, if the user brings them.
inline std::shared_ptr<const Engine> mixture_from_model(const DynamicMixture& model,
                                                        const std::optional<mixture::Fluid>& fluid,
                                                        const FluidOptions& options) {
  refuse_pure_options(options);
  if (!options.kij.empty()) refuse({"your own model has its own interaction parameters, so leave out `kij`"});
  const mix::ModelTraits traits = MixtureView(model).evaluator({0})->traits;
  MixtureChoice choice{{.label = "own_model", .model_name = {}, .range = traits.range}, model, options.fractions};
  Identity& identity = choice.identity;
  for (std::size_t i = 0; i < model.components(); ++i) {
    identity.components.push_back(i < traits.labels.size() ? traits.labels[i].name : join({"component ", i + 1}));
    identity.molar_masses.push_back(fluid ? fluid->molar_masses()[i] : 0.0);
  }
  choice.fluid = fluid;
  if (!fluid) add_substances(choice);
  return finish_mixture(std::move(choice), {}, options);
}

}  // namespace binodal::detail
