// A prepared fluid: a model, an ideal-gas part, a molar mass and the saturation curve. It finds the equilibrium state
// from any pair of inputs, with no guesses. It is immutable, so threads may share it.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "binodal/core/phase_lines.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/solvers/density.hpp"
#include "binodal/solvers/detail/flash/between_lines.hpp"
#include "binodal/solvers/detail/flash/describer.hpp"
#include "binodal/solvers/detail/flash/pairs.hpp"
#include "binodal/solvers/state.hpp"

namespace binodal {

/// A model with its ideal-gas part and molar mass, prepared for flashes. Their inputs have the units of `Variable`.
/// Where a pair has several states, a flash throws and names them, unless its `region` leaves one.
template <EquationOfState Model, IdealGasPart Ideal = Model>
class Fluid {
 public:
  /// `molar_mass` is in kg/mol. The fluid has no states below a given `T_min` in K. Otherwise its two-phase states
  /// start at the model's own lower limit, or at a quarter of its critical temperature, or at the end of its
  /// coexistence curve if that is higher; single phases go on to a quarter of that.
  Fluid(const Model& model, Ideal ideal_gas, double molar_mass, std::optional<double> T_min = std::nullopt,
        Preparation preparation = Preparation::curve)
      : parts_(model, std::move(ideal_gas), T_min, preparation),
        describer_{molar_mass, parts_.ends.critical, binodal::valid_range(model), binodal::phase_lines(model)} {
    detail::require_positive("the molar mass", molar_mass, "kg/mol");
    double& T_max = describer_.range.T_max;
    T_max = std::min(T_max, detail::cp_T_max_or(parts_.ideal_gas, T_max));
    describer_.vouched = describer_.range;
  }

  /// For a model that brings its own ideal-gas part and `molar_mass()`, as reference equations do.
  explicit Fluid(const Model& model, std::optional<double> T_min = std::nullopt,
                 Preparation preparation = Preparation::curve)
    requires std::same_as<Model, Ideal>
      : Fluid(model, model, detail::read_molar_mass(model), T_min, preparation) {}

  [[nodiscard]] const Model& model() const { return parts_.model; }                   ///< The equation of state
  [[nodiscard]] const Ideal& ideal_gas() const { return parts_.ideal_gas; }           ///< Its ideal-gas part, as given
  [[nodiscard]] double molar_mass() const { return describer_.molar_mass; }           ///< kg/mol
  [[nodiscard]] const ValidRange& valid_range() const { return describer_.vouched; }  ///< Of both parts together
  [[nodiscard]] const StatePoint<double>& critical() const { return parts_.ends.critical; }  ///< The model's

  /// Throws after `Preparation::none`, and for a pseudo-pure blend.
  [[nodiscard]] const SaturationCurve& saturation_curve() const {
    detail::require_pure(model());
    if (!parts_.curve)
      detail::fail(ErrorCode::invalid_input, {"a fluid made with Preparation::none has no saturation curve"});
    return *parts_.curve;
  }

  /// The same fluid with its enthalpy and entropy counted from `reference`.
  [[nodiscard]] Fluid with_reference_state(const ReferenceState& reference) const {
    const auto [h, s] = describer_.molar_pair({Variable::h, reference.h}, {Variable::s, reference.s}, reference.basis);
    const State there = detail::reference_point(
        reference, [&] { return this->flash(reference.first, reference.second, reference.basis); });
    Fluid result = *this;
    result.parts_.energy_offset += h.value - there.molar_enthalpy;
    result.parts_.entropy_offset += s.value - there.molar_entropy;
    return result;
  }

  /// The same fluid with its valid range starting at `T` in K, such as its triple point. A colder state is still found
  /// and chosen among others as before, but is not `is_in_range`.
  [[nodiscard]] Fluid with_range_from(double T) const {
    detail::require_non_negative("the temperature", T, "K");
    Fluid result = *this;
    result.describer_.vouched.T_min = T;
    return result;
  }

  /// The stable density in mol/m3 at `T` in K and `p` in Pa; exactly at the vapour pressure, the liquid's.
  [[nodiscard]] double molar_density(double T, double p) const {
    require_temperature(T);
    detail::require_positive("the pressure", p, "Pa");
    if (const auto& blend = describer_.lines.blend) {
      if (blend->is_between(T, p)) return between_lines({{Variable::T, T}, {Variable::p, p}}).molar_density;
      detail::LiquidTrace trace = parts_.trace;
      return detail::find_density(model(), T, p, blend->phase_at(T, p), trace);
    }
    return parts_.density_at(T, p);
  }

  /// The state with any two inputs but h with u.
  [[nodiscard]] State flash(const Given& a, const Given& b, Basis basis = Basis::molar,
                            std::optional<Region> region = std::nullopt) const {
    const detail::InputPair pair = describer_.molar_pair(a, b, basis);
    return describer_.only_state(states_with(pair), pair, region, parts_.ends);
  }

  /// Every stable state with these inputs, by rising T and then p. States outside the range that the model states count
  /// only if there is none inside it.
  [[nodiscard]] std::vector<State> all_states(const Given& a, const Given& b, Basis basis = Basis::molar) const {
    return states_with(describer_.molar_pair(a, b, basis));
  }

  /// The state at `T` in K and `p` in Pa.
  [[nodiscard]] State from_T_p(double T, double p) const {
    if (const auto& blend = describer_.lines.blend; blend && T >= parts_.curve_floor() && blend->is_between(T, p))
      return between_lines({{Variable::T, T}, {Variable::p, p}});
    detail::Equilibrium e = parts_.one_phase(T, molar_density(T, p));
    e.p = p;
    return describer_.describe(e);
  }

  /// The state at `T` in K and the density `rho`, in SI on this `basis`.
  [[nodiscard]] State from_T_rho(double T, double rho, Basis basis = Basis::molar) const {
    require_temperature(T);
    rho = describer_.molar({Variable::rho, rho}, basis).value;
    detail::require_state(model(), T, rho);
    const detail::Equilibrium e = parts_.at_density(T, rho);
    if (T < parts_.curve_floor() && !e.is_finite())
      describer_.refuse({{Variable::T, T}, {Variable::rho, rho}}, parts_.ends);
    if (e.is_finite() && !parts_.is_phase(e)) {
      detail::fail(ErrorCode::no_such_state, {"no stable phase has T = ", T, " K and the density ", rho,
                                              " mol/m3, which lies beyond the end of the liquid or the fluid"});
    }
    return described(e, {{Variable::T, T}, {Variable::rho, rho}});
  }

  /// The state at `T` in K and the `quality`.
  [[nodiscard]] State from_T_quality(double T, double quality) const { return at_quality({Variable::T, T}, quality); }
  /// The state at `p` in Pa and the `quality`.
  [[nodiscard]] State from_p_quality(double p, double quality) const { return at_quality({Variable::p, p}, quality); }

  /// The state at `p` in Pa and the enthalpy `h`, in SI on this `basis`.
  [[nodiscard]] State from_p_h(double p, double h, Basis basis = Basis::molar) const {
    return caloric_flash({Variable::p, p}, {Variable::h, h}, basis);
  }
  /// The state at `p` in Pa and the entropy `s`, in SI on this `basis`.
  [[nodiscard]] State from_p_s(double p, double s, Basis basis = Basis::molar) const {
    return caloric_flash({Variable::p, p}, {Variable::s, s}, basis);
  }
  /// The state at `p` in Pa and the internal energy `u`, in SI on this `basis`.
  [[nodiscard]] State from_p_u(double p, double u, Basis basis = Basis::molar) const {
    return caloric_flash({Variable::p, p}, {Variable::u, u}, basis);
  }
  /// The state at the density `rho` and the internal energy `u`, in SI on this `basis`.
  [[nodiscard]] State from_rho_u(double rho, double u, Basis basis = Basis::molar) const {
    return caloric_flash({Variable::rho, rho}, {Variable::u, u}, basis);
  }
  /// The state at the density `rho` and the enthalpy `h`, in SI on this `basis`.
  [[nodiscard]] State from_rho_h(double rho, double h, Basis basis = Basis::molar) const {
    return caloric_flash({Variable::rho, rho}, {Variable::h, h}, basis);
  }
  /// The state at the density `rho` and the entropy `s`, in SI on this `basis`.
  [[nodiscard]] State from_rho_s(double rho, double s, Basis basis = Basis::molar) const {
    return caloric_flash({Variable::rho, rho}, {Variable::s, s}, basis);
  }
  /// The state at the enthalpy `h` and the entropy `s`, in SI on this `basis`.
  [[nodiscard]] State from_h_s(double h, double s, Basis basis = Basis::molar) const {
    return flash({Variable::h, h}, {Variable::s, s}, basis);
  }
  /// The state at the entropy `s` and the internal energy `u`, in SI on this `basis`.
  [[nodiscard]] State from_s_u(double s, double u, Basis basis = Basis::molar) const {
    return flash({Variable::s, s}, {Variable::u, u}, basis);
  }

  /// The state at `p` in Pa and the density `rho`, in SI on this `basis`.
  [[nodiscard]] State from_p_rho(double p, double rho, Basis basis = Basis::molar,
                                 std::optional<Region> region = {}) const {
    return flash({Variable::p, p}, {Variable::rho, rho}, basis, region);
  }
  /// The state at `T` in K and the enthalpy `h`, in SI on this `basis`.
  [[nodiscard]] State from_T_h(double T, double h, Basis basis = Basis::molar,
                               std::optional<Region> region = {}) const {
    return flash({Variable::T, T}, {Variable::h, h}, basis, region);
  }
  /// The state at `T` in K and the entropy `s`, in SI on this `basis`.
  [[nodiscard]] State from_T_s(double T, double s, Basis basis = Basis::molar,
                               std::optional<Region> region = {}) const {
    return flash({Variable::T, T}, {Variable::s, s}, basis, region);
  }
  /// The state at `T` in K and the internal energy `u`, in SI on this `basis`.
  [[nodiscard]] State from_T_u(double T, double u, Basis basis = Basis::molar,
                               std::optional<Region> region = {}) const {
    return flash({Variable::T, T}, {Variable::u, u}, basis, region);
  }

  /// The state at the density `rho` and the `quality`, in SI on this `basis`.
  [[nodiscard]] State from_rho_quality(double rho, double quality, Basis basis = Basis::molar) const {
    return flash({Variable::rho, rho}, {Variable::quality, quality}, basis);
  }
  /// The state at the enthalpy `h` and the `quality`, in SI on this `basis`.
  [[nodiscard]] State from_h_quality(double h, double quality, Basis basis = Basis::molar) const {
    return flash({Variable::h, h}, {Variable::quality, quality}, basis);
  }
  /// The state at the entropy `s` and the `quality`, in SI on this `basis`.
  [[nodiscard]] State from_s_quality(double s, double quality, Basis basis = Basis::molar) const {
    return flash({Variable::s, s}, {Variable::quality, quality}, basis);
  }

  /// All properties of one phase at `T` in K and `rho` in mol/m3.
  [[nodiscard]] Properties properties(double T, double rho) const {
    return Properties(model(), ideal_gas(), molar_mass(), T, rho).shifted(parts_.energy_offset, parts_.entropy_offset);
  }

  /// The same for a flashed state, which must not be a mixture.
  [[nodiscard]] Properties properties(const State& state) const {
    if (state.quality > 0.0 && state.quality < 1.0) {
      detail::fail(ErrorCode::no_such_state, {"the state at T = ", state.T, " K has two phases, with quality ",
                                              state.quality, "; ask for the properties at quality 0 or 1"});
    }
    return properties(state.T, state.molar_density);
  }

  /// The derivatives at a flashed state. In the two-phase region the phases stay in equilibrium.
  [[nodiscard]] StateDerivatives derivatives(const State& state) const {
    if (state.region != Region::two_phase) return {parts_.one_phase(state.T, state.molar_density), molar_mass()};
    if (const auto& blend = describer_.lines.blend)
      return {detail::glide_at(parts_, *blend, state.p).at_quality(state.quality), molar_mass()};
    return {parts_.phases_of(parts_.saturation_at(state.T)).at_quality(state.quality), molar_mass()};
  }

  /// The derivative of `variable` in T along the coexistence curve at `T` in K and a constant `quality`, in the
  /// variable's unit per kelvin. Only that of p exists at the critical point.
  [[nodiscard]] double saturation_slope(Variable variable, double T, double quality = 0.0,
                                        Basis basis = Basis::molar) const {
    detail::require_pure(model());
    const Saturation<double> state = parts_.saturation_at(T);
    const double slope =
        parts_.phases_of(state).slope_of(variable, describer_.molar({Variable::quality, quality}, basis).value);
    if (!detail::math::is_finite(slope) || (state.T == critical().T && variable != Variable::p)) {
      detail::fail(ErrorCode::no_such_state,
                   {detail::words_for(variable).name, " has no slope along the coexistence curve at T = ", T, " K"});
    }
    return slope / detail::per_mole(variable, basis, molar_mass());
  }

  /// \internal
  [[nodiscard]] const detail::FluidParts<Model, Ideal>& parts() const { return parts_; }

  /// \internal
  [[nodiscard]] const detail::Describer& describer() const { return describer_; }

 private:
  void require_temperature(double T) const {
    detail::require_positive("the temperature", T, "K");
    if (T < parts_.coldest()) {
      detail::fail(ErrorCode::no_such_state, {"no stable state has T = ", T, " K; the fluid's lowest temperature is ",
                                              parts_.has_fixed_floor ? parts_.ends.lowest.T : parts_.coldest(), " K"});
    }
  }

  [[nodiscard]] std::vector<State> states_with(const detail::InputPair& pair) const {
    const auto& [first, second] = pair;
    const bool is_by_T = first.variable == Variable::T;
    if (second.variable == Variable::quality && (is_by_T || first.variable == Variable::p))
      return {at_quality(first, second.value)};
    if (second.variable == Variable::quality && describer_.lines.blend) return all_between_lines(pair);
    if (is_by_T && second.variable == Variable::p) return {from_T_p(first.value, second.value)};
    if (is_by_T && second.variable == Variable::rho) return {from_T_rho(first.value, second.value)};
    if (is_by_T) require_temperature(first.value);
    return describer_.describe_all(
        detail::heeding_lines(parts_, describer_, pair, detail::search_states(parts_, first, second)));
  }

  /// For a `pair` that has one state, which is `e` unless that is between the lines of a pseudo-pure fluid.
  [[nodiscard]] State described(const detail::Equilibrium& e, const detail::InputPair& pair) const {
    if (!describer_.lines.blend) return describer_.describe(e);
    return describer_.describe(detail::heeding_lines(parts_, describer_, pair, {e}).front());
  }

  [[nodiscard]] std::vector<State> all_between_lines(const detail::InputPair& pair) const {
    detail::States found;
    if (describer_.lines.blend) detail::add_states_between_lines(parts_, *describer_.lines.blend, pair, found);
    return describer_.describe_all(found);
  }

  [[nodiscard]] State between_lines(const detail::InputPair& pair) const {
    return describer_.only_state(all_between_lines(pair), pair, std::nullopt, parts_.ends);
  }

  [[nodiscard]] State at_quality(const Given& given, double quality) const {
    const auto [first, second] = describer_.molar_pair(given, {Variable::quality, quality}, Basis::molar);
    if (const auto& blend = describer_.lines.blend) {
      if (quality > 0.0 && quality < 1.0) return between_lines({first, second});
      return describer_.describe(detail::line_point(parts_, *blend, first, quality == 0.0));
    }
    const Saturation<double> state =
        given.variable == Variable::T ? parts_.saturation_at(given.value) : parts_.boiling_point(given.value);
    return describer_.describe(parts_.phases_of(state).at_quality(quality));
  }

  [[nodiscard]] State caloric_flash(const Given& fixed, const Given& caloric, Basis basis) const {
    const detail::InputPair pair{describer_.molar(fixed, basis), describer_.molar(caloric, basis)};
    const auto found = detail::caloric_flash(parts_, pair.first, pair.second);
    if (!found) describer_.refuse(pair, parts_.ends);
    return described(*found, pair);
  }

  detail::FluidParts<Model, Ideal> parts_;
  detail::Describer describer_;
};

}  // namespace binodal
