// The published parameter sets of the equations with hydrogen bonds or with multipoles.
#pragma once

#include <array>
#include <string_view>

#include "binodal/fluids/recipe.hpp"
#include "binodal/models/cpa.hpp"
#include "binodal/models/pc_saft_polar.hpp"

namespace binodal {
namespace detail {

template <class Model>
struct NamedSet {
  std::string_view name;
  typename Model::Parameters parameters;
};

/// J. Gross and G. Sadowski, Ind. Eng. Chem. Res. 41 (2002) 5510, Table 1.
inline constexpr std::array<NamedSet<PcSaftAssociation>, 3> pc_saft_association_table{{
    {"water", {1.0656, 3.0007e-10, 366.51, 0.034868, 2500.7, sites::scheme_2B}},
    {"methanol", {1.5255, 3.2300e-10, 188.90, 0.035176, 2899.5, sites::scheme_2B}},
    {"ethanol", {2.3827, 3.1771e-10, 198.24, 0.032384, 2653.4, sites::scheme_2B}},
}};

/// With the measured moments. Quadrupoles: J. Gross, AIChE J. 51 (2005) 2556. Dipoles: J. Gross and J. Vrabec, AIChE J.
/// 52 (2006) 1194.
inline constexpr std::array<NamedSet<PcSaftPolar>, 3> pc_saft_polar_table{{
    {"carbon_dioxide", {1.5131, 3.1869e-10, 163.33, 0.0, 4.4e-10 * debye}},
    {"acetone", {2.7447, 3.2742e-10, 232.99, 2.88 * debye}},
    {"dimethyl_ether", {2.2634, 3.2723e-10, 210.29, 1.3 * debye}},
}};

/// Water: G. M. Kontogeorgis and co-workers, Fluid Phase Equilib. 158 (1999) 201. The alcohols: the sets that their
/// review in Ind. Eng. Chem. Res. 45 (2006) 4855 collects, as the database of Clapeyron.jl lists them, and for
/// methanol with the further digits of thermopack 2.2.3.
inline constexpr std::array<NamedSet<Cpa>, 3> cpa_table{{
    {"water", {647.096, 0.12277, 1.4515e-5, 0.67359, 0.0692, 16655.0 / gas_constant, sites::scheme_4C}},
    {"methanol", {512.64, 0.40531, 3.0978e-5, 0.43102, 0.0161, 24591.0 / gas_constant, sites::scheme_2B}},
    {"ethanol", {513.92, 0.86716, 4.91e-5, 0.7369, 0.008, 21532.0 / gas_constant, sites::scheme_2B}},
}};

/// The same equation as a polar one.
inline PcSaftPolar without_moments(const PcSaftAssociation& model) {
  const PcSaftAssociation::Parameters& p = model.parameters();
  return PcSaftPolar({p.m, p.sigma, p.epsilon_over_k, 0.0, 0.0, p.kappa, p.epsilon_AB_over_k, p.sites});
}

}  // namespace detail

/// Builds this model from the parameters that are stored for a substance.
template <>
struct Recipe<PcSaftAssociation> {
  static PcSaftAssociation build(const Substance& fluid) {
    return PcSaftAssociation(
        detail::row_for(detail::pc_saft_association_table, fluid, "published parameters of this model").parameters);
  }
};

/// Builds this model from the parameters that are stored for a substance.
template <>
struct Recipe<PcSaftPolar> {
  static PcSaftPolar build(const Substance& fluid) {
    return PcSaftPolar(
        detail::row_for(detail::pc_saft_polar_table, fluid, "published parameters of this model").parameters);
  }
};

/// Builds this model from the parameters that are stored for a substance.
template <>
struct Recipe<Cpa> {
  static Cpa build(const Substance& fluid) {
    return Cpa(detail::row_for(detail::cpa_table, fluid, "published parameters of this model").parameters);
  }
};

}  // namespace binodal
