// Polynomials, given by their coefficients from the constant up.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "binodal/numerics/detail/roots.hpp"

namespace binodal::detail {

inline double polynomial_at(std::span<const double> c, double x) {
  double sum = 0.0;
  for (std::size_t k = c.size(); k > 0; --k) sum = sum * x + c[k - 1];
  return sum;
}

/// The real roots in [`low`, `high`]. A polynomial is monotonic between those of its derivative, so none is missed.
inline std::vector<double> polynomial_roots(std::span<const double> c, double low, double high) {
  std::vector<double> roots;
  for (std::size_t order = c.size(); order-- > 0;) {
    std::vector<double> derivative(c.begin() + static_cast<std::ptrdiff_t>(order), c.end());
    for (std::size_t k = 0; k < derivative.size(); ++k) {
      for (std::size_t j = 1; j <= order; ++j) derivative[k] *= static_cast<double>(k + j);
    }
    const auto f = [&](double x) { return polynomial_at(derivative, x); };
    std::vector<double> ends = roots;
    ends.push_back(high);
    roots.clear();
    double start = low;
    for (const double end : ends) {
      if (f(start) * f(end) <= 0.0 && f(start) != f(end)) {
        const auto root = find_root<double>(f, start, end, "a pole", 1e-15 * (high - low));
        if (roots.empty() || root > roots.back()) roots.push_back(root);
      }
      start = end;
    }
  }
  return roots;
}

}  // namespace binodal::detail
