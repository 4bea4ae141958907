// The flashes of a mixture of one composition, over arrays. Each element runs the scalar flash.
#pragma once

#include <cstddef>
#include <vector>

#include "binodal/batch/flash.hpp"
#include "binodal/mixtures/solvers/blend.hpp"

namespace binodal::batch {

/// `mixture::Fluid::flash` of the mole fractions `z` for each element. Returns how many have no state and are NaN.
inline std::size_t flash(const mixture::Fluid& fluid, const GivenArray& first, const GivenArray& second,
                         const mixture::Fractions& z, const StateArrays& out, Basis basis = Basis::molar,
                         const Options& options = {}) {
  const std::vector<double> feed = z.checked(fluid.model().components());
  return detail::map_flash(
      first.values, second.values, out, basis, options, detail::NoKernel(),
      [&](double a, double b) { return fluid.flash({first.variable, a}, {second.variable, b}, feed, basis).whole(); });
}

/// The same from `p` in Pa and `h` in J/mol or J/kg.
inline std::size_t from_p_h(const mixture::Fluid& fluid, const Input& p, const Input& h, const mixture::Fractions& z,
                            const StateArrays& out, Basis basis = Basis::molar, const Options& options = {}) {
  return flash(fluid, {Variable::p, p}, {Variable::h, h}, z, out, basis, options);
}

/// The same from `rho` in mol/m3 or kg/m3 and `u` in J/mol or J/kg.
inline std::size_t from_rho_u(const mixture::Fluid& fluid, const Input& rho, const Input& u,
                              const mixture::Fractions& z, const StateArrays& out, Basis basis = Basis::molar,
                              const Options& options = {}) {
  return flash(fluid, {Variable::rho, rho}, {Variable::u, u}, z, out, basis, options);
}

/// `mixture::Blend::flash` for each element. Returns how many have no state and are NaN.
inline std::size_t flash(const mixture::Blend& blend, const GivenArray& first, const GivenArray& second,
                         const StateArrays& out, Basis basis = Basis::molar, const Options& options = {}) {
  return detail::map_flash(
      first.values, second.values, out, basis, options, detail::NoKernel(),
      [&](double a, double b) { return blend.flash({first.variable, a}, {second.variable, b}, basis).whole(); });
}

/// The same from `p` in Pa and `h` in J/mol or J/kg.
inline std::size_t from_p_h(const mixture::Blend& blend, const Input& p, const Input& h, const StateArrays& out,
                            Basis basis = Basis::molar, const Options& options = {}) {
  return flash(blend, {Variable::p, p}, {Variable::h, h}, out, basis, options);
}

/// The same from `rho` in mol/m3 or kg/m3 and `u` in J/mol or J/kg.
inline std::size_t from_rho_u(const mixture::Blend& blend, const Input& rho, const Input& u, const StateArrays& out,
                              Basis basis = Basis::molar, const Options& options = {}) {
  return flash(blend, {Variable::rho, rho}, {Variable::u, u}, out, basis, options);
}

}  // namespace binodal::batch
