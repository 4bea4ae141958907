// Words as people type them: blanks, letter case and symbols.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/core/detail/fluid_names.hpp"
#include "binodal/core/detail/short_text.hpp"

namespace binodal::detail {

inline bool is_lower_letter(char c) { return c >= 'a' && c <= 'z'; }
inline bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

inline std::string_view trimmed(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\u00A0", "\u202F", "\u2009", "\u200B", "\u3000", "\uFEFF"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

/// Whether `word` stands whole among `words`, which are separated by spaces.
inline bool has_word(std::string_view words, std::string_view word) {
  if (word.empty()) return false;
  for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
  }
  return false;
}

/// Takes the first of `words`, which are separated by spaces, off them.
inline std::string_view take_word(std::string_view& words) { return take_item(words, ' '); }

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }
inline bool contains_any(std::string_view text, std::string_view letters) {
  return text.find_first_of(letters) != std::string_view::npos;
}

// clang-format off
inline constexpr auto spelt_symbols = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"\u2070", "^0"}, {"\u00B9", "^1"}, {"\u00B2", "^2"}, {"\u00B3", "^3"}, {"\u2074", "^4"}, {"\u2075", "^5"},
    {"\u2076", "^6"}, {"\u2077", "^7"}, {"\u2078", "^8"}, {"\u2079", "^9"}, {"\u207B", "^-"},
    {"\u2080", "0"}, {"\u2081", "1"}, {"\u2082", "2"}, {"\u2083", "3"}, {"\u2084", "4"}, {"\u2085", "5"},
    {"\u2086", "6"}, {"\u2087", "7"}, {"\u2088", "8"}, {"\u2089", "9"},
    {"\u209A", "p"}, {"\u1D65", "v"}, {"\u2097", "l"}, {"\u209B", "s"}, {"\u2098", "m"},
    {"\u2212", "-"}, {"\u2013", "-"}, {"\u2010", "-"}, {"\u2011", "-"}, {"\u2215", "/"}, {"\u2044", "/"},
    {"\u00B7", " "}, {"\u22C5", " "}, {"\u2219", " "}, {"\u2022", " "}, {"\u00D7", " "},
    {"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "}, {"\u00B1", " unc "},
    {"\u2032", "'"}, {"\u2019", "'"}, {"\u00B4", "'"}, {"\u02B9", "'"}, {"\u2033", "''"}, {"\u201D", "''"}, {"\u02BA", "''"},
    {"\u00B0", " deg"}, {"\u00BA", " deg"}, {"\u02DA", " deg"}, {"\u2103", " degC"}, {"\u2109", " degF"}, {"\u212A", "K"},
    {"\u00B5", "u"}, {"\u03BC", "u"}, {"\u039C", "u"}, {"\u03C1", "rho"}, {"\u03A1", "rho"}, {"\u03F1", "rho"},
    {"\u03B7", "eta"}, {"\u0397", "eta"}, {"\u03BB", "lambda"}, {"\u039B", "lambda"}, {"\u03C3", "sigma"}, {"\u03A3", "sigma"},
    {"\u03B4", "delta"}, {"\u0394", "delta"}, {"\u2206", "delta"}, {"\u03B8", "theta"}, {"\u0398", "theta"}, {"\u03D1", "theta"},
    {"\uFF08", "("}, {"\uFF09", ")"}, {"\uFF3B", "["}, {"\uFF3D", "]"}, {"\uFF05", "%"}, {"\uFF0F", "/"},
    {"\u00C5", "angstrom"}, {"\u212B", "angstrom"}, {"\u00E5", "angstrom"},
});
// clang-format on

/// With the usual symbols spelt out in ASCII, and a caret before each run of superscripts.
inline std::string spelt(std::string_view text) {
  std::string result;
  bool is_raised = false;
  while (!text.empty()) {
    const auto symbol = is_ascii(text[0]) ? spelt_symbols.end()
                                          : std::find_if(spelt_symbols.begin(), spelt_symbols.end(),
                                                         [&](const auto& s) { return text.starts_with(s.first); });
    if (symbol == spelt_symbols.end()) {
      result += text[0] == '\n' || text[0] == '\r' || text[0] == '\t' ? ' ' : text[0];
      text.remove_prefix(1);
      is_raised = false;
      continue;
    }
    const bool is_superscript = symbol->second[0] == '^';
    result += symbol->second.substr(is_raised && is_superscript ? 1 : 0);
    is_raised = is_superscript;
    text.remove_prefix(symbol->first.size());
  }
  return result;
}

/// Spelt out and in lower case. It is as long as `spelt(text)`.
inline std::string folded(std::string_view text) {
  std::string result = spelt(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

/// Folded, and without punctuation and blanks.
inline std::string squeezed(std::string_view text) {
  std::string result = folded(text);
  std::erase_if(result, [](char c) { return is_ascii(c) && !is_digit(c) && !is_lower_letter(c); });
  return result;
}

/// Where a word stands in its text.
struct Span {
  std::size_t begin, end;

  [[nodiscard]] std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
};

/// The runs of letters and digits in `text`. A percent sign is a word by itself.
inline std::vector<Span> words_in(std::string_view text) {
  const auto is_letter = [](char c) {
    return is_lower_letter(c) || (c >= 'A' && c <= 'Z') || is_digit(c) || !is_ascii(c);
  };
  std::vector<Span> words;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (at > 0 && is_letter(text[at]) && is_letter(text[at - 1])) {
      ++words.back().end;
    } else if (is_letter(text[at]) || text[at] == '%') {
      words.push_back({at, at + 1});
    }
  }
  return words;
}

/// Takes a whole number of at most two digits, with any sign, off the start of `text`.
inline std::optional<int> take_small_number(std::string_view& text) {
  const std::size_t first = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  std::size_t end = first;
  int value = 0;
  for (; end < text.size() && end < first + 3 && is_digit(text[end]); ++end) value = 10 * value + (text[end] - '0');
  if (end == first || end == first + 3) return std::nullopt;
  if (text[0] == '-') value = -value;
  text.remove_prefix(end);
  return value;
}

/// Takes a power of ten such as 10^-3, 10-3, 1e6 or 1000 off the start of folded `text`, and gives its exponent.
inline std::optional<int> take_power_of_ten(std::string_view& text) {
  for (const std::string_view start : {"10^(", "10^{", "10^", "10**", "1e", "10e", "10"}) {
    if (!text.starts_with(start)) continue;
    std::string_view rest = text.substr(start.size());
    if (start == "10e") return std::nullopt;  // Written for 10^n, but it means ten times that.
    if (start == "10" && !rest.starts_with('-')) {
      const std::size_t zeros = std::min(rest.find_first_not_of('0'), rest.size());
      if (zeros == 0 || zeros > 12 || (zeros < rest.size() && is_digit(rest[zeros]))) return std::nullopt;
      text = rest.substr(zeros);
      return static_cast<int>(zeros) + 1;
    }
    const std::optional<int> exponent = take_small_number(rest);
    if (!exponent) return std::nullopt;
    text = rest.substr(contains_any(start, "({") && !rest.empty() && contains_any(rest.substr(0, 1), ")}") ? 1 : 0);
    return exponent;
  }
  return std::nullopt;
}

}  // namespace binodal::detail
