// A quick look at a whole isotherm: pressure and slope at fixed reduced densities. The evaluations are independent, so
// they vectorise in a scalar call and pipeline on lanes.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "binodal/core/detail/isotherm.hpp"

namespace binodal::detail {

inline constexpr std::size_t grid_cells = 16;

/// Closest where critical densities lie: at 0.13 of the limit for hard spheres, and up to 0.5 for simpler repulsions.
/// The last entry is the limit itself, which is never evaluated.
inline constexpr std::array<double, grid_cells + 2> grid_nodes{0.0,  0.03, 0.06, 0.095, 0.13, 0.17, 0.21, 0.255, 0.305,
                                                               0.36, 0.42, 0.49, 0.57,  0.66, 0.76, 0.87, 0.96,  1.0};

inline constexpr auto grid_inverse_widths = [] {
  std::array<double, grid_cells> result{};
  for (std::size_t k = 0; k < grid_cells; ++k) result[k] = 1.0 / (grid_nodes[k + 1] - grid_nodes[k]);
  return result;
}();

/// A node's number: an integer for one state, and lanes of whole numbers for several.
template <class Real>
using NodeIndex = std::conditional_t<RealNumber<Real>, int, Real>;

/// The number of cells in a row for which `holds(k)`, counted from the first cell or from the last.
template <class Real, bool from_last, class Predicate>
BINODAL_INLINE NodeIndex<Real> count_cells(const Predicate& holds) {
  if constexpr (RealNumber<Real>) {
    std::uint64_t bits = 0;
    for (std::size_t k = 0; k < grid_cells; ++k) bits |= static_cast<std::uint64_t>(holds(k)) << k;
    return from_last ? std::countl_one(bits << (64 - grid_cells)) : std::countr_one(bits);
  } else {
    Real count(0);
    MaskOf<Real> unbroken(true);
    for (std::size_t k = 0; k < grid_cells; ++k) {
      unbroken = unbroken && holds(from_last ? grid_cells - 1 - k : k);
      count = select(unbroken, count + 1.0, count);
    }
    return count;
  }
}

template <class Real>
using GridValues = std::array<Real, grid_cells + 2>;

template <class Real>
struct Grid {
  GridValues<Real> P, slope;
  NodeIndex<Real> vapor_end;     ///< The pressure surely rises all the way from zero density to this node,
  NodeIndex<Real> liquid_start;  ///< and from this node to the last.
  MaskOf<Real> is_plain;         ///< Whether those two are one branch, or surely the vapour and the liquid.
};

namespace grid_limits {

/// A gas is nearly ideal in the first cell. A slope above this at its end may have a loop before it.
inline constexpr double first_slope = 3.0;
/// Where the slope is steep and regular, the mean over a cell lies between the geometric and the arithmetic mean of
/// those at its ends. These shares of the first one's square and of the second leave room; a narrow loop between two
/// nodes breaks them. So does a steep slope that falls, but in the first cell.
inline constexpr double least_mean_square = 0.85;
inline constexpr double greatest_mean = 1.02;
/// A liquid that starts before this node is not resolved, because max_density is too generous.
inline constexpr int first_liquid_node = 4;
/// Nor is a fluid whose slope at this node is above this. Hard spheres have 3.7 there.
inline constexpr std::size_t gauge_node = 5;
inline constexpr double gauge_slope = 10.0;

}  // namespace grid_limits

template <class Source, class Real>
BINODAL_INLINE void sample_nodes(const Source& formula, const Real& unit, GridValues<Real>& P,
                                 GridValues<Real>& slope) {
  if constexpr (requires { formula.sample(unit, P, slope); }) {
    formula.sample(unit, P, slope);
  } else if constexpr (requires { formula.function().slopes_at(std::array<Real, grid_cells>()); }) {
    std::array<Real, grid_cells> rho;
    for (std::size_t k = 0; k < grid_cells; ++k) rho[k] = grid_nodes[k + 1] * unit;
    const auto [first, second] = formula.function().slopes_at(rho);
    for (std::size_t k = 0; k < grid_cells; ++k) {
      P[k + 1] = grid_nodes[k + 1] * (1.0 + first[k]);
      slope[k + 1] = 1.0 + first[k] + second[k];
    }
  } else {
    for (std::size_t k = 1; k <= grid_cells; ++k) {
      const Taylor<Real, 1> series = pressure_series<1>(formula, Real(grid_nodes[k]), unit);
      P[k] = series[0];
      slope[k] = series[1];
    }
  }
}

/// The mean slope of each cell, and a number that is positive if the pressure surely rises all through it.
template <class Real>
struct CellShapes {
  GridValues<Real> means;
  std::array<Real, grid_cells> rise;
};

/// Whether the slopes at the nodes and the means between them fall to one minimum and then rise, with no doubt about a
/// cell in which they are steep.
template <class Real>
BINODAL_INLINE MaskOf<Real> has_one_loop(const Grid<Real>& grid, const CellShapes<Real>& cells) {
  const auto& [means, rise] = cells;
  // A sum has no order to keep, so that the loop vectorises, and it takes NaN for a doubt.
  NodeIndex<Real> doubts(0);
  for (std::size_t k = 0; k < grid_cells; ++k) {
    const Real& left = grid.slope[k];
    const Real& right = grid.slope[k + 1];
    const Real hump =
        math::max(Real(means[k] - math::max(left, right)), Real(right - math::max(means[k], means[k + 1])));
    const Real doubt = math::max(hump, Real(-math::max(rise[k], Real(1.0 - left))));
    doubts = doubts + select(doubt <= 0.0, NodeIndex<Real>(0), NodeIndex<Real>(1));
  }
  return doubts == 0 && grid.liquid_start >= grid_limits::first_liquid_node;
}

/// Fills all of `grid` but `is_plain`.
template <class Iso, class Real = typename Iso::Number>
BINODAL_INLINE CellShapes<Real> sample_cells(const Iso& isotherm, Grid<Real>& grid) {
  grid.P[0] = Real(0);
  grid.slope[0] = Real(1);
  sample_nodes(isotherm.formula(), isotherm.density_unit(), grid.P, grid.slope);
  grid.P[grid_cells + 1] = Real(infinity);
  grid.slope[grid_cells + 1] = Real(infinity);
  CellShapes<Real> cells;
  GridValues<Real>& means = cells.means;
  std::array<Real, grid_cells>& rise = cells.rise;
  means[grid_cells] = Real(infinity);
  [[maybe_unused]] const double steep = isotherm.vouches_for_liquid() ? infinity : 1.0;
  // Z can be tiny in a model that gives it directly, and then steep means that Z is positive and rises.
  const double Z_floor = isotherm.is_helmholtz() ? -1.0 : 1.0;
  for (std::size_t k = 0; k < grid_cells; ++k) {
    const Real left = grid.slope[k];
    const Real right = grid.slope[k + 1];
    const Real mean = (grid.P[k + 1] - grid.P[k]) * grid_inverse_widths[k];
    means[k] = mean;
    // The parabola through the slopes has positive Bernstein coefficients, or the curve is steep and convex, as it is
    // before a pole. NaN at either node reaches `mean`, and from there the result.
    Real steepness = left - 1.0;
    if constexpr (Iso::definition != Definition::helmholtz) {
      const Real Z_rises = math::min(grid.P[k], Real(left * grid_nodes[k] - grid.P[k]));
      steepness =
          math::max(steepness, Iso::definition == Definition::either ? math::min(Z_rises, Real(Z_floor)) : Z_rises);
    }
    const Real shape = math::max(Real(3.0 * mean - left - right), math::min(Real(mean - left), steepness));
    rise[k] = math::min(shape, math::min(left, right));
    if constexpr (!Iso::always_vouches) {
      const Real greater = k == 0 ? right : math::max(left, right);
      const Real regularity = math::min(Real(mean * mean - grid_limits::least_mean_square * left * greater),
                                        Real(0.5 * grid_limits::greatest_mean * (left + right) - mean));
      rise[k] = math::min(rise[k], math::max(regularity, Real(steep - left)));
    }
  }
  rise[0] = math::min(rise[0], Real(grid_limits::first_slope - grid.slope[1]));
  const auto rises = [&](std::size_t k) { return rise[k] > 0.0; };
  grid.vapor_end = count_cells<Real, false>(rises);
  grid.liquid_start = static_cast<int>(grid_cells) - count_cells<Real, true>(rises);
  return cells;
}

template <class Iso, class Real = typename Iso::Number>
BINODAL_INLINE MaskOf<Real> is_plain(const Iso& isotherm, const Grid<Real>& grid, const CellShapes<Real>& cells) {
  if (isotherm.vouches_for_liquid()) return MaskOf<Real>(true);
  const MaskOf<Real> is_one_branch = grid.vapor_end == static_cast<int>(grid_cells);
  return grid.slope[grid_limits::gauge_node] < grid_limits::gauge_slope &&
         (all(is_one_branch) ? is_one_branch : MaskOf<Real>(is_one_branch || has_one_loop(grid, cells)));
}

template <class Iso, class Real = typename Iso::Number>
BINODAL_INLINE void sample_grid(const Iso& isotherm, Grid<Real>& grid) {
  grid.is_plain = is_plain(isotherm, grid, sample_cells(isotherm, grid));
}

template <class Iso, class Real = typename Iso::Number>
[[gnu::noinline]] Grid<Real> grid_of(const Iso& isotherm) {
  return inlined<Real>([&] {
    Grid<Real> grid;
    sample_grid(isotherm, grid);
    return grid;
  });
}

/// The two nodes of a cell.
template <class Real>
struct Cell {
  Real low, high, P_low, P_high, slope_low, slope_high;
};

template <class Mask, class Real>
BINODAL_INLINE Cell<Real> select_cell(const Mask& condition, const Cell<Real>& a, const Cell<Real>& b) {
  return {select(condition, a.low, b.low),
          select(condition, a.high, b.high),
          select(condition, a.P_low, b.P_low),
          select(condition, a.P_high, b.P_high),
          select(condition, a.slope_low, b.slope_low),
          select(condition, a.slope_high, b.slope_high)};
}

/// The cell that starts at node `index`. On lanes, a blend for each cell is faster than gathering.
template <class Real>
BINODAL_INLINE Cell<Real> cell_at(const Grid<Real>& grid, const NodeIndex<Real>& index) {
  const auto cell = [&](std::size_t k) -> Cell<Real> {
    return {grid_nodes[k], grid_nodes[k + 1], grid.P[k], grid.P[k + 1], grid.slope[k], grid.slope[k + 1]};
  };
  if constexpr (RealNumber<Real>) {
    return cell(static_cast<std::size_t>(index));
  } else {
    Cell<Real> result = cell(0);
    BINODAL_UNROLL_ALL
    for (std::size_t k = 1; k <= grid_cells; ++k)
      result = select_cell(index == static_cast<double>(k), cell(k), result);
    return result;
  }
}

}  // namespace binodal::detail
