#include "report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <binodal/io/text.hpp>
#include <cmath>
#include <cstdio>
#include <system_error>

namespace binodal::cli {
namespace {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) {
    throw std::system_error(errno, std::generic_category(), "the results could not be written");
  }
}

/// A spreadsheet would run text that starts like a formula, so that gets an apostrophe in front.
std::string csv_text(std::string_view text) {
  std::string result = printable(text);
  if (result.find_first_of("=+-@") == result.find_first_not_of(" \n") && !result.empty()) result.insert(0, "'");
  if (result.find_first_of(",;\"\n") == std::string::npos) return result;
  std::string escaped = "\"";
  for (const char c : result) escaped.append(c == '"' ? 2 : 1, c);
  return escaped + '"';
}

std::string json_text(std::string_view text) {
  std::string result = "\"";
  for (const char c : detail::from_utf8_or_windows(text)) {
    if (c == '"' || c == '\\') result += '\\';
    result += static_cast<unsigned char>(c) < ' ' ? fmt::format("\\u{:04x}", static_cast<int>(c)) : std::string(1, c);
  }
  return result + '"';
}

void append_cell(std::string& line, const Cell& cell, Format format) {
  if (const auto* text = std::get_if<std::string_view>(&cell)) {
    if (format == Format::table) line += printable(*text);
    if (format == Format::csv) line += csv_text(*text);
    if (format == Format::json) line += json_text(*text);
  } else if (!std::isfinite(std::get<double>(cell))) {
    if (format != Format::csv) line += format == Format::json ? "null" : "-";
  } else if (format == Format::table) {
    line += fmt::format("{:.7g}", std::get<double>(cell) + 0.0);
  } else {
    line += fmt::format("{}", std::get<double>(cell) + 0.0);
  }
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result = detail::from_utf8_or_windows(text);
  std::replace_if(
      result.begin(), result.end(), [](char c) { return static_cast<unsigned char>(c) < ' ' && c != '\n'; }, ' ');
  return result;
}

Report::Report(Format format, std::vector<Heading> headings)
    : format_(format), headings_(std::move(headings)), held_(1), widths_(headings_.size()), is_text_(headings_.size()) {
  for (const Heading& heading : headings_) held_[0].emplace_back(heading.label);
}

void Report::add(std::span<const Cell> row) {
  if (format_ == Format::table) {
    std::vector<std::string>& cells = held_.emplace_back(row.size());
    for (std::size_t k = 0; k < row.size(); ++k) {
      append_cell(cells[k], row[k], format_);
      is_text_[k] = std::holds_alternative<std::string_view>(row[k]);
    }
    if (++count_ % 1000 == 0) flush_table();
    return;
  }
  line_.clear();
  if (format_ == Format::json) line_ = count_ == 0 ? "[\n  {" : ",\n  {";
  if (format_ == Format::csv && count_ == 0) {
    for (const Heading& heading : headings_)
      line_.append(heading.name).append(&heading == &headings_.back() ? "\n" : ",");
  }
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (k > 0) line_ += format_ == Format::json ? ", " : ",";
    if (format_ == Format::json) line_.append("\"").append(headings_[k].name).append("\": ");
    append_cell(line_, row[k], format_);
  }
  print(line_ += format_ == Format::json ? '}' : '\n');
  ++count_;
}

void Report::flush_table() {
  constexpr std::size_t widest_number = 14;
  for (const std::vector<std::string>& cells : held_) {
    for (std::size_t k = 0; k < cells.size(); ++k) {
      widths_[k] = std::max({widths_[k], cells[k].size(), count_ >= 1000 && !is_text_[k] ? widest_number : 0});
    }
  }
  for (const std::vector<std::string>& cells : held_) {
    line_.clear();
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const std::string padding(widths_[k] - cells[k].size(), ' ');
      line_.append(is_text_[k] ? cells[k] + padding : padding + cells[k]).append("  ");
    }
    line_.erase(line_.find_last_not_of(' ') + 1);
    print(line_ += '\n');
  }
  held_.clear();
}

void Report::finish() {
  if (count_ > 0 && format_ == Format::table) flush_table();
  if (count_ > 0 && format_ == Format::json) print("\n]\n");
  if (std::fflush(stdout) != 0)
    throw std::system_error(errno, std::generic_category(), "the results could not be written");
}

}  // namespace binodal::cli
