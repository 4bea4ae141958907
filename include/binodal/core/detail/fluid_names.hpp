// Which built-in fluid a name stands for. Every door asks here, and so do the readers and the models that go by names.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/core/detail/name_table.hpp"

namespace binodal::detail {

/// Takes the first item off a `list`, and the `separator` behind it.
inline std::string_view take_item(std::string_view& list, char separator) {
  const std::string_view item = list.substr(0, list.find(separator));
  list.remove_prefix(std::min(item.size() + 1, list.size()));
  return item;
}

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline void replace_all(std::string& text, std::string_view part, std::string_view replacement) {
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + replacement.size()))
    text.replace(at, part.size(), replacement);
}

/// In lower case, whatever the locale, and without spaces, hyphens and underscores.
inline std::string name_key(std::string_view name) {
  std::string key;
  for (const char c : name) {
    if (c != ' ' && c != '-' && c != '_') key += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return key;
}

/// A `name_key` with plain digits for subscripts, and without the typographer's blanks and dashes.
inline std::string formula_key(std::string_view name) {
  std::string key = name_key(name);
  if (std::all_of(key.begin(), key.end(), [](char c) { return c >= ' ' && c <= '~'; })) return key;
  for (const std::string_view gap : {"\t", "\u00A0", "\u2009", "\u202F", "\u2010", "\u2011", "\u2013", "\u2212"})
    replace_all(key, gap, "");
  std::string subscript = "\u2080";
  for (char digit = '0'; digit <= '9'; ++digit) {
    replace_all(key, subscript, {&digit, 1});
    ++subscript.back();
  }
  return key;
}

/// An index name in its spoken order: "1-propene, 1,3,3,3-tetrafluoro-, (1E)-" starts with the E and ends in propene.
inline std::string spoken_order(std::string_view name) {
  const std::size_t first = name.find(", ");
  if (first == std::string_view::npos || !name.ends_with('-')) return std::string(name);
  std::string_view prefix = name.substr(first + 2);
  std::string stereo;
  if (const std::size_t last = prefix.rfind('('); prefix.ends_with("E)-") || prefix.ends_with("Z)-")) {
    stereo = prefix.substr(prefix.size() - 3, 1);
    prefix = prefix.substr(0, last);
  }
  if (prefix.ends_with(", ")) prefix.remove_suffix(2);
  return stereo.append(prefix).append(name.substr(0, first));
}

/// What the spellings of one name have in common. A comma is dropped only between locants, so that a list of fluids
/// never has the key of one.
inline std::string chemical_key(std::string_view name) {
  const std::string plain = formula_key(spoken_order(name));
  std::string key;
  for (std::size_t k = 0; k < plain.size(); ++k) {
    const bool is_locant = plain[k] == ',' && k > 0 && is_digit(plain[k - 1]) && is_digit(plain[k + 1]);
    if (!is_locant && std::string_view("()[]'").find(plain[k]) == std::string_view::npos) key += plain[k];
  }
  replace_all(key, "sulph", "sulf");
  replace_all(key, "prop1ene", "propene");
  replace_all(key, "1propene", "propene");
  for (const std::string_view label : {"inchikey=", "casrn", "cas"}) {
    if (key.starts_with(label)) return key.substr(label.size());
  }
  for (const std::string_view prefix :
       {"refrigerant", "freon", "hcfc", "hcfo", "hfc", "hfo", "cfc", "pfc", "hcc", "hc"}) {
    const std::string_view number = std::string_view(key).substr(std::min(prefix.size(), key.size()));
    if (!key.starts_with(prefix) || number.size() < 2 || !is_digit(number[1])) continue;
    return std::string(number.starts_with('r') ? "" : "r").append(number);
  }
  return key;
}

/// The count of each element in a formula, given as a `formula_key`, in a fixed order that starts with carbon. Empty if
/// it is no formula. One that names an element twice has a structure, which the counts would lose, and is empty too
/// unless `may_repeat`.
inline std::string composition_of(std::string_view key, bool may_repeat) {
  constexpr std::array<std::string_view, 15> elements{"c",  "h",  "d",  "f",  "i",  "n",  "o", "s",
                                                      "cl", "si", "he", "ne", "ar", "kr", "xe"};
  constexpr int most_atoms = 100;
  std::string counts(key.empty() ? 0 : elements.size(), '\0');
  while (!key.empty()) {
    // From the end, so that Cl is found before C.
    const auto element = std::find_if(elements.rbegin(), elements.rend(), [&](auto e) { return key.starts_with(e); });
    if (element == elements.rend()) return {};
    char& total = counts[static_cast<std::size_t>(elements.rend() - element) - 1];
    if (total != 0 && !may_repeat) return {};
    key.remove_prefix(element->size());
    int count = 0;
    for (; !key.empty() && is_digit(key[0]) && count < most_atoms; key.remove_prefix(1))
      count = 10 * count + key[0] - '0';
    if (count >= most_atoms) return {};
    total = static_cast<char>(total + std::max(count, 1));
  }
  return counts;
}

/// Whether other compounds may have the formula of `fluid`. None has with at most one carbon atom, or as a small
/// alkane.
inline bool may_have_isomers(const FluidNames& fluid) {
  const std::string_view formula = fluid.formula;
  const std::string counts = composition_of(name_key(formula), true);
  return !counts.empty() && counts[0] > 1 && formula != "C2H6" && formula != "C3H8" && formula != "C2H4";
}

/// Its name, its CAS number and its other spellings.
inline std::vector<std::string_view> spellings_of(const FluidNames& fluid) {
  std::vector<std::string_view> all{fluid.name, fluid.cas};
  for (std::string_view rest = fluid.others; !rest.empty();) all.push_back(take_item(rest, '|'));
  return all;
}

/// An InChI from its formula on, or nothing if `text` is none.
inline std::string_view inchi_layers(std::string_view text) {
  for (const std::string_view start : {"InChI=1S/", "InChI=1/", "1S/"}) {
    if (text.starts_with(start)) return text.substr(start.size());
  }
  return {};
}

inline constexpr std::size_t longest_name = 256;

/// The fluid with this name, number or InChI, or null.
inline const FluidNames* fluid_spelt(std::string_view text) {
  if (text.size() > longest_name) return nullptr;
  const std::string_view layers = inchi_layers(text);
  // The index takes a millisecond to build, which the usual names are spared.
  for (const FluidNames& fluid : name_table) {
    const std::string_view name = fluid.name;
    const bool is_usual = text == name || (name.starts_with("n_") && text == name.substr(2));
    if (layers.empty() ? is_usual : layers == inchi_layers(fluid.inchi)) return &fluid;
  }
  static const auto index = [] {
    std::map<std::string, const FluidNames*> keys;
    for (const FluidNames& fluid : name_table) {
      for (const std::string_view spelling : spellings_of(fluid)) keys.emplace(chemical_key(spelling), &fluid);
      keys.emplace(name_key(fluid.inchi_key), &fluid);
    }
    keys.erase("");
    return keys;
  }();
  const auto found = index.find(chemical_key(text));
  return found == index.end() ? nullptr : found->second;
}

/// The fluids with this formula, in any order of its elements.
inline std::vector<const FluidNames*> fluids_of_formula(std::string_view text) {
  static const auto index = [] {
    std::multimap<std::string, const FluidNames*> keys;
    for (const FluidNames& fluid : name_table) {
      keys.emplace(name_key(fluid.formula), &fluid);
      keys.emplace(composition_of(name_key(fluid.formula), true), &fluid);
    }
    keys.erase("");
    return keys;
  }();
  const std::string key = formula_key(text);
  const std::string counts = composition_of(key, false);
  std::vector<const FluidNames*> found;
  const auto [first, last] = index.equal_range(counts.empty() ? key : counts);
  for (auto entry = first; entry != last; ++entry) found.push_back(entry->second);
  return found;
}

/// What a name may stand for.
struct NameMatch {
  std::vector<const FluidNames*> fluids;  ///< Several for a formula that isomers share
  bool is_by_formula = false;             ///< Whether only a formula tells, which other compounds may have too

  [[nodiscard]] const FluidNames* only() const { return fluids.size() == 1 ? fluids.front() : nullptr; }
};

inline NameMatch match_single_name(std::string_view text) {
  NameMatch match{fluids_of_formula(text)};
  if (const FluidNames* fluid = match.fluids.empty() ? fluid_spelt(text) : nullptr) return {{fluid}};
  const bool shows_structure = composition_of(formula_key(text), false).empty();
  match.is_by_formula = match.only() != nullptr && !shows_structure && may_have_isomers(*match.only());
  return match;
}

/// A second name in brackets, as in "i-Butane (C4H10)", must agree with the first.
inline NameMatch match_name(std::string_view text) {
  if (text.size() > longest_name) return {};
  NameMatch whole = match_single_name(text);
  const std::size_t open = text.rfind('(');
  if (!whole.fluids.empty() || open == std::string_view::npos) return whole;
  NameMatch both{match_single_name(text.substr(0, open)).fluids};
  const std::vector<const FluidNames*> second =
      match_single_name(text.substr(open + 1, text.size() - open - (text.ends_with(')') ? 2 : 1))).fluids;
  std::erase_if(both.fluids,
                [&](const FluidNames* fluid) { return std::count(second.begin(), second.end(), fluid) == 0; });
  return both;
}

/// The built-in name of the one fluid that `text` stands for, or else `text` itself.
inline std::string plain_name(std::string_view text) {
  const FluidNames* fluid = match_name(text).only();
  return std::string(fluid != nullptr ? fluid->name : text);
}

/// For a group of a gas analysis, such as C6+ or "hexanes plus", its lightest normal alkane; or else null.
inline const FluidNames* alkane_for_group(std::string_view text) {
  std::string key = chemical_key(text.substr(0, text.find(" (")));
  const std::size_t length = key.size();
  for (const std::string_view ending : {"+", "plus", "andheavier", "&heavier", "s"}) {
    if (key.ends_with(ending)) key.resize(key.size() - ending.size());
  }
  const FluidNames* fluid = key.size() < length ? fluid_spelt(key) : nullptr;
  const std::string_view name = fluid != nullptr ? fluid->name : "";
  return name.starts_with("n_") && !name.starts_with("n_perfluoro") ? fluid : nullptr;
}

}  // namespace binodal::detail
