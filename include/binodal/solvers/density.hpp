// Density at given temperature and pressure.
#pragma once

#include <optional>

#include "binodal/core/states.hpp"
#include "binodal/solvers/branches.hpp"
#include "binodal/solvers/density_from_grid.hpp"

namespace binodal {
namespace detail {

/// A model for dense fluids alone has no vapour to weigh its liquid against.
template <EquationOfState Model>
Phase phase_to_seek(const Model& model, Phase phase) {
  return phase == Phase::stable && min_density_of(model) > 0.0 ? Phase::liquid : phase;
}

template <class Iso, class Real = typename Iso::Number>
[[noreturn]] void fail_without_root(const Iso& isotherm, const Branches<Real>& branches, const Real& p, Phase phase) {
  const Real& unit = isotherm.pressure_unit();
  const bool about_liquid = branches.liquid && (phase == Phase::liquid || (phase == Phase::stable && p > 0));
  const Branch<Real>& branch = about_liquid ? *branches.liquid : branches.vapor;
  std::string cause;
  if (phase == Phase::liquid && !branches.liquid && !branch.is_open) {
    cause = "the isotherm has no liquid branch";
  } else if (p < 0 && !about_liquid) {
    cause = branches.liquid ? "only a metastable liquid has a negative pressure; ask for Phase::liquid"
                            : "the pressure is negative";
  } else if (p < branch.low.P * unit) {
    cause = join({"the liquid ends at its spinodal, at ", Real(branch.low.P * unit), " Pa"});
  } else if (branch.is_open) {
    cause = "the model does not reach this pressure below its max_density";
  } else {
    cause = join({about_liquid ? "the liquid" : "the vapour", " ends at its spinodal or at the edge of the model, at ",
                  Real(branch.high.P * unit), " Pa and ", Real(branch.high.x * isotherm.density_unit()), " mol/m3"});
  }
  fail(ErrorCode::no_such_state, {"no density at T = ", isotherm.temperature(), " K and p = ", p, " Pa: ", cause});
}

template <EquationOfState Model, RealNumber Real>
[[gnu::noinline]] Real density_from_branches(const Model& model, const Real& T, const Real& p, Phase phase) {
  const auto isotherm = isotherm_of(model, T);
  const Real P = p / isotherm.pressure_unit();
  Branches<Real> branches = find_branches(isotherm);
  if (branches.liquid && branches.vapor.high.x > 0.99 * branches.liquid->low.x &&
      branches.vapor.high.P - branches.liquid->low.P < 16 * epsilon<Real>() * math::abs(branches.vapor.high.P)) {
    // At the critical point a loop no taller than rounding may even leave a gap in pressure between its branches.
    branches = {{branches.vapor.low, branches.liquid->high, branches.liquid->is_open}, std::nullopt};
  }
  const bool vapor_serves = phase != Phase::liquid || branches.vapor.is_open;
  if (vapor_serves && p >= 0 && P < std::numeric_limits<Real>::min() / epsilon<Real>()) {
    // The reduced pressure underflows sooner than the density of this ideal gas.
    if (p == 0 || branches.vapor.high.x > 0) return p / (gas_constant_of(model) * T);
  }
  std::optional<Real> vapor;
  std::optional<Real> liquid;
  if (vapor_serves) vapor = root_on(isotherm, branches.vapor, P);
  if (branches.liquid && (phase == Phase::liquid || (phase == Phase::stable && p > 0))) {
    liquid = root_on(isotherm, *branches.liquid, P);
    // Squeezed past the end of the liquid, a vapour that is still there is not the stable phase.
    if (!liquid && P > branches.liquid->high.P) vapor.reset();
  }
  if (vapor && liquid) {
    const Real gibbs = imbalance(isotherm, probe(isotherm, *vapor), probe(isotherm, *liquid)).gibbs;
    if (!math::is_finite(gibbs)) {
      fail(ErrorCode::no_convergence, {"cannot tell the stable phase at T = ", T, " K and p = ", p,
                                       " Pa: the model cannot be integrated from the vapour to the liquid"});
    }
    return (gibbs > 0 ? *vapor : *liquid) * isotherm.density_unit();
  }
  if (!vapor && !liquid) fail_without_root(isotherm, branches, p, phase);
  return (vapor ? *vapor : *liquid) * isotherm.density_unit();
}

}  // namespace detail

/// The density in mol/m3 at `T` in K and `p` in Pa. Within rounding of the vapour pressure both phases are stable, and
/// either may be returned: name the phase there.
template <EquationOfState Model, Argument A, Argument B>
RealFor<A, B> density(const Model& model, const A& T, const B& p, Phase phase = Phase::stable) {
  using Real = RealFor<A, B>;
  const Real temperature(T);
  const Real target(p);
  detail::require_finite("the pressure", target, "Pa");
  phase = detail::phase_to_seek(model, phase);
  Real rho = detail::inlined<Real>([&]() -> Real {
    const auto isotherm = detail::isotherm_of(model, temperature);
    detail::Grid<Real> grid;
    detail::sample_grid(isotherm, grid);
    const auto root = detail::density_from_grid(isotherm, grid, Real(target / isotherm.pressure_unit()), phase);
    return root.found && !root.doubtful ? Real(root.x * isotherm.density_unit()) : Real(0);
  });
  if (!(rho > 0)) [[unlikely]] {
    rho = detail::density_from_branches(model, temperature, target, phase);
  }
  detail::require_dense_enough(model, rho);
  return rho;
}

}  // namespace binodal
