// The one exception type, and the means to raise it with values in its message.
#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

namespace binodal {

/// Why a question has no answer.
enum class ErrorCode : std::uint8_t {
  none,            ///< No error: what a batch call reports for a solved element.
  invalid_input,   ///< An argument, a parameter or a file is outside what is allowed.
  no_such_state,   ///< The input is valid, but the model has no such state.
  no_convergence,  ///< A solver could not reach an answer that passes its checks.
};

/// Thrown by every scalar call that has no answer. The message has the cause, the values and their units.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

  [[nodiscard]] ErrorCode code() const noexcept { return code_; }

 private:
  ErrorCode code_;
};

namespace detail {

/// The shortest text that reads back as `value`, in any locale.
inline std::string to_text(double value) {
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

/// A text or a number in a message. Formatting waits until the error is raised, which keeps call sites small.
class MessagePart {
 public:
  MessagePart(const char* text) : text_(text) {}
  MessagePart(std::string_view text) : text_(text) {}
  MessagePart(const std::string& text) : text_(text) {}
  template <class Number>
    requires(!std::is_array_v<Number> && !std::integral<Number> && std::numeric_limits<Number>::is_specialized)
  MessagePart(const Number& number) : number_(static_cast<double>(number)), is_number_(true) {}
  template <std::integral Integer>
  MessagePart(const Integer& count) : number_(static_cast<double>(count)), is_number_(true), is_count_(true) {}

  [[nodiscard]] std::string str() const {
    if (is_count_) return std::to_string(static_cast<long long>(number_));
    return is_number_ ? to_text(number_) : std::string(text_);
  }

 private:
  std::string_view text_;
  double number_ = 0.0;
  bool is_number_ = false;
  bool is_count_ = false;
};

using Message = std::initializer_list<MessagePart>;

[[gnu::cold, gnu::noinline]] inline std::string join(Message parts) {
  std::string text;
  for (const MessagePart& part : parts) text += part.str();
  return text;
}

[[noreturn, gnu::cold, gnu::noinline]] inline void fail(ErrorCode code, Message parts) {
  throw Error(code, join(parts));
}

[[noreturn, gnu::cold, gnu::noinline]] inline void reject(const char* name, const char* rule, double value,
                                                          const char* unit) {
  fail(ErrorCode::invalid_input, {name, " must be ", rule, ", but is ", value, *unit == '\0' ? "" : " ", unit});
}

template <class Real>
void require_positive(const char* name, const Real& value, const char* unit = "") {
  if (!(value > 0 && value <= std::numeric_limits<double>::max())) [[unlikely]] {
    reject(name, "positive and finite", static_cast<double>(value), unit);
  }
}

template <class Real>
void require_non_negative(const char* name, const Real& value, const char* unit = "") {
  if (!(value >= 0 && value <= std::numeric_limits<double>::max())) [[unlikely]] {
    reject(name, "finite and not negative", static_cast<double>(value), unit);
  }
}

template <class Real>
void require_finite(const char* name, const Real& value, const char* unit = "") {
  if (!(value >= -std::numeric_limits<double>::max() && value <= std::numeric_limits<double>::max())) [[unlikely]] {
    reject(name, "finite", static_cast<double>(value), unit);
  }
}

}  // namespace detail
}  // namespace binodal
