// Every critical point of a model: the places where a minimum of the isotherm's slope passes through zero.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "binodal/solvers/detail/saturation/critical_search.hpp"

namespace binodal::detail {
namespace closings {

/// The search covers this factor on each side of the critical temperature, in steps of this ratio.
inline constexpr double reach = 10.0;
inline constexpr double ratio = 1.02;
/// Two points that agree to this share in T and in density are one.
inline constexpr double same_T = 1e-9;
inline constexpr double same_rho = 1e-4;
/// Twin loops are sought from this many densities across `closing::twin_reach` on each side of the critical one.
inline constexpr int twin_starts = 40;

}  // namespace closings

/// The densities in mol/m3 in the middle of each loop, that between the vapour and the next branch included.
template <EquationOfState Model>
std::vector<double> loop_middles(const Model& model, double T) {
  const auto isotherm = isotherm_of(model, T);
  const Branches<double> branches = all_branches(isotherm);
  std::vector<double> middles;
  for (std::size_t k = 1; k < branches.all.size(); ++k)
    middles.push_back(0.5 * (branches.all[k - 1].high.x + branches.all[k].low.x) * isotherm.density_unit());
  return middles;
}

/// Starts Newton's method from every loop of a ladder of isotherms. One that is about to close converges at once.
template <EquationOfState Model>
std::vector<StatePoint<double>> all_closings(const Model& model) {
  const StatePoint<double> critical = find_critical_point(model);
  std::vector<StatePoint<double>> points{critical};
  const auto try_from = [&](double T, double rho) {
    const auto point =
        unless_refused([&] { return refine_critical_point(model, T, rho, false); }).value_or(std::nullopt);
    if (!point || point->T < critical.T / closings::reach || point->T > critical.T * closings::reach) return;
    const auto is_same = [&](const StatePoint<double>& known) {
      return std::abs(known.T / point->T - 1.0) < closings::same_T &&
             std::abs(known.rho / point->rho - 1.0) < closings::same_rho;
    };
    if (point->rho >= min_density_of(model) && std::none_of(points.begin(), points.end(), is_same))
      points.push_back(*point);
  };
  for (double T = critical.T / closings::reach; T < critical.T * closings::reach; T *= closings::ratio) {
    for (const double rho : unless_refused([&] { return loop_middles(model, T); }).value_or(std::vector<double>()))
      try_from(T, rho);
  }
  for (int k = 0; k <= closings::twin_starts; ++k)
    try_from(critical.T, critical.rho * std::pow(closing::twin_reach, 2.0 * k / closings::twin_starts - 1.0));
  return points;
}

}  // namespace binodal::detail
