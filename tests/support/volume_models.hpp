// Equations that are written in the volume, so that their terms diverge at zero density and only their sum does not.
#pragma once

#include <binodal/core/concepts.hpp>
#include <binodal/core/implicit_root.hpp>

namespace binodal::test {

enum class Spelling : std::uint8_t { logarithms, poles, crossover };

/// Van der Waals's equation for argon. The first two spellings are exactly that. The last is Kiselev's crossover form
/// of it (Fluid Phase Equilib. 147 (1998) 7), which the Ginzburg number `Gi` turns on.
struct InVolume {
  Spelling spelling;
  double Gi = 0.05;

  static constexpr double a = 0.1362, b = 3.22e-5;
  static constexpr double vc = 3.0 * b, Tc = 8.0 * a / (27.0 * b * gas_constant);

  static auto classical(const auto& T, const auto& v) { return log(v) - log(v - b) - a / (gas_constant * T * v); }
  static auto on_isochore(const auto& T) { return std::log(1.5) - a / (gas_constant * T * vc); }
  /// p vc / (R T) on the critical isochore.
  static auto isochore_pressure(const auto& T) { return 1.5 - a / (gas_constant * T * vc); }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    const auto v = 1.0 / rho + 0.0 * T;
    if (spelling == Spelling::logarithms) return classical(T, v);
    const auto tau = T / Tc - 1.0 + 0.0 * rho;
    const auto phi = v / vc - 1.0;
    auto scaled_T = Tc * (1.0 + tau);
    auto scaled_phi = (v - vc) / vc;
    if (spelling == Spelling::crossover) {
      const auto q = pow(tau * tau / (Gi * Gi) + pow(phi * phi / (0.3 * Gi), 1.0 / 0.325) + 1e-8, 0.25);
      const auto Y = pow(q / (1.0 + q * q / (1.0 + q)), 1.02);
      scaled_T = Tc * (1.0 + tau * pow(Y, -0.11 / 1.02));
      scaled_phi = phi * pow(Y, 0.59 / 2.04);
    }
    const auto critical_part = classical(scaled_T, vc * (1.0 + scaled_phi)) - on_isochore(scaled_T) -
                               log(1.0 + scaled_phi) + scaled_phi * isochore_pressure(scaled_T);
    return critical_part - phi * isochore_pressure(T) + on_isochore(T) + log(v / vc);
  }

  static double max_density(double /*T*/) { return 1.0 / b; }
};

}  // namespace binodal::test
