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
#include <vector>

#include "binodal/numerics/roots.hpp"
#include "binodal/potentials/radial.hpp"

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
      path_.push_back({point.r, point.value, is_reached ? point.value : path_.back().lowest});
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
    const auto add = [&](double b, double area) {
      const double cosine = std::cos(deflection<RadialPairs>(b));
      for (std::size_t l = 0; l < 4; ++l) sums[l] += area * (1.0 - whole_power(cosine, static_cast<unsigned>(l) + 1));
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
  struct PathPoint {
    double r, g, lowest;
  };

  [[nodiscard]] double g(double r) const { return r * r * (1.0 - std::min((*u_)(r), 1e200) / E_); }

  [[nodiscard]] double turning_point(double b) const {
    const auto inner =
        std::partition_point(path_.begin(), path_.end(), [&](const PathPoint& point) { return point.lowest > b * b; });
    if (inner == path_.end()) return path_.back().r;
    if (inner == path_.begin()) return b;
    const PathPoint& outer = *(inner - 1);
    if (outer.r - inner->r < 1e-12 * outer.r) return outer.r;
    // A fused multiply-add can round these differences to the other side of the comparison above.
    const Bracket<double> bracket{inner->r, outer.r, std::min(inner->g - b * b, 0.0), std::max(outer.g - b * b, 0.0)};
    return find_root<double>([&](double r) { return g(r) - b * b; }, bracket, "a turning point");
  }

  /// pi - 2 b times the integral of 1 / sqrt(1 - b^2 y^2 - u / E) over y = 1 / r.
  template <std::size_t Pairs>
  [[nodiscard]] double deflection(double b) const {
    double sum = 0.0;
    double inner = turning_point(b);
    for (const double cut : cuts_) {
      if (cut <= inner * (1.0 + 1e-12)) continue;
      sum += sweep<Pairs>(b, 1.0 / cut, 1.0 / inner);
      inner = cut;
    }
    return std::numbers::pi - 2.0 * b * (sum + sweep<Pairs>(b, 0.0, 1.0 / inner));
  }

  /// That integral from y = `from` to `to`. Short loops let the divisions of many nodes overlap.
  template <std::size_t Pairs>
  [[nodiscard]] double sweep(double b, double from, double to) const {
    struct Node {
      double r, room, weight;
    };
    std::array<Node, 2 * Pairs> nodes;
    Node* next = nodes.data();
    for_crowded_nodes<Pairs>(from, to,
                             [&](double y, double weight) { *next++ = {1.0 / y, 1.0 - b * b * y * y, weight}; });
    const double inverse_E = 1.0 / E_;
    for (Node& node : nodes) node.room -= (*u_)(node.r) * inverse_E;
    double sum = 0.0;
    for (const Node& node : nodes) {
      if (node.room > 0.0) sum += node.weight / std::sqrt(node.room);
    }
    return sum;
  }

  const RadialPotential* u_;
  double E_;
  std::vector<double> cuts_;
  std::vector<PathPoint> path_;
  std::vector<double> impacts_;
};

}  // namespace binodal::detail
