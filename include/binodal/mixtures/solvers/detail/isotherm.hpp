// The isotherm of one composition, and Halley's method for a density on it.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/mixtures/detail/evaluator.hpp"
#include "binodal/solvers/detail/isotherm/isotherm_point.hpp"

namespace binodal::detail::mix {

/// With the packing as its `x`, and p / (`max_density` R T) as its `P`.
using PressurePoint = IsothermPoint<double>;

/// It has the members that the grid and the march of pure fluids ask for. It is valid until the evaluator is set to
/// another state.
class MixtureIsotherm {
 public:
  using Number = double;
  static constexpr Definition definition = Definition::helmholtz;
  static constexpr bool always_vouches = false;

  MixtureIsotherm(Evaluator& evaluator, double T, const Vector& x)
      : model_(&evaluator), T_(T), limit_(evaluator.set(T, x)) {}

  [[nodiscard]] Evaluator& model() const { return *model_; }
  [[nodiscard]] const MixtureIsotherm& formula() const { return *this; }
  [[nodiscard]] double temperature() const { return T_; }
  [[nodiscard]] double density_unit() const { return limit_; }
  [[nodiscard]] double pressure_unit() const { return limit_ * model_->R * T_; }
  [[nodiscard]] bool has_states() const { return limit_ > 0.0 && limit_ < infinity; }
  [[nodiscard]] static bool is_helmholtz() { return true; }
  [[nodiscard]] bool vouches_for_liquid() const { return model_->traits.is_densest_branch_liquid; }

  void sample(double unit, GridValues<double>& P, GridValues<double>& slope) const { model_->sample(unit, P, slope); }

 private:
  Evaluator* model_;
  double T_, limit_;
};

inline PressurePoint point_at(const MixtureIsotherm& isotherm, double x) {
  if (x == 0.0) return {0.0, 0.0, 1.0, 0.0, 0.0};
  const Series a = isotherm.model().along_density(x * isotherm.density_unit());
  return {x, x * (1.0 + a[1]), 1.0 + 2.0 * (a[1] + a[2]), 2.0 * (a[1] + 4.0 * a[2] + 3.0 * a[3]) / x, 0.0};
}

namespace density_search {

inline constexpr int max_steps = 100;
/// The cube of this relative step is below rounding.
inline constexpr double exact_step = 4e-6;
/// This one will do while a phase's composition is still moving, since its Gibbs energy is stationary in the density.
inline constexpr double rough_step = 0.02;
/// The last step may be this share of the gradient in the composition.
inline constexpr double step_per_gradient = 0.1;
/// Z is known to this, so on a flat isotherm a pressure that is met so closely ends the search.
inline constexpr double Z_rounding = 2e-15;
/// Halley's correction is left out below this, where it would step towards a spinodal and past the root.
inline constexpr double least_bend = -0.2;
/// Without a bracket, a step changes the packing by at most this, and the search takes at most so many.
inline constexpr double longest_step = 0.12;
inline constexpr int max_free_steps = 8;
/// A step longer than this could cross a loop. It has if its secant is outside these shares of the slopes at its ends.
inline constexpr double short_step = 0.01;
inline constexpr double least_secant = 0.3;
inline constexpr double greatest_secant = 1.5;

}  // namespace density_search

/// The last step for a phase whose gradient in the composition has this `square`.
inline double last_step_at(double square) {
  using namespace density_search;
  return std::clamp(step_per_gradient * std::sqrt(square), exact_step, rough_step);
}

struct HalleyStep {
  double step;
  bool is_last;
};

inline HalleyStep halley_step(const PressurePoint& at, double P, double last_step) {
  const double gap = P - at.P;
  const double newton = gap / at.slope;
  const double bend = 0.5 * newton * at.curvature / at.slope;
  const double step = bend > density_search::least_bend ? newton / (1.0 + std::min(bend, 1.0)) : newton;
  if (std::abs(newton) / (at.x * (1.0 - at.x)) + std::abs(bend) < last_step) return {step, true};
  if (std::abs(gap) < density_search::Z_rounding * at.x) return {0.0, true};
  return {step, false};
}

/// The packing at `P` between `low` and `high`, whose pressures lie on either side of it.
inline std::optional<double> root_between(const MixtureIsotherm& isotherm, double P, double low, double high,
                                          double start, double last_step) {
  double x = start > low && start < high ? start : 0.5 * (low + high);
  for (int count = 0; count < density_search::max_steps; ++count) {
    const PressurePoint at = point_at(isotherm, x);
    if (!math::is_finite(at.P + at.slope)) return std::nullopt;
    const auto [step, is_last] = halley_step(at, P, last_step);
    if (is_last && at.slope > 0.0) return x + step;
    if (at.P < P) {
      low = x;
    } else {
      high = x;
    }
    if (high - low <= 2.0 * epsilon<double>() * high) return x;
    x = x + step > low && x + step < high ? x + step : 0.5 * (low + high);
  }
  return std::nullopt;
}

/// The packing at `P` on the branch of the packing `start`, if a few steps reach it. That branch need not be a phase.
inline std::optional<double> root_from(const MixtureIsotherm& isotherm, double P, double start, double last_step) {
  using namespace density_search;
  PressurePoint at = point_at(isotherm, start);
  for (int count = 0; count < max_free_steps && at.is_stable(); ++count) {
    const auto [step, is_last] = halley_step(at, P, last_step);
    if (is_last) return at.x + step;
    const double down = std::min(at.x * (1.0 - short_step), longest_step);
    const double up = std::min(0.5 * (1.0 - at.x), longest_step);
    const PressurePoint next = point_at(isotherm, at.x + std::clamp(step, -down, up));
    if (std::abs(next.x - at.x) > short_step) {
      const double secant = (next.P - at.P) / (next.x - at.x);
      const auto [least, most] = std::minmax({at.slope, next.slope});
      if (!(secant > least_secant * least && secant < greatest_secant * most)) break;
    }
    at = next;
  }
  return std::nullopt;
}

}  // namespace binodal::detail::mix
