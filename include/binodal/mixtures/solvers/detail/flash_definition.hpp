// The definitions for flash.hpp and properties.hpp.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/mixtures/solvers/detail/description.hpp"
#include "binodal/mixtures/solvers/detail/expansion.hpp"
#include "binodal/mixtures/solvers/detail/least_gibbs.hpp"
#include "binodal/mixtures/solvers/flash.hpp"
#include "binodal/mixtures/solvers/properties.hpp"

namespace binodal::mixture {

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that compiles them.

BINODAL_DEFINE bool is_stable(const MixtureView& model, double T, double p, const Fractions& z) {
  using namespace detail::mix;
  const Feed feed(model, z);
  detail::require_positive("the temperature", T, "K");
  detail::require_positive("the pressure", p, "Pa");
  Isobar isobar(*feed.model, T, p);
  Point phase = Point::of(feed.z);
  if (!isobar.place(phase, Root::stable)) return flash(model, T, p, z).phases.size() == 1;
  StabilityTest test(isobar);
  if (test.find_below({&phase, 1}, Wanted::any, threshold_for({{phase}, {1.0}}, test.sizes())) != nullptr) return false;
  return !test.has_blocked_trial() || flash(model, T, p, z).phases.size() == 1;
}

BINODAL_DEFINE Flash flash(const MixtureView& model, double T, double p, const Fractions& z) {
  using namespace detail::mix;
  const Feed feed(model, z);
  Flash result = describe(*feed.model, least_gibbs_energy(*feed.model, T, p, Point::of(feed.z)));
  sort_by_density(result.phases);
  return result;
}

BINODAL_DEFINE double pressure(const MixtureView& model, double T, double rho, const Fractions& x) {
  using namespace detail::mix;
  const Feed feed(model, x);
  return rho * feed.model->R * T * expand_state(*feed.model, T, rho, feed.z, Order::hessian).Z;
}

BINODAL_DEFINE double density(const MixtureView& model, double T, double p, const Fractions& x, Phase phase) {
  using namespace detail::mix;
  const Feed feed(model, x);
  detail::require_positive("the temperature", T, "K");
  detail::require_positive("the pressure", p, "Pa");
  if (phase == Phase::stable) {
    Isobar isobar(*feed.model, T, p);
    Point point = Point::of(feed.z);
    if (!isobar.place(point, Root::stable)) isobar.fail_without_phase();
    return point.rho;
  }
  const MixtureIsotherm isotherm(*feed.model, T, feed.z);
  detail::require_positive("the model's max_density", isotherm.density_unit(), "mol/m3");
  PhaseBranches branches(isotherm, feed.z);
  const double P = p / isotherm.pressure_unit();
  std::optional<double> packing = phase == Phase::liquid ? branches.liquid_root(P, density_search::exact_step)
                                                         : branches.vapor_root(P, density_search::exact_step);
  if (!packing) packing = branches.critical_root(P, density_search::exact_step);
  if (!packing)
    detail::fail(ErrorCode::no_such_state, {"this composition has no ", phase == Phase::liquid ? "liquid" : "vapour",
                                            " at T = ", T, " K and p = ", p, " Pa"});
  return *packing * isotherm.density_unit();
}

BINODAL_DEFINE std::vector<double> residual_chemical_potentials(const MixtureView& model, double T, double rho,
                                                                const Fractions& x) {
  using namespace detail::mix;
  const Feed feed(model, x, true);
  std::vector<double> mu = expand_state(*feed.model, T, rho, feed.z, Order::hessian).d.mu;
  for (double& value : mu) value *= feed.model->R * T;
  return mu;
}

BINODAL_DEFINE std::vector<double> ln_fugacity_coefficients(const MixtureView& model, double T, double rho,
                                                            const Fractions& x) {
  using namespace detail::mix;
  const Feed feed(model, x, true);
  Expansion e = expand_state(*feed.model, T, rho, feed.z, Order::hessian);
  if (!(e.Z > 0.0)) {
    detail::fail(ErrorCode::no_such_state,
                 {"fugacity coefficients need a positive pressure, but at T = ", T, " K and rho = ", rho,
                  " mol/m3 it is ", e.Z * rho * feed.model->R * T, " Pa"});
  }
  for (double& value : e.d.mu) value -= std::log(e.Z);
  return e.d.mu;
}

BINODAL_DEFINE std::vector<double> partial_molar_volumes(const MixtureView& model, double T, double rho,
                                                         const Fractions& x) {
  using namespace detail::mix;
  const Feed feed(model, x, true);
  Expansion e = expand_state(*feed.model, T, rho, feed.z, Order::hessian);
  if (!(e.by_rho > 0.0))
    detail::fail(ErrorCode::no_such_state,
                 {"the state at T = ", T, " K and rho = ", rho, " mol/m3 is within the spinodal"});
  for (double& value : e.dP_dc) value /= rho * e.by_rho;
  return e.dP_dc;
}

BINODAL_DEFINE std::vector<std::vector<double>> cross_virial_coefficients(const MixtureView& model, double T,
                                                                          const Fractions& x) {
  using namespace detail::mix;
  const Feed feed(model, x, true);
  detail::require_positive("the temperature", T, "K");
  // At this packing the third coefficient is below rounding, even with strong association.
  constexpr double vacuum = 1e-60;
  const double rho = vacuum * feed.model->set(T, feed.z);
  Derivatives d;
  feed.model->derive(rho, Order::hessian, d);
  const std::size_t n = feed.z.size();
  std::vector<std::vector<double>> B(n, std::vector<double>(n));
  // A formula with log(1 - b rho) has no digits there, but its series at zero density has them all.
  const auto form = [&](std::size_t i, std::size_t j) {
    Vector direction(n, 0.0);
    direction[i] = 1.0;
    direction[j] = 1.0;
    return feed.model->along(Series(T), Series::variable(0.0, rho), feed.z, direction)[3] / rho;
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

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal::mixture
