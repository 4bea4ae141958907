// Bubble and dew points: the edges of the one-phase region, at which the bulk is stable. Edges between two liquids
// count.
#pragma once

#include <vector>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/detail/line_search.hpp"

namespace binodal {
namespace detail::mix {

inline std::vector<mixture::BoundaryPoint> boundary_points(const MixtureView& model, const mixture::Fractions& z,
                                                           bool is_isotherm, double value,
                                                           const mixture::Bounds& bounds) {
  const Feed feed(model, z);
  LineSearch search(*feed.model, feed.z, is_isotherm, value, bounds);
  std::vector<mixture::BoundaryPoint> points;
  for (const Tie& tie : search.find()) points.push_back(search.solver().point_of(tie));
  return points;
}

inline std::vector<mixture::BoundaryPoint> of_kind(bool is_bubble, std::vector<mixture::BoundaryPoint> points) {
  std::erase_if(points, [&](const mixture::BoundaryPoint& point) { return point.is_bubble != is_bubble; });
  return points;
}

}  // namespace detail::mix

namespace mixture {

/// All bubble and dew points of the mole fractions `z` at `T` in K, by rising p. There may be none.
inline std::vector<BoundaryPoint> boundary_points_at_T(const MixtureView& model, double T, const Fractions& z,
                                                       const Bounds& bounds = {}) {
  return detail::mix::boundary_points(model, z, true, T, bounds);
}

/// Likewise at `p` in Pa, by rising T.
inline std::vector<BoundaryPoint> boundary_points_at_p(const MixtureView& model, double p, const Fractions& z,
                                                       const Bounds& bounds = {}) {
  return detail::mix::boundary_points(model, z, false, p, bounds);
}

/// The bubble points among those at `T` in K.
inline std::vector<BoundaryPoint> bubble_points_at_T(const MixtureView& model, double T, const Fractions& z,
                                                     const Bounds& bounds = {}) {
  return detail::mix::of_kind(true, boundary_points_at_T(model, T, z, bounds));
}

/// The dew points among those at `T` in K.
inline std::vector<BoundaryPoint> dew_points_at_T(const MixtureView& model, double T, const Fractions& z,
                                                  const Bounds& bounds = {}) {
  return detail::mix::of_kind(false, boundary_points_at_T(model, T, z, bounds));
}

/// The bubble points among those at `p` in Pa.
inline std::vector<BoundaryPoint> bubble_points_at_p(const MixtureView& model, double p, const Fractions& z,
                                                     const Bounds& bounds = {}) {
  return detail::mix::of_kind(true, boundary_points_at_p(model, p, z, bounds));
}

/// The dew points among those at `p` in Pa.
inline std::vector<BoundaryPoint> dew_points_at_p(const MixtureView& model, double p, const Fractions& z,
                                                  const Bounds& bounds = {}) {
  return detail::mix::of_kind(false, boundary_points_at_p(model, p, z, bounds));
}

}  // namespace mixture
}  // namespace binodal
