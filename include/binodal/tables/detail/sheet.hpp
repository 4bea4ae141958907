// Four smooth functions of (x, y) as polynomial patches of many sizes. The bits of x give its octave and its place
// within that, so a look-up takes no logarithm.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "binodal/core/scalar.hpp"

namespace binodal::detail {

/// The four functions share one SIMD register.
using Channels = std::array<double, 4>;

struct alignas(32) Patch {
  static constexpr std::size_t degree = 6;

  /// The place of the term a^i b^j, where i + j is at most `degree`.
  static constexpr std::size_t term(std::size_t i, std::size_t j) { return i * (2 * degree + 3 - i) / 2 + j; }

  double x_middle, x_scale, y_middle, y_scale;
  std::array<Channels, (degree + 1) * (degree + 2) / 2> terms;

  BINODAL_INLINE Channels operator()(double x, double y) const {
    const double a = (x - x_middle) * x_scale;
    const double b = (y - y_middle) * y_scale;
    Channels sum = terms.back();
    BINODAL_UNROLL_ALL
    for (std::size_t n = 1; n <= degree; ++n) {
      Channels row = terms[term(degree - n, n)];
      BINODAL_UNROLL_ALL
      for (std::size_t j = n; j > 0; --j) multiply_add(row, b, terms[term(degree - n, j - 1)]);
      multiply_add(sum, a, row);
    }
    return sum;
  }

  /// The derivatives of one function in x and in y.
  [[nodiscard]] BINODAL_INLINE std::array<double, 2> gradient(std::size_t channel, double x, double y) const {
    const double a = (x - x_middle) * x_scale;
    const double b = (y - y_middle) * y_scale;
    double sum = terms.back()[channel];
    double by_a = 0.0;
    double by_b = 0.0;
    BINODAL_UNROLL_ALL
    for (std::size_t n = 1; n <= degree; ++n) {
      double row = terms[term(degree - n, n)][channel];
      double slope = 0.0;
      BINODAL_UNROLL_ALL
      for (std::size_t j = n; j > 0; --j) {
        slope = slope * b + row;
        row = row * b + terms[term(degree - n, j - 1)][channel];
      }
      by_a = by_a * a + sum;
      sum = sum * a + row;
      by_b = by_b * a + slope;
    }
    return {by_a * x_scale, by_b * y_scale};
  }

 private:
  BINODAL_INLINE static void multiply_add(Channels& sum, double factor, const Channels& addend) {
#if defined(__GNUC__) && !defined(__NVCC__)
    using Register [[gnu::vector_size(sizeof(Channels))]] = double;
    Register left;
    Register right;
    __builtin_memcpy(&left, sum.data(), sizeof left);
    __builtin_memcpy(&right, addend.data(), sizeof right);
    left = left * factor + right;
    __builtin_memcpy(sum.data(), &left, sizeof left);
#else
    for (std::size_t k = 0; k < sum.size(); ++k) sum[k] = sum[k] * factor + addend[k];
#endif
  }
};

/// A place in whole numbers: 2^26 for each octave of x, and 2^29 for the whole range of y.
struct GridPoint {
  std::uint64_t x, y;
};

/// An octave halved `x_level` times, and the range of y halved `y_level` times.
struct Tile {
  static constexpr unsigned x_bits = 26;
  static constexpr unsigned y_bits = 29;

  GridPoint corner;
  unsigned x_level = 0, y_level = 0;

  [[nodiscard]] std::uint64_t width() const { return std::uint64_t{1} << (x_bits - x_level); }
  [[nodiscard]] std::uint64_t height() const { return std::uint64_t{1} << (y_bits - y_level); }

  [[nodiscard]] std::array<Tile, 2> halves(bool in_x) const {
    Tile first{corner, x_level + (in_x ? 1U : 0U), y_level + (in_x ? 0U : 1U)};
    Tile second = first;
    (in_x ? second.corner.x : second.corner.y) += in_x ? first.width() : first.height();
    return {first, second};
  }
};

struct Box {
  double x_low, x_high, y_low, y_high;

  [[nodiscard]] bool meets(const Box& other) const {
    return x_low <= other.x_high && other.x_low <= x_high && y_low <= other.y_high && other.y_low <= y_high;
  }
};

/// The whole octaves of x and the range of y that a box lies in.
class Frame {
 public:
  Frame() = default;
  explicit Frame(const Box& box)
      : first_bits_(std::bit_cast<std::uint64_t>(box.x_low) >> mantissa_bits << mantissa_bits),
        octaves_(((std::bit_cast<std::uint64_t>(box.x_high) - first_bits_) >> mantissa_bits) + 1),
        y_low_(box.y_low),
        per_y_(y_count / (box.y_high - box.y_low)) {}

  [[nodiscard]] std::uint64_t octaves() const { return octaves_; }

  /// False outside, and for NaN.
  BINODAL_INLINE bool locate(double x, double y, GridPoint& point) const {
    const double row = (y - y_low_) * per_y_;
    point.x = (std::bit_cast<std::uint64_t>(x) - first_bits_) >> (mantissa_bits - Tile::x_bits);
    // The bits of a positive double rise with it, and those of a negative one or a NaN are higher still.
    if (point.x >> Tile::x_bits >= octaves_ ||
        std::bit_cast<std::uint64_t>(row) >= std::bit_cast<std::uint64_t>(y_count))
      return false;
    point.y = static_cast<std::uint64_t>(static_cast<std::int32_t>(row));
    return true;
  }

  [[nodiscard]] Box box_of(const Tile& cell) const {
    const auto x = [&](std::uint64_t place) {
      return std::bit_cast<double>(first_bits_ + (place << (mantissa_bits - Tile::x_bits)));
    };
    const auto y = [&](std::uint64_t place) { return y_low_ + static_cast<double>(place) / per_y_; };
    return {x(cell.corner.x), x(cell.corner.x + cell.width()), y(cell.corner.y), y(cell.corner.y + cell.height())};
  }

 private:
  static constexpr unsigned mantissa_bits = 52;
  static constexpr double y_count = 0x1p29;

  std::uint64_t first_bits_ = 0;
  std::uint64_t octaves_ = 0;
  double y_low_ = 0.0;
  double per_y_ = 0.0;
};

/// A grid whose cells name their patches, or blocks of four by four finer cells.
class Sheet {
 public:
  using Entry = std::uint32_t;
  static constexpr Entry nothing = 0;  ///< The sheet has no states here.
  static constexpr Entry doubt = 1;    ///< It may have, but no patch is good enough.
  static constexpr Entry first_patch = 2;
  static constexpr Entry marked = Entry{1} << 30U;  ///< Added to a patch's entry, for its user to interpret
  static constexpr unsigned grid_x_level = 4;
  static constexpr unsigned grid_y_level = 7;

  Sheet() = default;
  BINODAL_LAZY
  explicit Sheet(const Frame& frame) : entries_(frame.octaves() << (grid_x_level + grid_y_level), nothing) {}

  [[nodiscard]] BINODAL_INLINE Entry at(const GridPoint& point) const {
    Entry entry = entries_[(point.x >> grid_shift << grid_y_level) + (point.y >> grid_shift)];
    for (unsigned shift = grid_shift - 2; entry >= block; shift -= 2)
      entry = entries_[entry - block + ((point.x >> shift & 3U) << 2U) + (point.y >> shift & 3U)];
    return entry;
  }

  [[nodiscard]] BINODAL_INLINE const Patch& patch(Entry entry) const { return patches_[entry % marked - first_patch]; }

  [[nodiscard]] std::size_t bytes() const { return patches_.size() * sizeof(Patch) + entries_.size() * sizeof(Entry); }

  /// Returns the entry of the first. The others have the next ones.
  BINODAL_LAZY
  Entry add(const std::vector<Patch>& patches) {
    patches_.insert(patches_.end(), patches.begin(), patches.end());
    return static_cast<Entry>(patches_.size() - patches.size()) + first_patch;
  }

  BINODAL_LAZY
  void fill(const Tile& cell, Entry entry) {
    for (std::uint64_t x = cell.corner.x >> grid_shift; x << grid_shift < cell.corner.x + cell.width(); ++x) {
      for (std::uint64_t y = cell.corner.y >> grid_shift; y << grid_shift < cell.corner.y + cell.height(); ++y)
        fill_within((x << grid_y_level) + y, {x << grid_shift, y << grid_shift}, grid_shift, cell, entry);
    }
  }

  BINODAL_LAZY
  void shrink() {
    patches_.shrink_to_fit();
    entries_.shrink_to_fit();
  }

 private:
  static constexpr Entry block = Entry{1} << 31U;
  static constexpr unsigned grid_shift = Tile::x_bits - grid_x_level;
  static_assert(grid_shift == Tile::y_bits - grid_y_level);

  BINODAL_LAZY
  void fill_within(std::size_t place, GridPoint corner, unsigned shift, const Tile& cell, Entry entry) {
    const std::uint64_t size = std::uint64_t{1} << shift;
    if (corner.x >= cell.corner.x + cell.width() || corner.x + size <= cell.corner.x ||
        corner.y >= cell.corner.y + cell.height() || corner.y + size <= cell.corner.y)
      return;
    if (size <= cell.width() && size <= cell.height()) {
      entries_[place] = entry;
      return;
    }
    if (const Entry old = entries_[place]; old < block) {
      entries_[place] = block + static_cast<Entry>(entries_.size());
      entries_.resize(entries_.size() + 16, old);
    }
    for (std::uint64_t k = 0; k < 16; ++k)
      fill_within(entries_[place] - block + k, {corner.x + k / 4 * (size / 4), corner.y + k % 4 * (size / 4)},
                  shift - 2, cell, entry);
  }

  std::vector<Entry> entries_;
  std::vector<Patch> patches_;
};

}  // namespace binodal::detail
