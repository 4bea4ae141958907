// The range that a model's authors vouch for. Solvers answer outside it too; these functions let a caller tell.
#pragma once

#include <iosfwd>

#include "binodal/core/concepts.hpp"

namespace binodal {

/// An input this close to the end of a range or of a curve, as a share of it, counts as that end rounded for print.
inline constexpr double input_rounding = 1e-6;

/// The temperatures and pressures that a model is vouched for.
struct ValidRange {
  double T_min = 0.0;               ///< K
  double T_max = detail::infinity;  ///< K
  double p_max = detail::infinity;  ///< Pa

  /// Whether `T` in K and `p` in Pa are inside.
  [[nodiscard]] bool contains(double T, double p = 0.0) const { return T >= T_min && T <= T_max && p <= p_max; }

  /// The same, within `input_rounding`.
  [[nodiscard]] bool nearly_contains(double T, double p = 0.0) const {
    constexpr double wider = 1.0 + input_rounding;
    return T * wider >= T_min && T <= T_max * wider && p <= p_max * wider;
  }

  friend bool operator==(const ValidRange&, const ValidRange&) = default;
};

/// A model's own `valid_range()`, or else no limits.
template <EquationOfState Model>
ValidRange valid_range(const Model& model) {
  return detail::valid_range_or(model, ValidRange());
}

/// Prints the limits with their units.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const ValidRange& range) {
  return out << "T = " << range.T_min << " to " << range.T_max << " K, p up to " << range.p_max << " Pa";
}

}  // namespace binodal
