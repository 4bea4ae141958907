// Steps along a curve of ties, and finds the ties between its nodes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/tie.hpp"
#include "binodal/numerics/detail/roots.hpp"

namespace binodal::detail::mix {

namespace tracing {

/// Steps are in the units of `TieSolver::units_at`. One that fails is cut to the last share.
inline constexpr double first_step = 0.3;
inline constexpr double least_step = 1e-7;
inline constexpr double step_cut = 0.4;
/// A node may be off its tangent by this share of the step, and its own tangent may differ by the second.
inline constexpr double largest_miss = 0.25;
inline constexpr double largest_bend = 0.6;
/// The next step aims at this miss, within these ratios to the last.
inline constexpr double wanted_miss = 0.12;
inline constexpr double least_growth = 0.7;
inline constexpr double greatest_growth = 2.0;
/// Newton's method gets so many steps for a node, and so many next to a critical point.
inline constexpr int node_steps = 8;
inline constexpr int critical_node_steps = 30;
/// Below this gap a critical point is near, and a ratio is the unknown that is fixed, if it has this share of the
/// tangent.
inline constexpr double near_critical_gap = 0.3;
inline constexpr double least_ratio_share = 0.02;
/// A critical point is jumped over from this gap, with this margin for a node that was aimed at it.
inline constexpr double jump_gap = 0.03;
inline constexpr double jump_margin = 1.01;
inline constexpr double widest_jump_gap = 3.0 * jump_gap;
/// Below this gap a tie is interpolated, which is more accurate there than Newton's method.
inline constexpr double interpolated_gap = 2e-3;
/// Next to a critical end point, a third phase and a fold of the curve hide where the convexity dips. Below the first
/// value, its logarithm may therefore change by only the second in a step.
inline constexpr double watched_convexity = 0.3;
inline constexpr double convexity_change = 1.0;
/// Of the share of a stretch at which a function vanishes.
inline constexpr double share_tolerance = 1e-11;

}  // namespace tracing

/// How a curve is followed.
struct TraceRules {
  bool crosses_critical_points;  ///< Or else it nears them by halves
  bool stays_convex;             ///< Or else it goes on through spinodals
};

inline Index steepest_unknown(const TieSolver& solver, const Tie& tie) {
  return place_of_largest(tie.tangent.cwiseQuotient(solver.units_at(tie)));
}

/// Whether a critical point lies between two nodes.
inline bool passes_critical(const Tie& a, const Tie& b) {
  return a.X.head(a.ratios()).dot(b.X.head(a.ratios())) < 0.0 && std::max(a.gap(), b.gap()) < tracing::widest_jump_gap;
}

/// The cubic through two ties and their tangents, with the unknown `k` as its variable, at a `share` of the way.
inline Unknowns cubic_through(const Tie& a, const Tie& b, Index k, double share) {
  const double span = b.X(k) - a.X(k);
  const double rest = 1.0 - share;
  return a.X + share * share * (3.0 - 2.0 * share) * (b.X - a.X) +
         share * rest * rest * span / a.tangent(k) * a.tangent - share * share * rest * span / b.tangent(k) * b.tangent;
}

/// The curve between two nodes.
class Stretch {
 public:
  Stretch(TieSolver& solver, const Tie& a, const Tie& b) : solver_(&solver), a_(&a), b_(&b) {
    const Unknowns change = (b.X - a.X).cwiseQuotient(solver.units_at(a));
    const bool is_by_ratio = a.gap() < tracing::widest_jump_gap &&
                             largest_of(change, a.ratios()) > tracing::least_ratio_share * largest_of(change);
    k_ = place_of_largest(change, is_by_ratio ? a.ratios() : change.size());
    span_ = b.X(k_) - a.X(k_);
  }

  /// Throws if Newton's method fails.
  [[nodiscard]] Tie at(double share) const {
    if (share == 0.0 || share == 1.0) return share == 0.0 ? *a_ : *b_;
    const double rest = 1.0 - share;
    const Unknowns X = cubic_through(*a_, *b_, k_, share);
    const bool is_interpolated = passes_critical(*a_, *b_) && largest_of(X, a_->ratios()) < tracing::interpolated_gap;
    std::optional<Tie> tie = is_interpolated ? solver_->describe(X) : solver_->solve(X, k_, X(k_));
    if (!tie) fail(ErrorCode::no_convergence, {"the phase boundary was lost between ", a_->T, " K and ", b_->T, " K"});
    if (is_interpolated) {
      const auto slope = [&](const auto& change, const auto& first, const auto& last) {
        return 6.0 * share * rest * change + rest * (1.0 - 3.0 * share) * first + share * (3.0 * share - 2.0) * last;
      };
      tie->tangent =
          slope(b_->X - a_->X, a_->tangent * (span_ / a_->tangent(k_)), b_->tangent * (span_ / b_->tangent(k_)));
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
    return find_root<double>(of_share, bracket, "a point of the phase boundary", tracing::share_tolerance);
  }

  /// Those up to the share `end`, before which `f` may turn once, where its `slope` vanishes.
  [[nodiscard]] std::vector<double> roots(const std::function<double(const Tie&)>& f,
                                          const std::function<double(const Tie&)>& slope, double end = 1.0) const {
    std::vector<double> shares;
    const bool turns = slope(*a_) * slope(*b_) <= 0.0;
    if (end == 1.0 && f(*a_) * f(*b_) > 0.0 && (!turns || f(*a_) * slope(*a_) > 0.0)) return shares;
    const double turn = turns ? root(slope, 0.0, end).value_or(end) : end;
    for (const auto share : {root(f, 0.0, turn), turn < end ? root(f, turn, end) : std::nullopt}) {
      if (share) shares.push_back(*share);
    }
    return shares;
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

/// The length of the next step: `step`, unless a critical point is near. It lands just short of that, and then as far
/// beyond it.
inline double length_near_critical(const Tie& last, double step, const TraceRules& rules) {
  const Index widest = place_of_largest(last.X, last.ratios());
  const double to_critical = -last.X(widest) / last.tangent(widest);
  if (!(to_critical > 0.0)) return step;
  if (rules.crosses_critical_points && last.gap() < tracing::jump_margin * tracing::jump_gap &&
      to_critical < 2.0 * step)
    return 2.0 * to_critical;
  return std::min(step, to_critical * std::max(0.5, 1.0 - tracing::jump_gap / last.gap()));
}

/// The change in the logarithm of the convexity from one node to the next, as a share of what is allowed.
inline double convexity_strain(const Tie& last, const Tie& next) {
  using namespace tracing;
  if (std::min(last.gap(), next.gap()) < near_critical_gap) return 0.0;
  const double ratio = std::min(next.convexity, watched_convexity) / std::min(last.convexity, watched_convexity);
  return ratio > 0.0 ? std::abs(std::log(ratio)) / convexity_change : infinity;
}

/// The next node after `last`, with a `step` that it adapts. The node `before` that spares Newton's method a step.
inline std::optional<Tie> next_tie(TieSolver& solver, const Tie& last, double& step, const TraceRules& rules,
                                   const Tie* before = nullptr) {
  using namespace tracing;
  const Unknowns units = solver.units_at(last);
  const Index widest = place_of_largest(last.X, last.ratios());
  const bool is_near_critical = last.gap() < near_critical_gap;
  const bool is_by_ratio = is_near_critical && std::abs(last.tangent(widest)) > least_ratio_share * units(widest);
  const Index k = is_by_ratio ? widest : steepest_unknown(solver, last);
  for (; step > least_step; step *= step_cut) {
    const double length = length_near_critical(last, step, rules);
    const Unknowns guess = last.X + length * last.tangent;
    Unknowns start = guess;
    if (before != nullptr && !is_near_critical) {
      Unknowns bent = cubic_through(*before, last, k, (guess(k) - before->X(k)) / (last.X(k) - before->X(k)));
      if (largest_of((bent - guess).cwiseQuotient(units)) < largest_miss * length) start = std::move(bent);
    }
    std::optional<Tie> tie =
        solver.solve(std::move(start), k, guess(k), is_near_critical ? critical_node_steps : node_steps, true);
    if (!tie) continue;
    if (last.tangent(k) < 0.0) tie->turn();
    const double miss = largest_of((tie->X - guess).cwiseQuotient(units)) / length;
    const Unknowns direction = tie->tangent.cwiseQuotient(units);
    const double bend = largest_of(direction / largest_of(direction) - last.tangent.cwiseQuotient(units));
    const double strain = rules.stays_convex ? convexity_strain(last, *tie) : 0.0;
    if (miss > largest_miss || bend > largest_bend || strain > 1.0) continue;
    const double growth = std::clamp(std::min(wanted_miss / miss, 0.5 / strain), least_growth, greatest_growth);
    step = std::min(1.0, std::max(step, length) * growth);
    return tie;
  }
  return std::nullopt;
}

}  // namespace binodal::detail::mix
