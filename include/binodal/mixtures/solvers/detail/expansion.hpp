// One phase at a given temperature and density, with all its second derivatives.
#pragma once

#include <cstddef>
#include <numeric>

#include "binodal/core/error.hpp"
#include "binodal/mixtures/detail/evaluator.hpp"

namespace binodal::detail::mix {

struct Expansion {
  double T = 0.0, rho = 0.0, Z = 1.0;
  double by_rho = 0.0;  ///< (dp/drho) / (R T)
  double by_T = 0.0;    ///< (dp/dT) / (rho R)
  Vector dP_dc = {};
  Derivatives d = {};
  double packing = 0.0;

  /// False outside the model.
  bool evaluate(Evaluator& model, const Vector& x, Order order = Order::temperature) {
    packing = rho / model.set(T, x);
    if (!(packing > 0.0 && packing < 1.0)) return false;
    model.derive(rho, order, d);
    const std::size_t n = x.size();
    dP_dc.resize(n);
    Z = 1.0 - d.a;
    by_rho = 0.0;
    by_T = -d.a_T;
    for (std::size_t i = 0; i < n; ++i) {
      dP_dc[i] = std::inner_product(x.begin(), x.end(), &d.h[i * n], 1.0);
      Z += x[i] * d.mu[i];
      by_rho += x[i] * dP_dc[i];
      if (order == Order::temperature) by_T += x[i] * d.mu_T[i];
    }
    by_T += Z;
    return math::is_finite(Z + by_rho + by_T);
  }

  /// The Hessian of the whole Helmholtz energy in the square roots of the amounts, at constant T and volume. The phase
  /// is stable against small changes where it is positive definite.
  void fill_stability_matrix(const Vector& x, Vector& matrix) const {
    const std::size_t n = x.size();
    Vector roots = x;
    for (double& root : roots) root = std::sqrt(root);
    matrix.resize(n * n);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) matrix[i * n + j] = roots[i] * roots[j] * d.h[i * n + j];
      matrix[i * n + i] += 1.0;
    }
  }
};

inline Expansion expand_state(Evaluator& model, double T, double rho, const Vector& x,
                              Order order = Order::temperature) {
  require_positive("the temperature", T, "K");
  require_positive("the density", rho, "mol/m3");
  Expansion e{T, rho};
  if (e.evaluate(model, x, order)) return e;
  if (e.packing >= 1.0)
    fail(ErrorCode::invalid_input,
         {"the density ", rho, " mol/m3 is not below the model's limit, ", rho / e.packing, " mol/m3"});
  fail(ErrorCode::no_such_state, {"the model has no value at T = ", T, " K and rho = ", rho, " mol/m3"});
}

}  // namespace binodal::detail::mix
