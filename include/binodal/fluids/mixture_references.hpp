// The reference state of refrigerant tables: each component of a mixture counts from its own default.
#pragma once

#include <vector>

#include "binodal/fluids/reference_equations.hpp"
#include "binodal/mixtures/solvers/caloric.hpp"

namespace binodal::mixture {

/// The same `fluid` with each component's enthalpy and entropy counted as its built-in reference equation counts them.
/// The model must know its components by name, as `Gerg2008` and those of `model_for` do.
inline Fluid with_component_defaults(const Fluid& fluid) {
  // The ideal gases are matched at this temperature in K, where the heat capacities of all sources agree best.
  constexpr double standard_T = 298.15;
  std::vector<Multiparameter> equations;
  for (const ComponentLabel& label : fluid.model().component_labels())
    equations.push_back(reference_equation(label.name));
  if (equations.empty())
    detail::fail(ErrorCode::invalid_input,
                 {"the components' own reference states need their names, in component_labels"});
  return fluid.with_zeros_of(equations, standard_T);
}

}  // namespace binodal::mixture
