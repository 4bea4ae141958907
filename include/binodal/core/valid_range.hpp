// The range that a model's authors vouch for. Solvers answer outside it too; these functions let a caller tell.
#pragma once

#include <limits>

#include "binodal/core/concepts.hpp"

namespace binodal {

struct ValidRange {
  double T_min = 0.0;                                      ///< K
  double T_max = std::numeric_limits<double>::infinity();  ///< K
  double p_max = std::numeric_limits<double>::infinity();  ///< Pa

  /// Whether `T` in K and `p` in Pa are inside.
  [[nodiscard]] bool contains(double T, double p = 0.0) const { return T >= T_min && T <= T_max && p <= p_max; }

  friend bool operator==(const ValidRange&, const ValidRange&) = default;
};

/// A model's own `valid_range()`, or else no limits.
template <EquationOfState Model>
ValidRange valid_range([[maybe_unused]] const Model& model) {
  if constexpr (requires { model.valid_range(); }) {
    return model.valid_range();
  } else {
    return {};
  }
}

}  // namespace binodal
