// Newton's method in temperature and density at once, for one phase with any two given values.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

#include "binodal/solvers/detail/equilibrium.hpp"

namespace binodal::detail {
namespace state_newton {

/// Enough to halve the density of a gas all the way to a vacuum pump's.
inline constexpr int max_steps = 60;
/// The longest relative step, and the one whose square is below rounding.
inline constexpr double longest_step = 0.5;
inline constexpr double last_step = 1e-8;
/// Where the two values hardly settle the state, the steps stay longer than that. Then a gap this small, as a share of
/// their scales, ends the search once it no longer shrinks.
inline constexpr double last_gap = 1e-12;

}  // namespace state_newton

/// Which states an iteration may pass through.
enum class Passage : std::uint8_t { any, metastable };

/// From the single phase `e` to the values `a` and `b`. It may end on any branch, so the caller checks the result.
template <class Parts>
std::optional<Equilibrium> refine_phase(const Parts& fluid, Equilibrium e, const Given& a, const Given& b,
                                        Passage passage) {
  const auto gap_to = [&](const Given& given) {
    return std::abs(given.value - partials_of(given.variable, e).value) /
           scale_of(given.variable, e, gas_constant_of(fluid.model));
  };
  double last_gap = infinity;
  double size = infinity;
  for (int count = 0; count < state_newton::max_steps; ++count) {
    if (passage == Passage::metastable && !(e.cv > 0.0 && e.dp_drho > 0.0)) break;
    if (size <= state_newton::last_step) return e;
    const double gap = gap_to(a) + gap_to(b);
    if (gap < state_newton::last_gap && gap >= 0.5 * last_gap) return e;
    last_gap = gap;
    const auto [T_step, rho_step] = newton_step(e, a, b);
    size = std::max(std::abs(T_step), std::abs(rho_step));
    if (!math::is_finite(size)) break;
    const double damping = std::min(1.0, state_newton::longest_step / size);
    e = fluid.one_phase(e.T * (1.0 + damping * T_step), e.rho * (1.0 + damping * rho_step));
  }
  return std::nullopt;
}

}  // namespace binodal::detail
