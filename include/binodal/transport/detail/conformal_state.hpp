// The state of a reference fluid that has the residual Helmholtz energy and the Z of another fluid's, for the extended
// corresponding states of Huber, Laesecke and Perkins, Ind. Eng. Chem. Res. 42 (2003) 3163.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "binodal/transport/detail/phase.hpp"

namespace binodal::detail {

/// In a thin gas the two conditions become one, and may have no solution. So this minimises their squares together
/// with a weak pull towards the plain ratios of the critical points, which fades in the dense fluid. The state then
/// changes smoothly everywhere.
class ConformalState {
 public:
  /// `start` is the state by those ratios, and `delta` the density over the critical one.
  ConformalState(PurePhase& phase, const DynamicModel& reference, const StatePoint<double>& start, double delta)
      : wanted_(phase.residual()),
        reference_(&reference),
        start_(start),
        delta_(delta),
        pull_(thin_pull * std::exp(-delta * delta)) {}

  [[nodiscard]] StatePoint<double> find() const {
    Trial now = trial_at({0.0, 0.0});
    for (int count = 0; count < max_steps; ++count) {
      const double whole = std::hypot(now.step[0], now.step[1]);
      double length = std::min(1.0, longest_step / whole);
      Trial next = moved(now, length);
      while (!(next.cost < now.cost - least_gain * length * now.gain) && length * whole > tolerance) {
        length *= shrinking;
        next = moved(now, length);
      }
      if (length * whole <= tolerance) return next.state;
      now = next;
    }
    fail(ErrorCode::no_convergence, {"found no corresponding state of the reference fluid near T = ", start_.T, " K"});
  }

 private:
  static constexpr double thin_pull = 0.02;
  static constexpr double longest_step = 0.1;
  static constexpr double shrinking = 0.4;
  static constexpr double least_gain = 0.5;
  static constexpr double tolerance = 1e-9;
  static constexpr int max_steps = 500;

  struct Trial {
    std::array<double, 2> shift;  ///< The logarithms of T and of the density over the start's
    StatePoint<double> state;
    double cost;
    std::array<double, 2> step;  ///< That of Gauss and Newton
    double gain;                 ///< What that step would take off the cost
    double sideways;             ///< The step in the density alone
  };

  /// The cost has a narrow and curved valley, so a step that ends higher is brought back to its floor.
  [[nodiscard]] Trial moved(const Trial& from, double length) const {
    const Trial straight = trial_at({from.shift[0] + length * from.step[0], from.shift[1] + length * from.step[1]});
    if (straight.cost < from.cost - least_gain * length * from.gain) return straight;
    return trial_at(
        {straight.shift[0], straight.shift[1] + std::clamp(straight.sideways, -longest_step, longest_step)});
  }

  [[nodiscard]] Trial trial_at(std::array<double, 2> shift) const {
    PurePhase phase(*reference_, start_.T * std::exp(shift[0]), start_.rho * std::exp(shift[1]));
    const ResidualDerivatives<double>& a = phase.residual();
    const std::array<double, 2> miss{(a.a - wanted_.a) / delta_, (a.a_rho - wanted_.a_rho) / delta_};
    const std::array<double, 2> by_T{a.a_T / delta_, a.a_T_rho / delta_};
    const std::array<double, 2> by_rho{a.a_rho / delta_, (a.a_rho + a.a_rho_rho) / delta_};
    const auto dot = [](const std::array<double, 2>& x, const std::array<double, 2>& y) {
      return x[0] * y[0] + x[1] * y[1];
    };
    const double stiffness = pull_ * pull_;
    const double TT = dot(by_T, by_T) + stiffness;
    const double rr = dot(by_rho, by_rho) + stiffness;
    const double Tr = dot(by_T, by_rho);
    const double along_T = dot(by_T, miss) + stiffness * shift[0];
    const double along_rho = dot(by_rho, miss) + stiffness * shift[1];
    const double determinant = TT * rr - Tr * Tr;
    const std::array<double, 2> step{(Tr * along_rho - rr * along_T) / determinant,
                                     (Tr * along_T - TT * along_rho) / determinant};
    return {shift, {phase.T, phase.rho, 0.0},        dot(miss, miss) + stiffness * dot(shift, shift),
            step,  -dot(step, {along_T, along_rho}), -along_rho / rr};
  }

  ResidualDerivatives<double> wanted_;
  const DynamicModel* reference_;
  StatePoint<double> start_;
  double delta_, pull_;
};

}  // namespace binodal::detail
