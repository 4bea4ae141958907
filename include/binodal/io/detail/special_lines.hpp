// The lines among the rows of a table that give a value for a group of them, or that sum them up.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "binodal/io/detail/heading_parser.hpp"

namespace binodal::detail {

/// A line such as "T = 100 K", which holds for the rows below it.
struct GroupValue {
  Heading heading;
  std::string number;
};

inline std::optional<GroupValue> group_value_in(std::string_view line, char separator) {
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos || line.size() > 400 || contains(line.substr(equals + 1), "=")) return {};
  const std::string edges = std::string(" \t\"()") + separator;
  const auto bare = [&](std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(edges), text.size()));
    return trimmed(text.substr(0, text.find_last_not_of(edges) + 1));
  };
  std::string_view name = bare(line.substr(0, equals));
  const std::string_view value = bare(line.substr(equals + 1));
  std::size_t end = value.size();
  while (end > 0 && !is_number(value.substr(0, end))) --end;
  // Words before the name, as in "Isotherm T = 100 K", are passed over.
  while (end > 0 && !name.empty()) {
    const Heading h = parse_heading(std::string(name).append(" ").append(value.substr(end)));
    if (h.unit && (h.is_of(Quantity::temperature) || h.is_of(Quantity::pressure)))
      return GroupValue{h, std::string(value.substr(0, end))};
    if (!has_word("isotherm isobar at for", squeezed(take_word(name))) && h.role != Role::unknown) break;
  }
  return {};
}

/// Such as "Mean" or "Std. dev."
inline bool is_summary_label(std::string_view text) {
  if (text.size() > 32) return false;
  std::string words = folded(text);
  std::replace_if(words.begin(), words.end(), [](char c) { return contains(".:_()%=", {&c, 1}); }, ' ');
  bool found = false;
  for (std::string_view rest = words; !rest.empty();) {
    const std::string_view word = take_word(rest);
    const bool is_key = has_word(
        "mean means average averages avg total totals sum min max minimum maximum median std stdev stddev sd "
        "deviation "
        "variance aad aard rms rmsd rmse bias count",
        word);
    if (!is_key && !word.empty() && !has_word("standard dev value values of all overall grand absolute abs", word))
      return false;
    found = found || is_key;
  }
  return found;
}

}  // namespace binodal::detail
