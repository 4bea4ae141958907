// The flashes of a pure fluid, with the type of its model erased. A reference equation keeps its own type behind this,
// and with it its closed forms and its lanes.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "binodal/dynamic/model.hpp"
#include "binodal/models/multiparameter.hpp"
#include "binodal/runtime/detail/engine.hpp"
#include "binodal/solvers/detail/flash/variables.hpp"
#include "binodal/solvers/phase_boundary.hpp"
#include "binodal/solvers/saturation_curve.hpp"

namespace binodal::detail {

/// What a reference state adds, in J/mol and J/(mol K).
struct Offsets {
  double energy = 0.0, entropy = 0.0;
};

class Flashes {
 public:
  Flashes() = default;
  Flashes(const Flashes&) = delete;
  Flashes& operator=(const Flashes&) = delete;
  virtual ~Flashes() = default;

  // As in `Fluid`.
  [[nodiscard]] virtual State flash(const Given& a, const Given& b, Basis basis,
                                    std::optional<Region> region) const = 0;
  [[nodiscard]] virtual std::vector<State> all_states(const Given& a, const Given& b, Basis basis) const = 0;
  [[nodiscard]] virtual Saturation<double> saturation_at(double T) const = 0;
  [[nodiscard]] virtual StatePoint<double> critical() const = 0;
  [[nodiscard]] virtual Offsets offsets() const = 0;

  /// Whether one phase outside the dome lies beyond the end of the liquid or the fluid, as on a further loop.
  [[nodiscard]] virtual bool is_beyond_phases(const StatePoint<double>& /*point*/) const { return false; }

  /// As `Engine::flash_on_lanes`.
  [[nodiscard]] virtual std::vector<StateRecord> flash_on_lanes(const FlashBlock& /*block*/, Basis /*basis*/) const {
    return {};
  }
};

struct FlashPlan {
  double molar_mass;  ///< kg/mol
  Preparation preparation;
  std::optional<ReferenceState> reference;
};

/// Each `model` has an ideal-gas part. The last is for one without a critical point.
std::unique_ptr<const Flashes> flashes_of(const DynamicModel& model, const FlashPlan& plan);
std::unique_ptr<const Flashes> flashes_of(const Multiparameter& model, const FlashPlan& plan);
std::unique_ptr<const Flashes> one_phase_flashes_of(const DynamicModel& model, const FlashPlan& plan);

/// One phase at `T` in K and `rho` in mol/m3, for a `molar_mass` in kg/mol.
Properties properties_of(const DynamicModel& model, double molar_mass, double T, double rho);
Properties properties_of(const Multiparameter& model, double molar_mass, double T, double rho);

/// The same with first derivatives only, which is quicker. Throws outside the model.
Equilibrium one_phase_of(const DynamicModel& model, double T, double rho);
Equilibrium one_phase_of(const Multiparameter& model, double T, double rho);

}  // namespace binodal::detail
