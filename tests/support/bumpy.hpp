// An equation with further loops wherever they are wanted.
#pragma once

#include <array>
#include <cmath>

namespace binodal::test {

/// Van der Waals' attraction with R = 1, a repulsion with or without a pole, and bumps that grow on cooling.
struct Bumpy {
  struct Bump {
    double height, centre, width;
    int power;
  };
  std::array<Bump, 2> bumps;
  double limit;  ///< 1 for the pole, or else any generous bound on its series to the eighth power

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    auto a = -rho / T;
    if (limit == 1.0) a = a - log1p(-rho);
    for (int k = 1; k <= 8 && limit != 1.0; ++k) a = a + pow(rho, k) / k;
    for (const Bump& bump : bumps) {
      const auto z = (rho - bump.centre) / bump.width;
      a = a + bump.height * pow(0.3 / T, bump.power) * (exp(-z * z) - std::exp(-std::pow(bump.centre / bump.width, 2)));
    }
    return a;
  }
  [[nodiscard]] double max_density(double /*T*/) const { return limit; }
  static double gas_constant() { return 1.0; }
};

}  // namespace binodal::test
