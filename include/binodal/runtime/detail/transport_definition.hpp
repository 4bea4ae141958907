// The definitions of the engines and of `DynamicFluid` for transport properties.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "binodal/fluids/transport_parameters.hpp"
#include "binodal/runtime/detail/transport_choice.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"
#include "binodal/transport/detail/core.hpp"

namespace binodal {
namespace detail {

[[noreturn]] inline void refuse_tension(const StateRecord& state) {
  fail(ErrorCode::no_such_state,
       {"the state at T = ", state.T, " K and p = ", state.p, " Pa has no liquid, and so no surface tension"});
}

/// The phase that a `state` of a mixture is, which is not split.
inline const mixture::PhaseState& phase_in(const StateRecord& state) {
  const std::vector<mixture::PhaseState>& phases = state.mixture->phases;
  if (state.place) return phases[*state.place];
  return *std::max_element(phases.begin(), phases.end(),
                           [](const auto& a, const auto& b) { return a.fraction < b.fraction; });
}

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME const Transport& PureEngine::transport() const {
  return transport_.get([&] { return transport_of(choice); });
}

BINODAL_RUNTIME double PureEngine::transport_value(Key key, const StateRecord& state) const {
  if (key == Key::viscosity) return transport().viscosity(state.T, state.rho);
  if (key == Key::thermal_conductivity) return transport().thermal_conductivity(state.T, state.rho);
  if (key == Key::prandtl_number) return transport().prandtl_number(state.T, state.rho);
  if (key == Key::self_diffusion) return transport().self_diffusion(state.T, state.rho);
  if (!state.has_interface()) refuse_tension(state);
  return transport().surface_tension(state.T);
}

BINODAL_RUNTIME void PureEngine::note_transport(TransportProperty property, const StateRecord& state,
                                                NoticeLog& log) const {
  if (property == TransportProperty::surface_tension && !state.has_interface()) return;
  std::vector<Notice> notices;
  for (const StateRecord& phase : state.is_split ? phases_of(state) : std::vector{state})
    transport().core()->note(property, phase.T, phase.rho, phase.p, notices);
  for (Notice& notice : notices) log.add(std::move(notice));
}

BINODAL_RUNTIME const mixture::Transport& MixtureEngine::transport() const {
  return transport_.get([&] { return transport_of(choice); });
}

BINODAL_RUNTIME double MixtureEngine::transport_value(Key key, const StateRecord& state) const {
  if (key == Key::self_diffusion) static_cast<void>(transport_method(TransportProperty::self_diffusion));
  const mixture::PhaseState& own = phase_in(state);
  if (key == Key::viscosity) return transport().viscosity(state.T, own.rho, own.x);
  if (key == Key::thermal_conductivity) return transport().thermal_conductivity(state.T, own.rho, own.x);
  if (key == Key::prandtl_number) return transport().prandtl_number(state.T, own.rho, own.x);
  if (!state.has_interface()) refuse_tension(state);
  // A liquid alone meets its vapour at its bubble point.
  const bool is_alone = state.mixture->phases.size() == 1;
  const mixture::CaloricFlash both =
      is_alone ? *flash({Variable::T, state.T}, {Variable::quality, 0.0}, {}).mixture : *state.mixture;
  const mixture::PhaseState& liquid = state.place && !is_alone ? own : mixture::only_phase(both, Phase::liquid);
  const mixture::PhaseState& vapor = mixture::only_phase(both, Phase::vapor);
  return transport().surface_tension(state.T, liquid.rho, liquid.x, vapor.rho, vapor.x);
}

BINODAL_RUNTIME void MixtureEngine::note_transport(TransportProperty property, const StateRecord& state,
                                                   NoticeLog& log) const {
  for (const StateRecord& each : phases_of(state)) {
    const mixture::PhaseState& phase = phase_in(each);
    if (property == TransportProperty::surface_tension && !(each.has_interface() && phase.phase == Phase::liquid))
      continue;
    for (Notice& notice : transport().notices(property, state.T, phase.rho, phase.x)) log.add(std::move(notice));
  }
}

}  // namespace detail

BINODAL_RUNTIME const TransportMethod& DynamicFluid::transport_method(AnyKey key) const {
  const KeyInfo& info = info_of(key);
  if (!info.transport) detail::refuse({info.name, " comes from the equation, whose sources are in `citations`"});
  return engine_->transport_method(*info.transport);
}

BINODAL_RUNTIME const Transport& DynamicFluid::transport() const {
  return detail::pure_engine(*engine_, "a Transport").transport();
}

BINODAL_RUNTIME const mixture::Transport& DynamicFluid::mixture_transport() const {
  return detail::mixture_engine(*engine_, "a mixture::Transport").transport();
}

BINODAL_RUNTIME bool DynamicFluid::has_pair_potential() const {
  return !is_mixture() && detail::pure_engine(*engine_, "a pair potential").has_pair_potential();
}

BINODAL_RUNTIME std::vector<Parameter> DynamicFluid::transport_parameters() const {
  return binodal::transport_parameters(
      detail::pure_engine(*engine_, "parameters of transport").transport().coefficients());
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
