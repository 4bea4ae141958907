// SAFT-VR Mie, which common/saft_vr_mie.hpp writes as one model, for the ethane of Lafitte and co-workers.
#include "common/saft_vr_mie.hpp"

#include <binodal/binodal.hpp>
#include <cstdio>

int main() try {
  const binodal::examples::SaftVrMie ethane(
      {.m = 1.4373, .sigma = 3.7257e-10, .epsilon_over_k = 206.12, .lambda_r = 12.4});

  const auto critical = binodal::critical_point(ethane);
  std::printf("The critical point is at %.7g K and %.7g mol/m3; teqp has 311.1817 and 6832.629\n", critical.T,
              critical.rho);
  const auto boiling = binodal::saturation(ethane, 233.0);
  std::printf("At 233 K it boils at %.7g Pa, from %.7g mol/m3; teqp has 776169.7 and 15936.51\n", boiling.p,
              boiling.rho_liquid);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
