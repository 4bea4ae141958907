// Truncated Taylor series as a number: arithmetic on it carries exact derivatives. Series nest, which gives mixed
// derivatives, and the coefficients may be any real number or SIMD lanes.
//
// A pressure needs only a derivative, and the compiler then drops the work for the value. So that a state outside the
// model is still noticed, operations keep this rule: where the value is NaN, so is the first derivative.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <type_traits>

#include "binodal/core/detail/compiler.hpp"
#include "binodal/core/scalar.hpp"

namespace binodal {

template <class S, int N>
class Taylor;

namespace detail {

// In mixed arithmetic the operand of lower rank is a constant. A series of order zero is a wrapped plain number.
template <class T>
inline constexpr int rank = 0;
template <class S, int N>
inline constexpr int rank<Taylor<S, N>> = N == 0 ? rank<S> + 1 : rank<S> + 2;

template <class T>
inline constexpr bool is_taylor = false;
template <class S, int N>
inline constexpr bool is_taylor<Taylor<S, N>> = true;

template <class T>
struct Innermost {
  using type = T;
};
template <class S, int N>
struct Innermost<Taylor<S, N>> : Innermost<S> {};

/// The plain number at the bottom of a nested series.
template <class T>
using ScalarOf = typename Innermost<T>::type;

template <class C, class Series>
concept ConstantFor =
    (rank<C> < rank<Series>) && (std::is_arithmetic_v<C> || std::same_as<ScalarOf<C>, ScalarOf<Series>>);

template <class C>
BINODAL_INLINE const C& unwrap(const C& constant) {
  return constant;  // NOLINT(bugprone-return-const-ref-from-parameter): used within one expression.
}
template <class S>
BINODAL_INLINE const S& unwrap(const Taylor<S, 0>& constant) {
  return constant[0];
}

// A variable's series ends in zeros, and IEEE rules forbid the compiler to drop 0 * x or x + 0 by itself.
template <class S>
BINODAL_INLINE bool is_known_zero([[maybe_unused]] const S& x) {
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(BINODAL_QUICK_BUILD)
  if constexpr (std::same_as<S, double>) {
    return __builtin_constant_p(x) && x == 0.0;
  } else if constexpr (rank<S> == 0 && MachineNumber<S>) {
    return x.is_known_zero();
  } else if constexpr (is_taylor<S> && MachineNumber<ScalarOf<S>>) {
    bool is_zero = true;
    BINODAL_UNROLL
    for (int k = 0; k <= S::order; ++k) is_zero = is_zero && is_known_zero(x[k]);
    return is_zero;
  }
#endif
  return false;
}

/// A coefficient past the value times any factor. A value or a model's constant that is zero is never dropped in this
/// way, since its product with NaN is NaN.
template <class S, class C>
BINODAL_INLINE S times(const S& derivative, const C& factor) {
  if (is_known_zero(derivative)) return S(0);
  return derivative * factor;
}

/// The product of coefficient `i` of `a` and coefficient `j` of `b`.
template <class S, int N>
BINODAL_INLINE S product_term(const Taylor<S, N>& a, int i, const Taylor<S, N>& b, int j) {
  if ((i > 0 && is_known_zero(a[i])) || (j > 0 && is_known_zero(b[j]))) return S(0);
  return a[i] * b[j];
}

/// Zero, or NaN if `x` is not finite.
template <class S>
BINODAL_INLINE S zero_if_finite(const S& x) {
  return x * 0.0;
}

/// `x` as a series whose derivatives the compiler knows to be zero.
template <class Series, class C>
BINODAL_INLINE Series constant_series(const C& x) {
  if constexpr (is_taylor<Series> && rank<C> < rank<Series>) {
    Series result;
    result[0] = constant_series<std::remove_reference_t<decltype(result[0])>>(unwrap(x));
    return result;
  } else {
    return static_cast<Series>(x);
  }
}

template <class S>
BINODAL_INLINE S plus(const S& a, const S& b) {
  if (is_known_zero(a)) return b;
  if (is_known_zero(b)) return a;
  return a + b;
}

/// 1 / `constant`, rounded no sooner than the series it will multiply.
template <class Series, class C>
BINODAL_INLINE auto reciprocal_for(const C& constant) {
  if constexpr (std::is_arithmetic_v<C>) {
    using Real = ElementOf<ScalarOf<Series>>;
    return Real(Real(1) / static_cast<Real>(constant));
  } else {
    return C(1.0 / constant);
  }
}

}  // namespace detail

/// The series c[0] + c[1] h + ... + c[N] h^N, so that c[k] is the k-th derivative over k!.
template <class S, int N>
class Taylor {
  static_assert(N >= 0, "the order of a Taylor series cannot be negative");

 public:
  static constexpr int order = N;  ///< The highest power that the series keeps

  BINODAL_INLINE Taylor() : Taylor(0) {}

  /// A constant.
  template <detail::ConstantFor<Taylor> C>
  BINODAL_INLINE Taylor(const C& constant) {
    (*this)[0] = static_cast<S>(detail::unwrap(constant));
    BINODAL_UNROLL
    for (int k = 1; k <= N; ++k) (*this)[k] = S(0);
    if constexpr (N > 0 && detail::rank<S> == 0 && !std::integral<C>) (*this)[1] = detail::zero_if_finite((*this)[0]);
  }

  /// The variable `value` + `step` h.
  BINODAL_INLINE static Taylor variable(const S& value, const S& step = S(1)) {
    Taylor result(value);
    if constexpr (N > 0) result[1] = step;
    return result;
  }

  /// What `select` does on lanes.
  template <class Mask>
  BINODAL_INLINE static Taylor blend(const Mask& condition, const Taylor& if_true, const Taylor& if_false) {
    Taylor result;
    BINODAL_UNROLL
    for (int k = 0; k <= N; ++k) result[k] = select(condition, if_true[k], if_false[k]);
    return result;
  }

  /// The coefficient of the power `k`.
  BINODAL_INLINE S& operator[](int k) { return coefficients_[static_cast<std::size_t>(k)]; }
  BINODAL_INLINE const S& operator[](int k) const { return coefficients_[static_cast<std::size_t>(k)]; }

  template <class Other>
  BINODAL_INLINE Taylor& operator+=(const Other& other) {
    return *this = *this + other;
  }
  template <class Other>
  BINODAL_INLINE Taylor& operator-=(const Other& other) {
    return *this = *this - other;
  }
  template <class Other>
  BINODAL_INLINE Taylor& operator*=(const Other& other) {
    return *this = *this * other;
  }
  template <class Other>
  BINODAL_INLINE Taylor& operator/=(const Other& other) {
    return *this = *this / other;
  }

 private:
  std::array<S, static_cast<std::size_t>(N) + 1> coefficients_;
};

/// The plain value of any number that a model is called with, without its derivatives.
template <class T>
BINODAL_INLINE detail::ScalarOf<T> value_of(const T& x) {
  if constexpr (detail::rank<T> == 0) {
    return x;
  } else if constexpr (detail::is_taylor<T>) {
    return value_of(x[0]);
  } else {
    return x.value();
  }
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> operator+(const Taylor<S, N>& a) {
  return a;
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> operator-(const Taylor<S, N>& a) {
  Taylor<S, N> result;
  BINODAL_UNROLL
  for (int k = 0; k <= N; ++k) result[k] = -a[k];
  return result;
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> operator+(const Taylor<S, N>& a, const Taylor<S, N>& b) {
  Taylor<S, N> result;
  BINODAL_UNROLL
  for (int k = 0; k <= N; ++k) result[k] = detail::plus(a[k], b[k]);
  return result;
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> operator-(const Taylor<S, N>& a, const Taylor<S, N>& b) {
  return a + -b;
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> operator*(const Taylor<S, N>& a, const Taylor<S, N>& b) {
  Taylor<S, N> result;
  BINODAL_UNROLL
  for (int k = 0; k <= N; ++k) {
    result[k] = detail::product_term(a, 0, b, k);
    BINODAL_UNROLL
    for (int j = 1; j <= k; ++j) result[k] = detail::plus(result[k], detail::product_term(a, j, b, k - j));
  }
  return result;
}

// One true division serves the whole series, and the compiler shares it between quotients of one denominator.
template <class S, int N>
BINODAL_INLINE Taylor<S, N> operator/(const Taylor<S, N>& a, const Taylor<S, N>& b) {
  const S inverse = 1.0 / b[0];
  Taylor<S, N> result;
  BINODAL_UNROLL
  for (int k = 0; k <= N; ++k) {
    S rest = a[k];
    BINODAL_UNROLL
    for (int j = k; j >= 1; --j) rest = detail::plus<S>(rest, -detail::product_term(b, j, result, k - j));
    result[k] = k == 0 ? S(rest * inverse) : detail::times(rest, inverse);
  }
  return result;
}

template <class S, int N, detail::ConstantFor<Taylor<S, N>> C>
BINODAL_INLINE Taylor<S, N> operator+(const Taylor<S, N>& a, const C& b) {
  Taylor<S, N> result = a;
  result[0] = a[0] + detail::unwrap(b);
  if constexpr (N > 0 && detail::rank<C> == 1) result[1] = a[1] + detail::zero_if_finite(b[0]);
  return result;
}

template <class S, int N, detail::ConstantFor<Taylor<S, N>> C>
BINODAL_INLINE Taylor<S, N> operator-(const Taylor<S, N>& a, const C& b) {
  Taylor<S, N> result = a;
  result[0] = a[0] - detail::unwrap(b);
  if constexpr (N > 0 && detail::rank<C> == 1) result[1] = a[1] + detail::zero_if_finite(b[0]);
  return result;
}

template <class S, int N, detail::ConstantFor<Taylor<S, N>> C>
BINODAL_INLINE Taylor<S, N> operator*(const Taylor<S, N>& a, const C& b) {
  Taylor<S, N> result;
  result[0] = a[0] * detail::unwrap(b);
  BINODAL_UNROLL
  for (int k = 1; k <= N; ++k) result[k] = detail::times(a[k], detail::unwrap(b));
  return result;
}

template <class S, int N, detail::ConstantFor<Taylor<S, N>> C>
BINODAL_INLINE Taylor<S, N> operator/(const Taylor<S, N>& a, const C& b) {
  const auto inverse = detail::reciprocal_for<Taylor<S, N>>(b);
  return a * inverse;
}

template <class S, int N, detail::ConstantFor<Taylor<S, N>> C>
BINODAL_INLINE Taylor<S, N> operator+(const C& a, const Taylor<S, N>& b) {
  return b + a;
}

template <class S, int N, detail::ConstantFor<Taylor<S, N>> C>
BINODAL_INLINE Taylor<S, N> operator-(const C& a, const Taylor<S, N>& b) {
  return -b + a;
}

template <class S, int N, detail::ConstantFor<Taylor<S, N>> C>
BINODAL_INLINE Taylor<S, N> operator*(const C& a, const Taylor<S, N>& b) {
  return b * a;
}

template <class S, int N, detail::ConstantFor<Taylor<S, N>> C>
BINODAL_INLINE Taylor<S, N> operator/(const C& a, const Taylor<S, N>& b) {
  return detail::constant_series<Taylor<S, N>>(a) / b;
}

/// The derivative of a series with respect to its own variable, which is one order shorter.
template <class S, int N>
BINODAL_INLINE Taylor<S, N - 1> differentiate(const Taylor<S, N>& a) {
  Taylor<S, N - 1> result;
  BINODAL_UNROLL
  for (int k = 0; k < N; ++k) result[k] = detail::times(a[k + 1], static_cast<double>(k + 1));
  return result;
}

namespace detail {

/// For a caller that needs only derivatives. The compiler can then drop the work for the value, such as a logarithm.
template <int N>
BINODAL_INLINE Taylor<double, N> without_value(Taylor<double, N> series) {
  series[0] = 0.0;
  return series;
}

}  // namespace detail
}  // namespace binodal
