// Bounded nonlinear least squares on Eigen's Levenberg-Marquardt, which itself knows no bounds.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <unsupported/Eigen/NonLinearOptimization>
#include <utility>
#include <vector>

#include "binodal/core/error.hpp"

namespace binodal::detail {

/// Maps the whole real line smoothly onto a parameter's interval, in units of its size.
struct BoundedValue {
  double lower, upper, size;

  [[nodiscard]] double from_free(double x) const {
    if (math::is_finite(lower) && math::is_finite(upper)) return lower + (upper - lower) * 0.5 * (1.0 + std::sin(x));
    const double distance = size * x * x / (1.0 + std::hypot(1.0, x));
    if (math::is_finite(lower)) return lower + distance;
    return math::is_finite(upper) ? upper - distance : size * x;
  }

  /// A value on a bound starts slightly inside, since the map is flat there.
  [[nodiscard]] double to_free(double value) const {
    if (math::is_finite(lower) && math::is_finite(upper)) {
      const double margin = 1e-6 * std::min(1.0, size / (upper - lower));
      return std::asin(2.0 * std::clamp((value - lower) / (upper - lower), margin, 1.0 - margin) - 1.0);
    }
    if (!math::is_finite(lower) && !math::is_finite(upper)) return value / size;
    const double distance = std::max(std::min(value - lower, upper - value) / size, 1e-6);
    return std::sqrt(distance * (distance + 2.0));
  }
};

using Residuals = std::function<Eigen::VectorXd(const Eigen::VectorXd&)>;

struct Objective {
  Residuals residuals;  ///< Always finite
  /// A function that equals the residuals to first order about the values given, and may be far cheaper.
  std::function<Residuals(const Eigen::VectorXd&)> near;
  Eigen::Index count;
};

struct Minimum {
  Eigen::VectorXd values;
  bool has_converged;
};

class FreeProblem {
 public:
  FreeProblem(Objective objective, std::vector<BoundedValue> bounds)
      : objective_(std::move(objective)), bounds_(std::move(bounds)) {}

  [[nodiscard]] Eigen::Index values() const { return objective_.count; }

  [[nodiscard]] Eigen::VectorXd bounded(const Eigen::VectorXd& x) const {
    Eigen::VectorXd result = x;
    for (Eigen::Index j = 0; j < x.size(); ++j) result(j) = bounds_[static_cast<std::size_t>(j)].from_free(x(j));
    return result;
  }

  int operator()(const Eigen::VectorXd& x, Eigen::VectorXd& r) const {
    r = objective_.residuals(bounded(x));
    return 0;
  }

  int df(const Eigen::VectorXd& x, Eigen::MatrixXd& jacobian) const {
    const Residuals near = objective_.near(bounded(x));
    const Eigen::VectorXd here = near(bounded(x));
    for (Eigen::Index j = 0; j < x.size(); ++j) {
      Eigen::VectorXd moved = x;
      moved(j) += 1e-7 * std::max(std::abs(x(j)), 1e-2);
      jacobian.col(j) = (near(bounded(moved)) - here) / (moved(j) - x(j));
    }
    return 0;
  }

 private:
  Objective objective_;
  std::vector<BoundedValue> bounds_;
};

inline Minimum minimize(const Objective& objective, const Eigen::VectorXd& start,
                        const std::vector<BoundedValue>& bounds, int max_iterations) {
  FreeProblem problem(objective, bounds);
  Eigen::VectorXd x = start;
  for (Eigen::Index j = 0; j < x.size(); ++j) x(j) = bounds[static_cast<std::size_t>(j)].to_free(start(j));
  Eigen::LevenbergMarquardt<FreeProblem> solver(problem);
  solver.parameters.maxfev = max_iterations;
  solver.parameters.ftol = 1e-9;
  solver.parameters.xtol = 1e-10;
  solver.parameters.factor = 1.0;
  using namespace Eigen::LevenbergMarquardtSpace;
  auto status = solver.minimizeInit(x);
  double earlier = solver.fnorm * solver.fnorm;
  for (int step = 1; status == NotStarted || status == Running; ++step) {
    status = solver.minimizeOneStep(x);
    if (step % 4 != 0) continue;
    // Along a valley that the data do not fix the search could creep for ever. A gain of a four-hundredth of one
    // point's share is a move of a twentieth of a standard error.
    const double squares = solver.fnorm * solver.fnorm;
    if (earlier - squares < 0.0025 * squares / static_cast<double>(objective.count)) break;
    earlier = squares;
  }
  return {problem.bounded(x), status != TooManyFunctionEvaluation && status != ImproperInputParameters};
}

}  // namespace binodal::detail
