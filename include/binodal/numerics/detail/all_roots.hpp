// Every root of a function over a range, where it may turn, have kinks, and be undefined in parts.
#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "binodal/numerics/detail/roots.hpp"

namespace binodal::detail {

/// A function's value and slope, and the size below which that value counts as zero. NaN where it is undefined.
struct SlopedValue {
  double value = not_a_number, slope = not_a_number, noise = 0.0;
};

namespace root_scan {

/// The edge of where the function is defined is halved so often,
inline constexpr int edge_halvings = 44;
/// and so often a cell that may hide two turns.
inline constexpr int turn_halvings = 5;
/// A cubic cannot turn twice while the slopes at its ends, over its mean slope, lie within a circle of radius 3
/// (Fritsch and Carlson, SIAM J. Numer. Anal. 17, 238, 1980). This radius leaves a margin for what is no cubic.
inline constexpr double monotone_radius = 2.5;
/// A turn is placed to this share of its cell, which gives its value to rounding.
inline constexpr double turn_accuracy = 1e-9;
/// Newton's method gets so many steps before a root is bracketed instead.
inline constexpr int newton_steps = 8;
/// It also ends where it no longer gains though the slope is steady, within so many times the function's noise.
inline constexpr double worst_noise = 1e3;
/// A turn is no further from a value than so many times its slope across the cell.
inline constexpr double reach_margin = 4.0;
/// Zero is out of reach from so many times its slope across the cell, even along a power as steep as a critical one.
inline constexpr double out_of_reach = 100.0;
/// A slope that changes by less than this share is steady.
inline constexpr double steady_slope = 0.1;
/// After so many halvings, a function whose slope is steady has no pole at its edge.
inline constexpr int least_edge_halvings = 7;

}  // namespace root_scan

template <std::same_as<double> Real>
class RootScan {
 public:
  RootScan(FunctionView<Real, SlopedValue> f, std::span<const Real> nodes) : f_(f) {
    Point last = at(nodes.front());
    note(last);
    for (const Real x : nodes.subspan(1)) {
      const Point next = at(x);
      search(last, next, 0);
      last = next;
    }
  }

  /// In the order of the nodes. A stretch over which the function is zero within its noise counts once.
  [[nodiscard]] const std::vector<Real>& roots() const { return roots_; }

 private:
  struct Point : SlopedValue {
    Real x;
    [[nodiscard]] bool is_defined() const { return math::is_finite(value); }
    [[nodiscard]] bool is_zero() const { return is_defined() && math::abs(value) <= noise; }
    [[nodiscard]] bool stays_clear_until(const Point& other) const {
      return math::abs(value) > root_scan::out_of_reach * (math::abs(slope * (other.x - x)) + noise);
    }
    [[nodiscard]] bool has_slope_of(const Point& other) const {
      return math::abs(slope - other.slope) < root_scan::steady_slope * math::abs(slope);
    }
  };

  [[nodiscard]] Point at(Real x) const { return {f_(x), x}; }

  /// Takes the points in their order.
  void note(const Point& point) {
    const Real size = math::abs(point.value);
    const bool was_zero = is_zero_;
    is_zero_ = point.is_zero();
    if (!is_zero_ || (was_zero && size >= least_)) return;
    if (was_zero) roots_.pop_back();
    roots_.push_back(point.x);
    least_ = size;
  }

  /// Notes what lies after `a`, up to `b`.
  void search(const Point& a, const Point& b, int depth) {
    const Real width = b.x - a.x;
    // Whether the function heads for zero on its way into the cell.
    const bool from_a = a.is_defined() && !(a.value * a.slope * width > 0);
    const bool from_b = b.is_defined() && !(b.value * b.slope * width < 0);
    if (!a.is_defined() || !b.is_defined())
      return (from_a || from_b) && depth < root_scan::edge_halvings ? halve(a, b, depth) : note(b);
    const bool crosses = (a.value < 0) != (b.value < 0);
    // The sign at a root is chance, and says nothing of another root beyond a turn.
    const bool ends_on_root = a.is_zero() || b.is_zero();
    const Real mean = (b.value - a.value) / width;
    try {
      if (a.slope * b.slope < 0 && (ends_on_root || (!crosses && from_a))) {
        // The turn itself is not needed once the function has crossed zero, or surely cannot.
        const auto slope = [&](Real x) {
          const SlopedValue here = f_(x);
          if (ends_on_root) return here.slope;
          const Real reach = root_scan::reach_margin * math::abs(here.slope * width) + here.noise;
          return (a.value < 0 ? -here.value : here.value) > reach ||
                         here.value * a.value < -here.noise * math::abs(a.value)
                     ? 0
                     : here.slope;
        };
        const Point turn = at(find_root<Real>(slope, {a.x, b.x, a.slope, b.slope}, "a turning point",
                                              root_scan::turn_accuracy * math::abs(width)));
        cross(a, turn);
        return cross(turn, b);
      }
      const bool may_turn_twice =
          a.slope * b.slope > 0 &&
          (mean * a.slope < 0 || std::hypot(a.slope, b.slope) > root_scan::monotone_radius * math::abs(mean));
      if (may_turn_twice && depth < root_scan::turn_halvings && math::abs(b.value - a.value) > a.noise + b.noise)
        return halve(a, b, depth);
      cross(a, b);
    } catch (const Error& error) {
      // The function is undefined somewhere inside.
      if (error.code() != ErrorCode::no_convergence) throw;
      return depth < root_scan::turn_halvings ? halve(a, b, depth) : note(b);
    }
  }

  void halve(const Point& a, const Point& b, int depth) {
    const Point middle = at(a.x + (b.x - a.x) / 2);
    const auto is_dead_end = [&](const Point& from, const Point& edge) {
      return depth >= root_scan::least_edge_halvings && !edge.is_defined() && middle.stays_clear_until(edge) &&
             middle.has_slope_of(from);
    };
    is_dead_end(b, a) ? note(middle) : search(a, middle, depth + 1);
    is_dead_end(a, b) ? note(b) : search(middle, b, depth + 1);
  }

  void cross(const Point& a, const Point& b) {
    if ((a.value < 0) != (b.value < 0)) note({{0, 0, 0}, root_between(a, b)});
    note(b);
  }

  /// Newton's method stops within the function's noise, where a bracket would go on shrinking at random. Next to a
  /// turn the function is small far from its root, so a small value is not enough: the step must be small too.
  [[nodiscard]] Real root_between(Point a, Point b) const {
    const Real width = math::abs(b.x - a.x);
    const Real small_step = root_scan::turn_accuracy * width;
    Point last{};
    Real x = a.x + (b.x - a.x) * (a.value / (a.value - b.value));
    for (int count = 0; count < root_scan::newton_steps && (x - a.x) / width * (b.x - x) > 0; ++count) {
      const Point here = at(x);
      if (!here.is_defined()) break;
      const Real step = -here.value / here.slope;
      ((here.value < 0) == (a.value < 0) ? a : b) = here;
      x += step;
      const bool is_inside = (x - a.x) / width * (b.x - x) >= 0;
      const Real size = math::abs(here.value);
      const bool is_stuck =
          here.has_slope_of(last) && size > math::abs(last.value) / 2 && size < root_scan::worst_noise * here.noise;
      if (is_stuck) return here.x;
      if (is_inside && size <= here.noise && math::abs(step) < small_step) return x;
      last = here;
    }
    // A jump over zero need not be placed any better.
    const auto value = [&](Real y) {
      const Point here = at(y);
      ((here.value < 0) == (a.value < 0) ? a : b) = here;
      const bool is_jump = a.stays_clear_until(b) && b.stays_clear_until(a);
      const bool is_close = math::abs(here.value / here.slope) < small_step || math::abs(b.x - a.x) < small_step;
      const bool is_root = math::abs(here.value) <= here.noise && is_close;
      return is_jump || is_root ? 0 : here.value;
    };
    return find_root<Real>(value, {a.x, b.x, a.value, b.value}, "a root");
  }

  FunctionView<Real, SlopedValue> f_;
  std::vector<Real> roots_;
  bool is_zero_ = false;
  Real least_ = 0;
};

/// The roots of `f` from the first of `nodes` to the last. A jump over zero is among them, so the caller checks each.
template <std::same_as<double> Real>
std::vector<Real> all_roots(std::type_identity_t<FunctionView<Real, SlopedValue>> f, const std::vector<Real>& nodes) {
  return RootScan<Real>(f, nodes).roots();
}

}  // namespace binodal::detail
