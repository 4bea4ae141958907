// The amounts of phases whose fugacity coefficients are given: Rachford and Rice's problem, and for more than two
// phases Michelsen's convex form of it (Comput. Chem. Eng. 18 (1994) 545).
//
// `K[k n + i]` is in proportion to 1 / phi of component i in phase k.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "binodal/mixtures/solvers/detail/downhill.hpp"

namespace binodal::detail::mix {
namespace amount_search {

inline constexpr int max_steps = 200;
inline constexpr int max_step_cuts = 40;
/// Of two phases: a relative step whose square is below rounding, and the relative width of a bracket that ends it.
inline constexpr double last_step = 1e-8;
inline constexpr double least_width = 1e-12;
/// Newton's method creeps away from a pole. So after its first steps, one longer than this share is a bisection.
inline constexpr int free_steps = 3;
inline constexpr double creeping_step = 0.7;
/// A bracket that starts at zero is cut to this share.
inline constexpr double cut_towards_zero = 0.05;
/// Of more phases: the least amount to start from, and the gradient that counts as zero.
inline constexpr double least_start = 0.01;
inline constexpr double least_gradient = 1e-12;
/// A phase without an amount may come back at one step in so many.
inline constexpr int return_period = 4;
/// It is added to the Hessian's diagonal, which is singular with more phases than components.
inline constexpr double regularization = 1e-11;
inline constexpr double objective_rounding = 1e-14;

}  // namespace amount_search

/// The sum over the phases of the amount times K, for the component `i` of `n`.
inline double share_sum(const Vector& K, const Vector& amounts, std::size_t n, std::size_t i) {
  double sum = 0.0;
  for (std::size_t k = 0; k < amounts.size(); ++k) sum += amounts[k] * K[k * n + i];
  return sum;
}

inline void solve_two_amounts(const Vector& K, const Vector& z, Vector& amounts) {
  using namespace amount_search;
  const std::size_t n = z.size();
  struct Excess {
    double value = 0.0, minus_slope = 0.0;
  };
  const auto excess_at = [&](std::size_t phase, double amount) {
    Excess excess;
    for (std::size_t i = 0; i < n; ++i) {
      const double other = K[(1 - phase) * n + i];
      const double gap = K[phase * n + i] - other;
      const double term = gap / (other + amount * gap);
      excess.value += z[i] * term;
      excess.minus_slope += z[i] * term * term;
    }
    return excess;
  };
  // The smaller amount is the unknown, so that it keeps its digits.
  const std::size_t minor = excess_at(1, 0.5).value > 0.0 ? 0 : 1;
  double low = 0.0;
  double high = excess_at(minor, 0.0).value > 0.0 ? 0.5 : 0.0;
  double amount = amounts[minor] > 0.0 && amounts[minor] < high ? amounts[minor] : 0.5 * high;
  for (int count = 0; count < max_steps && high > 0.0; ++count) {
    const Excess excess = excess_at(minor, amount);
    if (excess.value > 0.0) {
      low = amount;
    } else {
      high = amount;
    }
    const double step = excess.value / excess.minus_slope;
    if (std::abs(step) < last_step * amount || high - low < least_width * high) {
      if (std::abs(step) < amount) amount += step;
      break;
    }
    if (amount + step > low && amount + step < high && (step < creeping_step * amount || count < free_steps)) {
      amount += step;
    } else {
      amount = low > 0.0 ? std::sqrt(low) * std::sqrt(high) : cut_towards_zero * high;
    }
  }
  amounts[minor] = amount;
  amounts[1 - minor] = 1.0 - amount;
}

/// Michelsen's function Q, whose minimum the amounts are.
inline double amount_objective(const Vector& K, const Vector& z, const Vector& amounts) {
  double sum = 0.0;
  for (const double amount : amounts) sum += amount;
  for (std::size_t i = 0; i < z.size(); ++i) sum -= z[i] * std::log(share_sum(K, amounts, z.size(), i));
  return sum;
}

/// Raises each amount until no fraction in its phase is above 1, which lowers Q. Newton's method would only double the
/// amount of a trace's own phase at each step.
inline void make_room(const Vector& K, const Vector& z, Vector& amounts) {
  const std::size_t n = z.size();
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < amounts.size(); ++k)
      amounts[k] += std::max(z[i] - share_sum(K, amounts, n, i) / K[k * n + i], 0.0);
  }
}

/// Fills Newton's `step`, in which a phase without an amount stays out unless it `may_return`. False at the minimum.
inline bool find_amount_step(const Vector& K, const Vector& z, const Vector& amounts, bool may_return, Vector& step) {
  const std::size_t count = amounts.size();
  const std::size_t n = z.size();
  Vector hessian(count * count, 0.0);
  step.assign(count, 1.0);
  for (std::size_t i = 0; i < n; ++i) {
    const double inverse = 1.0 / share_sum(K, amounts, n, i);
    for (std::size_t k = 0; k < count; ++k) {
      const double fraction = z[i] * K[k * n + i] * inverse;
      step[k] -= fraction;
      for (std::size_t j = 0; j <= k; ++j) hessian[k * count + j] += fraction * (K[j * n + i] * inverse);
    }
  }
  Vector scales(count);
  double steepest = 0.0;
  for (std::size_t k = 0; k < count; ++k) {
    const bool stays_out = amounts[k] == 0.0 && (step[k] >= 0.0 || !may_return);
    scales[k] = stays_out ? 0.0 : 1.0 / std::sqrt(hessian[k * count + k]);
    if (amounts[k] > 0.0 || step[k] < 0.0) steepest = std::max(steepest, std::abs(step[k]));
    step[k] *= scales[k];
    for (std::size_t j = 0; j < k; ++j) hessian[k * count + j] *= scales[k] * scales[j];
    hessian[k * count + k] = 1.0 + amount_search::regularization;
  }
  if (steepest < amount_search::least_gradient) return false;
  DownhillStep().find(hessian, step);
  for (std::size_t k = 0; k < count; ++k) step[k] *= scales[k];
  return true;
}

inline void solve_amounts(const Vector& K, const Vector& z, Vector& amounts) {
  using namespace amount_search;
  const std::size_t count = amounts.size();
  if (count == 2) return solve_two_amounts(K, z, amounts);
  for (double& amount : amounts) amount = std::max(amount, least_start);
  Vector step;
  Vector next(count);
  double value = amount_objective(K, z, amounts);
  for (int round = 0; round < max_steps && find_amount_step(K, z, amounts, round % return_period == 0, step); ++round) {
    // The step ends where the first phase has vanished, for sure.
    double length = 1.0;
    for (std::size_t k = 0; k < count; ++k) {
      if (step[k] < 0.0 && amounts[k] > 0.0)
        length = std::min(length, -amounts[k] / step[k] * (1.0 + 4.0 * epsilon<double>()));
    }
    const Vector before = amounts;
    for (int cut = 0; cut < max_step_cuts && math::is_finite(step[0]); ++cut) {
      for (std::size_t k = 0; k < count; ++k) next[k] = std::max(amounts[k] + length * step[k], 0.0);
      make_room(K, z, next);
      const double found = amount_objective(K, z, next);
      if (found <= value + objective_rounding) {
        value = found;
        amounts = next;
        break;
      }
      length *= 0.5;
    }
    if (round % return_period == 0 && std::equal(before.begin(), before.end(), amounts.begin())) return;
  }
}

}  // namespace binodal::detail::mix
