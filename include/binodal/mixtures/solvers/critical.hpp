// The critical points of a mixture.
#pragma once

#include <vector>

#include "binodal/core/states.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal::mixture {

/// All stable critical points of the mole fractions `z` within the `bounds`, by rising T. There may be none.
std::vector<StatePoint<double>> critical_points(const MixtureView& model, const Fractions& z,
                                                const Bounds& bounds = {});

}  // namespace binodal::mixture

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/critical_definition.hpp"
#endif
