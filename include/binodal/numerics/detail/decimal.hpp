// A decimal number at the start of a text, correctly rounded and in any locale.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "binodal/core/scalar.hpp"

namespace binodal::detail {

struct LeadingNumber {
  double value;
  std::size_t length;  ///< Of its text
};

/// `leading_number` for libc++, which has no `std::from_chars` for doubles before version 20. Only the decimal mark of
/// `std::strtod` depends on the locale, so the number is given to it as whole digits with an exponent.
inline std::optional<LeadingNumber> leading_number_by_strtod(std::string_view text) {
  constexpr long long longest_exponent = 1'000'000'000'000;
  std::size_t at = 0;
  const auto takes = [&](std::string_view marks) {
    if (at == text.size() || marks.find(text[at]) == std::string_view::npos) return false;
    ++at;
    return true;
  };
  const auto take_digits = [&] {
    const std::size_t first = at;
    at = std::min(text.find_first_not_of("0123456789", at), text.size());
    return text.substr(first, at - first);
  };
  const bool is_negative = takes("-");
  std::string digits(take_digits());
  const std::string_view decimals = takes(".") ? take_digits() : std::string_view();
  digits += decimals;
  if (digits.empty()) return std::nullopt;

  std::size_t length = at;
  long long exponent = 0;
  if (takes("eE")) {
    const bool is_fraction = takes("+-") && text[at - 1] == '-';
    for (const char digit : take_digits()) {
      exponent = std::min(10 * exponent + (digit - '0'), longest_exponent);
      length = at;
    }
    if (is_fraction) exponent = -exponent;
  }
  exponent -= static_cast<long long>(decimals.size());
  const double size = std::strtod((digits + "e" + std::to_string(exponent)).c_str(), nullptr);
  const bool has_underflowed = size == 0.0 && digits.find_first_not_of('0') != std::string::npos;
  if (has_underflowed || !math::is_finite(size)) return std::nullopt;
  return LeadingNumber{is_negative ? -size : size, length};
}

/// Empty unless `text` starts with a number that a finite double can hold. It takes a minus sign, but no plus sign.
inline std::optional<LeadingNumber> leading_number(std::string_view text) {
#ifdef __cpp_lib_to_chars
  double value = 0.0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || !math::is_finite(value)) return std::nullopt;
  return LeadingNumber{value, static_cast<std::size_t>(end - text.data())};
#else
  return leading_number_by_strtod(text);
#endif
}

}  // namespace binodal::detail
