// Units as people write them, and their factors to SI.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/detail/unit_atoms.hpp"
#include "binodal/io/detail/words.hpp"

namespace binodal {

/// What a unit measures.
enum class Dimension : std::uint8_t {
  none,
  temperature,
  pressure,
  density,
  volume,
  volume_squared,
  energy,
  entropy,
  speed,
  viscosity,
  conductivity,
  molar_mass,
  length,
  tension,
};

/// SI = (value + `offset`) `factor` 10^`power`, per mole unless `is_per_mass`.
struct Unit {
  int power = 0;             ///< Of ten
  double factor = 1.0;       ///< What is left of the unit's size beside that power.
  double offset = 0.0;       ///< In the unit itself, as 273.15 is for degrees Celsius.
  bool is_per_mass = false;  ///< Whether it is per kilogram.

  bool operator==(const Unit&) const = default;

  /// Powers of ten are exact, so dividing by one rounds once where multiplying by its inverse would round twice.
  [[nodiscard]] double to_si(double value) const {
    value = (value + offset) * factor;
    return power < 0 ? value / ten() : value * ten();
  }

  /// The reverse. Where a number of nine decimals gives the same `value` in SI, it is that one, so that 20.1 degrees
  /// Celsius come back as they were typed.
  [[nodiscard]] double from_si(double value) const {
    constexpr double decimals = 1e9;
    const double exact = (power < 0 ? value * ten() : value / ten()) / factor - offset;
    const double short_form = std::round(exact * decimals) / decimals;
    return to_si(short_form) == value ? short_form : exact;
  }

 private:
  [[nodiscard]] double ten() const {
    double result = 1.0;
    for (int k = 0; k < power || k < -power; ++k) result *= 10.0;
    return result;
  }
};

namespace detail {

/// Per mole, in the order of `Dimension`.
inline constexpr std::array<Exponents, 14> dimension_exponents{{
    {},
    exponents_of::temperature,
    exponents_of::pressure,
    {-3, 0, 0, 0, 1},
    {3, 0, 0, 0, -1},
    {6, 0, 0, 0, -2},
    {2, 1, -2, 0, -1},
    {2, 1, -2, -1, -1},
    {1, 0, -1, 0, 0},
    exponents_of::viscosity,
    {1, 1, -3, -1, 0},
    {0, 1, 0, 0, -1},
    exponents_of::length,
    {0, 1, -2, 0, 0},
}};

/// What a pressure counts from, if its unit or its heading says so.
enum class PressureZero : std::uint8_t { unstated, absolute, gauge };

/// A gauge reads zero at the standard atmosphere.
inline Unit as_gauge(Unit unit) {
  unit.offset = 0.0;
  unit.offset = atmosphere / unit.to_si(1.0);
  return unit;
}

/// Reads a product of powers of atoms. Letters may be run together, as in kJ/kgK, and the slashes may be left to the
/// dimension, as in J_mol_K. All that follows a slash is in the denominator.
class UnitParser {
 public:
  UnitParser(std::string_view text, Dimension dimension)
      : written_(spelt(text)), text_(folded(text)), dimension_(dimension) {}

  /// With `may_scale`, a power of ten may come first.
  std::optional<Unit> parse(bool may_scale) {
    if (text_.size() > 48 || dimension_ == Dimension::none) return std::nullopt;
    std::string_view rest = text_;
    skip_punctuation(rest);
    if (may_scale) scale_ = take_power_of_ten(rest).value_or(0);
    const std::optional<Unit> unit = from(rest, false);
    return unit || dimension_ != Dimension::pressure ? unit : with_zero(rest);
  }

  /// Of the pressure that was parsed.
  [[nodiscard]] PressureZero zero() const { return zero_; }

 private:
  struct Factor {
    const UnitAtom* atom;
    int power;
    int exponent;
    bool is_below;
  };

  /// As in barg, bar(a) or kg/cm2 gauge.
  std::optional<Unit> with_zero(std::string_view rest) {
    rest = rest.substr(0, rest.find_last_not_of(" .)]}") + 1);
    for (const std::string_view mark :
         {"absolute", "abs", "a", "gauge", "gage", "ga", "g", "relative", "rel", "\u00FC", "\u00DC"}) {
      if (!rest.ends_with(mark)) continue;
      std::string_view unit_text = rest.substr(0, rest.size() - mark.size());
      unit_text = unit_text.substr(0, unit_text.find_last_not_of(" ,-") + 1);
      const std::optional<Unit> unit = from(unit_text, false);
      if (!unit) continue;
      zero_ = mark.starts_with('a') ? PressureZero::absolute : PressureZero::gauge;
      return zero_ == PressureZero::absolute ? *unit : as_gauge(*unit);
    }
    return std::nullopt;
  }

  /// How much of `text` the `name` of an atom takes, or zero if `text` does not start with it.
  static std::size_t length_of(std::string_view name, std::string_view text) {
    const std::size_t hyphen = std::min(name.find('-'), name.size());
    if (!text.starts_with(name.substr(0, hyphen))) return 0;
    if (hyphen == name.size()) return hyphen;
    const std::size_t second = std::min(text.find_first_not_of(" -_.", hyphen), text.size());
    return text.substr(second).starts_with(name.substr(hyphen + 1)) ? second + name.size() - hyphen - 1 : 0;
  }

  /// Whether it passed a slash.
  static bool skip_punctuation(std::string_view& rest) {
    bool has_slash = false;
    for (std::size_t before = 0; before != rest.size();) {
      before = rest.size();
      for (const std::string_view mark : {"/", "per ", "per_", " ", "_", "*", ".", "-", "(", ")", "[", "]", "{", "}",
                                          "degrees", "degree", "deg ", "deg_", "deg."}) {
        if (!rest.starts_with(mark)) continue;
        has_slash = has_slash || mark[0] == '/' || mark[0] == 'p';
        rest.remove_prefix(mark.size());
      }
    }
    return has_slash;
  }

  static int take_exponent(std::string_view& rest) {
    std::string_view after = rest.substr(std::min(rest.find_first_not_of("^*({"), rest.size()));
    const std::optional<int> exponent = take_small_number(after);
    if (exponent) rest = after;
    return exponent.value_or(1);
  }

  /// Letter case counts only where it tells milli from mega.
  [[nodiscard]] int power_as_written(const UnitAtom& atom, std::size_t at, std::size_t length) const {
    const std::string_view word = std::string_view(written_).substr(at, length);
    if (atom.power == 6 && (dimension_ == Dimension::viscosity || dimension_ == Dimension::tension || word == "mPa" ||
                            word == "mJ" || word == "mN"))
      return -3;
    if (word == "Mbar" || word == "MK" || word == "Mmol") return atom.power + 9;
    return word == "Mg" || (word == "MG" && !contains_any(text_, "cdl")) ? 3 : atom.power;
  }

  std::optional<Unit> from(std::string_view rest, bool is_below) {
    is_below = skip_punctuation(rest) || is_below;
    if (rest.empty()) return product();
    if (factors_.size() == 5) return std::nullopt;
    for (const UnitAtom& atom : unit_atoms) {
      if (atom.is_weight && dimension_ != Dimension::pressure) continue;
      for (std::string_view names = atom.names; !names.empty();) {
        const std::string_view name = take_word(names);
        const std::size_t length = length_of(name, rest);
        // Kilo is never kelvin, nor milli a metre.
        if (length == 0 || (name == "k" && (rest.starts_with("kmol") || rest.starts_with("kg"))) ||
            (name == "m" && rest.starts_with("mpa")))
          continue;
        std::string_view after = rest.substr(length);
        const int power = power_as_written(atom, static_cast<std::size_t>(rest.data() - text_.data()), length);
        factors_.push_back({&atom, power, take_exponent(after), is_below});
        if (const std::optional<Unit> unit = from(after, is_below)) return unit;
        factors_.pop_back();
      }
    }
    return std::nullopt;
  }

  /// With the signs as written, or else with the first few factors above the line and the others below.
  [[nodiscard]] std::optional<Unit> product() const {
    std::vector<int> exponents;
    exponents.reserve(factors_.size());
    for (const Factor& factor : factors_) exponents.push_back(factor.is_below ? -factor.exponent : factor.exponent);
    std::optional<Unit> unit = with_exponents(exponents);
    if (factors_.empty() || exponents[0] <= 0) return unit;
    for (std::size_t above = 1; !unit && above <= factors_.size(); ++above) {
      if (factors_[above - 1].is_below || factors_[above - 1].exponent < 0) break;
      for (std::size_t k = 0; k < factors_.size(); ++k)
        exponents[k] = (k < above ? 1 : -1) * std::abs(factors_[k].exponent);
      unit = with_exponents(exponents);
    }
    return unit;
  }

  [[nodiscard]] std::optional<Unit> with_exponents(const std::vector<int>& exponents) const {
    Exponents sum{};
    Unit unit{scale_};
    double divisor = 1.0;
    for (std::size_t k = 0; k < factors_.size(); ++k) {
      const UnitAtom& atom = *factors_[k].atom;
      // No unit names a dimension twice, as a word would that only happens to be made of atoms.
      for (std::size_t j = 0; j < k; ++j) {
        if (factors_[j].atom->exponents == atom.exponents && atom.exponents != exponents_of::length)
          return std::nullopt;
        if (factors_[j].atom == &atom) return std::nullopt;
      }
      for (std::size_t d = 0; d < sum.size(); ++d) sum[d] += exponents[k] * atom.exponents[d];
      unit.power += exponents[k] * factors_[k].power;
      (exponents[k] < 0 ? divisor : unit.factor) *= std::pow(atom.factor, std::abs(exponents[k]));
    }
    unit.factor /= divisor;
    if (factors_.size() == 1 && factors_[0].atom->offset != 0.0) {
      if (scale_ != 0) return std::nullopt;
      unit.offset = factors_[0].atom->offset;
    }
    Exponents wanted = dimension_exponents.at(static_cast<std::size_t>(dimension_));
    if (sum == wanted) return unit;
    // A density in mg/m3 is one in Mg/m3 that has lost its capital.
    if (std::abs(wanted[4]) != 1 || dimension_ == Dimension::molar_mass ||
        (dimension_ == Dimension::density && unit.power - scale_ == -6))
      return std::nullopt;
    wanted[1] += wanted[4];
    wanted[4] = 0;
    unit.is_per_mass = true;
    return sum == wanted ? std::optional(unit) : std::nullopt;
  }

  std::string written_;
  std::string text_;
  Dimension dimension_;
  int scale_ = 0;
  PressureZero zero_ = PressureZero::unstated;
  std::vector<Factor> factors_;
};

}  // namespace detail

/// The unit that `name` is an expression for, such as "kJ/(kg K)", "kJ/K/kg" or "mol_dm3". Letter case counts only
/// where it tells milli from mega: "mPa" is millipascals, and "mpa" is megapascals except in a viscosity. A pressure
/// may end in g or a, as "barg" and "psi (a)" do; a gauge reads zero at 101325 Pa.
inline std::optional<Unit> find_unit(std::string_view name, Dimension dimension) {
  return detail::UnitParser(name, dimension).parse(false);
}

}  // namespace binodal
