// Near a critical point a second minimum of the tangent-plane distance lies close to a phase, behind a low barrier. How
// close is not known, and a trial that starts beyond it leaps back over it. So the valley between the two is walked in
// growing steps.
//
// The walk is in the concentrations, at a free pressure. There the energy is smooth also where the two phases differ
// mostly in their density, as those of a nearly pure fluid or of an azeotrope do.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>

#include "binodal/mixtures/solvers/detail/expansion.hpp"
#include "binodal/mixtures/solvers/detail/isobar.hpp"
#include "binodal/mixtures/solvers/detail/sizes.hpp"
#include "binodal/numerics/detail/linear_algebra.hpp"

namespace binodal::detail::mix {

/// Lengths are typical changes in the logarithms of the concentrations.
namespace valley_search {

/// The first step is half as long as the way to the nearest minima that random mixtures have. It is the longest of three:
/// a share of the square root of the phase's stiffness, a multiple of that stiffness, and a least length.
inline constexpr double first_per_root = 0.25;
inline constexpr double first_per_stiffness = 2.5;
inline constexpr double least_length = 0.01;
/// A minimum as low as the phase is about twice as far as the barrier. Steps of this share of the way so far, and at
/// most of the next length, cannot pass both.
inline constexpr double growth = 0.6;
inline constexpr double longest_step = 0.7;
/// A minimum that is further away, or behind a higher barrier, is found from the other starts.
inline constexpr double greatest_length = 15.0;
inline constexpr double highest_barrier = 0.05;
/// Before a barrier the valley softens. There is none ahead once it is this many times stiffer than it has been, or
/// once a component that thins out has the next share of the stiffness of an ideal one.
inline constexpr double stiffening = 1.5;
inline constexpr double nearly_ideal = 0.8;
/// The slope of the floor is trusted from a height above it of this share of the rise in one step, or from the next.
inline constexpr double near_floor = 0.2;
inline constexpr double on_floor = 1e-12;
/// The walk ends within this share of a step from a minimum.
inline constexpr double near_minimum = 0.05;
inline constexpr int max_steps = 50;

}  // namespace valley_search

/// One component leads: its concentration is stepped, and the others follow so that the energy is least.
class Valley {
 public:
  /// It borrows all four. The `plane` is that of `TrialDescent`.
  Valley(const Isobar& isobar, const Vector& plane, const Sizes& sizes, const Point& phase)
      : isobar_(&isobar), plane_(&plane), sizes_(&sizes), phase_(&phase), n_(phase.x.size()) {
    expansion_.T = isobar.T;
    expansion_.rho = phase.rho;
    if (!expansion_.evaluate(*isobar.model, phase.x, Order::hessian)) return;
    Vector softest(n_, 0.0);
    expansion_.fill_stability_matrix(phase.x, matrix_);
    least_eigenvalue(matrix_, softest);
    for (std::size_t i = 1; i < n_; ++i) leader_ = std::abs(softest[i]) > std::abs(softest[leader_]) ? i : leader_;
    start_ = slope_at(phase);
  }

  /// A point next to the first minimum on the `side`, 1 or -1, of a phase with this `stiffness`. It is not placed.
  std::optional<Point> minimum_on(double side, double stiffness) {
    using namespace valley_search;
    Point point = *phase_;
    std::optional<Slope> here = start_;
    double stride = std::max({first_per_root * std::sqrt(stiffness), first_per_stiffness * stiffness, least_length});
    stride = std::min(stride, longest_step);
    double length = 0.0;
    double least_stiffness = infinity;
    bool is_beyond_barrier = false;
    for (int count = 0; here && count < max_steps && length < greatest_length; ++count) {
      const double rise_in_step = std::abs(point.x[leader_] * here->along[leader_] * here->rise) * stride;
      double step = 0.0;
      if (std::abs(here->above_floor) < near_floor * rise_in_step + on_floor * sizes_->mean(point.x)) {
        is_beyond_barrier = is_beyond_barrier || (length > 0.0 && side * here->rise < 0.0);
        const double own_stiffness = here->bend / here->along[leader_];
        least_stiffness = std::min(least_stiffness, own_stiffness);
        const bool is_high = here->height > highest_barrier * sizes_->mean(point.x);
        const bool is_stiff = own_stiffness > stiffening * least_stiffness && least_stiffness > 0.0;
        const bool is_thinning_out = side < 0.0 && own_stiffness > nearly_ideal;
        if (!is_beyond_barrier && (is_high || is_stiff || is_thinning_out)) break;
        step = side * stride;
        if (is_beyond_barrier && here->bend > 0.0) step = std::clamp(-here->rise / here->bend, -stride, stride);
        if (std::abs(step) < near_minimum * stride) return point;
        length += side * step;
        stride = std::clamp(growth * length, least_length * growth, longest_step);
      }
      const double share = std::min(1.0, longest_step / typical_change(point, here->to_floor));
      for (std::size_t i = 0; i < n_; ++i) point.ln_x[i] += share * here->to_floor[i] + step * here->along[i];
      point.rho *= std::exp(point.scale_logarithms());
      here = slope_at(point);
      point.packing = expansion_.packing;
    }
    return std::nullopt;
  }

 private:
  /// The valley at one point.
  struct Slope {
    Vector to_floor, along;  ///< Changes of ln c. The second has the length 1.
    double height = 0.0, above_floor = 0.0;  ///< The distance from the plane, and how much of it the floor saves
    double rise = 0.0, bend = 0.0;       ///< The leader's gradient on the floor, and its change along the valley
  };

  /// Each component counts by its share of the volume and by how much it changes.
  [[nodiscard]] double typical_change(const Point& point, const Vector& change) const {
    double weights = least_fraction;
    double sum = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      const double weight = (*sizes_)[i] * point.x[i] * change[i] * change[i];
      weights += weight;
      sum += weight * change[i] * change[i];
    }
    return std::sqrt(sum / weights);
  }

  /// The change of the gradient of the component `i` with ln c of `j`.
  [[nodiscard]] double response(const Point& point, std::size_t i, std::size_t j) const {
    return expansion_.d.h[i * n_ + j] * point.x[j] + (i == j ? 1.0 : 0.0);
  }

  /// Nothing outside the model.
  std::optional<Slope> slope_at(const Point& point) {
    expansion_.rho = point.rho;
    if (!expansion_.evaluate(*isobar_->model, point.x, Order::hessian)) return std::nullopt;
    const double ln_Z = std::log(isobar_->P / point.rho);
    Vector gradient(n_);
    Vector sides(2 * n_, 0.0);
    for (std::size_t i = 0; i < n_; ++i) {
      gradient[i] = point.ln_x[i] + expansion_.d.mu[i] - ln_Z - (*plane_)[i];
      sides[i] = i == leader_ ? 0.0 : -gradient[i];
      for (std::size_t j = 0; j < n_; ++j) matrix_[i * n_ + j] = i == leader_ ? 0.0 : response(point, i, j);
    }
    matrix_[leader_ * n_ + leader_] = 1.0;
    sides[n_ + leader_] = 1.0;
    solve_linear(matrix_, n_, sides);
    Slope slope{Vector(n_), Vector(n_)};
    slope.height = point.mean_of(gradient) + isobar_->P / point.rho - expansion_.Z;
    slope.rise = gradient[leader_];
    std::copy_n(sides.begin(), n_, slope.to_floor.begin());
    std::copy_n(sides.begin() + n_, n_, slope.along.begin());
    const double unit = typical_change(point, slope.along);
    for (std::size_t j = 0; j < n_; ++j) {
      slope.along[j] /= unit;
      slope.above_floor -= 0.5 * point.x[j] * gradient[j] * slope.to_floor[j];
      slope.rise += response(point, leader_, j) * slope.to_floor[j];
      slope.bend += response(point, leader_, j) * slope.along[j];
    }
    return math::is_finite(slope.rise + slope.bend) ? std::optional(slope) : std::nullopt;
  }

  const Isobar* isobar_;
  const Vector* plane_;
  const Sizes* sizes_;
  const Point* phase_;
  std::size_t n_;
  std::size_t leader_ = 0;
  Expansion expansion_;
  Vector matrix_;
  std::optional<Slope> start_;
};

}  // namespace binodal::detail::mix
