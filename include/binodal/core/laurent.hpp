// A Taylor series times a whole power of its variable, for expansions about exactly zero density. A formula that is 0/0
// there, or is written in terms of the volume 1/rho, still gives its limit. What cannot be known comes out as NaN.
#pragma once

#include <algorithm>
#include <type_traits>

#include "binodal/core/scalar.hpp"
#include "binodal/core/taylor.hpp"
#include "binodal/core/taylor_functions.hpp"

namespace binodal::detail {

template <class S, int N>
class Laurent;

template <class S, int N>
inline constexpr int rank<Laurent<S, N>> = rank<S> + 3;

template <class S, int N>
struct Innermost<Laurent<S, N>> : Innermost<S> {};

template <class S>
bool is_zero(const S& x) {
  if constexpr (rank<S> == 0) {
    return x == 0;
  } else {
    for (int k = 0; k <= S::order; ++k) {
      if (!is_zero(x[k])) return false;
    }
    return true;
  }
}

/// h^power (c[0] + c[1] h + ... + c[N] h^N)
template <class S, int N>
class Laurent {
  using Series = Taylor<S, N>;

 public:
  Laurent() = default;

  template <ConstantFor<Series> C>
  Laurent(const C& constant) : series_(constant) {}

  Laurent(const Series& series, int power) : series_(series), power_(power) {}

  /// The ordinary series, all NaN if a pole is left.
  [[nodiscard]] Series expanded() const {
    const Laurent form = power_ < 0 ? normalized() : *this;
    if (form.power_ < 0) return Series(1) * not_a_number;
    return form.at_power(0);
  }

  /// The coefficient of h^k.
  S operator[](int k) const { return expanded()[k]; }

  friend Laurent operator+(const Laurent& a) { return a; }
  friend Laurent operator-(const Laurent& a) { return {-a.series_, a.power_}; }
  friend Laurent operator-(const Laurent& a, const Laurent& b) { return a + -b; }
  friend Laurent operator*(const Laurent& a, const Laurent& b) { return {a.series_ * b.series_, a.power_ + b.power_}; }

  friend Laurent operator+(const Laurent& a, const Laurent& b) {
    const int power = std::min(a.power_, b.power_);
    return {a.at_power(power) + b.at_power(power), power};
  }

  friend Laurent operator/(const Laurent& a, const Laurent& b) {
    const Laurent divisor = b.normalized();
    return {a.series_ / divisor.series_, a.power_ - divisor.power_};
  }

  Laurent& operator+=(const Laurent& other) { return *this = *this + other; }
  Laurent& operator-=(const Laurent& other) { return *this = *this - other; }
  Laurent& operator*=(const Laurent& other) { return *this = *this * other; }
  Laurent& operator/=(const Laurent& other) { return *this = *this / other; }

  friend Laurent exp(const Laurent& x) { return {exp(x.expanded()), 0}; }
  friend Laurent expm1(const Laurent& x) { return {expm1(x.expanded()), 0}; }
  friend Laurent log(const Laurent& x) { return {log(x.expanded()), 0}; }
  friend Laurent log1p(const Laurent& x) { return {log1p(x.expanded()), 0}; }
  friend Laurent sqrt(const Laurent& x) { return {sqrt(x.expanded()), 0}; }
  friend Laurent cbrt(const Laurent& x) { return {cbrt(x.expanded()), 0}; }
  friend Laurent atan(const Laurent& x) { return {atan(x.expanded()), 0}; }
  friend Laurent tanh(const Laurent& x) { return {tanh(x.expanded()), 0}; }
  friend Laurent sinh(const Laurent& x) { return {sinh(x.expanded()), 0}; }
  friend Laurent cosh(const Laurent& x) { return {cosh(x.expanded()), 0}; }
  friend Laurent pow(const Laurent& x, const Laurent& y) { return exp(y * log(x)); }

  template <class Exponent>
    requires std::is_arithmetic_v<Exponent>
  friend Laurent pow(const Laurent& x, Exponent exponent) {
    if (!is_small_whole_number(static_cast<double>(exponent))) return {pow(x.expanded(), exponent), 0};
    const Laurent base = exponent < 0 ? x.normalized() : x;
    return {pow(base.series_, exponent), base.power_ * static_cast<int>(exponent)};
  }

 private:
  /// The series that goes with a `power` no higher than the present one.
  [[nodiscard]] Series at_power(int power) const {
    Series result;
    for (int k = power_ - power; k <= N; ++k) result[k] = series_[k - (power_ - power)];
    return result;
  }

  /// Moves leading zeros into the power. Each costs the last coefficient.
  [[nodiscard]] Laurent normalized() const {
    Laurent result = *this;
    for (int count = 0; count < N && is_zero(result.series_[0]); ++count) {
      for (int k = 0; k < N; ++k) result.series_[k] = result.series_[k + 1];
      result.series_[N] = S(1) * not_a_number;
      ++result.power_;
    }
    return result;
  }

  Series series_;
  int power_ = 0;
};

}  // namespace binodal::detail
