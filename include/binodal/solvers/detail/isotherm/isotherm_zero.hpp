// The first state along an isotherm at which some condition holds: the common step of the characteristic curves.
#pragma once

#include <optional>

#include "binodal/solvers/detail/saturation/sure_saturation.hpp"

namespace binodal::detail {

/// How near to max_density a search goes.
inline constexpr double densest_searched = 1.0 - 1e-9;
/// A loop whose spinodals have a ratio of densities above this may be rounding on the critical isotherm.
inline constexpr double vanishing_loop = 1.0 - 1e-6;
/// A search takes at least this many steps over its stretch.
inline constexpr int least_search_steps = 16;

/// The stretch of an isotherm on which characteristic curves lie: from the saturated liquid up, or all of it if there
/// is no liquid apart from the vapour.
template <class Real>
struct DenseStretch {
  Real low, high;
};

template <EquationOfState Model, RealNumber Real>
DenseStretch<Real> dense_stretch(const Model& model, const Real& T, LiquidTrace& trace) {
  const auto isotherm = isotherm_of(model, T);
  const Phases<Real> phases = find_phases(model, isotherm, trace);
  const Branch<Real>& branch = phases.liquid ? *phases.liquid : phases.vapor;
  const Real high = branch.is_open ? Real(densest_searched) : branch.high.x;
  if (min_density_of(model) > 0.0)
    return {math::max(branch.low.x, Real(min_density_of(model) / isotherm.density_unit())), high};
  if (!phases.liquid) return {Real(0), high};
  if (phases.vapor.high.x > vanishing_loop * branch.low.x) return {branch.low.x, high};
  return {find_saturation(model, T, trace).rho_liquid / isotherm.density_unit(), high};
}

/// The lowest reduced density of `stretch` at which `condition` turns from positive to negative.
template <RealNumber Real>
std::optional<Real> first_downward_zero(FunctionView<Real> condition, const DenseStretch<Real>& stretch,
                                        const char* what) {
  const Real longest = math::min(Real(march::longest_step), Real((stretch.high - stretch.low) / least_search_steps));
  Real x = stretch.low;
  Real value = condition(x);
  for (int count = 0; count < march::max_steps && x < stretch.high; ++count) {
    const Real next = math::min(stretch.high, Real(x + math::min(longest, Real((1 - x) / 2))));
    const Real next_value = condition(next);
    if (value >= 0 && next_value < 0) return find_root<Real>(condition, {x, next, value, next_value}, what);
    x = next;
    value = next_value;
  }
  return std::nullopt;
}

/// The state at the reduced density `x`.
template <EquationOfState Model, RealNumber Real>
StatePoint<Real> state_at(const Model& model, const Real& T, const Real& x) {
  const auto isotherm = isotherm_of(model, T);
  return {T, x * isotherm.density_unit(), point_at(isotherm, x).P * isotherm.pressure_unit()};
}

}  // namespace binodal::detail
