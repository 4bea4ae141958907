// A bracketed root, for any real type, by the method of R. P. Brent, Algorithms for Minimization without Derivatives
// (1973), chapter 4. Boost.Math has such a search, but its header would make binodal.hpp a fifth dearer to compile.
#pragma once

#include <limits>
#include <type_traits>

#include "binodal/core/error.hpp"
#include "binodal/core/scalar.hpp"
#include "binodal/numerics/detail/function_view.hpp"

namespace binodal::detail {

/// Two arguments of a function, in either order, with its values there.
template <RealNumber Real>
struct Bracket {
  Real a, b, f_a, f_b;
};

/// A multiple root takes three steps for each binary digit. The rest is for a root much smaller than its bracket.
inline constexpr int root_steps_per_digit = 12;
/// An interpolated step goes at most this share of the way to the other end.
inline constexpr double longest_root_step = 0.75;

template <RealNumber Real>
struct RootGuess {
  Real x, f;
};

/// The step from `best` to f = 0 on the parabola x(f) through all three, or on the line through the first two where
/// the last two are one point. Only ratios of the values enter, so their size does not matter.
template <RealNumber Real>
Real interpolated_step(const RootGuess<Real>& best, const RootGuess<Real>& earlier, const RootGuess<Real>& other) {
  Real to_earlier = best.f / (best.f - earlier.f) * (earlier.x - best.x);
  if (earlier.x == other.x || earlier.f == other.f) return to_earlier;
  const Real to_other = best.f / (best.f - other.f) * (other.x - best.x);
  return to_earlier + earlier.f / (earlier.f - other.f) * (to_other - to_earlier);
}

/// The root of `f` in a bracket over which it changes sign, to within `absolute` or rounding. `what` names the root.
template <RealNumber Real>
Real find_root(std::type_identity_t<FunctionView<Real>> f, Bracket<Real> bracket, const char* what,
               const std::type_identity_t<Real>& absolute = Real(0)) {
  if (bracket.f_a == 0) return bracket.a;
  if (bracket.f_b == 0) return bracket.b;
  const bool changes_sign = (bracket.f_a < 0 && bracket.f_b > 0) || (bracket.f_a > 0 && bracket.f_b < 0);
  if (!changes_sign || !math::is_finite(Real(bracket.f_a - bracket.f_b))) {
    fail(ErrorCode::no_convergence, {"could not bracket ", what});
  }
  // The root is always between `best` and `other`.
  RootGuess<Real> best{bracket.b, bracket.f_b};
  RootGuess<Real> other{bracket.a, bracket.f_a};
  RootGuess<Real> earlier = other;
  Real last_step = math::abs(Real(best.x - other.x));
  Real step_before = last_step;
  for (int count = 0; count < root_steps_per_digit * std::numeric_limits<Real>::digits; ++count) {
    if (math::abs(other.f) < math::abs(best.f)) {
      earlier = best;
      best = other;
      other = earlier;
    }
    const Real width = other.x - best.x;
    const Real shortest = absolute / 2 + epsilon<Real>() * math::abs(best.x);
    if (best.f == 0 || math::abs(width) <= 2 * shortest) return best.x;

    const bool is_progressing = step_before >= shortest && math::abs(best.f) < math::abs(earlier.f);
    Real step = is_progressing ? interpolated_step(best, earlier, other) : width;
    const bool is_safe = step / width >= 0 && step / width < longest_root_step && 2 * math::abs(step) < step_before;
    if (!is_safe) step = width / 2;
    step_before = is_safe ? last_step : math::abs(step);
    last_step = math::abs(step);
    if (last_step < shortest) step = width > 0 ? shortest : Real(-shortest);

    earlier = best;
    best.x += step;
    best.f = f(best.x);
    if (!math::is_finite(best.f)) fail(ErrorCode::no_convergence, {"the model has no finite value next to ", what});
    if ((best.f < 0) == (other.f < 0)) {
      other = earlier;
      last_step = step_before = math::abs(step);
    }
  }
  fail(ErrorCode::no_convergence, {"the search for ", what, " did not converge"});
}

/// The same, from the two ends alone.
template <RealNumber Real>
Real find_root(std::type_identity_t<FunctionView<Real>> f, const Real& a, const Real& b, const char* what,
               const std::type_identity_t<Real>& absolute = Real(0)) {
  return find_root<Real>(f, {a, b, f(a), f(b)}, what, absolute);
}

}  // namespace binodal::detail
