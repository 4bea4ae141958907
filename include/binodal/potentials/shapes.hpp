// Pair potentials in reduced form: u / epsilon as a function of r / sigma. A hard core, if any, is at r = sigma.
#pragma once

#include <array>
#include <cmath>
#include <concepts>

#include "binodal/core/error.hpp"
#include "binodal/core/taylor.hpp"
#include "binodal/core/taylor_functions.hpp"

namespace binodal {

/// `energy(r)` gives u / epsilon at r in units of sigma, and vanishes far away. Optional members: `hard_core()`, the
/// distance below which u is infinite; `steps()`, a range of the distances at which u or its slope jumps; `validate()`,
/// which throws for unphysical parameters.
template <class Potential>
concept PairPotential = requires(const Potential& potential, double r) {
  { potential.energy(r) } -> std::convertible_to<double>;
};

/// `second_virial(x)` gives B2 / (2 pi N_A sigma^3 / 3) at x = epsilon / kT, for any number type.
template <class Potential>
concept HasSecondVirial = PairPotential<Potential> && requires(const Potential& potential, Taylor<double, 1> x) {
  { potential.second_virial(x) } -> std::convertible_to<Taylor<double, 1>>;
};

namespace detail {

template <PairPotential Potential>
void validate(const Potential& potential) {
  if constexpr (requires { potential.validate(); }) potential.validate();
}

inline void require_above(const char* name, double value, double bound) {
  if (!(value > bound && detail::math::is_finite(value))) {
    fail(ErrorCode::invalid_input, {name, " must be finite and above ", bound, ", but is ", value});
  }
}

}  // namespace detail

namespace potentials {

/// u is infinite inside the core, and zero outside it.
struct HardSphere {
  static double energy(double /*r*/) { return 0.0; }
  static double hard_core() { return 1.0; }
  /// As `HasSecondVirial` asks.
  static auto second_virial(const auto& x) { return 0.0 * x + 1.0; }
};

/// u = -epsilon out to `lambda` sigma.
struct SquareWell {
  double lambda = 1.5;  ///< The well's range, in units of sigma

  [[nodiscard]] double energy(double r) const { return r < lambda ? -1.0 : 0.0; }
  static double hard_core() { return 1.0; }
  [[nodiscard]] std::array<double, 1> steps() const { return {lambda}; }
  void validate() const { detail::require_above("the well's range lambda", lambda, 1.0); }

  /// As `HasSecondVirial` asks.
  [[nodiscard]] auto second_virial(const auto& x) const {
    using std::expm1;
    return 1.0 - (lambda - 1.0) * (lambda * lambda + lambda + 1.0) * expm1(x);
  }
};

/// u rises linearly from -epsilon at the core to zero at `lambda` sigma.
struct TriangularWell {
  double lambda = 2.0;  ///< The well's range, in units of sigma

  [[nodiscard]] double energy(double r) const { return r < lambda ? (r - lambda) / (lambda - 1.0) : 0.0; }
  static double hard_core() { return 1.0; }
  [[nodiscard]] std::array<double, 1> steps() const { return {lambda}; }
  void validate() const { detail::require_above("the well's range lambda", lambda, 1.0); }
};

/// u = -epsilon (sigma / r)^`exponent` outside the core.
struct Sutherland {
  double exponent = 6.0;  ///< The power of the attraction

  [[nodiscard]] double energy(double r) const {
    const bool is_whole = exponent > 0.0 && detail::is_small_whole_number(exponent);
    return is_whole ? -detail::whole_power(1.0 / r, static_cast<unsigned>(exponent)) : -std::pow(r, -exponent);
  }
  static double hard_core() { return 1.0; }
  void validate() const { detail::require_above("the exponent (B2 diverges at 3 and below)", exponent, 3.0); }

  /// 1 - sum over j of 3 x^j / (j! (exponent j - 3)). The terms are all positive, and overflow before j = 2000.
  template <class Number>
  [[nodiscard]] Number second_virial(const Number& x) const {
    Number term = x;
    Number sum(0);
    for (int j = 1; j < 2000; ++j) {
      sum = sum + term / (exponent * j - 3.0);
      // The margin is for the derivatives, whose terms fall off later.
      if (!detail::any(value_of(term) > value_of(sum) * (1e-3 * detail::epsilon<detail::ScalarOf<Number>>()))) break;
      term = term * (x / (j + 1.0));
    }
    return 1.0 - 3.0 * sum;
  }
};

/// u = -epsilon exp(-`z` (r / sigma - 1)) sigma / r outside the core.
struct HardCoreYukawa {
  double z = 1.8;  ///< The inverse range of the tail, in units of 1 / sigma

  [[nodiscard]] double energy(double r) const { return -std::exp(-z * (r - 1.0)) / r; }
  static double hard_core() { return 1.0; }
  void validate() const { detail::require_positive("the inverse range z", z); }
};

/// u = 4 epsilon [(sigma / r)^12 - (sigma / r)^6]
struct LennardJones {
  static double energy(double r) {
    const double sixth = detail::whole_power(1.0 / r, 6);
    return 4.0 * sixth * (sixth - 1.0);
  }
};

/// u = C epsilon [(sigma / r)^`repulsion` - (sigma / r)^`attraction`], with C such that the depth is epsilon.
struct Mie {
  double repulsion = 12.0;  ///< The power of the repulsion
  double attraction = 6.0;  ///< The power of the attraction

  [[nodiscard]] double energy(double r) const {
    const double gap = repulsion - attraction;
    const double log_r = std::log(r);
    const double log_factor = attraction * (std::log(repulsion / attraction) / gap - log_r);
    return repulsion / gap * std::exp(log_factor) * std::expm1(-gap * log_r);
  }

  void validate() const {
    detail::require_above("the attraction exponent (B2 diverges at 3 and below)", attraction, 3.0);
    detail::require_above("the repulsion exponent", repulsion, attraction);
  }
};

}  // namespace potentials
}  // namespace binodal
