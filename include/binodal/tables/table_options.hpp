// What a `FluidTable` is built for.
#pragma once

#include <cstddef>
#include <functional>

namespace binodal {

/// The range, the tolerance and the limits of a table.
struct FluidTableOptions {
  double T_min = 0.0;                              ///< K
  double T_max = 0.0;                              ///< K
  double p_min = 0.0;                              ///< Pa
  double p_max = 0.0;                              ///< Pa
  double tolerance = 1e-6;                         ///< Relative; from 1e-9 to 1e-2
  std::size_t max_bytes = std::size_t{64} << 20U;  ///< A table that would need more memory is refused.
  double transport_tolerance = 1e-4;  ///< Relative, for a table with transport properties; from 1e-6 to 1e-2
  /// If set, it is called between the cells while the table is built. What it throws ends the building.
  std::function<void()> checkpoint = {};
};

}  // namespace binodal
