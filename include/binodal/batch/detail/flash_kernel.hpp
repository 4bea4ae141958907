// The kernel of the batch flashes: the quick way on lanes. After each step the states that go on are moved together, so
// that no lane waits for another.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "binodal/batch/detail/blocks.hpp"
#include "binodal/solvers/detail/flash/quick_flash.hpp"

namespace binodal::detail {

/// The outputs of a block, in the order of `batch::StateArrays`.
inline constexpr std::size_t flash_outputs = 7;

/// Writes a state, with the factors to the basis of the call.
template <class BlockType>
BINODAL_INLINE void store_state(BlockType& block, std::size_t i, const std::array<double, 6>& state, double mass,
                                double per_mass) {
  const auto& [T, p, quality, rho, u, s] = state;
  block.out[0][i] = T;
  block.out[1][i] = p;
  block.out[2][i] = quality;
  block.out[3][i] = rho * mass;
  block.out[4][i] = u * per_mass;
  block.out[5][i] = (u + p / rho) * per_mass;
  block.out[6][i] = s * per_mass;
}

template <class Pack, class Parts, class BlockType>
class FlashKernel {
 public:
  /// `mass` is the molar mass for inputs and outputs per mass, and else 1.
  FlashKernel(const Parts& fluid, const SaturationCurve& curve, BlockType& block, double mass, bool needs_entropy)
      : fluid_(&fluid),
        curve_(&curve),
        block_(&block),
        mass_(mass),
        per_mass_(1.0 / mass),
        needs_entropy_(needs_entropy) {}

  void on_isobars() {
    for (std::size_t i = 0; i < block_->count; ++i) {
      const double p = block_->in[0][i];
      const double h = block_->in[1][i] * mass_ - fluid_->energy_offset;
      if (!(p > 0.0 && math::is_finite(p + h))) continue;
      const bool boils = p > fluid_->ends.lowest.p && p < fluid_->ends.critical.p;
      const Saturation<double> at = boils ? curve_->at_pressure(p) : Saturation<double>{};
      const FlashStart start = fluid_->guide.on_isobar(p, h, boils ? &at : nullptr);
      if (start.has_two_phases) {
        domes_.add(i, {at.T, at.rho_liquid, p, h, at.rho_vapor});
      } else {
        phases_.add(i, {start.T, start.rho, p, h, 0.0});
      }
    }
    split_at_pressure();
    solve_phases(true);
  }

  void on_isochores() {
    for (std::size_t i = 0; i < block_->count; ++i) {
      const double rho = block_->in[0][i] / mass_;
      const double u = block_->in[1][i] * mass_ - fluid_->energy_offset;
      if (!(rho > 0.0 && math::is_finite(rho + u))) continue;
      const FlashStart start = fluid_->guide.on_isochore(rho, u);
      (start.has_two_phases ? domes_ : phases_).add(i, {start.T, rho, rho, u, 0.0});
    }
    solve_domes();
    solve_phases(false);
  }

 private:
  using Column = std::array<double, short_block + widest_pack>;

  /// The states that are still sought: T, a density, the two inputs, and a second density.
  struct Queue {
    std::array<Column, 5> columns;
    std::array<std::uint16_t, short_block> places;
    std::size_t count = 0;

    BINODAL_INLINE void add(std::size_t place, const std::array<double, 5>& values) {
      for (std::size_t k = 0; k < values.size(); ++k) columns[k][count] = values[k];
      places[count++] = static_cast<std::uint16_t>(place);
    }

    /// Fills up the last pack and empties the queue, whose states stay readable until they are written over.
    std::size_t take() {
      for (std::size_t i = count; i % Pack::size != 0; ++i) {
        for (Column& column : columns) column[i] = column[i - 1];
      }
      return std::exchange(count, 0);
    }

    [[nodiscard]] BINODAL_INLINE Pack load(std::size_t k, std::size_t i) const { return Pack::load(&columns[k][i]); }
  };

  [[nodiscard]] PhaseValues<Pack> evaluate(const Pack& T, const Pack& rho) const {
    return phase_values(fluid_->model, fluid_->ideal_gas, T, rho, needs_entropy_);
  }

  BINODAL_INLINE void keep(std::size_t i, const FlashStep<Pack>& step) {
    const std::array<Pack, 6> values{
        step.T, step.rho, step.p,
        step.u, step.s,   select(step.is_sound, select(step.is_last, Pack(2.0), Pack(1.0)), Pack(0.0))};
    for (std::size_t k = 0; k < values.size(); ++k) values[k].store(&steps_[k][i]);
  }

  BINODAL_INLINE void finish(std::size_t place, std::size_t i, double p, double quality) {
    store_state(*block_, place,
                {steps_[0][i], p, quality, steps_[1][i], steps_[3][i] + fluid_->energy_offset,
                 steps_[4][i] + fluid_->entropy_offset},
                mass_, per_mass_);
  }

  /// A state that proves to be just outside the dome starts from the saturated phase.
  BINODAL_FLATTEN void split_at_pressure() {
    const std::size_t count = domes_.take();
    for (std::size_t i = 0; i < count; i += Pack::size) {
      const Pack T = domes_.load(0, i);
      const Pack v_liquid = 1.0 / domes_.load(1, i);
      const Pack v_vapor = 1.0 / domes_.load(4, i);
      const PhaseValues<Pack> liquid = evaluate(T, domes_.load(1, i));
      const PhaseValues<Pack> vapor = evaluate(T, domes_.load(4, i));
      const Pack low = liquid.u + liquid.p * v_liquid;
      const Pack quality = (domes_.load(3, i) - low) / (vapor.u + vapor.p * v_vapor - low);
      const auto mean = [&](const Pack& a, const Pack& b) { return (1.0 - quality) * a + quality * b; };
      const std::array<Pack, 5> values{T, 1.0 / mean(v_liquid, v_vapor), quality, mean(liquid.u, vapor.u),
                                       mean(liquid.s, vapor.s)};
      for (std::size_t k = 0; k < values.size(); ++k) values[k].store(&steps_[k][i]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      const double quality = steps_[2][i];
      const auto& c = domes_.columns;
      if (quality > quick_flash::dome_margin && quality < 1.0 - quick_flash::dome_margin) {
        if (is_well_on_curve(*fluid_, c[0][i])) finish(domes_.places[i], i, c[2][i], quality);
      } else {
        phases_.add(domes_.places[i], {c[0][i], c[quality < 0.5 ? 1 : 4][i], c[2][i], c[3][i], 0.0});
      }
    }
  }

  BINODAL_FLATTEN void solve_phases(bool is_isobar) {
    for (int round = 0; round < quick_flash::max_steps && phases_.count > 0; ++round) {
      const std::size_t count = phases_.take();
      for (std::size_t i = 0; i < count; i += Pack::size) {
        const Pack T = phases_.load(0, i);
        const Pack rho = phases_.load(1, i);
        const PhaseValues<Pack> e = evaluate(T, rho);
        keep(i, is_isobar ? step_on_isobar(e, T, rho, phases_.load(2, i), phases_.load(3, i))
                          : step_on_isochore(e, T, rho, phases_.load(3, i)));
      }
      // Without a branch: every state is written to both lists, and only one of them moves on.
      std::array<std::uint16_t, short_block> ended;
      std::array<std::uint16_t, short_block> ended_places;
      std::size_t ends = 0;
      for (std::size_t i = 0; i < count; ++i) {
        ended[ends] = static_cast<std::uint16_t>(i);
        ended_places[ends] = phases_.places[i];
        ends += static_cast<std::size_t>(steps_[5][i] == 2.0);
        phases_.add(phases_.places[i], {steps_[0][i], steps_[1][i], phases_.columns[2][i], phases_.columns[3][i], 0.0});
        phases_.count -= static_cast<std::size_t>(steps_[5][i] != 1.0);
      }
      for (std::size_t k = 0; k < ends; ++k) {
        const std::size_t i = ended[k];
        if (is_surely_stable(*fluid_, steps_[0][i], steps_[1][i]))
          finish(ended_places[k], i, steps_[2][i], steps_[1][i] > fluid_->ends.critical.rho ? 0.0 : 1.0);
      }
    }
  }

  BINODAL_FLATTEN void solve_domes() {
    for (int round = 0; round < quick_flash::max_steps && domes_.count > 0; ++round) {
      const std::size_t count = domes_.take();
      for (std::size_t i = 0; i < count; i += Pack::size) {
        const Saturation<Pack> at = curve_->at_temperatures(domes_.load(0, i));
        keep(i, step_in_dome(evaluate(at.T, at.rho_liquid), evaluate(at.T, at.rho_vapor), at, domes_.load(2, i),
                             domes_.load(3, i)));
      }
      for (std::size_t i = 0; i < count; ++i) {
        const double T = steps_[0][i];
        const double rho = domes_.columns[2][i];
        if (steps_[5][i] == 0.0 || !is_well_on_curve(*fluid_, T)) continue;
        if (steps_[5][i] == 1.0) {
          domes_.add(domes_.places[i], {T, rho, rho, domes_.columns[3][i], 0.0});
          continue;
        }
        const Saturation<double> at = curve_->at_temperature(T);
        if (const double quality = sure_quality(at, rho); !math::is_nan(quality)) {
          finish(domes_.places[i], i, at.p, quality);
        } else {
          phases_.add(domes_.places[i], {T, rho, rho, domes_.columns[3][i], 0.0});
        }
      }
    }
  }

  const Parts* fluid_;
  const SaturationCurve* curve_;
  BlockType* block_;
  double mass_, per_mass_;
  bool needs_entropy_;
  Queue phases_, domes_;
  std::array<Column, 6> steps_;  ///< T, rho, p, u, s, and 0 for doubt, 1 to go on or 2 for the end
};

}  // namespace binodal::detail
