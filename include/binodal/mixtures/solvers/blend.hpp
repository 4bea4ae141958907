// A mixture of one composition, prepared for flashes as a pure `Fluid` is.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "binodal/mixtures/solvers/caloric.hpp"

namespace binodal {
namespace detail {

class ExactFluid;

namespace mix {

class Dome;

}  // namespace mix
}  // namespace detail

namespace mixture {

/// A `Fluid` with its composition and its envelope. Where that tells the phases, a flash needs no search for them, and
/// everywhere else it is the fluid's own. So it gives the fluid's answers. It is immutable and cheap to copy, and
/// threads may share it. A `FluidTable` takes it.
class Blend {
 public:
  /// Prepares the mole fractions `z`, which takes some tens of milliseconds for a refrigerant.
  Blend(Fluid fluid, const Fractions& z);

  [[nodiscard]] const Fluid& fluid() const { return *fluid_; }                    ///< It has the other calls.
  [[nodiscard]] const std::vector<double>& mole_fractions() const { return z_; }  ///< They sum to 1.
  [[nodiscard]] double molar_mass() const { return fluid_->molar_mass(z_); }      ///< kg/mol

  /// The same blend with its enthalpy and entropy counted from `reference`.
  [[nodiscard]] Blend with_reference_state(const ReferenceState& reference) const {
    return {fluid_->with_reference_state(reference, z_), z_};
  }

  /// As `Fluid::flash`.
  [[nodiscard]] CaloricFlash flash(const Given& a, const Given& b, Basis basis = Basis::molar,
                                   std::optional<Region> region = std::nullopt) const;

  /// As `Fluid::all_states`.
  [[nodiscard]] std::vector<CaloricFlash> all_states(const Given& a, const Given& b, Basis basis = Basis::molar) const;

  /// At `T` in K and `p` in Pa.
  [[nodiscard]] CaloricFlash from_T_p(double T, double p) const { return flash({Variable::T, T}, {Variable::p, p}); }

  /// At `T` in K and the `quality` on this `basis`.
  [[nodiscard]] CaloricFlash from_T_quality(double T, double quality, Basis basis = Basis::molar) const {
    return flash({Variable::T, T}, {Variable::quality, quality}, basis);
  }

  /// At `p` in Pa and the `quality` on this `basis`.
  [[nodiscard]] CaloricFlash from_p_quality(double p, double quality, Basis basis = Basis::molar) const {
    return flash({Variable::p, p}, {Variable::quality, quality}, basis);
  }

  /// At `p` in Pa and `h` in J/mol or J/kg.
  [[nodiscard]] CaloricFlash from_p_h(double p, double h, Basis basis = Basis::molar) const {
    return flash({Variable::p, p}, {Variable::h, h}, basis);
  }

  /// At `p` in Pa and `s` in J/(mol K) or J/(kg K).
  [[nodiscard]] CaloricFlash from_p_s(double p, double s, Basis basis = Basis::molar) const {
    return flash({Variable::p, p}, {Variable::s, s}, basis);
  }

  /// At `rho` in mol/m3 or kg/m3, and `u` in J/mol or J/kg.
  [[nodiscard]] CaloricFlash from_rho_u(double rho, double u, Basis basis = Basis::molar) const {
    return flash({Variable::rho, rho}, {Variable::u, u}, basis);
  }

  /// \internal The state from the envelope alone, if that tells.
  [[nodiscard]] std::optional<CaloricFlash> guided_flash(const Given& a, const Given& b, Basis basis) const;

  /// \internal
  [[nodiscard]] const detail::mix::Dome& dome() const { return *dome_; }

  /// \internal
  [[nodiscard]] std::unique_ptr<const detail::ExactFluid> for_table() const;

 private:
  std::shared_ptr<const Fluid> fluid_;
  std::vector<double> z_;
  std::shared_ptr<const detail::mix::Dome> dome_;
};

}  // namespace mixture
}  // namespace binodal

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/blend_definition.hpp"
#endif
