// The cubic equations of engineering practice:
//
//   p = R T / (v - b) - a(T) / ((v + delta1 b)(v + delta2 b))
//   a = Omega_a (R Tc)^2 alpha(T) / pc
//   b = Omega_b R Tc / pc
//
// Units are SI and molar. The Omegas are the exact values that put the critical point at (Tc, pc). Soave's alpha rises
// again far above Tc, which is unphysical.
// O. Redlich and J. N. S. Kwong, Chem. Rev. 44 (1949) 233; G. Soave, Chem. Eng. Sci. 27 (1972) 1197;
// D.-Y. Peng and D. B. Robinson, Ind. Eng. Chem. Fundam. 15 (1976) 59.
#pragma once

#include <cmath>
#include <numbers>

#include "binodal/core/error.hpp"
#include "binodal/models/repulsion.hpp"

namespace binodal {
namespace detail {

auto soave_alpha(const auto& reduced_T, double slope) {
  using std::sqrt;
  const auto root = 1.0 + slope * (1.0 - sqrt(reduced_T));
  return root * root;
}

template <class Form, class Number>
Number cubic_attraction(const Number& x) {
  using std::log1p;
  constexpr double gap = Form::delta1 - Form::delta2;
  Number integral = log1p(gap * x / (1.0 + Form::delta2 * x));
  if constexpr (is_taylor<Number>) {
    // The integrand gives the derivatives with one division.
    return integrate_quotient(integral[0], gap * x, (1.0 + Form::delta1 * x) * (1.0 + Form::delta2 * x));
  } else {
    return integral;
  }
}

/// A_res / (n R T) at `x` = b rho, where `attraction` is a(T) / (b R T (delta1 - delta2)).
template <class Form>
auto cubic_helmholtz(const auto& x, const auto& attraction) {
  return VanDerWaalsRepulsion::helmholtz(x) - attraction * cubic_attraction<Form>(x);
}

}  // namespace detail

/// The constants and the alpha function of Redlich and Kwong's cubic.
struct RedlichKwongForm {
  static constexpr double omega_a = 0.42748023354034140439;   ///< a at Tc, over (R Tc)^2 / pc
  static constexpr double omega_b = 0.086640349964957721589;  ///< b over R Tc / pc
  static constexpr double delta1 = 1.0;                       ///< The attraction is over (v + delta1 b)(v + delta2 b).
  static constexpr double delta2 = 0.0;                       ///< The other constant of that denominator

  /// a over its value at Tc, at the reduced temperature T / Tc.
  static auto alpha(const auto& reduced_T, double /*acentric*/) {
    using std::sqrt;
    return 1.0 / sqrt(reduced_T);
  }
};

/// Redlich and Kwong's constants with Soave's alpha function.
struct SoaveForm : RedlichKwongForm {
  static double slope(double w) { return 0.48 + w * (1.574 - 0.176 * w); }  ///< Of the root of alpha
  /// a over its value at Tc, at the reduced temperature T / Tc and the acentric factor.
  static auto alpha(const auto& reduced_T, double w) { return detail::soave_alpha(reduced_T, slope(w)); }
};

/// The constants and the alpha function of Peng and Robinson's cubic.
struct PengRobinsonForm {
  static constexpr double omega_a = 0.45723552892138218938;   ///< a at Tc, over (R Tc)^2 / pc
  static constexpr double omega_b = 0.077796073903888455972;  ///< b over R Tc / pc
  /// The attraction is over (v + delta1 b)(v + delta2 b).
  static constexpr double delta1 = 1.0 + std::numbers::sqrt2;
  static constexpr double delta2 = 1.0 - std::numbers::sqrt2;  ///< The other constant of that denominator

  /// a over its value at Tc. From an acentric factor of 0.491 on, this is the authors' revision of 1978.
  static auto alpha(const auto& reduced_T, double w) {
    return detail::soave_alpha(reduced_T, w < 0.491 ? 0.37464 + w * (1.54226 - 0.26992 * w)
                                                    : 0.379642 + w * (1.48503 + w * (0.016666 * w - 0.164423)));
  }
};

/// The constants of a fluid that a cubic is built from.
struct CubicParameters {
  double Tc;              ///< K
  double pc;              ///< Pa
  double acentric = 0.0;  ///< Redlich-Kwong does not use it.
};

/// A cubic equation of this `Form`.
template <class Form>
  requires requires { Form::alpha(Form::omega_a + Form::omega_b, Form::delta1 + Form::delta2); }
class Cubic final {
 public:
  using Parameters = CubicParameters;
  static constexpr bool densest_branch_is_liquid = true;  ///< An isotherm has one loop at most.

  explicit Cubic(const Parameters& parameters) : p_(parameters) {
    detail::require_positive("the critical temperature Tc", p_.Tc, "K");
    detail::require_positive("the critical pressure pc", p_.pc, "Pa");
    detail::require_finite("the acentric factor", p_.acentric);
    if (!(p_.acentric > -0.7 && p_.acentric < 4.0))
      detail::reject("the acentric factor", "between -0.7 and 4", p_.acentric, "");
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  [[nodiscard]] double covolume() const { return b_; }  ///< b in m3/mol

  /// \internal a(T) / (b R T (delta1 - delta2))
  [[nodiscard]] auto strength(const auto& T) const {
    const auto reduced_T = T / p_.Tc;
    return Form::omega_a / (Form::omega_b * gap) * Form::alpha(reduced_T, p_.acentric) / reduced_T;
  }

  [[nodiscard]] auto isotherm(const auto& T) const {
    return [b = b_, attraction = strength(T)](const auto& rho) {
      return detail::cubic_helmholtz<Form>(b * rho, attraction);
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / b_; }

 private:
  static constexpr double gap = Form::delta1 - Form::delta2;

  Parameters p_;
  double b_ = Form::omega_b * gas_constant * p_.Tc / p_.pc;
};

/// With alpha = sqrt(Tc / T).
using RedlichKwong = Cubic<RedlichKwongForm>;
/// With Soave's alpha.
using SoaveRedlichKwong = Cubic<SoaveForm>;
/// With Peng and Robinson's poles and alpha.
using PengRobinson = Cubic<PengRobinsonForm>;

}  // namespace binodal
