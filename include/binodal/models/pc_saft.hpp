// Perturbed-chain SAFT without association. With eta the packing fraction of segments of diameter d(T):
//
//   a = m a_CS(eta) - (m - 1) ln g(eta) - 2 pi N_A rho m^2 sigma^3 K [I1(eta) + m K C1(eta) I2(eta) / 2]
//   K = epsilon / kT
//
// Units are SI and molar. Densities stop at close packing. Far below the triple point the equation grows a second,
// denser liquid, which is an artefact. J. Gross and G. Sadowski, Ind. Eng. Chem. Res. 40 (2001) 1244; the constants are
// their Table 1.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "binodal/core/error.hpp"
#include "binodal/models/repulsion.hpp"

namespace binodal {

namespace detail {

// Each row has a_0i, a_1i, a_2i, b_0i, b_1i and b_2i.
inline constexpr std::array<std::array<double, 6>, 7> pc_saft_constants{{
    {0.9105631445, -0.3084016918, -0.0906148351, 0.7240946941, -0.5755498075, 0.0976883116},
    {0.6361281449, 0.1860531159, 0.4527842806, 2.2382791861, 0.6995095521, -0.2557574982},
    {2.6861347891, -2.5030047259, 0.5962700728, -4.0025849485, 3.8925673390, -9.1558561530},
    {-26.547362491, 21.419793629, -1.7241829131, -21.003576815, -17.215471648, 20.642075974},
    {97.759208784, -65.255885330, -4.1302112531, 26.855641363, 192.67226447, -38.804430052},
    {-159.59154087, 83.318680481, 13.776631870, 206.55133841, -161.82646165, 93.626774077},
    {91.297774084, -33.746922930, -8.6728470368, -355.60235612, -165.20769346, -29.666905585},
}};

/// The coefficients of I1 and of I2 for `m` segments.
template <class Segments>
std::array<std::array<Segments, 7>, 2> pc_saft_series(const Segments& m) {
  const Segments links = (m - 1.0) / m;
  const Segments pairs = links * (m - 2.0) / m;
  std::array<std::array<Segments, 7>, 2> series{};
  for (std::size_t i = 0; i < 7; ++i) {
    const std::array<double, 6>& c = pc_saft_constants[i];
    series[0][i] = c[0] + links * c[1] + pairs * c[2];
    series[1][i] = c[3] + links * c[4] + pairs * c[5];
  }
  return series;
}

template <class Segments, class Number>
Number pc_saft_integral(const std::array<Segments, 7>& c, const Number& x) {
  return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * (c[4] + x * (c[5] + x * c[6])))));
}

/// 1 / C1
template <class Segments, class Number>
Number pc_saft_stiffness(const Segments& m, const Number& eta) {
  const Number r = eta / (1.0 - eta);
  const Number chain = r * (20.0 + eta * (-27.0 + eta * (12.0 - 2.0 * eta))) * (1.0 + r) / ((2.0 - eta) * (2.0 - eta));
  return 1.0 + m * r * (8.0 + 6.0 * r) * (1.0 + r) * (1.0 + r) + (1.0 - m) * chain;
}

/// d(T) / sigma
template <class Temperature>
Temperature segment_shrink(double epsilon_over_k, const Temperature& T) {
  using std::exp;
  return 1.0 - 0.12 * exp(-3.0 * epsilon_over_k / T);
}

}  // namespace detail

/// Perturbed-chain SAFT without association.
class PcSaft final {
 public:
  struct Parameters {
    double m;               ///< Segments in a chain
    double sigma;           ///< The segment diameter, m
    double epsilon_over_k;  ///< K
  };

  /// Throws if a parameter is not physical.
  explicit PcSaft(const Parameters& parameters) : p_(parameters) {
    detail::require_positive("the segment number m", p_.m);
    detail::require_positive("the diameter sigma", p_.sigma, "m");
    detail::require_positive("the depth epsilon_over_k", p_.epsilon_over_k, "K");
    series_ = detail::pc_saft_series(p_.m);
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  [[nodiscard]] auto isotherm(const auto& T) const {
    return [*this, volume = packed_volume(T), K = p_.epsilon_over_k / T](const auto& rho) {
      using std::log1p;
      const double m = p_.m;
      const auto eta = volume * rho;
      const auto r = eta / (1.0 - eta);
      const auto log_contact = log1p(r * (2.5 + r * (2.0 + 0.5 * r)));
      const auto dispersion =
          detail::pc_saft_integral(series_[0], eta) +
          0.5 * m * K * detail::pc_saft_integral(series_[1], eta) / detail::pc_saft_stiffness(m, eta);
      return m * r * (4.0 + r) - (m - 1.0) * log_contact - 12.0 * m * core_volume_ * K * rho * dispersion;
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }
  [[nodiscard]] double max_density(double T) const { return 0.74048 / packed_volume(T); }

  /// The volume of a mole of molecules in m3/mol at `T` in K, so that eta is this times the density.
  template <class Temperature>
  [[nodiscard]] Temperature packed_volume(const Temperature& T) const {
    const Temperature shrink = detail::segment_shrink(p_.epsilon_over_k, T);
    return core_volume_ * shrink * shrink * shrink;
  }

 private:
  Parameters p_;
  double core_volume_ = std::numbers::pi / 6.0 * avogadro_constant * p_.m * p_.sigma * p_.sigma * p_.sigma;
  std::array<std::array<double, 7>, 2> series_{};
};

}  // namespace binodal
