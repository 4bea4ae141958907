// Finds the header of a table below any titles and comments, and with it the separator.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/heading_parser.hpp"
#include "binodal/io/detail/numbers.hpp"
#include "binodal/io/records.hpp"

namespace binodal::detail {

inline constexpr std::size_t max_table_columns = 1024;
inline constexpr std::string_view table_separators = "\t;,| ";

/// A line of a header, cut into cells.
struct HeaderRow {
  std::vector<std::string> cells;
  std::vector<std::ptrdiff_t> middles;  ///< Twice the place of each cell's middle in its line

  [[nodiscard]] std::ptrdiff_t filled() const {
    return std::count_if(cells.begin(), cells.end(), [](const std::string& cell) { return !cell.empty(); });
  }
};

struct Header {
  RecordCursor cursor;  ///< Just past the header
  char separator;
  std::vector<HeaderRow> rows = {};
  std::vector<std::string> cells = {};  ///< The whole heading of each column
  std::vector<Heading> headings = {};
  std::size_t first_line = 0;

  template <class Test>
  [[nodiscard]] std::ptrdiff_t count(const Test& test) const {
    return std::count_if(headings.begin(), headings.end(), test);
  }
  [[nodiscard]] std::ptrdiff_t usable() const {
    return count([](const Heading& h) { return h.role == Role::value && h.unit && h.dimension != Dimension::none; });
  }
  [[nodiscard]] std::ptrdiff_t known() const {
    return count([](const Heading& h) { return h.is_read() || h.role == Role::unused; });
  }
};

/// How the headings of one kind of table are read.
struct Dialect {
  std::function<Heading(const std::string&)> parse;
  /// A log may have a single column to read, and any words may stand before the unit of a heading.
  bool is_log = false;

  /// So many known columns make a header.
  [[nodiscard]] std::ptrdiff_t least_known() const { return is_log ? 1 : 2; }
};

/// Reads headers. It remembers each heading, since it meets the same ones in many combinations.
class HeaderReader {
 public:
  explicit HeaderReader(Dialect kind) : dialect(std::move(kind)) {}

  const Dialect dialect;

  const Heading& heading(const std::string& cell) {
    if (const auto known = parsed_.find(cell); known != parsed_.end()) return known->second;
    // Past the limit no line can be a header any more, which bounds the time that a file of mere text takes.
    if (parsed_.size() >= most_headings || cell.size() > longest_heading) return unknown_;
    return parsed_.emplace(cell, dialect.parse(cell)).first->second;
  }

  HeaderRow read_row(RecordCursor& cursor, char separator) {
    const char* start = cursor.rest().data();
    std::vector<std::string_view> words;
    cursor.read(separator, words, true);
    words.resize(std::min(words.size(), max_table_columns + 1));
    return separator == ' ' ? joined(words, start) : HeaderRow{{words.begin(), words.end()}, {}};
  }

  /// The header of these `rows`, the last of which ends at `cursor`. A cell above empty ones spans them, where that
  /// makes sense.
  Header header_of(std::vector<HeaderRow> rows, const RecordCursor& cursor, char separator) {
    if (separator == ' ') align(rows);
    std::size_t width = 0;
    for (const HeaderRow& row : rows) width = std::max(width, row.cells.size());
    for (HeaderRow& row : rows) row.cells.resize(width);
    Header header{cursor, separator};
    std::vector<std::string_view> spans(rows.size());
    for (std::size_t k = 0; k < width; ++k) {
      std::string own;
      std::string spanned;
      for (std::size_t r = 0; r < rows.size(); ++r) {
        const std::string& cell = rows[r].cells[k];
        if (!cell.empty() || r + 1 == rows.size()) spans[r] = cell;
        if (!cell.empty()) own.append(own.empty() ? "" : " ").append(cell);
        if (!spans[r].empty()) spanned.append(spanned.empty() ? "" : " ").append(spans[r]);
      }
      header.cells.push_back(!own.empty() && is_understood(heading(spanned)) ? spanned : own);
      header.headings.push_back(heading(header.cells.back()));
    }
    header.rows = std::move(rows);
    return header;
  }

  /// Of all runs of up to four lines above the first row of numbers, the one that makes the most sense as a header. It
  /// is made of comments only if no other line names two columns.
  std::optional<Header> find(RecordCursor cursor) {
    std::optional<Header> best;
    std::ptrdiff_t best_score = 0;
    std::vector<RecordCursor> run;
    for (std::size_t bytes = 0; !cursor.at_end() && bytes < 4 * max_line_bytes;) {
      const RecordCursor start = cursor;
      const std::string_view line = cursor.skip_line();
      bytes += line.size() + 8;
      if (is_rule(line) || (best && start.next_line() < best->cursor.next_line())) continue;
      if (!start.at_comment() && has_numbers(start, best)) {
        if (best) break;
        run.clear();
        continue;
      }
      if (run.size() == 4 || (!run.empty() && run.back().at_comment() != start.at_comment())) run.erase(run.begin());
      if (!run.empty() && run.back().at_comment() != start.at_comment()) run.clear();
      run.push_back(start);
      for (const char separator : table_separators) {
        const bool is_one_cell = dialect.is_log && separator == ' ' && !contains_any(line, table_separators);
        if (!contains(line, {&separator, 1}) && !contains(line, "\"") && !is_one_cell) continue;
        // Blanks split almost any line into known words, so a real separator goes first.
        if (separator == ' ' && dialect.is_log && contains_any(line, ",;|")) continue;
        if (separator == ' ' && best && best->cursor.line() >= cursor.line() && best->usable() > 0) continue;
        try_runs(run, separator, best, best_score);
      }
    }
    return best;
  }

  /// Whether `line` has nothing but punctuation.
  static bool is_rule(std::string_view line) {
    return trimmed(line).find_first_not_of(" \t,;|\"-=_+*#:") == std::string_view::npos;
  }

 private:
  static constexpr std::size_t most_headings = 20000;
  static constexpr std::size_t longest_heading = 256;

  static bool is_understood(const Heading& h) { return h.role != Role::unknown && (h.unit || !h.is_read()); }

  /// Whether this line is a row of numbers: any number below a header, and else two.
  [[nodiscard]] bool has_numbers(const RecordCursor& line, const std::optional<Header>& header) const {
    std::vector<std::string_view> cells;
    if (dialect.is_log && header) {
      RecordCursor(line).read(header->separator, cells, true);
      for (std::size_t k = 0; k < std::min(cells.size(), header->headings.size()); ++k) {
        if (header->headings[k].is_read() && starts_like_number(cells[k]) && !contains(cells[k], "^")) return true;
      }
      if (header->separator != ' ') return false;
    }
    for (const char separator : table_separators) {
      if (header && header->usable() >= 2 && separator != header->separator) continue;
      RecordCursor(line).read(separator, cells, true);
      const auto numbers = std::count_if(cells.begin(), cells.end(), is_number);
      const auto filled = std::count_if(cells.begin(), cells.end(), [](auto cell) { return !is_missing(cell); });
      if (numbers >= 2 && (2 * numbers > filled || (separator != ' ' && header && separator == header->separator)))
        return true;
    }
    return false;
  }

  void try_runs(std::span<const RecordCursor> run, char separator, std::optional<Header>& best,
                std::ptrdiff_t& best_score) {
    std::vector<HeaderRow> rows;
    RecordCursor end = run.back();
    for (std::size_t k = run.size(); k-- > 0;) {
      RecordCursor cursor = run[k];
      HeaderRow row = read_row(cursor, separator);
      if (rows.empty()) end = cursor;
      // A title has one cell, in the first column.
      const bool is_title = row.filled() == 1 && !row.cells[0].empty() && (separator != ' ' || row.middles[0] < 16);
      const bool is_whole_log = dialect.is_log && separator == ' ' && (rows.empty() || rows.front().filled() == 1);
      // As in "Pressure (bar),50", a line of a log that has a value for each name is no header.
      if (dialect.is_log && 2 * std::count_if(row.cells.begin(), row.cells.end(), is_number) >= row.filled()) return;
      if (row.filled() == 0 || (is_title && !is_whole_log)) return;
      rows.insert(rows.begin(), std::move(row));
      Header header = header_of(rows, end, separator);
      header.first_line = cursor.line();
      if (header.known() < dialect.least_known()) continue;
      const std::ptrdiff_t score = score_of(header, run[k].at_comment());
      // Any row above or below a log's headings would pass for a part of them, so a further row must add something.
      if (dialect.is_log && score == best_score && best && header.first_line <= best->cursor.line()) continue;
      // Among equals the one with more rows says more, and the later one is nearer to the numbers.
      if (score < best_score || (score == best_score && best && best->cursor.line() == end.line() &&
                                 (best->separator != separator || !says_no_less(header, *best))))
        continue;
      if (score == best_score && best && best->first_line == header.first_line && !says_no_less(header, *best))
        continue;
      best = std::move(header);
      best_score = score;
    }
  }

  [[nodiscard]] std::ptrdiff_t score_of(const Header& header, bool is_comment) const {
    const auto has_unit = [&](const Heading& h) {
      return h.unit && (h.dimension != Dimension::none || dialect.is_log);
    };
    const auto states_unit = [&](const Heading& h) { return dialect.is_log && h.unit && !h.unit_text.empty(); };
    const bool is_enough = dialect.is_log ? header.count(has_unit) > 0 : header.usable() >= 2;
    return (is_enough && !is_comment ? 1 << 30 : 0) + 65536 * header.count(has_unit) + (is_comment ? 0 : 32768) +
           (header.separator == ' ' ? 0 : 16384) + header.count(states_unit) +
           8 * header.count([](const Heading& h) { return h.role != Role::unknown; });
  }

  static bool says_no_less(const Header& longer, const Header& shorter) {
    const auto is_vague = [](const Heading& h) { return h.is_read() && !h.unit && !h.unit_text.empty(); };
    return longer.count(is_vague) <= shorter.count(is_vague);
  }

  /// Between blanks, a unit in brackets or after a slash belongs to the word before it, as do words one space apart if
  /// columns are further apart than that.
  HeaderRow joined(const std::vector<std::string_view>& words, const char* start) {
    const auto gap = [&](std::size_t k) { return words[k].data() - (words[k - 1].data() + words[k - 1].size()); };
    const auto is_unit = [](std::string_view word) { return contains_any(word.substr(0, 1), "([/"); };
    bool is_aligned = false;
    for (std::size_t k = 1; k < words.size(); ++k) is_aligned = is_aligned || gap(k) > 1;
    HeaderRow row;
    std::ptrdiff_t begin = 0;
    for (std::size_t k = 0; k < words.size(); ++k) {
      if (k == 0 && has_word("# % ! //", words[k])) continue;
      const std::ptrdiff_t end = words[k].data() + words[k].size() - start;
      const bool is_closed = row.cells.empty() || row.cells.back().ends_with(')') || row.cells.back().ends_with(']');
      bool joins = !is_closed && (is_unit(words[k]) || row.cells.back().ends_with('/'));
      if (!joins && !row.cells.empty() && gap(k) == 1) {
        const Heading& last = heading(row.cells.back());
        const Heading& longer = heading(row.cells.back() + " " + std::string(words[k]));
        const bool completes =
            longer.is_usable() && (longer.clue != Clue::unit || heading(std::string(words[k])).clue == Clue::none);
        joins = !last.is_usable() && (completes || (is_aligned && !is_closed));
      }
      if (joins) {
        row.cells.back().append(" ").append(words[k]);
        row.middles.back() = begin + end;
      } else {
        begin = words[k].data() - start;
        row.cells.emplace_back(words[k]);
        row.middles.push_back(begin + end);
      }
    }
    return row;
  }

  /// Puts each cell of a short row into the column of the widest row that it stands nearest to.
  static void align(std::vector<HeaderRow>& rows) {
    const HeaderRow widest = *std::max_element(rows.begin(), rows.end(), [](const HeaderRow& a, const HeaderRow& b) {
      return a.cells.size() < b.cells.size();
    });
    for (HeaderRow& row : rows) {
      if (row.cells.size() == widest.cells.size()) continue;
      std::vector<std::string> cells(widest.cells.size());
      std::size_t column = 0;
      for (std::size_t k = 0; k < row.cells.size(); ++k) {
        const auto distance = [&](std::size_t j) { return std::abs(widest.middles[j] - row.middles[k]); };
        while (column + 1 < cells.size() && distance(column + 1) < distance(column)) ++column;
        cells[column].append(cells[column].empty() ? "" : " ").append(row.cells[k]);
      }
      row.cells = std::move(cells);
    }
  }

  Heading unknown_;
  std::map<std::string, Heading> parsed_;
};

}  // namespace binodal::detail
