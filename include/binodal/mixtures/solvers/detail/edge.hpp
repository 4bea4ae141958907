// The edge of the one-phase region at a fixed composition. It starts from the dew point of the thin gas, and where a
// third phase appears it turns on to the curve of that phase.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/scales.hpp"
#include "binodal/mixtures/solvers/detail/stable_curve.hpp"

namespace binodal::detail::mix {

inline constexpr int max_corners = 12;
/// In ln p, the shortest way that is worth a new start.
inline constexpr double least_skip = 4.0;

/// A stable dew point of the thin gas near `T` in K, with its tangent towards higher pressures.
inline std::optional<Tie> thin_dew_point(TieSolver& solver, const Vector& z, const Scales& scales, double T) {
  for (int attempt = 0; attempt < 20; ++attempt, T *= 0.85) {
    // Some models of a heavy component have no liquid so cold.
    if (attempt == 12) T = 0.7 * scales.highest_Tc;
    Isobar isobar(*solver.model, T, 1e-3 * scales.lowest_pc);
    const std::optional<Trial> liquid = TangentPlane(isobar).first_liquid(z);
    if (!liquid) continue;
    // Too cold a start would underflow.
    if (liquid->height < -60.0 && attempt < 8) {
      T *= 1.6;
      continue;
    }
    Point gas{z, {}, {}, isobar.P * std::exp(liquid->height)};
    gas.scale_amounts();
    std::optional<Tie> tie = solver.solve(solver.unknowns_of(T, gas, liquid->point), solver.ln_T(), std::log(T), 40);
    if (tie && tie->packing_bulk < 0.05 && solver.is_stable(*tie)) return tie;
  }
  return std::nullopt;
}

/// The curves from `start` on, each of which begins at the corner where the last ends.
inline std::vector<TieCurve> follow_edge(TieSolver& solver, Tie start, const mixture::Bounds& bounds) {
  // A node outside counts only if it leads further out.
  const auto is_outside = [&](const Tie& last, const Tie& tie) {
    return (tie.T < bounds.T_min && tie.T < last.T) || (tie.T > bounds.T_max && tie.T > last.T) ||
           (tie.p < bounds.p_min && tie.p < last.p) || tie.p > bounds.p_max;
  };
  std::vector<TieCurve> curves;
  for (int corner = 0; corner <= max_corners; ++corner) {
    TieCurve& curve = curves.emplace_back(trace(solver, start, is_outside));
    if (curve.end != TieCurve::End::third_phase) break;
    const Tie& last = curve.nodes.back();
    Point bulk{last.z, {}, {}, last.rho_bulk};
    bulk.scale_amounts();
    const std::optional<Tie> next = leave_corner(solver, last.T, bulk, curve.third);
    if (!next) break;
    start = *next;
  }
  return curves;
}

struct Edge {
  std::vector<TieCurve> curves;  ///< From the thin gas on
  bool is_whole = false;         ///< Whether it was followed to the bounds, or to the end of a phase
};

inline Edge edge_of(TieSolver& solver, const Vector& z, const Scales& scales, const mixture::Bounds& bounds) {
  std::optional<Tie> start =
      thin_dew_point(solver, z, scales, 0.6 * std::inner_product(z.begin(), z.end(), scales.Tc.begin(), 0.0));
  if (!start) return {};
  // Far below the bounds, it skips to just below them along a line that is straight in 1 / T.
  if (const double rise = std::log(std::min(bounds.p_min, 1e-4 * scales.lowest_pc) / start->p); rise > least_skip) {
    const double share = (rise - 1.0) * start->T_slope() / start->p_slope;
    const std::optional<Tie> warmer =
        share > 0.0 && share < 0.5 ? thin_dew_point(solver, z, scales, start->T / (1.0 - share)) : std::nullopt;
    if (warmer && warmer->p < bounds.p_min) start = warmer;
  }
  Edge edge{follow_edge(solver, *start, bounds)};
  edge.is_whole = edge.curves.back().end <= TieCurve::End::spinodal;
  if (start->T < bounds.T_min || start->p < bounds.p_min) return edge;
  start->turn();
  for (TieCurve& curve : follow_edge(solver, *start, bounds)) {
    std::reverse(curve.nodes.begin(), curve.nodes.end());
    for (Tie& tie : curve.nodes) tie.turn();
    edge.curves.insert(edge.curves.begin(), std::move(curve));
  }
  return edge;
}

/// Calls `use(stretch, a, b)` for each pair of neighbouring nodes.
template <class Use>
void for_each_stretch(TieSolver& solver, const std::vector<TieCurve>& curves, const Use& use) {
  for (const TieCurve& curve : curves) {
    for (std::size_t k = 0; k + 1 < curve.nodes.size(); ++k)
      use(Stretch(solver, curve.nodes[k], curve.nodes[k + 1]), curve.nodes[k], curve.nodes[k + 1]);
  }
}

}  // namespace binodal::detail::mix
