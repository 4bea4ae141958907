// Newton's method kept inside a bracket. Boost.Math's version needs a value at every point and finite ends; here a
// point may be undefined, and the upper end infinite.
#pragma once

#include <cmath>
#include <optional>

namespace binodal::detail {

/// What an increasing function says at a point.
struct NewtonAdvice {
  bool is_too_high;
  double step;           ///< NaN asks for bisection.
  bool is_last = false;  ///< Whether this step is known to end on the root.
};

/// The root between `low` and `high`, both not negative, to the relative `tolerance`. Empty if the root is at or beyond
/// an end, or if the function jumps over it.
template <class Advise>
std::optional<double> guarded_newton(const Advise& advise, double x, double low, double high, double tolerance) {
  double last_step = HUGE_VAL;
  bool has_low = false;
  bool has_high = false;
  for (int count = 0; count < 300; ++count) {
    const NewtonAdvice advice = advise(x);
    if (advice.is_last || std::abs(advice.step) <= tolerance * x) return x + advice.step;
    (advice.is_too_high ? high : low) = x;
    (advice.is_too_high ? has_high : has_low) = std::isfinite(advice.step);
    if (high - low <= 4e-16 * x) return has_low && has_high ? std::optional(x) : std::nullopt;
    double next = x + advice.step;
    const bool is_slow = has_low && has_high && std::abs(advice.step) > 0.7 * last_step;
    if (std::isinf(high)) {
      if (!(next > low && next < 4.0 * x)) next = 4.0 * x;
    } else if (!(next > low && next < high) || is_slow) {
      next = 0.5 * (low + high);
    }
    last_step = std::abs(next - x);
    x = next;
  }
  return std::nullopt;
}

}  // namespace binodal::detail
