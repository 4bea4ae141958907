// Rows on standard output, as they come: an aligned table, CSV or JSON.
#pragma once

#include <binodal/io/units.hpp>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "number_text.hpp"

namespace binodal::cli {

enum class Format : std::uint8_t { table, csv, json };

struct Heading {
  std::string name;                ///< For programs
  std::string label;               ///< For people, with the unit
  std::string unit = {};           ///< That of the cells, in SI
  std::optional<Unit> scale = {};  ///< What they are printed in, if not in SI
};

/// A number that is not finite stands for an empty cell.
using Cell = std::variant<double, std::string_view>;

class Report {
 public:
  Report(Format format, const std::vector<Heading>& headings);

  /// Cells that a short row lacks are empty.
  void add(std::span<const Cell> row);
  void add(std::initializer_list<Cell> row) { add(std::span(row.begin(), row.size())); }

  /// Prints what is still held back. A report without rows prints nothing.
  void finish();

 private:
  static constexpr double empty = std::numeric_limits<double>::quiet_NaN();

  struct Column {
    std::string name;
    std::string prefix;  ///< What stands before its cell in a line of CSV or JSON
    std::optional<Unit> scale;
    std::size_t width = 0;
    std::size_t hidden = 0;  ///< The bytes of its text that take no room, since they go on with a character
    /// The last cell, which the next row often repeats, and its `text` in this format.
    bool is_text = false;
    double number = empty;
    std::string raw, escaped;
    NumberText digits;
    std::string_view text;
  };

  void set(Column& column, const Cell& cell) const;
  void add_line();
  void add_table_line();
  void release_table();
  /// Room for `size` more bytes of output.
  char* extend(std::size_t size);
  void append(std::string_view text) { text.copy(extend(text.size()), text.size()); }
  void flush();

  Format format_;
  std::vector<Column> columns_;
  std::size_t count_ = 0;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
  std::vector<std::vector<std::string>> held_;  ///< The first rows of a table, which settle its widths
};

/// `text` as UTF-8 without the control characters that a terminal would act on.
std::string printable(std::string_view text);

}  // namespace binodal::cli
