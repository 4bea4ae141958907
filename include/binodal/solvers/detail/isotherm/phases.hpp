// The branches of an isotherm that are phases. This defines what the solvers mean by vapour and liquid; the grid is a
// short cut for isotherms that leave no doubt.
#pragma once

#include <cstddef>
#include <optional>

#include "binodal/solvers/detail/isotherm/branches.hpp"
#include "binodal/solvers/detail/isotherm/liquid_trace.hpp"

namespace binodal::detail {

/// Twin loops matter only while the outer spinodals have a ratio of densities above this.
inline constexpr double twin_loops = 0.85;

template <class Real>
struct Phases {
  Branch<Real> vapor;
  std::optional<Branch<Real>> liquid = {};  ///< Only if it is apart from the vapour
  /// Between twin loops next to the critical point, the branch that coexists with the liquid where the vapour cannot.
  std::optional<Branch<Real>> twin = {};
  bool is_single = false;          ///< Whether `vapor` has no loop to end it, and so stands for the liquid too
  bool has_denser_branch = false;  ///< Beyond all of these
};

template <EquationOfState Model, class Iso, class Real = typename Iso::Number>
Phases<Real> find_phases(const Model& model, const Iso& isotherm, LiquidTrace& trace) {
  Branches<Real> branches = isotherm.vouches_for_liquid() ? outer_branches(isotherm) : all_branches(isotherm);
  // To vouch for the liquid does not rule out twin loops next to the critical point.
  bool may_have_twin = isotherm.vouches_for_liquid() && branches.all.size() == 2 &&
                       branches.all[0].high.x > twin_loops * branches.all[1].low.x;
  if (may_have_twin) {
    const Gap<Real> gap = cross_gap(isotherm, branches.all[0].high);
    may_have_twin = !gap.next || gap.next->x < branches.all[1].low.x || !gap.is_one_loop;
  }
  if (may_have_twin) branches = all_branches(isotherm);
  const auto& all = branches.all;
  std::size_t liquid = all.size() - 1;
  Phases<Real> phases{all[0]};
  if (may_have_twin && liquid > 1) phases.twin = all[liquid - 1];
  if (!isotherm.vouches_for_liquid() && !branches.is_plain()) {
    const auto T = static_cast<double>(isotherm.temperature());
    if (const Real lowest = min_density_of(model) / isotherm.density_unit(); lowest > all[0].high.x) {
      // A model for dense fluids alone starts at its lowest density.
      while (liquid > 1 && all[liquid - 1].high.x > lowest) --liquid;
    } else {
      liquid = branch_holding(branches, trace.liquid_at(model, T).value_or(0.0));
      if (liquid > 1 && trace.is_near_critical(T)) phases.twin = all[liquid - 1];
    }
  }
  if (liquid > 0) phases.liquid = all[liquid];
  phases.is_single = liquid == 0 && (all[0].is_open || !branches.flattens);
  phases.has_denser_branch = liquid + 1 < all.size();
  return phases;
}

}  // namespace binodal::detail
