// A prepared fluid: a model, an ideal-gas part, a molar mass and the saturation curve. It finds the equilibrium state
// from any usual pair of inputs, with no guesses. It is immutable, so threads may share it.
#pragma once

#include <optional>
#include <utility>

#include "binodal/core/valid_range.hpp"
#include "binodal/solvers/density.hpp"
#include "binodal/solvers/detail/flash.hpp"
#include "binodal/solvers/state.hpp"

namespace binodal {

/// A model with its ideal-gas part and molar mass, prepared for flashes.
template <EquationOfState Model, IdealGasPart Ideal = Model>
class Fluid {
 public:
  /// `molar_mass` is in kg/mol. The fluid has no states below `T_min` in K, which by default is the model's own lower
  /// limit, or a quarter of its critical temperature, or the end of its coexistence curve if that is higher.
  Fluid(const Model& model, Ideal ideal_gas, double molar_mass, std::optional<double> T_min = std::nullopt,
        Preparation preparation = Preparation::curve)
      : parts_(model, std::move(ideal_gas), T_min, preparation), molar_mass_(molar_mass), range_(valid_range(model)) {
    detail::require_positive("the molar mass", molar_mass, "kg/mol");
  }

  /// For a model that brings its own ideal-gas part and `molar_mass()`, as reference equations do.
  explicit Fluid(const Model& model, std::optional<double> T_min = std::nullopt,
                 Preparation preparation = Preparation::curve)
    requires std::same_as<Model, Ideal>
      : Fluid(model, model, detail::read_molar_mass(model), T_min, preparation) {}

  [[nodiscard]] const Model& model() const { return parts_.model; }          ///< The equation of state
  [[nodiscard]] const Ideal& ideal_gas() const { return parts_.ideal_gas; }  ///< Its ideal-gas part
  [[nodiscard]] double molar_mass() const { return molar_mass_; }            ///< kg/mol

  /// Throws after `Preparation::none`.
  [[nodiscard]] const SaturationCurve& saturation_curve() const {
    if (!parts_.curve)
      detail::fail(ErrorCode::invalid_input, {"a fluid made with Preparation::none has no saturation curve"});
    return *parts_.curve;
  }

  /// The stable density in mol/m3 at `T` in K and `p` in Pa; exactly at the vapour pressure, the liquid's.
  [[nodiscard]] double molar_density(double T, double p) const {
    require_temperature(T);
    detail::require_positive("the pressure", p, "Pa");
    return parts_.density_at(T, p);
  }

  /// `T` in K and `p` in Pa.
  [[nodiscard]] State from_T_p(double T, double p) const {
    detail::Equilibrium e = parts_.one_phase(T, molar_density(T, p));
    e.p = p;
    return describe(e);
  }

  /// `T` in K and `rho` in mol/m3 or kg/m3.
  [[nodiscard]] State from_T_rho(double T, double rho, Basis basis = Basis::molar) const {
    require_temperature(T);
    detail::require_positive("the density", rho / per_mole(basis), "mol/m3");
    detail::require_state(model(), T, rho / per_mole(basis));
    const detail::Equilibrium e = parts_.at_density(T, rho / per_mole(basis));
    if (e.is_finite() && !parts_.is_phase(e)) {
      detail::fail(ErrorCode::no_such_state, {"no stable phase has T = ", T, " K and the density ", e.rho,
                                              " mol/m3, which lies beyond the end of the liquid or the fluid"});
    }
    return describe(e);
  }

  /// `T` in K, and the vapour's share from 0 to 1.
  [[nodiscard]] State from_T_quality(double T, double quality) const {
    return describe(parts_.at_quality(parts_.saturation_at(T), checked_quality(quality)));
  }

  /// `p` in Pa, and the vapour's share from 0 to 1.
  [[nodiscard]] State from_p_quality(double p, double quality) const {
    return describe(parts_.at_quality(parts_.boiling_point(p), checked_quality(quality)));
  }

  /// `p` in Pa and `h` in J/mol or J/kg.
  [[nodiscard]] State from_p_h(double p, double h, Basis basis = Basis::molar) const {
    return on_isobar(p, detail::enthalpy_of, h * per_mole(basis), "the enthalpy", "J/mol");
  }

  /// `p` in Pa and `s` in J/(mol K) or J/(kg K).
  [[nodiscard]] State from_p_s(double p, double s, Basis basis = Basis::molar) const {
    return on_isobar(p, detail::entropy_of, s * per_mole(basis), "the entropy", "J/(mol K)");
  }

  /// `rho` in mol/m3 and `u` in J/mol, or in kg/m3 and J/kg.
  [[nodiscard]] State from_rho_u(double rho, double u, Basis basis = Basis::molar) const {
    rho /= per_mole(basis);
    u *= per_mole(basis);
    detail::require_positive("the density", rho, "mol/m3");
    detail::require_finite("the internal energy", u, "J/mol");
    const auto found = detail::flash_on_isochore(parts_, rho, u);
    if (!found) fail_without_state({"the density ", rho, " mol/m3 and the internal energy ", u, " J/mol"});
    return describe(*found);
  }

  /// All properties of one phase at `T` in K and `rho` in mol/m3.
  [[nodiscard]] Properties properties(double T, double rho) const {
    return {model(), ideal_gas(), molar_mass_, T, rho};
  }

  /// The same for a flashed state, which must not be a mixture.
  [[nodiscard]] Properties properties(const State& state) const {
    if (state.quality > 0.0 && state.quality < 1.0) {
      detail::fail(ErrorCode::no_such_state, {"the state at T = ", state.T, " K has two phases, with quality ",
                                              state.quality, "; ask for the properties at quality 0 or 1"});
    }
    return properties(state.T, state.molar_density);
  }

 private:
  static double checked_quality(double quality) {
    if (!detail::math::is_within(quality, 0.0, 1.0)) detail::reject("the quality", "between 0 and 1", quality, "");
    return quality;
  }

  [[nodiscard]] double per_mole(Basis basis) const { return basis == Basis::mass ? molar_mass_ : 1.0; }

  void require_temperature(double T) const {
    detail::require_positive("the temperature", T, "K");
    if (T < parts_.ends.lowest.T) fail_without_state({"T = ", T, " K"});
  }

  [[noreturn]] void fail_without_state(detail::Message inputs) const {
    detail::fail(ErrorCode::no_such_state, {"no stable state has ", detail::join(inputs),
                                            "; the fluid's lowest temperature is ", parts_.ends.lowest.T, " K"});
  }

  [[nodiscard]] State on_isobar(double p, detail::CaloricOf caloric_of, double target, const char* name,
                                const char* unit) const {
    detail::require_positive("the pressure", p, "Pa");
    detail::require_finite(name, target, unit);
    const auto found = detail::flash_on_isobar(parts_, p, caloric_of, target);
    if (!found) fail_without_state({"the pressure ", p, " Pa and ", name, " ", target, " ", unit});
    return describe(*found);
  }

  [[nodiscard]] State describe(const detail::Equilibrium& e) const {
    if (!e.is_finite()) detail::fail_undefined(e.T, e.rho);
    const StatePoint<double>& critical = parts_.ends.critical;
    const bool is_dense = e.rho > critical.rho;
    Region region = is_dense && e.T < critical.T ? Region::liquid : Region::vapor;
    if (e.T >= critical.T && e.p >= critical.p) region = Region::supercritical;
    const double M = molar_mass_;
    return {e.T,
            e.p,
            e.has_two_phases ? Region::two_phase : region,
            e.has_two_phases ? e.quality : static_cast<double>(!is_dense),
            e.rho,
            e.u,
            e.h(),
            e.s,
            e.rho * M,
            e.u / M,
            e.h() / M,
            e.s / M,
            range_.contains(e.T, e.p)};
  }

  detail::FluidParts<Model, Ideal> parts_;
  double molar_mass_;
  ValidRange range_;
};

}  // namespace binodal
