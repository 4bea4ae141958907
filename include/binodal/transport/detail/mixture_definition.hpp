// The definitions for mixture.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/blend.hpp"
#include "binodal/mixtures/solvers/properties.hpp"
#include "binodal/transport/detail/mixture_rules.hpp"
#include "binodal/transport/mixture.hpp"

namespace binodal {
namespace detail {

inline TransportMethod mixture_method(const MixtureRules& rules, TransportProperty property) {
  if (property == TransportProperty::self_diffusion)
    fail(ErrorCode::invalid_input, {"a mixture has no self-diffusion"});
  // A component without a method of its own counts with its prediction, so only what that lacks is refused.
  for (const Transport& component : rules.components) {
    const TransportCore& core = *component.core();
    if (!core.is_refused(property)) static_cast<void>(core.method(property));
    static_cast<void>(core.basis.anchor());
  }
  if (property == TransportProperty::surface_tension)
    return {"the parachor rule",
            "Weinaug and Katz (1943), with each component's own tension",
            {},
            0.1,
            "checked on refrigerant blends only"};
  constexpr std::array<double, 2> uncertainties{0.05, 0.1};
  return {"Chapman-Enskog theory with entropy scaling",
          "each component's own method",
          {},
          uncertainties.at(place_of(property)),
          "the usual deviation for like molecules, from measurements and from the correlations of blends"};
}

/// A component counts for a notice from this fraction on.
inline constexpr double notable_fraction = 0.02;

/// Why the rules are poor for this phase, or nothing.
inline std::string weakness_of(const MixtureRules& rules, TransportProperty property, double T, double rho,
                               std::span<const double> x) {
  constexpr double unlike_ratio = 2.0;
  std::vector<const TransportCore*> present;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] >= notable_fraction) present.push_back(&rules.core(i));
  }
  if (present.size() < 2) return {};
  const StatePoint<double> critical = rules.pseudo_critical(x);
  const bool is_near_critical = std::abs(T / critical.T - 1.0) < 0.08 && std::abs(rho / critical.rho - 1.0) < 0.6;
  if (is_near_critical && property == TransportProperty::thermal_conductivity)
    return "states near the critical point, where it can be off by half";
  if (rho < critical.rho) return {};
  for (const TransportCore* core : present) {
    if (core->basis.known->forms_hydrogen_bonds) return "hydrogen bonds, which can put it off by a factor of two";
  }
  const auto [least, most] = std::minmax_element(present.begin(), present.end(), [](const auto* a, const auto* b) {
    return a->basis.critical().T < b->basis.critical().T;
  });
  const bool are_unlike = (*most)->basis.critical().T > unlike_ratio * (*least)->basis.critical().T;
  return are_unlike ? "very unlike molecules, which can put it off by a third" : "";
}

/// A component's lowest temperature counts only in a phase that is nearly all of it, since a mixture freezes lower.
inline void note_component(const TransportCore& core, TransportProperty property, double share, double T, double p,
                           std::vector<Notice>& notices) {
  constexpr double nearly_pure = 0.9;
  TransportMethod own =
      core.is_refused(property) ? predicted_method(property, scaling_name, {}) : core.method(property);
  if (property == TransportProperty::surface_tension) own.range = {.T_min = own.range.T_min};
  if (share < nearly_pure) own.range = {.T_max = 1.5 * own.range.T_max, .p_max = 2.0 * own.range.p_max};
  add_notices(core.name, property, own, T, p, notices);
}

inline double checked_value(const mixture::Transport& owner, const MixtureRules& rules, TransportProperty property,
                            double T, double rho, const mixture::Fractions& x) {
  static_cast<void>(owner.method(property));
  return checked_transport(property, rules.value(property, T, rho, x.checked(rules.components.size())), T);
}

}  // namespace detail

namespace mixture {

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME Transport::Transport(const DynamicMixture& model, std::vector<binodal::Transport> components,
                                     std::string name) {
  if (components.size() != model.components()) {
    detail::fail(ErrorCode::invalid_input, {"the model has ", model.components(), " components, but the transport of ",
                                            components.size(), " is given"});
  }
  rules_ = std::make_shared<const detail::MixtureRules>(model, std::move(components), std::move(name));
}

BINODAL_RUNTIME double Transport::viscosity(double T, double rho, const Fractions& x) const {
  return detail::checked_value(*this, *rules_, TransportProperty::viscosity, T, rho, x);
}

BINODAL_RUNTIME double Transport::thermal_conductivity(double T, double rho, const Fractions& x) const {
  return detail::checked_value(*this, *rules_, TransportProperty::thermal_conductivity, T, rho, x);
}

BINODAL_RUNTIME double Transport::prandtl_number(double T, double rho, const Fractions& x) const {
  const double ratio = viscosity(T, rho, x) / thermal_conductivity(T, rho, x);
  const std::vector<double> z = x.checked(rules_->components.size());
  const detail::PhaseThermo thermo = rules_->thermo_of(T, rho, z);
  return ratio * thermo.cp(rules_->ideal_cv(T, z)) * thermo.R / thermo.molar_mass;
}

BINODAL_RUNTIME double Transport::surface_tension(double T, double rho_liquid, const Fractions& x, double rho_vapor,
                                                  const Fractions& y) const {
  static_cast<void>(method(TransportProperty::surface_tension));
  detail::require_positive("the temperature", T, "K");
  detail::require_positive("the liquid's density", rho_liquid, "mol/m3");
  detail::require_non_negative("the vapour's density", rho_vapor, "mol/m3");
  const std::size_t count = rules_->components.size();
  const double tension = rules_->surface_tension(T, rho_liquid, x.checked(count), rho_vapor, y.checked(count));
  return tension == 0.0 ? 0.0 : detail::checked_transport(TransportProperty::surface_tension, tension, T);
}

BINODAL_RUNTIME const TransportMethod& Transport::method(TransportProperty property) const {
  return rules_->methods.at(detail::place_of(property)).get([&] { return detail::mixture_method(*rules_, property); });
}

BINODAL_RUNTIME std::vector<Notice> Transport::notices(TransportProperty property, double T, double rho,
                                                       const Fractions& x) const {
  static_cast<void>(method(property));
  const std::vector<double> z = x.checked(rules_->components.size());
  const double p = pressure(rules_->model, T, rho, z);
  std::vector<Notice> found;
  for (std::size_t i = 0; i < z.size(); ++i) {
    if (z[i] >= detail::notable_fraction) detail::note_component(rules_->core(i), property, z[i], T, p, found);
  }
  const std::string weakness = detail::weakness_of(*rules_, property, T, rho, z);
  if (!weakness.empty()) {
    found.push_back(
        {NoticeCode::estimated_transport, detail::join({"the rule for the ", detail::words_for(property), " of ",
                                                        rules_->name, " is known to be poor for ", weakness})});
  }
  return found;
}

BINODAL_RUNTIME detail::ExactTransport Transport::for_table(const Blend& blend) const {
  using Exact = detail::ExactTransport;
  const auto of_phase = [self = *this](Exact::Channel channel, double T, double rho, const std::vector<double>& x) {
    return Exact::value_of(self, channel, T, rho, x);
  };
  static_cast<void>(method(TransportProperty::viscosity));
  static_cast<void>(method(TransportProperty::thermal_conductivity));
  return {[of_phase, z = Fractions(blend.mole_fractions()).checked(rules_->components.size())](
              Exact::Channel channel, double T, double rho) { return of_phase(channel, T, rho, z); },
          [of_phase, blend](Exact::Channel channel, const State& state, Phase kind) {
            const CaloricFlash both = blend.from_p_h(state.p, state.molar_enthalpy);
            const PhaseState& phase = only_phase(both, kind);
            return of_phase(channel, both.T, phase.rho, phase.x);
          },
          [self = *this, blend](const State& state) {
            const CaloricFlash both = state.region == Region::two_phase ? blend.from_p_h(state.p, state.molar_enthalpy)
                                                                        : blend.from_T_quality(state.T, 0.0);
            const PhaseState& liquid = only_phase(both, Phase::liquid);
            const PhaseState& vapor = only_phase(both, Phase::vapor);
            return self.surface_tension(both.T, liquid.rho, liquid.x, vapor.rho, vapor.x);
          }};
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace mixture
}  // namespace binodal
