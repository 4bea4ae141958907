#include "report.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <binodal/io/text.hpp>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <system_error>

namespace binodal::cli {
namespace {

/// So many rows of a table are held back to settle its widths. A longer one leaves room for the widest number.
constexpr std::size_t held_rows = 1000;
constexpr std::size_t widest_number = 14;
/// The bytes that are written at a time.
constexpr std::size_t buffer_size = 16384;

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
  for (const char c : to_utf8(text)) {
    if (c == '"' || c == '\\') result += '\\';
    result += static_cast<unsigned char>(c) < ' ' ? fmt::format("\\u{:04x}", static_cast<int>(c)) : std::string(1, c);
  }
  return result + '"';
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result = to_utf8(text);
  std::replace_if(
      result.begin(), result.end(), [](char c) { return static_cast<unsigned char>(c) < ' ' && c != '\n'; }, ' ');
  return result;
}

Report::Report(Format format, std::vector<Heading> headings)
    : format_(format), headings_(std::move(headings)), columns_(headings_.size()), held_(1) {
  for (const Heading& heading : headings_) held_[0].emplace_back(heading.label);
}

std::string_view Report::text_of(const Cell& cell, std::size_t column) {
  Column& last = columns_[column];
  if (const auto* text = std::get_if<std::string_view>(&cell)) {
    if (!last.is_text || last.raw != *text) {
      last.raw = *text;
      last.escaped = std::array{printable, csv_text, json_text}[static_cast<std::size_t>(format_)](*text);
    }
    last.is_text = true;
    return last.escaped;
  }
  last.is_text = false;
  const double number = std::get<double>(cell) + 0.0;
  if (!std::isfinite(number)) return std::array{"-", "", "null"}[static_cast<std::size_t>(format_)];
  char* first = last.digits.data();
  return {first, format_ == Format::table
                     ? std::to_chars(first, first + last.digits.size(), number, std::chars_format::general, 7).ptr
                     : fmt::format_to(first, FMT_COMPILE("{}"), number)};
}

void Report::add(std::span<const Cell> row) {
  cells_.resize(row.size());
  for (std::size_t k = 0; k < row.size(); ++k) cells_[k] = text_of(row[k], k);
  ++count_;
  if (format_ == Format::table && count_ <= held_rows) {
    held_.emplace_back(cells_.begin(), cells_.end());
    if (count_ == held_rows) release_table();
  } else if (format_ == Format::table) {
    add_table_line(cells_);
  } else if (format_ == Format::csv) {
    for (std::size_t k = 0; k < row.size() && count_ == 1; ++k)
      buffer_.append(headings_[k].name) += k + 1 == row.size() ? '\n' : ',';
    for (std::size_t k = 0; k < row.size(); ++k) buffer_.append(cells_[k]) += k + 1 == row.size() ? '\n' : ',';
  } else {
    buffer_ += count_ == 1 ? "[\n  {\"" : ",\n  {\"";
    for (std::size_t k = 0; k < row.size(); ++k)
      buffer_.append(headings_[k].name).append("\": ").append(cells_[k]).append(k + 1 == row.size() ? "}" : ", \"");
  }
  if (buffer_.size() >= buffer_size) flush();
}

void Report::add_table_line(const std::vector<std::string_view>& cells) {
  std::size_t length = 0;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    columns_[k].width = std::max(columns_[k].width, cells[k].size());
    length += columns_[k].width + 2;
  }
  std::size_t place = buffer_.size();
  buffer_.append(length, ' ');
  for (std::size_t k = 0; k < cells.size(); ++k) {
    cells[k].copy(&buffer_[place + (columns_[k].is_text ? 0 : columns_[k].width - cells[k].size())], cells[k].size());
    place += columns_[k].width + 2;
  }
  buffer_.erase(buffer_.find_last_not_of(' ') + 1) += '\n';
}

void Report::release_table() {
  for (const std::vector<std::string>& cells : held_) {
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const std::size_t least = count_ == held_rows && !columns_[k].is_text ? widest_number : 0;
      columns_[k].width = std::max({columns_[k].width, cells[k].size(), least});
    }
  }
  for (const std::vector<std::string>& cells : held_) add_table_line({cells.begin(), cells.end()});
  held_.clear();
}

void Report::flush() {
  const bool is_written = std::fwrite(buffer_.data(), 1, buffer_.size(), stdout) == buffer_.size();
  buffer_.clear();
  if (!is_written || std::fflush(stdout) != 0)
    throw std::system_error(errno, std::generic_category(), "the results could not be written");
}

void Report::finish() {
  if (count_ > 0 && format_ == Format::table) release_table();
  if (count_ > 0 && format_ == Format::json) buffer_ += "\n]\n";
  flush();
}

}  // namespace binodal::cli
