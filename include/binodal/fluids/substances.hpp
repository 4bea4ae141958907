// The built-in substances. core/detail/fluid_names.hpp knows their names.
//
// All but nitric oxide are computed from the substance's reference equation of state; the critical point is that
// equation's own. For the eighteen below, data/reference/fluids.csv cites it, and the heat capacities are fits to
// data/reference/ideal_gas, within 0.04%. The others have the equation's own heat capacity. Nitric oxide has the
// critical constants of J. F. Mathews, Chem. Rev. 72 (1972) 71, and a fit to the NIST-JANAF table from 100 K up, both
// as the Python package chemicals gives them.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/fluids/detail/blend_table.hpp"
#include "binodal/fluids/detail/substance_table.hpp"
#include "binodal/fluids/names.hpp"
#include "binodal/fluids/substance.hpp"

namespace binodal {
namespace detail {

// clang-format off
inline constexpr std::array<Substance, 18> first_substances{{
    {"argon", "Ar", "7440-37-1", 0.039948, 150.687, 4863000.545, 13407.42966, 83.806, -0.002189066954, 31934.65, 2.5, {}, 2000.0},
    {"neon", "Ne", "7440-01-9", 0.020179, 44.3999997, 2661630.706, 24099.99009, 24.5561, -0.0354925763, 56055.84, 2.5, {}, 2000.0},
    {"krypton", "Kr", "7439-90-9", 0.083798, 209.4795518, 5525432.477, 10847.44377, 115.77, -0.0008535041267, 26208.48, 2.5, {}, 2000.0},
    {"xenon", "Xe", "7440-63-3", 0.131293, 289.7325683, 5841913.64, 8400.185086, 161.4, 0.003625891917, 20350.51, 2.5, {}, 2000.0},
    {"helium", "He", "7440-59-7", 0.004002602, 5.195300014, 228322.7892, 17384.92291, 2.1768, -0.3835461703, 33517.67, 2.5, {}, 2000.0},
    {"nitrogen", "N2", "7727-37-9", 0.02801348, 126.192, 3395800.445, 11183.90146, 63.151, 0.03722962001, 26899.62, 3.50068, {{{0.998365, 3329.24}, {0.0555576, 5838.49}}}, 2000.0},
    {"oxygen", "O2", "7782-44-7", 0.0319988, 154.5993898, 5046410.521, 13342.18936, 54.361, 0.02207272473, 32680.04, 3.50188, {{{1.03543, 2252.21}, {0.650629, 10100.4}}}, 2000.0},
    {"fluorine", "F2", "7782-41-4", 0.03799681, 144.4144275, 5239516.519, 15602.99156, 53.4811, 0.05048927563, 36350.74, 3.50103, {{{1.02218, 1282.4}, {0.124814, 3065.72}}}, 1200.0},
    {"carbon_monoxide", "CO", "630-08-0", 0.0280101, 132.8598946, 3498194.666, 10850.16338, 68.16, 0.05026184599, 26454.18, 3.50051, {{{1.00978, 3068.73}, {0.0402523, 6111.85}}}, 2000.0},
    {"carbon_dioxide", "CO2", "124-38-9", 0.0440098, 304.1282, 7377298.373, 10624.90559, 216.592, 0.2249182374, 27076.42, 3.54122, {{{2.22584, 1024.47}, {1.29388, 2463}, {0.559687, 4222.73}}}, 2000.0},
    {"methane", "CH4", "74-82-8", 0.0160428, 190.5640027, 4599200.474, 10139.13765, 90.6941, 0.01141831021, 24208.62, 4.00339, {{{4.67072, 1948.21}, {4.3592, 4039.08}}}, 900.0},
    {"ethane", "C2H6", "74-84-0", 0.03006904, 305.322, 4872199.978, 6856.886685, 90.368, 0.09951076527, 16803.06, 4.00304, {{{1.11743, 430.231}, {3.46778, 1224.32}, {6.94195, 2014.12}, {5.97086, 4268.34}}}, 2000.0},
    {"propane", "C3H8", "74-98-6", 0.04409562, 369.890009, 4251165.328, 5000.000623, 85.525, 0.1521443026, 12409.59, 4, {{{3.043, 393}, {5.87401, 1237}, {9.33701, 1984}, {7.92201, 4351}}}, 2000.0},
    {"n_butane", "C4H10", "106-97-8", 0.0581222, 425.125, 3796000.017, 3922.769613, 134.895, 0.2008100966, 9866.92, 4.2468, {{{5.54914, 329.404}, {11.4649, 1420.17}, {7.5999, 2113.09}, {9.66035, 4240.86}}}, 2000.0},
    {"isobutane", "C4H10", "75-28-5", 0.0581222, 407.81, 3629000.017, 3879.756788, 113.73, 0.1835392397, 9740.98, 4.05957, {{{4.94642, 387.941}, {4.09476, 973.808}, {15.6633, 1772.71}, {9.73919, 4228.52}}}, 2000.0},
    {"ammonia", "NH3", "7664-41-7", 0.01703052, 405.56, 11363391.16, 13695.99965, 195.49, 0.2556905231, 36624.59, 4, {{{2.224, 1646}, {3.148, 3965}, {0.9579, 7231}}}, 2000.0, true},
    {"water", "H2O", "7732-18-5", 0.018015268, 647.096, 22064000.0, 17873.72794, 273.16, 0.3442920843, 49246.79, 4.01316, {{{1.01155, 2303.17}, {2.20474, 5429.56}}}, 2000.0, true},
    {"nitric_oxide", "NO", "10102-43-9", 0.0300061, 180.0, 6484800.0, 17241.0, 109.5, 0.588, 0.0, 4.03083, {{{-0.529961, 418.395}, {1.02519, 2702.51}, {0.0580835, 7137.42}}}, 2000.0},
}};
// clang-format on

inline constexpr auto substance_table = [] {
  std::array<Substance, first_substances.size() + computed_substances.size()> all{};
  std::copy(computed_substances.begin(), computed_substances.end(),
            std::copy(first_substances.begin(), first_substances.end(), all.begin()));
  return all;
}();

/// Null if no built-in fluid has this name.
inline const Substance* known_substance(std::string_view name) {
  const FluidNames* fluid = match_name(name).only();
  for (const Substance& entry : substance_table) {
    if (fluid != nullptr && entry.name == fluid->name) return &entry;
  }
  return nullptr;
}

/// Null if no blend has this name, with or without ".mix".
inline const BlendRow* blend_row(std::string_view name) {
  constexpr std::string_view suffix = ".mix";
  std::string key = name_key(name.substr(0, longest_name));
  if (key.ends_with(suffix)) key.resize(key.size() - suffix.size());
  for (const BlendRow& row : blend_table) {
    if (name_key(row.name) == key) return &row;
  }
  return nullptr;
}

}  // namespace detail

/// Every built-in substance.
inline std::span<const Substance> substances() { return detail::substance_table; }

/// The substance with this name, formula, CAS number, refrigerant number or InChI. Letter case, spaces, hyphens and
/// underscores do not matter.
inline const Substance& substance(std::string_view name) {
  if (const Substance* found = detail::known_substance(name)) return *found;
  if (detail::blend_row(name) != nullptr)
    detail::fail(ErrorCode::invalid_input, {"'", name, "' is a blend, and no single substance"});
  std::vector<std::string_view> names;
  const std::vector<const detail::FluidNames*> isomers = detail::match_name(name).fluids;
  for (const Substance& entry : substances()) {
    if (std::count(isomers.begin(), isomers.end(), detail::fluid_spelt(entry.name)) > 0) names.push_back(entry.name);
  }
  if (!names.empty()) {
    detail::fail(ErrorCode::invalid_input,
                 {"the substance '", name, "' is ambiguous: it could be ", detail::list_names(names)});
  }
  for (const detail::FluidNames& entry : detail::name_table) {
    std::vector<std::string_view> spellings = detail::spellings_of(entry);
    spellings.emplace_back(entry.formula);
    if (std::any_of(spellings.begin(), spellings.end(),
                    [&](std::string_view s) { return !s.empty() && detail::is_near_name(name, s); }))
      names.emplace_back(entry.name);
  }
  for (const detail::BlendRow& row : detail::blend_table) {
    const bool is_one_off =
        detail::edit_distance(detail::name_key(name.substr(0, 100)), detail::name_key(row.name)) == 1;
    if (is_one_off && detail::known_substance(row.name) == nullptr) names.emplace_back(row.name);
  }
  std::vector<std::string_view> known;
  for (const Substance& entry : substances()) known.push_back(entry.name);
  detail::fail(ErrorCode::invalid_input,
               {"unknown substance '", name.substr(0, 100), "': ", detail::suggestion(names, known)});
}

}  // namespace binodal
