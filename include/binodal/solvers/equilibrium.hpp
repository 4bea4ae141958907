// The equilibrium state of a fluid at given temperature and density or pressure. The flashes of flash.hpp iterate on
// these.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/numerics/newton.hpp"
#include "binodal/solvers/phase_boundary.hpp"
#include "binodal/solvers/properties.hpp"

namespace binodal::detail {

/// Molar values in SI. For one phase `quality` is not used.
struct Equilibrium {
  double T, rho, p, u, s;
  double cv;
  double dp_dT, dp_drho;
  bool has_two_phases = false;
  double quality = 0.0;

  [[nodiscard]] double h() const { return u + p / rho; }
  [[nodiscard]] bool is_finite() const { return std::isfinite(p + u + s); }
};

template <EquationOfState Model, IdealGasPart Ideal>
struct FluidParts {
  Model model;
  Ideal ideal_gas;
  PhaseBoundary boundary;

  /// Unchecked: NaN outside the model.
  [[nodiscard, gnu::noinline]] Equilibrium one_phase(double T, double rho) const {
    if (!(rho < model.max_density(T))) rho = not_a_number;
    const HelmholtzTable<2> a(model, ideal_gas, T, rho);
    const Response<double> r = a.response();
    const double R = gas_constant_of(model);
    return {T,
            rho,
            rho * R * T * a.compressibility(),
            R * T * a.energy(),
            R * a.entropy(),
            R * r.cv,
            rho * R * r.by_T,
            R * T * r.by_rho};
  }

  /// The mixture with this vapour fraction. Its `cv` is left to `at_density`.
  static Equilibrium mixture(const Equilibrium& liquid, const Equilibrium& vapor, double p, double quality) {
    const auto mean = [&](double of_liquid, double of_vapor) {
      return (1.0 - quality) * of_liquid + quality * of_vapor;
    };
    return {liquid.T,
            1.0 / mean(1.0 / liquid.rho, 1.0 / vapor.rho),
            p,
            mean(liquid.u, vapor.u),
            mean(liquid.s, vapor.s),
            not_a_number,
            not_a_number,
            0.0,
            true,
            quality};
  }

  [[nodiscard]] Equilibrium at_quality(const Saturation<double>& state, double quality) const {
    return mixture(one_phase(state.T, state.rho_liquid), one_phase(state.T, state.rho_vapor), state.p, quality);
  }

  /// `T` must not be below the curve.
  [[nodiscard]] Equilibrium at_density(double T, double rho) const {
    if (T >= boundary.critical().T) return one_phase(T, rho);
    const Saturation<double> state = boundary.at_temperature(model, T);
    if (rho > state.rho_liquid || rho < state.rho_vapor) return one_phase(T, rho);
    const Equilibrium liquid = one_phase(T, state.rho_liquid);
    const Equilibrium vapor = one_phase(T, state.rho_vapor);
    const double quality =
        std::clamp((state.rho_liquid - rho) / (state.rho_liquid - state.rho_vapor) * state.rho_vapor / rho, 0.0, 1.0);
    Equilibrium result = mixture(liquid, vapor, state.p, quality);
    result.rho = rho;
    // Each phase is also compressed along its side of the curve, whose slope is Clapeyron's.
    const double curve_slope = (vapor.s - liquid.s) / (1.0 / vapor.rho - 1.0 / liquid.rho);
    const auto capacity = [&](const Equilibrium& phase) {
      const double excess = (curve_slope - phase.dp_dT) / phase.rho;
      const double compression = T * excess * excess / phase.dp_drho;
      // Within rounding of the critical point this is 0 / 0.
      return compression > 0.0 && compression < infinity ? phase.cv + compression : phase.cv;
    };
    result.cv = (1.0 - quality) * capacity(liquid) + quality * capacity(vapor);
    return result;
  }

  /// The density of one phase at `p` > 0; `side` settles which, should `p` be within rounding of the vapour pressure.
  [[nodiscard, gnu::noinline]] std::optional<double> density_at(double T, double p, Phase side = Phase::stable) const {
    const auto isotherm = isotherm_of(model, T);
    const double P = p / isotherm.pressure_unit();
    const double critical_x = boundary.critical().rho / isotherm.density_unit();
    double low = 0.0;
    double high = 1.0;
    double x = std::min({P, 2.0 * critical_x, 0.5 + 0.5 * critical_x});
    if (T < boundary.critical().T) {
      const Saturation<double> state = boundary.at_temperature(model, T);
      const double margin = 1e-3 * (state.rho_liquid - state.rho_vapor);
      if (side == Phase::liquid || (side == Phase::stable && p >= state.p)) {
        x = state.rho_liquid / isotherm.density_unit();
        low = x - margin / isotherm.density_unit();
      } else {
        high = std::min(state.rho_vapor + margin, 1.01 * state.rho_vapor) / isotherm.density_unit();
        const double share = std::min(p / state.p, 1.0);
        x = std::min(high, P + (state.rho_vapor / isotherm.density_unit() - P / share) * share * share);
      }
    }
    const auto advise = [&](double at) -> NewtonAdvice<> {
      const Probe<double> point = probe(isotherm, at);
      const double gap = P - point.P;
      // Near the critical point the pressure meets its target to rounding long before the density stops moving.
      if (std::abs(gap) <= 2e-15 * P && point.slope < 1e-3) return {false, 0.0};
      if (!point.is_stable()) return {at > 1.5 * critical_x || !(gap > 0.0), not_a_number};
      const double bending = gap * point.curvature / (2.0 * point.slope * point.slope);
      const double step = gap / (point.slope * std::max(1.0 + bending, 0.3));
      // Halley's step leaves an error of about its cube, so the evaluation that would confirm it is spared.
      return {gap < 0.0, step, std::abs(bending) < 1e-6 && std::abs(step) < 1e-6 * at && point.slope > 1e-3};
    };
    const std::optional<double> root = guarded_newton(advise, x, low, high, 1e-15);
    if (!root) return std::nullopt;
    return *root * isotherm.density_unit();
  }
};

}  // namespace binodal::detail
