// Whether a compound in a file is the one that is wanted.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/account.hpp"
#include "binodal/io/detail/words.hpp"

namespace binodal::detail {

struct NamedCompound {
  std::vector<std::string> names;
  std::string cas, formula, inchi, inchi_key;

  [[nodiscard]] std::string label() const {
    if (!names.empty()) return names[0];
    return (formula.empty() ? cas + inchi : formula).substr(0, 60);
  }
};

enum class Likeness : std::uint8_t { none, formula, name };

/// For a `compound` that none of its names or numbers makes the built-in `fluid`.
inline bool has_formula_of(const NamedCompound& compound, const FluidNames& fluid) {
  const bool has_other_number = !compound.cas.empty() || !compound.inchi.empty() || !compound.inchi_key.empty();
  // An isotope has its element's formula, and a name such as helium-3, tritium or deuterated methane.
  const auto is_of_another = [](const std::string& name) {
    const std::string words = folded(name);
    return contains_any(words, "0123456789") || contains(words, "deuter") || contains(words, "trit") ||
           contains(words, "heavy") || contains(words, "isotop");
  };
  if (has_other_number || std::any_of(compound.names.begin(), compound.names.end(), is_of_another)) return false;
  const std::string counts = composition_of(name_key(fluid.formula), true);
  return !counts.empty() && counts == composition_of(formula_key(compound.formula), true) && !may_have_isomers(fluid);
}

inline Likeness likeness(const NamedCompound& compound, std::string_view wanted) {
  const std::string key = squeezed(spoken_order(wanted));
  const FluidNames* fluid = match_name(wanted).only();
  if (fluid != nullptr && contains(compound.inchi, "/i") && !contains(fluid->inchi, "/i")) return Likeness::none;
  bool names_another = false;
  for (const std::string& name : compound.names) {
    const FluidNames* named = match_name(name).only();
    if ((named != nullptr && named == fluid) || (!key.empty() && squeezed(spoken_order(name)) == key))
      return Likeness::name;
    names_another = names_another || named != nullptr;
  }
  // Parahydrogen has the numbers of hydrogen.
  if (names_another && fluid != nullptr) return Likeness::none;
  for (const std::string& number : {compound.cas, compound.inchi, compound.inchi_key}) {
    if (!number.empty() && (squeezed(number) == key || (fluid != nullptr && fluid_spelt(number) == fluid)))
      return Likeness::name;
  }
  if (compound.names.empty() && !key.empty() && squeezed(compound.formula) == key) return Likeness::formula;
  return fluid != nullptr && has_formula_of(compound, *fluid) ? Likeness::formula : Likeness::none;
}

/// The place of `wanted` among `compounds`, or their count if it is not there. A match by formula goes into `account`.
inline std::size_t find_compound(const std::vector<NamedCompound>& compounds, std::string_view wanted,
                                 Account& account) {
  std::size_t found = compounds.size();
  Likeness best = Likeness::none;
  for (std::size_t k = 0; k < compounds.size() && best != Likeness::name; ++k) {
    if (const Likeness own = likeness(compounds[k], wanted); own > best) {
      best = own;
      found = k;
    }
  }
  if (best == Likeness::formula) {
    account.remarks.push_back("'" + compounds[found].label() + "' is taken for " + std::string(wanted) +
                              " by its formula alone");
  }
  return found;
}

}  // namespace binodal::detail
