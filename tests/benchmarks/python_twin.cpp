// The model of python_speed.py in C++. It prints the microseconds for each element, and the sum of the answers, for
// the densities and then for saturation.
#include <algorithm>
#include <binodal/batch/density.hpp>
#include <binodal/batch/saturation.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <numbers>
#include <numeric>
#include <vector>

namespace python_twin {

struct PengRobinson {
  static constexpr double R = binodal::gas_constant;
  static constexpr double Tc = 369.96;
  static constexpr double pc = 4.25e6;
  static constexpr double acentric = 0.153;
  double a = 0.45724 * R * Tc * R * Tc / pc;
  double b = 0.07780 * R * Tc / pc;
  double kappa = 0.37464 + 1.54226 * acentric - 0.26992 * acentric * acentric;

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    using std::log, std::sqrt, std::numbers::sqrt2;
    const auto root = 1.0 + kappa * (1.0 - sqrt(T / Tc));
    const auto y = b * rho;
    return -log(1.0 - y) -
           a * root * root / (2.0 * sqrt2 * b * R * T) * log((1.0 + (1.0 + sqrt2) * y) / (1.0 + (1.0 - sqrt2) * y));
  }
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / b; }
};

template <class Solve>
void report(const std::vector<double>& answers, const Solve& solve) {
  std::chrono::duration<double, std::micro> best(1e300);
  for (int repeat = 0; repeat < 15; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    solve();
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  std::printf("%g %.17g\n", best.count() / static_cast<double>(answers.size()),
              std::accumulate(answers.begin(), answers.end(), 0.0));
}

}  // namespace python_twin

int main() {
  std::vector<double> T;
  std::vector<double> p;
  std::vector<double> T_sat;
  for (int k = 0; k < 100000; ++k) {
    T.push_back(250.0 + 300.0 * std::fmod(k * 0.6180339887, 1.0));
    p.push_back(std::pow(10.0, 4.0 + 3.5 * std::fmod(k * 0.7548776662, 1.0)));
    T_sat.push_back(200.0 + 165.0 * std::fmod(k * 0.6180339887, 1.0));
  }
  const python_twin::PengRobinson model;
  std::vector<double> rho(T.size());
  python_twin::report(rho, [&] { binodal::batch::density(model, T, p, rho); });
  python_twin::report(rho, [&] { binodal::batch::saturation(model, T_sat, {.rho_liquid = rho}); });
}
