// The flashes of a model that has no critical point, such as a virial series or an equation for dense fluids alone. It
// has no coexistence curve to start from, so Newton's method starts from many states, and each result must be the
// stable phase at its own T and p.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/runtime/detail/flashes.hpp"
#include "binodal/solvers/detail/flash/describer.hpp"
#include "binodal/solvers/detail/flash/state_newton.hpp"

namespace binodal::detail {
namespace one_phase_search {

/// The starts are at temperatures in this ratio, up to this many times the model's scale.
inline constexpr double T_ratio = 3.0;
inline constexpr double reach = 100.0;
/// Their densities are at these shares of the way from the model's lowest to its highest.
inline constexpr std::array<double, 4> density_shares{1e-4, 0.02, 0.2, 0.5};
/// Two results that agree to this share are one state.
inline constexpr double same_state = 1e-6;
/// A slope in ln rho below this share of the property's scale is rounding.
inline constexpr double flat_slope = 1e-12;

}  // namespace one_phase_search

class OnePhaseFlashes final : public Flashes {
 public:
  OnePhaseFlashes(const DynamicModel& equation, const FlashPlan& plan)
      : model(equation),
        describer_{plan.molar_mass, {infinity, infinity, infinity}, model.valid_range(), model.phase_lines()} {
    describer_.range.T_max = std::min(describer_.range.T_max, model.cp_T_max());
    if (!plan.reference) return;
    const ReferenceState& reference = *plan.reference;
    const auto [h, s] = describer_.molar_pair({Variable::h, reference.h}, {Variable::s, reference.s}, reference.basis);
    const State there =
        reference_point(reference, [&] { return only_state(reference.first, reference.second, reference.basis); });
    offsets_ = {h.value - there.molar_enthalpy, s.value - there.molar_entropy};
  }

  [[nodiscard]] State flash(const Given& a, const Given& b, Basis basis, std::optional<Region> region) const override {
    if (region) refuse({"the model has no critical point, so its states have no region to be picked by"});
    return only_state(a, b, basis);
  }

  [[nodiscard]] std::vector<State> all_states(const Given& a, const Given& b, Basis basis) const override {
    return states_with(describer_.molar_pair(a, b, basis));
  }

  [[nodiscard]] Saturation<double> saturation_at(double T) const override { return saturation(model, T); }
  [[nodiscard]] StatePoint<double> critical() const override { return critical_point(model); }
  [[nodiscard]] Offsets offsets() const override { return offsets_; }

  const DynamicModel model;

  /// With `model`, what `refine_phase` needs. It is NaN outside the model.
  [[nodiscard]] Equilibrium one_phase(double T, double rho) const {
    if (!(rho > model.min_density() && rho < model.max_density(T))) return no_equilibrium;
    Equilibrium e = unless_refused([&] { return one_phase_of(model, T, rho); }).value_or(no_equilibrium);
    e.u += offsets_.energy;
    e.s += offsets_.entropy;
    return e;
  }

 private:
  [[nodiscard]] State only_state(const Given& a, const Given& b, Basis basis) const {
    const InputPair pair = describer_.molar_pair(a, b, basis);
    const std::vector<State> states = states_with(pair);
    if (states.empty())
      fail(ErrorCode::no_such_state,
           {"no state of one phase has ", text_of(pair), ", and the model has no critical point"});
    return Describer::only_state(states, pair, std::nullopt, {});
  }

  [[nodiscard]] std::vector<State> states_with(const InputPair& pair) const {
    if (pair.second.variable == Variable::quality)
      fail(ErrorCode::no_such_state, {"the model has no critical point, so its states have no quality"});
    if (pair.first.variable == Variable::h && pair.second.variable == Variable::u) refuse_h_with_u();
    if (pair.first.variable == Variable::T && is_flat_isotherm(pair)) {
      refuse({"in this model ", words_for(pair.second.variable).name, " at ", pair.first.value,
              " K does not depend on the density, so the two do not settle a state; give another pair"});
    }
    std::vector<Equilibrium> found;
    for (const double T : starting_temperatures(pair.first)) {
      for (const double rho : starting_densities(T, pair)) {
        const std::optional<Equilibrium> e = stable_state_from(one_phase(T, rho), pair);
        const auto is_same = [&](const Equilibrium& other) {
          return std::abs(other.T / e->T - 1.0) + std::abs(other.rho / e->rho - 1.0) < one_phase_search::same_state;
        };
        if (e && std::none_of(found.begin(), found.end(), is_same)) found.push_back(*e);
      }
    }
    return describer_.describe_all(found);
  }

  /// Whether the second input is the same at every density, as the internal energy of hard spheres is.
  [[nodiscard]] bool is_flat_isotherm(const InputPair& pair) const {
    const double T = pair.first.value;
    const Variable variable = pair.second.variable;
    const auto is_flat_at = [&](double rho) {
      const Equilibrium e = one_phase(T, rho);
      const double scale = scale_of(variable, e, model.gas_constant());
      return std::abs(partials_of(variable, e).by_rho) < one_phase_search::flat_slope * scale;
    };
    const std::vector<double> densities = starting_densities(T, pair);
    return !densities.empty() && std::all_of(densities.begin(), densities.end(), is_flat_at);
  }

  [[nodiscard]] std::vector<double> starting_temperatures(const Given& first) const {
    if (first.variable == Variable::T) return {first.value};
    std::vector<double> temperatures;
    const TemperatureRange range = search_range(model, one_phase_search::reach);
    for (double T = range.low; T < range.high; T *= one_phase_search::T_ratio) temperatures.push_back(T);
    return temperatures;
  }

  [[nodiscard]] std::vector<double> starting_densities(double T, const InputPair& pair) const {
    const double low = model.min_density();
    const double high = unless_refused([&] { return model.max_density(T); }).value_or(0.0);
    if (!(high > low)) return {};
    for (const Given& given : {pair.first, pair.second}) {
      if (given.variable == Variable::rho) return {given.value};
    }
    std::vector<double> densities;
    densities.reserve(one_phase_search::density_shares.size() + 1);
    for (const double share : one_phase_search::density_shares) densities.push_back(low + share * (high - low));
    for (const Given& given : {pair.first, pair.second}) {
      if (given.variable == Variable::p) densities.push_back(given.value / (model.gas_constant() * T));
    }
    return densities;
  }

  [[nodiscard]] std::optional<Equilibrium> stable_state_from(const Equilibrium& start, const InputPair& pair) const {
    const std::optional<Equilibrium> found = refine_phase(*this, start, pair.first, pair.second, Passage::metastable);
    if (!found || !(found->p > 0.0)) return std::nullopt;
    Equilibrium e = *found;
    for (const Given& given : {pair.first, pair.second}) {
      if (given.variable == Variable::p) e.p = given.value;
    }
    const std::optional<double> stable = if_exists([&] { return density(model, e.T, e.p); });
    return stable && std::abs(*stable / e.rho - 1.0) < fluid_limits::same_branch ? std::optional(e) : std::nullopt;
  }

  Describer describer_;
  Offsets offsets_;
};

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.
BINODAL_RUNTIME std::unique_ptr<const Flashes> one_phase_flashes_of(const DynamicModel& model, const FlashPlan& plan) {
  return std::make_unique<const OnePhaseFlashes>(model, plan);
}

}  // namespace binodal::detail
