// A type that is nearly an equation of state gets one sentence from the compiler, not a list of failed candidates.
#pragma once

#include <concepts>

#include "binodal/core/concepts.hpp"
#include "binodal/core/states.hpp"

namespace binodal {
namespace detail {

template <class Model, class Temperature, class Density>
concept TakesNumbers = requires(Model& model, Temperature T, Density rho) { model.residual_helmholtz(T, rho); } ||
                       requires(Model& model, Temperature T, Density rho) { model.compressibility(T, rho); };

template <class Model>
concept NearMiss = !EquationOfState<Model> && (TakesNumbers<Model, TrialTemperature, TrialDensity> ||
                                               TakesNumbers<Model, double, double> || HasMaxDensity<Model>);

/// Stands for any result, so that the sentence is the only error.
struct NoResult {
  double T, p, rho, rho_liquid, rho_vapor;
  operator double() const;
};

template <class Model>
NoResult explain_near_miss() {
  constexpr bool takes_series = TakesNumbers<Model, TrialTemperature, TrialDensity>;
  constexpr bool is_const = TakesNumbers<const Model, TrialTemperature, TrialDensity>;
  constexpr bool has_limit = requires(Model& model) { model.max_density(1.0); };
  static_assert(takes_series || !TakesNumbers<Model, double, double>,
                "binodal: the model's function takes only doubles; declare T and rho as const auto&");
  static_assert(takes_series || TakesNumbers<Model, double, double>,
                "binodal: the model needs a public residual_helmholtz(T, rho) or compressibility(T, rho)");
  static_assert(!takes_series || is_const, "binodal: the model's residual_helmholtz or compressibility must be const");
  static_assert(!is_const || HasResidualHelmholtz<Model> || HasCompressibility<Model>,
                "binodal: the model's function must return a number of its arguments' kind; declare it auto");
  static_assert(has_limit, "binodal: the model needs a public double max_density(double T) const");
  static_assert(!has_limit || HasMaxDensity<Model>,
                "binodal: the model's max_density must be const and return a double");
  return {};
}

}  // namespace detail

#define BINODAL_EXPLAIN(name, ...)                                                   \
  template <__VA_ARGS__, detail::NearMiss Model, class... Arguments>                 \
  detail::NoResult name(const Model& /*model*/, const Arguments&... /*arguments*/) { \
    return detail::explain_near_miss<Model>();                                       \
  }
BINODAL_EXPLAIN(pressure, class = double)
BINODAL_EXPLAIN(density, class = double)
BINODAL_EXPLAIN(saturation, class = double)
BINODAL_EXPLAIN(saturation_at_pressure, class = double)
BINODAL_EXPLAIN(critical_point, class = double)
BINODAL_EXPLAIN(coexistence_curve, class = double)
BINODAL_EXPLAIN(spinodal, class = double)
BINODAL_EXPLAIN(inversion_point, class = double)
BINODAL_EXPLAIN(inversion_curve, class = double)
BINODAL_EXPLAIN(boyle_temperature, class = double)
BINODAL_EXPLAIN(residual_derivatives, class = double)
BINODAL_EXPLAIN(check_model, class = double)
BINODAL_EXPLAIN(virial_coefficient, int)
BINODAL_EXPLAIN(virial_coefficients, int)
#undef BINODAL_EXPLAIN

}  // namespace binodal
