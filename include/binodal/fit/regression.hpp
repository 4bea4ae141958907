// One regression for any model and any mix of data.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "binodal/fit/report.hpp"

namespace binodal {

namespace detail {

/// The predictions for data at one set of parameters. It throws if those make no model.
using Trial = std::function<std::vector<Prediction>(std::span<const double>, std::span<const Datum>)>;

/// With BINODAL_SEPARATE_COMPILATION a file that calls this does not parse Eigen.
FitReport run_regression(Trial trial, std::vector<Parameter> parameters, std::span<const Datum> data,
                         const FitOptions& options);

/// `predict(model, data)` gives the predictions of a model that `make` builds.
template <class Model, class Make, class Predict>
Fit<Model> fit_by(const Make& make, const Predict& predict, std::vector<Parameter> parameters,
                  std::span<const Datum> data, const FitOptions& options) {
  std::size_t count = 0;
  const auto trial = [&](std::span<const double> values, std::span<const Datum> points) {
    if (options.on_trial) options.on_trial(++count);
    return predict(make(values), points);
  };
  FitReport report = run_regression(trial, std::move(parameters), data, options);
  Model model = make(report.values());
  return {std::move(report), std::move(model)};
}

}  // namespace detail

/// Fits the model that `make(values)` builds, starting from `parameters`. Values for which `make` throws are
/// avoided. A fit that does not reach a minimum returns with `has_converged` false, and says why.
template <std::invocable<std::span<const double>> Make,
          class Model = std::invoke_result_t<Make, std::span<const double>>>
  requires EquationOfState<Model>
Fit<Model> fit(const Make& make, std::vector<Parameter> parameters, std::span<const Datum> data,
               const FitOptions& options = {}) {
  detail::CollisionCache cache;
  const auto predict = [&](const Model& model, std::span<const Datum> points) {
    return detail::predict_all(model, points, options.gas, cache);
  };
  return detail::fit_by<Model>(make, predict, std::move(parameters), data, options);
}

/// Fits a built-in model from `start`, with `parameters_of(start)` after any changes to their limits or to which are
/// fixed.
template <HasNamedParameters Model>
Fit<Model> fit(const Model& start, std::vector<Parameter> parameters, std::span<const Datum> data,
               const FitOptions& options = {}) {
  return fit([&](std::span<const double> values) { return with_values(start, values); }, std::move(parameters), data,
             options);
}

/// Fits the usual parameters of a built-in model, such as `starting_model<Model>(substance)`.
template <HasNamedParameters Model>
Fit<Model> fit(const Model& start, std::span<const Datum> data, const FitOptions& options = {}) {
  return fit(start, parameters_of(start), data, options);
}

}  // namespace binodal

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/fit/detail/regression.hpp"
#endif
