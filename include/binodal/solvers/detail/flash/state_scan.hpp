// The sure flashes: every state with a given value of a variable along an isochore, an isobar, an isotherm or a line of
// constant quality. The variable may turn along the way, as the density of cold water does.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "binodal/numerics/detail/all_roots.hpp"
#include "binodal/solvers/detail/flash/equilibrium.hpp"

namespace binodal::detail {
namespace scan {

/// Nodes in T: so many cells along the coexistence curve, steps of this ratio above it up to this many times Tc, and of
/// this ratio below it.
inline constexpr int curve_cells = 12;
inline constexpr double hot_ratio = 1.4;
inline constexpr double hottest = 2000.0;
inline constexpr double cold_ratio = 1.07;
/// Along a line of constant quality, methanol's enthalpy turns twice within a tenth, and turns crowd towards the
/// critical point. So a cell is no wider than this, nor than this share of its distance from that point.
inline constexpr double quality_cell = 1.0 / 24.0;
inline constexpr double quality_cell_share = 0.25;
/// The critical point itself has no slope to tell a turn by, so nodes stand close to it. Between these two, the density
/// of half-boiled CO2 turns.
inline constexpr double first_quality_node = 0.001;
inline constexpr double second_quality_node = 0.004;
/// Before the second, the phases' properties are no better than this share of their scale.
inline constexpr double critical_noise = 1e-9;
/// Nodes in density: so many cells in a phase, and these shares of the first one's width towards zero density, or of
/// the last one's towards the model's limit.
inline constexpr int density_cells = 12;
inline constexpr std::array<double, 4> thin_shares{1e-60, 1e-12, 1e-4, 0.1};
inline constexpr std::array<double, 3> dense_shares{0.3, 1e-2, 1e-5};
/// As shares of a variable's scale: its rounding, and the error that a result may have.
inline constexpr double noise = 1e-13;
inline constexpr double accuracy = 1e-9;
/// A root on the phase boundary is tried this share to either side of it, since the boundary has an error of its own.
inline constexpr double nudge = 2e-11;

}  // namespace scan

/// A state on a path, and the derivatives of ln T and ln rho along that.
struct PathPoint {
  Equilibrium state = no_equilibrium;
  double of_T = 0.0, of_rho = 0.0;
};

using States = std::vector<Equilibrium>;

/// Adds the stable states along `path` that have the `given` value.
template <class Parts>
void scan_path(const Parts& fluid, FunctionView<double, PathPoint> path, const std::vector<double>& nodes,
               const Given& given, States& found) {
  const double R = gas_constant_of(fluid.model);
  const auto gap = [&](double x) -> SlopedValue {
    const auto [e, of_T, of_rho] = path(x);
    const Partials v = partials_of(given.variable, e);
    return {v.value - given.value, v.by_T * of_T + v.by_rho * of_rho, scan::noise * scale_of(given.variable, e, R)};
  };
  for (const double root : all_roots<double>(gap, nodes)) {
    for (const double x : {root, root * (1.0 + scan::nudge), root * (1.0 - scan::nudge)}) {
      Equilibrium e = path(x).state;
      const Partials v = partials_of(given.variable, e);
      const double scale = scale_of(given.variable, e, R) + (given.variable == Variable::p ? v.by_rho : 0.0);
      if (!(std::abs(v.value - given.value) <= scan::accuracy * scale)) continue;
      if (given.variable == Variable::p) e.p = given.value;
      if (e.cv > 0.0 && e.p > 0.0 && e.dp_drho * e.rho > -scan::accuracy * e.p && fluid.is_phase(e)) found.push_back(e);
      break;
    }
  }
}

/// From `low` to `high` in K, in steps that are finer along the coexistence curve.
BINODAL_LAZY
inline std::vector<double> temperature_nodes(const CurveEnds& ends, double low, double high) {
  std::vector<double> nodes{low};
  const double step = (ends.critical.T - ends.lowest.T) / scan::curve_cells;
  while (nodes.back() < high) {
    const double T = nodes.back();
    double next = T < ends.critical.T ? std::min(T + step, ends.critical.T) : T * scan::hot_ratio;
    if (high < ends.lowest.T) next = T * scan::cold_ratio;
    nodes.push_back(std::min(next, high));
  }
  return nodes;
}

/// The two-phase state at `p` in Pa and `rho` in mol/m3, if there is one. A saturated phase counts.
template <class Parts>
std::optional<Equilibrium> boiling_state(const Parts& fluid, double p, double rho) {
  if (!fluid.boils_at(p)) return std::nullopt;
  const Coexisting phases = fluid.phases_of(fluid.boiling_point(p));
  const double quality = phases.quality_of({Variable::rho, rho});
  const bool is_liquid = std::abs(rho / phases.liquid.rho - 1.0) <= curve_accuracy;
  if (!is_liquid && !(quality >= 0.0 && quality <= 1.0 + curve_accuracy)) return std::nullopt;
  Equilibrium e = phases.at_quality(std::clamp(quality, 0.0, 1.0));
  e.rho = rho;
  e.p = p;
  return e;
}

/// At the density `rho` in mol/m3, from `low` to `high` in K.
template <class Parts>
void scan_isochore(const Parts& fluid, double rho, const Given& given, double low, double high, States& found) {
  const auto path = [&](double T) { return PathPoint{fluid.at_density(T, rho), 1.0 / T}; };
  scan_path(fluid, path, temperature_nodes(fluid.ends, low, high), given, found);
}

/// The single phases at `p` in Pa, from `low` to `high` in K.
template <class Parts>
void scan_isobar(const Parts& fluid, double p, const Given& given, double low, double high, States& found) {
  const auto path = [&](double T) -> PathPoint {
    const std::optional<double> rho = if_exists([&] { return fluid.density_at(T, p); });
    if (!rho) return {};
    Equilibrium e = fluid.one_phase(T, *rho);
    e.p = p;
    return {e, 1.0 / T, -e.dp_dT / (e.rho * e.dp_drho)};
  };
  scan_path(fluid, path, temperature_nodes(fluid.ends, low, high), given, found);
}

/// The states at `T` in K with this `caloric` property.
template <class Parts>
States scan_isotherm(const Parts& fluid, double T, const Given& caloric) {
  States found;
  const bool is_cold = T < fluid.curve_floor();
  const double limit = checked_max_density(fluid.model, T);
  const auto path = [&](double log_rho) {
    const Equilibrium e = fluid.one_phase(T, std::exp(log_rho));
    return PathPoint{e.dp_drho > 0.0 || !is_cold ? e : no_equilibrium, 0.0, 1.0};
  };
  const auto scan_phase = [&](double low, double high) {
    std::vector<double> nodes;
    const int cells = scan::density_cells * (low == 0.0 && high == limit ? 2 : 1);
    const double width = (high - low) / cells;
    for (const double share : scan::thin_shares) {
      if (low == 0.0) nodes.push_back(std::log(share * width));
    }
    for (int k = low == 0.0 ? 1 : 0; k < cells + (high == limit ? 0 : 1); ++k)
      nodes.push_back(std::log(low + k * width));
    for (const double share : scan::dense_shares) {
      if (high == limit) nodes.push_back(std::log(high - share * width));
    }
    scan_path(fluid, path, nodes, caloric, found);
  };
  if (is_cold || T >= fluid.ends.critical.T) {
    scan_phase(0.0, limit);
    return found;
  }
  const Saturation<double> dome = fluid.saturation_at(T);
  scan_phase(0.0, dome.rho_vapor);
  scan_phase(dome.rho_liquid, limit);
  const Coexisting phases = fluid.phases_of(dome);
  const double quality = phases.quality_of(caloric);
  if (!(quality >= -curve_accuracy && quality <= 1.0 + curve_accuracy)) return found;
  // A saturated phase is found on both sides of the boundary.
  std::erase_if(found, [&](const Equilibrium& e) {
    const bool is_liquid = quality < 0.5;
    return std::min(quality, 1.0 - quality) <= curve_accuracy &&
           std::abs(e.rho / (is_liquid ? dome.rho_liquid : dome.rho_vapor) - 1.0) < input_rounding;
  });
  found.push_back(phases.at_quality(std::clamp(quality, 0.0, 1.0)));
  return found;
}

/// The two-phase states of this `quality` with the `given` density or caloric property.
template <class Parts>
States scan_quality(const Parts& fluid, double quality, const Given& given) {
  const double R = gas_constant_of(fluid.model);
  const double low = fluid.ends.lowest.T;
  const double Tc = fluid.ends.critical.T;
  // In this variable the phases' properties are smooth through the critical point.
  const auto T_of = [&](double x) { return x >= 1.0 ? low : Tc - (Tc - low) * x * x; };
  const auto gap = [&](double x) -> SlopedValue {
    const Coexisting phases = fluid.phases_of(fluid.saturation_at(T_of(x)));
    const Equilibrium e = phases.at_quality(quality);
    const double value = partials_of(given.variable, e).value;
    const double slope = x > 0.0 ? -2.0 * (Tc - low) * x * phases.slope_of(given.variable, quality) : not_a_number;
    const double inner_noise = x < scan::second_quality_node ? scan::critical_noise : curve_accuracy;
    const double noise = x == 0.0 || x == 1.0 ? input_rounding : inner_noise;
    if (given.variable == Variable::rho) return {std::log(value / given.value), slope / value, noise};
    return {value - given.value, slope, noise * scale_of(given.variable, e, R)};
  };
  std::vector<double> nodes{0.0, scan::first_quality_node, scan::second_quality_node};
  while (nodes.back() < 1.0) {
    const double width = std::min(scan::quality_cell, scan::quality_cell_share * nodes.back());
    nodes.push_back(std::min(1.0, nodes.back() + width));
  }
  States found;
  for (const double x : all_roots<double>(gap, nodes))
    found.push_back(fluid.phases_of(fluid.saturation_at(T_of(x))).at_quality(quality));
  return found;
}

}  // namespace binodal::detail
