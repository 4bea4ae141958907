// A comparison with many data, made in parts so that its caller can end it.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/fit/compare.hpp"

namespace binodal::detail {

/// So many points are compared between two checkpoints, which takes well under a second.
inline constexpr std::size_t pure_data_stretch = 4096;
inline constexpr std::size_t mixture_data_stretch = 256;

/// What `compare_part` would give for all `data` at once. It also sees data that are empty, since it checks the model.
template <std::invocable<std::span<const Datum>> ComparePart>
Comparison compare_in_stretches(std::span<const Datum> data, std::size_t length,
                                const std::function<void()>& checkpoint, const ComparePart& compare_part) {
  std::vector<PointDeviation> points;
  points.reserve(data.size());
  for (std::size_t start = 0; start == 0 || start < data.size(); start += length) {
    if (checkpoint) checkpoint();
    const Comparison part = compare_part(data.subspan(start, std::min(length, data.size() - start)));
    points.insert(points.end(), part.points.begin(), part.points.end());
  }
  return comparison_of(std::move(points));
}

}  // namespace binodal::detail
