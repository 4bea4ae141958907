// The headings of a log. Beside a table's, it takes the names of fluids, and any tag whose unit shows its quantity.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/heading_parser.hpp"
#include "binodal/solvers/state.hpp"

namespace binodal::detail {

/// The variable of a state that a column of this quantity gives.
inline std::optional<Variable> variable_of(Sense base) {
  constexpr std::array<std::pair<Sense, Variable>, 8> variables{{{Sense::temperature, Variable::T},
                                                                 {Sense::pressure, Variable::p},
                                                                 {Sense::density, Variable::rho},
                                                                 {Sense::volume, Variable::rho},
                                                                 {Sense::enthalpy, Variable::h},
                                                                 {Sense::entropy, Variable::s},
                                                                 {Sense::internal_energy, Variable::u},
                                                                 {Sense::quality, Variable::quality}}};
  for (const auto& [sense, variable] : variables) {
    if (sense == base) return variable;
  }
  return std::nullopt;
}

/// As in "CO2 (mol%)", x_methane or C6+. The fluid may also be one of the caller's `own`.
inline std::optional<Heading> as_component(std::string_view cell, const std::vector<std::string>& own) {
  const FractionWords words = fraction_words(cell);
  const auto is_same = [&](const std::string& name) { return chemical_key(name) == chemical_key(words.name); };
  const bool is_fluid = !match_name(words.name).fluids.empty() || alkane_for_group(words.name) != nullptr ||
                        std::any_of(own.begin(), own.end(), is_same);
  // "No." numbers the rows.
  const bool is_number = folded(words.name) == "no" && (words.name != "NO" || contains(cell, "."));
  if (!is_fluid || is_number) return std::nullopt;
  return Heading{.role = Role::value,
                 .quantity = Quantity::composition,
                 .unit = Unit{words.power.value_or(0)},
                 .unit_text = std::string(words.states_unit() ? cell : ""),
                 .share = words.share,
                 .clue = Clue::name};
}

/// A heading such as "TT-101 [degC]" or suction_psig, of which only the unit is known.
class TagParser {
 public:
  explicit TagParser(std::string_view cell) : text_(spelt(cell)), words_(words_in(text_)) {}

  [[nodiscard]] std::optional<Heading> parse() const {
    if (words_.size() > most_words || is_no_state()) return std::nullopt;
    for (std::size_t first = 1; first < words_.size(); ++first) {
      const bool is_bracketed = contains_any(gap_before(first), "([");
      const std::string rest = text_.substr(words_[first].begin);
      if (is_tag_number(first)) continue;
      // "x 1000" may multiply the numbers or their unit.
      if (is_digit(rest[0]) && folded(words_[first - 1].in(text_)) == "x") return std::nullopt;
      if (!is_bracketed && is_part_of_unit(first - 1)) return std::nullopt;
      // "25 bar" is a value.
      if (!is_bracketed && is_number(trimmed(std::string_view(text_).substr(0, words_[first].begin))))
        return std::nullopt;
      std::optional<Heading> h = with_unit(rest, is_bracketed);
      if (!h && is_bracketed) h = with_unit(rest.substr(0, rest.find_last_of(")]")), true);
      // What follows is inside another unit, such as bar/K.
      if (h || (contains(rest, "/") && (is_bracketed || is_unit_of_state(first)))) return h;
    }
    return std::nullopt;
  }

  /// As in P-100, which a table would take for a hundred times the pressure.
  [[nodiscard]] bool has_tag_number() const {
    for (std::size_t k = 1; k < words_.size(); ++k) {
      if (is_tag_number(k) && words_[k].in(text_).starts_with("10")) return true;
    }
    return false;
  }

 private:
  static constexpr std::size_t most_words = 16;

  [[nodiscard]] std::string_view gap_before(std::size_t k) const {
    return Span{words_[k - 1].end, words_[k].begin}.in(text_);
  }

  [[nodiscard]] bool is_tag_number(std::size_t k) const {
    const bool is_factor =
        contains_any(gap_before(k), "([/*") || folded(words_[k - 1].in(text_)) == "x" || text_[words_[k].end] == '^';
    return is_digit(text_[words_[k].begin]) && !is_factor;
  }

  [[nodiscard]] bool has_any_word(std::string_view listed) const {
    return std::any_of(words_.begin(), words_.end(),
                       [&](const Span& word) { return has_word(listed, folded(word.in(text_))); });
  }

  /// Whether any word starts with one of `starts`.
  [[nodiscard]] bool has_word_starting(std::string_view starts) const {
    while (!starts.empty()) {
      const std::string_view start = take_word(starts);
      for (const Span& word : words_) {
        if (folded(word.in(text_)).starts_with(start)) return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool is_no_state() const {
    return has_any_word("dt sp set amb dew dev diff drop rise vacuum") ||
           has_word_starting(
               "delta differen superheat subcool approach setpoint ambient dewpoint dp pdt pdi uncert error deviat");
  }

  [[nodiscard]] bool is_unit_of_state(std::size_t k) const {
    const std::string_view word = words_[k].in(text_);
    return word.size() > 1 && (find_unit(word, Dimension::pressure) || find_unit(word, Dimension::temperature));
  }

  /// Whether word `k` may scale a unit that follows it: as a prefix, as a power of ten, or from within its brackets.
  [[nodiscard]] bool is_part_of_unit(std::size_t k) const {
    const std::string before = folded(text_.substr(0, words_[k + 1].begin));
    const std::string word = folded(words_[k].in(text_));
    const bool is_in_brackets =
        contains_any(before.substr(std::min(before.find_last_of("([)]"), before.size()), 1), "([");
    const bool is_prefix = k > 0 && has_word("k m h u kilo mega milli hecto x10 x100 x1000 e3", word);
    const bool has_unit_next = is_unit_of_state(k + 1) || words_[k + 1].in(text_).size() == 1;
    return has_unit_next && (is_in_brackets || is_prefix);
  }

  /// An energy or an entropy needs its name, or its letter as in h_in and s2.
  [[nodiscard]] bool names(std::string_view word, char letter) const {
    const std::string first = folded(words_.front().in(text_));
    return contains(squeezed(text_), word) || (first[0] == letter && (first.size() == 1 || is_digit(first[1])));
  }

  [[nodiscard]] std::optional<Heading> with_unit(const std::string& unit, bool is_bracketed) const {
    // A lone C, F or K may as well name a train or a pump.
    const bool may_be_temperature = is_bracketed || unit.size() > 1 || has_word_starting("t");
    for (const auto& [base, is_possible] : {std::pair{Sense::temperature, may_be_temperature},
                                            {Sense::pressure, true},
                                            {Sense::density, true},
                                            {Sense::enthalpy, names("enthalp", 'h')},
                                            {Sense::entropy, names("entrop", 's')},
                                            {Sense::internal_energy, names("internalenergy", 'u')}}) {
      std::optional<Heading> h = is_possible ? heading_of({base}) : std::nullopt;
      if (!h) continue;
      h->role = Role::value;
      h->is_gauge = base == Sense::pressure && (has_any_word("rel relative") || contains(folded(text_), "berdruck") ||
                                                has_word_starting("gauge gage overpressure manometric"));
      h->has_g = base == Sense::pressure && has_any_word("g");
      h->states_zero = h->is_gauge || has_word_starting("abs");
      h->unit = unit_for(*h, unit);
      h->unit_text = unit.substr(0, unit.find_last_not_of(")] ") + 1);
      h->clue = Clue::unit;
      if (h->unit) return h;
    }
    return std::nullopt;
  }

  std::string text_;
  std::vector<Span> words_;
};

/// Its role is `value` only if it may give a variable of the state, or a component's fraction.
inline Heading parse_log_heading(std::string_view cell, const std::vector<std::string>& own_fluids) {
  if (const std::optional<Heading> component = as_component(cell, own_fluids)) return *component;
  const TagParser tag(cell);
  if (const std::optional<Heading> numbered = tag.has_tag_number() ? tag.parse() : std::nullopt) return *numbered;
  const std::string letters = squeezed(cell);
  const bool is_letter = letters == "x" || letters == "q";
  const std::string_view quality = contains(cell, "%") ? "quality %" : "quality";
  Heading h = parse_heading(is_letter ? quality : cell);
  const bool is_of_state = variable_of(h.base) && h.is_of_state;
  if (is_of_state && h.unit) {
    h.role = Role::value;
    // "T in" says no more than "T out".
    const bool is_inlet =
        !h.unit_text.empty() && has_word("tin pin hin sin temperaturein pressurein tempin",
                                         letters.substr(0, letters.size() - squeezed(h.unit_text).size()));
    h.clue = is_inlet && !contains(folded(cell), " in " + folded(h.unit_text)) ? Clue::unit : Clue::name;
    if (is_letter) h.clue = Clue::letter;
    return h;
  }
  if (h.unit && h.dimension != Dimension::none) {
    h.role = Role::unused;
    return h;
  }
  if (const std::optional<Heading> by_unit = tag.parse()) return *by_unit;
  if (is_of_state && h.role == Role::value) return h;
  return {.role = h.role == Role::unknown ? Role::unknown : Role::label};
}

}  // namespace binodal::detail
