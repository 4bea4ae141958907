// A sound model, which each macro spoils in one way.
#include <binodal/solvers/pressure.hpp>

struct Model {
#if defined(ONLY_DOUBLES)
  double residual_helmholtz(double T, double rho) const { return rho / T; }
#elif defined(NOT_CONST)
  auto residual_helmholtz(const auto& T, const auto& rho) { return rho / T; }
#elif defined(QUALIFIED_EXP)
  auto residual_helmholtz(const auto& T, const auto& rho) const { return rho * std::exp(1.0 / T); }
#else
  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return rho / T; }
#endif
#ifndef WITHOUT_MAX_DENSITY
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0; }
#endif
};

int main() { return binodal::pressure(Model(), 1.0, 0.5) > 0.0 ? 0 : 1; }
