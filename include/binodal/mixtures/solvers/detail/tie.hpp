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
#include <span>
#include <utility>

#include "binodal/mixtures/solvers/detail/tangent_plane.hpp"
#include "binodal/mixtures/solvers/properties.hpp"
#include "binodal/mixtures/states.hpp"
#include "binodal/numerics/detail/small_lu.hpp"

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
  for (Index k = 1; k < (count < 0 ? values.size() : count); ++k)
    place = std::abs(values(k)) > std::abs(values(place)) ? k : place;
  return place;
}

struct Tie {
  Unknowns X;
  Unknowns tangent = {};  ///< Along the curve, with 1 in its largest entry by weight
  double T = 0.0, p = 0.0;
  double p_slope = 0.0;  ///< Of ln p along the tangent
  Vector z = {}, w = {};
  double rho_bulk = 0.0, rho_incipient = 0.0, packing_bulk = 0.0, packing_incipient = 0.0;
  int steps = 0;

  [[nodiscard]] Index ratios() const { return X.size() - 3; }
  [[nodiscard]] double gap() const { return largest_of(X, ratios()); }
  [[nodiscard]] double T_slope() const { return tangent(ratios()); }

  void turn() {
    tangent = -tangent;
    p_slope = -p_slope;
  }
};

/// What stays the same along a curve of ties.
enum class Held : std::uint8_t { composition, temperature, pressure };

/// A stable tie is `rivalled` if a third phase is metastable.
enum class Stability : std::uint8_t { unstable, rivalled, alone };

class TieSolver {
 public:
  /// The place of a binary's shift among its unknowns.
  static constexpr Index binary_shift = 4;

  /// `value` is the temperature or the pressure that is held.
  TieSolver(Evaluator& evaluator, Vector z, Held held = Held::composition, double value = 0.0)
      : model(&evaluator),
        z_(std::move(z)),
        n_(std::ssize(z_)),
        held_(held),
        ln_value_(held == Held::composition ? 0.0 : std::log(value)),
        jacobian_(n_ + 3, n_ + 3),
        residuals_(n_ + 3),
        p_gradient_(n_ + 3) {}

  /// The place of ln T among the unknowns, which the bulk's density and shift follow; and the stand-in for ln p.
  [[nodiscard]] Index ln_T() const { return n_; }
  [[nodiscard]] Index ln_p() const { return n_ + 3; }

  [[nodiscard]] Unknowns unknowns_of(double T, const Point& bulk, const Point& incipient) const {
    Unknowns X(n_ + 3);
    const double ratio = std::log(incipient.rho / bulk.rho);
    for (std::size_t i = 0; i < z_.size(); ++i) X(static_cast<Index>(i)) = ratio + incipient.ln_x[i] - bulk.ln_x[i];
    X.tail(3) << std::log(T), std::log(bulk.rho),
        held_ == Held::composition ? 0.0 : bulk.ln_x[0] - bulk.ln_x[1] - std::log(z_[0] / z_[1]);
    return X;
  }

  /// Newton's method from `X`, with the unknown `fixed` at `value`. The tangent has a positive entry there. For a node
  /// of a curve it may be that of a last short step before.
  std::optional<Tie> solve(Unknowns X, Index fixed, double value, int max_steps = 12, bool is_node = false) {
    if (fixed < ln_p()) X(fixed) = value;
    Tie tie{std::move(X)};
    for (double last = infinity; tie.steps < max_steps; ++tie.steps) {
      if (!expand(tie, fixed, value) || tie.gap() < least_gap) break;
      lu_.compute(jacobian_.data(), z_.size() + 3);
      step_ = residuals_;
      lu_.solve(step_.data());
      const double size = largest_of(step_);
      if (!math::is_finite(size)) break;
      // Next to a critical point the steps end in rounding before they are short.
      const bool is_noise =
          largest_of(residuals_) < 1e-12 && size < 1e-2 * std::min(tie.gap(), 0.01) && size > 0.2 * last;
      if (size < 2e-11 || is_noise) return finished(std::move(tie));
      tie.X -= step_ * step_length(tie);
      if (is_node && size < node_step * std::min(1.0, tie.gap() * tie.gap()) &&
          size * std::abs(p_gradient_(n_ + 1)) < node_step && size < 1e-2 * last) {
        tie.p *= 1.0 - p_gradient_.dot(step_);
        place_phases(tie);
        return finished(std::move(tie));
      }
      last = size;
    }
    return std::nullopt;
  }

  /// The state at `X` as it is.
  std::optional<Tie> describe(Unknowns X) {
    Tie tie{std::move(X)};
    return expand(tie, 0, 0.0) ? std::optional(tie) : std::nullopt;
  }

  /// The size of a change of each unknown that counts as one unit of way.
  [[nodiscard]] Unknowns units_at(const Tie& tie) const {
    Unknowns units(n_ + 3);
    for (Index i = 0; i < n_; ++i) units(i) = 0.25 + 0.15 * std::abs(tie.X(i));
    units.tail(3) << (held_ == Held::composition ? 0.04 : 0.03),
        std::max(0.3 * (1.0 - tie.packing_bulk), 0.01) + 0.5 / (1.0 + 100.0 * tie.packing_bulk),
        0.25 + 0.15 * std::abs(tie.X(n_ + 2));
    return units;
  }

  /// The two phases at the tie's pressure.
  static std::optional<std::array<Point, 2>> phases_of(const Tie& tie, Isobar& isobar) {
    std::array<Point, 2> phases{Point{tie.z, {}, {}, tie.rho_bulk, tie.packing_bulk},
                                Point{tie.w, {}, {}, tie.rho_incipient, tie.packing_incipient}};
    for (Point& phase : phases) {
      const double rho = phase.rho;
      phase.scale_amounts();
      if (!isobar.place(phase, Side::as_before) || std::abs(phase.rho / rho - 1.0) > 0.02) return std::nullopt;
    }
    return phases;
  }

  /// `third` gets a phase that shows its bulk to be unstable, where there is one.
  Stability stability_of(const Tie& tie, Point* third = nullptr) const {
    Stability result = Stability::unstable;
    test(tie, [&](TangentPlane& plane, std::span<const Point> phases) {
      const Trial* below = plane.find_below(phases, third != nullptr, stability_margin);
      if (below != nullptr && third != nullptr) *third = below->point;
      if (below == nullptr) result = plane.minima() == phases.size() ? Stability::alone : Stability::rivalled;
    });
    return result;
  }

  [[nodiscard]] bool is_stable(const Tie& tie) const { return stability_of(tie) != Stability::unstable; }

  /// Whether no third phase is even metastable next to its two or between them.
  [[nodiscard]] bool is_clear_between(const Tie& tie) const {
    bool is_clear = false;
    test(tie, [&](TangentPlane& plane, std::span<const Point> phases) { is_clear = plane.is_clear_between(phases); });
    return is_clear;
  }

  [[nodiscard]] mixture::BoundaryPoint point_of(const Tie& tie) const {
    return {tie.T,
            tie.p,
            {1.0, tie.rho_bulk, model->spread(tie.z)},
            {0.0, tie.rho_incipient, model->spread(tie.w)},
            tie.packing_incipient < tie.packing_bulk};
  }

  Evaluator* model;

 private:
  static constexpr double least_gap = 1e-5;
  /// A step this short leaves an error of its square.
  static constexpr double node_step = 3e-7;
  static constexpr double stability_margin = -1e-9;

  /// Calls `search` with the plane of the tie's phases, if it has them.
  template <class Search>
  void test(const Tie& tie, const Search& search) const {
    if (!(tie.p > 0.0)) return;
    Isobar isobar(*model, tie.T, tie.p);
    TangentPlane plane(isobar);
    if (const auto phases = phases_of(tie, isobar)) search(plane, *phases);
  }

  /// ln `p` - `ln_target`, or for a liquid under tension what gives the Newton step in p itself.
  static double log_ratio(double p, double ln_target) {
    return p > 0.0 ? std::log(p) - ln_target : 1.0 - std::exp(ln_target) / p;
  }

  /// A step may not take either phase more than half way to its limit.
  [[nodiscard]] double step_length(const Tie& tie) const {
    double mean = 0.0;
    double longest = std::abs(step_(n_)) / 0.1;
    for (Index i = 0; i < n_; ++i) {
      const double w = tie.w[static_cast<std::size_t>(i)];
      mean += w * (step_(i) + step_(n_ + 1));
      longest = std::max(longest, std::abs(step_(i)) / (2.0 + 0.2 * std::abs(tie.X(i))));
    }
    return 1.0 / std::max({1.0, longest, 2.0 * step_(n_ + 1) / std::log(tie.packing_bulk),
                           2.0 * mean / std::log(tie.packing_incipient)});
  }

  Tie finished(Tie tie) {
    tie.tangent.setZero(n_ + 3);
    tie.tangent(n_ + 2) = 1.0;
    lu_.solve(tie.tangent.data());
    tie.tangent /= largest_of(tie.tangent.cwiseQuotient(units_at(tie)));
    tie.p_slope = p_gradient_.dot(tie.tangent);
    return tie;
  }

  void place_phases(Tie& tie) const {
    const Unknowns& X = tie.X;
    const std::size_t n = z_.size();
    tie.z = z_;
    if (held_ != Held::composition) {
      tie.z[0] *= std::exp(X(n_ + 2));
      tie.z = {tie.z[0] / (tie.z[0] + tie.z[1]), tie.z[1] / (tie.z[0] + tie.z[1])};
    }
    tie.w.resize(n);
    double ratio = 0.0;
    for (std::size_t i = 0; i < n; ++i) ratio += tie.w[i] = tie.z[i] * std::exp(X(static_cast<Index>(i)));
    for (double& value : tie.w) value /= ratio;
    tie.T = std::exp(X(n_));
    tie.rho_bulk = std::exp(X(n_ + 1));
    tie.rho_incipient = tie.rho_bulk * ratio;
  }

  bool evaluate_phases(Tie& tie) {
    place_phases(tie);
    bulk_.T = incipient_.T = tie.T;
    bulk_.rho = tie.rho_bulk;
    incipient_.rho = tie.rho_incipient;
    if (!math::is_finite(tie.T + tie.rho_incipient) || !bulk_.evaluate(*model, tie.z) ||
        !incipient_.evaluate(*model, tie.w))
      return false;
    tie.packing_bulk = bulk_.packing;
    tie.packing_incipient = incipient_.packing;
    return true;
  }

  bool expand(Tie& tie, Index fixed, double value) {
    if (!evaluate_phases(tie)) return false;
    const std::size_t n = z_.size();
    std::fill_n(&jacobian_(n_ + 1, 0), 2 * (n + 3), 0.0);
    // The pressures are over the stiffer phase's, and the softer phase gives the pressure itself.
    const bool is_bulk_softer = bulk_.rho * std::abs(bulk_.by_rho) < incipient_.rho * std::abs(incipient_.by_rho);
    const Expansion& soft = is_bulk_softer ? bulk_ : incipient_;
    const double scale = 1.0 / std::max(bulk_.rho, incipient_.rho);
    const double* const w = tie.w.data();
    const double* const z = tie.z.data();
    // A row from the slopes of the two phases in the logarithms of their concentrations.
    const auto enter = [&](double* row, const double* incipient, double by_incipient, const double* bulk,
                           double by_bulk) {
      double sum = 0.0;
      for (std::size_t j = 0; j < n; ++j)
        sum += (row[j] = by_incipient * incipient[j] * w[j]) - by_bulk * bulk[j] * z[j];
      row[n + 1] = sum;
      row[n + 2] = held_ == Held::composition ? 0.0 : row[0] - by_bulk * bulk[0] * z[0] - z[0] * sum;
    };
    for (std::size_t i = 0; i < n; ++i) {
      double* const row = jacobian_.data() + i * (n + 3);
      enter(row, &incipient_.d.h[i * n], 1.0, &bulk_.d.h[i * n], 1.0);
      row[i] += 1.0;
      row[n] = incipient_.d.mu_T[i] - bulk_.d.mu_T[i];
      residuals_(static_cast<Index>(i)) = tie.X(static_cast<Index>(i)) + incipient_.d.mu[i] - bulk_.d.mu[i];
    }
    enter(&jacobian_(n_, 0), incipient_.q.data(), scale * incipient_.rho, bulk_.q.data(), scale * bulk_.rho);
    enter(p_gradient_.data(), incipient_.q.data(), is_bulk_softer ? 0.0 : 1.0 / soft.Z, bulk_.q.data(),
          is_bulk_softer ? -1.0 / soft.Z : 0.0);
    residuals_(n_) = scale * (incipient_.rho * incipient_.Z - bulk_.rho * bulk_.Z);
    jacobian_(n_, n_) =
        scale * (incipient_.rho * (incipient_.by_T - incipient_.Z) - bulk_.rho * (bulk_.by_T - bulk_.Z));
    p_gradient_(n_) = soft.by_T / soft.Z;
    tie.p = soft.rho * soft.Z * model->R * tie.T;
    const auto hold = [&](Index row, Index unknown, double at) {
      // The pressure of a liquid has far fewer digits than its density.
      const double weight = unknown == ln_p() ? 1.0 / std::max(1.0, std::abs(soft.by_rho / soft.Z)) : 1.0;
      if (unknown == ln_p()) jacobian_.row(row) = weight * p_gradient_;
      if (unknown != ln_p()) jacobian_(row, unknown) = 1.0;
      residuals_(row) = weight * (unknown == ln_p() ? log_ratio(tie.p, at) : tie.X(unknown) - at);
    };
    hold(n_ + 1, std::array{n_ + 2, ln_T(), ln_p()}.at(static_cast<std::size_t>(held_)), ln_value_);
    hold(n_ + 2, fixed, value);
    return true;
  }

  Vector z_;
  Index n_;
  Held held_;
  double ln_value_;
  Expansion bulk_{0.0, 0.0}, incipient_{0.0, 0.0};
  Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> jacobian_;
  SmallLu lu_;
  Unknowns residuals_, p_gradient_, step_;
};

}  // namespace binodal::detail::mix
