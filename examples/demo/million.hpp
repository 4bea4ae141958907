// The part of the demo that is timed, and so compiled with full optimisation.
#pragma once

#include <binodal/models/shokouhi_parsafar.hpp>

namespace binodal::examples {

/// Prints how long a million densities of `argon` take on SIMD lanes.
void solve_a_million(const ShokouhiParsafar& argon);

}  // namespace binodal::examples
