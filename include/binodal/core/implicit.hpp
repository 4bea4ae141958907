// Exact derivatives through a root that a model solves for inside its formula.
#pragma once

#include "binodal/core/laurent.hpp"
#include "binodal/core/taylor.hpp"

namespace binodal {
namespace detail {

template <class T>
inline constexpr int total_order = 0;
template <class S, int N>
inline constexpr int total_order<Taylor<S, N>> = N + total_order<S>;
template <class S, int N>
inline constexpr int total_order<Laurent<S, N>> = N + total_order<S>;

}  // namespace detail

/// Turns a `root` converged in plain numbers into a `Series` with every derivative exact. `newton_step(x)` returns
/// f(x) / f'(x) in series arithmetic; each step doubles the number of exact orders.
template <class Series, std::invocable<const Series&> Step>
BINODAL_INLINE Series with_derivatives(const detail::ScalarOf<Series>& root, const Step& newton_step) {
  Series x(root);
  for (int exact = 1; exact <= detail::total_order<Series>; exact *= 2) x = x - newton_step(x);
  return x;
}

}  // namespace binodal
