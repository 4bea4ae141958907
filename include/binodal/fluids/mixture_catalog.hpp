// The built-in mixture models by name, for programs that choose one at run time.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "binodal/fluids/any_mixture.hpp"
#include "binodal/fluids/detail/mixture_entries.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/models/cpa.hpp"
#include "binodal/mixtures/models/cubic.hpp"
#include "binodal/mixtures/models/dieterici_family.hpp"
#include "binodal/mixtures/models/gerg2008.hpp"
#include "binodal/mixtures/models/guevara.hpp"
#include "binodal/mixtures/models/pc_saft.hpp"
#include "binodal/mixtures/models/shifted_cubic.hpp"

namespace binodal {

inline constexpr std::string_view gerg_name = "gerg-2008";  ///< In `AnyMixture::model`

namespace detail {

inline constexpr std::tuple mixture_catalog{
    MixtureEntry<mixture::RedlichKwong>(mixture::CubicFamily::redlich_kwong),
    MixtureEntry<mixture::SoaveRedlichKwong>(mixture::CubicFamily::redlich_kwong),
    MixtureEntry<mixture::PengRobinson>(mixture::CubicFamily::peng_robinson),
    MixtureEntry<mixture::SoaveRedlichKwongShifted>(mixture::CubicFamily::redlich_kwong),
    MixtureEntry<mixture::PengRobinsonShifted>(mixture::CubicFamily::peng_robinson),
    MixtureEntry<mixture::SoaveRedlichKwongTwu>(mixture::CubicFamily::redlich_kwong),
    MixtureEntry<mixture::PengRobinsonTwu>(mixture::CubicFamily::peng_robinson),
    MixtureEntry<mixture::VanDerWaals>(),
    MixtureEntry<mixture::CarnahanStarlingVanDerWaals>(),
    MixtureEntry<mixture::DietericiCarnahanStarling>(),
    MixtureEntry<mixture::Guevara>(),
    MixtureEntry<mixture::PcSaft, PcSaft>(),
    MixtureEntry<mixture::PcSaft>(),
    MixtureEntry<mixture::Cpa>(mixture::CubicFamily::cpa),
    MixtureEntry<mixture::PcSaftPolar>(),
    GergEntry<>(),
    MultiFluidEntry<>(),
    FormulaEntry<>()};

inline constexpr auto mixture_kinds =
    std::apply([](const auto&... entry) { return std::array{entry.kind...}; }, mixture_catalog);

inline const MixtureKind& mixture_kind(std::string_view typed) {
  std::vector<std::string_view> names;
  names.reserve(mixture_kinds.size());
  for (const MixtureKind& kind : mixture_kinds) names.push_back(kind.label.name);
  return mixture_kinds[find_name(name_key(typed) == "gerg" ? gerg_name : typed, names, "mixture model")];
}

/// The name as the catalog spells it.
inline std::string_view mixture_model_name(std::string_view typed) { return mixture_kind(typed).label.name; }

template <class Use>
void with_mixture_entry(std::string_view typed, const Use& use) {
  const std::string_view name = mixture_model_name(typed);
  std::apply([&](const auto&... entry) { ((entry.kind.label.name == name ? use(entry) : void()), ...); },
             mixture_catalog);
}

/// Throws unless the model of `any` takes the parameters of pairs that it has.
inline void require_fitting_pairs(const AnyMixture& any) {
  const MixtureKind& kind = mixture_kind(any.model);
  if (kind.pairs != PairKind::kij && !any.kij.empty())
    fail(ErrorCode::invalid_input, {kind.label.name, " has its own binary parameters, and takes no kij"});
  if (!kind.family && !any.energies.empty())
    fail(ErrorCode::invalid_input, {"only the cubics and CPA take the energies of pairs"});
  if (kind.pairs != PairKind::multi_fluid && !any.pairs.empty())
    fail(ErrorCode::invalid_input, {"only the multi-fluid model takes reducing parameters"});
  if (kind.pairs != PairKind::formula && any.formula)
    fail(ErrorCode::invalid_input, {kind.label.name, " takes no formula"});
  if (!any.kij_slopes.empty() && (!kind.takes_slopes || any.mixing))
    fail(ErrorCode::invalid_input,
         {"a kij depends on T only in CPA, in PC-SAFT, and in the cubics with van der Waals's rule"});
  if (!kind.takes_bonds && !any.bonds.empty())
    fail(ErrorCode::invalid_input, {"only PC-SAFT takes the bonds of pairs"});
  if (any.mixing && !kind.takes_mixing_rule)
    fail(ErrorCode::invalid_input, {"only the cubics take a `mixing` rule, and ", kind.label.name, " is none"});
  if (any.mixing && !any.energies.empty())
    fail(ErrorCode::invalid_input, {"a cubic with an excess Gibbs energy takes no energies of pairs"});
  PairFactors(any.kij, any.components.size(), any.energies, 1.0, any.kij_slopes);
  require_distinct_pairs(any.bonds, any.components.size());
  if (any.mixing) require_distinct_pairs(any.mixing->nrtl, any.components.size());
  require_distinct_pairs(any.pairs, any.components.size());
}

/// Whether the model of `any` has kij.
inline bool has_kij(const AnyMixture& any) {
  const bool is_huron_vidal = any.mixing && any.mixing->rule == mixture::MixingRule::huron_vidal;
  return mixture_kind(any.model).pairs == PairKind::kij && !is_huron_vidal;
}

/// A model with what it brings of its own.
struct BuiltMixture {
  DynamicMixture equation;
  std::vector<IdealGas> ideal_gases = {};
  std::vector<double> molar_masses = {};
};

template <std::same_as<AnyMixture> Any>
BuiltMixture built_mixture(const Any& any) {
  require_fitting_pairs(any);
  std::optional<BuiltMixture> result;
  with_mixture_entry(any.model, [&](const auto& entry) {
    if constexpr (requires { entry.build_with_rule(any); }) {
      if (any.mixing) result.emplace(BuiltMixture{entry.build_with_rule(any)});
    }
    if (result) return;
    auto model = entry.build(any);
    if constexpr (declares_ideal_gases<decltype(model)>) {
      result.emplace(BuiltMixture{model, model.ideal_gases(), model.molar_masses()});
    } else {
      result.emplace(BuiltMixture{std::move(model)});
    }
  });
  return result.value();
}

}  // namespace detail

/// Every built-in model that has a mixture.
inline std::vector<ModelName> mixture_model_names() {
  std::vector<ModelName> names;
  names.reserve(detail::mixture_kinds.size());
  for (const detail::MixtureKind& kind : detail::mixture_kinds) {
    if (kind.pairs != detail::PairKind::formula) names.push_back(kind.label);
  }
  return names;
}

/// The mixture model of this name for these substances, with every kij zero. Like the next, it is a template only so
/// that files which never call it do not compile every model.
template <std::same_as<Substance> Constants = Substance>
AnyMixture mixture_named(std::string_view model, const std::vector<Constants>& fluids) {
  AnyMixture any{std::string(detail::mixture_model_name(model)), {}};
  detail::with_mixture_entry(model, [&](const auto& entry) {
    for (const Substance& fluid : fluids) any.components.push_back(entry.component_of(fluid));
  });
  return any;
}

/// Throws unless the parts of `any` fit together.
template <std::same_as<AnyMixture> Any>
DynamicMixture dynamic_mixture(const Any& any) {
  return detail::built_mixture(any).equation;
}

#ifdef BINODAL_SEPARATE_RUNTIME
extern template AnyMixture mixture_named(std::string_view, const std::vector<Substance>&);
extern template detail::BuiltMixture detail::built_mixture(const AnyMixture&);
#endif

/// The kij, in their order. One alone is called `kij`, and several `k_1_2`, `k_1_3` and so on. A fit keeps them between
/// -1 and 1. GERG-2008, the multi-fluid model and the rule of Huron and Vidal have none.
inline std::vector<Parameter> kij_parameters(const AnyMixture& any) {
  std::vector<Parameter> parameters;
  const std::size_t count = detail::has_kij(any) ? any.components.size() : 0;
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
