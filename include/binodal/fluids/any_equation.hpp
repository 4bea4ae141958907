// A model chosen at run time, as an ordinary equation of state. Solvers are then compiled twice, not once for each
// built-in model, at the price of a dispatch in every evaluation.
#pragma once

#include <optional>
#include <utility>

#include "binodal/fluids/catalog.hpp"

namespace binodal {
namespace detail {

inline bool is_by_helmholtz(const AnyModel& model) {
  return model.visit([]<class Model>(const Model& /*kind*/) { return HasResidualHelmholtz<Model>; });
}

}  // namespace detail

/// Holds a model that is defined by its Helmholtz energy, or, without `by_helmholtz`, one that is defined by its
/// pressure.
template <bool by_helmholtz>
class AnyEquation final {
 public:
  explicit AnyEquation(AnyModel model) : model_(std::move(model)) {
    if (detail::is_by_helmholtz(model_) != by_helmholtz)
      detail::fail(ErrorCode::invalid_input, {"the model is of the other kind"});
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

  /// Keeps the temperature-only work of a reference equation, which is half of an evaluation. The result refers to this
  /// equation, which must outlive it.
  template <class Temperature>
  [[nodiscard]] auto isotherm(const Temperature& T) const
    requires by_helmholtz
  {
    const auto* reference = model_.get_if<Multiparameter>();
    return [this, T, bound = reference != nullptr ? std::optional(reference->isotherm(T)) : std::nullopt](
               const auto& rho) -> decltype(T * rho) { return bound ? (*bound)(rho) : this->evaluate(T, rho); };
  }

  [[nodiscard]] double max_density(double T) const {
    return model_.visit([T](const auto& kind) { return kind.max_density(T); });
  }
  [[nodiscard]] double min_density() const { return min_density_; }
  [[nodiscard]] double singular_density() const
    requires by_helmholtz
  {
    return singular_density_;
  }
  [[nodiscard]] double gas_constant() const { return gas_constant_; }
  [[nodiscard]] double temperature_scale() const {
    const auto* reference = model_.get_if<Multiparameter>();
    return reference != nullptr ? reference->temperature_scale() : 0.0;
  }
  [[nodiscard]] ValidRange valid_range() const { return binodal::valid_range(model_); }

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
  double min_density_ = model_.visit([](const auto& kind) { return detail::min_density_of(kind); });
  double singular_density_ = model_.visit([](const auto& kind) { return detail::singular_density_of(kind); });
  double gas_constant_ = model_.visit([](const auto& kind) { return gas_constant_of(kind); });
};

/// Calls the generic function `use` with `model` as an `EquationOfState`, and returns its result.
template <class Use>
decltype(auto) with_equation(const AnyModel& model, const Use& use) {
  return detail::is_by_helmholtz(model) ? use(AnyEquation<true>(model)) : use(AnyEquation<false>(model));
}

}  // namespace binodal
