// The plain numbers that solvers work in, and the few operations that let one piece of code serve both a single number
// and a pack of SIMD lanes.
#pragma once

#include <cmath>
#include <concepts>
#include <limits>
#include <type_traits>

#include "binodal/core/compiler.hpp"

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

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

// Comparing lanes gives a mask and comparing numbers gives bool. These three take either.
template <class T>
BINODAL_INLINE T select(bool condition, const T& if_true, const T& if_false) {
  return condition ? if_true : if_false;
}
BINODAL_INLINE bool all(bool condition) { return condition; }
BINODAL_INLINE bool any(bool condition) { return condition; }

template <class Mask, class T>
  requires std::is_class_v<Mask>
BINODAL_INLINE T select(const Mask& condition, const T& if_true, const T& if_false) {
  return T::blend(condition, if_true, if_false);
}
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
#define BINODAL_PURE_FUNCTION(name) \
  BINODAL_SCALAR_FUNCTION(name)     \
  [[gnu::const, gnu::noinline]] inline double name(double x) noexcept { return std::name(x); }

BINODAL_PURE_FUNCTION(exp)
BINODAL_PURE_FUNCTION(expm1)
BINODAL_PURE_FUNCTION(log)
BINODAL_PURE_FUNCTION(log1p)
BINODAL_PURE_FUNCTION(sqrt)
BINODAL_PURE_FUNCTION(cbrt)
BINODAL_PURE_FUNCTION(atan)
BINODAL_PURE_FUNCTION(tanh)
BINODAL_PURE_FUNCTION(sinh)
BINODAL_PURE_FUNCTION(cosh)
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
