// Values with units, ranges and lists as they are typed: 25C, 10bar, 90K:150K:5K, 1bar,2bar,5bar.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/io/detail/numbers.hpp"
#include "binodal/io/units.hpp"
#include "binodal/numerics/detail/decimal.hpp"
#include "binodal/solvers/state.hpp"

namespace binodal {

inline constexpr std::size_t max_value_count = 1'000'000'000;  ///< In one list

namespace detail {

struct TypedValue {
  double number;
  std::string_view unit;
};

inline TypedValue split_value(std::string_view text) {
  text = trimmed(text);
  const std::string_view rest = text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
  const std::optional<LeadingNumber> number = leading_number(rest);
  if (!number) fail(ErrorCode::invalid_input, {"'", text.substr(0, 60), "' does not start with a finite number"});
  return {number->value, trimmed(rest.substr(number->length))};
}

inline double in_si(const TypedValue& value, Dimension dimension, double molar_mass, bool is_difference = false) {
  if (value.unit.empty()) return value.number;
  std::optional<Unit> unit =
      value.unit[0] == '.' || value.unit[0] == '-' ? std::nullopt : find_unit(value.unit, dimension);
  if (!unit)
    fail(ErrorCode::invalid_input,
         {"unknown unit '", value.unit.substr(0, 60), "' for this quantity; a bare number is SI"});
  if (is_difference) unit->offset = 0.0;
  double result = unit->to_si(value.number);
  if (unit->is_per_mass) {
    if (!(molar_mass > 0.0))
      fail(ErrorCode::invalid_input, {"the unit '", value.unit, "' needs the molar mass, so name a fluid"});
    result = dimension == Dimension::density ? result / molar_mass : result * molar_mass;
  }
  require_finite("the value in SI", result);
  return result;
}

}  // namespace detail

/// What a `variable` of a state is measured in.
inline Dimension dimension_of(Variable variable) {
  constexpr std::array dimensions{Dimension::temperature, Dimension::pressure, Dimension::density, Dimension::energy,
                                  Dimension::entropy,     Dimension::energy,   Dimension::none};
  return dimensions.at(static_cast<std::size_t>(variable));
}

/// One value, in SI and per mole. A unit per mass needs the `molar_mass` in kg/mol.
inline double parse_value(std::string_view text, Dimension dimension, double molar_mass = 0.0) {
  return detail::in_si(detail::split_value(text), dimension, molar_mass);
}

/// Values and ranges FIRST:LAST:STEP, separated by commas. Ranges are not expanded, so a long one takes no memory.
class Values {
 public:
  /// An empty list.
  Values() = default;

  /// With `Basis::mass`, a bare density, energy or entropy is per kilogram. The values themselves are always per mole.
  Values(std::string_view text, Dimension dimension, double molar_mass = 0.0, Basis basis = Basis::molar) {
    for (std::size_t start = 0; start <= text.size();) {
      const std::size_t end = std::min(text.find(',', start), text.size());
      const std::string_view item = text.substr(start, end - start);
      // 1,5bar could be a decimal comma, or one pascal and five bars.
      add(item, dimension, molar_mass);
      const bool has_unit = !detail::split_value(item.substr(0, item.find(':'))).unit.empty();
      if (start > 0 && has_unit != has_units_) {
        detail::fail(ErrorCode::invalid_input,
                     {"in '", text.substr(0, 60),
                      "', give every value a unit or none; commas separate values, and decimals take a point"});
      }
      has_units_ = has_unit;
      start = end + 1;
    }
    if (basis == Basis::molar || dimension < Dimension::density || dimension > Dimension::entropy) return;
    if (has_units_ && !mixes_bare_) return;
    if (mixes_bare_)
      detail::fail(ErrorCode::invalid_input, {"in '", text.substr(0, 60), "', give every value a unit or none"});
    detail::require_positive("the molar mass", molar_mass, "kg/mol");
    const double factor = dimension == Dimension::density ? 1.0 / molar_mass : molar_mass;
    for (Run& run : runs_) run = {run.first * factor, run.last * factor, run.step * factor, run.end};
  }

  /// `count` evenly spaced values.
  Values(double first, double last, std::size_t count) : size_(count) {
    runs_.push_back({first, last, count > 1 ? (last - first) / static_cast<double>(count - 1) : 0.0, count});
  }

  /// The number of values.
  [[nodiscard]] std::size_t size() const { return size_; }
  /// Whether there are none.
  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// The least value, in SI.
  [[nodiscard]] double lowest() const {
    double value = detail::infinity;
    for (const Run& run : runs_) value = std::min({value, run.first, run.last});
    return value;
  }

  /// The greatest value, in SI.
  [[nodiscard]] double highest() const {
    double value = -detail::infinity;
    for (const Run& run : runs_) value = std::max({value, run.first, run.last});
    return value;
  }

  /// The value at this place, in SI. Throws beyond the end.
  double operator[](std::size_t index) const {
    const auto run = std::partition_point(runs_.begin(), runs_.end(), [&](const Run& r) { return r.end <= index; });
    if (run == runs_.end()) detail::fail(ErrorCode::invalid_input, {"the list has only ", size_, " values"});
    const std::size_t place = index - (run == runs_.begin() ? 0 : (run - 1)->end);
    return index + 1 == run->end ? run->last : run->first + static_cast<double>(place) * run->step;
  }

 private:
  struct Run {
    double first, last, step;
    std::size_t end;
  };

  void add(std::string_view item, Dimension dimension, double molar_mass) {
    const auto colons = std::count(item.begin(), item.end(), ':');
    if (colons == 0) {
      const double value = parse_value(item, dimension, molar_mass);
      runs_.push_back({value, value, 0.0, ++size_});
      return;
    }
    const auto refuse = [&](const char* cause) {
      detail::fail(ErrorCode::invalid_input, {"the range '", item.substr(0, 60), "' ", cause});
    };
    if (colons != 2) refuse("must have the form FIRST:LAST:STEP");
    const std::size_t a = item.find(':');
    const std::size_t b = item.rfind(':');
    const detail::TypedValue from = detail::split_value(item.substr(0, a));
    const detail::TypedValue to = detail::split_value(item.substr(a + 1, b - a - 1));
    const detail::TypedValue by = detail::split_value(item.substr(b + 1));
    const auto is_si = [&](const detail::TypedValue& v) {
      return detail::in_si({1.0, v.unit}, dimension, molar_mass) == 1.0;
    };
    if ((from.unit.empty() || to.unit.empty() || by.unit.empty()) && !(is_si(from) && is_si(to) && is_si(by))) {
      refuse("needs a unit on all three parts or on none");
    }
    mixes_bare_ = mixes_bare_ || from.unit.empty() != to.unit.empty() || from.unit.empty() != by.unit.empty();
    const double first = detail::in_si(from, dimension, molar_mass);
    const double last = detail::in_si(to, dimension, molar_mass);
    const double step = detail::in_si(by, dimension, molar_mass, true);
    const double steps = (last - first) / step;
    if (step == 0.0 || !(steps >= 0.0)) refuse("has a step that does not lead from its first value to its last");
    if (!(steps + static_cast<double>(size_) < static_cast<double>(max_value_count)))
      refuse("has more than the limit of 1000000000 values");
    const double slack = 1e-9 + 1e-13 * steps;
    const double whole = std::floor(steps + slack);
    size_ += static_cast<std::size_t>(whole) + 1;
    runs_.push_back({first, steps - whole < slack ? last : first + whole * step, step, size_});
  }

  std::vector<Run> runs_;
  std::size_t size_ = 0;
  bool has_units_ = false;
  bool mixes_bare_ = false;  ///< Whether a range has a unit on only some of its parts
};

}  // namespace binodal
