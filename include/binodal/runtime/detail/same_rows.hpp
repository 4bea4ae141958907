// A whole curve chooses its own points. For their standard errors, a fluid near the fitted one is solved at the same.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>

#include "binodal/runtime/columns.hpp"

namespace binodal::detail {

/// The rows of an answer, with the values of another fluid in them. These are NaN until they are taken from somewhere.
class SameRows {
 public:
  explicit SameRows(const Columns& answer)
      : answer_(&answer), rows_{.columns = answer.columns, .row_elements = answer.row_elements} {
    for (NamedColumn& column : rows_.columns) {
      if (!column.is_label) std::fill(column.values.begin(), column.values.end(), not_a_number);
    }
  }

  /// Gives a `row` the values that `from` has in the columns of the same names.
  void take(std::size_t row, const Columns& from, std::size_t from_row) {
    for (NamedColumn& column : rows_.columns) {
      for (const NamedColumn& other : from.columns) {
        if (other.name == column.name && !column.is_label) column.values[row] = other[from_row];
      }
    }
  }

  /// The same from the row of its kind that is nearest in T and p, if that is near.
  void take_nearest(std::size_t row, const Columns& from) {
    constexpr double farthest = 0.01;
    const bool has_kinds = !from.columns.empty() && from.columns.front().name == "kind";
    std::optional<std::size_t> nearest;
    double least = farthest;
    for (std::size_t k = 0; k < from.size(); ++k) {
      if (has_kinds && from["kind"].word(k) != (*answer_)["kind"].word(row)) continue;
      const double distance =
          std::abs(from["T"][k] / (*answer_)["T"][row] - 1.0) + std::abs(from["p"][k] / (*answer_)["p"][row] - 1.0);
      if (!(distance < least)) continue;
      least = distance;
      nearest = k;
    }
    if (nearest) take(row, from, *nearest);
  }

  Columns finish() { return std::move(rows_); }

 private:
  const Columns* answer_;
  Columns rows_;
};

/// The rows of the `answer`, from one that was asked at the inputs of each.
inline Columns in_rows_of(const Columns& answer, const Columns& at_inputs) {
  SameRows rows(answer);
  for (std::size_t k = 0; k < at_inputs.size(); ++k) rows.take(at_inputs.row_elements[k], at_inputs, k);
  return rows.finish();
}

}  // namespace binodal::detail
