// Integrals over the distance between two molecules, from zero or any start to infinity.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "binodal/numerics/detail/quadrature.hpp"
#include "binodal/potentials/shapes.hpp"

namespace binodal::detail {

/// A checked potential with its optional members filled in. It refers to the potential.
class RadialPotential {
 public:
  template <PairPotential Potential>
  explicit RadialPotential(const Potential& potential) : potential_(&potential), fill_(&fill_from<Potential>) {
    validate(potential);
    if constexpr (requires { potential.hard_core(); }) core_ = potential.hard_core();
    require_non_negative("the potential's hard core", core_);
    if constexpr (requires { potential.steps(); }) {
      for (const double step : potential.steps()) {
        require_positive("a step of the potential", step);
        if (step > core_) steps_.push_back(step);
      }
    }
    add_undeclared_steps();
    std::sort(steps_.begin(), steps_.end());
  }

  [[nodiscard]] double core() const { return core_; }
  [[nodiscard]] const std::vector<double>& steps() const { return steps_; }

  /// Where the potential is smooth from on outwards, and past its well.
  [[nodiscard]] double tail_start() const { return 2.0 * std::max({1.0, core_, steps_.empty() ? 0.0 : steps_.back()}); }

  /// The energies `u` at the distances `r`, for the price of one indirect call.
  void fill(std::span<const double> r, std::span<double> u) const { fill_(*this, r, u); }

  double operator()(double r) const {
    double u = 0.0;
    fill({&r, 1}, {&u, 1});
    return u;
  }

 private:
  template <PairPotential Potential>
  [[gnu::flatten]] static void fill_from(const RadialPotential& self, std::span<const double> r, std::span<double> u) {
    const Potential& potential = *static_cast<const Potential*>(self.potential_);
    for (std::size_t i = 0; i < r.size(); ++i) {
      u[i] = r[i] < self.core_ ? infinity : potential.energy(r[i]);
      if (!(u[i] > -infinity))
        fail(ErrorCode::invalid_input,
             {"the potential is ", u[i], " at r = ", r[i], " sigma, so its integrals diverge"});
    }
  }

  [[nodiscard]] double capped(double r) const { return std::min((*this)(r), 1e200); }

  /// Halves the stretch towards the greater change in u, for as long as that change does not halve too.
  [[nodiscard]] std::optional<double> jump_between(double low, double high) const {
    double u_low = capped(low);
    double u_high = capped(high);
    for (int count = 0; count < 50; ++count) {
      const double change = std::abs(u_high - u_low);
      const double middle = 0.5 * (low + high);
      const double u = capped(middle);
      const bool is_below = std::abs(u - u_low) > std::abs(u_high - u);
      (is_below ? high : low) = middle;
      (is_below ? u_high : u_low) = u;
      if (!(std::abs(u_high - u_low) > std::max(0.6 * change, 1e-9))) return std::nullopt;
    }
    return high;
  }

  /// Quadrature can step over a jump, such as a cut-off or a wall, and still seem to converge.
  void add_undeclared_steps() {
    std::vector<double> found;
    double r = std::max(core_ * (1.0 + 1e-12), 0.1);
    for (int count = 0; count < 400 && r < 30.0; ++count, r *= 1.015) {
      const std::optional<double> jump = jump_between(r, r * 1.015);
      const auto is_it = [&](double step) { return std::abs(step - *jump) < 1e-9 * step; };
      if (jump && std::none_of(steps_.begin(), steps_.end(), is_it)) found.push_back(*jump);
    }
    // Many more are the stairs of a table, which stands for a smooth potential.
    if (found.size() <= 16) steps_.insert(steps_.end(), found.begin(), found.end());
  }

  const void* potential_;
  void (*fill_)(const RadialPotential&, std::span<const double>, std::span<double>);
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
