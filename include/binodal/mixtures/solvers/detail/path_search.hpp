// The sure way to a state: along a path of stable states on which one specification holds, the other is bracketed. The
// bracket is halved until Newton's method reaches a stable state inside it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/direct_flash.hpp"

namespace binodal::detail::mix {

/// A place on it is the logarithm of its `free` variable, which is T or p.
struct Path {
  Given held;
  Variable free;
  std::function<std::optional<FlashState>(double value)> state_at;

  [[nodiscard]] double place_of(const FlashState& state) const {
    return std::log(free == Variable::T ? state.T : state.p);
  }
};

namespace path_search {

/// Widths of an interval: that of rounding, and that to which a turn of the excess is followed.
inline constexpr double least_width = 1e-14;
inline constexpr double least_turn_width = 1e-9;
/// That to which the end of the states is followed, or the appearance of a liquid or a vapour.
inline constexpr double least_break_width = 1e-3;
/// A turn cannot reach zero from further than this many times the change that the slopes at the ends would give.
inline constexpr double turn_reach = 3.0;
/// A state may be this far outside its bracket, and states this close are one.
inline constexpr double bracket_rounding = 1e-9;
inline constexpr double same_state = 1e-7;
/// The least packed phase has become another where its packing changes by more than this.
inline constexpr double packing_jump = 0.05;
/// The steps towards a bracket grow by this ratio.
inline constexpr double step_growth = 1.5;
/// After so many places in a row without a state, the path has ended.
inline constexpr int max_misses = 3;

}  // namespace path_search

/// Two nearby states as one, with this `share` of the second. Phases that are alike are merged.
inline FlashState blend_of(FlashState first, const FlashState& second, double share) {
  first.T = std::lerp(first.T, second.T, share);
  first.p = std::lerp(first.p, second.p, share);
  for (double& amount : first.amounts) amount *= 1.0 - share;
  const std::size_t own = first.phases.size();
  for (std::size_t k = 0; k < second.phases.size(); ++k) {
    const Point& phase = second.phases[k];
    const double amount = share * second.amounts[k];
    std::size_t nearest = 0;
    for (std::size_t j = 1; j < own; ++j) {
      if (phase.distance_to(first.phases[j]) < phase.distance_to(first.phases[nearest])) nearest = j;
    }
    Point& same = first.phases[nearest];
    if (!DirectFlash::are_alike(phase, same)) {
      first.add(phase, amount);
      continue;
    }
    first.amounts[nearest] += amount;
    if (amount > 0.0) same.rho = 1.0 / std::lerp(1.0 / same.rho, 1.0 / phase.rho, amount / first.amounts[nearest]);
  }
  return first;
}

class PathSearch {
 public:
  /// For the states of `path` that also have the `wanted` value. They are added to `found`.
  PathSearch(DirectFlash& flash, Path path, const Given& wanted, std::vector<FlashState>& found)
      : flash_(&flash), path_(std::move(path)), wanted_(wanted), found_(&found) {}

  /// Between each two of the rising `places`.
  void scan(std::span<const double> places) {
    std::optional<Node> last;
    for (const double place : places) {
      Node next = node_at(place);
      if (last) search_between(*last, next);
      last = std::move(next);
    }
  }

  /// For a wanted variable that rises along the path: from `start` outwards, between `low` and `high`.
  void bracket(double start, double first_step, double low, double high) {
    const std::size_t before = found_->size();
    const Node middle = node_at(start);
    for (const double direction : {1.0, -1.0}) {
      Node last = middle;
      double step = first_step;
      int misses = 0;
      // A place without a state says nothing of the direction.
      while (found_->size() == before && (!last.state || direction * last.excess <= 0.0) &&
             last.place != (direction > 0.0 ? high : low) && (misses < path_search::max_misses || !middle.state)) {
        Node next = node_at(std::clamp(last.place + direction * step, low, high));
        search_between(direction > 0.0 ? last : next, direction > 0.0 ? next : last);
        misses = next.state ? 0 : misses + 1;
        last = std::move(next);
        step *= path_search::step_growth;
      }
    }
  }

  /// Between two states of the path.
  void search_between(const FlashState& a, const FlashState& b) {
    const Node first = node_of(path_.place_of(a), a);
    const Node second = node_of(path_.place_of(b), b);
    search_between(first.place < second.place ? first : second, first.place < second.place ? second : first);
  }

  double least_break_width = path_search::least_break_width;

 private:
  struct Node {
    double place;
    std::optional<FlashState> state = {};
    double excess = 0.0, slope = 0.0;
  };

  [[nodiscard]] bool is_by_quality() const { return wanted_.variable == Variable::quality; }

  [[nodiscard]] InputPair pair() const {
    return path_.held.variable < wanted_.variable ? InputPair{path_.held, wanted_} : InputPair{wanted_, path_.held};
  }

  Node node_of(double place, std::optional<FlashState> state) {
    if (state && is_by_quality()) flash_->find_vapor(*state);
    if (!state || !flash_->equations.expand(*state)) return {place};
    const double excess = flash_->equations.excess(wanted_);
    const double slope =
        flash_->equations.slopes(*state, path_.free, path_.held.variable)[FlashEquations::index_of(wanted_.variable)];
    return {place, std::move(state), excess, slope};
  }

  Node node_at(double place) { return node_of(place, path_.state_at(std::exp(place))); }

  static const Point& least_packed(const FlashState& state) {
    return *std::min_element(state.phases.begin(), state.phases.end(),
                             [](const Point& a, const Point& b) { return a.packing < b.packing; });
  }

  /// The quality of a `state` without both vapour and liquid, as the limit of a `nearby` one.
  static double limiting_quality(const FlashState& state, const FlashState& nearby) {
    const Point& own = least_packed(state);
    if (!nearby.vapor) return own.packing < least_packed(nearby).packing ? 1.0 : 0.0;
    const auto distance = [&](const Point& other) {
      double sum = std::abs(own.packing - other.packing);
      for (std::size_t i = 0; i < own.x.size(); ++i) sum += std::abs(own.x[i] - other.x[i]);
      return sum;
    };
    const auto nearest = std::min_element(nearby.phases.begin(), nearby.phases.end(),
                                          [&](const Point& a, const Point& b) { return distance(a) < distance(b); });
    return state.phases.size() == 1 && &*nearest == &nearby.phases[*nearby.vapor] ? 1.0 : 0.0;
  }

  /// The excesses at the ends of an interval, and what may lie between them.
  struct Interval {
    double first, second;
    bool has_crossing, may_hide_crossing;
  };

  [[nodiscard]] Interval smooth_interval(const Node& a, const Node& b, bool has_same_phases) const {
    const double width = b.place - a.place;
    const double reach = path_search::turn_reach * width * std::max(std::abs(a.slope), std::abs(b.slope));
    const bool turns_towards_zero = a.excess * a.slope < 0.0 && b.excess * b.slope > 0.0;
    const double nearest = std::min(std::abs(a.excess), std::abs(b.excess));
    const bool is_in_reach = !has_same_phases || nearest < reach;
    // Where a phase comes or goes, the excess can turn twice.
    const bool may_turn =
        (turns_towards_zero && is_in_reach && width > path_search::least_turn_width) ||
        (!has_same_phases && width > least_break_width && nearest < reach + std::abs(a.excess - b.excess));
    return {a.excess, b.excess, a.excess * b.excess <= 0.0, may_turn};
  }

  [[nodiscard]] Interval interval_of(const Node& a, const Node& b, const FlashState& first,
                                     const FlashState& second) const {
    const bool is_wide = b.place - a.place > least_break_width;
    const bool jumps = std::abs(least_packed(first).packing - least_packed(second).packing) > path_search::packing_jump;
    const bool has_same_phases = first.phases.size() == second.phases.size() && !jumps;
    if (first.missing_liquids != second.missing_liquids && is_wide) return {a.excess, b.excess, false, true};
    if (!is_by_quality() || (first.vapor && second.vapor)) return smooth_interval(a, b, has_same_phases);
    // No phase comes or goes where one merely changes its name.
    if (has_same_phases) return {0.0, 0.0, false, is_wide && (first.vapor || second.vapor)};
    if (!first.vapor && !second.vapor && !jumps) return {0.0, 0.0, false, false};
    const double low = first.vapor ? a.excess : limiting_quality(first, second) - wanted_.value;
    const double high = second.vapor ? b.excess : limiting_quality(second, first) - wanted_.value;
    return {low, high, low * high <= 0.0 && !is_wide, is_wide};
  }

  void add(FlashState state) {
    const auto is_same = [&](const FlashState& other) {
      return std::abs(other.T / state.T - 1.0) + std::abs(other.p / state.p - 1.0) < path_search::same_state &&
             std::abs(least_packed(other).packing - least_packed(state).packing) < path_search::packing_jump;
    };
    if (std::none_of(found_->begin(), found_->end(), is_same)) found_->push_back(std::move(state));
  }

  /// From either end, and from the phases of both.
  bool solve_between(const Node& a, const Node& b, const FlashState& first, const FlashState& second, double share) {
    FlashState blend = blend_of(first, second, share);
    const bool is_blend_new =
        blend.phases.size() > std::max(first.phases.size(), second.phases.size()) &&
        blend.phases.size() <= flash_->feed->x.size() + 1 &&
        unless_refused([&] { return move_phases(*flash_->model, blend, blend.p / blend.T); }).value_or(false);
    if (is_blend_new && wanted_.variable == Variable::quality) flash_->find_vapor(blend);
    if (path_.held.variable == Variable::quality) flash_->find_vapor(blend);
    const FlashState* const from_both = is_blend_new ? &blend : nullptr;
    for (const FlashState* start : {share < 0.5 ? &first : &second, share < 0.5 ? &second : &first, from_both}) {
      if (start == nullptr || (pair().second.variable == Variable::quality && !start->vapor)) continue;
      std::optional<FlashState> state = flash_->settle(*start, pair());
      if (!state) continue;
      const double place = path_.place_of(*state);
      const bool is_inside =
          place >= a.place - path_search::bracket_rounding && place <= b.place + path_search::bracket_rounding;
      add(std::move(*state));
      if (is_inside) return true;
    }
    return false;
  }

  /// Across a bracket of the width of rounding, the lever rule gives the state, as at a pure fluid's critical point.
  /// Where the model's liquid just ends, the two sides are not in equilibrium.
  void apply_lever_rule(const FlashState& first, const FlashState& second, const Interval& interval) {
    if (first.missing_liquids != second.missing_liquids || pair().second.variable == Variable::quality) return;
    const auto linear = [&](double excess) { return wanted_.variable == Variable::rho ? std::expm1(-excess) : excess; };
    const double share = linear(interval.first) / (linear(interval.first) - linear(interval.second));
    FlashState state = blend_of(first, second, share);
    if (state.imbalance(sizes_of(*flash_->model, state.T)) < flash_newton::accuracy &&
        flash_->equations.expand(state) &&
        std::abs(flash_->equations.excess(wanted_)) < std::sqrt(flash_newton::accuracy))
      add(std::move(state));
  }

  void search_between(const Node& a, const Node& b) {
    const double width = b.place - a.place;
    if (a.state && b.state) {
      const Interval interval = interval_of(a, b, *a.state, *b.state);
      if (!interval.has_crossing && !interval.may_hide_crossing) return;
      if (interval.has_crossing) {
        const double share =
            interval.first == interval.second ? 0.5 : interval.first / (interval.first - interval.second);
        if (solve_between(a, b, *a.state, *b.state, share) && !interval.may_hide_crossing) return;
        if (width < path_search::least_width * (1.0 + std::abs(a.place)))
          return apply_lever_rule(*a.state, *b.state, interval);
      }
    } else if ((!a.state && !b.state) || width < least_break_width) {
      // A state right at the end of the others is within a step of the last.
      const std::optional<FlashState>& last = a.state ? a.state : b.state;
      const bool may_start = last && (last->vapor || pair().second.variable != Variable::quality);
      if (std::optional<FlashState> state = may_start ? flash_->settle(*last, pair()) : std::nullopt)
        add(std::move(*state));
      return;
    }
    const Node middle = node_at(0.5 * (a.place + b.place));
    search_between(a, middle);
    search_between(middle, b);
  }

  DirectFlash* flash_;
  Path path_;
  Given wanted_;
  std::vector<FlashState>* found_;
};

}  // namespace binodal::detail::mix
