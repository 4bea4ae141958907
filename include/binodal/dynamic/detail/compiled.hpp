// With BINODAL_SEPARATE_COMPILATION, tells each file that <binodal/src.hpp> holds the solvers for `DynamicModel`.
#pragma once

#include "binodal/dynamic/model.hpp"

#ifdef BINODAL_SEPARATE_COMPILATION

#include "binodal/models/ideal_gas.hpp"
#include "binodal/solvers/all_states.hpp"
#include "binodal/solvers/characteristic_curves.hpp"
#include "binodal/solvers/fluid.hpp"
#include "binodal/solvers/inversion.hpp"
#include "binodal/solvers/isolines.hpp"
#include "binodal/solvers/spinodal.hpp"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a keyword and a type.
#define BINODAL_DYNAMIC_FLASHES(linkage, Ideal)                                                                       \
  linkage template detail::HelmholtzTable<3>::HelmholtzTable(const DynamicModel&, const Ideal&, double, double);      \
  linkage template StatePoint<> widom_point(const DynamicModel&, const Ideal&, double);                               \
  linkage template struct detail::FluidParts<DynamicModel, Ideal>;                                                    \
  linkage template std::optional<detail::Equilibrium> detail::caloric_flash(                                          \
      const detail::FluidParts<DynamicModel, Ideal>&, const Given&, const Given&);                                    \
  linkage template detail::States detail::search_states(const detail::FluidParts<DynamicModel, Ideal>&, const Given&, \
                                                        const Given&);

#define BINODAL_DYNAMIC_SOLVERS(linkage)                                                                               \
  linkage template StatePoint<> critical_point(const DynamicModel&);                                                   \
  linkage template Saturation<> saturation(const DynamicModel&, const double&);                                        \
  linkage template double density(const DynamicModel&, const double&, const double&, Phase);                           \
  linkage template StatePoint<> inversion_point(const DynamicModel&, const double&);                                   \
  linkage template StatePoint<> detail::find_critical_point(const DynamicModel&);                                      \
  linkage template double detail::find_density(const DynamicModel&, const double&, const double&, Phase,               \
                                               detail::LiquidTrace&, bool);                                            \
  linkage template Saturation<> detail::find_saturation(const DynamicModel&, const double&, detail::LiquidTrace&);     \
  linkage template Saturation<> detail::find_saturation_at_pressure(const DynamicModel&, const double&,                \
                                                                    detail::LiquidTrace&);                             \
  linkage template StatePoint<> detail::find_inversion_point(const DynamicModel&, const double&,                       \
                                                             detail::LiquidTrace&);                                    \
  linkage template double detail::clapeyron_slope(const DynamicModel&, const Saturation<>&);                           \
  linkage template double detail::second_virial_root<double>(const DynamicModel&, double, double, double,              \
                                                             const char*);                                             \
  linkage template std::vector<Taylor<double, 0>> detail::virial_expansion<0>(const DynamicModel&, const double&,      \
                                                                              int);                                    \
  linkage template std::vector<Taylor<double, 1>> detail::virial_expansion<1>(const DynamicModel&, const double&,      \
                                                                              int);                                    \
  linkage template std::optional<StatePoint<>> detail::find_characteristic_point(const DynamicModel&, Characteristic,  \
                                                                                 const double&, detail::LiquidTrace&); \
  linkage template SaturationCurve::SaturationCurve(const DynamicModel&, double);                                      \
  linkage template ResidualDerivatives<> residual_derivatives(const DynamicModel&, const double&, const double&);      \
  linkage template Saturation<> lowest_saturation(const DynamicModel&);                                                \
  linkage template Spinodal<> spinodal(const DynamicModel&, const double&);                                            \
  linkage template StatePoint<> lowest_inversion_point(const DynamicModel&);                                           \
  linkage template StatePoint<> inversion_peak(const DynamicModel&);                                                   \
  linkage template double common_compression_density(const DynamicModel&, double, double);                             \
  linkage template double equilibrium_pressure(const DynamicModel&, double, double);                                   \
  linkage template std::vector<double> all_densities(const DynamicModel&, double, double);                             \
  linkage template std::vector<StatePoint<>> all_critical_points(const DynamicModel&);                                 \
  linkage template LiquidCoexistence liquid_liquid_coexistence(const DynamicModel&, double);                           \
  BINODAL_DYNAMIC_FLASHES(linkage, IdealGas)                                                                           \
  BINODAL_DYNAMIC_FLASHES(linkage, DynamicModel)
// NOLINTEND(bugprone-macro-parentheses)

namespace binodal {

BINODAL_DYNAMIC_SOLVERS(extern)

}  // namespace binodal

#endif
