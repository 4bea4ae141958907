// What the titles, comments and notes of a table say about its numbers and its fluids.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/fraction_words.hpp"
#include "binodal/io/detail/heading.hpp"

namespace binodal::detail {

/// So much of a table's notes is kept.
inline constexpr std::size_t max_note_bytes = 8192;

/// What the notes say of pressures and of fractions.
struct NoteClaims {
  bool says_gauge = false, says_absolute = false;
  bool says_mole = false, says_mass = false, says_volume = false, says_percent = false;

  explicit NoteClaims(std::string_view notes) {
    while (!notes.empty()) add(take_item(notes, '\n'));
  }

  /// Makes a gauge pressure of a heading that does not say what it counts from. Returns a remark, or nothing.
  std::string apply_to_pressure(Heading& h, std::string_view cell) const {
    if (!says_gauge || h.role != Role::value || h.base != Sense::pressure || !h.unit || h.states_zero) return {};
    if (says_absolute)
      return join({"'", cell, "' is read as an absolute pressure, though a note also speaks of gauge ones"});
    h.is_gauge = true;
    h.unit = as_gauge(*h.unit);
    return join(
        {"'", cell, "' is read as a gauge pressure, since a note says so; if it is not, write its unit as in bara"});
  }

  [[nodiscard]] bool is_of_several_shares() const {
    return (says_mole ? 1 : 0) + (says_mass ? 1 : 0) + (says_volume ? 1 : 0) > 1;
  }

  /// For a note that is of one only.
  [[nodiscard]] Share share() const {
    if (says_mass) return Share::mass;
    return says_volume ? Share::volume : Share::mole;
  }

 private:
  /// Its words between single blanks, with # for a number and | where a clause ends. Instruments and single values are
  /// taken out, since "a strain gauge" and "99.5 wt%" say nothing of a column.
  static std::string statement_in(std::string_view line) {
    std::string text = folded(line);
    for (const auto& [mark, word] :
         {std::pair{"%", " percent "}, {"w/w", "by mass"}, {"(gauge)", " is gauge "}, {"wt.", "wt "}})
      replace_all(text, mark, word);
    std::string result = " ";
    std::size_t end = 0;
    for (const Span& word : words_in(text)) {
      const std::string_view gap = Span{end, word.begin}.in(text);
      if (contains(gap, ". ") || contains(gap, ";")) result += "| ";
      result.append(is_digit(text[word.begin]) ? "#" : word.in(text)).append(" ");
      end = word.end;
    }
    for (const std::string_view phrase :
         {"strain ga", "piston ga", "weight ga", "bourdon ga", "# wt percent", "# mass percent", "# mol percent",
          "# mole percent", "# vol percent", "# percent by", "# percent", "# barg", "# psig", "# kpag", "# mpag",
          "fraction # #", "fraction of # #"})
      replace_all(result, phrase, "#");
    replace_all(result, " gage ", " gauge ");
    return result;
  }

  void add(std::string_view line) {
    const std::string text = statement_in(line);
    std::string all = text;
    std::erase(all, ' ');
    const auto has_any = [](std::string_view whole, std::initializer_list<std::string_view> phrases) {
      return std::any_of(phrases.begin(), phrases.end(),
                         [&](std::string_view phrase) { return contains(whole, phrase); });
    };
    const auto says = [&](std::initializer_list<std::string_view> phrases) { return has_any(all, phrases); };
    says_gauge =
        says_gauge || has_any(text, {" gauge pressure", " are gauge ", " is gauge ", " in gauge ", " as gauge ",
                                     " bar gauge ", " psi gauge ", "pa gauge ", " barg ", " bar g ", " psig ", " kpag ",
                                     " mpag ", " above atmospher", " pressures gauge "});
    says_absolute = says_absolute || says({"absolute"});
    // The purity of a sample is often a mass fraction, whatever the compositions are.
    if (says({"purit", "uncertaint"})) return;
    says_mole = says_mole || says({"molefrac", "molfrac", "molarfrac", "molpercent", "molepercent"});
    says_mass = says_mass || says({"massfrac", "weightfrac", "wtfrac", "masspercent", "weightpercent", "wtpercent",
                                   "percentwt", "bymass", "byweight", "massbasis", "weightbasis"});
    says_volume = says_volume || says({"volumefrac", "volpercent", "volumepercent", "byvolume"});
    says_percent = says_percent || says({"molpercent", "molepercent", "masspercent", "weightpercent", "wtpercent",
                                         "percentwt", "percentby"});
  }
};

/// A fluid that the notes name.
struct Mention {
  std::string fluid;       ///< Its plain name
  std::size_t number = 0;  ///< As in "argon (1)" or "x1 = mole fraction of argon"; zero for none
  bool is_joined = false;  ///< To the mention before it, as in "argon + nitrogen"
  bool has_plus = false;   ///< Whether a plus sign stands beside it
  bool is_short = false;   ///< As NO and He are, which may be mere words
};

/// Finds the built-in fluids, and those of the caller's `own` names, in the notes of a table.
class MentionFinder {
 public:
  MentionFinder(std::string_view notes, std::span<const std::string> own) : own_(own) {
    while (!notes.empty()) add_line(take_item(notes, '\n'));
  }

  std::vector<Mention> mentions;

 private:
  static constexpr std::size_t most_words = 12;

  [[nodiscard]] std::string word(std::size_t k) const { return folded(words_[k].in(line_)); }

  /// The punctuation before word `k`, which may be one past the last.
  [[nodiscard]] std::string_view gap(std::size_t k) const {
    const std::size_t begin = k == 0 ? 0 : words_[k - 1].end;
    return std::string_view(line_).substr(begin, k < words_.size() ? words_[k].begin - begin : std::string::npos);
  }

  [[nodiscard]] bool is_bracketed_number(std::size_t k) const {
    return k < words_.size() && has_word("1 2", word(k)) && contains_any(gap(k), "([") &&
           contains_any(gap(k + 1), ")]");
  }

  /// Short words, such as "mm", "no" and "co", are fluids only in their own letter case.
  [[nodiscard]] std::optional<std::string> fluid_in(std::size_t first, std::size_t last) const {
    const std::string_view text = Span{words_[first].begin, words_[last].end}.in(line_);
    if (last > first && is_bracketed_number(last)) return std::nullopt;
    const FluidNames* fluid = first == last ? match_single_name(text).only() : fluid_spelt(text);
    if (fluid == nullptr) {
      const auto is_same = [&](const std::string& name) { return chemical_key(name) == chemical_key(text); };
      const auto found = std::find_if(own_.begin(), own_.end(), is_same);
      return found == own_.end() ? std::nullopt : std::optional(*found);
    }
    const std::vector<std::string_view> spellings = spellings_of(*fluid);
    const bool is_exact = text == fluid->formula || std::count(spellings.begin(), spellings.end(), text) > 0;
    return text.size() > 2 || is_exact ? std::optional<std::string>(fluid->name) : std::nullopt;
  }

  /// As in "(1) argon", "component 1: argon" or "x is the mole fraction of argon". Words from `free` on are unclaimed.
  [[nodiscard]] std::size_t number_before(std::size_t k, std::size_t free) const {
    const auto is_filler = [&](std::size_t j) {
      FractionWords ignored;
      return has_word("is are for refers refer to denotes", word(j)) || add_fraction_word(word(j), ignored);
    };
    while (k > free && !contains_any(gap(k), "+/") && is_filler(k - 1)) --k;
    if (k == free || contains_any(gap(k), "+/")) return 0;
    const std::size_t at = k - 1;
    if (has_word("x y x1 y1", word(at))) return 1;
    if (!has_word("1 2 x2 y2", word(at))) return 0;
    const bool is_label = at == free || word(at).size() == 2 || contains_any(gap(at), ",;:") ||
                          has_word("component compound fluid substance species subscript index", word(at - 1));
    return is_label ? static_cast<std::size_t>(word(at).back() - '0') : 0;
  }

  void add_line(std::string_view line) {
    line_ = spelt(line);
    words_ = words_in(line_);
    std::size_t free = 0;
    for (std::size_t k = 0; k < words_.size(); ++k) {
      for (std::size_t last = std::min(k + most_words, words_.size()); last-- > k;) {
        const std::optional<std::string> fluid = fluid_in(k, last);
        if (!fluid) continue;
        Mention mention{*fluid, number_before(k, free)};
        mention.is_short = words_[last].end - words_[k].begin <= 2;
        mention.is_joined = free > 0 && (k == free || (k == free + 1 && has_word("and with in", word(free))));
        if (mention.number == 0 && is_bracketed_number(last + 1)) {
          ++last;
          mention.number = word(last) == "1" ? 1 : 2;
        }
        mention.has_plus = contains(gap(k), "+") || contains(gap(last + 1), "+");
        // "Carbon dioxide (CO2)" names one fluid.
        if (!mention.is_joined || mentions.back().fluid != mention.fluid) {
          mentions.push_back(mention);
        } else if (mention.number != 0) {
          mentions.back().number = mention.number;
        }
        free = last + 1;
        k = last;
        break;
      }
    }
  }

  std::span<const std::string> own_;
  std::string line_;
  std::vector<Span> words_;
};

/// A remark if the `notes` name fluids, but none of the built-in ones that are `wanted`; or else nothing.
inline std::string remark_on_fluids(std::string_view notes, const std::vector<std::string>& wanted) {
  if (wanted.empty()) return {};
  std::vector<std::string> plain;
  for (const std::string& name : wanted) {
    const FluidNames* fluid = match_name(name).only();
    if (fluid == nullptr) return {};
    plain.emplace_back(fluid->name);
  }
  const std::vector<Mention> mentions = MentionFinder(notes, {}).mentions;
  const auto is_wanted = [&](const Mention& mention) {
    return std::count(plain.begin(), plain.end(), mention.fluid) > 0;
  };
  const auto other =
      std::find_if(mentions.begin(), mentions.end(), [](const Mention& mention) { return !mention.is_short; });
  if (other == mentions.end() || std::any_of(mentions.begin(), mentions.end(), is_wanted)) return {};
  return join({"a note names ", other->fluid, " and not ", plain.front(), "; check that this is the right file"});
}

}  // namespace binodal::detail
