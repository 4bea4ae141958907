// The density of a cubic equation as the root of its polynomial, which takes a third of the time of a search along the
// isotherm. With y = b rho, B = b p / (R T) and A = a / (b R T):
//
//   f(y) = (1 + delta1 y)(1 + delta2 y)(y - B (1 - y)) - A y^2 (1 - y),    f(0) < 0 < f(1)
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/mixtures/detail/evaluator.hpp"

namespace binodal::detail::mix {

template <class Form>
class CubicRoots {
 public:
  CubicRoots(double A, double B)
      : A_(A), B_(B), c1_(1.0 - B * (u - 1.0)), c2_(u + B * (u - w) - A), c3_(w + B * w + A) {}

  /// As `Evaluator::direct_root`, in y.
  [[nodiscard]] std::optional<DirectRoot> find(double start, double last_step) const {
    if (start > 0.0 && start < 1.0) {
      // The inflection parts the two branches.
      const std::optional<double> y = refine(start, 0.0, 1.0, short_search_steps, last_step);
      if (y && half_curvature(*y) * half_curvature(start) > 0.0) return DirectRoot{*y, false};
    }
    double low = 0.0;
    double high = 1.0;
    bool has_other_root = false;
    if (const double square = c2_ * c2_ - 3.0 * c1_ * c3_; square > 0.0 && c2_ < 0.0 && c3_ > 0.0) {
      const double sum = std::sqrt(square) - c2_;
      const double crest = c1_ / sum;
      const double trough = sum / (3.0 * c3_);
      const bool has_thin = crest > 0.0 && (crest >= 1.0 || f(crest) > 0.0);
      const bool has_dense = trough < 1.0 && f(trough) < 0.0;
      has_other_root = has_thin && has_dense;
      if (has_thin && !(has_dense && half_curvature(start) > 0.0)) {
        high = std::min(crest, 1.0);
      } else if (has_dense) {
        low = trough;
      }
    }
    const double guess = low > 0.0 ? std::lerp(low, 1.0, dense_start) : std::min(B_ / (1.0 + B_), thin_start * high);
    const std::optional<double> y = refine(guess, low, high, max_steps, last_step);
    return y ? std::optional(DirectRoot{*y, has_other_root}) : std::nullopt;
  }

 private:
  static constexpr double u = Form::delta1 + Form::delta2;
  static constexpr double w = Form::delta1 * Form::delta2;
  static constexpr int short_search_steps = 4;
  static constexpr int max_steps = 12;
  /// The shares of their brackets at which searches start.
  static constexpr double dense_start = 0.4;
  static constexpr double thin_start = 0.7;

  [[nodiscard]] double f(double y) const {
    return (1.0 + y * (u + w * y)) * (y - B_ * (1.0 - y)) - A_ * y * y * (1.0 - y);
  }
  [[nodiscard]] double half_curvature(double y) const { return c2_ + 3.0 * c3_ * y; }

  /// By Halley's method, to a root at which f rises.
  [[nodiscard]] BINODAL_INLINE std::optional<double> refine(double y, double low, double high, int steps,
                                                            double last_step) const {
    for (int count = 0; count < steps; ++count) {
      const double value = f(y);
      const double slope = c1_ + y * (c2_ + half_curvature(y));
      const double bend = value * half_curvature(y);
      const double square = slope * slope;
      const double step = -value * slope / std::max(square - bend, 0.5 * square);
      // The test does not wait for the division.
      if (std::abs(value) < last_step * std::min(y, 1.0 - y) * slope && std::abs(bend) < last_step * square)
        return y + step;
      if (value < 0.0) {
        low = y;
      } else {
        high = y;
      }
      y += step;
      if (!(y > low && y < high)) [[unlikely]]
        y = 0.5 * (low + high);
    }
    return std::nullopt;
  }

  double A_, B_, c1_, c2_, c3_;
};

}  // namespace binodal::detail::mix
