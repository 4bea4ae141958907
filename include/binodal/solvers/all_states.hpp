// For models with more than one liquid: every mechanically stable density, every critical point, and the coexistence of
// two liquids. These look at all branches, whether or not they are phases.
#pragma once

#include <algorithm>
#include <cmath>
#include <iosfwd>
#include <vector>

#include "binodal/solvers/detail/saturation/closings.hpp"
#include "binodal/solvers/detail/saturation/sure_saturation.hpp"

namespace binodal {

/// All densities in mol/m3 at which the model has the pressure `p` in Pa at `T` in K and that pressure rises with
/// density, in rising order.
template <EquationOfState Model>
std::vector<double> all_densities(const Model& model, double T, double p) {
  detail::require_finite("the pressure", p, "Pa");
  const auto isotherm = detail::isotherm_of(model, T);
  std::vector<double> densities;
  for (const detail::Branch<double>& branch : detail::all_branches(isotherm).all) {
    const std::optional<double> x = detail::root_on(isotherm, branch, p / isotherm.pressure_unit());
    if (x && *x * isotherm.density_unit() >= detail::min_density_of(model))
      densities.push_back(*x * isotherm.density_unit());
  }
  return densities;
}

/// Every point at which a loop closes, on heating or on cooling, from a tenth to ten times the critical temperature, by
/// rising density: `T` in K, `rho` in mol/m3 and `p` in Pa, which may be negative. Throws if there is no
/// `critical_point`.
template <EquationOfState Model>
std::vector<StatePoint<double>> all_critical_points(const Model& model) {
  std::vector<StatePoint<double>> points = detail::all_closings(model);
  std::sort(points.begin(), points.end(), [](const auto& a, const auto& b) { return a.rho < b.rho; });
  return points;
}

/// Two liquids in equilibrium.
struct LiquidCoexistence {
  double T;         ///< K
  double p;         ///< Pa
  double rho_low;   ///< mol/m3
  double rho_high;  ///< mol/m3
};

/// Prints the members with their names and units.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const LiquidCoexistence& state) {
  return out << "T = " << state.T << " K, p = " << state.p << " Pa, rho_low = " << state.rho_low
             << " mol/m3, rho_high = " << state.rho_high << " mol/m3";
}

/// The two liquids that coexist at `T` in K, in a model that declares a second liquid; of several pairs, the least
/// dense. Below the vapour pressure, and so at a negative one, both are metastable.
template <EquationOfState Model>
LiquidCoexistence liquid_liquid_coexistence(const Model& model, double T) {
  if (!detail::has_second_liquid_or(model, false)) {
    detail::fail(ErrorCode::invalid_input, {"the model has only one liquid unless it declares has_second_liquid"});
  }
  const auto isotherm = detail::isotherm_of(model, T);
  const detail::Branches<double> branches = detail::all_branches(isotherm);
  // Above the critical temperature, the branch from zero density is the lighter liquid.
  const std::size_t first = branches.flattens ? 1 : 0;
  for (std::size_t k = first; k + 1 < branches.all.size(); ++k) {
    if (const auto x = detail::common_tangent(isotherm, branches.all[k], branches.all[k + 1])) {
      return {T, detail::point_at(isotherm, x->vapor).P * isotherm.pressure_unit(), x->vapor * isotherm.density_unit(),
              x->liquid * isotherm.density_unit()};
    }
  }
  detail::fail(ErrorCode::no_such_state, {"no two liquids coexist at T = ", T, " K: ",
                                          branches.all.size() < first + 2 ? "the isotherm has no second liquid branch"
                                                                          : "their branches have no common tangent"});
}

}  // namespace binodal
