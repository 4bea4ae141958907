// The regression of a built-in model that is chosen at run time.
#pragma once

#include <concepts>
#include <span>
#include <utility>
#include <vector>

#include "binodal/fit/regression.hpp"
#include "binodal/fluids/any_equation.hpp"

namespace binodal {

/// Fits these `parameters` of a built-in model from `start`. Like `dynamic_model`, it compiles every model, unless
/// binodal::runtime has.
template <std::same_as<AnyModel> Any>
Fit<AnyModel> fit(const Any& start, std::vector<Parameter> parameters, std::span<const Datum> data,
                  const FitOptions& options = {}) {
  const auto make = [&](std::span<const double> values) { return dynamic_model(with_values(start, values)); };
  const FitReport report = fit(make, std::move(parameters), data, options);
  return {report, with_values(start, report.values())};
}

}  // namespace binodal
