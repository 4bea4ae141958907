// The general cubic equation of Guevara-Rodriguez, with the attraction of a square well:
//
//   p     = R T / (v - b) - a(T) / ((v - c)(v - d))
//   a(T)  = a(Tc) (T / Tc) expm1(epsilon / kT) / expm1(epsilon / kTc)
//   a(Tc) = alpha^3 pc eta^2
//   b     = vc + (alpha - 1) eta
//   c, d  = vc - alpha eta (1/2 +- sqrt(alpha - 3/4))
//   eta   = R Tc / pc
//
// Units are SI and molar. The critical point is (Tc, pc, vc) for every alpha between 1 - Zc and 1; below 3/4 the poles
// c and d are complex. Mendez, Vazquez and Herrera (2015), sections 2 and 3.
#pragma once

#include <cmath>

#include "binodal/core/error.hpp"
#include "binodal/models/repulsion.hpp"

namespace binodal {

namespace detail {

/// atanh(y / x) for real poles, and else the angle of (x, y). It takes the half angle, since x changes sign when
/// alpha < 2/3.
template <class Number>
Number pole_angle(const Number& x, const Number& y, bool are_real) {
  using std::atan;
  using std::log1p;
  using std::sqrt;
  return are_real ? Number(0.5 * log1p(2.0 * y / (x - y))) : Number(2.0 * atan(y / (sqrt(x * x + y * y) + x)));
}

}  // namespace detail

/// Guevara's general cubic, whose critical point is exact.
class Guevara final {
 public:
  struct Parameters {
    double Tc;                ///< K
    double pc;                ///< Pa
    double rho_c;             ///< mol/m3
    double alpha;             ///< (a(Tc) pc)^(1/3) / (R Tc)^(2/3)
    double epsilon_over_kTc;  ///< The depth of the well; zero makes a(T) constant, and helium needs less than zero.
  };

  static constexpr bool densest_branch_is_liquid = true;  ///< An isotherm has one loop at most.

  /// Throws if a parameter is not physical.
  explicit Guevara(const Parameters& parameters) : p_(parameters) {
    detail::require_positive("the critical temperature Tc", p_.Tc, "K");
    detail::require_positive("the critical pressure pc", p_.pc, "Pa");
    detail::require_positive("the critical density rho_c", p_.rho_c, "mol/m3");
    detail::require_finite("alpha", p_.alpha);
    detail::require_finite("epsilon_over_kTc", p_.epsilon_over_kTc);
    if (!(std::abs(p_.epsilon_over_kTc) < 100.0))
      detail::reject("epsilon_over_kTc", "within 100 of 0", p_.epsilon_over_kTc, "");
    if (!(b_ > 0.0 && p_.alpha > 0.0 && p_.alpha < 1.0)) {
      detail::fail(ErrorCode::invalid_input, {"alpha must be positive and lie between 1 - Zc = ",
                                              1.0 - 1.0 / (p_.rho_c * eta_), " and 1, but is ", p_.alpha});
    }
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  /// b in m3/mol.
  [[nodiscard]] double covolume() const { return b_; }

  /// \internal In m3/mol, at `T` in K.
  template <class Temperature>
  [[nodiscard]] Temperature attraction_over_RT(const Temperature& T) const {
    using std::expm1;
    const Temperature tau = p_.Tc / T;
    return attraction_ * (p_.epsilon_over_kTc == 0.0 ? tau : expm1(p_.epsilon_over_kTc * tau));
  }

  template <class Temperature>
  [[nodiscard]] auto isotherm(const Temperature& T) const {
    return [*this, a_over_RT = attraction_over_RT(T)](const auto& rho) {
      return VanDerWaalsRepulsion::helmholtz(b_ * rho) - a_over_RT * pole_integral(rho);
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / b_; }

 private:
  /// The integral of 1 / ((1 - c rho)(1 - d rho)), in forms that keep their digits as the poles meet.
  template <class Density>
  [[nodiscard]] Density pole_integral(const Density& rho) const {
    const Density x = 1.0 - middle_ * rho;
    const Density y = spread_ * rho;
    Density integral =
        p_.alpha == 0.75 ? Density(rho / x) : Density(detail::pole_angle(x, y, p_.alpha > 0.75) / spread_);
    if constexpr (detail::is_taylor<Density>) {
      // The integrand gives the derivatives with one division.
      return detail::integrate_quotient(integral[0], rho, x * x - pole_gap_ * rho * rho);
    } else {
      return integral;
    }
  }

  Parameters p_;
  double eta_ = gas_constant * p_.Tc / p_.pc;
  double b_ = 1.0 / p_.rho_c + (p_.alpha - 1.0) * eta_;
  double middle_ = 1.0 / p_.rho_c - 0.5 * p_.alpha * eta_;
  double spread_ = p_.alpha * eta_ * std::sqrt(std::abs(p_.alpha - 0.75));
  double pole_gap_ = std::copysign(spread_ * spread_, p_.alpha - 0.75);  ///< ((c - d) / 2)^2
  double attraction_ =
      p_.alpha * p_.alpha * p_.alpha * eta_ / (p_.epsilon_over_kTc == 0.0 ? 1.0 : std::expm1(p_.epsilon_over_kTc));
};

}  // namespace binodal
