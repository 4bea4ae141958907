// Times a set of operations with Google Benchmark, interleaved with the yardstick, and prints each in ns and in U.
#pragma once

#include <benchmark/benchmark.h>

#include <cmath>
#include <cstddef>
#include <functional>
#include <random>
#include <string>
#include <vector>

namespace bench {

/// One row of the table. `run` does the operation `count` times; `target` is in U, and zero if there is none.
void add(const std::string& group, const std::string& name, double target, std::size_t count,
         std::function<void()> run);

inline std::vector<double> uniform(std::size_t count, double low, double high, unsigned seed) {
  std::mt19937_64 generator(seed);
  std::uniform_real_distribution<double> draw(low, high);
  std::vector<double> values(count);
  for (double& value : values) value = draw(generator);
  return values;
}

inline std::vector<double> log_uniform(std::size_t count, double low, double high, unsigned seed) {
  std::vector<double> values = uniform(count, std::log(low), std::log(high), seed);
  for (double& value : values) value = std::exp(value);
  return values;
}

/// A scalar loop over `call(i)`, each result of which must be computed.
template <class Call>
void add_loop(const std::string& group, const std::string& name, double target, std::size_t count, const Call& call) {
  add(group, name, target, count, [call, count] {
    for (std::size_t i = 0; i < count; ++i) {
      const double result = call(i);
      benchmark::DoNotOptimize(result);
    }
  });
}

void add_user_model();
void add_dynamic_model();
void add_paper_families();
void add_other_families();
void add_scaling();
void add_fluids();
void add_flashes();
void add_runtime();
void add_fluid_transport();
void add_mixtures();
void add_transport_and_fit();

}  // namespace bench
