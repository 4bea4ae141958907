// The ideal-gas part of a fluid, from its heat capacity:
//
//   cp / R = sum of c_k T^k + sum of n_i u_i^2 exp(u_i) / (exp(u_i) - 1)^2,    u_i = theta_i / T
//
// and any further terms of the kinds that published equations have.
// Units are SI. Enthalpy and entropy are zero for the ideal gas at 298.15 K and 101325 Pa.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "binodal/core/concepts.hpp"
#include "binodal/core/error.hpp"
#include "binodal/core/taylor.hpp"

namespace binodal {

/// One Planck-Einstein term.
struct EinsteinMode {
  double weight;  ///< What it adds to cp / R when fully excited
  double theta;   ///< K
};

/// A further term of cp / R. Without a `theta` it is weight T^exponent, with T in K. With one it is
/// -weight u^2 x / (1 + x)^2, where x = degeneracy exp(-u) and u = theta / T; a degeneracy of -1 is an `EinsteinMode`.
struct HeatCapacityTerm {
  double weight, exponent;  ///< The factor of the term, and the power of T in one without a `theta`
  double theta = 0.0;       ///< K
  double degeneracy = 0.0;  ///< The factor of exp(-u)
};

/// An ideal-gas part, from its heat capacity.
class IdealGas final {
 public:
  struct Parameters {
    std::vector<double> polynomial;        ///< c_k in 1 / K^k, from the constant up
    std::vector<EinsteinMode> modes = {};  ///< The Planck-Einstein terms
  };

  /// The heat capacity holds up to `T_max` in K.
  explicit IdealGas(Parameters parameters, std::vector<HeatCapacityTerm> further = {}, double T_max = detail::infinity)
      : p_(std::move(parameters)), further_(std::move(further)), T_max_(T_max) {
    if (!(T_max > 0.0)) detail::reject("the heat capacity's highest temperature", "positive", T_max, "K");
    if (p_.polynomial.empty()) detail::fail(ErrorCode::invalid_input, {"the heat capacity needs a constant term"});
    for (const double c : p_.polynomial) detail::require_finite("a heat capacity coefficient", c);
    for (const EinsteinMode& mode : p_.modes) {
      detail::require_finite("a mode's weight", mode.weight);
      detail::require_positive("a mode's temperature theta", mode.theta, "K");
    }
    constexpr double T = 298.15;
    const Taylor<double, 2> a = ideal_helmholtz(Taylor<double, 2>::variable(T, T));
    if (const double cv = -2.0 * (a[1] + a[2]); !(cv > 0.0))
      detail::reject("cp / R at 298.15 K", "above 1", cv + 1.0, "");
    energy_offset_ = T * (a[1] - 1.0);
    entropy_offset_ = -a[1] - a[0] - std::log(101325.0 / (gas_constant * T));
  }

  /// With a constant `cp_over_R`, which is 2.5 for atoms.
  static IdealGas constant(double cp_over_R) { return IdealGas({{cp_over_R}}); }

  /// With cp / R = c[0] + c[1] T + c[2] T^2 + ..., and T in K.
  static IdealGas polynomial(std::vector<double> c) { return IdealGas({std::move(c)}); }

  /// A constant cp / R with these vibrations.
  static IdealGas planck_einstein(double cp_over_R, std::vector<EinsteinMode> modes) {
    return IdealGas({{cp_over_R}, std::move(modes)});
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }
  [[nodiscard]] double cp_T_max() const { return T_max_; }  ///< K; a `Fluid` is out of range above it

  template <class Temperature>
  [[nodiscard]] Temperature ideal_helmholtz(const Temperature& T) const {
    using std::exp;
    using std::expm1;
    using std::log;
    using std::log1p;
    Temperature powers(0);
    for (std::size_t k = p_.polynomial.size() - 1; k > 0; --k) {
      powers = (powers - p_.polynomial[k] / static_cast<double>(k * (k + 1))) * T;
    }
    const Temperature beta = 1.0 / T;
    Temperature a = powers + (1.0 - p_.polynomial[0]) * log(T) + energy_offset_ * beta + entropy_offset_;
    for (const EinsteinMode& mode : p_.modes) a = a + mode.weight * log(-expm1(-mode.theta * beta));
    for (const auto& [weight, t, theta, degeneracy] : further_) {
      if (theta != 0.0) {
        a = a + weight * log1p(degeneracy * exp(-theta * beta));
      } else if (t == 0.0 || t == -1.0) {
        a = a + weight * log(T) * (t == 0.0 ? Temperature(-1) : beta);
      } else {
        a = a - weight / (t * (t + 1.0)) * exp(t * log(T));
      }
    }
    return a;
  }

  /// \internal The same as a series in the h of `T` (1 + h), for doubles or lanes.
  template <class Number>
  [[nodiscard]] BINODAL_INLINE std::array<Number, 3> ideal_expansion(const Number& T, bool needs_value) const {
    if (needs_value || p_.polynomial.size() > 1 || !p_.modes.empty() || !further_.empty()) {
      const Taylor<Number, 2> a = ideal_helmholtz(Taylor<Number, 2>::variable(T, T));
      return {a[0], a[1], a[2]};
    }
    const Number energy = energy_offset_ / T;
    return {Number(0.0), 1.0 - p_.polynomial[0] - energy, energy - 0.5 * (1.0 - p_.polynomial[0])};
  }

 private:
  Parameters p_;
  std::vector<HeatCapacityTerm> further_;
  double T_max_;
  double energy_offset_ = 0.0;
  double entropy_offset_ = 0.0;
};

}  // namespace binodal
