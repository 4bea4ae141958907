// Pressure over arrays.
#pragma once

#include "binodal/batch/state_kernel.hpp"
#include "binodal/solvers/pressure.hpp"

namespace binodal::batch {

/// Fills `out` with the pressures in Pa at `T` in K and `rho` in mol/m3. Returns how many elements have none and are
/// NaN.
template <EquationOfState Model>
std::size_t pressure(const Model& model, const Input& T, const Input& rho, std::span<double> out,
                     const Options& options = {}) {
  const auto kernel = [&]<class Block>(Block& block) {
    using Pack = detail::LanesFor<Block>;
    const auto bind = [&](const Pack& t) {
      return
          [&model, function = detail::bind_temperature(model, Taylor<Pack, 0>(t))](const Pack& same_t, const Pack& r) {
            return std::array{detail::compressibility_at<Model>(function, r) * (r * same_t * gas_constant_of(model))};
          };
    };
    if (T.is_single()) {
      return detail::inlined<Pack>([&] { return detail::solve_states(model, block, bind(block.in[0][0])); });
    }
    return detail::solve_states(model, block, [&](const Pack& t, const Pack& r) { return bind(t)(t, r); });
  };
  const auto scalar = [&](double t, double r) { return std::array{binodal::pressure(model, t, r)}; };
  return detail::map_blocks<2, 1>({T, rho}, {out}, options, kernel, scalar);
}

}  // namespace binodal::batch
