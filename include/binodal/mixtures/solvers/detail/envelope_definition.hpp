// The definition for envelope.hpp: the traced edge, with its extremes and critical points, cut to the bounds.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/criticality.hpp"
#include "binodal/mixtures/solvers/detail/edge.hpp"
#include "binodal/mixtures/solvers/envelope.hpp"

namespace binodal {
namespace detail::mix {

class EnvelopeBuilder {
 public:
  EnvelopeBuilder(TieSolver& solver, const mixture::Bounds& bounds)
      : solver_(&solver), bounds_(bounds), conditions_(*solver.model, solver.feed.x) {}

  mixture::Envelope build(const Edge& edge) {
    for (const std::vector<TieCurve>& piece : edge.pieces) {
      is_broken_ = true;
      add(piece.front().nodes.front());
      for (const TieCurve& curve : piece) {
        for_each_stretch(*solver_, curve, [&](const Stretch& stretch, const Tie& a, const Tie& b) {
          for (const Tie& tie : ties_within(stretch, a, b)) add(tie);
          add(b);
        });
      }
    }
    for (const mixture::CurveEnd& end : edge.early_ends) {
      if (!is_within(bounds_, end.T, end.p)) continue;
      result_.early_ends.push_back(end);
      add_notice(result_.notices, notice_of(end, "the envelope"));
    }
    if (result_.points.empty() && edge.is_lost())
      fail(ErrorCode::no_convergence, {"no part of the envelope could be traced within the bounds"});
    if (result_.points.empty()) fail(ErrorCode::no_such_state, {"no part of the envelope lies within the bounds"});
    const std::size_t top = summit_of(&mixture::BoundaryPoint::p);
    result_.cricondentherm = result_.points[summit_of(&mixture::BoundaryPoint::T)];
    result_.cricondenbar = result_.points[top];
    result_.has_cricondenbar = is_maximum(top, &mixture::BoundaryPoint::p);
    return std::move(result_);
  }

 private:
  /// A liquid's pressure has few digits. A point this close to a bound, as a share of it, is put on it.
  static constexpr double p_rounding = 1e-7;
  static constexpr double T_rounding = 1e-9;
  /// Newton's method may move an interpolated critical point by this share of its T and its density.
  static constexpr double critical_correction = 0.02;

  void add(Tie tie) {
    for (const double p : {bounds_.p_min, bounds_.p_max}) tie.p = std::abs(tie.p - p) < p_rounding * p ? p : tie.p;
    for (const double T : {bounds_.T_min, bounds_.T_max}) tie.T = std::abs(tie.T - T) < T_rounding * T ? T : tie.T;
    result_.is_open = result_.is_open || tie.p > bounds_.p_max || tie.T > bounds_.T_max;
    if (!is_within(bounds_, tie.T, tie.p)) {
      is_broken_ = true;
      return;
    }
    if (is_broken_ && !result_.points.empty()) result_.breaks.push_back(result_.points.size());
    is_broken_ = false;
    if (tie.gap() == 0.0) result_.critical_points.push_back({tie.T, tie.bulk.rho, tie.p});
    result_.points.push_back(boundary_point_of(*solver_->model, tie));
    for (const Notice& notice : result_.points.back().notices) add_notice(result_.notices, notice);
  }

  /// With both phases the same, and a gap of zero.
  Tie critical_tie(Tie tie) {
    const std::optional<StatePoint<double>> exact = conditions_.refine(tie.T, tie.bulk.rho);
    if (exact && std::abs(exact->T / tie.T - 1.0) + std::abs(exact->rho / tie.bulk.rho - 1.0) < critical_correction) {
      tie.T = exact->T;
      tie.p = exact->p;
      tie.bulk.packing *= exact->rho / tie.bulk.rho;
      tie.bulk.rho = exact->rho;
    }
    tie.incipient = tie.bulk;
    tie.X.head(tie.ratios()).setZero();
    return tie;
  }

  /// Between two nodes and in order: a critical point, the extremes, and the crossings of the bounds. One that cannot
  /// be solved for is left out.
  std::vector<Tie> ties_within(const Stretch& stretch, const Tie& a, const Tie& b) {
    using Function = std::function<double(const Tie&)>;
    const Function T_slope = [](const Tie& tie) { return tie.T_slope(); };
    const Function p_slope = [](const Tie& tie) { return tie.p_slope; };
    std::vector<double> shares;
    const auto add_roots = [&](const auto& search) {
      for (const double share : unless_refused(search).value_or(std::vector<double>())) shares.push_back(share);
    };
    for (const Function& slope : {T_slope, p_slope}) {
      if (a.ratios() == 1 || slope(a) * slope(b) >= 0.0) continue;
      add_roots([&] { return std::vector{stretch.root(slope).value_or(0.0)}; });
    }
    for (const double T : {bounds_.T_min, bounds_.T_max})
      add_roots([&] { return stretch.roots([T](const Tie& tie) { return tie.T / T - 1.0; }, T_slope); });
    for (const double p : {bounds_.p_min, bounds_.p_max})
      add_roots([&] { return stretch.roots([p](const Tie& tie) { return tie.p / p - 1.0; }, p_slope); });
    const double critical_share = passes_critical(a, b) ? stretch.critical_share() : 0.0;
    shares.push_back(critical_share);
    std::sort(shares.begin(), shares.end());
    std::vector<Tie> ties;
    for (const double share : shares) {
      const std::optional<Tie> tie = share > 0.0 ? unless_refused([&] { return stretch.at(share); }) : std::nullopt;
      if (tie) ties.push_back(share == critical_share ? critical_tie(*tie) : *tie);
    }
    return ties;
  }

  [[nodiscard]] bool is_maximum(std::size_t k, double mixture::BoundaryPoint::* member) const {
    const std::vector<mixture::BoundaryPoint>& points = result_.points;
    const auto is_start = [&](std::size_t place) {
      return place == 0 || place == points.size() ||
             std::count(result_.breaks.begin(), result_.breaks.end(), place) > 0;
    };
    return !is_start(k) && !is_start(k + 1) && points[k].*member >= points[k - 1].*member &&
           points[k].*member >= points[k + 1].*member;
  }

  /// The place of the highest local maximum of `member`, if possible one with a vapour, or else of its highest value.
  [[nodiscard]] std::size_t summit_of(double mixture::BoundaryPoint::* member) const {
    const auto rank = [&](std::size_t k) {
      const mixture::BoundaryPoint& point = result_.points[k];
      return std::tuple{is_maximum(k, member), is_maximum(k, member) && !point.is_liquid_liquid, point.*member};
    };
    std::size_t best = 0;
    for (std::size_t k = 1; k < result_.points.size(); ++k) best = rank(k) > rank(best) ? k : best;
    return best;
  }

  TieSolver* solver_;
  mixture::Bounds bounds_;
  Criticality conditions_;
  mixture::Envelope result_{};
  bool is_broken_ = true;  ///< Whether the next point starts a piece
};

}  // namespace detail::mix

namespace mixture {

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that compiles it.
BINODAL_DEFINE Envelope envelope(const MixtureView& model, const Fractions& z, const Bounds& bounds) {
  using namespace detail::mix;
  const Feed feed(model, z);
  const Scales scales = scales_of(*feed.model, bounds);
  const Bounds within = envelope_bounds(bounds, scales);
  // The edge may leave the caller's bounds and come back, so it is traced at least within the usual ones.
  const Bounds usual = completed({}, scales);
  const Bounds reach{std::min(within.T_min, edge_search::lowest_traced_T * scales.mean_Tc(feed.z)),
                     std::max(within.T_max, usual.T_max),
                     std::min(within.p_min, edge_search::thin_p * scales.lowest_pc()),
                     std::max(within.p_max, usual.p_max)};
  TieSolver solver(*feed.model, feed.z);
  return EnvelopeBuilder(solver, within).build(EdgeTracer(solver, scales, reach).trace_all());
}

}  // namespace mixture
}  // namespace binodal
