// Whether a compound in a file is the one that is wanted.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/fluids/substances.hpp"
#include "binodal/io/detail/words.hpp"

namespace binodal::detail {

struct NamedCompound {
  std::vector<std::string> names;
  std::string cas;
  std::string formula;

  [[nodiscard]] std::string label() const {
    if (!names.empty()) return names[0];
    return (formula.empty() ? cas : formula).substr(0, 60);
  }
};

/// The chemical names of the substances that are known by a number or a trade name, as `squeezed` gives them.
// clang-format off
inline constexpr auto chemical_names = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"R11", "trichlorofluoromethane"}, {"R12", "dichlorodifluoromethane"}, {"R13", "chlorotrifluoromethane"},
    {"R13I1", "trifluoroiodomethane iodotrifluoromethane"}, {"R14", "tetrafluoromethane carbontetrafluoride"},
    {"R21", "dichlorofluoromethane"}, {"R22", "chlorodifluoromethane"}, {"R23", "trifluoromethane"},
    {"R32", "difluoromethane"}, {"R40", "chloromethane methylchloride"}, {"R41", "fluoromethane"},
    {"R113", "112trichloro122trifluoroethane 112trichlorotrifluoroethane"},
    {"R114", "12dichloro1122tetrafluoroethane 12dichlorotetrafluoroethane"}, {"R115", "chloropentafluoroethane"},
    {"R116", "hexafluoroethane perfluoroethane"}, {"R123", "22dichloro111trifluoroethane 11dichloro222trifluoroethane"},
    {"R124", "2chloro1112tetrafluoroethane 1chloro1222tetrafluoroethane"}, {"R125", "pentafluoroethane"},
    {"R134a", "1112tetrafluoroethane"}, {"R141b", "11dichloro1fluoroethane"}, {"R142b", "1chloro11difluoroethane"},
    {"R143a", "111trifluoroethane"}, {"R152a", "11difluoroethane"}, {"R161", "fluoroethane"},
    {"R218", "octafluoropropane perfluoropropane"}, {"R227ea", "1112333heptafluoropropane"},
    {"R236ea", "111233hexafluoropropane"}, {"R236fa", "111333hexafluoropropane"}, {"R245ca", "11223pentafluoropropane"},
    {"R245fa", "11133pentafluoropropane"}, {"R365mfc", "11133pentafluorobutane"},
    {"RC318", "octafluorocyclobutane perfluorocyclobutane"}, {"R1123", "trifluoroethene trifluoroethylene"},
    {"R1130(E)", "trans12dichloroethene e12dichloroethene trans12dichloroethylene"},
    {"R1132(E)", "trans12difluoroethene e12difluoroethene"}, {"R1132a", "11difluoroethene 11difluoroethylene"},
    {"R1224yd(Z)", "z1chloro2333tetrafluoropropene cis1chloro2333tetrafluoropropene"},
    {"R1233zd(E)", "e1chloro333trifluoropropene trans1chloro333trifluoropropene"}, {"R1234yf", "2333tetrafluoropropene"},
    {"R1234ze(E)", "e1333tetrafluoropropene trans1333tetrafluoropropene"},
    {"R1234ze(Z)", "z1333tetrafluoropropene cis1333tetrafluoropropene"}, {"R1243zf", "333trifluoropropene"},
    {"R1336mzz(E)", "e111444hexafluoro2butene trans111444hexafluoro2butene"},
    {"R1336mzz(Z)", "z111444hexafluoro2butene cis111444hexafluoro2butene"},
    {"isobutane", "2methylpropane"}, {"isopentane", "2methylbutane"}, {"neopentane", "22dimethylpropane"},
    {"isohexane", "2methylpentane"}, {"isobutene", "2methylpropene"}, {"1_butene", "but1ene"}, {"cis_2_butene", "z2butene"},
    {"trans_2_butene", "e2butene"}, {"propylene", "propene"}, {"ethylene", "ethene"}, {"acetone", "2propanone propanone propan2one"},
    {"toluene", "methylbenzene"}, {"o_xylene", "12dimethylbenzene"}, {"m_xylene", "13dimethylbenzene"},
    {"p_xylene", "14dimethylbenzene"}, {"dichloroethane", "12dichloroethane"}, {"ethylene_oxide", "oxirane"},
    {"propylene_glycol", "12propanediol"}, {"heavy_water", "deuteriumoxide"}, {"vinyl_chloride", "chloroethene"},
    {"dimethyl_ether", "methoxymethane"}, {"diethyl_ether", "ethoxyethane"}, {"nitrous_oxide", "dinitrogenmonoxide"},
    {"n_perfluorobutane", "decafluorobutane"}, {"n_perfluoropentane", "dodecafluoropentane"},
    {"n_perfluorohexane", "tetradecafluorohexane"},
});
// clang-format on

/// In its spoken order: the index name "propane, 2-methyl-" gives "2methylpropane".
inline std::string chemical_key(std::string_view name) {
  const std::size_t comma = name.find(", ");
  std::string key = comma != std::string_view::npos && name.ends_with('-')
                        ? squeezed(name.substr(comma)) + squeezed(name.substr(0, comma))
                        : squeezed(name);
  for (const std::string_view ending : {"1propene", "prop1ene"}) {
    if (key.ends_with(ending)) key.replace(key.size() - ending.size(), ending.size(), "propene");
  }
  return key;
}

class CompoundMatcher {
 public:
  explicit CompoundMatcher(std::string_view wanted) : keys_{chemical_key(wanted)} {
    std::vector<const Substance*> known = substances_called(name_key(wanted));
    for (const auto& [name, others] : chemical_names) {
      if (known.empty() && has_word(others, keys_[0])) known = substances_called(name_key(name));
    }
    if (known.size() != 1) return;
    const Substance& fluid = *known[0];
    for (const std::string_view spelling : spellings_of(fluid)) keys_.push_back(squeezed(spelling));
    for (auto [name, others] : chemical_names) {
      while (name == fluid.name && !others.empty()) keys_.emplace_back(take_word(others));
    }
    cas_ = squeezed(fluid.cas);
    // A formula names a compound only where it has no isomers: with at most one carbon atom, or as a small alkane.
    const std::string counts = composition_of(name_key(fluid.formula), true);
    const auto count_of = [&](std::string_view element) { return counts[composition_of(element, false).find('\1')]; };
    if (!counts.empty() && (count_of("c") <= 1 || has_word("C2H6 C3H8 C2H4", fluid.formula))) composition_ = counts;
  }

  /// 2 if its name or number says so, 1 if only its formula does, and else 0.
  [[nodiscard]] int likeness(const NamedCompound& compound) const {
    const auto is_key = [&](const std::string& name) {
      return !name.empty() && std::find(keys_.begin(), keys_.end(), chemical_key(name)) != keys_.end();
    };
    if (is_key(compound.cas) || std::any_of(compound.names.begin(), compound.names.end(), is_key)) return 2;
    if (compound.names.empty() && is_key(compound.formula)) return 1;
    const bool has_other_number = !cas_.empty() && !compound.cas.empty();
    return !has_other_number && !composition_.empty() &&
                   composition_of(name_key(compound.formula), true) == composition_
               ? 1
               : 0;
  }

 private:
  std::vector<std::string> keys_;
  std::string cas_;
  std::string composition_;
};

/// The place of `wanted` among `compounds`, or their count if it is not there.
inline std::size_t find_compound(const std::vector<NamedCompound>& compounds, std::string_view wanted) {
  const CompoundMatcher matcher(wanted);
  std::size_t found = compounds.size();
  int best = 0;
  for (std::size_t k = 0; k < compounds.size(); ++k) {
    if (const int likeness = matcher.likeness(compounds[k]); likeness > best) {
      best = likeness;
      found = k;
    }
  }
  return found;
}

}  // namespace binodal::detail
