#include "report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <binodal/io/text.hpp>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <stdexcept>
#include <system_error>
#include <utility>

namespace binodal::cli {
namespace {

/// So many rows of a table are held back to settle its widths. A longer one leaves room for the widest number.
constexpr std::size_t held_rows = 1000;
constexpr std::size_t widest_number = 14;
/// The bytes that are written at a time.
constexpr std::size_t buffer_size = 16384;

bool is_negative_number(std::string text) {
  std::replace(text.begin(), text.end(), ',', '.');
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  return text.starts_with('-') && *end == '\0' && std::isfinite(value);
}

/// A spreadsheet would run text that starts like a formula, so that gets an apostrophe in front.
std::string csv_text(std::string_view text) {
  std::string result = printable(text);
  if (result.find_first_of("=+-@") == result.find_first_not_of(" \n") && !result.empty() && !is_negative_number(result))
    result.insert(result.begin(), '\'');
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

std::string table_text(std::string_view text) {
  std::string result = printable(text);
  std::replace(result.begin(), result.end(), '\n', ' ');
  return result;
}

std::size_t hidden_bytes(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }));
}

char* put(char* out, std::string_view text) {
  if (text.size() == 1) {
    *out = text[0];
  } else {
    std::memcpy(out, text.data(), text.size());
  }
  return out + text.size();
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result = to_utf8(text);
  std::replace_if(
      result.begin(), result.end(), [](char c) { return static_cast<unsigned char>(c) < ' ' && c != '\n'; }, ' ');
  return result;
}

Report::Report(Format format, const std::vector<Heading>& headings)
    : format_(format), columns_(headings.size()), held_(1) {
  for (std::size_t k = 0; k < headings.size(); ++k) {
    held_[0].push_back(table_text(headings[k].label));
    if (format == Format::csv && k > 0) columns_[k].prefix += ',';
    if (format == Format::json) columns_[k].prefix = (k > 0 ? ", " : "\n  {") + json_text(headings[k].name) + ": ";
    columns_[k].name = csv_text(headings[k].name);
    columns_[k].scale = headings[k].scale;
  }
}

void Report::set(Column& column, const Cell& cell) const {
  if (const auto* text = std::get_if<std::string_view>(&cell)) {
    if (!column.is_text || column.raw != *text) {
      column.raw = *text;
      column.escaped = std::array{table_text, csv_text, json_text}[static_cast<std::size_t>(format_)](*text);
      column.hidden = hidden_bytes(column.escaped);
    }
    column.is_text = true;
    column.number = empty;
    column.text = column.escaped;
    return;
  }
  const double si = std::get<double>(cell);
  if (si == column.number) return;
  const double number = (column.scale ? column.scale->from_si(si) : si) + 0.0;
  column.is_text = false;
  column.hidden = 0;
  column.number = si;
  if (!std::isfinite(number)) {
    column.text = std::array{"-", "", "null"}[static_cast<std::size_t>(format_)];
  } else {
    column.text = format_ == Format::table ? column.digits.rounded(number) : column.digits.shortest(number);
  }
}

void Report::add(std::span<const Cell> row) {
  if (row.size() > columns_.size()) throw std::logic_error("a row has more cells than headings");
  for (std::size_t k = 0; k < columns_.size(); ++k) set(columns_[k], k < row.size() ? row[k] : Cell(empty));
  ++count_;
  if (format_ != Format::table) return add_line();
  if (count_ > held_rows) return add_table_line();
  held_.emplace_back();
  for (const Column& column : columns_) held_.back().emplace_back(column.text);
  if (count_ == held_rows) release_table();
}

void Report::add_line() {
  const bool is_json = format_ == Format::json;
  if (count_ == 1 && !is_json) {
    for (const Column& column : columns_) append(column.prefix + column.name);
    append("\n");
  }
  std::size_t length = is_json ? 2 : 1;
  for (const Column& column : columns_) length += column.prefix.size() + column.text.size();
  char* out = extend(length);
  if (is_json) *out++ = count_ == 1 ? '[' : ',';
  for (const Column& column : columns_) out = put(put(out, column.prefix), column.text);
  *out = is_json ? '}' : '\n';
}

void Report::add_table_line() {
  std::size_t length = 0;
  for (Column& column : columns_) {
    column.width = std::max(column.width, column.text.size() - column.hidden);
    length += column.width + column.hidden + 2;
  }
  char* const start = extend(length);
  std::memset(start, ' ', length);
  char* out = start;
  for (const Column& column : columns_) {
    put(out + (column.is_text ? 0 : column.width + column.hidden - column.text.size()), column.text);
    out += column.width + column.hidden + 2;
  }
  while (out > start && out[-1] == ' ') --out;
  *out++ = '\n';
  used_ = static_cast<std::size_t>(out - buffer_.data());
}

void Report::release_table() {
  for (const std::vector<std::string>& cells : held_) {
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const std::size_t least = count_ == held_rows && !columns_[k].is_text ? widest_number : 0;
      columns_[k].width = std::max({columns_[k].width, cells[k].size() - hidden_bytes(cells[k]), least});
    }
  }
  for (const std::vector<std::string>& cells : held_) {
    for (std::size_t k = 0; k < cells.size(); ++k) {
      columns_[k].text = cells[k];
      columns_[k].hidden = hidden_bytes(cells[k]);
    }
    add_table_line();
  }
  for (Column& column : columns_) column.number = empty;
  held_.clear();
}

char* Report::extend(std::size_t size) {
  if (used_ + size > buffer_.size()) {
    flush();
    buffer_.resize(std::max(size, buffer_size));
  }
  return buffer_.data() + std::exchange(used_, used_ + size);
}

void Report::flush() {
  const std::size_t size = std::exchange(used_, 0);
  if ((size > 0 && std::fwrite(buffer_.data(), 1, size, stdout) != size) || std::fflush(stdout) != 0)
    throw std::system_error(errno, std::generic_category(), "the results could not be written");
}

void Report::finish() {
  if (count_ > 0 && format_ == Format::table) release_table();
  if (count_ > 0 && format_ == Format::json) append("\n]\n");
  flush();
}

}  // namespace binodal::cli
