// The definitions for boundary.hpp.
#pragma once

#include <optional>
#include <vector>

#include "binodal/mixtures/solvers/boundary.hpp"
#include "binodal/mixtures/solvers/detail/edge.hpp"

namespace binodal {
namespace detail::mix {

/// Those of one kind if `is_bubble` is given. A search that was not whole says so, and never finds that there is none.
inline std::vector<mixture::BoundaryPoint> boundary_points(const MixtureView& model, const mixture::Fractions& z,
                                                           const Line& line, const mixture::Bounds& bounds,
                                                           std::optional<bool> is_bubble = std::nullopt) {
  const Feed feed(model, z);
  line.check();
  const Scales scales = scales_of(*feed.model, bounds, line.is_isotherm ? line.value : 0.0);
  TieSolver solver(*feed.model, feed.z);
  const EdgesOnLine edges = edges_on_line(solver, line, scales, completed(bounds, scales));
  std::vector<mixture::BoundaryPoint> points;
  for (const Tie& tie : edges.ties) {
    mixture::BoundaryPoint point = boundary_point_of(*feed.model, tie);
    if (!edges.failure.empty())
      point.notices.push_back({NoticeCode::incomplete_curve, "there may be further points: " + edges.failure});
    if (is_bubble.value_or(point.is_bubble) == point.is_bubble) points.push_back(std::move(point));
  }
  if (points.empty() && !edges.failure.empty()) fail(ErrorCode::no_convergence, {edges.failure});
  return points;
}

}  // namespace detail::mix

namespace mixture {

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that compiles them.

BINODAL_DEFINE std::vector<BoundaryPoint> boundary_points_at_T(const MixtureView& model, double T, const Fractions& z,
                                                               const Bounds& bounds) {
  return detail::mix::boundary_points(model, z, {.is_isotherm = true, .value = T}, bounds);
}

BINODAL_DEFINE std::vector<BoundaryPoint> boundary_points_at_p(const MixtureView& model, double p, const Fractions& z,
                                                               const Bounds& bounds) {
  return detail::mix::boundary_points(model, z, {.is_isotherm = false, .value = p}, bounds);
}

BINODAL_DEFINE std::vector<BoundaryPoint> bubble_points_at_T(const MixtureView& model, double T, const Fractions& z,
                                                             const Bounds& bounds) {
  return detail::mix::boundary_points(model, z, {.is_isotherm = true, .value = T}, bounds, true);
}

BINODAL_DEFINE std::vector<BoundaryPoint> bubble_points_at_p(const MixtureView& model, double p, const Fractions& z,
                                                             const Bounds& bounds) {
  return detail::mix::boundary_points(model, z, {.is_isotherm = false, .value = p}, bounds, true);
}

BINODAL_DEFINE std::vector<BoundaryPoint> dew_points_at_T(const MixtureView& model, double T, const Fractions& z,
                                                          const Bounds& bounds) {
  return detail::mix::boundary_points(model, z, {.is_isotherm = true, .value = T}, bounds, false);
}

BINODAL_DEFINE std::vector<BoundaryPoint> dew_points_at_p(const MixtureView& model, double p, const Fractions& z,
                                                          const Bounds& bounds) {
  return detail::mix::boundary_points(model, z, {.is_isotherm = false, .value = p}, bounds, false);
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace mixture
}  // namespace binodal
