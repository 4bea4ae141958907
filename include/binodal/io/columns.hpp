// What a column's heading says: its quantity, its phase, and its unit.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "binodal/io/units.hpp"

namespace binodal {

enum class Quantity : std::uint8_t {
  temperature,
  pressure,
  density,
  liquid_density,
  vapor_density,
  second_virial,
  viscosity,
  thermal_conductivity,
  critical_temperature,
  critical_pressure,
  critical_density,
  // No fit uses those from here on, so a column of one is ignored if its unit is unknown.
  third_virial,
  residual_internal_energy,
  residual_entropy,
  enthalpy_of_vaporization,
  cv,
  cp,
  ideal_gas_cp,
  speed_of_sound,
  molar_mass,
};

namespace detail {

struct QuantityName {
  Quantity quantity;
  Dimension dimension;
  std::string_view keys;  ///< In lower case without punctuation, separated by spaces
};

// clang-format off
inline constexpr auto quantity_names = std::to_array<QuantityName>({
    {Quantity::temperature, Dimension::temperature, "t temp temperature tsat t90 saturationtemperature"},
    {Quantity::pressure, Dimension::pressure, "p pres press pressure psat ps pvap pv vaporpressure vapourpressure saturationpressure"},
    {Quantity::density, Dimension::density, "rho d dens density molardensity massdensity"},
    {Quantity::density, Dimension::volume, "v vm volume molarvolume specificvolume"},
    {Quantity::liquid_density, Dimension::density, "rhol rholiq rholiquid rho' densityl densityliq densityliquid liquiddensity saturatedliquiddensity"},
    {Quantity::liquid_density, Dimension::volume, "vl vliq volumel liquidvolume"},
    {Quantity::vapor_density, Dimension::density, "rhov rhog rhovap rhovapor rhovapour rho'' densityv densityvap densityvapor densityvapour "
                                                  "vapordensity vapourdensity saturatedvapordensity saturatedvapourdensity"},
    {Quantity::vapor_density, Dimension::volume, "vv vg vvap volumev vaporvolume vapourvolume"},
    {Quantity::second_virial, Dimension::volume, "b b2 secondvirial secondvirialcoefficient"},
    {Quantity::viscosity, Dimension::viscosity, "eta eta0 mu visc viscosity dynamicviscosity"},
    {Quantity::thermal_conductivity, Dimension::conductivity, "lambda lambda0 conductivity thermcond thermalconductivity"},
    {Quantity::critical_temperature, Dimension::temperature, "tc tcrit criticaltemperature"},
    {Quantity::critical_pressure, Dimension::pressure, "pc pcrit criticalpressure"},
    {Quantity::critical_density, Dimension::density, "rhoc rhocrit criticaldensity"},
    {Quantity::third_virial, Dimension::volume_squared, "b3"},
    {Quantity::residual_internal_energy, Dimension::energy, "ures"},
    {Quantity::residual_entropy, Dimension::entropy, "sres"},
    {Quantity::enthalpy_of_vaporization, Dimension::energy, "hvap"},
    {Quantity::cv, Dimension::entropy, "cv"},
    {Quantity::cp, Dimension::entropy, "cp"},
    {Quantity::ideal_gas_cp, Dimension::entropy, "cp0"},
    {Quantity::speed_of_sound, Dimension::speed, "w soundspd speedofsound"},
    {Quantity::molar_mass, Dimension::molar_mass, "m molarmass"},
});
// clang-format on

struct Heading {
  Quantity quantity;
  Dimension dimension;
  std::string unit_text;
  std::optional<Unit> unit;
  bool is_uncertainty = false;
  bool is_percent = false;

  [[nodiscard]] bool is_usable() const { return unit.has_value() || is_percent; }
};

inline std::optional<Heading> heading_from(std::string_view name, std::string_view unit) {
  std::string key = folded(name);
  std::erase_if(key, [](char c) { return std::string_view(" _.-,()[]/").find(c) != std::string_view::npos; });
  const auto look_up = [&](const std::string& word, bool is_uncertainty) -> std::optional<Heading> {
    for (const QuantityName& entry : quantity_names) {
      if (!has_word(entry.keys, word)) continue;
      const bool is_percent = is_uncertainty && (unit == "%" || folded(unit) == "percent");
      return Heading{entry.quantity, entry.dimension, std::string(unit), find_unit(unit, entry.dimension),
                     is_uncertainty, is_percent};
    }
    return std::nullopt;
  };
  if (auto heading = look_up(key, false)) return heading;
  for (const std::string_view mark :
       {"uncertaintyof", "uncertainty", "unc", "sigma", "error", "err", "std", "sd", "u"}) {
    std::optional<Heading> heading;
    if (key.starts_with(mark)) heading = look_up(key.substr(mark.size()), true);
    if (!heading && key.ends_with(mark) && mark != "u")
      heading = look_up(key.substr(0, key.size() - mark.size()), true);
    if (heading) return heading;
  }
  return std::nullopt;
}

/// Tries each place where the name could end. The longest name with a known unit wins, or else the longest known name.
inline std::optional<Heading> parse_heading(std::string_view cell) {
  cell = trimmed(cell.substr(std::min(cell.find_first_not_of("#%! "), cell.size())));
  if (cell.size() > 100) return std::nullopt;
  std::optional<Heading> without_unit = heading_from(cell, "");
  for (std::size_t cut = cell.size(); cut-- > 1;) {
    const bool is_wide_space = cell.substr(cut).starts_with("\u00A0");
    if (!is_wide_space && std::string_view("_ /([,\n").find(cell[cut]) == std::string_view::npos) continue;
    std::string_view unit = cell.substr(cut);
    unit = trimmed(unit.substr(std::min(unit.find_first_not_of("_ /([,\r\n"), unit.size())));
    if (folded(unit).starts_with("in ")) unit.remove_prefix(3);
    if (unit.ends_with(']') || (unit.ends_with(')') && std::count(unit.begin(), unit.end(), '(') <
                                                           std::count(unit.begin(), unit.end(), ')'))) {
      unit.remove_suffix(1);
    }
    std::optional<Heading> heading = heading_from(cell.substr(0, cut), unit);
    if (heading && heading->is_usable()) return heading;
    if (!without_unit) without_unit = heading;
  }
  return without_unit;
}

}  // namespace detail
}  // namespace binodal
