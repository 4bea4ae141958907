// What piecewise formulas need besides `select`: comparisons of series, which go by their values, and the functions
// that have branches.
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

namespace detail {

/// Two numbers of which at least one carries derivatives.
template <class A, class B>
concept SeriesPair = (rank<A> > 0 || rank<B> > 0) && requires(const A& a, const B& b) { a + b; };

}  // namespace detail

/// sqrt(a^2 + b^2), without overflow.
template <class A, class B>
  requires detail::SeriesPair<A, B>
auto hypot(const A& a, const B& b) {
  using Number = decltype(a + b);
  const Number first = abs(Number(a));
  const Number second = abs(Number(b));
  const Number larger = select(first < second, second, first);
  const Number ratio = select(first < second, first, second) / select(larger == 0.0, Number(1.0), larger);
  return Number(larger * sqrt(1.0 + ratio * ratio));
}

/// The angle of the point (`x`, `y`), from -pi to pi.
template <class A, class B>
  requires detail::SeriesPair<A, B>
auto atan2(const A& y, const B& x) {
  using Number = decltype(y + x);
  using Real = detail::ScalarOf<Number>;
  const Number rise(y);
  const Number run(x);
  const Real pi(detail::math::pi<detail::ElementOf<Real>>());
  const Number half_turn = select(rise < 0.0, Number(Real(-pi)), Number(pi));
  const auto is_steep = abs(run) < abs(rise);
  const Number larger = select(is_steep, rise, run);
  const Number angle = atan(select(is_steep, run, rise) / select(larger == 0.0, Number(1.0), larger));
  return select(is_steep, Number(0.5 * half_turn - angle), select(run < 0.0, Number(angle + half_turn), angle));
}

namespace detail {

// So that a model may call them unqualified on the numbers of this namespace.
using binodal::atan2;
using binodal::hypot;

}  // namespace detail
}  // namespace binodal
