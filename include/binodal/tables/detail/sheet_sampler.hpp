// The functions that one sheet of a table holds. Each goes on smoothly past the phase boundary, as metastable states or
// as qualities beyond 0 and 1, so that no patch has a kink in it.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/solvers/detail/flash/state_newton.hpp"
#include "binodal/tables/detail/outline.hpp"

namespace binodal::detail {

/// The channels are T; then from (p, h) the density of one phase or the volume of two, and from (rho, u) the pressure;
/// then the entropy; and for two phases the quality.
struct Sample {
  Spot spot;
  Channels values;
  Channels scales;  ///< What the tolerance is relative to
  double mass_quality = 0.0;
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
    return has_two_phases_ ? two_phases_at(x, y, start.T) : one_phase_at(x, y, start);
  }

 private:
  static constexpr int max_steps = 14;
  static constexpr double longest_step = 0.3;

  [[nodiscard]] std::optional<Sample> one_phase_at(double x, double y, const Equilibrium& start) const {
    const auto [first, second] = ExactFluid::inputs_of(is_isobar_, x, y);
    const std::optional<LastStep> last =
        approach_phase(*fluid_, fluid_->R, start, first, second, {Passage::positive_cv, max_steps, longest_step});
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

  [[nodiscard]] std::optional<Sample> two_phases_at(double x, double y, double T_start) const {
    const std::optional<TwoPhaseSample> both = fluid_->two_phases_at(is_isobar_, x, y, T_start);
    if (!both) return std::nullopt;
    const Equilibrium& e = both->whole;
    const double v_liquid = 1.0 / both->rho_liquid;
    const double v_gap = 1.0 / both->rho_vapor - v_liquid;
    const double v = v_liquid + e.quality * v_gap;
    // The quality decides the phase, so next to the liquid it must place the density as well as the pressure needs.
    const double quality_scale =
        0.1 * std::min(1.0, std::abs(e.quality) + (is_isobar_ ? 3.0 : 5.0 * stiffness_share) * v_liquid / v_gap);
    return Sample{{e, x, y},
                  {e.T, is_isobar_ ? v : e.p, e.s, e.quality},
                  {e.T, is_isobar_ ? std::max(v, v_liquid) : e.p, 10.0 * fluid_->R, quality_scale},
                  both->mass_quality};
  }

  const ExactFluid* fluid_;
  bool is_isobar_, has_two_phases_;
};

}  // namespace binodal::detail
