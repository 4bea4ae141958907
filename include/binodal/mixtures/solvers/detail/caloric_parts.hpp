// What a `mixture::Fluid` knows of its components besides the model.
#pragma once

#include <functional>
#include <vector>

#include "binodal/core/concepts.hpp"
#include "binodal/core/valid_range.hpp"

namespace binodal::detail::mix {

struct CaloricComponent {
  /// A / (n R T) of the ideal gas at 1 mol/m3, as a series in the h of T (1 + h).
  std::function<Taylor<double, 3>(double)> ideal_helmholtz;
  double molar_mass;                                 ///< kg/mol
  double energy_offset = 0.0, entropy_offset = 0.0;  ///< What a reference state adds, in J/mol and J/(mol K)
  double Tc = 0.0, pc = 0.0;                         ///< In K and Pa; zero without a critical point
};

/// A part that takes only series of the second order has no third.
template <IdealGasPart Ideal>
Taylor<double, 3> ideal_series(const Ideal& part, double T) {
  if constexpr (requires { part.ideal_helmholtz(Taylor<double, 3>()); }) {
    return Taylor<double, 3>(part.ideal_helmholtz(Taylor<double, 3>::variable(T, T)));
  } else {
    const Taylor<double, 2> known(part.ideal_helmholtz(Taylor<double, 2>::variable(T, T)));
    Taylor<double, 3> series;
    for (int k = 0; k <= 3; ++k) series[k] = k < 3 ? known[k] : not_a_number;
    return series;
  }
}

struct CaloricParts {
  std::vector<CaloricComponent> components;
  ValidRange range;  ///< Of the model and the ideal-gas parts together
};

}  // namespace binodal::detail::mix
