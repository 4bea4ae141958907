// Effective hard-sphere diameters of a pair potential, in units of its sigma.
#pragma once

#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <cstdint>
#include <optional>

#include "binodal/numerics/detail/roots.hpp"
#include "binodal/potentials/detail/radial.hpp"

namespace binodal {
namespace detail {

/// The first distance outside the core at which `u` has fallen to `level`, if it does within a thousand sigma.
inline std::optional<double> distance_at_level(const RadialPotential& u, double level) {
  double r = std::max(u.core(), 1e-3);
  if (u(r) <= level) return u.core();
  const auto gap = [&](double x) { return std::min(u(x), 1e300) - level; };
  for (int count = 0; count < 1400; ++count, r *= 1.01) {
    if (u(1.01 * r) < level) return find_root<double>(gap, r, 1.01 * r, "a diameter");
  }
  return std::nullopt;
}

/// The lowest energy of the potential, or zero if it only repels.
inline double well_bottom(const RadialPotential& u) {
  double best = std::max(u.core(), 0.05);
  double r = best;
  for (int count = 0; count < 700; ++count, r *= 1.01) best = u(r) < u(best) ? r : best;
  std::uintmax_t steps = 200;
  const double refined =
      boost::math::tools::brent_find_minima(u, std::max(u.core(), best / 1.01), best * 1.01, 26, steps).second;
  return std::min({0.0, u(best), refined});
}

}  // namespace detail

/// The integral of 1 - exp(-u/kT) out to where u first turns negative, at the reduced temperature kT / epsilon.
/// J. A. Barker and D. Henderson, J. Chem. Phys. 47 (1967) 4714.
template <PairPotential Potential>
double barker_henderson_diameter(const Potential& potential, double reduced_T) {
  detail::require_positive("the reduced temperature", reduced_T);
  const detail::RadialPotential u(potential);
  const auto blocked = [&](double r) { return -std::expm1(-u(r) / reduced_T); };
  const std::optional<double> zero = detail::distance_at_level(u, 0.0);
  double d = u.core() + detail::integrate_between(blocked, u.core(), zero.value_or(u.tail_start()), u.steps(), 1e-13);
  if (!zero) d += detail::integrate_tail(blocked, u.tail_start(), 1e-13, "the Barker-Henderson diameter");
  if (!(d > 0.0 && detail::math::is_finite(d)))
    detail::fail(ErrorCode::no_such_state, {"the potential has no repulsive core, so no diameter"});
  return d;
}

/// The distance at which u, measured from the bottom of its well, is `zeta` kT, at the reduced temperature kT /
/// epsilon. For Lennard-Jones this gives the covolume of the Shokouhi-Parsafar equation.
template <PairPotential Potential>
double boltzmann_factor_diameter(const Potential& potential, double reduced_T, double zeta = 1.0) {
  detail::require_positive("the reduced temperature", reduced_T);
  detail::require_positive("zeta", zeta);
  const detail::RadialPotential u(potential);
  const double d = detail::distance_at_level(u, detail::well_bottom(u) + zeta * reduced_T).value_or(0.0);
  if (!(d > 0.0)) {
    detail::fail(ErrorCode::no_such_state,
                 {"the potential's repulsion never equals zeta kT at kT / epsilon = ", reduced_T});
  }
  return d;
}

}  // namespace binodal
