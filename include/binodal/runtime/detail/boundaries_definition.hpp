// The definitions of `DynamicFluid` for a mixture's critical, bubble and dew points, its envelope and its diagrams.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/mixtures/solvers/binary_diagram.hpp"
#include "binodal/mixtures/solvers/boundary.hpp"
#include "binodal/mixtures/solvers/critical.hpp"
#include "binodal/mixtures/solvers/envelope.hpp"
#include "binodal/runtime/detail/column_builder.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"

namespace binodal {
namespace detail {

inline const char* edge_name(bool is_liquid_liquid) { return is_liquid_liquid ? "liquid_liquid" : "vapor_liquid"; }

inline ColumnBuilder boundary_columns(const MixtureEngine& fluid, bool has_marks) {
  std::vector<ColumnPlan> plans{ColumnPlan::plain("kind"),
                                Key::temperature,
                                Key::pressure,
                                Key::molar_density,
                                {Key::molar_density, "_incipient"}};
  for (const std::string& name : fluid.identity.listed_components())
    plans.emplace_back(fraction_column(name, fluid.choice.fractions, "_incipient"));
  if (has_marks) plans.insert(plans.end(), {ColumnPlan::plain("mark"), ColumnPlan::plain("piece")});
  plans.push_back(ColumnPlan::plain("edge"));
  return {plans, fluid.molar_mass};
}

inline void add_boundary(ColumnBuilder& columns, const MixtureEngine& fluid, const mixture::BoundaryPoint& point,
                         const char* kind, const std::vector<ColumnCell>& marks = {}) {
  fluid.note_state(point.T, point.p, point.notices, columns.log);
  for (const mixture::PhaseState* phase : {&point.bulk, &point.incipient}) {
    if (phase->phase == Phase::liquid) fluid.note_liquid(phase->x, columns.log);
  }
  std::vector<ColumnCell> row{
      kind, point.T, point.p, point.bulk.rho, {point.incipient.rho, fluid.identity.molar_mass_of(point.incipient.x)}};
  for (const double x : fluid.identity.fractions_of(point.incipient.x, fluid.choice.fractions)) row.emplace_back(x);
  row.insert(row.end(), marks.begin(), marks.end());
  row.emplace_back(edge_name(point.is_liquid_liquid));
  columns.add(row);
}

/// An isotherm without a point may owe that to a liquid that the model lacks. The thin gas has the notice.
inline void note_missing_liquids(const MixtureEngine& fluid, double T, NoticeLog& log) {
  constexpr double low_pressure = 1.0;  // Pa
  const auto gas = if_exists([&] { return mixture::flash(fluid.choice.equation, T, low_pressure, fluid.feed()); });
  if (!gas) return;
  for (const Notice& notice : gas->notices) {
    if (notice.code == NoticeCode::missing_liquid) fluid.note_state(T, low_pressure, {&notice, 1}, log);
  }
}

/// Where a feed that is two liquids starts to boil. That is no bubble point, since it is no edge of the one-phase
/// region.
inline std::string boiling_beside_liquids(const MixtureEngine& fluid, const Given& line) {
  constexpr int digits = 7;
  const auto states =
      unless_refused([&] { return fluid.fluid().all_states(line, {Variable::quality, 0.0}, fluid.feed()); });
  for (const mixture::CaloricFlash& state : states.value_or(std::vector<mixture::CaloricFlash>())) {
    if (state.phases.size() < 3) continue;
    return join({"; vapour first appears beside ", state.phases.size() - 1, " liquids at ", short_text(state.T, digits),
                 " K and ", short_text(state.p, digits), " Pa, which the flash at quality 0 gives"});
  }
  return "";
}

inline Columns boundary_points(const Engine& engine, const batch::GivenArray& given, bool wants_bubble,
                               const CurveOptions& options) {
  const MixtureEngine& fluid = mixture_engine(engine, "bubble and dew points");
  const std::vector<double>& z = fluid.feed();
  const bool is_by_T = is_temperature(given.variable);
  const auto search = is_by_T ? mixture::boundary_points_at_T : mixture::boundary_points_at_p;
  const char* kind = wants_bubble ? "bubble" : "dew";
  ColumnBuilder columns = boundary_columns(fluid, false);
  columns.for_each(values_of(given.values), [&](double value) {
    std::vector<mixture::BoundaryPoint> points = search(fluid.choice.equation, value, z, options.bounds);
    const bool is_in_doubt = !points.empty() && has_notice(points[0].notices, NoticeCode::incomplete_curve);
    const std::size_t others =
        std::erase_if(points, [&](const mixture::BoundaryPoint& point) { return point.is_bubble != wants_bubble; });
    for (const mixture::BoundaryPoint& point : points) add_boundary(columns, fluid, point, kind);
    if (!points.empty()) return;
    if (is_by_T) note_missing_liquids(fluid, value, columns.log);
    if (is_in_doubt) fail(ErrorCode::no_convergence, {"the search was not whole, and found no such point"});
    fail(ErrorCode::no_such_state,
         {"there is no ", kind, " point at ", short_text(value), is_by_T ? " K" : " Pa",
          " within the bounds of the search", others == 0 ? "" : join({", but ", others, " of the other kind"}),
          wants_bubble ? boiling_beside_liquids(fluid, {given.variable, value}) : ""});
  });
  return columns.finish();
}

/// The row of a tie line or of a three-phase line.
template <class Line>
std::vector<ColumnCell> diagram_row(const MixtureEngine& fluid, const char* kind, double region, const Line& line) {
  constexpr std::size_t most_phases = 3;
  constexpr std::size_t first = 4;  // The place of the first fraction
  std::vector<ColumnCell> row{kind, region, line.T, line.p};
  row.resize(first + 3 * most_phases, not_a_number);
  for (std::size_t k = 0; k < line.x.size(); ++k) {
    const std::vector<double> x{line.x[k], 1.0 - line.x[k]};
    row[first + k] = fluid.identity.fractions_of(x, fluid.choice.fractions).front();
    row[first + most_phases + k] = {line.rho[k], fluid.identity.molar_mass_of(x)};
    row[first + 2 * most_phases + k] = name_of(line.phases[k]);
  }
  return row;
}

inline ColumnBuilder diagram_columns(const MixtureEngine& fluid) {
  const std::array<std::string, 3> suffixes{"_1", "_2", "_3"};
  std::vector<ColumnPlan> plans{ColumnPlan::plain("kind"), ColumnPlan::plain("region"), Key::temperature,
                                Key::pressure};
  for (const std::string& suffix : suffixes)
    plans.emplace_back(fraction_column(fluid.identity.components.front(), fluid.choice.fractions, suffix));
  for (const std::string& suffix : suffixes) plans.emplace_back(Key::molar_density, suffix);
  for (const std::string& suffix : suffixes) plans.push_back(ColumnPlan::plain("phase" + suffix));
  plans.push_back(ColumnPlan::plain("edge"));
  return {plans, not_a_number};
}

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME Columns mixture_critical_points(const Engine& engine, const CurveOptions& options) {
  const MixtureEngine& fluid = mixture_engine(engine, "several critical points");
  const std::vector<StatePoint<double>> points =
      mixture::critical_points(fluid.choice.equation, fluid.feed(), options.bounds);
  if (points.empty())
    fail(ErrorCode::no_such_state, {"there is no stable critical point within the bounds of the search"});
  ColumnBuilder columns({Key::temperature, Key::molar_density, Key::pressure}, fluid.molar_mass);
  for (const StatePoint<double>& point : points) {
    // The state itself has what should be said of it.
    const auto state = if_exists([&] { return mixture::flash(fluid.choice.equation, point.T, point.p, fluid.feed()); });
    fluid.note_state(point.T, point.p, state ? state->notices : std::vector<Notice>(), columns.log);
    columns.add({point.T, point.rho, point.p});
  }
  return columns.finish();
}

}  // namespace detail

BINODAL_RUNTIME Columns DynamicFluid::bubble_points(const batch::GivenArray& given, const CurveOptions& options) const {
  return detail::boundary_points(*engine_, given, true, options);
}

BINODAL_RUNTIME Columns DynamicFluid::dew_points(const batch::GivenArray& given, const CurveOptions& options) const {
  return detail::boundary_points(*engine_, given, false, options);
}

BINODAL_RUNTIME Columns DynamicFluid::envelope(const CurveOptions& options) const {
  const detail::MixtureEngine& fluid = detail::mixture_engine(*engine_, "a phase envelope");
  const mixture::Envelope curve = mixture::envelope(fluid.choice.equation, fluid.feed(), options.bounds);
  detail::ColumnBuilder columns = detail::boundary_columns(fluid, true);
  std::size_t piece = 0;
  for (std::size_t k = 0; k < curve.points.size(); ++k) {
    const mixture::BoundaryPoint& point = curve.points[k];
    if (piece < curve.breaks.size() && curve.breaks[piece] == k) ++piece;
    const auto is_here = [&](const auto& other) { return other.T == point.T && other.p == point.p; };
    std::string mark = is_here(curve.cricondentherm) ? "cricondentherm" : "";
    if (curve.has_cricondenbar && is_here(curve.cricondenbar)) mark += mark.empty() ? "cricondenbar" : " cricondenbar";
    const char* kind = point.is_bubble ? "bubble" : "dew";
    if (std::any_of(curve.critical_points.begin(), curve.critical_points.end(), is_here)) kind = "critical";
    detail::add_boundary(columns, fluid, point, kind, {std::string_view(mark), static_cast<double>(piece + 1)});
  }
  fluid.note_state(curve.points.front().T, curve.points.front().p, curve.notices, columns.log);
  if (curve.is_open)
    columns.log.add(
        {NoticeCode::open_curve,
         short_label() + ": the envelope is open: it leaves the search at its highest pressure or temperature"});
  return columns.finish();
}

BINODAL_RUNTIME Columns DynamicFluid::diagram(const Given& given, const CurveOptions& options) const {
  const detail::MixtureEngine& fluid = detail::mixture_engine(*engine_, "a diagram of compositions");
  fluid.require_binary();
  const bool is_by_T = detail::is_temperature(given.variable);
  const auto search = is_by_T ? mixture::binary_diagram_at_T : mixture::binary_diagram_at_p;
  const mixture::BinaryDiagram lines = search(fluid.choice.equation, given.value, options.bounds);
  if (lines.regions.empty()) {
    const std::string place =
        is_by_T ? detail::short_text(given.value) + " K" : detail::short_text(1e-6 * given.value) + " MPa";
    detail::fail(ErrorCode::no_such_state, {"there is only one phase at ", place, ", within the bounds of the search"});
  }
  detail::ColumnBuilder columns = detail::diagram_columns(fluid);
  const auto add_tie = [&](const char* kind, double region, const mixture::TieLine& line) {
    fluid.note_state(line.T, line.p, {}, columns.log);
    std::vector<detail::ColumnCell> row = detail::diagram_row(fluid, kind, region, line);
    row.emplace_back(detail::edge_name(line.is_liquid_liquid));
    columns.add(row);
  };
  for (std::size_t region = 0; region < lines.regions.size(); ++region) {
    for (const mixture::TieLine& line : lines.regions[region])
      add_tie("two_phase", static_cast<double>(region + 1), line);
  }
  for (const mixture::TieLine& line : lines.azeotropes) add_tie("azeotrope", detail::not_a_number, line);
  for (const mixture::ThreePhaseLine& line : lines.three_phase_lines) {
    std::vector<detail::ColumnCell> row = detail::diagram_row(fluid, "three_phase", detail::not_a_number, line);
    row.emplace_back(detail::not_a_number);
    columns.add(row);
  }
  const mixture::TieLine& first = lines.regions.front().front();
  fluid.note_state(first.T, first.p, lines.notices, columns.log);
  fluid.note_liquid(std::array{0.5, 0.5}, columns.log);
  return columns.finish();
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
