// The words around a component's name in a heading or a value: x, "mole fraction of", wt% and ppm.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/detail/words.hpp"

namespace binodal::detail {

/// What a fraction is a share of.
enum class Share : std::uint8_t { unstated, mole, mass, volume, other };

inline constexpr int percent_power = -2;

struct FractionWords {
  std::string name = {};          ///< What is left between the known words
  char symbol = '\0';             ///< x, y, z or w, if the text starts with one
  std::optional<int> power = {};  ///< Of ten, for percent or parts per million
  Share share = Share::unstated;

  [[nodiscard]] bool states_unit() const { return power || share != Share::unstated; }
  [[nodiscard]] bool is_only_unit() const { return name.empty() && symbol == '\0' && states_unit(); }
};

struct FractionWord {
  std::string_view names;
  std::optional<int> power = {};
  Share share = Share::unstated;
};

// clang-format off
inline constexpr auto fraction_lexicon = std::to_array<FractionWord>({
    {"% percent percentage pct", percent_power}, {"ppm", -6}, {"ppb", -9},
    {"ppmv", -6, Share::mole}, {"ppbv", -9, Share::mole}, {"ppmw", -6, Share::mass}, {"ppbw", -9, Share::mass},
    {"cmol", percent_power, Share::mole}, {"mmol", -3, Share::mole}, {"umol", -6, Share::mole}, {"mg", -6, Share::mass},
    {"mol mole moles molar kmol", {}, Share::mole}, {"mass weight wt kg", {}, Share::mass}, {"volume vol", {}, Share::volume},
    {"liquid liq vapor vapour vap gas"},
    {"fraction fractions frac composition content concentration conc component phase feed overall of in the by "
     "exp expt exptl experimental meas measured obs"},
});
// clang-format on

/// Adds what the folded `word` says, which may be several run together. Returns false if it is none of ours.
inline bool add_fraction_word(std::string_view word, FractionWords& words) {
  if (word.empty()) return true;
  for (const FractionWord& entry : fraction_lexicon) {
    for (std::string_view names = entry.names; !names.empty();) {
      const std::string_view name = take_word(names);
      if (!word.starts_with(name) || !add_fraction_word(word.substr(name.size()), words)) continue;
      if (entry.power) words.power = entry.power;
      if (entry.share != Share::unstated) words.share = entry.share;
      return true;
    }
  }
  return false;
}

/// Takes the symbol off the first of the `tokens`, as of x_1, x1 or xN2, and a number with it.
inline void take_fraction_symbol(std::string_view text, std::vector<Span>& tokens, FractionWords& words) {
  const std::string first = folded(tokens.front().in(text));
  const std::string_view rest = tokens.front().in(text).substr(1);
  const bool is_numbered = rest.size() == 1 && is_digit(rest[0]);
  if (!contains_any(first.substr(0, 1), "xyzw") || fluid_spelt(first) != nullptr) return;
  const std::string_view whole_rest =
      text.substr(tokens.front().begin + 1, tokens.back().end - tokens.front().begin - 1);
  if (!rest.empty() && !is_numbered && match_name(rest).fluids.empty() && match_name(whole_rest).fluids.empty()) return;
  words.symbol = first[0];
  if (words.symbol == 'w' && words.share == Share::unstated) words.share = Share::mass;
  if (rest.empty() || is_numbered) {
    tokens.erase(tokens.begin());
  } else {
    ++tokens.front().begin;
  }
}

inline FractionWords fraction_words(std::string_view written) {
  constexpr std::size_t longest = 160;
  std::string text = spelt(written.substr(0, longest));
  replace_all(text, "w/w", "wt");
  replace_all(text, "m/m", "wt");
  replace_all(text, "v/v", "vol");
  std::vector<Span> tokens = words_in(text);
  FractionWords words;
  std::size_t end = text.size();
  while (!tokens.empty() && add_fraction_word(folded(tokens.back().in(text)), words)) {
    end = tokens.back().begin;
    tokens.pop_back();
  }
  while (!tokens.empty() && add_fraction_word(folded(tokens.front().in(text)), words)) tokens.erase(tokens.begin());
  if (!tokens.empty()) take_fraction_symbol(text, tokens, words);
  while (!tokens.empty() && add_fraction_word(folded(tokens.front().in(text)), words)) tokens.erase(tokens.begin());
  if (tokens.empty()) return words;
  // C6+ and C3= end in a mark.
  const std::size_t mark = text.find_first_not_of(' ', tokens.back().end);
  const bool has_mark = mark < end && (text[mark] == '+' || text[mark] == '=');
  words.name = text.substr(tokens.front().begin, (has_mark ? mark + 1 : tokens.back().end) - tokens.front().begin);
  return words;
}

}  // namespace binodal::detail
