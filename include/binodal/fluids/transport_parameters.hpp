// `TransportCoefficients` as named parameters, for fits, for model files and for the command.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/core/parameter.hpp"
#include "binodal/transport/coefficients.hpp"

namespace binodal {
namespace detail {

/// As the x_max of a law that has none, since a file holds no infinity.
inline constexpr double beyond_any_entropy = 1e3;

/// Calls `visit(name, value, unit, lower)` for each number of the parts that are there.
template <class Visit>
void visit_coefficients(TransportCoefficients& all, const Visit& visit) {
  const auto visit_law = [&](const std::string& prefix, std::optional<ScalingLaw>& law) {
    if (!law) return;
    law->x_max = std::min(law->x_max, beyond_any_entropy);
    visit(prefix + "xi", law->xi, "", 0.0);
    for (std::size_t k = 0; k < law->n.size(); ++k)
      visit(prefix + "n" + std::to_string(k + 1), law->n[k], "", -infinity);
    visit(prefix + "x_max", law->x_max, "", 0.0);
    visit(prefix + "bend", law->bend, "", -1.0);
    visit(prefix + "soft", law->soft, "", 0.0);
  };
  visit_law("viscosity_", all.viscosity);
  visit_law("conductivity_", all.thermal_conductivity);
  if (all.gas) {
    visit("gas_sigma", all.gas->sigma, "m", 0.0);
    visit("gas_epsilon_over_k", all.gas->epsilon_over_k, "K", 0.0);
    visit("gas_f0", all.gas->f0, "", -infinity);
    visit("gas_f1", all.gas->f1, "", -infinity);
  }
  if (all.influence) {
    visit("influence_c", all.influence->c, "J m5/mol2", 0.0);
    visit("influence_slope", all.influence->slope, "", -infinity);
  }
  if (!all.tension) return;
  visit("tension_Tc", all.tension->Tc, "K", 0.0);
  for (std::size_t k = 0; k < all.tension->terms.size(); ++k) {
    visit("tension_a" + std::to_string(k + 1), all.tension->terms[k].factor, "N/m", -infinity);
    visit("tension_n" + std::to_string(k + 1), all.tension->terms[k].exponent, "", 0.0);
  }
}

/// The part of a parameter's `name` before its first underscore, if that is a part of the coefficients; or else empty.
inline std::string_view transport_part_of(std::string_view name) {
  for (const std::string_view part : {"viscosity", "conductivity", "gas", "influence", "tension"}) {
    if (name.starts_with(part) && name.substr(part.size()).starts_with('_')) return part;
  }
  return {};
}

/// Adds the part that has the parameter with this `name`, unless it is there: that of `usual`, or else a blank one.
inline void add_transport_part(TransportCoefficients& all, std::string_view name,
                               const TransportCoefficients& usual = {}) {
  constexpr std::size_t most_terms = 9;
  const std::string_view part = transport_part_of(name);
  const auto add = [&]<class Part>(std::string_view own, std::optional<Part> TransportCoefficients::* member) {
    if (part == own && !(all.*member)) all.*member = (usual.*member).value_or(Part());
  };
  add("viscosity", &TransportCoefficients::viscosity);
  add("conductivity", &TransportCoefficients::thermal_conductivity);
  add("gas", &TransportCoefficients::gas);
  add("influence", &TransportCoefficients::influence);
  add("tension", &TransportCoefficients::tension);
  const auto term = static_cast<std::size_t>(name.empty() ? 0 : name.back() - '0');
  if (part == "tension" && term <= most_terms && term > all.tension->terms.size()) all.tension->terms.resize(term);
}

}  // namespace detail

/// Those of the parts that are there, such as viscosity_n1, gas_sigma, influence_c and tension_a1. All are fixed.
inline std::vector<Parameter> transport_parameters(TransportCoefficients coefficients) {
  std::vector<Parameter> all;
  detail::visit_coefficients(coefficients, [&](const std::string& name, double value, const char* unit, double lower) {
    all.push_back({name, value, unit, lower, detail::infinity, true});
  });
  return all;
}

/// The `coefficients` with each part that the `parameters` have replaced by those. Throws unless they have all of it.
inline TransportCoefficients with_parameters(TransportCoefficients coefficients,
                                             std::span<const Parameter> parameters) {
  TransportCoefficients parts;
  for (const Parameter& parameter : parameters) detail::add_transport_part(parts, parameter.name);
  std::vector<std::string> names;
  detail::visit_coefficients(parts, [&](const std::string& name, double& value, const char* unit, double /*lower*/) {
    const auto found =
        std::find_if(parameters.begin(), parameters.end(), [&](const Parameter& p) { return p.name == name; });
    if (found == parameters.end()) detail::fail(ErrorCode::invalid_input, {"the parameter ", name, " is missing"});
    if (found->unit != unit)
      detail::fail(ErrorCode::invalid_input, {"the unit of ", name, " must be '", unit, "', not '", found->unit, "'"});
    value = found->value;
    names.push_back(name);
  });
  for (const Parameter& parameter : parameters) {
    if (std::find(names.begin(), names.end(), parameter.name) == names.end())
      detail::fail(ErrorCode::invalid_input, {"transport has no parameter '", parameter.name, "'"});
  }
  if (parts.viscosity) coefficients.viscosity = parts.viscosity;
  if (parts.thermal_conductivity) coefficients.thermal_conductivity = parts.thermal_conductivity;
  if (parts.gas) coefficients.gas = parts.gas;
  if (parts.influence || parts.tension) {
    coefficients.influence = parts.influence;
    coefficients.tension = parts.tension;
  }
  return coefficients;
}

}  // namespace binodal
