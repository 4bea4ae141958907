// The plain numbers that solvers work in, and the few operations that let one piece of code serve both a single number
// and a pack of SIMD lanes.
#pragma once

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "binodal/core/detail/compiler.hpp"
#include "binodal/core/detail/elementary.hpp"

namespace binodal {

/// A floating-point type with limits: `double`, `long double` or a Boost.Multiprecision number.
template <class T>
concept RealNumber = std::numeric_limits<T>::is_specialized && !std::numeric_limits<T>::is_integer;

namespace detail {

template <class T>
struct Promoted {
  using type = std::conditional_t<std::is_integral_v<T> || std::is_same_v<T, float>, double, T>;
};

// An unevaluated Boost.Multiprecision expression.
template <class T>
  requires requires { typename T::result_type; }
struct Promoted<T> {
  using type = typename T::result_type;
};

template <class T>
struct Element {
  using type = T;
};

template <class T>
  requires requires { typename T::LaneType; }
struct Element<T> {
  using type = typename T::LaneType;
};

/// The number in one lane of a pack, or the type itself.
template <class T>
using ElementOf = typename Element<T>::type;

/// Whether arithmetic on `T` is a few instructions, so that inlining all of it pays.
template <class T>
concept MachineNumber = std::same_as<ElementOf<T>, double>;

}  // namespace detail

/// What a solver accepts for a temperature, density or pressure: a real number or an integer.
template <class T>
concept Argument = RealNumber<typename detail::Promoted<T>::type>;

/// The type that a solver works in and returns for these arguments: the widest of them, and at least `double`.
template <Argument... Ts>
using RealFor = std::common_type_t<typename detail::Promoted<Ts>::type...>;

namespace detail {

template <class T>
ElementOf<T> epsilon() {
  return std::numeric_limits<ElementOf<T>>::epsilon();
}

// From their bits, since a compiler that assumes finite numbers objects to the usual names.
inline constexpr double not_a_number = std::bit_cast<double>(0x7ff8000000000000ULL);
inline constexpr double infinity = std::bit_cast<double>(0x7ff0000000000000ULL);

/// The type that holds either of two alternatives in every lane of `Mask`.
template <class Mask, class A, class B>
struct Blended {
  using type = typename Promoted<decltype(std::declval<A>() + std::declval<B>())>::type;
};
template <class Mask, class A, class B>
  requires std::is_class_v<Mask> && std::is_arithmetic_v<A> && std::is_arithmetic_v<B>
struct Blended<Mask, A, B> {
  using type = typename Mask::Number;
};
template <class A>
struct Blended<bool, A, A> {
  using type = A;
};

}  // namespace detail

/// `if_true` where `condition` holds and `if_false` elsewhere, for any number types. The condition is a comparison of
/// such numbers. A NaN on the side that is not selected does no harm.
template <class Mask, class A, class B>
  requires std::same_as<Mask, bool> || requires { typename Mask::Number; }
BINODAL_INLINE typename detail::Blended<Mask, A, B>::type select(const Mask& condition, const A& if_true,
                                                                 const B& if_false) {
  using Result = typename detail::Blended<Mask, A, B>::type;
  if constexpr (std::same_as<Mask, bool>) {
    return condition ? Result(if_true) : Result(if_false);
  } else {
    return Result::blend(condition, Result(if_true), Result(if_false));
  }
}

namespace detail {

// Comparing lanes gives a mask and comparing numbers gives bool. These take either.
BINODAL_INLINE bool all(bool condition) { return condition; }
BINODAL_INLINE bool any(bool condition) { return condition; }

template <class Mask>
  requires std::is_class_v<Mask>
BINODAL_INLINE bool all(const Mask& condition) {
  return condition.all();
}
template <class Mask>
  requires std::is_class_v<Mask>
BINODAL_INLINE bool any(const Mask& condition) {
  return condition.any();
}

template <class T>
using MaskOf = decltype(std::declval<T>() < std::declval<T>());

/// Elementary functions of any plain number. The `double` forms are declared free of side effects: while they might
/// set `errno`, the compiler could neither drop an unused call nor lift one out of a loop.
namespace math {

/// glibc's own takes three times as long as its logarithm.
inline double log1p_through_log(double x) noexcept {
#if !defined(__FAST_MATH__) && !defined(__ASSOCIATIVE_MATH__)
  if (const double sum = 1.0 + x; sum > 0.0 && sum < 1e300) return std::log(sum) + (x - (sum - 1.0)) / sum;
#endif
  return std::log1p(x);
}

/// The usual one also writes its sign to a global variable, which threads would race for.
inline double lgamma_without_sign(double x) noexcept {
#ifdef __GLIBC__
  int sign = 0;
  return ::lgamma_r(x, &sign);
#else
  return std::lgamma(x);
#endif
}

#define BINODAL_SCALAR_FUNCTION(name) \
  template <class T>                  \
  BINODAL_INLINE T name(const T& x) { \
    if constexpr (RealNumber<T>) {    \
      using std::name;                \
      return name(x);                 \
    } else {                          \
      return x.name();                \
    }                                 \
  }
#define BINODAL_PURE_FUNCTION(name, ...)                                                \
  BINODAL_SCALAR_FUNCTION(name)                                                         \
  [[gnu::const, gnu::noinline]] inline double name(double x) noexcept {                 \
    if (Elementary::name == Elementary::lgamma) return lgamma_without_sign(x);          \
    return Elementary::name == Elementary::log1p ? log1p_through_log(x) : std::name(x); \
  }

// NOLINTNEXTLINE(misc-redundant-expression): in its own row, a function is compared with itself.
BINODAL_ELEMENTARY_FUNCTIONS(BINODAL_PURE_FUNCTION)
BINODAL_SCALAR_FUNCTION(abs)

#undef BINODAL_PURE_FUNCTION
#undef BINODAL_SCALAR_FUNCTION

[[gnu::const, gnu::noinline]] inline double pow(double x, double y) noexcept { return std::pow(x, y); }

template <class T>
BINODAL_INLINE T pow(const T& x, const T& y) {
  if constexpr (RealNumber<T>) {
    using std::pow;
    return pow(x, y);
  } else {
    return x.pow(y);
  }
}

template <class T>
BINODAL_INLINE T min(const T& a, const T& b) {
  return select(b < a, b, a);
}

template <class T>
BINODAL_INLINE T max(const T& a, const T& b) {
  return select(a < b, b, a);
}

template <class T>
BINODAL_INLINE T clamp(const T& x, const T& low, const T& high) {
  return min(max(x, low), high);
}

template <class T>
BINODAL_INLINE MaskOf<T> is_finite(const T& x) {
  return abs(x) <= T(std::numeric_limits<ElementOf<T>>::max());
}

#ifdef BINODAL_FINITE_MATH
// The compiler takes every comparison with NaN or infinity for settled, so these read bits that it cannot see through.
BINODAL_INLINE std::uint64_t magnitude_bits(double x) {
  auto bits = std::bit_cast<std::uint64_t>(x);
  __asm__("" : "+r"(bits));
  return bits << 1U;
}
inline constexpr std::uint64_t infinite_bits = 0xffe0000000000000ULL;

BINODAL_INLINE bool is_finite(double x) { return magnitude_bits(x) < infinite_bits; }
BINODAL_INLINE bool is_nan(double x) { return magnitude_bits(x) > infinite_bits; }

/// Whether `x` is NaN or infinite in a build whose comparisons would not show it. A check of a range adds this.
template <class T>
BINODAL_INLINE bool escapes_comparison(const T& x) {
  return !is_finite(static_cast<double>(x));
}
#else
BINODAL_INLINE bool is_nan(double x) { return std::isnan(x); }

template <class T>
BINODAL_INLINE bool escapes_comparison(const T& /*x*/) {
  return false;
}
#endif

BINODAL_INLINE bool is_infinite(double x) { return !is_finite(x) && !is_nan(x); }

/// Whether `x` is from `low` to `high`, which NaN is not.
BINODAL_INLINE bool is_within(double x, double low, double high) {
  return x >= low && x <= high && !escapes_comparison(x);
}

/// 2 / sqrt(pi), to the precision of `Real`.
template <class Real>
Real error_function_slope() {
  return Real(1) / sqrt(atan(Real(1)));
}

template <class Real>
Real pi() {
  return Real(4) * atan(Real(1));
}

}  // namespace math

template <class Function>
BINODAL_FLATTEN inline auto call_flattened(const Function& function) {
  return function();
}

/// Calls `function` with all that it calls inlined into it, if `T` is a machine number.
template <class T, class Function>
BINODAL_INLINE auto inlined(const Function& function) {
  if constexpr (MachineNumber<T>) {
    return call_flattened(function);
  } else {
    return function();
  }
}

}  // namespace detail
}  // namespace binodal
