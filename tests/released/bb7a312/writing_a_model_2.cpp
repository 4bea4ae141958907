#include <binodal/binodal.hpp>
#include <cstdio>

struct Dimerising {  // van der Waals, with one bonding site whose free fraction X solves X (1 + rho Delta X) = 1
  double a, b, bond;
  auto residual_helmholtz(const auto& T, const auto& rho) const {
    const auto mass_action = [](const auto& X, const auto& strength) { return X * (1.0 + strength * X) - 1.0; };
    const auto X = binodal::implicit_root(mass_action, 1.0, 0.01 * b * rho * expm1(bond / T));
    return -log(1.0 - b * rho) - a * rho / (binodal::gas_constant * T) + log(X) - 0.5 * X + 0.5;
  }
  double max_density(double) const { return 1.0 / b; }
};

int main() {
  const binodal::ModelReport report = binodal::check_model(Dimerising{.a = 0.4, .b = 3e-5, .bond = 2000.0});
  std::printf("%s\n", report.is_ok() ? "no fault" : report.findings.front().text.c_str());
}
