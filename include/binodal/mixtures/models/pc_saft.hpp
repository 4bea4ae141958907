// Perturbed-chain SAFT for mixtures, with sigma_ij = (sigma_i + sigma_j) / 2 and epsilon_ij = sqrt(epsilon_i epsilon_j)
// (1 - kij). Between unlike molecules a bond has the mean of their energies and the geometric mean of their volumes. J.
// Gross and G. Sadowski, Ind. Eng. Chem. Res. 40 (2001) 1244 and 41 (2002) 5510.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>
#include <vector>

#include "binodal/mixtures/models/detail/cross_association.hpp"
#include "binodal/mixtures/models/interactions.hpp"
#include "binodal/mixtures/models/labels.hpp"
#include "binodal/models/pc_saft_association.hpp"

namespace binodal::mixture {

/// PC-SAFT for mixtures, with cross-association.
class PcSaft final : public LabelledComponents {
 public:
  using Pure = PcSaftAssociation;

  /// From the components' own equations. One without hydrogen bonds has a `kappa` of zero, and its sites then bond only
  /// as the `bonds` say. The `slopes` of the kij are in 1/K.
  explicit PcSaft(std::vector<Pure> pure, const Kij& kij = {}, const std::vector<PairBond>& bonds = {},
                  const Kij& slopes = {})
      : pure_(std::move(pure)), strengths_(pure_.size() * pure_.size()) {
    const detail::PairFactors pairs(kij, pure_.size(), {}, 1.0, slopes);
    detail::require_distinct_pairs(bonds, pure_.size());
    for (std::size_t i = 0; i < components(); ++i) {
      const Pure::Parameters& a = pure_[i].parameters();
      const auto has_it = [i](const PairBond& bond) { return bond.first == i || bond.second == i; };
      if (a.kappa > 0.0 || std::any_of(bonds.begin(), bonds.end(), has_it)) bonds_.add(i, a.sites);
      for (std::size_t j = 0; j <= i; ++j) {
        const Pure::Parameters& b = pure_[j].parameters();
        const double depth = pairs(i, j) * mean_depth(i, j);
        moments_.push_back({pair_volume(i, j) * depth, pair_volume(i, j) * depth * depth});
        set_bond({i, j, std::sqrt(a.kappa * b.kappa), 0.5 * (a.epsilon_AB_over_k + b.epsilon_AB_over_k)});
      }
    }
    for (const PairBond& bond : bonds) set_bond(bond);
    for (const detail::VaryingPair& pair : pairs.varying()) {
      const std::size_t i = pair.first;
      const std::size_t j = pair.second;
      varying_.push_back(
          {i, j, pair_volume(i, j), pairs(i, j) * mean_depth(i, j), -pair.slope.value() * mean_depth(i, j)});
    }
  }

  /// From equations without hydrogen bonds.
  template <std::same_as<binodal::PcSaft> Plain>
  explicit PcSaft(const std::vector<Plain>& pure, const Kij& kij = {}, const std::vector<PairBond>& bonds = {},
                  const Kij& slopes = {})
      : PcSaft(without_bonds(pure), kij, bonds, slopes) {}

  [[nodiscard]] std::size_t components() const { return pure_.size(); }  ///< Their number

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    using std::expm1;
    using std::log1p;
    // The diameters are in angstroms, which keeps their powers near 1.
    std::vector<Number> d;
    d.reserve(components());
    std::array<Number, 4> sums{Number(0.0), Number(0.0), Number(0.0), Number(0.0)};
    Number first(0.0);
    Number second(0.0);
    for (std::size_t i = 0, k = 0; i < components(); ++i) {
      const Pure::Parameters& p = pure_[i].parameters();
      d.push_back(1e10 * p.sigma * detail::segment_shrink(p.epsilon_over_k, T));
      Number term = p.m * x[i];
      for (Number& sum : sums) sum = sum + std::exchange(term, term * d[i]);
      std::array<Number, 2> row{Number(0.0), Number(0.0)};
      for (std::size_t j = 0; j <= i; ++j, ++k) row = {row[0] + moments_[k][0] * x[j], row[1] + moments_[k][1] * x[j]};
      first = first + x[i] * row[0];
      second = second + x[i] * row[1];
    }
    for (const VaryingDepth& pair : varying_) {
      const Number change = pair.slope * (T - kij_temperature);
      const Number weighted = pair.volume * change * x[pair.i] * x[pair.j];
      first = first + weighted;
      second = second + weighted * (2.0 * pair.depth + change);
    }
    const Number& m = sums[0];
    const Number number = 1e-30 * per_cube * rho;
    const Number eta = number * sums[3];
    const Number loose = 1.0 / (1.0 - eta);
    const Number ratio = sums[2] / sums[3];
    const Number cubes = sums[2] * ratio * ratio;
    Number a = (3.0 * sums[1] * ratio + cubes * loose) * eta * loose + (cubes - m) * log1p(-eta);
    // The contact value over 1 / (1 - eta), less 1.
    const auto crowding = [&, reach = number * sums[2] * loose](const Number& half) {
      return half * reach * (3.0 + 2.0 * half * reach);
    };
    for (std::size_t i = 0; i < components(); ++i)
      a = a - (pure_[i].parameters().m - 1.0) * x[i] * (log1p(crowding(0.5 * d[i])) - log1p(-eta));
    const auto series = detail::pc_saft_series(m);
    a = a - 12.0 * rho / T *
                (first * detail::pc_saft_integral(series[0], eta) +
                 0.5 * m * second / T * detail::pc_saft_integral(series[1], eta) / detail::pc_saft_stiffness(m, eta));
    return a + bonds_.helmholtz<Number>(x, [&](std::size_t i, std::size_t j) {
      const auto [volume, energy] = strengths_[i * components() + j];
      return volume * expm1(energy / T) * rho * loose * (1.0 + crowding(d[i] * d[j] / (d[i] + d[j])));
    });
  }

  /// Close packing, in mol/m3 at `T` in K.
  template <class Fractions>
  [[nodiscard]] double max_density(double T, const Fractions& x) const {
    return 1.0 / detail::mole_mean(x, components(), [&](std::size_t i) { return 1.0 / pure_[i].max_density(T); });
  }

 private:
  static constexpr double per_cube = std::numbers::pi / 6.0 * avogadro_constant;

  /// A pair whose depth in K has a `slope` in T.
  struct VaryingDepth {
    std::size_t i, j;
    double volume, depth, slope;
  };

  [[nodiscard]] double mean_depth(std::size_t i, std::size_t j) const {
    return std::sqrt(pure_[i].parameters().epsilon_over_k * pure_[j].parameters().epsilon_over_k);
  }

  /// In m3/mol, for both orders of an unlike pair.
  [[nodiscard]] double pair_volume(std::size_t i, std::size_t j) const {
    const Pure::Parameters& a = pure_[i].parameters();
    const Pure::Parameters& b = pure_[j].parameters();
    return (i == j ? 1.0 : 2.0) * per_cube * a.m * b.m * std::pow(0.5 * (a.sigma + b.sigma), 3);
  }

  void set_bond(const PairBond& bond) {
    detail::require_non_negative("the bond volume kappa", bond.kappa);
    detail::require_non_negative("the bond energy epsilon_AB_over_k", bond.epsilon_AB_over_k, "K");
    const double sigmas = pure_[bond.first].parameters().sigma * pure_[bond.second].parameters().sigma;
    const std::array strength{avogadro_constant * sigmas * std::sqrt(sigmas) * bond.kappa, bond.epsilon_AB_over_k};
    strengths_[bond.first * components() + bond.second] = strength;
    strengths_[bond.second * components() + bond.first] = strength;
  }

  static std::vector<Pure> without_bonds(const std::vector<binodal::PcSaft>& plain) {
    std::vector<Pure> pure;
    pure.reserve(plain.size());
    for (const binodal::PcSaft& model : plain)
      pure.push_back(
          Pure({model.parameters().m, model.parameters().sigma, model.parameters().epsilon_over_k, 0.0, 0.0}));
    return pure;
  }

  std::vector<Pure> pure_;
  /// For each pair, its volume times its depth and times the square of that.
  std::vector<std::array<double, 2>> moments_;
  std::vector<VaryingDepth> varying_;
  /// For each ordered pair, the volume of its bond in m3/mol and its energy in K.
  std::vector<std::array<double, 2>> strengths_;
  detail::CrossAssociation bonds_;
};

}  // namespace binodal::mixture
