// A pure `Fluid` as a table sees it.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/numerics/detail/newton.hpp"
#include "binodal/solvers/fluid.hpp"
#include "binodal/tables/detail/exact_fluid.hpp"

namespace binodal::detail {

template <EquationOfState Model, IdealGasPart Ideal>
class HeldFluid final : public ExactFluid {
 public:
  explicit HeldFluid(const Fluid<Model, Ideal>& fluid) : fluid_(fluid) {
    const CurveEnds& ends = parts().ends;
    describer = fluid.describer();
    R = gas_constant_of(fluid.model());
    reach.T_min = has_second_liquid_or(fluid.model(), false) ? infinity : ends.lowest.T;
    lowest_p = ends.lowest.p;
    top = {ends.critical.p, {ends.critical.T, ends.critical.T}};
  }

  [[nodiscard]] State flash(bool is_isobar, double x, double y, Basis basis) const override {
    return is_isobar ? fluid_.from_p_h(x, y, basis) : fluid_.from_rho_u(x, y, basis);
  }
  [[nodiscard]] StateDerivatives derivatives(const State& state) const override { return fluid_.derivatives(state); }
  [[nodiscard]] std::optional<Equilibrium> equilibrium(bool is_isobar, double x, double y) const override {
    const auto [first, second] = inputs_of(is_isobar, x, y);
    return caloric_flash(parts(), first, second);
  }
  [[nodiscard]] Equilibrium one_phase(double T, double rho) const override { return parts().one_phase(T, rho); }
  [[nodiscard]] double density_at(double T, double p, Phase side) const override {
    return parts().density_at(T, p, side);
  }

  [[nodiscard]] Equilibrium at_quality(const Given& given, double quality) const override {
    const bool is_by_T = given.variable == Variable::T;
    return parts()
        .phases_of(is_by_T ? parts().saturation_at(given.value) : parts().boiling_point(given.value))
        .at_quality(quality);
  }

  [[nodiscard]] std::optional<TwoPhaseSample> two_phases_at(bool is_isobar, double x, double y,
                                                            double T_start) const override {
    const std::optional<Coexisting> both = is_isobar ? boiling_at(x) : dome_at(x, y, T_start);
    if (!both) return std::nullopt;
    const double quality = both->quality_of(is_isobar ? Given{Variable::h, y} : Given{Variable::rho, x});
    return TwoPhaseSample{both->at_quality(quality), both->liquid.rho, both->vapor.rho, quality};
  }

 private:
  static constexpr int max_steps = 14;
  static constexpr double last_step = 1e-8;
  /// The share of its lowest temperature down to which the dome goes on under the fluid's curve.
  static constexpr double extension = 0.85;

  [[nodiscard]] const FluidParts<Model, Ideal>& parts() const { return fluid_.parts(); }

  /// Below the fluid's curve, by Maxwell's construction from its end.
  [[nodiscard]] std::optional<Coexisting> coexisting(double T) const {
    const Saturation<double>& end = parts().ends.lowest;
    if (!(T < parts().ends.critical.T && T > extension * end.T)) return std::nullopt;
    if (T >= end.T) return parts().phases_of(parts().saturation_at(T));
    Saturation<double> at{T, end.p, end.rho_liquid, end.rho_vapor};
    for (int count = 0; count < 2 * max_steps; ++count) {
      const Coexisting both = parts().phases_of(at);
      const Equilibrium& l = both.liquid;
      const Equilibrium& v = both.vapor;
      if (!(l.dp_drho > 0.0 && v.dp_drho > 0.0)) break;
      at.p = (l.u - v.u - T * (l.s - v.s)) / (1.0 / v.rho - 1.0 / l.rho);
      const double liquid_step = (at.p - l.p) / (l.dp_drho * l.rho);
      const double vapor_step = (at.p - v.p) / (v.dp_drho * v.rho);
      at = {T, at.p, l.rho * (1.0 + liquid_step), v.rho * std::exp(vapor_step)};
      if (std::abs(liquid_step) + std::abs(vapor_step) < last_step) return parts().phases_of(at);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Coexisting> boiling_at(double p) const {
    const Saturation<double>& end = parts().ends.lowest;
    if (!(p < parts().ends.critical.p)) return std::nullopt;
    if (p != last_p_) last_ = parts().phases_of(p > end.p ? parts().boiling_point(p) : end);
    last_p_ = p;
    for (int count = 0; last_ && std::abs(last_->p / p - 1.0) > 1e-13; ++count) {
      const double T = last_->liquid.T;
      const double steepness = last_->curve_slope() * T / last_->p;
      last_ = count < max_steps ? coexisting(T / (1.0 - std::log(p / last_->p) / steepness)) : std::nullopt;
    }
    return last_;
  }

  [[nodiscard]] std::optional<Coexisting> dome_at(double rho, double u, double start) const {
    const double Tc = parts().ends.critical.T;
    const auto step_from = [&](double T) -> NewtonStep<> {
      const std::optional<Coexisting> both = coexisting(T);
      const Equilibrium e = both ? both->at_quality(both->quality_of({Variable::rho, rho})) : no_equilibrium;
      const double step = (u - e.u) / e.cv;
      const bool is_beyond_critical = step > Tc - T && Tc - T < 1e-3 * step;
      if (!(e.cv > 0.0) || is_beyond_critical) return {false, not_a_number};
      return {step < 0.0, std::clamp(step, -0.1 * T, 0.9 * (Tc - T)), std::abs(step) < 1e-3 * last_step * T};
    };
    const std::optional<double> T = guarded_newton(step_from, std::min(start, Tc * (1.0 - 1e-9)), 0.0, Tc, 0.0, 0);
    return T ? coexisting(*T) : std::nullopt;
  }

  Fluid<Model, Ideal> fluid_;
  // Only the building of a table, which is one thread's work, uses these.
  mutable double last_p_ = 0.0;
  mutable std::optional<Coexisting> last_;
};

}  // namespace binodal::detail
