// A pack of doubles in one SIMD register, as a number that models and solvers can run on.
//
// The files of a program may be compiled for different processors, so the type is named by its architecture, and
// whatever uses it takes it as a template argument. Without xsimd, or with BINODAL_NO_XSIMD, batch calls are plain
// loops.
#pragma once

#include <concepts>
#include <cstddef>
#include <type_traits>

#include "binodal/core/piecewise.hpp"
#include "binodal/core/scalar.hpp"

// g++ 12 warns of the registers that its own AVX-512 intrinsics leave undefined on purpose.
#pragma GCC diagnostic push
#if defined(__GNUC__) && !defined(__clang__) && !defined(__NVCC__)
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

/// No architecture has more lanes, so arrays are padded to a multiple of this.
inline constexpr std::size_t widest_pack = 8;

struct NoLanes {
  static constexpr std::size_t size = 1;
};

/// Thrown where a model needs one number or one truth value and the lanes have several. The batch call then solves
/// those states one by one, so a model that branches on its arguments is slower, but right.
struct LanesDiffer {};

[[noreturn, gnu::cold, gnu::noinline]] inline void leave_lanes() { throw LanesDiffer(); }

#ifdef BINODAL_HAS_LANES

template <class Arch>
class BasicLanes;

template <class Arch>
struct LaneMask {
  using Number = BasicLanes<Arch>;
  using Register = xsimd::batch<double, Arch>;
  using Bits = xsimd::batch_bool<double, Arch>;

  BINODAL_INLINE LaneMask() : LaneMask(false) {}
  BINODAL_INLINE explicit LaneMask(bool value) : bits(Register(value ? 1.0 : 0.0) > Register(0.5)) {}
  BINODAL_INLINE explicit LaneMask(const Bits& mask) : bits(mask) {}

  [[nodiscard]] BINODAL_INLINE bool all() const { return xsimd::all(bits); }
  [[nodiscard]] BINODAL_INLINE bool any() const { return xsimd::any(bits); }

  operator bool() const {
    if (any() != all()) leave_lanes();
    return all();
  }

  BINODAL_INLINE friend LaneMask operator&&(const LaneMask& a, const LaneMask& b) { return LaneMask(a.bits & b.bits); }
  BINODAL_INLINE friend LaneMask operator||(const LaneMask& a, const LaneMask& b) { return LaneMask(a.bits | b.bits); }
  BINODAL_INLINE friend LaneMask operator!(const LaneMask& a) { return LaneMask(~a.bits); }

  Bits bits;
};

template <class Arch>
class BasicLanes {
  using Lanes = BasicLanes;
  using Mask = LaneMask<Arch>;
  using Register = xsimd::batch<double, Arch>;
  // The built-in operators of the bare register, unlike intrinsics, fold constants and fuse into multiply-adds.
  using Native = typename Register::register_type;

 public:
  using LaneType = double;
  static constexpr std::size_t size = Register::size;
  static_assert(widest_pack % size == 0);

  BasicLanes() = default;
  BINODAL_INLINE BasicLanes(double value) : values_(Register(value).data) {}

  operator double() const {
    if (!(*this == Lanes(values_[0])).all()) leave_lanes();
    return values_[0];
  }

  BINODAL_INLINE static Lanes load(const double* source) { return Lanes(Register::load_unaligned(source).data); }
  BINODAL_INLINE void store(double* target) const { wrapped().store_unaligned(target); }

  BINODAL_INLINE static Lanes blend(const Mask& condition, const Lanes& if_true, const Lanes& if_false) {
    return Lanes(xsimd::select(condition.bits, if_true.wrapped(), if_false.wrapped()).data);
  }

  /// Whether the compiler knows this to be a broadcast zero.
  [[nodiscard]] BINODAL_INLINE bool is_known_zero() const {
    const double first = values_[0];
    return __builtin_constant_p(first) != 0 && first == 0.0;
  }

  BINODAL_INLINE friend Lanes operator-(const Lanes& a) { return Lanes(-a.values_); }

  // The forms with a plain number keep the conversion to double out of the choice.
  // NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a type and an operator.
#define BINODAL_LANE_OPERATOR(Result, sign, body)                                             \
  BINODAL_INLINE friend Result operator sign(const Lanes& a, const Lanes& b) { return body; } \
  template <class C>                                                                          \
    requires std::is_arithmetic_v<C>                                                          \
  BINODAL_INLINE friend Result operator sign(const Lanes& a, C b) {                           \
    return a sign Lanes(static_cast<double>(b));                                              \
  }                                                                                           \
  template <class C>                                                                          \
    requires std::is_arithmetic_v<C>                                                          \
  BINODAL_INLINE friend Result operator sign(C a, const Lanes& b) {                           \
    return Lanes(static_cast<double>(a)) sign b;                                              \
  }
  // NOLINTEND(bugprone-macro-parentheses)
  BINODAL_LANE_OPERATOR(Lanes, +, Lanes(a.values_ + b.values_))
  BINODAL_LANE_OPERATOR(Lanes, -, Lanes(a.values_ - b.values_))
  BINODAL_LANE_OPERATOR(Lanes, *, Lanes(a.values_* b.values_))
  BINODAL_LANE_OPERATOR(Lanes, /, Lanes(a.values_ / b.values_))
  BINODAL_LANE_OPERATOR(Mask, <, Mask(a.wrapped() < b.wrapped()))
  BINODAL_LANE_OPERATOR(Mask, <=, Mask(a.wrapped() <= b.wrapped()))
  BINODAL_LANE_OPERATOR(Mask, ==, Mask(a.wrapped() == b.wrapped()))
  BINODAL_LANE_OPERATOR(Mask, !=, !(a == b))
  BINODAL_LANE_OPERATOR(Mask, >, b < a)
  BINODAL_LANE_OPERATOR(Mask, >=, b <= a)
#undef BINODAL_LANE_OPERATOR

  BINODAL_INLINE Lanes& operator+=(const Lanes& other) { return *this = *this + other; }
  BINODAL_INLINE Lanes& operator-=(const Lanes& other) { return *this = *this - other; }
  BINODAL_INLINE Lanes& operator*=(const Lanes& other) { return *this = *this * other; }
  BINODAL_INLINE Lanes& operator/=(const Lanes& other) { return *this = *this / other; }

  [[nodiscard]] BINODAL_INLINE Lanes abs() const { return Lanes(xsimd::abs(wrapped()).data); }
  [[nodiscard]] BINODAL_INLINE Lanes pow(const Lanes& exponent) const { return (exponent * log()).exp(); }
  BINODAL_INLINE friend Lanes abs(const Lanes& x) { return x.abs(); }

  static constexpr bool is_one_instruction(Elementary function) { return function == Elementary::sqrt; }

  // Out of line and free of side effects, for the reason given in scalar.hpp.
#define BINODAL_LANE_FUNCTION(name, ...)                                                   \
  [[gnu::const, gnu::noinline, gnu::flatten]] static Native name##_of(Native x) noexcept { \
    return xsimd::name(Register(x)).data;                                                  \
  }                                                                                        \
  [[nodiscard]] BINODAL_INLINE Lanes name() const {                                        \
    if constexpr (is_one_instruction(Elementary::name))                                    \
      return Lanes(xsimd::name(wrapped()).data);                                           \
    else                                                                                   \
      return Lanes(name##_of(values_));                                                    \
  }                                                                                        \
  BINODAL_INLINE friend Lanes name(const Lanes& x) { return x.name(); }
  BINODAL_ELEMENTARY_FUNCTIONS(BINODAL_LANE_FUNCTION)
#undef BINODAL_LANE_FUNCTION

 private:
  BINODAL_INLINE explicit BasicLanes(Native values) : values_(values) {}
  [[nodiscard]] BINODAL_INLINE Register wrapped() const { return values_; }

  Native values_;
};

#if defined(__AVX512BW__) && !defined(__OPTIMIZE__)
// Unoptimised, g++ has its intrinsics as macros, which the AVX-512BW code of xsimd 8 does not compile with.
using Lanes = BasicLanes<xsimd::avx512f>;
#else
using Lanes = BasicLanes<xsimd::default_arch>;
#endif

#else

using Lanes = NoLanes;

#endif

// So that a model may call it unqualified on masks and plain numbers.
using binodal::select;

}  // namespace binodal::detail

#pragma GCC diagnostic pop
