// binodal state --input: one state for each row of a log.
#include <fmt/format.h>

#include <algorithm>
#include <binodal/io/text.hpp>
#include <binodal/runtime/state_log.hpp>
#include <filesystem>
#include <future>
#include <iostream>

#include "data.hpp"
#include "state_columns.hpp"

namespace binodal::cli {
namespace {

LogOptions log_options(const Request& request) {
  const DataOptions data = data_options(request);
  LogOptions options{.name = request.input == "-" ? "standard input" : request.input,
                     .columns = data.columns,
                     .decimal_mark = data.decimal_mark,
                     .reference = request.reference,
                     .basis = basis_of(request)};
  for (const Input& input : given_inputs(request)) options.constants.push_back({input.variable, request.*input.text});
  return options;
}

/// A column that passes through keeps its heading, unless another has that name.
std::vector<Heading> log_headings(const Answer& answer, const StateLog& log, const KeyList& list) {
  std::vector<Heading> own;
  list.append_headings(own);
  std::set<std::string> names{case_heading.name};
  for (const Heading& heading : own) names.insert(answer.in_units(heading).name);
  std::vector<Heading> headings{case_heading};
  for (const std::string& text : log.text_headings()) {
    std::string name = text;
    for (std::size_t count = 1; !names.insert(name).second; ++count)
      name = count == 1 ? "input_" + text : fmt::format("input_{}_{}", text, count);
    headings.push_back({name, name});
  }
  headings.insert(headings.end(), own.begin(), own.end());
  return headings;
}

void print_rows(Answer& answer, const LogRows& rows) {
  for (const Notice& notice : rows.states.notices) answer.pass_on(notice);
  for (const Failure& failure : rows.states.failures) answer.note_failed_row(failure.error);
  std::vector<Cell> row;
  for (std::size_t i = 0; i < rows.lines.size(); ++i) {
    row.assign(1, rows.labels[i].empty() ? Cell(none) : Cell(rows.labels[i]));
    row.insert(row.end(), rows.texts[i].begin(), rows.texts[i].end());
    for (const NamedColumn& column : rows.states.columns) row.push_back(cell_of(column, i));
    answer.add(row);
  }
}

/// Each stretch is printed while the next is read and solved. `size` is that of the file in bytes, or zero for a pipe.
void stream_log(Answer& answer, StateLog& log, const KeyList& list, const FlashOptions& options, std::uintmax_t size) {
  const auto solve = [&] { return log.next(list.keys(), options); };
  std::size_t count = 0;
  for (std::optional<LogRows> rows = solve(); rows;) {
    const std::size_t bytes = log.bytes_read();
    std::future<std::optional<LogRows>> next = std::async(std::launch::async, solve);
    print_rows(answer, *rows);
    count += rows->lines.size();
    answer.show_progress([&] {
      return size == 0 ? fmt::format("{} rows", count) : fmt::format("{} rows, {}% read", count, 100 * bytes / size);
    });
    rows = next.get();
  }
}

}  // namespace

void answer_log(Answer& answer) {
  const Request& request = answer.request();
  if (request.lists_all) refuse("a log has one state for each row, so pick it with --phase and leave out --all");
  if (model_count(request) > 1) refuse("a log is answered by one model at a time");
  FluidOptions fluid_options = options_of(request);
  if (!request.models.empty()) fluid_options.model = request.models.front();
  if (!request.model_files.empty()) fluid_options.model_file = request.model_files.front();
  const bool is_pipe = request.input == "-";
  std::ifstream file = is_pipe ? std::ifstream() : open_for_reading(request.input);
  StateLog log(is_pipe ? std::cin : file, request.fluid, fluid_options, log_options(request));
  for (const Notice& notice : log.opening_notices()) answer.pass_on(notice);
  if (log.is_mixture()) answer.explain_basis();

  KeyList list(answer);
  if (request.keys.empty()) {
    list.add_usual([&](Key key) { return log.has(key); });
  } else {
    list.add_asked_for(log.variables());
  }
  answer.start_report(log_headings(answer, log, list));
  std::error_code no_size;
  const std::uintmax_t size = is_pipe ? 0 : std::filesystem::file_size(request.input, no_size);
  stream_log(answer, log, list, flash_options(request, log.variables(), log.is_mixture()), no_size ? 0 : size);
  for (const Notice& notice : log.closing_notices()) answer.pass_on(notice);
}

}  // namespace binodal::cli
