// Integrals over the distance between two molecules, from zero or any start to infinity.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "binodal/numerics/quadrature.hpp"
#include "binodal/potentials/shapes.hpp"

namespace binodal::detail {

/// A checked potential with its optional members filled in. It refers to the potential.
class RadialPotential {
 public:
  template <PairPotential Potential>
  explicit RadialPotential(const Potential& potential)
      : potential_(&potential), energy_([](const void* target, double r) -> double {
          return static_cast<const Potential*>(target)->energy(r);
        }) {
    validate(potential);
    if constexpr (requires { potential.hard_core(); }) core_ = potential.hard_core();
    require_non_negative("the potential's hard core", core_);
    if constexpr (requires { potential.steps(); }) {
      for (const double step : potential.steps()) {
        require_positive("a step of the potential", step);
        if (step > core_) steps_.push_back(step);
      }
    }
    std::sort(steps_.begin(), steps_.end());
  }

  [[nodiscard]] double core() const { return core_; }
  [[nodiscard]] const std::vector<double>& steps() const { return steps_; }

  /// Where the potential is smooth from on outwards, and past its well.
  [[nodiscard]] double tail_start() const { return 2.0 * std::max({1.0, core_, steps_.empty() ? 0.0 : steps_.back()}); }

  double operator()(double r) const {
    if (r < core_) return infinity;
    const double u = energy_(potential_, r);
    if (!(u > -infinity))
      fail(ErrorCode::invalid_input, {"the potential is ", u, " at r = ", r, " sigma, so its integrals diverge"});
    return u;
  }

 private:
  const void* potential_;
  double (*energy_)(const void*, double);
  double core_ = 0.0;
  std::vector<double> steps_;
};

/// The integral from `from` to `to`, cut at those `breaks` that lie in between.
template <class Function>
auto integrate_between(const Function& f, double from, double to, std::vector<double> breaks, double tolerance) {
  breaks.push_back(to);
  std::sort(breaks.begin(), breaks.end());
  decltype(f(from)) sum(0);
  for (const double end : breaks) {
    if (end <= from || end > to) continue;
    sum = sum + integrate(f, from, end, 1e-3, tolerance);
    from = end;
  }
  return sum;
}

/// The integral from `from` to infinity, over shells that double in radius. Those of a power law form a geometric
/// series, which is summed; if they do not shrink, `what` diverges.
template <class Function>
auto integrate_tail(const Function& f, double from, double tolerance, const char* what) {
  using Value = decltype(f(from));
  Value sum(0);
  Value estimate(0);
  double previous = not_a_number;
  int steady = 0;
  for (int count = 0; count < 100; ++count, from *= 2.0) {
    const Value shell = integrate(f, from, 2.0 * from, 1e-3, tolerance);
    const double ratio = value_of(shell) == 0.0 ? 0.0 : value_of(shell) / previous;
    sum = sum + shell;
    const Value next = std::abs(ratio) < 0.999 ? Value(sum + shell * (ratio / (1.0 - ratio))) : Value(not_a_number);
    steady = magnitude(Value(next - estimate)) <= tolerance * (1e-3 + magnitude(next)) ? steady + 1 : 0;
    if (steady == 2) return next;
    estimate = next;
    previous = value_of(shell);
  }
  fail(ErrorCode::no_such_state, {what, " diverges: the potential must fall off faster than 1 / r^3"});
}

}  // namespace binodal::detail
