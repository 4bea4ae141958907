// The arguments that all batch calls share.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <span>

#include "binodal/core/error.hpp"

namespace binodal::batch {

/// An input of a batch call: a contiguous range of doubles, which it borrows, or one number that stands for all
/// elements.
class Input {
 public:
  Input(double value) : value_(value), is_single_(true) {}

  template <class Range>
    requires std::convertible_to<const Range&, std::span<const double>>
  Input(const Range& values) : values_(values) {}

  [[nodiscard]] bool is_single() const { return is_single_; }
  [[nodiscard]] std::span<const double> values() const { return values_; }

  void copy_to(double* target, std::size_t first, std::size_t count) const {
    if (is_single_) {
      std::fill_n(target, count, value_);
    } else {
      std::copy_n(values_.data() + first, count, target);
    }
  }

 private:
  std::span<const double> values_;
  double value_ = 0.0;
  bool is_single_ = false;
};

/// For `Options::threads`: as many threads as there are cores.
inline constexpr unsigned all_cores = 0;

struct Options {
  std::span<ErrorCode> errors = {};  ///< If not empty, receives a code for each element.
  unsigned threads = 1;              ///< The results are the same, bit for bit, for any number.
};

}  // namespace binodal::batch

namespace binodal::detail {

inline void require_length(const char* what, std::size_t length, std::size_t expected) {
  if (length != expected) {
    fail(ErrorCode::invalid_input,
         {"array lengths differ: ", what, " has ", length, " elements and the output ", expected});
  }
}

/// An output may be an input itself. Shifted against one, it would overwrite elements before they are read.
inline void require_no_partial_overlap(std::span<const double> input, std::span<const double> output) {
  const std::less<> before;
  const bool apart =
      !before(input.data(), output.data() + output.size()) || !before(output.data(), input.data() + input.size());
  if (!apart && input.data() != output.data()) {
    fail(ErrorCode::invalid_input, {"an output array overlaps an input array without being the same array"});
  }
}

}  // namespace binodal::detail
