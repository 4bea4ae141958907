// One measurement of the phase equilibrium of two components.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "binodal/io/data_set.hpp"

namespace binodal::detail {

/// The first component's, from its mass fraction `w`.
inline double mole_fraction_of(double w, const std::array<double, 2>& molar_masses) {
  return w * molar_masses[1] / (w * molar_masses[1] + (1.0 - w) * molar_masses[0]);
}

/// In kg/mol, at the first component's mole fraction `x`.
inline double molar_mass_of(double x, const std::array<double, 2>& molar_masses) {
  return x * molar_masses[0] + (1.0 - x) * molar_masses[1];
}

/// NaN for what was not measured. The fractions are the first component's.
struct BinaryPoint {
  double T = not_a_number, p = not_a_number, x = not_a_number, y = not_a_number;
  double p_uncertainty = 0.0, y_uncertainty = 0.0;

  /// Adds its data, and returns whether there are any. Throws if they make no sense.
  bool add_to(std::vector<Datum>& data) const {
    const std::size_t before = data.size();
    const bool has_p = !math::is_nan(p);
    const bool has_x = !math::is_nan(x);
    const bool has_y = !math::is_nan(y);
    if (math::is_nan(T)) return false;
    if (has_y) require_fraction(y);
    if (has_p && (has_x || has_y))
      data.push_back({has_x ? Property::bubble_pressure : Property::dew_pressure, p, T, 0.0, 0.0, p_uncertainty,
                      Phase::stable, has_x ? x : y});
    // The vapour of a pure liquid tells nothing.
    if (has_x && has_y && !(x == y && (x == 0.0 || x == 1.0)))
      data.push_back({Property::vapor_composition, y, T, has_p ? p : 0.0, 0.0, y_uncertainty, Phase::stable, x});
    for (std::size_t k = before; k < data.size(); ++k) validate(data[k]);
    return data.size() > before;
  }
};

/// The first component's mole fraction in each of two liquids, or NaN where that was not measured.
struct LiquidPair {
  double T = not_a_number, p = not_a_number;
  std::array<double, 2> x{not_a_number, not_a_number};
  std::array<double, 2> uncertainties{};

  /// As that of a `BinaryPoint`.
  bool add_to(std::vector<Datum>& data) const {
    const std::size_t before = data.size();
    for (std::size_t k = 0; k < 2 && !math::is_nan(T + p); ++k) {
      if (math::is_nan(x[k])) continue;
      const double other = math::is_nan(x[1 - k]) ? x[k] : x[1 - k];
      data.push_back({Property::liquid_composition, x[k], T, p, 0.0, uncertainties[k], Phase::stable, other});
      validate(data.back());
    }
    return data.size() > before;
  }
};

inline constexpr const char* atmosphere_remark = "no pressure is given, so the liquids are taken to be at 1 atm";

}  // namespace binodal::detail
