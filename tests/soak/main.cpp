// soak [mixtures] [CASES [FIRST_SEED]]: runs random cases on all cores. It fails on any wrong answer, and on a model
// that takes a minute.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <span>
#include <string_view>
#include <thread>

#include "soak.hpp"

namespace {

using namespace binodal::test;

void run_seed(std::uint64_t seed, bool only_mixtures, Tally& tally) {
  if (only_mixtures || seed % 10 == 0) soak_mixture(seed, tally);
  if (only_mixtures) return;
  soak_one_model(seed, tally);
  if (seed % seeds_per_loop_model == 0) soak_further_loops(seed, tally);
  if (seed % seeds_per_real_fluid == 0) soak_lanes(seed, tally);
  if (seed % seeds_per_transport == 0) soak_transport(seed, tally);
}

}  // namespace

int main(int argc, char** argv) {
  const bool only_mixtures = argc > 1 && std::string_view(argv[1]) == "mixtures";
  argc -= only_mixtures ? 1 : 0;
  argv += only_mixtures ? 1 : 0;
  const std::uint64_t usual = only_mixtures ? 100000 : 1000000;
  const std::uint64_t first = argc > 2 ? std::strtoull(argv[2], nullptr, 10) : 0;
  const std::uint64_t end = first + (argc > 1 ? std::strtoull(argv[1], nullptr, 10) : usual) / cases_per_model;
  std::atomic<std::uint64_t> next = first;
  std::vector<Tally> tallies(std::max(std::thread::hardware_concurrency(), 1U));
  std::vector<std::atomic<std::uint64_t>> current(tallies.size());
  {
    std::atomic<bool> is_done = false;
    std::thread watchdog([&] {
      std::vector<std::uint64_t> seen(current.size(), end);
      for (int tick = 1; !is_done; ++tick) {
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        for (std::size_t k = 0; k < seen.size() && tick % 600 == 0; ++k) {
          if (current[k] < end && current[k] == seen[k]) {
            std::fprintf(stderr, "hang: seed %s\n", std::to_string(seen[k]).c_str());
            std::_Exit(1);
          }
          seen[k] = current[k];
        }
      }
    });
    std::vector<std::thread> workers;
    workers.reserve(tallies.size());
    for (std::size_t k = 0; k < tallies.size(); ++k) {
      workers.emplace_back([&, k] {
        while ((current[k] = next++) < end) {
          const std::size_t told = tallies[k].wrong.size();
          try {
            run_seed(current[k], only_mixtures, tallies[k]);
          } catch (const std::exception& error) {
            tallies[k].wrong.push_back("seed " + std::to_string(current[k]) + ": " + error.what());
          }
          // At once, so that a hang loses none.
          for (const std::string& fault : std::span(tallies[k].wrong).subspan(told))
            std::fprintf(stderr, "WRONG %s\n", fault.c_str());
        }
      });
    }
    for (std::thread& worker : workers) worker.join();
    is_done = true;
    watchdog.join();
  }
  Tally total;
  for (const Tally& tally : tallies) {
    total.cases += tally.cases;
    total.answers += tally.answers;
    total.slowest_question = std::max(total.slowest_question, tally.slowest_question);
    for (const auto& [cause, count] : tally.refusals) total.refusals[cause] += count;
    for (const auto& [phases, count] : tally.phase_counts) total.phase_counts[phases] += count;
    total.wrong.insert(total.wrong.end(), tally.wrong.begin(), tally.wrong.end());
  }

  for (const auto& [cause, count] : total.refusals) std::printf("%9zu refused: %s\n", count, cause.c_str());
  for (const auto& [phases, count] : total.phase_counts) std::printf("%9zu mixtures with %zu phases\n", count, phases);
  std::printf("the slowest question to a mixture took %.2f s\n", total.slowest_question);
  std::printf("%zu cases, %zu answers, %zu wrong\n", total.cases, total.answers, total.wrong.size());
  return total.wrong.empty() && total.answers >= total.cases && total.cases > 0 ? 0 : 1;
}
