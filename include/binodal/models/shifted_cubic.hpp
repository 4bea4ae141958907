// The equations of cubic.hpp with a shift c of the volume, and with their own alpha or with Twu's:
//
//   p(T, v)  = p_cubic(T, v + c)
//   alpha(T) = Tr^(N (M - 1)) exp[L (1 - Tr^(N M))]
//
// Units are SI and molar. The shift leaves the vapour pressure alone. A. Peneloux, E. Rauzy and R. Freze, Fluid Phase
// Equilib. 8 (1982) 7; C. H. Twu, D. Bluck, J. R. Cunningham and J. E. Coon, Fluid Phase Equilib. 69 (1991) 33.
#pragma once

#include <cmath>
#include <concepts>

#include "binodal/models/cubic.hpp"

namespace binodal {

namespace detail {

template <class Form>
auto shifted_cubic_helmholtz(const auto& b_rho, const auto& c_rho, const auto& attraction) {
  using std::log1p;
  return cubic_helmholtz<Form>(b_rho / (1.0 + c_rho), attraction) - log1p(c_rho);
}

}  // namespace detail

/// A cubic's own alpha, with a shift.
struct ShiftedParameters {
  double Tc;        ///< K
  double pc;        ///< Pa
  double acentric;  ///< -1 - log10(p / pc) at 0.7 Tc
  double c = 0.0;   ///< What the cubic's volume is reduced by, m3/mol
};

/// Twu's alpha, with a shift.
struct TwuParameters {
  double Tc;       ///< K
  double pc;       ///< Pa
  double L, M, N;  ///< Dimensionless
  double c = 0.0;  ///< What the cubic's volume is reduced by, m3/mol
};

/// A cubic with a shift of the volume.
template <class Form, class Set>
  requires std::same_as<Set, ShiftedParameters> || std::same_as<Set, TwuParameters>
class ShiftedCubic final {
 public:
  using Parameters = Set;
  static constexpr bool densest_branch_is_liquid = true;  ///< An isotherm has one loop at most.

  explicit ShiftedCubic(const Parameters& parameters) : p_(parameters) {
    if constexpr (std::same_as<Set, TwuParameters>) {
      b_ = 1.0 / Cubic<Form>({p_.Tc, p_.pc}).max_density(p_.Tc);
      detail::require_finite("Twu's L", p_.L);
      detail::require_finite("Twu's M", p_.M);
      detail::require_finite("Twu's N", p_.N);
    } else {
      b_ = 1.0 / Cubic<Form>({p_.Tc, p_.pc, p_.acentric}).max_density(p_.Tc);
    }
    detail::require_finite("the shift c", p_.c, "m3/mol");
    if (p_.c >= b_) {
      detail::fail(ErrorCode::invalid_input, detail::Message{"the shift c must be below the covolume, ", b_,
                                                             " m3/mol, but is ", p_.c, " m3/mol"});
    }
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  [[nodiscard]] double covolume() const { return b_; }  ///< b in m3/mol, before the shift

  /// \internal a(T) / (b R T (delta1 - delta2))
  [[nodiscard]] auto strength(const auto& T) const {
    const auto reduced_T = T / p_.Tc;
    return Form::omega_a / (Form::omega_b * (Form::delta1 - Form::delta2)) * alpha(reduced_T) / reduced_T;
  }

  [[nodiscard]] auto isotherm(const auto& T) const {
    return [b = b_, c = p_.c, attraction = strength(T)](const auto& rho) {
      return detail::shifted_cubic_helmholtz<Form>(b * rho, c * rho, attraction);
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / (b_ - p_.c); }

 private:
  [[nodiscard]] auto alpha(const auto& reduced_T) const {
    using std::exp;
    using std::expm1;
    using std::log;
    if constexpr (std::same_as<Set, TwuParameters>) {
      const auto power = p_.N * log(reduced_T);
      return exp((p_.M - 1.0) * power - p_.L * expm1(p_.M * power));
    } else {
      return Form::alpha(reduced_T, p_.acentric);
    }
  }

  Parameters p_;
  double b_ = 0.0;
};

using SoaveRedlichKwongShifted = ShiftedCubic<SoaveForm, ShiftedParameters>;    ///< With Soave's alpha
using PengRobinsonShifted = ShiftedCubic<PengRobinsonForm, ShiftedParameters>;  ///< With Peng and Robinson's alpha
using SoaveRedlichKwongTwu = ShiftedCubic<SoaveForm, TwuParameters>;            ///< With Twu's alpha
using PengRobinsonTwu = ShiftedCubic<PengRobinsonForm, TwuParameters>;          ///< With Twu's alpha

}  // namespace binodal
