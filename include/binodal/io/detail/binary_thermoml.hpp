// The phase equilibria of two compounds, and their densities, excess enthalpies and transport properties, in a ThermoML
// file.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/binary_join.hpp"
#include "binodal/io/detail/thermoml_points.hpp"

namespace binodal::detail {

class BinaryThermoMl {
 public:
  BinaryThermoMl(std::string text, std::string_view name, const std::array<std::string, 2>& fluids,
                 const std::array<double, 2>& molar_masses, bool with_transport)
      : report_(ThermoReader(std::move(text), name).read()),
        name_(name),
        molar_masses_(molar_masses),
        with_transport_(with_transport) {
    for (std::size_t i = 0; i < 2; ++i) {
      chosen_[i] = find_compound(report_.compounds, fluids[i], out_.account);
      if (chosen_[i] != report_.compounds.size()) continue;
      fail_in_file(name, {"this ThermoML file has no '", fluids[i], "'; its compounds are ", list_compounds(report_),
                          "; choose two with --compound"});
    }
  }

  DataSet find() {
    for (std::size_t k = 0; k < report_.sets.size(); ++k) {
      const ThermoSet& set = report_.sets[k];
      if (set.has_additive ||
          !std::is_permutation(set.compounds.begin(), set.compounds.end(), chosen_.begin(), chosen_.end())) {
        out_.account.leave_out(set.compounds.size() == 1 ? "of pure fluids" : "of other mixtures", 0, set.points());
      } else if (is_of_one_composition(set)) {
        add_values(set, k + 1);
      } else if (is_of_two_liquids(set)) {
        add_liquids(set, k + 1);
      } else if (!is_of_liquid_and_vapor(set)) {
        out_.account.leave_out("not of one liquid with its vapour", 0, set.points());
      } else {
        add_set(set, k + 1);
      }
    }
    if (report_.reaction_points > 0) out_.account.leave_out("of reactions", 0, report_.reaction_points);
    add_points();
    if (out_.data.empty()) {
      fail_in_file(name_, {"this ThermoML file has no phase equilibrium, density or excess enthalpy of '",
                           report_.compounds[chosen_[0]].label(), "' with '", report_.compounds[chosen_[1]].label(),
                           "'", out_.account.rows.empty() ? "" : "; left out: ", out_.account.list_rows()});
    }
    return std::move(out_);
  }

 private:
  static bool is_of_liquid_and_vapor(const ThermoSet& set) {
    const auto count = [&](Phase phase) {
      return std::count_if(set.phases.begin(), set.phases.end(),
                           [&](const std::string& name) { return thermo_phase(name) == phase; });
    };
    return count(Phase::liquid) > 0 && count(Phase::vapor) > 0 && count(Phase::stable) == 0;
  }

  /// 0 or 1 for the two liquids of a set, and otherwise 2.
  static std::size_t liquid_place(std::string_view phase) {
    constexpr std::array<std::string_view, 2> names{"liquid mixture 1", "liquid mixture 2"};
    return static_cast<std::size_t>(std::find(names.begin(), names.end(), phase) - names.begin());
  }

  static bool is_of_two_liquids(const ThermoSet& set) {
    return set.phases.size() == 2 && liquid_place(set.phases[0]) + liquid_place(set.phases[1]) == 1;
  }

  /// Nothing if one of the `values` is an unknown condition.
  [[nodiscard]] LiquidPair liquids_among(const ThermoSet& set, const std::vector<ThermoValue>& values) const {
    LiquidPair pair;
    for (const ThermoValue& value : values) {
      ThermoField field = set.fields[value.field];
      const std::size_t place = liquid_place(field.phase);
      if (folded(field.name) == "liquid-liquid equilibrium temperature, k") field.name = "Temperature, K";
      field.phase = place < 2 ? "liquid" : "";
      const auto member = member_for(field);
      if (member == nullptr && !field.is_property) return {};
      if (member == &BinaryPoint::T) pair.T = value.value;
      if (member == &BinaryPoint::p) pair.p = 1e3 * value.value;
      if (member != &BinaryPoint::x) continue;
      pair.x.at(place) = as_fraction(field, value).value;
      pair.uncertainties.at(place) = as_fraction(field, value).uncertainty;
    }
    return pair;
  }

  /// The two ends of a tie line usually stand in sets of their own.
  void add_liquids(const ThermoSet& set, std::size_t number) {
    for (std::vector<ThermoValue> values : set.rows) {
      values.insert(values.end(), set.constraints.begin(), set.constraints.end());
      LiquidPair pair = liquids_among(set, values);
      if (math::is_nan(pair.T) || (math::is_nan(pair.x[0]) && math::is_nan(pair.x[1]))) {
        out_.account.leave_out("not the composition of one of two liquids at T and p alone", 0);
        continue;
      }
      std::vector<std::string>& remarks = out_.account.remarks;
      if (math::is_nan(pair.p) && std::count(remarks.begin(), remarks.end(), atmosphere_remark) == 0)
        remarks.emplace_back(atmosphere_remark);
      if (math::is_nan(pair.p)) pair.p = atmosphere;
      const auto [known, is_new] = pair_places_.try_emplace({pair.T, pair.p}, pairs_.size());
      const std::size_t own = math::is_nan(pair.x[0]) ? 1 : 0;
      if (is_new || !math::is_nan(pair.x[1 - own]) || !math::is_nan(pairs_[known->second].x[own])) {
        pairs_.push_back(pair);
        continue;
      }
      pairs_[known->second].x[own] = pair.x[own];
      pairs_[known->second].uncertainties[own] = pair.uncertainties[own];
    }
    if (set.limits > 0) out_.account.leave_out("only a limit", 0, set.limits);
    for (const ThermoField& field : set.fields) {
      if (!field.is_property) continue;
      const bool is_used =
          contains(folded(field.name), "fraction") || contains(folded(field.name), "equilibrium temperature");
      out_.account.columns.push_back(
          {number, join({"set ", number, ": ", field.name}), is_used,
           is_used ? "liquid-liquid equilibrium" + field.origin : "no model is compared with this property"});
    }
  }

  /// Whether it is a density or an excess enthalpy, or a transport property or a surface tension if those are wanted.
  [[nodiscard]] bool is_compared(const ThermoField& field) const {
    const ThermoName name = thermo_name(field.name);
    const bool is_of_transport = is_transport(name.property) || name.property == Property::surface_tension;
    return field.is_direct && name.kind == ThermoKind::property &&
           (name.property == Property::density || name.property == Property::excess_enthalpy ||
            (with_transport_ && is_of_transport));
  }

  /// Whether it has such a property of one fluid phase, or the tension of a liquid.
  [[nodiscard]] bool is_of_one_composition(const ThermoSet& set) const {
    const bool is_fluid =
        set.phases.size() == 1 && (thermo_phase(set.phases[0]) != Phase::stable || set.phases[0].starts_with("fluid"));
    return std::any_of(set.fields.begin(), set.fields.end(), [&](const ThermoField& field) {
      return field.is_property && is_compared(field) &&
             (is_fluid || thermo_name(field.name).property == Property::surface_tension);
    });
  }

  /// Nothing unless the `values` are a whole state, with no other condition.
  [[nodiscard]] std::vector<Datum> data_among(const ThermoSet& set, const std::vector<ThermoValue>& values) const {
    BinaryRow row{{}, 0};
    for (const ThermoValue& value : values) {
      // In one phase every composition is that of the whole.
      ThermoField field = set.fields[value.field];
      if (set.phases.size() == 1) field.phase = "liquid";
      if (const auto member = member_for(field)) {
        enter(field, member, value, row);
      } else if (!field.is_property && !is_compared(field) && thermo_name(field.name).kind != ThermoKind::harmless) {
        return {};
      }
    }
    const BinaryPoint& at = row.point;
    std::vector<Datum> data;
    double rho = not_a_number;
    for (const ThermoValue& value : values) {
      const ThermoName name = thermo_name(set.fields[value.field].name);
      if (!is_compared(set.fields[value.field]) || math::is_nan(at.T + at.x)) continue;
      const double factor = name.factor * std::pow(molar_mass_of(at.x, molar_masses_), name.mass_power);
      const double molar = factor * value.value;
      const double uncertainty = factor * value.uncertainty / (name.is_inverse ? molar * molar : 1.0);
      const double si = name.is_inverse ? 1.0 / molar : molar;
      if (name.property == Property::density) rho = si;
      const double p = name.property == Property::surface_tension ? 0.0 : at.p;
      const Phase phase = is_transport(name.property) && p != 0.0 ? thermo_phase(set.phases[0]) : Phase::stable;
      data.push_back({name.property, si, at.T, p, 0.0, uncertainty, phase, at.x});
    }
    // Without a pressure, a density sets the state of a transport property.
    for (Datum& datum : data) {
      if (!math::is_nan(datum.p) || !is_transport(datum.property)) continue;
      datum.p = 0.0;
      datum.rho = rho;
    }
    std::erase_if(data, [](const Datum& datum) { return math::is_nan(datum.p + datum.rho); });
    return data;
  }

  void add_values(const ThermoSet& set, std::size_t number) {
    const std::size_t before = out_.data.size();
    for (std::vector<ThermoValue> values : set.rows) {
      values.insert(values.end(), set.constraints.begin(), set.constraints.end());
      for (const Datum& datum : data_among(set, values)) {
        try {
          validate(datum);
        } catch (const Error& error) {
          fail_in_file(name_, {"set ", number, ": ", error.what()});
        }
        out_.data.push_back(datum);
      }
    }
    const std::size_t count = out_.data.size() - before;
    if (set.points() > count)
      out_.account.leave_out("not a density or the like at T, p and a composition alone", 0, set.points() - count);
    for (const ThermoField& field : set.fields) {
      if (!field.is_property || !is_compared(field)) continue;
      std::string meaning(name_of(thermo_name(field.name).property));
      std::replace(meaning.begin(), meaning.end(), '_', ' ');
      out_.account.columns.push_back(
          {number, join({"set ", number, ": ", field.name}), count > 0, meaning + field.origin});
    }
  }

  /// The member that a field gives, or null.
  [[nodiscard]] double BinaryPoint::* member_for(const ThermoField& field) const {
    const ThermoName name = thermo_name(field.name);
    if (!field.is_direct) return nullptr;
    if (name.kind == ThermoKind::temperature || name.kind == ThermoKind::boiling_point ||
        name.kind == ThermoKind::normal_boiling_point)
      return &BinaryPoint::T;
    if (name.kind == ThermoKind::pressure ||
        (name.kind == ThermoKind::property && name.property == Property::vapor_pressure))
      return &BinaryPoint::p;
    const std::string words = folded(field.name);
    if ((words != "mole fraction" && words != "mass fraction") || thermo_phase(field.phase) == Phase::stable ||
        (field.compound != chosen_[0] && field.compound != chosen_[1]))
      return nullptr;
    return thermo_phase(field.phase) == Phase::liquid ? &BinaryPoint::x : &BinaryPoint::y;
  }

  /// The first component's mole fraction.
  [[nodiscard]] ThermoValue as_fraction(const ThermoField& field, ThermoValue value) const {
    if (field.compound != chosen_[0]) value.value = 1.0 - value.value;
    if (folded(field.name) == "mole fraction") return value;
    if (!(molar_masses_[0] > 0.0 && molar_masses_[1] > 0.0))
      fail_in_file(name_, {"a mass fraction needs the fluids' molar masses"});
    const double sum = value.value * molar_masses_[1] + (1.0 - value.value) * molar_masses_[0];
    return {value.field, mole_fraction_of(value.value, molar_masses_),
            value.uncertainty * molar_masses_[0] * molar_masses_[1] / (sum * sum)};
  }

  void enter(const ThermoField& field, double BinaryPoint::* member, ThermoValue value, BinaryRow& row) const {
    if (member == &BinaryPoint::p) value = {value.field, 1e3 * value.value, 1e3 * value.uncertainty};
    if (member == &BinaryPoint::x || member == &BinaryPoint::y) value = as_fraction(field, value);
    row.point.*member = value.value;
    if (member == &BinaryPoint::p) row.point.p_uncertainty = value.uncertainty;
    if (member == &BinaryPoint::y) row.point.y_uncertainty = value.uncertainty;
    const auto place = std::find(binary_members.begin(), binary_members.end(), member) - binary_members.begin();
    row.variables.set(static_cast<std::size_t>(place), !field.is_property);
    if (field.is_property) ++row.values;
  }

  void add_set(const ThermoSet& set, std::size_t number) {
    std::vector<double BinaryPoint::*> members;
    for (const ThermoField& field : set.fields) {
      if (members.emplace_back(member_for(field)) == nullptr && !field.is_property)
        return out_.account.leave_out("under a condition other than T, p and mole or mass fractions", 0, set.points());
    }
    BinaryRow base{{}, number};
    for (const ThermoField& field : set.fields) {
      if (thermo_name(field.name).kind == ThermoKind::normal_boiling_point)
        enter({}, &BinaryPoint::p, {0, 1e-3 * atmosphere}, base);
    }
    for (const ThermoValue& value : set.constraints) enter(set.fields[value.field], members[value.field], value, base);
    for (const std::vector<ThermoValue>& values : set.rows) {
      BinaryRow row = base;
      double relative = 0.0;
      for (const ThermoValue& value : values) {
        if (members[value.field] == nullptr) out_.account.leave_out("no model is compared with this property", 0);
        if (members[value.field] == nullptr) continue;
        enter(set.fields[value.field], members[value.field], value, row);
        if (members[value.field] == &BinaryPoint::T) relative = value.uncertainty / value.value;
      }
      // By Trouton's rule d ln p / d ln T is near 10, which is close enough for a weight.
      if (relative > 0.0 && row.point.p > 0.0) row.point.p_uncertainty = 10.0 * row.point.p * relative;
      if (row.values > 0) rows_.push_back(row);
    }
    if (set.limits > 0) out_.account.leave_out("only a limit", 0, set.limits);
    for (std::size_t k = 0; k < members.size(); ++k) {
      const ThermoField& field = set.fields[k];
      if (!field.is_property) continue;
      std::string meaning =
          members[k] == nullptr ? "no model is compared with this property" : "vapour-liquid equilibrium";
      if (members[k] != nullptr) meaning += field.origin;
      out_.account.columns.push_back(
          {number, join({"set ", number, ": ", field.name}), members[k] != nullptr, meaning});
    }
  }

  void add_points() {
    RowJoiner(rows_).join();
    for (const BinaryRow& row : rows_) {
      try {
        if (row.values > 0 && !row.point.add_to(out_.data))
          out_.account.leave_out("a value without its state", 0, row.values);
      } catch (const Error& error) {
        fail_in_file(name_, {"set ", row.set, ": ", error.what()});
      }
    }
    try {
      for (const LiquidPair& pair : pairs_) pair.add_to(out_.data);
    } catch (const Error& error) {
      fail_in_file(name_, {error.what()});
    }
  }

  ThermoReport report_;
  std::string_view name_;
  std::array<double, 2> molar_masses_;
  bool with_transport_;
  std::array<std::size_t, 2> chosen_{};
  std::vector<BinaryRow> rows_;
  std::vector<LiquidPair> pairs_;
  std::map<std::pair<double, double>, std::size_t> pair_places_;  ///< The first of them at each T and p
  DataSet out_;
};

}  // namespace binodal::detail
