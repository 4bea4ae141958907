// The stable branches of an isotherm, found by a careful march from both ends. This defines what the solvers mean by
// vapour and liquid; the grid of isotherm_grid.hpp is a short cut for isotherms that leave no doubt.
#pragma once

#include <optional>

#include "binodal/core/isotherm.hpp"
#include "binodal/numerics/quadrature.hpp"
#include "binodal/numerics/roots.hpp"
#include "binodal/solvers/helmholtz.hpp"

namespace binodal::detail {

/// A point of an isotherm in reduced variables.
template <class Real>
struct Probe {
  Real x, P, slope, curvature;
  Real a;  ///< The residual Helmholtz energy, if the model defines it.

  [[nodiscard]] bool is_finite() const { return math::is_finite(Real(P + slope + curvature)); }
  [[nodiscard]] bool is_stable() const { return slope > 0 && is_finite(); }
};

template <class Iso, class Real = typename Iso::Number>
[[gnu::noinline]] Probe<Real> probe(const Iso& isotherm, const std::type_identity_t<Real>& x) {
  if (x == 0) return {x, Real(0), Real(1), Real(0), Real(0)};
  Probe<Real> result = inlined<Real>([&] {
    const Taylor<Real, 2> P = isotherm.template pressure<2>(x);
    Probe<Real> point{x, P[0], P[1], 2 * P[2], Real(0)};
    if constexpr (Iso::is_helmholtz) point.a = isotherm.helmholtz(x);
    return point;
  });
  // A formula in terms of the volume overflows in a gas this thin. If a denser one is already ideal, so is this.
  constexpr double thin = 1e-30;
  if (x < thin && !math::is_finite(Real(result.P + result.slope + result.curvature + result.a))) [[unlikely]] {
    if (probe(isotherm, Real(thin)).slope == 1) return {x, x, Real(1), Real(0), Real(0)};
  }
  return result;
}

/// The slope alone, at half the cost of a probe.
template <class Iso, class Real = typename Iso::Number>
[[gnu::noinline]] Real slope_at(const Iso& isotherm, const Real& x) {
  return inlined<Real>([&] { return isotherm.template pressure<1>(x)[1]; });
}

/// Whether the change in pressure is the one that the slopes and curvatures at both ends predict, so that nothing hides
/// between them.
template <class Real>
bool is_resolved(const Probe<Real>& a, const Probe<Real>& b) {
  using math::abs;
  const Real h = b.x - a.x;
  const Real predicted = h * (a.slope + b.slope) / 2 + h * h * (a.curvature - b.curvature) / 12;
  const Real size = abs(a.P) + math::max(a.x, b.x) * (1 + abs(a.slope) + a.x * abs(a.curvature));
  const Real allowed = 0.005 * abs(h) * (abs(a.slope) + abs(b.slope)) + 1e4 * epsilon<Real>() * size;
  return b.is_finite() && abs(Real(b.P - a.P - predicted)) <= allowed;
}

/// Follows a stable branch from `here` towards `goal`. Stops there, or on passing the pressure `enough`, or where the
/// branch ends: at a spinodal, or at the edge of a hole or a pole.
template <class Iso, class Real = typename Iso::Number>
Probe<Real> follow_branch(const Iso& isotherm, Probe<Real> here, const Real& goal,
                          const Real& enough = Real(infinity)) {
  constexpr double longest_step = 1.0 / 32.0;
  const int direction = goal > here.x ? 1 : -1;
  Real step = longest_step;
  for (int count = 0; count < 4000; ++count) {
    if (here.x == goal || here.P >= enough) return here;
    if (direction * here.curvature < 0) step = math::min(step, Real(2 * here.slope / math::abs(here.curvature)));
    // Where the isotherm is almost flat, a ripple too small for `is_resolved` to see can still be a loop.
    // Where Z itself is tiny, as in a cold Dieterici fluid, flat means flat against that.
    const Real flatness =
        here.slope < 0.15 ? Real(here.slope / math::min(Real(1), Real(4 * math::abs(here.P) / here.x))) : here.slope;
    if (flatness < 0.15) step = math::min(step, Real(0.05 * math::sqrt(math::sqrt(flatness))));
    const bool is_last = step >= math::abs(Real(goal - here.x));
    if (is_last) step = math::abs(Real(goal - here.x));
    if (!is_last && step <= epsilon<Real>() * here.x) return here;

    const Probe<Real> next = probe(isotherm, is_last ? goal : Real(here.x + direction * step));
    // A slope of zero that is already rising is the far end of a loop, not the near one.
    const bool is_past_loop = math::abs(next.slope) < 1e3 * epsilon<Real>() && direction * next.curvature > 0;
    if (is_resolved(here, next) && !is_past_loop) {
      if (next.slope <= 0) {
        const auto slope = [&](const Real& x) { return probe(isotherm, x).slope; };
        return probe(isotherm, find_root<Real>(slope, {here.x, next.x, here.slope, next.slope}, "a spinodal"));
      }
      // The cubic through the slopes stays positive if its Bernstein coefficients are.
      if (3 * next.slope > direction * step * next.curvature) {
        here = next;
        step = math::min(Real(2 * step), Real(longest_step));
        continue;
      }
    }
    step /= 2;
  }
  fail(ErrorCode::no_convergence, {"the isotherm at T = ", isotherm.temperature(), " K is too rough to follow past ",
                                   Real(here.x * isotherm.density_unit()), " mol/m3"});
}

template <class Real>
struct Branch {
  Probe<Real> low, high;
  bool is_open;  ///< Whether the branch may go on above `high`, towards the density limit.
};

template <class Real>
struct Branches {
  Branch<Real> vapor;
  std::optional<Branch<Real>> liquid;  ///< Only if it is apart from the vapour.
};

template <class Iso, class Real = typename Iso::Number>
Branches<Real> find_branches(const Iso& isotherm) {
  constexpr double top = 63.0 / 64.0;
  const Probe<Real> origin = probe(isotherm, Real(0));
  const Probe<Real> vapor_end = follow_branch(isotherm, origin, Real(top));
  Branches<Real> branches{{origin, vapor_end, vapor_end.x == top}, std::nullopt};
  if (branches.vapor.is_open) return branches;

  // A cold liquid can lie very near the limit, and a fitted equation can turn over well below it.
  Probe<Real> start = probe(isotherm, Real(top));
  for (int digits = 12; digits <= 48 && !start.is_stable(); digits += 12) {
    start = probe(isotherm, Real(1.0 - std::ldexp(1.0, -digits)));
  }
  const bool is_open = start.is_stable();
  for (int k = 62; !start.is_stable(); --k) {
    if (k / 64.0 <= vapor_end.x) return branches;
    start = probe(isotherm, Real(k / 64.0));
  }
  const Probe<Real> low = follow_branch(isotherm, start, vapor_end.x);
  const Probe<Real> high = is_open ? start : follow_branch(isotherm, start, Real(top));
  if (low.x == vapor_end.x) {
    // The slope only touched zero, as on the critical isotherm.
    branches.vapor = {origin, high, is_open};
  } else {
    branches.liquid = {low, high, is_open};
  }
  return branches;
}

/// The reduced density on `branch` at the reduced pressure `P`, if the branch reaches it.
template <class Iso, class Real = typename Iso::Number>
std::optional<Real> root_on(const Iso& isotherm, Branch<Real> branch, const Real& P) {
  if (P > branch.high.P && branch.is_open) {
    branch.low = branch.high;
    branch.high = follow_branch(isotherm, branch.low, Real(densest), P);
  }
  if (P < branch.low.P || P > branch.high.P) return std::nullopt;
  if (branch.low.x == 0 && P < epsilon<Real>() * branch.high.x) {
    // Far down the ideal-gas line, a bracket that starts at zero would never get relatively tight.
    const Probe<Real> near = probe(isotherm, Real(2 * P));
    if (near.P >= P) branch.high = near;
  }
  const Real scale = math::max(math::abs(P), math::abs(branch.high.P));
  const auto gap = [&](const Real& x) -> Real { return (probe(isotherm, x).P - P) / scale; };
  const Bracket<Real> bracket{branch.low.x, branch.high.x, (branch.low.P - P) / scale, (branch.high.P - P) / scale};
  return find_root<Real>(gap, bracket, "the density");
}

/// How far two points of an isotherm are from coexisting.
template <class Real>
struct Imbalance {
  Real pressure;  ///< P_liquid - P_vapor
  Real gibbs;     ///< (g_liquid - g_vapor) / (R T), with the liquid brought to the vapour's pressure to first order
};

/// Above this ratio of densities, differences between the phases lose digits that matter.
inline constexpr double close_phases = 0.75;

/// The change of the Helmholtz energy over a stretch, which quadrature gave. For a nearby stretch only the ends are
/// new.
template <class Real>
struct KnownChange {
  Real from = 0, to = 0, change = 0;

  template <class Iso>
  const Real& move_to(const Iso& isotherm, const Real& new_from, const Real& new_to) {
    const auto over = [&](const Real& a, const Real& b) {
      return helmholtz_change(isotherm, a, b, full_precision<Real>());
    };
    change = to == 0 ? over(new_from, new_to) : Real(change + over(to, new_to) - over(from, new_from));
    from = new_from;
    to = new_to;
    return change;
  }
};

/// The integral of `f` over a short stretch of the isotherm. At a singular point the two rules of a panel can agree by
/// chance, so the stretch is cut there, and x - centre = t^3 smooths the fractional powers on each side.
template <class Iso, class Function, class Real = typename Iso::Number>
auto integrate_across([[maybe_unused]] const Iso& isotherm, const Function& f, const Real& from, const Real& to) {
  const Real width = to - from;
  if constexpr (Iso::may_be_singular) {
    if (const Real centre = isotherm.singular_point(); from < centre && centre < to) {
      const auto smoothed = [&](const Real& t) { return f(Real(centre + t * t * t)) * Real(3 * t * t); };
      const auto out_to = [&](const Real& x) {
        return integrate(smoothed, Real(0), math::cbrt(Real(x - centre)), width, full_precision<Real>());
      };
      return out_to(to) - out_to(from);
    }
  }
  return integrate(f, from, to, width, full_precision<Real>());
}

/// With `is_rough`, it subtracts for as long as that leaves half the digits.
template <class Iso, class Real = typename Iso::Number>
Imbalance<Real> imbalance(const Iso& isotherm, const Probe<Real>& vapor, const Probe<Real>& liquid, bool is_rough,
                          KnownChange<Real>& known) {
  if (vapor.x > (is_rough ? 0.98 : close_phases) * liquid.x) {
    // The differences would cancel. As integrals of the small slope between the phases they keep their digits.
    const auto integrand = [&](const Real& x) {
      const Real slope = slope_at(isotherm, x);
      return Taylor<Real, 1>::variable(slope, Real(slope * (liquid.x - x) / (x * liquid.x)));
    };
    const Taylor<Real, 1> both = integrate_across(isotherm, integrand, vapor.x, liquid.x);
    return {both[0], both[1]};
  }
  Real change = liquid.a - vapor.a;
  if constexpr (!Iso::is_helmholtz) change = known.move_to(isotherm, vapor.x, liquid.x);
  return {liquid.P - vapor.P, change + math::log(Real(liquid.x / vapor.x)) + vapor.P / liquid.x - vapor.P / vapor.x};
}

template <class Iso, class Real = typename Iso::Number>
Imbalance<Real> imbalance(const Iso& isotherm, const Probe<Real>& vapor, const Probe<Real>& liquid) {
  KnownChange<Real> none;
  return imbalance(isotherm, vapor, liquid, false, none);
}

}  // namespace binodal::detail
