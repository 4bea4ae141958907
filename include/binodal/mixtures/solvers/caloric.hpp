// A mixture with its components' ideal-gas parts: caloric properties, and the flashes from any pair of inputs.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/mixtures/caloric_states.hpp"
#include "binodal/mixtures/solvers/detail/caloric_parts.hpp"
#include "binodal/mixtures/solvers/flash.hpp"
#include "binodal/mixtures/solvers/properties.hpp"
#include "binodal/solvers/state_derivatives.hpp"

namespace binodal::mixture {

/// A model with one ideal-gas part and one molar mass for each component. It is immutable, so threads may share it. The
/// inputs of its flashes have the units of `Variable`, and `z` are mole fractions on either basis.
class Fluid {
 public:
  /// `molar_masses` are in kg/mol. Enthalpies and entropies count from the zeros of the ideal-gas parts.
  template <IdealGasPart Ideal>
  Fluid(DynamicMixture model, const std::vector<Ideal>& ideal_gases, std::vector<double> molar_masses)
      : model_(std::move(model)), molar_masses_(std::move(molar_masses)) {
    if (ideal_gases.size() != model_.components() || molar_masses_.size() != model_.components())
      detail::fail(ErrorCode::invalid_input, {"the model has ", model_.components(),
                                              " components, and needs as many ideal-gas parts and molar masses"});
    for (std::size_t i = 0; i < ideal_gases.size(); ++i) {
      const Ideal& part = ideal_gases[i];
      parts_.components.push_back({[part](double T) { return detail::mix::ideal_series(part, T); }, molar_masses_[i]});
      parts_.range.T_max = std::min(parts_.range.T_max, detail::cp_T_max_or(part, parts_.range.T_max));
    }
    prepare();
  }

  /// For a model that brings its own `ideal_gases()` and `molar_masses()`, as GERG-2008 does.
  template <MixtureModel Model>
    requires detail::declares_ideal_gases<Model> && detail::declares_molar_masses<Model>
  explicit Fluid(const Model& model)
      : Fluid(model, detail::read_ideal_gases(model), detail::read_molar_masses(model)) {}

  [[nodiscard]] const DynamicMixture& model() const { return model_; }                  ///< The equation
  [[nodiscard]] std::span<const double> molar_masses() const { return molar_masses_; }  ///< kg/mol
  [[nodiscard]] const ValidRange& valid_range() const { return parts_.range; }  ///< Of the model and the ideal gases

  /// In kg/mol.
  [[nodiscard]] double molar_mass(const Fractions& z) const;

  /// The same fluid with the enthalpy and the entropy of the mixture `z` counted from `reference`.
  [[nodiscard]] Fluid with_reference_state(const ReferenceState& reference, const Fractions& z) const;

  /// The same fluid with those of each component, as a pure fluid in this model, counted from `reference`.
  [[nodiscard]] Fluid with_reference_state(const ReferenceState& reference) const;

  /// The same fluid with each component counted as its entry of `pure` counts it: their ideal gases get the same
  /// enthalpy and entropy at `T` in K. `with_component_defaults` does this with the reference equations.
  template <IdealGasPart Ideal>
  [[nodiscard]] Fluid with_zeros_of(const std::vector<Ideal>& pure, double T) const {
    detail::require_positive("the temperature", T, "K");
    std::vector<Taylor<double, 3>> series;
    series.reserve(pure.size());
    const double R = MixtureView(model_).evaluator({0})->R;
    for (const Ideal& part : pure)
      series.push_back(detail::gas_constant_or(part, R) / R * detail::mix::ideal_series(part, T));
    return with_ideal_values(series, T);
  }

  /// The state with any two inputs but h with u. Where several have them it throws and names them, unless its `region`
  /// leaves one.
  [[nodiscard]] CaloricFlash flash(const Given& a, const Given& b, const Fractions& z, Basis basis = Basis::molar,
                                   std::optional<Region> region = std::nullopt) const;

  /// Every stable state with these inputs, by rising T and then p. States with a notice count only if all have one.
  [[nodiscard]] std::vector<CaloricFlash> all_states(const Given& a, const Given& b, const Fractions& z,
                                                     Basis basis = Basis::molar) const;

  /// At `T` in K and `p` in Pa.
  [[nodiscard]] CaloricFlash from_T_p(double T, double p, const Fractions& z) const {
    return flash({Variable::T, T}, {Variable::p, p}, z);
  }

  /// At `p` in Pa and `h` in J/mol; `flash` has the mass basis.
  [[nodiscard]] CaloricFlash from_p_h(double p, double h, const Fractions& z) const {
    return flash({Variable::p, p}, {Variable::h, h}, z);
  }

  /// At `p` in Pa and `s` in J/(mol K); `flash` has the mass basis.
  [[nodiscard]] CaloricFlash from_p_s(double p, double s, const Fractions& z) const {
    return flash({Variable::p, p}, {Variable::s, s}, z);
  }

  /// The state at `T` in K and the density `rho`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_T_rho(double T, double rho, const Fractions& z, Basis basis = Basis::molar) const {
    return flash({Variable::T, T}, {Variable::rho, rho}, z, basis);
  }
  /// The state at `T` in K and the `quality`.
  [[nodiscard]] CaloricFlash from_T_quality(double T, double quality, const Fractions& z,
                                            Basis basis = Basis::molar) const {
    return flash({Variable::T, T}, {Variable::quality, quality}, z, basis);
  }
  /// The state at `p` in Pa and the `quality`.
  [[nodiscard]] CaloricFlash from_p_quality(double p, double quality, const Fractions& z,
                                            Basis basis = Basis::molar) const {
    return flash({Variable::p, p}, {Variable::quality, quality}, z, basis);
  }
  /// The state at `p` in Pa and the internal energy `u`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_p_u(double p, double u, const Fractions& z, Basis basis = Basis::molar) const {
    return flash({Variable::p, p}, {Variable::u, u}, z, basis);
  }
  /// The state at the density `rho` and the internal energy `u`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_rho_u(double rho, double u, const Fractions& z, Basis basis = Basis::molar) const {
    return flash({Variable::rho, rho}, {Variable::u, u}, z, basis);
  }
  /// The state at the density `rho` and the enthalpy `h`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_rho_h(double rho, double h, const Fractions& z, Basis basis = Basis::molar) const {
    return flash({Variable::rho, rho}, {Variable::h, h}, z, basis);
  }
  /// The state at the density `rho` and the entropy `s`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_rho_s(double rho, double s, const Fractions& z, Basis basis = Basis::molar) const {
    return flash({Variable::rho, rho}, {Variable::s, s}, z, basis);
  }
  /// The state at the enthalpy `h` and the entropy `s`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_h_s(double h, double s, const Fractions& z, Basis basis = Basis::molar) const {
    return flash({Variable::h, h}, {Variable::s, s}, z, basis);
  }
  /// The state at the entropy `s` and the internal energy `u`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_s_u(double s, double u, const Fractions& z, Basis basis = Basis::molar) const {
    return flash({Variable::s, s}, {Variable::u, u}, z, basis);
  }
  /// The state at `p` in Pa and the density `rho`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_p_rho(double p, double rho, const Fractions& z, Basis basis = Basis::molar,
                                        std::optional<Region> region = {}) const {
    return flash({Variable::p, p}, {Variable::rho, rho}, z, basis, region);
  }
  /// The state at `T` in K and the enthalpy `h`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_T_h(double T, double h, const Fractions& z, Basis basis = Basis::molar,
                                      std::optional<Region> region = {}) const {
    return flash({Variable::T, T}, {Variable::h, h}, z, basis, region);
  }
  /// The state at `T` in K and the entropy `s`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_T_s(double T, double s, const Fractions& z, Basis basis = Basis::molar,
                                      std::optional<Region> region = {}) const {
    return flash({Variable::T, T}, {Variable::s, s}, z, basis, region);
  }
  /// The state at `T` in K and the internal energy `u`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_T_u(double T, double u, const Fractions& z, Basis basis = Basis::molar,
                                      std::optional<Region> region = {}) const {
    return flash({Variable::T, T}, {Variable::u, u}, z, basis, region);
  }
  /// The state at the density `rho` and the `quality`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_rho_quality(double rho, double quality, const Fractions& z,
                                              Basis basis = Basis::molar) const {
    return flash({Variable::rho, rho}, {Variable::quality, quality}, z, basis);
  }
  /// The state at the enthalpy `h` and the `quality`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_h_quality(double h, double quality, const Fractions& z,
                                            Basis basis = Basis::molar) const {
    return flash({Variable::h, h}, {Variable::quality, quality}, z, basis);
  }
  /// The state at the entropy `s` and the `quality`, in SI on this `basis`.
  [[nodiscard]] CaloricFlash from_s_quality(double s, double quality, const Fractions& z,
                                            Basis basis = Basis::molar) const {
    return flash({Variable::s, s}, {Variable::quality, quality}, z, basis);
  }

  /// Of one phase at `T` in K and `rho` in mol/m3, which must lie outside its mechanical spinodal.
  [[nodiscard]] PhaseProperties properties(double T, double rho, const Fractions& x) const;

  /// The same for a flashed state, of which only one phase may have an amount.
  [[nodiscard]] PhaseProperties properties(const Flash& state) const;

  /// The derivatives at a flashed state, with the equilibrium speed of sound. Several phases stay in equilibrium.
  [[nodiscard]] StateDerivatives derivatives(const Flash& state) const;

  /// The derivative of `variable` in T at `T` in K and a constant `quality`, in the variable's unit per kelvin.
  [[nodiscard]] double saturation_slope(Variable variable, double T, double quality, const Fractions& z,
                                        Basis basis = Basis::molar) const;

  /// \internal
  [[nodiscard]] const detail::mix::CaloricParts& parts() const { return parts_; }

 private:
  /// Checks the parts, and finds the components' critical points, which scale the searches.
  void prepare();

  [[nodiscard]] Fluid with_ideal_values(std::span<const Taylor<double, 3>> series, double T) const;

  DynamicMixture model_;
  std::vector<double> molar_masses_;
  detail::mix::CaloricParts parts_;
};

}  // namespace binodal::mixture

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/caloric_definition.hpp"
#include "binodal/mixtures/solvers/detail/phase_properties_definition.hpp"
#endif
