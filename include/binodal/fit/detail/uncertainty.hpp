// How well data fix fitted parameters: the linearised covariance, scaled by the scatter of the residuals.
#pragma once

#include <Eigen/Core>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

#include "binodal/core/scalar.hpp"
#include "binodal/fit/detail/minimize.hpp"
#include "binodal/numerics/detail/roots.hpp"

namespace binodal::detail {

/// Of the tempered residuals, by central differences, or one-sided ones next to a bound or where the model ends.
inline Eigen::MatrixXd jacobian_at(const Objective& f, const Minimum& at) {
  const Residuals around = f.around(at.values);
  const Eigen::VectorXd here = around(at.values);
  Eigen::MatrixXd jacobian = Eigen::MatrixXd::Zero(here.size(), at.values.size());
  for (Eigen::Index j = 0; j < at.steps.size(); ++j) {
    const double value = at.values(j);
    const double step = at.steps(j) < 1e-6 * std::abs(value) ? 100.0 * at.steps(j) : at.steps(j);
    const auto side = [&](double& move) {
      Eigen::VectorXd moved = at.values;
      moved(j) += move;
      Eigen::VectorXd r = around(moved);
      move = r.size() == 0 ? 0.0 : moved(j) - value;
      return r.size() == 0 ? here : r;
    };
    double up = std::min(step, 0.5 * (f.upper(j) - value));
    double down = -std::min(step, 0.5 * (value - f.lower(j)));
    const Eigen::VectorXd above = side(up);
    const Eigen::VectorXd below = side(down);
    for (Eigen::Index i = 0; i < here.size(); ++i) {
      const double slope = f.weight(i, here(i)) * (above(i) - below(i)) / (up - down);
      if (math::is_finite(slope)) jacobian(i, j) = slope;
    }
  }
  return jacobian;
}

/// The inverse of J^T J. A parameter that takes part in a change which leaves the residuals alone has infinite
/// variance.
inline Eigen::MatrixXd unit_covariance(Eigen::MatrixXd jacobian) {
  using Matrix = Eigen::MatrixXd;
  const Eigen::Index size = jacobian.cols();
  Eigen::VectorXd lengths(size);
  for (Eigen::Index j = 0; j < size; ++j) {
    lengths(j) = jacobian.col(j).norm();
    if (lengths(j) > 0.0) jacobian.col(j) /= lengths(j);
  }
  const Eigen::SelfAdjointEigenSolver<Matrix> modes(jacobian.transpose().lazyProduct(jacobian));
  Matrix covariance = Matrix::Zero(size, size);
  for (Eigen::Index k = 0; k < size; ++k) {
    const auto mode = modes.eigenvectors().col(k);
    for (Eigen::Index i = 0; i < size; ++i) {
      if (modes.eigenvalues()(k) < 1e-14) {
        if (std::abs(mode(i)) > 1e-4) covariance(i, i) = infinity;
        continue;
      }
      for (Eigen::Index j = 0; j < size; ++j) {
        if (lengths(i) * lengths(j) > 0.0)
          covariance(i, j) += mode(i) * mode(j) / (modes.eigenvalues()(k) * lengths(i) * lengths(j));
      }
    }
  }
  return covariance;
}

/// The half width, in standard errors, of the interval with this `confidence`, for a whole number of degrees of
/// `freedom`; without any, that of the normal distribution. Boost's quantile takes as long to compile as the rest of a
/// fit, so this inverts the finite series of Abramowitz and Stegun, 26.7.3 and 26.7.4.
inline double students_t(double freedom, double confidence) {
  const auto excess_of_normal = [&](double z) { return std::erf(z / std::numbers::sqrt2) - confidence; };
  // No double below 1 is as far out as this many standard errors.
  constexpr double farthest = 10.0;
  if (!(freedom > 0.0)) return find_root<double>(excess_of_normal, 0.0, farthest, "a confidence interval");
  const auto count = static_cast<long>(freedom);
  const auto excess = [&](double angle) {
    const double cosine = std::cos(angle);
    double term = count % 2 == 0 ? 1.0 : cosine;
    double sum = 0.0;
    for (long k = count % 2 + 2; k <= count; k += 2) {
      sum += term;
      term *= cosine * cosine * static_cast<double>(k - 1) / static_cast<double>(k);
    }
    return (count % 2 == 0 ? std::sin(angle) * sum : (angle + std::sin(angle) * sum) * 2.0 / std::numbers::pi) -
           confidence;
  };
  const Bracket<double> all{0.0, std::numbers::pi / 2.0, -confidence, 1.0 - confidence};
  return std::sqrt(freedom) * std::tan(find_root<double>(excess, all, "a confidence interval"));
}

}  // namespace binodal::detail
