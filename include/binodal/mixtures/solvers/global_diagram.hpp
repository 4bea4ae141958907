// The map of a binary in the plane of T and p: its critical, three-phase and azeotropic lines, and where they end.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal::mixture {

/// Critical points in order. Each member has one entry for each.
struct CriticalLine {
  std::vector<double> T;    ///< K
  std::vector<double> p;    ///< Pa; an unstable part may reach negative pressures
  std::vector<double> x;    ///< The first component's mole fraction
  std::vector<double> rho;  ///< mol/m3
  /// Whether the point is stable against any other phase. A stable part includes the end points that bound it.
  std::vector<bool> is_stable;
};

/// Stable states of so many `phases`, in order. Each member has one entry for each. The phases keep their order along
/// a line, which is that of rising packing in its middle.
template <std::size_t phases>
struct CoexistenceLine {
  std::vector<double> T;                        ///< K
  std::vector<double> p;                        ///< Pa
  std::vector<std::array<double, phases>> x;    ///< The first component's mole fraction in each phase
  std::vector<std::array<double, phases>> rho;  ///< Their densities, mol/m3
};

/// What happens at an `EndPoint`.
enum class EndPointKind : std::uint8_t {
  upper_critical,           ///< Two of three phases become one, and the three-phase line lies at lower temperatures.
  lower_critical,           ///< The same, with the three-phase line at higher temperatures
  four_phases,              ///< Four three-phase lines meet.
  critical_azeotrope,       ///< An azeotropic line ends on a critical line.
  pure_azeotrope,           ///< It ends on a component's vapour pressure.
  heterogeneous_azeotrope,  ///< It ends on a three-phase line.
};

/// The names of the kinds, in their order.
inline constexpr std::array<std::string_view, 6> end_point_names{"upper_critical", "lower_critical",
                                                                 "four_phases",    "critical_azeotrope",
                                                                 "pure_azeotrope", "heterogeneous_azeotrope"};

/// Where a line ends on another.
struct EndPoint {
  EndPointKind kind;        ///< What happens there.
  double T;                 ///< K
  double p;                 ///< Pa
  std::vector<double> x;    ///< The first component's mole fraction in each phase. A critical phase is the first.
  std::vector<double> rho;  ///< Their densities, mol/m3
};

/// The types of van Konynenburg and Scott (Phil. Trans. R. Soc. A 298 (1980) 495), with Rowlinson's sixth. Each has its
/// number as its value.
enum class DiagramType : std::uint8_t {
  none,  ///< The map has another shape, or is not whole.
  I,     ///< One critical line joins the components, and the liquids always mix.
  II,    ///< The same, and cold liquids part, with a critical line that rises to high pressures.
  III,   ///< One component's critical line ends at an upper end point, and the other's rises to high pressures.
  IV,    ///< As V, and cold liquids part as in II.
  V,     ///< The components' critical lines end at the two ends of one three-phase line.
  VI,    ///< One critical line joins the components, and the liquids part between a lower and an upper end point.
};

/// The names of the types, in their order.
inline constexpr std::array<std::string_view, 7> diagram_type_names{"none", "I", "II", "III", "IV", "V", "VI"};

/// The projection of a binary's phase behaviour on the plane of T and p. A line that leaves the bounds and comes back
/// is listed in pieces.
struct GlobalDiagram {
  std::vector<CriticalLine> critical_lines;           ///< Those that have a stable part, with their unstable parts
  std::vector<CoexistenceLine<3>> three_phase_lines;  ///< Two liquids and a vapour, or any three fluid phases
  std::vector<CoexistenceLine<2>> azeotropic_lines;   ///< Two phases of the same composition
  std::vector<CoexistenceLine<2>> saturation_lines;   ///< The components' vapour pressures
  std::vector<EndPoint> end_points;                   ///< By rising T
  DiagramType type = DiagramType::none;               ///< Of the whole map, of which narrow bounds show only a part
  std::vector<CurveEnd> early_ends = {};              ///< Where a line could not be followed further, and why
  std::vector<Notice> notices = {};                   ///< Those of its stable states, and one for each early end
};

/// The global diagram of a model of two components, cut to the `bounds`. Without a `T_min`, it reaches down to 0.35 of
/// the lower Tc, and below that as far as it must to show where liquids part, if they do above 0.1 of that Tc. The
/// default bounds keep within the model's valid range.
GlobalDiagram global_diagram(const MixtureView& model, const Bounds& bounds = {});

}  // namespace binodal::mixture

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/maps/global_diagram_definition.hpp"
#endif
