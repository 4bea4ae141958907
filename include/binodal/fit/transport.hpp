// Comparison and regression for the viscosity, the conductivity and the surface tension of a pure fluid.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "binodal/fit/regression.hpp"
#include "binodal/fluids/transport_parameters.hpp"
#include "binodal/transport/detail/core.hpp"
#include "binodal/transport/pure.hpp"

namespace binodal {
namespace detail {

/// The property must be one of the three.
inline TransportProperty transport_property_of(Property property) {
  if (property == Property::surface_tension) return TransportProperty::surface_tension;
  if (!is_transport(property))
    fail(ErrorCode::invalid_input,
         {"a ", name_of(property), " is compared with the equation, and not with its transport"});
  return property == Property::viscosity ? TransportProperty::viscosity : TransportProperty::thermal_conductivity;
}

/// What `answer()` gives, or why it has none.
template <std::invocable Answer>
Prediction prediction_of(const Answer& answer) {
  try {
    return {answer(), not_a_number, {}};
  } catch (const Error& error) {
    return {not_a_number, not_a_number, error.what()};
  }
}

/// The equation does not change in a fit of transport, so the densities of the data are found once.
class TransportData {
 public:
  TransportData(const DynamicModel& model, std::span<const Datum> data) : data_(data) {
    const GasConstants none;
    CollisionCache unused;
    Predictor<DynamicModel> states(model, data, none, unused);
    for (const Datum& datum : data) {
      validate(datum);
      const bool has_density =
          transport_property_of(datum.property) != TransportProperty::surface_tension && has_state(datum);
      densities.push_back(prediction_of([&] { return has_density ? states.density_of(datum) : 0.0; }));
    }
  }

  std::vector<Prediction> densities;

  [[nodiscard]] std::vector<Prediction> predict(const Transport& transport) const {
    std::vector<Prediction> all = densities;
    for (std::size_t i = 0; i < all.size(); ++i) {
      const Datum& datum = data_[i];
      const double rho = densities[i].value;
      if (math::is_nan(rho)) continue;
      all[i] = prediction_of([&] {
        if (datum.property == Property::surface_tension) return transport.surface_tension(datum.T);
        return datum.property == Property::viscosity ? transport.viscosity(datum.T, rho)
                                                     : transport.thermal_conductivity(datum.T, rho);
      });
    }
    return all;
  }

  /// The states of one `property` that have a density.
  [[nodiscard]] std::vector<PhaseThermo> states_of(const DynamicModel& model, Property property) const {
    std::vector<PhaseThermo> states;
    for (std::size_t i = 0; i < data_.size(); ++i) {
      if (data_[i].property == property && !math::is_nan(densities[i].value))
        states.push_back(PurePhase(model, data_[i].T, densities[i].value).thermo());
    }
    return states;
  }

 private:
  std::span<const Datum> data_;
};

/// Whether these temperatures are enough to show how something changes with the temperature.
inline bool spans_temperatures(const std::vector<PhaseThermo>& states) {
  const auto [coldest, hottest] =
      std::minmax_element(states.begin(), states.end(), [](const auto& a, const auto& b) { return a.T < b.T; });
  return states.size() > 2 && hottest->T > 1.1 * coldest->T;
}

/// Puts the parts that the `states` of a viscosity or a conductivity bear on into `parts`, and returns the names of
/// as many parameters as their range of entropies can fix.
inline std::vector<std::string> plan_scaling(const Transport& start, TransportProperty property,
                                             std::vector<PhaseThermo> states, TransportCoefficients& parts) {
  constexpr double thin = 0.05;
  constexpr double dense = 1.5;
  constexpr std::size_t enough = 8;
  const bool is_viscosity = property == TransportProperty::viscosity;
  const std::string prefix = is_viscosity ? "viscosity_" : "conductivity_";
  const TransportCoefficients usual = start.coefficients();
  add_transport_part(parts, prefix, usual);
  ScalingLaw& law = *(is_viscosity ? parts.viscosity : parts.thermal_conductivity);
  for (PhaseThermo& state : states) state = start.core()->basis.seen_by(law, state);
  const auto [least, most] = std::minmax_element(states.begin(), states.end(),
                                                 [](const auto& a, const auto& b) { return a.entropy < b.entropy; });
  std::vector<std::string> free;
  if (least->entropy < thin && usual.gas &&
      (most->entropy < thin || start.core()->basis.uses_lennard_jones_gas(property))) {
    add_transport_part(parts, "gas_", usual);
    const bool has_inner_energy =
        start.model().has_ideal_gas() && PurePhase(start.model(), most->T, 0.0).ideal_cv() > 1.6;
    free.emplace_back(is_viscosity || !has_inner_energy ? "gas_sigma" : "gas_f0");
    if (most->entropy < thin && spans_temperatures(states))
      free.emplace_back(is_viscosity || !has_inner_energy ? "gas_epsilon_over_k" : "gas_f1");
  }
  if (most->entropy < thin) return free;
  if (most->entropy < dense || least->entropy > 0.6 * most->entropy || states.size() < enough) {
    free.push_back(prefix + "xi");
    return free;
  }
  law.x_max = scaled_entropy(law, most->entropy);
  for (const char* name : {"n1", "n2", "n3"}) free.push_back(prefix + name);
  return free;
}

inline std::vector<std::string> plan_tension(const Transport& start, const std::vector<PhaseThermo>& states,
                                             TransportCoefficients& parts) {
  const bool is_wide = spans_temperatures(states);
  const TransportCoefficients usual = start.coefficients();
  parts.influence = usual.influence;
  if (!usual.tension) return {"influence_c", is_wide ? "influence_slope" : ""};
  const double Tc = start.core()->basis.critical().T;
  const double at_anchor = tension_of(*usual.tension, anchor_share * Tc);
  parts.tension = {Tc, {{at_anchor / std::pow(1.0 - anchor_share, usual_tension_exponent), usual_tension_exponent}}};
  return {"tension_a1", is_wide ? "tension_n1" : ""};
}

/// What a fitted `property` says of itself. Its range ends no lower than where a liquid is usually pumped.
inline TransportMethod fitted_method(const std::vector<PhaseThermo>& states, const DynamicModel& model,
                                     const PropertyDeviation& deviation) {
  constexpr double least_p_max = 1e6;
  ValidRange range{infinity, 0.0, least_p_max};
  for (const PhaseThermo& state : states) {
    range = {std::min(range.T_min, state.T), std::max(range.T_max, state.T),
             std::max(range.p_max, PurePhase(model, state.T, state.rho).pressure())};
  }
  return {.citation = "fitted to data",
          .range = range,
          .uncertainty = deviation.aad_percent / 100.0,
          .check = "the mean deviation from the data of the fit"};
}

}  // namespace detail

/// The deviations from viscosities, conductivities and surface tensions. One without a state is of the dilute gas.
inline Comparison compare(const Transport& transport, std::span<const Datum> data) {
  return detail::comparison_of(data, detail::TransportData(transport.model(), data).predict(transport));
}

/// The `transport_parameters` that `data` bear on, with the values of `start`. As many are free as the data can fix.
inline std::vector<Parameter> parameters_for(const Transport& start, std::span<const Datum> data) {
  const detail::TransportData placed(start.model(), data);
  TransportCoefficients parts;
  std::vector<std::string> free;
  for (const Property property : {Property::viscosity, Property::thermal_conductivity, Property::surface_tension}) {
    const std::vector<detail::PhaseThermo> states = placed.states_of(start.model(), property);
    if (states.empty()) continue;
    const TransportProperty own = detail::transport_property_of(property);
    if (!start.core()->is_refused(own)) static_cast<void>(start.method(own));
    for (const std::string& name : property == Property::surface_tension
                                       ? detail::plan_tension(start, states, parts)
                                       : detail::plan_scaling(start, own, states, parts))
      free.push_back(name);
  }
  std::vector<Parameter> parameters = transport_parameters(parts);
  for (Parameter& parameter : parameters)
    parameter.is_fixed = std::count(free.begin(), free.end(), parameter.name) == 0;
  return parameters;
}

/// Fits these `parameters` of the transport properties, and leaves the equation alone. The fitted properties have the
/// range of their data.
inline Fit<Transport> fit(const Transport& start, std::vector<Parameter> parameters, std::span<const Datum> data,
                          const FitOptions& options = {}) {
  const detail::TransportData placed(start.model(), data);
  const auto make = [&, trial = parameters](std::span<const double> values) {
    std::vector<Parameter> changed = trial;
    for (std::size_t k = 0; k < values.size(); ++k) changed[k].value = values[k];
    return start.with(with_parameters(start.core()->given, changed));
  };
  const auto predict = [&](const Transport& transport, std::span<const Datum> /*same*/) {
    return placed.predict(transport);
  };
  Fit<Transport> result = detail::fit_by<Transport>(make, predict, std::move(parameters), data, options);
  TransportCoefficients fitted = result.model.core()->given;
  for (const PropertyDeviation& deviation : result.comparison.properties) {
    if (deviation.count == 0) continue;
    fitted.methods.at(detail::place_of(detail::transport_property_of(deviation.property))) =
        detail::fitted_method(placed.states_of(start.model(), deviation.property), start.model(), deviation);
  }
  result.model = start.with(fitted);
  return result;
}

/// Fits `parameters_for(start, data)`.
inline Fit<Transport> fit(const Transport& start, std::span<const Datum> data, const FitOptions& options = {}) {
  return fit(start, parameters_for(start, data), data, options);
}

}  // namespace binodal
