// The width of the SIMD registers that batch calls use.
#pragma once

#include <cstddef>

#include "binodal/batch/detail/pack.hpp"

namespace binodal::batch {

/// How many states a batch call in this file works on at once. It depends on the compiler's target, as in
/// -march=native, so it is not inline: each file has its own.
constexpr std::size_t lane_width = detail::Lanes::size;

}  // namespace binodal::batch
