// Covers the region within an outline with patches, halving each cell until its patch passes every check.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/tables/detail/patch_fit.hpp"

namespace binodal::detail {

/// Derivatives are held to this many times the tolerance.
inline constexpr double derivative_slack = 100.0;

/// What all the sheets of one table have reached and used.
struct TableTally {
  double error = 0.0, derivative_error = 0.0;
  std::size_t bytes = 0, trials = 0;
};

[[noreturn]] inline void refuse_table_size(const FluidTableOptions& options) {
  fail(ErrorCode::invalid_input,
       {"a table for this range and the tolerance ", options.tolerance, " would need more than its cap of ",
        options.max_bytes, " bytes; loosen the tolerance, narrow the range, or raise max_bytes"});
}

BINODAL_LAZY
class SheetBuilder {
 public:
  SheetBuilder(const ExactFluid& fluid, const FluidTableOptions& options, const SheetSampler<>& sampler,
               Outline<>& outline, const Frame& frame, TableTally& tally)
      : fluid_(&fluid),
        options_(&options),
        sampler_(sampler),
        outline_(&outline),
        frame_(frame),
        tally_(&tally),
        sheet_(frame),
        critical_(
            spot_of(fluid.one_phase(fluid.describer.critical.T, fluid.describer.critical.rho), sampler.is_isobar())) {}

  Sheet build() {
    for (std::uint64_t k = 0; k < frame_.octaves(); ++k) cover({{k << Tile::x_bits, 0}}, outline_->all(), std::nullopt);
    sheet_.shrink();
    tally_->bytes += sheet_.bytes();
    return std::move(sheet_);
  }

 private:
  /// The share of the tolerance that a patch may use where it is checked.
  static constexpr double safety = 0.5;
  /// Cells are halved this often, and next to the critical point more.
  static constexpr std::array<unsigned, 2> usual_levels{7, 10};
  static constexpr std::array<unsigned, 2> critical_levels{13, 13};
  static constexpr double critical_reach = 4.0;  ///< In cells
  static constexpr double same_branch = 2e-3;    ///< Relative, for a state up to a quarter of a cell outside it

  /// No patch, and the direction to halve the cell in; or else the patch. The two phases of a blend have a second one,
  /// whose quality is of the mass.
  struct Trial {
    bool splits_in_x;
    std::vector<Patch> patches = {};
    bool is_marked = false;
  };

  /// `inner` is a state in the parent, if that lay wholly within the outline.
  void cover(const Tile& cell, const Outline<>::Pieces& nearby, std::optional<Spot> inner) {
    if (options_->checkpoint) options_->checkpoint();
    const Box box = frame_.box_of(cell);
    const double x = 0.5 * (box.x_low + box.x_high);
    const double y = 0.5 * (box.y_low + box.y_high);
    const Outline<>::Pieces edge = outline_->within(nearby, box);
    if (edge.empty()) {
      if (!inner && !outline_->encloses(x, y)) return;
      const std::optional<Equilibrium> e =
          unless_refused([&] { return fluid_->equilibrium(sampler_.is_isobar(), x, y); }).value_or(std::nullopt);
      if (!e || e->has_two_phases != sampler_.has_two_phases()) return sheet_.fill(cell, Sheet::doubt);
      inner = Spot{fluid_->one_phase(e->T, e->rho), x, y};
    }
    if (tally_->bytes + sheet_.bytes() > options_->max_bytes ||
        ++tally_->trials > 8 * options_->max_bytes / sizeof(Patch))
      refuse_table_size(*options_);
    const Trial trial = try_patch(box, inner ? *inner : edge[edge.size() / 2]->middle, edge);
    if (!trial.patches.empty())
      return enter(cell, edge, sheet_.add(trial.patches) + (trial.is_marked ? Sheet::marked : 0));
    const bool may_x = may_split(cell, box, true);
    const bool is_linear_in_y = sampler_.has_two_phases() && sampler_.is_isobar() && !fluid_->has_glide;
    const bool may_y = may_split(cell, box, false) && !is_linear_in_y;
    if (!may_x && !may_y) return enter(cell, edge, Sheet::doubt);
    for (const Tile& half : cell.halves(may_x && (trial.splits_in_x || !may_y))) cover(half, edge, inner);
  }

  [[nodiscard]] bool may_split(const Tile& cell, const Box& box, bool in_x) const {
    const double width = critical_reach * (box.x_high - box.x_low);
    const double height = critical_reach * (box.y_high - box.y_low);
    const bool is_critical =
        box.meets({critical_.x - width, critical_.x + width, critical_.y - height, critical_.y + height});
    return (in_x ? cell.x_level : cell.y_level) < (is_critical ? critical_levels : usual_levels)[in_x ? 0 : 1];
  }

  /// The parts of a cell that are clear of the dome stay empty, which spares one phase a look at the sheet of two.
  void enter(const Tile& cell, const Outline<>::Pieces& nearby, Sheet::Entry entry) {
    const Box box = frame_.box_of(cell);
    const Outline<>::Pieces edge = sampler_.has_two_phases() ? outline_->within(nearby, box) : Outline<>::Pieces();
    if (sampler_.has_two_phases() && edge.empty() &&
        !outline_->encloses(0.5 * (box.x_low + box.x_high), 0.5 * (box.y_low + box.y_high)))
      return;
    const bool in_y = cell.y_level < Sheet::grid_y_level && cell.y_level <= cell.x_level + 3;
    if (edge.empty() || (cell.x_level >= Sheet::grid_x_level && cell.y_level >= Sheet::grid_y_level))
      return sheet_.fill(cell, entry);
    for (const Tile& half : cell.halves(!in_y && cell.x_level < Sheet::grid_x_level)) enter(half, edge, entry);
  }

  /// Whether the state changes more across the box in x than in y.
  [[nodiscard]] bool is_wider_in_x(const Box& box, const Spot& seed) const {
    const Equilibrium& e = seed.state;
    const Variable first = sampler_.is_isobar() ? Variable::p : Variable::rho;
    const Variable second = sampler_.is_isobar() ? Variable::h : Variable::u;
    const auto change = [&](double x, double y) {
      const auto step =
          newton_step(e, {first, partials_of(first, e).value + x}, {second, partials_of(second, e).value + y});
      return std::abs(step[0]) + 0.3 * std::abs(step[1]);
    };
    const double in_x = change(box.x_high - box.x_low, 0.0);
    const double in_y = change(0.0, box.y_high - box.y_low);
    if (math::is_finite(in_x + in_y)) return in_x > in_y;
    return 0.3 * (box.x_high / box.x_low - 1.0) > (box.y_high - box.y_low) / (5.0 * fluid_->R * e.T);
  }

  /// From the node nearest to `seed` outwards, each from its neighbour.
  bool sample_nodes(const Box& box, const Spot& seed, NodeGrid<Sample>& nodes) const {
    const auto place = [](double low, double high, std::size_t k) {
      return low + (high - low) * 0.5 * (1.0 + node_place(k));
    };
    const auto nearest = [](double low, double high, double value) {
      return static_cast<std::size_t>(
          std::lround(std::clamp((value - low) / (high - low), 0.0, 1.0) * (node_count - 1.0)));
    };
    const std::size_t first_i = nearest(box.x_low, box.x_high, seed.x);
    const std::size_t first_j = nearest(box.y_low, box.y_high, seed.y);
    const auto outwards = [](std::size_t first, std::size_t k) {
      return first + k < node_count ? first + k : node_count - 1 - k;
    };
    const auto inwards = [](std::size_t first, std::size_t k) { return k > first ? k - 1 : k + 1; };
    for (std::size_t m = 0; m < node_count; ++m) {
      for (std::size_t n = 0; n < node_count; ++n) {
        const std::size_t i = outwards(first_i, m);
        const std::size_t j = outwards(first_j, n);
        const Spot* from = &seed;
        if (m + n > 0) from = n > 0 ? &nodes[i][inwards(first_j, j)].spot : &nodes[inwards(first_i, i)][j].spot;
        const std::optional<Sample> sample =
            sampler_.at(place(box.x_low, box.x_high, i), place(box.y_low, box.y_high, j), from->state);
        if (!sample) return false;
        nodes[i][j] = *sample;
      }
    }
    return true;
  }

  Trial try_patch(const Box& box, const Spot& seed, const Outline<>::Pieces& edge) {
    NodeGrid<Sample> nodes;
    if (!sample_nodes(box, seed, nodes)) return {is_wider_in_x(box, seed)};
    Channels scales{infinity, infinity, infinity, infinity};
    for (std::size_t k = 0; k < node_count * node_count; ++k) {
      const Sample& node = nodes[k / node_count][k % node_count];
      for (std::size_t c = 0; c < 4; ++c) scales[c] = std::min(scales[c], node.scales[c]);
    }

    std::vector<Sample> checks;
    for (const Outline<>::Piece* piece : edge) {
      const std::optional<Sample> sample = sampler_.at(piece->middle.x, piece->middle.y, piece->middle.state);
      if (!sample) continue;
      for (std::size_t c = 0; c < 4; ++c) scales[c] = std::min(scales[c], sample->scales[c]);
      if (box.meets({sample->spot.x, sample->spot.x, sample->spot.y, sample->spot.y})) checks.push_back(*sample);
    }
    const FittedPatch fit = fit_patch(box, values_of(nodes));
    double in_x = 0.0;
    double in_y = 0.0;
    for (std::size_t c = 0; c < 4; ++c) {
      in_x = std::max(in_x, fit.dropped_in_x[c] / scales[c]);
      in_y = std::max(in_y, fit.dropped_in_y[c] / scales[c]);
    }
    // A smooth patch may still be of a metastable branch. The stable states in and beside the box tell.
    const auto is_on_branch = [&](const Spot& spot) {
      const Channels c = fit.patch(spot.x, spot.y);
      return std::abs(c[0] / spot.state.T - 1.0) < same_branch + options_->tolerance &&
             (!sampler_.is_isobar() || sampler_.has_two_phases() ||
              std::abs(c[1] / spot.state.rho - 1.0) < same_branch + 30.0 * options_->tolerance);
    };
    const bool is_good = in_x + in_y <= safety * options_->tolerance && is_on_branch(seed) &&
                         std::all_of(edge.begin(), edge.end(),
                                     [&](const Outline<>::Piece* piece) { return is_on_branch(piece->middle); }) &&
                         passes(fit.patch, nodes, checks);
    if (!is_good) return {in_x > in_y};
    if (!fluid_->has_glide || !sampler_.has_two_phases()) return {false, {fit.patch}, needs_mark(nodes)};
    const std::optional<Patch> twin = patch_by_mass(box, nodes, checks);
    return twin ? Trial{false, {fit.patch, *twin}, needs_mark(nodes)} : Trial{in_x > in_y};
  }

  static NodeGrid<Channels> values_of(const NodeGrid<Sample>& nodes) {
    NodeGrid<Channels> values;
    for (std::size_t i = 0; i < node_count; ++i) {
      for (std::size_t j = 0; j < node_count; ++j) values[i][j] = nodes[i][j].values;
    }
    return values;
  }

  /// The same patch with the quality of the mass, if that is within the tolerance at the `checks`.
  [[nodiscard]] std::optional<Patch> patch_by_mass(const Box& box, NodeGrid<Sample> nodes,
                                                   const std::vector<Sample>& checks) const {
    for (auto& row : nodes) {
      for (Sample& node : row) node.values.back() = node.mass_quality;
    }
    const Patch patch = fit_patch(box, values_of(nodes)).patch;
    for (Sample exact : checks) {
      exact.values.back() = exact.mass_quality;
      if (!(value_error(patch, exact) <= options_->tolerance)) return std::nullopt;
    }
    return patch;
  }

  /// Holds the patch against the nodes, against `checks`, and against states between the nodes.
  bool passes(const Patch& patch, const NodeGrid<Sample>& nodes, std::vector<Sample>& checks) {
    for (std::size_t k = 0; k < 2 * (node_count - 1); ++k) {
      const std::size_t i = k / 2;
      const std::size_t j = (k % 2 == 0 ? i : 3 * i + 3) % (node_count - 1);
      const Spot& low = nodes[i][j].spot;
      const Spot& high = nodes[i + 1][j + 1].spot;
      const std::optional<Sample> sample = sampler_.at(0.5 * (low.x + high.x), 0.5 * (low.y + high.y), low.state);
      if (!sample) return false;
      checks.push_back(*sample);
    }
    for (const auto& row : nodes) checks.insert(checks.end(), row.begin(), row.end());
    double error = 0.0;
    double slope_error = 0.0;
    for (const Sample& exact : checks) {
      error = std::max(error, value_error(patch, exact));
      if (sampler_.is_isobar()) continue;
      const auto [in_x, in_y] = slope_errors(patch, exact.spot);
      slope_error = in_x + in_y < slope_error ? slope_error : in_x + in_y;
      if (!(slope_error <= safety * derivative_slack * options_->tolerance)) return false;
    }
    if (!(error <= safety * options_->tolerance)) return false;
    tally_->error = std::max(tally_->error, error);
    tally_->derivative_error = std::max(tally_->derivative_error, slope_error);
    return true;
  }

  /// Whether a state of the table in this patch may be outside the fluid's valid range, or near one of its lines or its
  /// cap.
  [[nodiscard]] bool needs_mark(const NodeGrid<Sample>& nodes) const {
    Box span{infinity, 0.0, infinity, 0.0};
    for (const auto& row : nodes) {
      for (const Sample& node : row) {
        const Equilibrium& e = node.spot.state;
        span = {std::min(span.x_low, 0.995 * e.T), std::max(span.x_high, 1.005 * e.T), std::min(span.y_low, 0.98 * e.p),
                std::max(span.y_high, 1.02 * e.p)};
      }
    }
    span = {std::max(span.x_low, options_->T_min), std::min(span.x_high, options_->T_max),
            std::max(span.y_low, options_->p_min), std::min(span.y_high, options_->p_max)};
    const Describer& d = fluid_->describer;
    return !d.range.nearly_contains(span.x_low, span.y_high) || !d.range.nearly_contains(span.x_high) ||
           d.lines.is_solid(span.x_low, span.y_low) || d.lines.is_solid(span.x_low, span.y_high) ||
           span.meets(fluid_->cap) || (d.lines.blend && span.x_low < std::max(d.lines.blend->bubble.T_r, d.critical.T));
  }

  const ExactFluid* fluid_;
  const FluidTableOptions* options_;
  SheetSampler<> sampler_;
  Outline<>* outline_;
  Frame frame_;
  TableTally* tally_;
  Sheet sheet_;
  Spot critical_;
};

}  // namespace binodal::detail
