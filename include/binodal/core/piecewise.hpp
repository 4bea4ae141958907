// What piecewise formulas need besides `select`: comparisons of series, which go by their values, and abs, min and max.
#pragma once

#include <type_traits>

#include "binodal/core/scalar.hpp"
#include "binodal/core/taylor.hpp"

namespace binodal {
namespace detail {

/// Two numbers of which one is a Taylor series, and the other a constant for it or the same kind of series.
template <class A, class B>
concept ComparableSeries =
    (is_taylor<A> && (std::same_as<A, B> || ConstantFor<B, A>)) || (is_taylor<B> && ConstantFor<A, B>);

}  // namespace detail

#define BINODAL_COMPARISON(sign)                              \
  template <class A, class B>                                 \
    requires detail::ComparableSeries<A, B>                   \
  BINODAL_INLINE auto operator sign(const A& a, const B& b) { \
    return value_of(a) sign value_of(b);                      \
  }
BINODAL_COMPARISON(<)
BINODAL_COMPARISON(<=)
BINODAL_COMPARISON(>)
BINODAL_COMPARISON(>=)
BINODAL_COMPARISON(==)
BINODAL_COMPARISON(!=)
#undef BINODAL_COMPARISON

/// The absolute value. At zero it has the derivatives of `x`.
template <class S, int N>
BINODAL_INLINE Taylor<S, N> abs(const Taylor<S, N>& x) {
  return select(x < 0.0, -x, x);
}

/// The smaller of two numbers of any types, or NaN if either is.
template <class A, class B>
  requires requires(const A& a, const B& b) { select(a < b, a * b, b); }
BINODAL_INLINE auto min(const A& a, const B& b) {
  return select(a <= b, a, select(b < a, b, a + b));
}

/// The greater of two numbers of any types, or NaN if either is.
template <class A, class B>
  requires requires(const A& a, const B& b) { select(a < b, a * b, b); }
BINODAL_INLINE auto max(const A& a, const B& b) {
  return select(a >= b, a, select(b > a, b, a + b));
}

}  // namespace binodal
