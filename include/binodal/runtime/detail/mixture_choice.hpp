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
#include "binodal/runtime/detail/kij.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"

namespace binodal::detail {

inline bool has_pure_options(const FluidOptions& options) {
  return !(options.Tc.empty() && options.pc.empty() && options.rho_c.empty() && options.acentric.empty() &&
           options.molar_mass.empty() && options.cp.empty() && options.parameters.empty());
}

inline void refuse_pure_options(const FluidOptions& options) {
  if (has_pure_options(options))
    refuse({"the constants and parameters of a mixture's components are changed in its `model_file`"});
}

inline void require_one_model(const FluidOptions& options) {
  if (!options.model.empty() && !options.model_file.empty()) refuse({"give a `model` or a `model_file`, not both"});
}

inline bool names_mixture(std::string_view fluid, const FluidOptions& options) {
  if (fluid.empty()) return !options.model_file.empty() && is_mixture_file(options.model_file);
  // Beside constants of the user's own, the name is only a label.
  return fluid.find_first_of(",:=") != std::string_view::npos && options.Tc.empty() && options.pc.empty() &&
         known_substance(fluid) == nullptr;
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

/// What every mixture gets, whatever its model comes from. The `composition` is of the model's components.
inline std::shared_ptr<const Engine> finish_mixture(MixtureChoice choice, const Composition& composition,
                                                    const FluidOptions& options) {
  Identity& identity = choice.identity;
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
  return std::make_shared<const MixtureEngine>(std::move(choice));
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

inline std::shared_ptr<const Engine> finish_built_in(Identity identity, AnyMixture any, Composition composition,
                                                     const FluidOptions& options) {
  any.model = mixture_model_name(any.model);
  if (!composition.shares.empty())
    static_cast<void>(mixture::Fractions(composition.shares).checked(any.components.size()));
  set_kij(any, composition, options, identity.notices);
  identity.listing = drop_absent(any, composition);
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
  return finish_mixture(std::move(choice), composition, options);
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

inline std::shared_ptr<const Engine> mixture_by_names(const Composition& composition, const FluidOptions& options) {
  refuse_pure_options(options);
  if (composition.names.empty()) refuse({"a mixture needs at least one component"});
  std::vector<Substance> present;
  for (std::size_t i = 0; i < composition.names.size(); ++i) {
    const Substance& fluid = substance(composition.names[i]);
    if (composition.is_present(i)) present.push_back(fluid);
  }
  Identity identity;
  const std::string name =
      options.model.empty() ? default_mixture_model(present, options, identity.notices) : options.model;
  AnyMixture any = mixture_named(name == "reference" ? gerg_name : name, present);
  // Those at zero need no equation, but they count in a list of kij.
  for (std::size_t i = 0; i < composition.names.size(); ++i) {
    if (composition.is_present(i)) continue;
    const Component absent{composition.names[i], substance(composition.names[i]).molar_mass};
    any.components.insert(any.components.begin() + static_cast<std::ptrdiff_t>(i), absent);
  }
  identity.label = label_of(any.model, joined(composition.names, "+"));
  identity.short_label = short_label_of(any.model, composition);
  return finish_built_in(std::move(identity), any, composition, options);
}

/// A `composition` without names is of all components of the file.
inline std::shared_ptr<const Engine> mixture_from_file(const MixtureFile& file, const std::string& label,
                                                       const Composition& composition, const FluidOptions& options) {
  refuse_pure_options(options);
  Identity identity{.label = label, .model_name = {}, .range = file.range};
  if (!file.source.empty()) identity.citations.push_back({"the parameters", file.source});
  return finish_built_in(std::move(identity),
                         composition.names.empty() ? file.mixture : part_of(file.mixture, composition.names),
                         composition, options);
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
  return finish_mixture(std::move(choice), settled({}, options), options);
}

}  // namespace binodal::detail
