// The mixture models that a request names, each with its composition.
#pragma once

#include <binodal/mixtures/solvers/caloric.hpp>
#include <span>
#include <string>
#include <vector>

#include "../common/mixtures.hpp"
#include "answer.hpp"

namespace binodal::cli {

inline const Heading edge_heading{"edge", "edge"};

inline std::string_view edge_name(bool is_liquid_liquid) { return is_liquid_liquid ? "liquid_liquid" : "vapor_liquid"; }

struct MixtureChoice : Case {
  AnyMixture mixture;
  DynamicMixture equation;
  std::vector<double> z;  ///< Mole fractions; empty if the request gives none
  bool is_by_mass;        ///< Whether compositions are printed as mass fractions

  /// Throws if the request gives none.
  [[nodiscard]] const std::vector<double>& feed() const;

  /// In kg/mol, or NaN if a component's is not known.
  [[nodiscard]] double molar_mass(std::span<const double> x) const;

  /// The mole fractions `x` as they are printed.
  [[nodiscard]] std::vector<double> shown(std::vector<double> x) const;

  /// One for each component, as in x_methane, or w_methane by mass.
  [[nodiscard]] std::vector<Heading> fraction_headings(const std::string& suffix = "") const;

  [[nodiscard]] bool has_ideal_gases() const;

  /// With the ideal-gas parts and the request's reference state. Throws if a component has no such part.
  [[nodiscard]] mixture::Fluid fluid_for(const Request& request) const;

  /// For the questions in which no energy or entropy takes part, and which therefore need no real ideal-gas parts.
  [[nodiscard]] mixture::Fluid thermal_fluid() const;
};

/// They all have the same components, in the same order.
std::vector<MixtureChoice> mixture_choices_of(const Request& request);

/// Those of --T or of --p. Without exactly one of them, it refuses with `advice`.
Values fixed_values(Answer& answer, const std::string& advice);

mixture::Bounds bounds_of(const Request& request);

/// The points of the request's files, for a mixture of two components.
std::vector<Datum> data_for(const Request& request, const MixtureChoice& choice);

using MixtureChoices = std::span<const MixtureChoice>;

void answer_mixture_state(Answer& answer, MixtureChoices choices);
void answer_mixture_critical(Answer& answer, MixtureChoices choices);
void answer_boundary(Answer& answer, MixtureChoices choices);
void answer_envelope(Answer& answer, MixtureChoices choices);
void answer_diagram(Answer& answer, MixtureChoices choices);
void answer_mixture_compare(Answer& answer, MixtureChoices choices);
void answer_mixture_fit(Answer& answer, MixtureChoices choices);

}  // namespace binodal::cli
