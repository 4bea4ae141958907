// Reads the numbers of a table, in two passes: one to see how they are written, and one to convert them.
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

#include "binodal/io/detail/cells.hpp"
#include "binodal/io/detail/table_plan.hpp"
#include "binodal/io/detail/table_rows.hpp"

namespace binodal::detail {

inline Phase phase_named(std::string_view cell) {
  const std::string word = squeezed(cell);
  if (contains(word, "liq") == (contains(word, "vap") || contains(word, "gas")) && word.size() > 1)
    return Phase::stable;
  if (contains(word, "liq") || word == "l") return Phase::liquid;
  return word.size() > 1 || word == "v" || word == "g" ? Phase::vapor : Phase::stable;
}

class TableReader {
 public:
  TableReader(std::string_view text, std::string_view name, const TableOptions& options, bool is_of_mixture = false)
      : start_(text, name),
        options_(&options),
        is_of_mixture_(is_of_mixture),
        cells_(options.decimal_mark),
        reader_({[&options, is_of_mixture](const std::string& cell) {
          return is_of_mixture ? parse_mixture_heading(cell) : parse_heading(cell, options.compound);
        }}),
        header_(header_in(reader_, text, name, options.columns)),
        plan_(header_, options, is_of_mixture),
        census_(header_.cells.size()),
        table_{.name = std::string(name), .columns = {}, .lines = {}, .with_transport = options.with_transport} {}

  Table read() {
    survey();
    heed_notes();
    for (std::size_t k = 0; k < census_.size(); ++k) choose(k);
    add_group_columns();
    for (RowScanner rows(start_, header_, reader_); rows.next(table_.account);) read_row(rows);
    if (table_.lines.empty()) header_.cursor.fail({"there are no rows of data below this header"});
    return std::move(table_);
  }

  /// These are for after `read`.
  [[nodiscard]] bool has_scaled_cells() const { return has_scaled_cells_; }
  [[nodiscard]] const std::string& notes() const { return notes_; }
  [[nodiscard]] const Heading& heading_of(const Column& column) const {
    return header_.headings[column.sources[0] - 1];
  }
  [[nodiscard]] bool is_own_diagram() const { return plan_.is_own_diagram; }

 private:
  /// The columns of the file that make one of the table.
  struct Source {
    std::vector<std::size_t> twins;  ///< The preferred one first
    std::optional<std::size_t> uncertainty = {};
    bool fills_down = false;
  };

  void survey() {
    Account unused;
    RowScanner rows(start_, header_, reader_);
    for (bool is_first = true; rows.next(unused); is_first = false) {
      for (std::size_t k = 0; k < census_.size(); ++k) {
        const Heading& h = header_.headings[k];
        const bool is_sure = h.is_usable() && h.quantity != Quantity::composition;
        census_[k].count(rows.cell(k), is_first, !is_sure && h.role != Role::label);
        if (is_sure || (is_of_mixture_ && h.is_usable())) cells_.learn(rows.cell(k));
        if (h.is_of(Quantity::composition) && parts_of(rows.cell(k)).power) has_scaled_cells_ = true;
      }
    }
    has_groups_ = {rows.groups()[0].has_value(), rows.groups()[1].has_value()};
    notes_ = rows.notes();
    cells_.settle(header_.separator);
  }

  void heed_notes() {
    claims_ = NoteClaims(notes_);
    std::vector<std::string>& remarks = table_.account.remarks;
    for (std::size_t k = 0; k < census_.size(); ++k)
      remarks.push_back(claims_.apply_to_pressure(header_.headings[k], header_.cells[k]));
    remarks.push_back(remark_on_fluids(notes_, {options_->compound}));
    std::erase(remarks, "");
  }

  void choose(std::size_t k) {
    const Heading& h = header_.headings[k];
    const std::string& cell = header_.cells[k];
    ColumnAccount entry{k + 1, cell, false, plan_.reason(k)};
    if (h.is_of(Quantity::composition) && h.is_terse && !census_[k].is_share) {
      entry.meaning = "the heading is not understood";
      table_.others.measurement = cell;
    } else if (h.role == Role::phase_name) {
      phase_column_ = k;
      entry = {k + 1, cell, true, "phase"};
    } else if (h.is_usable()) {
      entry = {k + 1, cell, true, h.role == Role::value ? add_values(k) : "uncertainty"};
      const double scale = std::abs(h.multiplier);
      if (h.multiplier != 1.0) entry.meaning += join({" once multiplied by ", h.multiplier < 0.0 ? "-" : "", scale});
    } else if (census_[k].numbers > 0 &&
               (h.role == Role::unused ||
                (h.role == Role::unknown && (census_[k].fractions > 0 || contains_any(cell, "([/"))))) {
      std::string& other = h.phase == Phase::stable ? table_.others.measurement : table_.others.of_one_phase;
      if (other.empty()) other = cell.empty() ? join({"column ", k + 1}) : cell;
      table_.others.show_saturation = table_.others.show_saturation || h.is_saturated;
    }
    if (census_[k].filled > 0 || entry.is_used) table_.account.columns.push_back(std::move(entry));
  }

  /// Of two columns of one quantity, a density is preferred to a volume, and one per mole to one per mass.
  std::string add_values(std::size_t k) {
    const Heading& h = header_.headings[k];
    const auto rank = [&](std::size_t j) {
      const Heading& of = header_.headings[j];
      return (of.is_inverse() ? 2 : 0) + (of.unit.value_or(Unit()).is_per_mass ? 1 : 0);
    };
    auto source = std::find_if(sources_.begin(), sources_.end(), [&](const Source& s) {
      return header_.headings[s.twins[0]].is_twin_of(h) && h.quantity != Quantity::composition;
    });
    if (source == sources_.end()) {
      source = sources_.insert(source, Source{});
      table_.columns.push_back(
          {h.quantity, {}, {}, h.phase, h.is_saturated, {}, 0, h.component, h.is_equilibrium, h.is_dilute});
      source->fills_down = census_[k].is_grouped() && is_condition(h);
    }
    source->twins.insert(
        source->twins.empty() || rank(k) < rank(source->twins[0]) ? source->twins.begin() : source->twins.end(), k);
    Column& column = table_.columns[static_cast<std::size_t>(source - sources_.begin())];
    column.sources.push_back(k + 1);
    for (std::size_t j = 0; j < census_.size(); ++j) {
      if (header_.headings[j].role != Role::uncertainty || plan_.owner(j) != k) continue;
      source->uncertainty = j;
      column.uncertainty_source = j + 1;
    }
    return words_for(h) + (source->fills_down ? ", written once for each group" : "");
  }

  /// Whether the column sets the state, so that one value can hold for many rows.
  [[nodiscard]] bool is_condition(const Heading& h) const {
    if (h.quantity != Quantity::pressure) return h.quantity == Quantity::temperature;
    if (header_.count([](const Heading& o) { return o.is_of(Quantity::composition); }) > 0) return !h.is_saturated;
    const auto count = [&](Phase phase) {
      return header_.count([&](const Heading& o) {
        const bool is_transport = o.base == Sense::viscosity || o.base == Sense::conductivity;
        return o.role == Role::value && o.unit && o.phase == phase &&
               (o.base == Sense::density || o.base == Sense::volume || (is_transport && options_->with_transport) ||
                (o.base >= Sense::cv && o.base != Sense::molar_mass));
      });
    };
    return !h.is_saturated && (count(Phase::stable) > 0 || (count(Phase::liquid) > 0) != (count(Phase::vapor) > 0));
  }

  [[nodiscard]] const std::optional<double>& constant_for(Quantity quantity) const {
    return quantity == Quantity::temperature ? options_->T : options_->p;
  }

  /// For a temperature or a pressure that stands in lines of its own, or that the caller gives.
  void add_group_columns() {
    for (const Quantity quantity : {Quantity::temperature, Quantity::pressure}) {
      const bool has_groups = has_groups_[static_cast<std::size_t>(quantity)];
      const bool has_column = table_.find(quantity) != nullptr;
      const std::string words = words_for({.quantity = quantity});
      const std::optional<double>& constant = constant_for(quantity);
      if (constant && (has_groups || has_column))
        table_.account.columns.push_back({0, "the given " + words, false, "the table has its own"});
      if (has_column || !(has_groups || constant)) continue;
      const bool is_used = is_condition({.quantity = quantity});
      const bool is_T = quantity == Quantity::temperature;
      const std::string value = has_groups ? "..." : join({*constant, is_T ? " K" : " Pa"});
      const std::string meaning = words + (has_groups ? " of the rows below it" : " of all rows");
      table_.account.columns.push_back(
          {0, (is_T ? "T = " : "p = ") + value, is_used, is_used ? meaning : "nothing in the table depends on it"});
      if (!is_used) continue;
      sources_.emplace_back();
      table_.columns.push_back({quantity, {}, {}});
    }
  }

  void read_row(const RowScanner& rows) {
    table_.lines.push_back(rows.cursor().line());
    if (phase_column_) table_.phases.push_back(phase_named(rows.cell(*phase_column_)));
    for (std::size_t c = 0; c < sources_.size(); ++c) {
      const Source& source = sources_[c];
      Column& column = table_.columns[c];
      auto [value, uncertainty] = agreed_value(source, rows);
      if (math::is_nan(value) && (source.twins.empty() || rows.cell(source.twins[0]).empty())) {
        if (column.quantity <= Quantity::pressure && !column.is_saturated)
          value = group_value(source, column.quantity, rows);
        if (math::is_nan(value) && source.fills_down && !column.values.empty()) value = column.values.back();
      }
      column.values.push_back(value);
      if (source.uncertainty) uncertainty = uncertainty_of(value, *source.uncertainty, rows);
      if (!source.uncertainty && math::is_nan(uncertainty) && column.uncertainties.empty()) continue;
      column.uncertainties.resize(column.values.size(), not_a_number);
      column.uncertainties.back() = uncertainty;
    }
  }

  [[nodiscard]] double group_value(const Source& source, Quantity quantity, const RowScanner& rows) const {
    std::optional<GroupValue> group = rows.groups()[static_cast<std::size_t>(quantity)];
    if (group) {
      claims_.apply_to_pressure(group->heading, "");
      return in_si(group->heading, cells_.read(group->number, group->heading, rows.cursor(), 0).number);
    }
    const bool is_constant = source.twins.empty() && !has_groups_[static_cast<std::size_t>(quantity)];
    return is_constant ? constant_for(quantity).value_or(not_a_number) : not_a_number;
  }

  /// With any uncertainty in the same cell. Twins must agree to their digits, and to what two sources differ by in a
  /// molar mass or a conversion.
  [[nodiscard]] std::pair<double, double> agreed_value(const Source& source, const RowScanner& rows) const {
    double value = not_a_number;
    double uncertainty = not_a_number;
    std::size_t from = 0;
    for (const std::size_t k : source.twins) {
      const CellValue cell = cells_.read(rows.cell(k), rows.heading(k), rows.cursor(), k);
      const double next = finite(in_si(rows.heading(k), cell.number), k, rows);
      if (math::is_nan(next)) continue;
      if (!math::is_nan(value)) {
        const auto is_per_mass = [&](std::size_t j) { return rows.heading(j).unit.value_or(Unit()).is_per_mass; };
        const double slack = (is_per_mass(k) == is_per_mass(from) ? 1e-4 : 2e-3) * std::abs(value);
        if (std::abs(next - value) <= slack) continue;
        const double own = rounding(value, from, rows);
        const double other = rounding(next, k, rows);
        if (!(std::abs(next - value) <= slack + own + other)) {
          rows.cursor().fail(k, {"'", header_.cells[k], "' and '", header_.cells[from],
                                 "' are the same quantity, but disagree; leave one out with --columns"});
        }
        if (own <= other || rows.heading(k).is_inverse()) continue;
      }
      value = next;
      from = k;
      uncertainty = cell.uncertainty;
    }
    if (math::is_nan(uncertainty)) return {value, uncertainty};
    return {value, finite(difference_in_si(rows.heading(from), uncertainty, value), from, rows)};
  }

  [[nodiscard]] double rounding(double value, std::size_t k, const RowScanner& rows) const {
    return difference_in_si(rows.heading(k), cells_.rounding(rows.cell(k)), value);
  }

  [[nodiscard]] double uncertainty_of(double value, std::size_t k, const RowScanner& rows) const {
    std::string_view cell = rows.cell(k);
    if (cell.starts_with("\u00B1")) cell = trimmed(cell.substr(2));
    Heading h = rows.heading(k);
    if (cell.ends_with('%') && !h.is_relative) h = {.is_relative = true, .multiplier = h.multiplier, .unit = Unit()};
    return finite(difference_in_si(h, cells_.read(cell, h, rows.cursor(), k).number, value), k, rows);
  }

  /// A zero volume has no density, and a unit can carry a number past the largest double.
  static double finite(double value, std::size_t k, const RowScanner& rows) {
    if (math::is_infinite(value)) rows.cursor().fail(k, {"the value is infinite in SI units"});
    return value;
  }

  [[nodiscard]] double molar(const Heading& h, const Unit& unit, double number) const {
    const double value = unit.to_si(h.multiplier * number);
    if (!unit.is_per_mass || h.is_relative) return value;
    if (!(options_->molar_mass > 0.0)) fail_in_file(table_.name, {"a unit per mass needs the fluid's molar mass"});
    return h.dimension == Dimension::density ? value / options_->molar_mass : value * options_->molar_mass;
  }

  [[nodiscard]] double in_si(const Heading& h, double number) const {
    const double value = molar(h, h.unit.value_or(Unit()), number);
    return h.is_inverse() ? 1.0 / value : value;
  }

  /// A small change in a column, at `value` in SI.
  [[nodiscard]] double difference_in_si(const Heading& h, double number, double value) const {
    Unit unit = h.unit.value_or(Unit());
    unit.offset = 0.0;
    const double change = std::copysign(molar(h, unit, number), number);
    if (h.is_relative) return change * std::abs(value);
    return h.is_inverse() ? change * value * value : change;
  }

  RecordCursor start_;
  const TableOptions* options_;
  bool is_of_mixture_;
  CellReader cells_;
  HeaderReader reader_;
  Header header_;
  TablePlan plan_;
  std::vector<CellCensus> census_;
  std::string notes_;
  bool has_scaled_cells_ = false;  ///< Whether a composition has a percent sign or the like in a cell
  NoteClaims claims_{""};
  std::array<bool, 2> has_groups_{};
  std::optional<std::size_t> phase_column_;
  std::vector<Source> sources_;  ///< One for each column of the table
  Table table_;
};

}  // namespace binodal::detail
