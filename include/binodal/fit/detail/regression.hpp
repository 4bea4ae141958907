// The search for a fit's minimum, and the report on it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <exception>
#include <span>
#include <string>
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
    }
    if (free_.empty()) fail(ErrorCode::invalid_input, {"every parameter is fixed, so there is nothing to fit"});
    if (data.size() < free_.size()) {
      fail(ErrorCode::invalid_input, {"too few points: ", data.size(), " for ", free_.size(), " free parameters"});
    }
    loss_ = loss_for(options.loss, data, free_.size());
  }

  FitReport run() {
    const Eigen::VectorXd start = of_free(&Parameter::value);
    const std::vector<Prediction> first = trial_(all_values(start), data_);
    Minimum found = has_answers(first) ? search(start) : Minimum{start};
    // A search that ends badly has as a rule begun on a plateau or beside the wrong valley.
    Eigen::VectorXd origin = start;
    for (int round = 0; round < 4 && is_poor(found); ++round) {
      const double scatter = std::exchange(scatter_, 1.0);
      const Loss loss = std::exchange(loss_, Loss::robust);
      const Eigen::VectorXd from = round == 1 ? found.values : origin;
      origin = better_start(objective(data_), {from}).values;
      loss_ = loss;
      scatter_ = scatter;
      if (origin == from && round > 0) break;
      if (origin != from) keep_better(found, scatter, search(origin));
    }
    if (math::is_infinite(found.cost)) {
      fail(ErrorCode::no_such_state,
           {"with its starting values the model answers none of the data: ", first.front().failure});
    }
    return report(found);
  }

 private:
  [[nodiscard]] Eigen::VectorXd of_free(double Parameter::* member) const {
    Eigen::VectorXd result(std::ssize(free_));
    for (std::size_t j = 0; j < free_.size(); ++j) result(static_cast<Eigen::Index>(j)) = parameters_[free_[j]].*member;
    return result;
  }

  Minimum search(Eigen::VectorXd start) {
    if (std::any_of(data_.begin(), data_.end(),
                    [](const Datum& datum) { return datum.property == Property::density; })) {
      const std::vector<Datum> pressures = as_pressures(start);
      const Eigen::VectorXd estimate = solve(pressures, start, 0.2).values;
      last_data_ = nullptr;
      const Objective f = objective(data_);
      if (f.cost(f.residuals(estimate)) < f.cost(f.residuals(start))) start = estimate;
    }
    return solve(data_, start, 1e-3);
  }

  /// Whether it has not converged, or leaves a fifth of the points without an answer or a tenth off.
  bool is_poor(const Minimum& found) {
    if (found.ending != Ending::converged) return true;
    const std::vector<Prediction>& last = predictions(data_, found.values);
    std::size_t outliers = 0;
    for (std::size_t i = 0; i < last.size(); ++i)
      outliers +=
          std::abs(last[i].value - data_[i].value) <= 0.1 * std::abs(data_[i].value) + data_[i].uncertainty ? 0U : 1U;
    return 5 * outliers > data_.size();
  }

  /// Both are judged at the smaller scatter. `scatter` is that of `found`.
  void keep_better(Minimum& found, double scatter, Minimum other) {
    const double others = scatter_;
    scatter_ = math::is_finite(found.cost) ? std::min(scatter, others) : others;
    const Objective f = objective(data_);
    const bool is_rescue = other.ending == Ending::converged && found.ending != Ending::converged;
    const bool is_better =
        f.cost(f.residuals(other.values)) < (is_rescue ? 1.001 : 0.999) * f.cost(f.residuals(found.values));
    scatter_ = is_better ? others : scatter;
    if (is_better) found = std::move(other);
  }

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
      result.data[i].x = data[i].x;
      pairs.insert(pairs.end(), 2, result.data[i]);
      pairs.back().rho *= 1.0 + 1e-7;
    }
    const std::vector<Prediction> found = pairs.empty() ? std::vector<Prediction>() : predictions_at(pairs, x);
    for (std::size_t i = 0, k = 0; i < data.size() && !found.empty(); ++i) {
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
    if (roots.empty())
      return [this, data](const Eigen::VectorXd& y) { return weighted(data, predictions_at(data, y)); };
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

  const std::vector<Prediction>& predictions(std::span<const Datum> data, const Eigen::VectorXd& x) {
    if (data.data() != last_data_ || x != last_x_) last_ = predictions_at(data, last_x_ = x);
    last_data_ = data.data();
    return last_;
  }

  /// A point without an answer costs as much as a gross error, so the search turns back instead of ending.
  Objective objective(std::span<const Datum> data) {
    double squares = 0.0;
    for (const Datum& datum : data)
      squares += std::max(1.0, datum.value / datum.uncertainty * (datum.value / datum.uncertainty));
    return {[this, data](const Eigen::VectorXd& x) { return weighted(data, predictions(data, x)); },
            [this, data](const Eigen::VectorXd& x) { return residuals_near(data, x, predictions(data, x)); },
            [this, data](Eigen::Index i, double r) {
              const Datum& datum = data[static_cast<std::size_t>(i)];
              if (math::is_nan(r)) r = 1e4 * std::max(1.0, 0.01 * std::abs(datum.value) / datum.uncertainty);
              return tempered(r, loss_, scatter_);
            },
            std::sqrt(squares),
            of_free(&Parameter::lower),
            of_free(&Parameter::upper)};
  }

  /// The scatter shrinks as the fit improves, so a loss that depends on it takes rounds until it is within `tolerance`.
  Minimum solve(std::span<const Datum> data, const Eigen::VectorXd& start, double tolerance) {
    const Objective f = objective(data);
    Minimum found{start};
    scatter_ = 0.0;
    for (int round = 0; round < (loss_ == Loss::squared ? 1 : 40); ++round) {
      if (loss_ != Loss::squared) {
        const Eigen::VectorXd sizes =
            f.residuals(found.values).unaryExpr([](double r) { return math::is_nan(r) ? 1e4 : std::abs(r); });
        const double now = std::max(1.4826 * median_of({sizes.begin(), sizes.end()}, 1.0), 1e-8);
        if (std::abs(scatter_ / now - 1.0) < tolerance) break;
        // A median moves by jumps, and could swing for ever.
        scatter_ = round < 12 ? now : std::sqrt(now * scatter_);
      }
      found = Minimizer(f, std::move(found)).run(options_->max_iterations);
      if (found.ending == Ending::out_of_iterations) break;
    }
    return found;
  }

  static bool has_answers(const std::vector<Prediction>& predictions) {
    return std::any_of(predictions.begin(), predictions.end(),
                       [](const Prediction& p) { return !math::is_nan(p.value) || !math::is_nan(p.stand_in); });
  }

  [[nodiscard]] std::vector<double> all_values(const Eigen::VectorXd& x) const {
    std::vector<double> values;
    values.reserve(parameters_.size());
    for (const Parameter& parameter : parameters_) values.push_back(parameter.value);
    for (std::size_t j = 0; j < free_.size(); ++j) values[free_[j]] = x(static_cast<Eigen::Index>(j));
    return values;
  }

  /// Empty if these values make no model, or one that answers nothing.
  [[nodiscard]] std::vector<Prediction> predictions_at(std::span<const Datum> data, const Eigen::VectorXd& x) const {
    std::vector<Prediction> found = unless_refused([&] {
                                      try {
                                        return trial_(all_values(x), data);
                                      } catch (const std::exception& error) {
                                        refusal_ = error.what();
                                        throw;
                                      }
                                    }).value_or(std::vector<Prediction>());
    if (found.empty() || has_answers(found)) return found;
    refusal_ = found[0].failure;
    return {};
  }

  static Eigen::VectorXd weighted(std::span<const Datum> data, const std::vector<Prediction>& predictions) {
    Eigen::VectorXd result(std::ssize(predictions));
    for (std::size_t i = 0; i < predictions.size(); ++i) {
      const Prediction& p = predictions[i];
      const double r = ((math::is_nan(p.value) ? p.stand_in : p.value) - data[i].value) / data[i].uncertainty;
      result(static_cast<Eigen::Index>(i)) = math::is_nan(r) ? r : std::clamp(r, -1e100, 1e100);
    }
    return result;
  }

  [[nodiscard]] std::string failure_of(const Minimum& found, const std::vector<Prediction>& predictions) const {
    if (found.ending == Ending::out_of_iterations)
      return join({"it was still moving after ", options_->max_iterations, " iterations"});
    if (found.ending == Ending::flat) return "no free parameter changes the predictions here";
    if (found.ending == Ending::blocked) {
      return join({"it cannot move ", parameters_[free_[static_cast<std::size_t>(found.culprit)]].name, " on from ",
                   found.values(found.culprit), ", since the model fails there: ", refusal_});
    }
    const bool is_empty =
        std::all_of(predictions.begin(), predictions.end(), [](const Prediction& p) { return math::is_nan(p.value); });
    return is_empty ? "it found no values with which the model answers any point: " + predictions[0].failure : "";
  }

  /// What a standard error is held against. A start too small to matter says no more about that than zero does.
  [[nodiscard]] double size_of(std::size_t k, double value, double sensitivity) const {
    const Parameter& p = parameters_[k];
    const bool is_nil =
        p.value == 0.0 || (std::abs(p.value) * sensitivity < 1e-7 && std::abs(p.value) < 1e-3 * std::abs(value));
    return std::max(std::abs(value), is_nil ? std::min(p.upper - p.lower, 1.0) : std::abs(p.value));
  }

  FitReport report(const Minimum& found) {
    const std::vector<double> values = all_values(found.values);
    const Objective f = objective(data_);
    const Eigen::VectorXd r = f.residuals(found.values);
    const std::vector<Prediction> predictions = last_;
    double squares = 0.0;
    double freedom = -static_cast<double>(free_.size());
    Eigen::MatrixXd jacobian = jacobian_at(f, found);
    for (Eigen::Index i = 0; i < jacobian.rows(); ++i) {
      if (math::is_nan(predictions[static_cast<std::size_t>(i)].value)) {
        jacobian.row(i).setZero();
      } else {
        squares += f.tempered(i, r(i)) * f.tempered(i, r(i));
        freedom += 1.0;
      }
    }
    const Eigen::MatrixXd covariance = unit_covariance(jacobian);
    const std::string failure = failure_of(found, predictions);
    // With no points to spare the scatter is unknown, and the stated uncertainties are taken at their word.
    const double scatter = freedom > 0.0 ? squares / freedom : 1.0;
    const double t = students_t(freedom, options_->confidence);

    FitReport result{{},      std::vector(values.size(), std::vector(values.size(), 0.0)),
                     {},      failure.empty(),
                     scatter, comparison_of(data_, predictions),
                     failure};
    for (std::size_t k = 0; k < values.size(); ++k) {
      result.estimates.push_back({parameters_[k], 0.0, values[k], values[k], false});
      result.estimates.back().parameter.value = values[k];
      result.correlations[k][k] = 1.0;
    }
    for (Eigen::Index i = 0; i < covariance.rows(); ++i) {
      const std::size_t k = free_[static_cast<std::size_t>(i)];
      const Parameter& bound = parameters_[k];
      const double size = size_of(k, values[k], jacobian.col(i).norm() / f.magnitude);
      const double error = math::is_infinite(covariance(i, i)) ? infinity : std::sqrt(scatter * covariance(i, i));
      result.estimates[k] = {
          result.estimates[k].parameter, error, std::max(values[k] - t * error, bound.lower),
          std::min(values[k] + t * error, bound.upper),
          found.is_held[static_cast<std::size_t>(i)] || values[k] == bound.lower || values[k] == bound.upper};
      if (!(error <= size)) result.undetermined.push_back(parameters_[k].name);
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

  Loss loss_ = Loss::squared;
  double scatter_ = 0.0;

  // The Jacobian is nearly always wanted where the residuals were last.
  const Datum* last_data_ = nullptr;
  Eigen::VectorXd last_x_;
  std::vector<Prediction> last_;
  mutable std::string refusal_;  ///< Why the last values that made no model did not
};

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that includes src.hpp.
BINODAL_DEFINE FitReport run_regression(Trial trial, std::vector<Parameter> parameters, std::span<const Datum> data,
                                        const FitOptions& options) {
  return Regression(std::move(trial), std::move(parameters), data, options).run();
}

}  // namespace binodal::detail
