// A model with its ideal-gas parts: the energies and partial molar properties of a phase.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "binodal/mixtures/solvers/detail/caloric_parts.hpp"
#include "binodal/mixtures/solvers/detail/expansion.hpp"
#include "binodal/mixtures/solvers/detail/point.hpp"
#include "binodal/solvers/detail/flash/variables.hpp"

namespace binodal::detail::mix {

/// In SI.
struct PartialMolar {
  double volume, enthalpy, entropy, chemical_potential;
  double residual_enthalpy;  ///< Against the ideal gas at the same temperature
};

/// It borrows both, and speaks of the components that are present.
class CaloricModel {
 public:
  CaloricModel(Evaluator& evaluator, const CaloricParts& caloric_parts) : model(&evaluator), parts(&caloric_parts) {}

  [[nodiscard]] const CaloricComponent& component(std::size_t i) const { return parts->components[model->present[i]]; }

  /// In kg/mol.
  [[nodiscard]] double molar_mass(const Vector& x) const {
    double sum = 0.0;
    for (std::size_t i = 0; i < x.size(); ++i) sum += x[i] * component(i).molar_mass;
    return sum;
  }

  /// A / (n R T) of the ideal gas at 1 mol/m3, as a series in the h of `T` (1 + h).
  Series ideal_helmholtz(double T, const Vector& x) {
    set_temperature(T);
    Series a(0.0);
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (x[i] > 0.0) a = a + x[i] * (ideal_[i] + std::log(x[i]));
    }
    return a;
  }

  /// That of the component `i` alone.
  const Series& ideal_of(double T, std::size_t i) {
    set_temperature(T);
    return ideal_[i];
  }

  /// The phase of the composition `x` that `e` expands.
  Equilibrium values_of(const Expansion& e, const Vector& x) {
    const Series ideal = ideal_helmholtz(e.T, x);
    const double R = model->R;
    const double energy = -ideal[1] - e.d.a_T;
    const double entropy = energy - ideal[0] - std::log(e.rho) - e.d.a;
    const double cv = 2.0 * (energy - ideal[2]) - e.d.a_T_T;
    return {e.T,         e.rho,  e.rho * R * e.T * e.Z, R * e.T * energy,
            R * entropy, R * cv, e.rho * R * e.by_T,    R * e.T * e.by_rho};
  }

  /// Of the component `i`, whose fraction has the logarithm `ln_x`.
  PartialMolar partial_molar(const Expansion& e, std::size_t i, double ln_x) {
    set_temperature(e.T);
    const double RT = model->R * e.T;
    const double residual_enthalpy = RT * (e.dP_dc[i] * e.by_T / e.by_rho - 1.0 - e.d.mu_T[i]);
    const double enthalpy = residual_enthalpy + RT * (1.0 - ideal_[i][1]);
    const double potential = RT * (ideal_[i][0] + 1.0 + std::log(e.rho) + ln_x + e.d.mu[i]);
    return {e.dP_dc[i] / (e.rho * e.by_rho), enthalpy, (enthalpy - potential) / e.T, potential, residual_enthalpy};
  }

  Evaluator* model;
  const CaloricParts* parts;

 private:
  void set_temperature(double T) {
    if (T == T_) return;
    T_ = T;
    ideal_.clear();
    const Series per_RT = 1.0 / (model->R * Series::variable(T, T));
    for (std::size_t i = 0; i < model->size(); ++i) {
      const CaloricComponent& part = component(i);
      ideal_.push_back(part.ideal_helmholtz(T) + part.energy_offset * per_RT - part.entropy_offset / model->R);
    }
  }

  double T_ = 0.0;
  std::vector<Series> ideal_;
};

}  // namespace binodal::detail::mix
