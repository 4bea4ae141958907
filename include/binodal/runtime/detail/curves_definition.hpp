// The definitions of `DynamicFluid` for a pure fluid's characteristic curves, its isotherms and its thin gas.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/fit/predict.hpp"
#include "binodal/fluids/substances.hpp"
#include "binodal/io/values.hpp"
#include "binodal/runtime/detail/column_builder.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"
#include "binodal/runtime/detail/same_rows.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"
#include "binodal/solvers/characteristic_curves.hpp"
#include "binodal/solvers/inversion.hpp"
#include "binodal/solvers/pressure.hpp"
#include "binodal/solvers/spinodal.hpp"
#include "binodal/solvers/virial.hpp"

namespace binodal {
namespace detail {
namespace curve_extent {

/// The spinodal starts this share of Tc below it, and the characteristic curves at this share of it.
inline constexpr double spinodal_depth = 0.25;
inline constexpr double coldest = 0.6;
/// The Widom line and an isotherm reach this many times the critical pressure.
inline constexpr double highest = 3.0;
/// Without a critical point, an isotherm reaches one of these shares of the highest density.
inline constexpr double densest_gas = 0.15;
inline constexpr double densest_liquid = 0.4;

}  // namespace curve_extent

inline std::vector<StatePoint<double>> spinodal_points(const PureEngine& fluid, std::size_t count) {
  std::vector<StatePoint<double>> liquid;
  std::vector<StatePoint<double>> vapor;
  const Values shares(1.0, 0.0, count / 2 + 1);
  for (std::size_t k = 0; k + 1 < shares.size(); ++k) {
    const double T = fluid.critical().T * (1.0 - curve_extent::spinodal_depth * shares[k] * shares[k]);
    if (const auto both = if_exists([&] { return spinodal(fluid.equation(), T); })) {
      liquid.push_back(both->liquid);
      vapor.push_back(both->vapor);
    }
  }
  vapor.push_back(fluid.critical());
  vapor.insert(vapor.end(), liquid.rbegin(), liquid.rend());
  return vapor;
}

/// It ends early where the maximum of cp fades.
inline std::vector<StatePoint<double>> widom_points(const PureEngine& fluid, std::size_t count) {
  const Values pressures(fluid.critical().p, curve_extent::highest * fluid.critical().p, count);
  fluid.require_ideal_gas();
  std::vector<StatePoint<double>> points;
  for (std::size_t k = 0; k < count; ++k) {
    const auto point =
        if_exists([&] { return widom_point(fluid.caloric_equation(), fluid.caloric_equation(), pressures[k]); });
    if (!point) break;
    points.push_back(*point);
  }
  return points;
}

inline std::vector<StatePoint<double>> curve_points(const PureEngine& fluid, std::string_view name, std::size_t count) {
  if (name == "inversion") return inversion_curve(fluid.equation(), count);
  if (name == "widom") return widom_points(fluid, count);
  const double T_min = curve_extent::coldest * fluid.critical().T;
  if (name == "spinodal") return spinodal_points(fluid, count);
  if (name == "joule") return characteristic_curve(fluid.equation(), Characteristic::joule_inversion, T_min, count);
  return characteristic_curve(fluid.equation(), name == "boyle" ? Characteristic::boyle : Characteristic::zeno, T_min,
                              count);
}

/// For an answer that does not rest on the ideal-gas heat capacity.
inline ColumnBuilder thermal_columns(const Engine& fluid, const std::vector<ColumnPlan>& plans) {
  ColumnBuilder columns(plans, fluid.molar_mass);
  columns.log.is_caloric = false;
  return columns;
}

inline ColumnBuilder point_columns(const Engine& fluid) {
  return thermal_columns(fluid, {Key::temperature, Key::molar_density, Key::pressure});
}

inline void add_point(ColumnBuilder& columns, const PureEngine& fluid, const StatePoint<double>& point) {
  fluid.note_state(point.T, point.p, columns.log);
  columns.add({point.T, point.rho, point.p});
}

/// The pressure in Pa of a pseudo-pure fluid at `T` in K and `rho` in mol/m3, or NaN if it has no state there.
inline double blend_pressure(const PureEngine& fluid, double T, double rho) {
  const auto flash = [&] {
    return fluid.flashes(Preparation::none).flash({Variable::T, T}, {Variable::rho, rho}, Basis::molar, std::nullopt).p;
  };
  return if_exists(flash).value_or(not_a_number);
}

/// Whether neither the molecules' volume nor their attraction would change the gas by more than about 2%.
inline bool is_dilute(const DynamicModel& model, double T, double p) {
  constexpr double most_change = 0.02;
  const double sigma = model.interaction().diameter(T);
  const double covolume = 2.0 / 3.0 * std::numbers::pi * avogadro_constant * sigma * sigma * sigma;
  const double B2 = unless_refused([&] { return virial_coefficient<2>(model, T); }).value_or(0.0);
  return std::max(covolume, std::abs(B2)) * p / (gas_constant * T) < most_change;
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME Columns DynamicFluid::critical_points(const CurveOptions& options) const {
  if (neighbors_) return with_errors_of([&](const DynamicFluid& each) { return each.critical_points(options); });
  if (is_mixture()) return detail::mixture_critical_points(*engine_, options);
  const detail::PureEngine& fluid = detail::pure_engine(*engine_, "one critical point");
  detail::ColumnBuilder columns = detail::point_columns(fluid);
  detail::add_point(columns, fluid, fluid.critical());
  return columns.finish();
}

BINODAL_RUNTIME Columns DynamicFluid::curve(std::string_view name, const CurveOptions& options) const {
  const detail::PureEngine& fluid = detail::pure_engine(*engine_, "such a curve");
  const std::vector<std::string_view> names = curve_names();
  name = names[find_name(name, names, "curve")];
  if (neighbors_) {
    const auto at_T = [](const DynamicFluid& each, const Columns& rows) {
      return detail::in_rows_of(rows, each.inversion_at(rows["T"].values));
    };
    return with_errors_of([&](const DynamicFluid& each) { return each.curve(name, options); },
                          name == "inversion" ? at_T : SameRows());
  }
  detail::ColumnBuilder columns = detail::point_columns(fluid);
  for (const StatePoint<double>& point : detail::curve_points(fluid, name, detail::checked_points(options)))
    detail::add_point(columns, fluid, point);
  return columns.finish();
}

BINODAL_RUNTIME Columns DynamicFluid::inversion_at(const batch::Input& T) const {
  if (neighbors_) return with_errors_of([&](const DynamicFluid& each) { return each.inversion_at(T); });
  const detail::PureEngine& fluid = detail::pure_engine(*engine_, "an inversion curve");
  detail::ColumnBuilder columns = detail::point_columns(fluid);
  columns.for_each(detail::values_of(T),
                   [&](double value) { detail::add_point(columns, fluid, inversion_point(fluid.equation(), value)); });
  return columns.finish();
}

BINODAL_RUNTIME Columns DynamicFluid::isotherm_at(double T, const batch::Input& rho) const {
  if (neighbors_) return with_errors_of([&](const DynamicFluid& each) { return each.isotherm_at(T, rho); });
  const detail::PureEngine& fluid = detail::pure_engine(*engine_, "such an isotherm");
  detail::require_positive("the temperature", T, "K");
  const NamedColumn in_equilibrium{"equilibrium_pressure", "Pa", "p_equilibrium_Pa", "p in equilibrium (Pa)"};
  detail::ColumnBuilder columns =
      detail::thermal_columns(fluid, {Key::temperature, Key::molar_density, Key::pressure, in_equilibrium});
  const auto boiling = if_exists([&] { return binodal::saturation(fluid.equation(), T); });
  columns.for_each(detail::values_of(rho), [&](double density) {
    const bool is_split = boiling && density > boiling->rho_vapor && density < boiling->rho_liquid;
    const auto own_pressure = [&] { return pressure(fluid.equation(), T, density); };
    // Between the phases an equation need not have a value.
    const double p = is_split ? if_exists(own_pressure).value_or(detail::not_a_number) : own_pressure();
    double stable = is_split ? boiling->p : p;
    if (fluid.is_blend() && density > 0.0) stable = detail::blend_pressure(fluid, T, density);
    if (!detail::math::is_nan(stable)) fluid.note_state(T, stable, columns.log);
    columns.add({T, density, p, stable});
  });
  return columns.finish();
}

BINODAL_RUNTIME Columns DynamicFluid::isotherm(double T, const CurveOptions& options) const {
  namespace extent = detail::curve_extent;
  const detail::PureEngine& fluid = detail::pure_engine(*engine_, "such an isotherm");
  detail::require_positive("the temperature", T, "K");
  const DynamicModel& model = fluid.equation();
  const std::optional<StatePoint<double>> critical = if_exists([&] { return fluid.critical(); });
  const double share = model.min_density() > 0.0 ? extent::densest_liquid : extent::densest_gas;
  const double densest = critical ? density(model, T, extent::highest * critical->p * std::max(1.0, T / critical->T))
                                  : share * model.max_density(T);
  const Values steps(model.min_density(), densest, detail::checked_points(options));
  std::vector<double> densities(steps.size());
  for (std::size_t k = 0; k < steps.size(); ++k) densities[k] = steps[k];
  return isotherm_at(T, densities);
}

BINODAL_RUNTIME double DynamicFluid::typical_temperature() const {
  if (is_mixture()) {
    const std::vector<double>& z = mole_fractions();
    if (z.empty()) detail::refuse({"this needs a composition, such as `fluid` methane:0.9,ethane:0.1"});
    double mean = 0.0;
    for (std::size_t i = 0; i < z.size(); ++i) mean += z[i] * substance(components()[i]).Tc;
    return mean;
  }
  const detail::PureEngine& fluid = detail::pure_engine(*engine_, "one critical temperature");
  return fluid.choice.Tc > 0.0 ? fluid.choice.Tc : fluid.critical().T;
}

BINODAL_RUNTIME Columns DynamicFluid::virial_coefficients(const batch::Input& T) const {
  if (neighbors_) return with_errors_of([&](const DynamicFluid& each) { return each.virial_coefficients(T); });
  constexpr int highest_order = 6;
  const detail::PureEngine& fluid = detail::pure_engine(*engine_, "a table of virial coefficients");
  std::vector<detail::ColumnPlan> plans{Key::temperature};
  for (int n = 2; n <= highest_order; ++n) {
    const std::string name = detail::join({"B", n});
    const std::string unit = n == 2 ? "(m3/mol)" : detail::join({"(m3/mol)^", n - 1});
    plans.emplace_back(NamedColumn{name, n == 2 ? "m3/mol" : unit, name, detail::join({name, " ", unit})});
  }
  detail::ColumnBuilder columns = detail::thermal_columns(fluid, plans);
  columns.for_each(detail::values_of(T), [&](double value) {
    std::vector<detail::ColumnCell> row{value};
    detail::require_state(fluid.equation(), value, 0.0);
    for (const Taylor<double, 0>& B : detail::virial_expansion<0>(fluid.equation(), value, highest_order))
      row.emplace_back(detail::math::is_finite(B[0]) ? B[0] : detail::not_a_number);
    detail::checked_virial(row[1].number, 2, false, value);
    if (detail::math::is_nan(row.back().number)) {
      columns.log.add({NoticeCode::incomplete_curve,
                       short_label() + ": the higher virial coefficients are left empty, since the model is no power "
                                       "series in the density to their order, or they overflow"});
    }
    fluid.note_state(value, 0.0, columns.log);
    columns.add(row);
  });
  return columns.finish();
}

BINODAL_RUNTIME Columns DynamicFluid::dilute_gas(const batch::Input& T, double p) const {
  if (neighbors_) return with_errors_of([&](const DynamicFluid& each) { return each.dilute_gas(T, p); });
  const detail::PureEngine& fluid = detail::pure_engine(*engine_, "the transport properties of a dilute gas");
  detail::require_positive("the pressure", p, "Pa");
  if (!(fluid.molar_mass > 0.0)) detail::refuse({"transport needs the molar mass; give `fluid` or `molar_mass`"});
  detail::ColumnBuilder columns = detail::thermal_columns(
      fluid, {Key::temperature, NamedColumn{"viscosity", "Pa s", "viscosity_Pa_s", "viscosity (Pa s)"},
              NamedColumn{"viscosity_kihara", "Pa s", "viscosity_kihara_Pa_s", "Kihara (Pa s)"},
              NamedColumn{"thermal_conductivity", "W/m/K", "thermal_conductivity_W_m_K", "conductivity (W/m/K)"},
              Key::pressure, NamedColumn{"self_diffusion", "m2/s", "self_diffusion_m2_s", "self-diffusion (m2/s)"}});
  const std::vector<double> temperatures = detail::values_of(T);
  // The collision integrals are prepared for all of them together.
  std::vector<double> valid = temperatures;
  std::erase_if(valid, [](double value) { return !(value > 0.0) || !detail::math::is_finite(value); });
  const GasConstants constants = fluid.gas_constants();
  std::optional<DiluteGas> gas;
  if (!valid.empty()) {
    const auto [coldest, hottest] = std::minmax_element(valid.begin(), valid.end());
    gas = binodal::dilute_gas(fluid.equation(), constants, *coldest, *hottest);
  }
  columns.for_each(temperatures, [&](double value) {
    detail::require_positive("the temperature", value, "K");
    const double conductivity = constants.ideal_gas ? gas->thermal_conductivity(value) : detail::not_a_number;
    fluid.note_state(value, 0.0, columns.log);
    if (!columns.log.has(NoticeCode::outside_transport_range) && !detail::is_dilute(fluid.equation(), value, p)) {
      columns.log.add({NoticeCode::outside_transport_range,
                       detail::join({"the pressure ", detail::short_text(p), " Pa is too high for the dilute gas of ",
                                     label(), " at ", detail::short_text(value),
                                     " K; its states have the dense fluid's viscosity and conductivity"})});
    }
    columns.add({value, gas->viscosity(value), gas->viscosity(value, Approximation::kihara), conductivity, p,
                 gas->self_diffusion(value, p / (gas_constant * value))});
  });
  return columns.finish();
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
