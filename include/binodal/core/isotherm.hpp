// A model at one temperature, with exact derivatives, in the reduced variables that all solvers use:
//
//   x = rho / max_density(T),    P = p / (max_density(T) R T) = x Z
//
// Temperature derivatives are taken at constant rho, in the variable h of T (1 + h).
#pragma once

#include <type_traits>

#include "binodal/core/compiler.hpp"
#include "binodal/core/concepts.hpp"
#include "binodal/core/error.hpp"
#include "binodal/core/scalar.hpp"
#include "binodal/core/taylor.hpp"

namespace binodal::detail {

/// The highest reduced density that is surely below the limit, which is known only as a double.
inline constexpr double densest = 1.0 - 0x1p-51;

/// The Helmholtz energy if the model has one, or else Z.
template <EquationOfState Model, class Temperature, class Density>
BINODAL_INLINE auto own_function(const Model& model, const Temperature& T, const Density& rho) {
  if constexpr (HasResidualHelmholtz<Model>) {
    return model.residual_helmholtz(T, rho);
  } else {
    return model.compressibility(T, rho);
  }
}

/// The model's own function, of density alone.
template <EquationOfState Model, class Temperature>
BINODAL_INLINE auto bind_temperature(const Model& model, const Temperature& T) {
  if constexpr (HasIsotherm<Model>) {
    return model.isotherm(T);
  } else if constexpr (std::is_trivially_copyable_v<Model> && std::copy_constructible<Model> && sizeof(Model) <= 128) {
    // No store can change a private copy, so the compiler may lift the temperature-only work out of a solver's loops.
    return [model, T](const auto& rho) { return own_function(model, T, rho); };
  } else {
    return [&model, T](const auto& rho) { return own_function(model, T, rho); };
  }
}

/// `function` as a series about `rho`, in steps of `step`. Scaling afterwards leaves the variable's slope a constant 1,
/// which the compiler folds into the model's formula.
template <int N, class Value, class Function, class Real>
BINODAL_INLINE Taylor<Value, N> density_series(const Function& function, const Real& rho, const Real& step) {
  if constexpr (N == 0 && rank<Value> > 0) {
    return Taylor<Value, 0>(Value(function(Value(rho))));
  } else {
    Taylor<Value, N> series(function(Taylor<Value, N>::variable(Value(rho))));
    Real scale = step;
    BINODAL_UNROLL
    for (int k = 1; k <= N; ++k) {
      series[k] = series[k] * scale;
      scale = scale * step;
    }
    return series;
  }
}

/// Z - 1 as a series of order N about `rho`, in steps of `step`, where `steps` is `rho` / `step`.
template <bool is_helmholtz, int N, class Value, class Function, class Real>
BINODAL_INLINE Taylor<Value, N> excess_series(const Function& function, const Real& rho, const Real& step,
                                              const Real& steps) {
  if constexpr (is_helmholtz) {
    const Taylor<Value, N> slope = differentiate(density_series<N + 1, Value>(function, rho, step));
    Taylor<Value, N> excess = slope * steps;
    BINODAL_UNROLL
    for (int k = 1; k <= N; ++k) excess[k] = excess[k] + slope[k - 1];
    return excess;
  } else {
    return density_series<N, Value>(function, rho, step) - 1.0;
  }
}

/// The same for Z. A model that gives Z keeps its digits where Z is tiny, which 1 + (Z - 1) would not.
template <bool is_helmholtz, int N, class Value, class Function, class Real>
BINODAL_INLINE Taylor<Value, N> compressibility_series(const Function& function, const Real& rho, const Real& step,
                                                       const Real& steps) {
  if constexpr (is_helmholtz) {
    return excess_series<true, N, Value>(function, rho, step, steps) + 1.0;
  } else {
    return density_series<N, Value>(function, rho, step);
  }
}

/// The density in mol/m3 at which a model is not analytic, or zero.
template <EquationOfState Model>
BINODAL_INLINE double singular_density_of([[maybe_unused]] const Model& model) {
  if constexpr (HasSingularDensity<Model>) {
    return model.singular_density();
  } else {
    return 0.0;
  }
}

/// With `TemperatureOrder` above zero, every value is a series in temperature.
template <EquationOfState Model, class Real, int TemperatureOrder = 0>
class Isotherm {
  using Temperature = Taylor<Real, TemperatureOrder>;

 public:
  using Number = Real;
  using Value = std::conditional_t<TemperatureOrder == 0, Real, Temperature>;
  static constexpr bool is_helmholtz = HasResidualHelmholtz<Model>;
  static constexpr bool may_be_singular = HasSingularDensity<Model>;

  BINODAL_INLINE Isotherm(const Model& model, const Real& T, const Real& density_unit)
      : function_(bind_temperature(model, Temperature::variable(T, T))),
        T_(T),
        density_unit_(density_unit),
        pressure_unit_(density_unit * (T * gas_constant_of(model))),
        singular_density_(singular_density_of(model)) {}

  [[nodiscard]] const Real& temperature() const { return T_; }
  [[nodiscard]] const Real& density_unit() const { return density_unit_; }
  [[nodiscard]] const Real& pressure_unit() const { return pressure_unit_; }

  /// The x at which the model is not analytic, or zero.
  [[nodiscard]] Real singular_point() const { return singular_density_ / density_unit_; }

  /// Z - 1 as a series in x.
  template <int N>
  [[nodiscard]] BINODAL_INLINE Taylor<Value, N> excess(const Real& x) const {
    return excess_series<is_helmholtz, N, Value>(function_, Real(x * density_unit_), density_unit_, x);
  }

  /// The reduced pressure x Z as a series in x.
  template <int N>
  [[nodiscard]] BINODAL_INLINE Taylor<Value, N> pressure(const Real& x) const {
    const Taylor<Value, N> Z =
        compressibility_series<is_helmholtz, N, Value>(function_, Real(x * density_unit_), density_unit_, x);
    Taylor<Value, N> P = Z * x;
    BINODAL_UNROLL
    for (int k = 1; k <= N; ++k) P[k] = P[k] + Z[k - 1];
    return P;
  }

  /// A_res / (n R T), of a model that defines it.
  [[nodiscard]] BINODAL_INLINE Value helmholtz(const Real& x) const
    requires is_helmholtz
  {
    return unwrap(Temperature(function_(Temperature(Real(x * density_unit_)))));
  }

 private:
  decltype(bind_temperature(std::declval<const Model&>(), std::declval<const Temperature&>())) function_;
  Real T_;
  Real density_unit_;
  Real pressure_unit_;
  double singular_density_;
};

/// The model's density limit at a temperature from the caller; both are checked.
template <EquationOfState Model, RealNumber Real>
BINODAL_INLINE double checked_max_density(const Model& model, const Real& T) {
  require_positive("the temperature", T, "K");
  const double limit = model.max_density(static_cast<double>(T));
  require_positive("the model's max_density", limit, "mol/m3");
  return limit;
}

template <int TemperatureOrder = 0, EquationOfState Model, RealNumber Real>
BINODAL_INLINE Isotherm<Model, Real, TemperatureOrder> isotherm_of(const Model& model, const Real& T) {
  return {model, T, Real(checked_max_density(model, T))};
}

[[noreturn, gnu::cold, gnu::noinline]] inline void reject_state(double T, double rho, double limit) {
  require_non_negative("the density", rho, "mol/m3");
  if (!(limit > 0.0)) reject("the model's max_density", "positive", limit, "mol/m3");
  fail(ErrorCode::invalid_input,
       {"the density ", rho, " mol/m3 is not below the model's max_density of ", limit, " mol/m3 at T = ", T, " K"});
}

/// The density in mol/m3 at which a model starts.
template <EquationOfState Model>
BINODAL_INLINE double min_density_of([[maybe_unused]] const Model& model) {
  if constexpr (HasMinDensity<Model>) {
    return model.min_density();
  } else {
    return 0.0;
  }
}

template <EquationOfState Model, RealNumber Real>
BINODAL_INLINE void require_dense_enough(const Model& model, const Real& rho,
                                         ErrorCode code = ErrorCode::no_such_state) {
  if (HasMinDensity<Model> && rho < min_density_of(model)) {
    fail(code, {"the density ", rho, " mol/m3 is below the model's lowest valid density, ", min_density_of(model),
                " mol/m3"});
  }
}

template <EquationOfState Model, RealNumber Real>
BINODAL_INLINE void require_state(const Model& model, const Real& T, const Real& rho) {
  require_positive("the temperature", T, "K");
  const double limit = model.max_density(static_cast<double>(T));
  if (!(rho >= 0 && rho < limit)) [[unlikely]] {
    reject_state(static_cast<double>(T), static_cast<double>(rho), limit);
  }
  require_dense_enough(model, rho, ErrorCode::invalid_input);
}

[[noreturn, gnu::cold, gnu::noinline]] inline void fail_undefined(double T, double rho) {
  fail(ErrorCode::no_such_state, {"the model has no finite value at T = ", T, " K and rho = ", rho, " mol/m3"});
}

}  // namespace binodal::detail
