// The way of a trial phase down to a minimum of its height above a tangent plane of the Gibbs energy.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/cholesky.hpp"
#include "binodal/mixtures/solvers/detail/isobar.hpp"

namespace binodal::detail::mix {

/// A composition with its height above the plane, per mole and over R T.
struct Trial {
  Point point;
  double height = infinity;
};

namespace plane_search {

inline constexpr int max_steps = 80;
/// A phase this far below the plane is below it beyond rounding.
inline constexpr double threshold = -2e-12;
/// One this far below starts a flash as it is.
inline constexpr double clearly_below = -1e-2;
/// Substitution goes on while it cuts the square of the gradient to this share.
inline constexpr double good_gain = 0.1;
inline constexpr double longest_step = 2.0;
/// A phase with a smaller pivot is near a critical point, where a minimum may lie close beside it.
inline constexpr double soft = 0.15;
/// Two trials are on one path if their squared distance, and that of their gradients, is below this share of the
/// gradient's.
inline constexpr double same_path = 0.5;
/// A gas below this packing, with a greater Z than the next, is dilute.
inline constexpr double dilute_packing = 0.1;
inline constexpr double dilute_Z = 0.6;
/// Trials are near each other within this sum of (x - y) ln(x / y), and this share of their packing.
inline constexpr double near_way = 0.05;
inline constexpr double near_packing = 0.15;
/// With a gradient above this, a trace has far to go, and nearness says nothing.
inline constexpr double steep = 2.0;

}  // namespace plane_search

/// It keeps the minima and the paths of earlier trials, at which later ones stop.
class Descent {
 protected:
  explicit Descent(Isobar& isobar) : isobar_(&isobar), n_(isobar.model->size()), plane_(n_), gradient_(n_) {
    known_.reserve(3);
    passed_.reserve(3);
  }

  struct Minimum {
    Trial at;
    std::optional<bool> is_soft;
  };

  struct Passed {
    Vector x, ln_x, gradient;
    double packing = 0.0, square = 0.0;
  };

  /// Such gases mix in any proportion, so they have one minimum between them.
  [[nodiscard]] bool is_dilute(const Point& point) const {
    return point.packing < plane_search::dilute_packing && isobar_->P > plane_search::dilute_Z * point.rho;
  }

  [[nodiscard]] bool is_known_gas(const Point& point) const {
    const auto is_gas = [&](const Minimum& known) { return is_dilute(known.at.point); };
    return is_dilute(point) && std::any_of(known_.data(), known_.data() + known_count_, is_gas);
  }

  void start(std::span<const Point> phases, bool wants_lowest, double threshold) {
    wants_lowest_ = wants_lowest;
    threshold_ = threshold;
    lowest_.height = infinity;
    for (std::size_t i = 0; i < n_; ++i) plane_[i] = richest_in(phases, i).ln_f(i);
    known_count_ = passed_count_ = 0;
    for (const Point& phase : phases) remember(phase, 0.0);
  }

  void remember(const Point& point, double height) {
    if (known_count_ == known_.size()) known_.emplace_back();
    Minimum& entry = known_[known_count_++];
    entry.at.point = point;
    entry.at.height = height;
    entry.is_soft = is_dilute(point) ? std::optional(false) : std::nullopt;
  }

  /// Fills the gradient, and returns its square in the metric of the fractions.
  double measure(Trial& trial) {
    const Point& point = trial.point;
    double height = 0.0;
    for (std::size_t i = 0; i < n_; ++i) height += point.x[i] * (gradient_[i] = point.ln_f(i) - plane_[i]);
    double square = 0.0;
    double steepest = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      const double slope = gradient_[i] - height;
      square += point.x[i] * slope * slope;
      gradient_[i] = point.x[i] < vanishing_fraction ? std::min(slope, 0.0) : slope;
      steepest = std::max(steepest, std::abs(gradient_[i]));
    }
    trial.height = height;
    steepest_ = steepest;
    return square;
  }

  /// The curvature of the height, in the square roots of the fractions.
  void curvature_at(const Point& point) {
    isobar_->composition_slopes(point, matrix_);
    roots_.resize(n_);
    for (std::size_t i = 0; i < n_; ++i) roots_[i] = std::sqrt(point.x[i]);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j <= i; ++j)
        matrix_[i * n_ + j] = roots_[i] * roots_[j] * matrix_[i * n_ + j] + (i == j ? 1.0 : 0.0);
    }
  }

  /// Whether the trial is in the bowl of a known minimum, where the height is half its slope times the way.
  bool is_falling_into_known() {
    const Point& point = trial_.point;
    for (std::size_t k = 0; k < known_count_; ++k) {
      const Point& there = known_[k].at.point;
      if (std::abs(point.packing - there.packing) > plane_search::near_packing * there.packing) continue;
      double way = 0.0;
      double rise = 0.0;
      for (std::size_t i = 0; i < n_; ++i) {
        way += (point.x[i] - there.x[i]) * (point.ln_x[i] - there.ln_x[i]);
        rise += (point.x[i] - there.x[i]) * gradient_[i];
      }
      if (way < 1e-13 && steepest_ < 1e-5 && std::abs(point.rho - there.rho) < 1e-5 * there.rho) return true;
      const double height = trial_.height - known_[k].at.height;
      if (way > plane_search::near_way || (std::abs(2.0 * height - rise) > 0.25 * rise && way > 1e-9) ||
          steepest_ > plane_search::steep)
        continue;
      if (!known_[k].is_soft) {
        curvature_at(there);
        known_[k].is_soft = factorize(matrix_, n_, 0.0, factor_) < plane_search::soft;
      }
      if (!known_[k].is_soft.value_or(true) ||
          (way < 1e-4 && way > 1e-9 && std::abs(2.0 * height - rise) < 0.05 * rise && was_newton_))
        return true;
    }
    return false;
  }

  /// Whether the trial is next to a point that an earlier one passed, and would go the same way. Otherwise it is noted.
  bool joins_earlier_path(std::size_t earlier) {
    const Point& point = trial_.point;
    if (steepest_ > plane_search::steep) return false;
    for (std::size_t k = 0; k < earlier; ++k) {
      const Passed& there = passed_[k];
      if (std::abs(point.packing - there.packing) > plane_search::near_packing * there.packing) continue;
      double way = 0.0;
      double apart = 0.0;
      for (std::size_t i = 0; i < n_; ++i) {
        way += (point.x[i] - there.x[i]) * (point.ln_x[i] - there.ln_x[i]);
        apart += point.x[i] * (gradient_[i] - there.gradient[i]) * (gradient_[i] - there.gradient[i]);
      }
      if (way < plane_search::near_way && std::max(way, apart) < plane_search::same_path * there.square) return true;
    }
    if (passed_count_ == passed_.size()) passed_.emplace_back();
    Passed& here = passed_[passed_count_++];
    here.x = point.x;
    here.ln_x = point.ln_x;
    here.gradient = gradient_;
    here.packing = point.packing;
    here.square = 0.0;
    for (std::size_t i = 0; i < n_; ++i) here.square += point.x[i] * gradient_[i] * gradient_[i];
    return false;
  }

  /// Moves the trial by `length` times `step_` in the logarithms, if that does not raise it.
  bool try_step(double length, double& square) {
    next_.point.ln_x.resize(n_);
    for (std::size_t i = 0; i < n_; ++i) next_.point.ln_x[i] = trial_.point.ln_x[i] + length * step_[i];
    next_.point.scale_logarithms();
    next_.point.rho = trial_.point.rho;
    next_.point.packing = trial_.point.packing;
    // A trace counts as where it is going.
    double ahead = 0.0;
    for (std::size_t i = 0; i < n_ && !was_newton_; ++i) ahead += next_.point.x[i] * step_[i] * step_[i];
    if (!isobar_->place(next_.point, Side::as_before, last_step_at(std::max(square, ahead)))) return false;
    const double next_square = measure(next_);
    if (next_.height > trial_.height + 2e-14 * (1.0 + std::abs(trial_.height)) &&
        !(next_square < 0.25 * square && square < 1e-11))
      return false;
    square = next_square;
    trial_ = next_;
    return true;
  }

  bool newton_step(double& square) {
    measure(trial_);
    curvature_at(trial_.point);
    for (std::size_t i = 0; i < n_; ++i) step_[i] = roots_[i] * gradient_[i];
    step_downhill(matrix_, step_, factor_);
    double length = 1.0;
    for (std::size_t i = 0; i < n_; ++i) {
      step_[i] /= roots_[i];
      // A trace may move any way that leaves it a trace.
      length = std::min(length, std::max(plane_search::longest_step, -0.5 * trial_.point.ln_x[i]) / std::abs(step_[i]));
    }
    for (int count = 0; count < 12; ++count, length *= 0.3) {
      if (try_step(length, square)) return true;
    }
    return false;
  }

  /// Whether its density is on a further loop, which lies below the plane in many fitted equations and is no phase.
  [[nodiscard]] bool is_between_phases(const Point& point) const {
    if (point.packing < density_search::thinnest_liquid || point.packing > density_search::liquid_start) return false;
    const double limit = isobar_->model->set(isobar_->T, point.x);
    if (isobar_->model->direct_root(isobar_->P, point.packing, density_search::rough_step)) return false;
    bool has_other = false;
    for (const auto root : {&liquid_root, &vapor_root}) {
      const std::optional<double> rho = root(*isobar_->model, limit, isobar_->P, density_search::rough_step);
      if (rho && std::abs(*rho - point.rho) < 0.02 * point.rho) return false;
      has_other = has_other || rho.has_value();
    }
    return has_other && falls_between(0.0, point.rho) && falls_between(point.rho, limit);
  }

  /// Whether the pressure falls anywhere between two densities.
  [[nodiscard]] bool falls_between(double low, double high) const {
    for (int k = 1; k < 24; ++k) {
      if (pressure_at(*isobar_->model, std::lerp(low, high, k / 24.0)).slope < 0.0) return true;
    }
    return false;
  }

  /// By substitution while that is quick, and then by Newton's method. Returns whether the search is over.
  bool descend() {
    double square = measure(trial_);
    if (trial_.height > 0.0 && is_known_gas(trial_.point)) return false;
    const std::size_t earlier = passed_count_;
    bool substitutes = true;
    was_newton_ = false;
    step_.resize(n_);
    for (int count = 0; count < plane_search::max_steps; ++count) {
      if (trial_.height < plane_search::clearly_below && !wants_lowest_ && count > 0) break;
      if ((trial_.height >= threshold_ || wants_lowest_) && is_falling_into_known()) return false;
      // A minimum that is surely above the plane need not be found exactly.
      if (steepest_ < 1e-9 || (steepest_ < 0.03 && square < 1e-4 * trial_.height && !only_liquids_)) break;
      if (trial_.height >= std::min(threshold_, lowest_.height) && joins_earlier_path(earlier)) return false;
      const double before = square;
      std::transform(gradient_.begin(), gradient_.end(), step_.begin(), [](double g) { return -g; });
      was_newton_ = !(substitutes || steepest_ > 5.0);
      was_newton_ = was_newton_ || !try_step(1.0, square);
      if (was_newton_ && !newton_step(square)) break;
      substitutes = !was_newton_ && (count == 0 || square < plane_search::good_gain * before);
    }
    if (only_liquids_ && trial_.point.packing < 0.2) return false;
    if (trial_.height < threshold_ && !only_liquids_ && is_between_phases(trial_.point)) return false;
    remember(trial_.point, trial_.height);
    if (trial_.height < lowest_.height) lowest_ = trial_;
    return trial_.height < threshold_ && !wants_lowest_;
  }

  Isobar* isobar_;
  std::size_t n_;
  Vector plane_, gradient_, step_, matrix_, factor_, roots_;
  std::vector<Minimum> known_;  ///< The first `known_count_` count; the others keep their memory.
  std::vector<Passed> passed_;
  std::size_t known_count_ = 0, passed_count_ = 0;
  Trial trial_, next_, lowest_;
  double steepest_ = 0.0;
  double threshold_ = plane_search::threshold;
  bool wants_lowest_ = false, only_liquids_ = false, was_newton_ = false;
};

}  // namespace binodal::detail::mix
