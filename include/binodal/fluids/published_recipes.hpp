// Recipes of the models that exist only as published parameter sets.
#pragma once

#include <concepts>

#include "binodal/fluids/published.hpp"
#include "binodal/fluids/recipe.hpp"
#include "binodal/models/hard_core_gas.hpp"
#include "binodal/models/shokouhi_parsafar.hpp"

namespace binodal {

template <>
struct Recipe<ShokouhiParsafar> {
  static ShokouhiParsafar build(const Substance& fluid) {
    const auto& row = detail::published_row(detail::shokouhi_parsafar_table, fluid, "the Shokouhi-Parsafar equation");
    return ShokouhiParsafar({.alpha1 = row.alpha1 / 1e3,
                             .alpha2 = row.alpha2 / 1e3,
                             .alpha3 = row.alpha3 / 1e3,
                             .A1 = row.A1_times_1e3 / 1e12,
                             .B1 = row.B1_times_1e6 / 1e21,
                             .b0 = row.b0_times_1e3 / 1e6,
                             .theta = row.theta},
                            {.T_min = fluid.T_triple, .T_max = row.T_max, .p_max = row.p_max});
  }
};

template <class Potential, class Core, Form form>
  requires(std::same_as<Potential, potentials::Sutherland> || std::same_as<Potential, potentials::SquareWell>) &&
          (std::same_as<Core, FixedCore> || std::same_as<Core, ModifiedCore>)
struct Recipe<HardCoreGas<Potential, Core, form>> {
  static HardCoreGas<Potential, Core, form> build(const Substance& fluid) {
    constexpr bool is_modified = std::same_as<Core, ModifiedCore>;
    const auto& row = detail::published_row(detail::hard_core_table, fluid, "this hard-core potential");
    Interaction<Potential, Core> parameters{};
    detail::HardCoreSet set = is_modified ? row.modified_sutherland : row.sutherland;
    if constexpr (std::same_as<Potential, potentials::SquareWell>) {
      set = is_modified ? row.modified_square_well : row.square_well;
      parameters.potential.lambda = set.lambda;
    }
    parameters.epsilon_over_k = set.epsilon_over_k;
    if constexpr (is_modified) {
      parameters.core = {.b_soft = set.b_soft / 1e6, .b_hard = set.b_hard / 1e6, .alpha = set.alpha};
    } else {
      parameters.core = {.b0 = set.b_soft / 1e6};
    }
    // The paper tests its sets up to 3273 K.
    return HardCoreGas<Potential, Core, form>(parameters, {.T_min = fluid.T_triple, .T_max = 3273.15});
  }
};

}  // namespace binodal
