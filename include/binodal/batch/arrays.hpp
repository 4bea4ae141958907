// The arguments that all batch calls share.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <span>
#include <utility>

#include "binodal/core/error.hpp"
#include "binodal/solvers/state.hpp"

namespace binodal::detail {

/// Doubles behind `data()` and `size()` that the standard does not know for a contiguous range, as in Eigen's types.
template <class Array, class Element>
concept OtherArray = !std::convertible_to<Array, std::span<Element>> && requires(Array array) {
  { array.data() } -> std::convertible_to<Element*>;
  array.size();
};

template <class Element, class Array>
std::span<Element> span_of(Array& array) {
  if constexpr (requires { array.innerStride() + array.outerStride(); }) {
    const bool has_gaps = (array.innerSize() > 1 && array.innerStride() != 1) ||
                          (array.outerSize() > 1 && array.outerStride() != array.innerSize());
    if (has_gaps) {
      fail(ErrorCode::invalid_input,
           {"the elements of an array must be contiguous, which those of a row or a block of a matrix may not be"});
    }
  }
  return {array.data(), static_cast<std::size_t>(array.size())};
}

}  // namespace binodal::detail

namespace binodal::batch {

/// An input of a batch call: a contiguous range of doubles or an Eigen vector, which it borrows, or one number that
/// stands for all elements.
class Input {
 public:
  /// One number for all elements, or the values of a range or of an Eigen vector.
  Input(double value) : value_(value), is_single_(true) {}

  template <class Range>
    requires std::convertible_to<const Range&, std::span<const double>>
  Input(const Range& values) : values_(values) {}

  template <class Array>
    requires detail::OtherArray<const Array&, const double>
  Input(const Array& values) : values_(detail::span_of<const double>(values)) {}

  /// Whether it is one number for all elements.
  [[nodiscard]] bool is_single() const { return is_single_; }
  /// The borrowed values, which are empty for one number.
  [[nodiscard]] std::span<const double> values() const { return values_; }

  /// Copies `count` elements from the place `first` on.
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

/// An output of a batch call: a contiguous range of doubles or an Eigen vector, which it borrows.
class Output : public std::span<double> {
 public:
  /// Without an argument it is not wanted; otherwise it borrows a range or an Eigen vector.
  Output() = default;

  /// From a start, and a count or an end.
  template <class Start, class End>
    requires std::constructible_from<std::span<double>, Start, End>
  Output(Start start, End end) : std::span<double>(start, end) {}

  template <class Range>
    requires std::convertible_to<Range, std::span<double>>
  Output(Range&& values)
      : std::span<double>(std::forward<Range>(values)) {
  }  // NOLINT(bugprone-forwarding-reference-overload): it also serves copies.

  template <class Array>
    requires detail::OtherArray<Array, double>
  Output(Array&& values)
      : std::span<double>(detail::span_of<double>(values)) {
  }  // NOLINT(bugprone-forwarding-reference-overload): constrained.
};

/// The values of one input of a flash.
struct GivenArray {
  Variable variable;  ///< Which variable they are values of.
  Input values;       ///< In the variable's unit, on the basis of the call
};

/// For `Options::threads`: as many threads as there are cores.
inline constexpr unsigned all_cores = 0;

/// What every batch call may be given last.
struct Options {
  std::span<ErrorCode> errors = {};  ///< If not empty, receives a code for each element.
  unsigned threads = 1;              ///< The results are the same, bit for bit, for any number.
  /// If not empty, receives what the scalar call throws for each element.
  std::span<std::exception_ptr> exceptions = {};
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
  const auto before = [](const double* a, const double* b) {
    return reinterpret_cast<std::uintptr_t>(a) < reinterpret_cast<std::uintptr_t>(b);
  };
  const bool apart =
      !before(input.data(), output.data() + output.size()) || !before(output.data(), input.data() + input.size());
  if (!apart && input.data() != output.data()) {
    fail(ErrorCode::invalid_input, {"an output array overlaps an input array without being the same array"});
  }
}

}  // namespace binodal::detail
