// The definitions of the flashes and the reference states of `mixture::Fluid`.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/caloric.hpp"
#include "binodal/mixtures/solvers/detail/pair_flash.hpp"

namespace binodal {
namespace detail::mix {

/// One call of a `Fluid`, on one feed.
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

  [[nodiscard]] double molar_mass() const { return describer_.molar_mass; }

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
    const std::optional<StatePoint<double>> critical =
        pseudo_critical_point(*feed_.model, phase.x, Tc > 0.0 ? Tc : state.T);
    state.vapor = critical && phase.rho > critical->rho ? std::nullopt : std::optional<std::size_t>(0);
    return critical ? binodal::region_of({state.T, phase.rho, state.p}, *critical) : Region::vapor;
  }

  /// A given temperature, pressure or quality is returned as it is.
  mixture::CaloricFlash describe(FlashState state, const InputPair& pair) {
    if (pair.first.variable == Variable::T) state.T = pair.first.value;
    if (pair.first.variable == Variable::p) state.p = pair.first.value;
    const Region region = region_of(state);
    const bool is_by_quality = pair.second.variable == Variable::quality;
    for (std::size_t k = 0; is_by_quality && k < state.phases.size(); ++k) {
      if (pair.second.value == (k == state.vapor ? 0.0 : 1.0)) state.amounts[k] = 0.0;
    }
    const double total = std::accumulate(state.amounts.begin(), state.amounts.end(), 0.0);
    for (double& amount : state.amounts) amount /= total;
    const FlashEquations equations = expanded(state);
    const double M = molar_mass();
    mixture::CaloricFlash result{mix::describe(*feed_.model, state, state.vapor, describer_.range),
                                 equations.value_of(Variable::rho),
                                 equations.value_of(Variable::u),
                                 equations.value_of(Variable::h),
                                 equations.value_of(Variable::s),
                                 region};
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      mixture::PhaseState& phase = result.phases[k];
      phase.molar_mass = caloric_.molar_mass(state.phases[k].x);
      phase.mass_fraction = state.phases.size() == 1 ? 1.0 : phase.fraction * phase.molar_mass / M;
      fill_values(phase, equations.values_of_phase(k));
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

/// The overall mole fractions of a flashed state.
inline std::vector<double> feed_of(const mixture::Flash& state, std::size_t components) {
  std::vector<double> z(components, 0.0);
  for (const mixture::PhaseState& phase : state.phases) {
    const std::vector<double> x = mixture::Fractions(phase.x).checked(components);
    for (std::size_t i = 0; i < components; ++i) z[i] += phase.fraction * x[i];
  }
  return z;
}

}  // namespace detail::mix

namespace mixture {

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that compiles them.

BINODAL_DEFINE void Fluid::prepare() {
  using namespace detail::mix;
  for (const double M : molar_masses_) detail::require_positive("a molar mass", M, "kg/mol");
  for (std::size_t i = 0; i < parts_.components.size(); ++i) {
    const std::unique_ptr<Evaluator> pure = MixtureView(model_).evaluator({i});
    const Scales critical = critical_points_of_components(*pure);
    parts_.components[i].Tc = critical.Tc[0];
    parts_.components[i].pc = critical.pc[0];
    const ValidRange& range = pure->traits.range;
    parts_.range = {range.T_min, std::min(range.T_max, parts_.range.T_max), range.p_max};
  }
}

BINODAL_DEFINE double Fluid::molar_mass(const Fractions& z) const {
  const std::vector<double> x = z.checked(molar_masses_.size());
  return std::inner_product(x.begin(), x.end(), molar_masses_.begin(), 0.0);
}

BINODAL_DEFINE Fluid Fluid::with_reference_state(const ReferenceState& reference, const Fractions& z) const {
  const detail::Describer describer{molar_mass(z), {}, {}, {}};
  const auto [h, s] = describer.molar_pair({Variable::h, reference.h}, {Variable::s, reference.s}, reference.basis);
  const State there = detail::reference_point(
      reference, [&] { return flash(reference.first, reference.second, z, reference.basis).whole(); });
  Fluid result = *this;
  for (detail::mix::CaloricComponent& component : result.parts_.components) {
    component.energy_offset += h.value - there.molar_enthalpy;
    component.entropy_offset += s.value - there.molar_entropy;
  }
  return result;
}

BINODAL_DEFINE Fluid Fluid::with_reference_state(const ReferenceState& reference) const {
  Fluid result = *this;
  for (std::size_t i = 0; i < molar_masses_.size(); ++i) {
    std::vector<double> pure(molar_masses_.size(), 0.0);
    pure[i] = 1.0;
    try {
      result.parts_.components[i] = with_reference_state(reference, pure).parts_.components[i];
    } catch (const Error& error) {
      detail::fail(error.code(), {MixtureView(model_).evaluator({i})->name(0), ": ", error.what()});
    }
  }
  return result;
}

BINODAL_DEFINE Fluid Fluid::with_ideal_values(std::span<const Taylor<double, 3>> series, double T) const {
  if (series.size() != molar_masses_.size())
    detail::fail(ErrorCode::invalid_input,
                 {"the model has ", molar_masses_.size(), " components, and needs as many ideal-gas parts"});
  const double R = MixtureView(model_).evaluator({0})->R;
  Fluid result = *this;
  for (std::size_t i = 0; i < series.size(); ++i) {
    detail::mix::CaloricComponent& component = result.parts_.components[i];
    const Taylor<double, 3> gap = series[i] - component.ideal_helmholtz(T);
    component.energy_offset = -R * T * gap[1];
    component.entropy_offset = -R * (gap[0] + gap[1]);
  }
  return result;
}

BINODAL_DEFINE CaloricFlash Fluid::flash(const Given& a, const Given& b, const Fractions& z, Basis basis,
                                         std::optional<Region> region) const {
  detail::mix::FluidQuestion question(model_, parts_, z, basis);
  const detail::InputPair pair = question.molar_pair(a, b);
  std::vector<CaloricFlash> states = question.all_states(pair, true);
  std::vector<State> wholes;
  wholes.reserve(states.size());
  for (const CaloricFlash& state : states) wholes.push_back(state.whole());
  const State chosen = detail::Describer::only_state(wholes, pair, region, {});
  const auto is_chosen = [&](const CaloricFlash& state) { return state.T == chosen.T && state.p == chosen.p; };
  return std::move(*std::find_if(states.begin(), states.end(), is_chosen));
}

BINODAL_DEFINE std::vector<CaloricFlash> Fluid::all_states(const Given& a, const Given& b, const Fractions& z,
                                                           Basis basis) const {
  detail::mix::FluidQuestion question(model_, parts_, z, basis);
  return question.all_states(question.molar_pair(a, b), false);
}

BINODAL_DEFINE PhaseProperties Fluid::properties(const Flash& state) const {
  const auto has_amount = [](const PhaseState& phase) { return phase.fraction > 0.0; };
  const auto count = std::count_if(state.phases.begin(), state.phases.end(), has_amount);
  if (count != 1) {
    detail::fail(ErrorCode::no_such_state,
                 {"the state at T = ", state.T, " K has ", count,
                  " phases; ask for the properties of each by its density and its composition"});
  }
  const PhaseState& phase = *std::find_if(state.phases.begin(), state.phases.end(), has_amount);
  return properties(state.T, phase.rho, phase.x);
}

BINODAL_DEFINE StateDerivatives Fluid::derivatives(const Flash& state) const {
  detail::mix::FluidQuestion question(model_, parts_, detail::mix::feed_of(state, model_.components()), Basis::molar);
  return {question.equilibrium_of(state), question.molar_mass()};
}

BINODAL_DEFINE double Fluid::saturation_slope(Variable variable, double T, double quality, const Fractions& z,
                                              Basis basis) const {
  detail::mix::FluidQuestion question(model_, parts_, z, basis);
  const double slope = question.slope_at_quality(variable, from_T_quality(T, quality, z, basis));
  if (!detail::math::is_finite(slope))
    detail::fail(ErrorCode::no_such_state,
                 {detail::words_for(variable).name, " has no slope at this quality at T = ", T, " K"});
  return slope / detail::per_mole(variable, basis, question.molar_mass());
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace mixture
}  // namespace binodal
