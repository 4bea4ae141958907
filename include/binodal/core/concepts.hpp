// What a type must offer to be an equation of state, and the optional members that solvers detect.
#pragma once

#include <concepts>

#include "binodal/core/constants.hpp"
#include "binodal/core/detail/eigen_scalars.hpp"
#include "binodal/core/detail/members.hpp"
#include "binodal/core/piecewise.hpp"
#include "binodal/core/taylor.hpp"
#include "binodal/core/taylor_functions.hpp"

namespace binodal {
namespace detail {

// A function that takes only doubles has no derivatives, so the concepts try it with series.
using TrialTemperature = Taylor<double, 0>;
using TrialDensity = Taylor<double, 2>;

}  // namespace detail

/// `residual_helmholtz(T, rho)` gives A_res / (n R T) at T in K and rho in mol/m3, for any number types.
template <class Model>
concept HasResidualHelmholtz = requires(const Model& model, detail::TrialTemperature T, detail::TrialDensity rho) {
  { model.residual_helmholtz(T, rho) } -> std::convertible_to<detail::TrialDensity>;
};

/// `compressibility(T, rho)` gives Z = p / (rho R T) at T in K and rho in mol/m3, for any number types.
template <class Model>
concept HasCompressibility = requires(const Model& model, detail::TrialTemperature T, detail::TrialDensity rho) {
  { model.compressibility(T, rho) } -> std::convertible_to<detail::TrialDensity>;
};

/// `max_density(T)` gives the density in mol/m3 that all states at T in K lie below.
template <class Model>
concept HasMaxDensity = requires(const Model& model, double T) {
  { model.max_density(T) } -> std::convertible_to<double>;
};

/// A pure fluid's equation of state: a density limit, and either a residual Helmholtz energy or a compressibility
/// factor.
template <class Model>
concept EquationOfState = HasMaxDensity<Model> && (HasResidualHelmholtz<Model> || HasCompressibility<Model>);

/// Optional: `isotherm(T)` does the temperature-only work once and returns the model's function of density alone.
template <class Model>
concept HasIsotherm = requires(const Model& model, detail::TrialTemperature T, detail::TrialDensity rho) {
  { model.isotherm(T)(rho) } -> std::convertible_to<detail::TrialDensity>;
};

/// Optional: `temperature_scale()` gives a temperature in K within 20% of the critical one, or zero. Searches over
/// temperature then stay near it, and away from whatever a fitted equation does at millions of kelvin.
template <class Model>
concept HasTemperatureScale = requires(const Model& model) {
  { detail::read_temperature_scale(model) } -> std::convertible_to<double>;
};

/// Optional: `min_density()` gives the density in mol/m3 below which an equation for dense fluids has no meaning.
/// Solvers then refuse every state below it, and so every question about a vapour.
template <class Model>
concept HasMinDensity = requires(const Model& model) {
  { detail::read_min_density(model) } -> std::convertible_to<double>;
};

/// Optional: `singular_density()` gives a density in mol/m3 at which higher derivatives of the function do not exist,
/// or zero. Integrals between the phases are then cut there, which near the critical point saves time and digits.
template <class Model>
concept HasSingularDensity = requires(const Model& model) {
  { detail::read_singular_density(model) } -> std::convertible_to<double>;
};

/// Optional: `densest_branch_is_liquid()` vouches that no isotherm has a loop beyond the liquid. It only buys speed.
template <class Model>
concept HasDensestLiquid = requires(const Model& model) {
  { detail::read_densest_branch_is_liquid(model) } -> std::convertible_to<bool>;
};

/// Optional: `has_second_liquid()` declares that every branch on which the pressure rises is a phase.
template <class Model>
concept HasSecondLiquid = requires(const Model& model) {
  { detail::read_has_second_liquid(model) } -> std::convertible_to<bool>;
};

/// `ideal_helmholtz(T)` gives A / (n R T) of the ideal gas at T in K and a density of 1 mol/m3, for any number type.
template <class Part>
concept IdealGasPart = requires(const Part& part, Taylor<double, 2> T) {
  { part.ideal_helmholtz(T) } -> std::convertible_to<Taylor<double, 2>>;
};

/// The gas constant of a model in J/(mol K): its own `gas_constant()` if it has one, or else the exact value.
template <EquationOfState Model>
double gas_constant_of(const Model& model) {
  return detail::gas_constant_or(model, gas_constant);
}

}  // namespace binodal
