// Curves on which a fluid shares one feature with the ideal gas, and other loci that test an equation's shape. The
// Joule-Thomson inversion curve is in inversion.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "binodal/solvers/detail/isotherm/isotherm_zero.hpp"
#include "binodal/solvers/pressure.hpp"
#include "binodal/solvers/properties.hpp"
#include "binodal/solvers/virial_temperatures.hpp"

namespace binodal {

/// A locus in temperature and density.
enum class Characteristic : std::uint8_t {
  boyle,            ///< dZ/drho = 0 at constant temperature
  zeno,             ///< Z = 1
  joule_inversion,  ///< dZ/dT = 0 at constant density
};

namespace detail {

/// All isotherms of Z meet at zero density, so a crossing is sought above this reduced density.
inline constexpr double thinnest_crossing = 1e-3;

namespace widom {

/// Within this share above the critical pressure, the line is the critical point.
inline constexpr double at_critical = 1e-12;
/// The maximum of cp is sought between these shares of twice the critical density,
inline constexpr DenseStretch<double> densities{0.2, 0.95};
/// and from this share of Tc up, in at most so many steps of this ratio.
inline constexpr double coldest = 0.98;
inline constexpr int max_steps = 40;
inline constexpr double step_ratio = 1.2;

}  // namespace widom

template <EquationOfState Model, RealNumber Real>
std::optional<StatePoint<Real>> find_characteristic_point(const Model& model, Characteristic curve, const Real& T,
                                                          LiquidTrace& trace) {
  const auto isotherm = isotherm_of<1>(model, T);
  const auto condition = [&](const Real& x) -> Real {
    if (x == 0) {
      const Taylor<Real, 1> B = virial_series<1>(model, T, 2) * isotherm.density_unit();
      return curve == Characteristic::joule_inversion ? B[1] : Real(-B[0]);
    }
    const auto excess = isotherm.template excess<1>(x);
    if (curve == Characteristic::boyle) return -excess[1][0];
    return (curve == Characteristic::zeno ? Real(-excess[0][0]) : excess[0][1]) / x;
  };
  const std::optional<Real> x =
      first_downward_zero<Real>(condition, dense_stretch(model, T, trace), "a characteristic curve");
  return x ? std::optional(state_at(model, T, *x)) : std::nullopt;
}

}  // namespace detail

/// The stable state on `curve` at `T` in K, with `rho` in mol/m3 and `p` in Pa.
template <EquationOfState Model, Argument A>
StatePoint<RealFor<A>> characteristic_point(const Model& model, Characteristic curve, const A& T) {
  detail::LiquidTrace trace;
  const auto point = detail::find_characteristic_point(model, curve, RealFor<A>(T), trace);
  if (!point)
    detail::fail(ErrorCode::no_such_state, {"no stable state at T = ", RealFor<A>(T), " K lies on this curve"});
  return *point;
}

/// `curve` at `count` temperatures in geometric steps from `T_min` in K to its end at zero density, or without one,
/// as far as it goes within the model's range. Temperatures at which it has no stable state, such as those below where
/// it meets the saturated liquid, are left out.
template <EquationOfState Model>
std::vector<StatePoint<double>> characteristic_curve(const Model& model, Characteristic curve, double T_min,
                                                     std::size_t count = 100) {
  detail::require_point_count(count);
  detail::require_positive("the lowest temperature", T_min, "K");
  detail::LiquidTrace trace;
  const auto exists = [&](double T) { return detail::find_characteristic_point(model, curve, T, trace).has_value(); };
  const std::optional<double> end = if_exists([&] {
    return curve == Characteristic::joule_inversion ? second_virial_maximum_temperature(model)
                                                    : boyle_temperature(model);
  });
  const double T_max = end ? *end : detail::open_curve_end(model, T_min, detail::inversion_reach, exists);
  if (T_min >= T_max)
    detail::fail(ErrorCode::no_such_state,
                 {"the curve ends at ", T_max, " K, below its lowest temperature, ", T_min, " K"});
  std::vector<StatePoint<double>> points;
  for (std::size_t k = 0; k + 1 < count; ++k) {
    const double T = T_min * std::pow(T_max / T_min, static_cast<double>(k) / static_cast<double>(count - 1));
    if (const auto point = detail::find_characteristic_point(model, curve, T, trace)) points.push_back(*point);
  }
  points.push_back(end ? StatePoint<double>{T_max, 0.0, 0.0} : characteristic_point(model, curve, T_max));
  return points;
}

/// The common compression point: the density in mol/m3 at which the isotherms `T1` and `T2`, in K, have the same Z.
template <EquationOfState Model>
double common_compression_density(const Model& model, double T1, double T2) {
  detail::require_positive("the temperature", T1, "K");
  detail::require_positive("the temperature", T2, "K");
  const auto cold = detail::isotherm_of(model, std::min(T1, T2));
  const auto hot = detail::isotherm_of(model, std::max(T1, T2));
  if (T1 == T2) return characteristic_point(model, Characteristic::joule_inversion, T1).rho;
  const double ratio = cold.density_unit() / hot.density_unit();
  detail::LiquidTrace trace;
  detail::DenseStretch<double> stretch = detail::dense_stretch(model, cold.temperature(), trace);
  stretch = {std::max(stretch.low, detail::thinnest_crossing),
             std::min(stretch.high, detail::densest_searched / ratio)};
  const auto gap = [&](double x) {
    return detail::point_at(hot, x * ratio).P / (x * ratio) - detail::point_at(cold, x).P / x;
  };
  const std::optional<double> x = detail::first_downward_zero<double>(gap, stretch, "the common compression point");
  if (!x) detail::fail(ErrorCode::no_such_state, {"the isotherms of Z at ", T1, " K and ", T2, " K do not cross"});
  return *x * cold.density_unit();
}

/// The point of the Widom line at `p` in Pa, above the critical pressure: the maximum of cp along that isobar.
template <EquationOfState Model, IdealGasPart Ideal>
StatePoint<double> widom_point(const Model& model, const Ideal& ideal_gas, double p) {
  detail::require_positive("the pressure", p, "Pa");
  const StatePoint<double> critical = critical_point(model);
  if (p < critical.p) {
    detail::fail(ErrorCode::no_such_state,
                 {"the Widom line starts at the critical pressure, ", critical.p, " Pa, above p = ", p, " Pa"});
  }
  if (p < critical.p * (1.0 + detail::widom::at_critical)) return critical;
  // Density is the variable that stays well behaved across the peak, however sharp that is in temperature.
  const auto temperature_at = [&](double rho) -> std::optional<double> {
    const auto gap = [&](double T) { return pressure(model, T, rho) - p; };
    double high = detail::widom::coldest * critical.T;
    if (rho >= model.max_density(high) || gap(high) > 0.0) return std::nullopt;
    for (int count = 0; count < detail::widom::max_steps && gap(high) <= 0.0; ++count)
      high *= detail::widom::step_ratio;
    return detail::find_root<double>(gap, high / detail::widom::step_ratio, high, "a state on the isobar");
  };
  const auto rise_of_cp = [&](double reduced) {
    const double rho = reduced * 2.0 * critical.rho;
    const std::optional<double> T = temperature_at(rho);
    if (!T) return detail::not_a_number;
    const detail::HelmholtzTable<3> a(model, ideal_gas, *T, rho);
    const Taylor<double, 1> cp = a.response_along(-a.response().by_rho / a.response().by_T).cp();
    return cp[1] / (cp[0] * cp[0]);
  };
  const std::optional<double> reduced =
      detail::first_downward_zero<double>(rise_of_cp, detail::widom::densities, "the maximum of cp");
  if (!reduced)
    detail::fail(ErrorCode::no_such_state, {"cp has no maximum near the critical density at p = ", p, " Pa"});
  const double rho = *reduced * 2.0 * critical.rho;
  return {temperature_at(rho).value_or(critical.T), rho, p};
}

/// The reduced inversion pressure of simple fluids at the reduced temperature `Tr`, from 0.81 to 5.07, by the
/// correlation of R. D. Gunn, P. L. Chueh and J. M. Prausnitz, Cryogenics 6 (1966) 324.
inline double gunn_chueh_prausnitz(double Tr) {
  if (!detail::math::is_within(Tr, 0.81, 5.07))
    detail::reject("the correlation's reduced temperature", "between 0.81 and 5.07", Tr, "");
  return -36.275 + Tr * (71.598 + Tr * (-41.567 + Tr * (11.826 + Tr * (-1.6721 + Tr * 0.091167))));
}

}  // namespace binodal
