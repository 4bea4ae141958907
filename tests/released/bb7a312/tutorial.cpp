#include <binodal/binodal.hpp>
#include <binodal/fit.hpp>
#include <binodal/io/table_data.hpp>
#include <cstdio>
#include <fstream>

// 1. The function: hard spheres, and an attraction that weakens as a power of the temperature.
struct Mine {
  double a, b, n;
  auto residual_helmholtz(const auto& T, const auto& rho) const {
    const auto y = 0.25 * b * rho;
    return y * (4.0 - 3.0 * y) / ((1.0 - y) * (1.0 - y)) - a * rho * pow(T / 150.0, -n) / (binodal::gas_constant * T);
  }
  double max_density(double) const { return 4.0 / b; }
};

int main() {
  using namespace binodal;
  // 2. Check it.
  std::printf("%s\n", check_model(Mine{0.15, 4.5e-5, 0.3}).is_ok() ? "no fault" : "faulty");

  // 3. Fit it to argon's coexistence curve.
  const auto build = [](std::span<const double> v) { return Mine{v[0], v[1], v[2]}; };
  const auto result = fit(build, {{"a", 0.15}, {"b", 4.5e-5}, {"n", 0.3}}, read_data("data/reference/saturation/argon.csv"));
  const Mine argon = result.model;
  std::printf("Tc = %.0f K\n", critical_point(argon).T);

  // 4. With an ideal gas (cp = 5R/2) and a molar mass it is a whole fluid.
  const Fluid fluid(argon, IdealGas::constant(2.5), 0.039948);
  std::printf("boils at %.0f K\n", fluid.from_p_quality(101325.0, 0.0).T);

  // 5. Write its coexistence curve.
  std::ofstream out("dome.txt");
  for (const auto& state : coexistence_curve(argon, 84.0)) out << state.T << ' ' << state.rho_vapor << ' ' << state.rho_liquid << '\n';
}
