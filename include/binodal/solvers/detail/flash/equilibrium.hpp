// The equilibrium state of a fluid at given temperature and density or pressure. The flashes iterate on these.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "binodal/solvers/density.hpp"
#include "binodal/solvers/detail/flash/guide.hpp"
#include "binodal/solvers/detail/flash/variables.hpp"
#include "binodal/solvers/phase_boundary.hpp"
#include "binodal/solvers/properties.hpp"

namespace binodal::detail {

namespace fluid_limits {

/// Without a limit of the caller's or the model's, a fluid starts at this share of Tc, below nearly every triple point.
inline constexpr double default_T_min = 0.25;
/// Unless the caller gave it, single phases go on below that, down to this share of it.
inline constexpr double coldest = 0.25;
/// An extrapolated vapour pressure is right within this factor.
inline constexpr double extrapolation = 2.0;
/// Isotherms are looked at for further loops in steps of this ratio, up to this many times Tc.
inline constexpr double survey_ratio = 1.1;
inline constexpr double survey_reach = 100.0;
/// A state is on its phase's branch if that has a density this close at its pressure. Next to the critical point,
/// rounding of the pressure alone moves the density by a tenth of this.
inline constexpr double same_branch = 1e-3;
/// A bracket reaches into the two-phase region by this share of its width, or of the vapour's density if that is less.
inline constexpr double dome_margin = 1e-3;
inline constexpr double vapor_margin = 0.01;
/// A start from the saturation curve may be far from the root, so the iteration gets more steps than from a grid.
inline constexpr int max_density_steps = 12;

}  // namespace fluid_limits

template <EquationOfState Model, IdealGasPart Ideal>
struct FluidParts {
  Model model;
  Ideal ideal_gas;
  LiquidTrace trace;  ///< Questions take copies, so that threads can share it.
  CurveEnds ends;
  std::optional<SaturationCurve> curve;
  FlashGuide guide;                                  ///< Empty without the curve
  bool has_fixed_floor;                              ///< Whether the caller gave the lowest temperature
  double energy_offset = 0.0, entropy_offset = 0.0;  ///< What a reference state adds, in J/mol and J/(mol K)
  double plain_up_to = infinity;  ///< Below this temperature in K, no isotherm has a branch beyond its phases.

  [[gnu::noinline]] FluidParts(const Model& equation, Ideal ideal, std::optional<double> T_min, Preparation preparation)
      : model(equation), ideal_gas(std::move(ideal)), ends(find_ends(T_min)), has_fixed_floor(T_min) {
    if (preparation == Preparation::curve) {
      guide = FlashGuide(curve.emplace(model, ends, trace), gas_constant_of(model),
                         [&](double T, double rho) { return phase_values(model, ideal_gas, T, rho, false); });
    }
    if (!is_densest_liquid(model)) plain_up_to = survey_isotherms();
  }

  /// The lowest temperature in K at which two phases count.
  [[nodiscard]] double curve_floor() const { return ends.lowest.T * (1.0 - input_rounding); }

  /// The lowest at which one does.
  [[nodiscard]] double coldest() const {
    return has_fixed_floor ? curve_floor() : fluid_limits::coldest * ends.lowest.T;
  }

  /// Whether the fluid boils at `p` in Pa, below the critical point.
  [[nodiscard]] bool boils_at(double p) const {
    return p >= ends.lowest.p * (1.0 - input_rounding) && p < ends.critical.p;
  }

  [[nodiscard]] Saturation<double> saturation_at(double T) const {
    return curve && ends.spans_temperature(T) ? curve->at_temperature(T) : solved_saturation(T);
  }

  [[nodiscard, gnu::noinline]] Saturation<double> boiling_point(double p) const {
    if (p >= ends.critical.p && p <= ends.critical.p * (1.0 + input_rounding)) return as_saturation(ends.critical);
    if (!boils_at(p) || math::escapes_comparison(p)) return ends.beyond_pressure(p);
    if (p <= ends.lowest.p) {
      const double T = ends.lowest.T + (p - ends.lowest.p) / phases_of(ends.lowest).curve_slope();
      Saturation<double> state = T >= curve_floor() && T < ends.lowest.T ? solved_saturation(T) : ends.lowest;
      state.p = p;
      return state;
    }
    if (curve) return curve->at_pressure(p);
    LiquidTrace own = trace;
    return saturation_within(model, CurveStep<double>{ends.lowest, as_saturation(ends.critical)}, p, own);
  }

  /// Unchecked: NaN outside the model.
  [[nodiscard, gnu::noinline]] Equilibrium one_phase(double T, double rho) const {
    if (!(rho < model.max_density(T))) rho = not_a_number;
    const PhaseValues<double> e = phase_values(model, ideal_gas, T, rho, true);
    return {T, rho, e.p, e.u + energy_offset, e.s + entropy_offset, e.cv, e.dp_dT, e.dp_drho};
  }

  [[nodiscard]] Coexisting phases_of(const Saturation<double>& state) const {
    return {one_phase(state.T, state.rho_liquid), one_phase(state.T, state.rho_vapor), state.p};
  }

  /// Unchecked, but that below the curve only a stable phase counts.
  [[nodiscard, gnu::noinline]] Equilibrium at_density(double T, double rho) const {
    if (T >= ends.critical.T) return one_phase(T, rho);
    if (T < curve_floor()) {
      const Equilibrium e = one_phase(T, rho);
      return e.is_finite() && is_phase(e) ? e : no_equilibrium;
    }
    const Saturation<double> state = saturation_at(T);
    if (rho > state.rho_liquid || rho < state.rho_vapor) return one_phase(T, rho);
    const Coexisting phases = phases_of(state);
    Equilibrium result = phases.at_quality(std::clamp(phases.quality_of({Variable::rho, rho}), 0.0, 1.0));
    result.rho = rho;
    return result;
  }

  /// The density of one phase at `p` > 0; `side` settles which, should `p` be within rounding of the vapour pressure.
  [[nodiscard, gnu::noinline]] double density_at(double T, double p, Phase side = Phase::stable) const {
    if (T < curve_floor()) return cold_density(T, p);
    const auto isotherm = isotherm_of(model, T);
    const double unit = isotherm.density_unit();
    const double P = p / isotherm.pressure_unit();
    const double critical_x = ends.critical.rho / unit;
    RootSearch<double> search{std::min({P, 2.0 * critical_x, 0.5 + 0.5 * critical_x}), 0.0, densest, 0.0, 0.0};
    if (T < ends.critical.T) {
      const Saturation<double> state = saturation_at(T);
      const double margin = fluid_limits::dome_margin * (state.rho_liquid - state.rho_vapor);
      if (side == Phase::stable && !has_second_liquid_or(model, false))
        side = p >= state.p ? Phase::liquid : Phase::vapor;
      if (side == Phase::liquid) {
        search.x = state.rho_liquid / unit;
        search.low = search.x - margin / unit;
      } else {
        search.high = (state.rho_vapor + std::min(margin, fluid_limits::vapor_margin * state.rho_vapor)) / unit;
        const double share = std::min(p / state.p, 1.0);
        search.x = std::min(search.high, P + (state.rho_vapor / unit - P / share) * share * share);
      }
    } else {
      side = Phase::stable;
    }
    if (T < plain_up_to) {
      const auto root =
          inlined<double>([&] { return refine_density(isotherm, search, P, true, fluid_limits::max_density_steps); });
      if (root.found && !root.doubtful) return root.x * unit;
    }
    LiquidTrace own = trace;
    return find_density(model, T, p, side, own);
  }

  /// Whether a state outside the two-phase region is on the branch of its stable phase.
  [[nodiscard]] bool is_phase(const Equilibrium& e) const {
    if (e.has_two_phases || (e.T < plain_up_to && e.T >= curve_floor())) return true;
    if (!(e.p > 0.0 && e.dp_drho * e.rho > -fluid_limits::same_branch * e.p)) return false;
    const Phase side = e.rho > ends.critical.rho ? Phase::liquid : Phase::vapor;
    const std::optional<double> rho = if_exists([&] { return density_at(e.T, e.p, side); });
    return rho && std::abs(*rho / e.rho - 1.0) < fluid_limits::same_branch;
  }

 private:
  /// Far below its range an equation may lose its liquid, and would then call a supersaturated vapour stable. So the
  /// vapour pressure is also extrapolated, with a constant latent heat.
  [[nodiscard, gnu::noinline]] double cold_density(double T, double p) const {
    LiquidTrace own = trace;
    const double rho = find_density(model, T, p, Phase::stable, own);
    const Saturation<double>& end = ends.lowest;
    const double steepness = phases_of(end).curve_slope() * end.T / end.p;
    if (rho < ends.critical.rho && p > fluid_limits::extrapolation * end.p * std::exp(steepness * (1.0 - end.T / T)))
      fail(ErrorCode::no_such_state, {"the equation has no liquid at T = ", T, " K and p = ", p, " Pa"});
    return rho;
  }

  [[nodiscard, gnu::noinline]] Saturation<double> solved_saturation(double T) const {
    if (T >= ends.critical.T && T <= ends.critical.T * (1.0 + input_rounding)) return as_saturation(ends.critical);
    if (!(T >= curve_floor() && T < ends.critical.T) || math::escapes_comparison(T)) return ends.beyond_temperature(T);
    LiquidTrace own = trace;
    if (T > ends.lowest.T) return find_saturation(model, T, own);
    // The equation's curve mostly goes on below the fluid's.
    const auto state =
        T == ends.lowest.T ? std::nullopt : unless_refused([&] { return find_saturation(model, T, own); });
    return state.value_or(Saturation<double>{T, ends.lowest.p, ends.lowest.rho_liquid, ends.lowest.rho_vapor});
  }

  [[nodiscard]] CurveEnds find_ends(std::optional<double> T_min) {
    if (T_min) return find_curve_ends(model, *T_min, false, trace);
    const double Tc = critical_of<double>(model, trace).T;
    const double stated = valid_range(model).T_min;
    return find_curve_ends(model, stated > 0.0 && stated < Tc ? stated : fluid_limits::default_T_min * Tc, true, trace);
  }

  /// The temperature in K below which all isotherms are plain, or zero.
  [[nodiscard]] double survey_isotherms() const {
    if (has_second_liquid_or(model, false)) return 0.0;
    double T = ends.lowest.T;
    for (; T < fluid_limits::survey_reach * ends.critical.T; T *= fluid_limits::survey_ratio) {
      const auto grid = unless_refused([&] { return grid_of(isotherm_of(model, T)); });
      if (!grid || !grid->is_plain || grid->liquid_start == static_cast<int>(grid_cells)) break;
    }
    // A loop may have opened anywhere in the last step.
    return T == ends.lowest.T ? 0.0 : T / fluid_limits::survey_ratio;
  }
};

}  // namespace binodal::detail
