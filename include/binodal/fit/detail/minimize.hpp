// Bounded nonlinear least squares: Levenberg-Marquardt with an active set. Eigen's own knows no bounds, and a change of
// variables that hides them has flat spots, where a search stalls and cannot tell that from a minimum.
#pragma once

#include <Eigen/Core>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "binodal/core/error.hpp"

namespace binodal::detail {

/// NaN for a point without an answer, and empty for values that make no model.
using Residuals = std::function<Eigen::VectorXd(const Eigen::VectorXd&)>;

struct Objective {
  Residuals residuals;
  /// A function that equals the residuals to first order about the values given, and may be far cheaper.
  std::function<Residuals(const Eigen::VectorXd&)> around;
  /// The number whose square is the loss of a point's residual. It is finite for NaN too.
  std::function<double(Eigen::Index, double)> tempered;
  double magnitude;  ///< The norm of the data in the units of the residuals, which rounding errors are in proportion to
  Eigen::VectorXd lower, upper;

  /// The slope of `tempered`.
  [[nodiscard]] double weight(Eigen::Index i, double r) const {
    if (math::is_nan(r)) return 0.0;
    r = std::max(std::abs(r), 1e-100);
    return (tempered(i, r * 1.00001) - tempered(i, r * 0.99999)) / (2e-5 * r);
  }

  [[nodiscard]] double cost(const Eigen::VectorXd& r) const {
    double sum = r.size() == 0 ? infinity : 0.0;
    for (Eigen::Index i = 0; i < r.size(); ++i) sum += tempered(i, r(i)) * tempered(i, r(i));
    return sum;
  }
};

enum class Ending : std::uint8_t { converged, out_of_iterations, blocked, flat };

struct Minimum {
  Eigen::VectorXd values;
  Ending ending = Ending::out_of_iterations;
  double cost = infinity;
  Eigen::VectorXd steps = {};      ///< For differences
  std::vector<bool> is_held = {};  ///< By a bound
  Eigen::Index culprit = 0;        ///< The parameter that is blocked
};

class Minimizer {
 public:
  Minimizer(const Objective& objective, Minimum start)
      : f_(&objective), at_(std::move(start)), size_(at_.values.size()) {
    if (at_.steps.size() == 0) at_.steps = Eigen::VectorXd::Zero(size_);
    at_.is_held.assign(static_cast<std::size_t>(size_), false);
    side_ = scales_ = Eigen::VectorXd::Zero(size_);
    r_ = f_->residuals(at_.values);
    at_.cost = f_->cost(r_);
  }

  Minimum run(int max_iterations) {
    std::vector<double> costs;
    for (int iteration = 0; iteration < max_iterations; ++iteration) {
      if (r_.size() == 0 || !linearize()) return end(Ending::blocked);
      // One point's share of the cost is what a move by one standard error changes it by.
      const double share = at_.cost / static_cast<double>(r_.size());
      const double rounding = 1e-13 * f_->magnitude;
      if (at_.cost <= rounding * rounding) return end(Ending::converged);
      if (curvature_.diagonal().maxCoeff() == 0.0) return end(Ending::flat);
      const double promise = gain_of(step_for(1e-13, 1.0));
      if (promise >= 0.0 && promise <= 1e-7 * share + rounding * rounding && slope() < 1e-3) return settle();
      // Along a valley that the data do not fix the search could creep for ever, with a gradient that is nil already.
      costs.push_back(at_.cost);
      const bool creeps = costs.size() > 6 && costs[costs.size() - 7] - at_.cost < 2e-3 * share;
      if (creeps && slope() < 1e-3) return settle();
      if (!creeps && descend()) continue;
      const double before = at_.cost;
      const Ending found = probe();
      if (before - at_.cost < 1e-3 * share) return found == Ending::converged ? settle() : end(found);
      costs.clear();
      damping_ = first_damping;
    }
    return end(Ending::out_of_iterations);
  }

 private:
  static constexpr double first_damping = 1e-3;

  Minimum end(Ending ending) {
    at_.ending = ending;
    return at_;
  }

  /// The room of parameter `j` in the direction of `sign`.
  [[nodiscard]] double room(Eigen::Index j, double sign) const {
    return sign > 0.0 ? f_->upper(j) - at_.values(j) : at_.values(j) - f_->lower(j);
  }

  /// A column of the Jacobian of the plain residuals, with a step that changes them well above their rounding and well
  /// within their linear range, whatever the size of the value. Empty if the model exists on neither side.
  Eigen::VectorXd difference(const Residuals& around, const Eigen::VectorXd& here, Eigen::Index j) {
    const double value = at_.values(j);
    const double most = 0.5 * std::max(room(j, 1.0), room(j, -1.0));
    const double scale =
        std::max(f_->magnitude, here.unaryExpr([](double r) { return math::is_nan(r) ? 0.0 : r; }).norm());
    double h = at_.steps(j) > 0.0 ? std::max(at_.steps(j), 1e-9 * std::abs(value)) : 1e-7 * std::abs(value);
    if (h == 0.0) h = 1e-7;
    Eigen::VectorXd column;
    for (int attempt = 0; attempt < 12; ++attempt) {
      h = std::min(h, most);
      Eigen::VectorXd found = quotient(around, here, j, room(j, 1.0) > h ? h : -h);
      if (found.size() == 0 && std::min(room(j, 1.0), room(j, -1.0)) > h) found = quotient(around, here, j, -h);
      if (found.size() == 0 && (column.size() > 0 || h <= 1e-12 * std::abs(value))) break;
      const double change = found.size() == 0 ? scale : found.norm() * h;
      if (found.size() > 0) column = change > 1e-13 * scale ? std::move(found) : Eigen::VectorXd::Zero(here.size());
      const bool is_small = change < 1e-9 * scale && h < most && (h < 1e-4 * std::abs(value) || change < 1e-11 * scale);
      const bool is_large = change > 1e-5 * scale && h > 1e-10 * std::abs(value);
      at_.steps(j) = change > 1e-13 * scale ? h : 0.0;
      if ((!is_small && !is_large) || (is_small && h > 1e3 * std::max(std::abs(value), 1.0))) break;
      h = std::max(h * std::clamp(1e-7 * scale / change, 1e-6, change > 1e-12 * scale ? 1e2 : 1e4),
                   1e-12 * std::abs(value));
    }
    return column;
  }

  [[nodiscard]] Eigen::VectorXd quotient(const Residuals& around, const Eigen::VectorXd& here, Eigen::Index j,
                                         double h) const {
    Eigen::VectorXd moved = at_.values;
    moved(j) += h;
    Eigen::VectorXd column = around(moved);
    bool has_answers = false;
    for (Eigen::Index i = 0; i < column.size(); ++i) {
      column(i) = (column(i) - here(i)) / (moved(j) - at_.values(j));
      has_answers = has_answers || math::is_finite(column(i));
      if (!math::is_finite(column(i))) column(i) = 0.0;
    }
    return has_answers ? column : Eigen::VectorXd();
  }

  /// The gradient and the Gauss-Newton curvature of half the cost, each parameter in units of its scale.
  bool linearize() {
    const Residuals around = f_->around(at_.values);
    const Eigen::VectorXd here = around(at_.values);
    if (here.size() == 0) return false;
    Eigen::VectorXd tempered(r_.size());
    Eigen::VectorXd weights(r_.size());
    for (Eigen::Index i = 0; i < r_.size(); ++i) {
      tempered(i) = f_->tempered(i, r_(i));
      weights(i) = f_->weight(i, r_(i));
    }
    Eigen::MatrixXd jacobian(r_.size(), size_);
    for (Eigen::Index j = 0; j < size_; ++j) {
      const Eigen::VectorXd column = difference(around, here, j);
      at_.culprit = j;
      if (column.size() == 0) return false;
      jacobian.col(j) = column.cwiseProduct(weights);
      // A scale fades slowly, which keeps a parameter from running off to where it no longer matters.
      scales_(j) = std::max(jacobian.col(j).norm(), 0.5 * scales_(j));
      if (scales_(j) > 0.0) jacobian.col(j) /= scales_(j);
    }
    gradient_ = jacobian.transpose().lazyProduct(tempered);
    curvature_ = jacobian.transpose().lazyProduct(jacobian);
    return true;
  }

  /// The largest cosine between the residuals and a direction that a parameter has room to move them in.
  [[nodiscard]] double slope() const {
    double largest = 0.0;
    for (Eigen::Index j = 0; j < size_; ++j) {
      if (curvature_(j, j) == 0.0) continue;
      const double length = std::sqrt(curvature_(j, j));
      const double reach = std::min(std::abs(gradient_(j)) / length, room(j, -gradient_(j)) * scales_(j) * length);
      largest = std::max(largest, (reach - 1e-12 * f_->magnitude) / std::sqrt(at_.cost));
    }
    return largest;
  }

  /// The damped step, in which no parameter takes more than `part` of its room. It notes which ones that holds.
  Eigen::VectorXd step_for(double damping, double part) {
    Eigen::VectorXd step = Eigen::VectorXd::Zero(size_);
    std::vector<bool>& is_held = at_.is_held;
    const auto held = [&](Eigen::Index j) { return is_held[static_cast<std::size_t>(j)]; };
    std::fill(is_held.begin(), is_held.end(), false);
    for (Eigen::Index round = 0; round < 3 * size_ + 1; ++round) {
      const Eigen::VectorXd move = free_move(step, damping);
      // It goes as far as the first limit, so the linear model's cost falls in every round.
      double length = 1.0;
      Eigen::Index first = -1;
      for (Eigen::Index j = 0; j < size_; ++j) {
        if (move(j) == 0.0) continue;
        const double reach = (std::copysign(part * room(j, move(j)) * scales_(j), move(j)) - step(j)) / move(j);
        if (reach < length) first = j;
        length = std::min(length, std::max(reach, 0.0));
      }
      step += length * move;
      if (first >= 0) {
        is_held[static_cast<std::size_t>(first)] = true;
        side_(first) = move(first);
        continue;
      }
      const Eigen::VectorXd pull = gradient_ + curvature_.lazyProduct(step) + damping * step;
      for (Eigen::Index j = 0; j < size_ && first < 0; ++j) first = held(j) && pull(j) * side_(j) > 0.0 ? j : first;
      if (first < 0) break;
      is_held[static_cast<std::size_t>(first)] = false;
    }
    return step;
  }

  /// From `step` to the minimum of the damped model in the parameters that are not held.
  [[nodiscard]] Eigen::VectorXd free_move(const Eigen::VectorXd& step, double damping) const {
    Eigen::MatrixXd matrix = curvature_;
    Eigen::VectorXd pull = gradient_ + curvature_.lazyProduct(step) + damping * step;
    const auto is_still = [&](Eigen::Index j) {
      return at_.is_held[static_cast<std::size_t>(j)] || curvature_(j, j) == 0.0;
    };
    for (Eigen::Index j = 0; j < size_; ++j) {
      if (!is_still(j)) continue;
      matrix.row(j).setZero();
      matrix.col(j).setZero();
      matrix(j, j) = 1.0;
      pull(j) = 0.0;
    }
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> modes(matrix);
    Eigen::VectorXd move = Eigen::VectorXd::Zero(size_);
    for (Eigen::Index k = 0; k < size_; ++k) {
      const auto mode = modes.eigenvectors().col(k);
      move -= mode * (mode.dot(pull) / (std::max(modes.eigenvalues()(k), 0.0) + damping));
    }
    for (Eigen::Index j = 0; j < size_; ++j) move(j) = is_still(j) ? 0.0 : move(j);
    return move;
  }

  [[nodiscard]] double gain_of(const Eigen::VectorXd& step) const {
    return -step.dot(2.0 * gradient_ + curvature_.lazyProduct(step));
  }

  [[nodiscard]] Eigen::VectorXd moved_by(const Eigen::VectorXd& step) const {
    Eigen::VectorXd values = at_.values;
    for (Eigen::Index j = 0; j < size_; ++j) {
      if (step(j) != 0.0) values(j) = std::clamp(values(j) + step(j) / scales_(j), f_->lower(j), f_->upper(j));
    }
    return values;
  }

  /// Moves to `values` if the cost there is below `limit`, and gives that cost.
  double try_values(const Eigen::VectorXd& values, double limit) {
    Eigen::VectorXd r = f_->residuals(values);
    const double cost = f_->cost(r);
    if (cost < limit) {
      at_.values = values;
      at_.cost = cost;
      r_ = std::move(r);
    }
    return cost;
  }

  /// One step down. It stops short of a bound, on which many models degenerate.
  bool descend() {
    for (int failures = 0; failures < 40; ++failures) {
      const Eigen::VectorXd step = step_for(damping_, 0.9);
      const double before = at_.cost;
      const double promise = gain_of(step);
      if (!(promise > 1e-14 * before) && failures > 0) return false;
      const double ratio = (before - try_values(moved_by(step), before)) / promise;
      if (at_.cost < before) {
        damping_ = std::max(damping_ * (ratio > 0.75 ? 0.1 : std::max(1.0, 2.0 - 4.0 * ratio)), 1e-13);
        return true;
      }
      damping_ *= failures < 3 ? 4.0 : 16.0;
    }
    return false;
  }

  /// Where no step helps although the slope is not nil, the cost has a kink or is at its rounding. It is a minimum if
  /// the cost rises on both sides of every parameter.
  Ending probe() {
    Ending ending = Ending::converged;
    const double error = std::sqrt(at_.cost / static_cast<double>(r_.size()));
    for (Eigen::Index j = 0; j < size_; ++j) {
      if (curvature_(j, j) == 0.0) continue;
      const double unit = error / (scales_(j) * std::sqrt(curvature_(j, j)));
      for (const double length : {-1.0, 1.0, -0.03, 0.03}) {
        Eigen::VectorXd values = at_.values;
        values(j) += std::copysign(std::min(std::abs(length) * unit, 0.9 * room(j, length)), length);
        const bool exists = math::is_finite(try_values(values, at_.cost));
        if (exists || std::abs(length) == 1.0 || length * gradient_(j) >= 0.0) continue;
        ending = Ending::blocked;
        at_.culprit = j;
      }
    }
    return ending;
  }

  /// Puts the parameters that are all but on their bounds onto them, if the model exists there.
  Minimum settle() {
    const Eigen::VectorXd step = step_for(1e-13, 1.0);
    Eigen::VectorXd values = at_.values;
    const double error = std::sqrt(at_.cost / static_cast<double>(r_.size())) + 1e-11 * f_->magnitude;
    for (Eigen::Index j = 0; j < size_; ++j) {
      if (std::abs(step(j)) > 0.1 * error) at_.is_held[static_cast<std::size_t>(j)] = false;
      if (at_.is_held[static_cast<std::size_t>(j)]) values(j) = side_(j) > 0.0 ? f_->upper(j) : f_->lower(j);
    }
    if (values != at_.values) try_values(values, at_.cost * (1.0 + 1e-9));
    return end(Ending::converged);
  }

  const Objective* f_;
  Minimum at_;
  Eigen::Index size_;
  Eigen::VectorXd r_, scales_, gradient_;
  Eigen::VectorXd side_;  ///< Positive where it is the upper bound that holds a parameter
  Eigen::MatrixXd curvature_;
  double damping_ = first_damping;
};

/// A better start for a search that has lost its way, from each parameter in turn across its bounds and across decades.
inline Minimum better_start(const Objective& f, Minimum best) {
  best.cost = f.cost(f.residuals(best.values));
  best.steps = {};
  for (Eigen::Index j = 0; j < best.values.size(); ++j) {
    const double value = best.values(j);
    const auto consider = [&](double candidate) {
      if (!(candidate > f.lower(j) && candidate < f.upper(j))) return;
      Eigen::VectorXd values = best.values;
      values(j) = candidate;
      const double cost = f.cost(f.residuals(values));
      if (cost < best.cost * (1.0 - 1e-6)) {
        best.values = std::move(values);
        best.cost = cost;
      }
    };
    for (int k = 1; k < 12 && math::is_finite(f.upper(j) - f.lower(j)); ++k)
      consider(f.lower(j) + (f.upper(j) - f.lower(j)) * k / 12.0);
    for (int k = -6; k <= 16; ++k) consider((value != 0.0 ? value : 1e-10) * std::pow(10.0, k));
    const double centre = best.values(j);
    for (const double factor : {-1.0, 0.2, 0.35, 0.5, 0.7, 0.85, 1.2, 1.4, 2.0, 3.0, 5.0}) consider(factor * centre);
  }
  return best;
}

}  // namespace binodal::detail
