// A built-in mixture as plain data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "binodal/fluids/catalog.hpp"
#include "binodal/mixtures/models/interactions.hpp"
#include "binodal/mixtures/models/pair.hpp"

namespace binodal {

/// One substance of an `AnyMixture`.
struct Component {
  std::string fluid;        ///< Its name
  double molar_mass = 0.0;  ///< kg/mol, or zero if it is not known
  /// Its own equation. GERG-2008 goes by the name, and so does the multi-fluid model unless this is a `Multiparameter`.
  std::optional<AnyModel> model = {};
};

/// A built-in mixture as plain data. `dynamic_mixture` readies it for the solvers.
struct AnyMixture {
  std::string model;                               ///< One of `mixture_model_names()`
  std::vector<Component> components;               ///< In the order of the mole fractions
  mixture::Kij kij = {};                           ///< Their upper triangle, row by row; empty if all are zero.
  std::vector<mixture::PairEnergy> energies = {};  ///< The interactions of a cubic or of CPA that depend on T
  std::vector<mixture::Pair> pairs = {};           ///< Those of the multi-fluid model that replace the built-in ones
  std::optional<FormulaText> formula = {};  ///< That of the `model` "formula", whose components have only their names
};

}  // namespace binodal
