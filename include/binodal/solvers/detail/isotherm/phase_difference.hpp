// How far two points of an isotherm are from coexisting.
#pragma once

#include "binodal/solvers/detail/isotherm/isotherm_point.hpp"
#include "binodal/solvers/detail/isotherm/residual.hpp"

namespace binodal::detail {

template <class Real>
struct PhaseDifference {
  Real pressure;  ///< P_liquid - P_vapor
  Real gibbs;     ///< (g_liquid - g_vapor) / (R T), with the liquid brought to the vapour's pressure to first order
};

/// Above this ratio of densities, differences between the phases lose digits that matter,
inline constexpr double close_phases = 0.75;
/// and above this one half of their digits.
inline constexpr double very_close_phases = 0.98;
/// An integral between phases that have moved by less than this share of their distance can be mended at its ends.
inline constexpr double short_move = 0.25;

/// The change of the Helmholtz energy over a stretch, which quadrature gave. For a nearby stretch only the ends are
/// new.
template <class Real>
struct HelmholtzIntegral {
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

template <class Iso, class Real = typename Iso::Number>
bool spans_singular_point([[maybe_unused]] const Iso& isotherm, const Real& from, const Real& to) {
  if constexpr (Iso::may_be_singular) return from < isotherm.singular_point() && isotherm.singular_point() < to;
  return false;
}

/// The integral of `f` over a short stretch of the isotherm. At a singular point the two rules of a panel can agree by
/// chance, so the stretch is cut there, and x - centre = t^3 smooths the fractional powers on each side.
template <class Iso, class Function, class Real = typename Iso::Number>
auto integrate_across([[maybe_unused]] const Iso& isotherm, const Function& f, const Real& from, const Real& to) {
  const Real width = to - from;
  if constexpr (Iso::may_be_singular) {
    if (spans_singular_point(isotherm, from, to)) {
      const Real centre = isotherm.singular_point();
      const auto smoothed = [&](const Real& t) { return f(Real(centre + t * t * t)) * Real(3 * t * t); };
      const auto out_to = [&](const Real& x) {
        return integrate(smoothed, Real(0), math::cbrt(Real(x - centre)), width, full_precision<Real>());
      };
      return out_to(to) - out_to(from);
    }
  }
  return integrate(f, from, to, width, full_precision<Real>());
}

/// The difference of close phases, which would cancel. As integrals of the small slope between them it keeps its
/// digits.
template <class Real>
struct SlopeIntegral {
  IsothermPoint<Real> vapor{}, liquid{};
  PhaseDifference<Real> gap{};

  template <class Iso>
  const PhaseDifference<Real>& move_to(const Iso& isotherm, const IsothermPoint<Real>& new_vapor,
                                       const IsothermPoint<Real>& new_liquid) {
    const auto weight = [&](const Real& x) { return Real((new_liquid.x - x) / (x * new_liquid.x)); };
    const Real move = (math::abs(Real(new_vapor.x - vapor.x)) + math::abs(Real(new_liquid.x - liquid.x))) /
                      (new_liquid.x - new_vapor.x);
    if (move * move * move * move * move < epsilon<Real>()) {
      // Over so short a move, Hermite's rule is exact with what is known at both ends.
      const auto add = [&](const IsothermPoint<Real>& a, const IsothermPoint<Real>& b) {
        const Real h = b.x - a.x;
        const auto rate = [&](const IsothermPoint<Real>& at) {
          return Real(at.curvature * weight(at.x) - at.slope / (at.x * at.x));
        };
        gap.pressure += h * (a.slope + b.slope) / 2 + h * h * (a.curvature - b.curvature) / 12;
        gap.gibbs += h * (a.slope * weight(a.x) + b.slope * weight(b.x)) / 2 + h * h * (rate(a) - rate(b)) / 12;
      };
      gap.gibbs += gap.pressure * weight(liquid.x);
      add(new_vapor, vapor);
      add(liquid, new_liquid);
    } else {
      const auto integrand = [&](const Real& x) {
        const Real slope = slope_at(isotherm, x);
        return Taylor<Real, 1>::variable(slope, Real(slope * weight(x)));
      };
      Taylor<Real, 1> both;
      if (move < short_move &&
          spans_singular_point(isotherm, math::max(vapor.x, new_vapor.x), math::min(liquid.x, new_liquid.x))) {
        // The ends are smooth, while the whole takes five times as many panels.
        const auto over = [&](const Real& a, const Real& b) {
          return integrate(integrand, a, b, Real(liquid.x - vapor.x), full_precision<Real>());
        };
        both = Taylor<Real, 1>::variable(gap.pressure, Real(gap.gibbs + gap.pressure * weight(liquid.x))) +
               over(new_vapor.x, vapor.x) + over(liquid.x, new_liquid.x);
      } else {
        both = integrate_across(isotherm, integrand, new_vapor.x, new_liquid.x);
      }
      gap = {both[0], both[1]};
    }
    vapor = new_vapor;
    liquid = new_liquid;
    return gap;
  }
};

/// What one step of an iteration leaves to the next.
template <class Real>
struct KnownIntegrals {
  HelmholtzIntegral<Real> helmholtz;
  SlopeIntegral<Real> slope;
};

/// With `is_rough`, it subtracts for as long as that leaves half the digits.
template <class Iso, class Real = typename Iso::Number>
PhaseDifference<Real> phase_difference(const Iso& isotherm, const IsothermPoint<Real>& vapor,
                                       const IsothermPoint<Real>& liquid, bool is_rough, KnownIntegrals<Real>& known) {
  if (vapor.x > (is_rough ? very_close_phases : close_phases) * liquid.x)
    return known.slope.move_to(isotherm, vapor, liquid);
  Real change = liquid.a - vapor.a;
  if constexpr (Iso::definition != Definition::helmholtz) {
    if (!isotherm.is_helmholtz()) change = known.helmholtz.move_to(isotherm, vapor.x, liquid.x);
  }
  return {liquid.P - vapor.P, change + math::log(Real(liquid.x / vapor.x)) + vapor.P / liquid.x - vapor.P / vapor.x};
}

/// (g_denser - g_thinner) / (R T) of two reduced densities at one pressure.
template <class Iso, class Real = typename Iso::Number>
Real gibbs_difference(const Iso& isotherm, const Real& thinner, const Real& denser) {
  KnownIntegrals<Real> none;
  return phase_difference(isotherm, point_at(isotherm, thinner, true), point_at(isotherm, denser, true), false, none)
      .gibbs;
}

}  // namespace binodal::detail
