// The elementary functions that a model may call. Every number type takes them from these lists, so a further function
// is one row here, provided that <cmath> and xsimd have it.
#pragma once

#include <cstdint>

// clang-format off
// Functions whose series need a rule of their own, in taylor_functions.hpp and jet_arithmetic.hpp.
#define BINODAL_BASIC_FUNCTIONS(ROW) \
  ROW(exp, basic) ROW(expm1, basic) ROW(log, basic) ROW(log1p, basic) ROW(log10, basic) \
  ROW(sqrt, basic) ROW(cbrt, basic) ROW(tanh, basic)

// A name, and the reciprocal of its derivative at x, which is NaN wherever the function is.
#define BINODAL_INVERSE_FUNCTIONS(ROW) \
  ROW(atan, 1.0 + x * x) ROW(asinh, sqrt(1.0 + x * x)) ROW(tan, detail::squared(cos(x))) \
  ROW(asin, sqrt((1.0 - x) * (1.0 + x))) ROW(acos, -sqrt((1.0 - x) * (1.0 + x))) \
  ROW(atanh, detail::squared(sqrt((1.0 - x) * (1.0 + x)))) ROW(acosh, sqrt(x - 1.0) * sqrt(x + 1.0))

// A name, and its derivative at x.
#define BINODAL_INTEGRAL_FUNCTIONS(ROW) \
  ROW(erf, detail::slope_of_erf(x)) ROW(erfc, -detail::slope_of_erf(x)) ROW(lgamma, detail::digamma(x))

// A name, its derivative as a sign and a function, and the ratio of its second derivative to itself.
#define BINODAL_HARMONIC_FUNCTIONS(ROW) \
  ROW(sinh, 1, cosh, 1) ROW(cosh, 1, sinh, 1) ROW(sin, 1, cos, -1) ROW(cos, -1, sin, -1)

#define BINODAL_ELEMENTARY_FUNCTIONS(ROW) \
  BINODAL_BASIC_FUNCTIONS(ROW) BINODAL_INVERSE_FUNCTIONS(ROW) \
  BINODAL_INTEGRAL_FUNCTIONS(ROW) BINODAL_HARMONIC_FUNCTIONS(ROW)
// clang-format on

namespace binodal::detail {

#define BINODAL_ENUMERATOR(name, ...) name,
enum class Elementary : std::uint8_t { BINODAL_ELEMENTARY_FUNCTIONS(BINODAL_ENUMERATOR) };
#undef BINODAL_ENUMERATOR

}  // namespace binodal::detail
