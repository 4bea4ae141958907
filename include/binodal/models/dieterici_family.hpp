// Four equations with two parameters, from two repulsions and two ways to add attraction:
//
//   van der Waals type:  Z = Z_rep(b rho) - a rho / (R T)        Dieterici type:  Z = Z_rep(b rho) exp(-a rho / (R T))
//
// Units are SI and molar. The covolume is constant, or b (T_b / T)^(1/3), which improves virial coefficients above the
// critical temperature and spoils coexistence. R. J. Sadus, Phys. Chem. Chem. Phys. 4 (2002) 919.
#pragma once

#include <cmath>

#include "binodal/core/error.hpp"
#include "binodal/models/repulsion.hpp"

namespace binodal {

/// Z = Z_rep - a rho / (R T), as in van der Waals' equation.
struct AdditiveAttraction {
  static constexpr bool has_helmholtz = true;  ///< The Helmholtz energy has a closed form.

  /// The residual Helmholtz energy over RT, with this repulsion.
  template <class Repulsion>
  static auto combine(const auto& b_rho, const auto& a_rho_over_RT) {
    return Repulsion::helmholtz(b_rho) - a_rho_over_RT;
  }
};

/// Defined by its pressure: the Helmholtz energy is no elementary function.
struct ExponentialAttraction {
  static constexpr bool has_helmholtz = false;  ///< The Helmholtz energy has no closed form.

  /// Z, with this repulsion.
  template <class Repulsion>
  static auto combine(const auto& b_rho, const auto& a_rho_over_RT) {
    using std::exp;
    return Repulsion::compressibility(b_rho) * exp(-a_rho_over_RT);
  }
};

/// The attraction and the covolume of an equation of this family.
struct TwoParameters {
  double a;          ///< Pa m6/mol2
  double b;          ///< m3/mol
  double T_b = 0.0;  ///< The temperature at which the covolume is `b`, K; zero keeps it constant.
};

/// An equation that is made of one repulsion and one way to attract.
template <class Repulsion, class Attraction>
  requires requires { Attraction::template combine<Repulsion>(Repulsion::limit, 0.0); }
class TwoParameterEquation final {
 public:
  using Parameters = TwoParameters;
  static constexpr bool densest_branch_is_liquid = true;  ///< An isotherm has one loop at most.

  explicit TwoParameterEquation(const Parameters& parameters) : p_(parameters) {
    detail::require_non_negative("the attraction a", p_.a, "Pa m6/mol2");
    detail::require_positive("the covolume b", p_.b, "m3/mol");
    detail::require_non_negative("the temperature T_b", p_.T_b, "K");
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  /// b in m3/mol at `T` in K.
  template <class Temperature>
  [[nodiscard]] Temperature covolume(const Temperature& T) const {
    using std::cbrt;
    return p_.T_b == 0.0 ? Temperature(p_.b) : p_.b * cbrt(p_.T_b / T);
  }

  [[nodiscard]] auto isotherm(const auto& T) const {
    return [b = covolume(T), a_over_RT = p_.a / (gas_constant * T)](const auto& rho) {
      return Attraction::template combine<Repulsion>(b * rho, a_over_RT * rho);
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const
    requires Attraction::has_helmholtz
  {
    return isotherm(T)(rho);
  }

  [[nodiscard]] auto compressibility(const auto& T, const auto& rho) const
    requires(!Attraction::has_helmholtz)
  {
    return isotherm(T)(rho);
  }

  [[nodiscard]] double max_density(double T) const { return Repulsion::limit / covolume(T); }

 private:
  Parameters p_;
};

/// Z = 1 / (1 - b rho) - a rho / RT
using VanDerWaals = TwoParameterEquation<VanDerWaalsRepulsion, AdditiveAttraction>;
/// Z = Z_CS - a rho / RT
using CarnahanStarlingVanDerWaals = TwoParameterEquation<CarnahanStarlingRepulsion, AdditiveAttraction>;
/// Z = exp(-a rho / RT) / (1 - b rho)
using Dieterici = TwoParameterEquation<VanDerWaalsRepulsion, ExponentialAttraction>;
/// Z = Z_CS exp(-a rho / RT)
using DietericiCarnahanStarling = TwoParameterEquation<CarnahanStarlingRepulsion, ExponentialAttraction>;

}  // namespace binodal
