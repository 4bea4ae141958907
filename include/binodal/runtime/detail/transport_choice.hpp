// From what a `DynamicFluid` knows of its substances to their transport properties.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "binodal/fluids/any_equation.hpp"
#include "binodal/fluids/any_mixture.hpp"
#include "binodal/fluids/fluid_transport.hpp"
#include "binodal/runtime/detail/composition.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"

namespace binodal::detail {

/// What a fluid file leaves out is taken from the built-in `substance` of its name.
inline KnownTransport completed(KnownTransport of_file, const std::string& substance) {
  if (substance.empty()) return known_transport(std::move(of_file));
  KnownTransport all = known_transport(substance, true);
  for (std::size_t k = 0; k < all.methods.size(); ++k) {
    if (of_file.methods[k].name.empty() && of_file.refusals[k].empty()) continue;
    all.methods[k] = of_file.methods[k];
    all.refusals[k] = of_file.refusals[k];
    if (k < all.properties.size()) {
      all.properties[k] = of_file.properties[k];
    } else {
      all.tension = of_file.tension;
    }
  }
  return known_transport(std::move(all));
}

inline Transport transport_of(const PureChoice& choice) {
  const double molar_mass = choice.identity.molar_masses.front();
  TransportOptions options{molar_mass > 0.0 ? molar_mass : 0.0, choice.ideal_gas, choice.coefficients};
  options.name = choice.identity.label;
  if (choice.file_transport) {
    options.known = completed(*choice.file_transport, choice.substance);
  } else if (!choice.substance.empty()) {
    options.known = known_transport(choice.substance, choice.reference != nullptr);
  }
  return Transport(choice.equation, std::move(options));
}

inline mixture::Transport transport_of(const MixtureChoice& choice) {
  if (!choice.built_in || choice.built_in->formula)
    refuse({"your own mixture's components are not known alone; give theirs to a mixture::Transport"});
  std::vector<Transport> components;
  for (const Component& component : choice.built_in->components) {
    const Substance* fluid = known_substance(component.fluid);
    const AnyModel model =
        component.model ? *component.model : model_named("multiparameter", substance(component.fluid));
    TransportOptions options{.molar_mass = choice.identity.molar_masses[components.size()], .name = component.fluid};
    if (!(options.molar_mass > 0.0)) options.molar_mass = 0.0;
    if (fluid != nullptr) {
      options.ideal_gas = ideal_gas(*fluid);
      options.known = known_transport(fluid->name, model.get_if<Multiparameter>() != nullptr);
    } else if (components.size() < choice.ideal_gases.size() && model.get_if<Multiparameter>() == nullptr) {
      options.ideal_gas = choice.ideal_gases[components.size()];
    }
    components.emplace_back(dynamic_model(model), std::move(options));
  }
  return {choice.equation, std::move(components), choice.identity.shortest_label()};
}

}  // namespace binodal::detail
