// Takes a heading apart. Its unit may stand anywhere, and its words in any order, with or without gaps between them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/detail/heading.hpp"
#include "binodal/io/detail/numbers.hpp"

namespace binodal::detail {

/// The unit of `h` that `text` names. An uncertainty may be in percent, and Z has none.
inline std::optional<Unit> unit_for(Heading& h, std::string_view text) {
  if (h.is_of(Quantity::composition)) {
    const FractionWords words = fraction_words(text);
    if (!words.is_only_unit()) return {};
    if (words.share != Share::unstated) h.share = words.share;
    return Unit{words.power.value_or(0)};
  }
  const std::string word = contains(text, "%") ? "percent" + squeezed(text) : squeezed(text);
  if (h.role == Role::uncertainty && has_word("percent pct ppm", word)) {
    h.is_relative = true;
    return Unit{word == "ppm" ? -6 : -2};
  }
  if (h.is_relative || (h.dimension == Dimension::none && h.base != Sense::none)) {
    if (word == "percent" && h.base == Sense::quality) return Unit{-2};
    return word.empty() || has_word("1 dimensionless", word) ? std::optional(Unit()) : std::nullopt;
  }
  UnitParser parser(text, h.dimension);
  const std::optional<Unit> unit = parser.parse(true);
  if (parser.zero() != PressureZero::unstated) h.states_zero = true;
  return unit && h.is_gauge && parser.zero() == PressureZero::unstated ? as_gauge(*unit) : unit;
}

class HeadingParser {
 public:
  /// The name of the `compound` adds nothing to a heading.
  HeadingParser(std::string_view cell, std::string_view compound) : compound_(squeezed(compound)) {
    if (cell.size() > 160) return;
    cell = trimmed(cell);
    if (cell != "%") cell.remove_prefix(std::min(cell.find_first_not_of("#%!/ "), cell.size()));
    written_ = spelt(cell);
    for (std::size_t at = written_.find('"'); at != std::string::npos; at = written_.find('"', at))
      written_.replace(at, written_.compare(at, 2, "\"\"") == 0 ? 2 : 1, "''");
    if (const std::size_t at = written_.find("+/-"); at != std::string::npos) written_.replace(at, 3, " unc ");
    // Apart from its unit, this m would be the subscript for molar.
    if (const std::size_t at = written_.find("m Pa s");
        at != std::string::npos && at > 0 && contains_any(written_.substr(at - 1, 1), "(["))
      written_.erase(at + 1, 1);
    text_ = folded(written_);
    take_coverage_factor();
    split();
  }

  Heading parse() {
    if (tokens_.empty() || tokens_.size() > 18) return {};
    if (std::optional<Heading> heading = as_composition()) return *heading;
    if (has_word("ln log log10 lg", word(0)) || text_.starts_with("1/") || text_.starts_with("1000/") ||
        text_.starts_with("lnp") || text_.starts_with("logp"))
      return {.role = Role::computed};
    // The longest unit that leaves a name wins.
    const std::size_t count = tokens_.size();
    for (std::size_t length = std::min<std::size_t>(count - 1, 9); length > 0; --length) {
      for (std::size_t first = count - length + 1; first-- > 0;) {
        if (std::optional<Heading> heading = reading(first, first + length, true)) return *heading;
      }
    }
    // Or else the longest name, with the rest for its unit.
    for (std::size_t end = count; end > 0; --end) {
      if (std::optional<Heading> heading = reading(end, count, false)) return *heading;
    }
    return {};
  }

  /// The heading with blanks for its powers of ten.
  [[nodiscard]] std::string without_powers() const {
    std::string text = written_;
    for (const auto& [begin, end, power_of_ten] : tokens_) {
      if (power_of_ten) text.replace(begin, end - begin, end - begin, ' ');
    }
    return text;
  }

 private:
  struct Token {
    std::size_t begin, end;
    std::optional<int> power_of_ten;
  };

  [[nodiscard]] std::string_view word(std::size_t k) const {
    return std::string_view(text_).substr(tokens_[k].begin, tokens_[k].end - tokens_[k].begin);
  }

  /// The punctuation before token `k`.
  [[nodiscard]] std::string_view gap(std::size_t k) const {
    const std::size_t begin = k == 0 ? 0 : tokens_[k - 1].end;
    return std::string_view(text_).substr(begin, tokens_[k].begin - begin);
  }

  /// What the power of ten that is token `k` asks the column's numbers to be multiplied by.
  [[nodiscard]] double multiplier_of(std::size_t k) const {
    const int power = tokens_[k].power_of_ten.value_or(0);
    return std::pow(10.0, contains(gap(k), "/") ? power : -power);
  }

  void take_coverage_factor() {
    for (const std::string_view mark : {"k=", "k = ", "95%", "95 %"}) {
      const std::size_t at = text_.find(mark);
      if (at == std::string::npos || (at > 0 && (is_lower_letter(text_[at - 1]) || is_digit(text_[at - 1])))) continue;
      const std::size_t start = at + mark.size();
      const std::size_t end = std::min(text_.find_first_not_of("0123456789.", start), text_.size());
      const double k = mark[0] == 'k' ? plain_number(text_.substr(start, end - start)).value_or(0.0) : 1.96;
      if (k <= 0.0) continue;
      if (coverage_ == 1.0) coverage_ = k;
      text_.replace(at, end - at, end - at, ' ');
      written_.replace(at, end - at, end - at, ' ');
    }
  }

  void split() {
    const auto is_letter = [](char c) { return is_lower_letter(c) || is_digit(c) || !is_ascii(c); };
    for (std::size_t at = 0; at < text_.size() && tokens_.size() <= 18;) {
      std::string_view rest = std::string_view(text_).substr(at);
      if (rest.starts_with("x10") || rest.starts_with("x 10") || rest.starts_with("x1e")) {
        text_[at] = written_[at] = ' ';
      } else if (const std::optional<int> power = take_power_of_ten(rest)) {
        tokens_.push_back({at, text_.size() - rest.size(), power});
      } else if (is_letter(text_[at]) || text_[at] == '\'' || text_[at] == '%') {
        std::size_t end = at + 1;
        while (is_letter(text_[at]) && end < text_.size() && is_letter(text_[end]) && text_.compare(end, 3, "x10") != 0)
          ++end;
        tokens_.push_back({at, end, std::nullopt});
      }
      at = std::max(at + 1, tokens_.empty() ? 0 : tokens_.back().end);
    }
  }

  /// Such as x1, y_2, x(CO2), xN2, 100 x1, z1, "mole fraction" and "wt%".
  [[nodiscard]] std::optional<Heading> as_composition() const {
    const std::string text = without_powers();
    const std::string all = squeezed(text);
    if (all.empty()) return std::nullopt;
    const FractionWords words = fraction_words(text);
    const char symbol = words.symbol == all[0] ? words.symbol : '\0';
    const bool is_named = !match_name(words.name).fluids.empty();
    const bool is_numbered = symbol != '\0' && all.size() > 1 && all[1] >= '1' && all[1] <= '9' && !is_named;
    const bool is_symbol =
        symbol == 'x' || symbol == 'y' || (is_numbered && words.name.size() < 2) || (symbol == 'w' && is_named);
    const auto says = [&](std::string_view phrases) {
      while (!phrases.empty()) {
        if (contains(all, take_word(phrases))) return true;
      }
      return false;
    };
    const bool is_percent = contains(text_, "%");
    const bool is_molar = says("molefrac molfrac molarfrac composition") || (is_percent && all.ends_with("mol"));
    const bool is_other = says("massfrac weightfrac volumefrac molality salinity") ||
                          (is_percent && (all.ends_with("wt") || all.ends_with("mass")));
    if (!is_symbol && !is_molar && !is_other) return std::nullopt;
    Heading h{.role = Role::value, .quantity = Quantity::composition};
    if (says("calc pred model")) h.role = Role::computed;
    if (symbol == 'x' || says("liq")) h.phase = Phase::liquid;
    if (symbol == 'y' || says("vap gas")) h.phase = Phase::vapor;
    if (is_numbered) h.component = static_cast<std::size_t>(all[1] - '0');
    h.share = says("molality salinity") ? Share::other : words.share;
    for (std::size_t k = 0; k < tokens_.size(); ++k) h.multiplier *= multiplier_of(k);
    h.unit = Unit{words.power.value_or(is_percent ? percent_power : 0)};
    h.is_terse = !is_molar && !is_other && !is_numbered;
    return h;
  }

  using Accept = std::function<bool(const Senses&)>;

  /// Tries each way to read `name_` from `at` on as words, until `accept` takes one.
  bool read_words(std::size_t at, Senses senses, const Accept& accept) {
    if (at == name_.size()) return accept(senses);
    if (++steps_ > 4000) return false;
    const std::string_view rest = std::string_view(name_).substr(at);
    if (!compound_.empty() && rest.starts_with(compound_) && read_words(at + compound_.size(), senses, accept))
      return true;
    for (const auto& [text, sense] : words_starting_with(rest[0])) {
      if (!rest.starts_with(text)) continue;
      Senses next = senses;
      const bool is_short = text.size() == 1 && text != "'";
      const bool is_alone = starts_[at] && starts_[at + text.size()];
      if (sense < Sense::liquid) {
        if ((senses.base != Sense::none && senses.base != sense) || (senses.base == sense && !is_alone) ||
            (sense > Sense::unused && !is_alone))
          continue;
        next.has_loose_v = senses.base == sense && text == "v";
        next.base = sense;
      } else {
        // A letter is a subscript, except those for an uncertainty and a change.
        const bool may_lead = sense == Sense::uncertainty || sense == Sense::change ||
                              (sense == Sense::relative && senses.has(Sense::uncertainty));
        if ((text.size() == 1 && senses.base == Sense::none && !may_lead) ||
            (is_short && may_lead && senses.base != Sense::none) ||
            (text.size() == 1 && sense != Sense::filler && senses.has(sense)))
          continue;
        next.qualifiers.set(static_cast<std::size_t>(sense));
        next.has_g = senses.has_g || text == "g";
        next.is_terse = senses.is_terse || (is_short && !is_alone && name_.size() < 4);
      }
      if (read_words(at + text.size(), next, accept)) return true;
    }
    return false;
  }

  /// The heading with the tokens from `first` to before `last` for its unit, which must be known if `needs_unit`.
  std::optional<Heading> reading(std::size_t first, std::size_t last, bool needs_unit) {
    if (needs_unit && !may_be_unit(first, last)) return std::nullopt;
    name_.clear();
    starts_.assign(text_.size() + 1, false);
    double multiplier = contains(gap(0), "-") ? -1.0 : 1.0;
    for (std::size_t k = 0; k < tokens_.size(); ++k) {
      if (k >= first && k < last) continue;
      starts_[name_.size()] = true;
      if (tokens_[k].power_of_ten) {
        multiplier *= multiplier_of(k);
      } else {
        name_ += word(k);
      }
    }
    starts_[name_.size()] = true;
    const std::string unit =
        first == last ? "" : written_.substr(tokens_[first].begin, tokens_[last - 1].end - tokens_[first].begin);
    std::optional<Heading> found;
    read_words(0, {}, [&](const Senses& senses) {
      found = with_unit(senses, unit, needs_unit);
      return found.has_value();
    });
    if (found) found->multiplier = multiplier / (found->role == Role::uncertainty ? coverage_ : 1.0);
    return found;
  }

  /// A unit does not run on past a comma or into a second bracket, nor is it a subscript such as the c of T_c.
  [[nodiscard]] bool may_be_unit(std::size_t first, std::size_t last) const {
    for (std::size_t k = first + 1; k < last; ++k) {
      if (contains_any(gap(k), ",;") || (tokens_[k - 1].power_of_ten && contains_any(gap(k), "([/"))) return false;
    }
    return last == tokens_.size() || first == 0 || gap(first) != "_" || !contains_any(gap(last), "([/");
  }

  [[nodiscard]] std::optional<Heading> with_unit(Senses senses, const std::string& unit, bool needs_unit) const {
    // "Liquid (kg/m3)" is a density.
    if (senses.base == Sense::none && needs_unit &&
        (senses.has(Sense::liquid) || senses.has(Sense::vapor) || senses.has(Sense::gas)))
      senses.base = find_unit(unit, Dimension::volume) ? Sense::volume : Sense::density;
    // By long use this is the enthalpy of vaporisation, and not that of the vapour.
    if (senses.base == Sense::enthalpy && senses.has(Sense::vapor) &&
        (name_.starts_with("heat") || (name_.starts_with("hvap") && !contains(name_, "vapo"))))
      senses.qualifiers.set(static_cast<std::size_t>(Sense::vaporization));
    std::optional<Heading> h = heading_of(senses);
    if (!h) return h;
    h->unit_text = unit;
    h->unit = unit_for(*h, unit);
    if (needs_unit)
      return h->unit && !(h->dimension == Dimension::none && h->role == Role::computed) ? h : std::nullopt;
    // These letters name a quantity only beside its unit.
    if (has_word("a c k u s h ro theta cond", name_) || (name_ == "tc" && h->base == Sense::conductivity)) {
      if (name_ != "u" || h->role != Role::uncertainty) return std::nullopt;
    }
    if (h->base == Sense::tension && !contains(name_, "tension")) return std::nullopt;
    if (h->base == Sense::compressibility && !h->unit) h->role = Role::unused;
    return h;
  }

  std::string compound_;
  std::string written_;
  std::string text_;
  std::vector<Token> tokens_;
  double coverage_ = 1.0;
  std::string name_;
  std::vector<bool> starts_;  ///< Where in `name_` a token starts
  int steps_ = 0;
};

inline Heading parse_heading(std::string_view cell, std::string_view compound = {}) {
  return HeadingParser(cell, compound).parse();
}

}  // namespace binodal::detail
