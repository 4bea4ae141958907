// Every state with two given values: which search each pair of inputs takes.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/solvers/detail/flash/isentrope.hpp"
#include "binodal/solvers/detail/flash/ladder.hpp"
#include "binodal/solvers/detail/flash/state_scan.hpp"

namespace binodal::detail {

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
    // Where a liquid expands on cooling, the pressure of an isochore only touches that of its saturated liquid.
    const std::optional<Equilibrium> boiling = boiling_state(fluid, a.value, b.value);
    const auto is_same = [&](const Equilibrium& e) {
      return boiling && std::abs(e.T / boiling->T - 1.0) < input_rounding;
    };
    if (boiling && std::none_of(found.begin(), found.end(), is_same)) found.push_back(*boiling);
    return found;
  }
  if (a.variable == Variable::p || a.variable == Variable::rho) return listed(caloric_flash(fluid, a, b));
  if (a.variable == Variable::s) return listed(flash_on_isentrope(fluid, a.value, b));
  if (b.variable == Variable::s) return listed(flash_on_isentrope(fluid, b.value, a));
  refuse_h_with_u();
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
