// The four solvers on a `model` that is Berthelot's equation, against its closed forms. Include the solvers first.
#pragma once

#include "berthelot.hpp"

template <class Model>
int count_solver_misses(const Model& model) {
  const Berthelot exact;
  const auto boiling = binodal::saturation(model, 120.0);
  const double attraction = exact.a / (binodal::gas_constant * 300.0 * 300.0);
  // The inversion curve is (1 - b rho)^2 = b R T^2 / (3 a).
  const double inversion_density = (1.0 - std::sqrt(exact.b / (3.0 * attraction))) / exact.b;
  return count_miss("B2", binodal::virial_coefficient<2>(model, 300.0), exact.b - attraction) +
         count_miss("Tc", binodal::critical_point(model).T, exact.exact_Tc()) +
         count_miss("the liquid's pressure", exact.exact_pressure(120.0, boiling.rho_liquid), boiling.p) +
         count_miss("the vapour's pressure", exact.exact_pressure(120.0, boiling.rho_vapor), boiling.p) +
         count_miss("the inversion density", binodal::inversion_point(model, 300.0).rho, inversion_density);
}
