// From the text of cells to their numbers.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>

#include "binodal/io/detail/heading.hpp"
#include "binodal/io/detail/numbers.hpp"
#include "binodal/io/records.hpp"

namespace binodal::detail {

/// What the cells of one column are like.
struct CellCensus {
  std::size_t filled = 0;
  std::size_t fractions = 0;  ///< Numbers that are not whole
  std::size_t numbers = 0;
  std::size_t groups = 0;  ///< Values with an empty cell below them
  bool is_share = true;    ///< Whether all are numbers from 0 to 1
  bool starts_filled = false;
  bool was_filled = false;

  void count(std::string_view cell, bool is_first, bool wants_numbers) {
    if (is_first) starts_filled = !cell.empty();
    if (cell.empty() && was_filled) ++groups;
    was_filled = !cell.empty();
    if (cell.empty()) return;
    ++filled;
    if (!wants_numbers || is_missing(cell)) return;
    const std::optional<double> value = any_number(cell);
    if (value) ++numbers;
    if (value && contains_any(cell, ".,eE")) ++fractions;
    is_share = is_share && value && *value >= 0.0 && *value <= 1.0;
  }

  /// Whether a value is written once for each group of rows, where an odd empty cell would be a missing value.
  [[nodiscard]] bool is_grouped() const { return starts_filled && 2 * groups >= filled; }
};

/// What a cell says, in the unit of its column.
struct CellValue {
  double number = not_a_number;
  double uncertainty = not_a_number;
  bool has_scale = false;  ///< Whether it has its own percent sign or the like
};

/// Reads the cells of one file, and learns from them how its numbers are written.
class CellReader {
 public:
  /// `decimal_mark` is zero if it is not stated.
  explicit CellReader(char decimal_mark) : decimal_mark_(decimal_mark) {
    if (decimal_mark != 0 && decimal_mark != '.' && decimal_mark != ',')
      fail(ErrorCode::invalid_input, {"the decimal mark must be a point or a comma"});
  }

  void learn(std::string_view cell) {
    if (starts_like_number(cell)) style_.learn(parts_of(cell).number);
  }

  /// Without proof a point is decimal, except among semicolons, which come from places that group thousands with it.
  void settle(char separator) {
    if (!style_.has_commas && separator != ';') style_.has_points = true;
  }

  /// NaN for an empty cell. `place` and `column` are for messages.
  [[nodiscard]] CellValue read(std::string_view cell, const Heading& h, const RecordCursor& place,
                               std::size_t column) const {
    if (is_missing(cell)) return {};
    if (const std::optional<double> plain = plain_number(cell); plain && mark_of(cell) == '.') return {*plain};
    const CellParts parts = parts_of(cell);
    const char mark = mark_of(parts.number);
    if (mark == 0) {
      place.fail(column,
                 {"'", cell, "' is ambiguous: its mark may be decimal or may group thousands; state the decimal mark"});
    }
    const std::optional<double> number = table_number(parts.number, mark);
    const std::optional<double> spread =
        parts.uncertainty.empty() ? not_a_number : table_number(parts.uncertainty, mark_beside(parts, mark));
    const bool is_share = h.dimension == Dimension::none || h.is_relative;
    const bool is_relative = !is_share && !parts.uncertainty.empty() && !parts.is_in_digits;
    if (!number || !spread || *spread < 0.0 || (parts.power && !is_share && !is_relative)) {
      place.fail(column, {"'", cell.substr(0, 60), "' is not a number",
                          decimal_mark_ != 0 ? " with the stated decimal mark" : ""});
    }
    CellValue value{*number, *spread};
    if (parts.is_in_digits) value.uncertainty *= 2.0 * rounding_of(parts.number, mark);
    if (!parts.power) return value;
    if (is_relative) return {*number, Unit{*parts.power}.to_si(*spread) * std::abs(*number)};
    const Unit scale{*parts.power - h.unit.value_or(Unit()).power};
    return {scale.to_si(value.number) / h.multiplier, scale.to_si(value.uncertainty) / h.multiplier, true};
  }

  /// Half a unit in the last digit of `cell`.
  [[nodiscard]] double rounding(std::string_view cell) const {
    const CellParts parts = parts_of(cell);
    return rounding_of(parts.number, mark_of(parts.number));
  }

 private:
  [[nodiscard]] char mark_of(std::string_view number) const {
    return decimal_mark_ != 0 ? decimal_mark_ : style_.mark_of(number);
  }

  /// A whole number shows no mark, so its uncertainty may have either.
  [[nodiscard]] char mark_beside(const CellParts& parts, char mark) const {
    const char own = contains_any(parts.number, ".,") ? mark : mark_of(parts.uncertainty);
    return own != 0 ? own : mark;
  }

  char decimal_mark_;
  NumberStyle style_;
};

}  // namespace binodal::detail
