// The quick way to the density at given pressure, written once for single numbers and for SIMD lanes: Halley's
// iteration in a bracket, which the grid or a saturation curve gives. Any doubt is left to sure_density.hpp.
#pragma once

#include "binodal/core/states.hpp"
#include "binodal/solvers/detail/isotherm/grid.hpp"
#include "binodal/solvers/detail/isotherm/residual.hpp"

namespace binodal::detail {
namespace halley {

/// A relative step this small leaves an error of about its cube, which is below the rounding of a double.
inline constexpr double last_step = 5e-6;
/// From a start inside a cell, three steps are usual. Wider number types get one more for each twelve bits.
inline constexpr int max_steps = 4;
/// Where gap P'' / (2 P'^2) is below this, the branch may end before the pressure is reached.
inline constexpr double spinodal_bending = -0.22;
/// The least share of Newton's denominator that Halley's keeps, so that a step is at most a few of Newton's.
inline constexpr double least_denominator = 0.3;
/// A root next to a node may be across it by this share, if the grid is interpolated in temperature.
inline constexpr double cell_margin = 0.01;

}  // namespace halley

/// Without a Helmholtz energy, quadrature to this tolerance nearly always tells the stable phase. A difference of less
/// than ten times as much goes the sure way.
inline constexpr double rough_gibbs = 1e-6;

template <class Real>
struct QuickRoot {
  Real x;
  MaskOf<Real> found;
  MaskOf<Real> doubtful;
};

/// The cell in which a branch's root would be: one that brackets it, or the one where the branch ends.
template <class Real>
struct Candidate {
  Cell<Real> cell;
  MaskOf<Real> brackets;
  MaskOf<Real> is_plain;  ///< Whether it brackets the root, or the branch flattens and ends in it.
  MaskOf<Real> in_reach;  ///< Whether the tangent at the stable node, which overestimates, gets to the pressure.
};

template <bool is_liquid, class Real>
BINODAL_INLINE Candidate<Real> candidate_in(const Cell<Real>& cell, const MaskOf<Real>& rises, const Real& P) {
  const MaskOf<Real> brackets = rises || cell.high == grid_nodes.back();
  const Real reach = (is_liquid ? cell.slope_high : cell.slope_low) * (cell.high - cell.low);
  const MaskOf<Real> ends =
      !((is_liquid ? cell.slope_low : cell.slope_high) > 0.0) && !(cell.P_high - cell.P_low > reach);
  const Real gap = is_liquid ? Real(cell.P_high - P) : Real(P - cell.P_low);
  return {cell, brackets, brackets || ends, brackets || gap <= reach};
}

template <class Real>
struct RootSearch {
  Real x, low, high;
  Real outward;   ///< In an end cell, +1 or -1 towards the spinodal; otherwise 0.
  Real steepest;  ///< In an end cell, the slope at its stable node.
};

template <class Real>
BINODAL_INLINE RootSearch<Real> start_in_cell(const Cell<Real>& cell, const Real& P, const MaskOf<Real>& is_liquid,
                                              const MaskOf<Real>& brackets) {
  const Real width = cell.high - cell.low;
  const Real height = cell.P_high - cell.P_low;
  const MaskOf<Real> is_top = cell.high == grid_nodes.back();
  const MaskOf<Real> from_high = is_liquid && !is_top;
  const Real inverse_low = 1.0 / cell.slope_low;
  const Real inverse_high = 1.0 / cell.slope_high;
  const Real tangent =
      select(from_high, Real(width + (P - cell.P_high) * inverse_high), Real((P - cell.P_low) * inverse_low));

  // Cubic Hermite interpolation of the inverse function, or above the last node the hyperbola of a simple pole.
  const Real t = select(is_top, tangent, Real(P - cell.P_low)) / select(is_top, Real(tangent + width), height);
  const Real bend_low = math::min(Real(height * inverse_low), Real(3.0 * width)) - width;
  const Real bend_high = math::min(Real(height * inverse_high), Real(3.0 * width)) - width;
  const Real bend = select(is_top, Real(0), Real((1.0 - t) * ((1.0 - t) * bend_low - t * bend_high)));
  return {.x = cell.low + select(brackets, Real(t * (width + bend)), tangent),
          .low = (1.0 - halley::cell_margin) * cell.low,
          .high = math::min(Real((1.0 + halley::cell_margin) * cell.high), Real(densest)),
          .outward = select(brackets, Real(0), select(is_liquid, Real(-1), Real(1))),
          .steepest = select(from_high, cell.slope_high, cell.slope_low)};
}

/// Halley's iteration within the bracket of `search`. Next to a spinodal it takes Newton steps, which cannot pass a
/// root: when one of those leaves the branch, there is none.
template <class Iso, class Real = typename Iso::Number>
BINODAL_INLINE QuickRoot<Real> refine_density(const Iso& isotherm, const RootSearch<Real>& search, const Real& P,
                                              const MaskOf<Real>& wanted, int max_steps = halley::max_steps) {
  using Mask = MaskOf<Real>;
  constexpr int digits = std::numeric_limits<ElementOf<Real>>::digits;
  const ElementOf<Real> tolerance = digits == 53 ? ElementOf<Real>(halley::last_step) : math::cbrt(epsilon<Real>());
  const Mask at_end = math::abs(search.outward) > 0.5;
  Mask active = wanted;
  QuickRoot<Real> root{select(active, search.x, Real(0.5)), Mask(false), Mask(false)};
  Mask cautious = at_end;
  for (int count = 0; count < max_steps + digits / 12 && any(active); ++count) {
    const Taylor<Real, 2> here = isotherm.template pressure<2>(root.x);
    const Real gap = P - here[0];
    const Real square = here[1] * here[1];
    const Real bending = gap * here[2];
    const Mask stable = here[1] > 0.0;
    const Mask odd = at_end && stable && (here[1] > search.steepest || here[2] * search.outward > 0.0);
    const Mask lost = !stable && !cautious;
    cautious = at_end && bending < halley::spinodal_bending * square;
    const Real step =
        gap * here[1] /
        select(cautious, square, math::max(Real(square + bending), Real(halley::least_denominator * square)));
    const Real next = root.x + step;
    const Mask inside = next >= search.low && next <= search.high;
    const Mask converged =
        math::abs(step) <= root.x * tolerance && math::abs(bending) <= square * tolerance && math::is_finite(square);
    root.doubtful = root.doubtful || (active && (odd || lost || (stable && !inside && !cautious)));
    active = active && stable && inside && !odd;
    root.x = select(active, next, root.x);
    root.found = root.found || (active && converged);
    active = active && !converged;
  }
  root.doubtful = root.doubtful || active;
  return root;
}

/// The reduced density of `phase` at the reduced pressure `P`, if the grid is plain. It holds where `is_settled`.
template <class Iso, class Real = typename Iso::Number>
BINODAL_INLINE QuickRoot<Real> density_from_grid(const Iso& isotherm, const Grid<Real>& grid, const Real& P,
                                                 Phase phase) {
  using Mask = MaskOf<Real>;
  using Index = NodeIndex<Real>;
  const auto last(static_cast<int>(grid_cells));
  const Index vapor_end = grid.vapor_end;
  const Index liquid_start = grid.liquid_start;
  const Index above = count_cells<Real, true>([&](std::size_t k) { return grid.P[k + 1] >= P; });
  const Mask single = vapor_end == last;
  // If all cells but one rise, vapour and liquid are the only branches there can be, whatever that cell holds.
  const Mask lone = liquid_start == vapor_end + 1;
  const Index liquid_cell = math::max(Index(liquid_start - 1), Index(last - above));

  // The vapour has no root at a pressure that is not positive, and a single branch counts as liquid here.
  const Mask wants_liquid = Mask(phase != Phase::vapor) || single;
  const Mask wants_vapor = Mask(phase != Phase::liquid) && !single;
  const Mask irregular = (wants_liquid && liquid_start == last) || ((single || wants_vapor) && !(P > 0.0));

  const Candidate<Real> dense = candidate_in<true>(cell_at(grid, liquid_cell), liquid_cell >= liquid_start, P);
  Candidate<Real> thin = dense;
  if (any(wants_vapor)) {
    const Index below = count_cells<Real, false>([&](std::size_t k) { return grid.P[k + 1] < P; });
    thin = candidate_in<false>(cell_at(grid, math::min(vapor_end, below)), below < vapor_end, P);
  }
  const auto is_unclear = [&](const Candidate<Real>& candidate) {
    return !candidate.is_plain && (candidate.in_reach || !lone);
  };
  const Mask unclear = irregular || (wants_liquid && is_unclear(dense)) || (wants_vapor && is_unclear(thin));
  const Mask try_liquid = wants_liquid && dense.in_reach && !unclear;
  const Mask try_vapor = wants_vapor && thin.in_reach && !unclear;

  // Each state's first root is its liquid, or its vapour if the liquid is out of reach. Few need a second.
  std::array<QuickRoot<Real>, 2> roots{};
  for (std::size_t turn = 0; turn < 2; ++turn) {
    const Mask is_liquid = try_liquid && Mask(turn == 0);
    const Mask wanted = turn == 0 ? try_liquid || try_vapor : try_liquid && try_vapor;
    roots[turn] = {Real(0.5), Mask(false), Mask(false)};
    if (!any(wanted)) continue;
    const Mask brackets = (is_liquid && dense.brackets) || (!is_liquid && thin.brackets);
    const RootSearch<Real> search =
        start_in_cell(select_cell(is_liquid, dense.cell, thin.cell), P, is_liquid, brackets);
    roots[turn] = refine_density(isotherm, search, P, wanted);
  }

  const auto& [liquid, vapor] = roots;
  QuickRoot<Real> root{select(liquid.found, liquid.x, vapor.x), liquid.found || vapor.found,
                       unclear || liquid.doubtful || vapor.doubtful};
  const Mask both = liquid.found && vapor.found;
  if (any(both)) {
    const double rough = isotherm.is_helmholtz() ? 0.0 : rough_gibbs;
    const Real x_vapor = select(both, vapor.x, liquid.x);
    const Real Z_vapor = P / x_vapor;
    const Real ratio = x_vapor / liquid.x;
    const Real excess_gibbs = helmholtz_change(isotherm, x_vapor, liquid.x, ElementOf<Real>(rough)) - math::log(ratio) +
                              Z_vapor * (ratio - 1.0);
    root.x = select(both && excess_gibbs > 0.0, vapor.x, root.x);
    root.doubtful = root.doubtful || (both && !(math::abs(excess_gibbs) >= 10.0 * rough));
  }
  return root;
}

/// On an isotherm that is not plain, only a vapour that surely rises from zero density is known to be a phase.
template <class Real>
BINODAL_INLINE MaskOf<Real> is_settled(const QuickRoot<Real>& root, const Grid<Real>& grid, Phase phase) {
  MaskOf<Real> is_phase = grid.is_plain;
  if (phase == Phase::vapor && !all(is_phase)) is_phase = is_phase || root.x < cell_at(grid, grid.vapor_end).low;
  return root.found && !root.doubtful && is_phase;
}

}  // namespace binodal::detail
