// A user's model with closed forms: p = R T / (v - b) - a / (T v^2).
#pragma once

#include <binodal/core/constants.hpp>
#include <cmath>
#include <cstdio>

struct Berthelot {
  double a = 20.52, b = 3.22e-5;

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    using std::log;
    return -log(1.0 - b * rho) - a * rho / (binodal::gas_constant * T * T);
  }
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / b; }

  [[nodiscard]] double exact_pressure(double T, double rho) const {
    return binodal::gas_constant * T * rho / (1.0 - b * rho) - a * rho * rho / T;
  }
  [[nodiscard]] double exact_Tc() const { return std::sqrt(8.0 * a / (27.0 * binodal::gas_constant * b)); }
};

/// 0 if the values agree; otherwise it prints them and is 1.
inline int count_miss(const char* what, double value, double expected, double tolerance = 1e-10) {
  if (std::abs(value - expected) <= tolerance * std::abs(expected)) return 0;
  std::printf("%s is %.17g, not %.17g\n", what, value, expected);
  return 1;
}
