// The functions that one sheet of a table holds. Each goes on smoothly past the phase boundary, as metastable states or
// as qualities beyond 0 and 1, so that no patch has a kink in it.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/numerics/detail/newton.hpp"
#include "binodal/solvers/detail/flash/state_newton.hpp"
#include "binodal/tables/detail/outline.hpp"

namespace binodal::detail {

/// The channels are T; then from (p, h) the density of one phase or the volume of two, and from (rho, u) the pressure;
/// then the entropy; and for two phases the quality.
struct Sample {
  Spot spot;
  Channels values;
  Channels scales;  ///< What the tolerance is relative to
};

BINODAL_LAZY
class SheetSampler {
 public:
  /// A liquid's pressure is held to the tolerance times this share of rho w^2, which is as if its density were off by
  /// this share of the tolerance.
  static constexpr double stiffness_share = 0.01;

  SheetSampler(const ExactFluid& fluid, bool is_isobar, bool has_two_phases)
      : fluid_(&fluid), is_isobar_(is_isobar), has_two_phases_(has_two_phases) {}

  [[nodiscard]] bool is_isobar() const { return is_isobar_; }
  [[nodiscard]] bool has_two_phases() const { return has_two_phases_; }

  /// By Newton's method from `start`.
  [[nodiscard]] std::optional<Sample> at(double x, double y, const Equilibrium& start) const {
    if (!has_two_phases_) return one_phase_at(x, y, start);
    return is_isobar_ ? boiling_at(x, y) : dome_at(x, y, start.T);
  }

 private:
  static constexpr int max_steps = 14;
  static constexpr double last_step = 1e-8;
  static constexpr double longest_step = 0.3;
  /// The share of Tc below which the dome goes on under the fluid's curve.
  static constexpr double extension = 0.85;

  [[nodiscard]] Given first(double x) const { return {is_isobar_ ? Variable::p : Variable::rho, x}; }
  [[nodiscard]] Given second(double y) const { return {is_isobar_ ? Variable::h : Variable::u, y}; }

  [[nodiscard]] std::optional<Sample> one_phase_at(double x, double y, const Equilibrium& start) const {
    const std::optional<LastStep> last =
        approach_phase(*fluid_, fluid_->R, start, first(x), second(y), {Passage::positive_cv, max_steps, longest_step});
    if (!last) return std::nullopt;
    const auto& [from, T_step, rho_step] = *last;
    Equilibrium e = from;
    e.T *= 1.0 + T_step;
    e.rho *= 1.0 + rho_step;
    e.p = is_isobar_ ? x : from.p + from.dp_dT * from.T * T_step + from.dp_drho * from.rho * rho_step;
    e.u = is_isobar_ ? y - x / e.rho : y;
    e.s += from.cv * T_step - from.dp_dT / from.rho * rho_step;
    const double stiffness = e.rho * e.isentropic_slope();
    if (!(stiffness > 0.0)) return std::nullopt;
    return Sample{{e, x, y},
                  {e.T, is_isobar_ ? e.rho : e.p, e.s, 0.0},
                  {e.T, is_isobar_ ? e.rho : std::abs(e.p) + stiffness_share * stiffness, 10.0 * fluid_->R, 1.0}};
  }

  /// Below the fluid's curve, by Maxwell's construction from its end.
  [[nodiscard]] std::optional<Coexisting> coexisting(double T) const {
    const Saturation<double>& end = fluid_->ends.lowest;
    if (!(T < fluid_->ends.critical.T && T > extension * end.T)) return std::nullopt;
    if (T >= end.T) return fluid_->phases_of(fluid_->saturation_at(T));
    Saturation<double> at{T, end.p, end.rho_liquid, end.rho_vapor};
    for (int count = 0; count < 2 * max_steps; ++count) {
      const Coexisting both = fluid_->phases_of(at);
      const Equilibrium& l = both.liquid;
      const Equilibrium& v = both.vapor;
      if (!(l.dp_drho > 0.0 && v.dp_drho > 0.0)) break;
      at.p = (l.u - v.u - T * (l.s - v.s)) / (1.0 / v.rho - 1.0 / l.rho);
      const double liquid_step = (at.p - l.p) / (l.dp_drho * l.rho);
      const double vapor_step = (at.p - v.p) / (v.dp_drho * v.rho);
      at = {T, at.p, l.rho * (1.0 + liquid_step), v.rho * std::exp(vapor_step)};
      if (std::abs(liquid_step) + std::abs(vapor_step) < last_step) return fluid_->phases_of(at);
    }
    return std::nullopt;
  }

  [[nodiscard]] Sample mixed(const Coexisting& both, double quality, double x, double y) const {
    const Equilibrium e = both.at_quality(quality);
    const double v_liquid = 1.0 / both.liquid.rho;
    const double v_gap = 1.0 / both.vapor.rho - v_liquid;
    const double v = v_liquid + quality * v_gap;
    // The quality decides the phase, so next to the liquid it must place the density as well as the pressure needs.
    const double quality_scale =
        0.1 * std::min(1.0, std::abs(quality) + (is_isobar_ ? 3.0 : 5.0 * stiffness_share) * v_liquid / v_gap);
    return {{e, x, y},
            {e.T, is_isobar_ ? v : e.p, e.s, quality},
            {e.T, is_isobar_ ? std::max(v, v_liquid) : e.p, 10.0 * fluid_->R, quality_scale}};
  }

  [[nodiscard]] std::optional<Sample> boiling_at(double p, double h) const {
    const Saturation<double>& end = fluid_->ends.lowest;
    if (!(p < fluid_->ends.critical.p)) return std::nullopt;
    if (p != last_p_) last_ = fluid_->phases_of(p > end.p ? fluid_->boiling_point(p) : end);
    last_p_ = p;
    for (int count = 0; last_ && std::abs(last_->p / p - 1.0) > 1e-13; ++count) {
      const double T = last_->liquid.T;
      const double steepness = last_->curve_slope() * T / last_->p;
      last_ = count < max_steps ? coexisting(T / (1.0 - std::log(p / last_->p) / steepness)) : std::nullopt;
    }
    if (!last_) return std::nullopt;
    return mixed(*last_, last_->quality_of({Variable::h, h}), p, h);
  }

  [[nodiscard]] std::optional<Sample> dome_at(double rho, double u, double start) const {
    const double Tc = fluid_->ends.critical.T;
    const auto step_from = [&](double T) -> NewtonStep<> {
      const std::optional<Coexisting> both = coexisting(T);
      const Equilibrium e = both ? both->at_quality(both->quality_of({Variable::rho, rho})) : no_equilibrium;
      const double step = (u - e.u) / e.cv;
      const bool is_beyond_critical = step > Tc - T && Tc - T < 1e-3 * step;
      if (!(e.cv > 0.0) || is_beyond_critical) return {false, not_a_number};
      return {step < 0.0, std::clamp(step, -0.1 * T, 0.9 * (Tc - T)), std::abs(step) < 1e-3 * last_step * T};
    };
    const std::optional<double> T = guarded_newton(step_from, std::min(start, Tc * (1.0 - 1e-9)), 0.0, Tc, 0.0, 0);
    const std::optional<Coexisting> end = T ? coexisting(*T) : std::nullopt;
    return end ? std::optional(mixed(*end, end->quality_of({Variable::rho, rho}), rho, u)) : std::nullopt;
  }

  const ExactFluid* fluid_;
  bool is_isobar_, has_two_phases_;
  mutable double last_p_ = 0.0;
  mutable std::optional<Coexisting> last_;
};

}  // namespace binodal::detail
