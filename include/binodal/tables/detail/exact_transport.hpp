// What a table asks of the transport properties of its fluid, with their type erased.
#pragma once

#include <cstdint>
#include <functional>

#include "binodal/solvers/state.hpp"

namespace binodal::detail {

struct ExactTransport {
  enum Channel : std::uint8_t { viscosity, conductivity, prandtl, count };

  /// One `channel` of a pure fluid's or a mixture's `transport`, at the `state` that its calls take.
  template <class AnyTransport, class... Arguments>
  static double value_of(const AnyTransport& transport, Channel channel, const Arguments&... state) {
    if (channel == viscosity) return transport.viscosity(state...);
    return channel == conductivity ? transport.thermal_conductivity(state...) : transport.prandtl_number(state...);
  }

  /// Of one phase, at T in K and rho in mol/m3
  std::function<double(Channel, double, double)> one_phase;
  /// Of the liquid or the vapour of a state with two phases
  std::function<double(Channel, const State&, Phase)> of_two_phases;
  std::function<double(const State&)> surface_tension;
};

}  // namespace binodal::detail
