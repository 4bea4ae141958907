// The one exception type, and the means to raise it with values in its message.
#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

#include "binodal/core/scalar.hpp"

namespace binodal {

/// Why a question has no answer.
enum class ErrorCode : std::uint8_t {
  none,             ///< No error: what a batch call reports for a solved element.
  invalid_input,    ///< An argument, a parameter or a file is outside what is allowed.
  no_such_state,    ///< The input is valid, but the model has no such state.
  no_convergence,   ///< A solver could not reach an answer that passes its checks.
  model_exception,  ///< In a batch call: the model threw an exception of its own.
  several_states,   ///< More than one state has these inputs; the message names them.
};

/// The name of the enumerator.
inline std::string_view name_of(ErrorCode code) {
  constexpr std::array names{"none",           "invalid_input",   "no_such_state",
                             "no_convergence", "model_exception", "several_states"};
  return names.at(static_cast<std::size_t>(code));
}

/// Prints the name of the code.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, ErrorCode code) {
  return out << name_of(code);
}

/// Thrown by every scalar call that has no answer. The message has the cause, the values and their units.
class Error : public std::runtime_error {
 public:
  /// An error of this kind, with a `message` for people.
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

  /// The kind of the error, for programs.
  [[nodiscard]] ErrorCode code() const noexcept { return code_; }

 private:
  ErrorCode code_;
};

/// The result of `solve()`, or nothing if it finds that there is no such state. Other errors pass through.
template <std::invocable Solve>
std::optional<std::invoke_result_t<const Solve&>> if_exists(const Solve& solve) {
  try {
    return solve();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::no_such_state) throw;
    return std::nullopt;
  }
}

namespace detail {

/// Runs an `attempt` that the library chose, such as at a temperature of its own. A refusal of that is no error of the
/// caller.
template <class Attempt>
auto unless_refused(const Attempt& attempt) -> std::optional<decltype(attempt())> {
  try {
    return attempt();
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

/// The shortest text that reads back as `value`, in any locale.
std::string to_text(double value);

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

  [[nodiscard]] std::string str() const;

 private:
  std::string_view text_;
  double number_ = 0.0;
  bool is_number_ = false;
  bool is_count_ = false;
};

/// In a template, nvcc 13 garbles a bare braced list that names a member of a dependent type; write the type out there.
using Message = std::initializer_list<MessagePart>;

[[gnu::cold]] std::string join(Message parts);

[[noreturn, gnu::cold]] void fail(ErrorCode code, Message parts);

[[noreturn, gnu::cold]] void reject(const char* name, const char* rule, double value, const char* unit);

template <class Real>
void require_positive(const char* name, const Real& value, const char* unit = "") {
  if (!(value > 0 && value <= std::numeric_limits<double>::max()) || math::escapes_comparison(value)) [[unlikely]] {
    reject(name, "positive and finite", static_cast<double>(value), unit);
  }
}

template <class Real>
void require_non_negative(const char* name, const Real& value, const char* unit = "") {
  if (!(value >= 0 && value <= std::numeric_limits<double>::max()) || math::escapes_comparison(value)) [[unlikely]] {
    reject(name, "finite and not negative", static_cast<double>(value), unit);
  }
}

template <class Real>
void require_finite(const char* name, const Real& value, const char* unit = "") {
  constexpr double largest = std::numeric_limits<double>::max();
  if (!(value >= -largest && value <= largest) || math::escapes_comparison(value)) [[unlikely]] {
    reject(name, "finite", static_cast<double>(value), unit);
  }
}

}  // namespace detail
}  // namespace binodal

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/core/detail/error_definition.hpp"
#endif
