// Which of two fluids the title of a table puts first.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/detail/notes.hpp"

namespace binodal::detail {

/// The place among `fluids` of the one with this `name`.
inline std::optional<std::size_t> place_of_fluid(std::string_view name, const std::array<std::string, 2>& fluids) {
  const std::vector<const FluidNames*> meant = match_name(name).fluids;
  std::optional<std::size_t> place;
  for (std::size_t i = 0; i < 2 && !name.empty(); ++i) {
    if (chemical_key(name) == chemical_key(fluids[i])) return i;
    if (std::count(meant.begin(), meant.end(), match_name(fluids[i]).only()) == 0) continue;
    // The formula of two isomers names neither.
    if (place) return std::nullopt;
    place = i;
  }
  return place;
}

/// The place among `fluids` of the one that a plain x or x1 belongs to. It refuses `notes` that are of other fluids.
inline std::size_t first_fluid_in(std::string_view notes, const std::array<std::string, 2>& fluids,
                                  std::string_view file, Account& account) {
  const std::vector<Mention> mentions = MentionFinder(notes, fluids).mentions;
  std::optional<std::size_t> numbered;
  std::optional<std::size_t> listed;
  std::string others;
  std::string half_known;
  for (std::size_t k = 0; k < mentions.size(); ++k) {
    const Mention& mention = mentions[k];
    const std::optional<std::size_t> place = place_of_fluid(mention.fluid, fluids);
    if (mention.number != 0 && place && !numbered) numbered = mention.number == 1 ? *place : 1 - *place;
    if (mention.number != 0 && !place && others.empty()) others = mention.fluid;
    if (mention.has_plus) half_known = mention.fluid;
    if (!mention.is_joined) continue;
    const std::optional<std::size_t> before = place_of_fluid(mentions[k - 1].fluid, fluids);
    if (before && place && !listed) listed = before;
    if (!before || !place) others = mentions[k - 1].fluid + " + " + mention.fluid;
  }
  const std::string pair = fluids[0] + " + " + fluids[1];
  const bool are_built_in = match_name(fluids[0]).only() != nullptr && match_name(fluids[1]).only() != nullptr;
  if (!listed && !others.empty() && are_built_in) {
    fail_in_file(file, {"a note says that the table is of ", others, ", not of ", pair,
                        "; name the right fluids, or say with --compound A+B which stand for them"});
  }
  if (!listed && !(others + half_known).empty()) {
    account.remarks.push_back("a note names a mixture with " + (others.empty() ? half_known : others) +
                              "; check that it is " + pair);
  } else if (std::string remark = remark_on_fluids(notes, {fluids.begin(), fluids.end()}); !remark.empty()) {
    account.remarks.push_back(std::move(remark));
  }
  if (!numbered && listed == 1U) {
    account.remarks.push_back("the first component is " + fluids[1] + ", since a note names it first; if it is not, " +
                              "name the fluid in the headings, as in x(" + fluids[0] + ")");
  }
  return numbered.value_or(listed.value_or(0));
}

}  // namespace binodal::detail
