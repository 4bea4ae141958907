// One regression for any model and any mix of data.
#pragma once

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "binodal/fit/report.hpp"
#include "binodal/fit/uncertainty.hpp"

namespace binodal {

namespace detail {

inline double median_of(std::vector<double> values, double if_empty) {
  if (values.empty()) return if_empty;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// The stated uncertainties. A point without one gets the median relative one of its property, or else 1%.
inline std::vector<double> uncertainties_of(std::span<const Datum> data) {
  std::vector<double> result(data.size());
  for (std::size_t k = 0; k < property_labels.size(); ++k) {
    const auto property = static_cast<Property>(k);
    std::vector<double> sizes;
    for (const Datum& datum : data) {
      if (datum.property == property) sizes.push_back(std::abs(datum.value));
    }
    // B2 and the pressure of a liquid pass through zero, where a relative uncertainty would give one point all the weight.
    const double floor = property == Property::second_virial ? median_of(sizes, 0.0) : 0.0;
    const auto size_of = [&](const Datum& d) {
      return std::max({std::abs(d.value), floor, 1e-300, property == Property::pressure ? 0.1 * d.rho * gas_constant * d.T : 0.0});
    };
    std::vector<double> stated;
    for (const Datum& datum : data) {
      if (datum.property == property && datum.uncertainty > 0.0) stated.push_back(datum.uncertainty / size_of(datum));
    }
    const double usual = median_of(stated, 0.01);
    for (std::size_t i = 0; i < data.size(); ++i) {
      if (data[i].property == property) result[i] = data[i].uncertainty > 0.0 ? data[i].uncertainty : usual * size_of(data[i]);
    }
  }
  return result;
}

/// The predictions for the data at one set of parameters. It throws if those make no model.
using Trial = std::function<std::vector<Prediction>(std::span<const double>)>;

class Regression {
 public:
  Regression(Trial trial, std::vector<Parameter> parameters, std::span<const Datum> data, const FitOptions& options)
      : trial_(std::move(trial)), parameters_(std::move(parameters)), data_(data), options_(&options) {
    for (const Datum& datum : data) validate(datum);
    if (!(options.confidence > 0.0 && options.confidence < 1.0)) reject("the confidence", "between 0 and 1", options.confidence, "");
    require_positive("max_iterations", options.max_iterations);
    sigma_ = uncertainties_of(data);
    for (std::size_t k = 0; k < parameters_.size(); ++k) {
      const Parameter& p = parameters_[k];
      if (!(std::isfinite(p.value) && p.value >= p.lower && p.value <= p.upper)) {
        fail(ErrorCode::invalid_input, {"the starting value of ", p.name, ", ", p.value, ", is not within ", p.lower, " and ", p.upper});
      }
      if (p.is_fixed || p.lower == p.upper) continue;
      free_.push_back(k);
      const double width = p.upper - p.lower;
      bounds_.push_back({p.lower, p.upper, p.value != 0.0 ? std::abs(p.value) : std::min(width, 1.0)});
    }
    if (free_.empty()) fail(ErrorCode::invalid_input, {"every parameter is fixed, so there is nothing to fit"});
    if (data.size() < free_.size()) {
      fail(ErrorCode::invalid_input, {"too few points: ", data.size(), " for ", free_.size(), " free parameters"});
    }
  }

  FitReport run() {
    Minimum found{Eigen::VectorXd(std::ssize(free_)), false};
    for (std::size_t j = 0; j < free_.size(); ++j) found.values(static_cast<Eigen::Index>(j)) = parameters_[free_[j]].value;
    require_answers(trial_(all_values(found.values)));
    const Residuals f = [this](const Eigen::VectorXd& x) { return residuals(x); };
    // The scatter shrinks as the fit improves, so a robust fit is repeated until it settles.
    for (int round = 0; round < 12; ++round) {
      if (options_->loss == Loss::robust) {
        const double before = cauchy_scale_;
        cauchy_scale_ = 0.0;
        const Eigen::VectorXd sizes = residuals(found.values).cwiseAbs();
        cauchy_scale_ = std::max(2.385 * 1.4826 * median_of({sizes.begin(), sizes.end()}, 1.0), 1e-8);
        if (std::abs(before / cauchy_scale_ - 1.0) < 0.02) {
          cauchy_scale_ = before;
          break;
        }
      }
      found = minimize(f, std::ssize(data_), found.values, bounds_, options_->max_iterations);
      if (options_->loss == Loss::squared) break;
    }
    return report(found, f);
  }

 private:
  static void require_answers(const std::vector<Prediction>& predictions) {
    const auto has_none = [](const Prediction& p) { return std::isnan(p.value) && std::isnan(p.stand_in); };
    if (std::all_of(predictions.begin(), predictions.end(), has_none)) {
      fail(ErrorCode::no_such_state, {"with its starting values the model answers none of the data: ", predictions.front().failure});
    }
  }

  [[nodiscard]] std::vector<double> all_values(const Eigen::VectorXd& x) const {
    std::vector<double> values;
    values.reserve(parameters_.size());
    for (const Parameter& parameter : parameters_) values.push_back(parameter.value);
    for (std::size_t j = 0; j < free_.size(); ++j) values[free_[j]] = x(static_cast<Eigen::Index>(j));
    return values;
  }

  /// A point without an answer costs as much as a gross error, so the search turns back instead of ending.
  [[nodiscard]] Eigen::VectorXd residuals(const Eigen::VectorXd& x) const {
    constexpr double gross = 1e4;
    const auto predictions = unless_refused([&] { return trial_(all_values(x)); });
    Eigen::VectorXd result(std::ssize(data_));
    for (std::size_t i = 0; i < data_.size(); ++i) {
      double r = not_a_number;
      if (predictions) {
        const Prediction& p = (*predictions)[i];
        r = ((std::isnan(p.value) ? p.stand_in : p.value) - data_[i].value) / sigma_[i];
      }
      r = std::isnan(r) ? gross * std::max(1.0, 0.01 * std::abs(data_[i].value) / sigma_[i]) : std::clamp(r, -1e100, 1e100);
      if (cauchy_scale_ > 0.0) r = std::copysign(cauchy_scale_ * std::sqrt(std::log1p(r * r / (cauchy_scale_ * cauchy_scale_))), r);
      result(static_cast<Eigen::Index>(i)) = r;
    }
    return result;
  }

  [[nodiscard]] FitReport report(const Minimum& found, const Residuals& f) const {
    const std::vector<double> values = all_values(found.values);
    const std::vector<Prediction> predictions = trial_(values);
    double squares = 0.0;
    double freedom = -static_cast<double>(free_.size());
    Eigen::MatrixXd jacobian = jacobian_at(f, std::ssize(data_), found.values, bounds_);
    const Eigen::VectorXd r = f(found.values);
    for (Eigen::Index i = 0; i < r.size(); ++i) {
      if (std::isnan(predictions[static_cast<std::size_t>(i)].value)) {
        jacobian.row(i).setZero();
      } else {
        squares += r(i) * r(i);
        freedom += 1.0;
      }
    }
    const Eigen::MatrixXd covariance = unit_covariance(jacobian);
    // With no points to spare the scatter is unknown, and the stated uncertainties are taken at their word.
    const double scatter = freedom > 0.0 ? squares / freedom : 1.0;
    const double t = quantile(boost::math::students_t(freedom > 0.0 ? freedom : infinity), 0.5 + 0.5 * options_->confidence);

    FitReport result{{}, std::vector(values.size(), std::vector(values.size(), 0.0)), {}, found.has_converged, scatter,
                     comparison_of(data_, predictions)};
    for (std::size_t k = 0; k < values.size(); ++k) {
      result.estimates.push_back({parameters_[k], 0.0, values[k], values[k], false});
      result.estimates.back().parameter.value = values[k];
      result.correlations[k][k] = 1.0;
    }
    for (Eigen::Index i = 0; i < covariance.rows(); ++i) {
      const std::size_t k = free_[static_cast<std::size_t>(i)];
      const BoundedValue& bound = bounds_[static_cast<std::size_t>(i)];
      const double error = std::isinf(covariance(i, i)) ? infinity : std::sqrt(scatter * covariance(i, i));
      result.estimates[k] = {result.estimates[k].parameter, error, std::max(values[k] - t * error, bound.lower),
                             std::min(values[k] + t * error, bound.upper),
                             std::min(values[k] - bound.lower, bound.upper - values[k]) < 1e-5 * bound.size};
      if (!(error <= std::max(std::abs(values[k]), bound.size))) result.undetermined.push_back(parameters_[k].name);
      for (Eigen::Index j = 0; j < covariance.rows(); ++j) {
        if (j != i) result.correlations[k][free_[static_cast<std::size_t>(j)]] = covariance(i, j) / std::sqrt(covariance(i, i) * covariance(j, j));
      }
    }
    return result;
  }

  Trial trial_;
  std::vector<Parameter> parameters_;
  std::span<const Datum> data_;
  const FitOptions* options_;
  std::vector<double> sigma_;
  std::vector<std::size_t> free_;
  std::vector<BoundedValue> bounds_;
  double cauchy_scale_ = 0.0;
};

}  // namespace detail

/// Fits the model that `make(values)` builds, starting from `parameters`. The size of a starting value sets the scale of
/// its steps, so start from a small number rather than from zero.
template <std::invocable<std::span<const double>> Make, class Model = std::invoke_result_t<Make, std::span<const double>>>
  requires EquationOfState<Model>
Fit<Model> fit(const Make& make, std::vector<Parameter> parameters, std::span<const Datum> data, const FitOptions& options = {}) {
  detail::CollisionCache cache;
  std::size_t count = 0;
  const auto trial = [&](std::span<const double> values) {
    if (options.on_trial) options.on_trial(++count);
    return detail::predict_all(make(values), data, options.gas, cache);
  };
  FitReport report = detail::Regression(trial, std::move(parameters), data, options).run();
  Model model = make(report.values());
  return {std::move(report), std::move(model)};
}

/// Fits a built-in model from `start`, with `parameters_of(start)` after any changes to their limits or to which are fixed.
template <HasNamedParameters Model>
Fit<Model> fit(const Model& start, std::vector<Parameter> parameters, std::span<const Datum> data, const FitOptions& options = {}) {
  return fit([&](std::span<const double> values) { return with_values(start, values); }, std::move(parameters), data, options);
}

/// Fits the usual parameters of a built-in model, such as `starting_model<Model>(substance)`.
template <HasNamedParameters Model>
Fit<Model> fit(const Model& start, std::span<const Datum> data, const FitOptions& options = {}) {
  return fit(start, parameters_of(start), data, options);
}

}  // namespace binodal
