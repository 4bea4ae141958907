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

/// The first step is half as long as the way to the nearest minima that random mixtures have. It is the longest of
/// three: a share of the square root of the phase's stiffness, a multiple of that stiffness, and a least length.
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
/// Before a barrier the valley softens. There is none ahead once it is this many times stiffer than at the phase, or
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
    if (start_) first_stiffness_ = std::abs(stiffness_at(*start_));
  }

  /// A point next to the first minimum on the `side`, 1 or -1, of a phase with this `stiffness`. It is not placed.
  std::optional<Point> minimum_on(double side, double stiffness) {
    using namespace valley_search;
    Point point = *phase_;
    std::optional<Slope> here = start_;
    Walk walk{side, std::max({first_per_root * std::sqrt(stiffness), first_per_stiffness * stiffness, least_length})};
    for (int count = 0; here && count < max_steps && walk.length < greatest_length; ++count) {
      const double stride = std::min(walk.stride, longest_step);
      double step = 0.0;
      if (is_near_floor(point, *here, stride)) {
        walk.take_in(*here);
        if (!walk.is_beyond_barrier && is_hopeless(walk, point, *here)) break;
        step = side * stride;
        if (walk.is_beyond_barrier && here->bend > 0.0) step = std::clamp(-here->rise / here->bend, -stride, stride);
        if (std::abs(step) < near_minimum * stride) return point;
        walk.length += side * step;
        walk.stride = growth * std::max(walk.length, least_length);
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
  /// The valley at one point. Energies are over R T.
  struct Slope {
    Vector to_floor, along;    ///< Changes of ln c. The second has the length 1.
    double above_floor = 0.0;  ///< Per mole
    double floor = 0.0;        ///< Its height above the plane, per volume, in mol/m3
    double rise = 0.0;         ///< The leader's gradient on the floor
    double bend = 0.0;         ///< The change of that along the valley
  };

  /// What a walk has met so far.
  struct Walk {
    double side, stride;
    double length = 0.0;
    double last_floor = 0.0;
    bool has_been_concave = false;
    bool is_beyond_barrier = false;

    void take_in(const Slope& here) {
      if (length == 0.0) return;
      has_been_concave = has_been_concave || here.bend < 0.0;
      is_beyond_barrier = is_beyond_barrier || side * here.rise < 0.0 || (has_been_concave && here.floor < last_floor);
      last_floor = here.floor;
    }
  };

  [[nodiscard]] bool is_near_floor(const Point& point, const Slope& here, double stride) const {
    const double rise_in_step = std::abs(point.x[leader_] * here.along[leader_] * here.rise) * stride;
    return std::abs(here.above_floor) <
           valley_search::near_floor * rise_in_step + valley_search::on_floor * sizes_->mean(point.x);
  }

  /// Whether no low barrier lies ahead.
  [[nodiscard]] bool is_hopeless(const Walk& walk, const Point& point, const Slope& here) const {
    using namespace valley_search;
    const bool is_high = here.floor > highest_barrier * sizes_->mean(point.x) * point.rho;
    const bool is_stiff = stiffness_at(here) > stiffening * first_stiffness_ && !walk.has_been_concave;
    const bool is_thinning_out = walk.side < 0.0 && stiffness_at(here) > nearly_ideal;
    return is_high || is_stiff || is_thinning_out;
  }

  /// It is 1 in an ideal gas.
  [[nodiscard]] double stiffness_at(const Slope& here) const { return here.bend / here.along[leader_]; }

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
    slope.floor = isobar_->P + point.rho * (point.mean_of(gradient) - expansion_.Z - slope.above_floor);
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
  double first_stiffness_ = 0.0;
};

}  // namespace binodal::detail::mix
