#include <binodal/mixture.hpp>
#include <cstdio>

struct Mine {
  std::vector<double> a, b;
  std::size_t components() const { return a.size(); }
  auto mean(const std::vector<double>& values, const auto& x, double power) const {
    auto sum = 0.0 * x[0];
    for (std::size_t i = 0; i < values.size(); ++i) sum += x[i] * std::pow(values[i], power);
    return sum;
  }
  auto residual_helmholtz(const auto& T, const auto& rho, const auto& x) const {  // A_res / (n R T)
    const auto root_a = mean(a, x, 0.5);
    return -log(1.0 - mean(b, x, 1.0) * rho) - root_a * root_a * rho / (binodal::gas_constant * T);
  }
  double max_density(double, const auto& x) const { return 1.0 / mean(b, x, 1.0); }
};

int main() {
  using namespace binodal::mixture;
  const std::vector z{0.7, 0.3};
  const Mine model{.a = {0.2303, 0.939}, .b = {4.31e-5, 9.05e-5}};
  for (const PhaseState& phase : flash(model, 250.0, 4e6, z).phases)
    std::printf("%.4f of the moles at %.0f mol/m3, x1 = %.4f\n", phase.fraction, phase.rho, phase.x[0]);
  std::printf("critical at %.2f K; one phase above %.2f K\n", critical_points(model, z)[0].T,
              envelope(model, z).cricondentherm.T);
  for (const BoundaryPoint& point : dew_points_at_T(model, 275.0, z)) std::printf("dew at %.3f MPa\n", 1e-6 * point.p);
}
