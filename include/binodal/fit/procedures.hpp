// The papers' own ways to parameters. Their hard-core potentials are plain fits to B2, and need nothing beyond `fit`.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <vector>

#include "binodal/fit/regression.hpp"
#include "binodal/models/linear_isotherm.hpp"
#include "binodal/models/shokouhi_parsafar.hpp"
#include "binodal/numerics/least_squares.hpp"

namespace binodal {

/// The Shokouhi-Parsafar equation on one isotherm: Z = Z_CS(b rho / 4) + alpha rho + A rho^3 + B rho^5.
struct IsothermParameters {
  double T;      ///< K
  double b;      ///< m3/mol
  double alpha;  ///< m3/mol
  double A;      ///< (m3/mol)^3
  double B;      ///< (m3/mol)^5

  /// An equation that has these values at `T`, and is meant for no other temperature.
  [[nodiscard]] ShokouhiParsafar model() const { return ShokouhiParsafar({alpha * T, 0.0, 0.0, A * T, B * T, b, T}, {.T_min = T, .T_max = T}); }
};

/// What the temperature series give at `T` in K.
inline IsothermParameters isotherm_parameters(const ShokouhiParsafar& model, double T) {
  detail::require_positive("the temperature", T, "K");
  const auto& p = model.parameters();
  return {T, model.covolume(T), (p.alpha1 + (p.alpha2 + p.alpha3 / T) / T) / T, p.A1 / T, p.B1 / T};
}

/// The four values of the isotherm that all of `data` lie on, from those of `start`. This and `fit_by_isotherms` are
/// templates only so that programs which never call them do not compile a fit.
template <std::same_as<ShokouhiParsafar> Model>
IsothermParameters fit_isotherm(const Model& start, std::span<const Datum> data) {
  if (data.empty() || std::any_of(data.begin(), data.end(), [&](const Datum& datum) { return datum.T != data[0].T; })) {
    detail::fail(ErrorCode::invalid_input, {"an isotherm needs data at one temperature"});
  }
  const double T = data[0].T;
  const Model first = isotherm_parameters(start, T).model();
  std::vector<Parameter> parameters = parameters_of(first);
  for (Parameter& parameter : parameters) parameter.is_fixed |= parameter.name == "alpha2" || parameter.name == "alpha3" || parameter.name == "theta";
  const Fit<Model> result = fit(first, parameters, data);
  if (!result.has_converged) detail::fail(ErrorCode::no_convergence, {"the fit of the isotherm at T = ", T, " K did not converge"});
  return isotherm_parameters(result.model, T);
}

/// The temperature series through three or more isotherms: Eq. 17-19 of Shokouhi and Parsafar (2007), with n0 = 12.
inline ShokouhiParsafar fit_temperature_series(std::span<const IsothermParameters> isotherms) {
  std::vector<std::vector<double>> alpha;
  std::vector<std::vector<double>> A;
  std::vector<std::vector<double>> B;
  std::vector<std::vector<double>> b;
  for (const IsothermParameters& at : isotherms) {
    const double beta = 1.0 / at.T;
    alpha.push_back({beta, beta * beta, beta * beta * beta, at.alpha});
    A.push_back({beta, at.A});
    B.push_back({beta, at.B});
    // 2 / b^2 is a straight line in sqrt(T); each row is weighted so that the error in b is relative.
    b.push_back({at.b * at.b, at.b * at.b * std::sqrt(at.T), 2.0});
  }
  const std::vector<double> series = detail::linear_fit(alpha, 3, "the series of alpha");
  const std::vector<double> line = detail::linear_fit(b, 2, "the covolume");
  if (!(line[0] > 0.0 && line[1] > 0.0)) {
    detail::fail(ErrorCode::no_such_state, {"the isotherms' covolumes do not fall with temperature as the equation's do; use a global fit"});
  }
  return ShokouhiParsafar({series[0], series[1], series[2], detail::linear_fit(A, 1, "A")[0], detail::linear_fit(B, 1, "B")[0],
                           1.0 / std::sqrt(line[0]), line[0] * line[0] / (line[1] * line[1])});
}

struct IsothermFits {
  std::vector<IsothermParameters> isotherms;
  ShokouhiParsafar model;
};

/// The paper's two steps: every isotherm of `data` that has at least six points by itself, and then the series.
template <std::same_as<ShokouhiParsafar> Model>
IsothermFits fit_by_isotherms(const Model& start, std::span<const Datum> data) {
  std::map<double, std::vector<Datum>> groups;
  for (const Datum& datum : data) {
    detail::validate(datum);
    groups[datum.T].push_back(datum);
  }
  std::vector<IsothermParameters> isotherms;
  for (const auto& [T, points] : groups) {
    if (points.size() >= 6) isotherms.push_back(fit_isotherm(start, points));
  }
  return {isotherms, fit_temperature_series(isotherms)};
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
  return LinearIsotherm({c[0], c[1], c[2], rho_min});
}

}  // namespace binodal
