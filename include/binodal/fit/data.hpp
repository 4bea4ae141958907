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
#include "binodal/core/valid_range.hpp"

namespace binodal {

enum class Property : std::uint8_t {
  density,               ///< mol/m3, at `T` and `p`
  pressure,              ///< Pa, at `T` and `rho`
  vapor_pressure,        ///< Pa, at `T`
  liquid_density,        ///< Of the saturated liquid, mol/m3, at `T`
  vapor_density,         ///< Of the saturated vapour, mol/m3, at `T`
  second_virial,         ///< m3/mol, at `T`
  critical_temperature,  ///< K
  critical_pressure,     ///< Pa
  critical_density,      ///< mol/m3
  viscosity,             ///< Of the dilute gas, Pa s, at `T`
  thermal_conductivity,  ///< Of the dilute gas, W/(m K), at `T`
};

/// In SI units.
struct Datum {
  Property property;
  double value;
  double T = 0.0;
  double p = 0.0;
  double rho = 0.0;
  double uncertainty = 0.0;  ///< The standard uncertainty of `value`, or zero if none is stated
};

namespace detail {

struct PropertyLabel {
  std::string_view name, unit;
};

inline constexpr std::array<PropertyLabel, 11> property_labels{{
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
}};

inline bool is_critical(Property property) {
  return property >= Property::critical_temperature && property <= Property::critical_density;
}
inline bool is_transport(Property property) { return property >= Property::viscosity; }

inline void validate(const Datum& datum) {
  if (!is_critical(datum.property)) require_positive("a datum's temperature", datum.T, "K");
  require_finite("a datum's value", datum.value);
  if (datum.property != Property::pressure && datum.property != Property::second_virial)
    require_positive("a datum's value", datum.value);
  if (datum.property == Property::density) require_finite("a datum's pressure", datum.p, "Pa");
  if (datum.property == Property::pressure) require_positive("a datum's density", datum.rho, "mol/m3");
  require_non_negative("a datum's uncertainty", datum.uncertainty);
}

}  // namespace detail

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
  if (datum.property == Property::density) out << " and p = " << datum.p << " Pa";
  if (datum.property == Property::pressure) out << " and rho = " << datum.rho << " mol/m3";
  return out;
}

}  // namespace binodal
