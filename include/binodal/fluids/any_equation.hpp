// A built-in model chosen at run time, as an equation of state.
#pragma once

#include <concepts>
#include <optional>
#include <utility>

#include "binodal/dynamic/model.hpp"
#include "binodal/fluids/catalog.hpp"

namespace binodal {

/// The built-in `model` as a `DynamicModel`. A template only so that files which never call it do not compile every
/// model.
template <std::same_as<AnyModel> Any>
DynamicModel dynamic_model(const Any& model) {
  return model.visit([](const auto& kind) { return DynamicModel(kind); });
}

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
