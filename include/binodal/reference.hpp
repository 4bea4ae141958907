// Real fluids by name: their published reference equations, ready for flashes.
#pragma once

#include <concepts>
#include <optional>
#include <string_view>

#include "binodal/fluids/reference_equations.hpp"
#include "binodal/solvers/fluid.hpp"
#include "binodal/tables/batch.hpp"

namespace binodal {

/// The fluid with this name, formula, CAS number or refrigerant number, in any letter case. It is a template only so
/// that files which never call it do not compile its solvers.
template <std::same_as<Multiparameter> Model = Multiparameter>
Fluid<Model> reference_fluid(std::string_view name, Preparation preparation = Preparation::curve) {
  return Fluid<Model>(reference_equation(name), std::nullopt, preparation);
}

}  // namespace binodal
