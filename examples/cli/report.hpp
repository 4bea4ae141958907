// Rows on standard output, as they come: an aligned table, CSV or JSON.
#pragma once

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
  std::string_view name;   ///< For programs
  std::string_view label;  ///< For people, with the unit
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
  void flush_table();

  Format format_;
  std::vector<Heading> headings_;
  std::size_t count_ = 0;
  std::string line_;
  std::vector<std::vector<std::string>> held_;  ///< The first rows of a table, which settle its widths
  std::vector<std::size_t> widths_;
  std::vector<bool> is_text_;
};

/// `text` as UTF-8 without the control characters that a terminal would act on.
std::string printable(std::string_view text);

}  // namespace binodal::cli
