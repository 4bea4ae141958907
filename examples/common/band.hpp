// The band around a line whose points are uncertain.
#pragma once

#include <array>
#include <vector>

#include "plot.hpp"

namespace binodal::examples {

/// The outlines of the band around the `series`, with a point that is not finite after each. The band reaches out
/// square to the line, since a shift along the line does not move it.
std::vector<std::array<double, 2>> band_of(const Series& series, const Panel& panel);

}  // namespace binodal::examples
