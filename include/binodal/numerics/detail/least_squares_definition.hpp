// Linear least squares through Eigen, with the columns scaled first, since their units differ by many powers of ten.
#pragma once

#include <Eigen/Core>
#include <Eigen/QR>
#include <cstddef>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/numerics/detail/least_squares.hpp"

namespace binodal::detail {

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that includes src.hpp.
BINODAL_DEFINE std::vector<double> linear_fit(const std::vector<std::vector<double>>& rows, std::size_t unknowns,
                                              const char* what) {
  if (rows.size() < unknowns)
    fail(ErrorCode::invalid_input, {"too few points for ", what, ": ", rows.size(), " for ", unknowns, " unknowns"});
  const auto columns = static_cast<Eigen::Index>(unknowns);
  Eigen::MatrixXd A(static_cast<Eigen::Index>(rows.size()), columns);
  Eigen::VectorXd b(A.rows());
  for (Eigen::Index i = 0; i < A.rows(); ++i) {
    const std::vector<double>& row = rows[static_cast<std::size_t>(i)];
    for (Eigen::Index j = 0; j < columns; ++j) A(i, j) = row[static_cast<std::size_t>(j)];
    b(i) = row[unknowns];
  }
  if (!A.allFinite() || !b.allFinite()) fail(ErrorCode::invalid_input, {"the data for ", what, " are not all finite"});
  std::vector<double> result(unknowns);
  for (Eigen::Index j = 0; j < columns; ++j) {
    const double size = A.col(j).cwiseAbs().maxCoeff();
    result[static_cast<std::size_t>(j)] = size > 0.0 ? 1.0 / size : 1.0;
    A.col(j) *= result[static_cast<std::size_t>(j)];
  }
  const Eigen::ColPivHouseholderQR<Eigen::MatrixXd> qr(A);
  if (qr.rank() < columns)
    fail(ErrorCode::invalid_input,
         {"too few distinct points for ", what, ": they do not fix all ", unknowns, " unknowns"});
  const Eigen::VectorXd x = qr.solve(b);
  for (Eigen::Index j = 0; j < columns; ++j) result[static_cast<std::size_t>(j)] *= x(j);
  return result;
}

}  // namespace binodal::detail
