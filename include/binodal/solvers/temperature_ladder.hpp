// The temperatures that a search without a guess walks down.
#pragma once

#include <exception>
#include <optional>

#include "binodal/core/concepts.hpp"
#include "binodal/numerics/roots.hpp"

namespace binodal::detail {

struct TemperatureRange {
  double low, high;
};

/// Any temperature that a fluid could have in any units, or up to `reach` times the model's own scale.
template <EquationOfState Model>
TemperatureRange search_range([[maybe_unused]] const Model& model, [[maybe_unused]] double reach) {
  if constexpr (HasTemperatureScale<Model>) {
    const double scale = model.temperature_scale();
    require_non_negative("the model's temperature_scale", scale, "K");
    if (scale > 0.0) return {1e-2 * scale, reach * scale};
  }
  return {1e-11, 1e13};
}

/// Runs `attempt` at a temperature that the library chose. A model may refuse that one, which is no error of the
/// caller.
template <class Attempt>
auto unless_refused(const Attempt& attempt) -> std::optional<decltype(attempt())> {
  try {
    return attempt();
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

/// The highest temperature at which `f` turns from positive below to negative above.
template <RealNumber Real>
std::optional<Real> highest_downward_crossing(FunctionView<Real> f, TemperatureRange range, const char* what) {
  constexpr double ratio = 1.5;
  Real above = not_a_number;
  Real f_above = not_a_number;
  for (Real T = range.high; T > range.low; T /= ratio) {
    const Real value = unless_refused([&] { return f(T); }).value_or(Real(not_a_number));
    if (value > 0 && math::is_finite(value) && f_above < 0) return find_root<Real>(f, {T, above, value, f_above}, what);
    if (value == 0) continue;
    above = T;
    f_above = value;
  }
  return std::nullopt;
}

}  // namespace binodal::detail
