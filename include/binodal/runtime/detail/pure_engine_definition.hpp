// The definitions for pure_engine.hpp.
#pragma once

#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/batch/density.hpp"
#include "binodal/batch/derivatives.hpp"
#include "binodal/batch/pressure.hpp"
#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"
#include "binodal/solvers/detail/flash/between_lines.hpp"
#include "binodal/solvers/detail/flash/describer.hpp"
#include "binodal/solvers/detail/flash/equilibrium.hpp"
#include "binodal/solvers/pressure.hpp"

namespace binodal::detail {

inline Preparation preparation_for(const FlashOptions& options) {
  return options.expected_count == 0 || options.expected_count > many_states ? Preparation::curve : Preparation::none;
}

/// What a fluid lacks gets a stand-in, which no answer shows, since the keys that depend on it are refused.
inline DynamicModel with_ideal_gas_or_stand_in(const PureChoice& choice) {
  const double known = choice.identity.molar_masses.front();
  const double molar_mass = known > 0.0 ? known : 1.0;
  if (choice.equation.has_ideal_gas()) return choice.equation.with_molar_mass(molar_mass);
  return choice.equation.with_ideal_gas(choice.ideal_gas.value_or(IdealGas::constant(stand_in_cp_over_R)), molar_mass);
}

inline ReducedResiduals reduced_residuals(double a, double a_T, double a_T_T) { return {a, -a_T, -2.0 * a_T - a_T_T}; }

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME PureEngine::PureEngine(PureChoice chosen)
    : Engine(chosen.identity), choice(std::move(chosen)), caloric_(with_ideal_gas_or_stand_in(choice)) {
  if (choice.reference_state) offsets_ = flashes(Preparation::none).offsets();
}

BINODAL_RUNTIME const StatePoint<double>* PureEngine::find_critical() const {
  return critical_.find([&] { return critical_point(equation()); });
}

BINODAL_RUNTIME const StatePoint<double>& PureEngine::critical() const {
  const StatePoint<double>* point = find_critical();
  if (point == nullptr) throw Error(critical_.error());
  return *point;
}

BINODAL_RUNTIME bool PureEngine::has_one_phase() const {
  return find_critical() == nullptr &&
         (critical_.error().code() != ErrorCode::no_convergence || equation().min_density() > 0.0);
}

BINODAL_RUNTIME double PureEngine::lowest_temperature() const {
  constexpr double highest_start = 0.9;  // Of Tc
  constexpr double usual_start = 0.5;
  const double Tc = critical().T;
  const double stated = identity.range.T_min;
  const double wanted = stated > 0.0 && stated < highest_start * Tc ? stated : usual_start * Tc;
  const auto state = if_exists([&] { return saturation(equation(), wanted); });
  return state && vapor_pressure_slope(equation(), *state) > 0.0 ? wanted : lowest_saturation(equation()).T;
}

BINODAL_RUNTIME const SaturationCurve* PureEngine::find_curve() const {
  return curve_.find([&] { return SaturationCurve(equation(), lowest_temperature()); });
}

BINODAL_RUNTIME const Flashes& PureEngine::flashes(Preparation preparation) const {
  const std::unique_ptr<const Flashes>* found = find_flashes(preparation);
  if (found == nullptr) throw Error((preparation == Preparation::curve ? prepared_ : unprepared_).error());
  return **found;
}

BINODAL_RUNTIME const std::unique_ptr<const Flashes>* PureEngine::find_flashes(Preparation preparation) const {
  return (preparation == Preparation::curve ? prepared_ : unprepared_).find([&] {
    const FlashPlan plan{caloric_.molar_mass(), preparation, choice.reference_state};
    if (has_one_phase()) return one_phase_flashes_of(caloric_, plan);
    return choice.reference != nullptr ? flashes_of(*choice.reference, plan) : flashes_of(caloric_, plan);
  });
}

BINODAL_RUNTIME void PureEngine::require_ideal_gas() const {
  if (!has_ideal_gas())
    refuse({"this needs an ideal-gas heat capacity, so name a built-in `fluid`, or give `cp` and `molar_mass`"});
}

BINODAL_RUNTIME void PureEngine::require_molar_mass() const {
  if (!(molar_mass > 0.0)) refuse({"this needs the molar mass, so name a built-in `fluid`, or give `molar_mass`"});
}

BINODAL_RUNTIME void PureEngine::require_flash(Variable first, Variable second, const FlashOptions& options) const {
  const bool is_per_mass = options.basis == Basis::mass &&
                           (first == Variable::rho || second == Variable::rho || is_energy(first) || is_energy(second));
  if (is_energy(first) || is_energy(second)) require_ideal_gas();
  if (is_per_mass) require_molar_mass();
  if (is_thermal(first, second)) {
    // A model whose critical point was missed may still have two phases at a density.
    if (second == Variable::rho && !has_one_phase()) static_cast<void>(critical());
    return;
  }
  if (options.phase != Phase::stable)
    refuse({"a branch is asked for at T with p or the density; give a region to pick one of several states"});
  if (second == Variable::quality) static_cast<void>(critical());
  static_cast<void>(flashes(preparation_for(options)));
}

BINODAL_RUNTIME StateRecord PureEngine::single_phase(const StatePoint<double>& point,
                                                     const FlashOptions& options) const {
  StateRecord record{.T = point.T, .p = point.p, .rho = point.rho, .molar_mass = molar_mass, .basis = options.basis};
  if (const StatePoint<double>* top = find_critical()) {
    record.region = region_of(point, *top);
    record.molar_quality = point.rho > top->rho ? 0.0 : 1.0;
    record.mass_quality = record.molar_quality;
  }
  return record;
}

BINODAL_RUNTIME StateRecord PureEngine::record_of(const State& state, const FlashOptions& options) const {
  StateRecord record = single_phase({state.T, state.molar_density, state.p}, options);
  record.energies = {state.molar_internal_energy, state.molar_enthalpy, state.molar_entropy};
  if (!record.region) return record;
  record.region = state.region;
  record.molar_quality = state.quality;
  record.mass_quality = state.quality;
  record.is_split = state.quality > 0.0 && state.quality < 1.0;
  record.is_prepared = preparation_for(options) == Preparation::curve;
  return record;
}

BINODAL_RUNTIME StateRecord PureEngine::at_pressure(double T, double p, const FlashOptions& options) const {
  if (is_blend() && options.phase == Phase::stable)
    return record_of(flashes(Preparation::none).flash({Variable::T, T}, {Variable::p, p}, Basis::molar, std::nullopt),
                     options);
  return single_phase({T, density(equation(), T, p, options.phase), p}, options);
}

BINODAL_RUNTIME std::optional<Saturation<double>> PureEngine::coexistence_at(double T,
                                                                             const FlashOptions& options) const {
  if (is_blend()) return std::nullopt;
  const SaturationCurve* curve = preparation_for(options) == Preparation::curve ? find_curve() : nullptr;
  if (curve != nullptr && T >= curve->lowest().T) return curve->at_temperature(T);
  return if_exists([&] { return saturation(equation(), T); });
}

BINODAL_RUNTIME void PureEngine::require_branch(const StatePoint<double>& point, Phase phase) const {
  const auto rho = if_exists([&] { return density(equation(), point.T, point.p, phase); });
  if (rho && std::abs(*rho / point.rho - 1.0) < fluid_limits::same_branch) return;
  fail(ErrorCode::no_such_state, {"no ", name_of(phase), " phase has T = ", point.T, " K and the density ", point.rho,
                                  " mol/m3; `isotherm_at` gives the equation's own pressure there"});
}

BINODAL_RUNTIME bool PureEngine::is_beyond_phases(const StatePoint<double>& point, const FlashOptions& options) const {
  if (equation().densest_branch_is_liquid() || find_critical() == nullptr || !(point.rho > critical().rho))
    return false;
  const std::unique_ptr<const Flashes>* found = find_flashes(preparation_for(options));
  return found != nullptr && (*found)->is_beyond_phases(point);
}

/// `point.p` is the equation's own pressure, or NaN if that is not known yet.
BINODAL_RUNTIME StateRecord PureEngine::at_density(StatePoint<double> point, const FlashOptions& options) const {
  require_positive("the temperature", point.T, "K");
  const StatePoint<double>* top = find_critical();
  const bool may_split = top != nullptr && point.T < top->T && point.rho > 0.0;
  const bool is_stable = options.phase == Phase::stable;
  if (may_split && is_stable && is_blend())
    return record_of(flashes(Preparation::none)
                         .flash({Variable::T, point.T}, {Variable::rho, point.rho}, Basis::molar, std::nullopt),
                     options);
  const std::optional<Saturation<double>> dome =
      may_split && is_stable ? coexistence_at(point.T, options) : std::nullopt;
  if (dome && point.rho > dome->rho_vapor && point.rho < dome->rho_liquid) {
    const double quality = quality_between(dome->rho_liquid, dome->rho_vapor, point.rho);
    return {.T = point.T,
            .p = dome->p,
            .rho = point.rho,
            .molar_mass = molar_mass,
            .region = Region::two_phase,
            .molar_quality = quality,
            .mass_quality = quality,
            .basis = options.basis,
            .is_split = true,
            .rho_liquid = dome->rho_liquid,
            .rho_vapor = dome->rho_vapor};
  }
  if (math::is_nan(point.p)) point.p = pressure(equation(), point.T, point.rho);
  if ((may_split && !dome) || is_beyond_phases(point, options)) require_branch(point, options.phase);
  return single_phase(point, options);
}

BINODAL_RUNTIME StateRecord PureEngine::flash(const Given& first, const Given& second,
                                              const FlashOptions& options) const {
  if (!is_thermal(first.variable, second.variable))
    return record_of(flashes(preparation_for(options)).flash(first, second, options.basis, options.region), options);
  const double mass = options.basis == Basis::mass ? molar_mass : 1.0;
  StateRecord record = second.variable == Variable::p
                           ? at_pressure(first.value, second.value, options)
                           : at_density({first.value, second.value / mass, not_a_number}, options);
  if (options.region && record.region != options.region) {
    fail(ErrorCode::no_such_state, {"the state at T = ", record.T, " K and p = ", record.p, " Pa is not in the region ",
                                    name_of(*options.region), "; a metastable state is asked for by its phase"});
  }
  return record;
}

BINODAL_RUNTIME std::vector<StateRecord> PureEngine::all_states(const Given& first, const Given& second,
                                                                const FlashOptions& options) const {
  if (is_thermal(first.variable, second.variable)) return {flash(first, second, options)};
  std::vector<StateRecord> records;
  for (const State& state : flashes(preparation_for(options)).all_states(first, second, options.basis))
    records.push_back(record_of(state, options));
  return records;
}

BINODAL_RUNTIME std::vector<StateRecord> PureEngine::thermal_on_lanes(const FlashBlock& block,
                                                                      const FlashOptions& options) const {
  const bool is_by_pressure = block.second_variable == Variable::p;
  const std::size_t count = block.first.size();
  std::vector<double> p(block.second.begin(), block.second.end());
  std::vector<double> rho = p;
  if (is_by_pressure) {
    batch::density(equation(), block.first, p, rho, options.phase);
  } else {
    for (double& value : rho) value /= options.basis == Basis::mass ? molar_mass : 1.0;
    batch::pressure(equation(), block.first, rho, p);
  }
  std::vector<double> a(count, not_a_number);
  std::vector<double> a_T = a;
  std::vector<double> a_T_T = a;
  if (block.wants_residuals)
    batch::residual_derivatives(equation(), block.first, rho, {.a = a, .a_T = a_T, .a_T_T = a_T_T});

  std::vector<StateRecord> records;
  records.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    const StatePoint<double> point{block.first[i], rho[i], p[i]};
    const auto solve = [&] { return is_by_pressure ? single_phase(point, options) : at_density(point, options); };
    records.push_back(math::is_nan(point.rho) ? StateRecord() : unless_refused(solve).value_or(StateRecord()));
    records.back().residuals = reduced_residuals(a[i], a_T[i], a_T_T[i]);
  }
  return records;
}

BINODAL_RUNTIME std::vector<StateRecord> PureEngine::flash_on_lanes(const FlashBlock& block,
                                                                    const FlashOptions& options) const {
  if (options.region || is_blend()) return {};
  if (is_thermal(block.first_variable, block.second_variable)) return thermal_on_lanes(block, options);
  std::vector<StateRecord> records = flashes(preparation_for(options)).flash_on_lanes(block, options.basis);
  for (StateRecord& record : records) {
    record.molar_mass = molar_mass;
    record.basis = options.basis;
    record.is_prepared = true;
  }
  return records;
}

BINODAL_RUNTIME Saturation<double> PureEngine::coexistence_in(const StateRecord& state) const {
  if (!math::is_nan(state.rho_liquid)) return {state.T, state.p, state.rho_liquid, state.rho_vapor};
  return flashes(state.is_prepared ? Preparation::curve : Preparation::none).saturation_at(state.T);
}

BINODAL_RUNTIME std::vector<StateRecord> PureEngine::phases_of(const StateRecord& whole) const {
  if (whole.region != Region::two_phase) {
    StateRecord only = whole;
    const bool is_liquid = whole.region ? whole.molar_quality == 0.0 : equation().min_density() > 0.0;
    only.phase = is_liquid ? Phase::liquid : Phase::vapor;
    return {only};
  }
  const Saturation<double> dome = is_blend() ? Saturation<double>() : coexistence_in(whole);
  const auto side = [&](Phase phase, double rho, double share) {
    const double quality = phase == Phase::vapor ? 1.0 : 0.0;
    double T = whole.T;
    if (is_blend()) {
      // The phases of a pseudo-pure fluid are the ends of its isobar, each at its own temperature.
      const State end = flashes(Preparation::none)
                            .flash({Variable::p, whole.p}, {Variable::quality, quality}, Basis::molar, std::nullopt);
      T = end.T;
      rho = end.molar_density;
    }
    return StateRecord{.T = T,
                       .p = whole.p,
                       .rho = rho,
                       .molar_mass = molar_mass,
                       .region = phase == Phase::vapor ? Region::vapor : Region::liquid,
                       .molar_quality = quality,
                       .mass_quality = quality,
                       .basis = whole.basis,
                       .molar_share = share,
                       .mass_share = share,
                       .phase = phase};
  };
  return {side(Phase::vapor, dome.rho_vapor, whole.molar_quality),
          side(Phase::liquid, dome.rho_liquid, 1.0 - whole.molar_quality)};
}

BINODAL_RUNTIME Equilibrium PureEngine::one_phase(double T, double rho) const {
  Equilibrium e =
      choice.reference != nullptr ? one_phase_of(*choice.reference, T, rho) : one_phase_of(caloric_, T, rho);
  e.u += offsets_.energy;
  e.s += offsets_.entropy;
  return e;
}

BINODAL_RUNTIME Equilibrium PureEngine::equilibrium_of(const StateRecord& state) const {
  if (state.region != Region::two_phase) return one_phase(state.T, state.rho);
  if (const std::optional<BlendLines>& lines = equation().phase_lines().blend) {
    const std::vector<StateRecord> ends = phases_of(state);
    Glide glide{one_phase(ends[1].T, ends[1].rho), one_phase(ends[0].T, ends[0].rho), lines->bubble.slope(ends[1].T),
                lines->dew.slope(ends[0].T)};
    glide.bubble.p = state.p;
    return glide.at_quality(state.molar_quality);
  }
  const Saturation<double> dome = coexistence_in(state);
  return Coexisting{one_phase(dome.T, dome.rho_liquid), one_phase(dome.T, dome.rho_vapor), dome.p}.at_quality(
      state.molar_quality);
}

BINODAL_RUNTIME Energies PureEngine::energies(const StateRecord& state) const {
  const Equilibrium e = equilibrium_of(state);
  return {e.u, e.h(), e.s};
}

BINODAL_RUNTIME StateDerivatives PureEngine::derivatives(const StateRecord& state) const {
  return {equilibrium_of(state), caloric_.molar_mass()};
}

BINODAL_RUNTIME AnyProperties PureEngine::properties(const StateRecord& state) const {
  const double mass = caloric_.molar_mass();
  const Properties own = choice.reference != nullptr ? properties_of(*choice.reference, mass, state.T, state.rho)
                                                     : properties_of(caloric_, mass, state.T, state.rho);
  return own.shifted(offsets_.energy, offsets_.entropy);
}

BINODAL_RUNTIME ReducedResiduals PureEngine::residuals(const StateRecord& state) const {
  const ResidualDerivatives<double> a = residual_derivatives(equation(), state.T, state.rho);
  return reduced_residuals(a.a, a.a_T, a.a_T_T);
}

BINODAL_RUNTIME void PureEngine::note_state(double T, double p, NoticeLog& log) const {
  const PhaseLines& lines = equation().phase_lines();
  if (lines.is_solid(T, p) && !log.has(NoticeCode::would_freeze)) {
    constexpr int melting_digits = 8;
    const std::optional<double> melting = lines.melting_temperature(p);
    const std::string there = melting ? "melts at " + short_text(*melting, melting_digits) + " K" : "is solid";
    log.add({NoticeCode::would_freeze, join({identity.label, " is beyond its melting line at ", short_text(T),
                                             " K and ", short_text(p), " Pa, where it ", there})});
  }
  log.check_range(identity.label, identity.range, T, p);
  const ValidRange of_cp{.T_max = caloric_.cp_T_max()};
  if (!log.is_caloric || of_cp.nearly_contains(T) || log.has(NoticeCode::outside_heat_capacity_range)) return;
  log.add({NoticeCode::outside_heat_capacity_range,
           join({identity.label, " is extrapolated outside the valid range of its ideal-gas heat capacity, above ",
                 short_text(of_cp.T_max), " K"})});
}

BINODAL_RUNTIME std::shared_ptr<const Engine> PureEngine::with_reference_state(const ReferenceState& reference) const {
  require_ideal_gas();
  if (reference.basis == Basis::mass) require_molar_mass();
  PureChoice changed = choice;
  changed.reference_state = reference;
  return std::make_shared<const PureEngine>(std::move(changed));
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal::detail
