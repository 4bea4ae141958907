// The edge of the one-phase region at a fixed composition. It starts from the dew point of the thin gas, and where a
// third phase appears it turns on to the curve of that phase. Where a model's liquid just ends, it comes in pieces.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/line_search.hpp"

namespace binodal::detail::mix {
namespace edge_search {

/// The first dew point is sought at this share of the mean Tc, with liquids at this share of the lowest pc.
inline constexpr double start_T = 0.6;
inline constexpr double start_p = 1e-3;
/// Failing that, it is sought colder by this ratio, so many times, and then likewise from this share of the highest Tc.
inline constexpr double cooling = 0.85;
inline constexpr int max_coolings = 10;
inline constexpr double second_start_T = 0.7;
/// A dew point whose logarithm is this far below that pressure is sought warmer by this ratio, at most so many times.
inline constexpr double least_ln_p = -60.0;
inline constexpr double heating = 1.3;
inline constexpr int max_heatings = 16;
inline constexpr int start_steps = 40;
inline constexpr double gas_packing = 0.05;
/// The envelope starts by default at this share of the lowest pc.
inline constexpr double default_p_min = 1e-4;
/// In ln p, the shortest way below the bounds that is worth a new start.
inline constexpr double least_skip = 4.0;
/// The steps in T towards where a missing liquid exists.
inline constexpr double warming = 1.04;
/// Further pieces are sought on the isotherms at these shares of the T of an end, or without any, of the mean Tc.
inline constexpr std::array<double, 2> beside_end{0.98, 1.02};
inline constexpr std::array<double, 3> without_start{0.7, 0.95, 1.5};
/// The last try is at this share of the highest Tc, for a trace of a heavy component.
inline constexpr double last_start_T = 0.38;
inline constexpr std::size_t max_pieces = 6;
/// Corners that are closer than this share of T and p are one.
inline constexpr double same_corner = 1e-6;
/// For an isotherm the edge is traced down to this share of its T, of the mean Tc, and of the lowest pc.
inline constexpr double below_isotherm = 0.98;
inline constexpr double lowest_traced_T = 0.5;
inline constexpr double lowest_traced_p = 1e-100;
/// For an isobar it is traced between these shares of its p, and down to the last of the lowest pc.
inline constexpr double below_isobar = 0.5;
inline constexpr double above_isobar = 2.0;
inline constexpr double thin_p = 1e-2;
/// Where the edge was lost, a scan is so many times finer.
inline constexpr double fine_scan = 4.0;

}  // namespace edge_search

/// The caller's `bounds` with the defaults of an envelope, which its lines of quality share.
inline mixture::Bounds envelope_bounds(const mixture::Bounds& bounds, const Scales& scales) {
  mixture::Bounds within = completed(bounds, scales);
  if (within.p_min == 0.0) within.p_min = edge_search::default_p_min * std::min(scales.lowest_pc(), within.p_max);
  return within;
}

struct Edge {
  /// In each, a curve begins at the corner where the last ends. The pieces are by rising pressure of their first node.
  std::vector<std::vector<TieCurve>> pieces;
  std::vector<mixture::CurveEnd> early_ends;

  [[nodiscard]] bool is_lost() const {
    return pieces.empty() || std::any_of(early_ends.begin(), early_ends.end(), [](const mixture::CurveEnd& end) {
             return end.cause == mixture::EndCause::lost;
           });
  }
};

class EdgeTracer {
 public:
  /// It borrows the `solver` and the `scales`.
  EdgeTracer(TieSolver& solver, const Scales& scales, const mixture::Bounds& bounds)
      : solver_(&solver), model_(solver.model), scales_(&scales), bounds_(bounds) {}

  Edge trace_all() {
    const double T = edge_search::start_T * scales_->mean_Tc(solver_->feed.x);
    if (const std::optional<Tie> start = first_dew_point(T)) add_piece(skipped_to_bounds(*start));
    if (const std::optional<Tie> start = dew_point_with_all_liquids(T)) add_if_new(*start);
    for (const double share : edge_search::without_start) {
      if (!has_node_within_bounds()) add_pieces_on_isotherm(share * scales_->mean_Tc(solver_->feed.x));
    }
    if (!has_node_within_bounds()) add_pieces_on_isotherm(edge_search::last_start_T * scales_->highest_Tc());
    // The list grows as pieces are added.
    for (std::size_t k = 0; k < edge_.early_ends.size() && edge_.pieces.size() < edge_search::max_pieces; ++k) {
      const mixture::CurveEnd end = edge_.early_ends[k];
      if (end.cause == mixture::EndCause::phase_ends || !is_within(bounds_, end.T, end.p)) continue;
      for (const double share : edge_search::beside_end) add_pieces_on_isotherm(share * end.T);
    }
    std::sort(edge_.pieces.begin(), edge_.pieces.end(),
              [](const auto& a, const auto& b) { return a.front().nodes.front().p < b.front().nodes.front().p; });
    return std::move(edge_);
  }

 private:
  [[nodiscard]] bool has_node_within_bounds() const {
    const auto is_inside = [&](const Tie& tie) { return is_within(bounds_, tie.T, tie.p); };
    const auto has_node = [&](const TieCurve& curve) {
      return std::any_of(curve.nodes.begin(), curve.nodes.end(), is_inside);
    };
    return std::any_of(edge_.pieces.begin(), edge_.pieces.end(), [&](const std::vector<TieCurve>& piece) {
      return std::any_of(piece.begin(), piece.end(), has_node);
    });
  }

  [[nodiscard]] double start_pressure() const { return edge_search::start_p * scales_->lowest_pc(); }

  [[nodiscard]] std::optional<Trial> first_liquid(double T) const {
    Isobar isobar(*model_, T, start_pressure());
    return unless_refused([&] { return StabilityTest(isobar).first_liquid(solver_->feed); }).value_or(std::nullopt);
  }

  /// The stable dew point of the thin gas at `T` in K, with its tangent towards higher temperatures.
  std::optional<Tie> dew_point(double T, const std::optional<Trial>& liquid) {
    if (!liquid) return std::nullopt;
    Point gas = solver_->feed;
    gas.rho = start_pressure() / (model_->R * T) * std::exp(liquid->tangent_plane_distance);
    const std::optional<Tie> tie = solver_->solve(solver_->unknowns_of(T, gas, liquid->point), solver_->ln_T(),
                                                  std::log(T), edge_search::start_steps);
    return tie && tie->bulk.packing < edge_search::gas_packing && is_stable(*model_, *tie) ? tie : std::nullopt;
  }

  std::optional<Tie> first_dew_point(double T_start) {
    using namespace edge_search;
    // Some models of a heavy component have no liquid as cold as the first.
    for (double T : {T_start, second_start_T * scales_->highest_Tc()}) {
      std::optional<Trial> liquid = first_liquid(T);
      for (int count = 0; count < max_heatings && liquid && liquid->tangent_plane_distance < least_ln_p; ++count) {
        T *= heating;
        liquid = first_liquid(T);
      }
      for (int count = 0; count < max_coolings; ++count) {
        if (std::optional<Tie> tie = dew_point(T, liquid)) return tie;
        T *= cooling;
        liquid = first_liquid(T);
      }
    }
    return std::nullopt;
  }

  /// Nothing unless a liquid is missing at `T` in K.
  std::optional<Tie> dew_point_with_all_liquids(double T) {
    const auto is_any_missing = [&] {
      return unless_refused([&] { return !missing_liquids_at(*model_, T, start_pressure()).empty(); }).value_or(true);
    };
    if (!is_any_missing()) return std::nullopt;
    while (T < scales_->highest_Tc() && is_any_missing()) T *= edge_search::warming;
    return dew_point(T, first_liquid(T));
  }

  /// From far below the bounds, it skips to just below them along a line that is straight in 1 / T.
  Tie skipped_to_bounds(const Tie& start) {
    const double rise = std::log(std::min(bounds_.p_min, edge_search::default_p_min * scales_->lowest_pc()) / start.p);
    const double share = (rise - 1.0) * start.T_slope() / start.p_slope;
    if (!(rise > edge_search::least_skip && share > 0.0 && share < 0.5)) return start;
    const double T = start.T / (1.0 - share);
    const std::optional<Tie> warmer = dew_point(T, first_liquid(T));
    return warmer && warmer->p < bounds_.p_min ? *warmer : start;
  }

  /// Whether the corner at `tie` is new, which it then no longer is.
  bool is_new_corner(const Tie& tie) {
    const auto is_same = [&](const std::array<double, 2>& corner) {
      return std::abs(corner[0] / tie.T - 1.0) + std::abs(corner[1] / tie.p - 1.0) < edge_search::same_corner;
    };
    if (std::any_of(corners_.begin(), corners_.end(), is_same)) return false;
    corners_.push_back({tie.T, tie.p});
    return true;
  }

  /// The curves from `start` on. A node outside the bounds ends them only if it leads further out.
  std::vector<TieCurve> follow(Tie start) {
    const auto is_leaving = [&](const Tie& last, const Tie& tie) {
      return (tie.T < bounds_.T_min && tie.T < last.T) || (tie.T > bounds_.T_max && tie.T > last.T) ||
             (tie.p < bounds_.p_min && tie.p < last.p) || (tie.p > bounds_.p_max && tie.p > last.p);
    };
    std::vector<TieCurve> curves;
    for (int corner = 0; corner <= tracing::max_corners; ++corner) {
      TieCurve& curve = curves.emplace_back(trace(*solver_, start, true, is_leaving));
      if (curve.end != TieCurve::End::third_phase) break;
      const Tie& last = curve.nodes.back();
      curve.end = is_new_corner(last) ? TieCurve::End::lost : TieCurve::End::closed;
      const std::optional<Tie> next =
          curve.end == TieCurve::End::lost ? leave_corner(*solver_, last, last.bulk, curve.third) : std::nullopt;
      if (!next && curve.end == TieCurve::End::lost && is_at_limit_of_model(*model_, curve))
        curve.end = TieCurve::End::phase_ends;
      if (!next) break;
      start = *next;
    }
    if (const std::optional<mixture::CurveEnd> end = curves.back().early_end()) edge_.early_ends.push_back(*end);
    return curves;
  }

  void add_piece(Tie start) {
    std::vector<TieCurve> piece = follow(start);
    start.turn();
    const bool is_below_bounds = start.T < bounds_.T_min || start.p < bounds_.p_min;
    if (piece.back().end != TieCurve::End::closed && !is_below_bounds) {
      for (TieCurve& curve : follow(start)) {
        std::reverse(curve.nodes.begin(), curve.nodes.end());
        for (Tie& tie : curve.nodes) tie.turn();
        piece.insert(piece.begin(), std::move(curve));
      }
    }
    edge_.pieces.push_back(std::move(piece));
  }

  [[nodiscard]] LineSearch known_edges_at(double T) const {
    LineSearch search(*solver_, {true, T});
    for (const std::vector<TieCurve>& piece : edge_.pieces) search.cross(piece);
    return search;
  }

  void add_if_new(const Tie& start) {
    if (edge_.pieces.size() < edge_search::max_pieces && !known_edges_at(start.T).has(start)) add_piece(start);
  }

  /// Regions of two liquids that the edge does not reach are left out.
  void add_pieces_on_isotherm(double T) {
    LineSearch search = known_edges_at(T);
    const std::size_t known = search.found().size();
    search.scan(bounds_, *scales_);
    for (const Tie& tie : std::span(search.found()).subspan(known)) {
      const bool has_vapor = vapor_among(*model_, T, tie.p, std::array{tie.bulk, tie.incipient}).has_value();
      if (has_vapor && tie.tangent.size() > 0 && is_within(bounds_, T, tie.p)) add_if_new(tie);
    }
  }

  TieSolver* solver_;
  Evaluator* model_;
  const Scales* scales_;
  mixture::Bounds bounds_;
  std::vector<std::array<double, 2>> corners_;
  Edge edge_;
};

/// The edge, as far as it can matter on a `line` within the `bounds`.
inline Edge edge_near(TieSolver& solver, const Line& line, const Scales& scales, mixture::Bounds bounds) {
  using namespace edge_search;
  // The way from the thin gas to the line may lead outside the caller's bounds.
  const mixture::Bounds usual = completed({}, scales);
  bounds.T_max = std::max(bounds.T_max, usual.T_max);
  bounds.p_max = std::max(bounds.p_max, usual.p_max);
  const double lowest_T = lowest_traced_T * scales.mean_Tc(solver.feed.x);
  if (line.is_isotherm) {
    bounds.T_min = std::min(below_isotherm * line.value, lowest_T);
    bounds.p_min = lowest_traced_p * scales.lowest_pc();
  } else {
    bounds.T_min = std::min(bounds.T_min, lowest_T);
    bounds.p_min = std::min(below_isobar * line.value, thin_p * scales.lowest_pc());
    bounds.p_max = std::max(bounds.p_max, above_isobar * line.value);
  }
  return EdgeTracer(solver, scales, bounds).trace_all();
}

struct EdgesOnLine {
  std::vector<Tie> ties;  ///< By rising p or T
  std::string failure;    ///< As in `LineSearch`
};

/// All edges of the one-phase region of the `solver`'s feed on a `line`. The `bounds` must be completed.
inline EdgesOnLine edges_on_line(TieSolver& solver, const Line& line, const Scales& scales,
                                 const mixture::Bounds& bounds) {
  const Edge edge = edge_near(solver, line, scales, bounds);
  LineSearch search(solver, line);
  for (const std::vector<TieCurve>& piece : edge.pieces) search.cross(piece);
  search.scan(bounds, scales, edge.is_lost() ? edge_search::fine_scan : 1.0);
  std::vector<Tie> ties = search.found();
  std::erase_if(ties, [&](const Tie& tie) {
    return line.is_isotherm ? tie.p < bounds.p_min || tie.p > bounds.p_max
                            : tie.T < bounds.T_min || tie.T > bounds.T_max;
  });
  std::sort(ties.begin(), ties.end(), [&](const Tie& a, const Tie& b) { return line.place_of(a) < line.place_of(b); });
  return {std::move(ties), search.failure()};
}

}  // namespace binodal::detail::mix
