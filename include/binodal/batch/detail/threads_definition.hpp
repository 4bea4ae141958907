// The definition for threads.hpp.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

#include "binodal/batch/detail/threads.hpp"

namespace binodal::detail {

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that includes src.hpp.
BINODAL_DEFINE std::size_t sum_over_threads(std::size_t count, unsigned threads,
                                            FunctionView<std::size_t, std::size_t> work) {
  if (threads == 0) threads = std::thread::hardware_concurrency();
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> total = 0;
  const auto drain = [&] {
    try {
      for (std::size_t k = next++; k < count; k = next++) total += work(k);
    } catch (...) {
      next = count;  // So that the other threads stop too.
      throw;
    }
  };
  // These futures wait for their threads, also when an exception passes. libc++ has no std::jthread before version 20.
  std::vector<std::future<void>> helpers;
  for (std::size_t k = 1; k < std::min<std::size_t>(threads, count); ++k)
    helpers.push_back(std::async(std::launch::async, drain));
  drain();
  for (std::future<void>& helper : helpers) helper.get();
  return total;
}

}  // namespace binodal::detail
