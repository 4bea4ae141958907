// The density of one composition at a given pressure, on the vapour's or on the liquid's branch.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/mixtures/detail/evaluator.hpp"

namespace binodal::detail::mix {

/// P with its first two Taylor coefficients in the h of rho (1 + h).
struct PressurePoint {
  double rho, P, slope, curve;
};

inline PressurePoint pressure_at(Evaluator& model, double rho) {
  const Series a = model.along_density(rho);
  return {rho, rho * (1.0 + a[1]), rho * (1.0 + 2.0 * (a[1] + a[2])), rho * (a[1] + 4.0 * a[2] + 3.0 * a[3])};
}

/// Densities are in shares of the model's limit.
namespace density_search {

inline constexpr int max_steps = 100;
inline constexpr double liquid_start = 0.65;
inline constexpr double thinnest_liquid = 0.04;
inline constexpr double densest_vapor_start = 0.03;
inline constexpr double longest_step = 0.12;
/// A step longer than this could cross a loop, which shows in its secant.
inline constexpr double short_step = 0.01;
/// The cube of this relative step is below rounding.
inline constexpr double exact_step = 4e-6;
/// One that will do for a phase that is still far from where it is going. Its Gibbs energy is stationary in the
/// density.
inline constexpr double rough_step = 0.02;

}  // namespace density_search

/// A last step whose cube is far below the `square` of the gradient that a phase's composition is still moving by.
inline double last_step_at(double square) {
  return std::clamp(0.1 * std::sqrt(square), density_search::exact_step, density_search::rough_step);
}

/// Halley's method along the rising branch that `at` is on, if that reaches `P` above the density `floor`.
inline std::optional<double> follow_branch(Evaluator& model, double limit, double P, PressurePoint at, double floor,
                                           double last_step) {
  using namespace density_search;
  double low = 0.0;
  double high = limit;
  double share = 1.0;
  for (int count = 0; count < max_steps && at.slope > 0.0 && at.rho > floor; ++count) {
    (at.P < P ? low : high) = at.rho;
    const double per_slope = 1.0 / at.slope;
    const double gap = P - at.P;
    const double newton = gap * per_slope;
    const double bend = newton * at.curve * per_slope;
    // Towards a spinodal, Newton's step cannot pass the root.
    double step = at.rho * (bend > -0.2 ? newton / (1.0 + std::min(bend, 1.0)) : newton);
    if (std::abs(newton) * limit + std::abs(bend) * (limit - at.rho) < last_step * (limit - at.rho))
      return at.rho + step;
    if (std::abs(gap) < 2e-15 * at.rho && std::abs(newton) < 1e-4) return at.rho;
    step = share * std::clamp(step, -std::min(0.9 * at.rho, longest_step * limit),
                              std::min(0.5 * (limit - at.rho), longest_step * limit));
    const PressurePoint next =
        pressure_at(model, at.rho + step > low && at.rho + step < high ? at.rho + step : 0.5 * (low + high));
    bool is_same_branch = next.slope > 0.0;
    if (is_same_branch && std::abs(step) > short_step * limit) {
      const double secant = (next.P - at.P) / (next.rho - at.rho);
      const auto [least, most] = std::minmax({at.slope / at.rho, next.slope / next.rho});
      is_same_branch = secant > 0.3 * least && secant < 1.5 * most;
    }
    share = is_same_branch ? 1.0 : 0.5 * share;
    if (is_same_branch) at = next;
    if (!is_same_branch && ((bend < 0.0 && !(next.slope > 0.0)) || share < 1e-3)) break;
  }
  return std::nullopt;
}

inline std::optional<double> vapor_root(Evaluator& model, double limit, double P, double last_step) {
  PressurePoint at = pressure_at(model, std::min(P, density_search::densest_vapor_start * limit));
  // Strong association can end the vapour far below the ideal gas's density.
  for (int count = 0; count < 20 && !(at.slope > 0.0 && at.P > 0.0); ++count) at = pressure_at(model, 0.05 * at.rho);
  return follow_branch(model, limit, P, at, 0.0, last_step);
}

inline std::optional<double> liquid_root(Evaluator& model, double limit, double P, double last_step) {
  PressurePoint at = pressure_at(model, density_search::liquid_start * limit);
  for (int count = 0; count < 30 && !(at.slope > 0.0) && math::is_finite(at.slope); ++count)
    at = pressure_at(model, at.rho + 0.4 * (limit - at.rho));
  return follow_branch(model, limit, P, at, density_search::thinnest_liquid * limit, last_step);
}

/// For an isotherm too flat for either of those. Fitted equations have further loops between the phases, whose roots
/// are none, so the pressure must not fall much on the way to this root from one of the two ends.
inline std::optional<double> bisected_root(Evaluator& model, double limit, double P) {
  constexpr int samples = 40;
  double low = 0.0;
  double high = 0.0;
  double highest = 0.0;
  bool has_fallen = false;
  for (int k = 1; k <= 2 * samples && (high == 0.0 || (has_fallen && k < samples)); ++k) {
    const double rho = limit * (k < samples ? k / (samples + 1.0) : 1.0 - std::pow(0.5, k + 6 - samples));
    const PressurePoint at = pressure_at(model, rho);
    if (high > 0.0 && at.P < P) return std::nullopt;
    if (high > 0.0) continue;
    highest = std::max(highest, at.P);
    has_fallen = has_fallen || at.P < 0.9 * highest;
    (at.P > P ? high : low) = rho;
  }
  if (high == 0.0) return std::nullopt;
  for (int count = 0; count < 200 && high - low > 4e-16 * high; ++count)
    (pressure_at(model, 0.5 * (low + high)).P > P ? high : low) = 0.5 * (low + high);
  return math::is_finite(pressure_at(model, low).P) && low > 0.0 ? std::optional(high) : std::nullopt;
}

}  // namespace binodal::detail::mix
