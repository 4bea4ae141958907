// Finds the lines of a binary's global diagram. Critical lines start at the pure components and on a few isobars. Each
// end point starts the other line that meets there, so what one search misses is reached from the other side.
// Azeotropic lines start where the other lines have an azeotrope, and at the lowest temperature.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/edge.hpp"
#include "binodal/mixtures/solvers/detail/maps/critical_curve.hpp"
#include "binodal/mixtures/solvers/detail/maps/critical_seeds.hpp"
#include "binodal/mixtures/solvers/detail/maps/line_network.hpp"

namespace binodal::detail::mix {

namespace global_search {

/// Critical lines are sought down to this share of the lowest Tc, where the model is valid so far.
inline constexpr double lowest_T = 0.1;
/// The other lines reach down to this share of the coldest stable critical point, if that is below the usual bound.
inline constexpr double below_critical = 0.8;
/// The rows of the grid for critical points are this far apart in ln T, and the second below the usual bound.
inline constexpr double T_step = 0.04;
inline constexpr double cold_T_step = 0.1;
/// Its isobars fall by this ratio from the highest pressure to the highest pc. The last has this share of the lowest.
inline constexpr double p_ratio = 4.0;
inline constexpr double lowest_p = 0.01;
inline constexpr std::size_t max_critical_lines = 24;
/// At a critical azeotrope the slope of the pressure in the density is below this.
inline constexpr double flat_isotherm = 1e-8;

}  // namespace global_search

class GlobalSearch {
 public:
  /// The `reach` has no zeros, but for `p_min`. It borrows the model.
  GlobalSearch(Evaluator& model, const Scales& scales, const mixture::Bounds& reach)
      : solver(model, scales.highest_Tc()),
        critical(solver, {.is_critical = true}, scales.lowest_pc()),
        triple(critical.with({.phases = 3})),
        azeotropic(critical.with({.phases = 2, .is_azeotropic = true})),
        three_phases(triple, is_last_node(), true),
        azeotropes(azeotropic, is_last_node(), false),
        lowest_T(reach.T_min),
        scales_(scales),
        reach_(reach) {
    const double coldest = std::max(global_search::lowest_T * scales.lowest_Tc(), model.traits.range.T_min);
    reach_.T_min = std::min(reach.T_min, coldest);
    find_critical_lines();
    lower_the_floor();
    find_three_phase_lines();
    find_saturation_lines();
    find_azeotropic_lines();
  }

  CoexistenceSolver solver;
  Continuation critical, triple, azeotropic;
  std::array<std::optional<Coexistence>, 2> pure_points;
  std::array<Nodes, 2> saturation_lines;
  std::vector<CriticalCurve> critical_lines;
  LineNetwork three_phases, azeotropes;
  Nodes pure_azeotropes;
  double lowest_T;  ///< K; all lines are whole down to this.

 private:
  [[nodiscard]] bool is_leaving(const Coexistence& last, const Coexistence& node) const {
    const double lowest_p = edge_search::lowest_traced_p * scales_.lowest_pc();
    return (node.T < lowest_T && node.T < last.T) || (node.T > reach_.T_max && node.T > last.T) ||
           (node.p < lowest_p && node.p < last.p) || (node.p > reach_.p_max && node.p > last.p);
  }

  PhaseLineTracer::IsLast is_last_node() {
    return [this](const Coexistence& last, const Coexistence& node) {
      return is_leaving(last, node) || (node.phases.size() == 2 && becomes_pure(last, node));
    };
  }

  void add_critical_line(const Coexistence& state) {
    const auto has_it = [&](const CriticalCurve& line) {
      return is_same_state(solver, line.nodes.back(), state) || line.passes(state);
    };
    if (critical_lines.size() < global_search::max_critical_lines &&
        std::none_of(critical_lines.begin(), critical_lines.end(), has_it))
      critical_lines.emplace_back(critical, state, reach_);
  }

  [[nodiscard]] std::vector<double> seed_temperatures() const {
    std::vector<double> rows{reach_.T_min};
    while (rows.back() < reach_.T_max)
      rows.push_back(rows.back() *
                     std::exp(rows.back() < lowest_T ? global_search::cold_T_step : global_search::T_step));
    return rows;
  }

  void find_critical_lines() {
    for (std::size_t i = 0; i < 2; ++i) {
      const auto guess = pseudo_critical_point(*solver.model, pure_fractions(2, i), scales_.Tc[i]);
      if (guess) pure_points.at(i) = pure_critical_point(solver, i, guess->T, guess->rho);
      if (pure_points.at(i)) add_critical_line(*pure_points.at(i));
    }
    std::vector<double> pressures{reach_.p_max};
    while (pressures.back() > global_search::p_ratio * scales_.highest_pc())
      pressures.push_back(pressures.back() / global_search::p_ratio);
    pressures.push_back(global_search::lowest_p * scales_.lowest_pc());
    const std::vector<double> temperatures = seed_temperatures();
    // Far below its own triple point, a heavy liquid is slow to find in most models, and means nothing.
    Vector coldest = scales_.Tc;
    for (double& T : coldest) T = std::min(global_search::lowest_T * T, reach_.T_min * T / scales_.lowest_Tc());
    for (const double p : pressures) {
      for (const Coexistence& seed : CriticalSeeds(solver, p, coldest).find(temperatures)) {
        const bool is_within_reach = seed.T > reach_.T_min && seed.T < reach_.T_max &&
                                     seed.phases[0].packing < critical_tracing::highest_packing;
        if (is_within_reach && has_real_phases(*solver.model, seed)) add_critical_line(seed);
      }
    }
  }

  void lower_the_floor() {
    for (const CriticalCurve& line : critical_lines) {
      for (const Coexistence& node : line.nodes) {
        if (node.is_stable) lowest_T = std::min(lowest_T, global_search::below_critical * node.T);
      }
    }
    lowest_T = std::max(lowest_T, reach_.T_min);
  }

  /// Whether a critical line had this end point as its own.
  [[nodiscard]] bool is_marked(const Coexistence& end_point) const {
    return std::any_of(critical_lines.begin(), critical_lines.end(), [&](const CriticalCurve& line) {
      return std::any_of(line.end_points.begin(), line.end_points.end(),
                         [&](const Coexistence& own) { return is_same_state(solver, own, end_point); });
    });
  }

  void find_three_phase_lines() {
    for (std::size_t checked = 0;; ++checked) {
      for (const CriticalCurve& line : critical_lines) {
        for (const Coexistence& end_point : line.end_points) three_phases.start_at_critical(end_point);
      }
      const Nodes& ends = three_phases.critical_ends;
      while (checked < ends.size() && is_marked(ends[checked])) ++checked;
      if (checked == ends.size()) return;
      const auto takes_it = [&](CriticalCurve& line) { return line.take_end_point(ends[checked]); };
      if (std::none_of(critical_lines.begin(), critical_lines.end(), takes_it))
        add_critical_line(without_phase(ends[checked], 1));
    }
  }

  void find_saturation_lines() {
    for (std::size_t i = 0; i < 2; ++i) {
      const std::optional<Coexistence>& start = pure_points.at(i);
      if (!start) continue;
      const auto is_last = [this](const Coexistence& last, const Coexistence& node) { return is_leaving(last, node); };
      LineNetwork network(critical.with({.phases = 2, .pure = i}), is_last, false);
      network.start_at_critical(*start);
      if (!network.lines.empty()) saturation_lines.at(i) = std::move(network.lines.front());
    }
  }

  /// The states with these `conditions` at which `excess` changes sign along a `line`. The phases of the guess are put
  /// in the `order` that the conditions want.
  template <class Excess>
  Nodes crossings(const Nodes& line, const Excess& excess, const Conditions& conditions,
                  const std::vector<std::size_t>& order) {
    Nodes found;
    for (std::size_t k = 1; k < line.size(); ++k) {
      const double before = excess(line[k - 1]);
      const double after = excess(line[k]);
      if (!(before * after < 0.0)) continue;
      const auto reordered = [&](const Coexistence& node) {
        std::vector<Point> phases;
        phases.reserve(order.size());
        for (const std::size_t place : order) phases.push_back(node.phases[place]);
        return unknowns_of(node.T, phases);
      };
      const double share = before / (before - after);
      const Unknowns guess = (1.0 - share) * reordered(line[k - 1]) + share * reordered(line[k]);
      const std::optional<Coexistence> state = solver.solve(conditions, guess);
      if (state && state->T > lowest_T && std::abs(state->X(0) - guess(0)) < continuation::T_unit)
        found.push_back(*state);
    }
    return found;
  }

  /// The logarithm of the relative volatility between the phases `a` and `b` of a node.
  static auto volatility(std::size_t a, std::size_t b) {
    return [a, b](const Coexistence& node) { return ln_ratio_of(node.phases[a]) - ln_ratio_of(node.phases[b]); };
  }

  void start_at_heterogeneous_azeotropes() {
    const std::array<std::vector<std::size_t>, 3> orders{{{0, 1, 2}, {0, 2, 1}, {1, 2, 0}}};
    for (const Nodes& line : three_phases.lines) {
      for (const std::vector<std::size_t>& order : orders) {
        const Conditions conditions = azeotropic.conditions.with_further_phase();
        for (const Coexistence& corner : crossings(line, volatility(order[0], order[1]), conditions, order))
          azeotropes.start_at_corner(corner, 2);
      }
    }
  }

  void start_at_critical_azeotropes() {
    const auto expanded = [&](const Coexistence& node) {
      return expand_state(*solver.model, node.T, node.phases[0].rho, node.phases[0].x, Order::hessian);
    };
    const auto slope_in_x = [&](const Coexistence& node) {
      const Vector dP_dc = expanded(node).dP_dc;
      return node.is_stable ? dP_dc[0] - dP_dc[1] : 0.0;
    };
    for (const CriticalCurve& line : critical_lines) {
      for (const Coexistence& state : crossings(line.nodes, slope_in_x, azeotropic.conditions.merged(), {0})) {
        if (std::abs(expanded(state).by_rho) < global_search::flat_isotherm) azeotropes.start_at_critical(state);
      }
    }
  }

  void start_at_pure_azeotropes() {
    for (std::size_t i = 0; i < 2; ++i) {
      const Conditions conditions{.phases = 2, .is_azeotropic = true, .pure = i};
      for (const Coexistence& state : crossings(saturation_lines.at(i), volatility(0, 1), conditions, {0, 1})) {
        pure_azeotropes.push_back(state);
        azeotropes.start_within(state);
      }
    }
  }

  /// So cold, the liquid is at nearly no pressure, and its vapour is nearly ideal.
  void start_at_cold_azeotropes() {
    Isobar isobar(*solver.model, lowest_T, global_search::lowest_p * scales_.lowest_pc());
    Nodes bubble_points;
    for (std::size_t k = 0; k < seed_grid::columns; ++k) {
      Point liquid = grid_composition(solver.sizes, static_cast<double>(k));
      const auto is_liquid = [&] {
        return isobar.place(liquid, Root::liquid) && liquid.packing > stability::densest_gas;
      };
      if (!unless_refused(is_liquid).value_or(false)) continue;
      bubble_points.push_back({.X = {}, .T = lowest_T, .phases = {liquid, vapor_of(*solver.model, lowest_T, liquid)}});
    }
    Conditions conditions = azeotropic.conditions;
    conditions.T = lowest_T * (1.0 + continuation::same_state);
    for (const Coexistence& state : crossings(bubble_points, volatility(0, 1), conditions, {0, 1})) {
      if (verdict_on(*solver.model, state).is_stable) azeotropes.start_within(state);
    }
  }

  void find_azeotropic_lines() {
    start_at_critical_azeotropes();
    start_at_heterogeneous_azeotropes();
    start_at_pure_azeotropes();
    start_at_cold_azeotropes();
  }

  Scales scales_;
  mixture::Bounds reach_;
};

}  // namespace binodal::detail::mix
