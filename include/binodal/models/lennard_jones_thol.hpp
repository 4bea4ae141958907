// The reference equation of the Lennard-Jones fluid, in reduced units, with tau = 1.32 / T and delta = rho / 0.31:
//
//   a = sum of n tau^t delta^d exp(-delta^l - eta (delta - epsilon)^2 - beta (tau - gamma)^2),  without delta^l for l = 0
//
// Next to the critical point its isotherms have two small loops. M. Thol, G. Rutkai, A. Koester, R. Lustig, R. Span and
// J. Vrabec, J. Phys. Chem. Ref. Data 45 (2016) 023101; the coefficients are as teqp 0.23 (NIST) lists them.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

#include "binodal/models/lennard_jones.hpp"

namespace binodal {

/// The equation of Thol and co-workers.
class TholForm {
 public:
  template <class Temperature>
  static auto isotherm(const Temperature& T) {
    using std::exp;
    using std::log;
    const Temperature tau = 1.32 / T;
    const Temperature log_tau = log(tau);
    // The terms without a Gaussian make one polynomial in delta for each l.
    std::array<std::array<Temperature, max_d + 1>, max_l + 1> polynomials{};
    std::array<Temperature, terms.size() - first_gaussian> factors;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const Term& term = terms[i];
      const Temperature factor = term.n * exp(term.t * log_tau - term.beta * (tau - term.gamma) * (tau - term.gamma));
      if (i < first_gaussian) {
        polynomials[term.l][term.d] = polynomials[term.l][term.d] + factor;
      } else {
        factors[i - first_gaussian] = factor;
      }
    }
    return [polynomials, factors]<class Density>(const Density& rho) {
      using Sum = decltype(std::declval<const Temperature&>() * rho);
      const Density delta = rho / 0.31;
      std::array<Density, max_d + 1> powers{Density(1), delta};
      for (std::size_t d = 2; d <= max_d; ++d) powers[d] = powers[d - 1] * delta;
      Sum sum(0);
      for (std::size_t l = 0; l <= max_l; ++l) {
        Sum polynomial(0);
        for (std::size_t d = 1; d <= max_d; ++d) polynomial = polynomial + polynomials[l][d] * powers[d];
        sum = sum + (l == 0 ? polynomial : Sum(polynomial * exp(-powers[l])));
      }
      for (std::size_t i = 0; i < factors.size(); ++i) {
        const Term& term = terms[first_gaussian + i];
        const Density offset = delta - term.epsilon;
        sum = sum + factors[i] * (powers[term.d] * exp(-term.eta * offset * offset));
      }
      return sum;
    };
  }

  /// About twice the density of the liquid at the triple point.
  static double max_density(double /*T*/) { return 1.7; }

 private:
  struct Term {
    double n, t;
    std::size_t d, l;
    double eta, beta, gamma, epsilon;
  };

  static constexpr std::size_t max_d = 5;
  static constexpr std::size_t max_l = 2;
  static constexpr std::size_t first_gaussian = 12;
  static constexpr std::array<Term, 23> terms{{
      {0.005208073, 1.000, 4, 0, 0.0, 0.0, 0.0, 0.0},        {2.186252, 0.320, 1, 0, 0.0, 0.0, 0.0, 0.0},
      {-2.161016, 0.505, 1, 0, 0.0, 0.0, 0.0, 0.0},          {1.4527, 0.672, 2, 0, 0.0, 0.0, 0.0, 0.0},
      {-2.041792, 0.843, 2, 0, 0.0, 0.0, 0.0, 0.0},          {0.18695286, 0.898, 3, 0, 0.0, 0.0, 0.0, 0.0},
      {-0.090988445, 1.294, 5, 1, 0.0, 0.0, 0.0, 0.0},       {-0.4974561, 2.590, 2, 2, 0.0, 0.0, 0.0, 0.0},
      {0.10901431, 1.786, 2, 1, 0.0, 0.0, 0.0, 0.0},         {-0.80055922, 2.770, 3, 2, 0.0, 0.0, 0.0, 0.0},
      {-0.568839, 1.786, 1, 2, 0.0, 0.0, 0.0, 0.0},          {-0.6208625, 1.205, 1, 1, 0.0, 0.0, 0.0, 0.0},
      {-1.4667177, 2.830, 1, 0, 2.067, 0.625, 0.71, 0.2053}, {1.891469, 2.548, 1, 0, 1.522, 0.638, 0.86, 0.409},
      {-0.1383701, 4.650, 2, 0, 8.82, 3.91, 1.94, 0.6},      {-0.3869645, 1.385, 3, 0, 1.722, 0.156, 1.48, 1.203},
      {0.1265702, 1.460, 3, 0, 0.679, 0.157, 1.49, 1.829},   {0.605781, 1.351, 2, 0, 1.883, 0.153, 1.945, 1.397},
      {1.179189, 0.660, 1, 0, 3.925, 1.16, 3.02, 1.39},      {-0.47732679, 1.496, 2, 0, 2.461, 1.73, 1.11, 0.539},
      {-9.9218575, 1.830, 3, 0, 28.2, 383.0, 1.17, 0.934},   {-0.5747932, 1.616, 1, 0, 0.753, 0.112, 1.33, 2.369},
      {0.003772923, 4.970, 1, 0, 0.82, 0.119, 0.24, 2.43},
  }};
};

using LennardJonesThol = LennardJonesFluid<TholForm>;  ///< In SI

}  // namespace binodal
