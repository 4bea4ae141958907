// The definition for roots.hpp.
#pragma once

#include <boost/math/tools/toms748_solve.hpp>
#include <cstdint>
#include <limits>

#include "binodal/numerics/detail/roots.hpp"

namespace binodal::detail {

/// The method at least halves its bracket every four steps, which leaves room for three times the digits.
inline constexpr std::uintmax_t root_steps_per_digit = 12;

template <RealNumber Real>
Real find_root(std::type_identity_t<FunctionView<Real>> f, Bracket<Real> bracket, const char* what,
               const std::type_identity_t<Real>& absolute) {
  if (bracket.f_a == 0) return bracket.a;
  if (bracket.f_b == 0) return bracket.b;
  if (bracket.b < bracket.a) bracket = {bracket.b, bracket.a, bracket.f_b, bracket.f_a};
  const bool changes_sign = (bracket.f_a < 0 && bracket.f_b > 0) || (bracket.f_a > 0 && bracket.f_b < 0);
  if (!changes_sign || !math::is_finite(Real(bracket.f_a - bracket.f_b))) {
    fail(ErrorCode::no_convergence, {"could not bracket ", what});
  }
  const auto checked = [&](const Real& x) {
    Real value = f(x);
    if (!math::is_finite(value)) fail(ErrorCode::no_convergence, {"the model has no finite value next to ", what});
    return value;
  };
  const auto close = [&](const Real& a, const Real& b) {
    return b - a <= absolute + 2 * epsilon<Real>() * math::max(math::abs(a), math::abs(b));
  };
  if (close(bracket.a, bracket.b)) return math::abs(bracket.f_a) < math::abs(bracket.f_b) ? bracket.a : bracket.b;
  std::uintmax_t steps = root_steps_per_digit * std::numeric_limits<Real>::digits;
  // Boost's guard against a bracket of a few roundings holds for positive arguments only, and with negative ones it
  // can evaluate one point for ever. So those are mirrored.
  const int side = bracket.a + bracket.b < 0 ? -1 : 1;
  if (side < 0) bracket = {Real(-bracket.b), Real(-bracket.a), bracket.f_b, bracket.f_a};
  const auto [a, b] = boost::math::tools::toms748_solve([&](const Real& x) { return checked(Real(side * x)); },
                                                        bracket.a, bracket.b, bracket.f_a, bracket.f_b, close, steps);
  if (!close(a, b)) fail(ErrorCode::no_convergence, {"the search for ", what, " did not converge"});
  return side * (a + (b - a) / 2);
}

}  // namespace binodal::detail
