// What all calls from C share: the handles, the checks of their arguments, and the one translator of exceptions.
#pragma once

#include <binodal/binodal.h>

#include <algorithm>
#include <binodal/dynamic_fluid.hpp>
#include <binodal/runtime/table.hpp>
#include <concepts>
#include <limits>
#include <new>
#include <span>
#include <string>
#include <string_view>

struct binodal_fluid {
  binodal::DynamicFluid fluid;
};

struct binodal_state {
  binodal::FluidState state;
  binodal::Basis basis;
};

struct binodal_table {
  binodal::DynamicTable table;
};

namespace binodal::c {

static_assert(BINODAL_SEVERAL_STATES == static_cast<int>(ErrorCode::several_states));
static_assert(BINODAL_QUALITY == static_cast<int>(Variable::quality));
static_assert(BINODAL_REGION_SUPERCRITICAL == static_cast<int>(Region::supercritical));

inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();
inline constexpr int phase_flags = BINODAL_LIQUID | BINODAL_VAPOR | BINODAL_TWO_PHASE | BINODAL_SUPERCRITICAL;

[[noreturn]] inline void refuse(const std::string& cause) { throw Error(ErrorCode::invalid_input, cause); }

/// What a `pointer` of this `name` points at.
template <class Value>
Value& required(Value* pointer, const char* name) {
  if (pointer == nullptr) refuse(std::string("the argument '") + name + "' is null");
  return *pointer;
}

/// Gives a result the value that it has after a failure, before anything can fail.
template <class Value, std::convertible_to<Value> Failed>
void reset(Value* result, const Failed& failed) noexcept {
  if (result != nullptr) *result = failed;
}

inline void require_length(const char* name, std::size_t length, std::size_t needed) {
  if (length < needed)
    refuse(std::string("'") + name + "' has room for " + std::to_string(length) + " of " + std::to_string(needed));
}

/// Also refuses any of the `flags` that is not among the `allowed` ones.
inline Basis basis_in(int flags, int allowed = BINODAL_MASS) {
  if ((flags & ~allowed) != 0) refuse("this call has no use for the flags " + std::to_string(flags & ~allowed));
  return (flags & BINODAL_MASS) != 0 ? Basis::mass : Basis::molar;
}

inline Variable variable_of(int variable) {
  if (variable < BINODAL_T || variable > BINODAL_QUALITY) refuse(std::to_string(variable) + " is no variable");
  return static_cast<Variable>(variable);
}

inline FlashOptions flash_options(const DynamicFluid& fluid, Variable first, Variable second, int flags) {
  FlashOptions options{.basis = basis_in(flags, BINODAL_MASS | phase_flags)};
  const auto in_phase = [&](std::string_view name) {
    return with_phase(options, name, first, second, fluid.is_mixture());
  };
  switch (flags & phase_flags) {
    case 0:
      return options;
    case BINODAL_LIQUID:
      return in_phase("liquid");
    case BINODAL_VAPOR:
      return in_phase("vapor");
    case BINODAL_TWO_PHASE:
      return in_phase("two_phase");
    case BINODAL_SUPERCRITICAL:
      return in_phase("supercritical");
    default:
      refuse("the flags name more than one phase");
  }
}

/// Cuts a text that is too long between two characters.
inline void write(binodal_message* message, std::string_view text) noexcept {
  if (message == nullptr) return;
  constexpr std::string_view dots = "...";
  std::size_t length = text.size();
  const bool is_cut = length >= BINODAL_MESSAGE_SIZE;
  if (is_cut) {
    length = BINODAL_MESSAGE_SIZE - 1 - dots.size();
    const auto continues_character = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; };
    while (length > 0 && continues_character(text[length])) --length;
  }
  char* end = std::copy_n(text.begin(), length, message->text);
  if (is_cut) end = std::copy(dots.begin(), dots.end(), end);
  *end = '\0';
}

inline void pass_on(binodal_message* message, std::span<const Notice> notices) {
  if (message == nullptr) return;
  std::string text;
  for (const Notice& notice : notices) text += (text.empty() ? "" : "\n") + notice.text;
  write(message, text);
  message->notices = static_cast<int>(notices.size());
}

inline int failure(binodal_message* message, int status, std::string_view cause) noexcept {
  if (message != nullptr) message->notices = 0;
  write(message, cause);
  return status;
}

/// Runs the `body` of a call, and lets no exception out.
template <std::invocable Body>
int guarded(binodal_message* message, const Body& body) noexcept {
  if (message != nullptr) {
    message->notices = 0;
    message->text[0] = '\0';
  }
  try {
    body();
    return BINODAL_OK;
  } catch (const Error& error) {
    return failure(message, static_cast<int>(error.code()), error.what());
  } catch (const std::bad_alloc&) {
    return failure(message, BINODAL_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return failure(message, BINODAL_SYSTEM_ERROR, error.what());
  } catch (...) {
    return failure(message, BINODAL_SYSTEM_ERROR, "an exception of an unknown kind");
  }
}

}  // namespace binodal::c
