// Recipes of the models that exist only as parameter sets: published ones, and refitted ones where a paper has none.
#pragma once

#include <concepts>

#include "binodal/fluids/detail/published.hpp"
#include "binodal/fluids/refitted.hpp"
#include "binodal/models/hard_core_gas.hpp"
#include "binodal/models/shokouhi_parsafar.hpp"

namespace binodal {

/// Builds this model from the parameters that are stored for a substance.
template <>
struct Recipe<ShokouhiParsafar> {
  static ShokouhiParsafar build(const Substance& fluid) {
    const auto* published = detail::find_row(detail::shokouhi_parsafar_table, fluid.name);
    if (published == nullptr) return refitted_model<ShokouhiParsafar>(fluid);
    const auto& row = *published;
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

/// Builds this model from the parameters that are stored for a substance.
template <class Potential, class Core, Form form>
  requires(std::same_as<Potential, potentials::Sutherland> || std::same_as<Potential, potentials::SquareWell>) &&
          (std::same_as<Core, FixedCore> || std::same_as<Core, ModifiedCore>)
struct Recipe<HardCoreGas<Potential, Core, form>> {
  static HardCoreGas<Potential, Core, form> build(const Substance& fluid) {
    constexpr bool is_modified = std::same_as<Core, ModifiedCore>;
    const auto& row = detail::row_for(detail::hard_core_table, fluid, "published parameters of this potential");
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

/// Builds this model from the parameters that are stored for a substance.
template <class Potential, Form form>
  requires HasRefittedSets<HardCoreGas<Potential, VerletWeisCore, form>>
struct Recipe<HardCoreGas<Potential, VerletWeisCore, form>> {
  static HardCoreGas<Potential, VerletWeisCore, form> build(const Substance& fluid) {
    return refitted_model<HardCoreGas<Potential, VerletWeisCore, form>>(fluid);
  }
};

}  // namespace binodal
