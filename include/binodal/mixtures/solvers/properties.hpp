// The properties of one phase of a mixture that need no ideal-gas parts. The state is taken as it is, stable or not.
#pragma once

#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

#include "binodal/core/states.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/detail/isobar.hpp"

namespace binodal {
namespace detail::mix {

/// One phase with all its second derivatives.
struct Expansion {
  double T, rho, Z = 1.0;
  double by_rho = 0.0;  ///< (dp/drho) / (R T)
  double by_T = 0.0;    ///< (dp/dT) / (rho R)
  Vector q = {};        ///< dP/dc
  Derivatives d = {};
  double packing = 0.0;

  /// False outside the model.
  bool evaluate(Evaluator& model, const Vector& x, Order order = Order::temperature) {
    packing = rho / model.set(T, x);
    if (!(packing > 0.0 && packing < 1.0)) return false;
    model.derive(rho, order, d);
    const std::size_t n = x.size();
    q.resize(n);
    Z = 1.0 - d.a;
    by_rho = 0.0;
    by_T = -d.a_T;
    for (std::size_t i = 0; i < n; ++i) {
      q[i] = std::inner_product(x.begin(), x.end(), &d.h[i * n], 1.0);
      Z += x[i] * d.mu[i];
      by_rho += x[i] * q[i];
      if (order == Order::temperature) by_T += x[i] * d.mu_T[i];
    }
    by_T += Z;
    return math::is_finite(Z + by_rho + by_T);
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

}  // namespace detail::mix

namespace mixture {

/// In Pa, at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
inline double pressure(const MixtureView& model, double T, double rho, const Fractions& x) {
  const detail::mix::Feed feed(model, x);
  return rho * feed.model->R * T *
         detail::mix::expand_state(*feed.model, T, rho, feed.z, detail::mix::Order::hessian).Z;
}

/// The density in mol/m3 of one phase at `T` in K and `p` in Pa. `Phase::stable` is the root of lower Gibbs energy;
/// only `flash` tells whether the mixture stays in one phase.
inline double density(const MixtureView& model, double T, double p, const Fractions& x, Phase phase = Phase::stable) {
  const detail::mix::Feed feed(model, x);
  detail::require_positive("the temperature", T, "K");
  detail::require_positive("the pressure", p, "Pa");
  detail::mix::Isobar isobar(*feed.model, T, p);
  if (phase == Phase::stable) return isobar.phase_at(feed.z).rho;
  const auto rho = (phase == Phase::liquid ? detail::mix::liquid_root : detail::mix::vapor_root)(
      *feed.model, feed.model->set(T, feed.z), isobar.P, detail::mix::density_search::exact_step);
  if (!rho)
    detail::fail(ErrorCode::no_such_state, {"this composition has no ", phase == Phase::liquid ? "liquid" : "vapour",
                                            " at T = ", T, " K and p = ", p, " Pa"});
  return *rho;
}

/// In J/mol, against the ideal gas at the same `T` in K, `rho` in mol/m3 and `x`. An absent component gets its value at
/// infinite dilution.
inline std::vector<double> residual_chemical_potentials(const MixtureView& model, double T, double rho,
                                                        const Fractions& x) {
  const detail::mix::Feed feed(model, x, true);
  std::vector<double> mu = detail::mix::expand_state(*feed.model, T, rho, feed.z, detail::mix::Order::hessian).d.mu;
  for (double& value : mu) value *= feed.model->R * T;
  return mu;
}

/// One for each component, at `T` in K and `rho` in mol/m3, where the pressure must be positive.
inline std::vector<double> ln_fugacity_coefficients(const MixtureView& model, double T, double rho,
                                                    const Fractions& x) {
  const detail::mix::Feed feed(model, x, true);
  detail::mix::Expansion e = detail::mix::expand_state(*feed.model, T, rho, feed.z, detail::mix::Order::hessian);
  if (!(e.Z > 0.0)) {
    detail::fail(ErrorCode::no_such_state,
                 {"fugacity coefficients need a positive pressure, but at T = ", T, " K and rho = ", rho,
                  " mol/m3 it is ", e.Z * rho * feed.model->R * T, " Pa"});
  }
  for (double& value : e.d.mu) value -= std::log(e.Z);
  return e.d.mu;
}

/// In m3/mol, at `T` in K and `rho` in mol/m3.
inline std::vector<double> partial_molar_volumes(const MixtureView& model, double T, double rho, const Fractions& x) {
  const detail::mix::Feed feed(model, x, true);
  detail::mix::Expansion e = detail::mix::expand_state(*feed.model, T, rho, feed.z, detail::mix::Order::hessian);
  if (!(e.by_rho > 0.0))
    detail::fail(ErrorCode::no_such_state,
                 {"the state at T = ", T, " K and rho = ", rho, " mol/m3 is within the spinodal"});
  for (double& value : e.q) value /= rho * e.by_rho;
  return e.q;
}

/// B_ij in m3/mol at `T` in K, so that B = sum x_i x_j B_ij. Where a model's B is not quadratic in x, as GERG's, they
/// are those at the mole fractions `x`.
inline std::vector<std::vector<double>> cross_virial_coefficients(const MixtureView& model, double T,
                                                                  const Fractions& x) {
  const detail::mix::Feed feed(model, x, true);
  detail::require_positive("the temperature", T, "K");
  // So thin that the third coefficient is below rounding, even with strong association.
  const double rho = 1e-60 * feed.model->set(T, feed.z);
  detail::mix::Derivatives d;
  feed.model->derive(rho, detail::mix::Order::hessian, d);
  const std::size_t n = feed.z.size();
  std::vector<std::vector<double>> B(n, std::vector<double>(n));
  // A formula with log(1 - b rho) has no digits there, but its series at zero density has them all.
  const auto form = [&](std::size_t i, std::size_t j) {
    detail::mix::Vector direction(n, 0.0);
    direction[i] = direction[j] = 1.0;
    const std::optional<detail::mix::Series> psi = feed.model->from_vacuum(rho, direction);
    return psi ? (*psi)[3] / rho : detail::not_a_number;
  };
  std::vector<double> diagonal(n);
  for (std::size_t i = 0; i < n; ++i) diagonal[i] = form(i, i);
  for (std::size_t k = 0; k < n * n; ++k) {
    const std::size_t i = k / n;
    const std::size_t j = k % n;
    const double exact = i == j ? diagonal[i] : 0.5 * (form(i, j) - (diagonal[i] + diagonal[j]));
    B[i][j] = detail::math::is_finite(exact) ? exact : 0.5 * d.h[k] / rho;
    if (!detail::math::is_finite(B[i][j]))
      detail::fail(ErrorCode::no_such_state, {"the model has no second virial coefficients at T = ", T, " K"});
  }
  return B;
}

}  // namespace mixture
}  // namespace binodal
