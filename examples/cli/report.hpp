// Rows on standard output, as they come: an aligned table, CSV or JSON.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace binodal::cli {

enum class Format : std::uint8_t { table, csv, json };

struct Heading {
  std::string name;    ///< For programs
  std::string label;   ///< For people, with the unit
  int mass_power = 0;  ///< The power of the molar mass that puts the column on the mass basis
};

/// A number that is not finite stands for an empty cell.
using Cell = std::variant<double, std::string_view>;

class Report {
 public:
  Report(Format format, std::vector<Heading> headings);

  void add(std::span<const Cell> row);
  void add(std::initializer_list<Cell> row) { add(std::span(row.begin(), row.size())); }

  /// Prints what is still held back. A report without rows prints nothing.
  void finish();

 private:
  /// The text of a cell in this format. It lasts until the next call for this column.
  std::string_view text_of(const Cell& cell, std::size_t column);

  void add_table_line(const std::vector<std::string_view>& cells);
  void release_table();
  void flush();

  struct Column {
    std::size_t width = 0;
    bool is_text = false;
    std::array<char, 32> digits{};
    std::string raw, escaped;  ///< The last text, which the next row mostly repeats
  };

  Format format_;
  std::vector<Heading> headings_;
  std::vector<Column> columns_;
  std::size_t count_ = 0;
  std::string buffer_;
  std::vector<std::string_view> cells_;
  std::vector<std::vector<std::string>> held_;  ///< The first rows of a table, which settle its widths
};

/// `text` as UTF-8 without the control characters that a terminal would act on.
std::string printable(std::string_view text);

}  // namespace binodal::cli
