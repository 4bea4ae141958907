// The one place where a model's own function is called: its Helmholtz energy if it has one, or else Z. A model that is
// chosen at run time specialises `Formula`.
#pragma once

#include <cstdint>
#include <type_traits>

#include "binodal/core/concepts.hpp"
#include "binodal/core/detail/compiler.hpp"
#include "binodal/core/detail/jet.hpp"
#include "binodal/core/taylor.hpp"

namespace binodal::detail {

/// Which function defines a model, as far as its type tells.
enum class Definition : std::uint8_t { helmholtz, compressibility, either };

template <EquationOfState Model, class Temperature, class Density>
BINODAL_INLINE auto own_function(const Model& model, const Temperature& T, const Density& rho) {
  if constexpr (HasResidualHelmholtz<Model>) {
    return model.residual_helmholtz(T, rho);
  } else {
    return model.compressibility(T, rho);
  }
}

/// A model up to this many bytes is cheaper to copy than to refer to.
inline constexpr std::size_t small_model = 128;

/// The model's own function, of density alone.
template <EquationOfState Model, class Temperature>
BINODAL_INLINE auto bind_temperature(const Model& model, const Temperature& T) {
  if constexpr (HasIsotherm<Model>) {
    return model.isotherm(T);
  } else if constexpr (std::is_trivially_copyable_v<Model> && std::copy_constructible<Model> &&
                       sizeof(Model) <= small_model) {
    // No store can change a private copy, so the compiler may lift the temperature-only work out of a solver's loops.
    return [model, T](const auto& rho) { return own_function(model, T, rho); };
  } else {
    return [&model, T](const auto& rho) { return own_function(model, T, rho); };
  }
}

/// A plain number, or for an order above zero a series in the h of T (1 + h).
template <class Real, int TemperatureOrder>
using ValueOf = std::conditional_t<TemperatureOrder == 0, Real, Taylor<Real, TemperatureOrder>>;

/// Whether `Formula` takes lanes together with an order in temperature.
template <class Model>
inline constexpr bool has_temperature_series_on_lanes = true;

/// The model's own function at one temperature. It may refer to the model.
template <class Model, class Real, int TemperatureOrder = 0>
class Formula {
  using Temperature = Taylor<Real, TemperatureOrder>;

 public:
  using Value = ValueOf<Real, TemperatureOrder>;
  static constexpr Definition definition =
      HasResidualHelmholtz<Model> ? Definition::helmholtz : Definition::compressibility;

  BINODAL_INLINE Formula(const Model& model, const Real& T)
      : function_(bind_temperature(model, Temperature::variable(T, T))) {}

  static constexpr bool is_helmholtz() { return HasResidualHelmholtz<Model>; }

  [[nodiscard]] BINODAL_INLINE Value value(const Real& rho) const {
    return unwrap(Temperature(function_(constant_series<Temperature>(rho))));
  }

  /// The series about `rho` in mol/m3. For `Definition::either`, only `value` gives the constant term of a Helmholtz
  /// energy. A caller may count only on coefficients whose two orders sum to at most N, `TemperatureOrder` or 2.
  template <int N>
  [[nodiscard]] BINODAL_INLINE Taylor<Value, N> series(const Real& rho) const {
    if constexpr (N == 0) {
      return Taylor<Value, 0>(value(rho));
    } else {
      return Taylor<Value, N>(function_(Taylor<Value, N>::variable(constant_series<Value>(rho))));
    }
  }

  /// The same to any `order`, also about zero density, in steps of `step` in mol/m3.
  [[nodiscard]] Jet<Real> jet(const Real& rho, int order, const Real& step = Real(1)) const {
    return jet_at(Jet<Real>::density(rho, order, step));
  }

  [[nodiscard]] Jet<Real> jet_at(const Jet<Real>& rho) const { return function_(rho); }

  /// What the model's `isotherm` returned, which may have ways of its own.
  [[nodiscard]] const auto& function() const { return function_; }

 private:
  decltype(bind_temperature(std::declval<const Model&>(), std::declval<const Temperature&>())) function_;
};

}  // namespace binodal::detail
