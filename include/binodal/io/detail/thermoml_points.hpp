// The data points of one pure fluid in a ThermoML file.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/columns.hpp"
#include "binodal/io/data_set.hpp"
#include "binodal/io/detail/thermoml_sets.hpp"

namespace binodal::detail {

enum class ThermoKind : std::uint8_t {
  unknown,
  temperature,
  pressure,
  harmless,
  boiling_point,
  normal_boiling_point,
  property,
};

struct ThermoName {
  std::string_view name;
  ThermoKind kind;
  Property property = Property::density;
  double factor = 1.0;  ///< To SI
  int mass_power = 0;   ///< Of the molar mass, to make it molar
  bool is_inverse = false;
};

// clang-format off
inline constexpr auto thermo_names = [] {
  using enum Property;
  constexpr ThermoKind property = ThermoKind::property;
  return std::to_array<ThermoName>({
      {"Temperature, K", ThermoKind::temperature}, {"Pressure, kPa", ThermoKind::pressure, pressure, 1e3},
      {"Frequency, MHz", ThermoKind::harmless},
      {"Boiling temperature at pressure P, K", ThermoKind::boiling_point, vapor_pressure},
      {"Normal boiling temperature, K", ThermoKind::normal_boiling_point, vapor_pressure},
      {"Vapor or sublimation pressure, kPa", property, vapor_pressure, 1e3},
      {"Phase boundary pressure, kPa", property, vapor_pressure, 1e3},
      {"Mass density, kg/m3", property, density, 1.0, -1}, {"Amount density, mol/m3", property, density},
      {"Specific volume, m3/kg", property, density, 1.0, 1, true}, {"Molar volume, m3/mol", property, density, 1.0, 0, true},
      {"Compressibility factor", property, compressibility}, {"2nd virial coefficient, m3/mol", property, second_virial},
      {"Critical temperature, K", property, critical_temperature}, {"Critical pressure, kPa", property, critical_pressure, 1e3},
      {"Critical density, kg/m3", property, critical_density, 1.0, -1},
      {"Critical molar volume, m3/mol", property, critical_density, 1.0, 0, true},
      {"Critical specific volume, m3/kg", property, critical_density, 1.0, 1, true},
      {"Speed of sound, m/s", property, speed_of_sound},
      {"Molar heat capacity at constant pressure, J/K/mol", property, cp},
      {"Specific heat capacity at constant pressure, J/K/kg", property, cp, 1.0, 1},
      {"Molar heat capacity at constant volume, J/K/mol", property, cv},
      {"Specific heat capacity at constant volume, J/K/kg", property, cv, 1.0, 1},
      {"Molar enthalpy of vaporization or sublimation, kJ/mol", property, enthalpy_of_vaporization, 1e3},
      {"Viscosity, Pa*s", property, viscosity}, {"Thermal conductivity, W/m/K", property, thermal_conductivity},
      {"Surface tension liquid-gas, N/m", property, surface_tension},
      {"Excess molar enthalpy (molar enthalpy of mixing), kJ/mol", property, excess_enthalpy, 1e3},
  });
}();
// clang-format on

inline ThermoName thermo_name(std::string_view name) {
  const std::string key = folded(name);
  const auto found = std::find_if(thermo_names.begin(), thermo_names.end(), [&](const ThermoName& known) {
    return known.name.size() == key.size() && folded(known.name) == key;
  });
  return found == thermo_names.end() ? ThermoName{{}, ThermoKind::unknown} : *found;
}

inline Phase thermo_phase(std::string_view name) {
  if (name == "liquid" || name == "metastable liquid") return Phase::liquid;
  return name == "gas" ? Phase::vapor : Phase::stable;
}

/// Turns the rows of one pure set into points.
class ThermoPoints {
 public:
  ThermoPoints(const ThermoSet& set, std::string_view file, const TableOptions& options, DataSet& out)
      : set_(&set),
        file_(file),
        options_(&options),
        out_(&out),
        counts_(set.fields.size()),
        reasons_(set.fields.size()),
        properties_(set.fields.size()) {
    for (const ThermoField& field : set.fields) names_.push_back(thermo_name(field.name));
    const auto has = [&](Phase phase) {
      return std::any_of(set.phases.begin(), set.phases.end(),
                         [&](const std::string& name) { return thermo_phase(name) == phase; });
    };
    is_saturated_ = has(Phase::liquid) && has(Phase::vapor);
    if (!is_saturated_ && set.phases.size() == 1) sole_phase_ = thermo_phase(set.phases[0]);
    if (std::count(set.phases.begin(), set.phases.end(), "air at 1 atmosphere") > 0) base_.p = atmosphere;
    for (const ThermoValue& value : set.constraints) take_condition(value, base_);
    for (std::size_t k = 0; k < names_.size(); ++k) {
      const bool is_condition = names_[k].kind <= ThermoKind::harmless || names_[k].property == Property::density;
      if (!set.fields[k].is_property && (names_[k].kind == ThermoKind::unknown || !is_condition))
        has_strange_condition_ = true;
    }
  }

  void add(std::size_t number) {
    for (const std::vector<ThermoValue>& row : set_->rows) {
      State state = base_;
      for (const ThermoValue& value : row) take_condition(value, state);
      for (const ThermoValue& value : row) {
        if (set_->fields[value.field].is_property) add_value(value, state, number);
      }
    }
    if (set_->limits > 0) out_->account.leave_out("only a limit", 0, set_->limits);
    for (std::size_t k = 0; k < names_.size(); ++k) {
      const ThermoField& field = set_->fields[k];
      if (!field.is_property || (counts_[k] == 0 && reasons_[k].empty())) continue;
      std::string meaning(counts_[k] > 0 ? name_of(properties_[k]) : reasons_[k]);
      std::replace(meaning.begin(), meaning.end(), '_', ' ');
      if (counts_[k] > 0) meaning += field.origin;
      out_->account.columns.push_back({number, join({"set ", number, ": ", field.name}), counts_[k] > 0, meaning});
    }
  }

 private:
  struct State {
    double T = not_a_number, p = not_a_number, rho = not_a_number;
  };

  [[nodiscard]] ThermoValue in_si(ThermoValue value) const {
    const ThermoName& name = names_[value.field];
    if (name.mass_power != 0 && !(options_->molar_mass > 0.0))
      fail_in_file(file_, {"'", name.name, "' is per mass, so it needs the fluid's molar mass"});
    const double factor = name.factor * std::pow(options_->molar_mass, name.mass_power);
    value = {value.field, factor * value.value, factor * value.uncertainty};
    if (!name.is_inverse) return value;
    return {value.field, 1.0 / value.value, value.uncertainty / (value.value * value.value)};
  }

  void take_condition(const ThermoValue& value, State& state) const {
    const ThermoName& name = names_[value.field];
    if (set_->fields[value.field].is_property) return;
    if (name.kind == ThermoKind::temperature) state.T = value.value;
    if (name.kind == ThermoKind::pressure) state.p = in_si(value).value;
    if (name.kind == ThermoKind::property && name.property == Property::density) state.rho = in_si(value).value;
  }

  void add_value(const ThermoValue& value, const State& state, std::size_t number) {
    Datum datum{names_[value.field].property, 0.0};
    const std::string_view reason = make(value, state, datum);
    if (!reason.empty()) {
      reasons_[value.field] = reason;
      out_->account.leave_out(reason, 0);
      return;
    }
    try {
      validate(datum);
    } catch (const Error& error) {
      fail_in_file(file_, {"set ", number, ", ", name_of(datum.property), ": ", error.what()});
    }
    out_->data.push_back(datum);
    ++counts_[value.field];
    properties_[value.field] = datum.property;
  }

  /// Fills `datum`, or else gives the reason why there is none.
  std::string_view make(const ThermoValue& raw, const State& state, Datum& datum) const {
    const ThermoName& name = names_[raw.field];
    const ThermoField& field = set_->fields[raw.field];
    const bool is_tension = name.property == Property::surface_tension;
    if (name.kind <= ThermoKind::temperature || name.kind == ThermoKind::harmless ||
        (is_tension && !options_->with_transport))
      return "no model is compared with this property";
    if (!field.is_direct) return "a difference or a ratio, not the value";
    if (has_strange_condition_) return "under a condition other than T, p and density";
    const bool is_dilute = field.phase == "ideal gas" || (field.phase == "gas" && state.p == 0.0);
    if (is_transport(name.property) && !is_dilute && !options_->with_transport)
      return "only that of the dilute gas can be compared";
    if (field.phase == "ideal gas" && !is_transport(name.property)) return "of the ideal gas";
    const ThermoValue value = in_si(raw);
    if (name.kind == ThermoKind::boiling_point || name.kind == ThermoKind::normal_boiling_point) {
      // By Trouton's rule d ln p / d ln T is near 10, which is close enough for a weight.
      const double p = name.kind == ThermoKind::boiling_point ? state.p : atmosphere;
      datum = {Property::vapor_pressure, p, value.value, 0.0, 0.0, 10.0 * p * value.uncertainty / value.value};
      return math::is_nan(p) ? "a value without its state" : "";
    }
    datum = {name.property, value.value, is_critical(name.property) ? 0.0 : state.T, 0.0, 0.0, value.uncertainty};
    if (math::is_nan(datum.T)) return "a value without its state";
    if (name.property == Property::vapor_pressure || name.property == Property::enthalpy_of_vaporization)
      return is_saturated_ || set_->phases.size() < 2 ? "" : "not of liquid and vapour";
    if (is_tension) return value.value > 0.0 ? "" : "a value that is not positive";
    if (is_critical(name.property) || (is_transport(name.property) && is_dilute) ||
        name.property == Property::second_virial)
      return "";
    return place(datum, state, field.phase.empty() ? sole_phase_ : thermo_phase(field.phase));
  }

  /// Gives a property of one phase its state.
  std::string_view place(Datum& datum, const State& state, Phase phase) const {
    const bool has_p = !math::is_nan(state.p);
    const double RT = options_->gas_constant * datum.T;
    if (is_saturated_ && phase != Phase::stable && datum.property != Property::compressibility &&
        datum.property != Property::pressure) {
      if (datum.property != Property::density) datum.phase = phase;
      if (datum.property == Property::density)
        datum.property = phase == Phase::liquid ? Property::liquid_density : Property::vapor_density;
      return "";
    }
    if (is_saturated_ && phase == Phase::stable) return "of two phases together";
    if (has_p ? state.p == 0.0 : !(state.rho > 0.0) || datum.property == Property::density)
      return has_p ? "at zero pressure" : "a value without its state";
    (has_p ? datum.p : datum.rho) = has_p ? state.p : state.rho;
    if (datum.property == Property::compressibility) {
      const double value = has_p ? state.p / (datum.value * RT) : datum.value * state.rho * RT;
      datum = {has_p ? Property::density : Property::pressure,   value, datum.T, datum.p, datum.rho,
               std::abs(datum.uncertainty * value / datum.value)};
    }
    if (needs_ideal_gas(datum.property) || is_transport(datum.property)) datum.phase = phase;
    return "";
  }

  const ThermoSet* set_;
  std::string_view file_;
  const TableOptions* options_;
  DataSet* out_;
  std::vector<ThermoName> names_;
  std::vector<std::size_t> counts_;
  std::vector<std::string_view> reasons_;
  std::vector<Property> properties_;
  State base_;
  Phase sole_phase_ = Phase::stable;
  bool is_saturated_ = false;
  bool has_strange_condition_ = false;
};

/// Whether all its phases are fluid, and there is no second liquid.
inline bool is_fluid_set(const ThermoSet& set) {
  const auto is_fluid = [](std::string_view name) {
    return name.empty() || thermo_phase(name) != Phase::stable || name.starts_with("fluid") || name == "ideal gas" ||
           name.starts_with("air ");
  };
  return std::all_of(set.phases.begin(), set.phases.end(), is_fluid) &&
         std::all_of(set.fields.begin(), set.fields.end(),
                     [&](const ThermoField& field) { return is_fluid(field.phase); });
}

inline std::string list_compounds(const ThermoReport& report) {
  std::string text;
  for (std::size_t k = 0; k < std::min<std::size_t>(report.compounds.size(), 20); ++k)
    text += (k == 0 ? "'" : ", '") + report.compounds[k].label() + "'";
  return report.compounds.empty() ? "none" : text + (report.compounds.size() > 20 ? " and more" : "");
}

/// For a temperature or a pressure that the caller gives for all points.
inline ColumnAccount unused_constant() {
  return {0, "the given temperature or pressure", false, "ThermoML has its own"};
}

inline DataSet thermoml_points(std::string text, std::string_view name, const TableOptions& options) {
  if (!options.columns.empty()) fail_in_file(name, {"this is XML, which has no columns to name"});
  const ThermoReport report = ThermoReader(std::move(text), name).read();
  DataSet result;
  if (options.T || options.p) result.account.columns.push_back(unused_constant());
  const bool is_sole = options.compound.empty() && report.compounds.size() == 1;
  const std::size_t chosen = is_sole ? 0 : find_compound(report.compounds, options.compound, result.account);
  if (chosen == report.compounds.size()) {
    fail_in_file(
        name,
        {options.compound.empty() ? "no compound is chosen" : "this ThermoML file has no '" + options.compound + "'",
         "; its compounds are ", list_compounds(report), "; choose one with --compound (TableOptions::compound)"});
  }
  for (std::size_t k = 0; k < report.sets.size(); ++k) {
    const ThermoSet& set = report.sets[k];
    if (set.compounds.size() != 1 || set.has_additive) {
      result.account.leave_out("of mixtures", 0, set.points());
    } else if (set.compounds[0] != chosen) {
      result.account.leave_out("of other compounds", 0, set.points());
    } else if (!is_fluid_set(set)) {
      result.account.leave_out("of solids", 0, set.points());
    } else {
      ThermoPoints(set, name, options, result).add(k + 1);
    }
  }
  if (report.reaction_points > 0) result.account.leave_out("of reactions", 0, report.reaction_points);
  if (result.data.empty()) {
    fail_in_file(name, {"this ThermoML file has no data of pure fluid '", report.compounds[chosen].label(),
                        "' that a model can be compared with",
                        result.account.rows.empty() ? "" : "; left out: ", result.account.list_rows()});
  }
  return result;
}

}  // namespace binodal::detail
