// Exact derivatives through a root that a model solves for inside its formula.
#pragma once

#include "binodal/core/detail/jet.hpp"
#include "binodal/core/taylor.hpp"

namespace binodal {
namespace detail {

template <class T>
inline constexpr int total_order = 0;
template <class S, int N>
inline constexpr int total_order<Taylor<S, N>> = N + total_order<S>;

/// Whether a series that is exact below the order `exact` has further coefficients.
template <class Series>
BINODAL_INLINE bool reaches_order([[maybe_unused]] const Series& x, int exact) {
  if constexpr (requires { x.total_order(); }) {
    // A jet takes on its orders in the first step.
    return exact == 1 || exact <= x.total_order();
  } else if constexpr (rank<Series> > rank<Jet<double>>) {
    // An inner derivative's series, over a number whose orders may be chosen at run time.
    return exact <= Series::order || reaches_order(x[0], exact - Series::order);
  } else {
    return exact <= total_order<Series>;
  }
}

}  // namespace detail

/// Turns a `root` converged in plain numbers into a `Series` with every derivative exact. `newton_step(x)` returns
/// f(x) / f'(x) in series arithmetic; each step doubles the number of exact orders.
template <class Series, std::invocable<const Series&> Step>
BINODAL_INLINE Series with_derivatives(const detail::ScalarOf<Series>& root, const Step& newton_step) {
  auto x = detail::constant_series<Series>(root);
  for (int exact = 1; detail::reaches_order(x, exact); exact *= 2) x = x - newton_step(x);
  return x;
}

}  // namespace binodal
