// The flashes from entropy with enthalpy or energy: a search in pressure along the isentrope.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "binodal/solvers/detail/flash/ladder.hpp"

namespace binodal::detail {
namespace isentropic {

/// If the isentrope does not exist at the estimated pressure, it is looked for at these multiples of that.
inline constexpr std::array<double, 4> other_starts{10.0, 100.0, 3000.0, 0.01};
/// A step keeps at least this share of the pressure, and is then taken in its logarithm, by at most this much.
inline constexpr double least_share = 0.1;
inline constexpr double longest_fall = 10.0;
/// After this many pressures beyond the isentrope's end, Newton's method reaches what is left of it.
inline constexpr int max_misses = 10;
/// The search also ends once the energy is further away than so many times what it could gain up to there.
inline constexpr double reach = 4.0;
/// Likewise between two states, where the isentrope jumps if cv is negative. The slope may peak between them.
inline constexpr double reach_between_states = 100.0;
/// As shares of the energy's scale: the gap that leaves one step to go, and the error that a result may have.
inline constexpr double last_gap = 1e-12;
inline constexpr double accuracy = 1e-10;
inline constexpr double p_rounding = 1e-14;
/// One phase is followed to the next pressure in so many stages, which may be halved so often.
inline constexpr int stages = 2;
inline constexpr int stage_halvings = 5;
/// At this share of the critical density a gas is ideal.
inline constexpr double thin = 1e-6;

/// The last pressures tried on either side of the state.
struct Bracket {
  struct End {
    double p = 1.0;     ///< Pa
    double step = 0.0;  ///< Pa: the length of Newton's step from there, which is infinite where no state was found
  };
  End low, high;

  End& end(bool is_too_high) { return is_too_high ? high : low; }

  /// Whether the isentrope ends or jumps between them, so that bisection would be in vain.
  [[nodiscard]] bool is_out_of_reach() const {
    const double width = std::abs(high.p - low.p) * std::max(high.p / low.p, low.p / high.p);
    const double shorter = std::min(low.step, high.step);
    return shorter > (math::is_finite(low.step + high.step) ? reach_between_states : reach) * width;
  }
};

}  // namespace isentropic

/// Without the allowance of `is_under_dome`: the pressure is not given here, and that share of a cold liquid's density
/// is worth tens of pascals, which may be all of its vapour pressure.
template <class Parts>
bool is_stable_phase(const Parts& fluid, const Equilibrium& e) {
  return e.p > 0.0 && e.T >= fluid.coldest() && fluid.is_phase(e) &&
         (e.T < fluid.curve_floor() || !fluid.at_density(e.T, e.rho).has_two_phases);
}

/// The stable state with the entropy `s` and the `other` value, if Newton's method reaches it from `start`.
template <class Parts>
std::optional<Equilibrium> refine_on_isentrope(const Parts& fluid, const std::optional<Equilibrium>& start, double s,
                                               const Given& other) {
  if (!start || start->has_two_phases) return std::nullopt;
  const std::optional<Equilibrium> e = refine_phase(fluid, *start, other, {Variable::s, s}, Passage::metastable);
  return e && is_stable_phase(fluid, *e) ? e : std::nullopt;
}

/// The state at `p` on the isentrope of `last`. One phase below the curve is followed there, since a search of the
/// whole isobar costs a hundred times as much.
template <class Parts>
std::optional<Equilibrium> follow_isentrope(const Parts& fluid, const Equilibrium& last, double s, double p) {
  const bool is_squeezed = !last.has_two_phases && p > last.p && last.p >= fluid.ends.critical.p;
  if (const auto found = is_squeezed ? std::nullopt : flash_on_isobar(fluid, p, {Variable::s, s})) return found;
  const Saturation<double>& end = fluid.ends.lowest;
  Equilibrium e = last.has_two_phases ? fluid.one_phase(end.T, p < end.p ? end.rho_vapor : end.rho_liquid) : last;
  double stage = 1.0 / isentropic::stages;
  int halvings = 0;
  for (double left = 1.0; left > 0.0;) {
    const Given pressure{Variable::p, p + (left - stage) * (last.p - p)};
    if (const auto next = refine_phase(fluid, e, pressure, {Variable::s, s}, Passage::metastable)) {
      e = *next;
      left -= stage;
    } else {
      if (++halvings > isentropic::stage_halvings) return std::nullopt;
      stage /= 2.0;
    }
  }
  e.p = p;
  return is_stable_phase(fluid, e) ? std::optional(e) : std::nullopt;
}

/// Any state with the entropy `s`.
template <class Parts>
std::optional<Equilibrium> start_on_isentrope(const Parts& fluid, double s) {
  const double R = gas_constant_of(fluid.model);
  const StatePoint<double>& critical = fluid.ends.critical;
  // A gas of this entropy is near the critical temperature at this pressure, and so within the equation's range.
  const Equilibrium gas = fluid.one_phase(critical.T, isentropic::thin * critical.rho);
  const double estimate = std::min(critical.p, gas.p * std::exp((gas.s - s) / R));
  if (!(estimate > 0.0)) return std::nullopt;
  std::optional<Equilibrium> last = caloric_flash(fluid, {Variable::p, estimate}, {Variable::s, s});
  for (const double start : isentropic::other_starts) {
    const double p = start * estimate;
    if (!last) last = flash_on_isobar(fluid, p, {Variable::s, s});
    if (!last) last = refine_on_isentrope(fluid, hot_state(fluid, p), s, {Variable::p, p});
  }
  return last;
}

/// The sure way, which brackets the pressure, from the state `last` on the isentrope.
template <class Parts>
std::optional<Equilibrium> search_isentrope(const Parts& fluid, std::optional<Equilibrium> last, double s,
                                            const Given& energy) {
  const double R = gas_constant_of(fluid.model);
  const auto gap_of = [&](const Equilibrium& e) { return energy.value - partials_of(energy.variable, e).value; };
  const auto step_of = [&](const Equilibrium& e) {
    return gap_of(e) * e.rho * (energy.variable == Variable::h ? 1.0 : e.rho * e.isentropic_slope() / e.p);
  };
  Equilibrium best = *last;
  isentropic::Bracket bracket;
  // An isentrope may pass through the solid and come out as a cold gas, so only its upper end is sure.
  double highest = last->p;
  const auto step_from = [&](double p) -> NewtonStep<> {
    if (p != last->p) {
      const std::optional<Equilibrium> next = follow_isentrope(fluid, *last, s, p);
      if (!next) {
        bracket.end(p > highest) = {p, infinity};
        return {p > highest, not_a_number, bracket.is_out_of_reach()};
      }
      last = next;
      highest = std::max(highest, p);
    }
    const Equilibrium& e = *last;
    const double gap = gap_of(e);
    if (std::abs(gap) < std::abs(gap_of(best))) best = e;
    double step = step_of(e);
    bracket.end(gap < 0.0) = {p, std::abs(step)};
    if (bracket.is_out_of_reach()) return {gap < 0.0, not_a_number, true};
    if (step < (isentropic::least_share - 1.0) * p)
      step = p * std::min(std::exp(std::max(step / p, -isentropic::longest_fall)), isentropic::least_share) - p;
    // Below the curve's end only one phase exists, so a step does not pass that end untried.
    if (const double end = fluid.ends.lowest.p; p > (1.0 + input_rounding) * end) step = std::max(step, end - p);
    return {gap < 0.0, step, std::abs(gap) <= isentropic::last_gap * scale_of(energy.variable, e, R)};
  };
  const std::optional<double> p =
      guarded_newton(step_from, last->p, 0.0, infinity, isentropic::p_rounding, isentropic::max_misses);
  if (p && *p > 0.0) step_from(*p);
  const bool is_met = std::abs(gap_of(best)) <= isentropic::accuracy * scale_of(energy.variable, best, R);
  return is_met ? std::optional(best) : refine_on_isentrope(fluid, last, s, energy);
}

/// The state with the entropy `s` and this enthalpy or `energy`. Both rise with the pressure along an isentrope.
template <class Parts>
std::optional<Equilibrium> flash_on_isentrope(const Parts& fluid, double s, const Given& energy) {
  const std::optional<Equilibrium> start = start_on_isentrope(fluid, s);
  if (!start) return std::nullopt;
  if (const auto found = refine_on_isentrope(fluid, start, s, energy)) return found;
  return search_isentrope(fluid, start, s, energy);
}

}  // namespace binodal::detail
