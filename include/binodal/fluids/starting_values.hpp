// Starting values for fits: every built-in model for every substance, by corresponding states where nothing better
// exists.
#pragma once

#include <cmath>
#include <concepts>

#include "binodal/fluids/fields.hpp"

namespace binodal {
namespace detail {

/// The parameters of `from`, with every temperature and volume scaled by the ratio of the critical constants.
template <class Model>
Model corresponding_model(typename Model::Parameters parameters, const Substance& from, const Substance& to) {
  require_critical_constants(to);
  const double energy = to.Tc / from.Tc;
  const double volume = to.rho_c > 0.0 ? from.rho_c / to.rho_c : energy * from.pc / to.pc;
  for (const Field& field : fields_of(parameters))
    *field.place *= std::pow(energy, field.kelvin) * std::pow(volume, field.volume);
  return Model(parameters);
}

}  // namespace detail

/// The published set or the recipe's if there is one, or else a rough one to start a fit from. Never a refitted set.
template <HasNamedParameters Model>
Model starting_model(const Substance& fluid) {
  using Parameters = typename Model::Parameters;
  if constexpr (std::same_as<Model, LinearIsotherm>) {
    // Fitted to data/reference/dense_isotherms/argon.csv.
    return detail::corresponding_model<Model>({.A1 = -1.048e-06, .A2 = 3.733e-09, .B1 = 5.486e-16, .rho_min = 24000.0},
                                              substance("argon"), fluid);
  } else if constexpr (requires { requires std::same_as<decltype(Parameters::core), VerletWeisCore>; }) {
    // A Verlet-Weis core is about as large as the plain one at the temperatures that matter.
    const auto plain = starting_model<HardCoreGas<decltype(Parameters::potential), FixedCore>>(fluid).parameters();
    return Model(Parameters{plain.potential, plain.epsilon_over_k, {plain.core.b0}});
  } else if constexpr (std::same_as<Model, ShokouhiParsafar>) {
    if (detail::find_row(detail::shokouhi_parsafar_table, fluid.name) != nullptr) return model_for<Model>(fluid);
    return detail::corresponding_model<Model>(model_for<Model>("argon").parameters(), substance("argon"), fluid);
  } else if constexpr (std::same_as<Model, PcSaftPolar>) {
    if (detail::find_row(detail::pc_saft_polar_table, fluid.name) != nullptr) return model_for<Model>(fluid);
    if (fluid.forms_hydrogen_bonds) return detail::without_moments(starting_model<PcSaftAssociation>(fluid));
    const PcSaft::Parameters plain = model_for<PcSaft>(fluid).parameters();
    return Model({plain.m, plain.sigma, plain.epsilon_over_k});
  } else if constexpr (requires { Parameters::sites; }) {
    if (detail::find_row(detail::cpa_table, fluid.name) != nullptr) return model_for<Model>(fluid);
    return detail::corresponding_model<Model>(model_for<Model>("methanol").parameters(), substance("methanol"), fluid);
  } else if constexpr (requires { Parameters::core; }) {
    if (detail::find_row(detail::hard_core_table, fluid.name) != nullptr) return model_for<Model>(fluid);
    return detail::corresponding_model<Model>(model_for<Model>("nitrogen").parameters(), substance("nitrogen"), fluid);
  } else {
    return model_for<Model>(fluid);
  }
}

}  // namespace binodal
