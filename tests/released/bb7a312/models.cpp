#include <binodal/binodal.hpp>
#include <cstdio>

int main() {
  using namespace binodal;
  const auto published = model_for<ShokouhiParsafar>("Ar");  // by name, formula or CAS number
  const auto refitted = refitted_model<ShokouhiParsafar>("argon");
  const auto own = model_for<PengRobinson>(Substance{.Tc = 507.8, .pc = 3.04e6, .acentric = 0.3});
  const Yukawa given({.epsilon_over_k = 122.0, .sigma = 3.405e-10, .z = 1.8});
  std::printf("%.1f %.1f %.1f %.1f MPa\n", 1e-6 * pressure(published, 300.0, 2e4), 1e-6 * pressure(refitted, 300.0, 2e4),
              1e-6 * pressure(own, 600.0, 5e3), 1e-6 * pressure(given, 300.0, 2e4));
}
