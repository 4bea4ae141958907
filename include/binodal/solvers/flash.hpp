// The flashes that must find the temperature: from pressure with enthalpy or entropy, and from density with energy.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/solvers/equilibrium.hpp"

namespace binodal::detail {

/// The caloric property of a flash at given pressure, with its derivatives in ln T and ln rho.
struct Caloric {
  double value, by_T, by_rho;
};

inline Caloric enthalpy_of(const Equilibrium& e) {
  return {e.h(), e.T * (e.cv + e.dp_dT / e.rho), e.dp_drho - e.T * e.dp_dT / e.rho};
}
inline Caloric entropy_of(const Equilibrium& e) { return {e.s, e.cv, -e.dp_dT / e.rho}; }

using CaloricOf = Caloric (*)(const Equilibrium&);

/// Newton's method in temperature and density at once. It may wander, so its result counts only if it is a stable
/// state, of which there is one.
template <class Parts>
std::optional<Equilibrium> refine_on_isobar(const Parts& fluid, Equilibrium e, double p, CaloricOf caloric_of,
                                            double target) {
  for (int count = 0; count < 25; ++count) {
    const Caloric c = caloric_of(e);
    const double determinant = e.T * e.dp_dT * c.by_rho - e.rho * e.dp_drho * c.by_T;
    const double T_step = ((p - e.p) * c.by_rho - e.rho * e.dp_drho * (target - c.value)) / determinant;
    const double rho_step = (e.T * e.dp_dT * (target - c.value) - (p - e.p) * c.by_T) / determinant;
    const double size = std::max(std::abs(T_step), std::abs(rho_step));
    if (!std::isfinite(size)) return std::nullopt;
    const double damping = std::min(1.0, 0.5 / size);
    e = fluid.one_phase(e.T * (1.0 + damping * T_step), e.rho * (1.0 + damping * rho_step));
    if (size > 1e-8) continue;

    if (!(e.cv > 0.0 && e.dp_drho * e.rho > -1e-10 * p && e.T >= fluid.boundary.lowest().T * (1.0 - 1e-11)))
      return std::nullopt;
    e.T = std::max(e.T, fluid.boundary.lowest().T);
    // At the critical point, rounding of T alone would put a state under the dome.
    if (const double warmer = e.T * (1.0 + 1e-13); warmer < fluid.boundary.critical().T) {
      const Saturation<double> dome = fluid.boundary.at_temperature(fluid.model, warmer);
      if (e.rho < dome.rho_liquid * (1.0 - 1e-8) && e.rho > dome.rho_vapor * (1.0 + 1e-8)) return std::nullopt;
    }
    e.p = p;
    return e;
  }
  return std::nullopt;
}

/// The state at `p` whose caloric property is `target`, if there is one at or above the curve's lowest temperature.
template <class Parts>
std::optional<Equilibrium> flash_on_isobar(const Parts& fluid, double p, CaloricOf caloric_of, double target) {
  const StatePoint<double>& critical = fluid.boundary.critical();
  double low = fluid.boundary.lowest().T;
  double high = infinity;
  Phase side = Phase::stable;
  std::optional<Equilibrium> start;
  if (p < critical.p && p >= fluid.boundary.lowest().p * (1.0 - 1e-11)) {
    const Saturation<double> dome = fluid.boundary.at_pressure(fluid.model, p);
    const Equilibrium liquid = fluid.one_phase(dome.T, dome.rho_liquid);
    const Equilibrium vapor = fluid.one_phase(dome.T, dome.rho_vapor);
    const double quality = (target - caloric_of(liquid).value) / (caloric_of(vapor).value - caloric_of(liquid).value);
    if (quality >= -1e-11 && quality <= 1.0 + 1e-11)
      return Parts::mixture(liquid, vapor, p, std::clamp(quality, 0.0, 1.0));
    side = quality < 0.0 ? Phase::liquid : Phase::vapor;
    (quality < 0.0 ? high : low) = dome.T;
    start = quality < 0.0 ? liquid : vapor;
  } else if (const auto rho = fluid.density_at(1.1 * critical.T, p)) {
    start = fluid.one_phase(1.1 * critical.T, *rho);
  }
  if (!start) return std::nullopt;
  if (const auto found = refine_on_isobar(fluid, *start, p, caloric_of, target)) return found;

  // The sure way: the property rises with temperature along the isobar, which brackets the root.
  Equilibrium last = *start;
  const auto advise = [&](double T) -> NewtonAdvice<> {
    const std::optional<double> rho = fluid.density_at(T, p, side);
    if (!rho) return {T > start->T, not_a_number};
    last = fluid.one_phase(T, *rho);
    const Caloric c = caloric_of(last);
    const double slope = c.by_T - c.by_rho * T * last.dp_dT / (last.rho * last.dp_drho);
    return {c.value > target, slope > 0.0 && last.cv < 1e6 && slope < 1e3 * c.by_T
                                  ? T * (target - c.value) / slope
                                  : 0.5 * std::copysign(T, target - c.value)};
  };
  guarded_newton(advise, start->T, low, high, 1e-13);
  return refine_on_isobar(fluid, last, p, caloric_of, target);
}

/// Where the search along an isochore starts and what it keeps within, in K.
struct IsochoreSearch {
  double start, low, high;
  double critical_u = not_a_number;  ///< The energy at the critical temperature, J/mol, if it was looked at
};

template <class Parts>
IsochoreSearch plan_isochore_search(const Parts& fluid, double rho, double u) {
  const double coldest = fluid.boundary.lowest().T;
  const double Tc = fluid.boundary.critical().T;
  double start = 1.05 * Tc;
  if (rho > 1.5 * fluid.boundary.critical().rho) {
    // A dense liquid starts near its boiling point: much hotter, its pressure is far beyond what any equation was
    // fitted to.
    do {
      start = std::max(0.85 * start, coldest);
    } while (start > coldest && fluid.boundary.at_temperature(fluid.model, start).rho_liquid <= rho);
  } else if (const Equilibrium top = fluid.one_phase(Tc, rho); top.is_finite() && top.cv > 0.0) {
    // Newton's method would otherwise swing from side to side of the peak of cv.
    const double step = (u - top.u) / top.cv;
    if (step >= 0.0) return {std::min(Tc + step, 4.0 * Tc), Tc, infinity, top.u};
    return {std::max(Tc + step, 0.5 * (coldest + Tc)), coldest, Tc, top.u};
  }
  return {start, coldest, infinity};
}

/// The state at `rho` whose internal energy is `u`. That rises with temperature, through the two-phase region too.
template <class Parts>
std::optional<Equilibrium> flash_on_isochore(const Parts& fluid, double rho, double u) {
  const double coldest = fluid.boundary.lowest().T;
  const double Tc = fluid.boundary.critical().T;
  const IsochoreSearch search = plan_isochore_search(fluid, rho, u);
  const auto allowed = [&](double T) { return 1e-10 * (std::abs(u) + gas_constant_of(fluid.model) * T); };
  Equilibrium e{};
  const auto advise = [&](double T) -> NewtonAdvice<> {
    e = fluid.at_density(std::max(T, coldest), rho);
    // A covolume that grows on cooling can put this density out of the model's reach.
    if (!e.is_finite()) return {rho < fluid.model.max_density(T), not_a_number};
    if (!(e.cv > 0.0)) return {e.u > u, not_a_number};
    double step = (u - e.u) / e.cv;
    if (const double below = search.critical_u - e.u; e.has_two_phases && T > 0.99 * Tc && below > 0.0) {
      // Near the critical point, the energy falls as a power of Tc - T.
      const double power = e.cv * (Tc - T) / below;
      step = (T - Tc) * std::expm1(std::log1p((e.u - u) / below) / power);
    }
    // There cv can be so large that a tiny step still leaves the energy off.
    return {e.u > u, step, std::abs(step) <= 1e-13 * T && std::abs(e.u - u) <= allowed(T)};
  };
  const double T = guarded_newton(advise, search.start, search.low, search.high, 4e-16).value_or(e.T);
  // The last small step matters to the pressure of a liquid. For two phases it is not worth another Maxwell
  // construction.
  const bool is_settled = e.has_two_phases && std::abs(e.u - u) <= 1e-11 * gas_constant_of(fluid.model) * T;
  if (!is_settled) e = fluid.at_density(std::max(T, coldest), rho);
  return std::abs(e.u - u) <= allowed(T) && e.cv > 0.0 ? std::optional(e) : std::nullopt;
}

}  // namespace binodal::detail
