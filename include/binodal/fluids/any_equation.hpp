// A built-in model chosen at run time, as an equation of state.
#pragma once

#include <concepts>
#include <optional>
#include <type_traits>
#include <utility>

#include "binodal/dynamic/model.hpp"
#include "binodal/fluids/catalog.hpp"

namespace binodal {
namespace detail {

template <class Model>
inline constexpr Family family_of = std::get<Entry<Model>>(held_models).family;

/// Compiles the models of one `family`. Empty for any other.
template <Family family>
std::optional<DynamicModel> dynamic_model_in(const AnyModel& model) {
  return model.visit([]<class Model>([[maybe_unused]] const Model& kind) -> std::optional<DynamicModel> {
    if constexpr (family_of<Model> == family) {
      if constexpr (family == Family::formula) {
        if (const auto ideal_gas = kind.ideal_gas())
          return DynamicModel(kind).with_ideal_gas(*ideal_gas, kind.molar_mass());
      }
      return DynamicModel(kind);
    } else {
      return std::nullopt;
    }
  });
}

#ifdef BINODAL_SEPARATE_RUNTIME
extern template std::optional<DynamicModel> dynamic_model_in<Family::perturbation>(const AnyModel&);
extern template std::optional<DynamicModel> dynamic_model_in<Family::van_der_waals>(const AnyModel&);
extern template std::optional<DynamicModel> dynamic_model_in<Family::hard_core>(const AnyModel&);
extern template std::optional<DynamicModel> dynamic_model_in<Family::saft>(const AnyModel&);
extern template std::optional<DynamicModel> dynamic_model_in<Family::lennard_jones>(const AnyModel&);
extern template std::optional<DynamicModel> dynamic_model_in<Family::reference>(const AnyModel&);
extern template std::optional<DynamicModel> dynamic_model_in<Family::formula>(const AnyModel&);
#endif

}  // namespace detail

/// The built-in `model` as a `DynamicModel`. A template only so that files which never call it do not compile every
/// model. With binodal::runtime they are compiled there, for its lanes.
template <std::same_as<AnyModel> Any = AnyModel>
DynamicModel dynamic_model(const std::type_identity_t<Any>& model) {
  return model.visit(
      [&]<class Model>(const Model& /*kind*/) { return *detail::dynamic_model_in<detail::family_of<Model>>(model); });
}

#ifdef BINODAL_SEPARATE_RUNTIME
extern template DynamicModel dynamic_model<AnyModel>(const AnyModel&);
#endif

/// An `AnyModel` that is defined by its Helmholtz energy, or, without `by_helmholtz`, by its pressure. Unlike a
/// `DynamicModel` it takes every number type, but compiles all built-in models for each, and is slower.
template <bool by_helmholtz>
class AnyEquation final {
 public:
  explicit AnyEquation(AnyModel model) : model_(std::move(model)) {
    if (!holds(model_)) detail::fail(ErrorCode::invalid_input, {"the model is of the other kind"});
  }

  /// Whether `model` is of this kind.
  static bool holds(const AnyModel& model) {
    return model.visit([]<class Model>(const Model& /*kind*/) { return HasResidualHelmholtz<Model> == by_helmholtz; });
  }

  /// The model that it holds.
  [[nodiscard]] const AnyModel& model() const { return model_; }

  template <class Temperature, class Density>
  [[nodiscard]] auto residual_helmholtz(const Temperature& T, const Density& rho) const -> decltype(T * rho)
    requires by_helmholtz
  {
    return evaluate(T, rho);
  }

  template <class Temperature, class Density>
  [[nodiscard]] auto compressibility(const Temperature& T, const Density& rho) const -> decltype(T * rho)
    requires(!by_helmholtz)
  {
    return evaluate(T, rho);
  }

  /// The result refers to this equation, which must outlive it.
  template <class Temperature>
  [[nodiscard]] auto isotherm(const Temperature& T) const {
    return [this, T](const auto& rho) -> decltype(T * rho) { return this->evaluate(T, rho); };
  }

  [[nodiscard]] double max_density(double T) const {
    return model_.visit([T](const auto& m) { return m.max_density(T); });
  }
  [[nodiscard]] double min_density() const {
    return model_.visit([](const auto& m) { return detail::min_density_of(m); });
  }
  [[nodiscard]] double gas_constant() const {
    return model_.visit([](const auto& m) { return gas_constant_of(m); });
  }
  [[nodiscard]] double singular_density() const {
    return model_.visit([](const auto& m) { return detail::singular_density_or(m, 0.0); });
  }
  [[nodiscard]] double temperature_scale() const {
    return model_.visit([](const auto& m) { return detail::temperature_scale_or(m, 0.0); });
  }
  [[nodiscard]] bool densest_branch_is_liquid() const {
    return model_.visit([](const auto& m) { return detail::is_densest_liquid(m); });
  }
  [[nodiscard]] ValidRange valid_range() const { return binodal::valid_range(model_); }
  [[nodiscard]] PhaseLines phase_lines() const {
    return model_.visit([](const auto& m) { return binodal::phase_lines(m); });
  }

 private:
  template <class Temperature, class Density>
  [[nodiscard, gnu::noinline]] auto evaluate(const Temperature& T, const Density& rho) const -> decltype(T * rho) {
    return model_.visit([&]<class Model>(const Model& kind) -> decltype(T * rho) {
      if constexpr (HasResidualHelmholtz<Model> == by_helmholtz) {
        return detail::own_function(kind, T, rho);
      } else {
        return detail::not_a_number;
      }
    });
  }

  AnyModel model_;
};

/// Calls the generic function `use` with `model` as an `AnyEquation`, and returns its result.
template <class Use>
decltype(auto) with_equation(const AnyModel& model, const Use& use) {
  return AnyEquation<true>::holds(model) ? use(AnyEquation<true>(model)) : use(AnyEquation<false>(model));
}

}  // namespace binodal
