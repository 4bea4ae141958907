// The derivatives of the whole Helmholtz energy at one state, and the response functions that follow from them.
#pragma once

#include <array>
#include <cstddef>

#include "binodal/solvers/detail/isotherm/residual.hpp"

namespace binodal::detail {

/// What p, cv, cp and the speed of sound are made of, without units. `Number` is a double, or a series along a path.
template <class Number>
struct ResponseFunctions {
  Number by_T;    ///< (dp/dT) / (rho R)
  Number by_rho;  ///< (dp/drho) / (R T)
  Number cv;      ///< cv / R

  [[nodiscard]] Number cp() const { return cv + by_T * by_T / by_rho; }
  [[nodiscard]] Number sound() const { return by_rho + by_T * by_T / cv; }  ///< M w^2 / (R T)
};

/// `a(i, j)` is T^i rho^j times the derivative of the residual part, and `ideal(i)` the same for the ideal part.
template <class Residual, class Ideal>
auto response_of(const Residual& a, const Ideal& ideal) {
  return ResponseFunctions<decltype(a(0, 0))>{1.0 + a(0, 1) + a(1, 1), 1.0 + 2.0 * a(0, 1) + a(0, 2),
                                              -2.0 * (a(1, 0) + ideal(1)) - a(2, 0) - ideal(2)};
}

/// Scaled derivatives of the Helmholtz energy up to the total order `N`.
template <int N>
struct HelmholtzTable {
  static constexpr auto size = static_cast<std::size_t>(N) + 1;
  std::array<std::array<double, size>, size> residual{};
  std::array<double, size> ideal{};

  template <EquationOfState Model, IdealGasPart Ideal>
  [[gnu::noinline]] BINODAL_FLATTEN HelmholtzTable(const Model& model, const Ideal& ideal_gas, double T, double rho) {
    constexpr std::array<double, 4> factorial{1.0, 1.0, 2.0, 6.0};
    const Taylor<double, N> ideal_series(ideal_gas.ideal_helmholtz(Taylor<double, N>::variable(T, T)));
    const Isotherm<Model, double, N> isotherm(model, T, rho);
    const Taylor<double, N> a = helmholtz_at(isotherm, 1.0);
    // Z - 1 over x is da/dx.
    const auto slope = isotherm.template excess<N - 1>(1.0) / Taylor<Taylor<double, N>, N - 1>::variable(1.0);
    for (std::size_t i = 0; i < size; ++i) {
      ideal[i] = ideal_series[static_cast<int>(i)] * factorial[i];
      residual[i][0] = a[static_cast<int>(i)] * factorial[i];
      for (std::size_t j = 1; i + j < size; ++j) {
        residual[i][j] = slope[static_cast<int>(j) - 1][static_cast<int>(i)] * factorial[i] * factorial[j - 1];
      }
    }
    ideal[0] += math::log(rho);
  }

  [[nodiscard]] double compressibility() const { return 1.0 + residual[0][1]; }
  [[nodiscard]] double energy() const { return -residual[1][0] - ideal[1]; }             ///< u / (R T)
  [[nodiscard]] double entropy() const { return energy() - residual[0][0] - ideal[0]; }  ///< s / R

  [[nodiscard]] ResponseFunctions<double> response() const {
    return response_of([this](std::size_t i, std::size_t j) { return residual[i][j]; },
                       [this](std::size_t i) { return ideal[i]; });
  }

  /// The response with its derivative in ln rho, on the path with d ln T / d ln rho = `tilt`.
  [[nodiscard]] ResponseFunctions<Taylor<double, 1>> response_along(double tilt) const
    requires(N >= 3)
  {
    const auto of_residual = [&](std::size_t i, std::size_t j) {
      const double value = residual[i][j];
      const double weight = tilt * static_cast<double>(i) + static_cast<double>(j);
      return Taylor<double, 1>::variable(value, weight * value + tilt * residual[i + 1][j] + residual[i][j + 1]);
    };
    const auto of_ideal = [&](std::size_t i) {
      return Taylor<double, 1>::variable(ideal[i], tilt * (static_cast<double>(i) * ideal[i] + ideal[i + 1]));
    };
    return response_of(of_residual, of_ideal);
  }
};

}  // namespace binodal::detail
