// The kij of a mixture, as a caller writes them, and the part of a mixture that has only some of its components.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "binodal/fluids/mixture_catalog.hpp"
#include "binodal/runtime/detail/composition.hpp"
#include "binodal/runtime/detail/sources.hpp"

namespace binodal::detail {

inline std::vector<std::string> names_in(const AnyMixture& any) {
  std::vector<std::string> names;
  names.reserve(any.components.size());
  for (const Component& component : any.components) names.push_back(component.fluid);
  return names;
}

inline std::size_t place_in(const AnyMixture& any, const std::string& name) {
  const std::vector<std::string> names = names_in(any);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (plain_name(names[i]) == fluid_meant(name)) return i;
  }
  return find_name(name, {names.begin(), names.end()}, "component");
}

/// The place of a pair among the kij of `count` components.
inline std::size_t pair_place(std::size_t i, std::size_t j, std::size_t count) {
  const auto [low, high] = std::minmax(i, j);
  return low * (2 * count - low - 3) / 2 + high - 1;
}

/// The named components of a mixture, in the order of the `names`.
inline AnyMixture part_of(const AnyMixture& whole, const std::vector<std::string>& names) {
  AnyMixture part{whole.model, {}};
  std::vector<std::size_t> places;
  for (const std::string& name : names) {
    const std::size_t place = place_in(whole, name);
    if (std::find(places.begin(), places.end(), place) != places.end()) refuse({"`fluid` names ", name, " twice"});
    places.push_back(place);
    part.components.push_back(whole.components[place]);
  }
  if (!whole.kij.empty()) PairFactors(whole.kij, whole.components.size());
  for (std::size_t i = 0; i < places.size() && !whole.kij.empty(); ++i) {
    for (std::size_t j = i + 1; j < places.size(); ++j)
      part.kij.push_back(whole.kij[pair_place(places[i], places[j], whole.components.size())]);
  }
  return part;
}

/// Sets the kij that are `given`, by their order or by their pairs.
inline void set_given_kij(AnyMixture& any, const std::vector<Measure>& given) {
  const std::size_t count = any.components.size();
  for (std::size_t k = 0; k < given.size(); ++k) {
    if (given.front().text().find('=') == std::string::npos) {
      if (given.size() != any.kij.size())
        refuse({count, " fluids have ", any.kij.size(), " kij, not ", given.size(),
                "; or name each pair, as in methane:ethane=0.01"});
      any.kij[k] = parse_value(given[k].text(), Dimension::none);
      continue;
    }
    const auto [pair, value] = parse_setting(given[k].text());
    const std::size_t colon = contains(pair, ":") ? pair.find(':') : pair.find_first_of("/+");
    if (colon == std::string::npos) refuse({"'", given[k].text(), "' must have the form A:B=VALUE"});
    const std::size_t i = place_in(any, pair.substr(0, colon));
    const std::size_t j = place_in(any, pair.substr(colon + 1));
    if (i == j) refuse({"a kij is between two different fluids"});
    any.kij[pair_place(i, j, count)] = parse_value(value.text(), Dimension::none);
  }
}

/// Gives every pair a kij, and adds a notice of those in the `composition` that are zero for want of a value.
inline void set_kij(AnyMixture& any, const Composition& composition, const FluidOptions& options,
                    std::vector<Notice>& notices) {
  if (any.model == gerg_name) {
    if (!options.kij.empty())
      notices.push_back(
          {NoticeCode::ignored_option, "gerg-2008 has its own binary parameters, so `kij` is not for it"});
    return;
  }
  const std::size_t count = any.components.size();
  if (!any.kij.empty()) PairFactors(any.kij, count);
  any.kij.resize(count * (count - 1) / 2, not_a_number);
  set_given_kij(any, options.kij);
  std::vector<std::string> missing;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i + 1; j < count; ++j) {
      double& kij = any.kij[pair_place(i, j, count)];
      if (!math::is_nan(kij)) continue;
      kij = 0.0;
      if (composition.is_present(i) && composition.is_present(j))
        missing.push_back(any.components[i].fluid + ":" + any.components[j].fluid);
    }
  }
  if (missing.empty() || options.is_start_of_fit) return;
  constexpr std::size_t most_named = 6;
  const std::string pairs = missing.size() > most_named ? join({missing.size(), " pairs"}) : joined(missing, ", ");
  notices.push_back({NoticeCode::estimated_pair,
                     join({any.model, ": kij is 0, for want of a value, for ", pairs, "; give it with `kij`"})});
}

}  // namespace binodal::detail
