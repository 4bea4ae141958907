// A function of temperature and density with its derivatives to second order in all: what a flash needs. It gives the
// same as nested Taylor series, at a quarter of the time that a model takes to compile for those.
#pragma once

#include <array>
#include <cstddef>
#include <type_traits>

#include "binodal/core/implicit.hpp"
#include "binodal/core/piecewise.hpp"
#include "binodal/core/taylor_functions.hpp"

namespace binodal::detail {

template <class Real>
class SecondOrder;

template <class Real>
inline constexpr int rank<SecondOrder<Real>> = 1000;

template <class Real>
inline constexpr int total_order<SecondOrder<Real>> = 2;

template <class Real>
struct Innermost<SecondOrder<Real>> {
  using type = Real;
};

/// v + t h + r k + tt h^2 + tr h k + rr k^2, where h moves the temperature and k the density.
template <class Real>
class SecondOrder {
  using Number = SecondOrder;
  using Series = Taylor<Real, 2>;

 public:
  SecondOrder() = default;

  template <class C>
    requires std::is_arithmetic_v<C>
  SecondOrder(C constant) : v_(static_cast<Real>(constant)) {}

  /// A function of temperature alone.
  SecondOrder(const Series& series) : v_(series[0]), t_(series[1]), tt_(series[2]) {}

  /// `rho` + k
  static Number density(Real rho) { return {rho, 0, 1, 0, 0, 0}; }

  [[nodiscard]] Real value() const { return v_; }

  /// That of h^i k^j, or NaN beyond the second order.
  [[nodiscard]] Real coefficient(int i, int j) const {
    if (i + j > 2) return not_a_number;
    return std::array{v_, t_, tt_, r_, tr_, rr_}[static_cast<std::size_t>(j == 2 ? 5 : i + 3 * j)];
  }

  friend Number operator+(const Number& a) { return a; }
  friend Number operator-(const Number& a) { return a * -1.0; }
  friend Number operator-(const Number& a, const Number& b) { return a + -b; }
  friend Number operator/(const Number& a, const Number& b) { return a * b.inverse(); }

  friend Number operator+(const Number& a, const Number& b) {
    return {a.v_ + b.v_, a.t_ + b.t_, a.r_ + b.r_, a.tt_ + b.tt_, a.tr_ + b.tr_, a.rr_ + b.rr_};
  }

  friend Number operator*(const Number& a, const Number& b) {
    return {a.v_ * b.v_,
            a.v_ * b.t_ + a.t_ * b.v_,
            a.v_ * b.r_ + a.r_ * b.v_,
            a.v_ * b.tt_ + a.t_ * b.t_ + a.tt_ * b.v_,
            a.v_ * b.tr_ + a.t_ * b.r_ + a.r_ * b.t_ + a.tr_ * b.v_,
            a.v_ * b.rr_ + a.r_ * b.r_ + a.rr_ * b.v_};
  }

  friend Number operator*(Real a, const Number& b) {
    return {a * b.v_, a * b.t_, a * b.r_, a * b.tt_, a * b.tr_, a * b.rr_};
  }
  friend Number operator*(const Number& a, Real b) { return b * a; }
  friend Number operator/(const Number& a, Real b) { return (1 / b) * a; }

  Number& operator+=(const Number& other) { return *this = *this + other; }
  Number& operator-=(const Number& other) { return *this = *this - other; }
  Number& operator*=(const Number& other) { return *this = *this * other; }
  Number& operator/=(const Number& other) { return *this = *this / other; }

  friend auto operator<=>(const Number& a, const Number& b) { return a.v_ <=> b.v_; }
  friend bool operator==(const Number& a, const Number& b) { return a.v_ == b.v_; }

#define BINODAL_SECOND_ORDER_FUNCTION(name, ...) \
  [[gnu::noinline]] friend Number name(const Number& x) { return x.through(binodal::name(Series::variable(x.v_))); }
  BINODAL_ELEMENTARY_FUNCTIONS(BINODAL_SECOND_ORDER_FUNCTION)
#undef BINODAL_SECOND_ORDER_FUNCTION

  friend Number abs(const Number& x) { return x.v_ < 0 ? -x : x; }
  friend Number pow(const Number& x, const Number& y) { return exp(y * log(x)); }

  template <class Exponent>
    requires std::is_arithmetic_v<Exponent>
  [[gnu::noinline]] friend Number pow(const Number& x, Exponent exponent) {
    return x.through(binodal::pow(Series::variable(x.v_), exponent));
  }

 private:
  SecondOrder(Real v, Real t, Real r, Real tt, Real tr, Real rr) : v_(v), t_(t), r_(r), tt_(tt), tr_(tr), rr_(rr) {}

  /// The function that has the series `f` about this value.
  [[nodiscard]] Number through(const Series& f) const {
    return {f[0],
            f[1] * t_,
            f[1] * r_,
            f[1] * tt_ + f[2] * t_ * t_,
            f[1] * tr_ + 2 * f[2] * t_ * r_,
            f[1] * rr_ + f[2] * r_ * r_};
  }

  /// By the recurrence of a quotient, since the cube of a large value would overflow sooner than the result.
  [[nodiscard]] Number inverse() const {
    const Real v = 1 / v_;
    const Real t = t_ * v;
    const Real r = r_ * v;
    return v * Number(1, -t, -r, t * t - tt_ * v, 2 * t * r - tr_ * v, r * r - rr_ * v);
  }

  Real v_ = 0, t_ = 0, r_ = 0, tt_ = 0, tr_ = 0, rr_ = 0;
};

}  // namespace binodal::detail
