// The coefficients that give an equation of state its transport properties. With s = -s_res / R, the number density n,
// the mass m of a molecule and x = s (1 + s)^bend / xi:
//
//   eta    = eta0    + (n / s)^(2/3) sqrt(m k T)   [exp(n1 x^1.8 + n2 x^2.4 + n3 x^2.8 + n4 x^4) - 1]
//   lambda = lambda0 + (n / s)^(2/3) k sqrt(k T / m) (n1 x + n2 x^1.5 + n3 x^2 + n4 x^2.5) + the critical enhancement
//
// These are the forms of Martinek et al., doi:10.1021/acs.jced.4c00451, whose n4 is zero, and of Li, Duan and Yang,
// doi:10.1021/acs.iecr.4c02946. Both have no bend.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "binodal/core/phase_lines.hpp"
#include "binodal/transport/method.hpp"

namespace binodal {

/// Entropy scaling of one property, with the symbols at the top of this file.
struct ScalingLaw {
  double xi = 1.0;                  ///< Divides the entropy inside the sum.
  std::array<double, 4> n = {};     ///< n1 to n4
  double x_max = detail::infinity;  ///< Beyond this x, where the data end, the sum goes on as a straight line.
  double bend = 0.0;                ///< Above -1. It makes up for a model whose entropy rises too fast or too slowly.
  double soft = 0.0;  ///< At 1, s is that of soft spheres at the same T / Tc and rho / rho_c, and not the model's.
};

/// A dilute gas of Lennard-Jones molecules, with lambda0 M / (eta0 R) = 15/4 + (f0 + f1 epsilon / kT)(cp / R - 5/2).
struct LennardJonesGas {
  double sigma = 0.0;           ///< m
  double epsilon_over_k = 0.0;  ///< K
  double f0 = 1.32;             ///< How well the molecules carry their inner energy
  double f1 = 0.0;              ///< How that changes with the temperature
};

/// The influence parameter of square-gradient theory, which is c exp(slope (T / Tc - 0.7)).
struct InfluenceParameter {
  double c = 0.0;      ///< J m5/mol2
  double slope = 0.0;  ///< A pure number
};

/// A surface tension that is the sum of factor (1 - T / Tc)^exponent.
struct TensionLaw {
  double Tc = 0.0;                   ///< K
  std::vector<LineTerm> terms = {};  ///< Their factors are in N/m.
};

/// Published or fitted coefficients. What is left out is taken from the fluid's own methods, or else predicted.
struct TransportCoefficients {
  std::optional<ScalingLaw> viscosity = {};             ///< Of the dense fluid
  std::optional<ScalingLaw> thermal_conductivity = {};  ///< Likewise
  std::optional<LennardJonesGas> gas = {};              ///< The dilute limit of entropy scaling
  std::optional<InfluenceParameter> influence = {};     ///< For the surface tension and the density profile
  std::optional<TensionLaw> tension = {};               ///< For the surface tension, in place of that theory
  /// The source, range and uncertainty of each of the first three of `TransportProperty`.
  std::array<TransportMethod, 3> methods = {};

  /// Whether all is left out.
  [[nodiscard]] bool empty() const { return !(viscosity || thermal_conductivity || gas || influence || tension); }
};

namespace detail {

inline void validate(const TransportCoefficients& given) {
  for (const std::optional<ScalingLaw>& law : {given.viscosity, given.thermal_conductivity}) {
    if (!law) continue;
    require_positive("xi", law->xi);
    if (!(law->x_max > 0.0)) reject("x_max", "positive", law->x_max, "");
    require_positive("1 + bend", 1.0 + law->bend);
    if (!math::is_within(law->soft, 0.0, 1.0)) reject("soft", "from 0 to 1", law->soft, "");
    for (const double n : law->n) require_finite("a coefficient of entropy scaling", n);
  }
  if (given.gas) {
    require_positive("the gas's sigma", given.gas->sigma, "m");
    require_positive("the gas's epsilon / k", given.gas->epsilon_over_k, "K");
    require_finite("the gas's f0 and f1", given.gas->f0 + given.gas->f1);
  }
  if (given.influence) {
    require_positive("the influence parameter", given.influence->c, "J m5/mol2");
    require_finite("the slope of the influence parameter", given.influence->slope);
  }
  if (given.tension) require_positive("the Tc of the surface tension", given.tension->Tc, "K");
}

}  // namespace detail
}  // namespace binodal
