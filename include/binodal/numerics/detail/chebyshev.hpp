// Piecewise Chebyshev expansions of up to four functions of one variable, evaluated side by side in one SIMD register.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <vector>

#include "binodal/core/scalar.hpp"
#include "binodal/numerics/detail/function_view.hpp"

namespace binodal::detail {

class PiecewiseChebyshev {
 public:
  static constexpr std::size_t degree = 12;
  using Values = std::array<double, 4>;

  /// The functions at one point, and the error that each may have there.
  struct Sample {
    Values values;
    Values tolerances;
  };

  PiecewiseChebyshev() = default;

  /// Starts from `count` equal pieces of [`low`, `high`] and halves each until it is within the tolerances. The ends of
  /// a piece are among its nodes, so neighbours meet.
  BINODAL_LAZY
  PiecewiseChebyshev(FunctionView<double, Sample> f, double low, double high, int count)
      : low_(low), cells_per_unit_(high > low ? cell_count / (high - low) : 0.0) {
    for (int k = 0; k < count; ++k) {
      cover(f, low + (high - low) * k / count, k + 1 == count ? high : low + (high - low) * (k + 1) / count, 0,
            infinity);
    }
    std::uint16_t piece = 0;
    for (std::size_t cell = 0; cell < first_piece_.size(); ++cell) {
      const double start = low + (high - low) * (static_cast<double>(cell) - 1e-6) / cell_count;
      while (piece + 1U < pieces_.size() && pieces_[piece].high < start) ++piece;
      first_piece_[cell] = piece;
    }
    pieces_.back().high = infinity;
  }

  /// The largest ratio of error to tolerance, measured between the nodes.
  [[nodiscard]] double worst_ratio() const { return worst_ratio_; }

  /// `x` must be in the range, up to rounding.
  BINODAL_INLINE Values operator()(double x) const { return piece_at(x)(x); }

  /// The first three functions. Each lane has its own piece, so it is the functions that share a register.
  template <class Pack>
  [[nodiscard]] BINODAL_INLINE std::array<Pack, 3> on_lanes(const Pack& x) const {
    std::array<std::array<double, Pack::size>, 3> lanes{};
    x.store(lanes[0].data());
    for (std::size_t i = 0; i < Pack::size; ++i) {
      const Values y = (*this)(lanes[0][i]);
      for (std::size_t k = 0; k < lanes.size(); ++k) lanes[k][i] = y[k];
    }
    return {Pack::load(lanes[0].data()), Pack::load(lanes[1].data()), Pack::load(lanes[2].data())};
  }

  [[nodiscard]] Values derivative(double x) const {
    const Piece& piece = piece_at(x);
    const double u = (x - piece.middle) * piece.scale;
    Values result{};
    // T_k' = k U_(k-1), with U from the same recurrence as T.
    double previous = 0.0;
    double current = 1.0;
    for (std::size_t k = 1; k <= degree; ++k) {
      for (std::size_t i = 0; i < 4; ++i)
        result[i] += static_cast<double>(k) * piece.scale * current * piece.series[k][i];
      const double next = 2.0 * u * current - previous;
      previous = current;
      current = next;
    }
    return result;
  }

 private:
  static constexpr double cell_count = 256.0;
  /// A piece halved this often is as narrow as the rounding of its variable. It holds a jump or an infinite slope, so
  /// its error does not count.
  static constexpr int max_depth = 40;
  /// More pieces only follow noise.
  static constexpr std::size_t max_pieces = 400;

  struct alignas(32) Piece {
    std::array<Values, degree + 1> series;
    double middle, scale, high;

    BINODAL_INLINE Values operator()(double x) const {
      const double u = (x - middle) * scale;
      Values result;
      for (std::size_t i = 0; i < 4; ++i) {
        double later = 0.0;
        double sum = series[degree][i];
        BINODAL_UNROLL_ALL
        for (std::size_t k = degree - 1; k > 0; --k) {
          const double next = (series[k][i] - later) + 2.0 * u * sum;
          later = sum;
          sum = next;
        }
        result[i] = (series[0][i] - later) + u * sum;
      }
      return result;
    }
  };

  [[nodiscard]] BINODAL_INLINE const Piece& piece_at(double x) const {
    const Piece* piece =
        &pieces_[first_piece_[static_cast<std::size_t>(static_cast<int>((x - low_) * cells_per_unit_))]];
    while (x > piece->high) ++piece;
    return *piece;
  }

  static double cosine(double steps) { return std::cos(std::numbers::pi * steps / degree); }

  /// Interpolates at the extrema of the last polynomial, and returns how the last coefficients compare with the
  /// tolerances.
  static double interpolate(FunctionView<double, Sample> f, double low, double high, Piece& piece) {
    std::array<Sample, degree + 1> samples{};
    for (std::size_t j = 0; j <= degree; ++j) {
      const double inner = piece.middle + 0.5 * (high - low) * cosine(static_cast<double>(j));
      samples[j] = f(j == degree ? low : std::min(inner, high));
    }
    const Sample& centre = samples[degree / 2];
    for (std::size_t k = 0; k <= degree; ++k) {
      for (std::size_t j = 0; j <= degree; ++j) {
        const double weight = cosine(static_cast<double>(j * k % (2 * degree))) * (j % degree == 0 ? 1.0 : 2.0) *
                              (k % degree == 0 ? 0.5 : 1.0) / degree;
        // Taking the centre out first keeps the rounding of a large constant part out of the other coefficients.
        for (std::size_t i = 0; i < 4; ++i) piece.series[k][i] += weight * (samples[j].values[i] - centre.values[i]);
      }
    }
    double tail = 0.0;
    for (std::size_t i = 0; i < 4; ++i) {
      piece.series[0][i] += centre.values[i];
      const double size = std::abs(piece.series[degree][i]) + 0.1 * std::abs(piece.series[degree - 1][i]);
      if (size != 0.0) tail = std::max(tail, size / centre.tolerances[i]);
    }
    return tail;
  }

  BINODAL_LAZY
  void cover(FunctionView<double, Sample> f, double low, double high, int depth, double parent_ratio) {
    Piece piece{{}, 0.5 * (low + high), high > low ? 2.0 / (high - low) : 0.0, high};
    double ratio = interpolate(f, low, high, piece);
    // Halving does nothing against rounding noise in the functions themselves.
    const bool is_noise = ratio < 30.0 && ratio > (ratio < 1.5 ? 0.05 : 0.8) * parent_ratio;
    const bool can_split = depth < max_depth && pieces_.size() < max_pieces && !is_noise;
    if (ratio <= 4.0 || !can_split) {
      ratio = 0.0;
      for (const double steps : {0.5, 3.5, 6.5, 11.5}) {
        const double x = piece.middle + 0.5 * (high - low) * cosine(steps);
        const Sample exact = f(x);
        const Values fitted = piece(x);
        for (std::size_t i = 0; i < 4; ++i) {
          const double error = std::abs(fitted[i] - exact.values[i]);
          if (error != 0.0) ratio = math::is_finite(error) ? std::max(ratio, error / exact.tolerances[i]) : infinity;
        }
      }
    }
    if (ratio > 1.0 && can_split) {
      cover(f, low, piece.middle, depth + 1, ratio);
      cover(f, piece.middle, high, depth + 1, ratio);
    } else {
      if (depth < max_depth || !math::is_finite(ratio)) worst_ratio_ = std::max(worst_ratio_, ratio);
      pieces_.push_back(piece);
    }
  }

  std::vector<Piece> pieces_;
  std::array<std::uint16_t, static_cast<std::size_t>(cell_count) + 1> first_piece_{};
  double low_ = 0.0;
  double cells_per_unit_ = 0.0;
  double worst_ratio_ = 0.0;
};

}  // namespace binodal::detail
