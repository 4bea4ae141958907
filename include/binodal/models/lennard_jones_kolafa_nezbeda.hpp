// The Lennard-Jones fluid as perturbed hard spheres of diameter d(T), in reduced units, with eta = pi rho d^3 / 6:
//
//   a = a_HS(eta) + rho exp(-gamma rho^2) dB2(T) + sum of C_ij T^(-i/2 - 1) rho^j
//   a_HS = (5/3) ln(1 - eta) + eta (34 - 33 eta + 4 eta^2) / (6 (1 - eta)^2)
//
// J. Kolafa and I. Nezbeda, Fluid Phase Equilib. 100 (1994) 1; the coefficients are as teqp 0.23 (NIST) lists them.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "binodal/models/lennard_jones.hpp"

namespace binodal {

/// The equation of Kolafa and Nezbeda.
class KolafaNezbedaForm {
 public:
  template <class Temperature>
  static auto isotherm(const Temperature& T) {
    using std::sqrt;
    // Row j - 2 has C_0j, C_1j, C_2j and C_4j.
    constexpr std::array<std::array<double, 4>, 5> rows{{
        {2.01546797, -19.58371655, 29.34470520, -13.37031968},
        {-28.17881636, 75.62340289, -112.3535693, 65.38059570},
        {28.28313847, -120.70586598, 170.64908980, -115.09233113},
        {-10.42402873, 93.92740328, -123.06669187, 88.91973082},
        {0.0, -27.37737354, 34.42288969, -25.62099890},
    }};
    const Temperature beta = 1.0 / T;
    const Temperature s = sqrt(beta);
    std::array<Temperature, rows.size()> c;
    for (std::size_t j = 0; j < rows.size(); ++j)
      c[j] = beta * (rows[j][0] + s * rows[j][1] + beta * (rows[j][2] + beta * rows[j][3]));
    const Temperature B =
        0.02459877 +
        beta *
            (-7.02181962 + s * (2.90616279 + s * (-4.13749995 + s * (0.87361369 + s * (0.43102052 - s * 0.58544978)))));
    return [c, B, volume = packed_volume(T)](const auto& rho) {
      using std::exp;
      using std::log1p;
      const auto eta = volume * rho;
      const auto ratio = eta / (1.0 - eta);
      auto powers = c[4] * rho;
      for (std::size_t j = 4; j > 0; --j) powers = (powers + c[j - 1]) * rho;
      return 5.0 / 3.0 * log1p(-eta) + ratio * (34.0 + ratio * (1.0 + 4.0 * eta)) / 6.0 +
             rho * (B * exp(-1.92907278 * rho * rho) + powers);
    };
  }

  static double max_density(double T) { return 1.0 / packed_volume(T); }

 private:
  template <class Temperature>
  static Temperature packed_volume(const Temperature& T) {
    using std::log;
    using std::sqrt;
    const Temperature root = sqrt(T);
    const Temperature d =
        1.080142248 + (0.011117524 / root - 0.076383859) / root + 0.000693129 * root - 0.063920968 * log(T);
    return std::numbers::pi / 6.0 * d * d * d;
  }
};

using LennardJonesKolafaNezbeda = LennardJonesFluid<KolafaNezbedaForm>;  ///< In SI

}  // namespace binodal
