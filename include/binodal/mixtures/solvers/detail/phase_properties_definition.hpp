// The definition of `Fluid::properties`. A phase at a fixed composition is a pure fluid, so the formulas are those of
// `Properties`.
#pragma once

#include <cmath>
#include <cstddef>

#include "binodal/mixtures/solvers/caloric.hpp"
#include "binodal/mixtures/solvers/detail/caloric_model.hpp"
#include "binodal/solvers/properties.hpp"

namespace binodal {
namespace detail::mix {

/// The Helmholtz energy of a phase as a polynomial of the third degree around its state: a pure fluid with its
/// ideal-gas part that has the same derivatives there.
class LocalEquation {
 public:
  LocalEquation(CaloricModel& caloric, const Expansion& e, const Vector& x)
      : T_(e.T), rho_(e.rho), limit_(e.rho / e.packing), R_(caloric.model->R), ideal_(caloric.ideal_helmholtz(e.T, x)) {
    const auto along = [&](double T_slope, double rho_slope) {
      return caloric.model->along(Series::variable(T_, T_slope * T_), Series::variable(rho_, rho_slope * rho_), x,
                                  Vector(x.size(), 0.0));
    };
    by_T_ = along(1.0, 0.0);
    by_rho_ = along(0.0, 1.0);
    // The mixed terms follow from the two diagonals.
    const Series rising = along(1.0, 1.0) - by_T_ - by_rho_;
    const Series falling = along(1.0, -1.0);
    const double falling_third = falling[3] - by_T_[3] + by_rho_[3];
    T_rho_ = rising[2];
    T_T_rho_ = 0.5 * (rising[3] - falling_third);
    T_rho_rho_ = 0.5 * (rising[3] + falling_third);
  }

  template <class Temperature, class Density>
  [[nodiscard]] auto residual_helmholtz(const Temperature& T, const Density& rho) const {
    const auto t = (T - T_) / T_;
    const auto r = (rho - rho_) / rho_;
    return polynomial(by_T_, t) + (polynomial(by_rho_, r) - by_rho_[0]) +
           t * r * (T_rho_ + T_T_rho_ * t + T_rho_rho_ * r);
  }

  template <class Temperature>
  [[nodiscard]] Temperature ideal_helmholtz(const Temperature& T) const {
    return polynomial(ideal_, (T - T_) / T_);
  }

  [[nodiscard]] double max_density(double /*T*/) const { return limit_; }
  [[nodiscard]] double gas_constant() const { return R_; }
  [[nodiscard]] bool has_third_order() const { return math::is_finite(ideal_[3]); }

 private:
  template <class Number>
  static Number polynomial(const Series& coefficients, const Number& h) {
    const double third = math::is_finite(coefficients[3]) ? coefficients[3] : 0.0;
    return coefficients[0] + h * (coefficients[1] + h * (coefficients[2] + h * third));
  }

  double T_, rho_, limit_, R_;
  Series ideal_, by_T_, by_rho_;
  double T_rho_ = 0.0, T_T_rho_ = 0.0, T_rho_rho_ = 0.0;
};

}  // namespace detail::mix

namespace mixture {

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that compiles it.
BINODAL_DEFINE PhaseProperties Fluid::properties(double T, double rho, const Fractions& x) const {
  using namespace detail::mix;
  const Feed feed(model_, x, true);
  CaloricModel caloric(*feed.model, parts_);
  const Expansion e = expand_state(*feed.model, T, rho, feed.z);
  if (!(e.by_rho > 0.0 && caloric.values_of(e, feed.z).cv > 0.0))
    detail::fail(ErrorCode::no_such_state,
                 {"the state at T = ", T, " K and rho = ", rho, " mol/m3 is within the spinodal"});
  const LocalEquation local(caloric, e, feed.z);
  const Properties pure(local, local, caloric.molar_mass(feed.z), T, rho);
  PhaseProperties out{};
  out.molar_mass = caloric.molar_mass(feed.z);
  out.temperature = pure.temperature();
  out.pressure = pure.pressure();
  out.compressibility_factor = pure.compressibility_factor();
  out.molar_density = pure.molar_density();
  out.molar_internal_energy = pure.molar_internal_energy();
  out.molar_enthalpy = pure.molar_enthalpy();
  out.molar_entropy = pure.molar_entropy();
  out.molar_helmholtz_energy = pure.molar_helmholtz_energy();
  out.molar_gibbs_energy = pure.molar_gibbs_energy();
  out.molar_cv = pure.molar_cv();
  out.molar_cp = pure.molar_cp();
  out.mass_density = pure.mass_density();
  out.mass_internal_energy = pure.mass_internal_energy();
  out.mass_enthalpy = pure.mass_enthalpy();
  out.mass_entropy = pure.mass_entropy();
  out.mass_helmholtz_energy = pure.mass_helmholtz_energy();
  out.mass_gibbs_energy = pure.mass_gibbs_energy();
  out.mass_cv = pure.mass_cv();
  out.mass_cp = pure.mass_cp();
  out.residual_molar_helmholtz_energy = pure.residual_molar_helmholtz_energy();
  out.residual_molar_internal_energy = pure.residual_molar_internal_energy();
  out.residual_molar_enthalpy = pure.residual_molar_enthalpy();
  out.residual_molar_entropy = pure.residual_molar_entropy();
  out.residual_molar_gibbs_energy = pure.residual_molar_gibbs_energy();
  out.residual_molar_cv = pure.residual_molar_cv();
  out.residual_molar_cp = pure.residual_molar_cp();
  out.chemical_potential = pure.chemical_potential();
  out.fugacity = pure.fugacity();
  out.fugacity_coefficient = out.pressure > 0.0 ? out.fugacity / out.pressure : detail::not_a_number;
  out.thermal_pressure_coefficient = pure.thermal_pressure_coefficient();
  out.isothermal_compressibility = pure.isothermal_compressibility();
  out.isobaric_expansivity = pure.isobaric_expansivity();
  out.joule_thomson_coefficient = pure.joule_thomson_coefficient();
  out.fundamental_derivative = local.has_third_order() ? pure.fundamental_derivative() : detail::not_a_number;
  out.speed_of_sound = pure.speed_of_sound();
  out.p = out.pressure;
  out.Z = out.compressibility_factor;
  out.u = out.molar_internal_energy;
  out.h = out.molar_enthalpy;
  out.s = out.molar_entropy;
  out.cv = out.molar_cv;
  out.cp = out.molar_cp;
  for (std::size_t i = 0; i < feed.z.size(); ++i) {
    const PartialMolar partial = caloric.partial_molar(e, i, std::log(feed.z[i]));
    out.chemical_potentials.push_back(partial.chemical_potential);
    out.partial_molar_volumes.push_back(partial.volume);
    out.partial_molar_enthalpies.push_back(partial.enthalpy);
    out.partial_molar_entropies.push_back(partial.entropy);
    out.fugacities.push_back(feed.z[i] * rho * feed.model->R * T * std::exp(e.d.mu[i]));
  }
  return out;
}

}  // namespace mixture
}  // namespace binodal
