// Tells a printed figure from a computed one, for solvers that otherwise hold their ends to the last bit.
#pragma once

#include <cmath>

#include "binodal/core/valid_range.hpp"

namespace binodal::detail {

/// Whether `typed` has at most twelve digits, and `exact` rounds to them within `input_rounding`.
inline bool is_rounding_of(double typed, double exact) {
  constexpr int most_digits = 12;
  constexpr double conversion_error = 1e-15;
  const double gap = std::abs(typed - exact);
  if (!(gap <= input_rounding * exact)) return false;
  double place = std::pow(10.0, std::floor(std::log10(typed)));
  for (int digits = 1; digits <= most_digits; ++digits, place /= 10.0) {
    const double count = typed / place;
    if (std::abs(count - std::round(count)) <= conversion_error * count) return gap <= 0.5 * place;
  }
  return false;
}

}  // namespace binodal::detail
