// Which data points a table holds, told from its headings and its numbers.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/columns.hpp"
#include "binodal/io/data_set.hpp"
#include "binodal/io/detail/table_plan.hpp"

namespace binodal::detail {

/// Why these are no vapour pressures, or nothing. Repeated measurements may scatter by a twentieth.
inline std::string against_vapor_pressure(const std::vector<double>& T, const std::vector<double>& p) {
  constexpr double scatter = 1.05;
  std::vector<std::pair<double, double>> points;
  for (std::size_t i = 0; i < T.size(); ++i) {
    if (!math::is_nan(T[i]) && !math::is_nan(p[i])) points.emplace_back(T[i], p[i]);
  }
  std::sort(points.begin(), points.end());
  for (std::size_t i = 1, first = 0; i < points.size(); ++i) {
    if (points[i].first - points[first].first > 2e-4 * points[i].first) first = i;
    if (std::max(points[i].second, points[first].second) > scatter * std::min(points[i].second, points[first].second) &&
        first != i)
      return join({"there are several pressures at ", points[i].first, " K"});
  }
  double highest = 0.0;
  for (const auto& [temperature, pressure] : points) {
    if (pressure > 0.0 && scatter * pressure < highest) return join({"it falls on the way to ", temperature, " K"});
    highest = std::max(highest, pressure);
  }
  const bool is_flat = points.size() > 1 && points.back().first > 1.001 * points[0].first &&
                       points.back().second / points[0].second < points.back().first / points[0].first;
  return is_flat ? "it hardly rises with the temperature" : "";
}

class PointFinder {
 public:
  PointFinder(const Table& table, double R) : table_(&table), R_(R), set_{{}, table.account}, has_point_(table.size()) {
    for (const Column& column : table.columns) {
      if (column.quantity == Quantity::temperature) T_ = T_ != nullptr ? T_ : &column;
      if (column.quantity == Quantity::pressure && !column.is_saturated)
        (column.is_equilibrium ? p_equilibrium_ : p_) = &column;
      if (column.quantity == Quantity::density && !column.is_equilibrium) rho_ = &column;
      if (column.quantity == Quantity::quality) quality_ = &column;
    }
    if (p_ == nullptr) std::swap(p_, p_equilibrium_);
  }

  DataSet find() {
    require_pure();
    if (T_ != nullptr) {
      weigh_evidence();
      add_volumetric();
      for (const Column& column : table_->columns) add_at_temperature(column);
    }
    add_each(Quantity::critical_temperature, Property::critical_temperature);
    add_each(Quantity::critical_pressure, Property::critical_pressure);
    add_each(Quantity::critical_density, Property::critical_density);
    close_account();
    if (p_ != nullptr && T_ != nullptr && !is_used(p_)) refuse_pressure();
    if (set_.data.empty()) {
      const std::string left = set_.account.list_columns(false);
      fail_in_file(
          table_->name,
          {"the table has no data that a model can be compared with; it needs T with p and a density, Z, a speed "
           "of sound or a heat capacity, or T with saturated properties, B2, viscosity, conductivity or surface "
           "tension",
           left.empty() ? "" : "; left out: ", left});
    }
    return std::move(set_);
  }

 private:
  static double at(const Column* column, std::size_t i) { return column != nullptr ? column->values[i] : not_a_number; }

  template <class Test>
  [[nodiscard]] const Column* first(const Test& test) const {
    const auto found = std::find_if(table_->columns.begin(), table_->columns.end(), test);
    return found == table_->columns.end() ? nullptr : &*found;
  }

  /// A composition that is 0 or 1 throughout is that of a pure fluid.
  void require_pure() const {
    const Column* mixed = first([](const Column& c) {
      return c.quantity == Quantity::composition && std::any_of(c.values.begin(), c.values.end(), [&](double x) {
               return !math::is_nan(x) && (x != c.values[0] || (x != 0.0 && x != 1.0));
             });
    });
    if (mixed != nullptr) fail_in_file(table_->name, {"'", heading_in(*table_, *mixed), mixture_notice});
  }

  /// Decides whether the rows are states of one phase or points of coexistence.
  void weigh_evidence() {
    const auto has_phase = [&](Phase phase) {
      return first([&](const Column& c) { return c.phase == phase && c.quantity != Quantity::composition; }) != nullptr;
    };
    const bool is_said =
        first([](const Column& c) {
          return c.is_saturated && c.quantity != Quantity::pressure && c.quantity != Quantity::enthalpy_of_vaporization;
        }) != nullptr;
    const bool has_own_psat =
        first([](const Column& c) { return c.quantity == Quantity::pressure && c.is_saturated; }) != nullptr;
    const bool is_shown = (has_phase(Phase::liquid) && has_phase(Phase::vapor)) || table_->others.show_saturation ||
                          table_->find(Quantity::enthalpy_of_vaporization) != nullptr;
    is_saturation_ = is_said || is_shown || has_own_psat;
    if (p_ == nullptr) return;
    if (rho_ != nullptr && !rho_->is_saturated) {
      objection_ = "the table has densities";
    } else if (has_own_psat) {
      objection_ = "another column has the vapour pressure";
    } else if (!is_said) {
      if (!is_shown) objection_ = other_measurement();
      if (objection_.empty()) objection_ = against_vapor_pressure(T_->values, p_->values);
    }
    is_saturation_ = objection_.empty();
  }

  [[nodiscard]] std::string other_measurement() const {
    const bool has_density =
        table_->find(Quantity::liquid_density) != nullptr || table_->find(Quantity::vapor_density) != nullptr;
    const Column* column = first([&](const Column& c) {
      const bool is_constant =
          c.quantity == Quantity::molar_mass || c.quantity == Quantity::composition ||
          (c.quantity >= Quantity::critical_temperature && c.quantity <= Quantity::critical_density);
      return c.quantity > Quantity::vapor_density && !is_constant && (c.phase == Phase::stable || !has_density);
    });
    std::string name = column != nullptr ? heading_in(*table_, *column) : table_->others.measurement;
    if (name.empty() && !has_density) name = table_->others.of_one_phase;
    if (!name.empty()) return "the table also has '" + name + "'";
    const bool names_phases =
        std::any_of(table_->phases.begin(), table_->phases.end(), [](Phase phase) { return phase != Phase::stable; });
    return names_phases ? "the rows are states of one phase" : "";
  }

  [[noreturn]] void refuse_pressure() const {
    const std::string left = set_.account.list_columns(false);
    fail_in_file(
        table_->name,
        {"nothing at the pressure '", heading_in(*table_, *p_), "' can be compared with a model",
         objection_.empty() ? "" : ", and it is not taken for a vapour pressure, since ", objection_,
         "; if it is one, call it psat, in the file or with --columns (TableOptions::columns); left out: ", left});
  }

  [[nodiscard]] bool has_two_phases(std::size_t i) const { return at(quality_, i) > 0.0 && at(quality_, i) < 1.0; }

  [[nodiscard]] Phase phase_of(const Column& column, std::size_t i) const {
    return column.phase != Phase::stable || table_->phases.empty() ? column.phase : table_->phases[i];
  }

  /// Densities and pressures.
  void add_volumetric() {
    const Column* Z = table_->find(Quantity::compressibility);
    const Column* psat = first([](const Column& c) { return c.quantity == Quantity::pressure && c.is_saturated; });
    const Column* p = p_ != nullptr ? p_ : psat;
    for (std::size_t i = 0; i < table_->size(); ++i) {
      const double T = at(T_, i);
      if (rho_ != nullptr && (p == nullptr || rho_->is_saturated) && phase_of(*rho_, i) != Phase::stable &&
          is_saturation_) {
        add(*rho_, i,
            {phase_of(*rho_, i) == Phase::liquid ? Property::liquid_density : Property::vapor_density, at(rho_, i), T});
      } else if (rho_ != nullptr && p != nullptr && !has_two_phases(i)) {
        add_density(*rho_, *p, i);
      } else if (rho_ == nullptr && Z != nullptr && p_ != nullptr && !is_saturation_ && !has_phase_density()) {
        const double rho = at(p_, i) / (at(Z, i) * R_ * T);
        add(*Z, i, {Property::density, rho, T, at(p_, i)}, p_, std::abs(rho / at(Z, i)));
      } else if (rho_ != nullptr && Z != nullptr && p == nullptr && at(rho_, i) != 0.0) {
        const double ideal = at(rho_, i) * R_ * T;
        add(*Z, i, {Property::pressure, at(Z, i) * ideal, T, 0.0, at(rho_, i)}, rho_, ideal);
      }
    }
    for (const Column* column : {p_, psat}) {
      for (std::size_t i = 0; column != nullptr && i < table_->size(); ++i) {
        const bool has_quality = at(quality_, i) >= 0.0 && at(quality_, i) <= 1.0 && rho_ == nullptr;
        if (column == psat || is_saturation_ || has_two_phases(i) || has_quality)
          add(*column, i, {Property::vapor_pressure, at(column, i), at(T_, i)}, has_two_phases(i) ? quality_ : nullptr);
      }
    }
  }

  [[nodiscard]] bool has_phase_density() const {
    return table_->find(Quantity::liquid_density) != nullptr || table_->find(Quantity::vapor_density) != nullptr;
  }

  /// Where the pressure in equilibrium is another, the state is not stable, and its density may not be the root of any
  /// branch.
  void add_density(const Column& rho, const Column& p, std::size_t i) {
    if (p_equilibrium_ != nullptr && std::abs(at(p_equilibrium_, i) - at(&p, i)) > 0.0) {
      add(p, i, {Property::pressure, at(&p, i), at(T_, i), 0.0, at(&rho, i)}, &rho);
    } else {
      add(rho, i, {Property::density, at(&rho, i), at(T_, i), at(&p, i)}, &p);
    }
  }

  void add_at_temperature(const Column& column) {
    const bool is_liquid = column.quantity == Quantity::liquid_density;
    if (is_liquid || column.quantity == Quantity::vapor_density) {
      for (std::size_t i = 0; i < table_->size(); ++i) {
        if (p_ == nullptr || is_saturation_ || column.is_saturated || rho_ != nullptr) {
          add(column, i, {is_liquid ? Property::liquid_density : Property::vapor_density, column.values[i], at(T_, i)});
        } else {
          add_density(column, *p_, i);
        }
      }
    }
    if (column.quantity == Quantity::second_virial) add_all(column, Property::second_virial);
    if (column.quantity == Quantity::enthalpy_of_vaporization) add_all(column, Property::enthalpy_of_vaporization);
    if (column.quantity == Quantity::speed_of_sound) add_of_one_phase(column, Property::speed_of_sound);
    if (column.quantity == Quantity::cp) add_of_one_phase(column, Property::cp);
    if (column.quantity == Quantity::cv) add_of_one_phase(column, Property::cv);
    if (column.quantity == Quantity::viscosity) add_transport(column, Property::viscosity);
    if (column.quantity == Quantity::thermal_conductivity) add_transport(column, Property::thermal_conductivity);
    if (column.quantity == Quantity::surface_tension && table_->with_transport) {
      for (std::size_t i = 0; i < table_->size(); ++i)
        add(column, i, {Property::surface_tension, column.values[i], at(T_, i)}, p_);
    }
  }

  [[nodiscard]] bool is_of_dilute_gas(const Column& column) const {
    return (column.is_dilute && table_->with_transport) ||
           (table_->find(Quantity::pressure) == nullptr && rho_ == nullptr && !is_saturation_ &&
            column.phase != Phase::liquid && !has_phase_density() &&
            std::count(table_->phases.begin(), table_->phases.end(), Phase::liquid) == 0);
  }

  void add_transport(const Column& column, Property property) {
    if (is_of_dilute_gas(column)) return add_all(column, property);
    if (table_->with_transport) add_of_one_phase(column, property);
  }

  void add_of_one_phase(const Column& column, Property property) {
    const bool is_saturated = is_saturation_ || column.is_saturated ||
                              (p_ == nullptr && rho_ == nullptr &&
                               (has_phase_density() || column.phase == Phase::liquid || is_transport(property)));
    for (std::size_t i = 0; i < table_->size() && !column.is_equilibrium; ++i) {
      Datum datum{.property = property, .value = column.values[i], .T = at(T_, i), .phase = phase_of(column, i)};
      if (has_two_phases(i)) continue;
      if (datum.phase != Phase::stable && is_saturated) {
        add(column, i, datum);
      } else if (p_ != nullptr || rho_ != nullptr) {
        if (rho_ != nullptr && (p_ == nullptr || (column.phase == Phase::stable && !math::is_nan(at(rho_, i)))))
          datum.rho = at(rho_, i);
        if (p_ != nullptr) datum.p = at(p_, i);
        if (is_saturated && rho_ == nullptr) continue;
        // A gas at zero pressure is dilute, and not saturated.
        if (datum.p == 0.0 && datum.rho == 0.0 && datum.phase == Phase::vapor) datum.phase = Phase::stable;
        add(column, i, datum, p_ != nullptr ? p_ : rho_);
      }
    }
  }

  void add_each(Quantity quantity, Property property) {
    if (const Column* column = table_->find(quantity)) add_all(*column, property);
  }

  void add_all(const Column& column, Property property) {
    for (std::size_t i = 0; i < table_->size(); ++i)
      add(column, i, {property, column.values[i], is_critical(property) ? 0.0 : at(T_, i)});
  }

  /// `condition` is the column beside the temperature that sets the state. `slope` turns the uncertainty of `column`
  /// into that of the datum.
  void add(const Column& column, std::size_t i, Datum datum, const Column* condition = nullptr, double slope = 1.0) {
    if (math::is_nan(column.values[i])) return;
    const bool is_missing = math::is_nan(datum.T) || math::is_nan(datum.p) || math::is_nan(datum.rho);
    const bool is_empty =
        (datum.property == Property::density && datum.value == 0.0 && datum.p == 0.0) ||
        (needs_ideal_gas(datum.property) && condition != nullptr && datum.p == 0.0 && datum.rho == 0.0);
    const bool may_vanish = is_caloric(datum.property) || needs_transport(datum);
    if (is_missing || is_empty || (may_vanish && datum.value <= 0.0)) {
      std::string_view reason = is_missing ? "a value without its state" : "zero density";
      if (!is_missing && !is_empty)
        reason = is_caloric(datum.property) ? "a caloric value that is not positive" : "a value that is not positive";
      set_.account.leave_out(reason, table_->lines[i]);
      has_point_[i] = true;
      return;
    }
    if (!column.uncertainties.empty() && !math::is_nan(column.uncertainties[i]))
      datum.uncertainty = slope * column.uncertainties[i];
    try {
      validate(datum);
    } catch (const Error& error) {
      fail_in_file(table_->name, {"line ", table_->lines[i], ", ", name_of(datum.property), ": ", error.what()});
    }
    set_.data.push_back(datum);
    has_point_[i] = true;
    note_use(&column, &datum);
    note_use(condition, nullptr);
    if (!is_critical(datum.property)) note_use(T_, nullptr);
  }

  struct Use {
    const Column* column;
    unsigned properties;  ///< One bit for each that it gives; none if it only sets the state
  };

  void note_use(const Column* column, const Datum* datum) {
    if (column == nullptr) return;
    auto use = std::find_if(uses_.begin(), uses_.end(), [&](const Use& u) { return u.column == column; });
    if (use == uses_.end()) use = uses_.insert(use, {column, 0U});
    if (datum != nullptr) use->properties |= 1U << static_cast<unsigned>(datum->property);
  }

  [[nodiscard]] bool is_used(const Column* column) const {
    return std::any_of(uses_.begin(), uses_.end(), [&](const Use& u) { return u.column == column; });
  }

  [[nodiscard]] std::string_view why_unused(const Column& column) const {
    using enum Quantity;
    const Quantity q = column.quantity;
    if (std::all_of(column.values.begin(), column.values.end(), [](double x) { return math::is_nan(x); }))
      return "no values";
    const bool is_transport = q == viscosity || q == thermal_conductivity;
    if (is_transport && !table_->with_transport) return "only that of the dilute gas can be compared";
    if (q == surface_tension && !table_->with_transport) return "no model is compared with this quantity";
    if (q == compressibility && (rho_ != nullptr || has_phase_density())) return "the density is used instead";
    if (T_ == nullptr) return "the table has no temperature";
    const bool is_caloric = q == cv || q == cp || q == speed_of_sound;
    if (((is_caloric || is_transport) && !column.is_equilibrium) || q == density || q == compressibility)
      return is_saturation_ ? "its phase is not named" : "the table has no pressure";
    return q <= pressure || q >= quality ? "no point depends on it" : "no model is compared with this quantity";
  }

  void close_account() {
    std::vector<ColumnAccount>& entries = set_.account.columns;
    for (const Column& column : table_->columns) {
      const auto use = std::find_if(uses_.begin(), uses_.end(), [&](const Use& u) { return u.column == &column; });
      const unsigned properties = use == uses_.end() ? 0U : use->properties;
      for (ColumnAccount& entry : entries) {
        if (entry.number != 0 && entry.number == column.uncertainty_source && properties == 0U)
          entry = {entry.number, entry.heading, false, "its column gives no points"};
        if (std::find(column.sources.begin(), column.sources.end(), entry.number) == column.sources.end()) continue;
        if (use == uses_.end()) {
          entry = {entry.number, entry.heading, false, std::string(why_unused(column))};
        } else {
          entry.meaning = meaning_of(column, properties, entry.meaning);
        }
      }
    }
    for (std::size_t i = 0; i < table_->size(); ++i) {
      if (!has_point_[i]) set_.account.leave_out("no value to compare", table_->lines[i]);
    }
  }

  [[nodiscard]] std::string meaning_of(const Column& column, unsigned properties, const std::string& read_as) const {
    const auto gives = [&](Property property) { return ((properties >> static_cast<unsigned>(property)) & 1U) != 0U; };
    if (gives(Property::vapor_pressure))
      return is_saturation_ || column.is_saturated ? "vapour " + read_as
                                                   : read_as + ", the vapour pressure where two phases meet";
    if (gives(Property::liquid_density) || gives(Property::vapor_density)) return "saturated " + read_as;
    if ((gives(Property::viscosity) || gives(Property::thermal_conductivity)) && is_of_dilute_gas(column))
      return "dilute-gas " + read_as;
    if (column.quantity == Quantity::compressibility)
      return read_as + (gives(Property::density) ? ", for the density" : ", for the pressure");
    return gives(Property::density) ? read_as + " at T and p" : read_as;
  }

  const Table* table_;
  double R_;
  DataSet set_;
  std::vector<bool> has_point_;
  std::vector<Use> uses_;
  const Column* T_ = nullptr;
  const Column* p_ = nullptr;  ///< Its heading does not call it a vapour pressure.
  const Column* p_equilibrium_ = nullptr;
  const Column* rho_ = nullptr;
  const Column* quality_ = nullptr;
  bool is_saturation_ = false;
  std::string objection_;  ///< Why `p_` is no vapour pressure
};

}  // namespace binodal::detail
