// Density at given temperature and pressure.
#pragma once

#include "binodal/core/states.hpp"
#include "binodal/solvers/detail/isotherm/quick_density.hpp"
#include "binodal/solvers/detail/isotherm/sure_density.hpp"
#include "binodal/solvers/detail/near_miss.hpp"

namespace binodal {
namespace detail {

/// A model for dense fluids alone has no vapour to weigh its liquid against.
template <EquationOfState Model>
Phase phase_to_seek(const Model& model, Phase phase) {
  return phase == Phase::stable && min_density_of(model) > 0.0 ? Phase::liquid : phase;
}

/// The density from the grid, or zero in any doubt.
template <EquationOfState Model, RealNumber Real>
Real quick_density(const Model& model, const Real& T, const Real& p, Phase phase) {
  require_finite("the pressure", p, "Pa");
  return inlined<Real>([&]() -> Real {
    const auto isotherm = isotherm_of(model, T);
    Grid<Real> grid;
    const CellShapes<Real> cells = sample_cells(isotherm, grid);
    const auto root = density_from_grid(isotherm, grid, Real(p / isotherm.pressure_unit()), phase);
    // Tested last, the shape runs while the iteration waits for its divisions.
    grid.is_plain = is_plain(isotherm, grid, cells);
    return is_settled(root, grid, phase) ? Real(root.x * isotherm.density_unit()) : Real(0);
  });
}

/// `density`, for a caller with several questions to one model.
template <EquationOfState Model, RealNumber Real>
Real find_density(const Model& model, const Real& T, const Real& p, Phase phase, LiquidTrace& trace,
                  bool is_in_doubt = false) {
  phase = phase_to_seek(model, phase);
  Real rho = is_in_doubt ? Real(0) : quick_density(model, T, p, phase);
  if (!(rho > 0)) rho = sure_density(model, T, p, phase, trace);
  require_dense_enough(model, rho);
  return rho;
}

}  // namespace detail

/// The density in mol/m3 at `T` in K and `p` in Pa. Within rounding of the vapour pressure both phases are stable, and
/// either may be returned: name the phase there.
template <EquationOfState Model, Argument A, Argument B>
RealFor<A, B> density(const Model& model, const A& T, const B& p, Phase phase = Phase::stable) {
  using Real = RealFor<A, B>;
  Real rho = detail::quick_density(model, Real(T), Real(p), detail::phase_to_seek(model, phase));
  if (rho > detail::min_density_of(model)) [[likely]]
    return rho;
  detail::LiquidTrace trace;
  return detail::find_density(model, Real(T), Real(p), phase, trace, true);
}

}  // namespace binodal
