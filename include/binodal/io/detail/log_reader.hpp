// Reads the rows of a log from a stream, in constant memory. Its first stretch shows how it is written.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <istream>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/analysis.hpp"
#include "binodal/io/detail/cells.hpp"
#include "binodal/io/detail/log_plan.hpp"
#include "binodal/io/detail/text_stream.hpp"

namespace binodal::detail {

/// In SI, per mole or per kilogram.
struct LogValue {
  double value = not_a_number;
  bool is_per_mass = false;
};

struct LogRow {
  std::size_t line = 0;
  std::array<LogValue, 2> values = {};   ///< One for each of the plan's inputs
  std::vector<Fraction> fractions = {};  ///< One for each of its components
  std::vector<std::string> texts = {};   ///< One for each column that passes through
  std::optional<Error> fault = {};       ///< Why the row has no state, with its place
};

class LogReader {
 public:
  /// The header must end within so many bytes of text.
  static constexpr std::size_t head_bytes = 65536;

  LogReader(std::istream& in, std::string file, LogRequest request)
      : name(std::move(file)),
        request_(std::move(request)),
        stream_(in, name),
        cells_(request_.decimal_mark),
        reader_(log_dialect(request_)),
        header_(read_header()),
        plan_(surveyed_plan()),
        rows_({text_, name}, header_, reader_) {}

  LogReader(const LogReader&) = delete;
  LogReader& operator=(const LogReader&) = delete;

  const std::string name;
  Account account;

  [[nodiscard]] const LogPlan& plan() const { return plan_; }
  [[nodiscard]] const std::string& heading(std::size_t column) const { return header_.cells[column]; }
  [[nodiscard]] std::size_t bytes_read() const { return stream_.bytes_read(); }

  /// The fluid of a column of the analysis, as it is written.
  [[nodiscard]] std::string fluid_of(std::size_t column) const {
    for (const std::string& entry : request_.columns) {
      const std::optional<ColumnName> named = ColumnName::in(entry);
      if (named && named->match(heading(column))) return fraction_words(named->name).name;
    }
    return fraction_words(heading(column)).name;
  }

  /// Fills `row`, or returns false at the end. It throws only for what makes all further rows unreadable.
  bool next(LogRow& row) {
    while (!rows_.next(account, reserve())) {
      if (stream_.at_end()) return end_rows();
      text_.erase(0, text_.size() - rows_.cursor().rest().size());
      stream_.fill(text_, head_bytes + record_bytes);
      rows_.continue_in(text_);
    }
    require_no_late_claim();
    ++count_;
    row.line = rows_.cursor().line();
    row.texts.clear();
    for (const std::size_t k : plan_.texts) row.texts.push_back(unquoted(rows_.cell(k)));
    row.fault = rows_.fault();
    try {
      if (!row.fault) read_numbers(row);
    } catch (const Error& error) {
      row.fault = error;
    }
    return true;
  }

 private:
  /// While so much text is left, the next record is whole.
  static constexpr std::size_t record_bytes = max_line_bytes + 2;

  [[nodiscard]] std::size_t reserve() const { return stream_.at_end() ? 0 : record_bytes; }

  Header read_header() {
    stream_.fill(text_, head_bytes + record_bytes);
    if (is_xml(text_)) fail_in_file(name, {"this is XML, not a table"});
    std::vector<std::string> in_order = request_.columns;
    const std::size_t by_heading =
        std::erase_if(in_order, [](const std::string& entry) { return ColumnName::in(entry).has_value(); });
    if (by_heading > 0 && !in_order.empty())
      fail(ErrorCode::invalid_input, {"name the columns all in their order, or all as in T=HEADING"});
    const std::size_t end = text_.size() <= head_bytes ? text_.size() : text_.find_first_of("\r\n", head_bytes);
    Header header = header_in(reader_, std::string_view(text_).substr(0, end), name, in_order);
    for (std::size_t k = 0; k < in_order.size(); ++k) {
      if (!in_order[k].empty() && header.headings[k].is_usable()) header.headings[k].clue = Clue::caller;
    }
    // The rows go on beyond the stretch that was searched.
    const auto start = static_cast<std::size_t>(header.cursor.rest().data() - text_.data());
    header.cursor.continue_in(std::string_view(text_).substr(start));
    join_single_column(header);
    return header;
  }

  /// The blanks in the heading of a log's only column separate nothing.
  void join_single_column(Header& header) {
    std::vector<std::string_view> cells;
    for (RecordCursor cursor = header.cursor; header.separator == ' ' && cells.empty() && !cursor.at_end();)
      cursor.read(' ', cells, true);
    if (cells.size() != 1 || header.cells.size() < 2) return;
    std::string whole = header.cells.front();
    for (std::size_t k = 1; k < header.cells.size(); ++k) whole += " " + header.cells[k];
    header.cells = {whole};
    header.headings = {reader_.heading(whole)};
  }

  LogPlan surveyed_plan() {
    samples_.resize(header_.cells.size());
    Account unused;
    RowScanner rows({text_, name}, header_, reader_);
    while (rows.next(unused, reserve())) {
      for (std::size_t k = 0; k < samples_.size(); ++k) sample(rows.cell(k), k);
    }
    claims_ = NoteClaims(rows.notes());
    for (std::size_t k = 0; k < samples_.size(); ++k)
      account.remarks.push_back(claims_.apply_to_pressure(header_.headings[k], header_.cells[k]));
    if (!request_.wants_analysis) account.remarks.push_back(remark_on_fluids(rows.notes(), request_.fluids));
    LogPlan plan(header_, request_, samples_, {rows.groups()[0].has_value(), rows.groups()[1].has_value()}, account);
    if (!plan.components.empty()) heed_shares(plan);
    std::erase(account.remarks, "");
    cells_.settle(header_.separator);
    return plan;
  }

  void sample(std::string_view cell, std::size_t k) {
    ColumnSample& column = samples_[k];
    const Heading& h = header_.headings[k];
    cell = without_unit(cell, h);
    const std::optional<double> number = h.is_usable() ? any_number(cell) : std::nullopt;
    column.is_empty = column.is_empty && cell.empty();
    if (!number) return;
    if (!column.has_numbers) column.first = h.unit.value_or(Unit()).to_si(h.multiplier * *number);
    column.has_numbers = true;
    column.is_within_one = column.is_within_one && *number <= 1.0;
    cells_.learn(cell);
  }

  void heed_shares(const LogPlan& plan) {
    const auto is_unstated = [&](std::size_t k) { return header_.headings[k].share == Share::unstated; };
    if (!std::all_of(plan.components.begin(), plan.components.end(), is_unstated)) return;
    if (claims_.is_of_several_shares())
      fail_in_file(name, {"the notes speak of several kinds of fraction; say which in the headings, as in CO2 (mol%)"});
    if (!claims_.says_mole && claims_.share() == Share::mole) return;
    for (const std::size_t k : plan.components) header_.headings[k].share = claims_.share();
    if (claims_.says_mass)
      account.remarks.emplace_back("the analyses are read as mass fractions, since a note says so");
  }

  /// A note beyond the first stretch comes after rows have been answered.
  void require_no_late_claim() {
    if (rows_.notes().empty()) return;
    const NoteClaims late(rows_.take_notes());
    const auto is_open = [](const Heading& h) { return h.is_of(Quantity::pressure) && !h.states_zero; };
    const auto is_bare = [](const Heading& h) { return h.is_of(Quantity::composition) && h.share == Share::unstated; };
    const bool is_gauge = late.says_gauge && !claims_.says_gauge && header_.count(is_open) > 0;
    const bool is_by_mass = late.says_mass && header_.count(is_bare) > 0;
    if (!is_gauge && !is_by_mass) return;
    rows_.cursor().fail({"a note above this line speaks of ", is_gauge ? "gauge pressures" : "mass fractions",
                         ", too late for the rows before it; put that into the headings"});
  }

  bool end_rows() {
    require_no_late_claim();
    if (count_ == 0) header_.cursor.fail({"there are no rows of data below this header"});
    return false;
  }

  /// Within quotes, a quote is doubled.
  [[nodiscard]] std::string unquoted(std::string_view cell) const {
    std::string text(cell);
    if (!contains(cell, "\"\"")) return text;
    const auto start = static_cast<std::size_t>(cell.data() - text_.data());
    const std::size_t before = start == 0 ? std::string::npos : text_.find_last_not_of(' ', start - 1);
    if (before != std::string::npos && text_[before] == '"') replace_all(text, "\"\"", "\"");
    return text;
  }

  void read_numbers(LogRow& row) {
    for (std::size_t i = 0; i < plan_.inputs.size(); ++i) row.values.at(i) = value_of(plan_.inputs[i]);
    row.fractions.clear();
    for (const std::size_t k : plan_.components) row.fractions.push_back(fraction_in(k));
  }

  LogValue value_of(const LogInput& input) {
    const RecordCursor& place = rows_.cursor();
    if (input.column) return in_si(rows_.cell(*input.column), rows_.heading(*input.column), *input.column);
    std::optional<GroupValue> group = rows_.groups().at(static_cast<std::size_t>(input.variable));
    if (!group) place.fail({"no line above gives the ", words_of(input.variable)});
    claims_.apply_to_pressure(group->heading, "");
    return in_si(group->number, group->heading, 0);
  }

  /// A cell may repeat the unit of its column.
  static std::string_view without_unit(std::string_view cell, const Heading& h) {
    if (cell.empty() || is_digit(cell.back()) || !starts_like_number(cell)) return cell;
    const std::size_t end = std::min(cell.find_first_not_of("+-0123456789.,"), cell.size());
    return end > 0 && h.unit && find_unit(cell.substr(end), h.dimension) == h.unit ? cell.substr(0, end) : cell;
  }

  CellValue required_value(std::string_view cell, const Heading& h, std::size_t column) {
    const CellValue value = cells_.read(cell, h, rows_.cursor(), column);
    if (math::is_nan(value.number)) rows_.cursor().fail(column, {"'", heading(column), "' has no value"});
    return value;
  }

  LogValue in_si(std::string_view cell, const Heading& h, std::size_t column) {
    const double number = required_value(without_unit(cell, h), h, column).number;
    const Unit unit = h.unit.value_or(Unit());
    const double value = unit.to_si(h.multiplier * number);
    return {h.is_inverse() ? 1.0 / value : value, unit.is_per_mass};
  }

  /// A laboratory leaves a cell empty, or writes a limit, where it has found nothing.
  Fraction fraction_in(std::size_t column) {
    const std::string_view cell = rows_.cell(column);
    const Heading& h = rows_.heading(column);
    const bool is_limit = cell.starts_with('<');
    const bool is_word = !cell.empty() && !is_digit(cell.back()) && cell.size() < 16;
    if (cell.empty() || is_limit || cell == "-" ||
        (is_word && has_word("nd bdl nil tr trace notdetected", squeezed(cell)))) {
      if (!has_zeros_)
        account.remarks.push_back(
            join({"empty cells and limits of an analysis count as zero, as in line ", rows_.cursor().line()}));
      has_zeros_ = true;
      return {0.0, false, h.share};
    }
    const CellValue value = required_value(cell, h, column);
    const Unit unit = h.unit.value_or(Unit());
    return {unit.to_si(value.number), value.has_scale || unit.power != 0, h.share};
  }

  // The constructor uses these in their order.
  LogRequest request_;
  TextStream stream_;
  std::string text_;
  CellReader cells_;
  HeaderReader reader_;
  Header header_;
  std::vector<ColumnSample> samples_;
  NoteClaims claims_{""};
  LogPlan plan_;
  RowScanner rows_;
  std::size_t count_ = 0;
  bool has_zeros_ = false;
};

}  // namespace binodal::detail
