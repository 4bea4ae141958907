// The speed table. Any flag of Google Benchmark works, such as --benchmark_filter=user.
#include <algorithm>
#include <binodal/batch/lanes.hpp>
#include <cstdio>
#include <map>

#include "baseline.hpp"
#include "harness.hpp"

namespace {

struct Row {
  std::string group, name;
  double target;
  std::size_t count;
};

std::vector<Row>& rows() {
  static std::vector<Row> all;
  return all;
}

/// Keeps the fastest repetition of each row, which is the one that other work on the machine disturbed least.
class Fastest : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      const auto entry = nanoseconds.try_emplace(run.run_name.function_name, HUGE_VAL).first;
      entry->second = std::min(entry->second, run.GetAdjustedRealTime());
    }
  }

  std::map<std::string, double> nanoseconds;
};

void print_table(const std::map<std::string, double>& nanoseconds) {
  double unit = 0.0;
  std::string group;
  for (const Row& row : rows()) {
    const auto found = nanoseconds.find(row.group + "/" + row.name);
    if (found == nanoseconds.end()) continue;
    const double time = found->second / static_cast<double>(row.count);
    if (&row == &rows().front()) unit = time;
    if (row.group != group) std::printf("\n%-58s %12s %11s %9s\n", row.group.c_str(), "ns", "U", "target");
    group = row.group;
    std::printf("  %-56s %12.1f %11.2f", row.name.c_str(), time, time / unit);
    if (row.target > 0.0) std::printf(" %9g%s", row.target, time / unit > row.target ? "  missed" : "");
    std::printf("\n");
  }
}

}  // namespace

void bench::add(const std::string& group, const std::string& name, double target, std::size_t count,
                std::function<void()> run) {
  rows().push_back({group, name, target, count});
  benchmark::RegisterBenchmark((group + "/" + name).c_str(),
                               [run = std::move(run)](benchmark::State& state) {
                                 while (state.KeepRunning()) run();
                               })
      ->UseRealTime()
      ->MinTime(0.01);
}

int main(int argc, char** argv) {
  std::vector<std::string> flags{argv[0], "--benchmark_repetitions=15", "--benchmark_enable_random_interleaving=true"};
  flags.insert(flags.end(), argv + 1, argv + argc);
  std::vector<char*> pointers;
  for (std::string& flag : flags) {
    if (flag.starts_with("--benchmark_filter=")) flag += "|yardstick";
    pointers.push_back(flag.data());
  }
  int count = static_cast<int>(pointers.size());
  benchmark::Initialize(&count, pointers.data());

  constexpr std::size_t states = 4096;
  bench::add_loop(
      "yardstick", "baseline::evaluate", 0.0, states,
      [T = bench::uniform(states, 90.0, 500.0, 1), rho = bench::uniform(states, 10.0, 3e4, 2)](std::size_t i) {
        const baseline::Pressure result = baseline::evaluate(T[i], rho[i]);
        return result.p + result.dp_drho;
      });
  std::printf("SIMD lanes: %zu\n", binodal::batch::lane_width);
  bench::add_user_model();
  bench::add_dynamic_model();
#ifndef BINODAL_BENCH_USER_ONLY
  bench::add_paper_families();
  bench::add_other_families();
  bench::add_scaling();
  bench::add_fluids();
  bench::add_flashes();
  bench::add_runtime();
  bench::add_fluid_transport();
  bench::add_mixtures();
  bench::add_transport_and_fit();
#endif
  Fastest reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  print_table(reporter.nanoseconds);
}
