// What is known of a mixture of one composition once it is prepared: a grid of its two-phase states, and the region in
// which it has no other phases than that grid shows.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/core/states.hpp"
#include "binodal/mixtures/detail/evaluator.hpp"
#include "binodal/solvers/detail/flash/describer.hpp"

namespace binodal::detail::mix {

/// The molar qualities of the grid. The phases change fastest next to the edges.
inline constexpr std::array<double, 7> dome_qualities{0.0, 0.05, 0.25, 0.5, 0.75, 0.95, 1.0};

struct DomeNode {
  Vector unknowns;    ///< Those of `TwoPhases`
  Equilibrium whole;  ///< Without its derivatives
  double mass_quality;

  /// What is nearly linear in the quality on an isobar: the volume in place of the density, and any other as it is.
  [[nodiscard]] double lever(Variable variable, Basis basis) const {
    if (variable == Variable::quality && basis == Basis::mass) return mass_quality;
    return variable == Variable::rho ? 1.0 / whole.rho : partials_of(variable, whole).value;
  }
};

/// The nodes of one isobar, by rising quality.
using DomeRow = std::array<DomeNode, dome_qualities.size()>;

/// A start for Newton's method.
struct DomeStart {
  Vector unknowns;
  double quality;   ///< An estimate, which lies beyond 0 and 1 for one phase
  bool is_on_grid;  ///< Whether its pressure is within the rows
};

class Dome {
 public:
  /// An estimated bubble or dew temperature is right within this share.
  static constexpr double T_margin = 0.01;

  /// Whether the two inputs have one state at most, and the grid can place them.
  static bool takes(const InputPair& pair) {
    const auto& [first, second] = pair;
    if (second.variable == Variable::quality) return first.variable <= Variable::p;
    if (first.variable == Variable::T) return second.variable <= Variable::rho;
    if (first.variable == Variable::p) return second.variable != Variable::rho;
    return first.variable != Variable::h || second.variable == Variable::s;
  }

  /// Whether a state at `T` in K and `p` in Pa has no second liquid, and lacks none.
  [[nodiscard]] bool is_surveyed(double T, double p) const { return T >= sure.T_min && p <= sure.p_max; }

  /// For a `pair` that it `takes`. There must be rows.
  [[nodiscard]] DomeStart start_for(const InputPair& pair, Basis basis) const {
    // The lever places a state on an isobar, and along the lever's own lines the level rises with the pressure.
    const bool is_lever_first = pair.second.variable == Variable::p || pair.first.variable == Variable::rho ||
                                pair.first.variable == Variable::s;
    const Given& level = is_lever_first ? pair.second : pair.first;
    Given lever = is_lever_first ? pair.first : pair.second;
    if (lever.variable == Variable::rho) lever.value = 1.0 / lever.value;
    const auto level_on = [&](const DomeRow& row) {
      if (level.variable == Variable::p) return std::log(row[0].whole.p / level.value);
      const Place column = column_of([&](std::size_t k) { return row[k].lever(lever.variable, basis); }, lever.value);
      return column.mean([&](std::size_t k) { return row[k].lever(level.variable, basis); }) - level.value;
    };
    const Place row = place_of_zero(rows.size(), [&](std::size_t k) { return level_on(rows[k]); });
    const auto lever_at = [&](std::size_t k) {
      const auto value = [&](std::size_t j) { return rows[j][k].lever(lever.variable, basis); };
      if (lever.variable != Variable::rho) return row.mean(value);
      return std::exp(row.mean([&](std::size_t j) { return std::log(value(j)); }));
    };
    const Place column = column_of(lever_at, lever.value);
    DomeStart start{rows[0][0].unknowns, column.extrapolated([](std::size_t k) { return dome_qualities[k]; }),
                    row.share >= 0.0 && row.share <= 1.0};
    for (std::size_t i = 0; i < start.unknowns.size(); ++i) {
      start.unknowns[i] =
          row.mean([&](std::size_t j) { return column.mean([&](std::size_t k) { return rows[j][k].unknowns[i]; }); });
    }
    return start;
  }

  /// An estimate in K of the bubble temperature, or of the dew temperature, at `p` in Pa or at the nearest row.
  [[nodiscard]] double edge_temperature(double p, bool is_bubble) const {
    const Place row = place_of_zero(rows.size(), [&](std::size_t k) { return std::log(rows[k][0].whole.p / p); });
    return row.mean([&](std::size_t k) { return (is_bubble ? rows[k].front() : rows[k].back()).whole.T; });
  }

  [[nodiscard]] double lowest_p() const { return rows.front()[0].whole.p; }  ///< Pa
  [[nodiscard]] double highest_p() const { return rows.back()[0].whole.p; }  ///< Pa

  std::vector<DomeRow> rows;           ///< By rising pressure, up to near the critical point; none, or several
  ValidRange sure{.T_min = infinity};  ///< Where `is_surveyed` holds
  double two_phase_T_max = infinity;   ///< K; no surveyed state above it has two phases.
  double two_phase_p_max = infinity;   ///< Pa; likewise
  double freezing_T = 0.0;             ///< K; no liquid above it would freeze.
  bool boils_once = true;              ///< False if a liquid gives off gas again in the cold, as one with hydrogen does
  std::optional<StatePoint<double>> pseudo_critical = {};
  std::optional<StatePoint<double>> critical = {};  ///< The one that the rows lead up to

 private:
  /// Between the entry `low` of a list and the next.
  struct Place {
    std::size_t low;
    double share;  ///< Of the way; beyond 0 and 1 outside the list

    [[nodiscard]] double extrapolated(const auto& value) const {
      return value(low) + share * (value(low + 1) - value(low));
    }
    [[nodiscard]] double mean(const auto& value) const {
      return Place{low, std::clamp(share, 0.0, 1.0)}.extrapolated(value);
    }
  };

  /// Of a list of `count` values that rise.
  static Place place_of_zero(std::size_t count, const auto& value) {
    std::size_t low = 0;
    std::size_t high = count - 1;
    while (high - low > 1) {
      const std::size_t middle = (low + high) / 2;
      if (value(middle) < 0.0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    const double below = value(low);
    const double rise = value(high) - below;
    return {low, rise > 0.0 ? -below / rise : std::copysign(infinity, -below)};
  }

  static Place column_of(const auto& lever_at, double wanted) {
    return place_of_zero(dome_qualities.size(), [&](std::size_t k) { return lever_at(k) - wanted; });
  }
};

}  // namespace binodal::detail::mix
