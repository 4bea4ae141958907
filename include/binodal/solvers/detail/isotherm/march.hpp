// Careful steps along an isotherm: to the end of a branch on which the pressure rises, or on to the next such branch.
#pragma once

#include <cmath>
#include <optional>

#include "binodal/numerics/detail/function_view.hpp"
#include "binodal/numerics/detail/roots.hpp"
#include "binodal/solvers/detail/isotherm/isotherm_point.hpp"

namespace binodal::detail {
namespace march {

/// A march ends here unless it needs more: models with a pole cost many steps beyond.
inline constexpr double top = 63.0 / 64.0;
/// The longest step, which sets how narrow a loop may be and still be sure to show.
inline constexpr double longest_step = 1.0 / 32.0;
/// The longest step as a share of the density, so that a generous max_density hides nothing: in a gas, and beyond.
inline constexpr double gas_step = 0.5;
inline constexpr double dense_step = 0.1;
/// A gas has a reduced slope below this; the ideal one has 1.
inline constexpr double gas_slope = 2.0;
/// Below this slope a ripple too small for `is_resolved` to see can still be a loop,
inline constexpr double flat_slope = 0.15;
/// and steps are at most this share of the density, times the fourth root of the slope.
inline constexpr double flat_step = 0.3;
/// The share of a step's change in pressure that the derivatives at its ends may leave unexplained.
inline constexpr double unexplained = 0.005;
/// The roundings that a model's pressure and its slope may be off by.
inline constexpr double pressure_roundings = 1e4;
inline constexpr double slope_roundings = 1e3;
/// Between branches, steps never fall below this share of the density, which takes them across poles and holes.
inline constexpr double shortest_gap_step = 1e-3;
/// Enough to halve the way from 1 to the smallest double several times.
inline constexpr int max_steps = 6000;

}  // namespace march

/// Whether the change in pressure is the one that the slopes and curvatures at both ends predict, so that nothing hides
/// between them.
template <class Real>
bool is_resolved(const IsothermPoint<Real>& a, const IsothermPoint<Real>& b) {
  using math::abs;
  const Real h = b.x - a.x;
  const Real predicted = h * (a.slope + b.slope) / 2 + h * h * (a.curvature - b.curvature) / 12;
  const Real size = abs(a.P) + math::max(a.x, b.x) * (1 + abs(a.slope) + a.x * abs(a.curvature));
  const Real allowed =
      march::unexplained * abs(h) * (abs(a.slope) + abs(b.slope)) + march::pressure_roundings * epsilon<Real>() * size;
  return b.is_finite() && abs(Real(b.P - a.P - predicted)) <= allowed;
}

template <class Iso, class Real = typename Iso::Number>
[[noreturn]] void fail_to_follow(const Iso& isotherm, const Real& x) {
  fail(ErrorCode::no_convergence, {"the isotherm at T = ", isotherm.temperature(), " K is too rough to follow past ",
                                   Real(x * isotherm.density_unit()), " mol/m3"});
}

/// The longest step from a stable point that cannot pass over a loop.
template <class Real>
Real safe_step(const IsothermPoint<Real>& here, int direction) {
  Real step = march::longest_step;
  if (here.x == 0) return step;
  step = math::min(step, Real(here.x * (here.slope < march::gas_slope ? march::gas_step : march::dense_step)));
  if (direction * here.curvature < 0) step = math::min(step, Real(2 * here.slope / math::abs(here.curvature)));
  if (here.slope >= march::flat_slope) return step;
  // Where Z itself is tiny, as in a cold Dieterici fluid, flat means flat against that.
  const Real flatness = here.slope / math::min(Real(1), Real(4 * math::abs(here.P) / here.x));
  if (!(flatness < march::flat_slope)) return step;
  return math::min(step, Real(march::flat_step * here.x * math::sqrt(math::sqrt(flatness))));
}

/// Follows a stable branch from `here` towards `goal`. Stops there, or at the first point that `is_far_enough`, or
/// where the branch ends: at a spinodal, or at the edge of a hole or a pole.
template <class Iso, class Real = typename Iso::Number>
IsothermPoint<Real> follow_branch(const Iso& isotherm, IsothermPoint<Real> here, const Real& goal,
                                  std::type_identity_t<FunctionView<IsothermPoint<Real>, bool>> is_far_enough) {
  const int direction = goal > here.x ? 1 : -1;
  Real step = march::longest_step;
  for (int count = 0; count < march::max_steps; ++count) {
    if (is_far_enough(here) || here.x == goal) return here;
    step = math::min(step, safe_step(here, direction));
    const bool is_last = step >= math::abs(Real(goal - here.x));
    if (is_last) step = math::abs(Real(goal - here.x));
    if (!is_last && step <= epsilon<Real>() * here.x) return here;

    const IsothermPoint<Real> next = point_at(isotherm, is_last ? goal : Real(here.x + direction * step));
    // A slope of zero that is already rising is the far end of a loop, not the near one.
    const bool is_past_loop =
        math::abs(next.slope) < march::slope_roundings * epsilon<Real>() && direction * next.curvature > 0;
    if (is_resolved(here, next) && !is_past_loop) {
      if (next.slope <= 0) {
        const auto slope = [&](const Real& x) { return point_at(isotherm, x).slope; };
        return point_at(isotherm, find_root<Real>(slope, {here.x, next.x, here.slope, next.slope}, "a spinodal"));
      }
      // The cubic through the slopes stays positive if its Bernstein coefficients are.
      if (3 * next.slope > direction * step * next.curvature) {
        here = next;
        step *= 2;
        continue;
      }
    }
    step /= 2;
  }
  fail_to_follow(isotherm, here.x);
}

template <class Iso, class Real = typename Iso::Number>
IsothermPoint<Real> follow_branch(const Iso& isotherm, const IsothermPoint<Real>& here, const Real& goal) {
  return follow_branch(isotherm, here, goal, [](const IsothermPoint<Real>& /*point*/) { return false; });
}

/// The same upwards, until the pressure is at least `P`.
template <class Iso, class Real = typename Iso::Number>
IsothermPoint<Real> follow_to_pressure(const Iso& isotherm, const IsothermPoint<Real>& here, const Real& P) {
  return follow_branch(isotherm, here, Real(densest), [&](const IsothermPoint<Real>& point) { return point.P >= P; });
}

/// A stable point at or above `march::top`, where a cold liquid can lie.
template <class Iso, class Real = typename Iso::Number>
std::optional<IsothermPoint<Real>> stable_point_at_top(const Iso& isotherm) {
  for (const double x : {march::top, 1.0 - 0x1p-12, 1.0 - 0x1p-24, 1.0 - 0x1p-36, 1.0 - 0x1p-48}) {
    if (IsothermPoint<Real> point = point_at(isotherm, Real(x)); point.is_stable()) return point;
  }
  return std::nullopt;
}

/// What lies beyond the end of a branch.
template <class Real>
struct Gap {
  std::optional<IsothermPoint<Real>> next;  ///< A point of the next branch, if there is one
  bool is_one_loop = true;                  ///< Whether the slope has values and one minimum on the way
};

template <class Iso, class Real = typename Iso::Number>
Gap<Real> cross_gap(const Iso& isotherm, IsothermPoint<Real> here) {
  Gap<Real> gap;
  // A branch that ends at zero density, in a model without values, leaves no density to scale the steps by.
  const auto share = [&](double factor) { return Real(factor * math::max(here.x, Real(epsilon<Real>()))); };
  Real step = share(march::shortest_gap_step);
  bool has_turned = false;
  for (int count = 0; count < march::max_steps; ++count) {
    if (here.x >= march::top) {
      gap.next = stable_point_at_top(isotherm);
      return gap;
    }
    step =
        math::min(math::min(step, Real(march::longest_step)), share(has_turned ? march::dense_step : march::gas_step));
    const IsothermPoint<Real> next = point_at(isotherm, math::min(Real(here.x + step), Real(march::top)));
    const bool has_values = here.is_finite() && next.is_finite();
    // Where the cubic through the slopes has no positive Bernstein coefficient, no branch is stepped over.
    const bool stays_unstable =
        3 * here.slope + step * here.curvature <= 0 && 3 * next.slope - step * next.curvature <= 0;
    const bool is_clear = !has_values || (is_resolved(here, next) && (next.slope > 0 || stays_unstable));
    if (!is_clear && step > share(march::shortest_gap_step)) {
      step /= 2;
      continue;
    }
    if (!has_values || (has_turned && next.curvature < 0)) gap.is_one_loop = false;
    if (next.is_stable()) {
      gap.next = next;
      return gap;
    }
    has_turned = has_turned || !(next.curvature < 0);
    here = next;
    step *= 2;
  }
  fail_to_follow(isotherm, here.x);
}

}  // namespace binodal::detail
