// The papers' own ways to parameters. Their hard-core potentials are plain fits to B2, and need nothing beyond `fit`.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <iosfwd>
#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "binodal/fit/regression.hpp"
#include "binodal/models/linear_isotherm.hpp"
#include "binodal/models/shokouhi_parsafar.hpp"
#include "binodal/numerics/detail/least_squares.hpp"

namespace binodal {

/// The Shokouhi-Parsafar equation on one isotherm: Z = Z_CS(b rho / 4) + alpha rho + A rho^3 + B rho^5.
struct IsothermParameters {
  double T;      ///< K
  double b;      ///< m3/mol
  double alpha;  ///< m3/mol
  double A;      ///< (m3/mol)^3
  double B;      ///< (m3/mol)^5

  /// An equation that has these values at `T`, and is meant for no other temperature.
  [[nodiscard]] ShokouhiParsafar model() const {
    return ShokouhiParsafar({alpha * T, 0.0, 0.0, A * T, B * T, b, T}, {.T_min = T, .T_max = T});
  }
};

/// What the temperature series give at `T` in K.
inline IsothermParameters isotherm_parameters(const ShokouhiParsafar& model, double T) {
  detail::require_positive("the temperature", T, "K");
  const auto& p = model.parameters();
  return {T, model.covolume(T), (p.alpha1 + (p.alpha2 + p.alpha3 / T) / T) / T, p.A1 / T, p.B1 / T};
}

namespace detail {

/// The order in which the temperature series are settled: from the value that the others depend on most.
enum class IsothermStage : std::uint8_t { b, B, A, alpha };

/// A row of the linear fit of one series, times `weight` over the unit of that value.
inline std::vector<double> series_row(IsothermStage stage, const IsothermParameters& at, double weight) {
  const double beta = 1.0 / at.T;
  if (stage == IsothermStage::alpha)
    return {weight * beta, weight * beta * beta, weight * beta * beta * beta, weight * at.alpha};
  if (stage != IsothermStage::b) return {weight * beta, weight * (stage == IsothermStage::A ? at.A : at.B)};
  // 2 / b^2 is a straight line in sqrt(T).
  const double scale = weight * at.b * at.b * at.b;
  return {scale, scale * std::sqrt(at.T), 2.0 * weight * at.b};
}

inline void settle_series(IsothermStage stage, std::vector<std::vector<double>> rows, ShokouhiParsafar::Parameters& p) {
  if (stage == IsothermStage::alpha) {
    const std::vector<double> c = linear_fit(rows, 3, "the series of alpha");
    std::tie(p.alpha1, p.alpha2, p.alpha3) = std::tuple(c[0], c[1], c[2]);
  } else if (stage != IsothermStage::b) {
    (stage == IsothermStage::A ? p.A1 : p.B1) = linear_fit(rows, 1, "the series of A and B")[0];
  } else {
    const std::vector<double> line = linear_fit(rows, 2, "the series of the covolume");
    // Where the covolumes do not fall as the equation's can, theta keeps its value.
    if (line[0] > 0.0 && line[1] > 0.0) p.theta = line[0] * line[0] / (line[1] * line[1]);
    for (std::vector<double>& row : rows) row = {row[0] + row[1] / std::sqrt(p.theta), row[2]};
    p.b0 = 1.0 / std::sqrt(linear_fit(rows, 1, "the series of the covolume")[0]);
    p.n0 = 12.0;
  }
}

/// Fits the values from `stage` on. `weight` is how closely the data fix that of `stage`, or zero if the fit failed.
template <std::same_as<ShokouhiParsafar> Model>
IsothermParameters fit_isotherm_from(IsothermStage stage, const Model& start, std::span<const Datum> data,
                                     double& weight) {
  constexpr std::array<std::size_t, 4> places{5, 4, 3, 0};
  const auto first_free = static_cast<std::size_t>(stage);
  const double T = data[0].T;
  const Model first = isotherm_parameters(start, T).model();
  std::vector<Parameter> parameters = parameters_of(first);
  for (Parameter& parameter : parameters) parameter.is_fixed = true;
  for (std::size_t k = first_free; k < places.size(); ++k) parameters[places[k]].is_fixed = false;
  // As a dynamic model it needs no copy of the solvers of its own.
  const auto make = [&](std::span<const double> values) { return DynamicModel(with_values(first, values)); };
  const FitReport result = fit(make, parameters, data, {.loss = Loss::squared});
  weight = std::sqrt(result.reduced_chi_square) / result.estimates[places[first_free]].standard_error *
           (stage == IsothermStage::b ? 1.0 : T);
  if (!result.has_converged || !detail::math::is_finite(weight)) weight = 0.0;
  return isotherm_parameters(with_values(first, result.values()), T);
}

}  // namespace detail

/// The four values of the isotherm that all of `data` lie on, from those of `start`. This and `fit_by_isotherms` are
/// templates only so that programs which never call them do not compile a fit.
template <std::same_as<ShokouhiParsafar> Model>
IsothermParameters fit_isotherm(const Model& start, std::span<const Datum> data) {
  if (data.empty() || std::any_of(data.begin(), data.end(), [&](const Datum& datum) { return datum.T != data[0].T; })) {
    detail::fail(ErrorCode::invalid_input, {"an isotherm needs data at one temperature"});
  }
  double weight = 0.0;
  const IsothermParameters found = detail::fit_isotherm_from(detail::IsothermStage::b, start, data, weight);
  if (weight == 0.0)
    detail::fail(ErrorCode::no_convergence,
                 {"the data at T = ", found.T, " K do not fix the four values of an isotherm"});
  return found;
}

/// The temperature series through three or more isotherms: Eq. 17-19 of Shokouhi and Parsafar (2007), with n0 = 12.
inline ShokouhiParsafar fit_temperature_series(std::span<const IsothermParameters> isotherms) {
  using enum detail::IsothermStage;
  ShokouhiParsafar::Parameters p{};
  p.theta = isotherms.empty() ? 0.0 : isotherms[0].T;
  for (const auto stage : {b, B, A, alpha}) {
    std::vector<std::vector<double>> rows;
    for (const IsothermParameters& at : isotherms) rows.push_back(detail::series_row(stage, at, 1.0));
    detail::settle_series(stage, rows, p);
  }
  return ShokouhiParsafar(p);
}

/// The result of the paper's two steps.
struct IsothermFits {
  /// As in the paper's tables: b, A and B from the series, and their own alpha.
  std::vector<IsothermParameters> isotherms;
  ShokouhiParsafar model;  ///< The equation with the fitted series in temperature
};

/// The paper's way: every isotherm of `data` that has at least six points by itself, and then the series. On one
/// isotherm the four values can stand in for each other, so the series are settled one by one, with the isotherms
/// fitted again after each, and every isotherm counts as much as it fixes that value.
template <std::same_as<ShokouhiParsafar> Model>
IsothermFits fit_by_isotherms(const Model& start, std::span<const Datum> data) {
  using enum detail::IsothermStage;
  std::map<double, std::vector<Datum>> groups;
  for (const Datum& datum : data) {
    detail::validate(datum);
    groups[datum.T].push_back(datum);
  }
  std::erase_if(groups, [](const auto& group) { return group.second.size() < 6; });
  ShokouhiParsafar::Parameters p = start.parameters();
  std::vector<IsothermParameters> isotherms;
  for (const auto stage : {b, B, A, alpha}) {
    std::vector<std::vector<double>> rows;
    isotherms.clear();
    for (const auto& [T, points] : groups) {
      double weight = 0.0;
      const IsothermParameters found = detail::fit_isotherm_from(stage, Model(p), points, weight);
      if (weight == 0.0) continue;
      isotherms.push_back(found);
      rows.push_back(detail::series_row(stage, found, weight));
    }
    detail::settle_series(stage, rows, p);
  }
  return {isotherms, Model(p, range_of(data))};
}

/// The linear isotherm regularity through those densities or pressures of `data` that are at least `rho_min` in mol/m3.
inline LinearIsotherm fit_linear_isotherm(std::span<const Datum> data, double rho_min) {
  std::vector<std::vector<double>> rows;
  for (const Datum& datum : data) {
    detail::validate(datum);
    const bool is_density = datum.property == Property::density;
    const double rho = is_density ? datum.value : datum.rho;
    if ((!is_density && datum.property != Property::pressure) || rho < rho_min) continue;
    const double Z = (is_density ? datum.p : datum.value) / (rho * gas_constant * datum.T);
    rows.push_back({1.0 / datum.T, 1.0, rho * rho / datum.T, (Z - 1.0) / (rho * rho)});
  }
  const std::vector<double> c = detail::linear_fit(rows, 3, "the linear isotherm regularity (it needs two isotherms)");
  return LinearIsotherm({c[0], c[1], c[2], rho_min}, range_of(data));
}

/// Prints the members with their names and units.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const IsothermParameters& at) {
  return out << "T = " << at.T << " K, b = " << at.b << " m3/mol, alpha = " << at.alpha << " m3/mol, A = " << at.A
             << " m9/mol3, B = " << at.B << " m15/mol5";
}

/// Prints one isotherm in each line.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const IsothermFits& fits) {
  for (const IsothermParameters& isotherm : fits.isotherms) out << isotherm << '\n';
  return out;
}

}  // namespace binodal
