// The kij of a mixture, as a caller writes them, and the part of a mixture that has only some of its components.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "binodal/fluids/detail/pair_parameters.hpp"
#include "binodal/runtime/detail/file_choice.hpp"
#include "binodal/runtime/detail/sources.hpp"

namespace binodal::detail {

/// Among the `kij` of the options, it asks for the published ones.
inline constexpr std::string_view published_word = "published";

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

/// Of the two components in a text such as methane:ethane.
inline std::array<std::size_t, 2> places_in(const AnyMixture& any, const std::string& pair) {
  const std::size_t colon = contains(pair, ":") ? pair.find(':') : pair.find_first_of("/+");
  if (colon == std::string::npos) refuse({"'", pair, "' must have the form A:B"});
  const std::array places{place_in(any, pair.substr(0, colon)), place_in(any, pair.substr(colon + 1))};
  if (places[0] == places[1]) refuse({"a pair is between two different fluids"});
  return places;
}

/// Their names, or their number if they are many.
inline std::string listed_pairs(const std::vector<std::string>& pairs) {
  constexpr std::size_t most_named = 6;
  return pairs.size() > most_named ? join({pairs.size(), " pairs"}) : joined(pairs, ", ");
}

/// Those of the `pairs` whose components are among the `places`, and counted as there.
template <class Pair>
std::vector<Pair> pairs_among(const std::vector<Pair>& pairs, const std::vector<std::size_t>& places) {
  const auto place_of = [&](std::size_t old) {
    return static_cast<std::size_t>(std::find(places.begin(), places.end(), old) - places.begin());
  };
  std::vector<Pair> kept;
  for (Pair pair : pairs) {
    pair.first = place_of(pair.first);
    pair.second = place_of(pair.second);
    if (std::max(pair.first, pair.second) < places.size()) kept.push_back(pair);
  }
  return kept;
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
  part.formula = whole.formula;
  part.mixing = whole.mixing;
  if ((whole.formula || (whole.mixing && whole.mixing->formula)) &&
      !(places.size() == whole.components.size() && std::is_sorted(places.begin(), places.end())))
    refuse({"a formula takes all its components, in their order: ", joined(names_in(whole), ",")});
  PairFactors(whole.kij, whole.components.size(), {}, 1.0, whole.kij_slopes);
  part.pairs = pairs_among(whole.pairs, places);
  part.energies = pairs_among(whole.energies, places);
  part.bonds = pairs_among(whole.bonds, places);
  if (part.mixing) part.mixing->nrtl = pairs_among(part.mixing->nrtl, places);
  for (std::size_t i = 0; i < places.size(); ++i) {
    for (std::size_t j = i + 1; j < places.size(); ++j) {
      const std::size_t place = pair_place(places[i], places[j], whole.components.size());
      if (!whole.kij.empty()) part.kij.push_back(whole.kij[place]);
      if (!whole.kij_slopes.empty()) part.kij_slopes.push_back(whole.kij_slopes[place]);
    }
  }
  return part;
}

/// Replaces what two components had.
inline void set_kij_of(AnyMixture& any, std::size_t i, std::size_t j, double kij) {
  any.kij[pair_place(i, j, any.components.size())] = kij;
  std::erase_if(any.energies,
                [&](const auto& pair) { return std::minmax(pair.first, pair.second) == std::minmax(i, j); });
}

/// Sets the kij that are `given`, by their order or by their pairs.
inline void set_given_kij(AnyMixture& any, const std::vector<Measure>& given) {
  if (!given.empty() && !contains(given.front().text(), "=")) {
    if (given.size() != any.kij.size())
      refuse({any.components.size(), " fluids have ", any.kij.size(), " kij, not ", given.size(),
              "; or name each pair, as in methane:ethane=0.01"});
    any.energies.clear();
    for (std::size_t k = 0; k < given.size(); ++k) any.kij[k] = parse_value(given[k].text(), Dimension::none);
    return;
  }
  for (const Measure& entry : given) {
    const auto [pair, value] = parse_setting(entry.text());
    const auto [i, j] = places_in(any, pair);
    set_kij_of(any, i, j, parse_value(value.text(), Dimension::none));
  }
}

/// Gives the published values to the pairs that have none yet, and returns the names of those that are predicted.
inline std::vector<std::string> set_published_kij(AnyMixture& any, mixture::CubicFamily family,
                                                  const Composition& composition, Identity& identity) {
  std::vector<std::string> predicted;
  const std::size_t count = any.components.size();
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i + 1; j < count; ++j) {
      if (!math::is_nan(any.kij[pair_place(i, j, count)]) || !composition.is_present(i) || !composition.is_present(j))
        continue;
      const auto found = mixture::published_kij(family, any.components[i].fluid, any.components[j].fluid);
      if (!found) continue;
      set_kij_of(any, i, j, found->kij);
      identity.citations.push_back({"the pair " + pair_name(any, i, j), std::string(found->source)});
      if (found->energy.empty()) continue;
      any.energies.push_back({i, j, found->energy});
      predicted.push_back(pair_name(any, i, j));
    }
  }
  return predicted;
}

/// Sets the kij that have no value to zero, and returns the names of those in the `composition`.
inline std::vector<std::string> zero_missing_kij(AnyMixture& any, const Composition& composition) {
  std::vector<std::string> missing;
  const std::size_t count = any.components.size();
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i + 1; j < count; ++j) {
      double& kij = any.kij[pair_place(i, j, count)];
      if (!math::is_nan(kij)) continue;
      kij = 0.0;
      if (composition.is_present(i) && composition.is_present(j)) missing.push_back(pair_name(any, i, j));
    }
  }
  return missing;
}

/// Gives every pair a kij, with a notice of those that are predicted, or zero for want of a value.
inline void set_kij(AnyMixture& any, const Composition& composition, const FluidOptions& options, Identity& identity) {
  const MixtureKind& kind = mixture_kind(any.model);
  const auto note = [&](NoticeCode code, Message text) { identity.notices.push_back({code, join(text)}); };
  if (!has_kij(any)) {
    if (!options.kij.empty())
      note(NoticeCode::ignored_option,
           {any.mixing ? "huron-vidal" : any.model, " has its own binary parameters, so `kij` is not for it"});
    return;
  }
  std::vector<Measure> given = options.kij;
  const bool wants_published =
      std::erase_if(given, [](const Measure& entry) { return name_key(entry.text()) == published_word; }) > 0;
  const std::size_t count = any.components.size();
  if (!any.kij.empty()) PairFactors(any.kij, count);
  const bool has_own = !any.kij.empty();
  if (wants_published && has_own)
    note(NoticeCode::ignored_option, {"the model file has its own kij, so the published ones are not used"});
  any.kij.resize(count * (count - 1) / 2, not_a_number);
  for (const mixture::PairEnergy& pair : any.energies) {
    double& kij = any.kij.at(pair_place(pair.first, pair.second, count));
    if (math::is_nan(kij)) kij = 0.0;
  }
  if (options.read_files && kind.takes_bonds && !has_own) {
    if (!options.read_files->set_pairs(any).empty()) identity.citations.push_back({"the pairs", file_citation});
  }
  set_given_kij(any, given);
  const bool has_published = kind.family && !any.mixing;
  if (wants_published && !has_published) {
    note(NoticeCode::ignored_option,
         {"only the cubics and cpa have published kij, and ", any.mixing ? "wong-sandler" : any.model, " has none"});
  }
  if (wants_published && has_published) {
    const std::vector<std::string> predicted = set_published_kij(any, *kind.family, composition, identity);
    if (!predicted.empty())
      note(NoticeCode::estimated_pair, {any.model, ": kij is predicted by E-PPR78 for ", listed_pairs(predicted)});
  }
  const std::vector<std::string> missing = zero_missing_kij(any, composition);
  if (missing.empty() || options.is_start_of_fit) return;
  note(NoticeCode::estimated_pair,
       {any.model, ": kij is 0, for want of a value, for ", listed_pairs(missing), "; give it with `kij`",
        has_published && !wants_published ? ", or ask for `kij` published" : ""});
}

}  // namespace binodal::detail
