// One critical line of a binary: it is followed through its unstable parts too, and then its stable parts are marked.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/maps/phase_line.hpp"
#include "binodal/mixtures/solvers/detail/scales.hpp"

namespace binodal::detail::mix {

namespace critical_tracing {

/// A line comes to rest in T and p at a cusp, which always lies in an unstable part. Near a tricritical point that part
/// is short, so a step may change the line's pace by only this ratio, unless it is below the next.
inline constexpr double pace_ratio = 2.0;
inline constexpr double cusp_step = 3e-3;
/// The pace is not watched in a phase that has less than this share of a component.
inline constexpr double least_share = 1e-4;
inline constexpr double highest_packing = 0.995;
/// An unstable part that no node has met is sought at this share of the way from its end point to the next node.
inline constexpr double probe_share = 0.01;
/// The fraction of a trace is squared at most so many times to make its solvent stable.
inline constexpr int max_dilutions = 14;

}  // namespace critical_tracing

/// The critical point of the component `i` of a binary, from guesses of `T` in K and `rho` in mol/m3.
inline std::optional<Coexistence> pure_critical_point(CoexistenceSolver& solver, std::size_t i, double T, double rho) {
  Unknowns X = Unknowns::Constant(3, std::log(rho) + ln_absent);
  X(0) = std::log(T);
  X(static_cast<Index>(1 + i)) = std::log(rho);
  return solver.solve({.is_critical = true, .pure = i}, X);
}

/// The component that is pure in the first phase of `node`, if one is.
inline std::optional<std::size_t> pure_component_of(const Coexistence& node) {
  const Vector& x = node.phases[0].x;
  if (std::min(x[0], x[1]) > least_fraction || std::abs(ln_ratio_of(node.phases[0])) > 1.0 - ln_absent)
    return std::nullopt;
  return x[0] > x[1] ? 0 : 1;
}

/// Whether a binary's line has reached a pure component on its way from `last` to `node`.
inline bool becomes_pure(const Coexistence& last, const Coexistence& node) {
  const double purity = std::abs(ln_ratio_of(node.phases[0]));
  return purity > -ln_absent && purity > std::abs(ln_ratio_of(last.phases[0]));
}

class CriticalCurve {
 public:
  /// Through `start`: away from it if that is a pure component, and else both ways. It keeps within the `bounds`, but
  /// follows negative pressures.
  CriticalCurve(const Continuation& curve, const Coexistence& start, const mixture::Bounds& bounds)
      : curve_(curve), bounds_(bounds) {
    std::optional<Coexistence> first = curve_.node_at(start);
    const std::optional<std::size_t> pure = pure_component_of(start);
    if (!first) {
      nodes = {start};
      add_early_end(start, mixture::EndCause::lost);
      return;
    }
    if (pure) {
      const double ratio_slope = first->tangent(1) - first->tangent(2);
      if ((ratio_slope > 0.0) == (*pure == 0)) first->scale_tangent(-1.0);
      nodes = follow(*first);
      const Nodes approach = approach_to(start);
      nodes.insert(nodes.begin(), approach.rbegin(), approach.rend());
    } else {
      nodes = follow(*first);
      first->scale_tangent(-1.0);
      const Nodes back = is_closed_ ? Nodes() : follow(*first);
      if (!back.empty()) nodes.insert(nodes.begin(), back.rbegin(), back.rend() - 1);
    }
    mark_corners();
  }

  [[nodiscard]] bool passes(const Coexistence& state) const { return curve_.place_of(nodes, state).has_value(); }

  /// Takes in a critical end point that was reached along its three-phase line, if it lies on this curve. The unstable
  /// part beyond it then lies between two nodes.
  bool take_end_point(const Coexistence& end_point) {
    const std::optional<std::size_t> k = curve_.place_of(nodes, end_point);
    if (!k) return false;
    const std::optional<Coexistence> node = leave_without(curve_, end_point, 1);
    if (!node || !nodes[*k].is_stable || !nodes[*k + 1].is_stable) return true;
    const bool is_stable_ahead = curve_.share_along(nodes[*k], nodes[*k + 1], node->X + node->tangent) >
                                 curve_.share_along(nodes[*k], nodes[*k + 1], node->X);
    const Coexistence neighbour = nodes[is_stable_ahead ? *k : *k + 1];
    std::optional<Coexistence> probe = curve_.between(*node, neighbour, critical_tracing::probe_share);
    if (!probe) return true;
    probe->is_stable = false;
    const Nodes added = is_stable_ahead ? Nodes{*probe, *node} : Nodes{*node, *probe};
    nodes.insert(nodes.begin() + static_cast<std::ptrdiff_t>(*k + 1), added.begin(), added.end());
    mark_corner(is_stable_ahead ? *k : *k + 2);
    return true;
  }

  Nodes nodes;
  Nodes end_points;  ///< Each has the critical phase and the one beside it.
  std::vector<mixture::CurveEnd> early_ends;

 private:
  /// The rate at which T and p change along the line, against that of the concentrations.
  [[nodiscard]] double pace_of(const Coexistence& node) const {
    const Point& phase = node.phases[0];
    double way = 0.0;
    for (std::size_t i = 0; i < 2; ++i)
      way += curve_.solver->share_of(phase, i) * std::pow(node.tangent(node.place(0, i)), 2);
    return std::hypot(node.tangent(0), node.p_slope / (phase.rho * curve_.solver->model->R * node.T)) / std::sqrt(way);
  }

  [[nodiscard]] std::optional<Coexistence> next_node(const Coexistence& last, double& step) const {
    using namespace critical_tracing;
    const double share = curve_.solver->share_of(last.phases[0], 0);
    const bool is_watched = last.is_stable && std::min(share, 1.0 - share) > least_share;
    for (double tried = step;; tried *= 0.5) {
      step = tried;
      std::optional<Coexistence> node = curve_.next(last, step);
      if (!node || !is_watched || tried < cusp_step) return node;
      if (std::abs(std::log(pace_of(*node) / pace_of(last))) < std::log(pace_ratio)) return node;
    }
  }

  [[nodiscard]] bool is_leaving(const Coexistence& last, const Coexistence& node) const {
    return (node.T < bounds_.T_min && node.T < last.T) || (node.T > bounds_.T_max && node.T > last.T) ||
           (std::abs(node.p) > bounds_.p_max && std::abs(node.p) > std::abs(last.p));
  }

  void add_early_end(const Coexistence& node, mixture::EndCause cause) {
    if (node.is_stable) early_ends.push_back({node.T, node.p, cause});
  }

  Nodes follow(Coexistence start) {
    Evaluator& model = *curve_.solver->model;
    start.is_stable = verdict_on(model, start).is_stable;
    Nodes line{std::move(start)};
    for (double step = continuation::first_step;;) {
      const Coexistence& last = line.back();
      std::optional<Coexistence> node = line.size() < continuation::max_nodes ? next_node(last, step) : std::nullopt;
      if (!node || node->phases[0].packing > critical_tracing::highest_packing || !has_real_phases(model, *node)) {
        const bool is_at_limit = node || is_at_limit_of_model(model, last);
        add_early_end(last, is_at_limit ? mixture::EndCause::phase_ends : mixture::EndCause::lost);
        break;
      }
      node->is_stable = verdict_on(model, *node).is_stable;
      is_closed_ = curve_.closes(line, *node);
      const bool is_pure = becomes_pure(last, *node);
      const bool is_last = is_closed_ || is_pure || is_leaving(last, *node);
      line.push_back(is_closed_ ? line.front() : *node);
      if (is_pure) {
        const std::size_t i = ln_ratio_of(node->phases[0]) > 0.0 ? 0 : 1;
        const auto end = pure_critical_point(*curve_.solver, i, node->T, node->phases[0].rho);
        for (const Coexistence& added : end ? approach_to(*end) : Nodes()) line.push_back(added);
      }
      if (is_last) break;
    }
    return line;
  }

  /// The last nodes of a line that ends at a `pure` component. A heavy one can be so insoluble that the line is
  /// unstable with a trace that changes no digit, and then a node with a far smaller trace comes first.
  [[nodiscard]] Nodes approach_to(const Coexistence& pure) const {
    if (verdict_on(*curve_.solver->model, pure).is_stable) return {pure};
    const std::size_t trace = 1 - pure_component_of(pure).value();
    Coexistence node = pure;
    node.is_stable = false;
    for (int count = 0; count < critical_tracing::max_dilutions && !node.is_stable; ++count) {
      node.X(node.place(0, trace)) += node.phases[0].ln_x[trace];
      node.phases[0].ln_x[trace] *= 2.0;
      node.is_stable = verdict_on(*curve_.solver->model, node).is_stable;
    }
    return node.is_stable ? Nodes{node, pure} : Nodes{pure};
  }

  void mark_corners() {
    for (std::size_t k = 0; k + 1 < nodes.size(); ++k) {
      if (nodes[k].is_stable != nodes[k + 1].is_stable) k = mark_corner(k);
    }
  }

  /// Puts a node at the corner between the node `k` and the next, and returns the place of that next one, less 1.
  std::size_t mark_corner(std::size_t k) {
    const bool is_stable_first = nodes[k].is_stable;
    std::size_t stable = is_stable_first ? k : k + 1;
    std::size_t unstable = is_stable_first ? k + 1 : k;
    Corner corner = find_corner(curve_, nodes[stable], nodes[unstable]);
    corner.state.is_stable = true;
    if (corner.early_end) {
      add_early_end(corner.state, *corner.early_end);
    } else {
      end_points.push_back(corner.state);
      corner.state = without_phase(corner.state, 1);
    }
    // Nodes that are beyond the corner by less than the threshold of the test have passed for stable.
    while (stable > 0 && stable + 1 < nodes.size() && !corner.early_end &&
           curve_.share_along(nodes[stable], nodes[unstable], corner.state.X) < 0.0) {
      const std::size_t further = is_stable_first ? stable - 1 : stable + 1;
      if (!nodes[further].is_stable) break;
      nodes[stable].is_stable = false;
      unstable = stable;
      stable = further;
    }
    const std::size_t place = std::max(stable, unstable);
    nodes.insert(nodes.begin() + static_cast<std::ptrdiff_t>(place), corner.state);
    return std::max(place, k + 1);
  }

  Continuation curve_;
  mixture::Bounds bounds_;
  bool is_closed_ = false;
};

}  // namespace binodal::detail::mix
