// Bounded nonlinear least squares on Eigen's Levenberg-Marquardt, which itself knows no bounds.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <concepts>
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
    if (std::isfinite(lower) && std::isfinite(upper)) return lower + (upper - lower) * 0.5 * (1.0 + std::sin(x));
    const double distance = size * x * x / (1.0 + std::hypot(1.0, x));
    if (std::isfinite(lower)) return lower + distance;
    return std::isfinite(upper) ? upper - distance : size * x;
  }

  /// A value on a bound starts slightly inside, since the map is flat there.
  [[nodiscard]] double to_free(double value) const {
    if (std::isfinite(lower) && std::isfinite(upper)) {
      const double margin = 1e-6 * std::min(1.0, size / (upper - lower));
      return std::asin(2.0 * std::clamp((value - lower) / (upper - lower), margin, 1.0 - margin) - 1.0);
    }
    if (!std::isfinite(lower) && !std::isfinite(upper)) return value / size;
    const double distance = std::max(std::min(value - lower, upper - value) / size, 1e-6);
    return std::sqrt(distance * (distance + 2.0));
  }
};

using Residuals = std::function<Eigen::VectorXd(const Eigen::VectorXd&)>;

struct Minimum {
  Eigen::VectorXd values;
  bool has_converged;
};

class FreeProblem {
 public:
  FreeProblem(Residuals residuals, std::vector<BoundedValue> bounds, Eigen::Index count)
      : residuals_(std::move(residuals)), bounds_(std::move(bounds)), count_(count) {}

  [[nodiscard]] Eigen::Index values() const { return count_; }

  [[nodiscard]] Eigen::VectorXd bounded(const Eigen::VectorXd& x) const {
    Eigen::VectorXd result = x;
    for (Eigen::Index j = 0; j < x.size(); ++j) result(j) = bounds_[static_cast<std::size_t>(j)].from_free(x(j));
    return result;
  }

  int operator()(const Eigen::VectorXd& x, Eigen::VectorXd& r) {
    last_x_ = x;
    r = last_r_ = residuals_(bounded(x));
    return 0;
  }

  int df(const Eigen::VectorXd& x, Eigen::MatrixXd& jacobian) const {
    const Eigen::VectorXd here = last_x_ == x ? last_r_ : residuals_(bounded(x));
    for (Eigen::Index j = 0; j < x.size(); ++j) {
      Eigen::VectorXd moved = x;
      moved(j) += 1e-7 * std::max(std::abs(x(j)), 1e-2);
      jacobian.col(j) = (residuals_(bounded(moved)) - here) / (moved(j) - x(j));
    }
    return 0;
  }

 private:
  Residuals residuals_;
  std::vector<BoundedValue> bounds_;
  Eigen::Index count_;
  Eigen::VectorXd last_x_, last_r_;
};

/// `count` is the number of residuals, which must always be finite. Like the other users of Eigen's solvers, this is a
/// template so that a program can compile it once, in one file.
template <std::same_as<double> Real = double>
Minimum minimize(const Residuals& residuals, Eigen::Index count, const Eigen::VectorXd& start,
                 const std::vector<BoundedValue>& bounds, int max_iterations) {
  FreeProblem problem(residuals, bounds, count);
  Eigen::VectorXd x = start;
  for (Eigen::Index j = 0; j < x.size(); ++j) x(j) = bounds[static_cast<std::size_t>(j)].to_free(start(j));
  Eigen::LevenbergMarquardt<FreeProblem, Real> solver(problem);
  solver.parameters.maxfev = max_iterations;
  solver.parameters.ftol = 1e-9;
  solver.parameters.xtol = 1e-10;
  solver.parameters.factor = 1.0;
  using enum Eigen::LevenbergMarquardtSpace::Status;
  auto status = solver.minimizeInit(x);
  Real earlier = HUGE_VAL;
  for (int step = 1; status == NotStarted || status == Running; ++step) {
    status = solver.minimizeOneStep(x);
    if (step % 10 != 0) continue;
    // Along a valley that the data do not fix the search could creep for ever. A gain of a hundredth of one point's
    // share is a move of a tenth of a standard error.
    const Real squares = solver.fnorm * solver.fnorm;
    if (earlier - squares < 0.01 * squares / static_cast<Real>(count)) break;
    earlier = squares;
  }
  return {problem.bounded(x), status != TooManyFunctionEvaluation && status != ImproperInputParameters};
}

}  // namespace binodal::detail
