// Any input must give a sound result or an `Error`. Each target defines `is_sound`.
#pragma once

#include <binodal/core/error.hpp>
#include <cstdint>
#include <cstdlib>
#include <string_view>

bool is_sound(std::string_view input);

// NOLINTNEXTLINE(misc-definitions-in-headers): each target is a program of one file.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try {
    if (!is_sound({reinterpret_cast<const char*>(bytes), size})) std::abort();
  } catch (const binodal::Error& error) {
    if (error.code() != binodal::ErrorCode::invalid_input) std::abort();
  }
  return 0;
}
