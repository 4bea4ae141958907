// Models written to be awkward. All are van der Waals' equation with one change, in one type so that they compile once.
#pragma once

#include <binodal/core/constants.hpp>
#include <binodal/core/taylor.hpp>
#include <cmath>
#include <cstdint>
#include <stdexcept>

namespace binodal::test {

enum class Oddity : std::uint8_t {
  none,
  inner_loops,     ///< Deep wells between the phases when cold, of far lower Gibbs energy than either phase
  hole,            ///< No value between the phases when cold
  second_liquid,   ///< A liquid-liquid loop that closes at about 0.7 Tc
  flat_critical,   ///< A critical isotherm that is a quintic with a trace of a cubic, as in some reference equations
  no_attraction,   ///< So no critical point
  zero_over_zero,  ///< The same equation, written so that it is 0/0 at zero density
  fractional,      ///< With rho^2.5, so that B4 does not exist
  not_a_number,
  throws_when_hot,  ///< Above 2 Tc
};

struct Odd {
  Oddity oddity = Oddity::none;
  double Tc = 150.0;
  double b = 3e-5;

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    using std::exp;
    using std::log1p;
    using std::pow;
    using std::sqrt;
    const auto x = b * rho;
    const auto tau = Tc / T;
    const auto bell = [&](double middle, double width) { return exp(-(x - middle) * (x - middle) / (width * width)); };
    const auto a = -log1p(-x) - 27.0 / 8.0 * tau * x;
    using Result = std::remove_const_t<decltype(a)>;
    switch (oddity) {
      case Oddity::inner_loops:
        return Result(a - 1e-9 * pow(tau, 40) / (1.0 + 1e-10 * pow(tau, 40)) * (bell(0.3, 0.02) + bell(0.42, 0.02)));
      case Oddity::hole:
        return Result(a + 0.0 * sqrt((x - 0.35) * (x - 0.35) + 0.03 * (1.5 - tau) / tau));
      case Oddity::second_liquid:
        return Result(a + 0.03 * pow(tau, 4) * bell(0.8, 0.05));
      case Oddity::flat_critical:
        return Result(0.9999 * x * (-6.0 + x * (9.0 + x * (-9.0 + 4.05 * x))) + 3e-4 * x * (0.5 * x - 1.0) -
                      3.0 * (tau - 1.0) * x);
      case Oddity::no_attraction:
        return Result(a + 27.0 / 8.0 * tau * x);
      case Oddity::zero_over_zero:
        return Result(a * x / x + 0.0 / (1.0 / x - 1.0));
      case Oddity::fractional:
        return Result(a + pow(x, 2.5));
      case Oddity::not_a_number:
        return Result(a * std::nan(""));
      default:
        return Result(a);
    }
  }

  [[nodiscard]] double max_density(double T) const {
    if (oddity == Oddity::throws_when_hot && T > 2.0 * Tc) throw std::domain_error("too hot");
    return 1.0 / b;
  }

  [[nodiscard]] double pc() const { return gas_constant * Tc / (8.0 * b); }
};

/// Van der Waals' equation by its pressure alone.
struct ByPressure {
  double Tc = 150.0;
  double b = 3e-5;

  [[nodiscard]] auto compressibility(const auto& T, const auto& rho) const {
    return 1.0 / (1.0 - b * rho) - 27.0 / 8.0 * Tc / T * b * rho;
  }
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / b; }
};

/// Lekner's parametric solution of van der Waals' coexistence, Am. J. Phys. 50 (1982) 161: Tr, pr and both densities.
template <class Real>
std::array<Real, 4> lekner(const Real& y) {
  using std::cosh;
  using std::exp;
  using std::sinh;
  const Real f = (y * cosh(y) - sinh(y)) / (sinh(y) * cosh(y) - y);
  const Real g = 1 + 2 * f * cosh(y) + f * f;
  return {Real(27 * f * (f + cosh(y)) / (4 * g * g)), Real(27 * f * f * (1 - f * f) / (g * g)),
          Real(3 * f * (exp(y) + f) / g), Real(3 * f * (exp(-y) + f) / g)};
}

}  // namespace binodal::test
