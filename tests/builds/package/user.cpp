#include <binodal/models/dieterici_family.hpp>
#include <binodal/solvers/pressure.hpp>

#if !__has_include(<Eigen/Core>)
#error "the target does not bring Eigen"
#endif

int main() {
  const double p = binodal::pressure(binodal::VanDerWaals({.a = 1.0, .b = 0.5}), 1.0, 1.0);
  return std::abs(p - (2.0 * binodal::gas_constant - 1.0)) < 1e-13 ? 0 : 1;
}
