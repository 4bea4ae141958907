// The pairs of a multi-fluid model as a caller sets them, and what should be said of them.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "binodal/fluids/detail/pair_parameters.hpp"
#include "binodal/runtime/detail/kij.hpp"
#include "binodal/runtime/detail/settings.hpp"

namespace binodal::detail {

/// The two components of a `setting`, as in gamma_T=1.02 for a binary or in R32:R125.gamma_T=1.02.
inline std::array<std::size_t, 2> places_of(const AnyMixture& any, const Setting& setting) {
  const std::size_t dot = setting.name.rfind('.');
  const std::size_t count = any.components.size();
  if (dot == std::string::npos && count != 2)
    refuse(
        {"among ", count, " fluids a parameter names its pair, as in A:B.gamma_T, but '", setting.name, "' does not"});
  return dot == std::string::npos ? std::array<std::size_t, 2>{0, 1} : places_in(any, setting.name.substr(0, dot));
}

/// The one among the `members` of a pair that a `setting` names.
template <class Member, std::size_t count>
const Member& member_of(const std::array<Member, count>& members, const Setting& setting) {
  std::vector<std::string_view> names;
  names.reserve(count);
  for (const Member& member : members) names.emplace_back(member.name);
  return members.at(find_name(setting.name.substr(setting.name.rfind('.') + 1), names, "parameter"));
}

/// A beta is of the two fluids in the order that is written.
inline void set_pair_parameter(AnyMixture& any, const Setting& setting) {
  const auto [i, j] = places_of(any, setting);
  const PairMember& named = member_of(pair_members, setting);
  mixture::Pair& stored = any.pairs.at(pair_place(i, j, any.components.size()));
  mixture::Pair pair = i < j ? stored : stored.reversed();
  pair.*named.member = parse_value(setting.value.text(), Dimension::none);
  if (named.member == &mixture::Pair::F && pair.departure.empty())
    refuse({"the pair ", pair_name(any, i, j), " has no departure function for F to scale"});
  if (!pair.source.starts_with("given")) pair.source = "given; its other values: " + pair.source;
  pair.is_estimated = false;
  stored = i < j ? pair : pair.reversed();
}

/// Whether the published values of two fluids are known to give poor solubilities.
inline bool is_poor_pair(const std::string& first, const std::string& second) {
  return mixture::estimated_pair(first, second) && mixture::published_pair(first, second);
}

/// The pairs of `any` that have such values. GERG-2008 has them also for all pairs with water or with helium.
inline std::vector<std::array<std::size_t, 2>> poor_pairs_of(const AnyMixture& any) {
  std::vector<std::array<std::size_t, 2>> poor;
  const std::vector<std::string> names = names_in(any);
  const bool is_gerg = mixture_kind(any.model).pairs == PairKind::fixed;
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (std::size_t j = i + 1; j < names.size() && (is_gerg || !any.pairs.empty()); ++j) {
      const auto has = [&](const char* fluid) {
        return plain_name(names[i]) == fluid || plain_name(names[j]) == fluid;
      };
      const bool is_kept = is_gerg || any.pairs[pair_place(i, j, names.size())].source ==
                                          mixture::published_pair(names[i], names[j]).value_or(mixture::Pair{}).source;
      if (is_kept && ((is_gerg && (has("water") || has("helium"))) || is_poor_pair(names[i], names[j])))
        poor.push_back({i, j});
    }
  }
  return poor;
}

/// The mean of the components' ranges, by their mole fractions `z`.
inline ValidRange mean_range(const std::vector<Multiparameter>& equations, const std::vector<double>& z) {
  ValidRange mean{0.0, 0.0, 0.0};
  for (std::size_t i = 0; i < equations.size(); ++i) {
    const ValidRange& own = equations[i].valid_range();
    mean = {mean.T_min + z[i] * own.T_min, mean.T_max + z[i] * own.T_max, mean.p_max + z[i] * own.p_max};
  }
  return mean;
}

/// Adds the sources of the equations and of the pairs, and the notices of those that are estimated.
inline void describe_multi_fluid(const AnyMixture& any, Identity& identity) {
  for (const Component& component : any.components) {
    const std::string subject = "the equation of " + component.fluid;
    if (component.model) {
      identity.citations.push_back({subject, "its own, from a fluid file"});
    } else if (find_row(reference_table, plain_name(component.fluid)) != nullptr) {
      identity.citations.push_back({subject, substance_citation(plain_name(component.fluid))});
    } else {
      identity.citations.push_back({"the constants of " + component.fluid, substance_citation(component.fluid)});
      identity.notices.push_back(
          {NoticeCode::unfit_model, component.fluid + " has no reference equation, and gets that of nitrogen, scaled "
                                                      "to its critical point; that is good only for a small share"});
    }
  }
  std::vector<std::string> estimated;
  for (const mixture::Pair& pair : any.pairs) {
    const std::string name = pair_name(any, pair.first, pair.second);
    identity.citations.push_back({"the pair " + name, pair.source});
    if (pair.is_estimated) estimated.push_back(name);
  }
  if (estimated.empty()) return;
  identity.notices.push_back(
      {NoticeCode::estimated_pair, join({any.model, ": the parameters are estimated for ", listed_pairs(estimated),
                                         ", so a solubility may be far off; fit them, or give them as `parameters`"})});
}

}  // namespace binodal::detail
