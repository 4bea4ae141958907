// The algorithms of `Jet`. They stand outside the class so that a model's code only calls them. Functions follow from
// their differential equations under the operator t d/dt + r d/dr, which multiplies c(i, j) by i + j.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "binodal/core/detail/jet.hpp"
#include "binodal/core/taylor_functions.hpp"

namespace binodal::detail {

template <class Real>
Jet<Real>::Jet(const Jet&) = default;
template <class Real>
Jet<Real>::Jet(Jet&&) noexcept = default;
template <class Real>
Jet<Real>& Jet<Real>::operator=(const Jet&) = default;
template <class Real>
Jet<Real>& Jet<Real>::operator=(Jet&&) noexcept = default;
template <class Real>
Jet<Real>::~Jet() = default;

template <class Real>
Jet<Real>::Jet(int T_order, int rho_order, int power) : T_order_(T_order), rho_order_(rho_order), power_(power) {
  const std::size_t size = static_cast<std::size_t>(T_order + 1) * static_cast<std::size_t>(rho_order + 1);
  if (size > small_size) large_ = std::vector<Real>(size);
}

template <class Real>
Jet<Real> Jet<Real>::temperature(const Real& T, int order) {
  Jet result(order, 0, 0);
  for (int i = 0; i <= std::min(order, 1); ++i) result.at(i, 0) = T;
  return result;
}

template <class Real>
Jet<Real> Jet<Real>::density(const Real& rho, int order, const Real& step) {
  Jet result(0, order, rho == 0 ? 1 : 0);
  result.at(0, 0) = rho == 0 ? step : rho;
  if (rho != 0 && order > 0) result.at(0, 1) = step;
  return result;
}

template <class Real>
Jet<Real> Jet<Real>::cancelling_density(int order, const Real& step) {
  Jet result = density(Real(0), order, step);
  result.expects_cancellation_ = true;
  return result;
}

template <class Real>
Real Jet<Real>::coefficient(int i, int j) const {
  if (power_ < 0) {
    const Jet form = normalized();
    return form.power_ < 0 ? Real(not_a_number) : form.coefficient(i, j);
  }
  if (j < power_) return Real(0);
  return i <= T_order_ && j - power_ <= rho_order_ ? at(i, j - power_) : Real(at(0, 0) * 0);
}

template <class Real>
Real Jet<Real>::value() const {
  return power_ < 0 && normalized().power_ < 0 ? Real(leading() * infinity) : coefficient(0, 0);
}

template <class Real>
Real Jet<Real>::leading() const {
  int j = 0;
  while (j < rho_order_ && at(0, j) == 0) ++j;
  return at(0, j);
}

template <class Real>
Jet<Real> Jet<Real>::reshaped(int T_order, int rho_order, int power) const {
  Jet result(T_order, rho_order, power);
  result.expects_cancellation_ = expects_cancellation_;
  for (int j = 0; j <= rho_order_ && j + power_ - power <= rho_order; ++j) {
    for (int i = 0; i <= T_order_; ++i) result.at(i, j + power_ - power) = at(i, j);
  }
  return result;
}

template <class Real>
Jet<Real> Jet<Real>::normalized() const {
  int zeros = 0;
  while (zeros < rho_order_ * (T_order_ + 1) && data()[zeros] == 0) ++zeros;
  const int shift = zeros / (T_order_ + 1);
  if (shift == 0) return *this;
  Jet result(T_order_, rho_order_, power_ + shift);
  result.expects_cancellation_ = expects_cancellation_;
  for (int j = 0; j <= rho_order_; ++j) {
    for (int i = 0; i <= T_order_; ++i)
      result.at(i, j) = j + shift <= rho_order_ ? at(i, j + shift) : Real(not_a_number);
  }
  return result;
}

template <class Real>
Real Jet<Real>::convolve(const Jet& f, int i, int j, const Real& slope, const Real& offset) const {
  Real sum = 0;
  for (int b = 0; b <= std::min(j, rho_order_); ++b) {
    const Real* own = &at(0, b);
    const Real* other = &f.at(i, j - b);
    for (int a = b == 0 ? 1 : 0; a <= std::min(i, T_order_); ++a)
      sum += (slope * (a + b) + offset) * own[a] * other[-a];
  }
  return sum;
}

template <class Real>
Jet<Real> Jet<Real>::plus(const Jet& other, int sign) const {
  Jet result = reshaped(std::max(T_order_, other.T_order_), std::max(rho_order_, other.rho_order_),
                        std::min(power_, other.power_));
  const int shift = other.power_ - result.power_;
  result.expects_cancellation_ |= other.expects_cancellation_;
  for (int j = 0; j <= other.rho_order_ && j + shift <= result.rho_order_; ++j) {
    const bool may_cancel = result.expects_cancellation_ && j + other.power_ < 0;
    for (int i = 0; i <= other.T_order_; ++i) {
      Real& sum = result.at(i, j + shift);
      sum += sign * other.at(i, j);
      if (may_cancel && math::abs(sum) < pole_roundings * epsilon<Real>() * math::abs(other.at(i, j))) sum = 0;
    }
  }
  return result;
}

template <class Real>
Jet<Real> Jet<Real>::times(const Jet& other) const {
  Jet result(std::max(T_order_, other.T_order_), std::max(rho_order_, other.rho_order_),
             std::clamp(power_ + other.power_, -flat_power, flat_power));
  result.expects_cancellation_ = expects_cancellation_ || other.expects_cancellation_;
  for (int b = 0; b <= rho_order_; ++b) {
    for (int j = 0; j <= std::min(other.rho_order_, result.rho_order_ - b); ++j) {
      const Real* left = &at(0, b);
      const Real* right = &other.at(0, j);
      Real* sum = &result.at(0, b + j);
      for (int a = 0; a <= T_order_; ++a) {
        for (int i = 0; i <= std::min(other.T_order_, result.T_order_ - a); ++i) sum[a + i] += left[a] * right[i];
      }
    }
  }
  return result;
}

template <class Real>
Jet<Real> Jet<Real>::over(const Jet& other) const {
  const Jet divisor = other.normalized();
  Jet result = reshaped(std::max(T_order_, other.T_order_), std::max(rho_order_, other.rho_order_), power_);
  result.power_ -= divisor.power_;
  result.expects_cancellation_ |= other.expects_cancellation_;
  const Real inverse = 1 / divisor.at(0, 0);
  for (int j = 0; j <= result.rho_order_; ++j) {
    for (int i = 0; i <= result.T_order_; ++i)
      result.at(i, j) = (result.at(i, j) - divisor.convolve(result, i, j, Real(0), Real(1))) * inverse;
  }
  return result;
}

template <class Real>
Jet<Real> Jet<Real>::raised(const Real& exponent) const {
  const auto y = static_cast<double>(exponent);
  if (is_small_whole_number(y)) return y < 0.0 ? 1 / raised(-exponent) : whole_power(*this, static_cast<unsigned>(y));
  const Jet base = normalized();
  const double power = base.power_ * y;
  Jet result(T_order_, rho_order_, 0);
  if (base.power_ != 0 && !is_small_whole_number(power)) {
    // The derivatives below a fractional power vanish, and the others do not exist.
    for (int j = 0; j <= rho_order_; ++j) {
      for (int i = 0; i <= T_order_; ++i) result.at(i, j) = j < power ? Real(0) : Real(not_a_number);
    }
    return result;
  }
  result.power_ = static_cast<int>(power);
  result.expects_cancellation_ = expects_cancellation_;
  result.at(0, 0) = y == 0.5 ? math::sqrt(base.at(0, 0)) : math::pow(base.at(0, 0), exponent);
  for (int j = 0; j <= rho_order_; ++j) {
    for (int i = j == 0 ? 1 : 0; i <= T_order_; ++i) {
      const bool vanishes = base.at(0, 0) == 0 && i + j < y;
      if (!vanishes)
        result.at(i, j) = base.convolve(result, i, j, exponent + 1, Real(-i - j)) / ((i + j) * base.at(0, 0));
    }
  }
  return result;
}

template <class Real>
Jet<Real> Jet<Real>::integral(const Real& value, const Jet& slope) const {
  Jet result(T_order_, rho_order_, 0);
  result.expects_cancellation_ = expects_cancellation_;
  for (int j = 0; j <= rho_order_; ++j) {
    for (int i = 0; i <= T_order_; ++i)
      result.at(i, j) = i + j == 0 ? value : Real(convolve(slope, i, j, Real(1), Real(0)) / (i + j) + value * 0);
  }
  return result;
}

template <class Real>
Jet<Real> Jet<Real>::harmonic(int sign, const Real& value, const Real& slope) const {
  Jet result(T_order_, rho_order_, 0);
  result.expects_cancellation_ = expects_cancellation_;
  Jet partner = result;
  result.at(0, 0) = value;
  partner.at(0, 0) = slope;
  for (int j = 0; j <= rho_order_; ++j) {
    for (int i = j == 0 ? 1 : 0; i <= T_order_; ++i) {
      result.at(i, j) = convolve(partner, i, j, Real(1), Real(0)) / (i + j);
      partner.at(i, j) = convolve(result, i, j, Real(sign), Real(0)) / (i + j);
    }
  }
  return result;
}

template <class Real>
Jet<Real> Jet<Real>::apply(Elementary function) const {
  const bool is_negative = leading() < 0;
  if (function == Elementary::sqrt) return raised(Real(0.5));
  if (function == Elementary::cbrt) return is_negative ? -cbrt(-*this) : raised(Real(1) / 3);
  if (expects_cancellation_ && function == Elementary::log10) return log(*this) / math::log(Real(10));
  if (expects_cancellation_ && function == Elementary::log1p && normalized().power_ < 0) return log(1 + *this);
  if (expects_cancellation_ && function == Elementary::log) {
    Jet factor = normalized();
    factor.power_ = std::abs(factor.power_) < flat_power ? 0 : factor.power_;
    if (factor.power_ == 0) return factor.apply_to_series(function);
  }
  if (power_ == 0) return apply_to_series(function);
  const Jet form = power_ < 0 ? normalized() : *this;
  return form.power_ < 0 ? form.apply_to_pole(function)
                         : form.reshaped(T_order_, rho_order_, 0).apply_to_series(function);
}

template <class Real>
Jet<Real> Jet<Real>::apply_to_series(Elementary function) const {
  const Jet& x = *this;
  const Real& v = at(0, 0);
  switch (function) {
    case Elementary::exp:
      return harmonic(1, math::exp(v), math::exp(v));
    case Elementary::expm1:
      return integral(math::expm1(v), exp(x));
    case Elementary::log:
      return integral(math::log(v), v == 0 ? x * not_a_number : 1 / x);
    case Elementary::log1p:
      return integral(math::log1p(v), 1 / (1 + x));
    case Elementary::log10:
      return log(x) / math::log(Real(10));
    case Elementary::tanh: {
      // 1 - tanh^2 would cancel for large arguments, and cosh would overflow.
      const Jet decay = exp(v < 0 ? 2 * x : -2 * x);
      return integral(math::tanh(v), 4 * decay / ((1 + decay) * (1 + decay)));
    }
#define BINODAL_INVERSE(name, divisor) \
  case Elementary::name:               \
    return integral(math::name(v), 1 / (divisor));
#define BINODAL_INTEGRAL(name, slope) \
  case Elementary::name:              \
    return integral(math::name(v), slope);
#define BINODAL_HARMONIC(name, sign, partner, curvature) \
  case Elementary::name:                                 \
    return harmonic(curvature, math::name(v), (sign) * math::partner(v));
      BINODAL_INVERSE_FUNCTIONS(BINODAL_INVERSE)
      BINODAL_INTEGRAL_FUNCTIONS(BINODAL_INTEGRAL)
      BINODAL_HARMONIC_FUNCTIONS(BINODAL_HARMONIC)
#undef BINODAL_INVERSE
#undef BINODAL_INTEGRAL
#undef BINODAL_HARMONIC
    case Elementary::sqrt:
    case Elementary::cbrt:
      break;
  }
  return apply(function);
}

template <class Real>
Jet<Real> Jet<Real>::apply_to_pole(Elementary function) const {
  Jet unknown = reshaped(T_order_, rho_order_, power_) * not_a_number;
  if (!(at(0, 0) < 0 || at(0, 0) > 0)) return unknown;
  const int sign = at(0, 0) > 0 ? 1 : -1;
  // Of a function that vanishes or grows faster than any power, only the sign is kept.
  const auto beyond_all_powers = [&](int direction) {
    Jet result = unknown;
    result.at(0, 0) = 1;
    result.power_ = direction * flat_power;
    return result;
  };
  switch (function) {
    case Elementary::exp:
      return beyond_all_powers(-sign);
    case Elementary::expm1:
      return beyond_all_powers(-sign) - 1;
    case Elementary::sinh:
      return sign * beyond_all_powers(-1);
    case Elementary::cosh:
      return beyond_all_powers(-1);
    case Elementary::tanh:
    case Elementary::erf:
      return sign * (1 - beyond_all_powers(1));
    case Elementary::erfc:
      return sign > 0 ? beyond_all_powers(1) : 2 - beyond_all_powers(1);
    case Elementary::atan:
      return Real(2 * sign * math::atan(Real(1))) - atan(1 / *this);
    default:
      return unknown;
  }
}

#ifdef BINODAL_SEPARATE_COMPILATION
extern template class Jet<double>;
#endif

}  // namespace binodal::detail
