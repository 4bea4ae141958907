// The p-x-y and T-x-y diagrams of two components.
#pragma once

#include <array>
#include <vector>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/properties.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal::mixture {

/// Two phases in equilibrium. They keep their order along a region: the first is the one that is the more closely
/// packed in most of it.
struct TieLine {
  double T;                          ///< K
  double p;                          ///< Pa
  std::array<double, 2> x;           ///< The first component's mole fraction in each
  std::array<double, 2> rho;         ///< Their densities, mol/m3
  std::array<Phase, 2> phases = {};  ///< `Phase::liquid` or `Phase::vapor` for each
  bool is_liquid_liquid = false;     ///< Whether both are liquids
};

/// Three phases in equilibrium.
struct ThreePhaseLine {
  double T;                          ///< K
  double p;                          ///< Pa
  std::array<double, 3> x;           ///< The first component's mole fractions, rising
  std::array<double, 3> rho = {};    ///< Their densities, mol/m3
  std::array<Phase, 3> phases = {};  ///< `Phase::liquid` or `Phase::vapor` for each
};

/// The coexisting phases of two components, at one temperature or one pressure.
struct BinaryDiagram {
  /// One list of stable tie lines for each two-phase region. It ends at a pure component, a critical point, three
  /// phases, a bound or an early end.
  std::vector<std::vector<TieLine>> regions;
  std::vector<TieLine> azeotropes;                ///< The tie lines whose phases have the same composition
  std::vector<ThreePhaseLine> three_phase_lines;  ///< The states at which three regions meet
  std::vector<CurveEnd> early_ends = {};          ///< Where a region could not be followed further, and why
  std::vector<Notice> notices = {};               ///< Those of its tie lines, and one for each early end
};

/// The p-x-y diagram of a model of two components at `T` in K, within the `bounds` of p.
BinaryDiagram binary_diagram_at_T(const MixtureView& model, double T, const Bounds& bounds = {});

/// The T-x-y diagram at `p` in Pa, within the `bounds` of T.
BinaryDiagram binary_diagram_at_p(const MixtureView& model, double p, const Bounds& bounds = {});

}  // namespace binodal::mixture

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/binary_diagram_definition.hpp"
#endif
