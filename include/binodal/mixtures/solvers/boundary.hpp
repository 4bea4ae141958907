// Bubble and dew points: the edges of the one-phase region, at which the bulk is stable. Edges between two liquids
// count, and say what they are.
#pragma once

#include <vector>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/properties.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal::mixture {

/// All bubble and dew points of the mole fractions `z` at `T` in K, by rising p. There may be none.
std::vector<BoundaryPoint> boundary_points_at_T(const MixtureView& model, double T, const Fractions& z,
                                                const Bounds& bounds = {});

/// Likewise at `p` in Pa, by rising T.
std::vector<BoundaryPoint> boundary_points_at_p(const MixtureView& model, double p, const Fractions& z,
                                                const Bounds& bounds = {});

/// The bubble points among those at `T` in K.
std::vector<BoundaryPoint> bubble_points_at_T(const MixtureView& model, double T, const Fractions& z,
                                              const Bounds& bounds = {});

/// The dew points among those at `T` in K.
std::vector<BoundaryPoint> dew_points_at_T(const MixtureView& model, double T, const Fractions& z,
                                           const Bounds& bounds = {});

/// The bubble points among those at `p` in Pa.
std::vector<BoundaryPoint> bubble_points_at_p(const MixtureView& model, double p, const Fractions& z,
                                              const Bounds& bounds = {});

/// The dew points among those at `p` in Pa.
std::vector<BoundaryPoint> dew_points_at_p(const MixtureView& model, double p, const Fractions& z,
                                           const Bounds& bounds = {});

}  // namespace binodal::mixture

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/boundary_definition.hpp"
#endif
