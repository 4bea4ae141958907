// The lines of one kind in a phase map, which meet at corners. Each is followed once, from whichever end is found
// first.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/maps/phase_line.hpp"

namespace binodal::detail::mix {

class LineNetwork {
 public:
  /// No phase map has so many lines of one kind.
  static constexpr std::size_t max_lines = 40;

  /// With `branches`, a corner is left by every line that omits one of its phases.
  LineNetwork(const Continuation& curve, PhaseLineTracer::IsLast is_last, bool branches)
      : curve_(curve), is_last_(std::move(is_last)), branches_(branches) {}

  /// Adds the line that starts where the first phase is `critical`, unless it is known.
  void start_at_critical(const Coexistence& critical) {
    const Coexistence start = with_twin(critical);
    if (is_end_of_line(start)) return;
    const std::optional<Coexistence> node = leave_critical(curve_, critical);
    if (!node) return add_early_end(critical, mixture::EndCause::lost);
    add_critical(critical);
    add({follow({start, *node})});
  }

  /// Likewise that which leaves a `corner` without its phase `k`.
  void start_at_corner(const Coexistence& corner, std::size_t k) {
    if (is_end_of_line(without_phase(corner, k))) return;
    const std::optional<Coexistence> node = leave_without(curve_, corner, k);
    if (!node) return add_early_end(corner, mixture::EndCause::lost);
    if (!has(corners, corner)) corners.push_back(corner);
    add({follow({*node})});
  }

  /// Likewise that through a stable `state`, both ways.
  void start_within(const Coexistence& state) {
    if (passes(state)) return;
    std::optional<Coexistence> node = curve_.node_at(state);
    if (!node) return add_early_end(state, mixture::EndCause::lost);
    std::vector<PhaseLine> halves{follow({*node})};
    node->scale_tangent(-1.0);
    if (halves[0].end != PhaseLine::End::closed) halves.push_back(follow({*node}));
    add(std::move(halves));
  }

  std::vector<Nodes> lines;
  Nodes critical_ends, corners;
  std::vector<mixture::CurveEnd> early_ends;

 private:
  [[nodiscard]] bool has(const Nodes& states, const Coexistence& state) const {
    return std::any_of(states.begin(), states.end(),
                       [&](const Coexistence& other) { return is_same_state(*curve_.solver, other, state); });
  }

  [[nodiscard]] bool is_end_of_line(const Coexistence& state) const {
    return lines.size() >= max_lines || std::any_of(lines.begin(), lines.end(), [&](const Nodes& line) {
             return has({line.front(), line.back()}, state);
           });
  }

  /// Whether a known line has a `state` of two phases, in either order.
  [[nodiscard]] bool passes(const Coexistence& state) const {
    Coexistence swapped = state;
    std::swap(swapped.phases[0], swapped.phases[1]);
    swapped.X = unknowns_of(state.T, swapped.phases);
    return is_end_of_line(state) || std::any_of(lines.begin(), lines.end(), [&](const Nodes& line) {
             return curve_.place_of(line, state) || curve_.place_of(line, swapped);
           });
  }

  [[nodiscard]] PhaseLine follow(Nodes start) const {
    return PhaseLineTracer(curve_, is_last_).follow(std::move(start));
  }

  void add_early_end(const Coexistence& state, mixture::EndCause cause) {
    early_ends.push_back({state.T, state.p, cause});
  }

  void add_critical(const Coexistence& state) {
    if (!has(critical_ends, state)) critical_ends.push_back(state);
  }

  /// One line, from its one or two `halves`.
  void add(std::vector<PhaseLine> halves) {
    Nodes& line = lines.emplace_back(halves[0].nodes);
    if (halves.size() > 1) line.insert(line.begin(), halves[1].nodes.rbegin(), halves[1].nodes.rend() - 1);
    for (const PhaseLine& half : halves) {
      if (half.end == PhaseLine::End::early) add_early_end(half.nodes.back(), half.cause);
      if (half.end == PhaseLine::End::critical) add_critical(half.last);
      if (half.end != PhaseLine::End::corner || has(corners, half.last)) continue;
      corners.push_back(half.last);
      for (std::size_t k = 0; branches_ && k < curve_.conditions.phases; ++k) start_at_corner(half.last, k);
    }
  }

  Continuation curve_;
  PhaseLineTracer::IsLast is_last_;
  bool branches_;
};

}  // namespace binodal::detail::mix
