// Newton's method in temperature and density at once, for one phase with any two given values.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

#include "binodal/solvers/detail/flash/equilibrium.hpp"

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
enum class Passage : std::uint8_t { any, positive_cv, metastable };

inline bool allows(Passage passage, const Equilibrium& e) {
  if (passage == Passage::any) return true;
  return e.cv > 0.0 && (passage == Passage::positive_cv || e.dp_drho > 0.0);
}

struct NewtonRules {
  Passage passage;
  int max_steps = state_newton::max_steps;
  double longest_step = state_newton::longest_step;
};

/// A state, and the relative changes that take it to the root within rounding.
struct LastStep {
  Equilibrium from;
  double T_step, rho_step;
};

/// From the single phase `e` towards the values `a` and `b`, with the gas constant `R`. The flashes evaluate the end of
/// the last step, and the tables extrapolate to it. It may be on any branch, so the caller checks the result.
template <class Parts>
std::optional<LastStep> approach_phase(const Parts& fluid, double R, Equilibrium e, const Given& a, const Given& b,
                                       const NewtonRules& rules) {
  const auto gap_to = [&](const Given& given) {
    return std::abs(given.value - partials_of(given.variable, e).value) / scale_of(given.variable, e, R);
  };
  double last_gap = infinity;
  for (int count = 0; count < rules.max_steps && allows(rules.passage, e); ++count) {
    const double gap = gap_to(a) + gap_to(b);
    if (gap < state_newton::last_gap && gap >= 0.5 * last_gap) return LastStep{e, 0.0, 0.0};
    last_gap = gap;
    const auto [T_step, rho_step] = newton_step(e, a, b);
    const double size = std::max(std::abs(T_step), std::abs(rho_step));
    if (!math::is_finite(size)) break;
    if (size <= state_newton::last_step) return LastStep{e, T_step, rho_step};
    const double damping = std::min(1.0, rules.longest_step / size);
    e = fluid.one_phase(e.T * (1.0 + damping * T_step), e.rho * (1.0 + damping * rho_step));
  }
  return std::nullopt;
}

/// The same, to the end of the last step.
template <class Parts>
std::optional<Equilibrium> refine_phase(const Parts& fluid, const Equilibrium& start, const Given& a, const Given& b,
                                        Passage passage) {
  const std::optional<LastStep> last = approach_phase(fluid, gas_constant_of(fluid.model), start, a, b, {passage});
  if (!last) return std::nullopt;
  const Equilibrium e = fluid.one_phase(last->from.T * (1.0 + last->T_step), last->from.rho * (1.0 + last->rho_step));
  return allows(passage, e) ? std::optional(e) : std::nullopt;
}

}  // namespace binodal::detail
