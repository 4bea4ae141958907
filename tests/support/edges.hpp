// Checks at the edges of the phase diagram, for any model.
#pragma once

#include <binodal/binodal.hpp>

#include "check.hpp"

namespace binodal::test {

/// From the curve's lower end to one ulp below Tc: no gaps, monotonic, phases distinct, round trips closed.
template <class Model>
void check_saturation_sweep(const Model& model, int count) {
  const auto critical = critical_point(model);
  const auto lowest = lowest_saturation(model);
  std::vector<double> temperatures;
  temperatures.reserve(static_cast<std::size_t>(count) + 13);
  for (int k = 0; k < count; ++k) temperatures.push_back(lowest.T + (critical.T - lowest.T) * k / count);
  for (int k = 3; k <= 14; ++k) temperatures.push_back(critical.T * (1.0 - std::pow(10.0, -k)));
  temperatures.push_back(std::nextafter(critical.T, 0.0));
  double last_p = 0.0;
  for (std::size_t k = 0; k < temperatures.size(); ++k) {
    const double T = temperatures[k];
    CAPTURE(T, critical.T);
    const auto state = saturation(model, T);
    REQUIRE(state.p > last_p);
    REQUIRE(state.p <= critical.p);
    REQUIRE(state.rho_vapor > 0.0);
    REQUIRE(state.rho_liquid > state.rho_vapor);
    last_p = state.p;
    // At a minimum of the vapour pressure, p no longer fixes T.
    if (k % 10 == 1 || T > 0.999 * critical.T) CHECK(off(saturation_at_pressure(model, state.p).T, T) < 1e-11);
  }
  CHECK(off(saturation_at_pressure(model, lowest.p).T, lowest.T) < 1e-6);
  CHECK_REFUSED(no_state, "the curve ends", saturation_at_pressure(model, 0.5 * lowest.p));
}

template <class Model>
void check_around_critical_point(const Model& model) {
  const auto critical = critical_point(model);
  const auto at = saturation(model, critical.T);
  CHECK(at.p == critical.p);
  CHECK(at.rho_liquid == critical.rho);
  CHECK(at.rho_vapor == critical.rho);
  CHECK(saturation_at_pressure(model, critical.p).T == critical.T);
  CHECK_REFUSED(no_state, "above the critical temperature", saturation(model, critical.T * (1.0 + 1.2345e-13)));
  CHECK_REFUSED(no_state, "above the critical pressure",
                saturation_at_pressure(model, critical.p * (1.0 + 1.2345e-13)));
  for (const double T : {std::nextafter(critical.T, 0.0), critical.T, std::nextafter(critical.T, inf)}) {
    for (const double towards : {0.0, 1.0, inf}) {
      // The critical isotherm is a cubic, so rounding in p moves the density by its cube root.
      CHECK(off(density(model, T, std::nextafter(critical.p, towards * critical.p)), critical.rho) < 1e-4);
      CHECK(off(pressure(model, T, std::nextafter(critical.rho, towards * critical.rho)), critical.p) < 1e-13);
    }
  }
}

template <class Model>
void check_density_edges(const Model& model) {
  const auto critical = critical_point(model);
  for (const double Tr : {0.6, 0.75, 0.9, 0.99, 0.9999}) {
    CAPTURE(Tr);
    const double T = Tr * critical.T;
    const auto state = saturation(model, T);
    CHECK(off(density(model, T, state.p * (1.0 + 1e-11)), state.rho_liquid) < 1e-7);
    CHECK(off(density(model, T, state.p * (1.0 - 1e-11)), state.rho_vapor) < 1e-7);
    CHECK(off(density(model, T, state.p, Phase::liquid), state.rho_liquid) < 1e-9);
    CHECK(off(density(model, T, state.p, Phase::vapor), state.rho_vapor) < 1e-9);
    const double either = density(model, T, state.p);
    CHECK_THAT(either, WithinRel(state.rho_liquid, 1e-9) || WithinRel(state.rho_vapor, 1e-9));

    const auto [liquid, vapor] = spinodal(model, T);
    const double stretched = density(model, T, state.p + 0.99 * (liquid.p - state.p), Phase::liquid);
    CHECK(stretched > liquid.rho);
    CHECK(stretched < state.rho_liquid);
    const double squeezed = density(model, T, state.p + 0.99 * (vapor.p - state.p), Phase::vapor);
    CHECK(squeezed < vapor.rho);
    CHECK(squeezed > state.rho_vapor);
    CHECK_REFUSED(no_state, "spinodal", density(model, T, state.p + 1.001 * (liquid.p - state.p), Phase::liquid));
    CHECK_REFUSED(no_state, "spinodal", density(model, T, state.p + 1.001 * (vapor.p - state.p), Phase::vapor));
  }
  for (const double Tr : {0.7, 1.5, 300.0}) {
    for (const double pr : {1e-250, 1e-16, 1e-3, 300.0}) {
      CAPTURE(Tr, pr);
      const double rho = density(model, Tr * critical.T, pr * critical.p);
      CHECK(off(pressure(model, Tr * critical.T, rho), pr * critical.p) < 1e-10);
    }
  }
  CHECK(density(model, critical.T, 0.0) == 0.0);
  CHECK(pressure(model, critical.T, 0.0) == 0.0);
}

/// The curve against the solver, by T and by p.
template <class Model>
void check_curve(const Model& model, double T_min) {
  const SaturationCurve curve(model, T_min);
  CHECK(curve.max_error() < 1e-11);
  const double Tc = curve.critical().T;
  double last_p = 0.0;
  for (int k = 0; k < 70; ++k) {
    const double T = k < 60 ? T_min + (Tc - T_min) * k / 60.0 : Tc * (1.0 - std::pow(10.0, 57.0 - k));
    CAPTURE(T);
    const auto exact = saturation(model, T);
    const auto fast = curve.at_temperature(T);
    const double tolerance = exact.rho_vapor > 0.9 * exact.rho_liquid ? 1e-8 : 1e-11;
    CHECK(off(fast.p, exact.p) < 1e-11);
    CHECK(fast.p > last_p);
    CHECK_THAT(fast.rho_liquid, WithinRel(exact.rho_liquid, tolerance));
    CHECK_THAT(fast.rho_vapor, WithinRel(exact.rho_vapor, tolerance));
    last_p = fast.p;
    if (k > 0) CHECK(off(curve.at_pressure(exact.p).T, T) < 1e-11);
    if (k > 0) CHECK(off(curve.slopes(T).dp_dT, vapor_pressure_slope(model, exact)) < 1e-6);
  }
}

}  // namespace binodal::test
