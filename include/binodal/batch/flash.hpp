// The flashes that flow solvers call, over arrays. Each element runs the scalar flash, whose path depends on its phase.
#pragma once

#include "binodal/batch/detail/flash_kernel.hpp"
#include "binodal/batch/detail/pack.hpp"
#include "binodal/solvers/fluid.hpp"

namespace binodal {
namespace batch {

/// Where the members of `State` go, on the basis of the call. Leave out those that are not wanted.
struct StateArrays {
  /// In K, in Pa, and per mole or per kilogram in SI.
  Output T = {}, p = {}, quality = {}, density = {}, internal_energy = {}, enthalpy = {}, entropy = {};
};

}  // namespace batch

namespace detail {

template <class Kernel, class Flash>
std::size_t map_flash(const batch::Input& first, const batch::Input& second, const batch::StateArrays& out, Basis basis,
                      const batch::Options& options, const Kernel& kernel, const Flash& flash) {
  const auto scalar = [&](double a, double b) {
    const State s = flash(a, b);
    return basis == Basis::mass
               ? std::array{s.T,           s.p, s.quality, s.mass_density, s.mass_internal_energy, s.mass_enthalpy,
                            s.mass_entropy}
               : std::array{
                     s.T, s.p, s.quality, s.molar_density, s.molar_internal_energy, s.molar_enthalpy, s.molar_entropy};
  };
  return map_blocks<2, flash_outputs>(
      {first, second}, {out.T, out.p, out.quality, out.density, out.internal_energy, out.enthalpy, out.entropy},
      options, kernel, scalar);
}

/// A blend's states between its lines, and all of a fluid without a curve, are left to the scalar call.
template <class Pack, EquationOfState Model, IdealGasPart Ideal>
auto flash_kernel_for(const Fluid<Model, Ideal>& fluid, bool is_isobar, const batch::StateArrays& out, Basis basis) {
  using Usable = std::conditional_t<has_temperature_series_on_lanes<Model>, Pack, NoLanes>;
  return on_lanes<Usable>([&fluid, is_isobar, needs_entropy = !out.entropy.empty(),
                           basis]<class Lanes, class BlockType>(BlockType& block, Lanes /*kind*/) {
    const FluidParts<Model, Ideal>& parts = fluid.parts();
    block.out[0].fill(not_a_number);
    if (!parts.curve || fluid.describer().lines.blend) return false;
    FlashKernel<Lanes, FluidParts<Model, Ideal>, BlockType> kernel(
        parts, *parts.curve, block, basis == Basis::mass ? fluid.molar_mass() : 1.0, needs_entropy);
    is_isobar ? kernel.on_isobars() : kernel.on_isochores();
    return false;
  });
}

}  // namespace detail

namespace batch {

/// `Fluid::from_p_h` for each element. Returns how many have no state and are NaN.
template <EquationOfState Model, IdealGasPart Ideal, class Pack = detail::Lanes>
std::size_t from_p_h(const Fluid<Model, Ideal>& fluid, const Input& p, const Input& h, const StateArrays& out,
                     Basis basis = Basis::molar, const Options& options = {}) {
  return detail::map_flash(p, h, out, basis, options, detail::flash_kernel_for<Pack>(fluid, true, out, basis),
                           [&](double a, double b) { return fluid.from_p_h(a, b, basis); });
}

/// `Fluid::from_rho_u` for each element. Returns how many have no state and are NaN.
template <EquationOfState Model, IdealGasPart Ideal, class Pack = detail::Lanes>
std::size_t from_rho_u(const Fluid<Model, Ideal>& fluid, const Input& rho, const Input& u, const StateArrays& out,
                       Basis basis = Basis::molar, const Options& options = {}) {
  return detail::map_flash(rho, u, out, basis, options, detail::flash_kernel_for<Pack>(fluid, false, out, basis),
                           [&](double a, double b) { return fluid.from_rho_u(a, b, basis); });
}

}  // namespace batch
}  // namespace binodal
