// One phase as its transport properties see it.
#pragma once

#include <optional>

#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/solvers/helmholtz.hpp"

namespace binodal::detail {

/// What entropy scaling and the critical enhancement need, of a pure fluid or of a mixture.
struct PhaseThermo {
  double T, rho;
  double molar_mass, R;
  double entropy;      ///< -s_res / R
  double by_rho;       ///< (dp/drho) / (R T)
  double by_T;         ///< (dp/dT) / (rho R)
  double residual_cv;  ///< Over R

  /// Over R, as `ideal_cv` is.
  [[nodiscard]] double cp(double ideal_cv) const { return ideal_cv + residual_cv + by_T * by_T / by_rho; }

  void require_stable() const {
    // Rounding leaves about this much of the slope at a computed critical point.
    constexpr double least_slope = 1e-10;
    if (by_rho > least_slope) return;
    fail(ErrorCode::no_such_state, {"the state at T = ", T, " K and rho = ", rho,
                                    " mol/m3 is critical or unstable, where this transport property has no value"});
  }
};

/// A state of a pure fluid. Each derivative of the equation is taken once, when it is first needed.
class PurePhase {
 public:
  PurePhase(const DynamicModel& model, double temperature, double density)
      : T(temperature), rho(density), model_(&model) {}

  const double T, rho;

  [[nodiscard]] const DynamicModel& model() const { return *model_; }

  const ResidualDerivatives<double>& residual() {
    if (!residual_) residual_ = residual_at(T, rho);
    return *residual_;
  }

  double pressure() { return rho * model_->gas_constant() * T * (1.0 + residual().a_rho); }

  PhaseThermo thermo() {
    const ResidualDerivatives<double>& a = residual();
    return {.T = T,
            .rho = rho,
            .molar_mass = model_->molar_mass(),
            .R = model_->gas_constant(),
            .entropy = a.a + a.a_T,
            .by_rho = slope_of(a),
            .by_T = 1.0 + a.a_rho + a.a_T_rho,
            .residual_cv = -2.0 * a.a_T - a.a_T_T};
  }

  /// Over R
  double ideal_cv() {
    if (!ideal_cv_) {
      const Taylor<double, 2> a = model_->ideal_helmholtz(Taylor<double, 2>::variable(T, T));
      ideal_cv_ = -2.0 * (a[1] + a[2]);
    }
    return *ideal_cv_;
  }

  /// (dp/drho) / (R T) at this density and `T_far` in K.
  double by_rho_at(double T_far) {
    if (T_far != T_far_) by_rho_far_ = slope_of(residual_at(T_far, rho));
    T_far_ = T_far;
    return by_rho_far_;
  }

  [[nodiscard]] ResidualDerivatives<double> residual_at(double temperature, double density) const {
    ResidualDerivatives<double> a{};
    if (density == 0.0 || model_->erased().expand_at_once(temperature, density, a)) return a;
    return residual_derivatives(*model_, temperature, density);
  }

 private:
  static double slope_of(const ResidualDerivatives<double>& a) { return 1.0 + 2.0 * a.a_rho + a.a_rho_rho; }

  const DynamicModel* model_;
  std::optional<ResidualDerivatives<double>> residual_;
  std::optional<double> ideal_cv_;
  double T_far_ = 0.0, by_rho_far_ = 0.0;
};

}  // namespace binodal::detail
