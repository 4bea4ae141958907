// Every state with two given values: which search each pair of inputs takes.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "binodal/solvers/detail/flash.hpp"
#include "binodal/solvers/detail/quick_flash.hpp"
#include "binodal/solvers/detail/state_scan.hpp"

namespace binodal::detail {
namespace isentropic {

/// The search starts at the first of these multiples of its estimate at which the isentrope exists.
inline constexpr std::array<double, 5> starts{1.0, 10.0, 100.0, 3000.0, 0.01};
/// A step keeps at least this share of the pressure, and is then taken in its logarithm, by at most this much.
inline constexpr double least_share = 0.1;
inline constexpr double longest_fall = 10.0;
/// After this many pressures beyond the isentrope's end, that end is known well enough.
inline constexpr int max_misses = 24;
/// As shares of the energy's scale: the gap that leaves one step to go, and the error that a result may have.
inline constexpr double last_gap = 1e-12;
inline constexpr double accuracy = 1e-10;
inline constexpr double p_rounding = 1e-14;
/// At this share of the critical density a gas is ideal.
inline constexpr double thin = 1e-6;

}  // namespace isentropic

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

/// The same by the quick way, where there is one. The derivatives in its result are not to be used.
template <class Parts>
std::optional<Equilibrium> quick_caloric_flash(const Parts& fluid, const Given& fixed, const Given& caloric) {
  std::optional<Equilibrium> found;
  if (!fluid.guide.empty() && fixed.variable == Variable::p && caloric.variable == Variable::h)
    found = quick_flash_on_isobar(fluid, fixed.value, caloric.value);
  if (!fluid.guide.empty() && fixed.variable == Variable::rho && caloric.variable == Variable::u)
    found = quick_flash_on_isochore(fluid, fixed.value, caloric.value);
  return found ? found : caloric_flash(fluid, fixed, caloric);
}

/// The stable state, if Newton's method reaches it from `start`.
template <class Parts>
std::optional<Equilibrium> refine_on_isentrope(const Parts& fluid, const Equilibrium& start, double s,
                                               const Given& energy) {
  if (start.has_two_phases) return std::nullopt;
  const std::optional<Equilibrium> e = refine_phase(fluid, start, energy, {Variable::s, s}, Passage::metastable);
  const bool is_stable = e && e->p > 0.0 && e->T >= fluid.coldest() && fluid.is_phase(*e) &&
                         (e->T < fluid.curve_floor() || !fluid.at_density(e->T, e->rho).has_two_phases);
  return is_stable ? e : std::nullopt;
}

/// The state with the entropy `s` and this enthalpy or `energy`. Both rise with the pressure along an isentrope.
template <class Parts>
std::optional<Equilibrium> flash_on_isentrope(const Parts& fluid, double s, const Given& energy) {
  const double R = gas_constant_of(fluid.model);
  const StatePoint<double>& critical = fluid.ends.critical;
  // A gas of this entropy is near the critical temperature at this pressure, and so within the equation's range.
  const Equilibrium gas = fluid.one_phase(critical.T, isentropic::thin * critical.rho);
  const double estimate = std::min(critical.p, gas.p * std::exp((gas.s - s) / R));
  std::optional<Equilibrium> last;
  for (const double start : isentropic::starts) {
    if (!last && start * estimate > 0.0) last = caloric_flash(fluid, {Variable::p, start * estimate}, {Variable::s, s});
  }
  if (!last) return std::nullopt;
  if (const auto found = refine_on_isentrope(fluid, *last, s, energy)) return found;
  const auto gap_of = [&](const Equilibrium& e) { return energy.value - partials_of(energy.variable, e).value; };
  Equilibrium best = *last;
  int misses = 0;
  // An isentrope may pass through the solid and come out as a cold gas, so only its upper end is sure.
  double highest = last->p;
  const auto step_from = [&](double p) -> NewtonStep<> {
    if (p != last->p) {
      const std::optional<Equilibrium> next = caloric_flash(fluid, {Variable::p, p}, {Variable::s, s});
      if (!next) return {p > highest, not_a_number, ++misses > isentropic::max_misses};
      last = next;
      highest = std::max(highest, p);
    }
    const Equilibrium& e = *last;
    const double gap = gap_of(e);
    if (std::abs(gap) < std::abs(gap_of(best))) best = e;
    double step = gap * e.rho * (energy.variable == Variable::h ? 1.0 : e.rho * e.isentropic_slope() / p);
    if (step < (isentropic::least_share - 1.0) * p)
      step = p * std::min(std::exp(std::max(step / p, -isentropic::longest_fall)), isentropic::least_share) - p;
    // Below the curve a search costs a hundred times as much, so a step does not pass its end untried.
    if (const double end = fluid.ends.lowest.p; p > (1.0 + input_rounding) * end) step = std::max(step, end - p);
    return {gap < 0.0, step, std::abs(gap) <= isentropic::last_gap * scale_of(energy.variable, e, R)};
  };
  const std::optional<double> p = guarded_newton(step_from, last->p, 0.0, infinity, isentropic::p_rounding);
  if (p && *p > 0.0) step_from(*p);
  const bool is_met = std::abs(gap_of(best)) <= isentropic::accuracy * scale_of(energy.variable, best, R);
  return is_met ? std::optional(best) : std::nullopt;
}

/// The states with these molar inputs, of which `a` is the earlier `Variable`. The pairs that need no search are the
/// caller's: T with p or rho, and quality with T or p.
template <class Parts>
States search_states(const Parts& fluid, const Given& a, const Given& b) {
  const auto listed = [](const std::optional<Equilibrium>& e) { return e ? States{*e} : States(); };
  if (b.variable == Variable::quality) return scan_quality(fluid, b.value, a);
  if (a.variable == Variable::T) return scan_isotherm(fluid, a.value, b);
  if (b.variable == Variable::rho) {
    States found;
    scan_isochore(fluid, b.value, a, fluid.curve_floor(), scan::hottest * fluid.ends.critical.T, found);
    const auto is_hot = [&](const Equilibrium& e) { return e.T > fluid.ends.critical.T; };
    if (!fluid.has_fixed_floor && std::all_of(found.begin(), found.end(), is_hot) &&
        (found.empty() || !valid_range(fluid.model).nearly_contains(found.front().T, a.value))) {
      scan_isochore(fluid, b.value, a, fluid.coldest(), fluid.curve_floor(), found);
    }
    return found;
  }
  if (a.variable == Variable::p || a.variable == Variable::rho) return listed(caloric_flash(fluid, a, b));
  if (a.variable == Variable::s) return listed(flash_on_isentrope(fluid, a.value, b));
  if (b.variable == Variable::s) return listed(flash_on_isentrope(fluid, b.value, a));
  fail(ErrorCode::invalid_input, {"the enthalpy and the internal energy do not settle a state; give another pair"});
}

/// A blend's published lines need not enclose its equation's own two-phase region. So for a two-phase state with the
/// inputs `a` and `b`, this is the nearer phase alone, continued to them by Newton's method, if that converges.
template <class Parts>
Equilibrium as_one_phase(const Parts& fluid, const Equilibrium& split, const Given& a, const Given& b) {
  if (!split.has_two_phases) return split;
  const Coexisting phases = fluid.phases_of(fluid.saturation_at(split.T));
  const Equilibrium& nearer = split.quality < 0.5 ? phases.liquid : phases.vapor;
  const std::optional<Equilibrium> e = refine_phase(fluid, nearer, a, b, Passage::metastable);
  return e && std::abs(std::log(e->rho / nearer.rho)) < state_newton::longest_step ? *e : split;
}

/// The bubble point of a blend at the quality 0, and its dew point at 1, at a `given` temperature or pressure.
template <class Parts>
Equilibrium blend_boundary(const Parts& fluid, const BlendLines& lines, const Given& given, double quality) {
  const bool is_by_T = given.variable == Variable::T;
  if ((quality != 0.0 && quality != 1.0) || (!is_by_T && given.variable != Variable::p)) {
    fail(ErrorCode::no_such_state, {"the phases of a pseudo-pure blend differ in composition, so its equation gives "
                                    "only the quality 0 or 1, at a temperature or a pressure"});
  }
  const BoilingLine& line = quality == 0.0 ? lines.bubble : lines.dew;
  const double low = fluid.curve_floor();
  const double least = is_by_T ? low : line.pressure(low);
  const double most = is_by_T ? line.T_r : line.p_r;
  if (given.value < least || given.value > most) {
    const char* unit = words_for(given.variable).unit;
    fail(ErrorCode::no_such_state, {"the blend's ", quality == 0.0 ? "bubble" : "dew", " line runs from ", least,
                                    " to ", most, " ", unit, ", not to ", given.value, " ", unit});
  }
  const auto gap = [&](double T) { return std::log(line.pressure(T) / given.value); };
  const double T = is_by_T ? given.value : find_root<double>(gap, low, line.T_r, "a point of the blend's line");
  const double p = is_by_T ? line.pressure(T) : given.value;
  LiquidTrace trace = fluid.trace;
  Equilibrium e =
      fluid.one_phase(T, find_density(fluid.model, T, p, quality == 0.0 ? Phase::liquid : Phase::vapor, trace));
  e.p = p;
  return e;
}

}  // namespace binodal::detail
