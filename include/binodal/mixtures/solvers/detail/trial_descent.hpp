// Takes a trial phase down to a minimum of its tangent-plane distance, which is its Gibbs energy above the tangent
// plane of the phases under test, per mole and over R T.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "binodal/mixtures/solvers/detail/downhill.hpp"
#include "binodal/mixtures/solvers/detail/isobar.hpp"
#include "binodal/mixtures/solvers/detail/sizes.hpp"

namespace binodal::detail::mix {

struct Trial {
  Point point;
  double tangent_plane_distance = infinity;
};

/// Gradients are in ln x. A "square" is the sum of x times the square of the gradient, and "steepest" its largest
/// entry.
namespace trial_search {

inline constexpr int max_steps = 80;
/// A step that does not lower the distance is cut to this share, at most so many times.
inline constexpr double step_cut = 0.3;
inline constexpr int max_step_cuts = 12;
/// A trial that is stopped so many times by the end of its branch has no minimum to reach.
inline constexpr int max_branch_ends = 10;
/// The distance is known to this share of 1 + its size. Below the next square, a step is judged by the gradient.
inline constexpr double distance_rounding = 2e-14;
inline constexpr double square_near_rounding = 1e-11;
/// Substitution goes on while it cuts the square to this share, and is always tried above this steepest entry.
inline constexpr double substitution_gain = 0.1;
inline constexpr double steep_for_newton = 5.0;
/// A substitution that lowers the packing by more than this is a leap, and so many of those are halved.
inline constexpr double leap = 0.3;
inline constexpr int max_leaps = 2;
/// A trial has converged below this steepest entry.
inline constexpr double converged = 1e-9;
/// One that is surely above the plane may end sooner: below this steepest entry, and this ratio of square to distance.
inline constexpr double roughly_converged = 0.03;
inline constexpr double square_per_distance = 1e-4;
/// A gas below this packing, with a greater Z than the next, is dilute.
inline constexpr double dilute_packing = 0.1;
inline constexpr double dilute_Z = 0.8;
/// A long chain has its critical point at a low packing. So beyond this ratio of sizes, the limit falls with the ratio.
inline constexpr double short_chain = 5.0;
/// A cubic is tamer than a fitted equation, whose helium can part from a gas at a Z of 0.63.
inline constexpr double dilute_cubic_Z = 0.6;
/// Points are near each other within this `Sizes::divergence`, and this share of their packing. Above the next
/// steepest entry a trace still has far to go, and nearness says nothing.
inline constexpr double near_divergence = 0.05;
inline constexpr double near_packing = 0.15;
inline constexpr double steep = 2.0;
/// They are one point within this divergence, and this difference of their densities and gradients.
inline constexpr double same_divergence = 1e-13;
inline constexpr double same_point = 1e-5;
/// Around a minimum the distance is a parabola, within this share. Below the next divergence, rounding hides that.
inline constexpr double parabola_miss = 0.25;
inline constexpr double least_divergence = 1e-9;
/// A minimum with less stiffness is near a critical point, where another may lie close beside it. A trial must then
/// come within the next divergence, and fit the parabola within the last share.
inline constexpr double near_critical_stiffness = 0.15;
inline constexpr double near_critical_divergence = 1e-4;
inline constexpr double near_critical_miss = 0.05;
/// Two trials are on one path if their divergence, and the square of the difference of their gradients, is below this
/// share of the square of the gradient.
inline constexpr double same_path = 0.5;

}  // namespace trial_search

/// It keeps the minima and the paths of earlier trials, at which later ones stop.
class TrialDescent {
 public:
  enum class Outcome : std::uint8_t {
    known,    ///< It is on its way to a minimum that is known.
    minimum,  ///< It is at a new one, or far enough below the plane.
    blocked,  ///< Its branch of the isotherm ends before it reaches one.
  };

  /// Distances at which a trial is treated differently.
  struct Levels {
    double unstable;    ///< Below this it is never taken for a known minimum.
    double far_enough;  ///< Below this it stops.
    double negligible;  ///< Above this its minimum need not be found exactly.
  };

  explicit TrialDescent(Isobar& isobar) : isobar_(&isobar), n_(isobar.model->size()), gradient_(n_), step_(n_) {
    minima_.reserve(usual_count);
    path_.reserve(usual_count);
  }

  /// Forgets all earlier trials. `phases` are the minima that are known from the start.
  void restart(std::span<const Point> phases) {
    minimum_count_ = 0;
    path_length_ = 0;
    for (const Point& phase : phases) remember(phase, 0.0);
  }

  /// For a trial that is next to a minimum already, which an earlier one may have leapt over.
  void forget_paths() { path_length_ = 0; }

  [[nodiscard]] std::size_t minimum_count() const { return minimum_count_; }
  [[nodiscard]] const Point& minimum(std::size_t k) const { return minima_[k].at.point; }

  /// Dilute gases that mix in any proportion have one minimum between them.
  [[nodiscard]] bool is_known_gas(const Point& point) const {
    const auto is_gas = [&](const Minimum& known) { return is_dilute(known.at.point); };
    return is_dilute(point) && std::any_of(minima_.data(), minima_.data() + minimum_count_, is_gas);
  }

  /// Of the minimum `k`: the least pivot of its Hessian, times dp/drho over R T where that is below 1. It is 1 in an
  /// ideal gas, and zero at a critical point, also that of a nearly pure fluid.
  [[nodiscard]] double stiffness(std::size_t k) {
    Minimum& known = minima_[k];
    if (!known.stiffness) {
      const double dP_drho = fill_hessian(known.at.point);
      known.stiffness = downhill_.factorize(hessian_, n_) * std::clamp(dP_drho, 0.0, 1.0);
    }
    return known.stiffness.value_or(0.0);
  }

  /// From `trial`, which must be placed. It never ends on a further loop.
  Outcome descend(const Levels& levels) {
    const std::size_t earlier = path_length_;
    if (!isobar_->has_one_loop && !isobar_->checks_each_root) start_ = trial.point;
    Outcome outcome = iterate(levels);
    if (outcome != Outcome::known && !isobar_->is_phase(trial.point)) {
      isobar_->checks_each_root = true;
      path_length_ = earlier;
      trial.point = start_;
      outcome = isobar_->place(trial.point, Root::as_before) ? iterate(levels) : Outcome::known;
    }
    if (outcome == Outcome::minimum) remember(trial.point, trial.tangent_plane_distance);
    return outcome;
  }

  Vector plane;  ///< The logarithms of the fugacities over p
  Sizes sizes;
  bool do_gases_mix = true;  ///< They need not beside a polymer, or where a missing liquid leaves them supersaturated.
  Trial trial;

 private:
  static constexpr std::size_t usual_count = 3;

  struct Minimum {
    Trial at;
    std::optional<double> stiffness;
  };

  struct PathPoint {
    Point point;
    Vector gradient;
    double square = 0.0;
  };

  [[nodiscard]] bool is_dilute(const Point& point) const {
    using namespace trial_search;
    const double least_Z = isobar_->has_one_loop ? dilute_cubic_Z : dilute_Z;
    return do_gases_mix && point.packing * std::max(1.0, sizes.largest() / short_chain) < dilute_packing &&
           isobar_->P > least_Z * point.rho;
  }

  void remember(const Point& point, double distance) {
    if (minimum_count_ == minima_.size()) minima_.emplace_back();
    Minimum& entry = minima_[minimum_count_++];
    entry.at.point = point;
    entry.at.tangent_plane_distance = distance;
    entry.stiffness = is_dilute(point) ? std::optional(1.0) : std::nullopt;
  }

  /// Fills the distance of `at`, and the gradient with its square and its steepest entry.
  void measure(Trial& at) {
    const Point& point = at.point;
    double distance = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      gradient_[i] = point.ln_f(i) - plane[i];
      distance += point.x[i] * gradient_[i];
    }
    square_ = 0.0;
    steepest_ = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      gradient_[i] -= distance;
      square_ += point.x[i] * gradient_[i] * gradient_[i];
      steepest_ = std::max(steepest_, std::abs(gradient_[i]));
    }
    at.tangent_plane_distance = distance;
  }

  /// The lower triangle, in the square roots of the fractions. It returns dp/drho over R T.
  double fill_hessian(const Point& point) {
    const double dP_drho = isobar_->composition_slopes(point, hessian_);
    roots_.resize(n_);
    for (std::size_t i = 0; i < n_; ++i) roots_[i] = std::sqrt(point.x[i]);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j <= i; ++j) hessian_[i * n_ + j] *= roots_[i] * roots_[j];
      hessian_[i * n_ + i] += 1.0;
    }
    return dP_drho;
  }

  [[nodiscard]] bool has_packing_of(const Point& other) const {
    return std::abs(trial.point.packing - other.packing) <= trial_search::near_packing * other.packing;
  }

  /// Whether the trial is on the parabola around the known minimum `k`.
  bool is_converging_to(std::size_t k, bool is_after_newton) {
    using namespace trial_search;
    const Point& point = trial.point;
    const Trial& known = minima_[k].at;
    if (steepest_ > steep || !has_packing_of(known.point)) return false;
    const double divergence = sizes.divergence(point, known.point);
    if (divergence > near_divergence) return false;
    if (divergence < same_divergence && steepest_ < same_point &&
        std::abs(point.rho - known.point.rho) < same_point * point.rho)
      return true;
    // On a parabola, the slope times the way from the minimum is twice the rise.
    double slope_times_way = 0.0;
    for (std::size_t i = 0; i < n_; ++i) slope_times_way += (point.x[i] - known.point.x[i]) * gradient_[i];
    const double miss = std::abs(2.0 * (trial.tangent_plane_distance - known.tangent_plane_distance) - slope_times_way);
    if (miss > parabola_miss * slope_times_way && divergence > least_divergence) return false;
    return stiffness(k) >= near_critical_stiffness ||
           (is_after_newton && divergence < near_critical_divergence && divergence > least_divergence &&
            miss < near_critical_miss * slope_times_way);
  }

  /// Whether the trial is next to one of the first `count` points that trials passed, and would go the same way.
  [[nodiscard]] bool is_on_earlier_path(std::size_t count) const {
    const Point& point = trial.point;
    for (const PathPoint& passed : std::span(path_.data(), count)) {
      if (!has_packing_of(passed.point)) continue;
      const double divergence = sizes.divergence(point, passed.point);
      double square = 0.0;
      for (std::size_t i = 0; i < n_; ++i)
        square += point.x[i] * (gradient_[i] - passed.gradient[i]) * (gradient_[i] - passed.gradient[i]);
      if (divergence < trial_search::near_divergence &&
          std::max(divergence, square) < trial_search::same_path * passed.square)
        return true;
    }
    return false;
  }

  void extend_path() {
    if (path_length_ == path_.size()) path_.emplace_back();
    PathPoint& here = path_[path_length_++];
    here.point = trial.point;
    here.gradient = gradient_;
    here.square = square_;
  }

  /// Moves the trial by `length` times `step_` in the logarithms, if that neither raises it nor takes it below
  /// `least_packing`. Otherwise it spoils the gradient.
  bool try_step(double length, double square, double least_packing = 0.0) {
    next_.point.ln_x.resize(n_);
    for (std::size_t i = 0; i < n_; ++i) next_.point.ln_x[i] = trial.point.ln_x[i] + length * step_[i];
    next_.point.scale_logarithms();
    next_.point.rho = trial.point.rho;
    next_.point.packing = trial.point.packing;
    // A trace that this step makes plentiful hardly shows in the last square, so the step's own counts too.
    double step_square = 0.0;
    for (std::size_t i = 0; i < n_; ++i) step_square += next_.point.x[i] * step_[i] * step_[i];
    const double last_step = last_step_at(std::max(square, std::min(step_square, steepest_ * steepest_)));
    if (isobar_->place(next_.point, Root::as_before, sizes.are_unlike() ? density_search::exact_step : last_step)) {
      if (next_.point.packing < least_packing) return false;
      measure(next_);
      const double rise = next_.tangent_plane_distance - trial.tangent_plane_distance;
      const double rounding = trial_search::distance_rounding * sizes.mean(trial.point.x);
      const bool is_flatter = square < trial_search::square_near_rounding && square_ < 0.25 * square;
      if (rise <= rounding * (1.0 + std::abs(trial.tangent_plane_distance)) || is_flatter) {
        trial = next_;
        return true;
      }
    }
    if (isobar_->has_met_branch_end()) ++branch_ends_;
    return false;
  }

  /// From a liquid that is far from ideal, a full step can leap over the liquid's minimum into the gas. The first such
  /// steps therefore go half way in the fractions.
  bool substitution_step() {
    const double square = square_;
    const double least_packing = leaps_ < trial_search::max_leaps ? trial.point.packing - trial_search::leap : 0.0;
    for (std::size_t i = 0; i < n_; ++i) step_[i] = -gradient_[i];

    if (try_step(1.0, square, least_packing)) return true;
    if (!(next_.point.packing < least_packing)) return false;
    ++leaps_;
    for (std::size_t i = 0; i < n_; ++i)
      step_[i] = std::log(0.5 * (trial.point.x[i] + next_.point.x[i])) - trial.point.ln_x[i];
    return try_step(1.0, square);
  }

  bool newton_step() {
    measure(trial);
    const double square = square_;
    fill_hessian(trial.point);
    for (std::size_t i = 0; i < n_; ++i) step_[i] = roots_[i] * gradient_[i];
    downhill_.find(hessian_, step_);
    double length = 1.0;
    for (std::size_t i = 0; i < n_; ++i) {
      step_[i] /= roots_[i];
      length = std::min(length, sizes.allowed_share(trial.point, i, step_[i]));
    }
    for (int count = 0; count < trial_search::max_step_cuts && branch_ends_ < trial_search::max_branch_ends; ++count) {
      if (try_step(length, square)) return true;
      length *= trial_search::step_cut;
    }
    return false;
  }

  /// By substitution while that is quick, and then by Newton's method. Among unlike molecules substitution overshoots.
  Outcome iterate(const Levels& levels) {
    using namespace trial_search;
    measure(trial);
    if (trial.tangent_plane_distance > 0.0 && is_known_gas(trial.point)) return Outcome::known;
    const std::size_t earlier = path_length_;
    branch_ends_ = 0;
    leaps_ = 0;
    bool is_substitution_quick = true;
    bool is_newton = false;
    for (int count = 0; count < max_steps; ++count) {
      const double distance = trial.tangent_plane_distance;
      if (distance < levels.far_enough && count > 0) break;
      for (std::size_t k = 0; k < minimum_count_ && distance >= levels.unstable; ++k) {
        if (is_converging_to(k, is_newton)) return Outcome::known;
      }
      const bool is_above = distance > levels.negligible && square_ < square_per_distance * distance;
      if (steepest_ < converged || (steepest_ < roughly_converged && is_above)) break;
      if (distance >= levels.unstable && steepest_ <= steep) {
        if (is_on_earlier_path(earlier)) return Outcome::known;
        extend_path();
      }
      const double square = square_;
      const bool tries_substitution = !sizes.are_unlike() && (is_substitution_quick || steepest_ > steep_for_newton);
      is_newton = !(tries_substitution && substitution_step());
      if (is_newton && !newton_step()) break;
      is_substitution_quick = !is_newton && (count == 0 || square_ < substitution_gain * square);
    }
    return branch_ends_ >= max_branch_ends ? Outcome::blocked : Outcome::minimum;
  }

  Isobar* isobar_;
  std::size_t n_;
  Vector gradient_, step_, hessian_, roots_;
  double square_ = 0.0, steepest_ = 0.0;
  int branch_ends_ = 0, leaps_ = 0;
  DownhillStep downhill_;
  Point start_;
  Trial next_;
  /// Only the first `minimum_count_` and `path_length_` count. The others keep their memory for the next test.
  std::vector<Minimum> minima_;
  std::vector<PathPoint> path_;
  std::size_t minimum_count_ = 0, path_length_ = 0;
};

}  // namespace binodal::detail::mix
