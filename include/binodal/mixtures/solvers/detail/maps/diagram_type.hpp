// The type of van Konynenburg and Scott, from where the stable parts of the critical lines end.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/maps/global_search.hpp"
#include "binodal/mixtures/solvers/global_diagram.hpp"

namespace binodal::detail::mix {

/// Whether the three-phase line of a critical `end_point` lies at lower temperatures.
inline bool is_upper_end(const GlobalSearch& search, const Coexistence& end_point) {
  for (const Nodes& line : search.three_phases.lines) {
    if (is_same_state(search.solver, line.front(), end_point)) return line[1].T < end_point.T;
    if (is_same_state(search.solver, line.back(), end_point)) return line[line.size() - 2].T < end_point.T;
  }
  return true;
}

/// A line that ends `cold` leaves the search, or the model, at low temperatures.
enum class CriticalEnd : std::uint8_t { pure, upper, lower, high, cold, other };

/// The two ends of a stable part, in the order of their enumerators.
using StablePart = std::pair<CriticalEnd, CriticalEnd>;

inline CriticalEnd kind_of_end(const GlobalSearch& search, const CriticalCurve& line, const Coexistence& node,
                               const mixture::Bounds& reach) {
  for (const Coexistence& end_point : search.three_phases.critical_ends) {
    if (!pure_component_of(node) && is_same_state(search.solver, without_phase(end_point, 1), node))
      return is_upper_end(search, end_point) ? CriticalEnd::upper : CriticalEnd::lower;
  }
  if (pure_component_of(node)) return CriticalEnd::pure;
  if (node.p >= reach.p_max || node.T >= reach.T_max || node.phases[0].packing > tracing::end_packing)
    return CriticalEnd::high;
  const auto is_limit = [&](const mixture::CurveEnd& end) {
    return end.T == node.T && end.cause != mixture::EndCause::lost;
  };
  const bool is_at_limit = std::any_of(line.early_ends.begin(), line.early_ends.end(), is_limit);
  return node.T <= search.lowest_T || is_at_limit ? CriticalEnd::cold : CriticalEnd::other;
}

/// They are sorted.
inline std::vector<StablePart> stable_parts(const GlobalSearch& search, const mixture::Bounds& reach) {
  const auto is_stable = [](const Coexistence& node) { return node.is_stable; };
  std::vector<StablePart> parts;
  for (const CriticalCurve& line : search.critical_lines) {
    for (auto first = std::find_if(line.nodes.begin(), line.nodes.end(), is_stable); first != line.nodes.end();) {
      const auto end = std::find_if_not(first, line.nodes.end(), is_stable);
      parts.emplace_back(
          std::minmax({kind_of_end(search, line, *first, reach), kind_of_end(search, line, *(end - 1), reach)}));
      first = std::find_if(end, line.nodes.end(), is_stable);
    }
  }
  std::sort(parts.begin(), parts.end());
  return parts;
}

inline mixture::DiagramType type_of(const GlobalSearch& search, const mixture::Bounds& reach) {
  using enum CriticalEnd;
  using mixture::DiagramType;
  const std::vector<std::pair<DiagramType, std::vector<StablePart>>> shapes{
      {DiagramType::I, {{pure, pure}}},
      {DiagramType::II, {{pure, pure}, {upper, high}}},
      {DiagramType::II, {{pure, pure}, {upper, cold}}},
      {DiagramType::III, {{pure, upper}, {pure, high}}},
      {DiagramType::IV, {{pure, upper}, {pure, lower}, {upper, high}}},
      {DiagramType::IV, {{pure, upper}, {pure, lower}, {upper, cold}}},
      {DiagramType::V, {{pure, upper}, {pure, lower}}},
      {DiagramType::VI, {{pure, pure}, {upper, lower}}},
      {DiagramType::VI, {{pure, pure}, {upper, high}, {lower, high}}}};
  std::vector<StablePart> parts = stable_parts(search, reach);
  // A split that exists only at high pressures, and touches no other line, is no part of the types.
  std::erase(parts, StablePart{high, high});
  const auto shape = std::find_if(shapes.begin(), shapes.end(), [&](const auto& one) { return one.second == parts; });
  return shape != shapes.end() && search.three_phases.corners.empty() ? shape->first : DiagramType::none;
}

}  // namespace binodal::detail::mix
