// The binary parameters of a mixture.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <utility>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/mixtures/concepts.hpp"

namespace binodal::mixture {

/// The kij, as their upper triangle row by row: k12, k13, ..., k23, ... An empty list makes all of them zero.
using Kij = std::vector<double>;

}  // namespace binodal::mixture

namespace binodal::detail {

/// 1 - kij for every pair.
class PairFactors {
 public:
  PairFactors(const mixture::Kij& kij, std::size_t count) : count_(count), factors_(count * count, 1.0) {
    if (count == 0 || count > mixture::max_components)
      fail(ErrorCode::invalid_input, {"a mixture has from 1 to ", mixture::max_components, " components, not ", count});
    if (!kij.empty() && kij.size() != count * (count - 1) / 2)
      fail(ErrorCode::invalid_input, {count, " components have ", count * (count - 1) / 2, " kij, not ", kij.size()});
    for (std::size_t i = 0, k = 0; i < count && !kij.empty(); ++i) {
      for (std::size_t j = i + 1; j < count; ++j, ++k) {
        require_finite("a kij", kij[k]);
        factors_[i * count + j] = factors_[j * count + i] = 1.0 - kij[k];
      }
    }
  }

  double operator()(std::size_t i, std::size_t j) const { return factors_[i * count_ + j]; }

  /// The sum of (1 - kij) w_i w_j over all i and j.
  template <class Number>
  [[nodiscard]] Number quadratic(const std::vector<Number>& w) const {
    Number sum(0.0);
    for (std::size_t i = 0; i < count_; ++i) {
      Number row = w[i];
      for (std::size_t j = 0; j < i; ++j) row = row + 2.0 * (*this)(i, j) * w[j];
      sum = sum + w[i] * row;
    }
    return sum;
  }

 private:
  std::size_t count_;
  std::vector<double> factors_;
};

/// The sum of x_i `of(i)`.
template <class Fractions, class Of>
auto mole_mean(const Fractions& x, std::size_t count, const Of& of) {
  auto sum = x[0] * of(std::size_t{0});
  for (std::size_t i = 1; i < count; ++i) sum = sum + x[i] * of(i);
  return sum;
}

/// The list of x_i `of(i)`.
template <class Number, class Fractions, class Of>
std::vector<Number> mole_weighted(const Fractions& x, std::size_t count, const Of& of) {
  std::vector<Number> w;
  w.reserve(count);
  for (std::size_t i = 0; i < count; ++i) w.push_back(x[i] * of(i));
  return w;
}

}  // namespace binodal::detail
