// Numbers and limits in a sentence.
#pragma once

#include <array>
#include <charconv>
#include <string>

#include "binodal/core/valid_range.hpp"

namespace binodal::detail {

/// As printf's %g, in any locale.
inline std::string short_text(double value, int digits = 6) {
  std::array<char, 32> text{};
  return {text.data(),
          std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, digits).ptr};
}

/// The limit of a `range` that a state outside it, at `T` in K, has passed.
inline std::string limit_passed(const ValidRange& range, double T) {
  if (T < range.T_min) return "below its lowest temperature, " + short_text(range.T_min) + " K";
  if (T > range.T_max) return "above its highest temperature, " + short_text(range.T_max) + " K";
  return "above its highest pressure, " + short_text(range.p_max) + " Pa";
}

}  // namespace binodal::detail
