// The definition for quality_lines.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "binodal/mixtures/solvers/detail/criticality.hpp"
#include "binodal/mixtures/solvers/detail/pair_flash.hpp"
#include "binodal/mixtures/solvers/quality_lines.hpp"

namespace binodal {
namespace detail::mix {

/// A quality does not depend on the ideal gases, so each component gets that of an atom.
inline CaloricParts atomic_parts(const ModelTraits& traits, const std::vector<double>& molar_masses) {
  if (!molar_masses.empty() && molar_masses.size() != traits.components)
    fail(ErrorCode::invalid_input,
         {"the model has ", traits.components, " components, and needs as many molar masses"});
  const auto atom = [](double T) { return -1.5 * log(Series::variable(T, T)); };
  CaloricParts parts{std::vector(traits.components, CaloricComponent{atom, 1.0}), traits.range};
  for (std::size_t i = 0; i < molar_masses.size(); ++i) {
    require_positive("a molar mass", molar_masses[i], "kg/mol");
    parts.components[i].molar_mass = molar_masses[i];
  }
  return parts;
}

inline StatePoint<double> overall_point(const FlashState& state) {
  double volume = 0.0;
  for (std::size_t k = 0; k < state.phases.size(); ++k) volume += state.amounts[k] / state.phases[k].rho;
  return {state.T, 1.0 / volume, state.p};
}

/// The points of a `line`, with the critical point that either of its ends has all but reached.
inline std::vector<StatePoint<double>> points_of(const std::vector<FlashState>& line, Criticality& conditions) {
  constexpr double farthest = 0.01;
  const auto critical_beyond = [&](const FlashState& end) -> std::optional<StatePoint<double>> {
    if (end.phases.size() != 2 || end.phases[0].distance_to(end.phases[1]) > quality_line::critical_distance)
      return std::nullopt;
    const std::optional<StatePoint<double>> point = conditions.refine(end.T, overall_point(end).rho);
    return point && std::abs(point->T / end.T - 1.0) + std::abs(point->p / end.p - 1.0) < farthest ? point
                                                                                                   : std::nullopt;
  };
  std::vector<StatePoint<double>> points;
  if (const auto critical = critical_beyond(line.front())) points.push_back(*critical);
  for (const FlashState& state : line) points.push_back(overall_point(state));
  if (const auto critical = critical_beyond(line.back())) points.push_back(*critical);
  if (points.front().p > points.back().p) std::reverse(points.begin(), points.end());
  return points;
}

}  // namespace detail::mix

namespace mixture {

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that compiles it.
BINODAL_DEFINE QualityLines quality_lines(const MixtureView& model, const Fractions& z,
                                          const std::vector<double>& qualities, const Bounds& bounds,
                                          const std::vector<double>& molar_masses) {
  using namespace detail::mix;
  const Feed feed(model, z);
  const Point whole = Point::of(feed.z);
  const CaloricParts parts = atomic_parts(feed.model->traits, molar_masses);
  CaloricModel caloric(*feed.model, parts);
  Criticality conditions(*feed.model, feed.z);
  const Scales scales = scales_of(*feed.model, bounds);
  const Bounds within = envelope_bounds(bounds, scales);
  // A line is picked up where it is easily found, which may be outside the caller's bounds.
  const Bounds usual = envelope_bounds({}, scales);
  const Bounds reach{std::min(within.T_min, usual.T_min), std::max(within.T_max, usual.T_max),
                     std::min(within.p_min, usual.p_min), std::max(within.p_max, usual.p_max)};
  QualityLines result;
  for (const double quality : qualities) {
    if (!detail::math::is_within(quality, 0.0, 1.0)) detail::reject("a quality", "from 0 to 1", quality, "");
    PairFlash search(caloric, whole, molar_masses.empty() ? Basis::molar : Basis::mass, scales);
    for (const std::vector<FlashState>& line : search.lines_of_quality(quality, reach)) {
      bool is_joined = false;
      for (const StatePoint<double>& point : points_of(line, conditions)) {
        const bool is_shown = is_within(within, point.T, point.p);
        if (is_shown && !is_joined) result.lines.push_back({quality, {}});
        if (is_shown) result.lines.back().points.push_back(point);
        is_joined = is_shown;
      }
    }
    const bool is_found = !result.lines.empty() && result.lines.back().quality == quality;
    const std::string cause =
        is_found || !search.failure().empty() ? search.failure() : "none of its states lies within the bounds";
    if (!cause.empty())
      result.notices.push_back(
          {NoticeCode::incomplete_curve, detail::join({"the line of quality ", quality, " is not whole: ", cause})});
  }
  return result;
}

}  // namespace mixture
}  // namespace binodal
