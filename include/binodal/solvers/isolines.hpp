// Isotherms, isobars and isochores as lists of states.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iosfwd>
#include <optional>
#include <vector>

#include "binodal/solvers/coexistence.hpp"
#include "binodal/solvers/density.hpp"
#include "binodal/solvers/pressure.hpp"

namespace binodal {

/// States along a line.
struct Isoline {
  std::vector<StatePoint<double>> points;      ///< The states along the line
  std::optional<Saturation<double>> tie_line;  ///< Where the line crosses the two-phase region, if it does
};

/// Prints one state in each line, and then the tie line.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Isoline& line) {
  for (const StatePoint<double>& point : line.points) out << point << '\n';
  if (line.tie_line) out << "tie line: " << *line.tie_line << '\n';
  return out;
}

namespace detail {

inline std::vector<double> evenly_spaced(double low, double high, std::size_t count) {
  require_point_count(count);
  if (!(low < high) || math::escapes_comparison(low + high))
    fail(ErrorCode::invalid_input, {"a line must run upwards, but runs from ", low, " to ", high});
  std::vector<double> values(count, high);
  for (std::size_t k = 0; k + 1 < count; ++k)
    values[k] = low + (high - low) * static_cast<double>(k) / static_cast<double>(count - 1);
  return values;
}

}  // namespace detail

/// The pressure in Pa at `T` in K and `rho` in mol/m3 in equilibrium: inside the two-phase region, the vapour pressure.
template <EquationOfState Model>
double equilibrium_pressure(const Model& model, double T, double rho) {
  detail::require_state(model, T, rho);
  detail::LiquidTrace trace;
  if (detail::min_density_of(model) == 0.0 && detail::find_phases(model, detail::isotherm_of(model, T), trace).liquid) {
    const auto state = if_exists([&] { return detail::find_saturation(model, T, trace); });
    if (state && rho > state->rho_vapor && rho < state->rho_liquid) return state->p;
  }
  return pressure(model, T, rho);
}

/// The isotherm at `T` in K, from `rho_min` to `rho_max` in mol/m3. The points follow the equation through its loop,
/// and leave out densities at which it has no value; the tie line replaces the loop in equilibrium.
template <EquationOfState Model>
Isoline isotherm(const Model& model, double T, double rho_min, double rho_max, std::size_t count = 200) {
  Isoline line;
  for (const double rho : detail::evenly_spaced(rho_min, rho_max, count)) {
    if (const auto p = if_exists([&] { return pressure(model, T, rho); })) line.points.push_back({T, rho, *p});
  }
  line.tie_line = if_exists([&] { return saturation(model, T); });
  return line;
}

/// The stable states at `p` in Pa from `T_min` to `T_max` in K, with both saturated states where it boils in between.
template <EquationOfState Model>
Isoline isobar(const Model& model, double p, double T_min, double T_max, std::size_t count = 200) {
  Isoline line;
  detail::LiquidTrace trace;
  for (const double T : detail::evenly_spaced(T_min, T_max, count))
    line.points.push_back({T, detail::find_density(model, T, p, Phase::stable, trace), p});
  const auto boiling = if_exists([&] { return detail::find_saturation_at_pressure(model, p, trace); });
  if (boiling && boiling->T > T_min && boiling->T < T_max) {
    line.tie_line = boiling;
    const auto place = std::find_if(line.points.begin(), line.points.end(), [&](const auto& point) {
      return point.rho < 0.5 * (boiling->rho_liquid + boiling->rho_vapor);
    });
    line.points.insert(place, {{boiling->T, boiling->rho_liquid, p}, {boiling->T, boiling->rho_vapor, p}});
  }
  return line;
}

/// The equilibrium states at `rho` in mol/m3 from `T_min` to `T_max` in K.
template <EquationOfState Model>
Isoline isochore(const Model& model, double rho, double T_min, double T_max, std::size_t count = 200) {
  Isoline line;
  for (const double T : detail::evenly_spaced(T_min, T_max, count))
    line.points.push_back({T, rho, equilibrium_pressure(model, T, rho)});
  return line;
}

/// d2p/dT2 at constant density in Pa/K^2, of one phase at `T` in K and `rho` in mol/m3.
template <EquationOfState Model>
double isochore_curvature(const Model& model, double T, double rho) {
  const ResidualDerivatives<double> d = residual_derivatives(model, T, rho);
  const double a_T_T_rho =
      rho == 0.0 ? 0.0 : 2.0 * detail::Isotherm<Model, double, 2>(model, T, rho).template excess<2>(1.0)[0][2];
  return rho * gas_constant_of(model) / T * (2.0 * d.a_T_rho + a_T_T_rho);
}

}  // namespace binodal
