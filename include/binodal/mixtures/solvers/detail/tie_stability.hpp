// Whether the two phases of a tie are phases at all and stable, and the tie as a result.
#pragma once

#include <cstdint>
#include <optional>

#include "binodal/mixtures/solvers/detail/description.hpp"
#include "binodal/mixtures/solvers/detail/stability.hpp"
#include "binodal/mixtures/solvers/detail/tie.hpp"

namespace binodal::detail::mix {

/// Below this gap a tie may be interpolated, and a third phase counts only from this far below its plane.
inline constexpr double inexact_gap = 0.03;
inline constexpr double inexact_threshold = -1e-9;

enum class Stability : std::uint8_t {
  unstable,
  with_metastable_third,  ///< Stable, and the Gibbs energy has a further minimum above the plane
  alone,
};

/// Calls `search(test, phases, threshold)` for phases that coexist at `T` in K and `p` in Pa, unless one is no phase.
template <class Search>
void test_phases(Evaluator& model, double T, double p, std::vector<Point> phases, const Search& search) {
  if (!(p > 0.0)) return;
  Isobar isobar(model, T, p);
  Split split{std::move(phases), {}};
  for (Point& phase : split.phases) {
    if (!isobar.place_at_density(phase) || !(isobar.has_one_loop || is_phase(model, T, phase.rho, phase.x))) return;
  }
  StabilityTest test(isobar);
  search(test, split.phases, threshold_for(split, test.sizes()));
}

/// The same for the two of a tie.
template <class Search>
void test_tie(Evaluator& model, const Tie& tie, const Search& search) {
  test_phases(model, tie.T, tie.p, {tie.bulk, tie.incipient},
              [&](StabilityTest& test, std::span<const Point> phases, double threshold) {
                search(test, phases, threshold + (tie.gap() < inexact_gap ? inexact_threshold : 0.0));
              });
}

/// `third` gets the lowest phase below the plane, where there is one.
inline Stability stability_of(Evaluator& model, const Tie& tie, Trial* third = nullptr) {
  Stability result = Stability::unstable;
  test_tie(model, tie, [&](StabilityTest& test, std::span<const Point> phases, double threshold) {
    const Trial* below = test.find_below(phases, third != nullptr ? Wanted::lowest : Wanted::any, threshold);
    if (below != nullptr && third != nullptr) *third = *below;
    if (below != nullptr) return;
    result = test.minimum_count() == phases.size() ? Stability::alone : Stability::with_metastable_third;
  });
  return result;
}

inline bool is_stable(Evaluator& model, const Tie& tie) { return stability_of(model, tie) != Stability::unstable; }

/// Takes a `third` phase to its minimum above or below the plane of the tie, and returns its distance from that.
inline double distance_of_third(Evaluator& model, const Tie& tie, Point& third) {
  double distance = not_a_number;
  test_tie(model, tie, [&](StabilityTest& test, std::span<const Point> phases, double /*threshold*/) {
    const std::optional<Trial> minimum = test.minimum_next_to(third, phases);
    if (!minimum) return;
    third = minimum->point;
    distance = minimum->tangent_plane_distance;
  });
  return distance;
}

/// Whether no third phase is even metastable next to its two or between them.
inline bool is_clear_nearby(Evaluator& model, const Tie& tie) {
  bool is_clear = false;
  test_tie(model, tie, [&](StabilityTest& test, std::span<const Point> phases, double /*threshold*/) {
    is_clear = test.is_clear_nearby(phases);
  });
  return is_clear;
}

/// The bulk and then the incipient phase.
inline mixture::Flash describe(Evaluator& model, const Tie& tie) {
  return describe(model,
                  {{{tie.bulk, tie.incipient}, {1.0, 0.0}}, tie.T, tie.p, missing_liquids_at(model, tie.T, tie.p)});
}

inline mixture::BoundaryPoint boundary_point_of(Evaluator& model, const Tie& tie) {
  mixture::Flash state = describe(model, tie);
  const bool is_liquid_liquid = state.phases[0].phase == Phase::liquid && state.phases[1].phase == Phase::liquid;
  return {tie.T,
          tie.p,
          std::move(state.phases[0]),
          std::move(state.phases[1]),
          tie.incipient.packing < tie.bulk.packing,
          is_liquid_liquid,
          std::move(state.notices)};
}

}  // namespace binodal::detail::mix
