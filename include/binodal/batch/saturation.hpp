// Saturation states over arrays, from a model's solver or, far faster, from its `SaturationCurve`.
#pragma once

#include "binodal/batch/detail/saturation_kernel.hpp"
#include "binodal/solvers/saturation_curve.hpp"

namespace binodal {
namespace batch {

/// Where the members of `Saturation` go: K, Pa and mol/m3. Leave out those that are not wanted.
struct SaturationArrays {
  Output T = {}, p = {}, rho_liquid = {}, rho_vapor = {};  ///< In K, Pa and mol/m3
};

}  // namespace batch

namespace detail {

template <std::size_t block_length, class Kernel, class Solve>
std::size_t map_saturation(const batch::Input& input, const batch::SaturationArrays& out, const batch::Options& options,
                           const Kernel& kernel, const Solve& solve) {
  const auto columns = [](const auto& state) {
    return std::array{state.T, state.p, state.rho_liquid, state.rho_vapor};
  };
  const auto scalar = [&, trace = LiquidTrace()](double value, double /*unused*/) mutable {
    return columns(solve(value, trace));
  };
  return map_blocks<1, 4, block_length>({input}, columns(out), options, kernel, scalar);
}

}  // namespace detail

namespace batch {

/// Fills `out` at `T` in K. Returns how many elements have no saturation state and are NaN.
template <class Source, class Pack = detail::Lanes>
  requires EquationOfState<Source> || std::same_as<Source, SaturationCurve>
std::size_t saturation(const Source& source, const Input& T, const SaturationArrays& out, const Options& options = {}) {
  if constexpr (EquationOfState<Source>) detail::require_pure(source);
  const auto kernel = [&]<class Lanes>(auto& block, Lanes /*kind*/) {
    if constexpr (EquationOfState<Source>) {
      detail::solve_saturations<Lanes>(source, block);
      return false;
    } else {
      return detail::look_up_saturations<Lanes>(source, block, &Saturation<Lanes>::T);
    }
  };
  constexpr std::size_t length = EquationOfState<Source> ? detail::chunk_length : detail::short_block;
  return detail::map_saturation<length>(T, out, options, detail::on_lanes<Pack>(kernel),
                                        [&](double value, [[maybe_unused]] detail::LiquidTrace& trace) {
                                          if constexpr (EquationOfState<Source>) {
                                            return detail::find_saturation(source, value, trace);
                                          } else {
                                            return source.at_temperature(value);
                                          }
                                        });
}

/// Fills `out` at `p` in Pa. Returns how many elements have no saturation state and are NaN.
template <class Source, class Pack = detail::Lanes>
  requires EquationOfState<Source> || std::same_as<Source, SaturationCurve>
std::size_t saturation_at_pressure(const Source& source, const Input& p, const SaturationArrays& out,
                                   const Options& options = {}) {
  if constexpr (EquationOfState<Source>) detail::require_pure(source);
  const auto kernel = [&]<class Lanes>(auto& block, Lanes /*kind*/) {
    return detail::look_up_saturations<Lanes>(source, block, &Saturation<Lanes>::p);
  };
  using Usable = std::conditional_t<EquationOfState<Source>, detail::NoLanes, Pack>;
  return detail::map_saturation<detail::short_block>(p, out, options, detail::on_lanes<Usable>(kernel),
                                                     [&](double value, [[maybe_unused]] detail::LiquidTrace& trace) {
                                                       if constexpr (EquationOfState<Source>) {
                                                         return detail::find_saturation_at_pressure(source, value,
                                                                                                    trace);
                                                       } else {
                                                         return source.at_pressure(value);
                                                       }
                                                     });
}

}  // namespace batch
}  // namespace binodal
