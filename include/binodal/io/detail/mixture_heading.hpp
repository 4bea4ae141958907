// The headings that only the table of a mixture has: those of bubble points, of two liquids, and of excess enthalpies.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/detail/heading_parser.hpp"

namespace binodal::detail {

/// A heading in two parts.
struct LiquidMark {
  std::string rest, mark;
};

/// Takes out what tells one liquid from another, as in x1', x1(II), "x1 in liquid 2" and "x1, water-rich phase".
inline LiquidMark liquid_mark_in(std::string_view cell) {
  constexpr std::string_view marks = "i ii alpha beta l1 l2 aq aqueous org organic upper lower top bottom light heavy";
  const std::string text = spelt(cell);
  const std::string lower = folded(text);
  const auto cut = [&](std::size_t begin, std::size_t end) {
    return LiquidMark{text.substr(0, begin) + " " + text.substr(end), lower.substr(begin, end - begin)};
  };
  if (!match_name(fraction_words(text).name).fluids.empty() && !contains_any(text, "'\"")) return {text, ""};
  const std::vector<Span> words = words_in(lower);
  for (std::size_t k = words.size(); k-- > 0;) {
    const std::string_view word = words[k].in(lower);
    if (word == "rich" && k > 1) {
      const std::size_t in = lower.rfind(" in ", words[k].begin);
      return cut(in != std::string::npos ? in : words[k - 1].begin, words[k].end);
    }
    if (k > 1 && has_word("1 2", word) && has_word("liquid liq phase", words[k - 1].in(lower)))
      return cut(words[k - 1].begin, words[k].end);
    if (has_word(marks, word)) return cut(words[k].begin, words[k].end);
    if (word.size() > 2 && is_digit(word[1]) && has_word(marks, word.substr(2)))
      return cut(words[k].begin + 2, words[k].end);
  }
  const std::size_t prime = lower.find_first_of("'\"");
  if (prime == std::string::npos) return {text, ""};
  return cut(prime, std::min(lower.find_first_not_of("'\"", prime), lower.size()));
}

/// It is read as a latent heat would be, which has the same units.
inline std::optional<Heading> excess_enthalpy_heading(std::string_view cell) {
  constexpr std::string_view names =
      "he hme hem hex hexc hexcess hmix dhmix deltahmix dmixh deltamixh deltamixhm excessenthalpy excessmolarenthalpy "
      "molarexcessenthalpy enthalpyofmixing molarenthalpyofmixing mixingenthalpy heatofmixing";
  constexpr std::size_t most_words = 4;
  const std::string text = spelt(cell);
  const std::vector<Span> words = words_in(text);
  for (std::size_t length = most_words; length > 0; --length) {
    for (std::size_t first = 0; first + length <= words.size(); ++first) {
      const std::size_t begin = words[first].begin;
      const std::size_t end = words[first + length - 1].end;
      if (!has_word(names, squeezed(text.substr(begin, end - begin)))) continue;
      Heading h = parse_heading(text.substr(0, begin) + "latent heat" + text.substr(end));
      if (h.quantity != Quantity::enthalpy_of_vaporization) continue;
      h.quantity = Quantity::excess_enthalpy;
      h.is_saturated = false;
      return h;
    }
  }
  return std::nullopt;
}

/// In the table of a mixture a plain x or y is a composition, and a bubble or dew point is saturated.
inline Heading parse_mixture_heading(std::string_view cell) {
  constexpr std::size_t longest = 160;
  if (cell.size() > longest) return {};
  const LiquidMark marked = liquid_mark_in(cell);
  Heading h = parse_heading(marked.rest);
  if (!marked.mark.empty() && h.is_of(Quantity::composition) && h.phase != Phase::vapor) {
    h.liquid = marked.mark;
  } else {
    h = parse_heading(cell);
  }
  if (h.is_of(Quantity::composition)) h.is_terse = false;
  if (h.is_usable()) return h;
  if (const std::optional<Heading> excess = excess_enthalpy_heading(cell)) return *excess;
  std::string text = spelt(cell);
  for (const std::string_view word : {"bubble", "bub", "dew", "point", "total"}) {
    const std::size_t place = folded(text).find(word);
    if (place != std::string::npos) text.replace(place, word.size(), word[0] <= 'd' ? " sat " : " ");
  }
  return text == spelt(cell) ? h : parse_heading(text);
}

}  // namespace binodal::detail
