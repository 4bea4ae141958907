// Newton's method kept inside a bracket. Boost.Math's version needs a value at every point and finite ends; here a
// point may be undefined, and the upper end infinite.
#pragma once

#include <optional>

#include "binodal/core/scalar.hpp"

namespace binodal::detail {

/// What an increasing function says at a point.
template <RealNumber Real = double>
struct NewtonAdvice {
  bool is_too_high;
  Real step;             ///< NaN asks for bisection.
  bool is_last = false;  ///< Whether this step is known to end on the root.
};

/// The root between `low` and `high`, both not negative, to the relative `tolerance`. Empty if the root is at or beyond
/// an end, or if the function jumps over it.
template <class Advise, RealNumber Real>
std::optional<Real> guarded_newton(const Advise& advise, Real x, Real low, Real high, const Real& tolerance) {
  Real last_step = infinity;
  bool has_low = false;
  bool has_high = false;
  for (int count = 0; count < 300; ++count) {
    const NewtonAdvice<Real> advice = advise(x);
    if (advice.is_last || math::abs(advice.step) <= tolerance * x) return Real(x + advice.step);
    (advice.is_too_high ? high : low) = x;
    (advice.is_too_high ? has_high : has_low) = math::is_finite(advice.step);
    if (high - low <= 2 * epsilon<Real>() * x) return has_low && has_high ? std::optional(x) : std::nullopt;
    Real next = x + advice.step;
    const bool is_slow = has_low && has_high && math::abs(advice.step) > 0.7 * last_step;
    if (!math::is_finite(high)) {
      if (!(next > low && next < 4 * x)) next = 4 * x;
    } else if (!(next > low && next < high) || is_slow) {
      next = (low + high) / 2;
    }
    last_step = math::abs(Real(next - x));
    x = next;
  }
  return std::nullopt;
}

}  // namespace binodal::detail
