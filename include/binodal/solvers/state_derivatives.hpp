// Any first derivative among T, p, density, energy, enthalpy and entropy, for one phase or for two in equilibrium.
#pragma once

#include <cmath>

#include "binodal/solvers/detail/flash/variables.hpp"

namespace binodal {
namespace detail {

/// The factor from a value on this basis to one per mole.
inline double per_mole(Variable variable, Basis basis, double molar_mass) {
  if (basis == Basis::molar || variable < Variable::rho || variable == Variable::quality) return 1.0;
  return variable == Variable::rho ? 1.0 / molar_mass : molar_mass;
}

}  // namespace detail

/// What `Fluid::derivatives` gives. A derivative that the state does not have, such as cp of two phases, throws.
class StateDerivatives {
 public:
  /// \internal
  StateDerivatives(const detail::Equilibrium& state, double molar_mass) : e_(state), M_(molar_mass) {}

  /// The derivative `of` one variable `by` a second at a `constant` third, in their units on this `basis`.
  [[nodiscard]] double partial(Variable of, Variable by, Variable constant, Basis basis = Basis::molar) const {
    if (by == constant || of == Variable::quality || by == Variable::quality || constant == Variable::quality) {
      detail::fail(ErrorCode::invalid_input,
                   {"a derivative is taken in one of T, p, rho, h, s and u, with another one constant"});
    }
    const detail::Partials c = detail::partials_of(constant, e_);
    const auto change_of = [&](Variable variable) {
      const detail::Partials x = detail::partials_of(variable, e_);
      return (x.by_T * c.by_rho - x.by_rho * c.by_T) / detail::per_mole(variable, basis, M_);
    };
    const double value = change_of(of) / change_of(by);
    if (!detail::math::is_finite(value)) {
      detail::fail(ErrorCode::no_such_state,
                   {"at T = ", e_.T, " K, ", detail::words_for(by).name, " does not change while ",
                    detail::words_for(constant).name, " is constant, so there is no derivative in it"});
    }
    return value;
  }

  /// In m/s. For one phase it is the usual speed of sound.
  [[nodiscard]] double equilibrium_speed_of_sound() const {
    const double square = e_.isentropic_slope() / M_;
    if (!(square >= 0.0 && e_.cv > 0.0))
      detail::fail(ErrorCode::no_such_state, {"the state at T = ", e_.T, " K has no speed of sound"});
    return std::sqrt(square);
  }

  /// The density's derivative in p at constant h, in mol/(m3 Pa) or kg/(m3 Pa).
  [[nodiscard]] double drho_dp_at_h(Basis basis = Basis::molar) const {
    return partial(Variable::rho, Variable::p, Variable::h, basis);
  }

  /// The density's derivative in h at constant p, in mol^2/(m3 J) or kg^2/(m3 J).
  [[nodiscard]] double drho_dh_at_p(Basis basis = Basis::molar) const {
    return partial(Variable::rho, Variable::h, Variable::p, basis);
  }

  /// The pressure's derivative in density at constant u, in J/mol or J/kg.
  [[nodiscard]] double dp_drho_at_u(Basis basis = Basis::molar) const {
    return partial(Variable::p, Variable::rho, Variable::u, basis);
  }

  /// The pressure's derivative in u at constant density, in mol/m3 or kg/m3.
  [[nodiscard]] double dp_du_at_rho(Basis basis = Basis::molar) const {
    return partial(Variable::p, Variable::u, Variable::rho, basis);
  }

 private:
  detail::Equilibrium e_;
  double M_;
};

}  // namespace binodal
