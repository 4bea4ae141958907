// Virial coefficients: the Taylor coefficients of Z at exactly zero density.
#pragma once

#include "binodal/core/isotherm.hpp"
#include "binodal/core/laurent.hpp"

namespace binodal {
namespace detail {

/// B_N as a series of order K in the h of T (1 + h). Unchecked.
template <int N, int K, EquationOfState Model, RealNumber Real>
Taylor<Real, K> virial_series(const Model& model, const Real& T) {
  using Temperature = Taylor<Real, K>;
  using Value = std::conditional_t<K == 0, Real, Temperature>;
  // Dividing by an expression that vanishes through cancellation costs orders, so some are carried in reserve.
  constexpr int order = N + 3;
  using Series = Laurent<Value, order>;
  const Temperature temperature = Temperature::variable(T, T);
  const Series rho(Taylor<Value, order>(1), 1);
  const Taylor<Value, order> series = Series(bind_temperature(model, temperature)(rho)).expanded();
  // A coefficient exists only if all before it do.
  Value result = series[N - 1] * (HasResidualHelmholtz<Model> ? N - 1.0 : 1.0);
  for (int k = 0; k < N - 1; ++k) {
    if (!math::is_finite(value_of(series[k]))) result = result * not_a_number;
  }
  return Temperature(result);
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
  if (!detail::math::is_finite(result)) {
    detail::fail(ErrorCode::no_such_state,
                 {"the model has no finite virial coefficient B", N, K > 0 ? " with this derivative" : "", " at T = ",
                  temperature, " K: it is not a power series in density to that order, or it overflows"});
  }
  return result;
}

/// B_N of Z = 1 + B_2 rho + B_3 rho^2 + ..., in (m3/mol)^(N-1), at `T` in K.
template <int N, EquationOfState Model, Argument A>
  requires(N >= 2)
RealFor<A> virial_coefficient(const Model& model, const A& T) {
  return virial_derivative<N, 0>(model, T);
}

}  // namespace binodal
