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
  std::vector<Prediction> predictions;
  predictions.reserve(data.size());
  for (std::size_t start = 0; start == 0 || start < data.size(); start += length) {
    if (checkpoint) checkpoint();
    Comparison part = compare_part(data.subspan(start, std::min(length, data.size() - start)));
    for (PointDeviation& point : part.points)
      predictions.push_back({point.model.value_or(not_a_number), not_a_number, std::move(point.failure)});
  }
  return comparison_of(data, predictions);
}

}  // namespace binodal::detail
