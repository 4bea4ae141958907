// The branches of an isotherm, which are the stretches on which its pressure rises, and the density on one of them.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/solvers/detail/isotherm/march.hpp"

namespace binodal::detail {

template <class Real>
struct Branch {
  IsothermPoint<Real> low, high;
  bool is_open;  ///< Whether the branch may go on above `high`, towards the density limit.
};

template <class Real>
struct Branches {
  std::vector<Branch<Real>> all;  ///< By rising density. The first starts at zero.
  bool flattens = true;           ///< Whether the slope of the first only falls.
  bool is_one_loop = true;        ///< Whether the slope has one minimum between the first and the second.

  /// Whether no other isotherm is needed to tell which is the liquid.
  [[nodiscard]] bool is_plain() const { return all.size() == 1 || (all.size() == 2 && flattens && is_one_loop); }
};

/// No equation of state has more, but the noise of a broken one could.
inline constexpr std::size_t max_branches = 200;

/// Adds the branch through `point`, which must be stable and beyond all that are known.
template <class Iso, class Real = typename Iso::Number>
void add_branch(const Iso& isotherm, Branches<Real>& branches, const IsothermPoint<Real>& point) {
  Branch<Real>& last = branches.all.back();
  const IsothermPoint<Real> low = follow_branch(isotherm, point, last.high.x);
  const IsothermPoint<Real> high = point.x >= march::top ? point : follow_branch(isotherm, point, Real(march::top));
  // The slope may only have touched zero, as on the critical isotherm.
  const bool is_same = low.x == last.high.x;
  const Branch<Real> branch{is_same ? last.low : low, high, high.x >= march::top};
  if (is_same && last.low.x == 0) branches.flattens = false;
  if (is_same) branches.all.pop_back();
  branches.all.push_back(branch);
}

template <class Iso, class Real = typename Iso::Number>
Branches<Real> first_branch(const Iso& isotherm) {
  Branches<Real> branches;
  const IsothermPoint<Real> origin = point_at(isotherm, Real(0));
  const IsothermPoint<Real> end =
      follow_branch(isotherm, origin, Real(march::top), [&](const IsothermPoint<Real>& point) {
        // Rounding decides the sign of a curvature this close to the spinodal of a nearly critical isotherm.
        if (point.curvature * point.x > math::sqrt(epsilon<Real>())) branches.flattens = false;
        // A gas of long chains has so small a Z that 1 + rho da/drho is only rounding from here on.
        return isotherm.is_helmholtz() && point.P < march::pressure_roundings * epsilon<Real>() * point.x;
      });
  branches.all.push_back({origin, end, end.x == march::top});
  return branches;
}

template <class Iso, class Real = typename Iso::Number>
Branches<Real> all_branches(const Iso& isotherm) {
  Branches<Real> branches = first_branch(isotherm);
  while (!branches.all.back().is_open) {
    if (branches.all.size() == max_branches) fail_to_follow(isotherm, branches.all.back().high.x);
    const Gap<Real> gap = cross_gap(isotherm, branches.all.back().high);
    if (!gap.next) break;
    if (branches.all.size() == 1) branches.is_one_loop = gap.is_one_loop;
    add_branch(isotherm, branches, *gap.next);
  }
  return branches;
}

/// The first branch and the densest, without a look at what lies between them.
template <class Iso, class Real = typename Iso::Number>
Branches<Real> outer_branches(const Iso& isotherm) {
  Branches<Real> branches = first_branch(isotherm);
  if (branches.all[0].is_open) return branches;
  // A fitted equation can turn over well below its limit.
  std::optional<IsothermPoint<Real>> start = stable_point_at_top(isotherm);
  for (double x = march::top - march::longest_step / 2; !start && x > branches.all[0].high.x;
       x -= march::longest_step / 2) {
    if (const IsothermPoint<Real> point = point_at(isotherm, Real(x)); point.is_stable()) start = point;
  }
  if (start) add_branch(isotherm, branches, *start);
  return branches;
}

/// A thin gas has a Z of 1, or of 1 / n if it forms clusters of n molecules.
inline constexpr double least_gas_compressibility = 1.0 / 64.0;

/// The reduced density on `branch` at the reduced pressure `P`, if the branch reaches it.
template <class Iso, class Real = typename Iso::Number>
std::optional<Real> root_on(const Iso& isotherm, Branch<Real> branch, const Real& P) {
  if (P > branch.high.P && branch.is_open) {
    branch.low = branch.high;
    branch.high = follow_to_pressure(isotherm, branch.low, P);
  }
  if (P < branch.low.P || P > branch.high.P) return std::nullopt;
  if (branch.low.x == 0 && P < epsilon<Real>() * branch.high.x) {
    // Far down the line of a thin gas, a bracket that starts at zero would never get relatively tight.
    const IsothermPoint<Real> closer = point_at(isotherm, Real(P / least_gas_compressibility));
    if (closer.P >= P) branch.high = closer;
  }
  const Real scale = math::max(math::abs(P), math::abs(branch.high.P));
  const auto gap = [&](const Real& x) -> Real { return (point_at(isotherm, x).P - P) / scale; };
  const Bracket<Real> bracket{branch.low.x, branch.high.x, (branch.low.P - P) / scale, (branch.high.P - P) / scale};
  return find_root<Real>(gap, bracket, "the density");
}

}  // namespace binodal::detail
