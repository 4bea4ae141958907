// One phase of a mixture as an equation of state.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "binodal/core/valid_range.hpp"
#include "binodal/mixtures/fractions.hpp"

namespace binodal::mixture {

/// An `EquationOfState`, for the virial, density, inversion and batch calls. Its saturation and its critical point are
/// those of a mixture that cannot change its composition, and so not the mixture's.
template <MixtureModel Model>
class FixedComposition {
 public:
  /// Keeps a copy of `model`, with the mole fractions `x`.
  FixedComposition(Model model, const Fractions& x) : model_(std::move(model)), x_(x.checked(model_.components())) {}

  /// A_res / (n R T) at `T` in K and `rho` in mol/m3.
  template <class Temperature, class Density>
  [[nodiscard]] auto residual_helmholtz(const Temperature& T, const Density& rho) const -> decltype(T * rho) {
    using Number = decltype(T * rho);
    // A constant takes the shape of the density, since a series whose order is chosen at run time carries that order.
    const Number zero = Number(0.0 * T * rho);
    std::vector<Number> x;
    x.reserve(x_.size());
    for (const double value : x_) x.push_back(zero + value);
    return model_.residual_helmholtz(Number(zero + T), Number(zero + rho), std::span<const Number>(x));
  }

  /// In mol/m3.
  [[nodiscard]] double max_density(double T) const { return model_.max_density(T, std::span<const double>(x_)); }
  /// In J/(mol K).
  [[nodiscard]] double gas_constant() const { return detail::gas_constant_or(model_, binodal::gas_constant); }
  /// That of the mixture's model.
  [[nodiscard]] ValidRange valid_range() const { return detail::valid_range_or(model_, ValidRange()); }
  /// As the mixture's model declares.
  [[nodiscard]] bool densest_branch_is_liquid() const { return detail::densest_branch_is_liquid_or(model_, false); }
  /// As the mixture's model declares.
  [[nodiscard]] bool has_second_liquid() const { return detail::has_second_liquid_or(model_, false); }

 private:
  Model model_;
  std::vector<double> x_;
};

}  // namespace binodal::mixture
