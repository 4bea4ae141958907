// Comparison and regression for the phase equilibria, the densities and the excess enthalpies of mixtures.
#pragma once

#include <concepts>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "binodal/fit/compare.hpp"
#include "binodal/fit/detail/binary_predictor.hpp"
#include "binodal/fit/regression.hpp"
#include "binodal/fit/standard_errors.hpp"

namespace binodal::mixture {

/// The deviations from bubble and dew pressures, vapour compositions, tie lines of two liquids, excess enthalpies and
/// densities.
inline Comparison compare(const MixtureView& model, std::span<const Datum> data) {
  detail::mix::validate_binary(data);
  return detail::comparison_of(data, detail::mix::predict_binary(model, data));
}

/// The deviations from densities of the mole fractions `z`, which may have any number of components.
inline Comparison compare(const MixtureView& model, const Fractions& z, std::span<const Datum> data) {
  return detail::comparison_of(data, detail::mix::predict_densities(model, z, data));
}

/// Fits the binary model that `make(values)` builds, starting from `parameters`, such as `{{"kij", 0.0}}`. It is the
/// regression of `binodal::fit`, in which an error of 0.01 in a vapour's mole fraction counts as one of 1% in a
/// pressure or a solubility.
template <std::invocable<std::span<const double>> Make,
          class Model = std::invoke_result_t<Make, std::span<const double>>>
  requires std::convertible_to<const Model&, MixtureView>
Fit<Model> fit(const Make& make, std::vector<Parameter> parameters, std::span<const Datum> data,
               const FitOptions& options = {}) {
  detail::mix::validate_binary(data);
  return detail::fit_by<Model>(make, detail::mix::predict_binary, std::move(parameters), data, options);
}

}  // namespace binodal::mixture
