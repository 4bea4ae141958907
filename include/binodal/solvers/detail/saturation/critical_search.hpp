// Finds the loop that the vapour's spinodal belongs to, and the temperature at which it closes.
//
// Fitted equations have further loops at high density, and some close above the critical temperature. So the search
// first looks only at loops that the isotherm enters as a gas, with its slope never above the ideal one's.
#pragma once

#include <algorithm>
#include <optional>

#include "binodal/core/states.hpp"
#include "binodal/solvers/detail/isotherm/branches.hpp"
#include "binodal/solvers/detail/isotherm/grid.hpp"
#include "binodal/solvers/detail/isotherm/phase_difference.hpp"
#include "binodal/solvers/detail/saturation/temperature_ladder.hpp"

namespace binodal::detail {
namespace closing {

/// Between the temperatures that are looked at. Newton's method converges from this far below a usual critical point.
inline constexpr double ladder_ratio = 1.25;
/// The rungs that one look at the sign of B2 stands for.
inline constexpr int stride = 5;
/// A reduced density at which the slope shows that sign.
inline constexpr double dilute = 1e-4;
/// A loop that starts below this many times the density at which another closed is its twin.
inline constexpr double twin_reach = 1.5;
/// How far above a closing its twin is sought, as a share of T: well above the rounding of either.
inline constexpr double just_above = 1e-10;
/// A loop this close above a critical point, which itself has none, is the noise of a model that is not analytic.
inline constexpr double noise = 1e-6;
/// The longest relative step of Newton's method, and the most steps.
inline constexpr double longest_step = 0.25;
inline constexpr int max_steps = 60;
/// Each attempt of Newton's method that fails is followed by this many bisections of the temperature.
inline constexpr int bisections = 8;
inline constexpr int max_attempts = 8;
/// A loop that outlasts this many doublings of the temperature never closes.
inline constexpr int max_doublings = 64;

}  // namespace closing

/// A temperature whose isotherm has a loop, and the density in the middle of that loop.
struct Loop {
  double T, rho;
};

/// The loop in which the vapour ends, if a branch follows it. With `as_gas`, only one that is entered as a gas.
template <EquationOfState Model>
std::optional<Loop> loop_by_march(const Model& model, double T, bool as_gas) {
  const auto isotherm = isotherm_of(model, T);
  const auto is_dense = [&](const IsothermPoint<double>& point) { return as_gas && point.slope > 1.0; };
  const IsothermPoint<double> end = follow_branch(isotherm, point_at(isotherm, 0.0), march::top, is_dense);
  if (is_dense(end) || end.x == march::top) return std::nullopt;
  const Gap<double> gap = cross_gap(isotherm, end);
  if (!gap.next) return std::nullopt;
  const double low = follow_branch(isotherm, *gap.next, end.x).x;
  if (low == end.x) return std::nullopt;
  return Loop{T, 0.5 * (end.x + low) * isotherm.density_unit()};
}

/// The same from the grid where that is plain. It overlooks a loop that is about to close.
template <EquationOfState Model>
std::optional<Loop> loop_at(const Model& model, double T, bool as_gas) {
  const auto isotherm = isotherm_of(model, T);
  const Grid<double> grid = grid_of(isotherm);
  if (!grid.is_plain) return loop_by_march(model, T, as_gas);
  std::size_t first = 1;
  while (first <= grid_cells && grid.slope[first] > 0.0) ++first;
  std::size_t after = first;
  while (after <= grid_cells && !(grid.slope[after] > 0.0)) ++after;
  if (after > grid_cells || (as_gas && grid.slope[first - 1] > 1.0)) return std::nullopt;
  return Loop{T, 0.5 * (grid_nodes[first] + grid_nodes[after - 1]) * isotherm.density_unit()};
}

/// Walks down in temperature to the first loop that has none just above it. With `as_gas`, it strides over
/// temperatures whose second virial coefficient is positive.
template <EquationOfState Model>
std::optional<Loop> highest_loop(const Model& model, TemperatureRange range, bool as_gas) {
  const double stride_ratio = whole_power(closing::ladder_ratio, closing::stride);
  bool clear_above = true;
  bool was_attractive = false;
  for (double top = range.high; top > range.low; top /= stride_ratio) {
    const auto dilute_slope = [&] { return slope_at(isotherm_of(model, top / stride_ratio), closing::dilute); };
    const bool attractive = !as_gas || unless_refused(dilute_slope).value_or(1.0) < 1.0;
    const bool worth_a_look = attractive || was_attractive;
    was_attractive = attractive;
    double T = top;
    for (int k = 0; k < closing::stride && worth_a_look; ++k, T /= closing::ladder_ratio) {
      const auto loop = unless_refused([&] { return loop_at(model, T, as_gas); }).value_or(std::nullopt);
      // A loop that lasts to the end of the range, as Soave's function makes for heavy fluids, never closes.
      if (loop && clear_above && T < range.high) return loop;
      clear_above = !loop;
    }
  }
  return std::nullopt;
}

/// Newton's method on dp/drho = d2p/drho2 = 0. Fails unless the point is a minimum of the slope.
template <EquationOfState Model, RealNumber Real>
std::optional<StatePoint<Real>> refine_critical_point(const Model& model, Real T, Real rho,
                                                      bool must_be_gas_liquid = true) {
  const Real tolerance = math::sqrt(epsilon<Real>()) / 16;
  bool converged = false;
  for (int count = 0; count < closing::max_steps; ++count) {
    const auto isotherm = isotherm_of<1>(model, T);
    const Real x = rho / isotherm.density_unit();
    if (!(x < 1)) return std::nullopt;
    const auto P = inlined<Real>([&] { return isotherm.template pressure<3>(x); });
    if (converged) {
      // The loop between a gas and its liquid closes on heating, at a positive pressure.
      if (!(P[3][0] > 0) || (must_be_gas_liquid && !(P[1][1] > 0 && P[0][0] > 0))) return std::nullopt;
      return StatePoint<Real>{T, rho, P[0][0] * isotherm.pressure_unit()};
    }
    const Real determinant = 3 * P[1][1] * P[3][0] - 2 * P[2][0] * P[2][1];
    const Real T_step = (2 * P[2][0] * P[2][0] - 3 * P[1][0] * P[3][0]) / determinant;
    const Real rho_step = (P[1][0] * P[2][1] - P[1][1] * P[2][0]) / (determinant * x);
    const Real size = math::abs(T_step) + math::abs(rho_step);
    if (!math::is_finite(size)) return std::nullopt;
    const Real damping = math::min(Real(1), Real(closing::longest_step / size));
    T += T * damping * T_step;
    rho += rho * damping * rho_step;
    converged = size < tolerance;
  }
  return std::nullopt;
}

/// Moves `loop` up towards the temperature at which it closes, by doubling `reach` and then bisecting it.
template <EquationOfState Model>
void narrow_loop(const Model& model, Loop& loop, double& reach, bool as_gas) {
  for (int count = 0;; ++count) {
    const std::optional<Loop> higher = loop_by_march(model, loop.T * (1.0 + reach), as_gas);
    if (!higher) break;
    if (count == closing::max_doublings)
      fail(ErrorCode::no_such_state, {"the model has no critical point: its loop never closes"});
    loop = *higher;
    reach = std::min(2.0 * reach, 1.0);
  }
  for (int count = 0; count < closing::bisections; ++count) {
    reach /= 2.0;
    loop = loop_by_march(model, loop.T * (1.0 + reach), as_gas).value_or(loop);
  }
}

/// The isotherm just above a critical point, from zero density to `closing::twin_reach` times its density.
struct CriticalIsotherm {
  bool is_stable;
  bool is_gas;                ///< Whether the slope stays below the ideal one up to the point
  std::optional<double> dip;  ///< The density of a minimum of the slope well below the point's
};

template <EquationOfState Model>
CriticalIsotherm look_above(const Model& model, const StatePoint<double>& point) {
  const auto isotherm = isotherm_of(model, point.T * (1.0 + closing::just_above));
  const double x = point.rho / isotherm.density_unit();
  const double goal = std::min(closing::twin_reach * x, march::top);
  CriticalIsotherm result{false, true, std::nullopt};
  bool has_fallen = false;
  const auto end = follow_branch(isotherm, point_at(isotherm, 0.0), goal, [&](const IsothermPoint<double>& here) {
    if (here.x < x && here.slope > 1.0) result.is_gas = false;
    if (has_fallen && here.curvature > 0.0 && !result.dip && closing::twin_reach * here.x < x)
      result.dip = here.x * isotherm.density_unit();
    has_fallen = has_fallen || here.curvature < 0.0;
    return false;
  });
  // A branch that ends for good, with no loop to go on with, leaves the point standing.
  result.is_stable = end.x == goal || (end.x > x && !cross_gap(isotherm, end).next);
  return result;
}

/// Whether the densest branch has a lower Gibbs energy at the temperature and pressure of `point`.
template <EquationOfState Model>
bool is_under_dome(const Model& model, const StatePoint<double>& point) {
  const auto isotherm = isotherm_of(model, point.T * (1.0 + closing::just_above));
  const Branches<double> branches = all_branches(isotherm);
  if (branches.all.size() == 1) return false;
  const std::optional<double> x = root_on(isotherm, branches.all.back(), point.p / isotherm.pressure_unit());
  return x && gibbs_difference(isotherm, point.rho / isotherm.density_unit(), *x) < 0.0;
}

/// The critical point of a denser loop whose two-phase region covers `point`, if its critical isotherm is that of a
/// gas. Then `point` only closes a ripple in the supersaturated vapour, as at 0.78 Tc in nitrogen's reference equation.
template <EquationOfState Model>
std::optional<StatePoint<double>> covering_point(const Model& model, const StatePoint<double>& point) {
  const double T = point.T * (1.0 + closing::noise);
  const Grid<double> grid = grid_of(isotherm_of(model, T));
  const bool has_loop = std::any_of(grid.slope.begin(), grid.slope.end(), [](double slope) { return slope < 0.0; });
  std::optional<Loop> loop = has_loop && is_under_dome(model, point) ? loop_by_march(model, T, false) : std::nullopt;
  if (!loop) return std::nullopt;
  double reach = closing::ladder_ratio - 1.0;
  narrow_loop(model, *loop, reach, false);
  const auto later = refine_critical_point(model, loop->T * (1.0 + reach / 2.0), loop->rho);
  if (!later || later->T < T) return std::nullopt;
  const CriticalIsotherm above = look_above(model, *later);
  return above.is_stable && above.is_gas ? later : std::nullopt;
}

/// `point`, unless a loop at a lower density closes before it.
template <EquationOfState Model>
StatePoint<double> first_closing(const Model& model, const StatePoint<double>& point, const CriticalIsotherm& above) {
  if (!above.dip) return point;
  const auto earlier =
      unless_refused([&] { return refine_critical_point(model, point.T, *above.dip); }).value_or(std::nullopt);
  if (!earlier || !(closing::twin_reach * earlier->rho < point.rho && earlier->T < point.T)) return point;

  const CriticalIsotherm again = look_above(model, *earlier);
  return again.is_stable ? first_closing(model, *earlier, again) : point;
}

template <EquationOfState Model>
[[noreturn]] void fail_without_loop(const Model& model, TemperatureRange range) {
  // A model that fails at every temperature should say why.
  const double T = std::sqrt(range.low * range.high);
  if (!point_at(isotherm_of(model, T), closing::dilute).is_finite())
    fail_undefined(T, closing::dilute * model.max_density(T));
  fail(ErrorCode::no_such_state, {"the model has no critical point: no isotherm from ", range.low, " K to ", range.high,
                                  " K has a loop that closes on heating"});
}

template <EquationOfState Model>
[[gnu::noinline]] StatePoint<double> find_critical_point_in(const Model& model, TemperatureRange range) {
  std::optional<Loop> loop = highest_loop(model, range, true);
  const bool as_gas = loop.has_value();
  if (!loop) loop = highest_loop(model, range, false);
  if (!loop) fail_without_loop(model, range);

  std::optional<StatePoint<double>> last;
  double reach = closing::ladder_ratio - 1.0;
  for (int attempt = 0; attempt < closing::max_attempts; ++attempt) {
    const auto point = refine_critical_point(model, loop->T * (1.0 + reach / 2.0), loop->rho);
    if (point && point->T > loop->T * (1.0 - closing::just_above / 2.0)) {
      const CriticalIsotherm above = look_above(model, *point);
      if (above.is_stable && (above.is_gas || !as_gas)) return first_closing(model, *point, above);
      if (const auto twin =
              above.is_gas ? loop_by_march(model, point->T * (1.0 + closing::just_above), false) : std::nullopt) {
        last = point;
        loop = twin;
        reach = closing::noise;
      }
    }
    narrow_loop(model, *loop, reach, as_gas);
  }
  if (last && loop->T < last->T * (1.0 + closing::noise)) return *last;
  fail(ErrorCode::no_convergence, {"the loop of the isotherms closes near T = ", loop->T, " K and rho = ", loop->rho,
                                   " mol/m3, but no point there meets the critical conditions"});
}

template <EquationOfState Model>
StatePoint<double> find_critical_point(const Model& model) {
  const StatePoint<double> point = find_critical_point_in(model, search_range(model, closing::ladder_ratio));
  return unless_refused([&] { return covering_point(model, point); }).value_or(std::nullopt).value_or(point);
}

/// A critical point in doubles, to the precision of `Real`.
template <RealNumber Real, EquationOfState Model>
StatePoint<Real> widen_critical_point([[maybe_unused]] const Model& model, const StatePoint<double>& point) {
  if constexpr (std::same_as<Real, double>) {
    return point;
  } else {
    const auto refined = refine_critical_point(model, Real(point.T), Real(point.rho));
    if (!refined)
      fail(ErrorCode::no_convergence, {"the critical point at T = ", point.T, " K does not refine further"});
    return *refined;
  }
}

}  // namespace binodal::detail
