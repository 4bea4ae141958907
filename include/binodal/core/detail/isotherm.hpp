// A model at one temperature, with exact derivatives, in the reduced variables that all solvers use:
//
//   x = rho / max_density(T),    P = p / (max_density(T) R T) = x Z
//
// Temperature derivatives are taken at constant rho, in the variable h of T (1 + h).
#pragma once

#include "binodal/core/concepts.hpp"
#include "binodal/core/detail/domain.hpp"
#include "binodal/core/detail/formula.hpp"
#include "binodal/core/taylor.hpp"

namespace binodal::detail {

/// The highest reduced density that is surely below the limit, which is known only as a double.
inline constexpr double densest = 1.0 - 0x1p-51;

/// The formula as a series in x = rho / `unit`. Scaling afterwards leaves the variable's slope a constant 1, which the
/// compiler folds into the model's formula.
template <int N, class Source, class Real>
BINODAL_INLINE Taylor<typename Source::Value, N> reduced_series(const Source& formula, const Real& x,
                                                                const Real& unit) {
  auto series = formula.template series<N>(Real(x * unit));
  Real scale = unit;
  BINODAL_UNROLL
  for (int k = 1; k <= N; ++k) {
    series[k] = series[k] * scale;
    scale = scale * unit;
  }
  return series;
}

/// The product of a series in x with x itself.
template <class Value, int N, class Real>
BINODAL_INLINE Taylor<Value, N> times_variable(const Taylor<Value, N>& series, const Real& x) {
  Taylor<Value, N> product = series * x;
  BINODAL_UNROLL
  for (int k = 1; k <= N; ++k) product[k] = product[k] + series[k - 1];
  return product;
}

/// Z - `offset` as a series in x, for an `offset` of 0 or 1. A model that gives Z keeps its digits where Z is tiny,
/// which 1 + (Z - 1) would not.
template <int offset, int N, class Source, class Real>
BINODAL_INLINE Taylor<typename Source::Value, N> compressibility_series(const Source& formula, const Real& x,
                                                                        const Real& unit) {
  Taylor<typename Source::Value, N> Z;
  if constexpr (Source::definition != Definition::compressibility) {
    if (formula.is_helmholtz()) {
      Z = times_variable(differentiate(reduced_series<N + 1>(formula, x, unit)), x);
      return offset == 1 ? Z : Z + 1.0;
    }
  }
  if constexpr (Source::definition != Definition::helmholtz) Z = reduced_series<N>(formula, x, unit);
  return offset == 1 ? Z - 1.0 : Z;
}

/// The reduced pressure x (1 + rho da/drho) as a series in x, from `a` as a series in rho. It goes term by term, since
/// the solvers wait for every operation after the model's.
template <class Value, int N, class Real>
BINODAL_INLINE Taylor<Value, N - 1> pressure_from_helmholtz(const Taylor<Value, N>& a, const Real& x,
                                                            const Real& unit) {
  const Real rho = x * unit;
  Taylor<Value, N - 1> P;
  P[0] = (a[1] * rho + 1.0) * x;
  if constexpr (N > 1) P[1] = (a[2] * rho + a[1]) * Real(2.0 * rho) + 1.0;
  Real scale = unit;
  BINODAL_UNROLL
  for (int k = 2; k < N; ++k) {
    P[k] =
        (a[k + 1] * Real((k + 1.0) * rho) + a[k] * (2.0 * k)) * Real(rho * scale) + a[k - 1] * Real((k - 1.0) * scale);
    scale = scale * unit;
  }
  return P;
}

/// The reduced pressure x Z as a series in x.
template <int N, class Source, class Real>
BINODAL_INLINE Taylor<typename Source::Value, N> pressure_series(const Source& formula, const Real& x,
                                                                 const Real& unit) {
  Taylor<typename Source::Value, N> P;
  if constexpr (Source::definition != Definition::compressibility) {
    if (formula.is_helmholtz()) return pressure_from_helmholtz(formula.template series<N + 1>(Real(x * unit)), x, unit);
  }
  if constexpr (Source::definition != Definition::helmholtz) P = times_variable(reduced_series<N>(formula, x, unit), x);
  return P;
}

template <class Model>
concept vouches_by_type = std::same_as<decltype(Model::densest_branch_is_liquid), const bool> &&
                          requires { typename std::enable_if_t<Model::densest_branch_is_liquid>; };

/// With `TemperatureOrder` above zero, every value is a series in temperature.
template <EquationOfState Model, class Real, int TemperatureOrder = 0>
class Isotherm {
  using Source = Formula<Model, Real, TemperatureOrder>;

 public:
  using Number = Real;
  using Value = ValueOf<Real, TemperatureOrder>;
  static constexpr Definition definition = Source::definition;
  static constexpr bool may_be_singular = HasSingularDensity<Model>;

  /// Whether the type alone shows that the model vouches for its liquid, which spares the grid its tests.
  static constexpr bool always_vouches = !HasSecondLiquid<Model> && vouches_by_type<Model>;

  BINODAL_INLINE Isotherm(const Model& model, const Real& T, const Real& density_unit)
      : formula_(model, T),
        T_(T),
        density_unit_(density_unit),
        pressure_unit_(density_unit * (T * gas_constant_of(model))),
        singular_density_(singular_density_or(model, 0.0)),
        is_densest_liquid_(is_densest_liquid(model)) {}

  [[nodiscard]] const Source& formula() const { return formula_; }
  [[nodiscard]] const Real& temperature() const { return T_; }
  [[nodiscard]] const Real& density_unit() const { return density_unit_; }
  [[nodiscard]] const Real& pressure_unit() const { return pressure_unit_; }
  [[nodiscard]] BINODAL_INLINE bool is_helmholtz() const { return formula_.is_helmholtz(); }

  /// Whether the model vouches that its densest branch is the liquid.
  [[nodiscard]] BINODAL_INLINE bool vouches_for_liquid() const {
    return always_vouches || (HasDensestLiquid<Model> && is_densest_liquid_);
  }

  /// The x at which the model is not analytic, or zero.
  [[nodiscard]] Real singular_point() const { return singular_density_ / density_unit_; }

  /// Z - 1 as a series in x.
  template <int N>
  [[nodiscard]] BINODAL_INLINE Taylor<Value, N> excess(const Real& x) const {
    return compressibility_series<1, N>(formula_, x, density_unit_);
  }

  /// The reduced pressure x Z as a series in x.
  template <int N>
  [[nodiscard]] BINODAL_INLINE Taylor<Value, N> pressure(const Real& x) const {
    return pressure_series<N>(formula_, x, density_unit_);
  }

  /// A_res / (n R T) if the model defines it, or else Z.
  [[nodiscard]] BINODAL_INLINE Value own_value(const Real& x) const { return formula_.value(Real(x * density_unit_)); }

 private:
  Source formula_;
  Real T_;
  Real density_unit_;
  Real pressure_unit_;
  double singular_density_;
  bool is_densest_liquid_;
};

template <int TemperatureOrder = 0, EquationOfState Model, RealNumber Real>
BINODAL_INLINE Isotherm<Model, Real, TemperatureOrder> isotherm_of(const Model& model, const Real& T) {
  return {model, T, Real(checked_max_density(model, T))};
}

}  // namespace binodal::detail
