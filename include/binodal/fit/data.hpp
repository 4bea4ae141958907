// Data points that a model is compared with or fitted to.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string_view>

#include "binodal/core/error.hpp"
#include "binodal/core/states.hpp"
#include "binodal/core/valid_range.hpp"

namespace binodal {

/// What a `Datum` is a value of.
enum class Property : std::uint8_t {
  density,                   ///< mol/m3, at `T` and `p`, and in a binary mixture at `x`
  pressure,                  ///< Pa, at `T` and `rho`
  vapor_pressure,            ///< Pa, at `T`
  liquid_density,            ///< Of the saturated liquid, mol/m3, at `T`
  vapor_density,             ///< Of the saturated vapour, mol/m3, at `T`
  second_virial,             ///< m3/mol, at `T`
  critical_temperature,      ///< K
  critical_pressure,         ///< Pa
  critical_density,          ///< mol/m3
  viscosity,                 ///< Pa s, of one phase; with `T` alone, of the dilute gas
  thermal_conductivity,      ///< W/(m K), likewise
  enthalpy_of_vaporization,  ///< J/mol, at `T`
  speed_of_sound,            ///< m/s, of one phase
  cp,                        ///< J/(mol K), of one phase
  cv,                        ///< J/(mol K), of one phase
  compressibility,           ///< Z, of one phase
  bubble_pressure,           ///< Of a binary mixture, Pa, at `T` and the liquid's `x`
  dew_pressure,              ///< Of a binary mixture, Pa, at `T` and the vapour's `x`
  vapor_composition,         ///< The first component's mole fraction in the vapour, at `T` and the liquid's `x`
  surface_tension,           ///< N/m, at `T`, and in a binary mixture at the liquid's `x`
  /// The first component's mole fraction in one of two liquids, at `T` and `p`. `x` is that in the other, or else the
  /// value again if that was not measured.
  liquid_composition,
  /// Of a binary mixture of one phase, J/mol, at `T`, `p` and `x`. It counts from the components as they are at `T` and
  /// `p`, or from their `phase` if that is given.
  excess_enthalpy,
};

/// In SI units. A property of one phase is at `T` and `p`, on the branch that `phase` or else `rho` shows. Without `p`
/// it is at `T` and `rho`, and without either it is that of the saturated `phase`.
struct Datum {
  Property property;            ///< What it is a value of.
  double value;                 ///< In the property's SI unit, per mole
  double T = 0.0;               ///< The temperature in K, or zero
  double p = 0.0;               ///< The pressure in Pa, or zero
  double rho = 0.0;             ///< The density in mol/m3, or zero
  double uncertainty = 0.0;     ///< The standard uncertainty of `value`, or zero if none is stated
  Phase phase = Phase::stable;  ///< The branch, if the data name one
  double x = 0.0;               ///< In a binary mixture, the first component's mole fraction
};

namespace detail {

struct PropertyLabel {
  std::string_view name, unit;
};

inline constexpr std::array<PropertyLabel, 22> property_labels{{
    {"density", "mol/m3"},
    {"pressure", "Pa"},
    {"vapor_pressure", "Pa"},
    {"liquid_density", "mol/m3"},
    {"vapor_density", "mol/m3"},
    {"second_virial", "m3/mol"},
    {"critical_temperature", "K"},
    {"critical_pressure", "Pa"},
    {"critical_density", "mol/m3"},
    {"viscosity", "Pa s"},
    {"thermal_conductivity", "W/(m K)"},
    {"enthalpy_of_vaporization", "J/mol"},
    {"speed_of_sound", "m/s"},
    {"cp", "J/(mol K)"},
    {"cv", "J/(mol K)"},
    {"compressibility", ""},
    {"bubble_pressure", "Pa"},
    {"dew_pressure", "Pa"},
    {"vapor_composition", ""},
    {"surface_tension", "N/m"},
    {"liquid_composition", ""},
    {"excess_enthalpy", "J/mol"},
}};

inline bool is_critical(Property property) {
  return property >= Property::critical_temperature && property <= Property::critical_density;
}
inline bool is_transport(Property property) {
  return property == Property::viscosity || property == Property::thermal_conductivity;
}
inline bool is_of_mixture(Property property) {
  return (property >= Property::bubble_pressure && property <= Property::vapor_composition) ||
         property >= Property::liquid_composition;
}
inline bool is_fraction(Property property) {
  return property == Property::vapor_composition || property == Property::liquid_composition;
}
inline bool is_of_one_phase(Property property) {
  return property >= Property::speed_of_sound && property <= Property::compressibility;
}
inline bool has_state(const Datum& datum) { return datum.p != 0.0 || datum.rho != 0.0 || datum.phase != Phase::stable; }

inline void require_fraction(double x) {
  if (!math::is_within(x, 0.0, 1.0)) reject("a datum's mole fraction", "from 0 to 1", x, "");
}

inline void validate(const Datum& datum) {
  if (!is_critical(datum.property)) require_positive("a datum's temperature", datum.T, "K");
  require_finite("a datum's value", datum.value);
  if (datum.property != Property::pressure && datum.property != Property::second_virial &&
      datum.property != Property::compressibility && datum.property != Property::excess_enthalpy &&
      !is_fraction(datum.property))
    require_positive("a datum's value", datum.value);
  if (is_of_mixture(datum.property)) require_fraction(datum.x);
  if (is_fraction(datum.property)) require_fraction(datum.value);
  if (datum.property >= Property::liquid_composition) require_positive("a datum's pressure", datum.p, "Pa");
  if (datum.property == Property::liquid_composition && (datum.value == 0.0 || datum.value == 1.0))
    reject("the mole fraction in one of two liquids", "above 0 and below 1", datum.value, "");
  if (datum.property == Property::density) require_finite("a datum's pressure", datum.p, "Pa");
  if (datum.property == Property::pressure) require_positive("a datum's density", datum.rho, "mol/m3");
  require_non_negative("a datum's uncertainty", datum.uncertainty);
  if (!is_of_one_phase(datum.property) && !is_transport(datum.property)) return;
  require_finite("a datum's pressure", datum.p, "Pa");
  require_non_negative("a datum's density", datum.rho, "mol/m3");
  if (is_of_one_phase(datum.property) && !has_state(datum))
    fail(ErrorCode::invalid_input, {"a datum of one phase needs a pressure, a density or a saturated phase"});
}

}  // namespace detail

/// Whether it is a speed of sound, a heat capacity or an enthalpy of vaporisation.
inline bool is_caloric(Property property) {
  return property >= Property::enthalpy_of_vaporization && property <= Property::cv;
}

/// Whether it is a surface tension, or a viscosity or a conductivity at a state, which take a `Transport`.
inline bool needs_transport(const Datum& datum) {
  return datum.property == Property::surface_tension ||
         (detail::is_transport(datum.property) && detail::has_state(datum));
}

/// Whether a model needs an ideal-gas part and a molar mass to give it.
inline bool needs_ideal_gas(Property property) {
  return property >= Property::speed_of_sound && property <= Property::cv;
}

/// The temperatures and pressures that `data` span, which is the range that a model fitted to them is good for. Without
/// states at given pressure it has no highest pressure.
inline ValidRange range_of(std::span<const Datum> data) {
  ValidRange range{.T_min = detail::infinity, .T_max = 0.0, .p_max = 0.0};
  for (const Datum& datum : data) {
    const double T = datum.property == Property::critical_temperature ? datum.value : datum.T;
    if (T > 0.0) range = {std::min(range.T_min, T), std::max(range.T_max, T), range.p_max};
    range.p_max = std::max(range.p_max, datum.property == Property::pressure ? datum.value : datum.p);
  }
  if (range.p_max == 0.0) range.p_max = detail::infinity;
  return range.T_max > 0.0 ? range : ValidRange();
}

/// The name in words.
inline std::string_view name_of(Property property) {
  return detail::property_labels.at(static_cast<std::size_t>(property)).name;
}
/// The SI unit of its values.
inline std::string_view unit_of(Property property) {
  return detail::property_labels.at(static_cast<std::size_t>(property)).unit;
}

/// Prints the name of the property.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, Property property) {
  return out << name_of(property);
}

/// Prints the value and its state, with units.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Datum& datum) {
  out << datum.property << " = " << datum.value << ' ' << unit_of(datum.property);
  if (datum.T != 0.0) out << " at T = " << datum.T << " K";
  if (datum.property == Property::density || datum.p != 0.0) out << " and p = " << datum.p << " Pa";
  if (datum.p == 0.0 && datum.rho != 0.0) out << " and rho = " << datum.rho << " mol/m3";
  if (detail::is_of_mixture(datum.property) || datum.x != 0.0) out << " and x = " << datum.x;
  if (datum.phase != Phase::stable) out << ", " << datum.phase;
  return out;
}

}  // namespace binodal
