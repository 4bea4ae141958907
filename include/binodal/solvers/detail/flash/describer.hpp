// Between a flash's caller and its search: checks the inputs, and turns what was found into states or into a refusal.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "binodal/core/phase_lines.hpp"
#include "binodal/solvers/detail/saturation/curve_ends.hpp"
#include "binodal/solvers/state_derivatives.hpp"

namespace binodal::detail {

struct InputPair {
  Given first, second;
};

[[gnu::cold]] inline std::string text_of(const InputPair& pair) {
  const auto text = [](const Given& given) {
    const auto [name, unit] = words_for(given.variable);
    return join({name, " ", given.value, *unit == '\0' ? "" : " ", unit});
  };
  return text(pair.first) + " and " + text(pair.second);
}

/// The state that `reference` names, which `flash` finds.
template <class Flash>
State reference_point(const ReferenceState& reference, const Flash& flash) {
  for (const Variable variable : {reference.first.variable, reference.second.variable}) {
    if (variable > Variable::rho && variable != Variable::quality)
      fail(ErrorCode::invalid_input, {"a reference state is given by two of T, p, rho and quality"});
  }
  try {
    return flash();
  } catch (const Error& error) {
    fail(error.code(), {"the fluid does not have this reference state: ", error.what()});
  }
}

struct Describer {
  double molar_mass;
  StatePoint<double> critical;
  ValidRange range;  ///< That of the model and its ideal gas, which decides among several states
  PhaseLines lines;
  ValidRange vouched = range;  ///< What `State::is_in_range` goes by; it may start at a triple point instead.

  /// The input, checked and per mole.
  [[nodiscard]] Given molar(Given given, Basis basis) const {
    if (basis == Basis::mass) {
      given.value = given.variable == Variable::rho ? given.value / molar_mass
                                                    : given.value * per_mole(given.variable, basis, molar_mass);
    }
    const auto [name, unit] = words_for(given.variable);
    if (given.variable <= Variable::rho) require_positive(name, given.value, unit);
    if (given.variable == Variable::quality && !math::is_within(given.value, 0.0, 1.0))
      reject(name, "between 0 and 1", given.value, unit);
    require_finite(name, given.value, unit);
    return given;
  }

  /// Both, in the order of `Variable`.
  [[nodiscard]] InputPair molar_pair(const Given& a, const Given& b, Basis basis) const {
    if (a.variable == b.variable) fail(ErrorCode::invalid_input, {words_for(a.variable).name, " is given twice"});
    return a.variable < b.variable ? InputPair{molar(a, basis), molar(b, basis)}
                                   : InputPair{molar(b, basis), molar(a, basis)};
  }

  /// For a blend: whether the state is beyond its phase's line by more than rounding.
  [[nodiscard]] bool is_between_lines(const Equilibrium& e) const {
    if (!lines.blend || e.has_two_phases) return lines.blend.has_value();
    const auto& [bubble, dew] = *lines.blend;
    const bool is_no_liquid = e.p < bubble.pressure(e.T) * (1.0 - input_rounding);
    const bool is_no_vapor = e.p > dew.pressure(e.T) * (1.0 + input_rounding);
    if (e.T >= critical.T || e.T >= bubble.T_r) return e.T < bubble.T_r && is_no_liquid && is_no_vapor;
    return e.rho > critical.rho ? is_no_liquid : is_no_vapor;
  }

  [[nodiscard]] State describe(const Equilibrium& e) const {
    if (!e.is_finite()) fail_undefined(e.T, e.rho);
    const bool is_dense = e.rho > critical.rho;
    const bool is_solid = lines.is_solid(e.T, e.p);
    const double M = molar_mass;
    return {e.T,
            e.p,
            e.has_two_phases ? Region::two_phase : region_of({e.T, e.rho, e.p}, critical),
            e.has_two_phases ? e.quality : static_cast<double>(!is_dense),
            e.rho,
            e.u,
            e.h(),
            e.s,
            e.rho * M,
            e.u / M,
            e.h() / M,
            e.s / M,
            vouched.nearly_contains(e.T, e.p) && !is_solid,
            is_solid};
  }

  /// In order, and without those outside the range if there are others.
  BINODAL_LAZY
  [[nodiscard]] std::vector<State> describe_all(const std::vector<Equilibrium>& found) const {
    std::vector<State> states;
    for (const Equilibrium& e : found) {
      const State state = describe(e);
      auto place = states.begin();
      while (place != states.end() && (place->T < e.T || (place->T == e.T && place->p < e.p))) ++place;
      states.insert(place, state);
    }
    const auto is_outside = [&](const State& state) {
      return !range.nearly_contains(state.T, state.p) || state.is_beyond_melting_line;
    };
    if (!std::all_of(states.begin(), states.end(), is_outside)) std::erase_if(states, is_outside);
    return states;
  }

  [[noreturn, gnu::cold]] static void refuse(const InputPair& pair, const CurveEnds& ends) {
    fail(ErrorCode::no_such_state, {"no stable state has ", text_of(pair),
                                    "; the fluid's lowest temperature with two phases is ", ends.lowest.T, " K"});
  }

  BINODAL_LAZY
  [[nodiscard]] static State only_state(const std::vector<State>& states, const InputPair& pair,
                                        std::optional<Region> region, const CurveEnds& ends) {
    if (states.empty()) refuse(pair, ends);
    std::vector<State> chosen = states;
    // A saturated phase is that phase too.
    const auto is_other = [&](const State& state) {
      const Region saturated = state.quality == 0.0 ? Region::liquid : Region::vapor;
      const bool is_saturated = state.region == Region::two_phase && (state.quality == 0.0 || state.quality == 1.0);
      return region && state.region != *region && !(is_saturated && saturated == *region);
    };
    std::erase_if(chosen, is_other);
    if (chosen.size() == 1) return chosen.front();
    std::string list;
    for (const State& state : chosen.empty() ? states : chosen) {
      list += join({list.empty() ? "" : "; ", name_of(state.region), " at ", state.T, " K, ", state.p, " Pa and ",
                    state.molar_density, " mol/m3"});
    }
    if (chosen.empty() && region)
      fail(ErrorCode::no_such_state, {"no ", name_of(*region), " state has ", text_of(pair), ", only: ", list});
    fail(ErrorCode::several_states, {chosen.size(), " states have ", text_of(pair), ": ", list});
  }
};

}  // namespace binodal::detail
