// The residual Helmholtz energy and its derivatives to second order, over arrays.
#pragma once

#include "binodal/batch/detail/state_kernel.hpp"
#include "binodal/solvers/helmholtz.hpp"

namespace binodal::batch {

/// Where the members of `ResidualDerivatives` go. Leave out those that are not wanted.
struct DerivativeArrays {
  /// The members of `ResidualDerivatives`, which have no unit.
  Output a = {}, a_T = {}, a_rho = {}, a_T_T = {}, a_T_rho = {}, a_rho_rho = {};
};

/// Fills `out` at `T` in K and `rho` in mol/m3. Returns how many elements have no answer and are NaN.
template <EquationOfState Model, class Pack = detail::Lanes>
std::size_t residual_derivatives(const Model& model, const Input& T, const Input& rho, const DerivativeArrays& out,
                                 const Options& options = {}) {
  const auto columns = [](const auto& d) { return std::array{d.a, d.a_T, d.a_rho, d.a_T_T, d.a_T_rho, d.a_rho_rho}; };
  const auto kernel = [&]<class Lanes>(auto& block, Lanes /*kind*/) {
    const auto formula = [&](const Lanes& t, const Lanes& r) { return columns(detail::second_order_at(model, t, r)); };
    return detail::solve_states<Lanes>(model, block, formula);
  };
  using Usable = std::conditional_t<detail::has_temperature_series_on_lanes<Model>, Pack, detail::NoLanes>;
  const auto scalar = [&](double t, double r) { return columns(binodal::residual_derivatives(model, t, r)); };
  return detail::map_blocks<2, 6>({T, rho}, columns(out), options, detail::on_lanes<Usable>(kernel), scalar);
}

}  // namespace binodal::batch
