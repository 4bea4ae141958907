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

}  // namespace binodal::detail
