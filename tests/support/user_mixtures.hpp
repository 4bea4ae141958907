// Mixture models as users write them.
#pragma once

#include <binodal/core/constants.hpp>
#include <cmath>
#include <cstddef>

#include <vector>

namespace binodal::test {

/// Only the members of the concept and the gas constant, so that the solvers know nothing else of the model.
template <class Model>
struct FormulaOnly {
  Model model;

  [[nodiscard]] std::size_t components() const { return model.components(); }
  [[nodiscard]] double gas_constant() const { return model.gas_constant(); }
  [[nodiscard]] double max_density(double T, const auto& x) const { return model.max_density(T, x); }
  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho, const auto& x) const {
    return model.residual_helmholtz(T, rho, x);
  }
};

/// Sanchez-Lacombe: a chain of `length` segments in a solvent of eight.
struct Lattice {
  double length;
  double chain_energy = 650.0;  ///< K

  static std::size_t components() { return 2; }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho, const auto& x) const {
    using std::log1p;
    const auto segments = 8.0 * x[0] + length * x[1];
    const auto root = 8.0 * 21.0 * x[0] + length * std::sqrt(chain_energy) * x[1];
    const auto filled = 1.2e-5 * rho * segments;
    return segments * ((1.0 - filled) * log1p(-filled) / filled + 1.0) - root * root * rho * 1.2e-5 / T;
  }

  [[nodiscard]] double max_density(double /*T*/, const auto& x) const {
    return 1.0 / (1.2e-5 * (8.0 * x[0] + length * x[1]));
  }

  /// The mole fractions when the chain has this share of the segments.
  [[nodiscard]] std::vector<double> feed(double share) const {
    const double chain = share / length / (share / length + (1.0 - share) / 8.0);
    return {1.0 - chain, chain};
  }
};

/// Van der Waals, with equal covolumes.
struct EqualSizes {
  double a11, a12, a22;

  static std::size_t components() { return 2; }
  static double max_density(double /*T*/, const auto& /*x*/) { return 1.0 / 4e-5; }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho, const auto& x) const {
    using std::log;
    const auto a = a11 * x[0] * x[0] + 2.0 * a12 * x[0] * x[1] + a22 * x[1] * x[1];
    return -log(1.0 - 4e-5 * rho) - a * rho / (gas_constant * T);
  }
};

/// Soave's equation with Huron and Vidal's rule, and NRTL for the excess Gibbs energy.
struct HuronVidal {
  std::vector<double> Tc, pc, omega;
  std::vector<double> energies;  ///< K, row by row, with a zero diagonal
  double nonrandomness = 0.3;

  [[nodiscard]] std::size_t components() const { return Tc.size(); }
  [[nodiscard]] double covolume(std::size_t i) const { return 0.08664 * gas_constant * Tc[i] / pc[i]; }

  [[nodiscard]] double max_density(double /*T*/, const auto& x) const {
    double b = 0.0;
    for (std::size_t i = 0; i < components(); ++i) b += x[i] * covolume(i);
    return 1.0 / b;
  }

  template <class Number>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const auto& x) const {
    using std::exp, std::log, std::sqrt;
    Number b(0.0);
    Number strength(0.0);
    for (std::size_t i = 0; i < components(); ++i) {
      const Number root = 1.0 + (0.48 + 1.574 * omega[i] - 0.176 * omega[i] * omega[i]) * (1.0 - sqrt(T / Tc[i]));
      Number weighted(0.0);
      Number weights(0.0);
      for (std::size_t j = 0; j < components(); ++j) {
        const Number tau = energies[j * components() + i] / T;
        const Number weight = x[j] * exp(-nonrandomness * tau);
        weighted = weighted + tau * weight;
        weights = weights + weight;
      }
      b = b + x[i] * covolume(i);
      strength = strength + x[i] * (4.93396 * root * root * Tc[i] / T - weighted / weights / std::log(2.0));
    }
    return -log(1.0 - b * rho) - strength * log(1.0 + b * rho);
  }
};

}  // namespace binodal::test
