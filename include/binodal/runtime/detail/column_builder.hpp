// Fills the `Columns` of a curve or a diagram row by row.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/batch/arrays.hpp"
#include "binodal/runtime/columns.hpp"
#include "binodal/runtime/detail/state_reader.hpp"

namespace binodal::detail {

inline std::string label_with_unit(const std::string& symbol, const std::string& unit) {
  return unit.empty() ? symbol : symbol + " (" + unit + ")";
}

/// The values of an input, which for one number is that alone.
inline std::vector<double> values_of(const batch::Input& input) {
  std::vector<double> values(input.is_single() ? 1 : input.values().size());
  input.copy_to(values.data(), 0, values.size());
  return values;
}

/// Whether a curve is asked for at temperatures, or else at pressures.
inline bool is_temperature(Variable variable) {
  if (variable != Variable::T && variable != Variable::p) refuse({"this is asked at a temperature or at a pressure"});
  return variable == Variable::T;
}

inline std::size_t checked_points(const CurveOptions& options) {
  constexpr std::size_t most_points = 10'000'000;
  if (options.points < 2 || options.points > most_points)
    refuse({"a curve has from 2 to ", most_points, " points, not ", options.points});
  return options.points;
}

/// A column, which gets a twin per kilogram unless its `mass_power` is zero.
struct ColumnPlan {
  NamedColumn column;
  int mass_power = 0;

  ColumnPlan(NamedColumn plain, int power = 0) : column(std::move(plain)), mass_power(power) {}

  /// The column of a key, or of that key for one phase, which the `suffix` names.
  ColumnPlan(Key key, const std::string& suffix = "") {
    const KeyInfo& info = info_of(key);
    column = {info.name + suffix, info.unit, info.heading, label_with_unit(info.symbol + suffix, info.unit)};
    column.heading.insert(std::min(info.symbol.size(), info.heading.size()), suffix);
    mass_power = info.mass_power;
  }

  /// A column of words or of counts.
  static ColumnPlan plain(const std::string& name) {
    return NamedColumn{.name = name, .unit = "", .heading = name, .label = name, .is_label = true};
  }
};

/// A molar number or a word.
struct ColumnCell {
  ColumnCell(double value) : number(value) {}
  ColumnCell(double value, double own_molar_mass) : number(value), molar_mass(own_molar_mass) {}
  ColumnCell(std::string_view text) : word(text), is_word(true) {}
  ColumnCell(const char* text) : ColumnCell(std::string_view(text)) {}

  double number = not_a_number;
  std::optional<double> molar_mass = {};  ///< Of its phase, if that is not the fluid's
  std::string_view word = {};
  bool is_word = false;
};

class ColumnBuilder {
 public:
  /// `molar_mass` is in kg/mol, or NaN.
  ColumnBuilder(const std::vector<ColumnPlan>& plans, double molar_mass) : molar_mass_(molar_mass) {
    for (const ColumnPlan& plan : plans) {
      powers_.push_back(plan.mass_power);
      result_.columns.push_back(plan.column);
      if (plan.mass_power == 0) continue;
      result_.columns.back().basis = Basis::molar;
      const NamedColumn& molar = plan.column;
      std::string name = molar.name;
      name.replace(name.find("molar"), std::string_view("molar").size(), "mass");
      result_.columns.push_back(
          {name, per_kilogram(molar.unit), per_kilogram(molar.heading), per_kilogram(molar.label), Basis::mass});
    }
  }

  NoticeLog log;
  std::function<void()> checkpoint = {};  ///< Called by `for_each`

  /// One cell for each plan.
  void add(const std::vector<ColumnCell>& row) {
    result_.row_elements.push_back(log.element);
    std::size_t place = 0;
    for (std::size_t k = 0; k < powers_.size(); ++k) {
      const ColumnCell& cell = row.at(k);
      append(result_.columns[place], cell);
      ++place;
      if (powers_[k] == 0) continue;
      result_.columns[place].values.push_back(
          on_mass_basis(cell.number, powers_[k], cell.molar_mass.value_or(molar_mass_)));
      ++place;
    }
  }

  /// Calls `answer` for each of the `values`, and keeps the errors of those that have none.
  template <std::invocable<double> Answer>
  void for_each(std::span<const double> values, const Answer& answer) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (checkpoint) checkpoint();
      log.element = i;
      try {
        answer(values[i]);
      } catch (const Error& error) {
        result_.failures.push_back({i, error});
      }
    }
  }

  Columns finish() {
    result_.notices = std::move(log.notices);
    result_.notice_elements = std::move(log.elements);
    return std::move(result_);
  }

 private:
  static void append(NamedColumn& column, const ColumnCell& cell) {
    if (!cell.is_word) return column.values.push_back(cell.number);
    const auto place = std::find(column.words.begin(), column.words.end(), cell.word) - column.words.begin();
    if (place == std::ssize(column.words)) column.words.emplace_back(cell.word);
    column.values.push_back(static_cast<double>(place));
  }

  double molar_mass_;
  std::vector<int> powers_;
  Columns result_;
};

/// Puts the rows and the notices of `more` below those of `columns`. A column that one of them lacks is empty there.
inline void append_rows(Columns& columns, const Columns& more) {
  const std::size_t before = columns.size();
  for (const NamedColumn& added : more.columns) {
    const auto is_same = [&](const NamedColumn& column) { return column.name == added.name; };
    auto own = std::find_if(columns.columns.begin(), columns.columns.end(), is_same);
    if (own == columns.columns.end()) {
      own = columns.columns.insert(own, added);
      own->values.assign(before, not_a_number);
      own->words.clear();
    }
    const auto known_words = static_cast<double>(added.words.empty() ? 0 : own->words.size());
    own->words.insert(own->words.end(), added.words.begin(), added.words.end());
    for (const double value : added.values) own->values.push_back(known_words + value);
  }
  for (NamedColumn& column : columns.columns) column.values.resize(before + more.size(), not_a_number);
  columns.row_elements.resize(columns.size());
  columns.notices.insert(columns.notices.end(), more.notices.begin(), more.notices.end());
  columns.notice_elements.resize(columns.notices.size());
}

/// `DynamicFluid::critical_points` for a mixture.
Columns mixture_critical_points(const Engine& engine, const CurveOptions& options);

}  // namespace binodal::detail
