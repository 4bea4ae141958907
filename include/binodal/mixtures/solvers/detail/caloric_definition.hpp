// The definitions of the flashes and the reference states of `mixture::Fluid`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/caloric.hpp"
#include "binodal/mixtures/solvers/detail/fluid_question.hpp"

namespace binodal {
namespace detail::mix {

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
