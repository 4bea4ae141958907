// The flashes from pressure or density with a caloric property: energy, enthalpy or entropy. Each rises with
// temperature there, so the state is unique. The searches keep to the temperatures of the coexistence curve and above,
// but for a thin gas; what they do not find is left to a scan.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/numerics/detail/newton.hpp"
#include "binodal/solvers/detail/state_newton.hpp"
#include "binodal/solvers/detail/state_scan.hpp"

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

namespace isochoric {

/// The search starts at this many times Tc, clear of the peak of cv, and never at more than `hottest_start` times.
inline constexpr double start = 1.05;
inline constexpr double hottest_start = 4.0;
/// A fluid this many times denser than critical is cooled in steps of this ratio to its boiling point.
inline constexpr double dense = 1.5;
inline constexpr double cooling = 0.85;
/// Above this share of Tc, the energy of two phases falls as a power of Tc - T.
inline constexpr double near_critical = 0.99;
/// A relative step in T that ends the search if the energy is met, and one that ends it in any case.
inline constexpr double last_step = 1e-13;
inline constexpr double T_rounding = 4e-16;
/// The error of the caloric property, as a share of its scale, that a result may have.
inline constexpr double accuracy = 1e-10;
/// Two phases that are this close get no further step.
inline constexpr double settled = 1e-12;

}  // namespace isochoric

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

/// The state at `p` with this `caloric` property, if it is a thin gas or not below the curve's lowest temperature.
template <class Parts>
std::optional<Equilibrium> flash_on_isobar(const Parts& fluid, double p, const Given& caloric) {
  double low = fluid.curve_floor();
  double high = infinity;
  Phase side = Phase::stable;
  std::optional<Equilibrium> start;
  if (fluid.boils_at(p)) {
    const Saturation<double> dome = fluid.boiling_point(p);
    const Coexisting phases = fluid.phases_of(dome);
    const double quality = phases.quality_of(caloric);
    if (quality >= -curve_accuracy && quality <= 1.0 + curve_accuracy)
      return phases.at_quality(std::clamp(quality, 0.0, 1.0));
    side = quality < 0.0 ? Phase::liquid : Phase::vapor;
    (quality < 0.0 ? high : low) = dome.T;
    start = quality < 0.0 ? phases.liquid : phases.vapor;
  } else {
    start = hot_state(fluid, p);
  }
  if (!start) return std::nullopt;
  if (const auto found = refine_on_isobar(fluid, *start, p, caloric)) return found;

  // The sure way: the property rises with temperature along the isobar, which brackets the root.
  Equilibrium last = *start;
  const auto step_from = [&](double T) -> NewtonStep<> {
    const std::optional<double> rho = if_exists([&] { return fluid.density_at(T, p, side); });
    if (!rho) return {T > start->T, not_a_number};
    last = fluid.one_phase(T, *rho);
    const Partials c = partials_of(caloric.variable, last);
    const double slope = c.by_T - c.by_rho * T * last.dp_dT / (last.rho * last.dp_drho);
    return {c.value > caloric.value,
            slope > 0.0 && last.cv < isobaric::critical_cv && slope < isobaric::critical_ratio * c.by_T
                ? T * (caloric.value - c.value) / slope
                : 0.5 * std::copysign(T, caloric.value - c.value)};
  };
  // Bisection would take fifty steps to find that the state is colder still.
  const bool is_below_curve = side != Phase::vapor && step_from(low).is_too_high && last.cv > 0.0 && last.dp_drho > 0.0;
  if (!is_below_curve) guarded_newton(step_from, start->T, low, high, isobaric::T_rounding, isobaric::max_misses);
  return refine_on_isobar(fluid, last, p, caloric);
}

/// Where the search along an isochore starts and what it keeps within, in K.
struct IsochoreSearch {
  double start, low, high;
  double at_critical = not_a_number;  ///< The caloric property at the critical temperature, if it was looked at
};

template <class Parts>
IsochoreSearch plan_isochore_search(const Parts& fluid, double rho, const Given& caloric) {
  const double coldest = fluid.ends.lowest.T;
  const double Tc = fluid.ends.critical.T;
  double start = isochoric::start * Tc;
  if (rho > isochoric::dense * fluid.ends.critical.rho) {
    // A dense liquid starts near its boiling point: much hotter, its pressure is far beyond what any equation was
    // fitted to.
    do {
      start = std::max(isochoric::cooling * start, coldest);
    } while (start > coldest && fluid.saturation_at(start).rho_liquid <= rho);
  } else if (const Equilibrium top = fluid.one_phase(Tc, rho); top.is_finite() && top.cv > 0.0) {
    // Newton's method would otherwise swing from side to side of the peak of cv.
    const Partials c = partials_of(caloric.variable, top);
    const double step = Tc * (caloric.value - c.value) / c.by_T;
    if (step >= 0.0) return {std::min(Tc + step, isochoric::hottest_start * Tc), Tc, infinity, c.value};
    return {std::max(Tc + step, 0.5 * (coldest + Tc)), coldest, Tc, c.value};
  }
  return {start, coldest, infinity};
}

/// With `from_above`, a state whose cv is not positive counts as too cold, whatever its energy.
template <class Parts>
std::optional<Equilibrium> search_isochore(const Parts& fluid, double rho, const Given& caloric,
                                           const IsochoreSearch& search, bool from_above) {
  const double coldest = fluid.ends.lowest.T;
  const double Tc = fluid.ends.critical.T;
  Equilibrium e{};
  const auto is_within = [&](double share) {
    return std::abs(partials_of(caloric.variable, e).value - caloric.value) <=
           share * scale_of(caloric.variable, e, gas_constant_of(fluid.model));
  };
  const auto step_from = [&](double T) -> NewtonStep<> {
    e = fluid.at_density(std::max(T, coldest), rho);
    // A covolume that grows on cooling can put this density out of the model's reach.
    if (!e.is_finite()) return {rho < fluid.model.max_density(T), not_a_number};
    const Partials c = partials_of(caloric.variable, e);
    const double excess = c.value - caloric.value;
    if (!(e.cv > 0.0 && c.by_T > 0.0)) return {!from_above && excess > 0.0, not_a_number};
    double step = -T * excess / c.by_T;
    if (const double below = search.at_critical - c.value;
        e.has_two_phases && T > isochoric::near_critical * Tc && below > 0.0) {
      const double power = c.by_T / T * (Tc - T) / below;
      step = (T - Tc) * std::expm1(std::log1p(excess / below) / power);
    }
    // There cv can be so large that a tiny step still leaves the energy off.
    return {excess > 0.0, step, std::abs(step) <= isochoric::last_step * T && is_within(isochoric::accuracy)};
  };
  const double T =
      guarded_newton(step_from, search.start, search.low, search.high, isochoric::T_rounding).value_or(e.T);
  if (!math::is_finite(T)) return std::nullopt;
  // The last small step matters to the pressure of a liquid. For two phases it is not worth another Maxwell
  // construction.
  if (!(e.has_two_phases && is_within(isochoric::settled))) e = fluid.at_density(std::max(T, coldest), rho);
  return is_within(isochoric::accuracy) && e.cv > 0.0 && fluid.is_phase(e) ? std::optional(e) : std::nullopt;
}

/// The state at `rho` with this `caloric` property.
template <class Parts>
std::optional<Equilibrium> flash_on_isochore(const Parts& fluid, double rho, const Given& caloric) {
  if (const auto found = search_isochore(fluid, rho, caloric, plan_isochore_search(fluid, rho, caloric), false))
    return found;
  // A fitted equation may have a negative cv where the liquid is both cold and compressed.
  return search_isochore(fluid, rho, caloric, {isochoric::start * fluid.ends.critical.T, fluid.ends.lowest.T, infinity},
                         true);
}

/// The one state at this pressure or density with this `caloric` property. Where a fitted equation has several, far
/// outside its range, it is the warmest below the curve.
template <class Parts>
std::optional<Equilibrium> caloric_flash(const Parts& fluid, const Given& fixed, const Given& caloric) {
  const bool is_isobar = fixed.variable == Variable::p;
  if (const auto found =
          is_isobar ? flash_on_isobar(fluid, fixed.value, caloric) : flash_on_isochore(fluid, fixed.value, caloric))
    return found;
  States found;
  const auto scan_between = [&](double low, double high) {
    if (is_isobar) return scan_isobar(fluid, fixed.value, caloric, low, high, found);
    scan_isochore(fluid, fixed.value, caloric, low, high, found);
  };
  if (!fluid.has_fixed_floor) scan_between(fluid.coldest(), fluid.curve_floor());
  if (!found.empty()) return found.back();
  scan_between(fluid.curve_floor(), scan::hottest * fluid.ends.critical.T);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

}  // namespace binodal::detail
