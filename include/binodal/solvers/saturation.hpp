// Liquid and vapour in equilibrium at a given temperature.
#pragma once

#include <type_traits>

#include "binodal/solvers/critical.hpp"
#include "binodal/solvers/maxwell.hpp"

namespace binodal {
namespace detail {

template <RealNumber Real>
Saturation<Real> as_saturation(const StatePoint<Real>& critical) {
  return {critical.T, critical.p, critical.rho, critical.rho};
}

/// Between the critical point and a state just below it: the gap between the phases grows as the square root of Tc - T,
/// and their mean and the pressure are linear.
template <RealNumber Real>
Saturation<Real> scale_towards(const StatePoint<Real>& critical, const Saturation<Real>& anchor, const Real& T) {
  const Real share = (critical.T - T) / (critical.T - anchor.T);
  const Real mean = critical.rho + share * ((anchor.rho_liquid + anchor.rho_vapor) / 2 - critical.rho);
  const Real half_gap = math::sqrt(share) * (anchor.rho_liquid - anchor.rho_vapor) / 2;
  return {T, critical.p + share * (anchor.p - critical.p), mean + half_gap, mean - half_gap};
}

template <class Iso, class Real = typename Iso::Number>
Saturation<Real> coexistence_or_fail(const Iso& isotherm, const Branches<Real>& branches) {
  if (!branches.liquid) {
    fail_to_coexist(static_cast<double>(isotherm.temperature()),
                    "the isotherm has no separate liquid branch, although it is below the critical temperature");
  }
  return coexistence_from_branches(isotherm, branches.vapor, *branches.liquid);
}

template <EquationOfState Model, RealNumber Real>
[[gnu::noinline]] Saturation<Real> careful_saturation(const Model& model, const Real& T,
                                                      const StatePoint<Real>* known) {
  const auto isotherm = isotherm_of(model, T);
  const Branches<Real> branches = find_branches(isotherm);
  if (branches.liquid && branches.vapor.high.x < 0.997 * branches.liquid->low.x) {
    return coexistence_or_fail(isotherm, branches);
  }

  const StatePoint<Real> critical = known != nullptr ? *known : critical_point<Real>(model);
  if (T > critical.T) {
    fail(ErrorCode::no_such_state,
         {"no saturation state at T = ", T, " K: it is above the critical temperature, ", critical.T, " K"});
  }
  if (T == critical.T) return as_saturation(critical);
  // Closer than the anchor, rounding in the slope of the isotherm matters more than the terms that scaling leaves out.
  // Those grow with the gap between the phases, so an unusually flat critical isotherm needs a closer one.
  const Real narrow = 6 * math::sqrt(math::sqrt(epsilon<Real>()));
  for (Real distance = math::sqrt(epsilon<Real>()) / 4;; distance /= 8) {
    const Real anchor_T = critical.T * (1 - distance);
    if (T <= anchor_T) return coexistence_or_fail(isotherm, branches);
    const auto at_anchor = isotherm_of(model, anchor_T);
    const Saturation<Real> anchor = coexistence_or_fail(at_anchor, find_branches(at_anchor));
    if (anchor.rho_liquid - anchor.rho_vapor < narrow * critical.rho || distance < 1e4 * epsilon<Real>()) {
      return scale_towards(critical, anchor, T);
    }
  }
}

/// `critical` is the model's critical point, or null; next to it, that spares a search.
template <EquationOfState Model, RealNumber Real>
Saturation<Real> solve_saturation(const Model& model, const Real& T,
                                  const std::type_identity_t<StatePoint<Real>>* critical) {
  const auto quick = coexistence_from_grid(isotherm_of(model, T));
  auto state = quick ? *quick : careful_saturation(model, T, critical);
  require_dense_enough(model, state.rho_vapor);
  return state;
}

}  // namespace detail

/// The Maxwell construction at `T` in K: `p` in Pa, `rho_liquid` and `rho_vapor` in mol/m3. At the critical temperature
/// it is the critical point.
template <EquationOfState Model, Argument A>
Saturation<RealFor<A>> saturation(const Model& model, const A& T) {
  return detail::solve_saturation(model, RealFor<A>(T), nullptr);
}

}  // namespace binodal
