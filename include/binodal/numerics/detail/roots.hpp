// A bracketed root, for any real type, by the TOMS 748 algorithm of Boost.Math.
#pragma once

#include <boost/math/tools/toms748_solve.hpp>
#include <cstdint>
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
inline constexpr std::uintmax_t root_steps_per_digit = 12;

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
  if (bracket.b < bracket.a) bracket = {bracket.b, bracket.a, bracket.f_b, bracket.f_a};
  // Boost returns the last bracket without its values, so they are kept here.
  const auto narrow = [&](const Real& x) {
    Real value = f(x);
    if (!math::is_finite(value)) fail(ErrorCode::no_convergence, {"the model has no finite value next to ", what});
    if ((value < 0) == (bracket.f_a < 0)) {
      bracket = {x, bracket.b, value, bracket.f_b};
    } else {
      bracket = {bracket.a, x, bracket.f_a, value};
    }
    return value;
  };
  // Boost keeps each point two roundings from either end, so it cannot narrow a bracket of less than four.
  const auto is_tight = [&](const Real& a, const Real& b) {
    return b - a <= absolute + 4 * epsilon<Real>() * math::max(math::abs(a), math::abs(b));
  };
  if (!is_tight(bracket.a, bracket.b)) {
    const Bracket<Real> start = bracket;
    std::uintmax_t steps = root_steps_per_digit * std::numeric_limits<Real>::digits;
    const auto [a, b] =
        boost::math::tools::toms748_solve(narrow, start.a, start.b, start.f_a, start.f_b, is_tight, steps);
    if (!is_tight(a, b)) fail(ErrorCode::no_convergence, {"the search for ", what, " did not converge"});
  }
  return math::abs(bracket.f_a) < math::abs(bracket.f_b) ? bracket.a : bracket.b;
}

/// The same, from the two ends alone.
template <RealNumber Real>
Real find_root(std::type_identity_t<FunctionView<Real>> f, const Real& a, const Real& b, const char* what,
               const std::type_identity_t<Real>& absolute = Real(0)) {
  return find_root<Real>(f, {a, b, f(a), f(b)}, what, absolute);
}

}  // namespace binodal::detail
