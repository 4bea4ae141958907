// The viscosity, the conductivity and the surface tension of a pure fluid, each by the best method that it has.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "binodal/transport/detail/conformal_state.hpp"
#include "binodal/transport/detail/fluid_basis.hpp"
#include "binodal/transport/detail/matched_law.hpp"
#include "binodal/transport/detail/methods.hpp"
#include "binodal/transport/detail/tension_curve.hpp"
#include "binodal/transport/square_gradient.hpp"

namespace binodal::detail {

class TransportCore {
 public:
  TransportCore(const DynamicModel& model, std::shared_ptr<const KnownTransport> known,
                TransportCoefficients coefficients, std::optional<DiluteGas> gas, std::string label)
      : basis(model, std::move(known), coefficients.gas, std::move(gas)),
        given(std::move(coefficients)),
        name(std::move(label)) {}

  const FluidBasis basis;
  const TransportCoefficients given;
  const std::string name;

  /// Throws with the cause if the fluid lacks it.
  [[nodiscard]] const TransportMethod& method(TransportProperty property) const {
    return methods_[place_of(property)].get([&] {
      try {
        return prepared_method(property);
      } catch (const Error& error) {
        fail(error.code(), {name, " has no ", words_for(property), ": ", error.what()});
      }
    });
  }

  /// Whether the substance has no method for one of the first three properties, and none is given. It could still be
  /// predicted.
  [[nodiscard]] bool is_refused(TransportProperty property) const {
    const bool is_given = property == TransportProperty::surface_tension ? given.tension || given.influence
                                                                         : given_law(property).has_value();
    return known().is_for_own_equation && !is_given && !known().refusals[place_of(property)].empty();
  }

  /// Whether `value` comes from a correlation, and not from `scaled`.
  [[nodiscard]] bool is_correlated(TransportProperty property) const {
    return known().is_for_own_equation && !given_law(property) && !known_of(property).correlation.empty();
  }

  /// The viscosity or the conductivity, unchecked.
  [[nodiscard]] double value(TransportProperty property, PurePhase& phase) const {
    if (!is_correlated(property)) return scaled(property, phase);
    const CorrelationReach& reach = known_of(property).reach;
    const double T = std::clamp(phase.T, reach.T_min, reach.T_max);
    const double rho = std::min(phase.rho, densest_within(reach, T));
    if (T == phase.T && rho == phase.rho) return correlated(property, phase);
    // Entropy scaling carries it on from the nearest state within reach, whose ratio fades as the temperature leaves.
    constexpr double fading_width = 0.1;
    PurePhase edge(basis.model, T, rho);
    const double distance = std::log(phase.T / T) / fading_width;
    const double ratio = correlated(property, edge) / scaled(property, edge);
    return scaled(property, phase) * std::pow(ratio, 1.0 / (1.0 + distance * distance));
  }

  /// Whether a correlation is asked for beyond the density at which it behaves.
  [[nodiscard]] bool is_beyond_reach(TransportProperty property, double T, double rho) const {
    const CorrelationReach& reach = known_of(property).reach;
    return is_correlated(property) && T >= reach.T_min && T <= reach.T_max && rho > densest_within(reach, T);
  }

  [[nodiscard]] const ScalingLaw& law(TransportProperty property) const {
    if (const std::optional<ScalingLaw>& own = given_law(property)) return *own;
    const KnownProperty& stored = known_of(property);
    if (stored.law && known().is_for_own_equation) return *stored.law;
    return matched(property).law;
  }

  /// In N/m, at `T` in K, unchecked.
  [[nodiscard]] double surface_tension(double T) const {
    const double Tc = basis.critical().T;
    if (T > Tc * (1.0 + input_rounding))
      fail(ErrorCode::no_such_state, {"there is no surface tension at T = ", T, " K, above the critical ", Tc, " K"});
    if (T >= Tc) return 0.0;
    if (!uses_square_gradient()) return curve_.get([&] { return TensionCurve(tension_law(), Tc); }).at(T);
    const InfluenceParameter& own = influence();
    return square_gradient_tension(basis.model, T, own.c * std::exp(own.slope * (T / Tc - anchor_share)));
  }

  /// A reference equation was not fitted inside its dome, so it takes a law.
  [[nodiscard]] bool uses_square_gradient() const {
    return !given.tension && (given.influence || !known().is_for_own_equation);
  }

  [[nodiscard]] TensionLaw tension_law() const {
    if (given.tension) return *given.tension;
    return known().tension ? *known().tension : basis.constants().tension();
  }

  /// Unless it is given, it reproduces the law at two temperatures, and so makes up for the errors of the model.
  [[nodiscard]] const InfluenceParameter& influence() const {
    if (given.influence) return *given.influence;
    return influence_.get([&] {
      constexpr double warm = 0.85;
      const TensionLaw law = tension_law();
      const auto matching = [&](double share) {
        const double ratio =
            tension_of(law, share * law.Tc) / square_gradient_tension(basis.model, share * basis.critical().T, 1.0);
        return ratio * ratio;
      };
      const double cold = basis.coldest_share_from(0.55);
      const double slope = std::log(matching(warm) / matching(cold)) / (warm - cold);
      return InfluenceParameter{matching(cold) * std::exp(slope * (anchor_share - cold)), slope};
    });
  }

  /// `p` is that of the state in Pa.
  void note(TransportProperty property, double T, double rho, double p, std::vector<Notice>& notices) const {
    const bool is_of_phase = property != TransportProperty::surface_tension;
    const TransportMethod& own = method(property);
    add_notices(name, property, own, T, is_of_phase ? p : 0.0, notices);
    const TransportProperty source =
        property == TransportProperty::self_diffusion ? TransportProperty::viscosity : property;
    if (!is_of_phase || !own.range.nearly_contains(T, p) || !is_beyond_reach(source, T, rho)) return;
    notices.push_back(
        {NoticeCode::outside_transport_range,
         join({"the ", words_for(property), " of ", name,
               " is extrapolated by entropy scaling, beyond the densities at which its correlation holds"})});
  }

 private:
  [[nodiscard]] const KnownTransport& known() const { return *basis.known; }
  [[nodiscard]] const KnownProperty& known_of(TransportProperty property) const {
    return known().properties[place_of(property)];
  }
  [[nodiscard]] const std::optional<ScalingLaw>& given_law(TransportProperty property) const {
    return property == TransportProperty::viscosity ? given.viscosity : given.thermal_conductivity;
  }

  /// The substance's law, or else the usual one, carried over to this model.
  [[nodiscard]] const MatchedLaw& matched(TransportProperty property) const {
    return laws_[place_of(property)].get([&] {
      constexpr int steps = 4;
      const KnownProperty& stored = known_of(property);
      const LiquidCurve curve = stored.law
                                    ? LiquidCurve{known().coldest_share, stored.liquid}
                                    : LiquidCurve{KnownTransport().coldest_share,
                                                  basis.constants().liquid_values(property, basis.model.molar_mass())};
      const double coldest = basis.coldest_share_from(curve.coldest);
      std::vector<WantedLiquid> liquids;
      for (int k = 0; k <= steps; ++k) {
        const double share = std::lerp(coldest, LiquidCurve::warmest, static_cast<double>(k) / steps);
        const Saturation<double> both = saturation(basis.model, share * basis.critical().T);
        PurePhase liquid(basis.model, both.T, both.rho_liquid);
        liquids.push_back({liquid.thermo(), curve.at(share), curve.at(share) - unscaled(property, liquid)});
      }
      const ScalingLaw& usual = property == TransportProperty::viscosity ? usual_viscosity : usual_conductivity;
      return matched_law(property, {stored.law.value_or(usual), usual}, liquids, basis.critical());
    });
  }

  [[nodiscard]] TransportMethod tension_method() const {
    const auto property = TransportProperty::surface_tension;
    const char* kind = uses_square_gradient() ? gradient_name : power_law_name;
    static_cast<void>(basis.critical());
    if (given.tension || given.influence) return given_method(given.methods[place_of(property)], kind);
    const TransportMethod& own = known().methods[place_of(property)];
    if (known().tension && known().is_for_own_equation) return own;
    TransportMethod estimate = known().tension
                                   ? carried_method(property, own)
                                   : predicted_method(property, kind, {.T_min = basis.model.valid_range().T_min});
    // Between the two temperatures at which the theory is matched, it strays most.
    const TensionLaw law = tension_law();
    const double miss =
        surface_tension(anchor_share * basis.critical().T) / tension_of(law, anchor_share * law.Tc) - 1.0;
    estimate.uncertainty = std::max(estimate.uncertainty, std::ceil(100.0 * std::abs(miss)) / 100.0);
    return estimate;
  }

  [[nodiscard]] TransportMethod prepared_method(TransportProperty property) const {
    if (property == TransportProperty::self_diffusion) return diffusion_method(method(TransportProperty::viscosity));
    if (is_refused(property)) fail(ErrorCode::no_such_state, {known().refusals[place_of(property)]});
    if (property == TransportProperty::surface_tension) return tension_method();
    if (!(basis.model.molar_mass() > 0.0)) fail(ErrorCode::invalid_input, {"it needs `molar_mass`"});
    if (property == TransportProperty::thermal_conductivity && !basis.model.has_ideal_gas())
      fail(ErrorCode::invalid_input, {"it needs the ideal gas's heat capacity, `cp`"});
    const TransportMethod& own = known().methods[place_of(property)];
    if (basis.correlation(property) != nullptr && is_correlated(property)) return own;
    static_cast<void>(law(property));
    if (basis.uses_lennard_jones_gas(property)) static_cast<void>(basis.lennard_jones_gas());
    if (given_law(property)) return given_method(given.methods[place_of(property)], scaling_name);
    if (known_of(property).law && known().is_for_own_equation) return own;
    TransportMethod estimate = known_of(property).law
                                   ? carried_method(property, own)
                                   : predicted_method(property, scaling_name, basis.model.valid_range());
    constexpr double margin = 0.9;
    estimate.range.T_min = std::max(estimate.range.T_min, margin * matched(property).T_min);
    if (law(property).soft > 0.0) estimate.name += ", with the entropy of soft spheres for the model's, which is unfit";
    estimate.uncertainty = std::max(estimate.uncertainty, matched(property).miss);
    return estimate;
  }

  /// In W/(m K).
  [[nodiscard]] double critical_conductivity(const CriticalEnhancement& enhancement, PurePhase& phase,
                                             bool is_scaled) const {
    if (phase.rho == 0.0) return 0.0;
    const PhaseThermo thermo = phase.thermo();
    const double length = enhancement.correlation_length(thermo, phase.by_rho_at(enhancement.T_far));
    if (length == 0.0) return 0.0;
    const auto property = TransportProperty::viscosity;
    const double viscosity = is_scaled ? scaled(property, phase) : value(property, phase);
    return enhancement.conductivity_times_viscosity(thermo, phase.ideal_cv(), length) / viscosity;
  }

  /// All of entropy scaling but its sum.
  [[nodiscard]] double unscaled(TransportProperty property, PurePhase& phase) const {
    const double dilute = basis.dilute(property, phase);
    const StatePoint<double>* critical = property == TransportProperty::viscosity ? nullptr : basis.find_critical();
    if (critical == nullptr) return dilute;
    const CriticalEnhancement enhancement = CriticalEnhancement::usual(*critical);
    return phase.T < enhancement.T_far ? dilute + critical_conductivity(enhancement, phase, true) : dilute;
  }

  [[nodiscard]] double scaled(TransportProperty property, PurePhase& phase) const {
    const PhaseThermo thermo = basis.seen_by(law(property), phase.thermo());
    return unscaled(property, phase) +
           scaling_excess(property, thermo, scaling_sum(property, law(property), thermo.entropy));
  }

  [[nodiscard]] double correlated(TransportProperty property, PurePhase& phase) const {
    const double dilute = basis.correlated_dilute(property, phase);
    if (phase.rho == 0.0) return dilute;
    const double dense = dense_part(property, phase, dilute);
    const double background = dilute + (known_of(property).reference ? corresponding(property, phase, dense) : dense);
    const std::optional<CriticalEnhancement>& enhancement = basis.correlation(property)->enhancement;
    if (!enhancement) return background;
    if (property != TransportProperty::viscosity) return background + critical_conductivity(*enhancement, phase, false);
    const double length = enhancement->correlation_length(phase.thermo(), phase.by_rho_at(enhancement->T_far));
    return background * enhancement->viscosity_factor(length);
  }

  [[nodiscard]] double dense_part(TransportProperty property, PurePhase& phase, double dilute) const {
    using In = CorrelationInputs;
    const Recording& formula = basis.correlation(property)->dense;
    const double R = basis.model.gas_constant();
    In inputs = basis.dilute_inputs(property, formula, phase);
    auto& in = inputs.values;
    in[In::molar_density] = phase.rho;
    in[In::mass_density] = phase.rho * basis.model.molar_mass();
    in[In::dilute] = dilute;
    if (property == TransportProperty::viscosity) {
      in[In::dilute_viscosity] = dilute;
    } else if (formula.uses(In::viscosity)) {
      in[In::viscosity] = value(TransportProperty::viscosity, phase);
    }
    if (formula.uses(In::vapor_ratio)) in[In::vapor_ratio] = vapor_ratio(phase);
    if (formula.uses(In::second_virial) || formula.uses(In::second_virial_slope)) {
      const double thin = 1e-12 * basis.model.max_density(phase.T);
      const ResidualDerivatives<double> a = phase.residual_at(phase.T, thin);
      in[In::second_virial] = a.a / thin;
      in[In::second_virial_slope] = a.a_T / (thin * phase.T);
    }
    if (formula.uses(In::pressure) || formula.uses(In::residual_entropy) || formula.uses(In::dp_dT) ||
        formula.uses(In::dp_drho)) {
      const PhaseThermo thermo = phase.thermo();
      in[In::pressure] = phase.pressure();
      in[In::residual_entropy] = -R * thermo.entropy;
      in[In::dp_dT] = phase.rho * R * thermo.by_T;
      in[In::dp_drho] = R * phase.T * thermo.by_rho;
    }
    return formula.of(in.data());
  }

  [[nodiscard]] double vapor_ratio(const PurePhase& phase) const {
    const StatePoint<double>& critical = basis.critical();
    if (phase.T >= critical.T || phase.rho >= critical.rho) return 1.0;
    return saturation(basis.model, phase.T).rho_vapor / critical.rho;
  }

  /// The dense part of the reference fluid, at the density of its corresponding state times `shift`.
  [[nodiscard]] double corresponding(TransportProperty property, PurePhase& phase, double shift) const {
    const TransportCore& other = *known_of(property).reference;
    const StatePoint<double>& own = basis.critical();
    const StatePoint<double>& theirs = other.basis.critical();
    const double delta = phase.rho / own.rho;
    const StatePoint<double> twin =
        ConformalState(phase, other.basis.model, {phase.T / own.T * theirs.T, delta * theirs.rho, 0.0}, delta).find();
    PurePhase shifted(other.basis.model, twin.T, twin.rho * shift);
    const double masses = basis.model.molar_mass() / other.basis.model.molar_mass();
    const double factor =
        std::sqrt(phase.T / twin.T * (property == TransportProperty::viscosity ? masses : 1.0 / masses)) *
        std::pow(phase.rho / twin.rho, 2.0 / 3.0);
    return factor * other.dense_part(property, shifted, other.basis.correlated_dilute(property, shifted));
  }

  std::array<Lazy<TransportMethod>, 4> methods_;
  std::array<Lazy<MatchedLaw>, 2> laws_;
  Lazy<TensionCurve> curve_;
  Lazy<InfluenceParameter> influence_;
};

/// Throws unless the `value` of a `property` at `T` in K is positive and finite.
inline double checked_transport(TransportProperty property, double value, double T) {
  if (value > 0.0 && math::is_finite(value)) return value;
  fail(ErrorCode::no_such_state,
       {"the method gives no positive and finite ", words_for(property), " for this state at T = ", T, " K"});
}

}  // namespace binodal::detail
