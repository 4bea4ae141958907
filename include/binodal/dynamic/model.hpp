// Any equation of state behind one type, so that it can be chosen at run time and the solvers compile once.
#pragma once

#include <concepts>
#include <memory>
#include <type_traits>
#include <utility>

#include "binodal/core/phase_lines.hpp"
#include "binodal/dynamic/detail/composition.hpp"
#include "binodal/dynamic/detail/held.hpp"
#include "binodal/dynamic/interaction.hpp"
#include "binodal/solvers/detail/near_miss.hpp"

namespace binodal {

/// Holds a copy of any `EquationOfState`, with its optional members, and is one itself, for doubles. It is immutable
/// and cheap to copy, and threads may share it. What the held model does not declare has its default.
class DynamicModel final {
 public:
  /// Compiles the model's function for the lanes of the calling file.
  template <class Model, class Pack = detail::Lanes>
    requires(!std::same_as<Model, DynamicModel> && EquationOfState<Model>)
  DynamicModel(Model model)
      : gas_constant_(gas_constant_of(model)),
        molar_mass_(detail::molar_mass_or(model, 0.0)),
        temperature_scale_(detail::temperature_scale_or(model, 0.0)),
        min_density_(detail::min_density_of(model)),
        singular_density_(detail::singular_density_or(model, 0.0)),
        range_(binodal::valid_range(model)),
        is_densest_liquid_(detail::is_densest_liquid(model)),
        has_second_liquid_(detail::has_second_liquid_or(model, false)) {
    using Held = std::conditional_t<(Pack::size > 1), detail::HeldModelOnLanes<Model, Pack>, detail::HeldModel<Model>>;
    const Held* held = new Held(std::move(model));
    held_ = detail::share<detail::ErasedModel>(held);
    if constexpr (detail::declares_phase_lines<Model>)
      lines_ = std::make_shared<const PhaseLines>(binodal::phase_lines(held->model));
    if constexpr (IdealGasPart<Model>) {
      cp_T_max_ = detail::cp_T_max_or(held->model, detail::infinity);
      set_ideal_gas(detail::OwnIdealGas<Model>{held_, &held->model});
    }
  }

  /// \internal Names the mistake in a type that is nearly a model.
  template <class Model>
    requires(!std::same_as<Model, DynamicModel> && detail::NearMiss<Model>)
  DynamicModel(const Model& /*model*/) {
    detail::explain_near_miss<Model>();
  }

  /// The same equation with this ideal-gas part and `molar_mass` in kg/mol, so that it makes a `Fluid` by itself.
  template <IdealGasPart Part>
  [[nodiscard]] DynamicModel with_ideal_gas(Part part, double molar_mass) const {
    DynamicModel result = *this;
    result.cp_T_max_ = detail::cp_T_max_or(part, detail::infinity);
    result.set_ideal_gas(std::move(part));
    result.molar_mass_ = molar_mass;
    return result;
  }

  /// The same equation and ideal-gas part with this `molar_mass` in kg/mol.
  [[nodiscard]] DynamicModel with_molar_mass(double molar_mass) const {
    DynamicModel result = *this;
    result.molar_mass_ = molar_mass;
    return result;
  }

  /// The held model if it is of this type, or else null.
  template <EquationOfState Model>
  [[nodiscard]] const Model* get_if() const {
    const auto* held = dynamic_cast<const detail::HeldModel<Model>*>(held_.get());
    return held != nullptr ? &held->model : nullptr;
  }

  /// A_res / (n R T) at `T` in K and `rho` in mol/m3, for doubles and their series. Solvers take a faster way.
  template <class Temperature, class Density>
  [[nodiscard]] auto residual_helmholtz(const Temperature& T, const Density& rho) const -> decltype(T * rho * 1.0) {
    return detail::compose<decltype(T * rho * 1.0)>(*held_, true, T, rho);
  }

  /// Z, likewise.
  template <class Temperature, class Density>
  [[nodiscard]] auto compressibility(const Temperature& T, const Density& rho) const -> decltype(T * rho * 1.0) {
    return detail::compose<decltype(T * rho * 1.0)>(*held_, false, T, rho);
  }

  /// A / (n R T) of the ideal gas at `T` in K and 1 mol/m3, with up to three derivatives. Throws if there is no such
  /// part.
  template <class Temperature>
    requires(detail::total_order<Temperature> <= detail::ErasedIdealGas::Series::order)
  [[nodiscard]] Temperature ideal_helmholtz(const Temperature& T) const {
    if (!ideal_) detail::fail(ErrorCode::invalid_input, {"the model has no ideal-gas part; give it one"});
    const double value = value_of(T);
    const auto a = ideal_->ideal_helmholtz(value);
    return detail::polynomial_of<Temperature>((T - value) / value, detail::total_order<Temperature>,
                                              [&](int k) { return a[k]; });
  }

  /// The pair potential, for transport. Throws if the model has none.
  [[nodiscard]] Interaction<DynamicPotential, DynamicPotential> interaction() const {
    const auto pair = detail::share<detail::ErasedInteraction>(held_->new_interaction());
    if (!pair) detail::fail(ErrorCode::no_such_state, {"the model has no pair potential, so no transport properties"});
    return {DynamicPotential(pair), pair->epsilon_over_k, DynamicPotential(pair)};
  }

  [[nodiscard]] double max_density(double T) const { return held_->max_density(T); }  ///< mol/m3, at `T` in K
  [[nodiscard]] double gas_constant() const { return gas_constant_; }                 ///< J/(mol K)
  [[nodiscard]] double molar_mass() const { return molar_mass_; }                     ///< kg/mol, or zero
  [[nodiscard]] double temperature_scale() const { return temperature_scale_; }       ///< K, or zero
  [[nodiscard]] double min_density() const { return min_density_; }                   ///< mol/m3
  [[nodiscard]] double singular_density() const { return singular_density_; }         ///< mol/m3, or zero
  [[nodiscard]] const ValidRange& valid_range() const { return range_; }              ///< As the model states it
  [[nodiscard]] bool densest_branch_is_liquid() const { return is_densest_liquid_; }  ///< As the model vouches
  [[nodiscard]] bool has_second_liquid() const { return has_second_liquid_; }         ///< As the model declares
  [[nodiscard]] bool has_ideal_gas() const { return ideal_ != nullptr; }              ///< Whether it has such a part

  [[nodiscard]] double cp_T_max() const { return cp_T_max_; }  ///< K, up to which that part holds

  /// As the model states them.
  [[nodiscard]] const PhaseLines& phase_lines() const {
    static const PhaseLines none;
    return lines_ ? *lines_ : none;
  }

  /// \internal
  [[nodiscard]] const detail::ErasedModel& erased() const { return *held_; }

 private:
  template <IdealGasPart Part>
  void set_ideal_gas(Part part) {
    ideal_ = detail::share<detail::ErasedIdealGas>(new detail::HeldIdealGas<Part>(std::move(part)));
  }

  std::shared_ptr<const detail::ErasedModel> held_;
  std::shared_ptr<const detail::ErasedIdealGas> ideal_;
  std::shared_ptr<const PhaseLines> lines_;
  double cp_T_max_ = detail::infinity;
  double gas_constant_, molar_mass_, temperature_scale_, min_density_, singular_density_;
  ValidRange range_;
  bool is_densest_liquid_, has_second_liquid_;
};

}  // namespace binodal

#include "binodal/dynamic/detail/formula.hpp"
