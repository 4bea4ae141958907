// The viscosity and the conductivity of a mixture: its dilute gas, and entropy scaling of the phase's own entropy,
// which is shared out among the components.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/detail/expansion.hpp"
#include "binodal/transport/detail/core.hpp"
#include "binodal/transport/detail/gas_mixture.hpp"
#include "binodal/transport/pure.hpp"

namespace binodal::detail {

class MixtureRules {
 public:
  MixtureRules(DynamicMixture equation, std::vector<Transport> pure, std::string label)
      : model(std::move(equation)), components(std::move(pure)), name(std::move(label)), sizes_(components.size()) {}

  const DynamicMixture model;
  const std::vector<Transport> components;
  const std::string name;
  std::array<Lazy<TransportMethod>, 4> methods;

  [[nodiscard]] const TransportCore& core(std::size_t i) const { return *components[i].core(); }

  [[nodiscard]] PhaseThermo thermo_of(double T, double rho, std::span<const double> x) const {
    const mix::Feed feed(model, x);
    const mix::Expansion e = mix::expand_state(*feed.model, T, rho, feed.z);
    return {.T = T,
            .rho = rho,
            .molar_mass = mean_of(x, [&](std::size_t i) { return core(i).basis.model.molar_mass(); }),
            .R = feed.model->traits.gas_constant,
            .entropy = e.d.a + e.d.a_T,
            .by_rho = e.by_rho,
            .by_T = e.by_T,
            .residual_cv = -2.0 * e.d.a_T - e.d.a_T_T};
  }

  /// Over R
  [[nodiscard]] double ideal_cv(double T, std::span<const double> x) const {
    return mean_of(x, [&](std::size_t i) { return PurePhase(core(i).basis.model, T, 0.0).ideal_cv(); });
  }

  /// A component that makes up more than half brings in its own correlation, which in the end is all that is left.
  [[nodiscard]] double value(TransportProperty property, double T, double rho, std::span<const double> x) const {
    const double scaled_value = scaled(property, thermo_of(T, rho, x), x);
    const auto main = static_cast<std::size_t>(std::max_element(x.begin(), x.end()) - x.begin());
    const double lead = 2.0 * x[main] - 1.0;
    if (lead <= 0.0 || !core(main).is_correlated(property)) return scaled_value;
    const StatePoint<double> mean = pseudo_critical(x);
    const StatePoint<double>& own = core(main).basis.critical();
    const double ratio = correlation_ratio(property, main, T / mean.T * own.T, rho / mean.rho * own.rho);
    return scaled_value * std::pow(ratio, lead * lead * (3.0 - 2.0 * lead));
  }

  /// By the parachor rule of Weinaug and Katz, with the parachors that the components' own tensions have at `T` in K.
  /// That of a component near or above its critical point is taken where it is still a liquid.
  [[nodiscard]] double surface_tension(double T, double rho_liquid, std::span<const double> x, double rho_vapor,
                                       std::span<const double> y) const {
    constexpr double widest_margin = 0.25;
    double sum = 0.0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (x[i] == 0.0 && y[i] == 0.0) continue;
      const FluidBasis& basis = core(i).basis;
      const double margin = widest_margin * (1.0 - x[i]);
      const double coldest =
          std::min(basis.anchor().T, std::max(basis.model.valid_range().T_min, 0.3 * basis.critical().T));
      const double own_T =
          std::min(std::max(T, std::lerp(coldest, T, x[i] * x[i])), (1.0 - margin) * basis.critical().T);
      const Saturation<double> pure = saturation(basis.model, own_T);
      if (pure.rho_liquid == pure.rho_vapor) continue;
      const double parachor = std::sqrt(std::sqrt(core(i).surface_tension(own_T))) / (pure.rho_liquid - pure.rho_vapor);
      sum += parachor * (x[i] * rho_liquid - y[i] * rho_vapor);
    }
    return sum * sum * sum * sum;
  }

  template <std::invocable<std::size_t> Value>
  [[nodiscard]] static double mean_of(std::span<const double> x, const Value& value) {
    double sum = 0.0;
    for (std::size_t i = 0; i < x.size(); ++i) sum += x[i] > 0.0 ? x[i] * value(i) : 0.0;
    return sum;
  }

  /// By Kay's rule.
  [[nodiscard]] StatePoint<double> pseudo_critical(std::span<const double> x) const {
    const auto critical = [&](std::size_t i) { return core(i).basis.critical(); };
    const double T = mean_of(x, [&](std::size_t i) { return critical(i).T; });
    const double rho = 1.0 / mean_of(x, [&](std::size_t i) { return 1.0 / critical(i).rho; });
    return {T, rho,
            rho * T * mean_of(x, [&](std::size_t i) { return critical(i).p / (critical(i).rho * critical(i).T); })};
  }

 private:
  /// A component's share of the entropy goes as this. The exponent was chosen on measured viscosities of liquids.
  [[nodiscard]] double entropy_size(std::size_t i) const {
    return sizes_[i].get([&] {
      const FluidBasis& basis = core(i).basis;
      PurePhase liquid(basis.model, basis.anchor().T, basis.anchor().rho_liquid);
      const double of_liquid = basis.seen_by(core(i).law(TransportProperty::viscosity), liquid.thermo()).entropy;
      return of_liquid * std::pow(basis.critical().T, 0.25);
    });
  }

  [[nodiscard]] double dilute(TransportProperty property, double T, std::span<const double> x) const {
    std::vector<GasComponent> gases;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (x[i] == 0.0) continue;
      const FluidBasis& basis = core(i).basis;
      PurePhase alone(basis.model, T, 0.0);
      gases.push_back({x[i], basis.model.molar_mass(), critical_over_epsilon * T / basis.critical().T,
                       basis.dilute(TransportProperty::viscosity, alone)});
      if (property != TransportProperty::viscosity) gases.back().conductivity = basis.dilute(property, alone);
    }
    const GasMixture gas(std::move(gases));
    return property == TransportProperty::viscosity ? gas.viscosity() : gas.conductivity();
  }

  /// For the conductivity, each component counts by its fraction, at the phase's `entropy`. The viscosity changes much
  /// faster, so there each counts by its share of the entropy, at the entropy that a mole of it then has.
  [[nodiscard]] double mixed_sum(TransportProperty property, double entropy, std::span<const double> x) const {
    const auto size = [&](std::size_t i) { return property == TransportProperty::viscosity ? entropy_size(i) : 1.0; };
    const double mean_size = mean_of(x, size);
    return mean_of(x, [&](std::size_t i) {
      const double share = size(i) / mean_size;
      return share * scaling_sum(property, core(i).law(property), share * entropy);
    });
  }

  [[nodiscard]] double scaled(TransportProperty property, const PhaseThermo& phase, std::span<const double> x) const {
    const StatePoint<double> critical = pseudo_critical(x);
    const PhaseThermo seen =
        softened(phase, mean_of(x, [&](std::size_t i) { return core(i).law(property).soft; }), critical);
    const double sum = mixed_sum(property, seen.entropy, x);
    const double background = dilute(property, phase.T, x) + scaling_excess(property, seen, sum);
    const CriticalEnhancement enhancement = CriticalEnhancement::usual(critical);
    if (property == TransportProperty::viscosity || phase.T >= enhancement.T_far) return background;
    const double length = enhancement.correlation_length(phase, thermo_of(enhancement.T_far, phase.rho, x).by_rho);
    if (length == 0.0) return background;
    return background + enhancement.conductivity_times_viscosity(phase, ideal_cv(phase.T, x), length) /
                            scaled(TransportProperty::viscosity, phase, x);
  }

  /// The correlation of the component `i` over its entropy scaling in this model. Within its dome, the ratio passes
  /// from the vapour's to the liquid's.
  [[nodiscard]] double correlation_ratio(TransportProperty property, std::size_t i, double T, double rho) const {
    const FluidBasis& basis = core(i).basis;
    std::vector<double> alone(components.size());
    alone[i] = 1.0;
    const CorrelationReach& reach = basis.known->properties[place_of(property)].reach;
    const double within = std::max(T, std::min(reach.T_min, basis.model.valid_range().T_min));
    const auto ratio_at = [&](double density) {
      PurePhase phase(basis.model, within, density);
      return core(i).value(property, phase) / scaled(property, thermo_of(within, density, alone), alone);
    };
    rho = std::min(rho, 0.99 * basis.model.max_density(within));
    if (within >= basis.critical().T) return ratio_at(rho);
    const Saturation<double> dome = saturation(basis.model, within);
    if (rho <= dome.rho_vapor || rho >= dome.rho_liquid) return ratio_at(rho);
    return std::lerp(ratio_at(dome.rho_vapor), ratio_at(dome.rho_liquid),
                     (rho - dome.rho_vapor) / (dome.rho_liquid - dome.rho_vapor));
  }

  std::vector<Lazy<double>> sizes_;
};

}  // namespace binodal::detail
