// The number that records a formula on a tape. Constants, and sums and products with them, leave no record.
#pragma once

#include <compare>
#include <cstdint>
#include <type_traits>

#include "binodal/core/piecewise.hpp"
#include "binodal/core/taylor_functions.hpp"
#include "binodal/mixtures/detail/tape.hpp"

namespace binodal::detail {

class Taped;

template <>
inline constexpr int rank<Taped> = 1000;

template <>
struct Innermost<Taped> {
  using type = double;
};

class Taped {
 public:
  Taped() = default;
  BINODAL_INLINE Taped(double constant) : value_(constant) {}

  /// The input `node` of `tape`, whose unit is `slope`.
  BINODAL_INLINE Taped(double value, double slope, Tape* tape, std::uint32_t node)
      : value_(value), slope_(slope), tape_(tape), node_(node) {}

  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] static int total_order() { return 2; }
  [[nodiscard]] double slope() const { return slope_; }
  [[nodiscard]] std::uint32_t node() const { return node_; }

  BINODAL_INLINE friend Taped operator+(const Taped& a) { return a; }
  BINODAL_INLINE friend Taped operator-(const Taped& a) { return a.linear(-a.value_, -1.0); }

  BINODAL_INLINE friend Taped operator+(const Taped& a, const Taped& b) {
    if (b.tape_ == nullptr) return a.linear(a.value_ + b.value_, 1.0);
    if (a.tape_ == nullptr) return b.linear(a.value_ + b.value_, 1.0);
    return a.record(a.value_ + b.value_, {a.node_, b.node_, a.slope_, b.slope_, 0.0, 0.0, 0.0});
  }

  BINODAL_INLINE friend Taped operator*(const Taped& a, const Taped& b) {
    if (b.tape_ == nullptr) return a.linear(a.value_ * b.value_, b.value_);
    if (a.tape_ == nullptr) return b.linear(a.value_ * b.value_, a.value_);
    return a.record(a.value_ * b.value_,
                    {a.node_, b.node_, a.slope_ * b.value_, b.slope_ * a.value_, 0.0, a.slope_ * b.slope_, 0.0});
  }

  BINODAL_INLINE friend Taped operator/(const Taped& a, const Taped& b) {
    const double inverse = 1.0 / b.value_;
    const double value = a.value_ * inverse;
    if (b.tape_ == nullptr) return a.linear(value, inverse);
    const double by_a = a.slope_ * inverse;
    const double rate = b.slope_ * inverse;
    return b.record(value, {a.node_, b.node_, by_a, -value * rate, 0.0, -by_a * rate, 2.0 * value * rate * rate});
  }

  BINODAL_INLINE friend Taped operator-(const Taped& a, const Taped& b) { return a + -b; }
  BINODAL_INLINE Taped& operator+=(const Taped& other) { return *this = *this + other; }
  BINODAL_INLINE Taped& operator-=(const Taped& other) { return *this = *this - other; }
  BINODAL_INLINE Taped& operator*=(const Taped& other) { return *this = *this * other; }
  BINODAL_INLINE Taped& operator/=(const Taped& other) { return *this = *this / other; }

  friend bool operator==(const Taped& a, const Taped& b) { return a.value_ == b.value_; }
  friend std::partial_ordering operator<=>(const Taped& a, const Taped& b) { return a.value_ <=> b.value_; }

#define BINODAL_TAPED_FUNCTION(name)                                   \
  BINODAL_INLINE friend Taped name(const Taped& x) {                   \
    return x.through([](const auto& series) { return name(series); }); \
  }
  BINODAL_TAPED_FUNCTION(exp)
  BINODAL_TAPED_FUNCTION(expm1)
  BINODAL_TAPED_FUNCTION(log)
  BINODAL_TAPED_FUNCTION(log1p)
  BINODAL_TAPED_FUNCTION(log10)
  BINODAL_TAPED_FUNCTION(sqrt)
  BINODAL_TAPED_FUNCTION(cbrt)
  BINODAL_TAPED_FUNCTION(atan)
  BINODAL_TAPED_FUNCTION(tanh)
  BINODAL_TAPED_FUNCTION(sinh)
  BINODAL_TAPED_FUNCTION(cosh)
  BINODAL_TAPED_FUNCTION(asinh)
  BINODAL_TAPED_FUNCTION(sin)
  BINODAL_TAPED_FUNCTION(cos)
  BINODAL_TAPED_FUNCTION(erf)
  BINODAL_TAPED_FUNCTION(erfc)
#undef BINODAL_TAPED_FUNCTION

  BINODAL_INLINE friend Taped abs(const Taped& x) { return x.value_ < 0.0 ? -x : x; }

  BINODAL_INLINE friend Taped pow(const Taped& x, const Taped& exponent) {
    if (exponent.tape_ != nullptr) return exp(exponent * log(x));
    return x.through([y = exponent.value_](const auto& series) { return pow(series, y); });
  }

 private:
  [[nodiscard]] BINODAL_INLINE Taped linear(double value, double factor) const {
    return {value, tape_ != nullptr ? slope_ * factor : 0.0, tape_, node_};
  }

  [[nodiscard]] BINODAL_INLINE Taped record(double value, const Tape::Node& node) const {
    return {value, 1.0, tape_, tape_->add(node)};
  }

  template <class Function>
  [[nodiscard]] BINODAL_INLINE Taped through(const Function& function) const {
    if (tape_ == nullptr) return function(Taylor<double, 0>(value_))[0];
    const Taylor<double, 2> f = function(Taylor<double, 2>::variable(value_, slope_));
    return record(f[0], {node_, node_, f[1], 0.0, 2.0 * f[2], 0.0, 0.0});
  }

  double value_ = 0.0;
  double slope_ = 0.0;  ///< Its derivative in its node
  Tape* tape_ = nullptr;
  std::uint32_t node_ = 0;
};

}  // namespace binodal::detail
