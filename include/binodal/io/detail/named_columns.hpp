// The header of a table, whose columns the caller may name.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/table_header.hpp"

namespace binodal::detail {

inline constexpr std::string_view columns_remedy =
    "name the columns with --columns (TableOptions::columns), as in 'T (K),p (MPa),rho (kg/m3)'";

/// The first line with a number in each named column, or failing that in the `least` that make a table, and its
/// separator.
inline std::pair<RecordCursor, char> first_row_of_numbers(RecordCursor cursor, const std::vector<std::string>& names,
                                                          std::size_t least) {
  std::vector<std::string_view> cells;
  for (std::size_t count = 0; !cursor.at_end() && count < 10000; ++count) {
    const RecordCursor line = cursor;
    cursor.skip_line();
    for (const char separator : std::string_view(line.at_comment() ? "" : "\t;|, ")) {
      RecordCursor(line).read(separator, cells, true);
      if (cells.size() < std::min<std::size_t>(names.size(), 2) || (cells.size() == 1 && separator != ' ')) continue;
      std::size_t numbers = 0;
      std::size_t others = 0;
      for (std::size_t k = 0; k < std::min(names.size(), cells.size()); ++k) {
        if (trimmed(names[k]) == "-" || is_missing(cells[k])) continue;
        ++(is_number(cells[k]) ? numbers : others);
      }
      if (numbers >= least && (least == 1 || numbers > 2 * others - (others > 0 ? 1 : 0))) return {line, separator};
    }
  }
  cursor.fail({"no row up to here has numbers in the named columns"});
}

/// The heading that `name` makes, if need be with the help of the file's own.
inline std::string completed(HeaderReader& reader, const std::string& name, const std::string& own) {
  if (name.empty()) return own;
  const Heading given = reader.heading(name);
  const Heading found = reader.heading(own);
  const auto with_unit = [](std::string_view words, std::string_view unit) {
    return std::string(words).append(" (").append(unit).append(")");
  };
  if (given.is_usable()) return name;
  std::string own_name = own;
  if (const std::size_t at = spelt(own).rfind(found.unit_text); !found.unit_text.empty() && at != std::string::npos)
    own_name = spelt(own).erase(at, found.unit_text.size());
  if (reader.heading(with_unit(own_name, name)).is_usable()) return with_unit(own_name, name);
  if (found.unit && reader.heading(with_unit(name, found.unit_text)).is_usable())
    return with_unit(name, found.unit_text);
  if (found.is_read() || (given.is_read() && !given.is_terse)) return name;
  for (const std::string_view quantity : {"T", "p", "rho", "w", "viscosity", "conductivity", "surface tension"}) {
    const Heading& h = reader.heading(with_unit(quantity, name));
    if (h.is_usable() && h.clue != Clue::unit) return with_unit(quantity, name);
  }
  return name;
}

/// For a table whose headings mean nothing to us: the last line of words above its `first` row of numbers that is as
/// wide.
inline void take_any_header(HeaderReader& reader, const RecordCursor& first, Header& header) {
  RecordCursor row = first;
  const std::size_t width = reader.read_row(row, header.separator).cells.size();
  for (RecordCursor cursor = header.cursor; cursor.next_line() < first.next_line();) {
    const std::size_t first_line = cursor.next_line();
    const std::string_view line = RecordCursor(cursor).skip_line();
    const HeaderRow own = reader.read_row(cursor, header.separator);
    // A line such as "T = 100 K" holds for the rows below it.
    if (HeaderReader::is_rule(line) || contains(line, "=")) continue;
    // A row of a log that has no values still has its time.
    const auto is_data = reader.dialect.is_log ? starts_like_number : is_number;
    if (own.cells.size() != width || 2 * own.filled() <= std::ssize(own.cells) ||
        std::any_of(own.cells.begin(), own.cells.end(), is_data))
      continue;
    header = {cursor, header.separator, {own}, own.cells, {}, first_line};
  }
}

/// The file's header, if it has one, with `names` in place of its headings. Columns without a name get no heading.
inline Header named_header(HeaderReader& reader, std::string_view text, std::string_view file,
                           const std::vector<std::string>& names) {
  const auto [first, separator] =
      first_row_of_numbers({text, file}, names, static_cast<std::size_t>(reader.dialect.least_known()));
  RecordCursor start(text, file);
  Header header{start, separator};
  if (std::optional<Header> own = reader.find({text.substr(0, text.size() - first.rest().size()), file})) {
    while (start.next_line() < own->cursor.next_line() && !start.at_end()) start.skip_line();
    if (own->separator == separator) header = std::move(*own);
    header.cursor = start;
  } else {
    take_any_header(reader, first, header);
  }
  std::vector<std::string_view> cells;
  RecordCursor row = first;
  row.read(separator, cells);
  if (names.size() > std::max(cells.size(), header.cells.size()))
    row.fail({names.size(), " columns are named, but the table has ", cells.size()});
  header.cells.resize(separator == ' ' ? cells.size() : std::max(cells.size(), header.cells.size()));
  header.cells.resize(std::max(header.cells.size(), names.size()));
  header.headings.assign(header.cells.size(), {.role = Role::label});
  for (std::size_t k = 0; k < names.size(); ++k) {
    const std::string name(trimmed(names[k]));
    if (name == "-") continue;
    header.cells[k] = completed(reader, name, header.cells[k]);
    header.headings[k] = reader.heading(header.cells[k]);
    const Heading& h = header.headings[k];
    if (!name.empty() && ((h.role == Role::unknown && !reader.dialect.is_log) || (h.role == Role::value && !h.unit))) {
      fail_in_file(file, {"'", name, "', given for column ", k + 1,
                          ", makes no known quantity with its unit; write it as in T (K), or - to leave it out"});
    }
  }
  return header;
}

/// The header of the table in `text`, with any `columns` that the caller names.
inline Header header_in(HeaderReader& reader, std::string_view text, std::string_view name,
                        const std::vector<std::string>& columns) {
  std::optional<Header> header =
      columns.empty() ? reader.find({text, name}) : named_header(reader, text, name, columns);
  if (!header) {
    fail_in_file(
        name, {"no header with ",
               reader.dialect.is_log ? "a column for an input, or for each fluid of an analysis," : "two known columns",
               " stands above the numbers; ", columns_remedy});
  }
  if (header->cells.size() > max_table_columns)
    header->cursor.fail({"the table has more than the limit of ", max_table_columns, " columns"});
  return std::move(*header);
}

}  // namespace binodal::detail
