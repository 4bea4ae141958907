// Numbers in tables, whatever the locale of the program or of the person who saved them.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "binodal/core/scalar.hpp"
#include "binodal/io/detail/words.hpp"
#include "binodal/numerics/detail/decimal.hpp"

namespace binodal::detail {

/// The whole of `text` as a finite number with a decimal point.
inline std::optional<double> plain_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  const std::optional<LeadingNumber> number = leading_number(text);
  if (!number || number->length != text.size()) return std::nullopt;
  return number->value;
}

inline bool is_missing(std::string_view cell) {
  if (cell.empty()) return true;
  if (is_digit(cell.back()) || cell.size() > 12) return false;
  constexpr std::string_view words = "undefined infinite nan na n/a #n/a n.a. null none - -- --- \u2014 ?";
  return cell.find(' ') == std::string_view::npos && has_word(words, folded(cell));
}

/// Whether `digits` is like 1,234 or -12,345,678, with `separator` for the comma.
inline bool is_grouped(std::string_view digits, char separator) {
  if (digits.starts_with('-') || digits.starts_with('+')) digits.remove_prefix(1);
  const std::size_t first = digits.find(separator);
  if (first == 0 || first > 3 || digits[0] == '0' || (digits.size() - first) % 4 != 0) return false;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    if (i >= first && (i - first) % 4 == 0 ? digits[i] != separator : !is_digit(digits[i])) return false;
  }
  return true;
}

/// The decimal mark that `cell` proves, or zero: 1,234 proves nothing, since its comma may group thousands.
inline char proven_decimal_mark(std::string_view cell) {
  const std::size_t last = cell.find_last_of(".,");
  if (last == std::string_view::npos || is_missing(cell)) return '\0';
  if (!is_grouped(cell, cell[last])) return cell[last];
  const char other = cell[last] == '.' ? ',' : '.';
  return cell.find(cell[last]) != last ? other : '\0';
}

/// What the unambiguous numbers of a table show about the others.
struct NumberStyle {
  bool has_points = false;
  bool has_commas = false;
  bool has_groups = false;

  void learn(std::string_view cell) {
    const char mark = proven_decimal_mark(cell);
    has_points = has_points || mark == '.';
    has_commas = has_commas || mark == ',';
    has_groups = has_groups || (mark != '\0' && cell.find(mark == '.' ? ',' : '.') != std::string_view::npos);
  }

  /// The decimal mark of `cell`, or zero if neither it nor the others tell.
  [[nodiscard]] char mark_of(std::string_view cell) const {
    if (const char own = proven_decimal_mark(cell); own != '\0') return own;
    const std::size_t place = cell.find_first_of(".,");
    if (place == std::string_view::npos) return '.';
    const char usual = has_commas ? ',' : '.';
    return has_points != has_commas && (cell[place] == usual || has_groups) ? usual : '\0';
  }
};

/// The number in `cell`, given its decimal `mark`. Thousands may be grouped by spaces, apostrophes or the other mark.
inline std::optional<double> table_number(std::string_view cell, char mark) {
  if (mark == '.') {
    if (const std::optional<double> value = plain_number(cell)) return value;
  }
  std::string text(cell);
  for (const auto& [symbol, plain] : {std::pair{"\u2212", "-"},
                                      {"\u2013", "-"},
                                      {"\u00A0", " "},
                                      {"\u202F", " "},
                                      {"\u2009", " "},
                                      {"\u2019", " "},
                                      {"'", " "},
                                      {"D", "e"},
                                      {"d", "e"}}) {
    for (std::size_t at = text.find(symbol); at != std::string::npos; at = text.find(symbol, at))
      text.replace(at, std::string_view(symbol).size(), plain);
  }
  const std::size_t whole = std::min(text.find(mark), text.size());
  for (const char separator : {' ', mark == '.' ? ',' : '.'}) {
    const std::size_t last = text.rfind(separator);
    if (last == std::string::npos) continue;
    if (last > whole || !is_grouped(std::string_view(text).substr(0, whole), separator)) return std::nullopt;
    std::erase(text, separator);
  }
  std::replace(text.begin(), text.end(), mark, '.');
  return plain_number(text);
}

/// Whether `cell` starts as a number does. It may still be a faulty one.
inline bool starts_like_number(std::string_view cell) {
  for (const std::string_view start : {"\u2212", "\u2013"}) {
    if (cell.starts_with(start)) cell.remove_prefix(start.size());
  }
  return contains_any(cell.substr(0, 4), "0123456789") && is_ascii(cell.front()) && cell.front() <= '9';
}

/// A cell such as 10%, 0.375(5) or 0.375 +/- 0.001, taken apart.
struct CellParts {
  std::string number;
  std::string_view uncertainty = {};
  bool is_in_digits = false;      ///< Whether the uncertainty counts units of the number's last digit
  std::optional<int> power = {};  ///< Of ten, for a percent sign or the like
};

inline CellParts parts_of(std::string_view cell) {
  CellParts parts;
  for (const auto& [sign, power] : {std::pair{"%", -2}, {"ppm", -6}, {"ppb", -9}}) {
    if (!cell.ends_with(sign) || parts.power) continue;
    parts.power = power;
    cell = trimmed(cell.substr(0, cell.size() - std::string_view(sign).size()));
  }
  for (const std::string_view sign : {"\u00B1", "+/-", "+-"}) {
    const std::size_t at = cell.find(sign);
    if (at == std::string_view::npos || trimmed(cell.substr(at + sign.size())).empty()) continue;
    parts.uncertainty = trimmed(cell.substr(at + sign.size()));
    parts.number = trimmed(cell.substr(0, at));
    if (parts.power && parts.number.ends_with('%')) parts.number.pop_back();
    return parts;
  }
  const std::size_t open = cell.find('(');
  const std::size_t close = cell.find(')');
  if (open == std::string_view::npos || close == std::string_view::npos || close <= open + 1) {
    parts.number = cell;
    return parts;
  }
  // An exponent may follow the brackets.
  const std::string_view after = cell.substr(close + 1);
  parts.number = after.empty() || contains_any(after.substr(0, 1), "eE") ? trimmed(cell.substr(0, open)) : cell;
  parts.number += after;
  parts.uncertainty = cell.substr(open + 1, close - open - 1);
  parts.is_in_digits = !contains_any(parts.uncertainty, ".,");
  return parts;
}

/// The number in `cell` with either decimal mark, as a share if it has a percent sign.
inline std::optional<double> any_number(std::string_view cell) {
  if (!starts_like_number(cell)) return std::nullopt;
  const CellParts parts = parts_of(cell);
  std::optional<double> value = table_number(parts.number, '.');
  if (!value) value = table_number(parts.number, ',');
  return value && parts.power ? *value * std::pow(10.0, *parts.power) : value;
}

inline bool is_number(std::string_view cell) { return any_number(cell).has_value(); }

/// Half a unit in the last digit of the number in `cell`.
inline double rounding_of(std::string_view cell, char mark) {
  std::string digits(cell);
  const std::size_t end = std::min(digits.find_first_of("eEdD"), digits.size());
  bool is_last = true;
  for (std::size_t k = end; k-- > 0;) {
    if (!is_digit(digits[k])) continue;
    digits[k] = is_last ? '1' : '0';
    is_last = false;
  }
  std::erase_if(digits, [&](char c) { return !is_digit(c) && c != mark && !contains("eEdD+-", {&c, 1}); });
  return 0.5 * std::abs(table_number(digits, mark).value_or(0.0));
}

}  // namespace binodal::detail
