// Many exponentials at once. For doubles it is a loop without calls or branches, which compilers put on SIMD lanes.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "binodal/core/taylor.hpp"

namespace binodal::detail {

/// Arrays for `exponentiate` have room for a multiple of this many.
inline constexpr std::size_t exponential_stride = 4;

/// Replaces the first `count` of `x` by their exponentials, to about one rounding. Beyond 700 in size they saturate.
BINODAL_INLINE void exponentiate(double* x, std::size_t count) {
  constexpr double limit = 700.0;
  constexpr double log2_e = 1.4426950408889634;
  // The first part of ln 2 has so few bits that its multiples are exact.
  constexpr double ln2_high = 0x1.62e42fee00000p-1;
  constexpr double ln2_low = 0x1.a39ef35793c76p-33;
  for (std::size_t i = count; i % exponential_stride != 0; ++i) x[i] = 0.0;
  for (std::size_t first = 0; first < count; first += exponential_stride) {
    double* part = x + first;
    for (std::size_t i = 0; i < exponential_stride; ++i) {
      const double above = part[i] > -limit ? part[i] : -limit;
      const double y = above < limit ? above : limit;
      const auto biased = static_cast<std::int32_t>(y * log2_e + 1023.5);
      const double k = biased - 1023;
      // The last term keeps a NaN, which the limits lose.
      const double r = (y - k * ln2_high) - k * ln2_low + 0.0 * part[i];
      const double r2 = r * r;
      const double r4 = r2 * r2;
      const double low = 1.0 / 2 + r * (1.0 / 6) + r2 * (1.0 / 24 + r * (1.0 / 120));
      const double middle = 1.0 / 720 + r * (1.0 / 5040) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
      const double high = 1.0 / 3628800 + r * (1.0 / 39916800) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800));
      const double sum = 1.0 + (r + r2 * (low + r4 * (middle + r4 * high)));
      part[i] = sum * std::bit_cast<double>(static_cast<std::int64_t>(biased) << 52);  // NOLINT(hicpp-signed-bitwise)
    }
  }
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
