// What a program that writes its own files needs: text as UTF-8, and writing that cannot leave half a file.
#pragma once

#include <concepts>
#include <filesystem>
#include <fstream>
#include <random>
#include <string>
#include <string_view>
#include <system_error>

#include "binodal/io/detail/text.hpp"

namespace binodal {

/// `bytes` as they are if they are UTF-8, or else read as Windows-1252.
inline std::string to_utf8(std::string_view bytes) { return detail::from_utf8_or_windows(bytes); }

/// The file at `path`, open for reading its bytes. Throws with the cause if it cannot be.
inline std::ifstream open_for_reading(const std::filesystem::path& path) { return detail::open_file(path); }

/// A file could not be written. Its code is `ErrorCode::invalid_input`.
class WriteError : public Error {
 public:
  /// For the file at `path`, with the `cause`.
  WriteError(const std::filesystem::path& path, const std::string& cause)
      : Error(ErrorCode::invalid_input, path.string() + ": " + cause) {}
};

/// Has `write(stream)` fill a new file beside `path`, and only then moves it into place, so a failure leaves the old
/// file whole. It then throws `WriteError`.
template <std::invocable<std::ofstream&> Write>
void replace_file(const std::filesystem::path& path, const Write& write) {
  std::error_code error;
  const std::filesystem::path target =
      std::filesystem::is_symlink(path, error) ? std::filesystem::weakly_canonical(path, error) : path;
  const std::filesystem::file_status old = std::filesystem::status(target, error);
  if (std::filesystem::exists(old) && !std::filesystem::is_regular_file(old)) {
    throw WriteError(path, "this is not an ordinary file, so it cannot be replaced");
  }
  std::filesystem::path draft = target;
  draft += "." + std::to_string(std::random_device()()) + ".tmp";
  try {
    std::ofstream file(draft, std::ios::binary);
    if (file) write(file);
    file.close();
    if (!file)
      throw WriteError(path, "the file could not be written; does its folder exist, with room and permission?");
    if (std::filesystem::exists(old)) std::filesystem::permissions(draft, old.permissions(), error);
    std::filesystem::rename(draft, target, error);
    if (error) throw WriteError(path, "the file could not be replaced: " + error.message());
  } catch (...) {
    std::filesystem::remove(draft, error);
    throw;
  }
}

}  // namespace binodal
