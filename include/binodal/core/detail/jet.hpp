// A series in temperature and density whose orders are chosen at run time, times a whole power of the density's
// variable. It is slower than `Taylor`, but one copy of a model's code then gives derivatives of every order.
//
// The power serves expansions about exactly zero density: a formula that is 0/0 there, or is written in terms of the
// volume 1/rho, still gives its limit. What cannot be known comes out as NaN.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "binodal/core/scalar.hpp"
#include "binodal/core/taylor.hpp"

namespace binodal::detail {

template <class Real>
class Jet;

template <class Real>
inline constexpr int rank<Jet<Real>> = 1000;

template <class Real>
struct Innermost<Jet<Real>> {
  using type = Real;
};

/// r^power times the sum of c(i, j) t^i r^j, where t moves the temperature and r the density. A jet of order zero in
/// one of them does not depend on it. The algorithms are in jet_arithmetic.hpp.
template <class Real>
class Jet {
 public:
  Jet() = default;

  template <class C>
    requires std::is_arithmetic_v<C> || std::same_as<C, Real>
  Jet(const C& constant) : Jet(0, 0, 0) {
    small_[0] = static_cast<Real>(constant);
  }

  /// A function of temperature alone.
  template <int K>
  Jet(const Taylor<Real, K>& series) : Jet(K, 0, 0) {
    for (int i = 0; i <= K; ++i) at(i, 0) = series[i];
  }

  Jet(const Jet& other);
  Jet(Jet&& other) noexcept;
  Jet& operator=(const Jet& other);
  Jet& operator=(Jet&& other) noexcept;
  ~Jet();

  /// `T` (1 + t)
  static Jet temperature(const Real& T, int order);

  /// `rho` + `step` r
  static Jet density(const Real& rho, int order, const Real& step = Real(1));

  /// `step` r, for a formula whose poles and logarithms at zero density cancel. A pole that is left by rounding alone
  /// is dropped, and so is ln r. A coefficient of the result is right only if it scales with `step` as it should.
  static Jet cancelling_density(int order, const Real& step);

  /// The coefficient of t^i r^j, or NaN if a pole is left.
  [[nodiscard]] Real coefficient(int i, int j) const;

  /// The value, which at a pole is infinite.
  [[nodiscard]] Real value() const;

  /// The first coefficient in density that is not zero, or else zero.
  [[nodiscard]] Real leading() const;
  [[nodiscard]] int total_order() const { return T_order_ + rho_order_; }

  friend Jet operator+(const Jet& a) { return a; }
  friend Jet operator-(const Jet& a) { return a.times(-1); }
  friend Jet operator+(const Jet& a, const Jet& b) { return a.plus(b, 1); }
  friend Jet operator-(const Jet& a, const Jet& b) { return a.plus(b, -1); }
  friend Jet operator*(const Jet& a, const Jet& b) { return a.times(b); }
  friend Jet operator/(const Jet& a, const Jet& b) { return a.over(b); }

  Jet& operator+=(const Jet& other) { return *this = *this + other; }
  Jet& operator-=(const Jet& other) { return *this = *this - other; }
  Jet& operator*=(const Jet& other) { return *this = *this * other; }
  Jet& operator/=(const Jet& other) { return *this = *this / other; }

  // Equal values are ordered as they are at a slightly higher density, so that rho > 0 holds in the limit.
  friend bool operator<(const Jet& a, const Jet& b) { return (a - b).leading() < 0; }
  friend bool operator<=(const Jet& a, const Jet& b) { return (a - b).leading() <= 0; }
  friend bool operator>(const Jet& a, const Jet& b) { return b < a; }
  friend bool operator>=(const Jet& a, const Jet& b) { return b <= a; }
  friend bool operator==(const Jet& a, const Jet& b) { return (a - b).leading() == 0; }

#define BINODAL_JET_FUNCTION(name, ...) \
  friend Jet name(const Jet& x) { return x.apply(Elementary::name); }
  BINODAL_ELEMENTARY_FUNCTIONS(BINODAL_JET_FUNCTION)
#undef BINODAL_JET_FUNCTION

  friend Jet abs(const Jet& x) { return x.leading() < 0 ? -x : x; }
  friend Jet pow(const Jet& x, const Jet& y) { return exp(y * log(x)); }

  template <class Exponent>
    requires std::is_arithmetic_v<Exponent>
  friend Jet pow(const Jet& x, Exponent exponent) {
    return x.raised(static_cast<Real>(exponent));
  }

 private:
  /// Enough for the orders that the solvers ask for, which then need no heap.
  static constexpr std::size_t small_size = 16;

  /// The power that stands for a function which vanishes with all its derivatives, as exp(-1 / r) does.
  static constexpr int flat_power = 1 << 16;
  /// Poles cancel if they differ by less than so many roundings.
  static constexpr int pole_roundings = 256;

  /// All zero.
  Jet(int T_order, int rho_order, int power);

  [[nodiscard]] Real* data() { return large_.empty() ? small_.data() : large_.data(); }
  [[nodiscard]] const Real* data() const { return large_.empty() ? small_.data() : large_.data(); }
  [[nodiscard]] Real& at(int i, int j) { return data()[j * (T_order_ + 1) + i]; }
  [[nodiscard]] const Real& at(int i, int j) const { return data()[j * (T_order_ + 1) + i]; }

  [[nodiscard]] Jet plus(const Jet& other, int sign) const;
  [[nodiscard]] Jet times(const Jet& other) const;
  [[nodiscard]] Jet over(const Jet& other) const;
  [[nodiscard]] Jet raised(const Real& exponent) const;
  [[nodiscard]] Jet apply(Elementary function) const;
  [[nodiscard]] Jet apply_to_series(Elementary function) const;
  [[nodiscard]] Jet apply_to_pole(Elementary function) const;

  /// The same function with these orders and a `power` no higher than the present one.
  [[nodiscard]] Jet reshaped(int T_order, int rho_order, int power) const;

  /// With leading zeros moved into the power. Each costs the last coefficient.
  [[nodiscard]] Jet normalized() const;

  /// The sum of (`slope` (a + b) + `offset`) c(a, b) f(i - a, j - b) over all terms but the constant one. The
  /// recurrences of quotients and functions are all such sums.
  [[nodiscard]] Real convolve(const Jet& f, int i, int j, const Real& slope, const Real& offset) const;

  /// The function of this jet that has this `value`, and the derivative `slope`.
  [[nodiscard]] Jet integral(const Real& value, const Jet& slope) const;

  /// The function with f'' = `sign` f, from its `value` and `slope`.
  [[nodiscard]] Jet harmonic(int sign, const Real& value, const Real& slope) const;

  int T_order_ = 0;
  int rho_order_ = 0;
  int power_ = 0;
  bool expects_cancellation_ = false;
  std::array<Real, small_size> small_{};
  std::vector<Real> large_;
};

}  // namespace binodal::detail

#include "binodal/core/detail/jet_arithmetic.hpp"
