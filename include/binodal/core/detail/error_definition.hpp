// The definitions for error.hpp.
#pragma once

#include <array>
#include <charconv>
#include <string>

#include "binodal/core/error.hpp"

namespace binodal::detail {

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes src.hpp.
BINODAL_DEFINE std::string to_text(double value) {
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

BINODAL_DEFINE std::string MessagePart::str() const {
  if (is_count_) return std::to_string(static_cast<long long>(number_));
  return is_number_ ? to_text(number_) : std::string(text_);
}

BINODAL_DEFINE std::string join(Message parts) {
  std::string text;
  for (const MessagePart& part : parts) text += part.str();
  return text;
}

BINODAL_DEFINE void fail(ErrorCode code, Message parts) { throw Error(code, join(parts)); }

BINODAL_DEFINE void reject(const char* name, const char* rule, double value, const char* unit) {
  fail(ErrorCode::invalid_input, {name, " must be ", rule, ", but is ", value, *unit == '\0' ? "" : " ", unit});
}
// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal::detail
