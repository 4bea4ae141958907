// Newton's step towards a minimum, which goes downhill also where the function is not convex.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>

#include "binodal/mixtures/detail/evaluator.hpp"
#include "binodal/numerics/detail/linear_algebra.hpp"

namespace binodal::detail::mix {

/// It reads the lower triangle of a Hessian whose diagonal is of the order of 1.
class DownhillStep {
 public:
  /// The least pivot of the `hessian` of `n` rows, or zero if it is not positive definite.
  double factorize(const Vector& hessian, std::size_t n, double shift = 0.0) {
    factor_ = hessian;
    for (std::size_t i = 0; i < n; ++i) factor_[i * n + i] += shift;
    return factorize_cholesky(factor_, n);
  }

  /// Replaces `gradient` by the step. Returns whether that is Newton's own; otherwise the diagonal was raised by at
  /// most a few times what makes the Hessian positive definite.
  bool find(const Vector& hessian, Vector& gradient) {
    const std::size_t n = gradient.size();
    const bool is_convex = factorize(hessian, n) > 0.0;
    if (!is_convex && math::is_finite(std::accumulate(hessian.begin(), hessian.end(), 0.0))) {
      double& shift = last_shift_;
      while (shift > least_shift && factorize(hessian, n, shift / shift_ratio) > 0.0) shift /= shift_ratio;
      // The factor 2 keeps the step finite where a shift is only just enough.
      while (shift < greatest_shift && !(factorize(hessian, n, shift) > 0.0)) shift *= shift_ratio;
      factorize(hessian, n, 2.0 * shift);
    }
    repeat(gradient);
    return is_convex;
  }

  /// The same with the last Hessian.
  void repeat(Vector& gradient) const {
    for (double& value : gradient) value = -value;
    solve_cholesky(factor_, gradient);
  }

 private:
  static constexpr double first_shift = 0.02;
  static constexpr double shift_ratio = 4.0;
  static constexpr double least_shift = 1e-13;
  static constexpr double greatest_shift = 1e30;

  Vector factor_;
  double last_shift_ = first_shift;  ///< The next search for one starts from it.
};

}  // namespace binodal::detail::mix
