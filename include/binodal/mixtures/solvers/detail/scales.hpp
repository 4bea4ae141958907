// The rough critical points of the components, which set the bounds of every search.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "binodal/core/error.hpp"
#include "binodal/mixtures/solvers/detail/density_roots.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal::detail::mix {

struct Scales {
  Vector Tc;  ///< Within 2%; zero for a component without a liquid
  double lowest_Tc = infinity, highest_Tc = 0.0, lowest_pc = infinity, highest_pc = 0.0;
};

/// The point of least slope among a few on the isotherm.
inline PressurePoint flattest_point(Evaluator& model, double T, const Vector& x) {
  const double limit = model.set(T, x);
  PressurePoint flattest{1.0, 0.0, infinity, 0.0};
  for (const double share : {0.25, 0.18, 0.13, 0.09, 0.06, 0.035, 0.32, 0.4}) {
    const PressurePoint at = pressure_at(model, share * limit);
    if (!(at.slope > 0.0)) return at;
    if (at.slope / at.rho < flattest.slope / flattest.rho) flattest = at;
  }
  return flattest;
}

/// Some attractions return at thousands of times Tc, so each search starts cold and stops at the first isotherm without
/// a loop.
inline Scales scales_of(Evaluator& model) {
  Scales scales{Vector(model.size(), 0.0)};
  for (std::size_t i = 0; i < model.size(); ++i) {
    Vector x(model.size(), 1e-12);
    x[i] = 1.0;
    const auto has_loop = [&](double T) { return !(flattest_point(model, T, x).slope > 0.0); };
    double low = 300.0;
    while (low > 1e-5 && !has_loop(low)) low *= 0.5;
    // In reduced units, 300 is far into that return.
    if (low == 300.0 && has_loop(1e7)) {
      for (low = 1e-3; low < 300.0 && has_loop(2.0 * low);) low *= 2.0;
    }
    while (low < 1e7 && has_loop(2.0 * low)) low *= 2.0;
    if (low <= 1e-5 || low >= 1e7) continue;
    for (double ratio = std::sqrt(2.0); ratio > 1.01; ratio = std::sqrt(ratio))
      low *= has_loop(ratio * low) ? ratio : 1.0;
    const double Tc = scales.Tc[i] = 1.012 * low;
    const double pc = flattest_point(model, Tc, x).P * model.R * Tc;
    scales = {scales.Tc, std::min(scales.lowest_Tc, Tc), std::max(scales.highest_Tc, Tc),
              pc > 0.0 ? std::min(scales.lowest_pc, pc) : scales.lowest_pc, std::max(scales.highest_pc, pc)};
  }
  if (!(scales.highest_pc > 0.0))
    fail(ErrorCode::no_such_state,
         {"no component of the mixture has a critical point, so there is nothing to scale a search by"});
  return scales;
}

/// With the defaults in place of zeros, but for `p_min`.
inline mixture::Bounds completed(mixture::Bounds bounds, const Scales& scales) {
  for (const double bound : {bounds.T_min, bounds.T_max, bounds.p_min, bounds.p_max})
    require_non_negative("a bound of the search", bound);
  if (bounds.T_min == 0.0)
    bounds.T_min = 0.35 * std::min(scales.lowest_Tc, bounds.T_max > 0.0 ? bounds.T_max : infinity);
  if (bounds.T_max == 0.0) bounds.T_max = 2.0 * std::max(scales.highest_Tc, bounds.T_min);
  if (bounds.p_max == 0.0)
    bounds.p_max = std::max({50.0 * scales.highest_pc, std::min(1e8, 1e3 * scales.highest_pc), 10.0 * bounds.p_min});
  if (bounds.T_min >= bounds.T_max || bounds.p_min >= bounds.p_max)
    fail(ErrorCode::invalid_input, {"the bounds of the search leave no range"});
  return bounds;
}

}  // namespace binodal::detail::mix
