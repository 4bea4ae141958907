// The pair potential of a `DynamicModel`.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "binodal/dynamic/detail/composition.hpp"
#include "binodal/potentials/interaction.hpp"

namespace binodal {

/// The `PairPotential` and the `CorePolicy` of a model whose type is not known.
class DynamicPotential {
 public:
  /// \internal
  explicit DynamicPotential(std::shared_ptr<const detail::ErasedInteraction> held) : held_(std::move(held)) {}

  /// u / epsilon at `r` in units of sigma.
  [[nodiscard]] double energy(double r) const { return held_->energy(r); }

  [[nodiscard]] double hard_core() const { return held_->hard_core; }              ///< In units of sigma
  [[nodiscard]] const std::vector<double>& steps() const { return held_->steps; }  ///< In units of sigma

  /// b in m3/mol at `T` in K, with up to two derivatives.
  template <class Temperature>
    requires(detail::total_order<Temperature> <= 2)
  [[nodiscard]] Temperature covolume(const Temperature& T, double epsilon_over_k) const {
    const Taylor<double, 2> b = held_->covolume(Taylor<double, 2>::variable(value_of(T)), epsilon_over_k);
    return detail::polynomial_of<Temperature>(T - value_of(T), detail::total_order<Temperature>,
                                              [&](int k) { return b[k]; });
  }

  /// Does nothing: the potential was checked when it was taken from its model.
  void validate() const {}

 private:
  std::shared_ptr<const detail::ErasedInteraction> held_;
};

}  // namespace binodal
