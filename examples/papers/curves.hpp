// Curves that several papers draw.
#pragma once

#include <fmt/format.h>

#include <binodal/io/values.hpp>
#include <cmath>

#include <binodal/binodal.hpp>
#include <binodal/catalog.hpp>
#include <binodal/fit/built_in.hpp>
#include "../common/reference.hpp"
#include "sheet.hpp"

namespace binodal::papers {

using namespace examples;

/// Draws `y(x)` from `low` to `high`.
template <std::invocable<double> Function>
void trace(Series& series, double low, double high, const Function& y) {
  const Values x(low, high, 80);
  for (std::size_t k = 0; k < x.size(); ++k) series.add(x[k], y(x[k]));
}

/// Temperature over `T_unit` against density over `rho_unit`.
inline void add_dome(Series& series, const std::vector<Saturation<>>& curve, double T_unit, double rho_unit) {
  for (const Saturation<>& state : curve) series.add(state.rho_vapor / rho_unit, state.T / T_unit);
  for (std::size_t k = curve.size(); k-- > 0;) series.add(curve[k].rho_liquid / rho_unit, curve[k].T / T_unit);
}

inline std::vector<Saturation<>> reference_curve(std::string_view fluid) {
  const Table table = reference_table("saturation", fluid);
  std::vector<Saturation<>> curve;
  curve.reserve(table.size());
  for (std::size_t i = 0; i < table.size(); ++i) {
    curve.push_back({table[Quantity::temperature][i], table[Quantity::pressure][i], table[Quantity::liquid_density][i],
                     table[Quantity::vapor_density][i]});
  }
  return curve;
}

/// Pairs of T and `quantity` at `rho`: on each isotherm, the cubic through the four nearest rows of the same phase.
inline std::vector<std::array<double, 2>> reference_isochore(const Table& table, double rho, Quantity quantity) {
  const std::vector<double>& T = table[Quantity::temperature];
  const std::vector<double>& x = table[Quantity::density];
  std::vector<std::array<double, 2>> points;
  for (std::size_t i = 0; i + 3 < table.size(); ++i) {
    if (T[i] != T[i + 3] || rho < x[i + 1] || rho >= x[i + 2] || x[i + 3] - x[i] > 8000.0) continue;
    double value = 0.0;
    for (std::size_t j = i; j < i + 4; ++j) {
      double term = table[quantity][j];
      for (std::size_t k = i; k < i + 4; ++k) term *= k == j ? 1.0 : (rho - x[k]) / (x[j] - x[k]);
      value += term;
    }
    points.push_back({T[i], value});
  }
  return points;
}

/// A row of the mean deviations in percent of vapour pressure, liquid density and vapour density, from 0.5 to 0.95 Tc.
inline void add_saturation_row(Sheet& sheet, std::string_view label, const DynamicModel& model,
                               std::string_view fluid) {
  const Comparison c = compare(model, reference_saturation(substance(fluid)));
  sheet.row(label, {{none, c.of(Property::vapor_pressure).aad_percent},
                    {none, c.of(Property::liquid_density).aad_percent},
                    {none, c.of(Property::vapor_density).aad_percent}});
}

inline std::vector<std::string> saturation_columns() { return {"p (%)", "liquid (%)", "vapour (%)"}; }

}  // namespace binodal::papers
