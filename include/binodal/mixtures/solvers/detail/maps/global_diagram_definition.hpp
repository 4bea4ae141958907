// The definition for global_diagram.hpp: the lines that the search has found, cut to the bounds.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/maps/diagram_type.hpp"
#include "binodal/mixtures/solvers/global_diagram.hpp"

namespace binodal {
namespace detail::mix {

class GlobalListing {
 public:
  /// It borrows the `search`. Without a `p_min`, the `bounds` admit negative pressures.
  GlobalListing(GlobalSearch& search, const mixture::Bounds& bounds) : search_(&search), bounds_(bounds) {
    if (bounds_.p_min == 0.0) bounds_.p_min = -bounds_.p_max;
  }

  mixture::GlobalDiagram list() {
    GlobalSearch& search = *search_;
    for (const CriticalCurve& line : search.critical_lines) list_critical_line(line);
    for (const Nodes& line : search.three_phases.lines) list_line(search.triple, line, diagram_.three_phase_lines);
    for (const Nodes& line : search.azeotropes.lines) list_line(search.azeotropic, line, diagram_.azeotropic_lines);
    for (std::size_t i = 0; i < 2; ++i) {
      const Continuation curve = search.critical.with({.phases = 2, .pure = i});
      list_line(curve, search.saturation_lines.at(i), diagram_.saturation_lines);
    }
    list_early_ends(search.three_phases.early_ends, "a three-phase line");
    list_early_ends(search.azeotropes.early_ends, "an azeotropic line");
    list_end_points();
    return std::move(diagram_);
  }

 private:
  /// Nodes with less of a component than this look like the pure one, and are left out.
  static constexpr double least_listed_share = 1e-7;

  /// The first component's, which is 0 or 1 at a pure end.
  static double fraction_of(const Coexistence& state, std::size_t k) {
    const Point& phase = state.phases[k];
    const auto is_pure = [&](const Point& any) { return any.ln_x[0] < 1.0 + ln_absent; };
    const bool is_absent = phase.x[0] == least_fraction && pure_component_of(state);
    const bool is_azeotrope_end =
        state.phases.size() == 2 && std::all_of(state.phases.begin(), state.phases.end(), is_pure);
    return is_absent || is_azeotrope_end ? 0.0 : reported_fraction(phase.ln_x[0]);
  }

  [[nodiscard]] bool is_inside(const Coexistence& node) const { return is_within(bounds_, node.T, node.p); }

  /// The state on the bounds, between a node `inside` them and one `outside`.
  [[nodiscard]] std::optional<Coexistence> on_bounds(const Continuation& curve, const Coexistence& inside,
                                                     const Coexistence& outside) const {
    const double T = std::clamp(outside.T, bounds_.T_min, bounds_.T_max);
    const double p = std::clamp(outside.p, bounds_.p_min, bounds_.p_max);
    const double T_share = T == outside.T ? 1.0 : (T - inside.T) / (outside.T - inside.T);
    double p_share = p == outside.p ? 1.0 : (p - inside.p) / (outside.p - inside.p);
    if (p_share < 1.0 && curve.conditions.phases > 1) p_share = std::log(p / inside.p) / std::log(outside.p / inside.p);
    Conditions conditions = curve.conditions;
    if (T_share < p_share) {
      conditions.T = T;
    } else {
      conditions.p = p;
    }
    const double share = std::min(T_share, p_share);
    if (share < continuation::least_step) return std::nullopt;
    std::optional<Coexistence> state = curve.solver->solve(conditions, inside.X + share * (outside.X - inside.X));
    if (!state || !is_inside(*state)) return std::nullopt;
    state->is_stable = inside.is_stable && outside.is_stable;
    return state;
  }

  /// The parts of a line within the bounds.
  [[nodiscard]] std::vector<Nodes> pieces_of(const Continuation& curve, const Nodes& nodes) const {
    std::vector<Nodes> pieces;
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      if (!is_inside(nodes[k])) continue;
      if (k == 0 || !is_inside(nodes[k - 1])) {
        pieces.emplace_back();
        if (const auto first = k > 0 ? on_bounds(curve, nodes[k], nodes[k - 1]) : std::nullopt)
          pieces.back().push_back(*first);
      }
      if (!is_redundant(curve, nodes, k)) pieces.back().push_back(nodes[k]);
      if (k + 1 == nodes.size() || is_inside(nodes[k + 1])) continue;
      if (const auto last = on_bounds(curve, nodes[k], nodes[k + 1])) pieces.back().push_back(*last);
    }
    std::erase_if(pieces, [](const Nodes& piece) { return piece.empty(); });
    return pieces;
  }

  /// Whether the node `k` of a mixture's line is one of several that are all but pure.
  static bool is_redundant(const Continuation& curve, const Nodes& nodes, std::size_t k) {
    if (curve.conditions.pure || curve.conditions.phases > 2 || k == 0 || k + 1 == nodes.size()) return false;
    const Point& phase = nodes[k].phases[0];
    return std::min(curve.solver->share_of(phase, 0), curve.solver->share_of(phase, 1)) < least_listed_share &&
           nodes[k - 1].is_stable == nodes[k + 1].is_stable;
  }

  /// The notices of the coldest, the hottest and the most compressed stable state of a piece.
  void note_extremes(const Nodes& piece) {
    Evaluator& model = *search_->solver.model;
    const Coexistence* coldest = nullptr;
    for (const Coexistence& node : piece) {
      if (!node.is_stable) continue;
      note_range(diagram_.notices, model.traits.range, node.T, node.p);
      if (coldest == nullptr || node.T < coldest->T) coldest = &node;
    }
    if (coldest == nullptr) return;
    for (const Point& phase : coldest->phases) {
      if (phase.packing > stability::densest_gas) note_freezing(diagram_.notices, model, coldest->T, phase.x);
    }
  }

  void list_critical_line(const CriticalCurve& curve) {
    list_early_ends(curve.early_ends, "a critical line");
    for (const Nodes& piece : pieces_of(search_->critical, curve.nodes)) {
      if (std::none_of(piece.begin(), piece.end(), [](const Coexistence& node) { return node.is_stable; })) continue;
      note_extremes(piece);
      mixture::CriticalLine& line = diagram_.critical_lines.emplace_back();
      for (const Coexistence& node : piece) {
        line.T.push_back(node.T);
        line.p.push_back(node.p);
        line.x.push_back(fraction_of(node, 0));
        line.rho.push_back(node.phases[0].rho);
        line.is_stable.push_back(node.is_stable);
      }
    }
  }

  template <std::size_t phases>
  void list_line(const Continuation& curve, const Nodes& nodes, std::vector<mixture::CoexistenceLine<phases>>& lines) {
    for (const Nodes& piece : pieces_of(curve, nodes)) {
      note_extremes(piece);
      const std::vector<Point>& middle = piece[piece.size() / 2].phases;
      std::array<std::size_t, phases> order{};
      std::iota(order.begin(), order.end(), 0);
      std::sort(order.begin(), order.end(), [&](auto a, auto b) { return middle[a].packing < middle[b].packing; });
      mixture::CoexistenceLine<phases>& line = lines.emplace_back();
      for (const Coexistence& node : piece) {
        line.T.push_back(node.T);
        line.p.push_back(node.p);
        std::array<double, phases>& x = line.x.emplace_back();
        std::array<double, phases>& rho = line.rho.emplace_back();
        for (std::size_t k = 0; k < phases; ++k) {
          x.at(k) = curve.conditions.pure ? 1.0 - static_cast<double>(*curve.conditions.pure)
                                          : fraction_of(node, order.at(k));
          rho.at(k) = node.phases[order.at(k)].rho;
        }
      }
    }
  }

  void list_early_ends(const std::vector<mixture::CurveEnd>& ends, const char* line) {
    for (const mixture::CurveEnd& end : ends) {
      if (!is_within(bounds_, end.T, end.p)) continue;
      diagram_.early_ends.push_back(end);
      add_notice(diagram_.notices, notice_of(end, line));
    }
  }

  void list_end_point(mixture::EndPointKind kind, const Coexistence& state) {
    if (!is_inside(state)) return;
    mixture::EndPoint point{kind, state.T, state.p, {}, {}};
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      point.x.push_back(fraction_of(state, k));
      point.rho.push_back(state.phases[k].rho);
    }
    diagram_.end_points.push_back(std::move(point));
  }

  void list_end_points() {
    using enum mixture::EndPointKind;
    const GlobalSearch& search = *search_;
    for (const Coexistence& state : search.three_phases.critical_ends)
      list_end_point(is_upper_end(search, state) ? upper_critical : lower_critical, state);
    for (const Coexistence& state : search.three_phases.corners) list_end_point(four_phases, state);
    for (const Coexistence& state : search.azeotropes.critical_ends) list_end_point(critical_azeotrope, state);
    for (const Coexistence& state : search.pure_azeotropes) list_end_point(pure_azeotrope, state);
    for (const Coexistence& state : search.azeotropes.corners) list_end_point(heterogeneous_azeotrope, state);
    std::sort(diagram_.end_points.begin(), diagram_.end_points.end(),
              [](const auto& a, const auto& b) { return a.T < b.T; });
  }

  GlobalSearch* search_;
  mixture::Bounds bounds_;
  mixture::GlobalDiagram diagram_;
};

/// The usual bounds, narrowed to the model's valid `range` as far as that holds both critical points.
inline mixture::Bounds usual_map_bounds(const Scales& scales, const ValidRange& range) {
  constexpr double below_Tc = 0.8;
  constexpr double above_pc = 3.0;
  mixture::Bounds usual = completed({}, scales);
  usual.T_min = std::clamp(range.T_min, usual.T_min, below_Tc * scales.lowest_Tc());
  usual.p_max = std::clamp(range.p_max, above_pc * scales.highest_pc(), usual.p_max);
  return usual;
}

}  // namespace detail::mix

namespace mixture {

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that compiles it.
BINODAL_DEFINE GlobalDiagram global_diagram(const MixtureView& model, const Bounds& bounds) {
  using namespace detail::mix;
  const Feed feed(require_binary(model), {0.5, 0.5});
  const Scales scales = scales_of(*feed.model, bounds);
  const Bounds usual = usual_map_bounds(scales, feed.model->traits.range);
  Bounds within = completed(bounds, scales);
  if (bounds.T_min == 0.0 && usual.T_min < within.T_max) within.T_min = usual.T_min;
  if (bounds.p_max == 0.0 && usual.p_max > within.p_min) within.p_max = usual.p_max;
  // A line may leave the caller's bounds and come back, so the search has at least the usual ones.
  const Bounds reach{std::min(within.T_min, usual.T_min), std::max(within.T_max, usual.T_max), 0.0,
                     std::max(within.p_max, usual.p_max)};
  GlobalSearch search(*feed.model, scales, reach);
  if (bounds.T_min == 0.0) within.T_min = search.lowest_T;
  GlobalDiagram diagram = GlobalListing(search, within).list();
  diagram.type = type_of(search, reach);
  return diagram;
}

}  // namespace mixture
}  // namespace binodal
