// Decompositions of small square matrices that are stored row by row. They are Eigen's, behind functions that are
// compiled once.
#pragma once

#include <cstddef>
#include <span>

#include "binodal/core/detail/compiler.hpp"

namespace binodal::detail {

/// Replaces each right-hand side of `size` numbers in `sides` by its solution, and spoils the `matrix`. A singular
/// matrix leaves solutions that are not finite.
void solve_linear(std::span<double> matrix, std::size_t size, std::span<double> sides);

/// Replaces the lower triangle of a symmetric `matrix` by its Cholesky factor. Returns the least pivot, which is the
/// square of a diagonal entry of the factor, or zero if the matrix is not positive definite.
double factorize_cholesky(std::span<double> matrix, std::size_t size);

/// Replaces the right-hand side `x` by the solution.
void solve_cholesky(std::span<const double> factor, std::span<double> x);

/// The least eigenvalue of a symmetric `matrix`, of which the lower triangle is read, with its unit `eigenvector`. It
/// is NaN if an entry is not finite.
double least_eigenvalue(std::span<const double> matrix, std::span<double> eigenvector);

}  // namespace binodal::detail

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/numerics/detail/linear_algebra_definition.hpp"
#endif
