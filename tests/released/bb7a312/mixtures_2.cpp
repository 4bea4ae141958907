#include <binodal/mixture.hpp>
#include <cstdio>

int main() {
  using namespace binodal::mixture;
  const auto model = model_for<PengRobinson>({"CO2", "ethane"}, {0.13});
  std::printf("azeotrope at x1 = %.3f\n", binary_diagram_at_T(model, 250.0).azeotropes[0].x[0]);

  const Fluid gas(Gerg2008({"methane", "ethane", "propane"}));
  const std::vector z{0.85, 0.1, 0.05};
  const CaloricFlash throttled = gas.from_p_h(2e6, gas.from_T_p(260.0, 1.5e7, z).h, z);
  std::printf("%.2f K, %.3f liquid\n", throttled.T, throttled.phases.back().fraction);
}
