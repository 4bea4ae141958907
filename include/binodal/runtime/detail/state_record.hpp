// What a flash of a `DynamicFluid` leaves, of a whole state or of one of its phases. All else is computed on request.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "binodal/mixtures/caloric_states.hpp"
#include "binodal/solvers/state.hpp"

namespace binodal::detail {

/// In J/mol and J/(mol K).
struct Energies {
  double u = not_a_number, h = not_a_number, s = not_a_number;
};

/// The residual Helmholtz and internal energies over RT, and the residual cv over R.
struct ReducedResiduals {
  double a = not_a_number, u = not_a_number, cv = not_a_number;
};

/// Molar values in SI, and NaN for what is not known yet.
struct StateRecord {
  double T = not_a_number, p = not_a_number, rho = not_a_number;
  double molar_mass = not_a_number;
  std::optional<Region> region = {};  ///< Empty for a model without a critical point
  double molar_quality = not_a_number, mass_quality = not_a_number;
  Basis basis = Basis::molar;  ///< Of the call
  bool is_split = false;       ///< Whether more than one phase has an amount
  Energies energies = {};
  ReducedResiduals residuals = {};
  double molar_share = 1.0, mass_share = 1.0;
  Phase phase = Phase::stable;                                 ///< Liquid or vapour, for one of the phases of a state
  double rho_liquid = not_a_number, rho_vapor = not_a_number;  ///< Of a pure fluid's two phases
  bool is_prepared = false;                                    ///< Whether those are to be had from the prepared curve
  std::shared_ptr<const mixture::CaloricFlash> mixture = {};
  std::optional<std::size_t> place = {};  ///< Among the phases of `mixture`, unless this is the whole

  /// Whether it has a surface tension.
  [[nodiscard]] bool has_interface() const { return region == Region::two_phase || region == Region::liquid; }
};

}  // namespace binodal::detail
