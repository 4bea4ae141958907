// The flash from pressure with energy, enthalpy or entropy, each of which rises with temperature along an isobar.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/numerics/detail/newton.hpp"
#include "binodal/solvers/detail/flash/state_newton.hpp"

namespace binodal::detail {
namespace isobaric {

/// At the critical point, rho dp/drho is zero only to this share of p,
inline constexpr double slope_rounding = 1e-10;
/// and a change of T by this share would put a state under the dome.
inline constexpr double T_rounding = 1e-13;
/// The accuracy of the densities of close phases.
inline constexpr double dome_accuracy = 1e-8;
/// After this many temperatures without a density, the search is next to where the isobar ends.
inline constexpr int max_misses = 8;
/// Above the critical pressure the search starts at this many times Tc, clear of the peak of cp.
inline constexpr double supercritical_start = 1.1;
/// Beyond this cv in J/(mol K), or this ratio of cp to cv, a state is too near the critical point for a Newton step.
inline constexpr double critical_cv = 1e6;
inline constexpr double critical_ratio = 1e3;

}  // namespace isobaric

/// Whether one phase lies between the densities of coexistence, by more than their rounding.
template <class Parts>
bool is_under_dome(const Parts& fluid, const Equilibrium& e) {
  const double warmer = e.T * (1.0 + isobaric::T_rounding);
  if (!(e.T >= fluid.curve_floor() && warmer < fluid.ends.critical.T)) return false;
  const Saturation<double> dome = fluid.saturation_at(warmer);
  return e.rho < dome.rho_liquid * (1.0 - isobaric::dome_accuracy) &&
         e.rho > dome.rho_vapor * (1.0 + isobaric::dome_accuracy);
}

/// The stable state, of which there is one, if Newton's method reaches it from `start`.
template <class Parts>
std::optional<Equilibrium> refine_on_isobar(const Parts& fluid, const Equilibrium& start, double p,
                                            const Given& caloric) {
  const std::optional<Equilibrium> found = refine_phase(fluid, start, {Variable::p, p}, caloric, Passage::any);
  if (!found) return std::nullopt;
  Equilibrium e = *found;
  const double floor = e.rho < fluid.ends.lowest.rho_vapor ? fluid.coldest() : fluid.curve_floor();
  if (!(e.cv > 0.0 && e.dp_drho * e.rho > -isobaric::slope_rounding * p && e.T >= floor)) return std::nullopt;
  if (is_under_dome(fluid, e)) return std::nullopt;
  e.p = p;
  return fluid.is_phase(e) ? std::optional(e) : std::nullopt;
}

/// A state at `p` above the critical temperature. A fitted equation may reach that pressure only when much hotter.
template <class Parts>
std::optional<Equilibrium> hot_state(const Parts& fluid, double p) {
  const double Tc = fluid.ends.critical.T;
  for (double T = isobaric::supercritical_start * Tc; T < fluid_limits::survey_reach * Tc; T *= 2.0) {
    if (const auto rho = if_exists([&] { return fluid.density_at(T, p); })) return fluid.one_phase(T, *rho);
  }
  return std::nullopt;
}

/// Where the search for one phase starts, on which `side` of the coexistence curve, and what it keeps within, in K.
struct IsobarSearch {
  Equilibrium start;
  Phase side;
  double low, high;
};

/// The sure way, which brackets the temperature.
template <class Parts>
std::optional<Equilibrium> bracket_on_isobar(const Parts& fluid, const IsobarSearch& search, double p,
                                             const Given& caloric) {
  Equilibrium last = search.start;
  const auto step_from = [&](double T) -> NewtonStep<> {
    const std::optional<double> rho = if_exists([&] { return fluid.density_at(T, p, search.side); });
    if (!rho) return {T > search.start.T, not_a_number};
    last = fluid.one_phase(T, *rho);
    const Partials c = partials_of(caloric.variable, last);
    const double slope = c.by_T - c.by_rho * T * last.dp_dT / (last.rho * last.dp_drho);
    return {c.value > caloric.value,
            slope > 0.0 && last.cv < isobaric::critical_cv && slope < isobaric::critical_ratio * c.by_T
                ? T * (caloric.value - c.value) / slope
                : 0.5 * std::copysign(T, caloric.value - c.value)};
  };
  // Bisection would take fifty steps to find that the state is colder still.
  const bool is_below_curve =
      search.side != Phase::vapor && step_from(search.low).is_too_high && last.cv > 0.0 && last.dp_drho > 0.0;
  if (!is_below_curve)
    guarded_newton(step_from, search.start.T, search.low, search.high, isobaric::T_rounding, isobaric::max_misses);
  return refine_on_isobar(fluid, last, p, caloric);
}

/// Newton's method, and else the bracket.
template <class Parts>
std::optional<Equilibrium> one_phase_on_isobar(const Parts& fluid, const IsobarSearch& search, double p,
                                               const Given& caloric) {
  if (const auto found = refine_on_isobar(fluid, search.start, p, caloric)) return found;
  return bracket_on_isobar(fluid, search, p, caloric);
}

/// The state at `p` with this `caloric` property, if it is a thin gas or not below the curve's lowest temperature.
template <class Parts>
std::optional<Equilibrium> flash_on_isobar(const Parts& fluid, double p, const Given& caloric) {
  if (!fluid.boils_at(p)) {
    const std::optional<Equilibrium> start = hot_state(fluid, p);
    if (!start) return std::nullopt;
    return one_phase_on_isobar(fluid, {*start, Phase::stable, fluid.curve_floor(), infinity}, p, caloric);
  }
  const Saturation<double> dome = fluid.boiling_point(p);
  const Coexisting phases = fluid.phases_of(dome);
  const double quality = phases.quality_of(caloric);
  if (quality >= -curve_accuracy && quality <= 1.0 + curve_accuracy)
    return phases.at_quality(std::clamp(quality, 0.0, 1.0));
  const IsobarSearch search = quality < 0.0 ? IsobarSearch{phases.liquid, Phase::liquid, fluid.curve_floor(), dome.T}
                                            : IsobarSearch{phases.vapor, Phase::vapor, dome.T, infinity};
  return one_phase_on_isobar(fluid, search, p, caloric);
}

}  // namespace binodal::detail
