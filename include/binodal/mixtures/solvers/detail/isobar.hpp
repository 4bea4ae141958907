// Phases of any composition at one temperature and pressure.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "binodal/core/error.hpp"
#include "binodal/mixtures/solvers/detail/density_roots.hpp"

namespace binodal::detail::mix {

/// A fraction is kept above this, so that it has a logarithm.
inline constexpr double least_fraction = 1e-290;
/// Below this, a fraction may be there only because of that floor, and stands for zero.
inline constexpr double vanishing_fraction = 1e-250;

struct Point {
  Vector x, ln_x, ln_phi;
  double rho = 0.0;
  double packing = 0.0;  ///< The share of the density's limit

  /// The logarithm of the fugacity over p.
  [[nodiscard]] double ln_f(std::size_t i) const { return ln_x[i] + ln_phi[i]; }

  /// Per mole, over R T, and from the pure ideal gases.
  [[nodiscard]] double gibbs() const {
    double sum = 0.0;
    for (std::size_t i = 0; i < x.size(); ++i) sum += x[i] * ln_f(i);
    return sum;
  }

  /// From `x` as amounts.
  void scale_amounts() {
    double sum = 0.0;
    for (const double value : x) sum += value;
    ln_x.resize(x.size());
    for (double& value : x) value = std::max(value / sum, least_fraction);
    std::transform(x.begin(), x.end(), ln_x.begin(), [](double value) { return std::log(value); });
  }

  /// From `ln_x` as the logarithms of amounts. Returns that of their sum.
  double scale_logarithms() {
    const double largest = *std::max_element(ln_x.begin(), ln_x.end());
    x.resize(ln_x.size());
    double sum = 0.0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      ln_x[i] = std::max(ln_x[i] - largest, -660.0);
      sum += x[i] = ln_x[i] == 0.0 ? 1.0 : std::exp(ln_x[i]);
    }
    const double inverse = 1.0 / sum;
    const double shift = std::log(sum);
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] *= inverse;
      ln_x[i] -= shift;
    }
    return largest + shift;
  }

  /// The largest difference in the logarithm of a fraction or of the density.
  [[nodiscard]] double distance_to(const Point& other) const {
    double largest = std::abs(rho - other.rho) / std::min(rho, other.rho);
    for (std::size_t i = 0; i < x.size(); ++i) largest = std::max(largest, std::abs(ln_x[i] - other.ln_x[i]));
    return largest;
  }
};

/// The phase that has the most of component `i`, and so the surest value of its fugacity.
inline const Point& richest_in(std::span<const Point> phases, std::size_t i) {
  const Point* richest = phases.data();
  for (const Point& phase : phases.subspan(1)) richest = phase.x[i] > richest->x[i] ? &phase : richest;
  return *richest;
}

/// Which root a composition gets. Where there is no such root, it gets the other.
enum class Side : std::uint8_t { as_before, liquid, vapor, stable };

class Isobar {
 public:
  Isobar(Evaluator& evaluator, double temperature, double pressure)
      : model(&evaluator), T(temperature), p(pressure), P(pressure / (evaluator.R * temperature)) {}

  /// Finds the density and the fugacities at `point.x`; false if there is no phase.
  bool place(Point& point, Side side, double last_step = density_search::exact_step) {
    last_step_ = last_step;
    const double limit = model->set(T, point.x);
    if (!(limit > 0.0 && limit < infinity)) return false;
    std::optional<double> rho = direct_root(side, point.packing);
    if (!rho && side == Side::as_before) {
      const bool is_thin = point.packing < density_search::thinnest_liquid;
      rho = follow_branch(*model, limit, P,
                          pressure_at(*model, is_thin ? std::min(point.rho, 0.2 * limit) : point.packing * limit), 0.0,
                          last_step);
      side = Side::stable;
    }
    if (!rho) rho = root_on(side, limit);
    if (!rho) return false;
    point.rho = *rho;
    point.packing = *rho / limit;
    const double Z = P / *rho;
    double ln_Z = std::log(Z);
    model->derive(*rho, Order::gradient, last_);
    // In a stiff liquid the density's last digit moves every potential by about as much as it moves Z.
    double miss = 1.0 - last_.a - Z;
    for (std::size_t i = 0; i < point.x.size(); ++i) miss += point.x[i] * last_.mu[i];
    ln_Z += miss;
    point.ln_phi.resize(point.x.size());
    double sum = 0.0;
    for (std::size_t i = 0; i < point.x.size(); ++i) sum += point.ln_phi[i] = last_.mu[i] - ln_Z;
    return math::is_finite(sum);
  }

  /// A density on the other branch at the composition of `phase`, with its packing, if there is one.
  [[nodiscard]] std::optional<std::pair<double, double>> rival_of(const Point& phase) const {
    const double limit = model->set(T, phase.x);
    for (const bool is_liquid : {true, false}) {
      if (is_liquid ? phase.packing > 0.5 : phase.packing < 0.02) continue;
      const std::optional<DirectRoot> direct = model->direct_root(P, is_liquid ? 1.0 : 0.0, density_search::rough_step);
      if (direct && !direct->has_rival) break;
      const std::optional<double> rho =
          direct ? direct->rho : (is_liquid ? liquid_root : vapor_root)(*model, limit, P, density_search::rough_step);
      if (rho && std::abs(*rho - phase.rho) >= 1e-3 * phase.rho) return std::pair{*rho, *rho / limit};
    }
    return std::nullopt;
  }

  /// The stable root at the composition `z`.
  Point phase_at(const Vector& z) {
    Point point{z, {}, {}};
    point.scale_amounts();
    if (!place(point, Side::stable))
      fail(ErrorCode::no_such_state,
           {"the model has no phase of this composition at T = ", T, " K and p = ", p, " Pa"});
    return point;
  }

  /// The derivatives of ln phi in the amounts of one mole, at constant T and p.
  void composition_slopes(const Point& point, Vector& out) {
    const std::size_t n = point.x.size();
    model->set(T, point.x);
    model->derive(point.rho, Order::hessian, last_);
    Vector& q = last_.mu;
    double stiffness = 0.0;
    for (std::size_t i = 0; i < n; ++i) {
      q[i] = std::inner_product(point.x.begin(), point.x.end(), &last_.h[i * n], 1.0);
      stiffness += point.x[i] * q[i];
    }
    out.resize(n * n);
    const double inverse = 1.0 / std::max(stiffness, 1e-14);
    for (std::size_t i = 0; i < n; ++i) {
      const double factor = q[i] * inverse;
      for (std::size_t j = 0; j < n; ++j) out[i * n + j] = last_.h[i * n + j] + 1.0 - factor * q[j];
    }
  }

  Evaluator* model;
  double T, p, P;

 private:
  std::optional<double> root_on(Side side, double limit) {
    const std::optional<double> first =
        side == Side::liquid ? liquid_root(*model, limit, P, last_step_) : vapor_root(*model, limit, P, last_step_);
    if (first && side != Side::stable) return first;
    const std::optional<double> second =
        side == Side::liquid ? vapor_root(*model, limit, P, last_step_) : liquid_root(*model, limit, P, last_step_);
    if (!first) return second ? second : bisected_root(*model, limit, P);
    return !second || std::abs(*second - *first) < 1e-6 * *first ? *first : stabler_of(*first, *second);
  }

  std::optional<double> direct_root(Side side, double packing) {
    if (side != Side::as_before) packing = side == Side::liquid ? 1.0 : 0.0;
    const std::optional<DirectRoot> root = model->direct_root(P, packing, last_step_);
    if (!root) return std::nullopt;
    if (side != Side::stable || !root->has_rival) return root->rho;
    const std::optional<DirectRoot> liquid = model->direct_root(P, 1.0, last_step_);
    return liquid ? std::optional(stabler_of(root->rho, liquid->rho)) : std::nullopt;
  }

  double stabler_of(double first, double second) {
    const auto gibbs = [&](double rho) {
      model->derive(rho, Order::gradient, last_);
      return last_.a + P / rho + std::log(rho);
    };
    return gibbs(second) <= gibbs(first) ? second : first;
  }

  Derivatives last_;
  double last_step_ = density_search::exact_step;
};

}  // namespace binodal::detail::mix
