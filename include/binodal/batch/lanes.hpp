// A pack of doubles in one SIMD register, as a number that models and solvers can run on. Without xsimd, or with
// BINODAL_NO_XSIMD defined, there is no such type and batch calls are plain loops.
#pragma once

#include <array>
#include <cstddef>

#include "binodal/core/scalar.hpp"

// g++ 12 warns of the registers that its own AVX-512 intrinsics leave undefined on purpose.
#pragma GCC diagnostic push
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#if !defined(BINODAL_NO_XSIMD) && __has_include(<xsimd/xsimd.hpp>)
#include <xsimd/xsimd.hpp>
#if !defined(XSIMD_NO_SUPPORTED_ARCHITECTURE) && (defined(__SSE2__) || defined(__aarch64__))
#define BINODAL_HAS_LANES
#endif
#endif

namespace binodal::detail {

#ifdef BINODAL_HAS_LANES

#if defined(__AVX512BW__) && !defined(__OPTIMIZE__)
// Unoptimised, g++ has its intrinsics as macros, which the AVX-512BW code of xsimd 8 does not compile with.
using Register = xsimd::batch<double, xsimd::avx512f>;
#else
using Register = xsimd::batch<double>;
#endif
inline constexpr std::size_t lane_count = Register::size;

struct LaneMask {
  BINODAL_INLINE LaneMask() : LaneMask(false) {}
  BINODAL_INLINE explicit LaneMask(bool value) : bits(Register(value ? 1.0 : 0.0) > Register(0.5)) {}
  BINODAL_INLINE explicit LaneMask(const Register::batch_bool_type& mask) : bits(mask) {}

  [[nodiscard]] BINODAL_INLINE bool all() const { return xsimd::all(bits); }
  [[nodiscard]] BINODAL_INLINE bool any() const { return xsimd::any(bits); }

  BINODAL_INLINE friend LaneMask operator&&(const LaneMask& a, const LaneMask& b) { return LaneMask(a.bits & b.bits); }
  BINODAL_INLINE friend LaneMask operator||(const LaneMask& a, const LaneMask& b) { return LaneMask(a.bits | b.bits); }
  BINODAL_INLINE friend LaneMask operator!(const LaneMask& a) { return LaneMask(~a.bits); }

  Register::batch_bool_type bits;
};

class Lanes {
  // The built-in operators of the bare register, unlike intrinsics, fold constants and fuse into multiply-adds.
  using Native = Register::register_type;

 public:
  using LaneType = double;

  Lanes() = default;
  BINODAL_INLINE Lanes(double value) : values_(Register(value).data) {}

  BINODAL_INLINE static Lanes load(const double* source) { return Lanes(Register::load_unaligned(source).data); }
  BINODAL_INLINE void store(double* target) const { wrapped().store_unaligned(target); }

  BINODAL_INLINE static Lanes blend(const LaneMask& condition, const Lanes& if_true, const Lanes& if_false) {
    return Lanes(xsimd::select(condition.bits, if_true.wrapped(), if_false.wrapped()).data);
  }

  /// Whether the compiler knows this to be a broadcast zero.
  [[nodiscard]] BINODAL_INLINE bool is_known_zero() const {
    const double first = values_[0];
    return __builtin_constant_p(first) != 0 && first == 0.0;
  }

  BINODAL_INLINE friend Lanes operator-(const Lanes& a) { return Lanes(-a.values_); }
  BINODAL_INLINE friend Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(a.values_ + b.values_); }
  BINODAL_INLINE friend Lanes operator-(const Lanes& a, const Lanes& b) { return Lanes(a.values_ - b.values_); }
  BINODAL_INLINE friend Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(a.values_ * b.values_); }
  BINODAL_INLINE friend Lanes operator/(const Lanes& a, const Lanes& b) { return Lanes(a.values_ / b.values_); }

  BINODAL_INLINE friend LaneMask operator<(const Lanes& a, const Lanes& b) {
    return LaneMask(a.wrapped() < b.wrapped());
  }
  BINODAL_INLINE friend LaneMask operator<=(const Lanes& a, const Lanes& b) {
    return LaneMask(a.wrapped() <= b.wrapped());
  }
  BINODAL_INLINE friend LaneMask operator==(const Lanes& a, const Lanes& b) {
    return LaneMask(a.wrapped() == b.wrapped());
  }
  BINODAL_INLINE friend LaneMask operator>(const Lanes& a, const Lanes& b) { return b < a; }
  BINODAL_INLINE friend LaneMask operator>=(const Lanes& a, const Lanes& b) { return b <= a; }

  [[nodiscard]] BINODAL_INLINE Lanes abs() const { return Lanes(xsimd::abs(wrapped()).data); }
  [[nodiscard]] BINODAL_INLINE Lanes sqrt() const { return Lanes(xsimd::sqrt(wrapped()).data); }
  [[nodiscard]] BINODAL_INLINE Lanes pow(const Lanes& exponent) const { return (exponent * log()).exp(); }

  // Out of line and free of side effects, for the reason given in scalar.hpp. As templates they compile only when used.
#define BINODAL_LANE_FUNCTION(name)                                               \
  template <class Batch>                                                          \
  [[gnu::const, gnu::noinline, gnu::flatten]] static Native name##_of(Native x) { \
    return xsimd::name(Batch(x)).data;                                            \
  }                                                                               \
  template <class Batch = Register>                                               \
  [[nodiscard]] BINODAL_INLINE Lanes name() const {                               \
    return Lanes(name##_of<Batch>(values_));                                      \
  }
  BINODAL_LANE_FUNCTION(exp)
  BINODAL_LANE_FUNCTION(expm1)
  BINODAL_LANE_FUNCTION(log)
  BINODAL_LANE_FUNCTION(log1p)
  BINODAL_LANE_FUNCTION(cbrt)
  BINODAL_LANE_FUNCTION(atan)
  BINODAL_LANE_FUNCTION(tanh)
  BINODAL_LANE_FUNCTION(sinh)
  BINODAL_LANE_FUNCTION(cosh)
#undef BINODAL_LANE_FUNCTION

 private:
  BINODAL_INLINE explicit Lanes(Native values) : values_(values) {}
  [[nodiscard]] BINODAL_INLINE Register wrapped() const { return values_; }

  Native values_;
};

#else

inline constexpr std::size_t lane_count = 1;

#endif

}  // namespace binodal::detail

#pragma GCC diagnostic pop

namespace binodal::batch {

/// How many states a batch call works on at once. It depends on the compiler's target, as in -march=native.
inline constexpr std::size_t lane_width = detail::lane_count;

}  // namespace binodal::batch
