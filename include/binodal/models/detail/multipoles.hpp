// The terms of point dipoles and quadrupoles on chains. Each of the three kinds is a Pade approximant of its second and
// third orders, a = A2 / (1 - A3 / A2), with
//
//   A2 = rho / T^2 sum x_i x_j J2_ij(eta, T),    A3 = rho^2 / T^3 sum x_i x_j x_k J3_ijk(eta)
//
// Dipoles: J. Gross and J. Vrabec, AIChE J. 52 (2006) 1194. Quadrupoles: J. Gross, AIChE J. 51 (2005) 2556. A dipole
// with a quadrupole: J. Vrabec and J. Gross, J. Phys. Chem. B 112 (2008) 51. The constants have the digits, and the
// last term the form, with which FeOs's parameters were fitted.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>

#include "binodal/core/constants.hpp"

namespace binodal::detail {

enum class PolarKind : std::uint8_t { dipoles, quadrupoles, mixed };

inline constexpr std::array polar_kinds{PolarKind::dipoles, PolarKind::quadrupoles, PolarKind::mixed};

/// The coefficients of a polynomial in the packing fraction.
template <class Number>
using PolarSeries = std::array<Number, 5>;

/// For each power of eta, the factors of 1, of (m - 1) / m, and of (m - 1)(m - 2) / m^2.
using PolarTable = std::array<std::array<double, 3>, 5>;

struct PolarConstants {
  PolarTable a, b, c;
};

// clang-format off
inline constexpr std::array<PolarConstants, 3> polar_constants{{
    {{{{0.30435038064, 0.95346405973, -1.16100802773}, {-0.13585877707, -1.83963831920, 4.52586067320},
       {1.44933285154, 2.01311801180, 0.97512223853}, {0.35569769252, -7.37249576667, -12.2810377713},
       {-2.06533084541, 8.23741345333, 5.93975747420}}},
     {{{0.21879385627, -0.58731641193, 3.48695755800}, {-1.18964307357, 1.24891317047, -14.9159739347},
       {1.16268885692, -0.50852797392, 15.3720218600}}},
     {{{-0.06467735252, -0.95208758351, -0.62609792333}, {0.19758818347, 2.99242575222, 1.29246858189},
       {-0.80875619458, -2.38026356489, 1.65427830900}, {0.69028490492, -0.27012609786, -3.43967436378}}}},
    {{{{1.237830788, 1.285410878, 1.794295401}, {2.435503144, -11.46561451, 0.769510293},
       {1.633090469, 22.08689285, 7.264792255}, {-1.611815241, 7.46913832, 94.48669892},
       {6.977118504, -17.19777208, -77.1484579}}},
     {{{0.454271755, -0.813734006, 6.868267516}, {-4.501626435, 10.06402986, -5.173223765},
       {3.585886783, -10.87663092, -17.2402066}}},
     {{{-0.500043713, 2.000209381, 3.135827145}, {6.531869153, -6.78386584, 7.247588801},
       {-16.01477983, 20.38324603, 3.075947834}, {14.42597018, -10.89598394, 0.0}}}},
    {{{{0.697094963, -0.673459279, 0.670340770}, {-0.633554144, -1.425899106, -4.338471826},
       {2.945509028, 4.19441392, 7.234168360}, {-1.467027314, 1.0266216, 0.0}}},
     {{{-0.484038322, 0.67651011, -1.167560146}, {1.970405465, -3.013867512, 2.13488432},
       {-2.118572671, 0.46742656, 0.0}}},
     {{{0.795009692, -2.099579397, 0.0}, {3.386863396, -5.941376392, 0.0}, {0.475106328, -0.178820384, 0.0}}}},
}};
// clang-format on

/// What the polar terms need of a molecule.
struct PolarMolecule {
  /// From its segments' number, diameter in m and depth in K, and its moments in C m and C m2.
  PolarMolecule(double segments, double diameter, double epsilon_over_k, double mu, double Q)
      : m(std::min(segments, 2.0)),
        sigma(diameter),
        depth(epsilon_over_k),
        dipole(per_square_debye * std::pow(mu / debye, 2) / segments),
        quadrupole(per_square_debye * std::pow(Q / debye, 2) / segments) {}

  /// A square debye over 4 pi epsilon_0 k, in K m3. The unit is defined by its 1e-49 J m3.
  static constexpr double per_square_debye = 1e-49 / boltzmann_constant;

  /// Whether it can be the first of a pair of this `kind`, or the second.
  [[nodiscard]] bool is_first(PolarKind kind) const {
    return (kind == PolarKind::quadrupoles ? quadrupole : dipole) > 0.0;
  }
  [[nodiscard]] bool is_second(PolarKind kind) const {
    return (kind == PolarKind::dipoles ? dipole : quadrupole) > 0.0;
  }

  double m;  ///< A multipole spans two segments at most.
  double sigma, depth;
  double dipole;      ///< mu^2 / (4 pi epsilon_0 k m), K m3
  double quadrupole;  ///< Q^2 / (4 pi epsilon_0 k m), K m5
};

inline PolarSeries<double> polar_series(const PolarTable& table, double m, double factor) {
  const double links = (m - 1.0) / m;
  PolarSeries<double> series{};
  for (std::size_t n = 0; n < series.size(); ++n)
    series.at(n) = factor * (table.at(n)[0] + links * (table.at(n)[1] + (m - 2.0) / m * table.at(n)[2]));
  return series;
}

/// J2 = athermal + thermal / T, in K2 m3/mol.
struct PolarPair {
  PolarSeries<double> athermal, thermal;
};

inline PolarPair polar_pair(PolarKind kind, const PolarMolecule& i, const PolarMolecule& j) {
  const double sigma = 0.5 * (i.sigma + j.sigma);
  const std::array strengths{i.dipole * j.dipole / std::pow(sigma, 3),
                             9.0 / 16.0 * i.quadrupole * j.quadrupole / std::pow(sigma, 7),
                             9.0 / 4.0 * i.dipole * j.quadrupole / std::pow(sigma, 5)};
  const double factor = -std::numbers::pi * avogadro_constant * strengths.at(static_cast<std::size_t>(kind));
  const PolarConstants& constants = polar_constants.at(static_cast<std::size_t>(kind));
  const double m = std::sqrt(i.m * j.m);
  return {polar_series(constants.a, m, factor), polar_series(constants.b, m, factor * std::sqrt(i.depth * j.depth))};
}

/// J3, in K3 m6/mol2.
inline PolarSeries<double> polar_triple(PolarKind kind, const PolarMolecule& i, const PolarMolecule& j,
                                        const PolarMolecule& k) {
  // The weight of a dipole with two quadrupoles, against that of two dipoles with one.
  constexpr double alpha = 1.1937350;
  const double sigmas = (i.sigma + j.sigma) * (i.sigma + k.sigma) * (j.sigma + k.sigma) / 8.0;
  const double third = k.dipole * k.sigma + alpha * k.quadrupole / k.sigma;
  const std::array strengths{-4.0 / 3.0 * i.dipole * j.dipole * k.dipole / sigmas,
                             9.0 / 16.0 * i.quadrupole * j.quadrupole * k.quadrupole / std::pow(sigmas, 3),
                             i.dipole * i.sigma * j.quadrupole / j.sigma * third / std::pow(sigmas, 2)};
  const double factor =
      std::pow(std::numbers::pi * avogadro_constant, 2) * strengths.at(static_cast<std::size_t>(kind));
  return polar_series(polar_constants.at(static_cast<std::size_t>(kind)).c, std::cbrt(i.m * j.m * k.m), factor);
}

template <class Coefficient, class Number>
Number polar_polynomial(const PolarSeries<Coefficient>& c, const Number& eta) {
  return c[0] + eta * (c[1] + eta * (c[2] + eta * (c[3] + eta * c[4])));
}

}  // namespace binodal::detail
