// A pair potential in SI units: a reduced shape, a depth, and a size that may depend on temperature.
//
// Sizes are given as the covolume b = 2 pi N_A sigma^3 / 3. The two temperature-dependent cores are Eq. 4 and 5 of
// G. A. Parsafar, M. Khanpour and A. A. Mohammadi, Chem. Phys. 326 (2006) 527.
#pragma once

#include <cmath>
#include <concepts>
#include <numbers>

#include "binodal/core/constants.hpp"
#include "binodal/core/error.hpp"
#include "binodal/potentials/shapes.hpp"

namespace binodal {

/// The covolume in m3/mol of spheres of diameter `sigma` in m.
constexpr double covolume_of_diameter(double sigma) {
  return 2.0 * std::numbers::pi / 3.0 * avogadro_constant * sigma * sigma * sigma;
}

/// The diameter in m of spheres of covolume `b` in m3/mol.
inline double diameter_of_covolume(double b) { return std::cbrt(b / covolume_of_diameter(1.0)); }

/// `covolume(T, epsilon_over_k)` gives b in m3/mol at T in K, for any number type.
template <class Core>
concept CorePolicy = requires(const Core& core, Taylor<double, 1> T) {
  { core.covolume(T, 1.0) } -> std::convertible_to<Taylor<double, 1>>;
  core.validate();
};

/// A core whose size does not depend on the temperature.
struct FixedCore {
  double b0;  ///< m3/mol

  [[nodiscard]] double covolume(const auto& /*T*/, double /*epsilon_over_k*/) const { return b0; }
  void validate() const { detail::require_positive("the covolume b0", b0, "m3/mol"); }
};

/// b = b_soft + (b_hard - b_soft) exp(-alpha / T)
struct ModifiedCore {
  double b_soft;  ///< The covolume at low temperature, m3/mol
  double b_hard;  ///< The covolume at high temperature, m3/mol
  double alpha;   ///< K

  [[nodiscard]] auto covolume(const auto& T, double /*epsilon_over_k*/) const {
    using std::exp;
    return b_soft + (b_hard - b_soft) * exp(-alpha / T);
  }

  void validate() const {
    detail::require_positive("the covolume b_soft", b_soft, "m3/mol");
    detail::require_positive("the covolume b_hard", b_hard, "m3/mol");
    detail::require_non_negative("the penetration temperature alpha", alpha, "K");
  }
};

/// sigma(T) / sigma = (0.3837 T* + 1.068) / (0.4293 T* + 1), with T* = kT / epsilon
struct VerletWeisCore {
  double b0;  ///< m3/mol

  [[nodiscard]] auto covolume(const auto& T, double epsilon_over_k) const {
    const auto ratio = (0.3837 * T + 1.068 * epsilon_over_k) / (0.4293 * T + epsilon_over_k);
    return b0 * ratio * ratio * ratio;
  }
  void validate() const { detail::require_positive("the covolume b0", b0, "m3/mol"); }
};

/// A pair potential with its depth and its size.
template <PairPotential Potential, CorePolicy Core = FixedCore>
struct Interaction {
  Potential potential;    ///< Its shape
  double epsilon_over_k;  ///< The depth, K
  Core core;              ///< Its size, which may depend on the temperature

  /// b in m3/mol at `T` in K.
  [[nodiscard]] auto covolume(const auto& T) const { return core.covolume(T, epsilon_over_k); }

  /// sigma in m at `T` in K.
  [[nodiscard]] double diameter(double T) const { return diameter_of_covolume(covolume(T)); }

  void validate() const {
    detail::validate(potential);
    detail::require_positive("the depth epsilon_over_k", epsilon_over_k, "K");
    core.validate();
  }
};

/// A potential of depth `epsilon_over_k` in K and constant size `sigma` in m.
template <PairPotential Potential>
Interaction<Potential> interaction(const Potential& potential, double epsilon_over_k, double sigma) {
  detail::require_positive("the diameter sigma", sigma, "m");
  const Interaction<Potential> result{potential, epsilon_over_k, {covolume_of_diameter(sigma)}};
  result.validate();
  return result;
}

}  // namespace binodal
