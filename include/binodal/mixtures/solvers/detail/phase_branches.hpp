// The one rule for whether a density is a phase, which is that of pure fluids. On the isotherm at a phase's own
// composition, the vapour is the branch that reaches zero density, and the liquid the one that continues down from the
// critical point. A root on any further loop is no phase, whatever its Gibbs energy.
//
// The grid of pure fluids shows where the pressure surely rises, and their march goes on from there.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "binodal/mixtures/solvers/detail/liquid_branch.hpp"
#include "binodal/solvers/detail/isotherm/phases.hpp"

namespace binodal::detail::mix {

/// Densities are packings, and pressures are reduced as in `PressurePoint`. It borrows the composition.
class PhaseBranches {
 public:
  PhaseBranches(const MixtureIsotherm& isotherm, const Vector& x)
      : isotherm_(isotherm), x_(&x), cells_(sample_cells(isotherm_, grid_)), vapor_(piece_around(0)) {}

  /// The vapour at `P`, if its branch reaches that.
  [[nodiscard]] std::optional<double> vapor_root(double P, double last_step) const {
    return root_on_piece(vapor_, P, last_step);
  }

  /// The liquid at `P`. On an isotherm without a loop it is the same as the vapour.
  [[nodiscard]] std::optional<double> liquid_root(double P, double last_step) {
    if (isotherm_.model().traits.has_second_liquid) return stablest_liquid_root(P);
    const std::optional<Piece>& piece = liquid();
    return piece ? root_on_piece(*piece, P, last_step) : std::nullopt;
  }

  /// Next to a critical point, twin loops or rounding can leave a pressure that neither branch reaches. The fluid
  /// between their ends is then the phase.
  [[nodiscard]] std::optional<double> critical_root(double P, double last_step) {
    const std::optional<Piece> gap = critical_gap();
    if (!gap || !(P >= gap->low.P && P <= gap->high.P)) return std::nullopt;
    return root_between(isotherm_, P, gap->low.x, gap->high.x, 0.0, last_step);
  }

  [[nodiscard]] bool is_phase(double packing) {
    if (holds(vapor_, packing)) return true;
    if (isotherm_.model().traits.has_second_liquid) return point_at(isotherm_, packing).is_stable();
    const std::optional<Piece>& piece = liquid();
    if (piece && holds(*piece, packing)) return true;
    if (reaches(vapor_, packing) || (piece && reaches(*piece, packing))) return true;
    const std::optional<Piece> gap = critical_gap();
    return gap && holds(*gap, packing) && point_at(isotherm_, packing).slope > -slope_rounding;
  }

  /// Whether the grid shows the pressure to rise all the way.
  [[nodiscard]] bool is_one_branch() const { return vapor_.high.x == grid_nodes[grid_cells]; }

  /// Whether the grid shows one loop at most.
  [[nodiscard]] bool has_plain_shape() const { return is_one_branch() || has_one_loop(grid_, cells_); }

  /// Whether a loop parts this packing from the vapour.
  [[nodiscard]] bool is_beyond_loop(double packing) const { return !reaches(vapor_, packing); }

  /// Whether the isotherm should have a liquid at `P` and has none: its branch is gone, or ends below `P`, or begins
  /// at too high a pressure for the two ever to coexist.
  [[nodiscard]] bool lacks_liquid(double P) {
    if (is_one_branch()) return false;
    // A liquid that reaches down to a negative pressure is there whatever the vapour does.
    if (const std::optional<Piece>& piece = liquid(); piece && piece->low.P < 0.0 && piece->high.P > P) return false;
    const PressurePoint end = end_of(vapor_.high, march::top);
    if (end.x == march::top) return false;
    const double wanted = std::max(P, end.P);
    return liquid_root(wanted, density_search::rough_step) ? is_liquid_too_late(P) : !critical_gap();
  }

  /// The last point of the vapour, and the first of a liquid that is apart from it.
  [[nodiscard]] PressurePoint vapor_end() const { return end_of(vapor_.high, march::top); }
  [[nodiscard]] std::optional<PressurePoint> liquid_start() {
    const std::optional<Piece>& piece = liquid();
    if (!piece) return std::nullopt;
    const PressurePoint end = vapor_end();
    if (end.x >= piece->low.x) return std::nullopt;
    return end_of(piece->low, end.x);
  }

 private:
  /// At a critical point the slope is zero only to this, and a march may end this share short of it.
  static constexpr double slope_rounding = 1e-9;
  static constexpr double packing_rounding = 1e-6;
  /// Twin loops are shallow, so a slope below this rules them out without a march.
  static constexpr double deepest_twin_slope = -0.05;
  /// A liquid that begins below this Z is far from critical, and the vapour below its pressure is nearly ideal.
  static constexpr double small_Z = 0.01;
  /// No matter is so stiff. It is the loop inside a reference equation's two-phase region, which is the densest branch
  /// once the liquid has gone, as that of water has at 90 K.
  static constexpr double wild_slope = 1e12;
  /// Where a liquid is looked for below the limit. Closer to it, a fugacity would have no digits left.
  static constexpr std::array<double, 3> rooms_above_grid{1.0 - march::top, 3e-4, 1e-5};

  /// A part of a branch on which the pressure surely rises. The curvatures of its ends are not known.
  struct Piece {
    PressurePoint low, high;
  };

  /// Z comes from 1 + rho da/drho. Where it is tiny, as in the loop of a cold Dieterici fluid, it is only rounding.
  static bool is_rounding(const PressurePoint& point) {
    const double least_Z = march::pressure_roundings * epsilon<double>();
    return std::abs(point.P) < least_Z * point.x && std::abs(point.slope) < slope_rounding;
  }

  static bool holds(const Piece& piece, double packing) { return packing >= piece.low.x && packing <= piece.high.x; }

  [[nodiscard]] PressurePoint node(std::size_t k) const {
    return {grid_nodes[k], grid_.P[k], grid_.slope[k], 0.0, 0.0};
  }

  [[nodiscard]] Piece piece_around(std::size_t k) const {
    std::size_t first = k;
    std::size_t last = k;
    while (first > 0 && cells_.rise[first - 1] > 0.0) --first;
    while (last < grid_cells && cells_.rise[last] > 0.0) ++last;
    return {node(first), node(last)};
  }

  /// Marches from the end of a piece towards the packing `goal`, until its branch ends or `is_far_enough`.
  template <class Stop>
  [[nodiscard]] PressurePoint march_from(const PressurePoint& start, double goal, const Stop& is_far_enough) const {
    return follow_branch(isotherm_, point_at(isotherm_, start.x), goal,
                         [&](const PressurePoint& point) { return is_far_enough(point) || is_rounding(point); });
  }

  [[nodiscard]] PressurePoint end_of(const PressurePoint& start, double goal) const {
    return march_from(start, goal, [](const PressurePoint& /*point*/) { return false; });
  }

  [[nodiscard]] bool reaches(const Piece& piece, double packing) const {
    if (holds(piece, packing)) return true;
    const PressurePoint end = end_of(packing > piece.high.x ? piece.high : piece.low, packing);
    return std::abs(end.x - packing) < packing_rounding * packing;
  }

  /// Whether a branch that bends over from `point` surely ends short of `P`: twice the rise of its parabola is not
  /// enough, and the next node of the grid is on a loop.
  [[nodiscard]] bool falls_short(const PressurePoint& point, double P) const {
    const bool is_rising = P > point.P;
    if (!(is_rising ? point.curvature < 0.0 : point.curvature > 0.0)) return false;
    const auto above =
        static_cast<std::size_t>(std::upper_bound(grid_nodes.begin(), grid_nodes.end(), point.x) - grid_nodes.begin());
    const std::size_t next = is_rising ? above : above - (grid_nodes[above - 1] == point.x && above > 1 ? 2 : 1);
    return grid_.slope[next] < 0.0 && std::abs(P - point.P) > point.slope * std::abs(grid_nodes[next] - point.x);
  }

  [[nodiscard]] std::optional<double> root_on_piece(const Piece& piece, double P, double last_step) const {
    PressurePoint low = piece.low;
    PressurePoint high = piece.high;
    if (P > high.P || P < low.P) {
      const bool is_rising = P > high.P;
      const PressurePoint& start = is_rising ? piece.high : piece.low;
      const auto has_passed = [&](const PressurePoint& point) { return is_rising ? point.P >= P : point.P <= P; };
      PressurePoint before = start;
      const PressurePoint end = march_from(start, is_rising ? densest : 0.0, [&](const PressurePoint& point) {
        if (!has_passed(point)) before = point;
        return has_passed(point) || falls_short(point, P);
      });
      if (!has_passed(end)) return std::nullopt;
      low = is_rising ? before : end;
      high = is_rising ? end : before;
    } else {
      for (std::size_t k = 1; k <= grid_cells; ++k) {
        if (grid_nodes[k] <= low.x || grid_nodes[k] >= high.x) continue;
        if (grid_.P[k] < P) {
          low = node(k);
        } else {
          high = node(k);
        }
      }
    }
    const double secant = low.x + (P - low.P) * (high.x - low.x) / (high.P - low.P);
    return root_between(isotherm_, P, low.x, high.x, low.x == 0.0 ? std::min(P, secant) : secant, last_step);
  }

  /// Whether the liquid begins above `P`, with less fugacity than the vapour has at `P` already.
  [[nodiscard]] bool is_liquid_too_late(double P) {
    const std::optional<Piece>& piece = liquid();
    const std::optional<PressurePoint> start = piece && piece->low.P > P ? liquid_start() : std::nullopt;
    if (!start || !(start->P > P && start->P < small_Z * start->x)) return false;
    return gibbs_at(start->x, start->P) < std::log(P);
  }

  /// Per mole and over R T. That of an ideal gas is ln `P`.
  [[nodiscard]] double gibbs_at(double packing, double P) const {
    Derivatives d;
    isotherm_.model().derive(packing * isotherm_.density_unit(), Order::gradient, d);
    return d.a + P / packing - 1.0 + std::log(packing);
  }

  /// From the end of the vapour to the start of the liquid, if they are as close as twin loops are.
  [[nodiscard]] std::optional<Piece> critical_gap() {
    const std::optional<Piece>& piece = liquid();
    for (std::size_t k = 1; piece && grid_nodes[k] < piece->low.x; ++k) {
      if (!(grid_.slope[k] > deepest_twin_slope)) return std::nullopt;
    }
    const std::optional<PressurePoint> start = liquid_start();
    if (!start) return std::nullopt;
    const PressurePoint end = vapor_end();
    return end.x <= start->x && end.x > twin_loops * start->x ? std::optional(Piece{end, *start}) : std::nullopt;
  }

  const std::optional<Piece>& liquid() {
    if (!is_liquid_known_) liquid_ = is_plain(isotherm_, grid_, cells_) ? densest_piece() : continued_piece();
    is_liquid_known_ = true;
    return liquid_;
  }

  /// A cold liquid can lie above the last node, and a fitted equation can turn over below it.
  [[nodiscard]] std::optional<Piece> densest_piece() const {
    if (grid_.slope[grid_cells] > slope_rounding) return piece_around(grid_cells);
    for (const double room : rooms_above_grid) {
      const PressurePoint top = point_at(isotherm_, 1.0 - room);
      if (top.slope > slope_rounding && top.is_finite()) return Piece{top, top};
    }
    for (std::size_t k = grid_cells; k-- > 0;) {
      if (!(grid_.slope[k] > slope_rounding)) continue;
      return grid_.slope[k] < wild_slope ? std::optional(piece_around(k)) : std::nullopt;
    }
    return std::nullopt;
  }

  /// Following a liquid down from its critical point takes thousands of evaluations. So its place is kept for other
  /// isotherms whose samples rise and fall in the same pattern.
  [[nodiscard]] std::optional<Piece> continued_piece() const {
    Evaluator& model = isotherm_.model();
    std::uint64_t pattern = 0;
    for (std::size_t k = 1; k <= grid_cells; ++k)
      pattern = pattern << 2U | (grid_.slope[k] > 0.0 ? 2U : 0U) | (cells_.rise[k - 1] > 0.0 ? 1U : 0U);
    for (const KnownLiquid& known : model.known_liquids) {
      if (known.pattern == pattern && known.node > 0) return piece_around(known.node);
    }
    const Branches<double> branches = all_branches(isotherm_);
    const std::size_t count = branches.all.size();
    const auto known =
        std::find_if(model.known_liquids.begin(), model.known_liquids.end(),
                     [&](const KnownLiquid& other) { return other.pattern == pattern && other.branch_count == count; });
    const bool is_known = known != model.known_liquids.end();
    const std::size_t place = is_known ? known->branch : place_of_liquid(branches);
    const std::size_t k = place < count ? node_on(branches.all[place]) : 0;
    if (!is_known) model.known_liquids.push_back({pattern, count, place, k});
    if (place == count) return std::nullopt;
    if (k > 0) return piece_around(k);
    const PressurePoint middle = point_at(isotherm_, 0.5 * (branches.all[place].low.x + branches.all[place].high.x));
    return Piece{middle, middle};
  }

  /// Among the `branches`; their number if there is no liquid.
  [[nodiscard]] std::size_t place_of_liquid(const Branches<double>& branches) const {
    if (branches.is_plain()) return branches.all.size() - 1;
    const std::optional<Branch<double>> liquid = traced_liquid(isotherm_.model(), isotherm_.temperature(), *x_);
    isotherm_.model().set(isotherm_.temperature(), *x_);
    return liquid ? branch_holding(branches, 0.5 * (liquid->low.x + liquid->high.x)) : branches.all.size();
  }

  /// The densest node of the grid on a `branch`, or zero.
  static std::size_t node_on(const Branch<double>& branch) {
    std::size_t k = grid_cells;
    while (k > 0 && !(grid_nodes[k] > branch.low.x && grid_nodes[k] < branch.high.x)) --k;
    return k;
  }

  /// In a model that declares a second liquid, every branch is a phase.
  [[nodiscard]] std::optional<double> stablest_liquid_root(double P) const {
    const Branches<double> branches = all_branches(isotherm_);
    std::optional<double> best;
    double least = infinity;
    for (std::size_t k = branches.all.size() > 1 && branches.flattens ? 1 : 0; k < branches.all.size(); ++k) {
      const std::optional<double> root = root_on(isotherm_, branches.all[k], P);
      if (!root) continue;
      const double gibbs = gibbs_at(*root, P);
      if (gibbs < least) best = root;
      least = std::min(least, gibbs);
    }
    return best;
  }

  MixtureIsotherm isotherm_;
  const Vector* x_;
  Grid<double> grid_;
  CellShapes<double> cells_;
  Piece vapor_;
  std::optional<Piece> liquid_;
  bool is_liquid_known_ = false;
};

/// Whether the composition `x` is a phase at `T` in K and `rho` in mol/m3.
inline bool is_phase(Evaluator& model, double T, double rho, const Vector& x) {
  const MixtureIsotherm isotherm(model, T, x);
  const double packing = rho / isotherm.density_unit();
  return packing > 0.0 && packing < 1.0 && PhaseBranches(isotherm, x).is_phase(packing);
}

}  // namespace binodal::detail::mix
