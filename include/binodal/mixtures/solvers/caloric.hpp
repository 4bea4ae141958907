// A mixture with its components' ideal-gas parts: caloric properties, and the flashes from (p, h) and (p, s).
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/scales.hpp"
#include "binodal/mixtures/solvers/flash.hpp"
#include "binodal/mixtures/solvers/properties.hpp"
#include "binodal/numerics/detail/roots.hpp"

namespace binodal::mixture {

/// Of one phase, per mole. Energies and entropies count from the zeros of the components' ideal-gas parts.
struct PhaseProperties {
  double p;                                      ///< Pa
  double Z;                                      ///< p / (rho R T)
  double molar_mass;                             ///< kg/mol
  double u, h;                                   ///< J/mol
  double s, cv, cp;                              ///< J/(mol K)
  double speed_of_sound;                         ///< m/s
  std::vector<double> chemical_potentials;       ///< J/mol; minus infinity for an absent component
  std::vector<double> partial_molar_volumes;     ///< m3/mol
  std::vector<double> partial_molar_enthalpies;  ///< J/mol
  std::vector<double> partial_molar_entropies;   ///< J/(mol K); infinite for an absent component
};

/// A flash with the values of the whole.
struct CaloricFlash : Flash {
  double rho;   ///< mol/m3
  double u, h;  ///< J/mol
  double s;     ///< J/(mol K)
};

/// A model with one ideal-gas part and one molar mass for each component. It is immutable, so threads may share it.
class Fluid {
 public:
  /// `molar_masses` are in kg/mol.
  template <IdealGasPart Ideal>
  Fluid(DynamicMixture model, const std::vector<Ideal>& ideal_gases, std::vector<double> molar_masses)
      : model_(std::move(model)), molar_masses_(std::move(molar_masses)) {
    if (ideal_gases.size() != model_.components() || molar_masses_.size() != model_.components())
      detail::fail(ErrorCode::invalid_input, {"the model has ", model_.components(),
                                              " components, and needs as many ideal-gas parts and molar masses"});
    for (const double M : molar_masses_) detail::require_positive("a molar mass", M, "kg/mol");
    for (const Ideal& part : ideal_gases)
      ideal_gases_.emplace_back(
          [part](double T) { return Taylor<double, 2>(part.ideal_helmholtz(Taylor<double, 2>::variable(T, T))); });
  }

  /// For a model that brings its own `ideal_gases()` and `molar_masses()`, as GERG-2008 does.
  template <MixtureModel Model>
    requires requires(const Model& model) {
      model.ideal_gases();
      model.molar_masses();
    }
  explicit Fluid(const Model& model) : Fluid(model, model.ideal_gases(), model.molar_masses()) {}

  [[nodiscard]] const DynamicMixture& model() const { return model_; }                  ///< The equation
  [[nodiscard]] std::span<const double> molar_masses() const { return molar_masses_; }  ///< kg/mol

  /// Of one phase at `T` in K and `rho` in mol/m3, which must lie outside its mechanical spinodal.
  [[nodiscard]] PhaseProperties properties(double T, double rho, const Fractions& x) const {
    const detail::mix::Feed feed(model_, x, true);
    const detail::mix::Expansion e = detail::mix::expand_state(*feed.model, T, rho, feed.z);
    const double R = feed.model->R;
    const auto [u, s, cv] = energies_of(e, *feed.model, feed.z);
    if (!(e.by_rho > 0.0 && cv > 0.0))
      detail::fail(ErrorCode::no_such_state,
                   {"the state at T = ", T, " K and rho = ", rho, " mol/m3 is within the spinodal"});
    PhaseProperties out{rho * R * T * e.Z,
                        e.Z,
                        0.0,
                        R * T * u,
                        R * T * (u + e.Z),
                        R * s,
                        R * cv,
                        R * (cv + e.by_T * e.by_T / e.by_rho),
                        0.0,
                        {},
                        {},
                        {},
                        {}};
    for (std::size_t i = 0; i < feed.z.size(); ++i) {
      const Taylor<double, 2> ideal = ideal_gases_[i](T);
      const double mu = R * T * (ideal[0] + 1.0 + std::log(rho * feed.z[i]) + e.d.mu[i]);
      const double h = R * T * (e.q[i] * e.by_T / e.by_rho - ideal[1] - e.d.mu_T[i]);
      out.molar_mass += feed.z[i] * molar_masses_[i];
      out.chemical_potentials.push_back(mu);
      out.partial_molar_volumes.push_back(e.q[i] / (rho * e.by_rho));
      out.partial_molar_enthalpies.push_back(h);
      out.partial_molar_entropies.push_back((h - mu) / T);
    }
    out.speed_of_sound = std::sqrt(R * T / out.molar_mass * (e.by_rho + e.by_T * e.by_T / cv));
    return out;
  }

  /// At `T` in K and `p` in Pa.
  [[nodiscard]] CaloricFlash from_T_p(double T, double p, const Fractions& z) const {
    return at_temperature({model_, z}, T, p);
  }

  /// At `p` in Pa and `h` in J/mol.
  [[nodiscard]] CaloricFlash from_p_h(double p, double h, const Fractions& z) const {
    return on_isobar({model_, z}, p, &CaloricFlash::h, h);
  }

  /// At `p` in Pa and `s` in J/(mol K).
  [[nodiscard]] CaloricFlash from_p_s(double p, double s, const Fractions& z) const {
    return on_isobar({model_, z}, p, &CaloricFlash::s, s);
  }

 private:
  /// u / (R T), s / R and cv / R.
  [[nodiscard]] std::array<double, 3> energies_of(const detail::mix::Expansion& e, const detail::mix::Evaluator& model,
                                                  const std::vector<double>& x) const {
    Taylor<double, 2> a = Taylor<double, 2>::variable(e.d.a, e.d.a_T);
    a[2] = 0.5 * e.d.a_T_T;
    for (std::size_t k = 0; k < x.size(); ++k) {
      if (x[k] > 0.0) a = a + x[k] * (ideal_gases_[model.present[k]](e.T) + std::log(e.rho) + std::log(x[k]));
    }
    return {-a[1], -a[1] - a[0], -2.0 * (a[1] + a[2])};
  }

  [[nodiscard]] CaloricFlash at_temperature(const detail::mix::Feed& feed, double T, double p) const {
    const detail::mix::Split split = detail::mix::least_gibbs_energy(*feed.model, T, p, feed.z);
    CaloricFlash state{detail::mix::flash_of(*feed.model, T, p, split), 0.0, 0.0, 0.0, 0.0};
    double volume = 0.0;
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      const detail::mix::Point& phase = split.phases[k];
      const auto [u, s, cv] =
          energies_of(detail::mix::expand_state(*feed.model, T, phase.rho, phase.x), *feed.model, phase.x);
      volume += split.amounts[k] / phase.rho;
      state.u += split.amounts[k] * feed.model->R * T * u;
      state.s += split.amounts[k] * feed.model->R * s;
    }
    state.rho = 1.0 / volume;
    state.h = state.u + p * volume;
    return state;
  }

  /// Both h and s rise with T, by a jump where as many phases as components, and one more, meet.
  [[nodiscard]] CaloricFlash on_isobar(const detail::mix::Feed& feed, double p, double CaloricFlash::* member,
                                       double value) const {
    detail::require_finite(member == &CaloricFlash::h ? "the enthalpy" : "the entropy", value);
    const detail::mix::Scales scales = detail::mix::scales_of(*feed.model);
    std::array<std::optional<CaloricFlash>, 2> sides;
    const auto excess = [&](double T) {
      CaloricFlash state = at_temperature(feed, T, p);
      const double gap = state.*member - value;
      sides[gap < 0.0 ? 0 : 1] = std::move(state);
      return gap;
    };
    double T = scales.highest_Tc;
    while (T > 0.05 * scales.lowest_Tc && T < 100.0 * scales.highest_Tc && !(sides[0] && sides[1]))
      T *= excess(T) < 0.0 ? 1.5 : 0.85;
    if (sides[0] && sides[1]) {
      T = detail::find_root<double>(
          excess, {sides[0]->T, sides[1]->T, (*sides[0]).*member - value, (*sides[1]).*member - value},
          "the temperature of a flash", 1e-13 * T);
    }
    if (!sides[0] || !sides[1]) {
      detail::fail(ErrorCode::no_such_state,
                   {"no state at p = ", p, " Pa has this ", member == &CaloricFlash::h ? "enthalpy" : "entropy",
                    ", between ", 0.05 * scales.lowest_Tc, " and ", 100.0 * scales.highest_Tc, " K"});
    }
    return between(*sides[0], *sides[1], (value - (*sides[0]).*member) / ((*sides[1]).*member - (*sides[0]).*member));
  }

  /// The state at this `share` of the way between two at all but one temperature.
  static CaloricFlash between(CaloricFlash low, const CaloricFlash& high, double share) {
    if (share < 1e-12 || share > 1.0 - 1e-12) return share < 0.5 ? low : high;
    for (PhaseState& phase : low.phases) phase.fraction *= 1.0 - share;
    for (PhaseState phase : high.phases) {
      phase.fraction *= share;
      const auto same = std::find_if(low.phases.begin(), low.phases.end(), [&](const PhaseState& other) {
        return std::abs(other.rho / phase.rho - 1.0) < 1e-5 &&
               std::equal(
                   phase.x.begin(), phase.x.end(), other.x.begin(),
                   [](double a, double b) { return std::abs(a - b) < 1e-3; });
      });
      if (same == low.phases.end()) {
        low.phases.insert(std::find_if(low.phases.begin(), low.phases.end(),
                                       [&](const PhaseState& other) { return other.rho > phase.rho; }),
                          phase);
        continue;
      }
      const double part = phase.fraction / (same->fraction += phase.fraction);
      same->rho = std::lerp(same->rho, phase.rho, part);
      for (std::size_t i = 0; i < phase.x.size(); ++i) same->x[i] = std::lerp(same->x[i], phase.x[i], part);
    }
    low.rho = 1.0 / std::lerp(1.0 / low.rho, 1.0 / high.rho, share);
    low.T = std::lerp(low.T, high.T, share);
    for (const auto member : {&CaloricFlash::u, &CaloricFlash::h, &CaloricFlash::s})
      low.*member = std::lerp(low.*member, high.*member, share);
    return low;
  }

  DynamicMixture model_;
  std::vector<std::function<Taylor<double, 2>(double)>> ideal_gases_;
  std::vector<double> molar_masses_;
};

}  // namespace binodal::mixture
