// Perturbed-chain SAFT for mixtures of polar molecules: the equation of pc_saft.hpp, plus the terms of
// models/detail/multipoles.hpp. Those take no kij.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "binodal/mixtures/models/pc_saft.hpp"
#include "binodal/models/pc_saft_polar.hpp"

namespace binodal {
namespace detail {

/// One kind of polar term, for the components that take part in it.
class PolarSum {
 public:
  PolarSum(PolarKind kind, const std::vector<PolarMolecule>& molecules) {
    for (std::size_t i = 0; i < molecules.size(); ++i) {
      if (molecules[i].is_first(kind)) firsts_.push_back(i);
      if (molecules[i].is_second(kind)) seconds_.push_back(i);
      if (molecules[i].is_first(kind) || molecules[i].is_second(kind)) thirds_.push_back(i);
    }
    for (const std::size_t i : firsts_) {
      for (const std::size_t j : seconds_) {
        pairs_.push_back(polar_pair(kind, molecules[i], molecules[j]));
        for (const std::size_t k : thirds_)
          triples_.push_back(polar_triple(kind, molecules[i], molecules[j], molecules[k]));
      }
    }
  }

  [[nodiscard]] bool empty() const { return pairs_.empty(); }

  /// Its part of A_res / (n R T), with `beta` = 1 / T and the packing fraction `eta`.
  template <class Number, class Fractions>
  [[nodiscard]] Number helmholtz(const Number& beta, const Number& rho, const Number& eta, const Fractions& x) const {
    const std::vector<Number> first_shares = shares_among<Number>(firsts_, x);
    const std::vector<Number> second_shares = shares_among<Number>(seconds_, x);
    PolarSeries<Number> second;
    second.fill(Number(0.0));
    PolarSeries<Number> shared_second = second;
    PolarSeries<Number> shared_third = second;
    for (std::size_t place = 0; place < pairs_.size(); ++place) {
      const std::size_t i = place / seconds_.size();
      const std::size_t j = place % seconds_.size();
      const Number weight = x[firsts_[i]] * x[seconds_[j]];
      const Number share = first_shares[i] * second_shares[j];
      for (std::size_t n = 0; n < second.size(); ++n) {
        const Number pair = pairs_[place].athermal[n] + beta * pairs_[place].thermal[n];
        Number triple(0.0);
        for (std::size_t k = 0; k < thirds_.size(); ++k)
          triple = triple + x[thirds_[k]] * triples_[place * thirds_.size() + k][n];
        second[n] = second[n] + weight * pair;
        shared_second[n] = shared_second[n] + share * pair;
        shared_third[n] = shared_third[n] + share * triple;
      }
    }
    const Number ratio = beta * rho * polar_polynomial(shared_third, eta) / polar_polynomial(shared_second, eta);
    return beta * beta * rho * polar_polynomial(second, eta) / (1.0 - ratio);
  }

 private:
  /// The ratio of the two orders is 0 / 0 where the polar components vanish, so it is taken in their shares of each
  /// other. If all of them are below this fraction, they count alike.
  static constexpr double least_fraction = 1e-30;

  template <class Number, class Fractions>
  static std::vector<Number> shares_among(const std::vector<std::size_t>& places, const Fractions& x) {
    if (places.size() == 1) return {Number(1.0)};
    Number sum(0.0);
    for (const std::size_t i : places) sum = sum + (x[i] + least_fraction);
    std::vector<Number> shares;
    shares.reserve(places.size());
    for (const std::size_t i : places) shares.push_back((x[i] + least_fraction) / sum);
    return shares;
  }

  std::vector<std::size_t> firsts_, seconds_, thirds_;
  std::vector<PolarPair> pairs_;
  std::vector<PolarSeries<double>> triples_;
};

}  // namespace detail

namespace mixture {

/// PC-SAFT for mixtures, with dipoles, quadrupoles and cross-association.
class PcSaftPolar final : public LabelledComponents {
 public:
  using Pure = binodal::PcSaftPolar;

  /// As `PcSaft`.
  explicit PcSaftPolar(std::vector<Pure> pure, const Kij& kij = {}, const std::vector<PairBond>& bonds = {},
                       const Kij& slopes = {})
      : pure_(std::move(pure)), unpolar_(without_moments(pure_), kij, bonds, slopes) {
    std::vector<detail::PolarMolecule> molecules;
    molecules.reserve(pure_.size());
    for (const Pure& component : pure_) molecules.push_back(component.molecule());
    for (const detail::PolarKind kind : detail::polar_kinds) {
      if (detail::PolarSum sum(kind, molecules); !sum.empty()) sums_.push_back(std::move(sum));
    }
  }

  [[nodiscard]] std::size_t components() const { return pure_.size(); }  ///< Their number

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    Number a = unpolar_.residual_helmholtz(T, rho, x);
    if (sums_.empty()) return a;
    const Number eta =
        rho * detail::mole_mean(x, components(), [&](std::size_t i) { return pure_[i].chains().packed_volume(T); });
    for (const detail::PolarSum& sum : sums_) a = a + sum.helmholtz<Number>(1.0 / T, rho, eta, x);
    return a;
  }

  /// Close packing, in mol/m3 at `T` in K.
  template <class Fractions>
  [[nodiscard]] double max_density(double T, const Fractions& x) const {
    return unpolar_.max_density(T, x);
  }

 private:
  static std::vector<PcSaftAssociation> without_moments(const std::vector<Pure>& pure) {
    std::vector<PcSaftAssociation> unpolar;
    unpolar.reserve(pure.size());
    for (const Pure& component : pure) unpolar.push_back(component.unpolar());
    return unpolar;
  }

  std::vector<Pure> pure_;
  PcSaft unpolar_;
  std::vector<detail::PolarSum> sums_;
};

}  // namespace mixture
}  // namespace binodal
