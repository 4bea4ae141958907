// The terms of a multiparameter equation at many densities of one isotherm. Every loop runs across the densities, so
// that it vectorises and no exponential waits for another.
#pragma once

#include <array>
#include <cstddef>

#include "binodal/numerics/detail/exponentials.hpp"

namespace binodal::detail {

/// The first two derivatives of a in ln rho.
template <std::size_t count>
struct DensitySlopes {
  std::array<double, count> first, second;
};

template <std::size_t count, std::size_t max_power>
  requires(count % exponential_stride == 0)
class SlopeSums {
 public:
  /// For powers of `delta` up to `order`.
  SlopeSums(const std::array<double, count>& delta, std::size_t order) {
    powers_[0].fill(1.0);
    powers_[1] = delta;
    for (std::size_t d = 2; d <= order; ++d) {
      const Row half = powers_[d / 2];
      const Row rest = powers_[d - d / 2];
      for (std::size_t k = 0; k < count; ++k) powers_[d][k] = half[k] * rest[k];
    }
  }

  /// Adds `factor` delta^`d` to the open group.
  BINODAL_INLINE void add_power(double factor, std::size_t d) {
    const Row power = powers_[d];
    const double once = factor * static_cast<double>(d);
    const double twice = once * static_cast<double>(d);
    for (std::size_t k = 0; k < count; ++k) {
      group_[k] += factor * power[k];
      slopes_.first[k] += once * power[k];
      slopes_.second[k] += twice * power[k];
    }
  }

  /// Adds that group to the `total`, times the exponential of `term`.
  template <class Term>
  BINODAL_INLINE void close_group(const Term& term) {
    const Row power = powers_[static_cast<std::size_t>(term.l)];
    const Row& delta = powers_[1];
    const double l = term.l;
    const double g = term.g;
    const double eta = term.eta;
    const double epsilon = term.epsilon;
    Row e;
    for (std::size_t k = 0; k < count; ++k) e[k] = -g * power[k] - eta * (delta[k] - epsilon) * (delta[k] - epsilon);
    exponentiate(e.data(), count);
    for (std::size_t k = 0; k < count; ++k) {
      const double y = -l * g * power[k] - 2.0 * eta * delta[k] * (delta[k] - epsilon);
      const double yy = -l * l * g * power[k] - 2.0 * eta * delta[k] * (2.0 * delta[k] - epsilon);
      const double first = slopes_.first[k] + y * group_[k];
      total.first[k] += e[k] * first;
      total.second[k] += e[k] * (slopes_.second[k] + y * (slopes_.first[k] + first) + yy * group_[k]);
    }
    group_ = {};
    slopes_ = {};
  }

  DensitySlopes<count> total{};

 private:
  using Row = std::array<double, count>;

  std::array<Row, max_power + 1> powers_;
  Row group_{};
  DensitySlopes<count> slopes_{};
};

}  // namespace binodal::detail
