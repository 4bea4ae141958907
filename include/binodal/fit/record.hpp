// What is kept of a fit beside its parameters.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "binodal/fit/report.hpp"

namespace binodal {

/// A record keeps at most this many points, so that its file stays within the limit on size.
inline constexpr std::size_t max_recorded_points = 40000;

/// What a model file keeps of a fit.
struct FitRecord {
  std::vector<std::string> parameters;            ///< The names of those that were free
  std::vector<double> standard_errors;            ///< In their units; infinite if the data say nothing about one
  std::vector<std::vector<double>> correlations;  ///< In their order
  double reduced_chi_square = 0.0;                ///< As in `FitReport`
  std::size_t count = 0;                          ///< Of the points that were fitted
  std::vector<Datum> data;  ///< By property, with their stated uncertainties; an even sample if `count` is too large
};

/// The record of a fit to `data`, for `ModelFile::fit`.
inline FitRecord record_of(const FitReport& report, std::span<const Datum> data) {
  FitRecord record{{}, {}, {}, report.reduced_chi_square, data.size(), {}};
  const std::vector<Estimate>& estimates = report.estimates;
  const auto is_free = [&](std::size_t k) {
    return !estimates[k].parameter.is_fixed && estimates[k].parameter.lower != estimates[k].parameter.upper;
  };
  for (std::size_t i = 0; i < estimates.size(); ++i) {
    if (!is_free(i)) continue;
    record.parameters.push_back(estimates[i].parameter.name);
    record.standard_errors.push_back(estimates[i].standard_error);
    std::vector<double>& row = record.correlations.emplace_back();
    for (std::size_t j = 0; j < estimates.size(); ++j) {
      const double value = report.correlations[i][j];
      if (is_free(j)) row.push_back(detail::math::is_nan(value) ? 0.0 : std::clamp(value, -1.0, 1.0));
    }
  }
  const std::size_t kept = std::min(data.size(), max_recorded_points);
  for (std::size_t kind = 0; kind < 3 * detail::property_labels.size(); ++kind) {
    for (std::size_t k = 0; k < kept; ++k) {
      const Datum& datum = data[k * data.size() / kept];
      if (3 * static_cast<std::size_t>(datum.property) + static_cast<std::size_t>(datum.phase) == kind)
        record.data.push_back(datum);
    }
  }
  return record;
}

}  // namespace binodal
