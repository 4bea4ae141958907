// The text of a stream as UTF-8, a block at a time.
#pragma once

#include <cstddef>
#include <istream>
#include <optional>
#include <string>
#include <string_view>

#include "binodal/io/detail/text.hpp"

namespace binodal::detail {

class TextStream {
 public:
  TextStream(std::istream& in, std::string_view name) : in_(&in), name_(name) {}

  [[nodiscard]] bool at_end() const { return at_end_; }
  [[nodiscard]] std::size_t bytes_read() const { return bytes_read_; }

  /// Appends blocks to `text` until it has `size` bytes or the stream ends.
  void fill(std::string& text, std::size_t size) {
    while (text.size() < size && !at_end_) text += next_block();
  }

 private:
  static constexpr std::size_t block_bytes = 32768;

  std::string next_block() {
    const std::size_t kept = bytes_.size();
    bytes_.resize(kept + block_bytes);
    in_->read(bytes_.data() + kept, block_bytes);
    const auto count = static_cast<std::size_t>(in_->gcount());
    if (in_->bad()) fail_in_file(name_, {"the file could not be read to its end"});
    bytes_.resize(kept + count);
    bytes_read_ += count;
    at_end_ = count < block_bytes;
    if (!encoding_) encoding_ = encoding_of(bytes_, name_);
    const std::size_t whole = at_end_ ? bytes_.size() : whole_characters(*encoding_);
    std::string text = decode_stretch(std::string_view(bytes_).substr(0, whole), *encoding_, name_);
    bytes_.erase(0, whole);
    return text;
  }

  /// The length of `bytes_` without a character that the next block may complete.
  [[nodiscard]] std::size_t whole_characters(Encoding encoding) const {
    const auto from_end = [&](std::size_t k) { return static_cast<unsigned char>(bytes_[bytes_.size() - k]); };
    if (encoding != Encoding::bytes) {
      const bool ends_in_first_half = (from_end(encoding == Encoding::utf16_big ? 2 : 1) & 0xFCU) == 0xD8;
      return bytes_.size() - (ends_in_first_half ? 2 : 0);
    }
    for (std::size_t k = 1; k <= 3; ++k) {
      if (from_end(k) >= 0xC0) return bytes_.size() - k;
    }
    return bytes_.size();
  }

  std::istream* in_;
  std::string_view name_;
  std::string bytes_;
  std::optional<Encoding> encoding_;
  std::size_t bytes_read_ = 0;
  bool at_end_ = false;
};

}  // namespace binodal::detail
