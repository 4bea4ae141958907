// What solvers return. `Real` is the type of their arguments.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <string_view>

namespace binodal {

/// Which root of the equation of state is wanted. On an isotherm without a loop all three are the same.
enum class Phase : std::uint8_t {
  stable,  ///< Whichever of the next two has the lower Gibbs energy.
  liquid,  ///< The branch that holds the saturated liquid, metastable states included.
  vapor,   ///< The branch that reaches zero density, metastable states included.
};

/// One state of one phase.
template <class Real = double>
struct StatePoint {
  Real T;    ///< K
  Real rho;  ///< mol/m3
  Real p;    ///< Pa
};

/// Liquid and vapour in equilibrium.
template <class Real = double>
struct Saturation {
  Real T;           ///< K
  Real p;           ///< Pa
  Real rho_liquid;  ///< mol/m3
  Real rho_vapor;   ///< mol/m3
};

/// The residual Helmholtz energy a = A_res / (n R T) and its derivatives to second order, all dimensionless: each
/// derivative is multiplied by the variables that it is taken in.
template <class Real = double>
struct ResidualDerivatives {
  Real a;          ///< a
  Real a_T;        ///< T da/dT, which is -u_res / (R T)
  Real a_rho;      ///< rho da/drho, which is Z - 1
  Real a_T_T;      ///< T^2 d2a/dT2
  Real a_T_rho;    ///< T rho d2a/dT drho
  Real a_rho_rho;  ///< rho^2 d2a/drho2
};

/// The name of the enumerator.
inline std::string_view name_of(Phase phase) {
  return std::array{"stable", "liquid", "vapor"}.at(static_cast<std::size_t>(phase));
}

/// Prints the name of the phase.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, Phase phase) {
  return out << name_of(phase);
}

/// Prints the members with their names and units.
template <class Traits, class Real>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const StatePoint<Real>& state) {
  return out << "T = " << state.T << " K, rho = " << state.rho << " mol/m3, p = " << state.p << " Pa";
}

/// Prints the members with their names and units.
template <class Traits, class Real>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Saturation<Real>& state) {
  return out << "T = " << state.T << " K, p = " << state.p << " Pa, rho_liquid = " << state.rho_liquid
             << " mol/m3, rho_vapor = " << state.rho_vapor << " mol/m3";
}

/// Prints the members with their names.
template <class Traits, class Real>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                             const ResidualDerivatives<Real>& d) {
  return out << "a = " << d.a << ", a_T = " << d.a_T << ", a_rho = " << d.a_rho << ", a_T_T = " << d.a_T_T
             << ", a_T_rho = " << d.a_T_rho << ", a_rho_rho = " << d.a_rho_rho;
}

}  // namespace binodal
