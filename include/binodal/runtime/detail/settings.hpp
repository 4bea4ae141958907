// A model's parameters, as a caller names and writes them.
#pragma once

#include <array>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "binodal/core/parameter.hpp"
#include "binodal/io/values.hpp"
#include "binodal/runtime/detail/engine.hpp"

namespace binodal::detail {

inline Parameter& parameter_named(std::vector<Parameter>& parameters, std::string_view name) {
  if (parameters.empty()) refuse({"a reference equation has no parameters to set"});
  std::vector<std::string_view> names;
  names.reserve(parameters.size());
  for (const Parameter& parameter : parameters) names.emplace_back(parameter.name);
  return parameters[find_name(name, names, "parameter")];
}

inline constexpr std::array<std::pair<std::string_view, Dimension>, 5> parameter_dimensions{
    {{"K", Dimension::temperature},
     {"Pa", Dimension::pressure},
     {"mol/m3", Dimension::density},
     {"m3/mol", Dimension::volume},
     {"m", Dimension::length}}};

/// The SI units of a dipole and of a quadrupole moment, each with the usual one and the size of that.
inline constexpr std::array<std::tuple<std::string_view, std::string_view, double>, 2> moment_units{
    {{"C m", "D", debye}, {"C m2", "DA", 1e-10 * debye}}};

/// In SI, from a bare number or from one with a unit.
inline double parameter_value(const Parameter& parameter, const Measure& value, double molar_mass) {
  for (const auto& [unit, usual, size] : moment_units) {
    const std::string_view text = value.text();
    if (unit == parameter.unit && text.ends_with(usual))
      return size * parse_value(text.substr(0, text.size() - usual.size()), Dimension::none);
  }
  for (const auto& [unit, dimension] : parameter_dimensions) {
    if (unit == parameter.unit) return parse_value(value.text(), dimension, molar_mass);
  }
  return parse_value(value.text(), Dimension::none);
}

inline std::vector<Parameter> with_settings(std::vector<Parameter> parameters, const std::vector<Setting>& settings,
                                            double molar_mass) {
  for (const Setting& setting : settings) {
    Parameter& parameter = parameter_named(parameters, setting.name);
    parameter.value = parameter_value(parameter, setting.value, molar_mass);
  }
  return parameters;
}

}  // namespace binodal::detail
