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
      double length = std::min(1.0, longest_step / std::hypot(now.step[0], now.step[1]));
      const auto moved = [&] {
        return trial_at({now.shift[0] + length * now.step[0], now.shift[1] + length * now.step[1]});
      };
      Trial next = moved();
      while (!(next.cost < now.cost) && length * std::hypot(now.step[0], now.step[1]) > tolerance) {
        length *= shrinking;
        next = moved();
      }
      if (length * std::hypot(now.step[0], now.step[1]) <= tolerance) return next.state;
      now = next;
    }
    fail(ErrorCode::no_convergence, {"found no corresponding state of the reference fluid near T = ", start_.T, " K"});
  }

 private:
  static constexpr double thin_pull = 0.02;
  static constexpr double longest_step = 0.1;
  static constexpr double shrinking = 0.3;
  static constexpr double tolerance = 1e-9;
  static constexpr int max_steps = 500;

  struct Trial {
    std::array<double, 2> shift;  ///< The logarithms of T and of the density over the start's
    StatePoint<double> state;
    double cost;
    std::array<double, 2> step;  ///< That of Gauss and Newton
  };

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
    return {shift,
            {phase.T, phase.rho, 0.0},
            dot(miss, miss) + stiffness * dot(shift, shift),
            {(Tr * along_rho - rr * along_T) / determinant, (Tr * along_T - TT * along_rho) / determinant}};
  }

  ResidualDerivatives<double> wanted_;
  const DynamicModel* reference_;
  StatePoint<double> start_;
  double delta_, pull_;
};

}  // namespace binodal::detail
