// The definitions of `DynamicFluid` for a mixture's critical, bubble and dew points, and its envelope.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/mixtures/solvers/boundary.hpp"
#include "binodal/mixtures/solvers/critical.hpp"
#include "binodal/mixtures/solvers/envelope.hpp"
#include "binodal/mixtures/solvers/quality_lines.hpp"
#include "binodal/runtime/detail/column_builder.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/detail/same_rows.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"

namespace binodal {
namespace detail {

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

/// Adds the lines as further pieces of an `envelope`, and a column for their quality.
inline void add_quality_lines(Columns& envelope, const MixtureEngine& fluid, const CurveOptions& options) {
  if (options.basis == Basis::mass) fluid.require_molar_mass();
  const std::vector<double> masses = options.basis == Basis::mass ? fluid.identity.molar_masses : std::vector<double>();
  const mixture::QualityLines found =
      mixture::quality_lines(fluid.choice.equation, fluid.feed(), options.qualities, options.bounds, masses);
  ColumnBuilder lines({ColumnPlan::plain("kind"), Key::temperature, Key::pressure, Key::molar_density,
                       ColumnPlan::plain("piece"), ColumnPlan::plain("quality")},
                      fluid.molar_mass);
  double piece = envelope["piece"].values.back();
  for (const mixture::QualityCurve& line : found.lines) {
    ++piece;
    for (const StatePoint<double>& point : line.points)
      lines.add({"quality", point.T, point.p, point.rho, piece, line.quality});
  }
  for (const Notice& notice : found.notices)
    lines.log.add({notice.code, fluid.identity.shortest_label() + ": " + notice.text});
  append_rows(envelope, lines.finish());
}

/// A point of the edge keeps its T, or its p where the edge is steep. A critical point stays one.
inline Columns same_envelope(const DynamicFluid& fluid, const Columns& envelope, const CurveOptions& options) {
  // On a vapour-pressure curve, d ln p / d ln T is near 7.
  constexpr double steep = 3.0;
  const NamedColumn& T = envelope["T"];
  const NamedColumn& p = envelope["p"];
  SameRows rows(envelope);
  for (std::size_t i = 0; i < envelope.size(); ++i) {
    const std::string_view kind = envelope["kind"].word(i);
    if (kind == "quality") continue;
    const std::size_t before = i > 0 && envelope["piece"][i - 1] == envelope["piece"][i] ? i - 1 : i;
    const std::size_t after = i + 1 < envelope.size() && envelope["piece"][i + 1] == envelope["piece"][i] ? i + 1 : i;
    const bool is_steep = std::abs(std::log(p[after] / p[before])) > steep * std::abs(std::log(T[after] / T[before]));
    const batch::GivenArray held{is_steep ? Variable::p : Variable::T, is_steep ? p[i] : T[i]};
    const auto solve = [&] {
      if (kind == "critical") return fluid.critical_points(options);
      return kind == "bubble" ? fluid.bubble_points(held, options) : fluid.dew_points(held, options);
    };
    if (const std::optional<Columns> points = unless_refused(solve)) rows.take_nearest(i, *points);
  }
  return rows.finish();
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
  if (neighbors_) return with_errors_of([&](const DynamicFluid& each) { return each.bubble_points(given, options); });
  return detail::boundary_points(*engine_, given, true, options);
}

BINODAL_RUNTIME Columns DynamicFluid::dew_points(const batch::GivenArray& given, const CurveOptions& options) const {
  if (neighbors_) return with_errors_of([&](const DynamicFluid& each) { return each.dew_points(given, options); });
  return detail::boundary_points(*engine_, given, false, options);
}

BINODAL_RUNTIME Columns DynamicFluid::envelope(const CurveOptions& options) const {
  if (neighbors_) {
    return with_errors_of(
        [&](const DynamicFluid& each) { return each.envelope(options); },
        [&](const DynamicFluid& each, const Columns& rows) { return detail::same_envelope(each, rows, options); });
  }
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
  Columns answer = columns.finish();
  if (!options.qualities.empty()) detail::add_quality_lines(answer, fluid, options);
  return answer;
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
