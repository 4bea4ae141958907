// The units in which columns are wanted, such as C, bar and kJ/kg.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/units.hpp"
#include "binodal/runtime/columns.hpp"

namespace binodal {

/// A choice of units. Each serves all columns of its dimension, and the other columns stay in SI.
class OutputUnits {
 public:
  /// A heading that starts with this is that of a standard error, to which no unit's zero belongs.
  static constexpr std::string_view error_prefix = "error_";

  /// SI throughout.
  OutputUnits() = default;

  /// From a list such as "C,bar,kJ/kg". A unit of energy also serves for entropies and heat capacities, per kelvin or
  /// beside F per degree Rankine, unless these have their own.
  explicit OutputUnits(std::string_view list) {
    while (!list.empty()) add(detail::trimmed(detail::take_item(list, ',')));
    const Choice* temperature = choice_for("K");
    const bool is_rankine = temperature != nullptr && temperature->unit.factor != 1.0;
    for (const std::string_view energy : {"J/mol", "J/kg"}) {
      const Choice* choice = choice_for(energy);
      if (choice == nullptr || choice_for("J/mol/K") != nullptr || choice_for("J/kg/K") != nullptr) continue;
      add(choice->text + (is_rankine ? "/R" : "/K"));
    }
  }

  [[nodiscard]] bool empty() const { return choices_.empty(); }  ///< Whether all stays in SI

  /// Whether a quantity of this `si_unit`, such as J/mol or J/kg, is wanted per mole or per kilogram. It is the `usual`
  /// basis, unless the units have only the other.
  [[nodiscard]] Basis basis_for(std::string_view si_unit, Basis usual) const {
    for (const Kind& kind : kinds) {
      if (si_unit != kind.molar && si_unit != kind.per_mass) continue;
      const bool has_molar = choice_for(kind.molar) != nullptr;
      if (has_molar != (choice_for(kind.per_mass) != nullptr)) return has_molar ? Basis::molar : Basis::mass;
    }
    return usual;
  }

  /// Gives `column` the unit that is chosen for it, in its heading and its label too, and converts its values. Returns
  /// that unit, or nothing if the column stays in SI.
  std::optional<Unit> convert(NamedColumn& column) const {
    const Choice* choice = choice_for(column.unit);
    // A gauge's zero belongs to a pressure alone, and that of Celsius to no difference of temperatures.
    const bool takes_offset = !column.heading.starts_with("fugacity") && !column.heading.starts_with("glide");
    if (choice == nullptr || (!takes_offset && choice->unit.offset != 0.0)) return std::nullopt;
    const Unit difference = without_offset(choice->unit);
    const Unit unit = column.heading.starts_with(error_prefix) ? difference : choice->unit;
    const std::string ending = "_" + in_heading(column.unit);
    if (column.heading.ends_with(ending)) column.heading.resize(column.heading.size() - ending.size());
    column.heading += "_" + in_heading(choice->text);
    detail::replace_all(column.label, "(" + column.unit + ")", "(" + choice->text + ")");
    column.unit = choice->text;
    for (double& value : column.values) value = unit.from_si(value);
    for (double& error : column.errors) error = difference.from_si(error);
    for (std::vector<double>& shifts : column.shifts) {
      for (double& shift : shifts) shift = difference.from_si(shift);
    }
    return unit;
  }

 private:
  struct Kind {
    Dimension dimension;
    std::string_view molar, per_mass;  ///< As the columns spell SI
  };

  struct Choice {
    std::string_view si_unit;
    std::string text;
    Unit unit;
  };

  static constexpr std::array<Kind, 11> kinds{{{Dimension::temperature, "K", ""},
                                               {Dimension::pressure, "Pa", ""},
                                               {Dimension::density, "mol/m3", "kg/m3"},
                                               {Dimension::energy, "J/mol", "J/kg"},
                                               {Dimension::entropy, "J/mol/K", "J/kg/K"},
                                               {Dimension::speed, "m/s", ""},
                                               {Dimension::viscosity, "Pa s", ""},
                                               {Dimension::conductivity, "W/m/K", ""},
                                               {Dimension::tension, "N/m", ""},
                                               {Dimension::molar_mass, "kg/mol", ""},
                                               {Dimension::volume, "m3/mol", ""}}};

  static Unit without_offset(Unit unit) {
    unit.offset = 0.0;
    return unit;
  }

  /// As in kJ_kg_K, which the table reader takes.
  static std::string in_heading(std::string_view unit) {
    std::string text = detail::spelt(unit);
    detail::replace_all(text, " deg", " ");
    for (const std::string_view mark : {"^-", "^", "-1", "-"}) detail::replace_all(text, mark, "");
    std::string result;
    for (const detail::Span& word : detail::words_in(text))
      result.append(result.empty() ? "" : "_").append(word.in(text));
    return result;
  }

  [[nodiscard]] const Choice* choice_for(std::string_view si_unit) const {
    const auto found =
        std::find_if(choices_.begin(), choices_.end(), [&](const Choice& c) { return c.si_unit == si_unit; });
    return found == choices_.end() ? nullptr : &*found;
  }

  void add(std::string_view text) {
    for (const Kind& kind : kinds) {
      const std::optional<Unit> unit = find_unit(text, kind.dimension);
      const std::string_view si_unit = unit && unit->is_per_mass ? kind.per_mass : kind.molar;
      if (!unit || si_unit.empty()) continue;
      if (const Choice* other = choice_for(si_unit))
        detail::fail(ErrorCode::invalid_input,
                     {"'", other->text, "' and '", text, "' are units of one quantity; choose one"});
      choices_.push_back({si_unit, std::string(text), *unit});
      return;
    }
    detail::fail(ErrorCode::invalid_input,
                 {"'", text.substr(0, 60), "' is no known unit of a column; units go as in C,bar,kJ/kg,kg/m3"});
  }

  std::vector<Choice> choices_;
};

}  // namespace binodal
