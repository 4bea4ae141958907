// Two phases in equilibrium, of which one is the bulk. The unknowns are the logarithms of the ratios of concentrations,
// of T and of the bulk's density, and a shift of the bulk's composition. No density is solved for, so azeotropes and
// pure fluids are like any other state, and a critical point is where all the ratios change sign.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "binodal/mixtures/solvers/detail/expansion.hpp"
#include "binodal/mixtures/solvers/detail/point.hpp"
#include "binodal/numerics/detail/linear_algebra.hpp"

namespace binodal::detail::mix {

using Unknowns = Eigen::VectorXd;
using Eigen::Index;

/// The largest size among the first `count` entries, or among all; NaN if any is.
inline double largest_of(const Unknowns& values, Index count = -1) {
  double largest = 0.0;
  for (Index k = 0; k < (count < 0 ? values.size() : count); ++k) {
    if (math::is_nan(values(k))) return not_a_number;
    largest = std::max(largest, std::abs(values(k)));
  }
  return largest;
}

/// The place of that entry.
inline Index place_of_largest(const Unknowns& values, Index count = -1) {
  Index place = 0;
  values.head(count < 0 ? values.size() : count).cwiseAbs().maxCoeff(&place);
  return place;
}

struct Tie {
  Unknowns X;
  Unknowns tangent = {};  ///< Along the curve, with 1 in its largest entry by `TieSolver::units_at`
  double T = 0.0, p = 0.0;
  double p_slope = 0.0;             ///< Of ln p along the tangent
  Point bulk = {}, incipient = {};  ///< Without their fugacities
  /// The lesser of the two phases' determinants of stability, apart from the stiffness of a liquid. It is 1 in an
  /// ideal gas, and zero at a spinodal and within it.
  double convexity = 1.0;

  [[nodiscard]] Index ratios() const { return X.size() - 3; }
  /// How unlike the phases are: the largest logarithm of a ratio.
  [[nodiscard]] double gap() const { return largest_of(X, ratios()); }
  [[nodiscard]] double T_slope() const { return tangent(ratios()); }

  void turn() {
    tangent = -tangent;
    p_slope = -p_slope;
  }
};

/// What stays the same along a curve of ties.
enum class Held : std::uint8_t { composition, temperature, pressure };

namespace tie_search {

inline constexpr int max_steps = 20;
/// Phases that are closer than this are the trivial solution.
inline constexpr double least_gap = 1e-5;
/// The step that ends the search. That of a logarithm counts for less by 1 + this share of its size.
inline constexpr double last_step = 2e-11;
inline constexpr double last_step_per_size = 0.1;
/// Next to a critical point the steps end in rounding before they are so short. They have if the residuals are below
/// this share of the largest potential, the step below the next share of the gap, and it shrinks by less than the last.
inline constexpr double residual_rounding = 2e-11;
inline constexpr double noise_per_gap = 1e-2;
inline constexpr double least_shrinking = 0.2;
inline constexpr double greatest_noise = 1e-4;
/// A node of a curve may end with this step, whose square is below rounding, if that is this share of the one before.
inline constexpr double node_step = 3e-7;
inline constexpr double node_shrinking = 1e-2;
/// The longest steps in ln T and in the logarithm of a ratio; the second grows by this share of that logarithm.
inline constexpr double longest_T_step = 0.1;
inline constexpr double longest_ratio_step = 2.0;
inline constexpr double ratio_step_per_size = 0.2;
/// The changes that count as one unit of way along a curve. Those of logarithms grow by this share of their size.
inline constexpr double ratio_unit = 0.25;
inline constexpr double unit_per_size = 0.15;
inline constexpr double T_unit = 0.04;
/// That of ln rho is this share of the room below the limit, at least the second. A gas has the third more, which is
/// halved at the packing that follows.
inline constexpr double density_unit_per_room = 0.3;
inline constexpr double least_density_unit = 0.01;
inline constexpr double gas_density_unit = 0.5;
inline constexpr double gas_packing = 0.01;
/// Below this packing, it also grows with the logarithm.
inline constexpr double vacuum_packing = 1e-10;

}  // namespace tie_search

class TieSolver {
 public:
  /// The place of a binary's shift among its unknowns. With equal fractions in `z`, it is the bulk's ln(x1 / x2).
  static constexpr Index binary_shift = 4;

  /// `value` is the temperature or the pressure that is held.
  TieSolver(Evaluator& evaluator, const Vector& z, Held held = Held::composition, double value = 0.0)
      : model(&evaluator),
        feed(Point::of(z)),
        n_(std::ssize(z)),
        held_(held),
        ln_value_(held == Held::composition ? 0.0 : std::log(value)),
        jacobian_(n_ + 3, n_ + 3),
        sides_(n_ + 3, 2),
        p_gradient_(n_ + 3) {}

  /// The places among the unknowns, and the stand-in for ln p.
  [[nodiscard]] Index ln_T() const { return n_; }
  [[nodiscard]] Index ln_rho() const { return n_ + 1; }
  [[nodiscard]] Index shift() const { return n_ + 2; }
  [[nodiscard]] Index ln_p() const { return n_ + 3; }

  [[nodiscard]] Unknowns unknowns_of(double T, const Point& bulk, const Point& incipient) const {
    Unknowns X(n_ + 3);
    const double ratio = std::log(incipient.rho / bulk.rho);
    for (std::size_t i = 0; i < size(); ++i) X(static_cast<Index>(i)) = ratio + incipient.ln_x[i] - bulk.ln_x[i];
    X(ln_T()) = std::log(T);
    X(ln_rho()) = std::log(bulk.rho);
    X(shift()) = held_ == Held::composition ? 0.0 : bulk.ln_x[0] - bulk.ln_x[1] - (feed.ln_x[0] - feed.ln_x[1]);
    return X;
  }

  /// Newton's method from `X`, with the unknown `fixed` at `value`. The tangent has a positive entry there. For a node
  /// of a curve it may be that of a last short step before.
  std::optional<Tie> solve(Unknowns X, Index fixed, double value, int steps = tie_search::max_steps,
                           bool is_node = false) {
    using namespace tie_search;
    if (fixed < ln_p()) X(fixed) = value;
    Tie tie{std::move(X)};
    double last = infinity;
    for (int count = 0; count < steps; ++count) {
      if (!linearize(tie, fixed, value)) {
        // The last step has left the model, so half of it is taken back.
        if (count == 0) break;
        step_ *= 0.5;
        tie.X += step_;
        continue;
      }
      const double gap = tie.gap();
      const bool are_residuals_rounding = sides_.col(0).cwiseAbs().maxCoeff() < residual_rounding * largest_potential();
      solve_linear({jacobian_.data(), (size() + 3) * (size() + 3)}, size() + 3, {sides_.data(), 2 * (size() + 3)});
      step_ = sides_.col(0);
      const double length = largest_of(step_.array() / (1.0 + last_step_per_size * tie.X.array().abs()));
      if (gap < least_gap || !math::is_finite(length)) break;
      const bool is_noise = are_residuals_rounding && length < std::min(noise_per_gap * gap, greatest_noise) &&
                            length > least_shrinking * last;
      if (is_noise) return finished(std::move(tie));
      step_ *= allowed_share(tie);
      tie.X -= step_;
      const bool ends_node = is_node && largest_of(step_) < node_step * std::min(1.0, gap * gap) &&
                             length * std::abs(p_gradient_(ln_rho())) < node_step && length < node_shrinking * last;
      if (length < last_step || ends_node) {
        tie.p *= 1.0 - p_gradient_.dot(step_);
        place_phases(tie);
        return finished(std::move(tie));
      }
      last = length;
    }
    return std::nullopt;
  }

  /// The state at `X` as it is.
  std::optional<Tie> describe(Unknowns X) {
    Tie tie{std::move(X)};
    return linearize(tie, 0, 0.0) ? std::optional(tie) : std::nullopt;
  }

  /// The size of a change of each unknown that counts as one unit of way.
  [[nodiscard]] Unknowns units_at(const Tie& tie) const {
    using namespace tie_search;
    const double packing = tie.bulk.packing;
    Unknowns units = ratio_unit + unit_per_size * tie.X.array().abs();
    units(ln_T()) = T_unit;
    units(ln_rho()) = std::max(density_unit_per_room * (1.0 - packing), least_density_unit) +
                      gas_density_unit / (1.0 + packing / gas_packing);
    if (packing < vacuum_packing) units(ln_rho()) += unit_per_size * std::log(vacuum_packing / packing);
    return units;
  }

  Evaluator* model;
  Point feed;

 private:
  [[nodiscard]] std::size_t size() const { return feed.x.size(); }

  /// ln `p` - `ln_target`, or for a liquid under tension what gives the Newton step in p itself.
  static double log_ratio(double p, double ln_target) {
    return p > 0.0 ? std::log(p) - ln_target : 1.0 - std::exp(ln_target) / p;
  }

  [[nodiscard]] double largest_potential() const {
    double largest = 1.0;
    for (std::size_t i = 0; i < size(); ++i)
      largest = std::max({largest, std::abs(bulk_.d.mu[i]), std::abs(incipient_.d.mu[i])});
    return largest;
  }

  /// Of `step_`, which also may not take either phase more than half way to its limit.
  [[nodiscard]] double allowed_share(const Tie& tie) const {
    using namespace tie_search;
    double incipient_step = 0.0;
    double excess = std::abs(step_(ln_T())) / longest_T_step;
    for (Index i = 0; i < n_; ++i) {
      incipient_step += tie.incipient.x[static_cast<std::size_t>(i)] * (step_(i) + step_(ln_rho()));
      excess = std::max(excess, std::abs(step_(i)) / (longest_ratio_step + ratio_step_per_size * std::abs(tie.X(i))));
    }
    return 1.0 / std::max({1.0, excess, 2.0 * step_(ln_rho()) / std::log(tie.bulk.packing),
                           2.0 * incipient_step / std::log(tie.incipient.packing)});
  }

  double convexity_of(const Expansion& phase, const Vector& x) {
    phase.fill_stability_matrix(x, matrix_);
    if (!(factorize_cholesky(matrix_, size()) > 0.0)) return 0.0;
    double root = 1.0;
    for (std::size_t i = 0; i < size(); ++i) root *= matrix_[i * size() + i];
    return root * root / std::max(1.0, phase.by_rho);
  }

  Tie finished(Tie tie) {
    tie.tangent = sides_.col(1) / largest_of(sides_.col(1).cwiseQuotient(units_at(tie)));
    tie.p_slope = p_gradient_.dot(tie.tangent);
    tie.convexity = std::min(convexity_of(bulk_, tie.bulk.x), convexity_of(incipient_, tie.incipient.x));
    return tie;
  }

  void place_phases(Tie& tie) const {
    tie.bulk.x = feed.x;
    tie.bulk.ln_x = feed.ln_x;
    if (held_ != Held::composition) {
      tie.bulk.ln_x[0] += tie.X(shift());
      tie.bulk.scale_logarithms();
    }
    tie.incipient.ln_x = tie.bulk.ln_x;
    for (std::size_t i = 0; i < size(); ++i) tie.incipient.ln_x[i] += tie.X(static_cast<Index>(i));
    tie.T = std::exp(tie.X(ln_T()));
    tie.bulk.rho = std::exp(tie.X(ln_rho()));
    tie.incipient.rho = std::exp(tie.X(ln_rho()) + tie.incipient.scale_logarithms());
  }

  bool expand(double T, Point& phase, Expansion& expansion) const {
    expansion.T = T;
    expansion.rho = phase.rho;
    const bool has_values = math::is_finite(T + phase.rho) && expansion.evaluate(*model, phase.x);
    phase.packing = expansion.packing;
    return has_values;
  }

  /// Fills a `row` but for its entry of T, from the slopes of the two phases in their concentrations.
  void fill_row(const Tie& tie, double* row, const double* incipient, double by_incipient, const double* bulk,
                double by_bulk) const {
    const Vector& z = tie.bulk.x;
    double sum = 0.0;
    for (std::size_t j = 0; j < size(); ++j) {
      row[j] = by_incipient * incipient[j] * tie.incipient.x[j];
      sum += row[j] - by_bulk * bulk[j] * z[j];
    }
    row[ln_rho()] = sum;
    if (held_ == Held::composition) {
      row[shift()] = 0.0;
    } else {
      row[shift()] = z[1] * (row[0] - by_bulk * bulk[0] * z[0]) - z[0] * (row[1] - by_bulk * bulk[1] * z[1]);
    }
  }

  /// Fills the Jacobian, and as right-hand sides the residuals and the unit vector that gives the tangent.
  bool linearize(Tie& tie, Index fixed, double value) {
    place_phases(tie);
    if (!expand(tie.T, tie.bulk, bulk_) || !expand(tie.T, tie.incipient, incipient_)) return false;
    jacobian_.bottomRows(2).setZero();
    sides_.setZero();
    sides_(n_ + 2, 1) = 1.0;
    for (std::size_t i = 0; i < size(); ++i) {
      const auto row = static_cast<Index>(i);
      fill_row(tie, &jacobian_(row, 0), &incipient_.d.h[i * size()], 1.0, &bulk_.d.h[i * size()], 1.0);
      jacobian_(row, row) += 1.0;
      jacobian_(row, ln_T()) = incipient_.d.mu_T[i] - bulk_.d.mu_T[i];
      sides_(row, 0) = tie.X(row) + incipient_.d.mu[i] - bulk_.d.mu[i];
    }
    // The difference of the pressures is over the greater density.
    const double scale = 1.0 / std::max(bulk_.rho, incipient_.rho);
    const double* const incipient_slopes = incipient_.dP_dc.data();
    fill_row(tie, &jacobian_(n_, 0), incipient_slopes, scale * incipient_.rho, bulk_.dP_dc.data(), scale * bulk_.rho);
    sides_(n_, 0) = scale * (incipient_.rho * incipient_.Z - bulk_.rho * bulk_.Z);
    jacobian_(n_, ln_T()) =
        scale * (incipient_.rho * (incipient_.by_T - incipient_.Z) - bulk_.rho * (bulk_.by_T - bulk_.Z));
    // The pressure itself is that of the softer phase, since a liquid's has far fewer digits than its density.
    const auto noise_of = [](const Expansion& phase) { return phase.rho * std::max(1.0, std::abs(phase.by_rho)); };
    const bool is_bulk_softer = noise_of(bulk_) < noise_of(incipient_);
    const Expansion& soft = is_bulk_softer ? bulk_ : incipient_;
    fill_row(tie, p_gradient_.data(), incipient_slopes, is_bulk_softer ? 0.0 : 1.0 / soft.Z, bulk_.dP_dc.data(),
             is_bulk_softer ? -1.0 / soft.Z : 0.0);
    p_gradient_(ln_T()) = soft.by_T / soft.Z;
    tie.p = soft.rho * soft.Z * model->R * tie.T;
    const auto hold = [&](Index row, Index unknown, double at) {
      if (unknown == ln_p()) {
        const double weight = 1.0 / std::max(1.0, std::abs(soft.by_rho / soft.Z));
        jacobian_.row(row) = weight * p_gradient_;
        sides_(row, 0) = weight * log_ratio(tie.p, at);
      } else {
        jacobian_(row, unknown) = 1.0;
        sides_(row, 0) = tie.X(unknown) - at;
      }
    };
    hold(n_ + 1, std::array{shift(), ln_T(), ln_p()}.at(static_cast<std::size_t>(held_)), ln_value_);
    hold(n_ + 2, fixed, value);
    return true;
  }

  Index n_;
  Held held_;
  double ln_value_;
  Expansion bulk_, incipient_;
  Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> jacobian_;
  Eigen::MatrixXd sides_;
  Unknowns p_gradient_, step_;
  Vector matrix_;
};

}  // namespace binodal::detail::mix
