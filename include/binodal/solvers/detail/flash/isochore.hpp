// The flash from density with energy, enthalpy or entropy, each of which rises with temperature along an isochore.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/numerics/detail/newton.hpp"
#include "binodal/solvers/detail/flash/equilibrium.hpp"

namespace binodal::detail {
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

}  // namespace binodal::detail
