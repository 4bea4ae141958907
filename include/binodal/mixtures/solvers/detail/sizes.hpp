// The sizes of the molecules. Beside a solvent, a polymer's mole fraction is tiny even where it fills most of a liquid,
// so steps and distances among unlike molecules are measured in shares of the volume.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>

#include "binodal/mixtures/solvers/detail/point.hpp"

namespace binodal::detail::mix {

class Sizes {
 public:
  /// Up to this ratio, which is beyond that of decane to water, all molecules count as alike.
  static constexpr double like_ratio = 15.0;

  Sizes() = default;

  /// From the components' covolumes, in any unit.
  explicit Sizes(Vector covolumes) {
    const auto [least, most] = std::minmax_element(covolumes.begin(), covolumes.end());
    const double smallest = *least;
    if (!(*most < infinity && smallest > 0.0)) return;
    largest_ = *most / smallest;
    for (double& size : covolumes) size /= smallest;
    sizes_ = std::move(covolumes);
  }

  /// Against the smallest molecule.
  [[nodiscard]] double largest() const { return largest_; }
  [[nodiscard]] bool are_unlike() const { return largest_ > like_ratio; }

  /// Against the smallest molecule; 1 if all are alike.
  [[nodiscard]] double operator[](std::size_t i) const { return are_unlike() ? sizes_[i] : 1.0; }

  [[nodiscard]] double mean(const Vector& x) const { return are_unlike() ? true_mean(x) : 1.0; }

  /// The size of the molecule `i` over the mean in the composition `x`, alike or not.
  [[nodiscard]] double ratio_to(const Vector& x, std::size_t i) const {
    return sizes_.empty() ? 1.0 : sizes_[i] / true_mean(x);
  }

  /// The composition in which `first` has this `share` of the volume, and `second` the rest.
  [[nodiscard]] Point blend(const Vector& first, const Vector& second, double share) const {
    const double of_first = share / true_mean(first);
    const double of_second = (1.0 - share) / true_mean(second);
    Vector amounts(first.size());
    for (std::size_t i = 0; i < amounts.size(); ++i) amounts[i] = of_first * first[i] + of_second * second[i];
    return Point::of(amounts);
  }

  /// The sum of (x - y) ln(x / y), in shares of the volume. It is the square of a distance.
  [[nodiscard]] double divergence(const Point& a, const Point& b) const {
    double sum = 0.0;
    for (std::size_t i = 0; i < a.x.size(); ++i) sum += (*this)[i] * (a.x[i] - b.x[i]) * (a.ln_x[i] - b.ln_x[i]);
    return are_unlike() ? sum / std::min(mean(a.x), mean(b.x)) : sum;
  }

  /// The share, up to 1, of a step `change` in ln x of component `i` that may be taken at once. A trace may fall by
  /// any amount, and rise by as much as leaves it a trace.
  [[nodiscard]] double allowed_share(const Point& phase, std::size_t i, double change) const {
    if (std::abs(change) <= longest_step) return 1.0;
    const double ln_share = phase.ln_x[i] + (are_unlike() ? std::log(sizes_[i] / mean(phase.x)) : 0.0);
    if (change < 0.0 && ln_share < ln_trace) return 1.0;
    return std::min(1.0, std::max(longest_step, -0.5 * ln_share) / std::abs(change));
  }

 private:
  static constexpr double longest_step = 2.0;
  static constexpr double ln_trace = -9.0;

  [[nodiscard]] double true_mean(const Vector& x) const {
    return sizes_.empty() ? 1.0 : std::inner_product(x.begin(), x.end(), sizes_.begin(), 0.0);
  }

  Vector sizes_;
  double largest_ = 1.0;
};

inline Sizes sizes_of(Evaluator& model, double T) {
  Vector covolumes(model.size());
  for (std::size_t i = 0; i < model.size(); ++i) covolumes[i] = 1.0 / model.set(T, pure_fractions(model.size(), i));
  return Sizes(covolumes);
}

}  // namespace binodal::detail::mix
