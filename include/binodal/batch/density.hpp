// Density over arrays.
#pragma once

#include <array>

#include "binodal/batch/detail/density_kernel.hpp"
#include "binodal/solvers/density.hpp"

namespace binodal::batch {

/// Fills `out` with the densities in mol/m3 of `phase` at `T` in K and `p` in Pa. Returns how many elements have none
/// and are NaN.
template <EquationOfState Model, class Pack = detail::Lanes>
std::size_t density(const Model& model, const Input& T, const Input& p, Output out, Phase phase,
                    const Options& options = {}) {
  const auto kernel = [&]<class Lanes>(auto& block, Lanes /*kind*/) {
    detail::solve_densities<Lanes>(model, block, detail::phase_to_seek(model, phase));
    return false;
  };
  const auto scalar = [&, trace = detail::LiquidTrace()](double t, double target) mutable {
    return std::array{detail::find_density(model, t, target, phase, trace)};
  };
  return detail::map_blocks<2, 1, detail::chunk_length>({T, p}, {out}, options, detail::on_lanes<Pack>(kernel), scalar);
}

/// The same for the stable phase.
template <EquationOfState Model, class Pack = detail::Lanes>
std::size_t density(const Model& model, const Input& T, const Input& p, Output out, const Options& options = {}) {
  return density<Model, Pack>(model, T, p, out, Phase::stable, options);
}

}  // namespace binodal::batch
