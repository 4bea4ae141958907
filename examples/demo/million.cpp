#include "million.hpp"

#include <binodal/batch/density.hpp>
#include <chrono>
#include <cstdio>
#include <vector>

namespace binodal::examples {

void solve_a_million(const ShokouhiParsafar& argon) {
  constexpr std::size_t side = 1000;
  std::vector<double> T;
  std::vector<double> p;
  for (std::size_t i = 0; i < side; ++i) {
    for (std::size_t j = 0; j < side; ++j) {
      T.push_back(90.0 + 0.41 * static_cast<double>(j));
      p.push_back(1e5 * std::pow(1.007, static_cast<double>(i)));
    }
  }
  std::vector<double> rho(T.size());
  const auto start = std::chrono::steady_clock::now();
  const std::size_t failures = batch::density(argon, T, p, rho);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::printf(
      "\n%zu densities of argon at (T, p), %zu without an answer, in %.3f s: %.1f million a second on %zu SIMD lanes\n",
      rho.size(), failures, time.count(), 1e-6 * static_cast<double>(rho.size()) / time.count(), batch::lane_width);
}

}  // namespace binodal::examples
