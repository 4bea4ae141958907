// Corners: the states at which a curve of coexistence loses its stability, since a further phase appears.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/maps/continuation.hpp"
#include "binodal/mixtures/solvers/detail/stable_curve.hpp"

namespace binodal::detail::mix {

namespace corner_search {

/// Newton's method is tried from the unstable side after each so many bisections.
inline constexpr int halvings_per_try = 3;
inline constexpr int max_halvings = 36;
/// The test of stability passes a corner by its threshold. So that may lie this far outside its bracket, in ln T and in
/// the gaps of the phases.
inline constexpr double slack = 0.02;

}  // namespace corner_search

/// Whether each phase of `state` lies on the vapour's or the liquid's branch of its isotherm.
inline bool has_real_phases(Evaluator& model, const Coexistence& state) {
  return std::all_of(state.phases.begin(), state.phases.end(), [&](const Point& phase) {
    const auto test = [&] {
      const double limit = model.set(state.T, phase.x);
      const bool has_one_loop = model.direct_root(limit, 1.0, density_search::rough_step).has_value();
      return has_one_loop || is_phase(model, state.T, phase.rho, phase.x);
    };
    return unless_refused(test).value_or(false);
  });
}

/// Whether a line that cannot go on from `node` has met a limit of the model. A phase near its critical point is not
/// at the end of its branch, so only dense ones are asked.
inline bool is_at_limit_of_model(Evaluator& model, const Coexistence& node) {
  std::vector<Point> dense = node.phases;
  std::erase_if(dense, [](const Point& phase) { return phase.packing < labelling::dense_packing; });
  const auto test = [&] { return has_ending_phase(model, node.T, node.p, dense, true); };
  return node.p > 0.0 && unless_refused(test).value_or(true);
}

/// The ideal gas with the fugacities of a `liquid` at `T` in K.
inline Point vapor_of(Evaluator& model, double T, const Point& liquid) {
  const Expansion expansion = expand_state(model, T, liquid.rho, liquid.x, Order::hessian);
  Point vapor = liquid;
  for (std::size_t i = 0; i < liquid.x.size(); ++i) vapor.ln_x[i] = ln_concentration(liquid, i) + expansion.d.mu[i];
  vapor.rho = std::exp(vapor.scale_logarithms());
  return vapor;
}

struct Verdict {
  bool is_stable = false;
  std::optional<Trial> below = {};  ///< A phase below the tangent plane; none if one of the state's own is no phase
};

inline Verdict verdict_on(Evaluator& model, const Coexistence& state) {
  Verdict verdict;
  const auto search = [&](StabilityTest& test, std::span<const Point> phases, double threshold) {
    const Trial* below = test.find_below(phases, Wanted::any, threshold);
    verdict.is_stable = below == nullptr;
    if (below != nullptr) verdict.below = *below;
  };
  const auto judge = [&] {
    test_phases(model, state.T, state.p, state.phases, search);
    // A liquid under tension gives way to its vapour.
    if (state.p <= 0.0) verdict.below = Trial{vapor_of(model, state.T, state.phases[0])};
    return verdict;
  };
  return unless_refused(judge).value_or(Verdict());
}

/// The largest gap between the phases of `a` and the first ones of `b`, or the difference in ln T.
inline double distance_between(const CoexistenceSolver& solver, const Coexistence& a, const Coexistence& b) {
  double distance = std::abs(a.X(0) - b.X(0));
  for (std::size_t k = 0; k < a.phases.size(); ++k) distance = std::max(distance, solver.gap(a.phases[k], b.phases[k]));
  return distance;
}

struct Corner {
  /// With the further phase as its last. If that has no equilibrium, it is the last stable state that was found.
  Coexistence state;
  std::optional<mixture::EndCause> early_end = {};
};

/// The corner between two nodes of a curve.
inline Corner find_corner(const Continuation& curve, Coexistence stable, Coexistence unstable) {
  using namespace corner_search;
  Evaluator& model = *curve.solver->model;
  const Coexistence first = stable;
  const double reach = 2.0 * distance_between(*curve.solver, stable, unstable) + slack;
  Verdict verdict = verdict_on(model, unstable);
  for (int count = 0; count <= max_halvings; ++count) {
    if (count % halvings_per_try == 0 && verdict.below) {
      std::vector<Point> phases = unstable.phases;
      phases.push_back(verdict.below->point);
      const std::optional<Coexistence> corner =
          curve.solver->solve(curve.conditions.with_further_phase(), unknowns_of(unstable.T, phases));
      if (corner && distance_between(*curve.solver, first, *corner) < reach && verdict_on(model, *corner).is_stable)
        return {*corner};
    }
    std::optional<Coexistence> middle = curve.between(stable, unstable, 0.5);
    if (!middle) break;
    Verdict in_middle = verdict_on(model, *middle);
    if (in_middle.is_stable) {
      stable = std::move(*middle);
    } else {
      unstable = std::move(*middle);
      verdict = std::move(in_middle);
    }
  }
  if (!verdict.below) return {stable, mixture::EndCause::phase_ends};
  const bool is_sudden = verdict.below->tangent_plane_distance < tracing::sudden_distance;
  return {stable, is_sudden ? mixture::EndCause::phase_appears : mixture::EndCause::lost};
}

/// Whether a `node` at a corner is stable on the side of its tangent, against the `further` phase that it leaves out.
/// At equal fugacities the phase of the higher pressure is the stable one, and Gibbs and Duhem give each pressure's
/// slope.
inline bool heads_for_stability(Evaluator& model, const Coexistence& node, const Point& further) {
  const auto thinnest = std::min_element(node.phases.begin(), node.phases.end(),
                                         [](const Point& a, const Point& b) { return a.rho < b.rho; });
  const auto k = static_cast<std::size_t>(thinnest - node.phases.begin());
  const std::size_t n = model.size();
  const Expansion own = expand_state(model, node.T, thinnest->rho, thinnest->x);
  Vector ln_f_slopes(n);
  for (std::size_t i = 0; i < n; ++i) {
    ln_f_slopes[i] = node.tangent(node.place(k, i)) + own.d.mu_T[i] * node.tangent(0);
    for (std::size_t j = 0; j < n; ++j)
      ln_f_slopes[i] += own.d.h[i * n + j] * thinnest->x[j] * node.tangent(node.place(k, j));
  }
  const auto pressure_slope = [&](const Point& phase) {
    const double a_T = expand_state(model, node.T, phase.rho, phase.x).d.a_T;
    return phase.rho * (phase.mean_of(ln_f_slopes) - a_T * node.tangent(0));
  };
  return pressure_slope(further) < pressure_slope(*thinnest);
}

/// The `state` without its phase `k`, and without a tangent.
inline Coexistence without_phase(Coexistence state, std::size_t k) {
  state.phases.erase(state.phases.begin() + static_cast<std::ptrdiff_t>(k));
  state.X = unknowns_of(state.T, state.phases);
  state.tangent.resize(0);
  return state;
}

/// The first node of the curve that leaves a `corner` without its phase `k`, turned to the side on which it is stable.
inline std::optional<Coexistence> leave_without(const Continuation& curve, const Coexistence& corner, std::size_t k) {
  std::optional<Coexistence> node = curve.node_at(without_phase(corner, k));
  if (!node) return std::nullopt;
  if (!heads_for_stability(*curve.solver->model, *node, corner.phases[k])) node->scale_tangent(-1.0);
  // Liquids alone hardly tell their pressure.
  node->p = corner.p;
  return node;
}

}  // namespace binodal::detail::mix
