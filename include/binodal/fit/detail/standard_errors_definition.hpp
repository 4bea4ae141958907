// The definitions for standard_errors.hpp.
#pragma once

#include "binodal/fit/detail/uncertainty.hpp"
#include "binodal/fit/standard_errors.hpp"

namespace binodal {
namespace detail {

namespace spread {
/// A move changes no parameter by more than this share of its size. Rounding and curvature then each cost the slope of
/// a result about eight digits.
inline constexpr double step = 1e-5;
/// The correlations in a file may be rounded, which gives them eigenvalues as far below zero as this.
inline constexpr double rounding = 1e-3;
}  // namespace spread

/// The record of the `report`, whose count is that of the points that it answers.
inline FitRecord record_of_converged(const FitReport& report) {
  if (!report.has_converged)
    fail(ErrorCode::no_convergence, {"the fit did not converge, so its results have no standard errors"});
  FitRecord record = record_of(report, {});
  for (const PropertyDeviation& deviation : report.comparison.properties) record.count += deviation.count;
  return record;
}

inline std::vector<Parameter> fitted_parameters(const FitReport& report) {
  std::vector<Parameter> parameters;
  parameters.reserve(report.estimates.size());
  for (const Estimate& estimate : report.estimates) parameters.push_back(estimate.parameter);
  return parameters;
}

/// Each column is an independent move of one standard error. Parameters with infinite errors take no part.
inline Eigen::MatrixXd independent_moves(const FitRecord& record) {
  const Eigen::Index size = std::ssize(record.parameters);
  Eigen::MatrixXd correlations = Eigen::MatrixXd::Zero(size, size);
  Eigen::VectorXd errors = Eigen::Map<const Eigen::VectorXd>(record.standard_errors.data(), size);
  errors = errors.unaryExpr([](double error) { return math::is_finite(error) ? error : 0.0; });
  bool is_consistent = true;
  for (Eigen::Index i = 0; i < size; ++i) {
    for (Eigen::Index j = 0; j < size && errors(i) > 0.0; ++j) {
      if (errors(j) > 0.0)
        correlations(i, j) = record.correlations.at(static_cast<std::size_t>(i)).at(static_cast<std::size_t>(j));
    }
    if (errors(i) > 0.0) is_consistent = is_consistent && std::abs(correlations(i, i) - 1.0) <= spread::rounding;
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> modes(correlations);
  if (!is_consistent || !(modes.eigenvalues().minCoeff() > -spread::rounding) ||
      (correlations - correlations.transpose()).cwiseAbs().maxCoeff() > spread::rounding)
    fail(ErrorCode::invalid_input, {"the correlations of the fit contradict each other"});
  return errors.asDiagonal() * modes.eigenvectors() * modes.eigenvalues().cwiseMax(0.0).cwiseSqrt().asDiagonal();
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes src.hpp.

BINODAL_DEFINE ParameterSpread::ParameterSpread(const FitRecord& record, const std::vector<Parameter>& parameters)
    : freedom_(static_cast<double>(record.count) - static_cast<double>(record.parameters.size())) {
  if (record.parameters.empty() || record.standard_errors.size() != record.parameters.size())
    detail::fail(ErrorCode::invalid_input, {"the record of a fit needs parameters, with one standard error for each"});
  for (const Parameter& parameter : parameters) values_.push_back(parameter.value);
  std::vector<std::size_t> places;
  for (const std::string& name : record.parameters) {
    const auto found =
        std::find_if(parameters.begin(), parameters.end(), [&](const Parameter& p) { return p.name == name; });
    if (found == parameters.end()) detail::fail(ErrorCode::invalid_input, {"the model has no parameter ", name});
    places.push_back(static_cast<std::size_t>(found - parameters.begin()));
  }
  const Eigen::MatrixXd directions = detail::independent_moves(record);
  for (const auto direction : directions.colwise()) {
    double length = 0.0;
    for (std::size_t j = 0; j < places.size(); ++j) {
      const double size = std::max(std::abs(values_[places[j]]), record.standard_errors[j]);
      if (size > 0.0) length = std::max(length, std::abs(direction(static_cast<Eigen::Index>(j))) / size);
    }
    if (length == 0.0) continue;
    Move& move = moves_.emplace_back(Move{values_, values_, detail::spread::step / length});
    for (std::size_t j = 0; j < places.size(); ++j) {
      move.above[places[j]] += move.share * direction(static_cast<Eigen::Index>(j));
      move.below[places[j]] -= move.share * direction(static_cast<Eigen::Index>(j));
    }
  }
  for (std::size_t j = 0; j < places.size(); ++j) {
    if (detail::math::is_finite(record.standard_errors[j])) continue;
    const double value = values_[places[j]];
    Move& move = moves_.emplace_back(Move{values_, values_, 0.0});
    move.above[places[j]] += detail::spread::step * (value == 0.0 ? 1.0 : value);
    move.below[places[j]] -= detail::spread::step * (value == 0.0 ? 1.0 : value);
  }
}

BINODAL_DEFINE ParameterSpread::ParameterSpread(const FitReport& report)
    : ParameterSpread(detail::record_of_converged(report), detail::fitted_parameters(report)) {}

BINODAL_DEFINE double ParameterSpread::coverage_factor(double confidence) const {
  // Beyond this the distribution is the normal one to five digits, and its series would only take long.
  constexpr double most_freedom = 1e5;
  if (!(confidence > 0.0 && confidence < 1.0) || detail::math::escapes_comparison(confidence))
    detail::reject("the confidence", "between 0 and 1", confidence, "");
  return detail::students_t(std::min(freedom_, most_freedom), confidence);
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
