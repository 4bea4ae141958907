// From the options to the formula of a model, with all its parameters.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/dynamic/detail/recorded_parts.hpp"
#include "binodal/fluids/substance.hpp"
#include "binodal/runtime/detail/settings.hpp"

namespace binodal::detail {

inline bool has_formula(const FluidOptions& options) { return !options.formula.text.empty(); }

inline bool has_model_file(const FluidOptions& options) {
  return !options.model_file.empty() || !options.model_text.empty();
}

/// A formula does not say what its parameters are measured in, so a new one takes the unit of its `value`.
inline void set_parameter(FormulaText& formula, const std::string& name, std::string_view value, double molar_mass) {
  const auto is_named = [&](const Parameter& parameter) { return parameter.name == name; };
  const auto found = std::find_if(formula.parameters.begin(), formula.parameters.end(), is_named);
  Parameter& parameter =
      found != formula.parameters.end() ? *found : formula.parameters.emplace_back(Parameter{name, 0.0});
  const std::string_view typed_unit = split_value(value).unit;
  for (const auto& [unit, dimension] : parameter_dimensions) {
    if (parameter.unit.empty() && !typed_unit.empty() && find_unit(typed_unit, dimension)) parameter.unit = unit;
  }
  parameter.value = parameter_value(parameter, std::string(value), molar_mass);
}

/// A setting with several values, as in b=3e-5,4e-5, sets the entries of a list.
inline FormulaText with_settings(FormulaText formula, const std::vector<Setting>& settings, double molar_mass) {
  for (const Setting& setting : settings) {
    const std::string name(trimmed(setting.name));
    std::string_view values = setting.value.text();
    const bool is_list = values.find(',') != std::string_view::npos;
    for (std::size_t k = 0; k == 0 || !values.empty(); ++k)
      set_parameter(formula, is_list ? join({name, "[", k, "]"}) : name, take_item(values, ','), molar_mass);
  }
  return formula;
}

/// The constants that all these `fluids` have. A fit leaves them alone.
inline std::vector<Parameter> constants_for_formula(std::span<const Substance> fluids, bool is_mixture) {
  struct Constant {
    const char *name, *unit;
    double Substance::* member;
  };
  constexpr std::array<Constant, 4> constants{{{"Tc", "K", &Substance::Tc},
                                               {"pc", "Pa", &Substance::pc},
                                               {"rho_c", "mol/m3", &Substance::rho_c},
                                               {"acentric", "", &Substance::acentric}}};
  std::vector<Parameter> offered;
  for (const Constant& constant : constants) {
    const auto lacks_it = [&](const Substance& fluid) { return fluid.*constant.member == 0.0 && fluid.name.empty(); };
    if (std::any_of(fluids.begin(), fluids.end(), lacks_it)) continue;
    for (std::size_t i = 0; i < fluids.size(); ++i) {
      offered.push_back({.name = is_mixture ? join({constant.name, "[", i, "]"}) : constant.name,
                         .value = fluids[i].*constant.member,
                         .unit = constant.unit,
                         .is_fixed = true});
    }
  }
  return offered;
}

/// With the constants of the `fluids` that it uses.
inline FormulaText completed(const FormulaText& formula, std::span<const Substance> fluids, bool is_mixture) {
  return record_model(formula, is_mixture ? fluids.size() : 0, constants_for_formula(fluids, is_mixture))->source;
}

}  // namespace binodal::detail
