// Along the coexistence curve: its slope, steps down from the critical point, and the state at a given pressure.
#pragma once

#include <cstddef>
#include <optional>

#include "binodal/numerics/detail/newton.hpp"
#include "binodal/solvers/detail/saturation/sure_saturation.hpp"

namespace binodal::detail {
namespace walk {

/// The steps down, as shares of T: the first, and the one at which the end of the curve is found.
inline constexpr double longest_stride = 0.125;
inline constexpr double shortest_stride = 1e-13;
/// Enough for the longest stride to reach 1e-20 Tc, and for the bisection of the end.
inline constexpr int max_steps = 400;
/// A curve that ends on a spinodal cannot be solved in this last share of T.
inline constexpr double unsolvable_end = 1e-6;
/// Steps in 1 / T of this many roundings that no longer shrink follow only the rounding of the vapour pressure.
inline constexpr int noise_roundings = 256;
/// The roundings by which ln p may miss, since it is thousands of times as sensitive as T on a cold curve.
inline constexpr double pressure_roundings = 1e5;

}  // namespace walk

/// More points than this would exhaust the memory before they were refused.
inline constexpr std::size_t max_point_count = 100'000'000;

inline void require_point_count(std::size_t count) {
  if (count < 2 || count > max_point_count)
    fail(ErrorCode::invalid_input,
         {"a curve has from 2 to ", max_point_count, " points, not ", static_cast<double>(count)});
}

/// dp/dT in Pa/K by Clapeyron's equation.
template <EquationOfState Model, RealNumber Real>
Real clapeyron_slope(const Model& model, const Saturation<Real>& state) {
  const auto isotherm = isotherm_of<1>(model, state.T);
  const Real liquid = state.rho_liquid / isotherm.density_unit();
  const Real vapor = state.rho_vapor / isotherm.density_unit();
  Real slope = 0;
  if (liquid - vapor < math::cbrt(epsilon<Real>()) * liquid) {
    const Taylor<Real, 1> P = isotherm.template pressure<0>(Real((liquid + vapor) / 2))[0];
    slope = P[0] + P[1];
  } else {
    const auto change_from = [&](const Real& x) {
      return helmholtz_change(isotherm, x, liquid, full_precision<Real>());
    };
    Taylor<Real, 1> change = change_from(vapor);
    // As in `point_at`, a formula may overflow in a gas that is ideal long before.
    if (vapor < thin_gas && !math::is_finite(Real(change[0] + change[1]))) change = change_from(Real(thin_gas));
    slope = (change[0] + change[1] + math::log(Real(liquid / vapor))) * vapor * liquid / (liquid - vapor);
  }
  if (!math::is_finite(slope)) fail_undefined(static_cast<double>(state.T), static_cast<double>(state.rho_liquid));
  return slope * isotherm.pressure_unit() / state.T;
}

/// The state at `T`, if the curve still falls there on its way down from `above`.
template <EquationOfState Model, RealNumber Real>
std::optional<Saturation<Real>> next_state_down(const Model& model, const Real& T, const Saturation<Real>& above,
                                                LiquidTrace& trace) {
  try {
    Saturation<Real> state = find_saturation(model, T, trace);
    if (state.p < above.p && clapeyron_slope(model, state) > 0) return state;
  } catch (const Error& error) {
    if (error.code() == ErrorCode::no_convergence && T < above.T * (1 - walk::unsolvable_end)) throw;
  }
  return std::nullopt;
}

/// Two states of the curve. `low` is the first that `is_far_enough`, or else the curve's lower end.
template <class Real>
struct CurveStep {
  Saturation<Real> low, high;
};

/// Steps down from the critical point, so that nothing below a minimum of the vapour pressure is ever reached.
template <RealNumber Real, EquationOfState Model>
CurveStep<Real> walk_down_curve(const Model& model, LiquidTrace& trace,
                                std::type_identity_t<FunctionView<Saturation<Real>, bool>> is_far_enough) {
  const Saturation<Real> top = as_saturation(critical_of<Real>(model, trace));
  CurveStep<Real> step{top, top};
  Real stride = walk::longest_stride;
  for (int count = 0; count < walk::max_steps && stride > walk::shortest_stride && !is_far_enough(step.low); ++count) {
    if (const auto next = next_state_down(model, Real(step.low.T * (1 - stride)), step.low, trace)) {
      step = {*next, step.low};
    } else {
      stride /= 2;
    }
  }
  return step;
}

/// The state at `p`, which must lie within the step. The search is in 1 / T, in which ln p is nearly straight.
template <EquationOfState Model, RealNumber Real>
Saturation<Real> saturation_within(const Model& model, const CurveStep<Real>& step, const Real& p, LiquidTrace& trace) {
  const Saturation<Real>& low = step.low;
  const Saturation<Real>& high = step.high;
  if (p == low.p || p == high.p) return p == low.p ? low : high;
  Saturation<Real> state = high;
  Real last_size = infinity;
  const auto step_from = [&](const Real& inverse) -> NewtonStep<Real> {
    state = find_saturation(model, Real(math::clamp(Real(1 / inverse), low.T, high.T)), trace);
    const Real gap = math::log(Real(state.p / p));
    const Real change = gap * inverse * inverse * (state.p / clapeyron_slope(model, state));
    const Real size = math::abs(change);
    const bool is_noise = size < walk::noise_roundings * epsilon<Real>() * inverse && size > last_size / 4;
    last_size = size;
    return {gap < 0, change, is_noise};
  };
  const Real hot = 1 / high.T;
  const Real cold = 1 / low.T;
  const Real share = (math::log(high.p) - math::log(p)) / (math::log(high.p) - math::log(low.p));
  // Without a root inside, it is at an end, where the last state then is too.
  guarded_newton(step_from, Real(hot + share * (cold - hot)), hot, cold, Real(4 * epsilon<Real>()));
  if (!(math::abs(math::log(Real(state.p / p))) < walk::pressure_roundings * epsilon<Real>())) {
    fail(ErrorCode::no_convergence, {"the search for the saturation temperature at p = ", p, " Pa stopped at ", state.T,
                                     " K and ", state.p, " Pa"});
  }
  state.p = p;
  return state;
}

/// `saturation_at_pressure`, for a caller with several questions to one model.
template <EquationOfState Model, RealNumber Real>
Saturation<Real> find_saturation_at_pressure(const Model& model, const Real& p, LiquidTrace& trace) {
  require_positive("the pressure", p, "Pa");
  if (const Real pc = critical_of<Real>(model, trace).p; p > pc) {
    if (is_rounding_of(static_cast<double>(p), static_cast<double>(pc)))
      return as_saturation(critical_of<Real>(model, trace));
    fail(ErrorCode::no_such_state,
         {"no saturation state at p = ", p, " Pa: it is above the critical pressure, ", pc, " Pa"});
  }
  const auto step = walk_down_curve<Real>(model, trace, [&](const Saturation<Real>& state) { return state.p <= p; });
  if (step.low.p > p) {
    fail(ErrorCode::no_such_state, {"no saturation state at p = ", p, " Pa: the curve ends at p = ", step.low.p,
                                    " Pa and T = ", step.low.T, " K"});
  }
  return saturation_within(model, step, p, trace);
}

}  // namespace binodal::detail
