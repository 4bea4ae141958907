// The definitions for linear_algebra.hpp.
#pragma once

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include "binodal/core/scalar.hpp"
#include "binodal/numerics/detail/linear_algebra.hpp"

namespace binodal::detail {

/// For a matrix of a size that is known at compile time, which needs no memory of its own.
template <int size>
void solve_fixed(std::span<double> matrix, std::span<double> sides) {
  const Eigen::Map<const Eigen::Matrix<double, size, size, Eigen::RowMajor>> entries(matrix.data());
  const Eigen::PartialPivLU<Eigen::Matrix<double, size, size>> lu(entries);
  for (std::size_t first = 0; first < sides.size(); first += size) {
    Eigen::Map<Eigen::Matrix<double, size, 1>> side(&sides[first]);
    side = lu.solve(Eigen::Matrix<double, size, 1>(side));
  }
}

// Eigen stores a matrix by columns, so it sees the transpose of ours, and our lower triangle as its upper one.
// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that compiles them.

BINODAL_DEFINE void solve_linear(std::span<double> matrix, std::size_t size, std::span<double> sides) {
  // The sites of one or two associating components, whose balance is solved at every evaluation.
  if (size == 2) return solve_fixed<2>(matrix, sides);
  if (size == 4) return solve_fixed<4>(matrix, sides);
  const auto n = static_cast<Eigen::Index>(size);
  Eigen::Map<Eigen::MatrixXd> entries(matrix.data(), n, n);
  entries.transposeInPlace();
  const Eigen::PartialPivLU<Eigen::Ref<Eigen::MatrixXd>> lu(entries);
  for (std::size_t first = 0; first < sides.size(); first += size) {
    Eigen::Map<Eigen::VectorXd> side(&sides[first], n);
    side = lu.solve(side);
  }
}

BINODAL_DEFINE double factorize_cholesky(std::span<double> matrix, std::size_t size) {
  const auto n = static_cast<Eigen::Index>(size);
  Eigen::Map<Eigen::MatrixXd> entries(matrix.data(), n, n);
  const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>, Eigen::Upper> llt(entries);
  if (llt.info() != Eigen::Success || !entries.diagonal().allFinite()) return 0.0;
  const double least = entries.diagonal().minCoeff();
  return least * least;
}

BINODAL_DEFINE void solve_cholesky(std::span<const double> factor, std::span<double> x) {
  const auto n = static_cast<Eigen::Index>(x.size());
  const Eigen::Map<const Eigen::MatrixXd> entries(factor.data(), n, n);
  Eigen::Map<Eigen::VectorXd> side(x.data(), n);
  entries.transpose().triangularView<Eigen::Lower>().solveInPlace(side);
  entries.triangularView<Eigen::Upper>().solveInPlace(side);
}

BINODAL_DEFINE double least_eigenvalue(std::span<const double> matrix, std::span<double> eigenvector) {
  const auto n = static_cast<Eigen::Index>(eigenvector.size());
  const Eigen::Map<const Eigen::MatrixXd> entries(matrix.data(), n, n);
  const Eigen::MatrixXd symmetric = entries.selfadjointView<Eigen::Upper>();
  if (!symmetric.allFinite()) return not_a_number;
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(symmetric);
  Eigen::Map<Eigen::VectorXd>(eigenvector.data(), n) = solver.eigenvectors().col(0);
  return solver.info() == Eigen::Success ? solver.eigenvalues()(0) : not_a_number;
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal::detail
