// A result with its standard error.
#pragma once

#include <iosfwd>

namespace binodal {

/// The share of fits whose interval holds the truth, unless another is asked for.
inline constexpr double usual_confidence = 0.95;

/// A result of a fitted model. All members have its unit.
struct Uncertain {
  double value;           ///< What the fitted model gives.
  double standard_error;  ///< Infinite if it rests on a parameter that the data say nothing about
  double low, high;       ///< The confidence interval

  /// With an interval of `factor` standard errors to each side.
  static Uncertain of(double value, double error, double factor) {
    return {value, error, value - factor * error, value + factor * error};
  }
};

/// Prints the value and its standard error.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Uncertain& result) {
  return out << result.value << ", standard error " << result.standard_error;
}

}  // namespace binodal
