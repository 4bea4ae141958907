#include <binodal/binodal.hpp>
#include <binodal/reference.hpp>
#include <cstdio>
#include <vector>

int main() {
  using namespace binodal;
  const FluidTable table(reference_fluid("propane"), {.T_min = 250.0, .T_max = 330.0, .p_min = 2e5, .p_max = 2e6});
  const State wet = table.from_p_h(1e6, 400e3, Basis::mass);
  std::printf("%.3f K, quality %.4f, sound at %.2f m/s\n", wet.T, wet.quality, table.derivatives(wet).speed_of_sound);

  const std::vector<double> rho{10.0, 100.0, 450.0}, u{560e3, 330e3, 240e3};
  std::vector<double> T(3), p(3);
  batch::from_rho_u(table, rho, u, {.T = T, .p = p}, Basis::mass);
  std::printf("%.2f, %.2f and %.2f K\n", T[0], T[1], T[2]);
}
