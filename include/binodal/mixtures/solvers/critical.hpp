// The critical points of a mixture, by the conditions of Heidemann and Khalil (AIChE J. 26 (1980) 769). A grid in
// density and temperature shows the whole spinodal, and the cubic form changes sign along it at each critical point.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

#include "binodal/core/states.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/detail/scales.hpp"
#include "binodal/mixtures/solvers/detail/tangent_plane.hpp"
#include "binodal/numerics/detail/roots.hpp"

namespace binodal {
namespace detail::mix {

class CriticalSearch {
 public:
  CriticalSearch(Evaluator& model, const Vector& z, const mixture::Bounds& bounds)
      : model_(&model),
        z_(&z),
        n_(z.size()),
        bounds_(bounds),
        rows_(std::clamp(static_cast<std::size_t>(std::log(bounds.T_max / bounds.T_min) / T_step), std::size_t{8},
                         std::size_t{400})) {}

  std::vector<StatePoint<double>> find() {
    std::vector<char> is_convex((rows_ + 1) * (columns + 1));
    for (std::size_t k = 0; k < is_convex.size(); ++k) {
      fill(corner(k / (columns + 1), k % (columns + 1)));
      is_convex[k] = static_cast<char>(factorize(d_.h, n_, 0.0, factor_) > 0.0);
    }
    for (std::size_t k = 0; k < rows_ * columns; ++k) {
      const std::size_t row = k / columns;
      const std::size_t column = k % columns;
      const std::array<std::array<std::size_t, 2>, 5> round{
          {{row, column}, {row, column + 1}, {row + 1, column + 1}, {row + 1, column}, {row, column}}};
      std::vector<Place> crossings;
      for (std::size_t side = 0; side < 4; ++side) {
        const auto [r0, c0] = round[side];
        const auto [r1, c1] = round[side + 1];
        if (is_convex[r0 * (columns + 1) + c0] == is_convex[r1 * (columns + 1) + c1]) continue;
        if (const std::optional<Place> place = spinodal_between(corner(r0, c0), corner(r1, c1), 1e-4))
          crossings.push_back(*place);
      }
      for (std::size_t j = 0; j + 1 < crossings.size(); j += 2) search_along(crossings[j], crossings[j + 1]);
    }
    std::sort(found_.begin(), found_.end(), [](const auto& a, const auto& b) { return a.T < b.T; });
    return found_;
  }

  /// The critical point next to `guess`, by Newton's method, or else `guess` itself.
  StatePoint<double> refine(const StatePoint<double>& guess) {
    constexpr double step = 1e-6;
    const auto conditions = [&](double T, double rho) {
      const double form = cubic_form(
          {static_cast<double>(rows_) * std::log(T / bounds_.T_min) / std::log(bounds_.T_max / bounds_.T_min),
           rho / model_->set(T, *z_) * (columns + 1.5) - 0.7});
      return std::array{eigenvalue_, form};
    };
    sense_.resize(0);
    double T = guess.T;
    double rho = guess.rho;
    for (int count = 0; count < 8; ++count) {
      const auto f = conditions(T, rho);
      const auto by_T = conditions(T * (1.0 + step), rho);
      const auto by_rho = conditions(T, rho * (1.0 + step));
      const double scale = step / ((by_T[0] - f[0]) * (by_rho[1] - f[1]) - (by_T[1] - f[1]) * (by_rho[0] - f[0]));
      const double T_change = scale * (f[0] * by_rho[1] - f[1] * by_rho[0]);
      const double rho_change = scale * (f[1] * by_T[0] - f[0] * by_T[1]);
      if (!(std::abs(T_change) + std::abs(rho_change) < 0.01)) break;
      T *= 1.0 - T_change;
      rho *= 1.0 - rho_change;
      model_->set(T, *z_);
      if (std::abs(T_change) + std::abs(rho_change) < 1e-9)
        return {T, rho, pressure_at(*model_, rho).P * model_->R * T};
    }
    return guess;
  }

 private:
  static constexpr std::size_t columns = 64;
  static constexpr double T_step = 0.04;  ///< In ln T

  /// In cells of the grid.
  struct Place {
    double row, column;
  };

  static Place corner(std::size_t row, std::size_t column) {
    return {static_cast<double>(row), static_cast<double>(column)};
  }
  static Place mixed(const Place& a, const Place& b, double share) {
    return {std::lerp(a.row, b.row, share), std::lerp(a.column, b.column, share)};
  }

  /// Leaves the Hessian in the square roots of the amounts in `d_.h`.
  void fill(const Place& place) {
    T_ = bounds_.T_min * std::pow(bounds_.T_max / bounds_.T_min, place.row / static_cast<double>(rows_));
    rho_ = (place.column + 0.7) / (columns + 1.5) * model_->set(T_, *z_);
    model_->derive(rho_, Order::hessian, d_);
    for (std::size_t k = 0; k < n_ * n_; ++k)
      d_.h[k] = std::sqrt((*z_)[k / n_] * (*z_)[k % n_]) * d_.h[k] + (k % (n_ + 1) == 0 ? 1.0 : 0.0);
  }

  double least_eigenvalue(const Place& place) {
    fill(place);
    if (!math::is_finite(std::accumulate(d_.h.begin(), d_.h.end(), 0.0)))
      fail(ErrorCode::no_such_state, {"the model has no value at T = ", T_, " K and rho = ", rho_, " mol/m3"});
    return eigenvalue_ = least_mode(d_.h, n_, mode_, factor_);
  }

  std::optional<Place> spinodal_between(const Place& a, const Place& b, double tolerance) {
    return if_exists([&] {
      const auto f = [&](double share) { return least_eigenvalue(mixed(a, b, share)); };
      const Bracket<double> bracket{0.0, 1.0, f(0.0), f(1.0)};
      if (bracket.f_a * bracket.f_b > 0.0) fail(ErrorCode::no_such_state, {"the spinodal leaves the cell"});
      return mixed(a, b, find_root<double>(f, bracket, "the spinodal", tolerance));
    });
  }

  /// The third derivative of the Helmholtz energy along the soft direction, which keeps the sense that it last had.
  double cubic_form(const Place& place) {
    least_eigenvalue(place);
    Vector direction(n_);
    double alignment = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      // The row of the matrix gives a trace's part with all its digits.
      double sum = 0.0;
      for (std::size_t j = 0; j < n_; ++j) sum -= i == j ? 0.0 : d_.h[i * n_ + j] * mode_[j];
      const double part = (*z_)[i] < 1e-6 ? sum / d_.h[i * n_ + i] : mode_[i];
      direction[i] = std::sqrt((*z_)[i]) * part;
      if (!sense_.empty()) alignment += part * sense_[i];
    }
    double form = 6.0 * model_->along(rho_, direction)[3];
    for (std::size_t i = 0; i < n_; ++i) form -= direction[i] * (direction[i] / (*z_)[i]) * (direction[i] / (*z_)[i]);
    if (sense_.empty()) sense_ = mode_;
    return alignment < 0.0 ? -form : form;
  }

  /// The piece of the spinodal between two places, each share of which is found across the chord.
  void search_along(const Place& a, const Place& b) {
    const double length = std::hypot(b.row - a.row, b.column - a.column);
    if (!(length > 0.0)) return;
    const Place across{(b.column - a.column) / length, (a.row - b.row) / length};
    double tolerance = 1e-4;
    const auto form_at = [&](double share) {
      const Place chord = mixed(a, b, share);
      for (const double reach : {0.03, 0.5}) {
        const auto place =
            spinodal_between({chord.row - reach * across.row, chord.column - reach * across.column},
                             {chord.row + reach * across.row, chord.column + reach * across.column}, tolerance);
        if (place) return cubic_form(*place);
      }
      fail(ErrorCode::no_such_state, {"the spinodal leaves the cell"});
    };
    sense_.resize(0);
    if_exists([&] {
      // The ends reach a little into the next cells, and a parabola tells of two roots close together.
      std::array<double, 3> shares{-0.01, 0.5, 1.01};
      std::array<double, 3> forms{cubic_form(a), form_at(0.5), cubic_form(b)};
      const auto [least, most] = std::minmax({forms[0], forms[1], forms[2]});
      if (std::min(std::abs(least), std::abs(most)) > 0.5 * (most - least) && least * most > 0.0) return true;
      tolerance = 0.0;
      const double vertex = 0.5 - 0.25 * (forms[2] - forms[0]) / (forms[0] - 2.0 * forms[1] + forms[2]);
      if (least * most > 0.0 && vertex > 0.0 && vertex < 1.0) shares[1] = vertex;
      for (std::size_t k = 0; k < 3; ++k) forms[k] = form_at(shares[k]);
      for (std::size_t k = 0; k < 2; ++k) {
        if (forms[k] * forms[k + 1] > 0.0) continue;
        const double root =
            find_root<double>(form_at, {shares[k], shares[k + 1], forms[k], forms[k + 1]}, "a critical point", 1e-13);
        // The form also changes sign by a jump, where two directions are soft at once.
        if (std::abs(form_at(root)) < 1e-6 * (1.0 + std::abs(forms[k] - forms[k + 1]))) accept();
      }
      return true;
    });
  }

  /// The last place, if it is new, within the bounds and stable.
  void accept() {
    const StatePoint<double> point{T_, rho_, pressure_at(*model_, rho_).P * model_->R * T_};
    const auto is_same = [&](const StatePoint<double>& other) {
      return std::abs(other.T / T_ - 1.0) + std::abs(other.rho / rho_ - 1.0) < 1e-6;
    };
    if (!(point.p > bounds_.p_min && point.p <= bounds_.p_max && T_ >= bounds_.T_min && T_ <= bounds_.T_max) ||
        std::any_of(found_.begin(), found_.end(), is_same))
      return;
    Isobar isobar(*model_, T_, point.p);
    const Point phase = isobar.phase_at(*z_);
    if (std::abs(phase.rho / rho_ - 1.0) < 1e-2 &&
        TangentPlane(isobar).find_below({&phase, 1}, false, -1e-9) == nullptr)
      found_.push_back(point);
  }

  Evaluator* model_;
  const Vector* z_;
  std::size_t n_;
  mixture::Bounds bounds_;
  std::size_t rows_;
  double T_ = 0.0, rho_ = 0.0, eigenvalue_ = 0.0;
  Derivatives d_;
  Vector factor_, sense_, mode_;
  std::vector<StatePoint<double>> found_;
};

}  // namespace detail::mix

namespace mixture {

/// All stable critical points of the mole fractions `z` within the `bounds`, by rising T. There may be none.
inline std::vector<StatePoint<double>> critical_points(const MixtureView& model, const Fractions& z,
                                                       const Bounds& bounds = {}) {
  const detail::mix::Feed feed(model, z);
  return detail::mix::CriticalSearch(*feed.model, feed.z,
                                     detail::mix::completed(bounds, detail::mix::scales_of(*feed.model)))
      .find();
}

}  // namespace mixture
}  // namespace binodal
