// The temperatures that a search without a guess walks down.
#pragma once

#include <exception>
#include <optional>

#include "binodal/core/concepts.hpp"
#include "binodal/numerics/detail/roots.hpp"

namespace binodal::detail {

struct TemperatureRange {
  double low, high;
};

/// Any temperature that a fluid could have, in any units.
inline constexpr TemperatureRange widest_range{1e-11, 1e13};

/// Nothing that is sought lies below this share of a model's `temperature_scale`.
inline constexpr double lowest_scaled_temperature = 1e-2;

/// Up to `reach` times the model's own scale, if it has one.
template <EquationOfState Model>
TemperatureRange search_range(const Model& model, double reach) {
  const double scale = temperature_scale_or(model, 0.0);
  require_non_negative("the model's temperature_scale", scale, "K");
  return scale > 0.0 ? TemperatureRange{lowest_scaled_temperature * scale, reach * scale} : widest_range;
}

/// The sign of a function of B2 changes once or twice, far apart, so the steps may be this long.
inline constexpr double crossing_ladder_ratio = 1.5;

/// What a search for a change of sign found.
template <class Real>
struct Crossing {
  std::optional<Real> root;
  /// Without a root: a temperature at which the function has no value, if that may be why.
  std::optional<Real> undefined_at;
};

/// The highest temperature at which `f` turns from positive below to negative above.
template <RealNumber Real>
Crossing<Real> highest_downward_crossing(FunctionView<Real> f, TemperatureRange range, const char* what) {
  Real above = 0;
  Real f_above = 0;
  std::optional<Real> undefined_at;
  for (Real T = range.high; T > range.low; T /= crossing_ladder_ratio) {
    const std::optional<Real> value = unless_refused([&] { return f(T); });
    if (!value || !math::is_finite(*value)) {
      undefined_at = T;
      continue;
    }
    if (*value > 0 && f_above < 0) {
      if (undefined_at && *undefined_at < above) return {std::nullopt, undefined_at};
      return {find_root<Real>(f, {T, above, *value, f_above}, what), std::nullopt};
    }
    if (*value == 0) continue;
    above = T;
    f_above = *value;
  }
  // Without any value, the middle of the range stands for all of it.
  if (above == 0 && undefined_at) return {std::nullopt, Real(std::sqrt(range.low * range.high))};
  return {};
}

}  // namespace binodal::detail
