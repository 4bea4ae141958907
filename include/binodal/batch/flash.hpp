// The flashes that flow solvers call, over arrays. Each element runs the scalar flash, whose path depends on its phase.
#pragma once

#include "binodal/batch/detail/blocks.hpp"
#include "binodal/solvers/fluid.hpp"

namespace binodal {
namespace batch {

/// Where the members of `State` go, on the basis of the call. Leave out those that are not wanted.
struct StateArrays {
  Output T = {}, p = {}, quality = {}, density = {}, internal_energy = {}, enthalpy = {}, entropy = {};
};

}  // namespace batch

namespace detail {

template <class Flash>
std::size_t map_flash(const batch::Input& first, const batch::Input& second, const batch::StateArrays& out, Basis basis,
                      const batch::Options& options, const Flash& flash) {
  const auto scalar = [&](double a, double b) {
    const State s = flash(a, b);
    return basis == Basis::mass
               ? std::array{s.T,           s.p, s.quality, s.mass_density, s.mass_internal_energy, s.mass_enthalpy,
                            s.mass_entropy}
               : std::array{
                     s.T, s.p, s.quality, s.molar_density, s.molar_internal_energy, s.molar_enthalpy, s.molar_entropy};
  };
  return map_blocks<2, 7>({first, second},
                          {out.T, out.p, out.quality, out.density, out.internal_energy, out.enthalpy, out.entropy},
                          options, NoKernel{}, scalar);
}

}  // namespace detail

namespace batch {

/// `Fluid::from_p_h` for each element. Returns how many have no state and are NaN.
template <EquationOfState Model, IdealGasPart Ideal>
std::size_t from_p_h(const Fluid<Model, Ideal>& fluid, const Input& p, const Input& h, const StateArrays& out,
                     Basis basis = Basis::molar, const Options& options = {}) {
  return detail::map_flash(p, h, out, basis, options, [&](double a, double b) { return fluid.from_p_h(a, b, basis); });
}

/// `Fluid::from_rho_u` for each element. Returns how many have no state and are NaN.
template <EquationOfState Model, IdealGasPart Ideal>
std::size_t from_rho_u(const Fluid<Model, Ideal>& fluid, const Input& rho, const Input& u, const StateArrays& out,
                       Basis basis = Basis::molar, const Options& options = {}) {
  return detail::map_flash(rho, u, out, basis, options,
                           [&](double a, double b) { return fluid.from_rho_u(a, b, basis); });
}

}  // namespace batch
}  // namespace binodal
