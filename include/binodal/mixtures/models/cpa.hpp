// Cubic plus association for mixtures, with the one-fluid rules and the combining rule CR-1: a bond between unlike
// molecules has the mean of their energies and covolumes, and the geometric mean of their betas. G. M. Kontogeorgis and
// co-workers, Ind. Eng. Chem. Res. 45 (2006) 4855.
#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "binodal/mixtures/models/detail/cross_association.hpp"
#include "binodal/mixtures/models/interactions.hpp"
#include "binodal/mixtures/models/labels.hpp"
#include "binodal/models/cpa.hpp"

namespace binodal::mixture {

/// Cubic plus association, with the cubic's mixing rules and the rule CR-1 for bonds.
class Cpa final : public LabelledComponents {
 public:
  using Pure = binodal::Cpa;

  /// From the components' own equations. One without hydrogen bonds has a `beta` of zero. The `slopes` of the kij are
  /// in 1/K.
  explicit Cpa(std::vector<Pure> pure, const Kij& kij = {}, std::vector<PairEnergy> energies = {},
               const Kij& slopes = {})
      : pure_(std::move(pure)), pairs_(kij, pure_.size(), std::move(energies), 1.0, slopes) {
    for (std::size_t i = 0; i < components(); ++i) {
      if (pure_[i].parameters().beta > 0.0) bonds_.add(i, pure_[i].parameters().sites);
    }
  }

  [[nodiscard]] std::size_t components() const { return pure_.size(); }  ///< Their number

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    using std::expm1;
    using std::sqrt;
    const Number b = covolume(x);
    const auto own_b = [&](std::size_t i) { return pure_[i].parameters().b; };
    const Number A =
        pairs_.attraction(T, x, own_b, [&](std::size_t i) { return sqrt(own_b(i) * pure_[i].attraction(T)); });
    const Number crowded = rho / detail::cpa_free_volume(b * rho);
    return detail::cubic_helmholtz<SoaveForm>(b * rho, A / b) +
           bonds_.helmholtz<Number>(x, [&](std::size_t i, std::size_t j) {
             const Pure::Parameters& p = pure_[i].parameters();
             const Pure::Parameters& q = pure_[j].parameters();
             return 0.5 * (p.b + q.b) * std::sqrt(p.beta * q.beta) *
                    expm1(0.5 * (p.epsilon_AB_over_k + q.epsilon_AB_over_k) / T) * crowded;
           });
  }

  /// In mol/m3.
  template <class Fractions>
  [[nodiscard]] double max_density(double /*T*/, const Fractions& x) const {
    return 1.0 / covolume(x);
  }

 private:
  template <class Fractions>
  [[nodiscard]] auto covolume(const Fractions& x) const {
    return detail::mole_mean(x, components(), [&](std::size_t i) { return pure_[i].parameters().b; });
  }

  std::vector<Pure> pure_;
  detail::PairFactors pairs_;
  detail::CrossAssociation bonds_;
};

}  // namespace binodal::mixture
