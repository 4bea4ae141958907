// The multi-fluid model of O. Kunz and W. Wagner, J. Chem. Eng. Data 57 (2012) 3032, for any reference equations. With
// tau = T_r(x) / T and delta = rho v_r(x), and with sums over components or over pairs,
//
//   a   = sum x_i a_i(tau, delta) + sum x_i x_j F_ij a_ij(tau, delta)
//   T_r = sum x_i^2 T_i + sum 2 x_i x_j beta_T gamma_T (x_i + x_j) / (beta_T^2 x_i + x_j) sqrt(T_i T_j)
//
// and v_r likewise, with the cube of the mean cube root. Units are SI and molar. The gas constant is the exact one,
// whichever the pure equations have. fluids/reference_mixtures.hpp makes the model of built-in fluids.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "binodal/mixtures/models/detail/multi_fluid_form.hpp"
#include "binodal/mixtures/models/interactions.hpp"
#include "binodal/mixtures/models/labels.hpp"
#include "binodal/mixtures/models/pair.hpp"
#include "binodal/models/ideal_gas.hpp"
#include "binodal/models/multiparameter.hpp"

namespace binodal::mixture {

/// Reference equations, mixed by a reducing function and departure functions.
class MultiFluid final : public LabelledComponents {
 public:
  static constexpr bool densest_branch_is_liquid = true;  ///< As in the pure equations

  /// Two components that are not among the `pairs` get the defaults of a `Pair`.
  explicit MultiFluid(std::vector<Multiparameter> pure, const std::vector<Pair>& pairs = {})
      : pure_(std::make_shared<const std::vector<Multiparameter>>(std::move(pure))), pairs_(all_pairs(pairs)) {
    auto structure = std::make_shared<detail::mix::MultiFluidForm>(max_delta);
    std::vector<ComponentLabel> labels;
    for (const Multiparameter& equation : *pure_) {
      structure->add_component(equation.parameters());
      labels.push_back({equation.parameters().name, equation.valid_range().T_min});
    }
    for (const Pair& pair : pairs_) structure->add_pair(pair);
    structure_ = std::move(structure);
    label_components(std::move(labels));
  }

  [[nodiscard]] std::size_t components() const { return pure_->size(); }                 ///< Their number
  [[nodiscard]] const std::vector<Multiparameter>& equations() const { return *pure_; }  ///< Those of the components
  [[nodiscard]] const std::vector<Pair>& pairs() const { return pairs_; }  ///< Every one, in the order of a `Kij`

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    return structure_->residual_helmholtz(T, rho, x);
  }

  /// In mol/m3.
  template <class Fractions>
  [[nodiscard]] double max_density(double /*T*/, const Fractions& x) const {
    return structure_->max_density(x);
  }

  /// As far as the equation of any component reaches.
  [[nodiscard]] ValidRange valid_range() const {
    ValidRange widest = pure_->front().valid_range();
    for (const Multiparameter& equation : *pure_) {
      const ValidRange& own = equation.valid_range();
      widest = {std::min(widest.T_min, own.T_min), std::max(widest.T_max, own.T_max),
                std::max(widest.p_max, own.p_max)};
    }
    return widest;
  }

  /// In kg/mol.
  [[nodiscard]] std::vector<double> molar_masses() const {
    std::vector<double> masses;
    masses.reserve(components());
    for (const Multiparameter& equation : *pure_) masses.push_back(equation.molar_mass());
    return masses;
  }

  /// With the equations' own heat capacities, and h = s = 0 at 298.15 K and 101325 Pa.
  [[nodiscard]] std::vector<IdealGas> ideal_gases() const {
    std::vector<IdealGas> gases;
    gases.reserve(components());
    for (const Multiparameter& equation : *pure_) gases.push_back(ideal_gas_of(equation.parameters()));
    return gases;
  }

 private:
  friend detail::mix::MultiFluidAccess;

  /// That of a cold pure fluid, which has room for any liquid and ends before further loops.
  static constexpr double max_delta = 4.3;

  [[nodiscard]] std::vector<Pair> all_pairs(const std::vector<Pair>& given) const {
    const std::size_t count = components();
    detail::require_components(count);
    std::vector<Pair> all;
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = i + 1; j < count; ++j) all.push_back({i, j});
    }
    detail::require_distinct_pairs(given, count);
    for (const Pair& pair : given) all[detail::pair_place(pair.first, pair.second, count)] = pair;
    return all;
  }

  /// The heat capacity at constant volume keeps its value in J/(mol K).
  static IdealGas ideal_gas_of(const Multiparameter::Parameters& p) {
    const double scale = p.gas_constant / gas_constant;
    std::vector<HeatCapacityTerm> terms{{-scale * p.ideal.tau_log_tau * p.T_r, -1.0}};
    for (const auto& [n, t] : p.ideal.powers) terms.push_back({-scale * n * t * (t - 1.0) * std::pow(p.T_r, t), -t});
    for (const auto& [n, c, d, theta] : p.ideal.exponentials) {
      if (theta != 0.0) terms.push_back({scale * n, 0.0, std::abs(theta) * p.T_r, theta < 0.0 ? d / c : c / d});
    }
    std::erase_if(terms, [](const HeatCapacityTerm& term) { return term.weight == 0.0; });
    return IdealGas({{1.0 + scale * p.ideal.log_tau}}, terms);
  }

  std::shared_ptr<const std::vector<Multiparameter>> pure_;
  std::vector<Pair> pairs_;
  std::shared_ptr<const detail::mix::MultiFluidForm> structure_;
};

}  // namespace binodal::mixture
