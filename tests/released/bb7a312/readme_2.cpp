#include <binodal/mixture.hpp>
#include <cstdio>

int main() {
  const binodal::mixture::Gerg2008 gas({"methane", "propane"});
  for (const auto& dew : binodal::mixture::dew_points_at_T(gas, 240.0, {0.9, 0.1}))
    std::printf("A dew point at %.2f MPa\n", 1e-6 * dew.p);
}
