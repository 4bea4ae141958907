// Virial coefficients: the Taylor coefficients of Z at exactly zero density.
#pragma once

#include <array>
#include <cstddef>

#include "binodal/solvers/detail/isotherm/virial_expansion.hpp"
#include "binodal/solvers/detail/near_miss.hpp"

namespace binodal {

/// The `K`-th temperature derivative of the `N`-th virial coefficient, in (m3/mol)^(N-1) / K^K, at `T` in K.
template <int N, int K = 1, EquationOfState Model, Argument A>
  requires(N >= 2 && K >= 0)
RealFor<A> virial_derivative(const Model& model, const A& T) {
  using Real = RealFor<A>;
  const Real temperature(T);
  detail::require_state(model, temperature, Real(0));
  Real result = detail::virial_series<K>(model, temperature, N)[K];
  for (int k = 1; k <= K; ++k) result *= k / temperature;
  return detail::checked_virial(result, N, K > 0, temperature);
}

/// B_N of Z = 1 + B_2 rho + B_3 rho^2 + ..., in (m3/mol)^(N-1), at `T` in K.
template <int N, EquationOfState Model, Argument A>
  requires(N >= 2)
RealFor<A> virial_coefficient(const Model& model, const A& T) {
  return virial_derivative<N, 0>(model, T);
}

/// B_2 to B_N at `T` in K, for the price of the last.
template <int N, EquationOfState Model, Argument A>
  requires(N >= 2)
std::array<RealFor<A>, static_cast<std::size_t>(N) - 1> virial_coefficients(const Model& model, const A& T) {
  using Real = RealFor<A>;
  const Real temperature(T);
  detail::require_state(model, temperature, Real(0));
  const auto series = detail::virial_expansion<0>(model, temperature, N);
  std::array<Real, static_cast<std::size_t>(N) - 1> result{};
  for (std::size_t k = 0; k < result.size(); ++k)
    result[k] = detail::checked_virial(series[k][0], k + 2, false, temperature);
  return result;
}

}  // namespace binodal
