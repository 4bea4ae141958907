// The sheets of a table, and the look-up in them.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>

#include "binodal/tables/detail/sheet_builder.hpp"

namespace binodal::detail {

/// A state from the table, per mole.
struct TableHit {
  double T, p, quality, rho, u, s;
  bool has_two_phases, is_marked;
  const Patch* patch;
};

class TableCore {
 public:
  BINODAL_LAZY
  [[gnu::noinline]] TableCore(std::unique_ptr<const ExactFluid> fluid, const FluidTableOptions& options)
      : fluid_(std::move(fluid)),
        range_(within_reach(checked(options))),
        rho_c_(fluid_->describer.critical.rho),
        mass_offset_(fluid_->has_glide ? 1 : 0) {
    if (range_.T_min >= range_.T_max || range_.p_min >= range_.p_max) return;
    const double least_liquid_p = has_dome() ? fluid_->at_quality({Variable::T, range_.T_min}, 0.0).p : 0.0;
    least_p_ = {range_.p_min, std::max(range_.p_min, least_liquid_p)};
    if (range_.tolerance < pilot_below) {
      // The count of patches grows as a known power of the tolerance, so a coarse table shows the size of a fine one.
      FluidTableOptions pilot = range_;
      pilot.tolerance = pilot_tolerance;
      build(pilot);
      if (static_cast<double>(tally_.bytes) * std::pow(pilot_tolerance / range_.tolerance, growth) >
          static_cast<double>(range_.max_bytes))
        refuse_table_size(range_);
    }
    build(range_);
  }

  [[nodiscard]] const ExactFluid& fluid() const { return *fluid_; }
  [[nodiscard]] const FluidTableOptions& range() const { return range_; }
  [[nodiscard]] const TableTally& tally() const { return tally_; }

  /// False if the exact flash must answer. The inputs are molar, and the quality is on the `basis`.
  template <bool is_isobar>
  BINODAL_INLINE bool look_up(double x, double y, Basis basis, TableHit& hit) const {
    const Plane& plane = planes_[is_isobar ? 1 : 0];
    GridPoint point{};
    if (!plane.frame.locate(x, y, point)) return false;
    Sheet::Entry entry = plane.dome.at(point);
    if (entry != Sheet::nothing) {
      if (entry == Sheet::doubt) return false;
      const Patch& patch = plane.dome.patch(entry + (basis == Basis::mass ? mass_offset_ : 0));
      const Channels c = patch(x, y);
      if (c[3] >= 0.0 && c[3] <= 1.0) {
        hit = {c[0], is_isobar ? x : c[1],   c[3],  is_isobar ? 1.0 / c[1] : x, is_isobar ? y - x * c[1] : y, c[2],
               true, entry >= Sheet::marked, &patch};
        return is_inside(hit.T, hit.p, range_.p_min) && !(hit.is_marked && is_in_cap(hit.T, hit.p));
      }
    }
    entry = plane.phases.at(point);
    if (entry < Sheet::first_patch) return false;
    const Patch& patch = plane.phases.patch(entry);
    const Channels c = patch(x, y);
    const double rho = is_isobar ? c[1] : x;
    const bool is_dense = rho > rho_c_;
    hit = {c[0],  is_isobar ? x : c[1],        static_cast<double>(!is_dense),
           rho,   is_isobar ? y - x / rho : y, c[2],
           false, entry >= Sheet::marked,      &patch};
    // The sheet of two phases starts at the lowest temperature, so a liquid below that vapour pressure is superheated.
    return is_inside(hit.T, hit.p, least_p_[static_cast<std::size_t>(is_dense)]) &&
           (!hit.is_marked || is_clear_of_lines(hit.T, hit.p, is_dense));
  }

  /// The patch over (rho, u) of the phases that `state` has, or null.
  [[nodiscard]] BINODAL_INLINE const Patch* patch_for(const State& state) const {
    const Plane& plane = planes_[0];
    GridPoint point{};
    if (!plane.frame.locate(state.molar_density, state.molar_internal_energy, point) ||
        !is_inside(state.T, state.p, range_.p_min) || is_in_cap(state.T, state.p))
      return nullptr;
    const Sheet& sheet = state.region == Region::two_phase ? plane.dome : plane.phases;
    const Sheet::Entry entry = sheet.at(point);
    return entry < Sheet::first_patch ? nullptr : &sheet.patch(entry);
  }

 private:
  static constexpr double pilot_below = 2e-7;
  static constexpr double pilot_tolerance = 1e-4;
  static constexpr double growth = 0.22;  ///< Measured; smooth functions alone would give 2/7.
  static constexpr std::uint64_t max_octaves = 80;

  struct Plane {
    Frame frame;
    Sheet phases, dome;
  };

  static FluidTableOptions checked(const FluidTableOptions& options) {
    require_positive("the table's T_min", options.T_min, "K");
    require_positive("the table's T_max", options.T_max, "K");
    require_positive("the table's p_min", options.p_min, "Pa");
    require_positive("the table's p_max", options.p_max, "Pa");
    if (options.T_min >= options.T_max || options.p_min >= options.p_max)
      fail(ErrorCode::invalid_input, {"the table's range is empty: T_min and p_min must be below T_max and p_max"});
    if (!math::is_within(options.tolerance, 1e-9, 1e-2))
      reject("the table's tolerance", "between 1e-9, below which no cap on memory would do, and 0.01",
             options.tolerance, "");
    return options;
  }

  /// A range that reaches into the cap of a blend is widened to hold all of it, so that its outline passes around.
  [[nodiscard]] FluidTableOptions within_reach(FluidTableOptions range) const {
    constexpr double below_cap = 0.9;
    const ValidRange& reach = fluid_->reach;
    const Box& cap = fluid_->cap;
    range.T_min = std::max(range.T_min, reach.T_min);
    range.p_max = std::min(range.p_max, reach.p_max);
    if (!has_cap(*fluid_, range)) return range;
    range.T_min = std::min(range.T_min, cap.x_low);
    range.T_max = std::max(range.T_max, cap.x_high);
    range.p_min = std::min(range.p_min, below_cap * cap.y_low);
    range.p_max = std::max(range.p_max, cap.y_high);
    return range;
  }

  [[nodiscard]] bool has_dome() const { return range_.T_min < fluid_->top.T[0]; }
  [[nodiscard]] bool is_in_cap(double T, double p) const { return fluid_->cap.meets({T, T, p, p}); }

  BINODAL_LAZY
  void build(const FluidTableOptions& options) {
    tally_ = {};
    for (const bool is_isobar : {true, false}) {
      Outline<> phases(is_isobar);
      try {
        outline_phases(phases, *fluid_, options);
      } catch (const Error& error) {
        fail(error.code(), {"the table's range goes beyond the fluid: ", error.what()});
      }
      Plane& plane = planes_[is_isobar ? 1 : 0];
      plane.frame = Frame(phases.bounds());
      if (plane.frame.octaves() > max_octaves || options.T_max > 1e4 * options.T_min) refuse_table_size(range_);
      plane.phases = SheetBuilder<>(*fluid_, options, {*fluid_, is_isobar, false}, phases, plane.frame, tally_).build();
      Outline<> dome(is_isobar);
      if (has_dome() && !fluid_->describer.lines.blend) outline_dome(dome, *fluid_, options.T_min);
      plane.dome = SheetBuilder<>(*fluid_, options, {*fluid_, is_isobar, true}, dome, plane.frame, tally_).build();
    }
  }

  [[nodiscard]] BINODAL_INLINE bool is_inside(double T, double p, double p_min) const {
    return T >= range_.T_min && T <= range_.T_max && p >= p_min && p <= range_.p_max;
  }

  /// A pseudo-pure fluid has one phase only beyond its dew and bubble lines, and a blend only outside its cap.
  [[nodiscard, gnu::noinline]] bool is_clear_of_lines(double T, double p, bool is_dense) const {
    if (is_in_cap(T, p)) return false;
    const auto& blend = fluid_->describer.lines.blend;
    if (!blend || T > std::max(blend->bubble.T_r, fluid_->describer.critical.T)) return true;
    const double margin = 1.0 + derivative_slack * range_.tolerance;
    return is_dense ? p > margin * std::max(blend->bubble.pressure(T), blend->dew.pressure(T))
                    : margin * p < blend->dew.pressure(T);
  }

  std::unique_ptr<const ExactFluid> fluid_;
  FluidTableOptions range_;
  double rho_c_;
  Sheet::Entry mass_offset_;         ///< From a patch of two phases to that whose quality is of the mass
  std::array<double, 2> least_p_{};  ///< Of a thin phase and of a dense one
  std::array<Plane, 2> planes_;      ///< Over (rho, u) and over (p, h)
  TableTally tally_;
};

}  // namespace binodal::detail
