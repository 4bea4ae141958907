#include <binodal/binodal.hpp>
#include <cstdio>
#include <vector>

int main() {
  using namespace binodal;
  const auto argon = fluid_for<ShokouhiParsafar>("argon");  // immutable; share it between threads
  std::printf("boils at %.2f K\n", argon.saturation_curve().at_pressure(101325.0).T);

  const State tank = argon.from_T_p(150.0, 2e7);
  const State throttled = argon.from_p_h(1e6, tank.molar_enthalpy);
  std::printf("%.2f K, quality %.3f\n", throttled.T, throttled.quality);

  const std::vector<double> T{100.0, -1.0, 300.0};
  std::vector<double> rho(3);
  const std::size_t failures = batch::density(argon.model(), T, 1e6, rho);
  std::printf("%.0f and %.0f mol/m3, %zu without an answer\n", rho[0], rho[2], failures);
}
