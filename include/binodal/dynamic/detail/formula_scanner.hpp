// Takes the words and marks from the text of a formula, and says where a mistake is.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "binodal/core/error.hpp"
#include "binodal/dynamic/formula_text.hpp"
#include "binodal/numerics/detail/decimal.hpp"

namespace binodal::detail {

class FormulaScanner {
 public:
  FormulaScanner() = default;

  /// The `title` stands for the text in messages.
  FormulaScanner(std::string_view text, std::string_view title) : text_(text), title_(title) {
    if (text.size() > formula_limits::bytes)
      fail(ErrorCode::invalid_input, {title, " is longer than the limit of ", formula_limits::bytes, " bytes"});
    if (text.starts_with("\xEF\xBB\xBF")) text_.remove_prefix(3);
    for (std::size_t k = 0; k + 1 < text_.size(); ++k) {
      if (text_[k] == '\r' && text_[k + 1] != '\n')
        reject(k, {"a carriage return ends a line only before a line feed"});
    }
  }

  static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
  static bool is_digit(char c) { return c >= '0' && c <= '9'; }

  /// That of the next word or mark. Inside brackets, the end of a line is a blank.
  std::size_t place() {
    skip(open_brackets_ > 0 ? " \t\r\n" : " \t\r");
    return at_;
  }

  void go_to(std::size_t place) { at_ = place; }
  void skip_lines() { skip(" \t\r\n"); }
  bool is_at_end() { return place() == text_.size(); }
  bool is_at(std::string_view mark) { return text_.substr(place()).starts_with(mark); }

  bool take(std::string_view mark) {
    if (!is_at(mark)) return false;
    at_ += mark.size();
    return true;
  }

  /// A line that ends in an operator goes on.
  bool take_operator(std::string_view mark) {
    const bool is_found = is_letter(mark.front()) ? take_word(mark) : take(mark);
    if (is_found) skip_lines();
    return is_found;
  }

  void expect(std::string_view mark) {
    if (!take(mark)) reject_here(join({"'", mark, "'"}));
  }

  bool open(std::string_view bracket) {
    if (!take(bracket)) return false;
    ++open_brackets_;
    return true;
  }

  void close(std::string_view bracket) {
    expect(bracket);
    --open_brackets_;
  }

  /// Empty if none starts here.
  std::string_view take_name() {
    if (is_at_end() || !is_letter(text_[at_])) return {};
    const std::size_t start = at_;
    while (at_ < text_.size() && (is_letter(text_[at_]) || is_digit(text_[at_]))) ++at_;
    return text_.substr(start, at_ - start);
  }

  bool take_word(std::string_view word) {
    const std::size_t start = place();
    if (take_name() == word) return true;
    at_ = start;
    return false;
  }

  double take_number() {
    const bool has_digits = !is_at_end() && (is_digit(text_[at_]) || text_[at_] == '.');
    const std::optional<LeadingNumber> number = has_digits ? leading_number(text_.substr(at_)) : std::nullopt;
    if (!number) reject_here(has_digits ? "a number that a double can hold" : "a number or a name");
    at_ += number->length;
    return number->value;
  }

  [[noreturn]] void reject_here(std::string_view expected) {
    const bool is_foreign = !is_at_end() && static_cast<unsigned char>(text_[at_]) > '~';
    reject(at_, {"it should have ", expected, is_at_end() ? " at its end" : " here",
                 is_foreign ? "; write it in ASCII, as with rho, - and *" : ""});
  }

  [[noreturn]] void reject(std::size_t place, Message cause) const {
    const std::size_t start = place == 0 ? 0 : text_.rfind('\n', place - 1) + 1;
    const auto line = 1 + std::count(text_.begin(), text_.begin() + static_cast<std::ptrdiff_t>(start), '\n');
    fail(ErrorCode::invalid_input,
         {title_, ", line ", line, ", column ", place - start + 1, ": ", join(cause), "\n", excerpt(start, place)});
  }

 private:
  /// Also comments.
  void skip(std::string_view blanks) {
    for (;;) {
      at_ = std::min(text_.find_first_not_of(blanks, at_), text_.size());
      if (at_ == text_.size() || text_[at_] != '#') return;
      at_ = std::min(text_.find('\n', at_), text_.size());
    }
  }

  /// The line that begins at `start`, with a mark under the `place`.
  [[nodiscard]] std::string excerpt(std::size_t start, std::size_t place) const {
    constexpr std::size_t reach = 40;
    const std::size_t first = std::max(start, place - std::min(place, reach));
    const std::size_t end = std::min(text_.find_first_of("\r\n", place), place + reach);
    std::string shown(text_.substr(first, end - first));
    std::replace(shown.begin(), shown.end(), '\t', ' ');
    std::replace_if(shown.begin(), shown.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    return join({"  ", shown, "\n  ", std::string(place - first, ' '), "^"});
  }

  std::string_view text_, title_;
  std::size_t at_ = 0, open_brackets_ = 0;
};

}  // namespace binodal::detail
