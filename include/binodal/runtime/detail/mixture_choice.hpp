// From names, a model file or the user's own model, with the options, to the engine of a mixture.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/mixture_file.hpp"
#include "binodal/runtime/detail/default_model.hpp"
#include "binodal/runtime/detail/fit_origin.hpp"
#include "binodal/runtime/detail/mixing_choice.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"

namespace binodal::detail {

inline bool has_pure_options(const FluidOptions& options) {
  return !(options.Tc.empty() && options.pc.empty() && options.rho_c.empty() && options.acentric.empty() &&
           options.molar_mass.empty() && options.cp.empty() && options.parameters.empty());
}

/// The multi-fluid model and NRTL take the parameters of their pairs, and a formula its own.
inline void refuse_pure_options(FluidOptions options, bool takes_parameters) {
  if (takes_parameters) options.parameters.clear();
  if (has_pure_options(options))
    refuse({"the constants and parameters of a mixture's components are changed in its `model_file`"});
}

inline void require_one_model(const FluidOptions& options) {
  if (!options.model.empty() && has_model_file(options)) refuse({"give a `model` or a `model_file`, not both"});
  if (has_formula(options) && (!options.model.empty() || has_model_file(options)))
    refuse({"a `formula` is the model, so leave out `model` and `model_file`"});
  if (!has_formula(options) && !(options.formula.max_density.empty() && options.formula.parameters.empty()))
    refuse({"`max_density` belongs to a `formula`, and none is given"});
}

/// What stands for the model file in messages.
inline std::string model_file_name(const FluidOptions& options) {
  return options.model_file.empty() ? "model file" : options.model_file.string();
}

inline std::string model_file_text(const FluidOptions& options) {
  return options.model_text.empty() ? read_bytes(options.model_file, max_json_bytes) : options.model_text;
}

inline bool names_mixture(std::string_view fluid, const FluidOptions& options) {
  if (fluid.empty() && !options.model_text.empty())
    return is_mixture_text(options.model_text, model_file_name(options));
  if (fluid.empty()) return !options.model_file.empty() && is_mixture_file(options.model_file);
  // Beside constants of the user's own, the name is only a label.
  return (fluid.find_first_of(",:=") != std::string_view::npos || is_blend(fluid)) && options.Tc.empty() &&
         options.pc.empty() && known_substance(fluid) == nullptr;
}

/// Gives the components that are built-in substances their ideal gases, and their molar masses where those are missing.
/// An ideal gas from the parameter files comes first.
inline void add_substances(MixtureChoice& choice, const FluidOptions& options) {
  Identity& identity = choice.identity;
  for (std::size_t i = 0; i < identity.components.size(); ++i) {
    const std::optional<IdealGas> from_files = file_ideal_gas(options, identity.components[i], identity);
    if (from_files && choice.ideal_gases.size() == i) choice.ideal_gases.push_back(*from_files);
    const Substance* known = known_substance(identity.components[i]);
    if (known == nullptr) continue;
    if (!(identity.molar_masses[i] > 0.0)) identity.molar_masses[i] = known->molar_mass;
    if (choice.ideal_gases.size() == i) choice.ideal_gases.push_back(ideal_gas(*known));
    identity.citations.push_back({"the constants of " + identity.components[i], substance_citation(known->name)});
  }
}

/// What every mixture gets, whatever its model comes from. The `composition` is of the model's components.
inline void set_composition(Identity& identity, const Composition& composition, const FluidOptions& options) {
  for (std::size_t i = 0; i < identity.components.size(); ++i) {
    if (identity.molar_masses[i] > 0.0) continue;
    if (options.fractions == Basis::mass || options.basis == Basis::mass || composition.basis == Basis::mass)
      refuse({"the molar mass of ", identity.components[i], " is not known"});
    identity.molar_masses[i] = not_a_number;
  }
  if (!composition.shares.empty()) {
    identity.z = composition.basis == Basis::mass
                     ? mixture::mole_fractions(composition.shares, identity.molar_masses)
                     : mixture::Fractions(composition.shares).checked(identity.components.size());
  }
  if (identity.listing) {
    Listing& listing = *identity.listing;
    listing.z = listing.spread(identity.z);
    for (std::size_t i = 0; i < listing.places.size(); ++i)
      listing.molar_masses[listing.places[i]] = identity.molar_masses[i];
  }
  identity.notices.insert(identity.notices.begin(), composition.notices.begin(), composition.notices.end());
}

/// Takes the components at zero out of `any` and the `composition`, so that they can change nothing.
inline std::optional<Listing> drop_absent(AnyMixture& any, Composition& composition) {
  Listing listing{names_in(any), {}, {}, {}};
  std::vector<std::string> present;
  for (std::size_t i = 0; i < any.components.size(); ++i) {
    listing.molar_masses.push_back(any.components[i].molar_mass);
    if (!composition.is_present(i)) continue;
    listing.places.push_back(i);
    present.push_back(any.components[i].fluid);
  }
  if (present.size() == any.components.size()) return std::nullopt;
  any = part_of(any, present);
  std::erase(composition.shares, 0.0);
  return listing;
}

/// With `is_refitted`, a multi-fluid model takes estimates in place of its poor pairs.
inline std::shared_ptr<const Engine> finish_built_in(Identity identity, AnyMixture any, Composition composition,
                                                     FluidOptions options, bool is_refitted = false) {
  const MixtureKind& kind = mixture_kind(any.model);
  any.model = kind.label.name;
  set_mixing(any, options);
  options.parameters = set_slopes(any, options.parameters);
  refuse_pure_options(options, kind.pairs == PairKind::multi_fluid || any.formula || any.mixing);
  if (!composition.shares.empty())
    static_cast<void>(mixture::Fractions(composition.shares).checked(any.components.size()));
  set_kij(any, composition, options, identity);
  if (any.formula) any.formula = with_settings(*any.formula, options.parameters, 0.0);
  if (any.mixing) set_excess_parameters(any, options, identity);
  if (!any.formula && !(any.mixing && any.mixing->formula)) identity.listing = drop_absent(any, composition);
  const bool is_multi_fluid = kind.pairs == PairKind::multi_fluid;
  const std::vector<Multiparameter> equations = is_multi_fluid ? equations_of(any) : std::vector<Multiparameter>();
  if (is_multi_fluid) {
    complete_pairs(any, equations, is_refitted);
    for (const Setting& setting : options.parameters) set_pair_parameter(any, setting);
    describe_multi_fluid(any, identity);
  }
  const BuiltMixture built = built_mixture(any);
  identity.model_name = any.model;
  identity.components = names_in(any);
  for (const Component& component : any.components) {
    identity.molar_masses.push_back(component.molar_mass);
    const Substance* fluid = known_substance(component.fluid);
    if (any.model == "pc-saft" && fluid != nullptr && fluid->forms_hydrogen_bonds)
      identity.notices.push_back(bonds_notice(fluid->name));
  }
  identity.citations.insert(identity.citations.begin(),
                            kind.citation.empty() ? model_citation(*any.components.front().model)
                                                  : Citation{"the model " + any.model, std::string(kind.citation)});
  MixtureChoice choice{.identity = std::move(identity),
                       .equation = built.equation,
                       .fractions = options.fractions,
                       .built_in = std::make_shared<const AnyMixture>(any),
                       .ideal_gases = built.ideal_gases,
                       .is_blend = !composition.blend.empty()};
  Identity& known = choice.identity;
  if (built.ideal_gases.empty()) {
    add_substances(choice, options);
  } else {
    known.molar_masses = built.molar_masses;
  }
  set_composition(known, composition, options);
  if (known.range == ValidRange()) {
    known.range = is_multi_fluid && !known.z.empty() ? mean_range(equations, known.z)
                                                     : MixtureView(built.equation).evaluator({0})->traits.range;
  }
  note_unused_files(options, known);
  choice.poor_pairs = poor_pairs_of(any);
  return std::make_shared<const MixtureEngine>(std::move(choice));
}

/// A long label names only the two components that there is most of.
inline std::string short_label_of(const std::string& model, const Composition& composition) {
  constexpr std::size_t longest = 40;
  const std::vector<std::string>& names = composition.names;
  if (names.size() <= 3 || joined(names, "+").size() <= longest) return {};
  std::vector<std::size_t> order(names.size());
  std::iota(order.begin(), order.end(), 0);
  const auto is_more = [&](std::size_t i, std::size_t j) {
    return std::pair(composition.shares[i], j) > std::pair(composition.shares[j], i);
  };
  if (!composition.shares.empty()) std::sort(order.begin(), order.end(), is_more);
  return label_of(model, join({names[order[0]], "+", names[order[1]], "+", names.size() - 2, "_more"}));
}

/// A component of this `model`, which is a built-in substance or a fluid file. One at zero needs no equation, but it
/// counts in a list of kij.
inline Component component_named(const std::string& model, const std::string& name, bool is_present) {
  if (!is_fluid_file_name(name)) {
    const Substance& fluid = substance(name);
    return is_present ? mixture_named(model, std::vector{fluid}).components.front() : Component{name, fluid.molar_mass};
  }
  if (mixture_kind(model).pairs != PairKind::multi_fluid)
    refuse({"only the `model` reference mixes the equation of a fluid file, such as ", name});
  const Multiparameter equation = read_fluid_file(name);
  const std::string& own_name = equation.parameters().name;
  return {own_name.empty() ? name : plain_name(own_name), equation.molar_mass(), equation};
}

/// Whether any two of the components that are present have poor published values.
inline bool has_poor_pair(const Composition& composition) {
  const std::vector<std::string>& names = composition.names;
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (std::size_t j = i + 1; j < names.size(); ++j) {
      if (composition.is_present(i) && composition.is_present(j) && is_poor_pair(names[i], names[j])) return true;
    }
  }
  return false;
}

/// Says which components of a polar model have no built-in moments, since some of those may be polar too.
inline void note_missing_moments(const AnyMixture& any, Identity& identity) {
  std::vector<std::string> plain;
  for (const Component& component : any.components) {
    const PcSaftPolar* model = component.model ? component.model->get_if<PcSaftPolar>() : nullptr;
    if (model != nullptr && model->parameters().dipole == 0.0 && model->parameters().quadrupole == 0.0)
      plain.push_back(component.fluid);
  }
  if (plain.empty()) return;
  identity.notices.push_back({NoticeCode::default_model, join({any.model, " has no moments for ", joined(plain, ", "),
                                                               "; `parameter_files` can give them"})});
}

inline std::shared_ptr<const Engine> mixture_by_names(Composition composition, FluidOptions options) {
  if (composition.names.empty()) refuse({"a mixture needs at least one component"});
  Identity identity;
  std::string model =
      options.model.empty() ? default_mixture_model(composition, options, identity.notices) : options.model;
  const bool wants_refitted = model == join({"reference", refitted_mark});
  if (wants_refitted) model.resize(model.size() - refitted_mark.size());
  const bool is_from_files = takes_file_substances(options);
  AnyMixture any{std::string(is_from_files ? polar_name : mixture_model_name(model)), {}};
  for (std::size_t i = 0; i < composition.names.size(); ++i) {
    if (is_from_files && (composition.is_present(i) || options.read_files->has(composition.names[i]))) {
      const FileSubstance found = file_substance(options, composition.names[i], identity);
      any.components.push_back({found.name, found.molar_mass, found.model});
      continue;
    }
    const Component& added =
        any.components.emplace_back(component_named(model, composition.names[i], composition.is_present(i)));
    if (added.fluid != composition.names[i] &&
        std::count(composition.names.begin(), composition.names.end(), added.fluid) > 0)
      refuse({"`fluid` names ", added.fluid, " twice"});
    composition.names[i] = added.fluid;
  }
  if (!is_from_files) note_missing_moments(any, identity);
  const bool is_refitted = wants_refitted && has_poor_pair(composition);
  std::string shown = join({any.model, is_refitted ? refitted_mark : ""});
  if (!options.mixing.empty())
    shown += join({"+", mixing_rule_names.at(static_cast<std::size_t>(mixing_rule_named(options.mixing)))});
  identity.label = label_of(shown, composition.blend.empty() ? joined(composition.names, "+") : composition.blend);
  if (composition.blend.empty()) identity.short_label = short_label_of(shown, composition);
  return finish_built_in(std::move(identity), any, composition, options, is_refitted);
}

/// The names of its components are only labels, unless they are those of built-in substances.
inline std::shared_ptr<const Engine> mixture_from_formula(const Composition& composition, const FluidOptions& options) {
  require_components(composition.names.size());
  AnyMixture any{std::string(formula_name.name), {}};
  std::vector<Substance> fluids;
  for (const std::string& name : composition.names) {
    const Substance* known = known_substance(name);
    fluids.push_back(known != nullptr ? *known : Substance());
    any.components.push_back({name, fluids.back().molar_mass});
  }
  any.formula = completed(with_settings(options.formula, options.parameters, 0.0), fluids, true);
  return finish_built_in({.label = label_of(any.model, joined(composition.names, "+")), .model_name = {}}, any,
                         composition, options);
}

/// A `composition` without names is of all components of the file.
inline std::shared_ptr<const Engine> mixture_from_file(const MixtureFile& file, const std::string& label,
                                                       const Composition& composition, const FluidOptions& options) {
  Identity identity{.label = label, .model_name = {}, .range = file.range};
  identity.fit = origin_of(file.fit, options, std::make_shared<const AnyMixture>(file.mixture));
  if (!file.source.empty()) identity.citations.push_back({"the parameters", file.source});
  return finish_built_in(std::move(identity),
                         composition.names.empty() ? file.mixture : part_of(file.mixture, composition.names),
                         composition, options);
}

/// `fluid` has the ideal-gas parts, if the user brings them.
inline std::shared_ptr<const Engine> mixture_from_model(const DynamicMixture& model,
                                                        const std::optional<mixture::Fluid>& fluid,
                                                        const FluidOptions& options) {
  refuse_pure_options(options, false);
  if (!options.kij.empty()) refuse({"your own model has its own interaction parameters, so leave out `kij`"});
  if (!options.mixing.empty() || !options.excess_gibbs.text.empty())
    refuse({"your own model has its own mixing rule, so leave out `mixing` and `excess_gibbs`"});
  const mix::ModelTraits traits = MixtureView(model).evaluator({0})->traits;
  MixtureChoice choice{{.label = "own_model", .model_name = {}, .range = traits.range}, model, options.fractions};
  Identity& identity = choice.identity;
  for (std::size_t i = 0; i < model.components(); ++i) {
    identity.components.push_back(i < traits.labels.size() ? traits.labels[i].name : join({"component ", i + 1}));
    identity.molar_masses.push_back(fluid ? fluid->molar_masses()[i] : 0.0);
  }
  choice.fluid = fluid;
  if (!fluid) add_substances(choice, options);
  note_unused_files(options, identity);
  set_composition(identity, settled({}, options), options);
  return std::make_shared<const MixtureEngine>(std::move(choice));
}

}  // namespace binodal::detail
