// What solvers return. `Real` is the type of their arguments.
#pragma once

#include <cstdint>

namespace binodal {

/// Which root of the equation of state is wanted. On an isotherm without a loop all three are the same.
enum class Phase : std::uint8_t {
  stable,  ///< Whichever of the next two has the lower Gibbs energy.
  liquid,  ///< The densest branch on which pressure rises with density, metastable states included.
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

}  // namespace binodal
