// The phase envelope of a given composition.
#pragma once

#include <cstddef>
#include <vector>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/critical.hpp"
#include "binodal/mixtures/solvers/properties.hpp"
#include "binodal/mixtures/states.hpp"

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
  /// The places in `points` at which a new piece starts: after a part outside the bounds, or after an early end.
  std::vector<std::size_t> breaks = {};
  std::vector<CurveEnd> early_ends = {};  ///< Where a piece ends within the bounds, and why
  std::vector<Notice> notices = {};       ///< Those of its points, and one for each early end
};

/// The envelope of the mole fractions `z` within the `bounds`. Every point of it is stable.
Envelope envelope(const MixtureView& model, const Fractions& z, const Bounds& bounds = {});

}  // namespace binodal::mixture

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/envelope_definition.hpp"
#endif
