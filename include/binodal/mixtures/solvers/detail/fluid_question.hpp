// One call of a `mixture::Fluid`: from its inputs to a search, and from what that finds to results.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/caloric.hpp"
#include "binodal/mixtures/solvers/detail/pair_flash.hpp"

namespace binodal::detail::mix {

/// Labels the one phase of `state` by the pseudo-`critical` point of its composition, and gives its region.
inline Region label_lone_phase(FlashState& state, const std::optional<StatePoint<double>>& critical) {
  const double rho = state.phases[0].rho;
  state.vapor = critical && rho > critical->rho ? std::nullopt : std::optional<std::size_t>(0);
  return critical ? region_of({state.T, rho, state.p}, *critical) : Region::vapor;
}

class FluidQuestion {
 public:
  FluidQuestion(const MixtureView& view, const CaloricParts& parts, const mixture::Fractions& z, Basis basis)
      : feed_(view, z),
        point_(Point::of(feed_.z)),
        caloric_(*feed_.model, parts),
        basis_(basis),
        describer_{caloric_.molar_mass(feed_.z), {}, parts.range, {}} {}

  [[nodiscard]] InputPair molar_pair(const Given& a, const Given& b) const {
    return describer_.molar_pair(a, b, basis_);
  }

  /// As `Fluid::all_states`. With `needs_one` it throws if there is none.
  std::vector<mixture::CaloricFlash> all_states(const InputPair& pair, bool needs_one) {
    const auto& [first, second] = pair;
    if (first.variable == Variable::T && second.variable == Variable::p)
      return {describe({least_gibbs_energy(*feed_.model, first.value, second.value, point_)}, pair)};
    if (first.variable == Variable::T && second.variable == Variable::rho)
      expand_state(*feed_.model, first.value, second.value, feed_.z);
    PairFlash search(caloric_, point_, basis_, scales(first));
    std::vector<mixture::CaloricFlash> states;
    for (FlashState& state : search.find(pair)) states.push_back(describe(std::move(state), pair));
    if (states.empty() && needs_one) refuse(pair, search);
    std::sort(states.begin(), states.end(),
              [](const auto& a, const auto& b) { return std::tie(a.T, a.p) < std::tie(b.T, b.p); });
    const auto is_in_range = [](const mixture::CaloricFlash& state) { return state.is_in_range; };
    if (std::any_of(states.begin(), states.end(), is_in_range)) std::erase_if(states, std::not_fn(is_in_range));
    return states;
  }

  /// The first derivatives of a flashed `state` of this feed.
  Equilibrium equilibrium_of(const mixture::Flash& flashed) {
    const FlashState state = state_of(flashed);
    FlashEquations equations = expanded(state);
    if (state.phases.size() == 1) return equations.values_of_phase(0);
    const auto slope_of = [&](Variable variable, Variable moved, Variable held) {
      return equations.slopes(state, moved, held)[FlashEquations::index_of(variable)] * equations.unit_of(variable) /
             equations.unit_of(moved);
    };
    const bool is_invariant = state.phases.size() > feed_.z.size();
    return {state.T,
            equations.value_of(Variable::rho),
            state.p,
            equations.value_of(Variable::u),
            equations.value_of(Variable::s),
            slope_of(Variable::u, Variable::T, Variable::rho),
            slope_of(Variable::p, Variable::T, Variable::rho),
            is_invariant ? 0.0 : slope_of(Variable::p, Variable::rho, Variable::T),
            true};
  }

  /// The molar derivative of `variable` in T at a constant quality.
  double slope_at_quality(Variable variable, const mixture::Flash& flashed) {
    const FlashState state = state_of(flashed);
    FlashEquations equations = expanded(state);
    return equations.slopes(state, Variable::T, Variable::quality)[FlashEquations::index_of(variable)] *
           equations.unit_of(variable) / state.T;
  }

  /// `values` has those of each phase. A given temperature, pressure or quality is returned as it is.
  mixture::CaloricFlash describe(FlashState state, std::span<Equilibrium> values, Region region,
                                 const InputPair& pair) {
    if (pair.first.variable == Variable::T) state.T = pair.first.value;
    for (const Given& given : {pair.first, pair.second})
      state.p = given.variable == Variable::p ? given.value : state.p;
    const bool is_by_quality = pair.second.variable == Variable::quality;
    for (std::size_t k = 0; is_by_quality && k < state.phases.size(); ++k) {
      if (pair.second.value == (k == state.vapor ? 0.0 : 1.0)) state.amounts[k] = 0.0;
    }
    const double total = std::accumulate(state.amounts.begin(), state.amounts.end(), 0.0);
    double volume = 0.0;
    double u = 0.0;
    double s = 0.0;
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      state.amounts[k] /= total;
      values[k].p = state.p;
      volume += state.amounts[k] / values[k].rho;
      u += state.amounts[k] * values[k].u;
      s += state.amounts[k] * values[k].s;
    }
    const double M = molar_mass();
    mixture::CaloricFlash result{mix::describe(*feed_.model, state, state.vapor, describer_.range),
                                 1.0 / volume,
                                 u,
                                 u + state.p / (1.0 / volume),
                                 s,
                                 region};
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      mixture::PhaseState& phase = result.phases[k];
      phase.molar_mass = caloric_.molar_mass(state.phases[k].x);
      phase.mass_fraction = state.phases.size() == 1 ? 1.0 : phase.fraction * phase.molar_mass / M;
      fill_values(phase, values[k]);
      if (k != state.vapor) continue;
      result.molar_quality = std::min(phase.fraction, 1.0);
      result.mass_quality = std::min(phase.mass_fraction, 1.0);
    }
    sort_by_density(result.phases);
    result.molar_mass = M;
    fill_values(result, {state.T, result.rho, state.p, result.u, result.s, 0.0, 0.0, 0.0});
    result.quality = basis_ == Basis::mass ? result.mass_quality : result.molar_quality;
    if (is_by_quality) result.quality = pair.second.value;
    result.is_in_range = result.notices.empty();
    result.is_beyond_melting_line = has_notice(result.notices, NoticeCode::would_freeze);
    return result;
  }

  [[nodiscard]] double molar_mass() const { return describer_.molar_mass; }
  [[nodiscard]] const Vector& feed() const { return feed_.z; }
  CaloricModel& caloric() { return caloric_; }

 private:
  /// Without any critical point, a given temperature or the model's valid range scales the search.
  Scales scales(const Given& first) {
    Scales critical;
    for (std::size_t i = 0; i < feed_.z.size(); ++i) {
      critical.Tc.push_back(caloric_.component(i).Tc);
      critical.pc.push_back(caloric_.component(i).pc);
    }
    const double T = first.variable == Variable::T ? first.value : describer_.range.T_min;
    Scales result = filled_scales(*feed_.model, std::move(critical), T);
    if (result.empty()) {
      fail(ErrorCode::invalid_input,
           {"no component of the mixture has a critical point to scale the search by, so give the "
            "temperature, or give the model a valid_range"});
    }
    return result;
  }

  [[noreturn]] static void refuse(const InputPair& pair, const PairFlash& search) {
    const auto rounded = [](double T) {
      const double scale = std::pow(10.0, 3.0 - std::floor(std::log10(T)));
      return std::round(T * scale) / scale;
    };
    const mixture::Bounds bounds = search.sure_bounds();
    const std::string range = join({", between ", rounded(bounds.T_min), " and ", rounded(bounds.T_max), " K"});
    fail(ErrorCode::no_such_state,
         {"no stable state has ", text_of(pair), pair.first.variable == Variable::T ? "" : range,
          search.absence().empty() ? "" : "; ", search.absence()});
  }

  [[nodiscard]] FlashState state_of(const mixture::Flash& flashed) const {
    FlashState state{{{}, flashed.T, flashed.p}};
    Isobar isobar(*feed_.model, flashed.T, flashed.p);
    for (const mixture::PhaseState& phase : flashed.phases) {
      Vector x;
      for (const std::size_t i : feed_.model->present) x.push_back(phase.x[i]);
      Point point = Point::of(x);
      point.rho = phase.rho;
      if (!isobar.place_at_density(point)) fail_undefined(flashed.T, phase.rho);
      if (phase.phase == Phase::vapor) state.vapor = state.phases.size();
      state.add(point, phase.fraction);
    }
    return state;
  }

  FlashEquations expanded(const FlashState& state) {
    FlashEquations equations(caloric_, point_, basis_);
    if (!equations.expand(state)) fail_undefined(state.T, state.phases[0].rho);
    return equations;
  }

  /// Labels the vapour of `state`.
  Region region_of(FlashState& state) const {
    if (state.phases.size() > 1) {
      state.vapor = vapor_among(*feed_.model, state.T, state.p, state.phases);
      return state.vapor ? Region::two_phase : Region::liquid;
    }
    const Point& phase = state.phases[0];
    double Tc = 0.0;
    for (std::size_t i = 0; i < phase.x.size(); ++i) Tc += phase.x[i] * caloric_.component(i).Tc;
    return label_lone_phase(state, pseudo_critical_point(*feed_.model, phase.x, Tc > 0.0 ? Tc : state.T));
  }

  mixture::CaloricFlash describe(FlashState state, const InputPair& pair) {
    const Region region = region_of(state);
    const FlashEquations equations = expanded(state);
    std::vector<Equilibrium> values;
    values.reserve(state.phases.size());
    for (std::size_t k = 0; k < state.phases.size(); ++k) values.push_back(equations.values_of_phase(k));
    return describe(std::move(state), values, region, pair);
  }

  /// For a phase or the whole, whose molar mass is set.
  template <class Target>
  static void fill_values(Target& target, const Equilibrium& values) {
    target.molar_density = values.rho;
    target.molar_internal_energy = values.u;
    target.molar_enthalpy = values.h();
    target.molar_entropy = values.s;
    target.mass_density = values.rho * target.molar_mass;
    target.mass_internal_energy = values.u / target.molar_mass;
    target.mass_enthalpy = values.h() / target.molar_mass;
    target.mass_entropy = values.s / target.molar_mass;
  }

  Feed feed_;
  Point point_;
  CaloricModel caloric_;
  Basis basis_;
  Describer describer_;
};

}  // namespace binodal::detail::mix
