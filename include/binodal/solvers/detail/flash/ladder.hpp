// The ladder of the flashes from pressure or density with a caloric property. Each rung is slower and surer than the
// last.
#pragma once

#include <optional>

#include "binodal/solvers/detail/flash/isobar.hpp"
#include "binodal/solvers/detail/flash/isochore.hpp"
#include "binodal/solvers/detail/flash/quick_flash.hpp"
#include "binodal/solvers/detail/flash/state_scan.hpp"

namespace binodal::detail {

/// Newton's method from the guide's start, for (p, h) and (rho, u) of a prepared fluid.
template <class Parts>
std::optional<Equilibrium> guided_flash(const Parts& fluid, const Given& fixed, const Given& caloric) {
  if (fluid.guide.empty()) return std::nullopt;
  if (fixed.variable == Variable::p && caloric.variable == Variable::h)
    return quick_flash_on_isobar(fluid, fixed.value, caloric.value);
  if (fixed.variable == Variable::rho && caloric.variable == Variable::u)
    return quick_flash_on_isochore(fluid, fixed.value, caloric.value);
  return std::nullopt;
}

/// A guarded search in temperature. It keeps to the temperatures of the coexistence curve and above, but for a thin
/// gas.
template <class Parts>
std::optional<Equilibrium> searched_flash(const Parts& fluid, const Given& fixed, const Given& caloric) {
  return fixed.variable == Variable::p ? flash_on_isobar(fluid, fixed.value, caloric)
                                       : flash_on_isochore(fluid, fixed.value, caloric);
}

/// A scan of all temperatures. Where a fitted equation has several states, far outside its range, it gives the warmest
/// below the curve.
template <class Parts>
std::optional<Equilibrium> scanned_flash(const Parts& fluid, const Given& fixed, const Given& caloric) {
  States found;
  const auto scan_between = [&](double low, double high) {
    if (fixed.variable == Variable::p) return scan_isobar(fluid, fixed.value, caloric, low, high, found);
    scan_isochore(fluid, fixed.value, caloric, low, high, found);
  };
  if (!fluid.has_fixed_floor) scan_between(fluid.coldest(), fluid.curve_floor());
  if (!found.empty()) return found.back();
  scan_between(fluid.curve_floor(), scan::hottest * fluid.ends.critical.T);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

/// The one state at this pressure or density with this `caloric` property. Its derivatives are not to be used.
template <class Parts>
std::optional<Equilibrium> caloric_flash(const Parts& fluid, const Given& fixed, const Given& caloric) {
  if (const auto found = guided_flash(fluid, fixed, caloric)) return found;
  if (const auto found = searched_flash(fluid, fixed, caloric)) return found;
  return scanned_flash(fluid, fixed, caloric);
}

}  // namespace binodal::detail
