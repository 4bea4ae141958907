// The value of each key that a `FluidTable` has.
#pragma once

#include <algorithm>
#include <array>

#include "binodal/runtime/keys.hpp"
#include "binodal/tables/fluid_table.hpp"

namespace binodal::detail {

/// A key that several phases together lack is NaN, as in the fluid's own arrays.
using TableValue = double (*)(const FluidTable& table, const State& state);

template <double State::* member>
double member_of_state(const FluidTable& /*table*/, const State& state) {
  return state.*member;
}

template <double FlowDerivatives::* member, Basis basis>
double flow_derivative(const FluidTable& table, const State& state) {
  return table.derivatives(state, basis).*member;
}

template <double (FluidTable::*property)(const State&, Phase) const>
double transport_of_one_phase(const FluidTable& table, const State& state) {
  const bool is_split = state.region == Region::two_phase && state.quality > 0.0 && state.quality < 1.0;
  return is_split ? not_a_number : (table.*property)(state, Phase::stable);
}

inline double tabled_region(const FluidTable& /*table*/, const State& state) {
  return static_cast<double>(state.region);
}

inline double tabled_speed_of_sound(const FluidTable& table, const State& state) {
  return state.region == Region::two_phase ? not_a_number : table.derivatives(state).speed_of_sound;
}

inline double tabled_surface_tension(const FluidTable& table, const State& state) {
  const bool has_liquid = state.region == Region::two_phase || state.region == Region::liquid;
  return has_liquid ? table.surface_tension(state) : not_a_number;
}

/// Throws if no table has the `key`, or if this one does not.
inline TableValue table_value_for(const FluidTable& table, Key key) {
  struct Entry {
    Key key;
    TableValue value;
  };
  using Flow = FlowDerivatives;
  static constexpr auto entries = std::to_array<Entry>({
      {Key::temperature, member_of_state<&State::T>},
      {Key::pressure, member_of_state<&State::p>},
      {Key::region, tabled_region},
      {Key::quality, member_of_state<&State::quality>},
      {Key::molar_density, member_of_state<&State::molar_density>},
      {Key::mass_density, member_of_state<&State::mass_density>},
      {Key::molar_internal_energy, member_of_state<&State::molar_internal_energy>},
      {Key::mass_internal_energy, member_of_state<&State::mass_internal_energy>},
      {Key::molar_enthalpy, member_of_state<&State::molar_enthalpy>},
      {Key::mass_enthalpy, member_of_state<&State::mass_enthalpy>},
      {Key::molar_entropy, member_of_state<&State::molar_entropy>},
      {Key::mass_entropy, member_of_state<&State::mass_entropy>},
      {Key::speed_of_sound, tabled_speed_of_sound},
      {Key::equilibrium_speed_of_sound, flow_derivative<&Flow::speed_of_sound, Basis::molar>},
      {Key::molar_drho_dp_at_h, flow_derivative<&Flow::drho_dp_at_h, Basis::molar>},
      {Key::mass_drho_dp_at_h, flow_derivative<&Flow::drho_dp_at_h, Basis::mass>},
      {Key::molar_drho_dh_at_p, flow_derivative<&Flow::drho_dh_at_p, Basis::molar>},
      {Key::mass_drho_dh_at_p, flow_derivative<&Flow::drho_dh_at_p, Basis::mass>},
      {Key::molar_dp_drho_at_u, flow_derivative<&Flow::dp_drho_at_u, Basis::molar>},
      {Key::mass_dp_drho_at_u, flow_derivative<&Flow::dp_drho_at_u, Basis::mass>},
      {Key::molar_dp_du_at_rho, flow_derivative<&Flow::dp_du_at_rho, Basis::molar>},
      {Key::mass_dp_du_at_rho, flow_derivative<&Flow::dp_du_at_rho, Basis::mass>},
      {Key::viscosity, transport_of_one_phase<&FluidTable::viscosity>},
      {Key::thermal_conductivity, transport_of_one_phase<&FluidTable::thermal_conductivity>},
      {Key::prandtl_number, transport_of_one_phase<&FluidTable::prandtl_number>},
      {Key::surface_tension, tabled_surface_tension},
  });
  const auto found = std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) { return entry.key == key; });
  if (found == entries.end())
    fail(ErrorCode::invalid_input, {"a table does not have ", info_of(key).name, "; ask its fluid for that"});
  if (info_of(key).transport && !table.has_transport())
    fail(ErrorCode::invalid_input, {"the table has no ", info_of(key).name, ", since it was built without transport"});
  return found->value;
}

}  // namespace binodal::detail
