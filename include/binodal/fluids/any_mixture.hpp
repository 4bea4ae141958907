// A built-in mixture as plain data.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/fluids/catalog.hpp"
#include "binodal/mixtures/models/excess_cubic.hpp"
#include "binodal/mixtures/models/pair.hpp"

namespace binodal {

/// One substance of an `AnyMixture`.
struct Component {
  std::string fluid;        ///< Its name
  double molar_mass = 0.0;  ///< kg/mol, or zero if it is not known
  /// Its own equation. GERG-2008 goes by the name, and so does the multi-fluid model unless this is a `Multiparameter`.
  std::optional<AnyModel> model = {};
};

/// The mixing of a cubic by an excess Gibbs energy.
struct ExcessMixing {
  mixture::MixingRule rule;                  ///< Huron and Vidal's, or Wong and Sandler's
  std::vector<mixture::NrtlPair> nrtl = {};  ///< The pairs of NRTL
  std::optional<FormulaText> formula = {};   ///< In their place, gE / (R T) as text in T and x, without a `max_density`
};

/// The names of the rules in the command and in files, in their order.
inline constexpr std::array<std::string_view, 2> mixing_rule_names{"huron-vidal", "wong-sandler"};

/// The rule with this `name`.
inline mixture::MixingRule mixing_rule_named(std::string_view name) {
  return static_cast<mixture::MixingRule>(
      find_name(name, {mixing_rule_names.begin(), mixing_rule_names.end()}, "mixing rule"));
}

/// A built-in mixture as plain data. `dynamic_mixture` readies it for the solvers.
struct AnyMixture {
  std::string model;                               ///< One of `mixture_model_names()`
  std::vector<Component> components;               ///< In the order of the mole fractions
  mixture::Kij kij = {};                           ///< Their upper triangle, row by row; empty if all are zero.
  std::vector<mixture::PairEnergy> energies = {};  ///< The interactions of a cubic or of CPA that depend on T
  std::vector<mixture::Pair> pairs = {};           ///< Those of the multi-fluid model that replace the built-in ones
  std::optional<FormulaText> formula = {};  ///< That of the `model` "formula", whose components have only their names
  mixture::Kij kij_slopes = {};             ///< Those of a cubic, CPA or PC-SAFT, in 1/K; empty if no kij depends on T
  std::vector<mixture::PairBond> bonds = {};  ///< The hydrogen bonds of PC-SAFT that have values of their own
  std::optional<ExcessMixing> mixing = {};    ///< That of a cubic, in place of van der Waals's rule
};

}  // namespace binodal
