// A model chosen at run time, as an ordinary equation of state. Solvers are then compiled twice, not once for each
// built-in model, at the price of a dispatch in every evaluation.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <variant>

#include "binodal/fluids/catalog.hpp"
#include "binodal/potentials/interaction.hpp"

namespace binodal {

/// Holds a model that is defined by its Helmholtz energy, or, without `by_helmholtz`, one that is defined by its pressure.
template <bool by_helmholtz>
class AnyEquation final {
 public:
  explicit AnyEquation(AnyModel model) : model_(std::make_shared<const AnyModel>(std::move(model))) {
    visit([]<class Model>(const Model& /*kind*/) {
      if (HasResidualHelmholtz<Model> != by_helmholtz) detail::fail(ErrorCode::invalid_input, {"the model is of the other kind"});
    });
  }

  [[nodiscard]] const AnyModel& model() const { return *model_; }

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

  [[nodiscard]] double max_density(double T) const {
    return visit([T](const auto& kind) { return kind.max_density(T); });
  }
  [[nodiscard]] double min_density() const {
    return visit([](const auto& kind) { return detail::min_density_of(kind); });
  }
  [[nodiscard]] double gas_constant() const {
    return visit([](const auto& kind) { return gas_constant_of(kind); });
  }
  [[nodiscard]] double temperature_scale() const {
    const auto* reference = std::get_if<Multiparameter>(model_.get());
    return reference != nullptr ? reference->temperature_scale() : 0.0;
  }
  [[nodiscard]] ValidRange valid_range() const { return binodal::valid_range(*model_); }

  /// Calls `use` with the model as its own type.
  template <class Use>
  decltype(auto) visit(const Use& use) const {
    return std::visit(use, *model_);
  }

 private:
  template <class Temperature, class Density>
  [[gnu::noinline]] auto evaluate(const Temperature& T, const Density& rho) const -> decltype(T * rho) {
    return visit([&]<class Model>(const Model& kind) -> decltype(T * rho) {
      if constexpr (HasResidualHelmholtz<Model> == by_helmholtz) {
        return detail::own_function(kind, T, rho);
      } else {
        return detail::not_a_number;
      }
    });
  }

  std::shared_ptr<const AnyModel> model_;
};

/// Calls the generic function `use` with `model` as an `EquationOfState`, and returns its result.
template <class Use>
decltype(auto) with_equation(const AnyModel& model, const Use& use) {
  const bool by_helmholtz = std::visit([]<class Model>(const Model& /*kind*/) { return HasResidualHelmholtz<Model>; }, model);
  return by_helmholtz ? use(AnyEquation<true>(model)) : use(AnyEquation<false>(model));
}

}  // namespace binodal
