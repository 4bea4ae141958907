// The definitions for pure.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/transport/detail/core.hpp"
#include "binodal/transport/pure.hpp"

namespace binodal {
namespace detail {

inline std::shared_ptr<const TransportCore> new_core(const DynamicModel& model, TransportOptions options,
                                                     std::optional<DiluteGas> gas) {
  require_non_negative("the molar mass", options.molar_mass, "kg/mol");
  validate(options.coefficients);
  const double molar_mass = options.molar_mass > 0.0 ? options.molar_mass : model.molar_mass();
  const DynamicModel whole = options.ideal_gas && !model.has_ideal_gas()
                                 ? model.with_ideal_gas(*options.ideal_gas, molar_mass)
                                 : model.with_molar_mass(molar_mass);
  return std::make_shared<const TransportCore>(whole, std::make_shared<const KnownTransport>(std::move(options.known)),
                                               std::move(options.coefficients), std::move(gas),
                                               std::move(options.name));
}

/// The viscosity or the conductivity.
inline double checked_value(const TransportCore& core, TransportProperty property, PurePhase& phase) {
  static_cast<void>(core.method(property));
  require_state(core.basis.model, phase.T, phase.rho);
  return checked_transport(property, core.value(property, phase), phase.T);
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME Transport::Transport(const DynamicModel& model, TransportOptions options)
    : core_(detail::new_core(model, std::move(options), std::nullopt)) {}

BINODAL_RUNTIME Transport::Transport(const DynamicModel& model, const DiluteGas& gas, TransportOptions options)
    : core_(detail::new_core(model, std::move(options), gas)) {}

BINODAL_RUNTIME double Transport::viscosity(double T, double rho) const {
  detail::PurePhase phase(core_->basis.model, T, rho);
  return detail::checked_value(*core_, TransportProperty::viscosity, phase);
}

BINODAL_RUNTIME double Transport::thermal_conductivity(double T, double rho) const {
  detail::PurePhase phase(core_->basis.model, T, rho);
  return detail::checked_value(*core_, TransportProperty::thermal_conductivity, phase);
}

BINODAL_RUNTIME double Transport::prandtl_number(double T, double rho) const {
  detail::PurePhase phase(core_->basis.model, T, rho);
  const double ratio = detail::checked_value(*core_, TransportProperty::viscosity, phase) /
                       detail::checked_value(*core_, TransportProperty::thermal_conductivity, phase);
  const detail::PhaseThermo thermo = phase.thermo();
  thermo.require_stable();
  return ratio * thermo.cp(phase.ideal_cv()) * thermo.R / thermo.molar_mass;
}

BINODAL_RUNTIME double Transport::self_diffusion(double T, double rho) const {
  const double eta = viscosity(T, rho);
  if (rho == 0.0) detail::fail(ErrorCode::no_such_state, {"the self-diffusion is infinite at zero density"});
  return detail::self_diffusion_of(T, rho, eta, core_->basis.dilute_diffusion_product(T));
}

BINODAL_RUNTIME double Transport::surface_tension(double T) const {
  static_cast<void>(method(TransportProperty::surface_tension));
  detail::require_positive("the temperature", T, "K");
  const double tension = core_->surface_tension(T);
  const bool is_critical = tension == 0.0 && T > (1.0 - input_rounding) * core_->basis.critical().T;
  return is_critical ? 0.0 : detail::checked_transport(TransportProperty::surface_tension, tension, T);
}

BINODAL_RUNTIME DensityProfile Transport::density_profile(double T, std::size_t points) const {
  const double ratio = surface_tension(T) / square_gradient_tension(model(), T, 1.0);
  return square_gradient_profile(model(), T, ratio * ratio, points);
}

BINODAL_RUNTIME const TransportMethod& Transport::method(TransportProperty property) const {
  if (property > TransportProperty::self_diffusion) detail::fail(ErrorCode::invalid_input, {"no such property"});
  return core_->method(property);
}

BINODAL_RUNTIME bool Transport::has(TransportProperty property) const {
  return detail::unless_refused([&] { return &method(property); }).has_value();
}

BINODAL_RUNTIME std::vector<Notice> Transport::notices(TransportProperty property, double T, double rho) const {
  static_cast<void>(method(property));
  detail::require_state(model(), T, rho);
  std::vector<Notice> found;
  core_->note(property, T, rho, detail::PurePhase(model(), T, rho).pressure(), found);
  return found;
}

BINODAL_RUNTIME TransportCoefficients Transport::coefficients() const {
  using detail::unless_refused;
  const detail::TransportCore& core = *core_;
  TransportCoefficients all{.methods = core.given.methods};
  if (model().molar_mass() > 0.0) {
    all.viscosity = unless_refused([&] { return core.law(TransportProperty::viscosity); });
    all.thermal_conductivity = unless_refused([&] { return core.law(TransportProperty::thermal_conductivity); });
    if (core.basis.potential_gas() == nullptr) all.gas = unless_refused([&] { return core.basis.lennard_jones_gas(); });
  }
  if (core.uses_square_gradient()) {
    all.influence = unless_refused([&] { return core.influence(); });
  } else {
    all.tension = unless_refused([&] { return core.tension_law(); });
  }
  return all;
}

BINODAL_RUNTIME Transport Transport::with(const TransportCoefficients& coefficients) const {
  detail::validate(coefficients);
  Transport changed = *this;
  changed.core_ = std::make_shared<const detail::TransportCore>(model(), core_->basis.known, coefficients,
                                                                core_->basis.given_limit(), core_->name);
  return changed;
}

BINODAL_RUNTIME const DynamicModel& Transport::model() const { return core_->basis.model; }

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
