// Batch time per state against the length of the arrays, on one thread and on two, and the memory that a call takes.
#include <sys/resource.h>

#include <binodal/batch/density.hpp>
#include <binodal/batch/pressure.hpp>
#include <cstdio>
#include <memory>

#include "harness.hpp"
#include "user_argon.hpp"

namespace {

long peak_kilobytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

}  // namespace

void bench::add_scaling() {
  constexpr std::size_t most = 10'000'000;
  struct Arrays {
    std::vector<double> T = uniform(most, 90.0, 480.0, 1), p = log_uniform(most, 6e4, 1.2e8, 2),
                        rho = uniform(most, 0.0, 2.4e4, 3), out = T;
  };
  const auto a = std::make_shared<Arrays>();
  const auto first = [](std::vector<double>& values, std::size_t count) { return std::span(values).first(count); };
  const auto densities = [=](std::size_t n, unsigned threads) {
    binodal::batch::density(UserArgon{}, first(a->T, n), first(a->p, n), first(a->out, n), {.threads = threads});
  };
  for (std::size_t n = 10'000; n <= most; n *= 10) {
    const long before = peak_kilobytes();
    densities(n, 1);
    std::printf("Peak memory added by batch::density on %zu states: %ld kB\n", n, peak_kilobytes() - before);
    add("batch scaling, per state", "density, " + std::to_string(n), 0.0, n, [=] { densities(n, 1); });
    add("batch scaling, per state", "pressure, " + std::to_string(n), 0.0, n,
        [=] { binodal::batch::pressure(UserArgon{}, first(a->T, n), first(a->rho, n), first(a->out, n)); });
  }
  add("batch scaling, per state", "density, 1000000, two threads", 0.0, most / 10, [=] { densities(most / 10, 2); });
}
