// Reads an equation of reference_table.hpp. It is text, since that costs a compiler next to nothing.
//
// Each statement is a word and numbers, and ends in a semicolon. Without a word it is of the last kind, and numbers
// left out at its end are zero. The symbols are those of models/multiparameter.hpp and core/phase_lines.hpp.
//
//   scale T_r rho_r R M                        range T_min T_max p_max
//   term n t d l g m g_tau                     bell n t d eta epsilon beta gamma b_tau
//   critical n a b beta A B C D                log log_tau tau_log_tau
//   power n t                                  mode n c d theta
//   melt T_start T_end T0 p0 a t a t ...       melt_excess, the same in T / T0 - 1
//   bubble T_r p_r n t n t ...                 dew, the same
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

#include "binodal/fluids/detail/reference_table.hpp"
#include "binodal/models/multiparameter.hpp"
#include "binodal/numerics/detail/decimal.hpp"

namespace binodal::detail {

struct Statement {
  static constexpr std::size_t most_numbers = 20;
  std::string_view kind;
  std::array<double, most_numbers> v{};
  std::size_t count = 0;

  /// Takes the next statement off the front of `text`.
  void read(std::string_view& text) {
    v = {};
    for (count = 0;;) {
      text.remove_prefix(text.find_first_not_of(' '));
      if (text[0] == ';') break;
      const std::string_view word = text.substr(0, text.find_first_of(" ;"));
      if (word[0] >= 'a') {
        kind = word;
      } else {
        v.at(count) = leading_number(word).value().value;
        ++count;
      }
      text.remove_prefix(word.size());
    }
    text.remove_prefix(1);
  }

  [[nodiscard]] std::vector<LineTerm> terms_from(std::size_t first) const {
    std::vector<LineTerm> terms;
    for (std::size_t k = first; k < count; k += 2) terms.push_back({v[k], v[k + 1]});
    return terms;
  }
};

inline Multiparameter equation_in(const ReferenceRow& row) {
  Multiparameter::Parameters p{};
  ValidRange range;
  PhaseLines lines;
  Statement s;
  for (std::string_view text = row.text; !text.empty();) {
    s.read(text);
    const auto& v = s.v;
    const auto whole = [&](std::size_t k) { return static_cast<int>(v[k]); };
    if (s.kind == "scale") p = {row.name, v[0], v[1], v[2], v[3], {}, {}, {}};
    if (s.kind == "range") range = {v[0], v[1], v[2]};
    if (s.kind == "term") p.terms.push_back({v[0], v[1], whole(2), whole(3), v[4], 0.0, 0.0, v[6], v[5]});
    if (s.kind == "bell") p.terms.push_back({v[0], v[1], whole(2), 0, 0.0, v[3], v[4], 0.0, 0.0, v[5], v[6], v[7]});
    if (s.kind == "critical") p.critical_terms.push_back({v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]});
    if (s.kind == "log") p.ideal = {v[0], v[1], {}, {}};
    if (s.kind == "power") p.ideal.powers.push_back({v[0], v[1]});
    if (s.kind == "mode") p.ideal.exponentials.push_back({v[0], v[1], v[2], v[3]});
    if (s.kind.starts_with("melt"))
      lines.melting.push_back({v[0], v[1], v[2], v[3], s.terms_from(4), s.kind != "melt"});
    if (s.kind == "bubble") lines.blend = BlendLines{{v[0], v[1], s.terms_from(2)}, {}};
    if (s.kind == "dew" && lines.blend) lines.blend->dew = {v[0], v[1], s.terms_from(2)};
  }
  return Multiparameter(p, range, lines);
}

}  // namespace binodal::detail
