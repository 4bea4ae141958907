// The amounts of phases whose fugacity coefficients are given: Rachford and Rice's problem, and for more than two
// phases Michelsen's convex form of it (Comput. Chem. Eng. 18 (1994) 545).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "binodal/mixtures/solvers/detail/cholesky.hpp"

namespace binodal::detail::mix {

/// `K[k n + i]` is in proportion to 1 / phi of component i in phase k.
inline double share_sum(const Vector& K, const Vector& amounts, std::size_t n, std::size_t i) {
  double sum = 0.0;
  for (std::size_t k = 0; k < amounts.size(); ++k) sum += amounts[k] * K[k * n + i];
  return sum;
}

inline void solve_two_amounts(const Vector& K, const Vector& z, Vector& amounts) {
  const std::size_t n = z.size();
  std::size_t minor = 1;
  double slope = 0.0;
  const auto excess = [&](double share) {
    double sum = slope = 0.0;
    for (std::size_t i = 0; i < n; ++i) {
      const double gap = K[minor * n + i] - K[(1 - minor) * n + i];
      const double term = gap / (K[(1 - minor) * n + i] + share * gap);
      sum += z[i] * term;
      slope += z[i] * term * term;
    }
    return sum;
  };
  // The smaller amount is the unknown, so that it keeps its digits.
  if (excess(0.5) > 0.0) minor = 0;
  double low = 0.0;
  double high = excess(0.0) > 0.0 ? 0.5 : 0.0;
  double share = amounts[minor] > 0.0 && amounts[minor] < high ? amounts[minor] : 0.5 * high;
  for (int count = 0; count < 200 && high > 0.0; ++count) {
    const double value = excess(share);
    (value > 0.0 ? low : high) = share;
    const double step = value / slope;
    if (std::abs(step) < 1e-8 * share || high - low < 1e-12 * high) {
      share += std::abs(step) < share ? step : 0.0;
      break;
    }
    const double middle = low > 0.0 ? std::sqrt(low * high) : 0.05 * high;
    share = share + step > low && share + step < high && (step < 0.7 * share || count < 3) ? share + step : middle;
  }
  amounts[minor] = share;
  amounts[1 - minor] = 1.0 - share;
}

inline void solve_amounts(const Vector& K, const Vector& z, Vector& amounts) {
  const std::size_t count = amounts.size();
  if (count == 2) return solve_two_amounts(K, z, amounts);
  const std::size_t n = z.size();
  const auto objective = [&](const Vector& at) {
    double sum = 0.0;
    for (const double amount : at) sum += amount;
    for (std::size_t i = 0; i < n; ++i) sum -= z[i] * std::log(share_sum(K, at, n, i));
    return sum;
  };
  for (double& amount : amounts) amount = std::max(amount, 0.01);
  Vector step;
  Vector matrix;
  Vector factor;
  Vector next(count);
  Vector scales(count);
  double value = objective(amounts);
  for (int round = 0; round < 200; ++round) {
    step.assign(count, 1.0);
    matrix.assign(count * count, 0.0);
    for (std::size_t i = 0; i < n; ++i) {
      const double inverse = 1.0 / share_sum(K, amounts, n, i);
      for (std::size_t k = 0; k < count; ++k) step[k] -= z[i] * K[k * n + i] * inverse;
      for (std::size_t m = 0; m < count * count; ++m)
        matrix[m] += z[i] * (K[m / count * n + i] * inverse) * (K[m % count * n + i] * inverse);
    }
    double steepest = 0.0;
    for (std::size_t k = 0; k < count; ++k) {
      scales[k] =
          amounts[k] == 0.0 && (step[k] >= 0.0 || round % 4 != 0) ? 0.0 : 1.0 / std::sqrt(matrix[k * count + k]);
      if (amounts[k] > 0.0 || step[k] < 0.0) steepest = std::max(steepest, std::abs(step[k]));
      step[k] *= scales[k];
    }
    if (steepest < 1e-12) break;
    for (std::size_t m = 0; m < count * count; ++m)
      matrix[m] = m % (count + 1) == 0 ? 1.0 + 1e-11 : matrix[m] * scales[m / count] * scales[m % count];
    step_downhill(matrix, step, factor);
    double length = 1.0;
    for (std::size_t k = 0; k < count; ++k) {
      step[k] *= scales[k];
      if (step[k] < 0.0 && amounts[k] > 0.0) length = std::min(length, -amounts[k] / step[k] * (1.0 + 1e-15));
    }
    for (int halving = 0; halving < 40; ++halving, length *= 0.5) {
      for (std::size_t k = 0; k < count; ++k) next[k] = std::max(amounts[k] + length * step[k], 0.0);
      if (const double found = objective(next); found <= value + 1e-14) {
        value = found;
        amounts = next;
        break;
      }
    }
  }
}

}  // namespace binodal::detail::mix
