// The Maxwell construction on one isotherm: equal pressure and equal Gibbs energy in liquid and vapour.
#pragma once

#include <optional>

#include "binodal/core/states.hpp"
#include "binodal/solvers/detail/isotherm/branches.hpp"
#include "binodal/solvers/detail/isotherm/grid.hpp"
#include "binodal/solvers/detail/isotherm/phase_difference.hpp"

namespace binodal::detail {
namespace maxwell {

/// Newton's method takes about five steps, but far more from the bracket of a very cold isotherm.
inline constexpr int max_steps = 60;
/// The tolerance of the quadrature for a first vapour density.
inline constexpr double starting_quadrature = 1e-3;
/// In one step a liquid may close in on max_density by at most this factor.
inline constexpr int approach_to_limit = 8;
/// Close phases are subtracted until the error falls to this, and then integrated.
inline constexpr double rough_error = 1e-9;
/// The roundings that the slope of an isotherm may be off by. They move phases which are closer than `blurred_width`,
/// as a share of the liquid's density, by more than the usual tolerance.
inline constexpr int slope_roundings = 50;
inline constexpr double blurred_width = 0.1;
/// A loop whose spinodals have a ratio of densities above this is nearly a cubic,
inline constexpr double cubic_loop = 0.6;
/// whose phases lie sqrt(3) times as far apart as those: this share of their distance beyond each.
inline constexpr double cubic_margin = 0.366;
/// The bracket in ln p from which Newton's method finishes.
inline constexpr double bracket_width = 1e-9;
/// A liquid above this reduced density has too few digits left for its distance from the limit.
inline constexpr double unresolved_liquid = 1.0 - 1e-14;

}  // namespace maxwell

/// Reduced densities of the two phases: a start for the iteration, or the limits that it must keep to.
template <class Real>
struct PhasePair {
  Real vapor, liquid;
};

/// The converged phases, and the last points evaluated, which are within a small step of them.
template <class Real>
struct Coexistence {
  Saturation<Real> state;
  IsothermPoint<Real> vapor, liquid;
};

/// Below this a reduced density has no room left for its digits.
template <class Real>
Real thinnest() {
  return std::numeric_limits<Real>::min() * 4;
}

/// The vapour that would coexist with `liquid` if it were ideal and exerted no pressure on it.
template <class Iso, class Real = typename Iso::Number>
Real ideal_vapor(const Iso& isotherm, const Real& liquid) {
  const Real a = isotherm.is_helmholtz()
                     ? isotherm.own_value(liquid)
                     : helmholtz_change(isotherm, Real(0), liquid, Real(maxwell::starting_quadrature));
  return liquid * math::exp(Real(a - 1));
}

/// Newton's method in ln(vapour density) and liquid density. Gives up as soon as a phase leaves its branch.
template <class Iso, class Real = typename Iso::Number>
std::optional<Coexistence<Real>> refine_coexistence(const Iso& isotherm, PhasePair<Real> x,
                                                    const PhasePair<Real>& limit) {
  using math::abs;
  bool is_rough = true;
  KnownIntegrals<Real> known;
  for (int count = 0; count < maxwell::max_steps; ++count) {
    if (!(x.vapor > thinnest<Real>() && x.vapor < limit.vapor && x.liquid > limit.liquid)) return std::nullopt;
    const IsothermPoint<Real> vapor = point_at(isotherm, x.vapor, true);
    const IsothermPoint<Real> liquid = point_at(isotherm, x.liquid, true);
    if (!vapor.is_stable() || !liquid.is_stable()) return std::nullopt;
    const PhaseDifference<Real> gap = phase_difference(isotherm, vapor, liquid, is_rough, known);
    const Real width = 1 - x.vapor / x.liquid;
    const Real log_step = gap.gibbs / (vapor.slope * width);
    const Real liquid_step = (vapor.slope * x.vapor * log_step - gap.pressure) / liquid.slope;
    const Real liquid_error = math::max(Real(abs(liquid_step) - 2 * epsilon<Real>()), Real(0));
    x.vapor *= math::exp(log_step);
    x.liquid = math::min(Real(x.liquid + liquid_step), Real(1 - (1 - x.liquid) / maxwell::approach_to_limit));

    // The error left after a step is about its square times the relative curvature.
    const Real error = log_step * log_step * (1 + abs(Real(vapor.x * vapor.curvature / vapor.slope))) +
                       liquid_error * liquid_error * (1 + abs(Real(liquid.curvature / liquid.slope))) / liquid.x;
    // On an unusually flat critical isotherm, rounding of the slope moves the phases by more than that.
    const Real blur = maxwell::slope_roundings * epsilon<Real>() / math::min(vapor.slope, liquid.slope);
    const bool is_blurred = width < maxwell::blurred_width && blur < maxwell::blurred_width &&
                            abs(log_step) + abs(liquid_step) < blur * width;
    if (is_rough && vapor.x > close_phases * liquid.x) {
      is_rough = !(error < maxwell::rough_error || is_blurred);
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
  if (!grid.is_plain || vapor_end == grid_cells || liquid_start == grid_cells) return std::nullopt;
  const bool vapor_ends = !(grid.slope[vapor_end + 1] > 0);
  const bool liquid_ends = !(grid.slope[liquid_start - 1] > 0);
  if (!vapor_ends && !liquid_ends) return std::nullopt;

  std::size_t start = liquid_start;
  while (start < grid_cells && grid.P[start] < grid.P[vapor_end]) ++start;
  PhasePair<Real> x{Real(0), Real(grid_nodes[start])};
  if (vapor_end == 0) {
    x.vapor = ideal_vapor(isotherm, x.liquid);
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
  if (limit.vapor > maxwell::cubic_loop * limit.liquid) {
    const Real margin = maxwell::cubic_margin * (limit.liquid - limit.vapor);
    const auto found = refine_coexistence(isotherm, {limit.vapor - margin, limit.liquid + margin}, limit);
    if (found && found->vapor.x > vapor.low.x && (liquid.is_open || found->liquid.x < liquid.high.x))
      return found->state;
  }

  const Real lowest = math::max(math::max(liquid.low.P, vapor.low.P), Real(2 * thinnest<Real>()));
  if (liquid.is_open) liquid.high = follow_to_pressure(isotherm, liquid.high, vapor.high.P);
  const Real highest = math::min(vapor.high.P, liquid.high.P);
  constexpr const char* too_small = "the vapour pressure is too small for the number type to hold";
  constexpr const char* too_dense = "the liquid is closer to the model's density limit than a double resolves";
  constexpr const char* apart =
      "the coexistence curve has ended at a spinodal, so the two phases have no common tangent";
  const char* at_top = liquid.is_open && highest < vapor.high.P ? too_dense : apart;
  if (!(lowest < highest)) fail_to_coexist(T, vapor.high.P > 2 * thinnest<Real>() ? at_top : too_small);

  // The two branches have at most one common tangent, so Newton's method may try first if it ends on both.
  if (const std::optional<Real> start = root_on(isotherm, liquid, highest)) {
    const Real thin = math::min(ideal_vapor(isotherm, *start), Real(limit.vapor / 2));
    const auto found = refine_coexistence(isotherm, {thin, *start}, limit);
    if (found && found->vapor.x > vapor.low.x && found->liquid.x < liquid.high.x) return found->state;
  }

  PhasePair<Real> x{};
  const auto excess_gibbs = [&](const Real& log_P) {
    const Real P = math::clamp(math::exp(log_P), lowest, highest);
    const std::optional<Real> x_vapor = root_on(isotherm, vapor, P);
    const std::optional<Real> x_liquid = root_on(isotherm, liquid, P);
    if (!x_vapor || !x_liquid) fail_to_coexist(T, too_dense);
    x = {*x_vapor, *x_liquid};
    return gibbs_difference(isotherm, x.vapor, x.liquid);
  };
  Bracket<Real> bracket{math::log(lowest), math::log(highest), Real(0), Real(0)};
  bracket.f_a = excess_gibbs(bracket.a);
  bracket.f_b = excess_gibbs(bracket.b);
  if (bracket.f_a < 0) fail_to_coexist(T, lowest == 2 * thinnest<Real>() ? too_small : apart);
  if (bracket.f_b > 0) fail_to_coexist(T, at_top);
  excess_gibbs(find_root<Real>(excess_gibbs, bracket, "the vapour pressure", Real(maxwell::bracket_width)));
  const auto found = refine_coexistence(isotherm, x, limit);
  if (!found && x.liquid > maxwell::unresolved_liquid) fail_to_coexist(T, too_dense);
  if (!found) fail_to_coexist(T, "the Maxwell construction did not converge", ErrorCode::no_convergence);
  return found->state;
}

/// The reduced densities at which two branches have one pressure, of either sign, and one Gibbs energy.
template <class Iso, class Real = typename Iso::Number>
std::optional<PhasePair<Real>> common_tangent(const Iso& isotherm, const Branch<Real>& thinner, Branch<Real> denser) {
  if (denser.is_open) denser.high = follow_to_pressure(isotherm, denser.high, thinner.high.P);
  const Real lowest = math::max(thinner.low.x == 0 ? 2 * thinnest<Real>() : thinner.low.P, denser.low.P);
  const Real highest = math::min(thinner.high.P, denser.high.P);
  if (!(lowest < highest)) return std::nullopt;
  PhasePair<Real> x{};
  const auto excess_gibbs = [&](const Real& P) {
    x = {root_on(isotherm, thinner, P).value_or(thinner.high.x), root_on(isotherm, denser, P).value_or(denser.low.x)};
    return gibbs_difference(isotherm, x.vapor, x.liquid);
  };
  const Bracket<Real> bracket{lowest, highest, excess_gibbs(lowest), excess_gibbs(highest)};
  if (bracket.f_a < 0 || bracket.f_b > 0) return std::nullopt;
  excess_gibbs(
      find_root<Real>(excess_gibbs, bracket, "the pressure of coexistence", epsilon<Real>() * (highest - lowest)));
  return x;
}

}  // namespace binodal::detail
