// Newton's method kept inside a bracket. Boost.Math's version needs a value at every point and finite ends; here a
// point may be undefined, and the upper end infinite.
#pragma once

#include <optional>

#include "binodal/core/scalar.hpp"

namespace binodal::detail {

/// What an increasing function says at a point.
template <RealNumber Real = double>
struct NewtonStep {
  bool is_too_high;
  Real step;             ///< NaN asks for bisection.
  bool is_last = false;  ///< Whether this step is known to end on the root.
};

/// Enough to bisect the whole range of a double's digits several times.
inline constexpr int max_newton_steps = 300;
/// Inside a bracket, a step that is not shorter than this share of the last gives way to bisection.
inline constexpr double slow_newton = 0.7;
/// Without an upper end, a step goes at most to this many times the present point.
inline constexpr int newton_growth = 4;

/// The root between `low` and `high`, both not negative, to the relative `tolerance`. Empty if the root is at or beyond
/// an end, if the function jumps over it, or if it has no step at more than `max_misses` points.
template <class StepFrom, RealNumber Real>
std::optional<Real> guarded_newton(const StepFrom& step_from, Real x, Real low, Real high, const Real& tolerance,
                                   int max_misses = max_newton_steps) {
  Real last_step = infinity;
  bool has_low = false;
  bool has_high = false;
  for (int count = 0; count < max_newton_steps; ++count) {
    const NewtonStep<Real> found = step_from(x);
    if (found.is_last || math::abs(found.step) <= tolerance * x) return Real(x + found.step);
    if (!math::is_finite(found.step) && max_misses-- == 0) break;
    (found.is_too_high ? high : low) = x;
    (found.is_too_high ? has_high : has_low) = math::is_finite(found.step);
    if (high - low <= 2 * epsilon<Real>() * x) return has_low && has_high ? std::optional(x) : std::nullopt;
    Real next = x + found.step;
    const bool is_slow = has_low && has_high && math::abs(found.step) > slow_newton * last_step;
    if (!math::is_finite(high)) {
      if (!(next > low && next < newton_growth * x)) next = newton_growth * x;
    } else if (!(next > low && next < high) || is_slow) {
      next = (low + high) / 2;
    }
    last_step = math::abs(Real(next - x));
    x = next;
  }
  return std::nullopt;
}

}  // namespace binodal::detail
