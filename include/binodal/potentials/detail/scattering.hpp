// Classical scattering by a central potential: the transport cross sections at one energy, in reduced units.
//
// A molecule of impact parameter b turns at the outermost r where g(r) = r^2 (1 - u / E) falls to b^2. The deflection
// is singular wherever b^2 equals g at one of its minima (orbiting), at a step or at the core. Both integrals, over r
// and over b, are cut at those places, and their nodes crowd towards the cuts.
#pragma once

#include <algorithm>
#include <array>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <optional>
#include <vector>

#include "binodal/numerics/detail/newton.hpp"
#include "binodal/numerics/detail/roots.hpp"
#include "binodal/potentials/detail/radial.hpp"

namespace binodal::detail {

/// Q^(l) for l from 1 to 4, over the values for hard spheres of diameter sigma.
using CrossSections = std::array<double, 4>;

struct CrowdedNode {
  double offset, weight;
};

/// Half of a Gauss rule, mapped onto [0, 1] so that its nodes approach each end as a fourth power.
template <std::size_t Pairs>
std::array<CrowdedNode, Pairs> crowded_rule() {
  const auto& rule = gauss_rule<double, Pairs>();
  std::array<CrowdedNode, Pairs> nodes{};
  for (std::size_t i = 0; i < Pairs; ++i) {
    const double t = 0.5 * (1.0 - rule.nodes[i]);
    nodes[i] = {whole_power(t, 4) * (35.0 + t * (-84.0 + t * (70.0 - 20.0 * t))),
                70.0 * whole_power(t * (1.0 - t), 3) * rule.weights[i]};
  }
  return nodes;
}

/// Calls `add(x, weight)` at the nodes of `crowded_rule` on [`from`, `to`].
template <std::size_t Pairs, class Add>
void for_crowded_nodes(double from, double to, const Add& add) {
  static const std::array<CrowdedNode, Pairs> nodes = crowded_rule<Pairs>();
  const double width = to - from;
  for (const CrowdedNode& node : nodes) {
    add(from + width * node.offset, width * node.weight);
    add(to - width * node.offset, width * node.weight);
  }
}

struct RadialSample {
  double r, value;
};

/// The potential at distances 1.5% apart and on both sides of each step, out to where it no longer deflects at
/// `lowest_E`.
inline std::vector<RadialSample> sample_potential(const RadialPotential& u, double lowest_E) {
  std::vector<double> distances{std::max(u.core(), 1e-3)};
  while (distances.back() < u.tail_start() || std::abs(u(distances.back())) > 1e-6 * lowest_E) {
    if (distances.back() > 1e6) {
      fail(ErrorCode::no_such_state,
           {"the collision integrals diverge or converge too slowly: the potential falls off like 1 / r^2 or slower"});
    }
    distances.push_back(1.015 * distances.back());
  }
  for (const double step : u.steps()) distances.insert(distances.end(), {step * (1.0 - 1e-14), step * (1.0 + 1e-14)});
  std::sort(distances.begin(), distances.end());
  std::vector<RadialSample> samples;
  samples.reserve(distances.size());
  for (const double r : distances) samples.push_back({r, std::min(u(r), 1e200)});
  return samples;
}

/// The part of a molecule's way between two distances. The potential along it is kept, since all molecules share the
/// legs beyond their turning point's, and those that hit the core share that one too.
template <std::size_t Pairs>
class Leg {
 public:
  /// The integral of 1 / sqrt(1 - b^2 y^2 - u / E) over y = 1 / r, from `outer` to `inner` in r.
  double sweep(const RadialPotential& u, double E, double inner, double outer, double b) {
    if (inner != inner_ || outer != outer_) lay_out(u, E, inner, outer);
    double sum = 0.0;
    for (std::size_t i = 0; i < count; ++i) {
      const double room = kinetic_[i] - b * b * y_squared_[i];
      if (room > 0.0) sum += weight_[i] / std::sqrt(room);
    }
    return sum;
  }

 private:
  static constexpr std::size_t count = 2 * Pairs;

  void lay_out(const RadialPotential& u, double E, double inner, double outer) {
    std::array<double, count> r;
    std::size_t next = 0;
    for_crowded_nodes<Pairs>(1.0 / outer, 1.0 / inner, [&](double y, double weight) {
      r[next] = 1.0 / y;
      y_squared_[next] = y * y;
      weight_[next++] = weight;
    });
    u.fill(r, kinetic_);
    const double inverse_E = 1.0 / E;
    for (double& share : kinetic_) share = 1.0 - share * inverse_E;
    inner_ = inner;
    outer_ = outer;
  }

  double inner_ = 0.0, outer_ = 0.0;
  std::array<double, count> y_squared_{}, weight_{}, kinetic_{};
};

class Encounter {
 public:
  Encounter(const RadialPotential& u, const std::vector<RadialSample>& potential, double E)
      : u_(&u), E_(E), cuts_(u.steps()) {
    // Inwards from far away, keeping the lowest g so far: a molecule gets no further than where that falls to b^2.
    std::size_t outermost = potential.size() - 1;
    while (outermost > 2 && potential[outermost - 1].r > u.tail_start() &&
           std::abs(potential[outermost - 1].value) < 1e-6 * E)
      --outermost;
    const auto g_at = [&](std::size_t i) { return potential[i].r * potential[i].r * (1.0 - potential[i].value / E); };
    const auto slope = [&](std::size_t i) {
      return (g_at(i + 1) - g_at(i)) / (potential[i + 1].r * potential[i + 1].r - potential[i].r * potential[i].r);
    };
    const auto is_smooth = [&](std::size_t from, std::size_t to) {
      return std::none_of(u.steps().begin(), u.steps().end(),
                          [&](double s) { return s > potential[from].r * 0.999999 && s < potential[to].r * 1.000001; });
    };
    double strongest = 0.0;
    for (std::size_t i = outermost + 1; i-- > 0 && (path_.empty() || path_.back().lowest > 0.0);) {
      RadialSample point{potential[i].r, g_at(i)};
      const bool is_inner = i > 0 && i + 2 <= outermost;
      bool is_special = i == 0 || i == outermost || !is_smooth(i, i);
      if (is_inner && !is_special && point.value < g_at(i - 1) && point.value <= g_at(i + 1)) {
        std::uintmax_t steps = 100;
        const auto [r, value] = boost::math::tools::brent_find_minima(
            [&](double x) { return g(x); }, potential[i - 1].r, potential[i + 1].r, 26, steps);
        point = {r, value};
        is_special = true;
      } else if (is_inner && slope(i) > 0.0 && slope(i) < 0.9 && slope(i) < slope(i - 1) && slope(i) <= slope(i + 1) &&
                 is_smooth(i - 1, i + 2)) {
        // Just above the energies that orbit, g is nearly flat here, and the deflection has a deep, narrow dip.
        is_special = true;
      }
      const bool is_reached = path_.empty() || point.value < path_.back().lowest;
      const double pull = point.r * potential[i].value / E;
      strongest = std::max(strongest, pull * pull);
      path_.push_back({point.r, point.value, is_reached ? point.value : path_.back().lowest, strongest});
      if (is_special && is_reached && point.value > 0.0) impacts_.push_back(std::sqrt(point.value));
      if (is_special && is_inner && is_smooth(i, i)) cuts_.push_back(point.r);
    }
    impacts_.insert(impacts_.end(), {0.0, std::min(path_.back().r, impacts_.empty() ? 0.0 : impacts_.front())});
    std::sort(impacts_.begin(), impacts_.end());
    std::sort(cuts_.begin(), cuts_.end());
  }

  template <std::size_t RadialPairs, std::size_t ImpactPairs>
  [[nodiscard]] CrossSections cross_sections() const {
    CrossSections sums{};
    std::vector<Leg<RadialPairs>> legs(cuts_.size() + 1);
    const auto add = [&](double b, double area) {
      const auto stop = std::partition_point(path_.begin(), path_.end(),
                                             [&](const PathPoint& point) { return point.lowest > b * b; });
      // All molecules that pass further out add some ten times `strongest` to a cross section.
      if (stop != path_.end() && stop->strongest < 1e-8 * sums[0]) return;
      const double cosine = std::cos(deflection(b, turning_point(b, stop), legs));
      double power = cosine;
      for (double& sum : sums) {
        sum += area * (1.0 - power);
        power *= cosine;
      }
    };
    for (std::size_t k = 0; k + 1 < impacts_.size(); ++k) {
      const double low = impacts_[k];
      const double high = impacts_[k + 1];
      if (high - low < 1e-9 * high) continue;
      if (low > 0.1 && high > 4.0 * low && k + 2 == impacts_.size()) {
        for_crowded_nodes<ImpactPairs>(std::log(low), std::log(high),
                                       [&](double y, double w) { add(std::exp(y), 2.0 * std::exp(2.0 * y) * w); });
      } else {
        for_crowded_nodes<ImpactPairs>(low, high, [&](double b, double w) { add(b, 2.0 * b * w); });
      }
    }
    return {sums[0], sums[1] * 1.5, sums[2], sums[3] * 1.25};
  }

 private:
  /// `lowest` is the least g from here outwards, and `strongest` the largest (r u / E)^2.
  struct PathPoint {
    double r, g, lowest, strongest;
  };

  [[nodiscard]] double g(double r) const { return r * r * (1.0 - std::min((*u_)(r), 1e200) / E_); }

  /// `inner` is the first point of the path that the molecule does not reach.
  [[nodiscard]] double turning_point(double b, std::vector<PathPoint>::const_iterator inner) const {
    if (inner == path_.end()) return path_.back().r;
    if (inner == path_.begin()) return b;
    const PathPoint& outer = *(inner - 1);
    if (outer.r - inner->r < 1e-12 * outer.r) return outer.r;
    // A fused multiply-add can round these differences to the other side of the comparison that found `inner`.
    const Bracket<double> bracket{inner->r, outer.r, std::min(inner->g - b * b, 0.0), std::max(outer.g - b * b, 0.0)};
    // In so tight a bracket a few secants suffice, without the overhead of `find_root`.
    RadialSample last{bracket.b, bracket.f_b};
    const auto advise = [&](double r) -> NewtonStep<> {
      const double gap = g(r) - b * b;
      const double step = gap * (last.r - r) / (gap - last.value);
      last = {r, gap};
      return {gap > 0.0, step, std::abs(gap) < 1e-10 * r * r && std::abs(step) < 1e-9 * r};
    };
    const double start = bracket.a + (bracket.b - bracket.a) * bracket.f_a / (bracket.f_a - bracket.f_b);
    const std::optional<double> root = guarded_newton(advise, start, bracket.a, bracket.b, 0.0);
    return root ? *root : find_root<double>([&](double r) { return g(r) - b * b; }, bracket, "a turning point");
  }

  /// pi - 2 b times the sweep from the turning point `inner` outwards.
  template <std::size_t Pairs>
  [[nodiscard]] double deflection(double b, double inner, std::vector<Leg<Pairs>>& legs) const {
    double sum = 0.0;
    for (std::size_t k = 0; k <= cuts_.size(); ++k) {
      const double outer = k < cuts_.size() ? cuts_[k] : infinity;
      if (outer <= inner * (1.0 + 1e-12)) continue;
      sum += legs[k].sweep(*u_, E_, inner, outer, b);
      inner = outer;
    }
    return std::numbers::pi - 2.0 * b * sum;
  }

  const RadialPotential* u_;
  double E_;
  std::vector<double> cuts_;
  std::vector<PathPoint> path_;
  std::vector<double> impacts_;
};

}  // namespace binodal::detail
