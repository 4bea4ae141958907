// The viscosity, the conductivity and the Prandtl number of one phase, as patches over the density and the temperature.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/tables/detail/exact_transport.hpp"
#include "binodal/tables/detail/table_core.hpp"

namespace binodal::detail {

BINODAL_LAZY
class TransportSheetBuilder {
 public:
  TransportSheetBuilder(const TableCore& core, const ExactTransport& exact, const FluidTableOptions& options)
      : fluid_(&core.fluid()), exact_(&exact), options_(&options), other_bytes_(core.tally().bytes) {
    const FluidTableOptions& range = core.range();
    Box bounds{infinity, 0.0, range.T_min, range.T_max};
    for (std::size_t k = 0; k <= level_count && range.T_min < range.T_max; ++k) {
      const double T = std::lerp(range.T_min, range.T_max, static_cast<double>(k) / level_count);
      for (const Box& stretch : unless_refused([&] { return phases_at(T, range); }).value_or(std::vector<Box>())) {
        bounds.x_low = std::min(bounds.x_low, stretch.x_low);
        bounds.x_high = std::max(bounds.x_high, stretch.x_high);
        stretches_.push_back(stretch);
      }
    }
    if (stretches_.empty()) return;
    frame = Frame(bounds);
    sheet = Sheet(frame);
    for (std::uint64_t k = 0; k < frame.octaves(); ++k) cover({{k << Tile::x_bits, 0}});
    sheet.shrink();
  }

  Frame frame;
  Sheet sheet;
  double error = 0.0;  ///< The largest that the checks found

 private:
  static constexpr std::size_t level_count = 256;
  static constexpr std::array<unsigned, 2> most_levels{7, 8};
  static constexpr double safety = 0.25;

  /// The densities of the vapour and of the liquid at `T` in K that lie in the `range`.
  [[nodiscard]] std::vector<Box> phases_at(double T, const FluidTableOptions& range) const {
    const auto at = [&](double p, Phase side) { return fluid_->density_at(T, p, side); };
    if (T >= fluid_->top.T[0]) return {{at(range.p_min, Phase::vapor), at(range.p_max, Phase::liquid), T, T}};
    const Equilibrium bubble = fluid_->at_quality({Variable::T, T}, 0.0);
    const Equilibrium dew = fluid_->at_quality({Variable::T, T}, 1.0);
    std::vector<Box> stretches;
    if (dew.p > range.p_min)
      stretches.push_back(
          {at(range.p_min, Phase::vapor), dew.p > range.p_max ? at(range.p_max, Phase::vapor) : dew.rho, T, T});
    if (bubble.p < range.p_max)
      stretches.push_back(
          {bubble.p < range.p_min ? at(range.p_min, Phase::liquid) : bubble.rho, at(range.p_max, Phase::liquid), T, T});
    return stretches;
  }

  /// The stretches of the liquid are short and steep, so two that follow each other are joined.
  [[nodiscard]] bool has_states(const Box& box) const {
    for (std::size_t k = 0; k < stretches_.size(); ++k) {
      Box joined = stretches_[k];
      for (std::size_t next = k + 1; next < std::min(k + 3, stretches_.size()); ++next) {
        const Box& other = stretches_[next];
        if (other.y_low == stretches_[k].y_low || other.x_low > 1.2 * joined.x_high ||
            1.2 * other.x_high < joined.x_low)
          continue;
        joined = {std::min(joined.x_low, other.x_low), std::max(joined.x_high, other.x_high), joined.y_low,
                  other.y_high};
        break;
      }
      if (joined.meets(box)) return true;
    }
    return false;
  }

  [[nodiscard]] std::optional<Channels> sample(double rho, double T) const {
    return unless_refused([&] {
      const double viscosity = exact_->one_phase(ExactTransport::viscosity, T, rho);
      const double conductivity = exact_->one_phase(ExactTransport::conductivity, T, rho);
      const Equilibrium e = fluid_->one_phase(T, rho);
      const double cp = e.cv * e.isentropic_slope() / e.dp_drho / fluid_->describer.molar_mass;
      return Channels{viscosity, conductivity, cp * viscosity / conductivity, 0.0};
    });
  }

  /// Infinite if a value is missing.
  [[nodiscard]] double error_at(const Patch& patch, double rho, double T) const {
    const std::optional<Channels> exact = sample(rho, T);
    if (!exact) return infinity;
    const Channels values = patch(rho, T);
    double worst = 0.0;
    for (std::size_t c = 0; c < ExactTransport::count; ++c) {
      const double miss = std::abs(values[c] / (*exact)[c] - 1.0);
      worst = math::is_finite(miss) ? std::max(worst, miss) : infinity;
    }
    return worst;
  }

  /// No patch, and the direction to halve the cell in; or else the patch.
  struct Trial {
    bool splits_in_x;
    std::optional<Patch> patch = {};
  };

  Trial try_patch(const Tile& cell, const Box& box) {
    const auto rho_at = [&](double place) { return std::lerp(box.x_low, box.x_high, 0.5 * (1.0 + place)); };
    const auto T_at = [&](double place) { return std::lerp(box.y_low, box.y_high, 0.5 * (1.0 + place)); };
    NodeGrid<Channels> nodes;
    Channels least{infinity, infinity, infinity, infinity};
    for (std::size_t k = 0; k < node_count * node_count; ++k) {
      const std::optional<Channels> values =
          sample(rho_at(node_place(k / node_count)), T_at(node_place(k % node_count)));
      if (!values) return {cell.x_level < cell.y_level};
      nodes[k / node_count][k % node_count] = *values;
      for (std::size_t c = 0; c < least.size(); ++c) least[c] = std::min(least[c], std::abs((*values)[c]));
    }
    const FittedPatch fit = fit_patch(box, nodes);
    double in_x = 0.0;
    double in_y = 0.0;
    for (std::size_t c = 0; c < ExactTransport::count; ++c) {
      in_x = std::max(in_x, fit.dropped_in_x[c] / least[c]);
      in_y = std::max(in_y, fit.dropped_in_y[c] / least[c]);
    }
    const double allowed = safety * options_->transport_tolerance;
    double worst = in_x + in_y;
    // The critical enhancement sets in like a square root, which the series does not show in full.
    for (std::size_t k = 0; k < 2 * (node_count - 1) && worst <= allowed; ++k) {
      const std::size_t i = k / 2;
      const std::size_t j = k % 2 == 0 ? i : node_count - 2 - i;
      const double rho = rho_at(0.5 * (node_place(i) + node_place(i + 1)));
      const double T = T_at(0.5 * (node_place(j) + node_place(j + 1)));
      worst = std::max(worst, error_at(fit.patch, rho, T));
    }
    if (!(worst <= allowed)) return {in_x > in_y};
    error = std::max(error, worst);
    return {false, fit.patch};
  }

  void cover(const Tile& cell) {
    if (options_->checkpoint) options_->checkpoint();
    const Box box = frame.box_of(cell);
    if (!has_states(box)) return;
    if (other_bytes_ + sheet.bytes() > options_->max_bytes) refuse_table_size(*options_);
    const Trial trial = try_patch(cell, box);
    if (trial.patch) return sheet.fill(cell, sheet.add({*trial.patch}));
    if (trial.splits_in_x ? cell.x_level == most_levels[0] : cell.y_level == most_levels[1]) return;
    for (const Tile& half : cell.halves(trial.splits_in_x)) cover(half);
  }

  const ExactFluid* fluid_;
  const ExactTransport* exact_;
  const FluidTableOptions* options_;
  std::size_t other_bytes_;
  std::vector<Box> stretches_;  ///< By rising temperature
};

struct TransportSheet {
  ExactTransport exact;
  Frame frame;
  Sheet sheet;
  double error;

  [[nodiscard]] BINODAL_INLINE double at(ExactTransport::Channel channel, double T, double rho) const {
    GridPoint point{};
    const Sheet::Entry entry = frame.locate(rho, T, point) ? sheet.at(point) : Sheet::nothing;
    if (entry < Sheet::first_patch) [[unlikely]]
      return exact.one_phase(channel, T, rho);
    return sheet.patch(entry)(rho, T)[channel];
  }

  [[nodiscard]] BINODAL_INLINE double at(ExactTransport::Channel channel, const State& state, Phase phase) const {
    if (state.region != Region::two_phase) return at(channel, state.T, state.molar_density);
    if (phase != Phase::stable) return exact.of_two_phases(channel, state, phase);
    if (state.quality > 0.0 && state.quality < 1.0)
      fail(ErrorCode::no_such_state, {"the state at T = ", state.T, " K has two phases, so name one of them"});
    return at(channel, state.T, state.molar_density);
  }
};

}  // namespace binodal::detail
