#include <binodal/dynamic_fluid.hpp>
#include <cmath>
#include <vector>

#ifndef BINODAL_SEPARATE_RUNTIME
#error "the target does not define BINODAL_SEPARATE_RUNTIME"
#endif

int main() {
  using namespace binodal;
  // A check value of IAPWS-95, in the last of enough elements for two threads.
  const std::vector<double> rho(600, 0.241);
  const Columns steam = DynamicFluid("water").flash_each({Variable::T, 900.0}, {Variable::rho, rho}, {"p"},
                                                         {.basis = Basis::mass, .threads = 2});
  const double p = steam["p"][599];
  const double Tc =
      DynamicFluid("", {.model = "van-der-waals", .Tc = "25.5C", .pc = "4.5e1bar"}).critical_points()["T"][0];
  return std::abs(p / 100062.559 - 1.0) < 1e-8 && std::abs(Tc / 298.65 - 1.0) < 1e-10 ? 0 : 1;
}
