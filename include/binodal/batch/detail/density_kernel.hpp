// The kernel of `batch::density`: the quick way on lanes, with states of nearly one temperature sharing their grids.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "binodal/batch/detail/blocks.hpp"
#include "binodal/solvers/detail/isotherm/quick_density.hpp"

namespace binodal::detail {

/// A group shares two grids if it has this many states to pay for them, and at most this ratio of temperatures.
inline constexpr std::size_t least_group_size = 8;
inline constexpr double widest_group = 1.04;

/// The states of a block, ordered so that those whose temperatures agree in their leading bits, within 3%, stand
/// together.
struct TemperatureGroups {
  static constexpr std::size_t count = 512;
  std::array<std::uint16_t, count + 2> start{};
  std::array<std::uint16_t, chunk_length> order;

  explicit TemperatureGroups(std::span<const double> T) {
    const auto group = [](double value) { return (std::bit_cast<std::uint64_t>(value) >> 47U) % count; };
    for (const double value : T) ++start[group(value) + 2];
    for (std::size_t k = 2; k < start.size(); ++k) start[k] += start[k - 1];
    for (std::size_t i = 0; i < T.size(); ++i) order[start[group(T[i]) + 1]++] = static_cast<std::uint16_t>(i);
  }

  [[nodiscard]] std::span<const std::uint16_t> members(std::size_t k) const {
    return {order.data() + start[k], order.data() + start[k + 1]};
  }
};

/// The grids of the coldest and the hottest state of a group. Isochores are nearly straight, so the grids in between
/// follow from them, and each state is spared sixteen evaluations. They only choose cells and starting points.
class GridPair {
 public:
  GridPair() = default;

  template <EquationOfState Model>
  GridPair(const Model& model, double low, double high)
      : low_(low), inverse_span_(high > low ? 1.0 / (high - low) : 0.0) {
    const double limit_low = model.max_density(low);
    const double limit_high = model.max_density(high);
    if (!(limit_low > 0.0 && limit_high > 0.0)) return;
    unit_ = std::min(limit_low, limit_high);
    cold_ = grid_of(Isotherm<Model, double>(model, low, unit_));
    change_ = grid_of(Isotherm<Model, double>(model, high, unit_));
    for (std::size_t k = 0; k <= grid_cells; ++k) {
      change_.P[k] -= cold_.P[k];
      change_.slope[k] -= cold_.slope[k];
    }
    cold_.vapor_end = std::min(cold_.vapor_end, change_.vapor_end);
    cold_.liquid_start = std::max(cold_.liquid_start, change_.liquid_start);
    cold_.is_plain = cold_.is_plain && change_.is_plain;
  }

  /// The unit of density in mol/m3, or zero if there are no grids.
  [[nodiscard]] double unit() const { return unit_; }

  template <class Pack>
  BINODAL_INLINE void interpolate(const Pack& T, Grid<Pack>& grid) const {
    const Pack share = (T - low_) * inverse_span_;
    for (std::size_t k = 0; k <= grid_cells; ++k) {
      grid.P[k] = cold_.P[k] + share * change_.P[k];
      grid.slope[k] = cold_.slope[k] + share * change_.slope[k];
    }
    grid.P.back() = grid.slope.back() = infinity;
    grid.vapor_end = cold_.vapor_end;
    grid.liquid_start = cold_.liquid_start;
    grid.is_plain = MaskOf<Pack>(cold_.is_plain);
  }

 private:
  Grid<double> cold_{};
  Grid<double> change_{};
  double low_ = 0.0;
  double inverse_span_ = 0.0;
  double unit_ = 0.0;
};

/// The densities of one pack of states, or NaN: from the interpolated grid, and if that leaves a doubt from their own.
template <class Pack, EquationOfState Model>
BINODAL_FLATTEN Pack solve_pack(const Model& model, const GridPair& pair, const double* temperatures, const Pack& p,
                                Phase phase) {
  const Pack T = Pack::load(temperatures);
  Pack result(not_a_number);
  Grid<Pack> grid;
  for (int attempt = pair.unit() > 0.0 ? 0 : 1; attempt < 2; ++attempt) {
    Pack unit(pair.unit());
    if (attempt == 1) {
      std::array<double, Pack::size> limits{};
      for (std::size_t i = 0; i < Pack::size; ++i) {
        limits[i] = temperatures[i] > 0.0 && math::is_finite(temperatures[i]) ? model.max_density(temperatures[i])
                                                                              : not_a_number;
      }
      unit = Pack::load(limits.data());
    }
    const Isotherm<Model, Pack> isotherm(model, T, unit);
    if (attempt == 0) {
      pair.interpolate(T, grid);
    } else {
      sample_grid(isotherm, grid);
    }
    const QuickRoot<Pack> root = density_from_grid(isotherm, grid, p / isotherm.pressure_unit(), phase);
    const Pack rho = root.x * unit;
    result = select(is_settled(root, grid, phase) && rho > min_density_of(model) && rho < unit, rho, result);
    if (all(result > 0.0)) break;
  }
  return result;
}

template <class Pack, EquationOfState Model, class BlockType>
void solve_densities(const Model& model, BlockType& block, Phase phase) {
  const TemperatureGroups groups({block.in[0].data(), block.count});
  const auto solve = [&](std::span<const std::uint16_t> members, const GridPair& pair) {
    // Filling a slice ahead of its packs lets the stores retire before they are read as registers.
    constexpr std::size_t slice = 128;
    std::array<double, slice> T;
    std::array<double, slice> p;
    for (; !members.empty(); members = members.subspan(std::min(slice, members.size()))) {
      const std::size_t count = std::min(slice, members.size());
      for (std::size_t i = 0; i < count || i % Pack::size != 0; ++i) {
        T[i] = block.in[0][members[std::min(i, count - 1)]];
        p[i] = block.in[1][members[std::min(i, count - 1)]];
      }
      for (std::size_t i = 0; i < count; i += Pack::size)
        solve_pack(model, pair, &T[i], Pack::load(&p[i]), phase).store(&p[i]);
      for (std::size_t i = 0; i < count; ++i) block.out[0][members[i]] = p[i];
    }
  };

  // Groups too small to pay for two grids are solved together, each state on its own grid.
  const std::uint16_t* unsolved = groups.order.data();
  for (std::size_t k = 0; k < TemperatureGroups::count; ++k) {
    const std::span<const std::uint16_t> members = groups.members(k);
    if (members.size() < least_group_size) continue;
    double low = infinity;
    double high = 0.0;
    for (const std::uint16_t i : members) {
      low = std::min(low, block.in[0][i]);
      high = std::max(high, block.in[0][i]);
    }
    if (!(low > 0.0 && high >= low && high < widest_group * low)) continue;
    solve({unsolved, members.data()}, GridPair());
    solve(members, GridPair(model, low, high));
    unsolved = members.data() + members.size();
  }
  solve({unsolved, groups.order.data() + block.count}, GridPair());
}

}  // namespace binodal::detail
