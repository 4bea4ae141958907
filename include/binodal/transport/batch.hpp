// Transport properties over arrays, from a `Transport` or from a `FluidTable` that was built with one.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>

#include "binodal/batch/detail/blocks.hpp"

namespace binodal {

/// A type that gives the viscosity and the conductivity of one phase at T in K and rho in mol/m3.
template <class Source>
concept HasTransport = requires(const Source& source, double T, double rho) {
  { source.viscosity(T, rho) } -> std::convertible_to<double>;
  { source.thermal_conductivity(T, rho) } -> std::convertible_to<double>;
};

namespace batch {

/// Fills `out` with the viscosities in Pa s at `T` in K and `rho` in mol/m3. Returns how many elements have none and
/// are NaN.
template <HasTransport Source>
std::size_t viscosity(const Source& source, const Input& T, const Input& rho, Output out, const Options& options = {}) {
  return detail::map_blocks<2, 1>({T, rho}, {out}, options, detail::NoKernel(),
                                  [&](double t, double r) { return std::array{source.viscosity(t, r)}; });
}

/// The same for the thermal conductivities in W/(m K).
template <HasTransport Source>
std::size_t thermal_conductivity(const Source& source, const Input& T, const Input& rho, Output out,
                                 const Options& options = {}) {
  return detail::map_blocks<2, 1>({T, rho}, {out}, options, detail::NoKernel(),
                                  [&](double t, double r) { return std::array{source.thermal_conductivity(t, r)}; });
}

/// The same for the Prandtl numbers.
template <HasTransport Source>
std::size_t prandtl_number(const Source& source, const Input& T, const Input& rho, Output out,
                           const Options& options = {}) {
  return detail::map_blocks<2, 1>({T, rho}, {out}, options, detail::NoKernel(),
                                  [&](double t, double r) { return std::array{source.prandtl_number(t, r)}; });
}

/// The same for the surface tensions in N/m at `T` in K.
template <HasTransport Source>
std::size_t surface_tension(const Source& source, const Input& T, Output out, const Options& options = {}) {
  return detail::map_blocks<1, 1>({T}, {out}, options, detail::NoKernel(),
                                  [&](double t, double /*unused*/) { return std::array{source.surface_tension(t)}; });
}

}  // namespace batch
}  // namespace binodal
