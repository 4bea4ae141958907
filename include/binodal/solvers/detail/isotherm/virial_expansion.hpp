// The expansion of Z about exactly zero density.
#pragma once

#include <cstddef>
#include <vector>

#include "binodal/core/detail/isotherm.hpp"
#include "binodal/solvers/detail/isotherm/zero_density.hpp"

namespace binodal::detail {

/// B_2 to B_`last`, each as a series of order K in the h of T (1 + h). Unchecked.
template <int K, EquationOfState Model, RealNumber Real>
std::vector<Taylor<Real, K>> virial_expansion(const Model& model, const Real& T, int last) {
  const Formula<Model, Real, K> formula(model, T);
  const auto function = [&](const Jet<Real>& rho) { return formula.jet_at(rho); };
  ZeroDensitySeries<Real> series(function, last - 1, model.max_density(static_cast<double>(T)));
  std::vector<Taylor<Real, K>> result(static_cast<std::size_t>(last) - 1);
  bool exists = math::is_finite(series.coefficient(0, 0));
  for (int k = 1; k < last; ++k) {
    const double factor = formula.is_helmholtz() ? k : 1;
    Taylor<Real, K>& B = result[static_cast<std::size_t>(k) - 1];
    for (int i = 0; i <= K; ++i) B[i] = exists ? Real(series.coefficient(i, k) * factor) : Real(not_a_number);
    // A coefficient exists only if all before it do.
    exists = math::is_finite(B[0]);
  }
  return result;
}

/// B_`n` alone.
template <int K, EquationOfState Model, RealNumber Real>
Taylor<Real, K> virial_series(const Model& model, const Real& T, int n) {
  return virial_expansion<K>(model, T, n).back();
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

}  // namespace binodal::detail
