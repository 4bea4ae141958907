// The triangular diagram of three components at one temperature and pressure.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal::mixture {

/// So many phases of three components in equilibrium: a tie line has two, and a triangle three.
template <std::size_t count>
struct TernaryPhases {
  std::array<std::array<double, 3>, count> x;  ///< The mole fractions of each phase
  std::array<double, count> rho;               ///< Their densities, mol/m3
  std::array<Phase, count> phases;             ///< `Phase::liquid` or `Phase::vapor` for each
};

/// Where the two phases of a tie line become one.
struct PlaitPoint {
  std::array<double, 3> x;  ///< Mole fractions
  double rho;               ///< mol/m3
};

/// The coexisting phases of three components.
struct TernaryDiagram {
  double T;  ///< K
  double p;  ///< Pa
  /// One list of stable tie lines for each two-phase region. Their ends, in order, are its two binodals, and the first
  /// phase is the more closely packed in its middle. A list ends at a side of the diagram, at a plait point, or at a
  /// side of a triangle.
  std::vector<std::vector<TernaryPhases<2>>> regions = {};
  std::vector<PlaitPoint> plait_points = {};     ///< The critical points
  std::vector<TernaryPhases<3>> triangles = {};  ///< The regions of three phases
  std::vector<Notice> notices = {};  ///< Those of its states, and one for each region that could not be followed
};

/// The diagram of a model of three components at `T` in K and `p` in Pa. It is empty if they mix in all proportions.
TernaryDiagram ternary_diagram(const MixtureView& model, double T, double p);

}  // namespace binodal::mixture

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/maps/ternary_diagram_definition.hpp"
#endif
