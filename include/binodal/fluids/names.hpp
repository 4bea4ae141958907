// Forgiving comparison of names, and suggestions for names that match nothing.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/core/detail/fluid_names.hpp"
#include "binodal/core/error.hpp"

namespace binodal {
namespace detail {

inline std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  for (std::size_t j = 0; j <= b.size(); ++j) row[j] = j;
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (c == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

inline bool is_near_name(std::string_view typed, std::string_view name) {
  const std::string a = name_key(typed.substr(0, 100));
  const std::string b = name_key(name);
  if (a.size() >= 3 && b.size() >= 3 && (b.find(a) != std::string::npos || a.find(b) != std::string::npos)) return true;
  return edit_distance(a, b) <= (std::min(a.size(), b.size()) + 1) / 3;
}

inline std::string list_names(std::span<const std::string_view> names) {
  std::string text;
  for (const std::string_view name : names) text.append(text.empty() ? "" : ", ").append(name);
  return text;
}

/// The end of a message about an unknown name: the `similar` matches, or all `known` names if there are none.
inline std::string suggestion(std::span<const std::string_view> similar, std::span<const std::string_view> known) {
  return similar.empty() ? "the known ones are " + list_names(known) : "did you mean " + list_names(similar) + "?";
}

inline std::string suggestion(std::string_view typed, std::span<const std::string_view> known) {
  std::vector<std::string_view> similar;
  for (const std::string_view name : known) {
    if (is_near_name(typed, name)) similar.push_back(name);
  }
  return suggestion(similar, known);
}

}  // namespace detail

/// The place of `typed` among `names`. An exact match comes first; then letter case, spaces, hyphens and underscores do
/// not matter. Throws an error that says "unknown `what`" and suggests near matches.
inline std::size_t find_name(std::string_view typed, const std::vector<std::string_view>& names,
                             std::string_view what) {
  auto found = std::find(names.begin(), names.end(), typed);
  const auto is_same = [&](std::string_view name) { return detail::name_key(name) == detail::name_key(typed); };
  if (found == names.end()) found = std::find_if(names.begin(), names.end(), is_same);
  if (found == names.end()) {
    detail::fail(ErrorCode::invalid_input,
                 {"unknown ", what, " '", typed.substr(0, 60), "': ", detail::suggestion(typed, names)});
  }
  return static_cast<std::size_t>(found - names.begin());
}

/// The end of a message about the unknown name `typed`: its near matches among `names`, or else all of them.
inline std::string suggest_names(std::string_view typed, const std::vector<std::string_view>& names) {
  return detail::suggestion(typed, names);
}

}  // namespace binodal
