// Shokouhi-Parsafar argon as a user would write it: the two required functions, straight from the paper, and no hints.
#pragma once

#include <cmath>

struct UserArgon {
  double alpha1 = -17.682508e-3, alpha2 = -353.52571e-3, alpha3 = 15442.104e-3;
  double A1 = -7.8631587e-12, B1 = 2.0928419e-21, b0 = 51.406e-6, theta = 122.45;

  [[nodiscard]] auto covolume(const auto& T) const {
    using std::sqrt;
    return b0 * sqrt(2.0 / (1.0 + sqrt(T / theta)));
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    const auto y = covolume(T) * rho / 4.0;
    const auto alpha = (alpha1 + (alpha2 + alpha3 / T) / T) / T;
    const auto rho3 = rho * rho * rho;
    return y * (4.0 - 3.0 * y) / ((1.0 - y) * (1.0 - y)) + alpha * rho + A1 / T * rho3 / 3.0 +
           B1 / T * rho3 * rho * rho / 5.0;
  }

  [[nodiscard]] double max_density(double T) const { return 4.0 / covolume(T); }
};
