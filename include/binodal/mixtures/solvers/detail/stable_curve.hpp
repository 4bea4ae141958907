// Follows a curve of ties for as long as they are stable.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/tie_curve.hpp"
#include "binodal/mixtures/solvers/detail/tie_stability.hpp"

namespace binodal::detail::mix {
namespace tracing {

inline constexpr std::size_t max_nodes = 3000;
/// At least one node in so many gets the full test of stability.
inline constexpr std::size_t full_test_period = 5;
/// A corner, where a third phase appears, is found by so many bisections. A curve has at most so many.
inline constexpr int corner_halvings = 30;
inline constexpr int max_corners = 12;
/// A last step of the secant method takes its slope over this share of a stretch.
inline constexpr double corner_difference = 1e-4;
/// Beyond a corner by rounding, a third phase is not this far below the plane, unless the model has just begun to have
/// it.
inline constexpr double sudden_distance = -1e-4;
/// The ties at a corner differ by less than this in their unknowns, and are left by these steps to see which way is
/// stable.
inline constexpr double corner_miss = 0.02;
inline constexpr std::array<double, 3> corner_steps{0.02, 1e-3, 3e-5};
/// A phase is at the end of its branch if the slope of its pressure is below this share of the curvature times the
/// packing, and at that of the model above this packing.
inline constexpr double end_slope = 0.02;
inline constexpr double end_packing = 0.98;
/// It is rich in a component above this fraction.
inline constexpr double rich_fraction = 0.05;
/// It is at its spinodal below this convexity.
inline constexpr double end_convexity = 0.02;
/// A curve has come back to its start within this many units of way, after it was twice as far.
inline constexpr double closing_way = 1.0;

}  // namespace tracing

/// Nodes in order, and why they end.
struct TieCurve {
  enum class End : std::uint8_t { as_asked, closed, third_phase, phase_ends, phase_appears, lost };

  std::vector<Tie> nodes;
  End end = End::lost;
  Point third = {};  ///< The phase that appears at the last node

  /// Nothing unless it ends short of where it should.
  [[nodiscard]] std::optional<mixture::CurveEnd> early_end() const {
    if (end < End::phase_ends) return std::nullopt;
    mixture::EndCause cause = mixture::EndCause::lost;
    if (end == End::phase_ends) cause = mixture::EndCause::phase_ends;
    if (end == End::phase_appears) cause = mixture::EndCause::phase_appears;
    return mixture::CurveEnd{nodes.back().T, nodes.back().p, cause};
  }
};

inline Notice notice_of(const mixture::CurveEnd& end, const char* curve) {
  constexpr std::array causes{"where the model ceases to have one of its phases",
                              "where the model begins to have a further liquid, which is at once the more stable",
                              "where the solver could not follow it further"};
  return {NoticeCode::incomplete_curve, join({curve, " ends at T = ", end.T, " K and p = ", end.p, " Pa, ",
                                              causes.at(static_cast<std::size_t>(end.cause))})};
}

/// Whether one of the `phases` at `T` in K and `p` in Pa is at a limit of the model: at the end of its branch or of the
/// density, as the cold water of reference equations comes to be, or about to give way to a missing phase.
inline bool has_ending_phase(Evaluator& model, double T, double p, std::span<const Point> phases, bool is_at_spinodal) {
  Indices missing = missing_liquids_at(model, T, p);
  for (std::size_t i = 0; i < model.size(); ++i) {
    if (is_too_compressed(model, T, p, i)) missing.push_back(i);
  }
  const auto is_ending = [&](const Point& phase) {
    if (phase.x.empty()) return false;
    const PressurePoint at = point_at(MixtureIsotherm(model, T, phase.x), phase.packing);
    const auto is_rich_in = [&](std::size_t i) { return phase.x[i] > tracing::rich_fraction; };
    return phase.packing > tracing::end_packing || at.slope < tracing::end_slope * at.x * std::abs(at.curvature) ||
           std::any_of(missing.begin(), missing.end(), is_rich_in);
  };
  return std::any_of(phases.begin(), phases.end(), is_ending) || (is_at_spinodal && !missing.empty());
}

/// Whether a `curve` that cannot go on has met such a limit.
inline bool is_at_limit_of_model(Evaluator& model, const TieCurve& curve) {
  const Tie& tie = curve.nodes.back();
  return tie.gap() >= tracing::near_critical_gap &&
         has_ending_phase(model, tie.T, tie.p, std::array{tie.bulk, tie.incipient, curve.third},
                          tie.convexity < tracing::end_convexity);
}

/// Tests the nodes of a curve as they come. A phase far from both of a tie's is metastable long before it is stable. So
/// while there is none, most nodes are searched only next to their phases; once one shows, all are searched in full.
class NodeWatch {
 public:
  explicit NodeWatch(Evaluator& model) : model_(&model) {}

  /// The first of `nodes` that is unstable, as far as is known; with `is_last`, for sure.
  std::optional<std::size_t> first_unstable(const std::vector<Tie>& nodes, bool is_last) {
    if (nodes.size() == stable_count_) return std::nullopt;
    if (is_alone_ && !is_last && nodes.size() - stable_count_ < tracing::full_test_period &&
        is_clear_nearby(*model_, nodes.back()))
      return std::nullopt;
    const Stability last = stability_of(*model_, nodes.back());
    is_alone_ = last == Stability::alone;
    for (; !is_alone_ && stable_count_ + 1 < nodes.size(); ++stable_count_) {
      if (!is_stable(*model_, nodes[stable_count_])) return stable_count_;
    }
    stable_count_ = nodes.size();
    return last == Stability::unstable ? std::optional(stable_count_ - 1) : std::nullopt;
  }

 private:
  Evaluator* model_;
  std::size_t stable_count_ = 1;
  bool is_alone_ = false;
};

/// Whether a curve ends at its second node, coming from the first.
using IsLastNode = std::function<bool(const Tie&, const Tie&)>;

/// The tie near this `share` of the `stretch` whose `third` phase is on its plane. The test of stability passes it by
/// its threshold, which matters next to a critical end point.
inline std::optional<Tie> exact_corner(Evaluator& model, const Stretch& stretch, double share, Point& third) {
  Point phase = third;
  const double distance = distance_of_third(model, stretch.at(share), phase);
  const double slope = (distance_of_third(model, stretch.at(share + tracing::corner_difference), phase) - distance) /
                       tracing::corner_difference;
  const double exact = share - distance / slope;
  if (!(exact > 0.0 && exact < 1.0)) return std::nullopt;
  Tie tie = stretch.at(exact);
  if (!(std::abs(distance_of_third(model, tie, phase)) < std::abs(distance))) return std::nullopt;
  third = phase;
  return tie;
}

/// Ends `curve` where it loses its stability, just before its node `unstable`.
inline void end_at_corner(TieSolver& solver, TieCurve& curve, std::size_t unstable, const IsLastNode& is_last_node) {
  const Tie last = curve.nodes[unstable - 1];
  const Tie beyond = curve.nodes[unstable];
  curve.nodes.resize(unstable);
  const Stretch stretch(solver, last, beyond);
  Tie stable_side = last;
  Tie unstable_side = beyond;
  double low = 0.0;
  double high = 1.0;
  curve.end = TieCurve::End::phase_ends;
  for (int k = 0; k < tracing::corner_halvings; ++k) {
    const double share = 0.5 * (low + high);
    std::optional<Tie> middle = unless_refused([&] { return stretch.at(share); });
    if (!middle) {
      curve.end = TieCurve::End::lost;
      break;
    }
    if (is_stable(*solver.model, *middle)) {
      low = share;
      stable_side = std::move(*middle);
    } else {
      high = share;
      unstable_side = std::move(*middle);
    }
  }
  Trial third;
  stability_of(*solver.model, unstable_side, &third);
  if (!third.point.x.empty() && curve.end != TieCurve::End::lost) {
    const double size = sizes_of(*solver.model, stable_side.T).mean(third.point.x);
    const bool is_sudden = third.tangent_plane_distance < tracing::sudden_distance * size;
    curve.end = is_sudden ? TieCurve::End::phase_appears : TieCurve::End::third_phase;
    curve.third = third.point;
  }
  if (curve.end == TieCurve::End::third_phase && low > 0.0) {
    const auto exact = unless_refused([&] { return exact_corner(*solver.model, stretch, high, curve.third); });
    if (exact && *exact) stable_side = **exact;
  }
  if (low > 0.0) curve.nodes.push_back(stable_side);
  if (low > 0.0 && is_last_node(last, stable_side)) curve.end = TieCurve::End::as_asked;
}

/// From the stable tie `start` along its tangent, up to the first node that `is_last_node`.
inline TieCurve trace(TieSolver& solver, const Tie& start, bool crosses_critical_points,
                      const IsLastNode& is_last_node) {
  TieCurve curve{{start}};
  NodeWatch watch(*solver.model);
  const Unknowns units = solver.units_at(start);
  double step = tracing::first_step;
  double farthest = 0.0;
  for (bool is_last = false; !is_last;) {
    const Tie& last = curve.nodes.back();
    std::optional<Tie> tie =
        next_tie(solver, last, step, {crosses_critical_points, true}, curve.nodes.size() > 1 ? &last - 1 : nullptr);
    if (tie) {
      const Unknowns to_start = (start.X - tie->X).cwiseQuotient(units);
      const double way = largest_of(to_start);
      const bool heads_for_start = to_start.dot(start.tangent.cwiseQuotient(units)) > 0.0 &&
                                   tie->tangent.cwiseQuotient(units).dot(start.tangent.cwiseQuotient(units)) > 0.0;
      if (way < std::min(step, tracing::closing_way) && farthest > 2.0 * way && heads_for_start)
        curve.end = TieCurve::End::closed;
      farthest = std::max(farthest, way);
      if (is_last_node(last, *tie)) curve.end = TieCurve::End::as_asked;
      curve.nodes.push_back(std::move(*tie));
      if (curve.end == TieCurve::End::closed) curve.nodes.push_back(start);
    }
    is_last = !tie || curve.end != TieCurve::End::lost || curve.nodes.size() >= tracing::max_nodes;
    if (const std::optional<std::size_t> unstable = watch.first_unstable(curve.nodes, is_last)) {
      end_at_corner(solver, curve, *unstable, is_last_node);
      break;
    }
  }
  if (curve.end == TieCurve::End::lost && is_at_limit_of_model(*solver.model, curve))
    curve.end = TieCurve::End::phase_ends;
  return curve;
}

/// The tie of two phases that coexist at a `corner` with a third, turned to the side on which it is stable.
inline std::optional<Tie> leave_corner(TieSolver& solver, const Tie& corner, const Point& bulk,
                                       const Point& incipient) {
  const Unknowns X = solver.unknowns_of(corner.T, bulk, incipient);
  // Two liquids hardly tell their pressure, so that is held first.
  for (const Index k :
       {solver.ln_p(), place_of_largest(X, solver.ln_T()), solver.ln_T(), solver.shift(), solver.ln_rho()}) {
    std::optional<Tie> tie = solver.solve(X, k, k == solver.ln_p() ? std::log(corner.p) : X(k));
    if (!tie || largest_of((tie->X - X).cwiseQuotient(solver.units_at(*tie))) > tracing::corner_miss) continue;
    for (const double length : tracing::corner_steps) {
      std::array<bool, 2> is_stable_side{};
      for (bool& is_stable_here : is_stable_side) {
        double step = length;
        const std::optional<Tie> beside = next_tie(solver, *tie, step, {false, true});
        is_stable_here = beside && is_stable(*solver.model, *beside);
        tie->turn();
      }
      if (is_stable_side[0] == is_stable_side[1]) continue;
      if (is_stable_side[1]) tie->turn();
      return tie;
    }
  }
  return std::nullopt;
}

/// Calls `use(stretch, a, b)` for each pair of neighbouring nodes.
template <class Use>
void for_each_stretch(TieSolver& solver, const TieCurve& curve, const Use& use) {
  for (std::size_t k = 0; k + 1 < curve.nodes.size(); ++k)
    use(Stretch(solver, curve.nodes[k], curve.nodes[k + 1]), curve.nodes[k], curve.nodes[k + 1]);
}

}  // namespace binodal::detail::mix
