// How a `Fluid` gets the states of its phase boundary.
#pragma once

#include <cstdint>

#include "binodal/core/valid_range.hpp"
#include "binodal/solvers/saturation_curve.hpp"

namespace binodal {

/// What a `Fluid` does ahead of its flashes. The states agree to the accuracy of the curve.
enum class Preparation : std::uint8_t {
  curve,  ///< Builds the `SaturationCurve`, which pays from some hundred flashes on.
  none,   ///< Leaves each flash to solve for the coexisting phases.
};

}  // namespace binodal
