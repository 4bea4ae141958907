// The modified Benedict-Webb-Rubin equation of the Lennard-Jones fluid, in reduced units:
//
//   a T = sum over i = 1..8 of a_i(T) rho^i / i  +  sum over i = 1..6 of b_i(T) G_i(rho)
//   G_i = the integral of rho^(2 i - 1) exp(-3 rho^2) from zero
//
// It has a further loop above rho = 1.2, which is an artefact. J. K. Johnson, J. A. Zollweg and K. E. Gubbins, Mol.
// Phys. 78 (1993) 591; the coefficients are as teqp 0.23 (NIST) lists them.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "binodal/models/lennard_jones.hpp"

namespace binodal {

/// The equation of Johnson, Zollweg and Gubbins.
struct JohnsonForm {
  template <class Temperature>
  static auto isotherm(const Temperature& T) {
    using std::sqrt;
    // Row i has the coefficients of 1, 1 / T and 1 / T^2 in a_i, and then in T^2 b_i.
    constexpr std::array<std::array<double, 3>, 14> rows{{
        {-8.402230115796038, 0.1054136629203555, -0.8564583828174598},
        {0.7639421948305453, 1.753173414312048, 2798.291772190376},
        {0.9963265197721935, -36.98000291272493, 0.0},
        {20.84012299434647, 0.0, 0.0},
        {0.0, 83.05402124717285, -957.4799715203068},
        {0.0, -147.7746229234994, 0.0},
        {0.0, 63.98607852471505, 16.03993673294834},
        {0.0, 0.0, 68.05916615864377},
        {-2791.293578795945, -6.245128304568454, 0.0},
        {-8116.836104958410, 0.0, 14.88735559561229},
        {-10593.46754655084, -113.1607632802822, 0.0},
        {-8867.771540418822, 0.0, -39.86982844450543},
        {-4689.270299917261, 259.3535277438717, 0.0},
        {-2694.523589434903, -721.8487631550215, 172.1802063863269},
    }};
    const Temperature beta = 1.0 / T;
    std::array<Temperature, rows.size()> c;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      c[i] = beta * (rows[i][0] + beta * (rows[i][1] + beta * rows[i][2]));
      c[i] = i < 8 ? c[i] / static_cast<double>(i + 1) : c[i] * beta * beta;
    }
    c[0] = c[0] + 0.8623085097507421 + 2.976218765822098 * sqrt(beta);
    c[1] = c[1] + 1.582759470107601 / 2.0;
    c[2] = c[2] - 4.8394220260857657e-2 / 3.0;
    // By parts, G_i = (i - 1) G_(i-1) / 3 - rho^(2 i - 2) exp(-3 rho^2) / 6, which folds each b_i into the one before.
    for (std::size_t i = 13; i > 8; --i) c[i - 1] = c[i - 1] + c[i] * static_cast<double>(i - 8) / 3.0;
    return [c](const auto& rho) {
      using std::expm1;
      const auto square = rho * rho;
      auto powers = c[7] * rho;
      for (std::size_t i = 7; i > 0; --i) powers = (powers + c[i - 1]) * rho;
      auto damped = c[13] * square;
      for (std::size_t i = 12; i > 8; --i) damped = (damped + c[i]) * square;
      const auto decay = expm1(-3.0 * square);
      return powers - (c[8] * decay + damped * (1.0 + decay)) / 6.0;
    };
  }

  /// Past the pressure's maximum at every temperature of the fit.
  static double max_density(double /*T*/) { return 1.7; }
};

using LennardJonesJohnson = LennardJonesFluid<JohnsonForm>;  ///< In SI

}  // namespace binodal
