// Steps along the curve that a set of conditions leaves, by pseudo-arclength continuation.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/maps/coexistence.hpp"

namespace binodal::detail::mix {

namespace continuation {

/// The changes that count as one unit of way: in ln T, and in the logarithm of a concentration. That grows by the last
/// share of a trace's depth.
inline constexpr double T_unit = 0.04;
inline constexpr double concentration_unit = 0.15;
inline constexpr double unit_per_depth = 0.3;
/// For a smooth picture, a step changes ln T, the pressure and a component's share of a phase by at most these.
inline constexpr double longest_T_step = 0.02;
inline constexpr double longest_p_step = 0.06;
inline constexpr double longest_share_step = 0.025;
/// Steps are shares of the longest. One that fails is cut to the last share.
inline constexpr double first_step = 0.3;
inline constexpr double least_step = 1e-6;
inline constexpr double step_cut = 0.4;
/// A node may be off its tangent by the first share of the step. The next step aims at the second.
inline constexpr double largest_miss = 0.2;
inline constexpr double wanted_miss = 0.08;
inline constexpr double least_growth = 0.7;
inline constexpr double greatest_growth = 2.0;
/// The cosine of the greatest angle between the tangents of two nodes.
inline constexpr double least_alignment = 0.9;
inline constexpr int node_steps = 10;
inline constexpr std::size_t max_nodes = 5000;
/// States that are closer than this, in ln T and in the gaps of their phases, are one.
inline constexpr double same_state = 1e-5;

}  // namespace continuation

using Nodes = std::vector<Coexistence>;

/// Whether two states have the same phases, in any order. A critical phase equals the two that it stands for.
inline bool is_same_state(const CoexistenceSolver& solver, const Coexistence& a, const Coexistence& b) {
  const auto has_phases_of = [&](const Coexistence& state, const Coexistence& other) {
    return std::all_of(other.phases.begin(), other.phases.end(), [&](const Point& wanted) {
      return std::any_of(state.phases.begin(), state.phases.end(),
                         [&](const Point& phase) { return solver.gap(phase, wanted) < continuation::same_state; });
    });
  };
  return std::abs(a.T / b.T - 1.0) < continuation::same_state && has_phases_of(a, b) && has_phases_of(b, a);
}

class Continuation {
 public:
  /// It borrows the solver. A change of the pressure is measured against the pressure itself and `typical_p` in Pa.
  Continuation(CoexistenceSolver& coexistence_solver, const Conditions& curve_conditions, double typical_p)
      : solver(&coexistence_solver), conditions(curve_conditions), typical_p_(typical_p) {}

  /// The node at a state of the curve, with its tangent in either sense.
  [[nodiscard]] std::optional<Coexistence> node_at(const Coexistence& state) const {
    // Any plane will do that the curve does not lie in, so its normal has no pattern.
    Unknowns direction = units_at(state);
    for (Index k = 0; k < direction.size(); ++k) direction(k) *= std::sin(static_cast<double>((k + 1) * (k + 1)));
    return node_across(state.X, direction, units_at(state));
  }

  /// The node on the plane through `X` across the `direction`. Its tangent has the length of the longest step.
  [[nodiscard]] std::optional<Coexistence> node_across(const Unknowns& X, const Unknowns& direction,
                                                       const Unknowns& units,
                                                       int steps = coexistence_newton::max_steps) const {
    const Unknowns normal = direction.cwiseQuotient(units).normalized().cwiseQuotient(units);
    std::optional<Coexistence> node = solver->solve_across(conditions, X, normal, steps);
    if (node) node->scale_tangent(1.0 / speed_of(*node));
    return node;
  }

  /// The node after `last`, with a `step` that it adapts.
  [[nodiscard]] std::optional<Coexistence> next(const Coexistence& last, double& step) const {
    using namespace continuation;
    const Unknowns units = units_at(last);
    const Unknowns direction = last.tangent.cwiseQuotient(units);
    for (; step > least_step; step *= step_cut) {
      const Unknowns guess = last.X + step * last.tangent;
      std::optional<Coexistence> node = node_across(guess, last.tangent, units, node_steps);
      if (!node) continue;
      const double miss = (node->X - guess).cwiseQuotient(units).norm() / (step * direction.norm());
      const double alignment = node->tangent.cwiseQuotient(units).normalized().dot(direction.normalized());
      if (!(miss < largest_miss && alignment > least_alignment)) continue;
      step = std::min(1.0, step * std::clamp(wanted_miss / miss, least_growth, greatest_growth));
      return node;
    }
    return std::nullopt;
  }

  /// The node at this `share` of the way between two others.
  [[nodiscard]] std::optional<Coexistence> between(const Coexistence& a, const Coexistence& b, double share) const {
    const Unknowns chord = b.X - a.X;
    return node_across(a.X + share * chord, chord, units_at(a));
  }

  /// How far along the way from `a` to `b` the unknowns `X` are, as a share of it. Those of further phases are ignored.
  [[nodiscard]] double share_along(const Coexistence& a, const Coexistence& b, const Unknowns& X) const {
    const Unknowns units = units_at(a);
    const Unknowns chord = (b.X - a.X).cwiseQuotient(units);
    return chord.dot((X.head(a.X.size()) - a.X).cwiseQuotient(units)) / chord.squaredNorm();
  }

  /// Whether the curve passes the first phases of `state`, in their order, between the nodes `a` and `b`.
  [[nodiscard]] bool passes(const Coexistence& a, const Coexistence& b, const Coexistence& state) const {
    constexpr double margin = 0.1;
    if (std::abs(state.X(0) - a.X(0)) > 2.0 * continuation::longest_T_step) return false;
    const double share = share_along(a, b, state.X);
    if (!(share > -margin && share < 1.0 + margin)) return false;
    const Unknowns units = units_at(a);
    const Unknowns chord = b.X - a.X;
    const Unknowns offset = state.X.head(a.X.size()) - a.X - share * chord;
    if (offset.cwiseQuotient(units).norm() > continuation::largest_miss * chord.cwiseQuotient(units).norm())
      return false;
    const std::optional<Coexistence> node = between(a, b, share);
    Coexistence wanted = state;
    wanted.phases.resize(a.phases.size());
    return node && is_same_state(*solver, *node, wanted);
  }

  /// The first of two neighbouring `nodes` between which the curve passes `state`.
  [[nodiscard]] std::optional<std::size_t> place_of(const Nodes& nodes, const Coexistence& state) const {
    for (std::size_t k = 0; k + 1 < nodes.size(); ++k) {
      if (passes(nodes[k], nodes[k + 1], state)) return k;
    }
    return std::nullopt;
  }

  /// Whether the step from the last of `nodes` to `next` comes back past the first.
  [[nodiscard]] bool closes(const Nodes& nodes, const Coexistence& next) const {
    return nodes.size() > 3 && share_along(nodes.back(), next, nodes.front().X) < 1.0 &&
           share_along(nodes[0], nodes[1], nodes.back().X) < 0.0 && passes(nodes.back(), next, nodes.front());
  }

  /// The change of each unknown that counts as one unit of way.
  [[nodiscard]] Unknowns units_at(const Coexistence& node) const {
    using namespace continuation;
    Unknowns units(node.X.size());
    units(0) = T_unit;
    for (std::size_t k = 0; k < node.phases.size(); ++k) {
      for (std::size_t i = 0; i < solver->model->size(); ++i)
        units(node.place(k, i)) = concentration_unit + unit_per_depth * solver->depth_of(node.phases[k], i);
    }
    return units;
  }

  /// The same solver on another curve.
  [[nodiscard]] Continuation with(const Conditions& other) const { return {*solver, other, typical_p_}; }

  CoexistenceSolver* solver;
  Conditions conditions;

 private:
  /// The length of the tangent, in longest steps.
  [[nodiscard]] double speed_of(const Coexistence& node) const {
    using namespace continuation;
    double speed =
        std::max({largest_of(node.tangent.cwiseQuotient(units_at(node))), std::abs(node.tangent(0)) / longest_T_step,
                  std::abs(node.p_slope) / (longest_p_step * (std::abs(node.p) + typical_p_))});
    for (std::size_t k = 0; k < node.phases.size(); ++k) {
      const Point& phase = node.phases[k];
      double mean = 0.0;
      for (std::size_t i = 0; i < phase.x.size(); ++i)
        mean += solver->share_of(phase, i) * node.tangent(node.place(k, i));
      for (std::size_t i = 0; i < phase.x.size(); ++i) {
        const double share_slope = solver->share_of(phase, i) * (node.tangent(node.place(k, i)) - mean);
        speed = std::max(speed, std::abs(share_slope) / longest_share_step);
      }
    }
    return speed;
  }

  double typical_p_;
};

}  // namespace binodal::detail::mix
