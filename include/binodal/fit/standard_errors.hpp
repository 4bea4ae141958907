// The standard error of any result of a fitted model, to first order in the errors of its parameters.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <iosfwd>
#include <span>
#include <vector>

#include "binodal/core/uncertain.hpp"
#include "binodal/fit/record.hpp"

namespace binodal {

/// Where the parameters of a fit may lie, as independent moves of one standard error each.
class ParameterSpread {
 public:
  /// A short step to either side, along one of the independent directions.
  struct Move {
    std::vector<double> above, below;  ///< The values of all parameters there, each in its unit
    double share;                      ///< Of a standard error, which each side is away; zero if that is infinite
  };

  /// From a saved `record`, and all `parameters` of its model.
  ParameterSpread(const FitRecord& record, const std::vector<Parameter>& parameters);

  /// From a fit that has converged.
  explicit ParameterSpread(const FitReport& report);

  /// The fitted values of all parameters, each in its unit.
  [[nodiscard]] const std::vector<double>& values() const { return values_; }

  /// One for each parameter that was free.
  [[nodiscard]] const std::vector<Move>& moves() const { return moves_; }

  /// How many standard errors an interval of this `confidence` reaches to each side, by Student's t.
  [[nodiscard]] double coverage_factor(double confidence = usual_confidence) const;

  /// What a move of one standard error does to a result, from its `value` and those `above` and `below`, all in one
  /// unit. One of these two may be NaN.
  [[nodiscard]] static double shift_of(const Move& move, double value, double above, double below) {
    // A result that moves by less than this share of itself does not depend on the parameter.
    constexpr double rounding = 1e-11;
    double change = 0.5 * (above - below);
    if (detail::math::is_nan(above)) change = value - below;
    if (detail::math::is_nan(below)) change = above - value;
    if (detail::math::is_nan(value + change)) return detail::not_a_number;
    if (move.share > 0.0) return change / move.share;
    return std::abs(change) <= rounding * std::abs(value) ? 0.0 : detail::infinity;
  }

 private:
  std::vector<double> values_;
  std::vector<Move> moves_;
  double freedom_;
};

namespace detail {

/// The `result`, which must have a standard error.
inline Uncertain required_error(const Uncertain& result) {
  if (math::is_nan(result.standard_error))
    fail(ErrorCode::no_such_state, {"the result has no standard error, since no model near the fitted one has it"});
  return result;
}

}  // namespace detail

/// The result of `question(values)` with its standard error, where `values` are those of all parameters.
template <std::invocable<std::span<const double>> Question>
Uncertain with_error(const ParameterSpread& spread, const Question& question, double confidence = usual_confidence) {
  const double factor = spread.coverage_factor(confidence);
  const double value = question(std::span<const double>(spread.values()));
  const auto beside = [&](std::span<const double> values) {
    return detail::unless_refused([&] { return static_cast<double>(question(values)); }).value_or(detail::not_a_number);
  };
  double error = 0.0;
  for (const ParameterSpread::Move& move : spread.moves())
    error = std::hypot(error, ParameterSpread::shift_of(move, value, beside(move.above), beside(move.below)));
  return detail::required_error(Uncertain::of(value, error, factor));
}

/// The result of `question(model)` for a built-in model that was fitted, with its standard error.
template <HasNamedParameters Model, std::invocable<const Model&> Question>
Uncertain with_error(const Fit<Model>& fit, const Question& question, double confidence = usual_confidence) {
  const auto of_values = [&](std::span<const double> values) { return question(with_values(fit.model, values)); };
  return with_error(ParameterSpread(fit), of_values, confidence);
}

}  // namespace binodal

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/fit/detail/standard_errors_definition.hpp"
#endif
