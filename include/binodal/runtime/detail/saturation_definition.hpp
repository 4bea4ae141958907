// The definitions of `DynamicFluid` for the coexistence curve of a pure fluid, and for the glide of any other.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/runtime/detail/column_builder.hpp"
#include "binodal/runtime/detail/glide_rows.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"
#include "binodal/runtime/detail/same_rows.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"
#include "binodal/solvers/coexistence.hpp"

namespace binodal {
namespace detail {

/// Without an ideal-gas part, the cells that need one are empty.
class SaturationRows {
 public:
  SaturationRows(const Engine& engine, const CurveOptions& options)
      : columns(saturation_plans(options), engine.molar_mass),
        fluid_(&pure_engine(engine, "a saturation curve")),
        with_slopes_(options.with_slopes),
        with_transport_(options.with_transport) {}

  ColumnBuilder columns;

  [[nodiscard]] const PureEngine& fluid() const { return *fluid_; }

  void add(const Saturation<double>& state) {
    const double slope =
        if_exists([&] { return vapor_pressure_slope(fluid_->equation(), state); }).value_or(not_a_number);
    const double latent_heat = state.T * slope * (1.0 / state.rho_vapor - 1.0 / state.rho_liquid);
    const Coexisting both{phase_at(state.T, state.rho_liquid), phase_at(state.T, state.rho_vapor), state.p};
    std::vector<ColumnCell> row{state.T,         state.p,        state.rho_liquid, state.rho_vapor, latent_heat,
                                both.liquid.h(), both.vapor.h(), both.liquid.s,    both.vapor.s};
    if (with_slopes_) {
      const bool is_critical = state.rho_liquid == state.rho_vapor;
      row.emplace_back(slope);
      for (const double rho : {state.rho_liquid, state.rho_vapor})
        row.emplace_back(is_critical ? not_a_number : density_slope(state.T, rho, slope));
      for (const double quality : {0.0, 1.0})
        row.emplace_back(is_critical ? not_a_number : both.slope_of(Variable::h, quality));
    }
    const auto side = [&](double rho, Region region) {
      return StateRecord{.T = state.T, .p = state.p, .rho = rho, .region = region};
    };
    if (with_transport_)
      add_transport_cells(*fluid_, side(state.rho_liquid, Region::liquid), side(state.rho_vapor, Region::vapor), row,
                          columns.log);
    fluid_->note_state(state.T, state.p, columns.log);
    columns.add(row);
  }

 private:
  [[nodiscard]] Equilibrium phase_at(double T, double rho) const {
    if (!fluid_->has_ideal_gas()) return no_equilibrium;
    return if_exists([&] { return fluid_->one_phase(T, rho); }).value_or(no_equilibrium);
  }

  /// d rho / dT of one phase, where the vapour pressure has this `slope` in Pa/K.
  [[nodiscard]] double density_slope(double T, double rho, double slope) const {
    const ResidualDerivatives<double> a = residual_derivatives(fluid_->equation(), T, rho);
    const double R = fluid_->gas_constant();
    return (slope - rho * R * (1.0 + a.a_rho + a.a_T_rho)) / (R * T * (1.0 + 2.0 * a.a_rho + a.a_rho_rho));
  }

  const PureEngine* fluid_;
  bool with_slopes_, with_transport_;
};

/// `solve(value)`, or the critical point if `value` is its `member` within rounding.
template <std::invocable<double> Solve>
Saturation<double> or_critical(const PureEngine& fluid, double StatePoint<double>::* member, double value,
                               const Solve& solve) {
  if (const auto state = if_exists([&] { return solve(value); })) return *state;
  const double end = fluid.critical().*member;
  return solve(value > end && value <= end * (1.0 + input_rounding) ? end : value);
}

/// A pure fluid's rows keep their temperatures, but for the last, which stays the critical point. Those of a blend have
/// two temperatures, and keep their pressures.
inline Columns same_saturation(const DynamicFluid& fluid, const Columns& curve, const CurveOptions& options) {
  if (fluid.is_mixture() || blend_lines_of(engine_of(fluid)) != nullptr) {
    const bool is_by_T = curve["T"].values == curve["temperature_dew"].values;
    return in_rows_of(
        curve, fluid.saturation_at({is_by_T ? Variable::T : Variable::p, curve[is_by_T ? "T" : "p"].values}, options));
  }
  std::vector<double> T = curve["T"].values;
  if (curve["molar_density_liquid"].values.back() == curve["molar_density_vapor"].values.back())
    T.back() = fluid.critical_points()["T"][0];
  return in_rows_of(curve, fluid.saturation_at({Variable::T, T}, options));
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME Columns DynamicFluid::saturation(const CurveOptions& options) const {
  if (neighbors_) {
    return with_errors_of(
        [&](const DynamicFluid& each) { return each.saturation(options); },
        [&](const DynamicFluid& each, const Columns& rows) { return detail::same_saturation(each, rows, options); });
  }
  if (is_mixture() || detail::blend_lines_of(*engine_) != nullptr) {
    detail::GlideRows rows(*engine_, options, detail::checked_points(options));
    rows.add_whole_curve(options.points);
    return rows.columns.finish();
  }
  detail::SaturationRows rows(*engine_, options);
  const detail::PureEngine& fluid = rows.fluid();
  for (const Saturation<double>& state :
       coexistence_curve(fluid.equation(), fluid.lowest_temperature(), detail::checked_points(options)))
    rows.add(state);
  return rows.columns.finish();
}

BINODAL_RUNTIME Columns DynamicFluid::saturation_at(const batch::GivenArray& given, const CurveOptions& options) const {
  if (neighbors_) return with_errors_of([&](const DynamicFluid& each) { return each.saturation_at(given, options); });
  const bool is_by_T = detail::is_temperature(given.variable);
  const std::vector<double> values = detail::values_of(given.values);
  if (is_mixture() || detail::blend_lines_of(*engine_) != nullptr) {
    detail::GlideRows rows(*engine_, options, values.size());
    rows.columns.for_each(values, [&](double value) { rows.add({given.variable, value}); });
    return rows.columns.finish();
  }
  detail::SaturationRows rows(*engine_, options);
  const detail::PureEngine& fluid = rows.fluid();
  const SaturationCurve* curve = !is_by_T && values.size() > detail::many_states ? fluid.find_curve() : nullptr;
  const auto solve = [&](double value) {
    if (is_by_T) return binodal::saturation(fluid.equation(), value);
    return curve != nullptr && value >= curve->lowest().p ? curve->at_pressure(value)
                                                          : saturation_at_pressure(fluid.equation(), value);
  };
  const auto member = is_by_T ? &StatePoint<double>::T : &StatePoint<double>::p;
  rows.columns.for_each(values, [&](double value) { rows.add(detail::or_critical(fluid, member, value, solve)); });
  return rows.columns.finish();
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
