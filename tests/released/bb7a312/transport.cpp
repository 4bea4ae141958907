#include <binodal/binodal.hpp>
#include <binodal/transport.hpp>
#include <cstdio>

struct NineSix {
  double energy(double r) const { return 6.75 * (std::pow(r, -9) - std::pow(r, -6)); }
};

int main() {
  using namespace binodal;
  std::printf("B2/b = %.4f, Omega22 = %.3f\n", pair_virial<2>(NineSix{}, 2.0).value, collision_integral(NineSix{}, 2, 2, 2.0));

  const Substance& nitrogen = substance("N2");
  const DiluteGas gas(model_for<ModifiedSutherland>(nitrogen).interaction(), nitrogen.molar_mass, ideal_gas(nitrogen));
  std::printf("%.1f uPa s, %.1f mW/(m K)\n", 1e6 * gas.viscosity(1000.0), 1e3 * gas.thermal_conductivity(1000.0));
}
