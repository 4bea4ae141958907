// Virial coefficients: the Taylor coefficients of Z at exactly zero density.
#pragma once

#include <array>
#include <cstddef>

#include "binodal/core/isotherm.hpp"
#include "binodal/core/laurent.hpp"

namespace binodal {
namespace detail {

/// B_2 to B_N, each as a series of order K in the h of T (1 + h). Unchecked.
template <int N, int K, EquationOfState Model, RealNumber Real>
std::array<Taylor<Real, K>, static_cast<std::size_t>(N) - 1> virial_expansion(const Model& model, const Real& T) {
  using Temperature = Taylor<Real, K>;
  using Value = std::conditional_t<K == 0, Real, Temperature>;
  // Dividing by an expression that vanishes through cancellation costs orders, so some are carried in reserve.
  constexpr int order = N + 3;
  using Series = Laurent<Value, order>;
  const Temperature temperature = Temperature::variable(T, T);
  const Series rho(Taylor<Value, order>(1), 1);
  const Taylor<Value, order> series = Series(bind_temperature(model, temperature)(rho)).expanded();
  std::array<Temperature, static_cast<std::size_t>(N) - 1> result;
  bool exists = true;
  for (int k = 1; k < N; ++k) {
    // A coefficient exists only if all before it do.
    exists = exists && math::is_finite(value_of(series[k - 1]));
    const double factor = HasResidualHelmholtz<Model> ? k : 1;
    result[static_cast<std::size_t>(k) - 1] = Temperature(Value(series[k] * (exists ? factor : not_a_number)));
  }
  return result;
}

template <int N, int K, EquationOfState Model, RealNumber Real>
Taylor<Real, K> virial_series(const Model& model, const Real& T) {
  return virial_expansion<N, K>(model, T).back();
}

template <RealNumber Real>
Real checked_virial(const Real& value, std::size_t n, bool is_derivative, const Real& T) {
  if (!math::is_finite(value)) {
    fail(ErrorCode::no_such_state,
         {"the model has no finite virial coefficient B", n, is_derivative ? " with this derivative" : "",
          " at T = ", T, " K: it is not a power series in density to that order, or it overflows"});
  }
  return value;
}

}  // namespace detail

/// The `K`-th temperature derivative of the `N`-th virial coefficient, in (m3/mol)^(N-1) / K^K, at `T` in K.
template <int N, int K = 1, EquationOfState Model, Argument A>
  requires(N >= 2 && K >= 0)
RealFor<A> virial_derivative(const Model& model, const A& T) {
  using Real = RealFor<A>;
  const Real temperature(T);
  detail::require_state(model, temperature, Real(0));
  Real result = detail::virial_series<N, K>(model, temperature)[K];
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
  const auto series = detail::virial_expansion<N, 0>(model, temperature);
  std::array<Real, static_cast<std::size_t>(N) - 1> result{};
  for (std::size_t k = 0; k < result.size(); ++k)
    result[k] = detail::checked_virial(series[k][0], k + 2, false, temperature);
  return result;
}

}  // namespace binodal
