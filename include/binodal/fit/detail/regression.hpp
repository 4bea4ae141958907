// The search for a fit's minimum, and the report on it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "binodal/fit/detail/uncertainty.hpp"
#include "binodal/fit/detail/weights.hpp"
#include "binodal/fit/regression.hpp"

namespace binodal::detail {

class Regression {
 public:
  Regression(Trial trial, std::vector<Parameter> parameters, std::span<const Datum> data, const FitOptions& options)
      : trial_(std::move(trial)),
        parameters_(std::move(parameters)),
        data_(data.begin(), data.end()),
        options_(&options) {
    for (const Datum& datum : data) validate(datum);
    if (!(options.confidence > 0.0 && options.confidence < 1.0) || math::escapes_comparison(options.confidence))
      reject("the confidence", "between 0 and 1", options.confidence, "");
    require_positive("max_iterations", options.max_iterations);
    const std::vector<double> uncertainties = uncertainties_of(data);
    for (std::size_t i = 0; i < data_.size(); ++i) data_[i].uncertainty = uncertainties[i];
    for (std::size_t k = 0; k < parameters_.size(); ++k) {
      const Parameter& p = parameters_[k];
      if (!(math::is_finite(p.value) && p.value >= p.lower && p.value <= p.upper)) {
        fail(ErrorCode::invalid_input,
             {"the starting value of ", p.name, ", ", p.value, ", is not within ", p.lower, " and ", p.upper});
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
    loss_ = loss_for(options.loss, data, free_.size());
  }

  FitReport run() {
    Minimum found{Eigen::VectorXd(std::ssize(free_)), false};
    for (std::size_t j = 0; j < free_.size(); ++j)
      found.values(static_cast<Eigen::Index>(j)) = parameters_[free_[j]].value;
    require_answers(trial_(all_values(found.values), data_));
    if (std::any_of(data_.begin(), data_.end(),
                    [](const Datum& datum) { return datum.property == Property::density; })) {
      const Eigen::VectorXd near = solve(as_pressures(found.values), found.values).values;
      if (residuals(data_, near).squaredNorm() < residuals(data_, found.values).squaredNorm()) found.values = near;
    }
    return report(solve(data_, found.values));
  }

 private:
  /// The model's pressures at the densities of some data, with their slopes in density.
  struct Pressures {
    std::vector<Datum> data;
    std::vector<double> values, slopes;
  };

  /// Turns each density into a pressure at `density_of(i)`, unless that is NaN.
  template <std::invocable<std::size_t> DensityOf>
  [[nodiscard]] Pressures pressures_at(std::span<const Datum> data, const Eigen::VectorXd& x,
                                       const DensityOf& density_of) const {
    Pressures result{
        {data.begin(), data.end()}, std::vector(data.size(), not_a_number), std::vector(data.size(), not_a_number)};
    std::vector<Datum> pairs;
    for (std::size_t i = 0; i < data.size(); ++i) {
      if (data[i].property != Property::density || math::is_nan(density_of(i))) continue;
      result.data[i] = {Property::pressure, data[i].p, data[i].T, 0.0, density_of(i), data[i].uncertainty};
      pairs.insert(pairs.end(), 2, result.data[i]);
      pairs.back().rho *= 1.0 + 1e-7;
    }
    const std::vector<Prediction> found = pairs.empty() ? std::vector<Prediction>() : trial_(all_values(x), pairs);
    for (std::size_t i = 0, k = 0; i < data.size(); ++i) {
      if (result.data[i].property == data[i].property) continue;
      result.values[i] = found[k].value;
      result.slopes[i] = (found[k + 1].value - found[k].value) / (pairs[k + 1].rho - pairs[k].rho);
      k += 2;
    }
    return result;
  }

  /// The data with each density turned into a pressure of the same weight. A density jumps or vanishes as the model's
  /// critical point moves past it, which can trap the search; a pressure is smooth, and leads close to the same
  /// minimum.
  [[nodiscard]] std::vector<Datum> as_pressures(const Eigen::VectorXd& x) const {
    Pressures result = pressures_at(data_, x, [&](std::size_t i) { return data_[i].value; });
    for (std::size_t i = 0; i < data_.size(); ++i) {
      if (data_[i].property == Property::density)
        result.data[i].uncertainty *= std::fmax(result.slopes[i], 0.2 * gas_constant * data_[i].T);
    }
    return result.data;
  }

  /// Near `x`, where the predictions are `roots`, a density moves as the pressure at its root does, which spares the
  /// Jacobian all the root finding.
  [[nodiscard]] Residuals residuals_near(std::span<const Datum> data, const Eigen::VectorXd& x,
                                         const std::vector<Prediction>& roots) const {
    if (roots.empty()) return [this, data](const Eigen::VectorXd& y) { return residuals(data, y); };
    return [this, data, roots,
            base = pressures_at(data, x, [&](std::size_t i) { return roots[i].value; })](const Eigen::VectorXd& y) {
      std::vector<Prediction> predictions = predictions_at(base.data, y);
      for (std::size_t i = 0; i < predictions.size(); ++i) {
        if (base.data[i].property != data[i].property)
          predictions[i].value = roots[i].value - (predictions[i].value - base.values[i]) / base.slopes[i];
      }
      return weighted(data, predictions);
    };
  }

  /// The scatter shrinks as the fit improves, so a loss that depends on it takes several rounds.
  Minimum solve(std::span<const Datum> data, const Eigen::VectorXd& start) {
    // The Jacobian is nearly always wanted where the residuals were last.
    Eigen::VectorXd last_x = start;
    std::vector<Prediction> last = predictions_at(data, start);
    const auto predictions = [&](const Eigen::VectorXd& x) -> const std::vector<Prediction>& {
      if (x != last_x) last = predictions_at(data, last_x = x);
      return last;
    };
    const Objective objective{[&](const Eigen::VectorXd& x) { return weighted(data, predictions(x)); },
                              [&](const Eigen::VectorXd& x) { return residuals_near(data, x, predictions(x)); },
                              std::ssize(data)};
    Minimum found{start, false};
    scatter_ = 0.0;
    for (int round = 0; round < (loss_ == Loss::squared ? 1 : 12); ++round) {
      if (loss_ != Loss::squared) {
        const double before = std::exchange(scatter_, 0.0);
        const Eigen::VectorXd sizes = objective.residuals(found.values).cwiseAbs();
        const double now = std::max(1.4826 * median_of({sizes.begin(), sizes.end()}, 1.0), 1e-8);
        const bool has_settled = std::abs(before / now - 1.0) < 0.1;
        scatter_ = has_settled ? before : now;
        if (has_settled) break;
      }

      found = minimize(objective, found.values, bounds_, options_->max_iterations);
    }
    return found;
  }

  static void require_answers(const std::vector<Prediction>& predictions) {
    const auto has_none = [](const Prediction& p) { return math::is_nan(p.value) && math::is_nan(p.stand_in); };
    if (std::all_of(predictions.begin(), predictions.end(), has_none)) {
      fail(ErrorCode::no_such_state,
           {"with its starting values the model answers none of the data: ", predictions.front().failure});
    }
  }

  [[nodiscard]] std::vector<double> all_values(const Eigen::VectorXd& x) const {
    std::vector<double> values;
    values.reserve(parameters_.size());
    for (const Parameter& parameter : parameters_) values.push_back(parameter.value);
    for (std::size_t j = 0; j < free_.size(); ++j) values[free_[j]] = x(static_cast<Eigen::Index>(j));
    return values;
  }

  /// Empty if these values make no model.
  [[nodiscard]] std::vector<Prediction> predictions_at(std::span<const Datum> data, const Eigen::VectorXd& x) const {
    return unless_refused([&] { return trial_(all_values(x), data); }).value_or(std::vector<Prediction>());
  }

  /// A point without an answer costs as much as a gross error, so the search turns back instead of ending.
  [[nodiscard]] Eigen::VectorXd weighted(std::span<const Datum> data,
                                         const std::vector<Prediction>& predictions) const {
    constexpr double gross = 1e4;
    Eigen::VectorXd result(std::ssize(data));
    for (std::size_t i = 0; i < data.size(); ++i) {
      double r = not_a_number;
      if (!predictions.empty()) {
        const Prediction& p = predictions[i];
        r = ((math::is_nan(p.value) ? p.stand_in : p.value) - data[i].value) / data[i].uncertainty;
      }
      r = math::is_nan(r) ? gross * std::max(1.0, 0.01 * std::abs(data[i].value) / data[i].uncertainty)
                          : std::clamp(r, -1e100, 1e100);
      result(static_cast<Eigen::Index>(i)) = tempered(r, loss_, scatter_);
    }
    return result;
  }

  [[nodiscard]] Eigen::VectorXd residuals(std::span<const Datum> data, const Eigen::VectorXd& x) const {
    return weighted(data, predictions_at(data, x));
  }

  [[nodiscard]] FitReport report(const Minimum& found) const {
    const std::vector<double> values = all_values(found.values);
    const std::vector<Prediction> predictions = trial_(values, data_);
    const Residuals f = residuals_near(data_, found.values, predictions);
    double squares = 0.0;
    double freedom = -static_cast<double>(free_.size());
    Eigen::MatrixXd jacobian = jacobian_at(f, std::ssize(data_), found.values, bounds_);
    const Eigen::VectorXd r = f(found.values);
    for (Eigen::Index i = 0; i < r.size(); ++i) {
      if (math::is_nan(predictions[static_cast<std::size_t>(i)].value)) {
        jacobian.row(i).setZero();
      } else {
        squares += r(i) * r(i);
        freedom += 1.0;
      }
    }
    const Eigen::MatrixXd covariance = unit_covariance(jacobian);
    // With no points to spare the scatter is unknown, and the stated uncertainties are taken at their word.
    const double scatter = freedom > 0.0 ? squares / freedom : 1.0;
    const double t = students_t(freedom, options_->confidence);

    FitReport result{{},      std::vector(values.size(), std::vector(values.size(), 0.0)),
                     {},      found.has_converged,
                     scatter, comparison_of(data_, predictions)};
    for (std::size_t k = 0; k < values.size(); ++k) {
      result.estimates.push_back({parameters_[k], 0.0, values[k], values[k], false});
      result.estimates.back().parameter.value = values[k];
      result.correlations[k][k] = 1.0;
    }
    for (Eigen::Index i = 0; i < covariance.rows(); ++i) {
      const std::size_t k = free_[static_cast<std::size_t>(i)];
      const BoundedValue& bound = bounds_[static_cast<std::size_t>(i)];
      const double error = math::is_infinite(covariance(i, i)) ? infinity : std::sqrt(scatter * covariance(i, i));
      result.estimates[k] = {result.estimates[k].parameter, error, std::max(values[k] - t * error, bound.lower),
                             std::min(values[k] + t * error, bound.upper),
                             std::min(values[k] - bound.lower, bound.upper - values[k]) < 1e-5 * bound.size};
      if (!(error <= std::max(std::abs(values[k]), bound.size))) result.undetermined.push_back(parameters_[k].name);
      for (Eigen::Index j = 0; j < covariance.rows(); ++j) {
        if (j != i)
          result.correlations[k][free_[static_cast<std::size_t>(j)]] =
              covariance(i, j) / std::sqrt(covariance(i, i) * covariance(j, j));
      }
    }
    return result;
  }

  Trial trial_;
  std::vector<Parameter> parameters_;
  std::vector<Datum> data_;  ///< Each with an uncertainty
  const FitOptions* options_;

  std::vector<std::size_t> free_;
  std::vector<BoundedValue> bounds_;
  Loss loss_ = Loss::squared;
  double scatter_ = 0.0;
};

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that includes src.hpp.
BINODAL_DEFINE FitReport run_regression(Trial trial, std::vector<Parameter> parameters, std::span<const Datum> data,
                                        const FitOptions& options) {
  return Regression(std::move(trial), std::move(parameters), data, options).run();
}

}  // namespace binodal::detail
