// How well data fix fitted parameters: the linearised covariance, scaled by the scatter of the residuals.
#pragma once

#include <Eigen/Core>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "binodal/core/scalar.hpp"
#include "binodal/fit/minimize.hpp"

namespace binodal::detail {

/// Central differences, or one-sided ones next to a bound.
inline Eigen::MatrixXd jacobian_at(const Residuals& residuals, Eigen::Index count, const Eigen::VectorXd& values,
                                   const std::vector<BoundedValue>& bounds) {
  Eigen::MatrixXd jacobian(count, values.size());
  for (Eigen::Index j = 0; j < values.size(); ++j) {
    const BoundedValue& bound = bounds[static_cast<std::size_t>(j)];
    const double step = 1e-5 * std::max(std::abs(values(j)), 1e-2 * bound.size);
    Eigen::VectorXd up = values;
    Eigen::VectorXd down = values;
    up(j) += std::min(step, 0.5 * (bound.upper - values(j)));
    down(j) -= std::min(step, 0.5 * (values(j) - bound.lower));
    jacobian.col(j) = (residuals(up) - residuals(down)) / (up(j) - down(j));
  }
  return jacobian;
}

/// The inverse of J^T J. A parameter that takes part in a change which leaves the residuals alone has infinite
/// variance.
template <std::same_as<Eigen::MatrixXd> Matrix>
Matrix unit_covariance(Matrix jacobian) {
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

}  // namespace binodal::detail
