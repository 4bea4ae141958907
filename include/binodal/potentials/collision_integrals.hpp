// The reduced collision integrals Omega(l, s) of any pair potential, which are 1 for hard spheres of diameter sigma.
#pragma once

#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

#include "binodal/potentials/detail/scattering.hpp"

namespace binodal {

/// The cross sections of a potential over the energies that a range of temperatures needs. Immutable.
class CollisionIntegrals {
 public:
  /// For reduced temperatures kT / epsilon from `low` to `high`.
  template <PairPotential Potential>
  explicit CollisionIntegrals(const Potential& potential, double low = 0.1, double high = 1000.0)
      : low_(low), high_(high) {
    if (!detail::math::is_within(low, 1e-3, high) || !detail::math::is_within(high, low, 1e7)) {
      detail::fail(ErrorCode::invalid_input,
                   {"reduced temperatures must rise within 0.001 to 1e7, but run from ", low, " to ", high});
    }
    tabulate(detail::RadialPotential(potential));
  }

  /// The least kT / epsilon that they cover.
  [[nodiscard]] double lowest_reduced_temperature() const { return low_; }
  /// The greatest kT / epsilon that they cover.
  [[nodiscard]] double highest_reduced_temperature() const { return high_; }

  /// Omega(`l`, `s`) at kT / epsilon, for `l` from 1 to 4 and `s` from `l` to 7.
  double operator()(int l, int s, double reduced_T) const {
    if (l < 1 || l > 4 || s < l || s > 7) {
      detail::fail(ErrorCode::invalid_input, {"Omega(", l, ", ", s, ") needs 1 <= l <= 4 and l <= s <= 7"});
    }
    if (!detail::math::is_within(reduced_T, low_ * (1.0 - 1e-12), high_ * (1.0 + 1e-12))) {
      detail::fail(ErrorCode::invalid_input,
                   {"kT / epsilon = ", reduced_T, " is outside the prepared range, ", low_, " to ", high_});
    }
    double sum = 0.0;
    double total = 0.0;
    for (const Node& node : nodes_) {
      const double x = node.E / reduced_T;
      if (x > 60.0) break;
      const double weight = node.weight * std::exp(-x) * detail::whole_power(x, static_cast<unsigned>(s) + 2);
      sum += weight * node.Q[static_cast<std::size_t>(l) - 1];
      total += weight;
    }
    return sum / total;
  }

 private:
  struct Node {
    double E, weight;
    detail::CrossSections Q;
  };

  /// Gauss nodes in ln E, on octaves that meet at E = epsilon, where a stepped potential's cross section has a kink.
  void tabulate(const detail::RadialPotential& u) {
    const int first = std::ilogb(0.01 * low_);
    const int last = std::ilogb(40.0 * high_);
    const auto samples = detail::sample_potential(u, std::ldexp(1.0, first));
    for (int octave = first; octave <= last; ++octave) {
      if (octave <= first + 3 || std::ldexp(1.0, octave) > 24.0 * high_) {
        // These carry less than a thousandth of the weight, so a percent of error in them does not show.
        add_octave<2, 6, 12>(u, samples, octave);
      } else if (octave < 2) {
        // Below the energy at which orbiting ends the cross section oscillates, which six nodes follow only to 2e-4.
        add_octave<5, 12, 32>(u, samples, octave);
      } else {
        add_octave<3, 12, 32>(u, samples, octave);
      }
    }
  }

  template <std::size_t Pairs, std::size_t RadialPairs, std::size_t ImpactPairs>
  void add_octave(const detail::RadialPotential& u, const std::vector<detail::RadialSample>& samples, int octave) {
    const auto& rule = detail::gauss_rule<double, Pairs>();
    for (std::size_t k = 0; k < 2 * Pairs; ++k) {
      const std::size_t i = k < Pairs ? k : 2 * Pairs - 1 - k;
      const double E = std::exp2(octave + 0.5 + (k < Pairs ? -0.5 : 0.5) * rule.nodes[i]);
      const detail::Encounter encounter(u, samples, E);
      nodes_.push_back({E, rule.weights[i], encounter.cross_sections<RadialPairs, ImpactPairs>()});
      if (k != 0 || octave % 4 != 0 || ImpactPairs < 32) continue;
      const double finer = encounter.cross_sections<18, 44>()[1];
      if (!(std::abs(finer - nodes_.back().Q[1]) <= 5e-3 * finer + 1e-9)) {
        detail::fail(
            ErrorCode::no_convergence,
            {"the cross section at E = ", E, " epsilon does not converge; does the potential declare all its steps?"});
      }
    }
  }

  double low_, high_;
  std::vector<Node> nodes_;
};

/// One value of Omega(`l`, `s`) at kT / epsilon. For more, keep a `CollisionIntegrals`.
template <PairPotential Potential>
double collision_integral(const Potential& potential, int l, int s, double reduced_T) {
  return CollisionIntegrals(potential, reduced_T, reduced_T)(l, s, reduced_T);
}

}  // namespace binodal
