// The lines of constant quality inside a phase envelope.
#pragma once

#include <vector>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal::mixture {

/// Stable states of one quality.
struct QualityCurve {
  double quality;  ///< The vapour's share
  /// In order, from the end at the lower pressure, with the overall density. A line that reaches a critical point has
  /// it.
  std::vector<StatePoint<double>> points;
};

/// What `quality_lines` finds.
struct QualityLines {
  std::vector<QualityCurve> lines;  ///< In the order of the qualities. One may have several pieces, or none.
  std::vector<Notice> notices;      ///< One for each quality that has no line, or whose line was lost
};

/// The lines of these `qualities` for the mole fractions `z`, within the `bounds` that an envelope would have. With the
/// components' `molar_masses` in kg/mol, the qualities are by mass.
QualityLines quality_lines(const MixtureView& model, const Fractions& z, const std::vector<double>& qualities,
                           const Bounds& bounds = {}, const std::vector<double>& molar_masses = {});

}  // namespace binodal::mixture

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/quality_lines_definition.hpp"
#endif
