// The built-in mixture models by name, for programs that choose one at run time.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "binodal/fluids/catalog.hpp"
#include "binodal/fluids/mixture_recipes.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/models/cpa.hpp"
#include "binodal/mixtures/models/cubic.hpp"
#include "binodal/mixtures/models/dieterici_family.hpp"
#include "binodal/mixtures/models/gerg2008.hpp"
#include "binodal/mixtures/models/guevara.hpp"
#include "binodal/mixtures/models/pc_saft.hpp"
#include "binodal/mixtures/models/shifted_cubic.hpp"

namespace binodal {

/// One substance of an `AnyMixture`.
struct Component {
  std::string fluid;                   ///< Its name
  double molar_mass = 0.0;             ///< kg/mol, or zero if it is not known
  std::optional<AnyModel> model = {};  ///< Its own equation; none in GERG-2008, which goes by the name
};

/// A built-in mixture as plain data. `dynamic_mixture` readies it for the solvers.
struct AnyMixture {
  std::string model;  ///< One of `mixture_model_names()`, and but for GERG-2008 that of each component's equation
  std::vector<Component> components;  ///< In the order of the mole fractions
  mixture::Kij kij = {};              ///< Their upper triangle, row by row; empty if all are zero.
};

inline constexpr std::string_view gerg_name = "gerg-2008";  ///< In `AnyMixture::model`

namespace detail {

template <class Mixed, class Pure = typename Mixed::Pure>
struct MixtureEntry {
  static constexpr ModelName label = std::get<Entry<Pure>>(catalog);
};

inline constexpr std::tuple<
    MixtureEntry<mixture::RedlichKwong>, MixtureEntry<mixture::SoaveRedlichKwong>, MixtureEntry<mixture::PengRobinson>,
    MixtureEntry<mixture::SoaveRedlichKwongShifted>, MixtureEntry<mixture::PengRobinsonShifted>,
    MixtureEntry<mixture::SoaveRedlichKwongTwu>, MixtureEntry<mixture::PengRobinsonTwu>,
    MixtureEntry<mixture::VanDerWaals>, MixtureEntry<mixture::CarnahanStarlingVanDerWaals>,
    MixtureEntry<mixture::DietericiCarnahanStarling>, MixtureEntry<mixture::Guevara>,
    MixtureEntry<mixture::PcSaft, PcSaft>, MixtureEntry<mixture::PcSaft>, MixtureEntry<mixture::Cpa>>
    mixture_catalog{};

}  // namespace detail

/// Every built-in model that has a mixture.
inline std::vector<ModelName> mixture_model_names() {
  return std::apply(
      [](const auto&... entry) {
        return std::vector<ModelName>{entry.label..., {gerg_name, "the reference equation of natural gases"}};
      },
      detail::mixture_catalog);
}

namespace detail {

/// The name as the catalog spells it.
inline std::string_view mixture_model_name(std::string_view typed) {
  if (name_key(typed) == "gerg") return gerg_name;
  std::vector<std::string_view> names;
  for (const ModelName& entry : mixture_model_names()) names.push_back(entry.name);
  return names[find_name(typed, names, "mixture model")];
}

template <class Use>
void with_mixture_entry(std::string_view name, const Use& use) {
  std::apply([&](const auto&... entry) { ((entry.label.name == name ? use(entry) : void()), ...); }, mixture_catalog);
}

inline mixture::Gerg2008 gerg_of(const AnyMixture& any) {
  if (!any.kij.empty()) fail(ErrorCode::invalid_input, {"GERG-2008 has its own binary parameters, and takes no kij"});
  std::vector<std::string> names;
  names.reserve(any.components.size());
  for (const Component& component : any.components) {
    if (component.model) fail(ErrorCode::invalid_input, {"GERG-2008 has its own equation for each component"});
    names.push_back(component.fluid);
  }
  return mixture::Gerg2008(names);
}

/// A component that has the name of a built-in substance gets its triple point.
inline std::vector<mixture::ComponentLabel> labels_of(const AnyMixture& any) {
  std::vector<mixture::ComponentLabel> labels;
  for (const Component& component : any.components) {
    const Substance* known = known_substance(component.fluid);
    labels.push_back({component.fluid, known != nullptr ? known->T_triple : 0.0});
  }
  return labels;
}

template <class Pure>
std::vector<Pure> pure_models_of(const AnyMixture& any) {
  std::vector<Pure> pure;
  for (const Component& component : any.components) {
    const Pure* model = component.model ? component.model->template get_if<Pure>() : nullptr;
    if (model == nullptr)
      fail(ErrorCode::invalid_input, {"the component '", component.fluid, "' needs a model of the kind ", any.model});
    pure.push_back(*model);
  }
  return pure;
}

}  // namespace detail

/// The mixture model of this name for these substances, with every kij zero. Like the next, it is a template only so
/// that files which never call it do not compile every model.
template <std::same_as<Substance> Constants = Substance>
AnyMixture mixture_named(std::string_view model, const std::vector<Constants>& fluids) {
  AnyMixture any{std::string(detail::mixture_model_name(model)), {}};
  for (const Substance& fluid : fluids) {
    Component& component = any.components.emplace_back(Component{std::string(fluid.name), fluid.molar_mass});
    detail::with_mixture_entry(any.model, [&]<class Mixed, class Pure>(detail::MixtureEntry<Mixed, Pure> /*entry*/) {
      component.model = detail::component_for<Pure>(fluid);
    });
  }
  if (any.model == gerg_name) {
    const std::vector<double> masses = detail::gerg_of(any).molar_masses();
    for (std::size_t i = 0; i < masses.size(); ++i) any.components[i].molar_mass = masses[i];
  }
  return any;
}

/// Throws unless the parts of `any` fit together.
template <std::same_as<AnyMixture> Any>
DynamicMixture dynamic_mixture(const Any& any) {
  std::optional<DynamicMixture> result;
  detail::with_mixture_entry(detail::mixture_model_name(any.model),
                             [&]<class Mixed, class Pure>(detail::MixtureEntry<Mixed, Pure> /*entry*/) {
                               Mixed model(detail::pure_models_of<Pure>(any), any.kij);
                               model.label_components(detail::labels_of(any));
                               result.emplace(std::move(model));
                             });
  return result ? *result : DynamicMixture(detail::gerg_of(any));
}

#ifdef BINODAL_SEPARATE_RUNTIME
extern template AnyMixture mixture_named(std::string_view, const std::vector<Substance>&);
extern template DynamicMixture dynamic_mixture(const AnyMixture&);
#endif

/// The kij, in their order. One alone is called `kij`, and several `k_1_2`, `k_1_3` and so on. A fit keeps them between
/// -1 and 1. GERG-2008 has none.
inline std::vector<Parameter> kij_parameters(const AnyMixture& any) {
  std::vector<Parameter> parameters;
  const std::size_t count = detail::mixture_model_name(any.model) == gerg_name ? 0 : any.components.size();
  for (std::size_t i = 1; i <= count; ++i) {
    for (std::size_t j = i + 1; j <= count; ++j) {
      const double value = parameters.size() < any.kij.size() ? any.kij[parameters.size()] : 0.0;
      parameters.push_back({count == 2 ? "kij" : detail::join({"k_", i, "_", j}), value, "", std::min(value, -1.0),
                            std::max(value, 1.0)});
    }
  }
  return parameters;
}

}  // namespace binodal
