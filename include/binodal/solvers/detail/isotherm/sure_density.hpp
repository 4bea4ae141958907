// The sure way to the density at given pressure: a bracketed root on each phase's branch.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "binodal/core/states.hpp"
#include "binodal/solvers/detail/isotherm/phases.hpp"

namespace binodal::detail {

/// At the critical point, a loop whose spinodals have a ratio of densities above this, and which is no taller than so
/// many roundings, is none. It may even leave a gap in pressure between its branches.
inline constexpr double rounding_loop_ratio = 0.99;
inline constexpr int rounding_loop_height = 16;

template <class Iso, class Real = typename Iso::Number>
[[noreturn]] void fail_without_root(const Iso& isotherm, const Phases<Real>& phases, const Real& p, Phase phase) {
  const Real& unit = isotherm.pressure_unit();
  const bool about_liquid = phases.liquid && (phase == Phase::liquid || (phase == Phase::stable && p > 0));
  const Branch<Real>& branch = about_liquid ? *phases.liquid : phases.vapor;
  std::string cause;
  if (phase == Phase::liquid && !phases.liquid && !phases.is_single) {
    cause = "the isotherm has no liquid branch";
  } else if (p < 0 && !about_liquid) {
    cause = phases.liquid ? "only a metastable liquid has a negative pressure; ask for Phase::liquid"
                          : "the pressure is negative";
  } else if (p < branch.low.P * unit) {
    cause = join({"the liquid ends at its spinodal, at ", Real(branch.low.P * unit), " Pa"});
  } else if (branch.is_open) {
    cause = "the model does not reach this pressure below its density limit";
  } else {
    const char* thin = phases.is_single ? "the fluid" : "the vapour";
    cause = join({about_liquid ? "the liquid" : thin, " ends at its spinodal or at the edge of the model, at ",
                  Real(branch.high.P * unit), " Pa and ", Real(branch.high.x * isotherm.density_unit()), " mol/m3"});
  }
  if (phases.has_denser_branch && p > 0 && (about_liquid || !phases.liquid))
    cause += "; a denser branch exists, but is no phase unless the model declares a second liquid";
  fail(ErrorCode::no_such_state, {"no density at T = ", isotherm.temperature(), " K and p = ", p, " Pa: ", cause});
}

/// Of two reduced densities at the pressure `p` in Pa, the one of lower Gibbs energy.
template <class Iso, class Real = typename Iso::Number>
Real more_stable(const Iso& isotherm, const Real& thinner, const Real& denser, const Real& p) {
  const Real gibbs = gibbs_difference(isotherm, thinner, denser);
  if (!math::is_finite(gibbs)) {
    fail(ErrorCode::no_convergence, {"cannot tell the stable phase at T = ", isotherm.temperature(), " K and p = ", p,
                                     " Pa: the model cannot be integrated from the vapour to the liquid"});
  }
  return gibbs > 0 ? thinner : denser;
}

/// Whether the reduced pressure `P` underflows sooner than the density of the ideal gas that has it.
template <class Real>
bool is_nearly_vacuum(const Real& P) {
  return P >= 0 && P < std::numeric_limits<Real>::min() / epsilon<Real>();
}

/// For a model that declares a second liquid, on whose isotherms every branch is a phase: the reduced density of least
/// Gibbs energy, of all or of the liquids.
template <class Iso, class Real = typename Iso::Number>
std::optional<Real> least_gibbs_root(const Iso& isotherm, const Real& p, Phase phase) {
  const Real P = p / isotherm.pressure_unit();
  const Branches<Real> branches = all_branches(isotherm);
  std::optional<Real> best;
  for (const Branch<Real>& branch : branches.all) {
    if (branch.low.x == 0 && phase == Phase::liquid && branches.flattens) continue;
    if (const std::optional<Real> x = root_on(isotherm, branch, P))
      best = best ? more_stable(isotherm, *best, *x, p) : *x;
  }
  return best;
}

template <EquationOfState Model, RealNumber Real>
[[gnu::noinline]] Real sure_density(const Model& model, const Real& T, const Real& p, Phase phase, LiquidTrace& trace) {
  const auto isotherm = isotherm_of(model, T);
  const Real P = p / isotherm.pressure_unit();
  const bool seeks_liquid = phase == Phase::liquid || (phase == Phase::stable && p > 0);
  if constexpr (HasSecondLiquid<Model>) {
    if (has_second_liquid_or(model, false) && seeks_liquid && (phase == Phase::liquid || !is_nearly_vacuum(P))) {
      if (const auto x = least_gibbs_root(isotherm, p, phase)) return *x * isotherm.density_unit();
    }
  }

  Phases<Real> phases = find_phases(model, isotherm, trace);
  phases.has_denser_branch = phases.has_denser_branch && !has_second_liquid_or(model, false);
  if (const auto& top = phases.vapor.high;
      phases.liquid && top.x > rounding_loop_ratio * phases.liquid->low.x &&
      top.P - phases.liquid->low.P < rounding_loop_height * epsilon<Real>() * math::abs(top.P)) {
    phases = {{phases.vapor.low, phases.liquid->high, phases.liquid->is_open}, {}, {}, true, phases.has_denser_branch};
  }
  const bool vapor_serves = phase != Phase::liquid || phases.is_single;
  if (vapor_serves && p >= 0 && is_nearly_vacuum(P) && (p == 0 || phases.vapor.high.x > 0))
    return p / (gas_constant_of(model) * T);

  std::optional<Real> vapor;
  std::optional<Real> liquid;
  if (vapor_serves) vapor = root_on(isotherm, phases.vapor, P);
  if (vapor_serves && !vapor && phases.twin) vapor = root_on(isotherm, *phases.twin, P);
  if (phases.liquid && seeks_liquid) {
    liquid = root_on(isotherm, *phases.liquid, P);
    // Squeezed past the end of the liquid, a vapour is the stable phase only if it still was at that end.
    if (!liquid && P > phases.liquid->high.P && vapor && phases.liquid->high.P > 0) {
      const std::optional<Real> rival = root_on(isotherm, phases.vapor, phases.liquid->high.P);
      if (!rival || !(gibbs_difference(isotherm, *rival, phases.liquid->high.x) > 0)) vapor.reset();
    }
  }
  if (!vapor && !liquid) fail_without_root(isotherm, phases, p, phase);
  if (vapor && liquid) return more_stable(isotherm, *vapor, *liquid, p) * isotherm.density_unit();
  return (vapor ? *vapor : *liquid) * isotherm.density_unit();
}

}  // namespace binodal::detail
