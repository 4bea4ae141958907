// The fractions of an analysis as a laboratory gives them: shares, percent or ppm, whose sum is only nearly whole.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/detail/fraction_words.hpp"
#include "binodal/io/values.hpp"

namespace binodal::detail {

/// A sum that misses the whole by more than this is a mistake, and no rounding.
inline constexpr double analysis_tolerance = 0.01;

struct Fraction {
  double value = 0.0;  ///< A share if it has a unit; otherwise the sum tells whether it is in percent.
  bool has_unit = false;
  Share share = Share::unstated;
};

/// As in 0.9, 90%, 90 wt% or 500ppm.
inline Fraction parse_fraction(std::string_view text) {
  const TypedValue typed = split_value(text);
  const FractionWords words = fraction_words(typed.unit);
  if (!typed.unit.empty() && !words.is_only_unit())
    fail(ErrorCode::invalid_input,
         {"unknown unit '", typed.unit.substr(0, 60), "' for a fraction; use %, ppm or none"});
  return {Unit{words.power.value_or(0)}.to_si(typed.number), words.power.has_value(), words.share};
}

/// The shares of an analysis, before they are scaled to sum to 1.
struct Analysis {
  std::vector<double> shares;
  double sum = 0.0;
  bool is_percent = false;  ///< Whether its bare numbers are

  /// Bare numbers are shares or percent, whichever brings the sum nearer to the whole.
  explicit Analysis(std::span<const Fraction> fractions) {
    double bare = 0.0;
    double stated = 0.0;
    for (const Fraction& fraction : fractions) {
      if (fraction.has_unit) {
        stated += fraction.value;
      } else {
        bare += fraction.value;
      }
    }
    is_percent = std::abs(std::log(stated + bare / 100.0)) < std::abs(std::log(stated + bare));
    for (const Fraction& fraction : fractions) {
      shares.push_back(is_percent && !fraction.has_unit ? fraction.value / 100.0 : fraction.value);
      sum += shares.back();
    }
    has_units_ = stated > 0.0;
  }

  [[nodiscard]] bool is_nearly_whole() const {
    constexpr double rounding = 1e-12;
    return std::abs(sum - 1.0) <= analysis_tolerance + rounding;
  }

  /// As the analysis would give it.
  [[nodiscard]] std::string sum_text() const {
    constexpr int digits = 10;
    if (has_units_ || (is_percent && is_nearly_whole())) return short_text(100.0 * sum, digits) + "%";
    return short_text(is_percent ? 100.0 * sum : sum, digits);
  }

 private:
  bool has_units_ = false;
};

}  // namespace binodal::detail
