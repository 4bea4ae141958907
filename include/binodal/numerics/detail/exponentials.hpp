// Many exponentials at once. For doubles it is a loop without calls or branches, which compilers put on SIMD lanes.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "binodal/core/taylor.hpp"

namespace binodal::detail {

/// Arrays for `exponentiate` have room for a multiple of this many.
inline constexpr std::size_t exponential_stride = 4;

/// Replaces the first `count` of `x` by their exponentials, to about one rounding. Beyond 700 in size they may
/// saturate.
BINODAL_INLINE void exponentiate(double* x, std::size_t count) {
#if defined(__GNUC__) && defined(__AVX2__) && !defined(__NVCC__)
  // The compiler's own vectors, since g++ 12 leaves the plain loop scalar, and then it is slower than the library's.
  using Reals [[gnu::vector_size(8 * exponential_stride)]] = double;
  using Bits [[gnu::vector_size(8 * exponential_stride)]] = std::int64_t;
  using Wholes [[gnu::vector_size(4 * exponential_stride)]] = std::int32_t;
  const Reals limit = Reals{} + 700.0;
  constexpr double log2_e = 1.4426950408889634;
  // The first part of ln 2 has so few bits that its multiples are exact.
  constexpr double ln2_high = 0x1.62e42fee00000p-1;
  constexpr double ln2_low = 0x1.a39ef35793c76p-33;
  for (std::size_t i = count; i % exponential_stride != 0; ++i) x[i] = 0.0;
  for (std::size_t first = 0; first < count; first += exponential_stride) {
    const Reals part{x[first], x[first + 1], x[first + 2], x[first + 3]};
    const Reals above = part > -limit ? part : -limit;
    const Reals y = above < limit ? above : limit;
    const Wholes biased = __builtin_convertvector(y * log2_e + 1023.5, Wholes);
    const Reals k = __builtin_convertvector(biased - 1023, Reals);
    // The last term keeps a NaN, which the limits lose.
    const Reals r = (y - k * ln2_high) - k * ln2_low + 0.0 * part;
    const Reals r2 = r * r;
    const Reals r4 = r2 * r2;
    const Reals low = 1.0 / 2 + r * (1.0 / 6) + r2 * (1.0 / 24 + r * (1.0 / 120));
    const Reals middle = 1.0 / 720 + r * (1.0 / 5040) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
    const Reals high = 1.0 / 3628800 + r * (1.0 / 39916800) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800));
    const Reals sum = 1.0 + (r + r2 * (low + r4 * (middle + r4 * high)));
    const Reals result = sum * __builtin_bit_cast(Reals, __builtin_convertvector(biased, Bits) << 52);
    std::memcpy(x + first, &result, sizeof result);
  }
#else
  for (std::size_t i = 0; i < count; ++i) x[i] = std::exp(x[i]);
#endif
}

template <class Pack>
BINODAL_INLINE void exponentiate(Pack* x, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) x[i] = math::exp(x[i]);
}

/// The exponential of a series, given that of its value.
template <int N>
BINODAL_INLINE Taylor<double, N> exponential_from(double value, const Taylor<double, N>& x) {
  Taylor<double, N> e;
  e[0] = value;
  BINODAL_UNROLL
  for (int k = 1; k <= N; ++k) {
    BINODAL_UNROLL
    for (int j = 1; j <= k; ++j) e[k] += (static_cast<double>(j) / k) * x[j] * e[k - j];
  }
  return e;
}

}  // namespace binodal::detail
