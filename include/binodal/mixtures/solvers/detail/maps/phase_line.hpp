// Follows two or more coexisting phases for as long as they are stable and distinct.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/maps/corner.hpp"

namespace binodal::detail::mix {

namespace merging {

/// The gaps at which a critical phase is split in two, in turn, and at most this share of the gap to a further phase.
inline constexpr std::array<double, 5> first_gaps{1.0, 0.3, 3.0, 0.1, 0.03};
inline constexpr double usual_gap = 0.03;
inline constexpr double gap_per_further_gap = 0.25;
/// A step closes at most this share of the gap between two phases.
inline constexpr double greatest_closing = 0.5;

}  // namespace merging

struct PhaseLine {
  enum class End : std::uint8_t { as_asked, closed, critical, corner, early };

  Nodes nodes;
  End end = End::early;
  Coexistence last = {};  ///< At a critical end or a corner, the state with its own number of phases
  mixture::EndCause cause = mixture::EndCause::lost;  ///< Of an early end
};

/// The gap between the first phase and the nearest of those from the place `first_other` on.
inline double gap_to_others(const CoexistenceSolver& solver, const std::vector<Point>& phases,
                            std::size_t first_other) {
  double least = infinity;
  for (std::size_t k = first_other; k < phases.size(); ++k) least = std::min(least, solver.gap(phases[0], phases[k]));
  return least;
}

/// A state whose first phase is `critical`, with that phase twice.
inline Coexistence with_twin(Coexistence critical) {
  const Point twin = critical.phases[0];
  critical.phases.insert(critical.phases.begin(), twin);
  critical.X = unknowns_of(critical.T, critical.phases);
  critical.tangent.resize(0);
  return critical;
}

/// The first node beside a state whose first phase is `critical`, where that has split in two.
inline std::optional<Coexistence> leave_critical(const Continuation& curve, const Coexistence& critical) {
  using namespace merging;
  const Coexistence start = with_twin(critical);
  const Vector changes = curve.solver->critical_split(critical.T, critical.phases[0]);
  Unknowns direction = Unknowns::Zero(start.X.size());
  for (std::size_t i = 0; i < changes.size(); ++i) {
    direction(start.place(0, i)) = 0.5 * changes[i];
    direction(start.place(1, i)) = -0.5 * changes[i];
  }
  const Unknowns units = curve.units_at(start);
  const double scale = std::min(usual_gap, gap_per_further_gap * gap_to_others(*curve.solver, critical.phases, 1));
  for (const double share : first_gaps) {
    const double gap = share * scale;
    std::optional<Coexistence> node = curve.node_across(start.X + gap * direction, direction, units);
    if (node && distance_between(*curve.solver, start, *node) < gap) return node;
  }
  return std::nullopt;
}

class PhaseLineTracer {
 public:
  /// Whether a line ends at its second node, coming from the first.
  using IsLast = std::function<bool(const Coexistence&, const Coexistence&)>;

  PhaseLineTracer(const Continuation& curve, IsLast is_last)
      : curve_(curve), solver_(curve.solver), is_last_(std::move(is_last)) {}

  /// From the last of the stable `nodes`, along its tangent.
  PhaseLine follow(Nodes nodes) {
    line_ = {std::move(nodes)};
    double step = continuation::first_step;
    while (line_.nodes.size() < continuation::max_nodes) {
      const Coexistence& last = line_.nodes.back();
      const ClosestPair pair = closest_pair(last);
      if (pair.is_merging && end_at_critical_point(pair)) break;
      step = std::min(step, pair.longest_step);
      std::optional<Coexistence> next = curve_.next(last, step);
      if (!next) {
        if (is_at_limit(last)) line_.cause = mixture::EndCause::phase_ends;
        break;
      }
      if (!add(std::move(*next))) break;
    }
    return std::move(line_);
  }

 private:
  struct ClosestPair {
    std::size_t first = 0, second = 1;
    double gap = infinity;
    double longest_step = 1.0;  ///< That keeps all pairs apart
    bool is_merging = false;
  };

  /// The slope of the square of the gap between two phases along the tangent, over 2.
  [[nodiscard]] double parting_of(const Coexistence& node, std::size_t a, std::size_t b) const {
    double sum = 0.0;
    for (std::size_t i = 0; i < solver_->model->size(); ++i) {
      const double weight = 0.5 * (solver_->share_of(node.phases[a], i) + solver_->share_of(node.phases[b], i));
      const Index in_a = node.place(a, i);
      const Index in_b = node.place(b, i);
      sum += weight * (node.X(in_a) - node.X(in_b)) * (node.tangent(in_a) - node.tangent(in_b));
    }
    return sum;
  }

  [[nodiscard]] ClosestPair closest_pair(const Coexistence& node) const {
    using namespace merging;
    ClosestPair pair;
    for (std::size_t b = 1; b < node.phases.size(); ++b) {
      for (std::size_t a = 0; a < b; ++a) {
        const double gap = solver_->gap(node.phases[a], node.phases[b]);
        const double parting = parting_of(node, a, b);
        // Phases that part do so by doubling, since the curve bends on the scale of their gap.
        const double share = parting < 0.0 ? greatest_closing : 1.0;
        pair.longest_step = std::min(pair.longest_step, share * gap * gap / std::abs(parting));
        if (gap < pair.gap) pair = {a, b, gap, pair.longest_step, parting < 0.0 && gap < 2.0 * usual_gap};
      }
    }
    return pair;
  }

  bool end_at_critical_point(const ClosestPair& pair) {
    const Coexistence& last = line_.nodes.back();
    Coexistence guess = without_phase(last, pair.second);
    for (std::size_t i = 0; i < solver_->model->size(); ++i)
      guess.X(guess.place(pair.first, i)) =
          0.5 * (last.X(last.place(pair.first, i)) + last.X(last.place(pair.second, i)));
    for (std::size_t i = 0; i < solver_->model->size(); ++i)
      std::swap(guess.X(guess.place(0, i)), guess.X(guess.place(pair.first, i)));
    std::swap(guess.phases[0], guess.phases[pair.first]);
    if (pair.gap > 2.0 * merging::gap_per_further_gap * gap_to_others(*solver_, guess.phases, 1)) return false;
    std::optional<Coexistence> critical = solver_->solve(curve_.conditions.merged(), guess.X);
    if (!critical || distance_between(*solver_, guess, *critical) > pair.gap) return false;
    Coexistence node = *critical;
    std::swap(node.phases[0], node.phases[pair.first]);
    node.phases.insert(node.phases.begin() + static_cast<std::ptrdiff_t>(pair.second), critical->phases[0]);
    node.X = unknowns_of(node.T, node.phases);
    if (!is_stable(*critical)) return end_at_corner(node);
    line_.nodes.push_back(std::move(node));
    line_.last = std::move(*critical);
    line_.end = PhaseLine::End::critical;
    return true;
  }

  /// A pure fluid's own phases need no test against other compositions.
  [[nodiscard]] bool is_stable(const Coexistence& node) const {
    if (curve_.conditions.pure) return has_real_phases(*solver_->model, node);
    return verdict_on(*solver_->model, node).is_stable;
  }

  /// Whether the line goes on.
  bool add(Coexistence node) {
    if (!is_stable(node)) return !end_at_corner(node);
    if (curve_.closes(line_.nodes, node)) {
      line_.end = PhaseLine::End::closed;
      node = line_.nodes.front();
    } else if (is_last_(line_.nodes.back(), node)) {
      line_.end = PhaseLine::End::as_asked;
    }
    line_.nodes.push_back(std::move(node));
    return line_.end == PhaseLine::End::early;
  }

  bool end_at_corner(const Coexistence& unstable) {
    if (curve_.conditions.pure) {
      line_.cause = mixture::EndCause::phase_ends;
      return true;
    }
    Nodes& nodes = line_.nodes;
    Corner corner = find_corner(curve_, nodes.back(), unstable);
    if (corner.early_end) {
      line_.cause = is_at_limit(corner.state) && corner.early_end == mixture::EndCause::lost
                        ? mixture::EndCause::phase_ends
                        : *corner.early_end;
      nodes.push_back(std::move(corner.state));
      return true;
    }
    while (nodes.size() > 1 && curve_.share_along(nodes[nodes.size() - 2], nodes.back(), corner.state.X) < 1.0)
      nodes.pop_back();
    nodes.push_back(without_phase(corner.state, curve_.conditions.phases));
    line_.last = std::move(corner.state);
    line_.end = PhaseLine::End::corner;
    return true;
  }

  /// Whether a line that cannot go on has met a limit of the model.
  [[nodiscard]] bool is_at_limit(const Coexistence& node) const {
    return closest_pair(node).gap > tracing::near_critical_gap && is_at_limit_of_model(*solver_->model, node);
  }

  Continuation curve_;
  CoexistenceSolver* solver_;
  IsLast is_last_;
  PhaseLine line_;
};

}  // namespace binodal::detail::mix
