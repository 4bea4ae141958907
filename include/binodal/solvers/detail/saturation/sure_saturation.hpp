// Saturation at one temperature: quickly from the grid, or else from the branches, up to the critical point itself.
#pragma once

#include "binodal/core/detail/rounding.hpp"
#include "binodal/core/phase_lines.hpp"
#include "binodal/solvers/detail/isotherm/phases.hpp"
#include "binodal/solvers/detail/saturation/maxwell.hpp"

namespace binodal::detail {

/// A loop whose spinodals have a ratio of densities above this may be so close to Tc that rounding blurs it.
inline constexpr double nearly_closed_loop = 0.997;
/// Scaling from the critical point is exact to rounding while the phases are closer than this times epsilon^(1/4).
inline constexpr int scaling_width = 6;
/// The anchor of that scaling comes no closer to Tc than this many roundings, and moves by this factor at a time.
inline constexpr double closest_anchor = 1e4;
inline constexpr int anchor_factor = 8;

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
Saturation<Real> coexistence_of(const Iso& isotherm, const Phases<Real>& phases) {
  if (!phases.liquid) {
    fail_to_coexist(static_cast<double>(isotherm.temperature()),
                    "the isotherm has no separate liquid branch, although it is below the critical temperature");
  }
  const auto with_vapor = [&] { return coexistence_from_branches(isotherm, phases.vapor, *phases.liquid); };
  if (!phases.twin) return with_vapor();
  // Of two vapours, the one that boils off at the higher pressure is the stable one.
  const auto first = if_exists(with_vapor);
  const auto with_twin = [&] { return coexistence_from_branches(isotherm, *phases.twin, *phases.liquid); };
  if (!first) return with_twin();
  const auto second = if_exists(with_twin);
  return second && second->p > first->p ? *second : *first;
}

/// The critical point, in the caller's number type.
template <RealNumber Real, EquationOfState Model>
StatePoint<Real> critical_of(const Model& model, LiquidTrace& trace) {
  require_dense_enough(model, trace.critical(model).rho);
  return widen_critical_point<Real>(model, trace.critical(model));
}

template <EquationOfState Model, RealNumber Real>
[[gnu::noinline]] Saturation<Real> sure_saturation(const Model& model, const Real& T, LiquidTrace& trace) {
  const auto isotherm = isotherm_of(model, T);
  const Phases<Real> phases = find_phases(model, isotherm, trace);
  if (phases.liquid && phases.vapor.high.x < nearly_closed_loop * phases.liquid->low.x)
    return coexistence_of(isotherm, phases);

  const StatePoint<Real> critical = critical_of<Real>(model, trace);
  if (T > critical.T) {
    if (is_rounding_of(static_cast<double>(T), static_cast<double>(critical.T))) return as_saturation(critical);
    fail(ErrorCode::no_such_state,
         {"no saturation state at T = ", T, " K: it is above the critical temperature, ", critical.T, " K"});
  }
  if (T == critical.T) return as_saturation(critical);
  // Closer than the anchor, rounding in the slope of the isotherm matters more than the terms that scaling leaves out.
  // Those grow with the gap between the phases, so an unusually flat critical isotherm needs a closer one.
  const Real narrow = scaling_width * math::sqrt(math::sqrt(epsilon<Real>()));
  for (Real distance = math::sqrt(epsilon<Real>()) / 4;; distance /= anchor_factor) {
    const Real anchor_T = critical.T * (1 - distance);
    if (T <= anchor_T) return coexistence_of(isotherm, phases);
    const auto at_anchor = isotherm_of(model, anchor_T);
    const Saturation<Real> anchor = coexistence_of(at_anchor, find_phases(model, at_anchor, trace));
    if (anchor.rho_liquid - anchor.rho_vapor < narrow * critical.rho || distance < closest_anchor * epsilon<Real>()) {
      return scale_towards(critical, anchor, T);
    }
  }
}

/// `saturation`, for a caller with several questions to one model.
template <EquationOfState Model, RealNumber Real>
Saturation<Real> find_saturation(const Model& model, const Real& T, LiquidTrace& trace) {
  const auto quick = coexistence_from_grid(isotherm_of(model, T));
  auto state = quick ? *quick : sure_saturation(model, T, trace);
  require_dense_enough(model, state.rho_vapor);
  return state;
}

}  // namespace binodal::detail
