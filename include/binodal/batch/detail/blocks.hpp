// The loop behind every batch call. It cuts the arrays into blocks, lets a kernel solve what it can on SIMD lanes, and
// gives the rest to the scalar solver, whose errors become NaN and a code. Blocks are independent and always start at
// the same places, which is why threads do not change the results.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <span>

#include "binodal/batch/arrays.hpp"
#include "binodal/batch/detail/threads.hpp"
#include "binodal/batch/lanes.hpp"

namespace binodal::detail {

/// Short enough to stay in the first-level cache.
inline constexpr std::size_t short_block = 512;
/// What a thread takes at a time.
inline constexpr std::size_t chunk_length = 4096;

/// Columns are filled up to a whole number of packs with copies of the last element.
template <std::size_t Inputs, std::size_t Outputs, std::size_t block_length>
struct Block {
  alignas(64) std::array<std::array<double, block_length>, Inputs> in;
  alignas(64) std::array<std::array<double, block_length>, Outputs> out;
  std::size_t count;
};

/// For a call that has no kernel.
struct NoKernel {};

/// Solves the elements that the kernel left as NaN in the first output, or all. Returns the number that failed.
template <std::size_t Inputs, std::size_t Outputs, std::size_t block_length, class Scalar>
std::size_t finish_block(Block<Inputs, Outputs, block_length>& block, bool redo_all, const batch::Options& options,
                         std::size_t first, Scalar& scalar) {
  std::size_t failures = 0;
  for (std::size_t i = 0; i < block.count; ++i) {
    const double a = block.in[0][i];
    const double b = block.in[Inputs - 1][i];
    if (!redo_all && !math::is_nan(block.out[0][i]) && !math::escapes_comparison(a) && !math::escapes_comparison(b))
      continue;
    std::array<double, Outputs> result{};
    const auto note = [&](ErrorCode code) {
      result.fill(not_a_number);
      if (!options.errors.empty()) options.errors[first + i] = code;
      if (!options.exceptions.empty()) options.exceptions[first + i] = std::current_exception();
      ++failures;
    };
    try {
      result = scalar(a, b);
    } catch (const Error& error) {
      note(error.code());
    } catch (...) {
      note(ErrorCode::model_exception);
    }
    for (std::size_t k = 0; k < Outputs; ++k) block.out[k][i] = result[k];
  }
  return failures;
}

enum class KernelResult : std::uint8_t { settled, has_gaps, failed };

template <class Kernel, class BlockType>
KernelResult run_kernel([[maybe_unused]] const Kernel& kernel, [[maybe_unused]] BlockType& block) {
  if constexpr (std::same_as<Kernel, NoKernel>) {
    return KernelResult::failed;
  } else {
    try {
      // A kernel's own checks count for nothing where the compiler assumes that there is no NaN.
      return kernel(block) && !math::escapes_comparison(not_a_number) ? KernelResult::settled : KernelResult::has_gaps;
    } catch (...) {
      return KernelResult::failed;
    }
  }
}

/// `kernel`, if there are lanes to run it on.
template <class Pack, class Kernel>
auto on_lanes([[maybe_unused]] const Kernel& kernel) {
  if constexpr (Pack::size > 1) {
    return [kernel](auto& block) { return kernel(block, Pack()); };
  } else {
    return NoKernel();
  }
}

/// `kernel(block)` fills `block.out` and returns whether it is sure that none is NaN; `scalar(a, b)` returns one
/// element's outputs, and is copied for each chunk, so it may keep what it learns. Outputs that are empty are not
/// wanted. Returns the number of elements that have no answer.
template <std::size_t Inputs, std::size_t Outputs, std::size_t block_length = short_block, class Kernel, class Scalar>
std::size_t map_blocks(const std::array<batch::Input, Inputs>& inputs,
                       const std::array<batch::Output, Outputs>& outputs, const batch::Options& options,
                       const Kernel& kernel, const Scalar& scalar) {
  std::size_t length = 0;
  for (const std::span<double> output : outputs) length = std::max(length, output.size());
  for (const std::span<double> output : outputs) {
    if (!output.empty()) require_length("another output", output.size(), length);
  }
  if (!options.errors.empty()) require_length("the array of error codes", options.errors.size(), length);
  if (!options.exceptions.empty()) require_length("the array of exceptions", options.exceptions.size(), length);
  for (const batch::Input& input : inputs) {
    if (input.is_single()) continue;
    require_length("an input", input.values().size(), length);
    for (const std::span<double> output : outputs) require_no_partial_overlap(input.values(), output);
  }

  const auto solve_chunk = [&](std::size_t chunk) {
    Block<Inputs, Outputs, block_length> block;
    Scalar own_scalar = scalar;
    std::size_t failures = 0;
    for (std::size_t first = chunk * chunk_length; first < std::min(length, (chunk + 1) * chunk_length);
         first += block_length) {
      block.count = std::min(block_length, length - first);
      for (std::size_t k = 0; k < Inputs; ++k) {
        inputs[k].copy_to(block.in[k].data(), first, block.count);
        for (std::size_t i = block.count; i % widest_pack != 0; ++i) block.in[k][i] = block.in[k][i - 1];
      }
      if (!options.errors.empty()) std::fill_n(&options.errors[first], block.count, ErrorCode::none);
      if (!options.exceptions.empty()) std::fill_n(&options.exceptions[first], block.count, nullptr);
      if (const KernelResult result = run_kernel(kernel, block); result != KernelResult::settled)
        failures += finish_block(block, result == KernelResult::failed, options, first, own_scalar);
      for (std::size_t k = 0; k < Outputs; ++k) {
        if (!outputs[k].empty()) std::copy_n(block.out[k].data(), block.count, outputs[k].data() + first);
      }
    }
    return failures;
  };
  return sum_over_threads((length + chunk_length - 1) / chunk_length, options.threads, solve_chunk);
}

}  // namespace binodal::detail
