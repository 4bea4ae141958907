// Follows a curve of ties for as long as they are stable, and finds the ties between its nodes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/tie.hpp"
#include "binodal/numerics/detail/roots.hpp"
#include "binodal/solvers/detail/temperature_ladder.hpp"

namespace binodal::detail::mix {

namespace tracing {

inline constexpr int max_nodes = 3000;
/// In the units of `TieSolver::units_at`.
inline constexpr double first_step = 0.3;
inline constexpr double least_step = 1e-7;
/// A critical point is jumped over from this close, in the largest logarithm of a ratio.
inline constexpr double jump_gap = 0.03;
/// Closer than this, a tie is interpolated, which is more accurate there than Newton's method.
inline constexpr double interpolated_gap = 2e-3;
inline constexpr int corner_halvings = 30;

}  // namespace tracing

inline Index steepest_unknown(const TieSolver& solver, const Tie& tie) {
  return place_of_largest(tie.tangent.cwiseQuotient(solver.units_at(tie)));
}

/// Whether a critical point lies between two nodes.
inline bool passes_critical(const Tie& a, const Tie& b) {
  return a.X.head(a.ratios()).dot(b.X.head(a.ratios())) < 0.0 && std::max(a.gap(), b.gap()) < 3.0 * tracing::jump_gap;
}

/// The curve between two nodes.
class Stretch {
 public:
  Stretch(TieSolver& solver, const Tie& a, const Tie& b) : solver_(&solver), a_(&a), b_(&b) {
    const Unknowns change = (b.X - a.X).cwiseQuotient(solver.units_at(a));
    k_ = place_of_largest(change, a.gap() < 3.0 * tracing::jump_gap ? a.ratios() : change.size());
    span_ = b.X(k_) - a.X(k_);
  }

  /// Throws if Newton's method fails.
  [[nodiscard]] Tie at(double share) const {
    if (share == 0.0 || share == 1.0) return share == 0.0 ? *a_ : *b_;
    const double rest = 1.0 - share;
    const Unknowns from = a_->tangent * (span_ / a_->tangent(k_));
    const Unknowns to = b_->tangent * (span_ / b_->tangent(k_));
    const Unknowns X =
        a_->X + share * share * (3.0 - 2.0 * share) * (b_->X - a_->X) + share * rest * (rest * from - share * to);
    const bool is_interpolated = passes_critical(*a_, *b_) && largest_of(X, a_->ratios()) < tracing::interpolated_gap;
    std::optional<Tie> tie = is_interpolated ? solver_->describe(X) : solver_->solve(X, k_, X(k_), 20);
    if (!tie) fail(ErrorCode::no_convergence, {"the phase boundary was lost between ", a_->T, " K and ", b_->T, " K"});
    if (is_interpolated) {
      const auto slope = [&](const auto& change, const auto& first, const auto& last) {
        return 6.0 * share * rest * change + rest * (1.0 - 3.0 * share) * first + share * (3.0 * share - 2.0) * last;
      };
      tie->tangent = slope(b_->X - a_->X, from, to);
      tie->p_slope =
          slope(std::log(b_->p / a_->p), a_->p_slope * span_ / a_->tangent(k_), b_->p_slope * span_ / b_->tangent(k_));
    }
    if (tie->tangent(k_) * span_ < 0.0) tie->turn();
    return *tie;
  }

  /// The shares between `low` and `high` at which `f` of the tie vanishes, if it changes sign.
  [[nodiscard]] std::optional<double> root(const std::function<double(const Tie&)>& f, double low = 0.0,
                                           double high = 1.0) const {
    const auto of_share = [&](double share) { return f(at(share)); };
    const Bracket<double> bracket{low, high, of_share(low), of_share(high)};
    if (!(bracket.f_a * bracket.f_b <= 0.0) || bracket.f_b == 0.0) return std::nullopt;
    return find_root<double>(of_share, bracket, "a point of the phase boundary", 1e-11);
  }

  /// The share at which the phases are one.
  [[nodiscard]] double critical_share() const { return -a_->X(k_) / span_; }

 private:
  TieSolver* solver_;
  const Tie* a_;
  const Tie* b_;
  Index k_ = 0;
  double span_ = 0.0;
};

/// Nodes in order, and why they end.
struct TieCurve {
  enum class End : std::uint8_t { outside, spinodal, third_phase, lost };

  std::vector<Tie> nodes;
  End end = End::lost;
  Point third = {};  ///< The phase that appears at the last node
};

/// The next node after `last`, with a `step` that it adapts.
inline std::optional<Tie> next_tie(TieSolver& solver, const Tie& last, double& step) {
  const Unknowns units = solver.units_at(last);
  const Index widest = place_of_largest(last.X, last.ratios());
  const double to_critical = -last.X(widest) / last.tangent(widest);
  for (; step > tracing::least_step; step *= 0.4) {
    double length = step;
    // It lands just short of a critical point, and then as far beyond it.
    if (to_critical > 0.0 && last.gap() < 1.01 * tracing::jump_gap && to_critical < 2.0 * step) {
      length = 2.0 * to_critical;
    } else if (to_critical > 0.0) {
      length = std::min(step, to_critical * std::max(0.5, 1.0 - tracing::jump_gap / last.gap()));
    }
    const Index k = last.gap() < 0.3 && std::abs(last.tangent(widest)) > 0.02 * units(widest)
                        ? widest
                        : steepest_unknown(solver, last);
    const Unknowns guess = last.X + length * last.tangent;
    std::optional<Tie> tie = solver.solve(guess, k, guess(k), last.gap() < 0.3 ? 30 : 8);
    if (!tie) continue;
    if (last.tangent(k) < 0.0) tie->turn();
    const double miss = largest_of((tie->X - guess).cwiseQuotient(units)) / length;
    const Unknowns direction = tie->tangent.cwiseQuotient(units);
    const double bend = largest_of(direction / largest_of(direction) - last.tangent.cwiseQuotient(units));
    if (miss > 0.25 || bend > 0.6) continue;
    step = std::min(1.0, std::max(step, length) * std::clamp(0.12 / miss, 0.7, 2.0));
    return tie;
  }
  return std::nullopt;
}

/// Whether a liquid of the tie is all but at its end, as the cold water of reference equations comes to be.
inline bool is_at_spinodal(Evaluator& model, const Tie& tie) {
  const auto is_ending = [&](const Vector& x, double rho, double packing) {
    model.set(tie.T, x);
    const PressurePoint at = pressure_at(model, rho);
    return packing > 0.5 && at.slope < 0.01 * std::abs(at.curve);
  };
  return is_ending(tie.z, tie.rho_bulk, tie.packing_bulk) || is_ending(tie.w, tie.rho_incipient, tie.packing_incipient);
}

/// From the stable tie `start` along its tangent, up to the first node that `is_outside`.
inline TieCurve trace(TieSolver& solver, const Tie& start,
                      const std::function<bool(const Tie&, const Tie&)>& is_outside) {
  TieCurve curve{{start}};
  double step = tracing::first_step;
  for (int count = 0; count < tracing::max_nodes; ++count) {
    std::optional<Tie> tie = next_tie(solver, curve.nodes.back(), step);
    if (!tie && is_at_spinodal(*solver.model, curve.nodes.back())) curve.end = TieCurve::End::spinodal;
    if (!tie) break;
    if (!solver.is_stable(*tie)) {
      const Tie last = curve.nodes.back();
      const Stretch stretch(solver, last, *tie);
      double low = 0.0;
      double high = 1.0;
      const auto corner = unless_refused([&] {
        for (int k = 0; k < tracing::corner_halvings; ++k)
          (solver.is_stable(stretch.at(0.5 * (low + high))) ? low : high) = 0.5 * (low + high);
        solver.is_stable(stretch.at(high), &curve.third);
        return stretch.at(low);
      });
      if (corner && low > 0.0) curve.nodes.push_back(*corner);
      if (corner && is_at_spinodal(*solver.model, *corner)) curve.end = TieCurve::End::spinodal;
      if (corner && !curve.third.x.empty()) curve.end = TieCurve::End::third_phase;
      if (corner && low > 0.0 && is_outside(last, *corner)) curve.end = TieCurve::End::outside;
      break;
    }
    curve.nodes.push_back(std::move(*tie));
    if (!is_outside(curve.nodes[curve.nodes.size() - 2], curve.nodes.back())) continue;
    curve.end = TieCurve::End::outside;
    break;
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
