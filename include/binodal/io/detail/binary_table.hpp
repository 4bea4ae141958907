// The points of phase equilibrium, or the values of one phase, in a table of two components.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "binodal/io/detail/binary_point.hpp"
#include "binodal/io/detail/binary_title.hpp"
#include "binodal/io/detail/table_reader.hpp"

namespace binodal::detail {

class BinaryTable {
 public:
  /// `table` is what the `reader` has read. The `molar_masses` are in kg/mol, or zero.
  BinaryTable(const Table& table, const TableReader& reader, const std::array<std::string, 2>& fluids,
              const std::array<double, 2>& molar_masses)
      : table_(&table),
        reader_(&reader),
        fluids_(&fluids),
        molar_masses_(molar_masses),
        claims_(reader.notes()),
        set_{{}, table.account} {
    for (const Column& column : table.columns) {
      if (column.quantity == Quantity::temperature) take(T_, column);
      if (column.quantity == Quantity::pressure) take(p_, column);
    }
    find_liquids();
    if (!has_two_liquids()) take_values();
    for (const Column& column : table.columns) {
      if (column.quantity == Quantity::composition) take_composition(column);
    }
  }

  DataSet find() {
    if (has_two_liquids()) return find_tie_lines();
    const bool has_x = !phases_[0].empty();
    const bool has_y = !phases_[1].empty();
    if (values_.empty() && (T_ == nullptr || (has_x ? 1 : 0) + (has_y ? 1 : 0) + (p_ != nullptr ? 1 : 0) < 2)) {
      const std::string left = set_.account.list_columns(false);
      refuse({"the equilibrium of two fluids needs T with two of p, x1 and y1",
              left.empty() ? "" : "; left out: ", left, "; give a constant one with --T or --p, or ", columns_remedy});
    }
    if (values_.empty() && !(has_x && has_y) && !p_->is_saturated && !T_->is_saturated)
      require_equilibrium(has_x ? 0 : 1);
    for (std::size_t i = 0; i < table_->size(); ++i) {
      for (const Column* column : values_) add_value(*column, i, has_x ? 0 : 1);
      if (values_.empty()) add_row(i);
    }
    if (set_.data.empty())
      refuse({!values_.empty() ? "no row has T, p, a composition and a density or the like"
                               : "no row has T with two of p, x1 and y1"});
    close_account();
    return std::move(set_);
  }

 private:
  /// Two columns of one phase agree if they sum to 1 within this, which three printed digits can miss by.
  static constexpr double sum_tolerance = 2e-3;

  struct Composition {
    const Column* column;
    std::size_t fluid;
    bool is_by_mass;
    double whole;  ///< 100 if a note says that it is in percent, or else 1
  };

  [[noreturn]] void refuse(Message what) const { fail_in_file(table_->name, what); }

  /// What is left of a heading without a power of ten and the words that any composition may have.
  [[nodiscard]] std::string name_in(const std::string& heading) const {
    if (reader_->is_own_diagram()) return heading.substr(2, heading.size() - 4);
    return fraction_words(
               HeadingParser(has_two_liquids() ? liquid_mark_in(heading).rest : heading, {}).without_powers())
        .name;
  }

  [[nodiscard]] bool has_two_liquids() const { return liquids_.size() == 2; }

  void find_liquids() {
    for (const Column& column : table_->columns) {
      if (column.quantity != Quantity::composition) continue;
      const std::string& mark = reader_->heading_of(column).liquid;
      if (!mark.empty() && std::count(liquids_.begin(), liquids_.end(), mark) == 0) liquids_.push_back(mark);
    }
    if (liquids_.size() > 2)
      refuse({"the headings name more than two liquids: ", liquids_[0], ", ", liquids_[1], " and ", liquids_[2]});
  }

  DataSet find_tie_lines() {
    if (T_ == nullptr)
      refuse({"the tie lines of two liquids need T; give a constant one with --T, or ", columns_remedy});
    if (p_ == nullptr) set_.account.remarks.push_back(join({atmosphere_remark, "; give another with --p"}));
    if (contains_any(liquids_[0], "'\""))
      set_.account.remarks.emplace_back(
          "the primes are read as two liquids; if one is a vapour, name it y1 with --columns");
    for (std::size_t i = 0; i < table_->size(); ++i) {
      LiquidPair pair{T_->values[i], p_ != nullptr ? p_->values[i] : atmosphere};
      pair.x = {fraction_at(0, i), fraction_at(1, i)};
      pair.uncertainties = {uncertainty_at(0, i), uncertainty_at(1, i)};
      add_point(pair, "too few of T, p and the liquids' fractions", i);
    }
    if (set_.data.empty()) refuse({"no row has T with the composition of a liquid"});
    close_account();
    return std::move(set_);
  }

  void take(const Column*& place, const Column& column) const {
    if (place != nullptr)
      refuse({"'", heading_in(*table_, *place), "' and '", heading_in(*table_, column),
              "' cannot both be the state's; leave one out with --columns"});
    place = &column;
  }

  /// A table is one of densities or of transport properties if it has them beside a pressure, and nothing shows that it
  /// has two phases. A surface tension and an excess enthalpy need no pressure.
  void take_values() {
    const auto count = [&](Phase phase) {
      return std::count_if(table_->columns.begin(), table_->columns.end(), [&](const Column& column) {
        return column.quantity == Quantity::composition && column.phase == phase;
      });
    };
    const int kinds =
        (count(Phase::liquid) > 0 ? 1 : 0) + (count(Phase::vapor) > 0 ? 1 : 0) + (count(Phase::stable) > 0 ? 1 : 0);
    if (kinds != 1 || T_ == nullptr || T_->is_saturated || (p_ != nullptr && p_->is_saturated)) return;
    const Column* rho = nullptr;
    for (const Column& column : table_->columns) {
      const Property property = property_in(column);
      if (column.quantity == Quantity::density && p_ != nullptr) take(rho, column);
      const bool is_placed = property == Property::surface_tension || (is_transport(property) && p_ != nullptr);
      const bool is_excess = property == Property::excess_enthalpy;
      if (&column == rho || is_excess || (is_placed && table_->with_transport)) values_.push_back(&column);
      if (is_excess && p_ == nullptr)
        set_.account.remarks.push_back(join({atmosphere_remark, "; give another with --p"}));
    }
  }

  static Property property_in(const Column& column) {
    if (column.quantity == Quantity::viscosity) return Property::viscosity;
    if (column.quantity == Quantity::excess_enthalpy) return Property::excess_enthalpy;
    if (column.quantity == Quantity::thermal_conductivity) return Property::thermal_conductivity;
    return column.quantity == Quantity::surface_tension ? Property::surface_tension : Property::density;
  }

  /// The fluid that the table numbers 1. Headings that name their fluids need no title.
  std::size_t first_fluid() {
    if (!first_) first_ = first_fluid_in(reader_->notes(), *fluids_, table_->name, set_.account);
    return *first_;
  }

  /// What a heading leaves open, a note may say.
  Composition with_notes(const Column& column, std::size_t fluid, const std::string& heading) {
    const Heading& h = reader_->heading_of(column);
    if (h.share == Share::unstated && claims_.is_of_several_shares()) {
      refuse({"the notes speak of several kinds of fraction; say which '", heading,
              "' is, as in x1 (mol/mol) or x1 (kg/kg), in the file or with --columns"});
    }
    const Share share = h.share == Share::unstated ? claims_.share() : h.share;
    if (share == Share::volume)
      refuse(
          {"a note says that '", heading, "' is by volume; convert it, or name it as in x1 (mol/mol) with --columns"});
    if (share == Share::mass && !(molar_masses_[0] > 0.0 && molar_masses_[1] > 0.0))
      refuse({"'", heading, "' is a mass fraction, so it needs the fluids' molar masses"});
    const bool is_bare =
        h.share == Share::unstated && h.unit == Unit() && h.multiplier == 1.0 && !reader_->has_scaled_cells();
    const Composition entry{&column, fluid, share == Share::mass, is_bare && claims_.says_percent ? 100.0 : 1.0};
    if ((entry.is_by_mass && h.share == Share::unstated) || entry.whole != 1.0) {
      set_.account.remarks.push_back(join({"'", heading, "' is read as a ", entry.is_by_mass ? "mass" : "mole",
                                           entry.whole == 1.0 ? " fraction" : " percentage",
                                           ", since a note says so; if it is not, name it as in x1 (mol/mol)"}));
    }
    return entry;
  }

  void take_composition(const Column& column) {
    const std::string heading = heading_in(*table_, column);
    const std::string& mark = reader_->heading_of(column).liquid;
    if (has_two_liquids() && mark.empty()) return;
    if (reader_->heading_of(column).share >= Share::volume)
      refuse({"'", heading, "' is not a mole fraction or a mass fraction; convert it, or leave it out with --columns"});
    if (column.phase == Phase::stable && values_.empty() && !has_two_liquids())
      refuse({"'", heading, "' does not say which phase it is of; name it x1 or y1, or leave it out, with --columns"});
    const std::string name = name_in(heading);
    std::optional<std::size_t> fluid = place_of_fluid(name, *fluids_);
    const bool is_number = name.size() == 1 && is_digit(name[0]);
    const std::size_t number = is_number ? static_cast<std::size_t>(name[0] - '0') : column.component;
    if (!fluid && number > 2) refuse({"'", heading, "' shows more than two components"});
    if (!fluid && name.size() > 1) {
      refuse({"'", heading, "' names neither ", (*fluids_)[0], " nor ", (*fluids_)[1],
              "; name it x1 or y1 with --columns"});
    }
    if (!fluid) fluid = number == 2 ? 1 - first_fluid() : first_fluid();
    const bool is_first_phase = has_two_liquids() ? mark == liquids_[0] : column.phase == Phase::liquid;
    std::vector<Composition>& known = phases_[is_first_phase ? 0 : 1];
    for (const Composition& other : known) {
      if (other.fluid == *fluid)
        refuse({"'", heading_in(*table_, *other.column), "' and '", heading,
                "' are of one fluid and one kind of phase; name two liquids as in x1(I) and x1(II), with --columns"});
    }
    known.push_back(with_notes(column, *fluid, heading));
  }

  /// With one composition, the pressure is that of two phases only if nothing speaks against it.
  void require_equilibrium(std::size_t phase) const {
    std::string other = table_->others.measurement.empty() ? table_->others.of_one_phase : table_->others.measurement;
    for (const Column& column : table_->columns) {
      if (column.quantity > Quantity::pressure && column.quantity != Quantity::composition)
        other = heading_in(*table_, column);
    }
    std::string objection = other.empty() ? "" : "the table also has '" + other + "'";
    std::vector<std::tuple<double, double, double>> rows;
    for (std::size_t i = 0; i < table_->size(); ++i) {
      const double x = fraction_at(phase, i);
      if (!math::is_nan(x + T_->values[i] + p_->values[i])) rows.emplace_back(T_->values[i], x, p_->values[i]);
    }
    std::sort(rows.begin(), rows.end());
    // A vapour has up to two dew points.
    for (std::size_t i = phase + 1; i < rows.size() && objection.empty(); ++i) {
      const auto [T, x, p] = rows[i];
      const auto [T_before, x_before, p_before] = rows[i - phase - 1];
      if (T == T_before && x == x_before && p > 1.2 * p_before && (phase == 0 || p > 1.2 * std::get<2>(rows[i - 1])))
        objection = join({"there are several at ", T, " K and one composition"});
    }
    if (objection.empty()) return;
    refuse({"'", heading_in(*table_, *p_), "' is not taken for a ", phase == 0 ? "bubble" : "dew", " pressure, since ",
            objection, "; if it is one, name it psat with --columns"});
  }

  [[nodiscard]] double fraction_at(std::size_t phase, std::size_t row) const {
    double x = not_a_number;
    for (const auto& [column, fluid, is_by_mass, whole] : phases_[phase]) {
      const double value = column->values[row] / whole;
      if (math::is_nan(value)) continue;
      if (value < 0.0 || value > 1.0)
        refuse({"line ", table_->lines[row], ": '", heading_in(*table_, *column), "' is ", value,
                ", and so no mole fraction"});
      const double first = fluid == 0 ? value : 1.0 - value;
      const double own = is_by_mass ? mole_fraction_of(first, molar_masses_) : first;
      if (!math::is_nan(x) && std::abs(own - x) > sum_tolerance)
        refuse({"line ", table_->lines[row], ": the mole fractions of one phase do not sum to 1"});
      if (math::is_nan(x) || fluid == 0) x = own;
    }
    return x;
  }

  /// Whether the cells of a fraction that is compared bring their own uncertainties, in the unit that is compared.
  [[nodiscard]] bool is_weighted(const Composition& entry) const {
    return (entry.column->phase == Phase::vapor || has_two_liquids()) && !entry.is_by_mass &&
           !entry.column->uncertainties.empty() && entry.column->uncertainty_source == 0;
  }

  /// Zero if none is stated.
  [[nodiscard]] double uncertainty_at(std::size_t phase, std::size_t row) const {
    double uncertainty = 0.0;
    for (const Composition& entry : phases_[phase]) {
      const std::vector<double>& spread = entry.column->uncertainties;
      if (is_weighted(entry) && !math::is_nan(spread[row])) uncertainty = spread[row] / entry.whole;
    }
    return uncertainty;
  }

  template <class Point>
  void add_point(const Point& point, const char* lack, std::size_t row) {
    try {
      if (!point.add_to(set_.data)) set_.account.leave_out(lack, table_->lines[row]);
    } catch (const Error& error) {
      refuse({"line ", table_->lines[row], ": ", error.what()});
    }
  }

  void add_row(std::size_t i) {
    if (reader_->is_own_diagram() && table_->phases[i] != Phase::vapor)
      return set_.account.leave_out("not of one liquid with its vapour", table_->lines[i]);
    BinaryPoint point{T_->values[i], p_ != nullptr ? p_->values[i] : not_a_number, fraction_at(0, i),
                      fraction_at(1, i)};
    if (p_ != nullptr && !p_->uncertainties.empty() && !math::is_nan(p_->uncertainties[i]))
      point.p_uncertainty = p_->uncertainties[i];
    point.y_uncertainty = uncertainty_at(1, i);
    add_point(point, "too few of T, p, x and y", i);
  }

  void add_value(const Column& column, std::size_t i, std::size_t phase) {
    const double x = fraction_at(phase, i);
    const std::optional<Unit>& unit = reader_->heading_of(column).unit;
    const double mass = unit && unit->is_per_mass ? molar_mass_of(x, molar_masses_) : 1.0;
    const double divisor = column.quantity == Quantity::excess_enthalpy ? 1.0 / mass : mass;
    Datum datum{.property = property_in(column), .value = column.values[i] / divisor, .T = T_->values[i], .x = x};
    if (datum.property != Property::surface_tension) datum.p = p_ != nullptr ? p_->values[i] : atmosphere;
    if (datum.property == Property::excess_enthalpy && p_ == nullptr) datum.phase = Phase::liquid;
    if (math::is_nan(datum.value + datum.T + datum.p + x))
      return set_.account.leave_out("too few of T, p, the composition and the value", table_->lines[i]);
    if (!column.uncertainties.empty() && !math::is_nan(column.uncertainties[i]))
      datum.uncertainty = column.uncertainties[i] / divisor;
    try {
      validate(datum);
    } catch (const Error& error) {
      refuse({"line ", table_->lines[i], ": ", error.what()});
    }
    set_.data.push_back(datum);
  }

  void close_account() {
    for (const Column& column : table_->columns) {
      const bool is_value = std::count(values_.begin(), values_.end(), &column) > 0;
      const bool is_weighted_column = values_.empty() ? &column == p_ && !has_two_liquids() : is_value;
      std::string meaning;
      for (std::size_t phase = 0; phase < 2; ++phase) {
        for (const Composition& entry : phases_[phase]) {
          if (entry.column != &column) continue;
          meaning = join({entry.is_by_mass ? "mass" : "mole", " fraction of ", (*fluids_)[entry.fluid]});
          if (has_two_liquids()) {
            meaning += std::array{" in the first liquid", " in the second liquid"}[phase];
          } else if (values_.empty()) {
            meaning += std::array{" in the liquid", " in the vapour"}[phase];
          }
          const double multiplier = reader_->heading_of(column).multiplier;
          if (multiplier != 1.0) meaning += join({" once multiplied by ", multiplier});
          if (!column.uncertainties.empty() && column.uncertainty_source == 0 && !is_weighted(entry))
            meaning += ", without its uncertainty";
        }
      }
      for (ColumnAccount& entry : set_.account.columns) {
        if (entry.number != 0 && entry.number == column.uncertainty_source && !is_weighted_column)
          entry = {entry.number, entry.heading, false,
                   join({"only that of the ", values_.empty() && !has_two_liquids() ? "pressure" : "measured value",
                         " is used"})};
        if (&column == T_ || &column == p_ || is_value ||
            std::count(column.sources.begin(), column.sources.end(), entry.number) == 0)
          continue;
        entry = {entry.number, entry.heading, !meaning.empty(),
                 meaning.empty() ? "not compared in a mixture" : meaning};
      }
    }
  }

  const Table* table_;
  const TableReader* reader_;
  const std::array<std::string, 2>* fluids_;
  std::array<double, 2> molar_masses_;
  NoteClaims claims_;
  DataSet set_;
  std::optional<std::size_t> first_;
  const Column* T_ = nullptr;
  const Column* p_ = nullptr;
  std::vector<const Column*> values_;               ///< Only in a table of one composition in each row
  std::array<std::vector<Composition>, 2> phases_;  ///< The liquid and the vapour, or two liquids
  std::vector<std::string> liquids_;                ///< The marks that the headings have for them
};

}  // namespace binodal::detail
