// Gaussian elimination for small matrices whose size is known only at run time. Eigen's decomposition brings its
// blocked products, which take a fifth of the time that a program on mixtures needs to compile.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace binodal::detail {

class SmallLu {
 public:
  /// With partial pivoting, of the `n` rows in `matrix`. A singular one leaves solutions that are not finite.
  void compute(const double* matrix, std::size_t n) {
    lu_.assign(matrix, matrix + n * n);
    pivots_.resize(n);
    for (std::size_t k = 0; k < n; ++k) {
      std::size_t& pivot = pivots_[k] = k;
      for (std::size_t i = k + 1; i < n; ++i)
        pivot = std::abs(lu_[i * n + k]) > std::abs(lu_[pivot * n + k]) ? i : pivot;
      double* row = &lu_[k * n];
      if (pivot != k) std::swap_ranges(row, row + n, &lu_[pivot * n]);
      row[k] = 1.0 / row[k];
      for (std::size_t i = k + 1; i < n; ++i) {
        const double factor = lu_[i * n + k] *= row[k];
        if (factor == 0.0) continue;
        for (std::size_t j = k + 1; j < n; ++j) lu_[i * n + j] -= factor * row[j];
      }
    }
  }

  /// Replaces the right-hand side `x` by the solution.
  void solve(double* x) const {
    const std::size_t n = pivots_.size();
    for (std::size_t i = 0; i < n; ++i) {
      std::swap(x[i], x[pivots_[i]]);
      x[i] -= std::inner_product(x, x + i, &lu_[i * n], 0.0);
    }
    for (std::size_t i = n; i-- > 0;) {
      x[i] = (x[i] - std::inner_product(x + i + 1, x + n, lu_.data() + i * n + i + 1, 0.0)) * lu_[i * n + i];
    }
  }

 private:
  std::vector<double> lu_;  ///< With the inverses of the pivots on its diagonal
  std::vector<std::size_t> pivots_;
};

}  // namespace binodal::detail
