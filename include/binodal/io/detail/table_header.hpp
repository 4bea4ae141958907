// Finds the header of a table below any titles and comments, and with it the separator and the columns to read.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/columns.hpp"
#include "binodal/io/detail/numbers.hpp"
#include "binodal/io/records.hpp"

namespace binodal::detail {

struct HeaderColumn {
  std::size_t index;
  Heading heading;
};

struct Header {
  RecordCursor cursor;  ///< Just past the header
  char separator;
  std::vector<std::string> cells;
  std::vector<HeaderColumn> known;

  [[nodiscard]] std::ptrdiff_t usable() const {
    return std::count_if(known.begin(), known.end(),
                         [](const HeaderColumn& column) { return column.heading.is_usable(); });
  }
};

/// Between blanks, a unit in brackets or after a slash belongs to the word before it, as do words one space apart if
/// columns are further apart than that.
inline std::vector<std::string> join_words(const std::vector<std::string_view>& words) {
  const auto gap = [&](std::size_t k) { return words[k].data() - (words[k - 1].data() + words[k - 1].size()); };
  bool is_aligned = false;
  for (std::size_t k = 1; k < words.size(); ++k) is_aligned = is_aligned || gap(k) > 1;
  std::vector<std::string> cells;
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::optional<Heading> last = cells.empty() ? std::nullopt : parse_heading(cells.back());
    const bool is_unit = words[k].starts_with('(') || words[k].starts_with('[') || words[k].starts_with('/');
    const bool is_open =
        !cells.empty() && !(last && last->is_usable()) && !cells.back().ends_with(')') && !cells.back().ends_with(']');
    if (!cells.empty() && (is_unit || cells.back().ends_with('/') || (is_aligned && is_open && gap(k) == 1))) {
      cells.back().append(" ").append(words[k]);
    } else if (!cells.empty() || words[k] != "#") {
      cells.emplace_back(words[k]);
    }
  }
  return cells;
}

inline Header read_header(RecordCursor cursor, char separator) {
  std::vector<std::string_view> words;
  cursor.read(separator, words, true);
  words.resize(std::min<std::size_t>(words.size(), 1025));
  Header header{cursor,
                separator,
                separator == ' ' ? join_words(words) : std::vector<std::string>(words.begin(), words.end()),
                {}};
  const auto classify = [&] {
    header.known.clear();
    for (std::size_t k = 0; k < header.cells.size(); ++k) {
      if (const auto heading = parse_heading(header.cells[k])) header.known.push_back({k, *heading});
    }
  };
  classify();
  if (header.known.size() < 2 || header.usable() > 0 || cursor.at_end()) return header;

  // The units may stand in a row of their own.
  const Header bare = header;
  header.cursor.read(separator, words, true);
  for (std::size_t k = 0; k < std::min(words.size(), header.cells.size()); ++k)
    header.cells[k].append(" ").append(words[k]);
  classify();
  return header.usable() > 0 ? header : bare;
}

/// Of the lines above the first row of numbers, the one that names the most columns with units; a comment only if no
/// other line names two.
inline Header find_header(RecordCursor cursor) {
  std::optional<Header> best;
  std::ptrdiff_t best_score = 0;
  std::size_t bytes = 0;
  while (!cursor.at_end() && bytes < 4 * max_line_bytes) {
    const RecordCursor start = cursor;
    const std::string_view line = cursor.skip_line();
    bytes += line.size() + 8;
    const bool has_letters = std::count_if(line.begin(), line.end(), [](char c) {
                               return c > '9' && c != 'e' && c != 'E' && c != ';' && c != '|';
                             }) > 0;
    if (best_score >= 4096 && !start.at_comment()) break;
    if (!has_letters) {
      if (best && std::any_of(line.begin(), line.end(), is_digit)) break;
      continue;
    }
    for (const char separator : {'\t', ';', ',', '|', ' '}) {
      if (line.find(separator) == std::string_view::npos && line.find('"') == std::string_view::npos) continue;
      Header header = read_header(start, separator);
      const std::ptrdiff_t usable = std::min<std::ptrdiff_t>(header.usable(), 60);
      const std::ptrdiff_t score = (usable >= 2 && !start.at_comment() ? 4096 : 0) + 64 * usable +
                                   (start.at_comment() ? 0 : 2) + (separator == ' ' ? 0 : 1);
      if (header.known.size() < 2 || score < best_score ||
          (score == best_score && best && best->cursor.line() >= cursor.line()))
        continue;
      // Blanks split almost any line into known words, so a real separator goes first.
      if (separator == ' ' && best && best->cursor.line() >= cursor.line() && best->usable() > 0) continue;
      best = std::move(header);
      best_score = score;
    }
  }
  if (!best) {
    cursor.fail(
        {"no header with two known columns was found up to here; name them with their units, as in T_K, p_MPa, "
         "rho_mol_m3"});
  }
  if (best->cells.size() > 1024) best->cursor.fail({"the table has more than the limit of 1024 columns"});
  return *best;
}

/// One column for each quantity. A known name with no usable unit is an error, unless another column has the quantity.
inline std::vector<HeaderColumn> columns_to_read(const Header& header) {
  std::vector<HeaderColumn> chosen;
  const auto twin_of = [&](const Heading& heading) {
    return std::find_if(chosen.begin(), chosen.end(), [&](const HeaderColumn& other) {
      return other.heading.quantity == heading.quantity && other.heading.is_uncertainty == heading.is_uncertainty;
    });
  };
  for (const HeaderColumn& column : header.known) {
    if (!column.heading.is_usable()) continue;
    const auto twin = twin_of(column.heading);
    if (twin == chosen.end()) {
      chosen.push_back(column);
    } else if (twin->heading.dimension == column.heading.dimension) {
      header.cursor.fail(column.index, {"'", header.cells[column.index], "' and '", header.cells[twin->index],
                                        "' are the same quantity; remove or rename one"});
    } else if (column.heading.dimension == Dimension::density) {
      *twin = column;
    }
  }
  // Beside a pressure, transport properties are not those of the dilute gas, and nothing uses them.
  const bool has_pressure = std::any_of(chosen.begin(), chosen.end(),
                                        [](const HeaderColumn& c) { return c.heading.quantity == Quantity::pressure; });
  for (const auto& [index, heading] : header.known) {
    if (has_pressure && (heading.quantity == Quantity::viscosity || heading.quantity == Quantity::thermal_conductivity))
      continue;
    if (heading.is_usable() || heading.quantity >= Quantity::third_virial || twin_of(heading) != chosen.end()) continue;
    if (heading.unit_text.empty()) {
      header.cursor.fail(index,
                         {"'", header.cells[index], "' has no unit; add one in brackets, as in T (K) or p (MPa)"});
    }
    header.cursor.fail(index, {"'", header.cells[index], "' has the unknown unit '", heading.unit_text,
                               "'; if it is not data, rename the column"});
  }
  return chosen;
}

}  // namespace binodal::detail
