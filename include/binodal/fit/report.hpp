// What a fit takes besides its data, and what it returns.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "binodal/fit/compare.hpp"
#include "binodal/fluids/fields.hpp"

namespace binodal {

/// How a fit weighs a large residual.
enum class Loss : std::uint8_t {
  automatic,  ///< Squared if every point states its uncertainty or there are few points, and otherwise soft
  squared,
  soft,    ///< Squared out to twice the scatter that the median residual shows, then linear: for a model's own errors
  robust,  ///< Cauchy's, at 2.385 times that scatter: outliers hardly count.
};

/// How a fit is done.
struct FitOptions {
  Loss loss = Loss::automatic;                     ///< How large residuals are weighed.
  double confidence = 0.95;                        ///< Of the intervals
  int max_iterations = 1000;                       ///< After so many steps the fit ends, as not converged.
  GasConstants gas = {};                           ///< For transport and caloric data
  std::function<void(std::size_t)> on_trial = {};  ///< If set, it is told the number of each set of parameters tried.
};

/// One parameter after a fit, in its own unit.
struct Estimate {
  Parameter parameter;    ///< With the fitted value
  double standard_error;  ///< Zero if it was fixed, and infinite if the data say nothing about it
  double low, high;       ///< The confidence interval
  bool is_at_bound;       ///< If so, the interval is only a rough guide.
};

/// What a fit found.
struct FitReport {
  std::vector<Estimate> estimates;                ///< One for each parameter, in their order
  std::vector<std::vector<double>> correlations;  ///< In the order of the estimates; zero for fixed ones
  std::vector<std::string> undetermined;          ///< Parameters whose standard error is more than their size
  bool has_converged;         ///< Whether the gradient vanishes, but for parameters that a bound holds
  double reduced_chi_square;  ///< Near 1 if the stated uncertainties account for the scatter
  Comparison comparison;      ///< Of the fitted model with the data: R^2 and deviations for each property
  std::string failure = {};   ///< Why it has not converged

  /// The values of the estimates, each in its unit.
  [[nodiscard]] std::vector<double> values() const {
    std::vector<double> result;
    result.reserve(estimates.size());
    for (const Estimate& estimate : estimates) result.push_back(estimate.parameter.value);
    return result;
  }
};

/// A report with the fitted model.
template <class Model>
struct Fit : FitReport {
  Model model;  ///< The model with the fitted values
};

/// Prints the parameter with its standard error.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Estimate& estimate) {
  if (estimate.parameter.is_fixed) return out << estimate.parameter << ", fixed";
  return out << estimate.parameter << ", standard error " << estimate.standard_error
             << (estimate.is_at_bound ? ", at a bound" : "");
}

/// Prints the estimates and the deviations, one in each line.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const FitReport& report) {
  if (!report.has_converged) out << "the fit did not converge: " << report.failure << '\n';
  for (const Estimate& estimate : report.estimates) out << estimate << '\n';
  return out << report.comparison;
}

}  // namespace binodal
