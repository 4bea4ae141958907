#include <binodal/binodal.hpp>
#include <cstdio>

struct Dieterici {
  double a, b;
  auto compressibility(const auto& T, const auto& rho) const {
    using std::exp;
    return exp(-a * rho / (binodal::gas_constant * T)) / (1.0 - b * rho);
  }
  double max_density(double) const { return 1.0 / b; }
};
static_assert(binodal::EquationOfState<Dieterici>);

int main() {
  const Dieterici model{.a = 0.175, .b = 3.5e-5};
  const auto d = binodal::residual_derivatives(model, 200.0, 5000.0);
  std::printf("a_res/RT = %.6f, u_res/RT = %.6f\n", d.a, -d.a_T);
}
