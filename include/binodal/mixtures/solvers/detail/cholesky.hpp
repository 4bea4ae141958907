// Newton's step for a minimum. The matrices are tiny and their size is known only at run time, where Eigen's set-up and
// allocations cost more than the arithmetic.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "binodal/mixtures/detail/evaluator.hpp"

namespace binodal::detail::mix {

/// L D L^T of the symmetric `matrix` plus `shift` on its diagonal, into the lower triangle of `factor` with 1 / D on
/// the diagonal. Returns the least pivot, and stops at one that is not positive.
inline double factorize(const Vector& matrix, std::size_t n, double shift, Vector& factor) {
  factor.resize(n * n);
  double least = infinity;
  for (std::size_t i = 0; i < n; ++i) {
    double* row = &factor[i * n];
    for (std::size_t j = 0; j < i; ++j) {
      double sum = matrix[i * n + j];
      for (std::size_t k = 0; k < j; ++k) sum -= row[k] * factor[j * n + k];
      row[j] = sum;
    }
    double pivot = matrix[i * n + i] + shift;
    for (std::size_t k = 0; k < i; ++k) {
      const double scaled = row[k] * factor[k * n + k];
      pivot -= scaled * row[k];
      row[k] = scaled;
    }
    if (!(pivot > 0.0)) return math::is_nan(pivot) ? -1.0 : pivot;
    least = std::min(least, pivot);
    row[i] = 1.0 / pivot;
  }
  return least;
}

/// Replaces `gradient` by a step downhill: Newton's, if `matrix` is positive definite, which it returns. The diagonal
/// of `matrix` should be of the order of 1.
inline bool step_downhill(const Vector& matrix, Vector& gradient, Vector& factor) {
  const std::size_t n = gradient.size();
  double shift = 0.0;
  for (int count = 0; count < 60; ++count) {
    const double pivot = factorize(matrix, n, shift, factor);
    if (pivot > 0.0) break;
    shift = shift == 0.0 ? std::clamp(-1.5 * pivot, 1e-14, 0.02) : 4.0 * shift;
  }
  // A pivot can be far more negative than the least eigenvalue, and with so large a shift a flat valley is crept along.
  if (shift > 0.0 && shift <= 0.02) {
    while (shift > 1e-13 && factorize(matrix, n, 0.125 * shift, factor) > 0.0) shift *= 0.25;
    factorize(matrix, n, shift, factor);
  }
  for (std::size_t i = 0; i < n; ++i) {
    gradient[i] = -gradient[i];
    for (std::size_t k = 0; k < i; ++k) gradient[i] -= factor[i * n + k] * gradient[k];
  }
  for (std::size_t i = n; i-- > 0;) {
    gradient[i] *= factor[i * n + i];
    for (std::size_t k = i + 1; k < n; ++k) gradient[i] -= factor[k * n + i] * gradient[k];
  }
  return shift == 0.0;
}

}  // namespace binodal::detail::mix
