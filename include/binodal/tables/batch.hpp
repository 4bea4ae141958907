// A `FluidTable` over arrays.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "binodal/batch/flash.hpp"
#include "binodal/tables/fluid_table.hpp"

namespace binodal {
namespace detail {

/// Calls `use(i, hit)` for each element that the table has, and leaves NaN for the others. Returns whether it has all.
template <bool is_isobar, class BlockType, class Use>
BINODAL_FLATTEN bool look_up_block(const FluidTable& table, BlockType& block, Basis basis, const Use& use) {
  const double mass = basis == Basis::mass ? table.molar_mass() : 1.0;
  const TableCore& core = table.core();
  const double x_factor = is_isobar ? 1.0 : 1.0 / mass;
  bool has_all = true;
  for (std::size_t i = 0; i < block.count; ++i) {
    TableHit hit;
    if (core.look_up<is_isobar>(block.in[0][i] * x_factor, block.in[1][i] * mass, basis, hit)) [[likely]] {
      use(i, hit);
    } else {
      block.out[0][i] = not_a_number;
      has_all = false;
    }
  }
  return has_all;
}

template <bool is_isobar, class Table>
std::size_t map_table(const Table& table, const batch::Input& x, const batch::Input& y, const batch::StateArrays& out,
                      Basis basis, const batch::Options& options) {
  const double mass = basis == Basis::mass ? table.molar_mass() : 1.0;
  const auto kernel = [&, per_mass = 1.0 / mass](auto& block) {
    return look_up_block<is_isobar>(table, block, basis, [&](std::size_t i, const TableHit& hit) {
      store_state(block, i, {hit.T, hit.p, hit.quality, hit.rho, hit.u, hit.s}, mass, per_mass);
    });
  };
  return map_flash(x, y, out, basis, options, kernel,
                   [&](double a, double b) { return table.core().fluid().flash(is_isobar, a, b, basis); });
}

}  // namespace detail

namespace batch {

/// `FluidTable::from_p_h` for each element. Returns how many have no state and are NaN.
template <std::same_as<FluidTable> Table>
std::size_t from_p_h(const Table& table, const Input& p, const Input& h, const StateArrays& out,
                     Basis basis = Basis::molar, const Options& options = {}) {
  return detail::map_table<true>(table, p, h, out, basis, options);
}

/// `FluidTable::from_rho_u` for each element. Returns how many have no state and are NaN.
template <std::same_as<FluidTable> Table>
std::size_t from_rho_u(const Table& table, const Input& rho, const Input& u, const StateArrays& out,
                       Basis basis = Basis::molar, const Options& options = {}) {
  return detail::map_table<false>(table, rho, u, out, basis, options);
}

/// Fills `out` with the speed of sound in m/s, in equilibrium, from `rho` and `u` on this `basis`. Returns how many
/// elements have none and are NaN.
template <std::same_as<FluidTable> Table>
std::size_t speed_of_sound(const Table& table, const Input& rho, const Input& u, Output out, Basis basis = Basis::molar,
                           const Options& options = {}) {
  const auto kernel = [&, per_mass = 1.0 / table.molar_mass()](auto& block) {
    return detail::look_up_block<false>(table, block, basis, [&](std::size_t i, const detail::TableHit& hit) {
      const auto [by_rho, by_u] = hit.patch->gradient(1, hit.rho, hit.u);
      block.out[0][i] = std::sqrt((by_rho + by_u * hit.p / (hit.rho * hit.rho)) * per_mass);
    });
  };
  const auto scalar = [&](double a, double b) {
    return std::array{table.derivatives(table.from_rho_u(a, b, basis)).speed_of_sound};
  };
  return detail::map_blocks<2, 1>({rho, u}, {out}, options, kernel, scalar);
}

}  // namespace batch
}  // namespace binodal
