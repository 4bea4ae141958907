// Temperatures that follow from the second virial coefficient alone.
#pragma once

#include <algorithm>
#include <optional>

#include "binodal/core/valid_range.hpp"
#include "binodal/solvers/detail/saturation/temperature_ladder.hpp"
#include "binodal/solvers/virial.hpp"

namespace binodal {
namespace detail {

/// How far each search reaches, in units of a model's `temperature_scale`: about twice as far as any fluid needs.
inline constexpr double boyle_reach = 12.0;
inline constexpr double inversion_reach = 24.0;
inline constexpr double virial_maximum_reach = 120.0;

/// Where `of_B` B2 + `of_slope` T dB2/dT turns negative as the temperature rises.
template <RealNumber Real, EquationOfState Model>
Real second_virial_root(const Model& model, double of_B, double of_slope, double reach, const char* what) {
  require_dense_enough(model, 0.0);
  const auto condition = [&](const Real& T) -> Real {
    const Taylor<Real, 1> B = virial_series<1>(model, T, 2);
    return of_B * B[0] + of_slope * B[1];
  };
  const TemperatureRange range = search_range(model, reach);
  const Crossing<Real> found = highest_downward_crossing<Real>(condition, range, what);
  if (found.root) return *found.root;
  if (found.undefined_at) {
    // What the model itself throws there is the cause.
    condition(*found.undefined_at);
    fail(ErrorCode::no_convergence,
         {"the search for the ", what, " failed: the model has no finite B2 at T = ", *found.undefined_at, " K"});
  }
  fail(ErrorCode::no_such_state, {"the model has no ", what, " from ", range.low, " K to ", range.high, " K"});
}

/// A curve that never reaches zero density is followed in steps of this ratio, and its end bisected so often.
inline constexpr double open_curve_ratio = 1.1;
inline constexpr int open_end_bisections = 10;

/// The highest temperature in K of the first stretch above `T` on which a curve `exists`. That is at most the top of
/// the model's range, or else `reach` times `T`.
template <EquationOfState Model>
double open_curve_end(const Model& model, double T, double reach, FunctionView<double, bool> exists) {
  const double stated = valid_range(model).T_max;
  const double top = stated > T && stated < reach * T ? stated : reach * T;
  std::optional<double> last;
  for (; last != top; T = std::min(T * open_curve_ratio, top)) {
    if (exists(T)) {
      last = T;
    } else if (last) {
      break;
    } else if (T == top) {
      fail(ErrorCode::no_such_state, {"the model has no point of this curve up to ", top, " K"});
    }
  }
  double low = last.value_or(T);
  for (int count = 0; count < open_end_bisections && low < top; ++count) {
    const double middle = 0.5 * (low + T);
    (exists(middle) ? low : T) = middle;
  }
  return low;
}

}  // namespace detail

/// The Boyle temperature in K, where B2 turns from negative to positive; the highest, if there are several.
template <RealNumber Real = double, EquationOfState Model>
Real boyle_temperature(const Model& model) {
  return detail::second_virial_root<Real>(model, -1.0, 0.0, detail::boyle_reach, "Boyle temperature");
}

/// The highest Joule-Thomson inversion temperature in K, where the inversion curve reaches zero pressure.
template <RealNumber Real = double, EquationOfState Model>
Real max_inversion_temperature(const Model& model) {
  return detail::second_virial_root<Real>(model, -1.0, 1.0, detail::inversion_reach, "highest inversion temperature");
}

/// The temperature in K of the maximum of B2, where the Joule inversion curve reaches zero density.
template <RealNumber Real = double, EquationOfState Model>
Real second_virial_maximum_temperature(const Model& model) {
  return detail::second_virial_root<Real>(model, 0.0, 1.0, detail::virial_maximum_reach,
                                          "maximum of the second virial coefficient");
}

}  // namespace binodal
