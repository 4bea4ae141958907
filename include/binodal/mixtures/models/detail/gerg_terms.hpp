// The rows of the tables of GERG-2008, in the units of its paper.
#pragma once

#include <array>
#include <string_view>

namespace binodal::detail {

struct GergPure {
  std::string_view name;
  double molar_mass, Tc, rho_c;  ///< g/mol, K and mol/L
  int terms;
  double cp_over_R;
  std::array<double, 4> weights, thetas;  ///< Of a sinh, a cosh, a sinh and a cosh
};

/// n tau^t delta^d, and for a positive c times exp(-delta^c)
struct GergTerm {
  double n, t;
  int d, c;
};

/// The upper triangle, row by row.
struct GergPair {
  double beta_v, gamma_v, beta_T, gamma_T, F;
  int departure;  ///< Zero for none
};

/// n tau^t delta^d exp(-eta (delta - epsilon)^2 - beta (delta - gamma))
struct GergDeparture {
  int function;
  double n, t;
  int d;
  double eta, epsilon, beta, gamma;
};

}  // namespace binodal::detail
