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
  std::string_view names;  ///< Folded, and separated by spaces. A hyphen stands for any gap or none.
  Exponents exponents;
  int power = 0;
  double factor = 1.0;
  double offset = 0.0;     ///< Counts only where the atom is the whole unit
  bool is_weight = false;  ///< A mass that stands for its weight, which it does only in a pressure
};

inline constexpr double pound = 0.45359237;       // kg
inline constexpr double psi = 6894.757293168361;  // Pa
inline constexpr double atmosphere = 101325.0;    // Pa
inline constexpr double gravity = 9.80665;        // m/s2, and the pascals of a conventional millimetre of water
inline constexpr double mercury = 133.322387415;  // Pa of a conventional millimetre

// "mpa", "mj" and "mn" are mega here, and "mg" is milli; `power_as_written` has the exceptions. The Btu is that of the
// International Table, and the calorie the thermochemical one.
// clang-format off
inline constexpr auto unit_atoms = [] {
  using namespace exponents_of;
  return std::to_array<UnitAtom>({
      {"k kelvin kelvins degk k-90", temperature}, {"mk", temperature, -3},
      {"c degc celsius oc centigrade c-90 degc-90", temperature, 0, 1.0, 273.15},
      {"f degf fahrenheit of", temperature, 0, 5.0 / 9.0, 459.67}, {"r degr rankine", temperature, 0, 5.0 / 9.0},
      {"pa pascal pascals", pressure}, {"hpa mbar", pressure, 2}, {"k-pa", pressure, 3}, {"mpa", pressure, 6},
      {"gpa", pressure, 9}, {"upa micropa", pressure, -6}, {"npa", pressure, -9},
      {"bar bars", pressure, 5}, {"kbar", pressure, 8}, {"dbar", pressure, 4}, {"ubar", pressure, -1},
      {"atm", pressure, 0, atmosphere},
      {"torr", pressure, 0, atmosphere / 760.0}, {"mtorr", pressure, -3, atmosphere / 760.0},
      {"mm-hg", pressure, 0, mercury}, {"cm-hg", pressure, 1, mercury}, {"in-hg", pressure, 0, 25.4 * mercury},
      {"mm-h2o mm-wc", pressure, 0, gravity}, {"cm-h2o", pressure, 1, gravity}, {"m-h2o", pressure, 3, gravity},
      {"in-h2o in-wc", pressure, 0, 25.4 * gravity}, {"ft-h2o", pressure, 0, 304.8 * gravity},
      {"psi", pressure, 0, psi}, {"ksi kpsi", pressure, 3, psi}, {"psf", pressure, 0, psi / 144.0},
      {"mol mole moles", amount}, {"kmol kmole", amount, 3}, {"mmol", amount, -3},
      {"kg", mass}, {"g gm gram", mass, -3}, {"mg", mass, -6}, {"lb lbm", mass, 0, pound},
      {"m meter metre", length}, {"km", length, 3}, {"dm", length, -1}, {"cm", length, -2}, {"mm", length, -3},
      {"um", length, -6}, {"nm", length, -9}, {"a angstrom", length, -10}, {"pm", length, -12},
      {"ft", length, 0, 0.3048}, {"in inch", length, 0, 0.0254},
      {"l liter litre", volume, -3}, {"ml cc", volume, -6},
      {"s sec", duration}, {"h hr", duration, 0, 3600.0},
      {"n", force}, {"kn", force, 3}, {"mn", force, 6}, {"un", force, -6}, {"dyn dyne", force, -5}, 
      {"kgf kp", force, 0, gravity}, {"lbf", force, 0, pound * gravity},
      {"j", energy}, {"kj", energy, 3}, {"mj", energy, 6}, {"cal", energy, 0, 4.184}, {"kcal", energy, 3, 4.184},
      {"btu", energy, 0, 2326.0 * pound}, {"wh", energy, 0, 3600.0}, {"kwh", energy, 3, 3600.0}, {"mwh", energy, 6, 3600.0},
      {"w", power}, {"mw", power, -3}, {"kw", power, 3},
      {"p poise", viscosity, -1}, {"cp centipoise", viscosity, -3}, {"mp", viscosity, -4}, {"up micropoise", viscosity, -7},
      // These are tried last, since "g mol-1" is two atoms, and "kg/m3" a density.
      {"g-mol g-mole", amount}, {"kg-mol kg-mole", amount, 3}, {"lb-mol lb-mole", amount, 3, pound},
      {"kg", force, 0, gravity, 0.0, true}, {"lb lbs", force, 0, pound * gravity, 0.0, true},
  });
}();
// clang-format on

}  // namespace binodal::detail
