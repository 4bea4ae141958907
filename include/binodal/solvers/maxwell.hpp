// The Maxwell construction on one isotherm: equal pressure and equal Gibbs energy in liquid and vapour.
#pragma once

#include <optional>

#include "binodal/core/states.hpp"
#include "binodal/solvers/branches.hpp"
#include "binodal/solvers/isotherm_grid.hpp"

namespace binodal::detail {

/// Reduced densities of the two phases: a start for the iteration, or the limits that it must keep to.
template <class Real>
struct PhasePair {
  Real vapor, liquid;
};

/// The converged phases, and the last points evaluated, which are within a small step of them.
template <class Real>
struct Coexistence {
  Saturation<Real> state;
  Probe<Real> vapor, liquid;
};

/// Below this a reduced density has no room left for its digits.
template <class Real>
Real thinnest() {
  return std::numeric_limits<Real>::min() * 4;
}

/// The vapour that would coexist with `liquid` if it were ideal and exerted no pressure on it.
template <class Iso, class Real = typename Iso::Number>
Real ideal_vapor(const Iso& isotherm, const Probe<Real>& liquid) {
  const Real a = Iso::is_helmholtz ? liquid.a : helmholtz_change(isotherm, Real(0), liquid.x, Real(1e-3));
  return liquid.x * math::exp(Real(a - 1));
}

/// Newton's method in ln(vapour density) and liquid density. Gives up as soon as a phase leaves its branch.
template <class Iso, class Real = typename Iso::Number>
std::optional<Coexistence<Real>> refine_coexistence(const Iso& isotherm, PhasePair<Real> x,
                                                    const PhasePair<Real>& limit) {
  using math::abs;
  bool is_rough = true;
  KnownChange<Real> known;
  for (int count = 0; count < 60; ++count) {
    if (!(x.vapor > thinnest<Real>() && x.vapor < limit.vapor && x.liquid > limit.liquid)) return std::nullopt;
    const Probe<Real> vapor = probe(isotherm, x.vapor);
    const Probe<Real> liquid = probe(isotherm, x.liquid);
    if (!vapor.is_stable() || !liquid.is_stable()) return std::nullopt;
    const Imbalance<Real> gap = imbalance(isotherm, vapor, liquid, is_rough, known);
    const Real width = 1 - x.vapor / x.liquid;
    const Real log_step = gap.gibbs / (vapor.slope * width);
    const Real liquid_step = (vapor.slope * x.vapor * log_step - gap.pressure) / liquid.slope;
    const Real liquid_error = math::max(Real(abs(liquid_step) - 2 * epsilon<Real>()), Real(0));
    x.vapor *= math::exp(log_step);
    x.liquid = math::min(Real(x.liquid + liquid_step), Real(1 - (1 - x.liquid) / 8));

    // The error left after a step is about its square times the relative curvature.
    const Real error = log_step * log_step * (1 + abs(Real(vapor.x * vapor.curvature / vapor.slope))) +
                       liquid_error * liquid_error * (1 + abs(Real(liquid.curvature / liquid.slope))) / liquid.x;
    // On an unusually flat critical isotherm, rounding of the slope moves the phases by more than that.
    const Real blur = 50 * epsilon<Real>() / math::min(vapor.slope, liquid.slope);
    const bool is_blurred = width < 0.1 && blur < 0.1 && abs(log_step) + abs(liquid_step) < blur * width;
    if (is_rough && vapor.x > close_phases * liquid.x) {
      is_rough = !(error < 1e-9 || is_blurred);
    } else if ((error * width < epsilon<Real>() / 4 || is_blurred) && x.vapor < limit.vapor &&
               x.liquid > limit.liquid) {
      if (x.liquid > densest) return std::nullopt;
      const Real P = vapor.P + vapor.slope * (x.vapor - vapor.x);
      const Real& unit = isotherm.density_unit();
      return Coexistence<Real>{
          {isotherm.temperature(), P * isotherm.pressure_unit(), x.liquid * unit, x.vapor * unit}, vapor, liquid};
    }
  }
  return std::nullopt;
}

/// The quick way, for an isotherm whose loop the grid shows plainly.
template <class Iso, class Real = typename Iso::Number>
std::optional<Saturation<Real>> coexistence_from_grid(const Iso& isotherm) {
  const Grid<Real> grid = grid_of(isotherm);
  const auto vapor_end = static_cast<std::size_t>(grid.vapor_end);
  const auto liquid_start = static_cast<std::size_t>(grid.liquid_start);
  if (vapor_end == grid_cells || liquid_start == grid_cells) return std::nullopt;
  const bool vapor_ends = !(grid.slope[vapor_end + 1] > 0);
  const bool liquid_ends = !(grid.slope[liquid_start - 1] > 0);
  if (!vapor_ends && !liquid_ends) return std::nullopt;

  std::size_t start = liquid_start;
  while (start < grid_cells && grid.P[start] < grid.P[vapor_end]) ++start;
  PhasePair<Real> x{Real(0), Real(grid_nodes[start])};
  if (vapor_end == 0) {
    x.vapor = ideal_vapor(isotherm, probe(isotherm, x.liquid));
  } else {
    x.vapor = 0.5 * (grid_nodes[vapor_end - 1] + grid_nodes[vapor_end]);
  }
  const auto found =
      refine_coexistence(isotherm, x, {Real(grid_nodes[vapor_end + 1]), Real(grid_nodes[liquid_start - 1])});
  if (!found) return std::nullopt;

  // Past its last node, a phase must be on the stretch that flattens towards the spinodal, not on an inner branch.
  const auto& [state, vapor, liquid] = *found;
  const bool is_vapor =
      vapor.x <= grid_nodes[vapor_end] ||
      (vapor_ends && vapor.curvature <= 0 && vapor.slope <= grid.slope[vapor_end] && vapor.P >= grid.P[vapor_end]);
  const bool is_liquid = liquid.x >= grid_nodes[liquid_start] ||
                         (liquid_ends && liquid.curvature > 0 && liquid.slope < grid.slope[liquid_start]);
  if (!is_vapor || !is_liquid) return std::nullopt;
  return state;
}

[[noreturn, gnu::cold, gnu::noinline]] inline void fail_to_coexist(double T, const char* cause,
                                                                   ErrorCode code = ErrorCode::no_such_state) {
  fail(code, {"no saturation state at T = ", T, " K: ", cause});
}

/// The sure way: brackets the pressure between those of the spinodals, with each phase held to its own branch.
template <class Iso, class Real = typename Iso::Number>
Saturation<Real> coexistence_from_branches(const Iso& isotherm, const Branch<Real>& vapor, Branch<Real> liquid) {
  const auto T = static_cast<double>(isotherm.temperature());
  const PhasePair<Real> limit{vapor.high.x, liquid.low.x};
  if (limit.vapor > 0.6 * limit.liquid) {
    // A narrow loop is nearly a cubic, whose phases lie sqrt(3) times as far apart as its spinodals.
    const Real margin = 0.366 * (limit.liquid - limit.vapor);
    const auto found = refine_coexistence(isotherm, {limit.vapor - margin, limit.liquid + margin}, limit);
    if (found && (liquid.is_open || found->liquid.x < liquid.high.x)) return found->state;
  }

  const Real lowest = math::max(liquid.low.P, Real(2 * thinnest<Real>()));
  if (liquid.is_open) liquid.high = follow_branch(isotherm, liquid.high, Real(densest), vapor.high.P);
  const Real highest = math::min(vapor.high.P, liquid.high.P);
  constexpr const char* too_small = "the vapour pressure is too small for the number type to hold";
  constexpr const char* too_dense = "the liquid is closer to max_density than a double resolves";
  constexpr const char* apart = "the vapour and the densest liquid have no common tangent";
  const char* at_top = liquid.is_open && highest < vapor.high.P ? too_dense : apart;
  if (!(lowest < highest)) fail_to_coexist(T, vapor.high.P > 2 * thinnest<Real>() ? at_top : too_small);

  // The two branches have at most one common tangent, so Newton's method may try first if it ends on both.
  if (const std::optional<Real> start = root_on(isotherm, liquid, highest)) {
    const Real thin = math::min(ideal_vapor(isotherm, probe(isotherm, *start)), Real(limit.vapor / 2));
    const auto found = refine_coexistence(isotherm, {thin, *start}, limit);
    if (found && found->liquid.x < liquid.high.x) return found->state;
  }

  PhasePair<Real> x{};
  const auto excess_gibbs = [&](const Real& log_P) {
    const Real P = math::clamp(math::exp(log_P), lowest, highest);
    const std::optional<Real> x_vapor = root_on(isotherm, vapor, P);
    const std::optional<Real> x_liquid = root_on(isotherm, liquid, P);
    if (!x_vapor || !x_liquid) fail_to_coexist(T, too_dense);
    x = {*x_vapor, *x_liquid};
    return imbalance(isotherm, probe(isotherm, x.vapor), probe(isotherm, x.liquid)).gibbs;
  };
  Bracket<Real> bracket{math::log(lowest), math::log(highest), Real(0), Real(0)};
  bracket.f_a = excess_gibbs(bracket.a);
  bracket.f_b = excess_gibbs(bracket.b);
  if (bracket.f_a < 0) fail_to_coexist(T, lowest > liquid.low.P ? too_small : apart);
  if (bracket.f_b > 0) fail_to_coexist(T, at_top);
  excess_gibbs(find_root<Real>(excess_gibbs, bracket, "the vapour pressure", Real(1e-9)));
  const auto found = refine_coexistence(isotherm, x, limit);
  if (!found && x.liquid > 1.0 - 1e-14) fail_to_coexist(T, too_dense);
  if (!found) fail_to_coexist(T, "the Maxwell construction did not converge", ErrorCode::no_convergence);
  return found->state;
}

}  // namespace binodal::detail
