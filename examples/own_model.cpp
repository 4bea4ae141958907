// A new equation of state, and all four solvers on it.
#include <binodal/binodal.hpp>
#include <cstdio>

namespace {

/// Berthelot's equation, p = R T / (v - b) - a / (T v^2).
struct Berthelot {
  double a, b;

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    using std::log;
    return -log(1.0 - b * rho) - a * rho / (binodal::gas_constant * T * T);
  }
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / b; }
};

}  // namespace

int main() try {
  const Berthelot argon{.a = 20.52, .b = 3.22e-5};

  std::printf("At 300 K, B2 = %.4g m3/mol and B3 = %.4g m6/mol2\n", binodal::virial_coefficient<2>(argon, 300.0),
              binodal::virial_coefficient<3>(argon, 300.0));
  const auto critical = binodal::critical_point(argon);
  std::printf("The critical point is at %.6g K, %.6g mol/m3 and %.6g Pa\n", critical.T, critical.rho, critical.p);
  const auto boiling = binodal::saturation(argon, 120.0);
  std::printf("At 120 K it boils at %.6g Pa, from %.6g to %.6g mol/m3\n", boiling.p, boiling.rho_liquid,
              boiling.rho_vapor);
  std::printf("At 300 K throttling cools it below %.6g Pa\n", binodal::inversion_point(argon, 300.0).p);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
