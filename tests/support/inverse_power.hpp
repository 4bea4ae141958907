// A potential whose integrals have closed forms.
#pragma once

#include <cmath>

namespace binodal::test {

struct InversePower {
  double n;
  [[nodiscard]] double energy(double r) const { return std::pow(r, -n); }
};

}  // namespace binodal::test
