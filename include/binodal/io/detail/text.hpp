// Files as text: reading with a limit on size, and decoding to UTF-8.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>
#include <system_error>

#include "binodal/core/error.hpp"

namespace binodal::detail {

[[noreturn]] inline void fail_in_file(std::string_view name, Message what) {
  fail(ErrorCode::invalid_input, {name, ": ", join(what)});
}

inline void require_size(std::string_view name, std::uintmax_t size, std::size_t limit) {
  if (size > limit) fail_in_file(name, {"the file is larger than the limit of ", limit >> 20U, " MiB"});
}

inline std::ifstream open_file(const std::filesystem::path& path) {
  const std::string name = path.string();
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) fail_in_file(name, {"this is a folder, not a file"});
  std::ifstream file(path, std::ios::binary);
  if (!file)
    fail_in_file(name, {std::filesystem::exists(path, error) ? "the file cannot be opened" : "there is no such file"});
  return file;
}

inline std::string read_bytes(const std::filesystem::path& path, std::size_t limit) {
  const std::string name = path.string();
  std::ifstream file = open_file(path);
  std::error_code error;
  std::string bytes;
  if (const std::uintmax_t size = std::filesystem::file_size(path, error); !error) {
    require_size(name, size, limit);
    bytes.reserve(size);
  }
  // A pipe has no size, so the limit holds while reading too.
  std::array<char, 16384> buffer{};
  while (file.read(buffer.data(), buffer.size()) || file.gcount() > 0) {
    require_size(name, bytes.size() + static_cast<std::size_t>(file.gcount()), limit);
    bytes.append(buffer.data(), static_cast<std::size_t>(file.gcount()));
  }
  if (file.bad()) fail_in_file(name, {"the file could not be read to its end"});
  return bytes;
}

inline void append_utf8(std::string& text, std::uint32_t code) {
  const unsigned more = static_cast<unsigned>(code >= 0x80) + static_cast<unsigned>(code >= 0x800) +
                        static_cast<unsigned>(code >= 0x10000);
  constexpr std::array<std::uint32_t, 4> leads{0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leads[more] | (code >> (6 * more)));
  for (unsigned k = more; k > 0; --k) text += static_cast<char>(0x80U | ((code >> (6 * (k - 1))) & 0x3FU));
}

/// The length of the UTF-8 sequence that `bytes` starts with, or zero if it is not one.
inline std::size_t utf8_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = 2 + static_cast<std::size_t>(lead >= 0xE0) + static_cast<std::size_t>(lead >= 0xF0);
  if (lead < 0xC2 || lead > 0xF4 || length > bytes.size()) return 0;
  for (std::size_t k = 1; k < length; ++k) {
    if ((static_cast<unsigned char>(bytes[k]) & 0xC0U) != 0x80) return 0;
  }
  return length;
}

inline std::string from_utf16(std::string_view bytes, bool is_big_endian) {
  const auto unit = [&](std::size_t i) {
    const std::uint32_t first = static_cast<unsigned char>(bytes[i]);
    const std::uint32_t second = static_cast<unsigned char>(bytes[i + 1]);
    return is_big_endian ? (first << 8U) | second : (second << 8U) | first;
  };
  std::string text;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    std::uint32_t code = unit(i);
    if (code >= 0xD800 && code < 0xDC00 && i + 3 < bytes.size() && (unit(i + 2) & 0xFC00U) == 0xDC00) {
      code = 0x10000 + ((code - 0xD800) << 10U) + (unit(i + 2) - 0xDC00);
      i += 2;
    }
    append_utf8(text, (code & 0xFFF800U) == 0xD800 ? 0xFFFD : code);
  }
  return text;
}

/// Keeps what is UTF-8, and reads any other byte as Windows-1252.
inline std::string from_utf8_or_windows(std::string_view bytes) {
  constexpr std::u16string_view upper =
      u"\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D\uFFFD"
      u"\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD\u017E\u0178";
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    std::size_t valid = 0;
    for (std::size_t length = 1; valid < bytes.size() && length > 0; valid += length)
      length = utf8_length(bytes.substr(valid));
    text.append(bytes.substr(0, valid));
    if (valid == bytes.size()) break;
    const auto byte = static_cast<unsigned char>(bytes[valid]);
    append_utf8(text, byte < 0xA0 ? upper[byte - 0x80U] : byte);
    bytes.remove_prefix(valid + 1);
  }
  return text;
}

enum class Encoding : std::uint8_t { bytes, utf16_little, utf16_big };

/// From the first `bytes` of a file.
inline Encoding encoding_of(std::string_view bytes, std::string_view name) {
  if (bytes.empty()) fail_in_file(name, {"the file is empty"});
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    fail_in_file(name, {"this is a spreadsheet or an archive, not text; save it as CSV"});
  }
  if (bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == '\0')) return Encoding::utf16_big;
  return bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0') ? Encoding::utf16_little
                                                                                 : Encoding::bytes;
}

/// A stretch of whole characters as UTF-8, without a mark before it or an end-of-file sign after it.
inline std::string decode_stretch(std::string_view bytes, Encoding encoding, std::string_view name) {
  const bool is_wide = encoding != Encoding::bytes;
  if (is_wide && bytes.size() % 2 != 0) fail_in_file(name, {"the UTF-16 text ends in the middle of a character"});
  std::string text = is_wide ? from_utf16(bytes, encoding == Encoding::utf16_big) : from_utf8_or_windows(bytes);
  std::size_t marks = 0;
  while (text.compare(marks, 3, "\xEF\xBB\xBF") == 0) marks += 3;
  text.erase(0, marks);
  // Old tools end a file with Ctrl-Z.
  if (text.ends_with('\x1A')) text.pop_back();
  if (text.find('\0') != std::string::npos) fail_in_file(name, {"this is not text in UTF-8, UTF-16 or Windows-1252"});
  return text;
}

/// UTF-8 without a mark, from UTF-8, UTF-16 in either order, or Windows-1252.
inline std::string decode_text(std::string_view bytes, std::string_view name) {
  return decode_stretch(bytes, encoding_of(bytes, name), name);
}

inline bool is_xml(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  return text.starts_with("<?") || text.starts_with("<!") ||
         (text.starts_with('<') && text.find("</") != std::string_view::npos);
}

}  // namespace binodal::detail
