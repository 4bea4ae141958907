// Wertheim's theory for the sites of several components. The fractions of free sites are converged in doubles and then
// corrected on the model's own numbers. The energy is Michelsen and Hendriks's Q (Fluid Phase Equilib. 180 (2001) 165),
// which is stationary in them, so each correction makes two more orders exact.
#pragma once

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "binodal/core/implicit_root.hpp"
#include "binodal/models/association.hpp"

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
    Eigen::MatrixXd plain = Eigen::MatrixXd::Zero(std::ssize(sites_), std::ssize(sites_));
    for (std::size_t k = 0; k < n * n; ++k) {
      const Site& own = sites_[k / n];
      const Site& other = sites_[k % n];
      if (own.charge + other.charge != 0) continue;
      K[k] = other.count * x[other.component] * strength(own.component, other.component);
      plain(index(k / n), index(k % n)) = static_cast<double>(value_of(K[k]));
    }
    Eigen::MatrixXd inverse;
    const Eigen::VectorXd root = solve(plain, inverse);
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
        Y[k / n] = Y[k / n] - inverse(index(k / n), index(k % n)) * (last[k % n] - sums[k % n]);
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

  static Eigen::Index index(std::size_t k) { return static_cast<Eigen::Index>(k); }

  template <class Number>
  static bool needs_order([[maybe_unused]] const Number& x, [[maybe_unused]] int order) {
    if constexpr (rank<Number> > 0) {
      return reaches_order(x, order);
    } else {
      return false;
    }
  }

  /// Newton's method in ln X from the root for equal fractions. Gives Y, or NaN, and the inverse of the balance's
  /// Jacobian.
  [[gnu::noinline]] static Eigen::VectorXd solve(const Eigen::MatrixXd& K, Eigen::MatrixXd& inverse) {
    constexpr int max_steps = 200;
    const Eigen::Index n = K.rows();
    Eigen::VectorXd X = 2.0 / (1.0 + (1.0 + 4.0 * K.rowwise().sum().array()).sqrt());
    Eigen::PartialPivLU<Eigen::MatrixXd> lu(n);
    Eigen::MatrixXd jacobian(n, n);
    Eigen::VectorXd Y(n);
    Eigen::VectorXd step(n);
    bool is_solved = false;
    for (int count = 0; count < max_steps && !is_solved; ++count) {
      Y = K.lazyProduct(X);
      jacobian = K * X.asDiagonal();
      jacobian.diagonal().array() += 1.0 + Y.array();
      step = lu.compute(jacobian).solve((X.cwiseInverse().array() - 1.0 - Y.array()).matrix());
      const double size = step.cwiseAbs().maxCoeff();
      if (!math::is_finite(size)) break;
      X.array() *= (step.array() * std::min(1.0, 2.0 / size)).exp();
      is_solved = size < 1e-8;
    }
    jacobian = K * X.cwiseAbs2().asDiagonal();
    jacobian.diagonal().array() += 1.0;
    inverse.resize(n, n);
    lu.compute(jacobian);
    for (Eigen::Index k = 0; k < n; ++k) inverse.col(k) = step = lu.solve(Y = Eigen::VectorXd::Unit(n, k));
    return K.lazyProduct(X) * (is_solved ? 1.0 : not_a_number);
  }

  std::vector<Site> sites_;
};

}  // namespace binodal::detail
