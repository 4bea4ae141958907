// A patch through samples at Chebyshev's points, and how good it is.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "binodal/tables/detail/sheet_sampler.hpp"

namespace binodal::detail {

/// One more order than a patch keeps, in each direction, so that what is dropped shows the error.
inline constexpr std::size_t node_count = Patch::degree + 2;

template <class Value>
using NodeGrid = std::array<std::array<Value, node_count>, node_count>;

/// From -1 to 1, with both ends.
inline double node_place(std::size_t k) {
  return -std::cos(std::numbers::pi * static_cast<double>(k) / (node_count - 1.0));
}

/// Applies `matrix` along both directions.
inline NodeGrid<Channels> transformed(const NodeGrid<double>& matrix, NodeGrid<Channels> values) {
  for (int pass = 0; pass < 2; ++pass) {
    NodeGrid<Channels> result{};
    for (std::size_t i = 0; i < node_count; ++i) {
      for (std::size_t j = 0; j < node_count; ++j) {
        for (std::size_t k = 0; k < node_count; ++k) {
          for (std::size_t c = 0; c < 4; ++c) result[j][i][c] += matrix[i][k] * values[k][j][c];
        }
      }
    }
    values = result;
  }
  return values;
}

struct ChebyshevMatrices {
  NodeGrid<double> from_values{}, to_powers{};

  ChebyshevMatrices() {
    constexpr std::size_t last = node_count - 1;
    for (std::size_t n = 0; n <= last; ++n) {
      for (std::size_t k = 0; k <= last; ++k) {
        const double angle = std::numbers::pi * static_cast<double>(n * (last - k) % (2 * last)) / last;
        from_values[n][k] = std::cos(angle) * (k % last == 0 ? 1.0 : 2.0) * (n % last == 0 ? 0.5 : 1.0) / last;
        to_powers[k][n] =
            n < 2 ? static_cast<double>(k == n) : (k > 0 ? 2.0 * to_powers[k - 1][n - 1] : 0.0) - to_powers[k][n - 2];
      }
    }
  }
};

struct FittedPatch {
  Patch patch;
  Channels dropped_in_x{}, dropped_in_y{};  ///< Their sum bounds what leaving out the higher orders changes.
};

inline FittedPatch fit_patch(const Box& box, NodeGrid<Channels> values) {
  static const ChebyshevMatrices matrices;
  // Taking a value out first keeps the rounding of a large constant part out of the other terms.
  const Channels base = values[node_count / 2][node_count / 2];
  for (auto& row : values) {
    for (Channels& value : row)
      std::transform(value.begin(), value.end(), base.begin(), value.begin(), [](double a, double b) { return a - b; });
  }
  NodeGrid<Channels> series = transformed(matrices.from_values, values);
  FittedPatch fit{{0.5 * (box.x_low + box.x_high),
                   2.0 / (box.x_high - box.x_low),
                   0.5 * (box.y_low + box.y_high),
                   2.0 / (box.y_high - box.y_low),
                   {}}};
  for (std::size_t i = 0; i < node_count; ++i) {
    for (std::size_t j = Patch::degree + 1 - i; j < node_count; ++j) {
      const double share = static_cast<double>(i) / static_cast<double>(i + j);
      for (std::size_t c = 0; c < 4; ++c) {
        fit.dropped_in_x[c] += share * std::abs(series[i][j][c]);
        fit.dropped_in_y[c] += (1.0 - share) * std::abs(series[i][j][c]);
      }
      series[i][j] = {};
    }
  }
  series = transformed(matrices.to_powers, series);
  for (std::size_t i = 0; i <= Patch::degree; ++i) {
    for (std::size_t j = 0; i + j <= Patch::degree; ++j) fit.patch.terms[Patch::term(i, j)] = series[i][j];
  }
  for (std::size_t c = 0; c < 4; ++c) fit.patch.terms[0][c] += base[c];
  return fit;
}

/// The largest error of the channels, each relative to its scale.
inline double value_error(const Patch& patch, const Sample& exact) {
  const Channels values = patch(exact.spot.x, exact.spot.y);
  double worst = 0.0;
  for (std::size_t c = 0; c < 4; ++c) worst = std::max(worst, std::abs(values[c] - exact.values[c]) / exact.scales[c]);
  return math::is_finite(values[0] + values[1] + values[2] + values[3]) ? worst : infinity;
}

/// Of the pressure's derivatives in a patch over (rho, u), in x and in y. Each counts by what it adds to w^2; the
/// second also against rho / 10, where it is smaller than that.
inline std::array<double, 2> slope_errors(const Patch& patch, const Spot& spot) {
  const Equilibrium& e = spot.state;
  const auto [by_rho, by_u] = patch.gradient(1, spot.x, spot.y);
  const double exact_by_u = e.dp_dT / e.cv;
  const double work = e.p / (e.rho * e.rho);
  const double square = e.isentropic_slope();
  const double u_error = std::abs(by_u - exact_by_u);
  return {std::abs(by_rho - (square - exact_by_u * work)) / square,
          std::max(u_error * std::abs(work) / square,
                   u_error / std::max(std::abs(exact_by_u), e.has_two_phases ? 0.0 : 0.1 * e.rho))};
}

}  // namespace binodal::detail
