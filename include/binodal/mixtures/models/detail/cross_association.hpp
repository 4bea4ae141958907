// Wertheim's theory for the sites of several components. The fractions of free sites are converged in doubles and then
// corrected on the model's own numbers. The energy is Michelsen and Hendriks's Q (Fluid Phase Equilib. 180 (2001) 165),
// which is stationary in them, so each correction makes two more orders exact.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "binodal/core/implicit_root.hpp"
#include "binodal/models/association.hpp"
#include "binodal/numerics/detail/linear_algebra.hpp"

namespace binodal::detail {

class CrossAssociation {
 public:
  /// A component whose bonds have no strength should not be added.
  void add(std::size_t component, const SiteScheme& scheme) {
    for (const Site site : {Site{component, 1, scheme.donors}, Site{component, -1, scheme.acceptors},
                            Site{component, 0, scheme.self_bonding}}) {
      if (site.count > 0.0) sites_.push_back(site);
    }
  }

  /// The bonds' part of A_res / (n R T). `strength(i, j)` is rho Delta between two components.
  template <class Number, class Fractions, class Strength>
  [[nodiscard]] Number helmholtz(const Fractions& x, const Strength& strength) const {
    using std::log1p;
    const std::size_t n = sites_.size();
    if (n == 0) return Number(0.0);
    // With Y = 1 / X - 1, which keeps its digits in a thin gas, the balance is Y = K X.
    std::vector<Number> K(n * n, Number(0.0));
    std::vector<double> plain(n * n, 0.0);
    for (std::size_t k = 0; k < n * n; ++k) {
      const Site& own = sites_[k / n];
      const Site& other = sites_[k % n];
      if (own.charge + other.charge != 0) continue;
      K[k] = other.count * x[other.component] * strength(own.component, other.component);
      plain[k] = static_cast<double>(value_of(K[k]));
    }
    std::vector<double> inverse;
    const std::vector<double> root = solve(plain, inverse);
    std::vector<Number> Y(root.begin(), root.end());
    std::vector<Number> X(n, Number(0.0));
    std::vector<Number> sums = X;
    for (int exact = 0;; ++exact) {
      for (std::size_t a = 0; a < n; ++a) X[a] = 1.0 / (1.0 + Y[a]);
      std::fill(sums.begin(), sums.end(), Number(0.0));
      for (std::size_t k = 0; k < n * n; ++k) {
        if (sites_[k / n].charge + sites_[k % n].charge == 0) sums[k / n] = sums[k / n] + K[k] * X[k % n];
      }
      if (!needs_order(sums[0], 2 * exact + 2)) break;
      const std::vector<Number> last = Y;
      for (std::size_t k = 0; k < n * n; ++k)
        Y[k / n] = Y[k / n] - inverse[k % n * n + k / n] * (last[k % n] - sums[k % n]);
    }
    Number a(0.0);
    for (std::size_t k = 0; k < n; ++k)
      a = a + sites_[k].count * x[sites_[k].component] * (X[k] * (Y[k] - 0.5 * sums[k]) - log1p(Y[k]));
    return a;
  }

 private:
  /// Donors bond to acceptors, and sites without a charge to each other.
  struct Site {
    std::size_t component;
    int charge;
    double count;
  };

  template <class Number>
  static bool needs_order([[maybe_unused]] const Number& x, [[maybe_unused]] int order) {
    if constexpr (rank<Number> > 0) {
      return reaches_order(x, order);
    } else {
      return false;
    }
  }

  /// Newton's method in ln X from the root for equal fractions. Gives Y, or NaN, and the inverse of the balance's
  /// Jacobian, by columns.
  [[nodiscard, gnu::noinline]] std::vector<double> solve(const std::vector<double>& K,
                                                         std::vector<double>& inverse) const {
    constexpr int max_steps = 200;
    // In ln X. The square of the last step is below rounding.
    constexpr double longest_step = 2.0;
    constexpr double last_step = 1e-8;
    // In the cold hardly any site is free. The rounding of the balance then makes longer steps than that.
    constexpr double rounding = 1e-15;
    const std::size_t n = sites_.size();
    std::vector<double> X(n, 1.0);
    std::vector<double> Y(n);
    std::vector<double> step(n);
    std::vector<double> jacobian(n * n);
    const auto sum_bonds = [&] {
      for (std::size_t i = 0; i < n; ++i) Y[i] = std::inner_product(X.begin(), X.end(), &K[i * n], 0.0);
    };
    sum_bonds();
    for (std::size_t i = 0; i < n; ++i) X[i] = 2.0 / (1.0 + std::sqrt(1.0 + 4.0 * Y[i]));
    double size = 1.0;
    for (int count = 0; count < max_steps && size >= last_step; ++count) {
      sum_bonds();
      bool is_balanced = true;
      for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) jacobian[i * n + j] = K[i * n + j] * X[j] + (i == j ? 1.0 + Y[i] : 0.0);
        step[i] = 1.0 / X[i] - 1.0 - Y[i];
        is_balanced = is_balanced && std::abs(step[i]) * X[i] < rounding;
      }
      size = 0.0;
      if (is_balanced) break;
      solve_linear(jacobian, n, step);
      for (const double change : step) size = math::is_finite(change) ? std::max(size, std::abs(change)) : not_a_number;
      for (std::size_t i = 0; i < n; ++i) X[i] *= std::exp(step[i] * std::min(1.0, longest_step / size));
    }
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) jacobian[i * n + j] = K[i * n + j] * X[j] * X[j] + (i == j ? 1.0 : 0.0);
    }
    inverse.assign(n * n, 0.0);
    for (std::size_t j = 0; j < n; ++j) inverse[j * n + j] = 1.0;
    solve_linear(jacobian, n, inverse);
    sum_bonds();
    if (!(size < last_step)) Y.assign(n, not_a_number);
    return Y;
  }

  std::vector<Site> sites_;
};

}  // namespace binodal::detail
