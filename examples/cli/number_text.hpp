// A finite double as text, exactly as fmt and printf write it. With fmt and std::to_chars in its place, the command
// takes 25% longer for a million states of Peng-Robinson as CSV (0.42 against 0.33 s), and 19% longer as a table.
//
// A number of ordinary size times a power of ten is a 128-bit integer over a power of two, so its digits and their
// remainder are exact. The shortest form follows R. Giulietti, "The Schubfach way to render doubles" (2020).
#pragma once

#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>
#include <bit>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>
#include <utility>

namespace binodal::cli {

class NumberText {
 public:
  /// The shortest text that reads back as `number`. It lasts until the next call.
  std::string_view shortest(double number) {
    const std::optional<Scaled> x = scaled(number);
    if (!x) return up_to(fmt::format_to(text_.data(), FMT_COMPILE("{}"), number));
    // The gap between doubles is below ten units, so at most one multiple of ten rounds to this one.
    const std::uint64_t last = x->whole % 10;
    const std::uint64_t below = last * x->unit + x->rest;
    const std::uint64_t reach = x->gap + (x->is_even ? 1 : 0);
    // These are coin tosses, so they are sums rather than branches.
    const auto down = static_cast<std::uint64_t>(2 * below < reach);
    const auto up = static_cast<std::uint64_t>(2 * (10 * x->unit - below) < reach);
    const auto nearest = last + static_cast<std::uint64_t>(2 * x->rest + last % 2 > x->unit);
    const std::uint64_t digits = x->whole - last + 10 * up + (1 - down - up) * nearest;
    return laid_out(number < 0.0, digits, x->power, 16);
  }

  /// As "%.7g".
  std::string_view rounded(double number) {
    const std::optional<Scaled> x = scaled(number);
    if (!x) return up_to(std::to_chars(text_.begin(), text_.end(), number, std::chars_format::general, 7).ptr);
    const bool is_long = x->whole >= ten_to_16;
    const std::uint64_t place = is_long ? 10'000'000'000 : 1'000'000'000;
    const std::uint64_t kept = is_long ? x->whole / 10'000'000'000 : x->whole / 1'000'000'000;
    const bool goes_up = 2 * (x->whole - kept * place) + (x->rest != 0 ? 1 : kept % 2) > place;
    return laid_out(number < 0.0, (kept + (goes_up ? 1 : 0)) * place, x->power, 7);
  }

 private:
  static constexpr std::uint32_t ten_to_8 = 100'000'000;
  static constexpr std::uint64_t ten_to_16 = std::uint64_t{ten_to_8} * ten_to_8;
  /// Twenty units must fit in 64 bits, which they do from 6e-11 up.
  static constexpr int most_halvings = 85;

  /// The size of a number, times 10^`power`, is `whole` + `rest` / `unit`, with 16 or 17 digits in `whole`. Its
  /// neighbours are `gap` / `unit` away.
  struct Scaled {
    std::uint64_t whole, rest, unit, gap;
    int power;
    bool is_even;
  };

  /// Empty also for a power of two, whose lower neighbour is nearer.
  static std::optional<Scaled> scaled([[maybe_unused]] double number) {
#ifdef __SIZEOF_INT128__
    static constexpr auto five_to = [] {
      std::array<std::uint64_t, 27> powers{1};
      for (std::size_t k = 1; k < powers.size(); ++k) powers[k] = 5 * powers[k - 1];
      return powers;
    }();
    constexpr std::uint64_t leading_bit = std::uint64_t{1} << 52U;
    const auto bits = std::bit_cast<std::uint64_t>(number);
    const std::uint64_t fraction = bits % leading_bit;
    const int halvings = 1075 - static_cast<int>(bits / leading_bit % 2048);
    if (fraction == 0 || halvings < 1 || halvings > most_halvings) return std::nullopt;
    const int power = halvings * 30103 / 100000 + 1;  // log10(2) is 0.30103.
    const std::uint64_t gap = five_to[static_cast<std::size_t>(power)];
    const auto shift = static_cast<unsigned>(halvings - power);
    const auto product = static_cast<__uint128_t>(leading_bit + fraction) * gap;
    const std::uint64_t unit = std::uint64_t{1} << shift;
    return Scaled{static_cast<std::uint64_t>(product >> shift),
                  static_cast<std::uint64_t>(product) & (unit - 1),
                  unit,
                  gap,
                  power,
                  fraction % 2 == 0};
#else
    return std::nullopt;
#endif
  }

  static void write_eight(char* out, std::uint32_t value) {
    static constexpr auto pairs = [] {
      std::array<std::array<char, 2>, 100> all{};
      for (std::size_t k = 0; k < all.size(); ++k)
        all[k] = {static_cast<char>('0' + k / 10), static_cast<char>('0' + k % 10)};
      return all;
    }();
    std::memcpy(out, &pairs[value / 10000 / 100], 2);
    std::memcpy(out + 2, &pairs[value / 10000 % 100], 2);
    std::memcpy(out + 4, &pairs[value % 10000 / 100], 2);
    std::memcpy(out + 6, &pairs[value % 10000 % 100], 2);
  }

  /// `digits` / 10^`power` without trailing zeros, with an exponent if it is below 1e-4 or has over `widest` places.
  std::string_view laid_out(bool is_negative, std::uint64_t digits, int power, int widest) {
    const bool is_long = digits >= ten_to_16;
    const int exponent = (is_long ? 16 : 15) - power;
    const bool is_plain = exponent >= -4 && exponent < widest;
    digits *= is_long ? 1 : 10;

    // The digits stand after room for "-0.000", and those before the point move one place forward.
    char* first = &text_[7];
    std::memset(text_.data(), '0', 8);
    const auto early = static_cast<std::uint32_t>(digits / ten_to_8);
    const auto late = static_cast<std::uint32_t>(digits % ten_to_8);
    *first = static_cast<char>('0' + early / ten_to_8);
    write_eight(first + 1, early % ten_to_8);
    write_eight(first + 9, late);
    char* end = first + (late != 0 ? 17 : 9);
    while (end[-1] == '0') --end;
    char* point = first + (is_plain ? exponent : 0);
    if (point < first) first = point;
    char moved = '.';
    for (char* digit = point; digit >= first; --digit) std::swap(moved, *digit);
    *--first = moved;
    if (end <= point + 1) end = point;
    if (is_negative) *--first = '-';
    if (!is_plain) {
      const int size = exponent < 0 ? -exponent : exponent;
      for (const int c : {int{'e'}, exponent < 0 ? int{'-'} : int{'+'}, '0' + size / 10, '0' + size % 10})
        *end++ = static_cast<char>(c);
    }
    return {first, end};
  }

  std::string_view up_to(const char* end) const { return {text_.data(), end}; }

  std::array<char, 32> text_{};
};

}  // namespace binodal::cli
