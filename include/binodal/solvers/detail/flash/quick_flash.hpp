// The quick way to the flashes from (p, h) and (rho, u) of a prepared fluid: Newton's method from the guide's start.
// Its steps are written once for numbers and for lanes. Any doubt goes to the next rung of ladder.hpp.
#pragma once

#include <optional>

#include "binodal/solvers/detail/flash/equilibrium.hpp"

namespace binodal::detail {

namespace quick_flash {

inline constexpr int max_steps = 12;
/// The square of this relative step is below rounding, so it is taken without a further evaluation.
inline constexpr double last_step = 2e-8;
/// The most that T may grow by in a step, and the density.
inline constexpr double longest_step = 1.0;
inline constexpr double longest_compression = 0.3;
/// A state closer than this to the edge of the dome, in density, or to the critical point, in T, is in doubt.
inline constexpr double dome_margin = 1e-9;
inline constexpr double critical_margin = 1e-4;

}  // namespace quick_flash

/// Where a step leads. Its `p`, `u` and `s` are right there once it `is_last`.
template <class Number>
struct FlashStep {
  Number T, rho, p, u, s;
  MaskOf<Number> is_last, is_sound;
};

/// A relative `step` that cannot reach zero, and is exact for an ideal gas.
template <class Number>
BINODAL_INLINE Number grown(const Number& x, const Number& step) {
  return x * (1.0 + math::max(step, Number(0.0))) / (1.0 - math::min(step, Number(0.0)));
}

template <class Number>
BINODAL_INLINE FlashStep<Number> step_on_isobar(const PhaseValues<Number>& e, const Number& T, const Number& rho,
                                                const Number& p, const Number& h) {
  const Number v = 1.0 / rho;
  const Number p_gap = p - e.p;
  const Number h_gap = h - (e.u + e.p * v);
  const Number p_T = T * e.dp_dT;
  const Number p_rho = rho * e.dp_drho;
  const Number h_T = T * e.cv + p_T * v;
  const Number h_rho = e.dp_drho - p_T * v;
  const Number inverse = 1.0 / (p_T * h_rho - p_rho * h_T);
  const Number T_step = (p_gap * h_rho - p_rho * h_gap) * inverse;
  const Number rho_step = (p_T * h_gap - p_gap * h_T) * inverse;
  const Number size = math::max(math::abs(T_step), math::abs(rho_step));
  const Number damping =
      1.0 / math::max(Number(1.0), math::max(Number(T_step * (1.0 / quick_flash::longest_step)),
                                             Number(rho_step * (1.0 / quick_flash::longest_compression))));
  const Number next = grown(rho, Number(damping * rho_step));
  return {grown(T, Number(damping * T_step)),
          next,
          p,
          h - p / next,
          e.s + e.cv * T_step - e.dp_dT * v * rho_step,
          size < quick_flash::last_step,
          e.cv > 0.0 && e.dp_drho > 0.0 && size < infinity};
}

template <class Number>
BINODAL_INLINE FlashStep<Number> step_on_isochore(const PhaseValues<Number>& e, const Number& T, const Number& rho,
                                                  const Number& u) {
  const Number step = (u - e.u) / (e.cv * T);
  return {grown(T, math::min(step, Number(quick_flash::longest_step))),
          rho,
          e.p + e.dp_dT * T * step,
          u,
          e.s + e.cv * step,
          math::abs(step) < quick_flash::last_step,
          e.cv > 0.0 && math::abs(step) < infinity};
}

/// The step in T of two phases at `rho` towards the energy `u`. It leaves the pressure to the curve.
template <class Number>
BINODAL_INLINE FlashStep<Number> step_in_dome(const PhaseValues<Number>& liquid, const PhaseValues<Number>& vapor,
                                              const Saturation<Number>& at, const Number& rho, const Number& u) {
  const Number v_liquid = 1.0 / at.rho_liquid;
  const Number v_vapor = 1.0 / at.rho_vapor;
  const Number per_volume = 1.0 / (v_vapor - v_liquid);
  const Number quality = (1.0 / rho - v_liquid) * per_volume;
  const Number slope = ((vapor.u - liquid.u) * per_volume + at.p) / at.T;
  const auto capacity = [&](const PhaseValues<Number>& phase, const Number& v) {
    const Number excess = (slope - phase.dp_dT) * v;
    return phase.cv + at.T * excess * excess / phase.dp_drho;
  };
  const auto mean = [&](const Number& low, const Number& high) { return low + quality * (high - low); };
  const Number cv = mean(capacity(liquid, v_liquid), capacity(vapor, v_vapor));
  const Number step = (u - mean(liquid.u, vapor.u)) / (cv * at.T);
  // The energy of two phases curves some twenty times as much as that of one.
  return {at.T * (1.0 + step),
          rho,
          at.p,
          u,
          mean(liquid.s, vapor.s) + cv * step,
          math::abs(step) < 0.25 * quick_flash::last_step,
          cv > 0.0 && math::abs(step) < 0.1};
}

/// Whether a phase at `T` in K and `rho` in mol/m3 is stable beyond doubt.
template <class Parts>
BINODAL_INLINE bool is_surely_stable(const Parts& fluid, double T, double rho) {
  if (!(T >= fluid.ends.lowest.T && T < fluid.plain_up_to && rho < fluid.model.max_density(T))) return false;
  if (fluid.guide.is_clear_of_dome(T, rho))
    return std::abs(T - fluid.ends.critical.T) > quick_flash::critical_margin * T;
  const Saturation<double> dome = fluid.saturation_at(T);
  return T < (1.0 - quick_flash::critical_margin) * fluid.ends.critical.T &&
         (rho > dome.rho_liquid * (1.0 + quick_flash::dome_margin) ||
          rho < dome.rho_vapor * (1.0 - quick_flash::dome_margin));
}

/// Whether two phases at `T` in K are well within the curve.
template <class Parts>
BINODAL_INLINE bool is_well_on_curve(const Parts& fluid, double T) {
  return T >= fluid.ends.lowest.T && T < (1.0 - quick_flash::critical_margin) * fluid.ends.critical.T;
}

/// NaN unless it is between 0 and 1 beyond doubt.
inline double sure_quality(const Saturation<double>& at, double rho) {
  const bool is_inside =
      rho < at.rho_liquid * (1.0 - quick_flash::dome_margin) && rho > at.rho_vapor * (1.0 + quick_flash::dome_margin);
  return is_inside ? (at.rho_liquid - rho) * at.rho_vapor / ((at.rho_liquid - at.rho_vapor) * rho) : not_a_number;
}

template <class Parts>
std::optional<Equilibrium> quick_one_phase(const Parts& fluid, bool is_isobar, FlashStart at, double fixed,
                                           double energy) {
  bool is_near = false;
  for (int count = 0; count < quick_flash::max_steps; ++count) {
    const PhaseValues<double> e = phase_values(fluid.model, fluid.ideal_gas, at.T, at.rho, is_near);
    const FlashStep<double> step =
        is_isobar ? step_on_isobar(e, at.T, at.rho, fixed, energy) : step_on_isochore(e, at.T, at.rho, energy);
    if (!step.is_sound) break;
    if (step.is_last && is_near) {
      if (!is_surely_stable(fluid, step.T, step.rho)) break;
      return Equilibrium{step.T, step.rho, step.p,   step.u + fluid.energy_offset, step.s + fluid.entropy_offset,
                         e.cv,   e.dp_dT,  e.dp_drho};
    }
    // The entropy takes logarithms, so it is left out while the next step cannot be the last.
    is_near = std::abs(step.T - at.T) < 2e-3 * at.T && std::abs(step.rho - at.rho) < 2e-3 * at.rho;
    at = {step.T, step.rho, false};
  }
  return std::nullopt;
}

/// The derivatives of its result are those of a state within 1e-7 of it, or NaN for two phases.
template <class Parts>
std::optional<Equilibrium> quick_flash_on_isochore(const Parts& fluid, double rho, double u) {
  u -= fluid.energy_offset;
  const FlashStart start = fluid.guide.on_isochore(rho, u);
  if (!start.has_two_phases) return quick_one_phase(fluid, false, start, rho, u);
  double T = start.T;
  for (int count = 0; count < quick_flash::max_steps && is_well_on_curve(fluid, T); ++count) {
    const Saturation<double> at = fluid.saturation_at(T);
    const FlashStep<double> step =
        step_in_dome(phase_values(fluid.model, fluid.ideal_gas, T, at.rho_liquid, count > 0),
                     phase_values(fluid.model, fluid.ideal_gas, T, at.rho_vapor, count > 0), at, rho, u);
    T = step.T;
    if (!step.is_sound || !is_well_on_curve(fluid, T)) break;
    if (!step.is_last || count == 0) continue;
    const Saturation<double> end = fluid.saturation_at(T);
    const double quality = sure_quality(end, rho);
    if (math::is_nan(quality)) break;
    return Equilibrium{
        T,   rho,  end.p,  u + fluid.energy_offset, step.s + fluid.entropy_offset, not_a_number, not_a_number,
        0.0, true, quality};
  }
  return std::nullopt;
}

template <class Parts>
std::optional<Equilibrium> quick_flash_on_isobar(const Parts& fluid, double p, double h) {
  const bool boils = p > fluid.ends.lowest.p && p < fluid.ends.critical.p;
  const Saturation<double> dome = boils ? fluid.boiling_point(p) : Saturation<double>{};
  const FlashStart start = fluid.guide.on_isobar(p, h - fluid.energy_offset, boils ? &dome : nullptr);
  if (!start.has_two_phases) return quick_one_phase(fluid, true, start, p, h - fluid.energy_offset);
  const Coexisting phases = fluid.phases_of(dome);
  const double quality = phases.quality_of({Variable::h, h});
  return quality >= 0.0 && quality <= 1.0 ? std::optional(phases.at_quality(quality)) : std::nullopt;
}

}  // namespace binodal::detail
