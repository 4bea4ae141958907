// The first state along an isotherm at which some condition holds: the common step of the characteristic curves.
#pragma once

#include <optional>

#include "binodal/solvers/branches.hpp"
#include "binodal/solvers/coexistence.hpp"

namespace binodal::detail {

/// The stretch of an isotherm on which characteristic curves lie: from the saturated liquid up, or all of it if there
/// is no liquid apart from the vapour.
template <class Real>
struct DenseStretch {
  Real low, high;
};

template <EquationOfState Model, RealNumber Real>
DenseStretch<Real> dense_stretch(const Model& model, const Real& T) {
  const auto isotherm = isotherm_of(model, T);
  const Branches<Real> branches = find_branches(isotherm);
  const Branch<Real>& branch = branches.liquid ? *branches.liquid : branches.vapor;
  const Real high = branch.is_open ? Real(1.0 - 1e-9) : branch.high.x;
  if (min_density_of(model) > 0.0)
    return {math::max(branch.low.x, Real(min_density_of(model) / isotherm.density_unit())), high};
  if (!branches.liquid) return {Real(0), high};
  // A loop this narrow may be rounding on the critical isotherm, where there is no saturated liquid to ask for.
  if (branches.vapor.high.x > (1 - 1e-6) * branch.low.x) return {branch.low.x, high};
  return {saturation(model, T).rho_liquid / isotherm.density_unit(), high};
}

/// The lowest reduced density of `stretch` at which `condition` turns from positive to negative.
template <RealNumber Real>
std::optional<Real> first_downward_zero(FunctionView<Real> condition, const DenseStretch<Real>& stretch,
                                        const char* what) {
  Real x = stretch.low;
  Real value = condition(x);
  while (x < stretch.high) {
    const Real next = math::min(stretch.high, Real(x + math::min(Real(1.0 / 32.0), Real((1 - x) / 2))));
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
  return {T, x * isotherm.density_unit(), probe(isotherm, x).P * isotherm.pressure_unit()};
}

}  // namespace binodal::detail
