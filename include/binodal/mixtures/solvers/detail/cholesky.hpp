// Newton's step for a minimum, and the softest direction. The matrices are tiny and their size is known only at run
// time, where Eigen's set-up and allocations cost more than the arithmetic, and its eigensolver a third of the time
// that a program on mixtures needs to compile.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>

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

/// Replaces `x` by the solution.
inline void solve_factorized(const Vector& factor, Vector& x) {
  const std::size_t n = x.size();
  for (std::size_t i = 0; i < n; ++i) {
    x[i] -= std::inner_product(x.begin(), x.begin() + i, &factor[i * n], 0.0);
  }
  for (std::size_t i = n; i-- > 0;) {
    double value = x[i] * factor[i * n + i];
    for (std::size_t k = i + 1; k < n; ++k) value -= factor[k * n + i] * x[k];
    x[i] = value;
  }
}

/// Replaces `gradient` by the step against it.
inline void step_by_factor(const Vector& factor, Vector& gradient) {
  for (double& value : gradient) value = -value;
  solve_factorized(factor, gradient);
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
  step_by_factor(factor, gradient);
  return shift == 0.0;
}

/// The least eigenvalue of the whole symmetric `matrix`, with its unit vector in `mode`. It is inverse iteration, with
/// shifts that the factorisation proves to be below every eigenvalue.
inline double least_mode(const Vector& matrix, std::size_t n, Vector& mode, Vector& factor) {
  double size = 0.0;
  for (const double value : matrix) size += std::abs(value);
  const double rounding = 4e-16 * size;
  double low = -1.01 * size;
  double high = size;
  double value = not_a_number;
  mode.resize(n);
  for (std::size_t i = 0; i < n; ++i) mode[i] = 1.0 + std::sin(static_cast<double>(i * i));
  double miss = size;
  for (int count = 0; count < 200; ++count) {
    // Only eigenvalues near zero matter, so that is where it looks first.
    double shift = count == 0 ? -0.05 : value - 1.01 * miss - rounding;
    if (!(shift < high && (shift > low || miss <= rounding))) shift = 0.5 * (low + high);
    if (!(factorize(matrix, n, -shift, factor) > 0.0)) {
      high = shift;
      continue;
    }
    if (miss <= rounding && value - shift < 3.0 * rounding) break;
    low = std::max(low, shift);
    for (int round = 0; round < 2; ++round) {
      solve_factorized(factor, mode);
      const double scale = 1.0 / std::sqrt(std::inner_product(mode.begin(), mode.end(), mode.begin(), 0.0));
      for (double& part : mode) part *= scale;
    }
    const auto image = [&](std::size_t i) { return std::inner_product(mode.begin(), mode.end(), &matrix[i * n], 0.0); };
    value = miss = 0.0;
    for (std::size_t i = 0; i < n; ++i) value += mode[i] * image(i);
    for (std::size_t i = 0; i < n; ++i) miss = std::hypot(miss, image(i) - value * mode[i]);
    high = std::min(high, value);
    if (high - low < 2.0 * rounding) break;
  }
  return value;
}

}  // namespace binodal::detail::mix
