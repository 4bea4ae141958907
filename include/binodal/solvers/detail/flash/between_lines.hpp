// The states of a pseudo-pure fluid between its bubble and its dew line, where its equation does not hold. On an
// isobar, the temperature, the volume, the energy and the entropy are taken as linear in the quality.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "binodal/numerics/detail/roots.hpp"
#include "binodal/solvers/detail/flash/describer.hpp"
#include "binodal/solvers/detail/flash/state_newton.hpp"
#include "binodal/solvers/detail/flash/state_scan.hpp"

namespace binodal::detail {

/// The bubble point of a pseudo-pure fluid, or its dew point, at a `given` temperature or pressure.
template <class Parts>
Equilibrium line_point(const Parts& fluid, const BlendLines& lines, const Given& given, bool is_bubble) {
  const bool is_by_T = given.variable == Variable::T;
  const BoilingLine& line = is_bubble ? lines.bubble : lines.dew;
  const double low = fluid.curve_floor();
  const double least = is_by_T ? low : line.pressure(low);
  const double most = is_by_T ? line.T_r : line.p_r;
  if (given.value < least || given.value > most) {
    const char* unit = words_for(given.variable).unit;
    fail(ErrorCode::no_such_state, {"the blend's ", is_bubble ? "bubble" : "dew", " line runs from ", least, " to ",
                                    most, " ", unit, ", not to ", given.value, " ", unit});
  }
  const auto gap = [&](double T) { return std::log(line.pressure(T) / given.value); };
  const double T = is_by_T ? given.value : find_root<double>(gap, low, line.T_r, "a point of the blend's line");
  const double p = is_by_T ? line.pressure(T) : given.value;
  LiquidTrace trace = fluid.trace;
  Equilibrium e = fluid.one_phase(T, find_density(fluid.model, T, p, is_bubble ? Phase::liquid : Phase::vapor, trace));
  e.p = p;
  return e;
}

/// The two ends of an isobar.
struct Glide {
  Equilibrium bubble, dew;
  double bubble_slope, dew_slope;  ///< dp/dT of the lines, in Pa/K

  /// The quality at which a variable but p has this value. It may lie outside 0 to 1.
  [[nodiscard]] double quality_of(const Given& given) const {
    if (given.variable == Variable::quality) return given.value;
    return Coexisting{bubble, dew, bubble.p}.quality_of(given);
  }

  /// Its derivatives are those of the interpolation.
  [[nodiscard]] Equilibrium at_quality(double quality) const {
    struct Changes {
      double value, by_quality, by_p;
    };
    const auto changes_of = [&](Variable variable) {
      const auto at = [&](const Equilibrium& e, double slope) {
        const Partials x = partials_of(variable, e);
        const double by_p = (x.by_T / e.T + x.by_rho * (slope - e.dp_dT) / (e.rho * e.dp_drho)) / slope;
        return variable == Variable::rho ? Changes{1.0 / e.rho, 0.0, -by_p / (e.rho * e.rho)}
                                         : Changes{x.value, 0.0, by_p};
      };
      const Changes low = at(bubble, bubble_slope);
      const Changes high = at(dew, dew_slope);
      return Changes{std::lerp(low.value, high.value, quality), high.value - low.value,
                     std::lerp(low.by_p, high.by_p, quality)};
    };
    const Changes T = changes_of(Variable::T);
    const Changes v = changes_of(Variable::rho);
    const Changes u = changes_of(Variable::u);
    const double determinant = T.by_p * v.by_quality - T.by_quality * v.by_p;
    return {T.value,
            1.0 / v.value,
            bubble.p,
            u.value,
            std::lerp(bubble.s, dew.s, quality),
            (u.by_p * v.by_quality - u.by_quality * v.by_p) / determinant,
            v.by_quality / determinant,
            T.by_quality * v.value * v.value / determinant,
            true,
            quality};
  }
};

/// At `p` in Pa.
template <class Parts>
Glide glide_at(const Parts& fluid, const BlendLines& lines, double p) {
  const Equilibrium bubble = line_point(fluid, lines, {Variable::p, p}, true);
  const Equilibrium dew = line_point(fluid, lines, {Variable::p, p}, false);
  return {bubble, dew, lines.bubble.slope(bubble.T), lines.dew.slope(dew.T)};
}

/// Adds the states with this molar `pair` that lie on the lines or between them.
template <class Parts>
void add_states_between_lines(const Parts& fluid, const BlendLines& lines, const InputPair& pair, States& found) {
  constexpr int scan_count = 24;
  // The lever gives the quality on each isobar, and the level picks the isobar.
  const bool is_lever_first = pair.second.variable == Variable::p ||
                              (pair.first.variable == Variable::rho && pair.second.variable != Variable::quality);
  const Given& lever = is_lever_first ? pair.first : pair.second;
  const Given& level = is_lever_first ? pair.second : pair.first;
  const double low = lines.bubble.pressure(fluid.curve_floor());
  const double high = std::min(lines.bubble.p_r, lines.dew.p_r);
  const auto add = [&](double p) {
    const Glide glide = glide_at(fluid, lines, p);
    const double quality = glide.quality_of(lever);
    if (std::abs(quality - 0.5) <= 0.5 + input_rounding)
      found.push_back(glide.at_quality(std::clamp(quality, 0.0, 1.0)));
  };
  if (level.variable == Variable::p) return add(level.value);
  const auto excess = [&](double p) {
    const Glide glide = glide_at(fluid, lines, p);
    return partials_of(level.variable, glide.at_quality(std::clamp(glide.quality_of(lever), 0.0, 1.0))).value -
           level.value;
  };
  double p = low;
  double before = excess(p);
  for (int k = scan_count - 1; k >= 0; --k) {
    // The steps shrink towards the top, where the lines bend.
    const double depth = static_cast<double>(k * k) / (scan_count * scan_count);
    const double next = high * std::pow(low / high, depth);
    const double after = if_exists([&] { return excess(next); }).value_or(before);
    if ((before < 0.0) != (after < 0.0))
      add(find_root<double>(excess, {p, next, before, after}, "a state of the blend"));
    p = next;
    before = after;
  }
}

/// The published lines need not enclose the equation's own two-phase region. So for a two-phase state of that with the
/// inputs `a` and `b`, this is the nearer phase alone, continued to them by Newton's method, if that converges.
template <class Parts>
Equilibrium as_one_phase(const Parts& fluid, const Equilibrium& split, const Given& a, const Given& b) {
  if (!split.has_two_phases) return split;
  const Coexisting phases = fluid.phases_of(fluid.saturation_at(split.T));
  const Equilibrium& nearer = split.quality < 0.5 ? phases.liquid : phases.vapor;
  const std::optional<Equilibrium> e = refine_phase(fluid, nearer, a, b, Passage::metastable);
  return e && std::abs(std::log(e->rho / nearer.rho)) < state_newton::longest_step ? *e : split;
}

/// The states that the equation has with this `pair`, with those between the lines replaced by the interpolated ones.
/// Throws if that leaves none, as it can between the ends of the two lines.
template <class Parts>
States heeding_lines(const Parts& fluid, const Describer& describer, const InputPair& pair, const States& own) {
  constexpr double same_state = 1e-7;
  if (!describer.lines.blend) return own;
  States found;
  std::optional<double> T_between;
  for (const Equilibrium& state : own) {
    const Equilibrium e = as_one_phase(fluid, state, pair.first, pair.second);
    // A pair with several states may lead the continuation to another of them.
    const auto is_reached = [&](const Equilibrium& other) {
      return &other != &state && std::abs(other.T / e.T - 1.0) + std::abs(other.rho / e.rho - 1.0) < same_state;
    };
    if (describer.is_between_lines(e) || (state.has_two_phases && std::any_of(own.begin(), own.end(), is_reached))) {
      T_between = state.T;
    } else {
      found.push_back(e);
    }
  }
  if (!T_between) return found;
  if_exists([&] {
    add_states_between_lines(fluid, *describer.lines.blend, pair, found);
    return true;
  });
  if (found.empty()) describer.lines.blend->refuse(*T_between);
  return found;
}

}  // namespace binodal::detail
