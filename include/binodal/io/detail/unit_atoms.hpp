// The units that all others are products of.
#pragma once

#include <array>
#include <string_view>

namespace binodal::detail {

/// The exponents of length, mass, time, temperature and amount.
using Exponents = std::array<int, 5>;

namespace exponents_of {

inline constexpr Exponents length{1, 0, 0, 0, 0};
inline constexpr Exponents volume{3, 0, 0, 0, 0};
inline constexpr Exponents mass{0, 1, 0, 0, 0};
inline constexpr Exponents duration{0, 0, 1, 0, 0};
inline constexpr Exponents temperature{0, 0, 0, 1, 0};
inline constexpr Exponents amount{0, 0, 0, 0, 1};
inline constexpr Exponents force{1, 1, -2, 0, 0};
inline constexpr Exponents pressure{-1, 1, -2, 0, 0};
inline constexpr Exponents energy{2, 1, -2, 0, 0};
inline constexpr Exponents power{2, 1, -3, 0, 0};
inline constexpr Exponents viscosity{-1, 1, -1, 0, 0};

}  // namespace exponents_of

struct UnitAtom {
  std::string_view names;  ///< Folded, and separated by spaces
  Exponents exponents;
  int power = 0;
  double factor = 1.0;
  double offset = 0.0;  ///< Counts only where the atom is the whole unit
};

inline constexpr double pound = 0.45359237;
inline constexpr double psi = 6894.757293168361;

// "mpa", "mj" and "mn" are mega here, and "mg" is milli; `power_as_written` has the exceptions. The Btu is that of the
// International Table, and the calorie the thermochemical one. A gauge reads zero at the standard atmosphere.
// clang-format off
inline constexpr auto unit_atoms = [] {
  using namespace exponents_of;
  return std::to_array<UnitAtom>({
      {"k kelvin kelvins degk", temperature}, {"mk", temperature, -3},
      {"c degc celsius oc centigrade", temperature, 0, 1.0, 273.15},
      {"f degf fahrenheit of", temperature, 0, 5.0 / 9.0, 459.67}, {"r degr rankine", temperature, 0, 5.0 / 9.0},
      {"pa pascal pascals", pressure}, {"hpa mbar", pressure, 2}, {"kpa kpaa", pressure, 3}, {"mpa mpaa", pressure, 6},
      {"gpa", pressure, 9}, {"upa micropa", pressure, -6}, {"npa", pressure, -9},
      {"bar bara bars", pressure, 5}, {"kbar", pressure, 8}, {"atm", pressure, 0, 101325.0},
      {"torr", pressure, 0, 101325.0 / 760.0}, {"mmhg", pressure, 0, 133.322387415},
      {"cmhg", pressure, 1, 133.322387415}, {"inhg", pressure, 0, 25.4 * 133.322387415}, {"psia psi", pressure, 0, psi},
      {"barg", pressure, 5, 1.0, 1.01325}, {"kpag", pressure, 3, 1.0, 101.325}, {"mpag", pressure, 6, 1.0, 0.101325},
      {"psig", pressure, 0, psi, 101325.0 / psi},
      {"mol mole moles gmole", amount}, {"kmol kmole kgmole", amount, 3}, {"mmol", amount, -3},
      {"lbmol lbmole", amount, 3, pound},
      {"kg", mass}, {"g gm gram", mass, -3}, {"mg", mass, -6}, {"lb lbm", mass, 0, pound},
      {"m meter metre", length}, {"km", length, 3}, {"dm", length, -1}, {"cm", length, -2}, {"mm", length, -3},
      {"um", length, -6}, {"nm", length, -9}, {"a angstrom", length, -10}, {"pm", length, -12},
      {"ft", length, 0, 0.3048},
      {"l liter litre", volume, -3}, {"ml cc", volume, -6},
      {"s sec", duration}, {"h hr", duration, 0, 3600.0},
      {"n", force}, {"kn", force, 3}, {"mn", force, 6}, {"un", force, -6}, {"dyn dyne", force, -5}, {"kgf", force, 0, 9.80665},
      {"j", energy}, {"kj", energy, 3}, {"mj", energy, 6}, {"cal", energy, 0, 4.184}, {"kcal", energy, 3, 4.184},
      {"btu", energy, 0, 2326.0 * pound},
      {"w", power}, {"mw", power, -3},
      {"p poise", viscosity, -1}, {"cp centipoise", viscosity, -3}, {"mp", viscosity, -4}, {"up micropoise", viscosity, -7},
  });
}();
// clang-format on

}  // namespace binodal::detail
