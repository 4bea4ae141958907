// The critical point: the highest temperature at which the isotherm's loop closes.
#pragma once

#include <optional>

#include "binodal/core/states.hpp"
#include "binodal/solvers/branches.hpp"
#include "binodal/solvers/isotherm_grid.hpp"
#include "binodal/solvers/temperature_ladder.hpp"

namespace binodal {
namespace detail {

inline constexpr double critical_ladder_ratio = 1.25;

/// A temperature whose isotherm has a loop, and the density in the middle of that loop.
struct Loop {
  double T, rho;
};

template <EquationOfState Model>
std::optional<Loop> loop_on_grid(const Model& model, double T) {
  const auto isotherm = isotherm_of(model, T);
  const Grid<double> grid = grid_of(isotherm);
  std::size_t first = 1;
  while (first <= grid_cells && grid.slope[first] > 0.0) ++first;
  std::size_t after = first;
  while (after <= grid_cells && !(grid.slope[after] > 0.0)) ++after;
  if (after > grid_cells) return std::nullopt;
  return Loop{T, 0.5 * (grid_nodes[first] + grid_nodes[after - 1]) * isotherm.density_unit()};
}

template <EquationOfState Model>
std::optional<Loop> loop_on_branches(const Model& model, double T) {
  const auto isotherm = isotherm_of(model, T);
  const Branches<double> branches = find_branches(isotherm);
  if (!branches.liquid) return std::nullopt;
  return Loop{T, 0.5 * (branches.vapor.high.x + branches.liquid->low.x) * isotherm.density_unit()};
}

/// Walks down in temperature to the first loop that has none just above it. With `where_attractive`, it strides over
/// temperatures whose second virial coefficient is positive, at which a gas does not condense.
template <EquationOfState Model>
std::optional<Loop> highest_loop(const Model& model, TemperatureRange range, bool where_attractive) {
  constexpr int stride = 5;
  const double stride_ratio = whole_power(critical_ladder_ratio, stride);
  bool clear_above = true;
  bool was_attractive = false;
  for (double top = range.high; top > range.low; top /= stride_ratio) {
    const auto dilute_slope = [&] { return probe(isotherm_of(model, top / stride_ratio), 1e-4).slope; };
    const bool attractive = !where_attractive || unless_refused(dilute_slope).value_or(1.0) < 1.0;
    const bool worth_a_look = attractive || was_attractive;
    was_attractive = attractive;
    double T = top;
    for (int k = 0; k < stride && worth_a_look; ++k, T /= critical_ladder_ratio) {
      const std::optional<Loop> loop = unless_refused([&] { return loop_on_grid(model, T); }).value_or(std::nullopt);
      // A loop that lasts to the end of the range, as Soave's function makes for heavy fluids, never closes.
      if (loop && clear_above && T < range.high) return loop;
      clear_above = !loop;
    }
  }
  return std::nullopt;
}

/// Newton's method on dp/drho = d2p/drho2 = 0. Fails unless the point is a minimum of the slope that rises with T.
template <EquationOfState Model, RealNumber Real>
std::optional<StatePoint<Real>> refine_critical_point(const Model& model, Real T, Real rho) {
  const Real tolerance = math::sqrt(epsilon<Real>()) / 16;
  bool converged = false;
  for (int count = 0; count < 60; ++count) {
    const auto isotherm = isotherm_of<1>(model, T);
    const Real x = rho / isotherm.density_unit();
    if (!(x < 1)) return std::nullopt;
    const auto P = inlined<Real>([&] { return isotherm.template pressure<3>(x); });
    if (converged) {
      if (!(P[3][0] > 0 && P[1][1] > 0 && P[0][0] > 0)) return std::nullopt;
      return StatePoint<Real>{T, rho, P[0][0] * isotherm.pressure_unit()};
    }
    const Real determinant = 3 * P[1][1] * P[3][0] - 2 * P[2][0] * P[2][1];
    const Real T_step = (2 * P[2][0] * P[2][0] - 3 * P[1][0] * P[3][0]) / determinant;
    const Real rho_step = (P[1][0] * P[2][1] - P[1][1] * P[2][0]) / (determinant * x);
    const Real size = math::abs(T_step) + math::abs(rho_step);
    if (!math::is_finite(size)) return std::nullopt;
    const Real damping = math::min(Real(1), Real(0.25 / size));
    T += T * damping * T_step;
    rho += rho * damping * rho_step;
    converged = size < tolerance;
  }
  return std::nullopt;
}

/// Moves `loop` up towards the temperature at which it closes, by doubling `reach` and then bisecting it.
template <EquationOfState Model>
void narrow_loop(const Model& model, Loop& loop, double& reach) {
  for (int count = 0;; ++count) {
    const std::optional<Loop> higher = loop_on_branches(model, loop.T * (1.0 + reach));
    if (!higher) break;
    if (count == 64) fail(ErrorCode::no_such_state, {"the model has no critical point: its loop never closes"});
    loop = *higher;
    reach = std::min(2.0 * reach, 1.0);
  }
  for (int count = 0; count < 8; ++count) {
    reach /= 2.0;
    loop = loop_on_branches(model, loop.T * (1.0 + reach)).value_or(loop);
  }
}

template <EquationOfState Model>
[[gnu::noinline]] StatePoint<double> find_critical_point(const Model& model) {
  const TemperatureRange range = search_range(model, critical_ladder_ratio);
  std::optional<Loop> loop = highest_loop(model, range, true);
  if (!loop) loop = highest_loop(model, range, false);
  if (!loop) {
    // A model that fails at every temperature should say why.
    const double T = std::sqrt(range.low * range.high);
    if (!probe(isotherm_of(model, T), 1e-4).is_finite()) fail_undefined(T, 1e-4 * model.max_density(T));
    fail(ErrorCode::no_such_state, {"the model has no critical point: no isotherm from ", range.low, " K to ",
                                    range.high, " K has a loop that closes on heating"});
  }
  double reach = critical_ladder_ratio - 1.0;
  for (int attempt = 0; attempt < 8; ++attempt) {
    const auto point = refine_critical_point(model, loop->T * (1.0 + reach / 2.0), loop->rho);
    if (point && point->T > loop->T * (1.0 - 1e-12)) {
      // Another loop, at another density, may outlast the one that Newton's method followed.
      const std::optional<Loop> other = loop_on_branches(model, point->T * (1.0 + 1e-6));
      if (!other) return *point;
      loop = other;
    }
    narrow_loop(model, *loop, reach);
  }
  fail(ErrorCode::no_convergence, {"the loop of the isotherms closes near T = ", loop->T, " K and rho = ", loop->rho,
                                   " mol/m3, but no point there meets the critical conditions"});
}

}  // namespace detail

/// The critical point: `T` in K, `rho` in mol/m3 and `p` in Pa. Throws if the model has none.
template <RealNumber Real = double, EquationOfState Model>
StatePoint<Real> critical_point(const Model& model) {
  const StatePoint<double> point = detail::find_critical_point(model);
  detail::require_dense_enough(model, point.rho);
  if constexpr (std::same_as<Real, double>) {
    return point;
  } else {
    const auto refined = detail::refine_critical_point(model, Real(point.T), Real(point.rho));
    if (!refined) {
      detail::fail(ErrorCode::no_convergence, {"the critical point at T = ", point.T, " K does not refine further"});
    }
    return *refined;
  }
}

}  // namespace binodal
