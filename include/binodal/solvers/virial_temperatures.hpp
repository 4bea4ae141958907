// Temperatures that follow from the second virial coefficient alone.
#pragma once

#include "binodal/solvers/temperature_ladder.hpp"
#include "binodal/solvers/virial.hpp"

namespace binodal {
namespace detail {

/// Where `of_B` B2 + `of_slope` T dB2/dT turns negative as the temperature rises.
template <RealNumber Real, EquationOfState Model>
Real second_virial_root(const Model& model, double of_B, double of_slope, double reach, const char* what) {
  require_dense_enough(model, 0.0);
  const auto condition = [&](const Real& T) -> Real {
    const Taylor<Real, 1> B = virial_series<2, 1>(model, T);
    return of_B * B[0] + of_slope * B[1];
  };
  const TemperatureRange range = search_range(model, reach);
  const std::optional<Real> root = highest_downward_crossing<Real>(condition, range, what);
  if (!root)
    fail(ErrorCode::no_such_state, {"the model has no ", what, " from ", range.low, " K to ", range.high, " K"});
  return *root;
}

}  // namespace detail

/// The Boyle temperature in K, where B2 turns from negative to positive; the highest, if there are several.
template <RealNumber Real = double, EquationOfState Model>
Real boyle_temperature(const Model& model) {
  return detail::second_virial_root<Real>(model, -1.0, 0.0, 12.0, "Boyle temperature");
}

/// The highest Joule-Thomson inversion temperature in K, where the inversion curve reaches zero pressure.
template <RealNumber Real = double, EquationOfState Model>
Real max_inversion_temperature(const Model& model) {
  return detail::second_virial_root<Real>(model, -1.0, 1.0, 24.0, "highest inversion temperature");
}

/// The temperature in K of the maximum of B2, where the Joule inversion curve reaches zero density.
template <RealNumber Real = double, EquationOfState Model>
Real second_virial_maximum_temperature(const Model& model) {
  return detail::second_virial_root<Real>(model, 0.0, 1.0, 120.0, "maximum of the second virial coefficient");
}

}  // namespace binodal
