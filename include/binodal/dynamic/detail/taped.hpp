// The number that records a formula on a tape. Constants, and sums and products with them, leave no record.
#pragma once

#include <compare>
#include <cstdint>
#include <type_traits>

#include "binodal/core/piecewise.hpp"
#include "binodal/core/taylor_functions.hpp"
#include "binodal/dynamic/detail/tape.hpp"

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
  BINODAL_INLINE Taped(double constant) : value_(constant), offset_(constant) {}

  /// The input `node` of `tape`, whose unit is `slope`.
  BINODAL_INLINE Taped(double value, double slope, Tape* tape, std::uint32_t node)
      : value_(value), slope_(slope), tape_(tape), node_(node) {}

  /// The only way to a formula's values, so that the tape learns of it.
  [[nodiscard]] double value() const {
    if (tape_ != nullptr) tape_->stop_listing();
    return value_;
  }

  [[nodiscard]] static int total_order() { return 2; }
  [[nodiscard]] Operand operand() const { return {node_, slope_, offset_}; }

  BINODAL_INLINE friend Taped operator+(const Taped& a) { return a; }
  BINODAL_INLINE friend Taped operator-(const Taped& a) { return a.scaled(-1.0); }

  BINODAL_INLINE friend Taped operator+(const Taped& a, const Taped& b) {
    if (b.tape_ == nullptr) return a.shifted(b.value_);
    if (a.tape_ == nullptr) return b.shifted(a.value_);
    return record(Operation::sum, a, b, a.value_ + b.value_, {a.node_, b.node_, a.slope_, b.slope_, 0.0, 0.0, 0.0});
  }

  BINODAL_INLINE friend Taped operator*(const Taped& a, const Taped& b) {
    if (b.tape_ == nullptr) return a.scaled(b.value_);
    if (a.tape_ == nullptr) return b.scaled(a.value_);
    return record(Operation::product, a, b, a.value_ * b.value_,
                  {a.node_, b.node_, a.slope_ * b.value_, b.slope_ * a.value_, 0.0, a.slope_ * b.slope_, 0.0});
  }

  BINODAL_INLINE friend Taped operator/(const Taped& a, const Taped& b) {
    const double inverse = 1.0 / b.value_;
    if (b.tape_ == nullptr) return a.scaled(inverse);
    const double value = a.value_ * inverse;
    return record(Operation::quotient, a, b, value,
                  Tape::Node::of_quotient(a.node_, b.node_, value, a.slope_ * inverse, b.slope_ * inverse));
  }

  BINODAL_INLINE friend Taped operator-(const Taped& a, const Taped& b) { return a + -b; }
  BINODAL_INLINE Taped& operator+=(const Taped& other) { return *this = *this + other; }
  BINODAL_INLINE Taped& operator-=(const Taped& other) { return *this = *this - other; }
  BINODAL_INLINE Taped& operator*=(const Taped& other) { return *this = *this * other; }
  BINODAL_INLINE Taped& operator/=(const Taped& other) { return *this = *this / other; }

  friend bool operator==(const Taped& a, const Taped& b) { return a.value() == b.value(); }
  friend std::partial_ordering operator<=>(const Taped& a, const Taped& b) { return a.value() <=> b.value(); }

#define BINODAL_TAPED_FUNCTION(name, ...)                                                                     \
  BINODAL_INLINE friend Taped name(const Taped& x) {                                                          \
    return x.through([](const auto& series, double) { return name(series); }, 0.0, kind_of(Elementary::name), \
                     Elementary::name);                                                                       \
  }
  BINODAL_ELEMENTARY_FUNCTIONS(BINODAL_TAPED_FUNCTION)
#undef BINODAL_TAPED_FUNCTION

  BINODAL_INLINE friend Taped abs(const Taped& x) { return x.value() < 0.0 ? -x : x; }

  BINODAL_INLINE friend Taped pow(const Taped& x, const Taped& exponent) {
    if (exponent.tape_ != nullptr) return exp(exponent * log(x));
    return x.through([](const auto& series, double y) { return pow(series, y); }, exponent.value_, Operation::power);
  }

 private:
  static constexpr Operation::Kind kind_of(Elementary function) {
    return function == Elementary::log ? Operation::logarithm : Operation::function;
  }

  [[nodiscard]] BINODAL_INLINE Taped scaled(double factor) const {
    Taped result(value_ * factor, tape_ != nullptr ? slope_ * factor : 0.0, tape_, node_);
    result.offset_ = offset_ * factor;
    return result;
  }

  [[nodiscard]] BINODAL_INLINE Taped shifted(double term) const {
    Taped result = *this;
    result.value_ += term;
    result.offset_ += term;
    return result;
  }

  /// `b` must be on the tape.
  BINODAL_INLINE static Taped record(Operation::Kind kind, const Taped& a, const Taped& b, double value,
                                     const Tape::Node& node) {
    const std::uint32_t place = b.tape_->add(node);
    if (b.tape_->is_listing()) [[unlikely]]
      b.tape_->list({kind, place, a.operand(), b.operand(), nullptr});
    return {value, 1.0, b.tape_, place};
  }

  template <class Function>
  BINODAL_FLATTEN static void apply(const Taylor<double, 3>& x, double parameter, bool needs_value,
                                    Taylor<double, 3>& result) {
    result = needs_value ? Function()(x, parameter) : without_value(Function()(x, parameter));
  }

  /// It is never inlined, since a model may call many functions.
  template <class Function>
  [[nodiscard, gnu::noinline]] BINODAL_FLATTEN Taped through(const Function& function, double parameter,
                                                             Operation::Kind kind, Elementary elementary = {}) const {
    if (tape_ == nullptr) return function(Taylor<double, 0>(value_), parameter)[0];
    const Taylor<double, 2> f = function(Taylor<double, 2>::variable(value_, slope_), parameter);
    const std::uint32_t place = tape_->add({node_, node_, f[1], 0.0, 2.0 * f[2], 0.0, 0.0});
    if (tape_->is_listing())
      tape_->list({kind, place, operand(), {node_, 0.0, parameter}, &apply<Function>, elementary});
    return {f[0], 1.0, tape_, place};
  }

  double value_ = 0.0;
  double slope_ = 0.0;   ///< Its derivative in its node
  double offset_ = 0.0;  ///< Its value where its node is zero
  Tape* tape_ = nullptr;
  std::uint32_t node_ = 0;
};

}  // namespace binodal::detail
