// A model against data: deviations for each point and for each property.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "binodal/fit/predict.hpp"

namespace binodal {

/// One point of the data beside the model's value.
struct PointDeviation {
  Datum datum;                  ///< The point
  std::optional<double> model;  ///< The model's value in SI, if it has one
  std::string failure;          ///< Or else why not

  /// 100 (model - datum) / |datum|, which a datum of zero does not have.
  [[nodiscard]] std::optional<double> percent() const {
    if (!model || datum.value == 0.0) return std::nullopt;
    return 100.0 * (*model - datum.value) / std::abs(datum.value);
  }
};

/// Over the points that the model answers; a statistic that those do not define is NaN.
struct PropertyDeviation {
  Property property;       ///< The property that these figures are of.
  std::size_t count;       ///< Points with an answer
  std::size_t unanswered;  ///< Points without one
  double aad_percent;      ///< The mean absolute deviation
  double bias_percent;     ///< The mean deviation
  double max_percent;      ///< The largest absolute deviation
  double mean_absolute;    ///< In SI; the better measure for B2, which passes through zero
  double r_squared;        ///< The coefficient of determination
};

/// The deviations of a model from data.
struct Comparison {
  std::vector<PointDeviation> points;         ///< One for each datum
  std::vector<PropertyDeviation> properties;  ///< One for each property that the data have

  /// The figures of one `property`. Throws if the data have none of it.
  [[nodiscard]] PropertyDeviation of(Property property) const {
    for (const PropertyDeviation& entry : properties) {
      if (entry.property == property) return entry;
    }
    detail::fail(ErrorCode::invalid_input, {"the data have no ", name_of(property)});
  }

  /// Whether the model has no answer for most of the points, so that the figures say little.
  [[nodiscard]] bool is_mostly_unanswered() const {
    std::size_t count = 0;
    for (const PointDeviation& point : points) count += point.model ? 0U : 1U;
    return 2 * count > points.size();
  }
};

/// Prints the datum, and the model's value or why it has none.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const PointDeviation& point) {
  if (!point.model) return out << point.datum << ": " << point.failure;
  return out << point.datum << ": the model gives " << *point.model;
}

/// Prints the statistics.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const PropertyDeviation& d) {
  return out << d.property << ": mean deviation " << d.aad_percent << "%, bias " << d.bias_percent << "%, largest "
             << d.max_percent << "%, " << d.count << " points, " << d.unanswered << " unanswered";
}

/// Prints one property in each line.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Comparison& comparison) {
  for (const PropertyDeviation& deviation : comparison.properties) out << deviation << '\n';
  return out;
}

namespace detail {

inline PropertyDeviation summarize(Property property, std::span<const PointDeviation> points) {
  PropertyDeviation sum{property, 0, 0, 0.0, 0.0, not_a_number, 0.0, 0.0};
  double with_percent = 0.0;
  double mean = 0.0;
  double spread = 0.0;
  double squares = 0.0;
  for (const PointDeviation& point : points) {
    if (point.datum.property != property) continue;
    ++(point.model ? sum.count : sum.unanswered);
    if (!point.model) continue;
    const double change = point.datum.value - mean;
    mean += change / static_cast<double>(sum.count);
    spread += change * (point.datum.value - mean);
    squares += (*point.model - point.datum.value) * (*point.model - point.datum.value);
    sum.mean_absolute += std::abs(*point.model - point.datum.value);
    if (const std::optional<double> percent = point.percent()) {
      with_percent += 1.0;
      sum.aad_percent += std::abs(*percent);
      sum.bias_percent += *percent;
      sum.max_percent = std::fmax(sum.max_percent, std::abs(*percent));
    }
  }
  const auto ratio = [](double a, double b) { return b > 0.0 ? a / b : not_a_number; };
  sum.aad_percent = ratio(sum.aad_percent, with_percent);
  sum.bias_percent = ratio(sum.bias_percent, with_percent);
  sum.mean_absolute = ratio(sum.mean_absolute, static_cast<double>(sum.count));
  sum.r_squared = 1.0 - ratio(squares, spread);
  return sum;
}

inline Comparison comparison_of(std::vector<PointDeviation> points) {
  Comparison result{std::move(points), {}};
  for (std::size_t k = 0; k < property_labels.size(); ++k) {
    const PropertyDeviation entry = summarize(static_cast<Property>(k), result.points);
    if (entry.count + entry.unanswered > 0) result.properties.push_back(entry);
  }
  return result;
}

inline Comparison comparison_of(std::span<const Datum> data, std::span<const Prediction> predictions) {
  std::vector<PointDeviation> points;
  points.reserve(data.size());
  for (std::size_t i = 0; i < data.size(); ++i) {
    const double value = predictions[i].value;
    points.push_back({data[i], math::is_nan(value) ? std::nullopt : std::optional(value), predictions[i].failure});
  }
  return comparison_of(std::move(points));
}

}  // namespace detail

/// A density is compared with the model's root on the datum's own branch, even where the model's other phase is stable.
template <EquationOfState Model>
Comparison compare(const Model& model, std::span<const Datum> data, const GasConstants& gas = {}) {
  for (const Datum& datum : data) detail::validate(datum);
  detail::CollisionCache cache;
  return detail::comparison_of(data, detail::predict_all(model, data, gas, cache));
}

}  // namespace binodal
