// SAFT-VR Mie for chains without association, as a user would write it. T. Lafitte and co-workers, J. Chem. Phys. 139
// (2013) 154504; the numbers of the equations are those of its appendix. Units are SI and molar.
//
// The Barker-Henderson diameter is an `integral`, the chain term takes a `derivative` of the dispersion, and Eigen
// gives the coefficients of the effective packing. The solvers inline a whole model, so its large parts are marked
// `gnu::noinline`. Without that, a batch call takes minutes to compile.
#pragma once

#include <Eigen/Core>
#include <array>
#include <binodal/core/concepts.hpp>
#include <binodal/core/derivative.hpp>
#include <binodal/numerics/integral.hpp>
#include <cmath>
#include <cstddef>
#include <numbers>

namespace binodal::examples {

class SaftVrMie {
 public:
  struct Parameters {
    double m;               ///< Segments in a chain
    double sigma;           ///< Their diameter, m
    double epsilon_over_k;  ///< K
    double lambda_r;        ///< The exponent of the repulsion
    double lambda_a = 6.0;  ///< That of the attraction
  };

  explicit SaftVrMie(const Parameters& parameters) : p_(parameters) {}

  /// The integral is taken once for each temperature.
  [[nodiscard]] auto isotherm(const auto& T) const {
    const auto depth = p_.epsilon_over_k / T;
    return [*this, depth, x0 = 1.0 / diameter(depth)](const auto& rho) {
      const auto eta = core_volume() * rho / (x0 * x0 * x0);
      return p_.m * segments(eta, x0, depth) - (p_.m - 1.0) * ln_contact(eta, x0, depth);
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }

  /// The fits of the effective packing hold up to about this density.
  [[nodiscard]] double max_density(double /*T*/) const { return 0.62 / core_volume(); }

 private:
  [[nodiscard]] double core_volume() const {
    return std::numbers::pi / 6.0 * avogadro_constant * p_.m * std::pow(p_.sigma, 3);
  }

  /// d / sigma, by Barker and Henderson. `depth` is epsilon / kT.
  template <class Temperature>
  [[nodiscard]] Temperature diameter(const Temperature& depth) const {
    const auto energy = [&](double r) { return prefactor_ * (std::pow(r, -p_.lambda_r) - std::pow(r, -p_.lambda_a)); };
    return 1.0 - integral([&](double r) { return exp(-energy(r) * depth); }, 0.0, 1.0);
  }

  /// Table II, at the van der Waals constant alpha of (A24).
  [[nodiscard]] double f(std::size_t k) const {
    constexpr std::array<std::array<double, 7>, 6> phi{
        {{7.5365557, -37.60463, 71.745953, -46.83552, -2.467982, -0.50272, 8.0956883},
         {-359.44, 1825.6, -3168.0, 1884.2, -0.82376, -3.1935, 3.7090},
         {1550.9, -5070.1, 6534.6, -3288.7, -2.7171, 2.0883, 0.0},
         {-1.19932, 9.063632, -17.9482, 11.34027, 20.52142, -56.6377, 40.53683},
         {-1911.28, 21390.175, -51320.7, 37064.54, 1103.742, -3264.61, 2556.181},
         {9236.9, -129430.0, 357230.0, -315530.0, 1390.2, -4518.2, 4241.6}}};
    const std::array<double, 7>& c = phi.at(k - 1);
    return (c[0] + alpha_ * (c[1] + alpha_ * (c[2] + alpha_ * c[3]))) /
           (1.0 + alpha_ * (c[4] + alpha_ * (c[5] + alpha_ * c[6])));
  }

  template <class Number>
  static Number hard_sphere_contact(const Number& eta) {
    return (1.0 - 0.5 * eta) / pow(1.0 - eta, 3);
  }

  /// x0^lambda (a1S + B) / (12 epsilon eta) of a Sutherland potential with this exponent, (A12) to (A18).
  template <class Number, class Temperature>
  static Number sutherland(double lambda, const Number& eta, const Temperature& x0) {
    const Eigen::Matrix4d table{{0.81096, 1.7888, -37.578, 92.284},
                                {1.0205, -19.341, 151.26, -463.50},
                                {-1.9057, 22.845, -228.14, 973.92},
                                {1.0885, -6.1962, 106.98, -677.64}};
    const Eigen::Vector4d c = table * Eigen::Vector4d(1.0, 1.0 / lambda, std::pow(lambda, -2), std::pow(lambda, -3));
    const Eigen::Matrix<Number, 4, 1> powers(eta, pow(eta, 2), pow(eta, 3), pow(eta, 4));
    const Number effective = c.dot(powers);
    const Temperature I = (1.0 - pow(x0, 3.0 - lambda)) / (lambda - 3.0);
    const Temperature J = (1.0 - pow(x0, 4.0 - lambda)) / (lambda - 4.0) - I;
    const Number B = hard_sphere_contact(eta) * I - 4.5 * eta * (1.0 + eta) / pow(1.0 - eta, 3) * J;
    return pow(x0, lambda) * (B - hard_sphere_contact(effective) / (lambda - 3.0));
  }

  /// The first order over 12 epsilon eta, (A11). With `is_weighted`, each part is times its exponent.
  template <class Number, class Temperature>
  [[nodiscard, gnu::noinline]] Number first_order(const Number& eta, const Temperature& x0,
                                                  bool is_weighted = false) const {
    const auto part = [&](double lambda) { return (is_weighted ? lambda : 1.0) * sutherland(lambda, eta, x0); };
    return prefactor_ * (part(p_.lambda_a) - part(p_.lambda_r));
  }

  /// The second order over 12 epsilon^2 eta (1 + chi), (A20).
  template <class Number, class Temperature>
  [[nodiscard, gnu::noinline]] Number second_order(const Number& eta, const Temperature& x0,
                                                   bool is_weighted = false) const {
    const auto part = [&](double lambda) { return (is_weighted ? lambda : 1.0) * sutherland(lambda, eta, x0); };
    const Number compressibility = pow(1.0 - eta, 4) / (1.0 + eta * (4.0 + eta * (4.0 + eta * (eta - 4.0))));
    return 0.5 * prefactor_ * prefactor_ * compressibility *
           (part(2.0 * p_.lambda_a) - 2.0 * part(p_.lambda_a + p_.lambda_r) + part(2.0 * p_.lambda_r));
  }

  /// A_res / (N k T) of the unbonded segments.
  template <class Number, class Temperature>
  [[nodiscard, gnu::noinline]] Number segments(const Number& eta, const Temperature& x0,
                                               const Temperature& depth) const {
    const Number zeta = eta * x0 * x0 * x0;
    const Number chi = f(1) * zeta + f(2) * pow(zeta, 5) + f(3) * pow(zeta, 8);
    const Number third = -f(4) * zeta * exp(zeta * (f(5) + f(6) * zeta));
    const Number dispersion = 12.0 * eta * (first_order(eta, x0) + depth * (1.0 + chi) * second_order(eta, x0));
    return eta * (4.0 - 3.0 * eta) / pow(1.0 - eta, 2) + depth * (dispersion + depth * depth * third);
  }

  /// The logarithm of the segments' radial distribution at sigma, (A27) to (A38).
  template <class Number, class Temperature>
  [[nodiscard, gnu::noinline]] Number ln_contact(const Number& eta, const Temperature& x0,
                                                 const Temperature& depth) const {
    const Number cube = pow(1.0 - eta, 3);
    const Number k0 = -log1p(-eta) + eta * (42.0 + eta * (-39.0 + eta * (9.0 - 2.0 * eta))) / (6.0 * cube);
    const Number k1 = eta * (-12.0 + eta * (6.0 + eta * eta)) / (2.0 * cube);
    const Number k2 = -0.375 * pow(eta / (1.0 - eta), 2);
    const Number k3 = eta * (3.0 + eta * (3.0 - eta * eta)) / (6.0 * cube);
    const Number ln_hard = k0 + x0 * (k1 + x0 * (k2 + x0 * k3));

    const auto first = [this](const auto& packing, const auto& ratio) { return packing * first_order(packing, ratio); };
    const auto second = [this](const auto& packing, const auto& ratio) {
      return packing * second_order(packing, ratio);
    };
    const Number g1 = 3.0 * derivative(first, eta, x0) - first_order(eta, x0, true);
    const Number g2 = 3.0 * derivative(second, eta, x0) - second_order(eta, x0, true);
    const Number zeta = eta * x0 * x0 * x0;
    const Number gamma =
        10.0 * (1.0 - std::tanh(10.0 * (0.57 - alpha_))) * zeta * expm1(depth) * exp(-zeta * (6.7 + 8.0 * zeta));
    return ln_hard + depth * (g1 + depth * (1.0 + gamma) * g2) * exp(-ln_hard);
  }

  Parameters p_;
  /// C of the potential C epsilon ((sigma / r)^lambda_r - (sigma / r)^lambda_a)
  double prefactor_ = p_.lambda_r / (p_.lambda_r - p_.lambda_a) *
                      std::pow(p_.lambda_r / p_.lambda_a, p_.lambda_a / (p_.lambda_r - p_.lambda_a));
  double alpha_ = prefactor_ * (1.0 / (p_.lambda_a - 3.0) - 1.0 / (p_.lambda_r - 3.0));
};

}  // namespace binodal::examples
