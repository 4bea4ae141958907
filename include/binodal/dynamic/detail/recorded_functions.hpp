// The functions of a formula that are written down in its other operations: hypot, atan2 and a derivative.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <numbers>
#include <optional>
#include <vector>

#include "binodal/dynamic/detail/recorder.hpp"

namespace binodal::detail {

/// `numerator` over `denominator`, or over 1 where that is zero.
inline Taped recorded_ratio(Recorder& out, const Taped& numerator, const Taped& denominator) {
  return out.divide(numerator, out.choose(out.is_less(0.0, out.absolute(denominator)), denominator, 1.0));
}

inline Taped recorded_hypot(Recorder& out, const Taped& a, const Taped& b) {
  const Taped is_second_larger = out.is_less(out.absolute(a), out.absolute(b));
  const Taped larger = out.absolute(out.choose(is_second_larger, b, a));
  const Taped ratio = recorded_ratio(out, out.choose(is_second_larger, a, b), larger);
  return out.multiply(larger, out.call(Elementary::sqrt, out.add(1.0, out.multiply(ratio, ratio))));
}

inline Taped recorded_atan2(Recorder& out, const Taped& y, const Taped& x) {
  const Taped half_turn = out.choose(out.is_less(y, 0.0), -std::numbers::pi, std::numbers::pi);
  const Taped is_steep = out.is_less(out.absolute(x), out.absolute(y));
  const Taped angle =
      out.call(Elementary::atan, recorded_ratio(out, out.choose(is_steep, x, y), out.choose(is_steep, y, x)));
  return out.choose(is_steep, out.subtract(out.multiply(0.5, half_turn), angle),
                    out.add(angle, out.choose(out.is_less(x, 0.0), half_turn, 0.0)));
}

/// The derivative of a `function` at `x`, where it has this `value`.
inline Taped recorded_slope(Recorder& out, Elementary function, const Taped& x, const Taped& value) {
  switch (function) {
    case Elementary::exp:
    case Elementary::expm1:
      return out.call(Elementary::exp, x);
    case Elementary::log:
      return out.divide(1.0, x);
    case Elementary::log1p:
      return out.divide(1.0, x + 1.0);
    case Elementary::log10:
      return out.divide(std::numbers::log10e, x);
    case Elementary::sqrt:
      return out.divide(0.5, value);
    case Elementary::cbrt:
      return out.divide(1.0 / 3.0, out.multiply(value, value));
    case Elementary::tanh:
      return out.power(out.call(Elementary::cosh, x), -2.0);
    case Elementary::erf:
      return slope_of_erf(x);
    case Elementary::erfc:
      return -slope_of_erf(x);
    case Elementary::lgamma:
      return out.choose(out.is_less(x, 0.0), digamma_of_positive(1.0 - x) + digamma_reflection(x),
                        digamma_of_positive(x));
#define BINODAL_INVERSE(name, divisor) \
  case Elementary::name:               \
    return out.divide(1.0, divisor);
#define BINODAL_HARMONIC(name, sign, partner, curvature) \
  case Elementary::name:                                 \
    return out.multiply(sign, out.call(Elementary::partner, x));
      BINODAL_INVERSE_FUNCTIONS(BINODAL_INVERSE)
      BINODAL_HARMONIC_FUNCTIONS(BINODAL_HARMONIC)
#undef BINODAL_INVERSE
#undef BINODAL_HARMONIC
  }
  return not_a_number;
}

/// The derivative of a `result` in a `variable` from `Recorder::alias_of`, by the chain rule along the operations that
/// followed it. There is none if an implicit root or an integral depends on the variable.
inline std::optional<Taped> recorded_derivative(Recorder& out, const Taped& result, const Taped& variable) {
  std::map<std::uint32_t, Taped> slopes{{variable.operand().node, 1.0}};
  const auto varies = [&](const Operand& x) { return x.slope != 0.0 && slopes.contains(x.node); };
  const auto slope_of = [&](const Operand& x) { return varies(x) ? out.multiply(slopes.at(x.node), x.slope) : 0.0; };
  // The list grows while it is read.
  const std::vector<Operation> operations(out.operations().begin(), out.operations().end());
  for (const Operation& o : operations) {
    if (o.kind == Operation::root) {
      const std::vector<Operand>& arguments = out.equation_of(o).arguments;
      if (std::any_of(arguments.begin(), arguments.end(), varies)) return std::nullopt;
    }
    if (!varies(o.a) && !varies(o.b)) continue;
    const Taped a = out.number_of(o.a);
    const Taped b = out.number_of(o.b);
    const Taped value = out.number_of({o.node, 1.0, 0.0});
    Taped& slope = slopes[o.node];
    if (o.kind == Operation::sum) {
      slope = out.add(slope_of(o.a), slope_of(o.b));
    } else if (o.kind == Operation::product) {
      slope = out.add(out.multiply(slope_of(o.a), b), out.multiply(a, slope_of(o.b)));
    } else if (o.kind == Operation::quotient) {
      slope = -out.multiply(out.multiply(slope_of(o.b), value), value);
    } else if (o.kind == Operation::power) {
      slope = out.multiply(out.multiply(slope_of(o.a), b), out.power(a, b - 1.0));
    } else if (o.kind == Operation::mask) {
      slope = out.choose(a, slope_of(o.b), 0.0);
    } else if (o.kind != Operation::is_negative) {
      slope = out.multiply(slope_of(o.a), recorded_slope(out, o.elementary, a, value));
    }
  }
  return slope_of(result.operand());
}

}  // namespace binodal::detail
