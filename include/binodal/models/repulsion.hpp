// Hard-body repulsions, as functions of b rho, where b is the second virial coefficient of the repulsion alone.
#pragma once

#include <cmath>

#include "binodal/core/concepts.hpp"

namespace binodal {

/// Z = 1 / (1 - b rho)
struct VanDerWaalsRepulsion {
  static constexpr double limit = 1.0;  ///< b rho lies below this.

  /// Its residual Helmholtz energy over RT.
  static auto helmholtz(const auto& b_rho) {
    using std::log1p;
    return -log1p(-b_rho);
  }
  static auto compressibility(const auto& b_rho) { return 1.0 / (1.0 - b_rho); }
};

/// Z = (1 + y + y^2 - y^3) / (1 - y)^3 with y = b rho / 4.
/// N. F. Carnahan and K. E. Starling, J. Chem. Phys. 51 (1969) 635.
struct CarnahanStarlingRepulsion {
  static constexpr double limit = 4.0;  ///< b rho lies below this.

  /// Its residual Helmholtz energy over RT.
  static auto helmholtz(const auto& b_rho) {
    const auto ratio = b_rho / (4.0 - b_rho);
    return ratio * (4.0 + ratio);
  }
  static auto compressibility(const auto& b_rho) {
    const auto ratio = b_rho / (4.0 - b_rho);
    return 1.0 + ratio * (4.0 + ratio * (6.0 + 2.0 * ratio));
  }
};

}  // namespace binodal
