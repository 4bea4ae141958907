// Which branch of an isotherm is the liquid, where the isotherm alone cannot tell. As in a pure fluid, it is the one
// that continues down from the critical point, which here is the pseudo-critical point of the composition.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/mixtures/solvers/detail/pseudo_critical.hpp"
#include "binodal/solvers/detail/isotherm/branches.hpp"
#include "binodal/solvers/detail/isotherm/liquid_trace.hpp"

namespace binodal::detail::mix {
namespace liquid_search {

/// As shares of T: the first step down from the critical point, and the longest. Each is twice the last.
inline constexpr double first_stride = 0.01;
inline constexpr double longest_stride = 0.08;
/// The loop of a mixed fitted equation may close in two places. Above this share of Tc, a denser branch that starts
/// below the critical pressure is such a twin, and the liquid goes on in it.
inline constexpr double twin_T = 0.85;

}  // namespace liquid_search

/// The temperatures in K that lead down to `T`, from next to `Tc` or from the last isotherm that has just one loop.
inline std::vector<double> cooling_path(Evaluator& model, double Tc, double T, const Vector& x) {
  std::vector<double> path;
  double stride = liquid_search::first_stride;
  for (double next = Tc * (1.0 - stride); next > T; next *= 1.0 - stride) {
    path.push_back(next);
    stride = std::min(2.0 * stride, liquid_search::longest_stride);
  }
  const auto is_plain_at = [&](double warmer) { return grid_of(MixtureIsotherm(model, warmer, x)).is_plain; };
  const auto coldest_plain = std::find_if(path.rbegin(), path.rend(), is_plain_at);
  if (coldest_plain != path.rend()) path.erase(path.begin(), coldest_plain.base() - 1);
  path.push_back(T);
  return path;
}

/// The branch that overlaps the `last` one and is nearest to the `packing` of its saturated liquid.
inline std::optional<Branch<double>> continued_branch(const Branches<double>& branches, const Branch<double>& last,
                                                      double packing) {
  const auto top_of = [](const Branch<double>& branch) { return branch.is_open ? 1.0 : branch.high.x; };
  const auto distance_of = [&](const Branch<double>& b) { return std::max(b.low.x - packing, packing - top_of(b)); };
  std::optional<Branch<double>> nearest;
  for (const Branch<double>& branch : branches.all) {
    const bool overlaps = branch.low.x < top_of(last) && last.low.x < top_of(branch);
    if (overlaps && (!nearest || distance_of(branch) < distance_of(*nearest))) nearest = branch;
  }
  return nearest;
}

/// Nothing if the composition `x` has no liquid at `T` in K. It leaves the evaluator at another temperature.
inline std::optional<Branch<double>> traced_liquid(Evaluator& model, double T, const Vector& x) {
  const std::optional<StatePoint<double>> critical = pseudo_critical_point(model, x, T);
  if (!critical || T > critical->T) return std::nullopt;
  std::optional<Branch<double>> liquid;
  double packing = 0.0;
  for (const double step_T : cooling_path(model, critical->T, T, x)) {
    const MixtureIsotherm isotherm(model, step_T, x);
    const Branches<double> branches = all_branches(isotherm);
    if (branches.is_plain() || grid_of(isotherm).is_plain) {
      liquid = branches.all.back();
    } else if (liquid) {
      liquid = continued_branch(branches, *liquid, packing);
    } else {
      liquid = branches.all[branch_holding(branches, closing::twin_reach * critical->rho / isotherm.density_unit())];
    }
    if (!liquid) return std::nullopt;
    for (const Branch<double>& branch : branches.all) {
      const bool is_twin =
          step_T > liquid_search::twin_T * critical->T && branch.low.P * isotherm.pressure_unit() < critical->p;
      if (is_twin && branch.low.x > liquid->low.x) liquid = branch;
    }
    // The vapour pressure is a little below the pressure at which the vapour ends.
    const double P = std::clamp(branches.all.front().high.P, liquid->low.P, std::max(liquid->low.P, liquid->high.P));
    packing = root_on(isotherm, *liquid, P).value_or(liquid->low.x);
  }
  return liquid;
}

}  // namespace binodal::detail::mix
