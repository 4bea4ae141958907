// Follows a curve of ties for as long as they are stable.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/tie_curve.hpp"

namespace binodal::detail::mix {
namespace tracing {

inline constexpr std::size_t max_nodes = 3000;
inline constexpr int corner_halvings = 30;
/// At least one node in so many gets the full test of stability.
inline constexpr std::size_t full_test_period = 5;

}  // namespace tracing

/// Nodes in order, and why they end.
struct TieCurve {
  enum class End : std::uint8_t { outside, spinodal, third_phase, lost };

  std::vector<Tie> nodes;
  End end = End::lost;
  Point third = {};  ///< The phase that appears at the last node
};

/// Whether a liquid of the tie is all but at its end, as the cold water of reference equations comes to be.
inline bool is_at_spinodal(Evaluator& model, const Tie& tie) {
  const auto is_ending = [&](const Vector& x, double rho, double packing) {
    model.set(tie.T, x);
    const PressurePoint at = pressure_at(model, rho);
    return packing > 0.5 && at.slope < 0.01 * std::abs(at.curve);
  };
  return is_ending(tie.z, tie.rho_bulk, tie.packing_bulk) || is_ending(tie.w, tie.rho_incipient, tie.packing_incipient);
}

/// Tests the nodes of a curve as they come. A phase far from both of a tie's is metastable long before it is stable. So
/// while there is none, most nodes are searched only between their phases; once one shows, all are searched in full.
class NodeWatch {
 public:
  explicit NodeWatch(const TieSolver& solver) : solver_(&solver) {}

  /// The first of `nodes` that is unstable, as far as is known; with `is_last`, for sure.
  std::optional<std::size_t> first_unstable(const std::vector<Tie>& nodes, bool is_last) {
    if (nodes.size() == sure_) return std::nullopt;
    if (is_alone_ && !is_last && nodes.size() - sure_ < tracing::full_test_period &&
        solver_->is_clear_between(nodes.back()))
      return std::nullopt;
    const Stability last = solver_->stability_of(nodes.back());
    is_alone_ = last == Stability::alone;
    for (; !is_alone_ && sure_ + 1 < nodes.size(); ++sure_) {
      if (!solver_->is_stable(nodes[sure_])) return sure_;
    }
    sure_ = nodes.size();
    return last == Stability::unstable ? std::optional(sure_ - 1) : std::nullopt;
  }

 private:
  const TieSolver* solver_;
  std::size_t sure_ = 1;  ///< So many nodes are stable.
  bool is_alone_ = false;
};

/// Whether a curve ends at its second node, coming from the first.
using IsOutside = std::function<bool(const Tie&, const Tie&)>;

/// Ends `curve` where it loses its stability, just before its node `unstable`.
inline void end_at_corner(TieSolver& solver, TieCurve& curve, std::size_t unstable, const IsOutside& is_outside) {
  const Tie last = curve.nodes[unstable - 1];
  const Tie beyond = curve.nodes[unstable];
  curve.nodes.resize(unstable);
  curve.end = TieCurve::End::lost;
  const Stretch stretch(solver, last, beyond);
  double low = 0.0;
  double high = 1.0;
  const auto corner = unless_refused([&] {
    for (int k = 0; k < tracing::corner_halvings; ++k)
      (solver.is_stable(stretch.at(0.5 * (low + high))) ? low : high) = 0.5 * (low + high);
    solver.stability_of(stretch.at(high), &curve.third);
    return stretch.at(low);
  });
  if (!corner) return;
  if (low > 0.0) curve.nodes.push_back(*corner);
  if (is_at_spinodal(*solver.model, *corner)) curve.end = TieCurve::End::spinodal;
  if (!curve.third.x.empty()) curve.end = TieCurve::End::third_phase;
  if (low > 0.0 && is_outside(last, *corner)) curve.end = TieCurve::End::outside;
}

/// From the stable tie `start` along its tangent, up to the first node that `is_outside`.
inline TieCurve trace(TieSolver& solver, const Tie& start, const IsOutside& is_outside) {
  TieCurve curve{{start}};
  NodeWatch watch(solver);
  double step = tracing::first_step;
  for (bool is_last = false; !is_last;) {
    std::optional<Tie> tie =
        next_tie(solver, curve.nodes.back(), step, curve.nodes.size() > 1 ? &curve.nodes.back() - 1 : nullptr);
    if (!tie && is_at_spinodal(*solver.model, curve.nodes.back())) curve.end = TieCurve::End::spinodal;
    if (tie && is_outside(curve.nodes.back(), *tie)) curve.end = TieCurve::End::outside;
    is_last = !tie || curve.end == TieCurve::End::outside || curve.nodes.size() == tracing::max_nodes;
    if (tie) curve.nodes.push_back(std::move(*tie));
    if (const auto unstable = watch.first_unstable(curve.nodes, is_last)) {
      end_at_corner(solver, curve, *unstable, is_outside);
      break;
    }
  }
  return curve;
}

/// The tie of two phases that coexist at `T` in K with a third, turned to the side on which it is stable.
inline std::optional<Tie> leave_corner(TieSolver& solver, double T, const Point& bulk, const Point& incipient) {
  const Unknowns X = solver.unknowns_of(T, bulk, incipient);
  const Index widest = place_of_largest(X, X.size() - 3);
  for (const Index k : {widest, solver.ln_T(), solver.ln_p() - 1, solver.ln_T() + 1}) {
    std::optional<Tie> tie = solver.solve(X, k, X(k), 20);
    if (!tie || largest_of(tie->X - X) > 0.02) continue;
    for (const double length : {0.02, 1e-3, 3e-5}) {
      for (int side = 0; side < 2; ++side, tie->turn()) {
        double step = length;
        const std::optional<Tie> near = next_tie(solver, *tie, step);
        if (near && solver.is_stable(*near)) return tie;
      }
    }
  }
  return std::nullopt;
}

}  // namespace binodal::detail::mix
