// Adaptive Gauss-Legendre quadrature of functions whose values are numbers, SIMD lanes or Taylor series.
//
// The nodes are Boost.Math's. Its integrators take neither lanes nor series.
#pragma once

#include <array>
#include <boost/math/quadrature/gauss.hpp>
#include <cstddef>
#include <limits>
#include <type_traits>

#include "binodal/core/scalar.hpp"
#include "binodal/core/taylor.hpp"

namespace binodal::detail {

/// The positive half of the rule with 2 `Pairs` nodes on [-1, 1], from the outermost node inwards.
template <class Real, std::size_t Pairs>
struct GaussRule {
  std::array<Real, Pairs> nodes;
  std::array<Real, Pairs> weights;
};

template <class Real, std::size_t Pairs>
[[gnu::noinline]] const GaussRule<Real, Pairs>& gauss_rule() {
  static const GaussRule<Real, Pairs> rule = [] {
    // Boost computes most rules in the type that it is asked for, so a wider one keeps the last digit of a double.
    using Wide = std::conditional_t<std::is_floating_point_v<Real>, long double, Real>;
    using Source = boost::math::quadrature::gauss<Wide, 2 * Pairs>;
    GaussRule<Real, Pairs> narrowed{};
    for (std::size_t i = 0; i < Pairs; ++i) {
      narrowed.nodes[i] = static_cast<Real>(Source::abscissa()[Pairs - 1 - i]);
      narrowed.weights[i] = static_cast<Real>(Source::weights()[Pairs - 1 - i]);
    }
    return narrowed;
  }();
  return rule;
}

/// The sum of the absolute values of all coefficients of a series, and of the other numbers their first.
template <class Value>
BINODAL_INLINE ScalarOf<Value> magnitude(const Value& value) {
  if constexpr (rank<Value> == 0) {
    return math::abs(value);
  } else if constexpr (requires { value.leading(); }) {
    return math::abs(value.leading());
  } else if constexpr (!is_taylor<Value>) {
    return math::abs(value.value());
  } else {
    ScalarOf<Value> sum = magnitude(value[0]);
    for (int k = 1; k <= Value::order; ++k) sum = sum + magnitude(value[k]);
    return sum;
  }
}

template <class Value>
struct Panel {
  Value integral;
  ScalarOf<Value> variation;  ///< The change of the integrand from the first node to the last.
};

template <class Value, class Function, class Real, class Rule>
Panel<Value> gauss_panel(const Function& f, const Real& from, const Real& to, const Rule& rule, std::size_t pairs) {
  const Real middle = 0.5 * (from + to);
  const Real half = 0.5 * (to - from);
  std::array<Value, 2> sides{};
  Panel<Value> panel{Value(0), Real(0)};
  for (std::size_t i = 0; i < pairs; ++i) {
    const Real offset = half * rule.nodes[i];
    // One call site, since the integrand is a whole model and may be inlined.
    for (std::size_t side = 0; side < 2; ++side) sides[side] = f(Real(middle + offset * (side == 0 ? -1.0 : 1.0)));
    panel.integral = panel.integral + (sides[0] + sides[1]) * Real(half * rule.weights[i]);
    if (i == 0) panel.variation = magnitude(Value(sides[1] - sides[0]));
  }
  return panel;
}

template <class Real>
struct RuleView {
  const Real* nodes;
  const Real* weights;
};

/// The integral of `f` from `from` to `to`, or NaN if it does not converge.
///
/// Panels are halved until a coarse and a fine rule differ by less than `tolerance` times (`scale` + the panel's
/// integral). The fine rule's error is then far smaller: for a smooth integrand, the difference to the power 1.4.
template <class Function, class Real>
auto integrate(const Function& f, const Real& from, const Real& to, const Real& scale,
               const ElementOf<Real>& tolerance) {
  using Value = decltype(f(from));
  using Element = ElementOf<Real>;
  constexpr std::size_t coarse_pairs = static_cast<std::size_t>(std::numeric_limits<Element>::digits10) / 3;
  constexpr std::array<std::size_t, 2> pairs{coarse_pairs, coarse_pairs * 7 / 5};
  const auto& coarse = gauss_rule<Element, pairs[0]>();
  const auto& fine = gauss_rule<Element, pairs[1]>();
  const std::array<RuleView<Element>, 2> rules{
      {{coarse.nodes.data(), coarse.weights.data()}, {fine.nodes.data(), fine.weights.data()}}};
  constexpr int max_panels = 2000;

  // Panels run from left to right, as dyadic fractions of the interval, and `done` is the part behind.
  Value sum(0);
  Element done = 0;
  Element width = 1;
  MaskOf<Real> settled(true);
  for (int count = 0; done < 1; ++count) {
    const Real left = from + (to - from) * done;
    const Real right = done + width >= 1 ? to : Real(from + (to - from) * Element(done + width));
    std::array<Panel<Value>, 2> panels{};
    for (std::size_t r = 0; r < 2; ++r) panels[r] = gauss_panel<Value>(f, left, right, rules[r], pairs[r]);
    // Next to a pole, rounding of the nodes alone moves the result by this much.
    const Real noise =
        panels[1].variation * math::max(math::abs(left), math::abs(right)) * Element(8 * epsilon<Real>());
    const Real allowed = (scale + magnitude(panels[1].integral)) * tolerance + noise;
    settled = !(magnitude(Value(panels[1].integral - panels[0].integral)) > allowed);
    if (!all(settled) && count < max_panels && done + width / 2 > done) {
      width /= 2;
      continue;
    }
    sum = sum + panels[1].integral * select(settled, Real(1), Real(not_a_number));
    if (count >= max_panels && done + width < 1) return Value(sum * not_a_number);
    done += width;
    using std::floor;
    while (width < 1 && floor(done / (2 * width)) * (2 * width) == done) width *= 2;
  }
  return sum;
}

/// The tolerance of `integrate` that gives a smooth integrand to full precision.
template <class Real>
ElementOf<Real> full_precision() {
  return math::pow(epsilon<Real>(), ElementOf<Real>(0.8));
}

}  // namespace binodal::detail
