// Elementary functions of Taylor series. Each follows from the differential equation that the function obeys.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <type_traits>

#include "binodal/core/detail/compiler.hpp"
#include "binodal/core/scalar.hpp"
#include "binodal/core/taylor.hpp"

namespace binodal {
namespace detail {

/// Coefficient `k` of the series f with f' = g x', from the coefficients of g below `k`.
template <class S, int N>
BINODAL_INLINE S chain_term(const Taylor<S, N>& x, const Taylor<S, N>& g, int k) {
  S sum = times(x[1], g[k - 1]);
  BINODAL_UNROLL
  for (int j = 2; j <= k; ++j) sum = plus(sum, times(times(x[j], static_cast<double>(j)), g[k - j]));
  return times(sum, reciprocal_for<S>(k));
}

/// The series f with f(0) = `value` and f' = x' / `divisor`.
template <class S, int N>
BINODAL_INLINE Taylor<S, N> integrate_quotient(const S& value, const Taylor<S, N>& x, const Taylor<S, N>& divisor) {
  Taylor<S, N> result(value);
  if constexpr (N > 0) {
    Taylor<S, N - 1> shortened;
    BINODAL_UNROLL
    for (int k = 0; k < N; ++k) shortened[k] = divisor[k];
    const Taylor<S, N - 1> slope = differentiate(x) / shortened;
    BINODAL_UNROLL
    for (int k = 1; k <= N; ++k) result[k] = times(slope[k - 1], reciprocal_for<S>(k));
  }
  return result;
}

/// `x`, with NaN for a negative value. The derivatives of a logarithm would not otherwise show that it has none.
template <class T>
BINODAL_INLINE T unless_negative(T x) {
  if constexpr (std::same_as<T, double>) {
    // Spreading the sign over all bits takes no branch, which would keep a loop from vectorising.
    const auto bits = std::bit_cast<std::int64_t>(x);
    return std::bit_cast<double>(bits | (bits >> 63));
  } else if constexpr (!is_taylor<T>) {
    return select(x < 0.0, T(not_a_number), x);
  } else {
    x[0] = unless_negative(x[0]);
    return x;
  }
}

/// The series f with f(0) = `value` and f' = `slope` x'.
template <class S, int N>
BINODAL_INLINE Taylor<S, N> integrate_product(const S& value, const Taylor<S, N>& x, const Taylor<S, N>& slope) {
  Taylor<S, N> result(value);
  BINODAL_UNROLL
  for (int k = 1; k <= N; ++k) result[k] = chain_term(x, slope, k);
  return result;
}

/// x^exponent for a constant exponent, given its value.
template <class S, int N, class Real>
BINODAL_INLINE Taylor<S, N> power_series(const Taylor<S, N>& x, const Real& exponent, const S& value) {
  Taylor<S, N> result(value);
  if constexpr (N > 0) {
    const S inverse = 1.0 / x[0];
    BINODAL_UNROLL
    for (int k = 1; k <= N; ++k) {
      S sum(0);
      BINODAL_UNROLL
      for (int j = 1; j <= k; ++j) {
        sum = plus(sum, times(times(x[j], Real((exponent * j - (k - j)) / k)), result[k - j]));
      }
      result[k] = sum * inverse;
      // At x = 0 the derivatives below the exponent vanish, and the others do not exist.
      if constexpr (RealNumber<ScalarOf<S>>) {
        if (k < exponent && value_of(x) == 0) result[k] = S(0);
      }
    }
  }
  return result;
}

BINODAL_INLINE bool is_small_whole_number(double y) {
  return y > -1024.0 && y < 1024.0 && y == static_cast<double>(static_cast<int>(y));
}

template <class T>
BINODAL_INLINE T whole_power(const T& x, unsigned exponent) {
  if (exponent == 0) return T(1);
  if (exponent == 1) return x;
  T square = x * x;
  if (exponent == 2) return square;
  if (exponent == 3) return square * x;
  T factor = square * square;
  T result = factor;
  if ((exponent & 1U) != 0) result = result * x;
  if ((exponent & 2U) != 0) result = result * square;
  for (unsigned rest = (exponent / 4) - 1; rest > 0; rest /= 2) {
    if ((rest & 1U) != 0) result = result * factor;
    if (rest > 1) factor = factor * factor;
  }
  return result;
}

}  // namespace detail

#define BINODAL_DECLARE(name, ...) \
  template <class S, int N>        \
  BINODAL_INLINE Taylor<S, N> name(const Taylor<S, N>& x);
BINODAL_ELEMENTARY_FUNCTIONS(BINODAL_DECLARE)
#undef BINODAL_DECLARE

// The function of the leading coefficient, which is a plain number or again a series.
#define BINODAL_OF_LEADING(name, x)       \
  [&]() -> S {                            \
    if constexpr (detail::rank<S> == 0) { \
      return detail::math::name((x)[0]);  \
    } else {                              \
      return name((x)[0]);                \
    }                                     \
  }()

template <class S, int N>
BINODAL_INLINE Taylor<S, N> exp(const Taylor<S, N>& x) {
  Taylor<S, N> result(BINODAL_OF_LEADING(exp, x));
  BINODAL_UNROLL
  for (int k = 1; k <= N; ++k) result[k] = detail::chain_term(x, result, k);
  return result;
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> expm1(const Taylor<S, N>& x) {
  Taylor<S, N> result;
  if constexpr (N > 0) result = exp(x);
  result[0] = BINODAL_OF_LEADING(expm1, x);
  return result;
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> log(const Taylor<S, N>& x) {
  return detail::integrate_quotient(BINODAL_OF_LEADING(log, x), x, detail::unless_negative(x));
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> log1p(const Taylor<S, N>& x) {
  return detail::integrate_quotient(BINODAL_OF_LEADING(log1p, x), x, detail::unless_negative(1.0 + x));
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> sqrt(const Taylor<S, N>& x) {
  return detail::power_series(x, detail::reciprocal_for<S>(2), BINODAL_OF_LEADING(sqrt, x));
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> cbrt(const Taylor<S, N>& x) {
  return detail::power_series(x, detail::reciprocal_for<S>(3), BINODAL_OF_LEADING(cbrt, x));
}

template <class S, int N>
BINODAL_INLINE Taylor<S, N> tanh(const Taylor<S, N>& x) {
  Taylor<S, N> result(BINODAL_OF_LEADING(tanh, x));
  if constexpr (N > 0) {
    // 1 - tanh^2 would cancel for large arguments.
    const S secant = 1.0 / BINODAL_OF_LEADING(cosh, x);
    Taylor<S, N> slope(S(secant * secant));
    for (int k = 1; k <= N; ++k) {
      result[k] = detail::chain_term(x, slope, k);
      for (int j = 0; j <= k; ++j) slope[k] = slope[k] - result[j] * result[k - j];
    }
  }
  return result;
}

namespace detail {

/// The series f with f'' = `sign` f (as a function of x), from the values of f and f'.
template <int sign, class S, int N>
BINODAL_INLINE Taylor<S, N> harmonic(const Taylor<S, N>& x, const S& value, const S& slope) {
  Taylor<S, N> result(value);
  Taylor<S, N> partner(slope);
  for (int k = 1; k <= N; ++k) {
    result[k] = chain_term(x, partner, k);
    partner[k] = chain_term(x, result, k) * static_cast<double>(sign);
  }
  return result;
}

template <class Number>
BINODAL_INLINE Number squared(const Number& x) {
  return x * x;
}

template <class Number>
BINODAL_INLINE Number slope_of_erf(const Number& x) {
  return exp(-(x * x)) * ScalarOf<Number>(math::error_function_slope<ElementOf<ScalarOf<Number>>>());
}

/// The derivative of lgamma for a positive `x`. Its recurrence leads to where Stirling's series has all the digits.
template <class Number>
Number digamma_of_positive(const Number& x) {
  using Real = ElementOf<ScalarOf<Number>>;
  // B_2k / 2k, as numerators and denominators. The first term left out is about 300 / x^22.
  constexpr std::array<std::array<int, 2>, 10> terms{{{1, 12},
                                                      {-1, 120},
                                                      {1, 252},
                                                      {-1, 240},
                                                      {1, 132},
                                                      {-691, 32760},
                                                      {1, 12},
                                                      {-3617, 8160},
                                                      {43867, 14364},
                                                      {-174611, 6600}}};
  const int shift = 4 + static_cast<int>(std::pow(10.0, (std::numeric_limits<Real>::digits10 + 4) / 22.0));
  const Number shifted = x + static_cast<double>(shift);
  const Number inverse = 1.0 / shifted;
  const Number inverse_square = inverse * inverse;
  Number sum(0.0);
  for (std::size_t k = terms.size(); k-- > 0;)
    sum = (sum + ScalarOf<Number>(Real(terms[k][0]) / terms[k][1])) * inverse_square;
  for (int k = shift; k-- > 0;) sum = sum + 1.0 / (x + static_cast<double>(k));
  return log(shifted) - 0.5 * inverse - sum;
}

/// What the reflection formula adds to digamma(1 - `x`).
template <class Number>
Number digamma_reflection(const Number& x) {
  const ScalarOf<Number> pi(math::pi<ElementOf<ScalarOf<Number>>>());
  return -(pi * (1.0 / tan(x * pi)));
}

template <class Number>
[[gnu::noinline]] Number digamma(const Number& x) {
  const auto is_negative = value_of(x) < 0.0;
  const Number result = digamma_of_positive<Number>(select(is_negative, 1.0 - x, x));
  return any(is_negative) ? select(is_negative, result + digamma_reflection(x), result) : result;
}

}  // namespace detail

#define BINODAL_INVERSE(name, divisor)                                          \
  template <class S, int N>                                                     \
  BINODAL_INLINE Taylor<S, N> name(const Taylor<S, N>& x) {                     \
    return detail::integrate_quotient(BINODAL_OF_LEADING(name, x), x, divisor); \
  }
BINODAL_INVERSE_FUNCTIONS(BINODAL_INVERSE)
#undef BINODAL_INVERSE

#define BINODAL_INTEGRAL(name, slope)                                        \
  template <class S, int N>                                                  \
  BINODAL_INLINE Taylor<S, N> name(const Taylor<S, N>& x) {                  \
    return detail::integrate_product(BINODAL_OF_LEADING(name, x), x, slope); \
  }
BINODAL_INTEGRAL_FUNCTIONS(BINODAL_INTEGRAL)
#undef BINODAL_INTEGRAL

#define BINODAL_HARMONIC(name, sign, partner, curvature)                                                \
  template <class S, int N>                                                                             \
  BINODAL_INLINE Taylor<S, N> name(const Taylor<S, N>& x) {                                             \
    const S slope = BINODAL_OF_LEADING(partner, x);                                                     \
    return detail::harmonic<curvature>(x, BINODAL_OF_LEADING(name, x), (sign) > 0 ? slope : S(-slope)); \
  }
BINODAL_HARMONIC_FUNCTIONS(BINODAL_HARMONIC)
#undef BINODAL_HARMONIC

template <class S, int N>
BINODAL_INLINE Taylor<S, N> log10(const Taylor<S, N>& x) {
  using Real = detail::ElementOf<detail::ScalarOf<S>>;
  return log(x) / detail::ScalarOf<S>(detail::math::log(Real(10)));
}

#undef BINODAL_OF_LEADING

/// A whole exponent, even one written as 3.0, is repeated multiplication: exact at zero and valid below it.
template <class S, int N, class Exponent>
  requires std::is_arithmetic_v<Exponent>
BINODAL_INLINE Taylor<S, N> pow(const Taylor<S, N>& x, Exponent exponent) {
  const auto y = static_cast<double>(exponent);
  if (detail::is_small_whole_number(y)) {
    const Taylor<S, N> power = detail::whole_power(x, static_cast<unsigned>(y < 0.0 ? -y : y));
    return y < 0.0 ? 1.0 / power : power;
  }
  if (y == 0.5) return sqrt(x);
  const auto real_exponent = static_cast<detail::ElementOf<detail::ScalarOf<S>>>(exponent);
  if constexpr (detail::rank<S> == 0) {
    return detail::power_series(x, real_exponent, detail::math::pow(x[0], S(real_exponent)));
  } else {
    return detail::power_series(x, real_exponent, pow(x[0], exponent));
  }
}

/// A power whose exponent varies. The base must be positive.
template <class Base, class S, int N>
  requires(detail::is_taylor<Base> || std::is_arithmetic_v<Base>)
BINODAL_INLINE auto pow(const Base& base, const Taylor<S, N>& exponent) {
  if constexpr (std::is_arithmetic_v<Base>) {
    return exp(exponent * detail::math::log(static_cast<detail::ElementOf<detail::ScalarOf<S>>>(base)));
  } else {
    return exp(exponent * log(base));
  }
}

}  // namespace binodal
