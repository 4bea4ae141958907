// For the thread sanitizer: threads share a model, a fluid and what a `DynamicFluid` prepares on demand, and a batch
// call starts threads of its own.
#include <array>
#include <binodal/batch/density.hpp>
#include <binodal/batch/flash.hpp>
#include <binodal/core/detail/lazy.hpp>
#include <binodal/models/ideal_gas.hpp>
#include <thread>
#include <vector>

#include "berthelot.hpp"

int main() {
  using namespace binodal;
  const Berthelot model;
  const Fluid fluid(model, IdealGas::constant(2.5), 0.04, 100.0);
  const detail::Lazy<StatePoint<>> critical;
  std::array<int, 3> misses{};
  std::vector<std::thread> threads;
  threads.reserve(misses.size());
  for (int& count : misses) {
    threads.emplace_back([&fluid, &critical, &count] {
      count += count_miss("Tc", critical.get([&] { return critical_point(fluid.model()); }).T, fluid.critical().T);
      for (int T = 101; T < 300; T += 7)
        count += count_miss("T", fluid.from_p_h(1e6, fluid.from_T_p(T, 1e6).molar_enthalpy).T, T);
    });
  }
  const std::vector<double> T(20000, 300.0);
  std::vector<double> rho(T.size());
  batch::density(model, T, model.exact_pressure(300.0, 5000.0), rho, Phase::stable, {.threads = 2});
  for (std::thread& thread : threads) thread.join();
  return count_miss("rho", rho.back(), 5000.0) + misses[0] + misses[1] + misses[2] == 0 ? 0 : 1;
}
