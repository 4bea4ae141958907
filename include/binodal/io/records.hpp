// Cuts the text of a table into lines and cells.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/detail/text.hpp"
#include "binodal/io/detail/words.hpp"

namespace binodal {

inline constexpr std::size_t max_line_bytes = 65536;       ///< The longest line of a table
inline constexpr std::size_t max_table_rows = 10'000'000;  ///< A longer table is refused.

namespace detail {

/// A position in the text. Any of LF, CR LF and CR ends a line. The separator ' ' stands for any run of blanks.
class RecordCursor {
 public:
  RecordCursor(std::string_view text, std::string_view name) : rest_(text), name_(name) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  /// The number of the line that the last record started on.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::size_t next_line() const { return next_line_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }

  /// Goes on in `text`, which starts with the `rest()`.
  void continue_in(std::string_view text) { rest_ = text; }

  [[noreturn]] void fail(Message what) const { fail_in_file(name_, {"line ", line_, ": ", join(what)}); }
  [[noreturn]] void fail(std::size_t column, Message what) const {
    fail_in_file(name_, {"line ", line_, ", column ", column + 1, ": ", join(what)});
  }

  [[nodiscard]] bool at_comment() const {
    std::string_view start = rest_.substr(std::min(rest_.find_first_not_of(" \""), rest_.size()));
    return (start.starts_with('#') && !start.starts_with("#N/A")) || start.starts_with("//") ||
           start.starts_with('%') || start.starts_with('!');
  }

  std::string_view skip_line() {
    line_ = next_line_;
    const std::size_t length = line_length(0);
    const std::string_view text = rest_.substr(0, length);
    advance(length);
    return text;
  }

  /// The cells of the next record, without quotes and blanks. With `in_header`, a separator inside brackets is text.
  void read(char separator, std::vector<std::string_view>& cells, bool in_header = false) {
    line_ = next_line_;
    cells.clear();
    std::size_t end = line_length(0);
    for (std::size_t at = 0; at <= end;) {
      while (at < end && (rest_[at] == ' ' || (rest_[at] == '\t' && separator != '\t'))) ++at;
      if (separator == ' ' && at == end) break;
      const std::size_t start = at;
      const std::size_t closed = at < end && rest_[at] == '"' ? past_quotes(at, in_header) : at;
      if (closed > end) end = line_length(closed);
      int depth = 0;
      for (at = closed; at < end && (depth > 0 || !(rest_[at] == separator || (separator == ' ' && rest_[at] == '\t')));
           ++at) {
        if (in_header)
          depth += static_cast<int>(rest_[at] == '(' || rest_[at] == '[') -
                   static_cast<int>(rest_[at] == ')' || rest_[at] == ']');
      }
      std::string_view cell = rest_.substr(start, at - start);
      if (!cell.empty() && (cell.back() <= ' ' || cell.front() <= ' ')) cell = trimmed(cell);
      if (closed > start && cell.size() == closed - start) cell = trimmed(cell.substr(1, cell.size() - 2));
      cells.push_back(cell);
      ++at;
    }
    advance(end);
  }

 private:
  [[nodiscard]] std::size_t line_length(std::size_t from) const {
    const std::size_t limit = std::min(rest_.size(), max_line_bytes + 1);
    while (from < limit && rest_[from] != '\n' && rest_[from] != '\r') ++from;
    if (from > max_line_bytes) fail({"the line is longer than the limit of ", max_line_bytes, " bytes"});
    return from;
  }

  /// Just past the quote that closes the one at `open`. A title may have a stray quote, which is then text.
  std::size_t past_quotes(std::size_t open, bool is_lenient) {
    const std::string_view window = rest_.substr(0, max_line_bytes);
    for (std::size_t at = window.find('"', open + 1); at != std::string_view::npos; at = window.find('"', at + 2)) {
      if (at + 1 < window.size() && window[at + 1] == '"') continue;
      next_line_ += static_cast<std::size_t>(std::count(window.begin() + static_cast<std::ptrdiff_t>(open),
                                                        window.begin() + static_cast<std::ptrdiff_t>(at), '\n'));
      return at + 1;
    }
    if (!is_lenient) fail({"a quote is never closed"});
    return open;
  }

  void advance(std::size_t length) {
    rest_.remove_prefix(length);
    rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest_.size(), 1));
    ++next_line_;
  }

  std::string_view rest_;
  std::string_view name_;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
};

}  // namespace detail
}  // namespace binodal
