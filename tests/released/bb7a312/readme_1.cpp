#include <binodal/binodal.hpp>
#include <binodal/reference.hpp>
#include <cstdio>

struct Berthelot {
  double a, b;
  auto residual_helmholtz(const auto& T, const auto& rho) const {  // A_res / (n R T)
    return -log(1.0 - b * rho) - a * rho / (binodal::gas_constant * T * T);
  }
  double max_density(double) const { return 1.0 / b; }
};

int main() {
  const auto water = binodal::reference_fluid("water");
  std::printf("Water at 25 C and 1 bar: %.3f kg/m3\n", water.from_T_p(298.15, 1e5).mass_density);

  const Berthelot argon{.a = 20.52, .b = 3.22e-5};
  std::printf("Tc = %.3f K; boils at 120 K under %.0f Pa\n", binodal::critical_point(argon).T,
              binodal::saturation(argon, 120.0).p);
}
