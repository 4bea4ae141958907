// Peng-Robinson for mixtures as a user would write it: the required members, straight from a textbook, and no hints.
#pragma once

#include <cmath>
#include <cstddef>
#include <numbers>
#include <type_traits>
#include <vector>

struct UserPengRobinson {
  static constexpr double R = 8.31446261815324;
  std::vector<double> Tc, pc, omega;
  std::vector<double> kij;  ///< The upper triangle, row by row

  [[nodiscard]] std::size_t components() const { return Tc.size(); }

  [[nodiscard]] auto covolume(const auto& x) const {
    std::decay_t<decltype(x[0])> b = 0.0;
    for (std::size_t i = 0; i < components(); ++i) b += x[i] * (0.07779607390388846 * R * Tc[i] / pc[i]);
    return b;
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho, const auto& x) const {
    using Number = std::decay_t<decltype(T)>;
    using std::log;
    using std::sqrt;
    std::vector<Number> root_a(components());
    Number a = 0.0;
    for (std::size_t i = 0; i < components(); ++i) {
      const double kappa = 0.37464 + 1.54226 * omega[i] - 0.26992 * omega[i] * omega[i];
      const Number root = 1.0 + kappa * (1.0 - sqrt(T / Tc[i]));
      root_a[i] = sqrt(0.45723552892138218 / pc[i] * root * root) * (R * Tc[i]);
      a += x[i] * x[i] * root_a[i] * root_a[i];
    }
    for (std::size_t i = 0, k = 0; i < components(); ++i) {
      for (std::size_t j = i + 1; j < components(); ++j)
        a += 2.0 * (1.0 - kij[k++]) * x[i] * x[j] * root_a[i] * root_a[j];
    }
    const Number b = covolume(x);
    constexpr double root2 = std::numbers::sqrt2;
    return -log(1.0 - b * rho) -
           a / (2.0 * root2 * b * R * T) * log((1.0 + (1.0 + root2) * b * rho) / (1.0 + (1.0 - root2) * b * rho));
  }

  [[nodiscard]] double max_density(double /*T*/, const auto& x) const { return 1.0 / covolume(x); }
};
