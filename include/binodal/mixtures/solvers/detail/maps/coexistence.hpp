// Any number of phases in equilibrium, with further conditions such as criticality or azeotropy. Every line and every
// end point of a phase map is such a set of equations. The unknowns are ln T, and then for each phase the logarithms of
// its concentrations.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/criticality.hpp"
#include "binodal/mixtures/solvers/detail/sizes.hpp"
#include "binodal/mixtures/solvers/detail/tie.hpp"

namespace binodal::detail::mix {

namespace coexistence_newton {

inline constexpr int max_steps = 30;
/// The step that ends the search; that of a logarithm counts for less by 1 + the next share of its size.
inline constexpr double last_step = 1e-10;
inline constexpr double last_step_per_size = 0.1;
/// A step below the first is also the last if it is below the second share of the one before.
inline constexpr double quick_step = 1e-7;
inline constexpr double quick_shrinking = 3e-3;
/// Beside a critical point the steps end in rounding. They have if the residuals are below the first value, and the
/// step is below the next share of the gap between the phases, and shrinks by less than the last.
inline constexpr double residual_rounding = 1e-11;
inline constexpr double noise_per_gap = 1e-3;
inline constexpr double least_shrinking = 0.3;
inline constexpr double greatest_noise = 1e-5;
/// Phases that are closer than this are the trivial solution.
inline constexpr double least_gap = 1e-4;
/// The longest step in ln T, and in the logarithm of a concentration. That grows by this share of a trace's depth.
inline constexpr double longest_T_step = 0.1;
inline constexpr double longest_step = 1.0;
inline constexpr double step_per_depth = 0.5;
/// Below this logarithm of its fraction, a trace may fall by any amount.
inline constexpr double ln_trace = -23.0;
/// Below this packing all the components of a phase count as traces.
inline constexpr double gas_packing = 0.05;

}  // namespace coexistence_newton

/// The logarithm of a fraction that changes no digit of a result, even if its molecules bond in the cold.
inline constexpr double ln_absent = -230.0;

/// What holds besides equal pressures and fugacities.
struct Conditions {
  std::size_t phases = 1;
  bool is_critical = false;  ///< Whether the first phase is
  /// Whether the first two phases of a binary have the same composition, or the first is a critical azeotrope.
  bool is_azeotropic = false;
  /// The component of a binary that is pure. The other's concentrations are then those of infinite dilution.
  std::optional<std::size_t> pure = {};
  std::optional<double> T = {};  ///< K
  std::optional<double> p = {};  ///< Pa

  [[nodiscard]] Conditions with_further_phase() const {
    Conditions more = *this;
    ++more.phases;
    return more;
  }

  /// Those of the state in which the first two phases have become one.
  [[nodiscard]] Conditions merged() const {
    Conditions fewer = *this;
    --fewer.phases;
    fewer.is_critical = true;
    return fewer;
  }
};

struct Coexistence {
  Unknowns X;
  Unknowns tangent = {};  ///< Along the curve, if the conditions leave one
  double T = 0.0, p = 0.0;
  double p_slope = 0.0;            ///< Of p in Pa, along the tangent
  std::vector<Point> phases = {};  ///< Without their fugacities
  bool is_stable = true;

  /// The place among the unknowns of the component `i` in the phase `k`.
  [[nodiscard]] Index place(std::size_t k, std::size_t i) const {
    return static_cast<Index>(1 + k * phases[0].x.size() + i);
  }

  void scale_tangent(double factor) {
    tangent *= factor;
    p_slope *= factor;
  }
};

/// ln(x1 / x2).
inline double ln_ratio_of(const Point& phase) { return phase.ln_x[0] - phase.ln_x[1]; }

inline double ln_concentration(const Point& phase, std::size_t i) { return std::log(phase.rho) + phase.ln_x[i]; }

inline Unknowns unknowns_of(double T, const std::vector<Point>& phases) {
  Unknowns X(static_cast<Index>(1 + phases.size() * phases[0].x.size()));
  Index place = 0;
  X(place++) = std::log(T);
  for (const Point& phase : phases) {
    for (std::size_t i = 0; i < phase.x.size(); ++i) X(place++) = ln_concentration(phase, i);
  }
  return X;
}

class CoexistenceSolver {
 public:
  /// The sizes of the molecules are taken at `T` in K.
  CoexistenceSolver(Evaluator& evaluator, double T)
      : model(&evaluator), sizes(sizes_of(evaluator, T)), n_(evaluator.size()), x_(n_), criticality_(evaluator, x_) {}

  CoexistenceSolver(const CoexistenceSolver&) = delete;
  CoexistenceSolver& operator=(const CoexistenceSolver&) = delete;
  ~CoexistenceSolver() = default;

  /// Newton's method from `X`, for conditions that leave a single state.
  std::optional<Coexistence> solve(const Conditions& conditions, Unknowns X) {
    return solve_across(conditions, std::move(X), {});
  }

  /// The same for conditions that leave a curve, on the plane through `X` with this `normal`. The tangent points to the
  /// side of the normal.
  std::optional<Coexistence> solve_across(const Conditions& conditions, Unknowns X, const Unknowns& normal,
                                          int steps = coexistence_newton::max_steps) {
    return unless_refused([&] { return iterate(conditions, {std::move(X)}, normal, steps); }).value_or(std::nullopt);
  }

  /// The component's share of the molecules, or among unlike ones of their volume.
  [[nodiscard]] double share_of(const Point& phase, std::size_t i) const {
    return phase.x[i] * sizes[i] / sizes.mean(phase.x);
  }

  /// How far the logarithm of a concentration is below that of a main component of a dense phase.
  [[nodiscard]] double depth_of(const Point& phase, std::size_t i) const {
    const double dilution = std::min(1.0, phase.packing / coexistence_newton::gas_packing);
    return std::abs(phase.ln_x[i] + std::log(dilution * sizes[i] / sizes.mean(phase.x)));
  }

  /// How unlike two phases are: the root mean square of the logarithms of their ratios of concentrations.
  [[nodiscard]] double gap(const Point& a, const Point& b) const {
    const double ln_density_ratio = std::log(a.rho / b.rho);
    double sum = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      const double ln_ratio = ln_density_ratio + a.ln_x[i] - b.ln_x[i];
      sum += 0.5 * (share_of(a, i) + share_of(b, i)) * ln_ratio * ln_ratio;
    }
    return std::sqrt(sum);
  }

  /// How the logarithms of the concentrations differ between the two phases into which a critical `phase` splits at `T`
  /// in K, for a gap of 1.
  Vector critical_split(double T, const Point& phase) {
    x_ = phase.x;
    criticality_.set(T, phase.rho);
    criticality_.eigenvalue();
    criticality_.cubic_form();
    Vector changes = criticality_.changes();
    double sum = 0.0;
    for (std::size_t i = 0; i < n_; ++i) sum += share_of(phase, i) * changes[i] * changes[i];
    for (double& change : changes) change /= std::sqrt(sum);
    return changes;
  }

  Evaluator* model;
  Sizes sizes;

 private:
  using Residuals = std::array<double, 3>;

  std::optional<Coexistence> iterate(const Conditions& conditions, Coexistence state, const Unknowns& normal,
                                     int steps) {
    using namespace coexistence_newton;
    const Unknowns start = state.X;
    const Index size = start.size();
    double last = infinity;
    for (int count = 0; count < steps; ++count) {
      if (!linearize(conditions, state)) {
        // The last step has left the model, so half of it is taken back.
        if (count == 0) break;
        step_ *= 0.5;
        state.X += step_;
        continue;
      }
      if (normal.size() > 0) {
        jacobian_.row(size - 1) = normal;
        sides_(size - 1, 0) = normal.dot(state.X - start);
        sides_(size - 1, 1) = 1.0;
      }
      const double residual = largest_of(sides_.col(0));
      const auto rows = static_cast<std::size_t>(size);
      solve_linear({jacobian_.data(), rows * rows}, rows, {sides_.data(), 2 * rows});
      step_ = sides_.col(0);
      const double length = largest_of(step_.array() / (1.0 + last_step_per_size * state.X.array().abs()));
      const double gap = least_gap_of(state);
      if (gap < least_gap || !math::is_finite(length)) break;
      const bool is_noise = residual < residual_rounding && length < std::min(noise_per_gap * gap, greatest_noise) &&
                            length > least_shrinking * last;
      const bool is_quick = count > 0 && length < std::min(quick_step, quick_shrinking * last);
      if (is_noise) step_.setZero();
      step_ *= allowed_share(state);
      state.X -= step_;
      if (is_noise || is_quick || length < last_step) return finished(conditions, std::move(state));
      last = length;
    }
    return std::nullopt;
  }

  Coexistence finished(const Conditions& conditions, Coexistence state) {
    place_phases(conditions, state);
    state.p = conditions.p.value_or(state.p - p_gradient_.dot(step_));
    state.tangent = sides_.col(1);
    state.p_slope = p_gradient_.dot(state.tangent);
    return state;
  }

  [[nodiscard]] double least_gap_of(const Coexistence& state) const {
    double least = infinity;
    for (std::size_t a = 0; a < state.phases.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) least = std::min(least, gap(state.phases[a], state.phases[b]));
    }
    return least;
  }

  /// Of `step_`, which may not take a phase more than half way to its limit.
  [[nodiscard]] double allowed_share(const Coexistence& state) const {
    using namespace coexistence_newton;
    double excess = std::max(1.0, std::abs(step_(0)) / longest_T_step);
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      const Point& phase = state.phases[k];
      double compression = 0.0;
      for (std::size_t i = 0; i < n_; ++i) {
        const double rise = -step_(state.place(k, i));
        compression += phase.x[i] * sizes.ratio_to(phase.x, i) * rise;
        if (std::abs(rise) <= longest_step || (rise < 0.0 && phase.ln_x[i] < ln_trace)) continue;
        excess = std::max(excess, std::abs(rise) / (longest_step + step_per_depth * depth_of(phase, i)));
      }
      excess = std::max(excess, -2.0 * compression / std::log(phase.packing));
    }
    return 1.0 / excess;
  }

  /// Sets the composition and the density of `phase` from the logarithms of its concentrations.
  void place_phase(const Conditions& conditions, const double* ln_c, Point& phase) const {
    phase.ln_x.assign({ln_c, n_});
    if (!conditions.pure) {
      phase.rho = std::exp(phase.scale_logarithms());
      return;
    }
    for (double& value : phase.ln_x) value -= ln_c[*conditions.pure];
    phase.x = pure_fractions(n_, *conditions.pure);
    phase.rho = std::exp(ln_c[*conditions.pure]);
  }

  void place_phases(const Conditions& conditions, Coexistence& state) const {
    state.T = conditions.T.value_or(std::exp(state.X(0)));
    state.phases.resize(conditions.phases);
    for (std::size_t k = 0; k < conditions.phases; ++k)
      place_phase(conditions, &state.X(static_cast<Index>(1 + k * n_)), state.phases[k]);
  }

  /// Fills the Jacobian and the residuals, but for the row of a plane.
  bool linearize(const Conditions& conditions, Coexistence& state) {
    place_phases(conditions, state);
    expansions_.resize(conditions.phases);
    for (std::size_t k = 0; k < conditions.phases; ++k) {
      Point& phase = state.phases[k];
      Expansion& expansion = expansions_[k];
      expansion.T = state.T;
      expansion.rho = phase.rho;
      if (!math::is_finite(state.T + phase.rho) || !expansion.evaluate(*model, phase.x)) return false;
      phase.packing = expansion.packing;
    }
    jacobian_.setZero(state.X.size(), state.X.size());
    sides_.setZero(state.X.size(), 2);
    row_ = 0;
    for (std::size_t k = 1; k < conditions.phases; ++k) add_equilibrium(state, k);
    if (conditions.is_critical) add_criticality(conditions, state);
    if (conditions.is_azeotropic && !conditions.is_critical) {
      add_ln_ratio(state, 0, 1.0);
      add_ln_ratio(state, 1, -1.0);
      ++row_;
    }
    if (conditions.pure) {
      add_ln_ratio(state, 0, *conditions.pure == 1 ? 1.0 : -1.0);
      sides_(row_++, 0) -= ln_absent;
    }
    if (conditions.T) {
      jacobian_(row_, 0) = 1.0;
      sides_(row_++, 0) = state.X(0) - std::log(*conditions.T);
    }
    take_pressure(conditions, state);
    return true;
  }

  void add_ln_ratio(const Coexistence& state, std::size_t k, double sign) {
    jacobian_(row_, state.place(k, 0)) = sign;
    jacobian_(row_, state.place(k, 1)) = -sign;
    sides_(row_, 0) += sign * ln_ratio_of(state.phases[k]);
  }

  /// Between the phase `other` and the first. The difference of the pressures is over the greater density.
  void add_equilibrium(const Coexistence& state, std::size_t other) {
    const Index pressure_row = row_ + static_cast<Index>(n_);
    const double density_scale = std::max(expansions_[0].rho, expansions_[other].rho);
    for (const std::size_t k : {std::size_t{0}, other}) {
      const double sign = k == 0 ? -1.0 : 1.0;
      const Expansion& e = expansions_[k];
      const Vector& x = state.phases[k].x;
      const double weight = sign * e.rho / density_scale;
      for (std::size_t i = 0; i < n_; ++i) {
        const Index row = row_ + static_cast<Index>(i);
        for (std::size_t j = 0; j < n_; ++j) jacobian_(row, state.place(k, j)) = sign * e.d.h[i * n_ + j] * x[j];
        jacobian_(row, state.place(k, i)) += sign;
        jacobian_(row, 0) += sign * e.d.mu_T[i];
        sides_(row, 0) += sign * (state.X(state.place(k, i)) + e.d.mu[i]);
        jacobian_(pressure_row, state.place(k, i)) = weight * e.dP_dc[i] * x[i];
      }
      jacobian_(pressure_row, 0) += weight * (e.by_T - e.Z);
      sides_(pressure_row, 0) += weight * e.Z;
    }
    row_ = pressure_row + 1;
  }

  /// Of the first phase at `X`: its least eigenvalue, its cubic form, and the slope of its pressure in x1.
  Residuals critical_residuals(const Conditions& conditions, const Unknowns& X) {
    place_phase(conditions, &X(1), moved_phase_);
    x_ = moved_phase_.x;
    if (!criticality_.set(std::exp(X(0)), moved_phase_.rho)) return {not_a_number, not_a_number, not_a_number};
    const double eigenvalue = criticality_.eigenvalue();
    const Vector& dP_dc = criticality_.expansion().dP_dc;
    return {eigenvalue, criticality_.cubic_form(), dP_dc[0] - dP_dc[n_ - 1]};
  }

  /// These rows would need fourth derivatives, so they are differences. That slows the last step, and moves no root.
  void add_criticality(const Conditions& conditions, const Coexistence& state) {
    const std::size_t rows = conditions.is_azeotropic ? 3 : 2;
    const Residuals here = critical_residuals(conditions, state.X);
    for (std::size_t r = 0; r < rows; ++r) sides_(row_ + static_cast<Index>(r), 0) = here.at(r);
    moved_ = state.X;
    for (Index column = 0; column <= static_cast<Index>(n_); ++column) {
      moved_(column) += critical_newton::difference;
      const Residuals there = critical_residuals(conditions, moved_);
      moved_(column) = state.X(column);
      for (std::size_t r = 0; r < rows; ++r)
        jacobian_(row_ + static_cast<Index>(r), column) = (there.at(r) - here.at(r)) / critical_newton::difference;
    }
    row_ += static_cast<Index>(rows);
  }

  /// The pressure is that of the softest phase, since a liquid's has far fewer digits than its density.
  void take_pressure(const Conditions& conditions, Coexistence& state) {
    const auto noise_of = [](const Expansion& phase) { return phase.rho * std::max(1.0, std::abs(phase.by_rho)); };
    const auto softest = std::min_element(expansions_.begin(), expansions_.end(),
                                          [&](const auto& a, const auto& b) { return noise_of(a) < noise_of(b); });
    const auto k = static_cast<std::size_t>(softest - expansions_.begin());
    const double ideal_p = softest->rho * model->R * state.T;
    state.p = ideal_p * softest->Z;
    p_gradient_.setZero(state.X.size());
    p_gradient_(0) = ideal_p * softest->by_T;
    for (std::size_t i = 0; i < n_; ++i)
      p_gradient_(state.place(k, i)) = ideal_p * softest->dP_dc[i] * state.phases[k].x[i];
    if (!conditions.p) return;
    jacobian_.row(row_) = p_gradient_ / ideal_p;
    sides_(row_++, 0) = (state.p - *conditions.p) / ideal_p;
  }

  std::size_t n_;
  Vector x_;  ///< The composition that `criticality_` borrows
  Criticality criticality_;
  Point moved_phase_;
  std::vector<Expansion> expansions_;
  Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> jacobian_;
  Eigen::MatrixXd sides_;
  Unknowns p_gradient_, step_, moved_;
  Index row_ = 0;  ///< The next one to fill
};

}  // namespace binodal::detail::mix
