// One phase, or one trial phase, at a given temperature and pressure.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>

#include "binodal/mixtures/detail/evaluator.hpp"

namespace binodal::detail::mix {

/// The model is never given a smaller fraction than this. The logarithm of a fraction has no such floor.
inline constexpr double least_fraction = 1e-280;
inline constexpr double ln_least_fraction = -644.0;

/// The fraction with this logarithm as a result has it: zero if a double cannot hold its digits.
inline double reported_fraction(double ln_x) {
  const double x = std::exp(ln_x);
  return x < std::numeric_limits<double>::min() ? 0.0 : x;
}

/// The component `i` alone.
inline Vector pure_fractions(std::size_t count, std::size_t i) {
  Vector x(count, least_fraction);
  x[i] = 1.0;
  return x;
}

struct Point {
  Vector x = {}, ln_x = {}, ln_phi = {};
  double rho = 0.0;
  double packing = 0.0;

  /// With these `amounts` of the components, and no density yet.
  static Point of(const Vector& amounts) {
    Point point{amounts};
    point.scale_amounts();
    return point;
  }

  /// The logarithm of the fugacity over p.
  [[nodiscard]] double ln_f(std::size_t i) const { return ln_x[i] + ln_phi[i]; }

  /// Of a value for each component.
  [[nodiscard]] double mean_of(const Vector& values) const {
    return std::inner_product(x.begin(), x.end(), values.begin(), 0.0);
  }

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
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double fraction = std::max(x[i] / sum, std::numeric_limits<double>::denorm_min());
      ln_x[i] = std::log(fraction);
      x[i] = std::max(fraction, least_fraction);
    }
  }

  /// From `ln_x` as the logarithms of amounts. Returns that of their sum.
  double scale_logarithms() {
    const double largest = *std::max_element(ln_x.begin(), ln_x.end());
    x.resize(ln_x.size());
    double sum = 0.0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      ln_x[i] -= largest;
      x[i] = ln_x[i] == 0.0 ? 1.0 : std::exp(std::max(ln_x[i], ln_least_fraction));
      sum += x[i];
    }
    const double inverse = 1.0 / sum;
    const double shift = std::log(sum);
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] *= inverse;
      ln_x[i] -= shift;
    }
    return largest + shift;
  }

  /// The fractions as a result has them.
  [[nodiscard]] Vector reported_x() const {
    Vector fractions = x;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (ln_x[i] < ln_least_fraction) fractions[i] = reported_fraction(ln_x[i]);
    }
    return fractions;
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
  for (const Point& phase : phases.subspan(1)) {
    if (phase.x[i] > richest->x[i]) richest = &phase;
  }
  return *richest;
}

}  // namespace binodal::detail::mix
