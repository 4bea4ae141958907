// A value that is computed once, when a thread first asks for it.
#pragma once

#include <atomic>
#include <concepts>
#include <mutex>
#include <optional>

#include "binodal/core/error.hpp"

namespace binodal::detail {

template <class Value>
class Lazy {
 public:
  /// Null if `make` threw an `Error`, which is kept as well, since finding that there is no answer is often the
  /// slowest.
  template <std::invocable Make>
  const Value* find(const Make& make) const {
    if (!is_settled_.load(std::memory_order_acquire)) settle(make);
    return value_ ? &*value_ : nullptr;
  }

  /// Throws that error instead.
  template <std::invocable Make>
  const Value& get(const Make& make) const {
    if (find(make) == nullptr) throw Error(*error_);
    return *value_;
  }

  /// After `find` gave null.
  [[nodiscard]] const Error& error() const { return *error_; }

 private:
  template <std::invocable Make>
  [[gnu::noinline]] void settle(const Make& make) const {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (is_settled_) return;
    try {
      value_.emplace(make());
    } catch (const Error& error) {
      error_ = error;
    }
    is_settled_.store(true, std::memory_order_release);
  }

  mutable std::mutex mutex_;
  mutable std::atomic<bool> is_settled_ = false;
  mutable std::optional<Value> value_;
  mutable std::optional<Error> error_;
};

}  // namespace binodal::detail
