// The phase envelope of a given composition.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/critical.hpp"
#include "binodal/mixtures/solvers/detail/edge.hpp"

namespace binodal::mixture {

/// The edge of the one-phase region that starts at the dew point of the thin gas.
struct Envelope {
  /// In order, with the extremes, the critical points, and the corners at which a third phase appears.
  std::vector<BoundaryPoint> points;
  std::vector<StatePoint<double>> critical_points;  ///< Those that it passes
  BoundaryPoint cricondentherm;   ///< The highest of its maxima of T, or without any its hottest point
  BoundaryPoint cricondenbar;     ///< Likewise for p
  bool has_cricondenbar = false;  ///< Whether p has a maximum, and does not just rise to the bound
  bool is_open = false;           ///< Whether it leaves the bounds at the highest pressure or temperature
};

}  // namespace binodal::mixture

namespace binodal::detail::mix {

inline constexpr double bound_rounding = 1e-7;

/// The ties of `stretch` that an envelope lists after its first: extremes, a critical point, and the last or a bound.
inline std::vector<Tie> notable_ties(const Stretch& stretch, const Tie& a, const Tie& b, const mixture::Bounds& bounds,
                                     CriticalSearch& search, std::vector<StatePoint<double>>& critical) {
  std::vector<double> shares{1.0};
  const auto add_root = [&](bool changes_sign, const std::function<double(const Tie&)>& f) {
    if (const auto share = changes_sign ? stretch.root(f) : std::nullopt) shares.push_back(*share);
  };
  if (passes_critical(a, b)) shares.push_back(stretch.critical_share());
  if (a.ratios() > 1) {
    add_root(a.T_slope() * b.T_slope() < 0.0, [](const Tie& tie) { return tie.T_slope(); });
    add_root(a.p_slope * b.p_slope < 0.0, [](const Tie& tie) { return tie.p_slope; });
  }
  for (const double T : {bounds.T_min, bounds.T_max})
    add_root((a.T - T) * (b.T - T) < 0.0, [T](const Tie& tie) { return tie.T / T - 1.0; });
  for (const double p : {bounds.p_min, bounds.p_max})
    add_root((a.p - p) * (b.p - p) < 0.0, [p](const Tie& tie) { return std::log(tie.p / p); });
  std::sort(shares.begin(), shares.end());
  std::vector<Tie> ties;
  ties.reserve(shares.size());
  for (const double share : shares) {
    Tie& tie = ties.emplace_back(stretch.at(share));
    // A liquid's pressure has few digits, and the point on a bound must not fall outside by those.
    for (const double p : {bounds.p_min, bounds.p_max}) tie.p = std::abs(tie.p - p) < bound_rounding * p ? p : tie.p;
    if (!passes_critical(a, b) || share != stretch.critical_share()) continue;
    const StatePoint<double> point = critical.emplace_back(search.refine({tie.T, tie.rho_bulk, tie.p}));
    tie.T = point.T;
    tie.p = point.p;
    tie.rho_bulk = tie.rho_incipient = point.rho;
    tie.w = tie.z;
  }
  return ties;
}

/// The place of the highest local maximum of `member`, or else of its highest value.
inline std::size_t summit_of(const std::vector<mixture::BoundaryPoint>& points,
                             double mixture::BoundaryPoint::* member) {
  const auto rank = [&](std::size_t k) {
    const double value = points[k].*member;
    return std::pair{k > 0 && k + 1 < points.size() && value >= points[k - 1].*member && value >= points[k + 1].*member,
                     value};
  };
  std::size_t best = 0;
  for (std::size_t k = 1; k < points.size(); ++k) best = rank(k) > rank(best) ? k : best;
  return best;
}

}  // namespace binodal::detail::mix

namespace binodal::mixture {

/// The envelope of the mole fractions `z` within the `bounds`. Every point of it is stable.
inline Envelope envelope(const MixtureView& model, const Fractions& z, const Bounds& bounds = {}) {
  using namespace detail::mix;
  const Feed feed(model, z);
  const Scales scales = scales_of(*feed.model);
  Bounds within = completed(bounds, scales);
  if (within.p_min == 0.0) within.p_min = 1e-4 * std::min(scales.lowest_pc, within.p_max);
  Bounds reach = completed({}, scales);
  reach = {within.T_min, std::max(within.T_max, reach.T_max), within.p_min, std::max(within.p_max, reach.p_max)};
  TieSolver solver(*feed.model, feed.z);
  const Edge edge = edge_of(solver, feed.z, scales, reach);
  if (!edge.is_whole) {
    const Tie* last = edge.curves.empty() ? nullptr : &edge.curves.back().nodes.back();
    detail::fail(ErrorCode::no_convergence,
                 {last == nullptr ? "the envelope has no dew point of the thin gas to start from"
                                  : detail::join({"the envelope was lost at T = ", last->T, " K and p = ", last->p,
                                                  " Pa; bounds can leave that part out"})});
  }
  Envelope result{};
  CriticalSearch search(*feed.model, feed.z, reach);
  const auto is_inside = [&](double T, double p) {
    constexpr double slack = 1.0 + 1e-9;
    return T * slack >= within.T_min && T <= within.T_max * slack && p * slack >= within.p_min &&
           p <= within.p_max * slack;
  };
  for_each_stretch(solver, edge.curves, [&](const Stretch& stretch, const Tie& a, const Tie& b) {
    for (const Tie& tie : notable_ties(stretch, a, b, within, search, result.critical_points)) {
      result.is_open = result.is_open || tie.p > within.p_max || tie.T > within.T_max;
      if (is_inside(tie.T, tie.p)) result.points.push_back(solver.point_of(tie));
    }
  });
  std::erase_if(result.critical_points, [&](const StatePoint<double>& point) { return !is_inside(point.T, point.p); });
  if (result.points.empty()) detail::fail(ErrorCode::no_such_state, {"no part of the envelope lies within the bounds"});
  const std::size_t top = summit_of(result.points, &BoundaryPoint::p);
  result.cricondentherm = result.points[summit_of(result.points, &BoundaryPoint::T)];
  result.cricondenbar = result.points[top];
  result.has_cricondenbar = top > 0 && top + 1 < result.points.size();
  return result;
}

}  // namespace binodal::mixture
