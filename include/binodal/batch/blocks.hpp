// The loop behind every batch call. It cuts the arrays into blocks, lets a kernel solve what it can on SIMD lanes, and
// gives the rest to the scalar solver, whose errors become NaN and a code. Blocks are independent and always start at
// the same places, which is why threads do not change the results.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <span>
#include <thread>
#include <vector>

#include "binodal/batch/arrays.hpp"
#include "binodal/batch/lanes.hpp"
#include "binodal/numerics/function_view.hpp"

namespace binodal::detail {

/// Short enough to stay in the first-level cache.
inline constexpr std::size_t short_block = 512;
/// What a thread takes at a time.
inline constexpr std::size_t chunk_length = 4096;

/// Columns are filled up to a whole number of lanes with copies of the last element.
template <std::size_t Inputs, std::size_t Outputs, std::size_t block_length>
struct Block {
  alignas(64) std::array<std::array<double, block_length>, Inputs> in;
  alignas(64) std::array<std::array<double, block_length>, Outputs> out;
  std::size_t count;
};

/// For a call that has no kernel.
struct NoKernel {};

/// Sums `work(k)` over k from 0 to `count` - 1.
inline std::size_t sum_over_threads(std::size_t count, unsigned threads, FunctionView<std::size_t, std::size_t> work) {
  if (threads == batch::all_cores) threads = std::thread::hardware_concurrency();
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> total = 0;
  const auto drain = [&] {
    for (std::size_t k = next++; k < count; k = next++) total += work(k);
  };
  {
    std::vector<std::jthread> helpers;
    for (std::size_t k = 1; k < std::min<std::size_t>(threads, count); ++k) helpers.emplace_back(drain);
    drain();
  }
  return total;
}

/// Runs `attempt`, and tells why it failed. What a model throws on its own means that it has no such state.
template <class Attempt>
ErrorCode code_of(const Attempt& attempt) {
  try {
    attempt();
    return ErrorCode::none;
  } catch (const Error& error) {
    return error.code();
  } catch (...) {
    return ErrorCode::no_such_state;
  }
}

/// Solves the elements that the kernel left as NaN in the first output, or all. Returns the number that failed.
template <std::size_t Inputs, std::size_t Outputs, std::size_t block_length, class Scalar>
std::size_t finish_block(Block<Inputs, Outputs, block_length>& block, bool redo_all, std::span<ErrorCode> errors,
                         const Scalar& scalar) {
  std::size_t failures = 0;
  for (std::size_t i = 0; i < block.count; ++i) {
    if (!redo_all && !std::isnan(block.out[0][i])) continue;
    std::array<double, Outputs> result{};
    result.fill(not_a_number);
    const ErrorCode code = code_of([&] { result = scalar(block.in[0][i], block.in[Inputs - 1][i]); });
    for (std::size_t k = 0; k < Outputs; ++k) block.out[k][i] = result[k];
    if (!errors.empty()) errors[i] = code;
    if (code != ErrorCode::none) ++failures;
  }
  return failures;
}

/// `kernel(block)` fills `block.out` and returns whether it is sure that none is NaN; `scalar(a, b)` returns one
/// element's outputs. Outputs that are empty are not wanted. Returns the number of elements that have no answer.
template <std::size_t Inputs, std::size_t Outputs, std::size_t block_length = short_block, class Kernel, class Scalar>
std::size_t map_blocks(const std::array<batch::Input, Inputs>& inputs,
                       const std::array<std::span<double>, Outputs>& outputs, const batch::Options& options,
                       const Kernel& kernel, const Scalar& scalar) {
  std::size_t length = 0;
  for (const std::span<double> output : outputs) length = std::max(length, output.size());
  for (const std::span<double> output : outputs) {
    if (!output.empty()) require_length("another output", output.size(), length);
  }
  if (!options.errors.empty()) require_length("the array of error codes", options.errors.size(), length);
  for (const batch::Input& input : inputs) {
    if (input.is_single()) continue;
    require_length("an input", input.values().size(), length);
    for (const std::span<double> output : outputs) require_no_partial_overlap(input.values(), output);
  }

  const auto solve_chunk = [&](std::size_t chunk) {
    Block<Inputs, Outputs, block_length> block;
    std::size_t failures = 0;
    for (std::size_t first = chunk * chunk_length; first < std::min(length, (chunk + 1) * chunk_length);
         first += block_length) {
      block.count = std::min(block_length, length - first);
      for (std::size_t k = 0; k < Inputs; ++k) {
        inputs[k].copy_to(block.in[k].data(), first, block.count);
        for (std::size_t i = block.count; i % lane_count != 0; ++i) block.in[k][i] = block.in[k][i - 1];
      }
      const auto errors = options.errors.empty() ? options.errors : options.errors.subspan(first, block.count);
      std::fill(errors.begin(), errors.end(), ErrorCode::none);
      bool settled = false;
      bool has_run = false;
      if constexpr (lane_count > 1 && !std::same_as<Kernel, NoKernel>) {
        has_run = code_of([&] { settled = kernel(block); }) == ErrorCode::none;
      }
      if (!settled) failures += finish_block(block, !has_run, errors, scalar);
      for (std::size_t k = 0; k < Outputs; ++k) {
        if (!outputs[k].empty()) std::copy_n(block.out[k].data(), block.count, outputs[k].data() + first);
      }
    }
    return failures;
  };
  return sum_over_threads((length + chunk_length - 1) / chunk_length, options.threads, solve_chunk);
}

/// The lane type, as a name that is looked at only when a kernel is instantiated.
#ifdef BINODAL_HAS_LANES
template <class Dependent>
using LanesFor = std::conditional_t<sizeof(Dependent) != 0, Lanes, void>;
#else
template <class Dependent>
using LanesFor = typename Dependent::NoLanes;
#endif

}  // namespace binodal::detail
