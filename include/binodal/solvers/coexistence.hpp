// The coexistence curve as a whole: its slope, its lower end, the state at a given pressure, and a table of states.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/numerics/newton.hpp"
#include "binodal/solvers/helmholtz.hpp"
#include "binodal/solvers/saturation.hpp"

namespace binodal {

/// dp/dT along the coexistence curve in Pa/K, by Clapeyron's equation, at a `state` of this model.
template <EquationOfState Model, RealNumber Real>
Real vapor_pressure_slope(const Model& model, const Saturation<Real>& state) {
  detail::require_state(model, state.T, state.rho_liquid);
  detail::require_positive("the vapour density", state.rho_vapor, "mol/m3");
  const auto isotherm = detail::isotherm_of<1>(model, state.T);
  const Real liquid = state.rho_liquid / isotherm.density_unit();
  const Real vapor = state.rho_vapor / isotherm.density_unit();
  Real slope = 0;
  if (liquid - vapor < detail::math::cbrt(detail::epsilon<Real>()) * liquid) {
    const Taylor<Real, 1> P = isotherm.template pressure<0>(Real((liquid + vapor) / 2))[0];
    slope = P[0] + P[1];
  } else {
    const Taylor<Real, 1> change = detail::helmholtz_change(isotherm, vapor, liquid, detail::full_precision<Real>());
    slope = (change[0] + change[1] + detail::math::log(Real(liquid / vapor))) * vapor * liquid / (liquid - vapor);
  }
  if (!detail::math::is_finite(slope)) {
    detail::fail_undefined(static_cast<double>(state.T), static_cast<double>(state.rho_liquid));
  }
  return slope * isotherm.pressure_unit() / state.T;
}

namespace detail {

inline void require_point_count(std::size_t count) {
  constexpr std::size_t most = 100'000'000;
  if (count < 2 || count > most)
    fail(ErrorCode::invalid_input, {"a curve has from 2 to ", most, " points, not ", static_cast<double>(count)});
}

/// The state at `T`, if the curve still falls there on its way down from `above`.
template <EquationOfState Model, RealNumber Real>
std::optional<Saturation<Real>> next_state_down(const Model& model, const Real& T, const Saturation<Real>& above) {
  try {
    Saturation<Real> state = saturation(model, T);
    if (state.p < above.p && vapor_pressure_slope(model, state) > 0) return state;
  } catch (const Error& error) {
    // A curve that ends on the liquid's spinodal cannot be solved in its last digits; anywhere else, that is a failure.
    if (error.code() == ErrorCode::no_convergence && T < above.T * (1 - 1e-6)) throw;
  }
  return std::nullopt;
}

/// Two states of the curve. `low` is the first that `is_far_enough`, or else the curve's lower end.
template <class Real>
struct CurveStep {
  Saturation<Real> low, high;
};

/// Steps down from the critical point, so that nothing below a minimum of the vapour pressure is ever reached.
template <EquationOfState Model, RealNumber Real, class Predicate>
CurveStep<Real> walk_down_curve(const Model& model, const StatePoint<Real>& critical, const Predicate& is_far_enough) {
  CurveStep<Real> step{as_saturation(critical), as_saturation(critical)};
  Real stride = 0.125;
  for (int count = 0; count < 400 && stride > 1e-13 && !is_far_enough(step.low); ++count) {
    if (const auto next = next_state_down(model, Real(step.low.T * (1 - stride)), step.low)) {
      step = {*next, step.low};
    } else {
      stride /= 2;
    }
  }
  return step;
}

/// The state at `p`, which must lie within the step. The search is in 1 / T, in which ln p is nearly straight.
template <EquationOfState Model, RealNumber Real>
Saturation<Real> saturation_within(const Model& model, const StatePoint<Real>& critical, const CurveStep<Real>& step,
                                   const Real& p) {
  const auto& [low, high] = step;
  if (p == low.p || p == high.p) return p == low.p ? low : high;
  Saturation<Real> state = high;
  Real last_size = infinity;
  const auto advise = [&](const Real& inverse) -> NewtonAdvice<Real> {
    state = solve_saturation(model, Real(math::clamp(Real(1 / inverse), low.T, high.T)), &critical);
    const Real gap = math::log(Real(state.p / p));
    const Real change = gap * inverse * inverse * (state.p / vapor_pressure_slope(model, state));
    // Steps this small that no longer shrink follow only the rounding of the vapour pressure.
    const Real size = math::abs(change);
    const bool is_noise = size < 256 * epsilon<Real>() * inverse && size > last_size / 4;
    last_size = size;
    return {gap < 0, change, is_noise};
  };
  const Real hot = 1 / high.T;
  const Real cold = 1 / low.T;
  const Real share = (math::log(high.p) - math::log(p)) / (math::log(high.p) - math::log(low.p));
  // Without a root inside, it is at an end, where the last state then is too.
  guarded_newton(advise, Real(hot + share * (cold - hot)), hot, cold, Real(4 * epsilon<Real>()));
  if (!(math::abs(math::log(Real(state.p / p))) < 1e5 * epsilon<Real>())) {
    fail(ErrorCode::no_convergence, {"the search for the saturation temperature at p = ", p, " Pa stopped at ", state.T,
                                     " K and ", state.p, " Pa"});
  }
  state.p = p;
  return state;
}

}  // namespace detail

/// The lower end of the coexistence curve, which runs down from the critical point for as long as the vapour pressure
/// falls and the number type can hold the state.
template <RealNumber Real = double, EquationOfState Model>
Saturation<Real> lowest_saturation(const Model& model) {
  return detail::walk_down_curve(model, critical_point<Real>(model), [](const Saturation<Real>&) { return false; }).low;
}

/// The Maxwell construction at `p` in Pa, on the curve between `lowest_saturation` and the critical point.
template <EquationOfState Model, Argument A>
Saturation<RealFor<A>> saturation_at_pressure(const Model& model, const A& p) {
  using Real = RealFor<A>;
  const Real target(p);
  detail::require_positive("the pressure", target, "Pa");
  const StatePoint<Real> critical = critical_point<Real>(model);
  if (target > critical.p) {
    detail::fail(ErrorCode::no_such_state, {"no saturation state at p = ", target,
                                            " Pa: it is above the critical pressure, ", critical.p, " Pa"});
  }
  const auto step = detail::walk_down_curve(model, critical, [&](const auto& state) { return state.p <= target; });
  if (step.low.p > target) {
    detail::fail(ErrorCode::no_such_state, {"no saturation state at p = ", target, " Pa: the curve ends at p = ",
                                            step.low.p, " Pa and T = ", step.low.T, " K"});
  }
  return detail::saturation_within(model, critical, step, target);
}

/// `count` states from `T_min` in K to the critical point, closer together near it so that the densities are evenly
/// spread.
template <EquationOfState Model, Argument A>
std::vector<Saturation<RealFor<A>>> coexistence_curve(const Model& model, const A& T_min, std::size_t count = 100) {
  using Real = RealFor<A>;
  detail::require_point_count(count);
  std::vector<Saturation<Real>> states{saturation(model, T_min)};
  const StatePoint<Real> critical = critical_point<Real>(model);
  for (std::size_t k = count - 2; k > 0; --k) {
    const Real share = Real(static_cast<double>(k)) / static_cast<double>(count - 1);
    states.push_back(saturation(model, Real(critical.T - (critical.T - Real(T_min)) * share * share)));
  }
  states.push_back(detail::as_saturation(critical));
  return states;
}

}  // namespace binodal
