// Transport properties by corresponding states, from a critical point, an acentric factor and a molar mass.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "binodal/transport/detail/scaling.hpp"
#include "binodal/transport/detail/usual_table.hpp"

namespace binodal::detail {

/// The acentric factor is defined at this share of Tc.
inline constexpr double anchor_share = 0.7;

/// A surface tension goes as about this power of 1 - T / Tc.
inline constexpr double usual_tension_exponent = 1.25;

struct CriticalConstants {
  StatePoint<double> critical;
  double acentric;

  /// Beyond the fluids that the lines were fitted to, they stay level.
  [[nodiscard]] double along(const AcentricLine& line) const {
    constexpr double lowest = -0.05;
    constexpr double highest = 1.2;
    return std::exp(line.a + line.b * std::clamp(acentric, lowest, highest));
  }

  /// (k Tc / pc)^(1/3) in m
  [[nodiscard]] double length() const { return std::cbrt(boltzmann_constant * critical.T / critical.p); }

  [[nodiscard]] LennardJonesGas gas() const {
    return {along(usual_diameter) * length(), critical.T / critical_over_epsilon};
  }

  /// Of the saturated liquid at the shares of Tc of a `LiquidCurve` from 0.5, in Pa s or W/(m K), for a `molar_mass` in
  /// kg/mol.
  [[nodiscard]] std::array<double, 3> liquid_values(TransportProperty property, double molar_mass) const {
    const bool is_viscosity = property == TransportProperty::viscosity;
    double unit = std::sqrt(molar_mass / avogadro_constant * boltzmann_constant * critical.T) / (length() * length());
    if (!is_viscosity) unit *= gas_constant / molar_mass;
    const std::array<AcentricLine, 3>& lines = is_viscosity ? usual_liquid_viscosity : usual_liquid_conductivity;
    return {unit * along(lines[0]), unit * along(lines[1]), unit * along(lines[2])};
  }

  [[nodiscard]] TensionLaw tension() const {
    return {critical.T, {{along(usual_tension) * critical.p * length(), usual_tension_exponent}}};
  }
};

}  // namespace binodal::detail
