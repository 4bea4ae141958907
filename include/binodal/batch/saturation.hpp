// Saturation states over arrays, from a model's solver or, far faster, from its `SaturationCurve`.
#pragma once

#include "binodal/batch/detail/blocks.hpp"
#include "binodal/solvers/saturation_curve.hpp"

namespace binodal {
namespace batch {

/// Where the members of `Saturation` go: K, Pa and mol/m3. Leave out those that are not wanted.
struct SaturationArrays {
  Output T = {}, p = {}, rho_liquid = {}, rho_vapor = {};
};

}  // namespace batch

namespace detail {

template <class Solve>
std::size_t map_saturation(const batch::Input& input, const batch::SaturationArrays& out, const batch::Options& options,
                           const Solve& solve) {
  const auto columns = [](const auto& state) {
    return std::array{state.T, state.p, state.rho_liquid, state.rho_vapor};
  };
  const auto scalar = [&, trace = LiquidTrace()](double value, double /*unused*/) mutable {
    return columns(solve(value, trace));
  };
  return map_blocks<1, 4>({input}, columns(out), options, NoKernel{}, scalar);
}

}  // namespace detail

namespace batch {

/// Fills `out` at `T` in K. Returns how many elements have no saturation state and are NaN.
template <class Source>
  requires EquationOfState<Source> || std::same_as<Source, SaturationCurve>
std::size_t saturation(const Source& source, const Input& T, const SaturationArrays& out, const Options& options = {}) {
  if constexpr (EquationOfState<Source>) detail::require_pure(source);
  return detail::map_saturation(T, out, options, [&](double value, [[maybe_unused]] detail::LiquidTrace& trace) {
    if constexpr (EquationOfState<Source>) {
      return detail::find_saturation(source, value, trace);
    } else {
      return source.at_temperature(value);
    }
  });
}

/// Fills `out` at `p` in Pa. Returns how many elements have no saturation state and are NaN.
template <class Source>
  requires EquationOfState<Source> || std::same_as<Source, SaturationCurve>
std::size_t saturation_at_pressure(const Source& source, const Input& p, const SaturationArrays& out,
                                   const Options& options = {}) {
  if constexpr (EquationOfState<Source>) detail::require_pure(source);
  return detail::map_saturation(p, out, options, [&](double value, [[maybe_unused]] detail::LiquidTrace& trace) {
    if constexpr (EquationOfState<Source>) {
      return detail::find_saturation_at_pressure(source, value, trace);
    } else {
      return source.at_pressure(value);
    }
  });
}

}  // namespace batch
}  // namespace binodal
