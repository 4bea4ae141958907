// What all the transport properties of a pure fluid rest on: its equation with its critical point, its compiled
// correlations, and its dilute gas.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "binodal/core/detail/lazy.hpp"
#include "binodal/potentials/dilute_gas.hpp"
#include "binodal/solvers/critical.hpp"
#include "binodal/solvers/saturation.hpp"
#include "binodal/transport/detail/correlation.hpp"
#include "binodal/transport/detail/predicted.hpp"

namespace binodal::detail {

class FluidBasis {
 public:
  FluidBasis(DynamicModel equation, std::shared_ptr<const KnownTransport> substance,
             std::optional<LennardJonesGas> given_gas, std::optional<DiluteGas> given_limit)
      : model(std::move(equation)),
        known(std::move(substance)),
        given_gas_(given_gas),
        given_limit_(std::move(given_limit)) {}

  const DynamicModel model;
  const std::shared_ptr<const KnownTransport> known;

  /// Null for a model without one.
  [[nodiscard]] const StatePoint<double>* find_critical() const {
    return critical_.find([&] { return critical_point(model); });
  }

  [[nodiscard]] const StatePoint<double>& critical() const {
    if (const StatePoint<double>* point = find_critical()) return *point;
    fail(ErrorCode::no_such_state, {"this needs the model's critical point, but ", critical_.error().what()});
  }

  /// The two phases at the temperature that defines the acentric factor.
  [[nodiscard]] const Saturation<double>& anchor() const {
    return anchor_.get([&] { return saturation(model, anchor_share * critical().T); });
  }

  /// The least share of Tc from the `wanted` one on that is in the model's range and has a liquid, or else a warm one.
  [[nodiscard]] double coldest_share_from(double wanted) const {
    constexpr double warm = 0.75;
    constexpr double step = 0.03;
    double share = std::max(wanted, std::min(model.valid_range().T_min / critical().T, warm));
    while (share < warm && !if_exists([&] { return saturation(model, share * critical().T); })) share += step;
    return share;
  }

  [[nodiscard]] CriticalConstants constants() const {
    return {critical(), std::log10(critical().p / anchor().p) - 1.0};
  }

  /// The `phase` with the entropy that this `law` takes.
  [[nodiscard]] PhaseThermo seen_by(const ScalingLaw& law, const PhaseThermo& phase) const {
    return law.soft == 0.0 && find_critical() == nullptr ? phase : softened(phase, law.soft, critical());
  }

  /// Null if the substance has none.
  [[nodiscard]] const Correlation* correlation(TransportProperty property) const {
    const std::vector<CorrelationBlock>& blocks = known->properties[place_of(property)].correlation;
    if (blocks.empty()) return nullptr;
    return &correlations_[place_of(property)].get([&] { return Correlation(property, blocks); });
  }

  /// That of a pair potential, or null.
  [[nodiscard]] const DiluteGas* potential_gas() const {
    if (given_limit_) return &*given_limit_;
    if (given_gas_) return nullptr;
    return own_limit_.find([&] {
      return model.has_ideal_gas() ? DiluteGas(model.interaction(), model.molar_mass(), model)
                                   : DiluteGas(model.interaction(), model.molar_mass());
    });
  }

  /// Whether the dilute limit of this `property` is `lennard_jones_gas`.
  [[nodiscard]] bool uses_lennard_jones_gas(TransportProperty property) const {
    return potential_gas() == nullptr && (given_gas_ || correlation(property) == nullptr);
  }

  [[nodiscard]] const LennardJonesGas& lennard_jones_gas() const {
    if (given_gas_) return *given_gas_;
    return known->gas ? *known->gas : predicted_gas_.get([&] { return constants().gas(); });
  }

  /// The dilute limit of entropy scaling at the temperature of a `phase`, in Pa s or W/(m K).
  [[nodiscard]] double dilute(TransportProperty property, PurePhase& phase) const {
    if (const DiluteGas* gas = potential_gas()) {
      const double T = std::clamp(phase.T, gas->lowest_temperature(), gas->highest_temperature());
      const double value = property == TransportProperty::viscosity ? gas->viscosity(T) : gas->thermal_conductivity(T);
      return value * std::sqrt(phase.T / T);
    }
    if (uses_lennard_jones_gas(property)) return of_lennard_jones_gas(property, phase);
    const CorrelationReach& reach = known->properties[place_of(property)].reach;
    PurePhase within(model, std::clamp(phase.T, reach.gas_T_min, reach.gas_T_max), 0.0);
    if (within.T == phase.T) return correlated_dilute(property, phase);
    return correlated_dilute(property, within) * of_lennard_jones_gas(property, phase) /
           of_lennard_jones_gas(property, within);
  }

  /// The inputs that a dilute part may read.
  [[nodiscard]] CorrelationInputs dilute_inputs(TransportProperty property, const Recording& formula,
                                                PurePhase& phase) const {
    using In = CorrelationInputs;
    In in{{phase.T, model.molar_mass(), model.gas_constant()}};
    if (formula.uses(In::ideal_cp)) in.values[In::ideal_cp] = model.gas_constant() * (phase.ideal_cv() + 1.0);
    if (formula.uses(In::dilute_viscosity) && property != TransportProperty::viscosity)
      in.values[In::dilute_viscosity] = dilute(TransportProperty::viscosity, phase);
    return in;
  }

  [[nodiscard]] double correlated_dilute(TransportProperty property, PurePhase& phase) const {
    const Recording& formula = correlation(property)->dilute;
    return formula.of(dilute_inputs(property, formula, phase).values.data());
  }

  /// D0 rho eta0 at `T` in K, in N mol/m3.
  [[nodiscard]] double dilute_diffusion_product(double T) const {
    PurePhase phase(model, T, 0.0);
    const double viscosity = dilute(TransportProperty::viscosity, phase);
    const DiluteGas* gas = potential_gas();
    if (gas != nullptr && math::is_within(T, gas->lowest_temperature(), gas->highest_temperature()))
      return gas->self_diffusion(T, 1.0) * viscosity;
    return 1.2 * usual_A_star * viscosity * viscosity / model.molar_mass();
  }

  [[nodiscard]] const std::optional<DiluteGas>& given_limit() const { return given_limit_; }

 private:
  [[nodiscard]] double of_lennard_jones_gas(TransportProperty property, PurePhase& phase) const {
    if (property == TransportProperty::viscosity)
      return gas_viscosity(lennard_jones_gas(), model.molar_mass(), phase.T);
    return gas_conductivity(lennard_jones_gas(), model.molar_mass(), phase.T, phase.ideal_cv());
  }

  std::optional<LennardJonesGas> given_gas_;
  std::optional<DiluteGas> given_limit_;
  Lazy<StatePoint<double>> critical_;
  Lazy<Saturation<double>> anchor_;
  std::array<Lazy<Correlation>, 2> correlations_;
  Lazy<DiluteGas> own_limit_;
  Lazy<LennardJonesGas> predicted_gas_;
};

}  // namespace binodal::detail
