// Viscosity, thermal conductivity and self-diffusion of a dilute gas, by Chapman-Enskog theory:
//
//   eta = (5/16) sqrt(pi m k T) / (pi sigma^2 Omega22),   lambda = (eta / M)(cv + 9 R / 4),
//   D = (3/8) sqrt(pi k T / m) / (N_A rho pi sigma^2 Omega11)
//
// sigma may depend on temperature. Parsafar, Khanpour and Mohammadi, Chem. Phys. 326 (2006) 527, Eq. 8-10 and 14.
#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>

#include "binodal/core/concepts.hpp"
#include "binodal/numerics/detail/chebyshev.hpp"
#include "binodal/potentials/collision_integrals.hpp"
#include "binodal/potentials/interaction.hpp"

namespace binodal {

/// The order of Chapman-Enskog theory that a transport property is taken to.
enum class Approximation : std::uint8_t { first_order, kihara };

/// The ideal-gas part of atoms, with cv = 3 R / 2.
struct Monatomic {
  static auto ideal_helmholtz(const auto& T) {
    using std::log;
    return -1.5 * log(T);
  }
};

/// Kihara's second approximation to the viscosity over the first, at kT / epsilon.
inline double kihara_factor(const CollisionIntegrals& omega, double reduced_T) {
  const double excess = 4.0 * omega(2, 3, reduced_T) / omega(2, 2, reduced_T) - 3.5;
  return 1.0 + 3.0 / 49.0 * excess * excess;
}

/// The transport properties of one gas, interpolated to 1e-9. Immutable.
class DiluteGas {
 public:
  /// For kT / epsilon from 0.1 to 1000. `molar_mass` is in kg/mol, and `ideal_gas` gives the cv of Eucken's formula.
  template <PairPotential Potential, CorePolicy Core, IdealGasPart Ideal = Monatomic>
  DiluteGas(const Interaction<Potential, Core>& pair, double molar_mass, const Ideal& ideal_gas = {})
      : DiluteGas(pair, CollisionIntegrals(pair.potential), molar_mass, ideal_gas) {}

  /// For the range of `omega`, which must be the integrals of this potential.
  template <PairPotential Potential, CorePolicy Core, IdealGasPart Ideal = Monatomic>
  DiluteGas(const Interaction<Potential, Core>& pair, const CollisionIntegrals& omega, double molar_mass,
            const Ideal& ideal_gas = {})
      : T_min_(omega.lowest_reduced_temperature() * pair.epsilon_over_k),
        T_max_(omega.highest_reduced_temperature() * pair.epsilon_over_k),
        R_over_M_(gas_constant / molar_mass) {
    pair.validate();
    detail::require_positive("the molar mass", molar_mass, "kg/mol");
    const auto sample = [&](double log_T) {
      const double T = std::exp(log_T);
      const double reduced_T = T / pair.epsilon_over_k;
      const double sigma = pair.diameter(T);
      const double flux = std::sqrt(R_over_M_ / std::numbers::pi) / (avogadro_constant * sigma * sigma);
      const Taylor<double, 2> a(ideal_gas.ideal_helmholtz(Taylor<double, 2>::variable(T, T)));
      detail::PiecewiseChebyshev::Sample result{
          {5.0 / 16.0 * flux * molar_mass / omega(2, 2, reduced_T), 3.0 / 8.0 * flux / omega(1, 1, reduced_T),
           kihara_factor(omega, reduced_T), -2.0 * (a[1] + a[2])},
          {}};
      for (std::size_t i = 0; i < 4; ++i) {
        if (!detail::math::is_finite(result.values[i]))
          detail::fail(ErrorCode::no_such_state, {"the gas has no finite transport properties at T = ", T, " K"});
        result.tolerances[i] = 1e-9 * std::abs(result.values[i]);
      }
      return result;
    };
    table_ = {sample, std::log(T_min_), std::log(T_max_), 4};
  }

  [[nodiscard]] double lowest_temperature() const { return T_min_; }   ///< K
  [[nodiscard]] double highest_temperature() const { return T_max_; }  ///< K

  /// Pa s, at `T` in K
  [[nodiscard]] double viscosity(double T, Approximation order = Approximation::first_order) const {
    const Values y = at(T);
    return y[0] * std::sqrt(T) * (order == Approximation::kihara ? y[2] : 1.0);
  }

  /// W/(m K), at `T` in K, by Eucken's formula, which for atoms is the exact first approximation
  [[nodiscard]] double thermal_conductivity(double T) const {
    const Values y = at(T);
    return y[0] * std::sqrt(T) * R_over_M_ * (y[3] + 2.25);
  }

  /// m2/s, at `T` in K and `rho` in mol/m3
  [[nodiscard]] double self_diffusion(double T, double rho) const {
    detail::require_positive("the density", rho, "mol/m3");
    return at(T)[1] * std::sqrt(T) / rho;
  }

 private:
  using Values = detail::PiecewiseChebyshev::Values;

  [[nodiscard]] Values at(double T) const {
    if (!detail::math::is_within(T, T_min_, T_max_)) [[unlikely]] {
      detail::fail(ErrorCode::invalid_input,
                   {"T = ", T, " K is outside the gas's prepared range, ", T_min_, " K to ", T_max_, " K"});
    }
    return table_(detail::math::log(T));
  }

  double T_min_, T_max_, R_over_M_;
  detail::PiecewiseChebyshev table_;
};

}  // namespace binodal
