// The coexistence curve as the flashes see it: looked up in a `SaturationCurve`, or solved at each question.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "binodal/core/valid_range.hpp"
#include "binodal/solvers/saturation_curve.hpp"

namespace binodal {

/// What a `Fluid` does ahead of its flashes. The states agree to the accuracy of the curve.
enum class Preparation : std::uint8_t {
  curve,  ///< Builds the `SaturationCurve`, which pays from some hundred flashes on.
  none,   ///< Leaves each flash to solve for the coexisting phases.
};

namespace detail {

/// Every call takes the model that the boundary was made for.
class PhaseBoundary {
 public:
  template <EquationOfState Model>
  PhaseBoundary(const Model& model, std::optional<double> T_min, Preparation preparation)
      : critical_(critical_point(model)) {
    const double T = T_min ? *T_min : default_T_min(model);
    if (preparation == Preparation::curve) {
      lowest_ = curve_.emplace(model, T).lowest();
    } else {
      if (T_min || T >= critical_.T) require_curve_down_to(model, critical_, T);
      lowest_ = saturation(model, T);
    }
  }

  [[nodiscard]] const StatePoint<double>& critical() const { return critical_; }
  [[nodiscard]] const Saturation<double>& lowest() const { return lowest_; }

  [[nodiscard]] const SaturationCurve& curve() const {
    if (!curve_) fail(ErrorCode::invalid_input, {"a fluid made with Preparation::none has no saturation curve"});
    return *curve_;
  }

  template <EquationOfState Model>
  [[nodiscard]] Saturation<double> at_temperature(const Model& model, double T) const {
    if (curve_) return curve_->at_temperature(T);
    if (!(T >= lowest_.T && T < critical_.T)) return off_curve(critical_, "T = ", T, " K", lowest_.T, critical_.T);
    return T == lowest_.T ? lowest_ : solve_saturation(model, T, &critical_);
  }

  template <EquationOfState Model>
  [[nodiscard]] Saturation<double> at_pressure(const Model& model, double p) const {
    if (curve_) return curve_->at_pressure(p);
    if (!(p >= lowest_.p * (1.0 - 1e-11) && p < critical_.p))
      return off_curve(critical_, "p = ", p, " Pa", lowest_.p, critical_.p);
    if (p <= lowest_.p) return {lowest_.T, p, lowest_.rho_liquid, lowest_.rho_vapor};
    return saturation_within(model, critical_, CurveStep<double>{lowest_, as_saturation(critical_)}, p);
  }

 private:
  template <EquationOfState Model>
  [[nodiscard]] double default_T_min(const Model& model) const {
    const double stated = valid_range(model).T_min;
    const double wanted = stated > 0.0 && stated < critical_.T ? stated : 0.25 * critical_.T;
    const auto is_far_enough = [&](const Saturation<double>& state) { return state.T <= wanted; };
    return std::max(wanted, walk_down_curve(model, critical_, is_far_enough).low.T);
  }

  StatePoint<double> critical_;
  Saturation<double> lowest_{};
  std::optional<SaturationCurve> curve_;
};

}  // namespace detail
}  // namespace binodal
