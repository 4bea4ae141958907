// The thermodynamic properties of one phase, from one evaluation of the model's derivatives.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <iosfwd>

#include "binodal/solvers/coexistence.hpp"
#include "binodal/solvers/detail/isotherm/helmholtz_table.hpp"
#include "binodal/solvers/helmholtz.hpp"
#include "binodal/solvers/state_derivatives.hpp"

namespace binodal {

/// Every name says whether it is per mole or per mass. Residual parts are against the ideal gas at the same T and
/// density. A property that the state does not have, such as the speed of sound inside the spinodal, throws.
class Properties {
 public:
  /// At `T` in K and `rho` in mol/m3, for a `molar_mass` in kg/mol. The state is taken as one phase, stable or not.
  template <EquationOfState Model, IdealGasPart Ideal>
  Properties(const Model& model, const Ideal& ideal_gas, double molar_mass, double T, double rho)
      : T_(T), rho_(checked(model, T, rho)), M_(molar_mass), R_(gas_constant_of(model)), a_(model, ideal_gas, T, rho) {
    detail::require_positive("the molar mass", molar_mass, "kg/mol");
    if (!detail::math::is_finite(a_.entropy() + r_.by_T + r_.by_rho + r_.cv)) detail::fail_undefined(T, rho);
  }

  /// \internal The same state with `energy` in J/mol and `entropy` in J/(mol K) added, for another reference state.
  [[nodiscard]] Properties shifted(double energy, double entropy) const {
    Properties result = *this;
    const double u = energy / RT();
    const std::array<double, 4> change{u - entropy / R_, -u, 2.0 * u, -6.0 * u};
    for (std::size_t k = 0; k < change.size(); ++k) result.a_.ideal[k] += change[k];
    return result;
  }

  [[nodiscard]] double temperature() const { return T_; }                               ///< K
  [[nodiscard]] double pressure() const { return rho_ * RT() * a_.compressibility(); }  ///< Pa
  [[nodiscard]] double compressibility_factor() const { return a_.compressibility(); }  ///< Z

  [[nodiscard]] double molar_density() const { return rho_; }                                          ///< mol/m3
  [[nodiscard]] double molar_internal_energy() const { return RT() * a_.energy(); }                    ///< J/mol
  [[nodiscard]] double molar_enthalpy() const { return RT() * (a_.energy() + a_.compressibility()); }  ///< J/mol
  [[nodiscard]] double molar_entropy() const { return R_ * a_.entropy(); }                             ///< J/(mol K)
  [[nodiscard]] double molar_helmholtz_energy() const { return RT() * (a(0, 0) + a_.ideal[0]); }       ///< J/mol
  [[nodiscard]] double molar_gibbs_energy() const { return molar_helmholtz_energy() + pressure() / rho_; }  ///< J/mol
  [[nodiscard]] double molar_cv() const { return R_ * r_.cv; }                     ///< J/(mol K)
  [[nodiscard]] double molar_cp() const { return if_stable(R_ * r_.cp(), "cp"); }  ///< J/(mol K)

  [[nodiscard]] double mass_density() const { return rho_ * M_; }                               ///< kg/m3
  [[nodiscard]] double mass_internal_energy() const { return molar_internal_energy() / M_; }    ///< J/kg
  [[nodiscard]] double mass_enthalpy() const { return molar_enthalpy() / M_; }                  ///< J/kg
  [[nodiscard]] double mass_entropy() const { return molar_entropy() / M_; }                    ///< J/(kg K)
  [[nodiscard]] double mass_helmholtz_energy() const { return molar_helmholtz_energy() / M_; }  ///< J/kg
  [[nodiscard]] double mass_gibbs_energy() const { return molar_gibbs_energy() / M_; }          ///< J/kg
  [[nodiscard]] double mass_cv() const { return molar_cv() / M_; }                              ///< J/(kg K)
  [[nodiscard]] double mass_cp() const { return molar_cp() / M_; }                              ///< J/(kg K)

  [[nodiscard]] double residual_molar_helmholtz_energy() const { return RT() * a(0, 0); }          ///< J/mol
  [[nodiscard]] double residual_molar_internal_energy() const { return -RT() * a(1, 0); }          ///< J/mol
  [[nodiscard]] double residual_molar_enthalpy() const { return RT() * (a(0, 1) - a(1, 0)); }      ///< J/mol
  [[nodiscard]] double residual_molar_entropy() const { return -R_ * (a(0, 0) + a(1, 0)); }        ///< J/(mol K)
  [[nodiscard]] double residual_molar_gibbs_energy() const { return RT() * (a(0, 0) + a(0, 1)); }  ///< J/mol
  [[nodiscard]] double residual_molar_cv() const { return -R_ * (2.0 * a(1, 0) + a(2, 0)); }       ///< J/(mol K)
  /// J/(mol K)
  [[nodiscard]] double residual_molar_cp() const { return molar_cp() - molar_cv() + residual_molar_cv() - R_; }

  [[nodiscard]] double chemical_potential() const { return molar_gibbs_energy(); }             ///< J/mol
  [[nodiscard]] double fugacity() const { return rho_ * RT() * std::exp(a(0, 0) + a(0, 1)); }  ///< Pa
  /// The fugacity over the pressure, which must be positive.
  [[nodiscard]] double fugacity_coefficient() const {
    return where(pressure() > 0.0, fugacity() / pressure(), "fugacity coefficient");
  }

  /// (dp/dT) at constant density, Pa/K
  [[nodiscard]] double thermal_pressure_coefficient() const { return rho_ * R_ * r_.by_T; }

  /// 1/Pa
  [[nodiscard]] double isothermal_compressibility() const {
    return if_stable(1.0 / (rho_ * RT() * r_.by_rho), "compressibility");
  }

  /// 1/K
  [[nodiscard]] double isobaric_expansivity() const { return if_stable(r_.by_T / (T_ * r_.by_rho), "expansivity"); }

  /// (dT/dp) at constant enthalpy, K/Pa
  [[nodiscard]] double joule_thomson_coefficient() const {
    const double cooling = a(1, 1) - a(0, 1) - a(0, 2);
    return if_stable(cooling / (rho_ * R_ * r_.cv * r_.sound()), "Joule-Thomson coefficient");
  }

  /// m/s
  [[nodiscard]] double speed_of_sound() const {
    return where(r_.cv > 0.0, if_stable(std::sqrt(RT() / M_ * r_.sound()), "speed of sound"), "speed of sound");
  }

  /// 1 + (d ln w / d ln rho) at constant entropy
  [[nodiscard]] double fundamental_derivative() const {
    const double tilt = r_.by_T / r_.cv;
    const Taylor<double, 1> sound = a_.response_along(tilt).sound();
    return where(r_.cv > 0.0 && sound[0] > 0.0, 1.0 + 0.5 * (tilt + sound[1] / sound[0]), "fundamental derivative");
  }

  /// Any first derivative of this phase.
  [[nodiscard]] StateDerivatives derivatives() const {
    return {{T_, rho_, pressure(), molar_internal_energy(), molar_entropy(), molar_cv(), thermal_pressure_coefficient(),
             RT() * r_.by_rho},
            M_};
  }

 private:
  /// On the critical isotherm the reduced slope is zero only to this, and may fall on either side.
  static constexpr double slope_rounding = 1e-13;

  template <EquationOfState Model>
  static double checked(const Model& model, double T, double rho) {
    detail::require_state(model, T, rho);
    detail::require_positive("the density (the entropy is infinite at zero)", rho, "mol/m3");
    return rho;
  }

  [[nodiscard]] double RT() const { return R_ * T_; }
  [[nodiscard]] double a(std::size_t i, std::size_t j) const { return a_.residual[i][j]; }

  [[nodiscard]] double where(bool exists, double value, const char* name) const {
    if (!exists || !detail::math::is_finite(value)) {
      detail::fail(ErrorCode::no_such_state,
                   {"the state at T = ", T_, " K and rho = ", rho_, " mol/m3 has no ", name, ": p = ", pressure(),
                    " Pa, dp/drho = ", RT() * r_.by_rho, " J/mol and cv = ", molar_cv(), " J/(mol K)"});
    }
    return value;
  }

  [[nodiscard]] double if_stable(double value, const char* name) const {
    return where(r_.by_rho > 0.0 || (r_.by_rho > -slope_rounding && value > 0.0), value, name);
  }

  double T_, rho_, M_, R_;
  detail::HelmholtzTable<3> a_;
  detail::ResponseFunctions<double> r_ = a_.response();
};

/// Prints the state and its energies; the other properties are asked for by name.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Properties& s) {
  return out << StatePoint<double>{s.temperature(), s.molar_density(), s.pressure()}
             << ", u = " << s.molar_internal_energy() << " J/mol, h = " << s.molar_enthalpy()
             << " J/mol, s = " << s.molar_entropy() << " J/(mol K), cv = " << s.molar_cv() << " J/(mol K)";
}

/// The molar enthalpy of vaporisation in J/mol at `T` in K.
template <EquationOfState Model, Argument A>
RealFor<A> molar_enthalpy_of_vaporization(const Model& model, const A& T) {
  const auto state = saturation(model, T);
  return state.T * vapor_pressure_slope(model, state) * (1 / state.rho_vapor - 1 / state.rho_liquid);
}

/// Pitzer's acentric factor, -1 - log10(p / pc) at 0.7 Tc, with the model's own critical point.
template <EquationOfState Model>
double acentric_factor(const Model& model) {
  const StatePoint<double> critical = critical_point(model);
  return -1.0 - std::log10(saturation(model, 0.7 * critical.T).p / critical.p);
}

}  // namespace binodal
