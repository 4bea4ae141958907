// Pressure over arrays.
#pragma once

#include "binodal/batch/detail/state_kernel.hpp"
#include "binodal/solvers/pressure.hpp"

namespace binodal::batch {

/// Fills `out` with the pressures in Pa at `T` in K and `rho` in mol/m3. Returns how many elements have none and are
/// NaN.
template <EquationOfState Model, class Pack = detail::Lanes>
std::size_t pressure(const Model& model, const Input& T, const Input& rho, Output out, const Options& options = {}) {
  const auto kernel = [&]<class Lanes>(auto& block, Lanes /*kind*/) {
    using Formula = detail::Formula<Model, Lanes>;
    if (T.is_single()) {
      return detail::inlined<Lanes>([&] {
        const Formula formula(model, block.in[0][0]);
        return detail::solve_states<Lanes>(model, block, [&](const Lanes& t, const Lanes& r) {
          return std::array{detail::pressure_at(model, formula, t, r)};
        });
      });
    }
    return detail::solve_states<Lanes>(model, block, [&](const Lanes& t, const Lanes& r) {
      return std::array{detail::pressure_at(model, Formula(model, t), t, r)};
    });
  };
  const auto scalar = [&](double t, double r) { return std::array{binodal::pressure(model, t, r)}; };
  return detail::map_blocks<2, 1>({T, rho}, {out}, options, detail::on_lanes<Pack>(kernel), scalar);
}

}  // namespace binodal::batch
