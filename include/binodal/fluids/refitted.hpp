// Parameter sets that this library fitted itself, to tables computed from reference equations. docs/choosing.md has
// their errors, and examples/refit.cpp the data that each was fitted to.
#pragma once

#include <concepts>
#include <string_view>

#include "binodal/fluids/detail/refitted_tables.hpp"
#include "binodal/fluids/recipe.hpp"
#include "binodal/models/hard_core_gas.hpp"
#include "binodal/models/shokouhi_parsafar.hpp"
#include "binodal/models/yukawa.hpp"

namespace binodal {
namespace detail {

template <class Model>
struct Refitted;

template <>
struct Refitted<ShokouhiParsafar> {
  static constexpr const auto& table = refitted_shokouhi_parsafar;

  static ShokouhiParsafar build(const RefittedRow& row) {
    const auto& v = row.values;
    return ShokouhiParsafar({v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]}, row.range);
  }
};

template <class Gamma>
struct Refitted<BasicYukawa<Gamma>> {
  static constexpr const auto& table = refitted_yukawa;

  static BasicYukawa<Gamma> build(const RefittedRow& row) {
    return BasicYukawa<Gamma>({row.values[0], row.values[1], row.values[2]});
  }
};

template <class Potential, Form form>
  requires std::same_as<Potential, potentials::Sutherland> || std::same_as<Potential, potentials::SquareWell>
struct Refitted<HardCoreGas<Potential, VerletWeisCore, form>> {
  static constexpr const auto& table = std::same_as<Potential, potentials::Sutherland>
                                           ? refitted_verlet_weis_sutherland
                                           : refitted_verlet_weis_square_well;

  static HardCoreGas<Potential, VerletWeisCore, form> build(const RefittedRow& row) {
    return HardCoreGas<Potential, VerletWeisCore, form>({{row.values[1]}, row.values[0], {row.values[2]}}, row.range);
  }
};

}  // namespace detail

/// A model that has refitted parameter sets.
template <class Model>
concept HasRefittedSets = EquationOfState<Model> && requires { detail::Refitted<Model>::table; };

/// The model with the set refitted for `fluid`, even where a published one exists.
template <HasRefittedSets Model>
Model refitted_model(const Substance& fluid) {
  return detail::Refitted<Model>::build(
      detail::row_for(detail::Refitted<Model>::table, fluid, "parameters of this model"));
}

/// The same for a name, formula or CAS number.
template <HasRefittedSets Model>
Model refitted_model(std::string_view name) {
  return refitted_model<Model>(substance(name));
}

}  // namespace binodal
