// Work shared among threads. With BINODAL_SEPARATE_COMPILATION a file that calls it does not parse <thread>.
#pragma once

#include <cstddef>

#include "binodal/core/detail/compiler.hpp"
#include "binodal/numerics/detail/function_view.hpp"

namespace binodal::detail {

/// Sums `work(k)` over k from 0 to `count` - 1, on so many threads, or for zero on all cores.
std::size_t sum_over_threads(std::size_t count, unsigned threads, FunctionView<std::size_t, std::size_t> work);

}  // namespace binodal::detail

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/batch/detail/threads_definition.hpp"
#endif
