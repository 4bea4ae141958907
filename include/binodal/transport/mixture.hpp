// The viscosity and the conductivity of one phase of a mixture, and the tension between its liquid and its vapour.
// docs/transport.md has the rules and their errors.
#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "binodal/mixtures/caloric_states.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/fractions.hpp"
#include "binodal/transport/pure.hpp"

namespace binodal {
namespace detail {

class MixtureRules;

}  // namespace detail

namespace mixture {

class Blend;

/// The one liquid or the one vapour of a `state`. Throws if it has none, or several.
inline const PhaseState& only_phase(const CaloricFlash& state, Phase kind) {
  const auto is_of_kind = [&](const PhaseState& phase) { return phase.phase == kind; };
  const auto count = std::count_if(state.phases.begin(), state.phases.end(), is_of_kind);
  if (count != 1)
    detail::fail(ErrorCode::no_such_state,
                 {"the state at T = ", state.T, " K has ", count, " phases of ", name_of(kind)});
  return *std::find_if(state.phases.begin(), state.phases.end(), is_of_kind);
}

/// It goes over into the properties of each component as that becomes pure. A phase is at `T` in K, `rho` in mol/m3 and
/// the mole fractions `x`. It is immutable and cheap to copy, and threads may share it.
class Transport {
 public:
  /// Each of the `components` is on the equation that the `model` has for it alone, or on one very near that. The
  /// `name` is for notices and errors.
  Transport(const DynamicMixture& model, std::vector<binodal::Transport> components, std::string name = "the mixture");

  [[nodiscard]] double viscosity(double T, double rho, const Fractions& x) const;             ///< Pa s
  [[nodiscard]] double thermal_conductivity(double T, double rho, const Fractions& x) const;  ///< W/(m K)
  [[nodiscard]] double prandtl_number(double T, double rho, const Fractions& x) const;        ///< cp eta / lambda

  /// In N/m, between a liquid and a vapour in equilibrium at `T` in K, with their densities in mol/m3.
  [[nodiscard]] double surface_tension(double T, double rho_liquid, const Fractions& x, double rho_vapor,
                                       const Fractions& y) const;

  /// Throws with the cause if the mixture lacks the `property`. It has no self-diffusion.
  [[nodiscard]] const TransportMethod& method(TransportProperty property) const;

  /// What should be known of a `property` of this phase, which for the surface tension is the liquid: that the rule is
  /// known to be poor here, or that a component's own is an estimate or out of range.
  [[nodiscard]] std::vector<Notice> notices(TransportProperty property, double T, double rho, const Fractions& x) const;

  /// \internal
  [[nodiscard]] detail::ExactTransport for_table(const Blend& blend) const;

 private:
  std::shared_ptr<const detail::MixtureRules> rules_;
};

}  // namespace mixture
}  // namespace binodal

#ifndef BINODAL_SEPARATE_RUNTIME
#include "binodal/transport/detail/mixture_definition.hpp"
#endif
