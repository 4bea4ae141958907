// Starting points for the flashes from (p, h) and (rho, u), from a few saturated states. They only save steps: whatever
// follows from them is checked. Energies are without the offset of a reference state.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "binodal/solvers/detail/flash/phase_values.hpp"
#include "binodal/solvers/saturation_curve.hpp"

namespace binodal::detail {

struct FlashStart {
  double T, rho;
  bool has_two_phases;
};

class FlashGuide {
 public:
  FlashGuide() = default;

  /// `phase(T, rho)` gives the `PhaseValues`.
  template <class Evaluate>
  FlashGuide(const SaturationCurve& curve, double R, const Evaluate& phase) : critical_(curve.critical()), R_(R) {
    const double span = std::sqrt(1.0 - curve.lowest().T / critical_.T);
    places_per_s_ = (count - 1.0) / span;
    const PhaseValues<double> gas = phase(1.3 * critical_.T, thin * critical_.rho);
    cv_gas_ = gas.cv;
    // The thin gas's energy is taken as straight in T, which is good enough for a start.
    const double cold_gas = phase(curve.lowest().T, thin * curve.lowest().rho_vapor).u;
    const double warm_gas = phase(critical_.T, thin * critical_.rho).u;
    for (std::size_t k = 0; k < count; ++k) {
      const double s = static_cast<double>(count - 1 - k) / places_per_s_;
      const Saturation<double> at = curve.at_temperature(std::max(critical_.T * (1.0 - s * s), curve.lowest().T));
      const PhaseValues<double> liquid = phase(at.T, at.rho_liquid);
      const PhaseValues<double> vapor = phase(at.T, at.rho_vapor);
      const double gas_u = warm_gas + (cold_gas - warm_gas) * (s / span) * (s / span);
      const double by_volume = k + 1 < count ? (vapor.u - liquid.u) / (1.0 / at.rho_vapor - 1.0 / at.rho_liquid)
                                             : at.T * liquid.dp_dT - at.p;
      anchors_.push_back({at.T, at.rho_liquid, at.rho_vapor, liquid.u, vapor.u, liquid.u + at.p / at.rho_liquid,
                          vapor.u + at.p / at.rho_vapor, liquid.u - by_volume / at.rho_liquid, by_volume,
                          gas_u + R * at.T, 1.0 / std::min(liquid.cv, 2.5 * cv_gas_),
                          1.0 / std::min(0.5 * (vapor.cv + cv_gas_), 1.5 * cv_gas_)});
    }
  }

  [[nodiscard]] bool empty() const { return anchors_.empty(); }

  /// `boiling` is the saturated state at `p`, or null. Near the dome it counts as two phases.
  [[nodiscard]] BINODAL_INLINE FlashStart on_isobar(double p, double h, const Saturation<double>* boiling) const {
    if (boiling == nullptr && p < critical_.p) {
      const Anchor& cold = anchors_.front();
      const double T = cold.T + std::max(h - cold.h_vapor, 0.0) / (cv_gas_ + R_);
      return {T, p / (R_ * T), false};
    }
    const double T_boil = boiling != nullptr ? boiling->T : critical_.T;
    const Place place = place_of(T_boil);
    const double low = at(place, &Anchor::h_liquid);
    const double high = at(place, &Anchor::h_vapor);
    const double margin = boiling != nullptr ? dome_margin * R_ * T_boil : 0.0;
    if (h < low - margin) {
      const Place liquid = search(h, [](const Anchor& a) { return a.h_liquid; });
      return {at(liquid, &Anchor::T), at(liquid, &Anchor::rho_liquid), false};
    }
    if (h <= high + margin && boiling != nullptr) return {T_boil, 0.0, true};
    // The heat first undoes the vapour's departure from the ideal gas, and its Z tends to 1 as a power of T.
    const double heat = h - high;
    const double T =
        T_boil + heat * heat / ((heat + std::max(at(place, &Anchor::h_gas) - high, 1e-9)) * (cv_gas_ + R_));
    const double Z = (boiling != nullptr ? p / boiling->rho_vapor : critical_.p / critical_.rho) / (R_ * T_boil);
    const double ratio = T_boil / T;
    return {T, std::min(p / (R_ * T * (1.0 - (1.0 - Z) * ratio * ratio * ratio)), densest_gas * critical_.rho), false};
  }

  [[nodiscard]] BINODAL_INLINE FlashStart on_isochore(double rho, double u) const {
    const bool is_dense = rho > critical_.rho;
    const double sign = is_dense ? -1.0 : 1.0;
    const auto density = is_dense ? &Anchor::rho_liquid : &Anchor::rho_vapor;
    const Place edge = search(sign * rho, [&](const Anchor& a) { return sign * a.*density; });
    const double excess = u - at(edge, is_dense ? &Anchor::u_liquid : &Anchor::u_vapor);
    if (excess >= 0.0 || (edge.index == 0 && edge.share == 0.0))
      return {at(edge, &Anchor::T) +
                  std::max(excess, 0.0) * at(edge, is_dense ? &Anchor::per_cv_liquid : &Anchor::per_cv_vapor),
              rho, false};
    const double v = 1.0 / rho;
    const auto energy = [&](const Anchor& a) { return a.u_at_no_volume + a.u_by_volume * v; };
    const Anchor* a = &anchors_[std::min(search(u, energy).index, count - 3)];
    // A parabola through three anchors, for T as a function of the energy.
    const std::array<double, 3> e{energy(a[0]), energy(a[1]), energy(a[2])};
    const double first = (a[1].T - a[0].T) / (e[1] - e[0]);
    const double second = ((a[2].T - a[1].T) / (e[2] - e[1]) - first) / (e[2] - e[0]);
    return {std::clamp(a[0].T + (u - e[0]) * (first + (u - e[1]) * second), a[0].T, a[2].T), rho, true};
  }

  /// Whether the anchors alone show that a state at or above the curve's lowest temperature is outside the dome.
  [[nodiscard]] BINODAL_INLINE bool is_clear_of_dome(double T, double rho) const {
    if (T >= critical_.T) return true;
    const Anchor* a = &anchors_[place_of(T).index];
    return rho > (1.0 + density_margin) * std::max(a[0].rho_liquid, a[1].rho_liquid) ||
           rho < (1.0 - density_margin) * std::min(a[0].rho_vapor, a[1].rho_vapor);
  }

 private:
  static constexpr std::size_t count = 128;
  static constexpr double thin = 1e-6;         ///< Of a saturated density, at which a gas is ideal
  static constexpr double dome_margin = 0.01;  ///< Of R T
  static constexpr double density_margin = 1e-3;
  static constexpr double densest_gas = 1.4;  ///< Of the critical density

  /// By rising T, in equal steps of sqrt(1 - T / Tc).
  struct Anchor {
    double T, rho_liquid, rho_vapor, u_liquid, u_vapor, h_liquid, h_vapor;
    double u_at_no_volume, u_by_volume;  ///< The tie line
    double h_gas, per_cv_liquid, per_cv_vapor;
  };

  struct Place {
    std::size_t index;
    double share;  ///< Of the way to the next anchor
  };

  [[nodiscard]] BINODAL_INLINE double at(const Place& place, double Anchor::* member) const {
    const Anchor* a = &anchors_[place.index];
    return a[0].*member + place.share * (a[1].*member - a[0].*member);
  }

  [[nodiscard]] BINODAL_INLINE Place place_of(double T) const {
    const double x = std::max(0.0, count - 1.0 - places_per_s_ * std::sqrt(std::max(0.0, 1.0 - T / critical_.T)));
    const auto index = std::min(static_cast<std::size_t>(static_cast<int>(x)), count - 2);
    return {index, x - static_cast<double>(index)};
  }

  /// Where `of(anchor)`, which rises, has this value, or else the nearer end.
  template <class Of>
  [[nodiscard]] BINODAL_INLINE Place search(double value, const Of& of) const {
    std::size_t index = 0;
    BINODAL_UNROLL_ALL
    for (std::size_t step = count / 2; step > 0; step /= 2)
      index += step * static_cast<std::size_t>(of(anchors_[index + step]) <= value);
    index = std::min(index, count - 2);
    const double low = of(anchors_[index]);
    return {index, std::min(1.0, std::max(0.0, (value - low) / (of(anchors_[index + 1]) - low)))};
  }

  std::vector<Anchor> anchors_;
  StatePoint<double> critical_{};
  double R_ = 0.0;
  double cv_gas_ = 0.0;
  double places_per_s_ = 0.0;
};

}  // namespace binodal::detail
