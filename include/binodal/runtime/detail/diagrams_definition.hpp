// The definitions of `DynamicFluid` that cover all compositions: binary, global and ternary diagrams.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <vector>

#include "binodal/mixtures/solvers/binary_diagram.hpp"
#include "binodal/mixtures/solvers/boundary.hpp"
#include "binodal/mixtures/solvers/flash.hpp"
#include "binodal/mixtures/solvers/global_diagram.hpp"
#include "binodal/mixtures/solvers/ternary_diagram.hpp"
#include "binodal/runtime/detail/column_builder.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/detail/same_rows.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"

namespace binodal {
namespace detail {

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

/// The tie line of the `fluid` that is near a row of another's `diagram`. Two liquids keep their T and p, and a liquid
/// with its vapour keeps its composition and what is `given`.
inline std::optional<mixture::TieLine> same_tie_line(const MixtureEngine& fluid, const Columns& diagram,
                                                     std::size_t row, const Given& given, const CurveOptions& options) {
  const auto fraction = [&](const char* suffix) {
    const double share =
        diagram[fraction_column(fluid.identity.components[0], fluid.choice.fractions, suffix).name][row];
    if (fluid.choice.fractions == Basis::molar) return share;
    return mixture::mole_fractions({share, 1.0 - share}, fluid.identity.molar_masses)[0];
  };
  mixture::TieLine line{};
  line.T = diagram["T"][row];
  line.p = diagram["p"][row];
  const double x = fraction("_1");
  if (diagram["edge"].word(row) == edge_name(true)) {
    const double middle = 0.5 * (x + fraction("_2"));
    std::vector<mixture::PhaseState> phases =
        mixture::flash(fluid.choice.equation, line.T, line.p, {middle, 1.0 - middle}).phases;
    if (phases.size() != 2) return std::nullopt;
    if ((phases[0].x[0] < middle) != (x < middle)) std::swap(phases[0], phases[1]);
    // Beside a critical point, even a short move of the parameters changes a tie line by too much of its length.
    constexpr double most_change = 0.01;
    if (std::abs(phases[0].x[0] - x) > most_change * std::abs(x - middle)) return std::nullopt;
    line.x = {phases[0].x[0], phases[1].x[0]};
    line.rho = {phases[0].rho, phases[1].rho};
    return line;
  }
  const auto search = given.variable == Variable::T ? mixture::boundary_points_at_T : mixture::boundary_points_at_p;
  const std::vector<mixture::BoundaryPoint> points =
      search(fluid.choice.equation, given.value, {x, 1.0 - x}, options.bounds);
  const auto is_closer = [&](const mixture::BoundaryPoint& a, const mixture::BoundaryPoint& b) {
    const double rho = diagram["molar_density_1"][row];
    return std::abs(a.bulk.rho - rho) < std::abs(b.bulk.rho - rho);
  };
  const auto point = std::min_element(points.begin(), points.end(), is_closer);
  if (point == points.end()) return std::nullopt;
  line.T = point->T;
  line.p = point->p;
  line.x = {x, point->incipient.x[0]};
  line.rho = {point->bulk.rho, point->incipient.rho};
  return line;
}

inline Columns same_diagram(const DynamicFluid& fluid, const Columns& diagram, const Given& given,
                            const CurveOptions& options) {
  const MixtureEngine& engine = mixture_engine(engine_of(fluid), "a diagram of compositions");
  const Columns whole = fluid.diagram(given, options);
  SameRows rows(diagram);
  for (std::size_t i = 0; i < diagram.size(); ++i) {
    if (diagram["kind"].word(i) != "two_phase") {
      rows.take_nearest(i, whole);
      continue;
    }
    const auto line =
        unless_refused([&] { return same_tie_line(engine, diagram, i, given, options); }).value_or(std::nullopt);
    if (!line) continue;
    std::vector<ColumnCell> cells = diagram_row(engine, "two_phase", not_a_number, *line);
    cells.emplace_back(not_a_number);
    ColumnBuilder one = diagram_columns(engine);
    one.add(cells);
    rows.take_nearest(i, one.finish());
  }
  return rows.finish();
}

/// The rows of a global diagram. Each line is a piece, and an end point has none.
class MapRows {
 public:
  MapRows(const MixtureEngine& fluid, mixture::DiagramType type)
      : columns(plans_of(fluid), not_a_number),
        fluid_(&fluid),
        type_(mixture::diagram_type_names.at(static_cast<std::size_t>(type))) {}

  ColumnBuilder columns;

  void add(const mixture::EndPoint& end) {
    add_row(mixture::end_point_names.at(static_cast<std::size_t>(end.kind)), not_a_number, true, {end.T, end.p}, end.x,
            end.rho);
  }

  void add(const mixture::CriticalLine& line) {
    ++piece_;
    for (std::size_t k = 0; k < line.T.size(); ++k)
      add_row("critical", piece_, line.is_stable[k], {line.T[k], line.p[k]}, {&line.x[k], 1}, {&line.rho[k], 1});
  }

  template <std::size_t phases>
  void add(const mixture::CoexistenceLine<phases>& line, const char* kind) {
    ++piece_;
    for (std::size_t k = 0; k < line.T.size(); ++k)
      add_row(kind, piece_, true, {line.T[k], line.p[k]}, line.x[k], line.rho[k]);
  }

 private:
  static constexpr std::size_t most_phases = 4;

  static std::vector<ColumnPlan> plans_of(const MixtureEngine& fluid) {
    std::vector<ColumnPlan> plans{ColumnPlan::plain("kind"), ColumnPlan::plain("piece"), ColumnPlan::plain("stability"),
                                  Key::temperature, Key::pressure};
    for (std::size_t k = 1; k <= most_phases; ++k)
      plans.emplace_back(fraction_column(fluid.identity.components.front(), fluid.choice.fractions, join({"_", k})));
    for (std::size_t k = 1; k <= most_phases; ++k) plans.emplace_back(Key::molar_density, join({"_", k}));
    plans.push_back(ColumnPlan::plain("type"));
    return plans;
  }

  void add_row(std::string_view kind, double piece, bool is_stable, std::array<double, 2> T_and_p,
               std::span<const double> x, std::span<const double> rho) {
    std::vector<ColumnCell> row{kind, piece, is_stable ? "stable" : "unstable", T_and_p[0], T_and_p[1]};
    const std::size_t first = row.size();
    row.resize(first + 2 * most_phases, not_a_number);
    for (std::size_t k = 0; k < x.size(); ++k) {
      const std::vector<double> both{x[k], 1.0 - x[k]};
      row[first + k] = fluid_->identity.fractions_of(both, fluid_->choice.fractions).front();
      row[first + most_phases + k] = {rho[k], fluid_->identity.molar_mass_of(both)};
    }
    row.emplace_back(type_);
    if (is_stable) fluid_->note_state(T_and_p[0], T_and_p[1], {}, columns.log);
    columns.add(row);
  }

  const MixtureEngine* fluid_;
  std::string_view type_;
  double piece_ = 0.0;
};

inline Columns same_end_points(const Columns& map, const Columns& nearby) {
  SameRows rows(map);
  for (std::size_t i = 0; i < map.size(); ++i) {
    if (math::is_nan(map["piece"][i])) rows.take_nearest(i, nearby);
  }
  return rows.finish();
}

inline constexpr std::size_t ternary_phases = 3;

inline ColumnBuilder ternary_columns(const MixtureEngine& fluid) {
  std::vector<ColumnPlan> plans{ColumnPlan::plain("kind"), ColumnPlan::plain("region"), Key::temperature,
                                Key::pressure};
  for (std::size_t k = 1; k <= ternary_phases; ++k) {
    for (const std::string& name : fluid.identity.components)
      plans.emplace_back(fraction_column(name, fluid.choice.fractions, join({"_", k})));
    plans.emplace_back(Key::molar_density, join({"_", k}));
    plans.push_back(ColumnPlan::plain(join({"phase_", k})));
  }
  return {plans, not_a_number};
}

/// Adds a row that begins with the cells in `row`. A plait point's one phase has no name.
template <std::size_t count>
void add_ternary(ColumnBuilder& columns, const MixtureEngine& fluid, std::vector<ColumnCell> row,
                 const mixture::TernaryPhases<count>& state) {
  constexpr std::size_t cells_of_phase = 5;
  const std::size_t size = row.size() + ternary_phases * cells_of_phase;
  for (std::size_t k = 0; k < count; ++k) {
    const std::vector<double> x(state.x[k].begin(), state.x[k].end());
    for (const double share : fluid.identity.fractions_of(x, fluid.choice.fractions)) row.emplace_back(share);
    row.emplace_back(state.rho[k], fluid.identity.molar_mass_of(x));
    if (count > 1) row.emplace_back(name_of(state.phases[k]));
    if (state.phases[k] == Phase::liquid) fluid.note_liquid(x, columns.log);
  }
  row.resize(size, not_a_number);
  columns.add(row);
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME Columns DynamicFluid::diagram(const Given& given, const CurveOptions& options) const {
  if (neighbors_) {
    return with_errors_of([&](const DynamicFluid& each) { return each.diagram(given, options); },
                          [&](const DynamicFluid& each, const Columns& rows) {
                            return detail::same_diagram(each, rows, given, options);
                          });
  }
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

BINODAL_RUNTIME Columns DynamicFluid::global_diagram(const CurveOptions& options) const {
  if (neighbors_) {
    return with_errors_of([&](const DynamicFluid& each) { return each.global_diagram(options); },
                          [&](const DynamicFluid& each, const Columns& rows) {
                            return detail::same_end_points(rows, each.global_diagram(options));
                          });
  }
  const detail::MixtureEngine& fluid = detail::mixture_engine(*engine_, "a global diagram");
  fluid.require_binary();
  const mixture::GlobalDiagram map = mixture::global_diagram(fluid.choice.equation, options.bounds);
  detail::MapRows rows(fluid, map.type);
  for (const mixture::EndPoint& end : map.end_points) rows.add(end);
  for (const mixture::CriticalLine& line : map.critical_lines) rows.add(line);
  for (const mixture::CoexistenceLine<3>& line : map.three_phase_lines) rows.add(line, "three_phase");
  for (const mixture::CoexistenceLine<2>& line : map.azeotropic_lines) rows.add(line, "azeotrope");
  for (const mixture::CoexistenceLine<2>& line : map.saturation_lines) rows.add(line, "saturation");
  for (const Notice& notice : map.notices) rows.columns.log.add({notice.code, short_label() + ": " + notice.text});
  fluid.note_liquid(std::array{0.5, 0.5}, rows.columns.log);
  Columns answer = rows.columns.finish();
  if (answer.size() == 0)
    detail::fail(ErrorCode::no_such_state, {"no line of the map lies within the bounds of the search"});
  return answer;
}

BINODAL_RUNTIME Columns DynamicFluid::ternary_diagram(double T, double p) const {
  const detail::MixtureEngine& fluid = detail::mixture_engine(*engine_, "a ternary diagram");
  if (components().size() != 3) detail::refuse({"this needs three fluids, not ", components().size()});
  if (!mole_fractions().empty())
    detail::refuse({"this covers all compositions, so name just the fluids: `fluid` ", components()[0], ",",
                    components()[1], ",", components()[2]});
  const mixture::TernaryDiagram diagram = mixture::ternary_diagram(fluid.choice.equation, T, p);
  if (diagram.regions.empty() && diagram.triangles.empty())
    detail::fail(ErrorCode::no_such_state, {"there is only one phase at ", detail::short_text(T), " K and ",
                                            detail::short_text(1e-6 * p), " MPa"});
  detail::ColumnBuilder columns = detail::ternary_columns(fluid);
  fluid.note_state(T, p, diagram.notices, columns.log);
  for (std::size_t region = 0; region < diagram.regions.size(); ++region) {
    for (const mixture::TernaryPhases<2>& tie : diagram.regions[region])
      detail::add_ternary(columns, fluid, {"two_phase", static_cast<double>(region + 1), T, p}, tie);
  }
  for (const mixture::PlaitPoint& point : diagram.plait_points)
    detail::add_ternary(columns, fluid, {"plait_point", detail::not_a_number, T, p},
                        mixture::TernaryPhases<1>{{point.x}, {point.rho}, {Phase::stable}});
  for (const mixture::TernaryPhases<3>& triangle : diagram.triangles)
    detail::add_ternary(columns, fluid, {"three_phase", detail::not_a_number, T, p}, triangle);
  return columns.finish();
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
