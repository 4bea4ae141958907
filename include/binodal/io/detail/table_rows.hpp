// Tells the rows of data from all the other lines below a header.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/notes.hpp"
#include "binodal/io/detail/special_lines.hpp"
#include "binodal/io/detail/table_header.hpp"

namespace binodal::detail {

/// One pass over the lines of a table. It keeps the units and the group values that hold for the present row.
class RowScanner {
 public:
  RowScanner(RecordCursor start, const Header& header, HeaderReader& reader)
      : cursor_(start), header_(&header), reader_(&reader), headings_(header.headings) {
    for (std::size_t k = 0; k < headings_.size(); ++k) {
      if (headings_[k].is_usable() && !(headings_[k].quantity == Quantity::composition && headings_[k].is_terse))
        read_.push_back(k);
      // A heading may number a fluid, as a title does.
      if (contains(header.cells[k], "(1)") || contains(header.cells[k], "(2)")) keep_note(header.cells[k]);
    }
  }

  /// Moves to the next row of data, if there is one, and enters the lines before it in `account`. It stops
  /// where no more than `reserve` bytes are left.
  bool next(Account& account, std::size_t reserve = 0) {
    while (cursor_.rest().size() > reserve) {
      const RecordCursor start = cursor_;
      const bool is_above = cursor_.next_line() < header_->cursor.next_line();
      if (is_above && header_->first_line != 0 && cursor_.next_line() >= header_->first_line) {
        cursor_ = header_->cursor;
      } else if (is_above || (cursor_.at_comment() && !at_numbered_record())) {
        const std::string_view line = cursor_.skip_line();
        if (!HeaderReader::is_rule(line) && !take_group(line))
          take_note(line, start.at_comment() ? "comment" : "above the header", account);
      } else if (read_row(start, account)) {
        return true;
      }
    }
    return false;
  }

  /// Goes on in a new stretch of the text, which starts with what was left of the last.
  void continue_in(std::string_view text) { cursor_.continue_in(text); }

  /// The text of the lines that are no rows, up to a limit.
  [[nodiscard]] const std::string& notes() const { return notes_; }
  std::string take_notes() { return std::exchange(notes_, {}); }

  /// Why the cells of the present row of a log do not match the header, if they do not. A table is refused for that.
  [[nodiscard]] const std::optional<Error>& fault() const { return fault_; }

  [[nodiscard]] const RecordCursor& cursor() const { return cursor_; }
  [[nodiscard]] std::string_view cell(std::size_t k) const {
    return k < cells_.size() ? cells_[k] : std::string_view();
  }
  [[nodiscard]] const Heading& heading(std::size_t k) const { return headings_[k]; }

  /// The temperature and the pressure from lines of their own.
  [[nodiscard]] const std::array<std::optional<GroupValue>, 2>& groups() const { return groups_; }

 private:
  bool read_row(const RecordCursor& start, Account& account) {
    cursor_.read(header_->separator, cells_);
    const std::string_view line = start.rest().substr(0, start.rest().size() - cursor_.rest().size());
    const auto in_any = [&](const auto& test) {
      return std::any_of(read_.begin(), read_.end(), [&](std::size_t k) { return test(cell(k)); });
    };
    const bool is_plain = !read_.empty() && plain_number(cell(read_[0])).has_value();
    const bool is_log = reader_->dialect.is_log;
    if (!is_plain) {
      const std::string_view text = line.substr(0, line.find_last_not_of("\r\n") + 1);
      const bool is_gap = is_log && count_ > 0 && contains(text, "-") && !contains(text, "---");
      if ((HeaderReader::is_rule(text) && !is_gap) || take_group(text)) return false;
      const bool is_dated = is_log && starts_like_number(cell(0)) && !has_sentence();
      if (!is_dated && !in_any(is_number) && take_units(start)) return false;
      const bool is_text = !in_any(starts_like_number) || (header_->separator == ' ' && is_prose());
      const bool is_header = !is_dated && is_text && repeats_header(start);
      if (is_header || (!is_dated && is_text && !(is_log && is_record()))) {
        take_note(is_header ? "" : text, "no numbers to read", account);
        return false;
      }
    }
    if (is_log ? is_summary_of_log() : is_summary()) {
      account.leave_out("summary", cursor_.line());
      return false;
    }
    if (is_log) return keep_record(line);
    require_width(line);
    if (++count_ > max_table_rows) cursor_.fail({"the table has more than the limit of ", max_table_rows, " rows"});
    return true;
  }

  void take_note(std::string_view line, std::string_view reason, Account& account) {
    account.leave_out(reason, cursor_.line());
    keep_note(line);
  }

  void keep_note(std::string_view line) {
    if (notes_.size() < max_note_bytes) notes_.append(line.substr(0, max_note_bytes)).append("\n");
  }

  /// A log may number its samples as #1 and #2.
  [[nodiscard]] bool at_numbered_record() const {
    if (!reader_->dialect.is_log || read_.empty() || read_[0] == 0 || !cursor_.rest().starts_with('#')) return false;
    const std::size_t end = cursor_.rest().find_first_not_of("0123456789", 1);
    return end > 1 && end < cursor_.rest().size() && cursor_.rest()[end] == header_->separator;
  }

  [[nodiscard]] bool has_sentence() const {
    return std::any_of(cells_.begin(), cells_.end(),
                       [](std::string_view text) { return std::count(text.begin(), text.end(), ' ') > 2; });
  }

  /// Whether a line of a log without numbers is a record whose values are missing, and not a note. A note has one cell
  /// filled, which is a sentence or stands where the records have a number or a time.
  [[nodiscard]] bool is_record() const {
    const auto is_filled = [](std::string_view text) { return !text.empty(); };
    const auto first = static_cast<std::size_t>(std::find_if(cells_.begin(), cells_.end(), is_filled) - cells_.begin());
    if (header_->separator == ' ') return cells_.size() == headings_.size();
    if (std::count_if(cells_.begin(), cells_.end(), is_filled) > 1) return cells_.size() >= headings_.size();
    if (is_missing(cell(first))) return true;
    const bool is_input = std::count(read_.begin(), read_.end(), first) > 0;
    return cells_.size() >= headings_.size() && !is_input && !has_sentence() && !(first == 0 && is_numbered_);
  }

  /// Among named rows, "min" and "max" are as likely cases of a design.
  bool is_summary_of_log() {
    const bool says_so = !cell(0).empty() && !starts_like_number(cell(0)) && is_summary_label(cell(0));
    if (count_ == 0) labels_.assign(1, says_so ? Label::summary : Label::word);
    return says_so && labels_[0] != Label::summary &&
           (is_numbered_ || !has_word("min max minimum maximum", squeezed(cell(0))));
  }

  bool keep_record(std::string_view line) {
    is_numbered_ = starts_like_number(cell(0));
    text_lines_ = 0;
    ++count_;
    fault_.reset();
    try {
      require_width(line);
    } catch (const Error& error) {
      fault_ = error;
    }
    return true;
  }

  /// A note between blanks, which happens to have a number in it.
  [[nodiscard]] bool is_prose() const {
    const auto is_word = [](std::string_view text) { return !is_missing(text) && !starts_like_number(text); };
    return 2 * std::count_if(read_.begin(), read_.end(), [&](std::size_t k) { return is_word(cell(k)); }) >
           std::ssize(read_);
  }

  bool take_group(std::string_view line) {
    if (!contains(line, "=") || ++text_lines_ > 100000) return false;
    std::optional<GroupValue> value = group_value_in(line, header_->separator);
    if (value) groups_[value->heading.quantity == Quantity::temperature ? 0 : 1] = value;
    // It may be a title too, as in "argon + nitrogen at T = 100 K".
    if (value) keep_note(line);
    return value.has_value();
  }

  /// Whether the row is labelled as a mean or the like where the first row is not, or has a word where all the rows
  /// before it were numbered.
  bool is_summary() {
    const std::size_t first = read_.empty() ? 0 : read_[0];
    if (count_ == 0) labels_.assign(headings_.size(), Label::number);
    bool found = false;
    for (std::size_t k = 0; k < std::min(cells_.size(), labels_.size()); ++k) {
      if (cells_[k].empty() || starts_like_number(cells_[k]) || is_missing(cells_[k])) continue;
      const bool says_so = is_summary_label(cells_[k]);
      if (count_ == 0) {
        labels_[k] = says_so ? Label::summary : Label::word;
      } else if (says_so ? labels_[k] != Label::summary : k < first && count_ >= 3 && labels_[k] == Label::number) {
        found = says_so || is_numbered_;
      } else if (labels_[k] == Label::number) {
        labels_[k] = Label::word;
      }
      if (found) return true;
    }
    is_numbered_ = is_numbered_ && first > 0 && starts_like_number(cell(0));
    return false;
  }

  /// A later row of units takes the place of the header's row of units. It cannot overrule a unit within a heading.
  bool take_units(RecordCursor start) {
    if (++text_lines_ > 100000) cursor_.fail({"more than 100000 lines of the table are text, not numbers"});
    const HeaderRow row = reader_->read_row(start, header_->separator);
    if (std::any_of(header_->rows.begin(), header_->rows.end(),
                    [&](const HeaderRow& own) { return is_same(own, row) && !has_units(own); }))
      return false;
    std::vector<std::size_t> units;
    std::vector<std::size_t> others;
    std::vector<Heading> changed = headings_;
    for (const std::size_t k : read_) {
      if (k >= row.cells.size() || is_missing(row.cells[k])) continue;
      changed[k].unit = unit_for(changed[k], row.cells[k]);
      (changed[k].unit ? units : others).push_back(k);
    }
    if (units.empty() || units.size() < others.size() ||
        (units.size() == 1 && (row.filled() > 2 || has_word("a c f r p", folded(row.cells[units[0]])))))
      return false;
    if (!others.empty())
      cursor_.fail(others[0], {"'", row.cells[others[0]], "' is an unknown unit in this row of units"});
    for (const std::size_t k : units) {
      const bool has_own_row = std::any_of(header_->rows.begin(), header_->rows.end(), [&](const HeaderRow& own) {
        Heading h = header_->headings[k];
        return k < own.cells.size() && unit_for(h, own.cells[k]).has_value();
      });
      if (!has_own_row && changed[k].unit != headings_[k].unit)
        cursor_.fail(k, {"the unit '", row.cells[k], "' contradicts the heading '", header_->cells[k], "'"});
    }
    headings_ = std::move(changed);
    return true;
  }

  [[nodiscard]] bool has_units(const HeaderRow& row) const {
    return 2 * std::count_if(read_.begin(), read_.end(),
                             [&](std::size_t k) {
                               Heading h = headings_[k];
                               return k < row.cells.size() && !row.cells[k].empty() &&
                                      unit_for(h, row.cells[k]).has_value();
                             }) >
           std::ssize(read_);
  }

  static bool is_same(const HeaderRow& a, const HeaderRow& b) {
    const auto words = [](const HeaderRow& row) {
      std::string all;
      for (const std::string& cell : row.cells) all += cell.empty() ? "" : squeezed(cell) + " ";
      return all;
    };
    return words(a) == words(b);
  }

  /// Refuses a header other than the table's own.
  bool repeats_header(RecordCursor start) {
    const HeaderRow row = reader_->read_row(start, header_->separator);
    if (header_->rows.empty()) return false;
    if (std::any_of(header_->rows.begin(), header_->rows.end(),
                    [&](const HeaderRow& own) { return is_same(own, row); }))
      return true;
    const Header other = reader_->header_of({row}, start, header_->separator);
    const auto is_clear = [](const Heading& h) { return h.role == Role::value && h.unit_text.empty() && !h.is_terse; };
    if (other.usable() >= 2 || (other.count(is_clear) + other.usable() >= 2 && 2 * other.known() > row.filled()))
      start.fail({"a second, different header starts here; put each table in its own file"});
    return false;
  }

  void require_width(std::string_view line) {
    const std::size_t width = headings_.size();
    while (cells_.size() > width && cells_.back().empty()) cells_.pop_back();
    if (header_->separator == ' ' && cells_.size() == width) {
      is_aligned_ = contains(trimmed(line), "  ") && !contains(line, "\t");
      full_cells_.clear();
      for (const std::string_view text : cells_) full_cells_.push_back(span_in(line, text));
    }
    if (cells_.size() > width || (header_->separator == ' ' && cells_.size() < width && !place_by_position(line))) {
      cursor_.fail(std::min(cells_.size(), width),
                   {"the row has ", cells_.size(), " cells, but the header has ", width,
                    header_->separator == ',' ? "; decimal commas need quotes or another separator" : ""});
    }
  }

  static Span span_in(std::string_view line, std::string_view text) {
    const auto begin = static_cast<std::size_t>(text.data() - line.data());
    return {begin, begin + text.size()};
  }

  /// In aligned text, each cell of a short row belongs to the one cell of the last full row that it stands under.
  bool place_by_position(std::string_view line) {
    if (!is_aligned_ || contains(line, "\t")) return false;
    std::vector<std::string_view> placed(full_cells_.size());
    std::size_t k = 0;
    for (const std::string_view text : cells_) {
      const auto [begin, end] = span_in(line, text);
      while (k < placed.size() && full_cells_[k].end <= begin) ++k;
      if (k == placed.size() || full_cells_[k].begin >= end ||
          (k + 1 < placed.size() && full_cells_[k + 1].begin < end))
        return false;
      placed[k] = text;
      ++k;
    }
    cells_ = std::move(placed);
    return true;
  }

  enum class Label : char { number, word, summary };

  RecordCursor cursor_;
  const Header* header_;
  HeaderReader* reader_;
  std::vector<Heading> headings_;
  std::vector<std::size_t> read_;  ///< The columns that hold numbers
  std::vector<std::string_view> cells_;
  std::array<std::optional<GroupValue>, 2> groups_;
  std::vector<Label> labels_;
  bool is_numbered_ = true;
  bool is_aligned_ = false;       ///< Whether the last full row is
  std::vector<Span> full_cells_;  ///< Where its cells stand
  std::string notes_;
  std::optional<Error> fault_;
  std::size_t count_ = 0;
  std::size_t text_lines_ = 0;
};

}  // namespace binodal::detail
