// The critical points of the components, which set the bounds of every search.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>

#include "binodal/core/error.hpp"
#include "binodal/mixtures/solvers/detail/point.hpp"
#include "binodal/mixtures/solvers/detail/pseudo_critical.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal::detail::mix {
namespace default_bounds {

/// As shares of the lowest and of the highest critical temperature.
inline constexpr double T_min = 0.35;
inline constexpr double T_max = 2.0;
/// As multiples of the highest critical pressure.
inline constexpr double least_p_max = 50.0;
inline constexpr double greatest_p_max = 1e3;
/// Between those, the manual promises this pressure in Pa.
inline constexpr double usual_p_max = 1e8;
/// A given `p_min` leaves at least this ratio of pressures.
inline constexpr double least_p_ratio = 10.0;
/// p / (max_density R T) at a typical critical point.
inline constexpr double critical_pressure = 0.07;

}  // namespace default_bounds

struct Scales {
  Vector Tc;  ///< K
  Vector pc;  ///< Pa

  [[nodiscard]] bool empty() const { return Tc.empty(); }
  [[nodiscard]] double lowest_Tc() const { return *std::min_element(Tc.begin(), Tc.end()); }
  [[nodiscard]] double highest_Tc() const { return *std::max_element(Tc.begin(), Tc.end()); }
  [[nodiscard]] double lowest_pc() const { return *std::min_element(pc.begin(), pc.end()); }
  [[nodiscard]] double highest_pc() const { return *std::max_element(pc.begin(), pc.end()); }
  [[nodiscard]] double mean_Tc(const Vector& x) const {
    return std::inner_product(x.begin(), x.end(), Tc.begin(), 0.0);
  }
  [[nodiscard]] double mean_pc(const Vector& x) const {
    return std::inner_product(x.begin(), x.end(), pc.begin(), 0.0);
  }
};

/// From the components' `critical` temperatures and pressures, which are zero where there are none. Such a component
/// takes the lowest Tc of the others, or else `T_typical`; without that either, the result is empty.
inline Scales filled_scales(Evaluator& model, Scales critical, double T_typical) {
  double stand_in = infinity;
  for (const double Tc : critical.Tc) stand_in = Tc > 0.0 ? std::min(stand_in, Tc) : stand_in;
  if (stand_in == infinity) stand_in = T_typical;
  if (!(stand_in > 0.0)) return {};
  for (std::size_t i = 0; i < model.size(); ++i) {
    double& Tc = critical.Tc[i];
    if (!(Tc > 0.0)) Tc = stand_in;
    if (critical.pc[i] > 0.0) continue;
    critical.pc[i] = default_bounds::critical_pressure * model.set(Tc, pure_fractions(model.size(), i)) * model.R * Tc;
  }
  return critical;
}

/// With zeros for a component that has no critical point.
inline Scales critical_points_of_components(Evaluator& model) {
  Scales critical;
  for (std::size_t i = 0; i < model.size(); ++i) {
    const std::optional<StatePoint<double>> point = pseudo_critical_point(model, pure_fractions(model.size(), i));
    critical.Tc.push_back(point ? point->T : 0.0);
    critical.pc.push_back(point ? point->p : 0.0);
  }
  return critical;
}

inline void require_bounds(const mixture::Bounds& bounds) {
  for (const double bound : {bounds.T_min, bounds.T_max, bounds.p_min, bounds.p_max})
    require_non_negative("a bound of the search", bound);
}

/// For a search within `bounds`, which may be on the isotherm at `T` in K.
inline Scales scales_of(Evaluator& model, const mixture::Bounds& bounds, double T = 0.0) {
  require_bounds(bounds);
  if (T == 0.0) T = bounds.T_max > 0.0 ? bounds.T_max / default_bounds::T_max : bounds.T_min / default_bounds::T_min;
  Scales scales = filled_scales(model, critical_points_of_components(model), T);
  if (scales.empty()) {
    fail(
        ErrorCode::invalid_input,
        {"no component of the mixture has a critical point to scale the search by, so give bounds of the temperature"});
  }
  return scales;
}

/// With the defaults in place of zeros, but for `p_min`.
inline mixture::Bounds completed(mixture::Bounds bounds, const Scales& scales) {
  using namespace default_bounds;
  const double pc = scales.highest_pc();
  if (bounds.T_min == 0.0)
    bounds.T_min = T_min * std::min(scales.lowest_Tc(), bounds.T_max > 0.0 ? bounds.T_max : infinity);
  if (bounds.T_max == 0.0) bounds.T_max = T_max * std::max(scales.highest_Tc(), bounds.T_min);
  if (bounds.p_max == 0.0)
    bounds.p_max =
        std::max(std::clamp(usual_p_max, least_p_max * pc, greatest_p_max * pc), least_p_ratio * bounds.p_min);
  if (bounds.T_min >= bounds.T_max || bounds.p_min >= bounds.p_max)
    fail(ErrorCode::invalid_input, {"the bounds of the search leave no range"});
  return bounds;
}

/// Whether `T` in K and `p` in Pa are inside, but for a relative `rounding`.
inline bool is_within(const mixture::Bounds& bounds, double T, double p, double rounding = 0.0) {
  const double wider = 1.0 + rounding;
  return T * wider >= bounds.T_min && T <= bounds.T_max * wider && p * wider >= bounds.p_min &&
         p <= bounds.p_max * wider;
}

}  // namespace binodal::detail::mix
