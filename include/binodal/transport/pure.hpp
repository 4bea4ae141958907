// The viscosity, thermal conductivity, self-diffusion and surface tension of a pure fluid, for any model.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "binodal/core/notice.hpp"
#include "binodal/dynamic/model.hpp"
#include "binodal/models/ideal_gas.hpp"
#include "binodal/tables/detail/exact_transport.hpp"
#include "binodal/transport/known.hpp"

namespace binodal {

class DiluteGas;
struct DensityProfile;

/// What a `Transport` may be told. All of it may be left out, but for a molar mass that the model lacks.
struct TransportOptions {
  double molar_mass = 0.0;                  ///< kg/mol, if it is not the model's own
  std::optional<IdealGas> ideal_gas = {};   ///< For the conductivity, if the model has no such part
  TransportCoefficients coefficients = {};  ///< Published or fitted ones, which come before all others
  KnownTransport known = {};                ///< From `known_transport`, or from a fluid file
  std::string name = "the fluid";           ///< For notices and errors
};

/// Each property takes the first of these that it has: the given coefficients, the substance's own correlation or
/// entropy scaling, and a prediction from the model's critical point. A state is taken as one phase, stable or not.
/// It is immutable and cheap to copy, and threads may share it. It prepares a property when that is first asked for.
class Transport {
 public:
  /// Takes any `EquationOfState`. If that has a pair potential, its `DiluteGas` is the dilute limit.
  explicit Transport(const DynamicModel& model, TransportOptions options = {});

  /// The same with this dilute limit, of any potential.
  Transport(const DynamicModel& model, const DiluteGas& gas, TransportOptions options = {});

  /// Pa s, at `T` in K and `rho` in mol/m3. At zero density it is the dilute gas's.
  [[nodiscard]] double viscosity(double T, double rho) const;

  /// W/(m K), likewise
  [[nodiscard]] double thermal_conductivity(double T, double rho) const;

  /// cp eta / lambda, at `T` in K and `rho` in mol/m3
  [[nodiscard]] double prandtl_number(double T, double rho) const;

  /// m2/s, at `T` in K and `rho` in mol/m3
  [[nodiscard]] double self_diffusion(double T, double rho) const;

  /// N/m, between the liquid and its vapour at `T` in K
  [[nodiscard]] double surface_tension(double T) const;

  /// So many `points` of that interface by square-gradient theory, with the influence parameter that gives its tension.
  [[nodiscard]] DensityProfile density_profile(double T, std::size_t points = 101) const;

  /// Throws with the cause if the fluid lacks the `property`.
  [[nodiscard]] const TransportMethod& method(TransportProperty property) const;

  /// Whether `method` does not throw.
  [[nodiscard]] bool has(TransportProperty property) const;

  /// What should be known of a `property` at `T` in K and `rho` in mol/m3: that it is an estimate, or out of range.
  [[nodiscard]] std::vector<Notice> notices(TransportProperty property, double T, double rho = 0.0) const;

  /// The coefficients that it has or would predict, as a start for a fit. Those that it cannot have are left out.
  [[nodiscard]] TransportCoefficients coefficients() const;

  /// The same fluid with these `coefficients` in place of those that it was given.
  [[nodiscard]] Transport with(const TransportCoefficients& coefficients) const;

  /// The equation, with its molar mass and its ideal-gas part.
  [[nodiscard]] const DynamicModel& model() const;

  /// \internal
  template <class PureFluid>
    requires requires(const PureFluid& fluid) { fluid.from_p_quality(1.0, 0.0).molar_density; }
  [[nodiscard]] detail::ExactTransport for_table(const PureFluid& fluid) const {
    using Exact = detail::ExactTransport;
    static_cast<void>(method(TransportProperty::viscosity));
    static_cast<void>(method(TransportProperty::thermal_conductivity));
    const auto one_phase = [self = *this](Exact::Channel channel, double T, double rho) {
      return Exact::value_of(self, channel, T, rho);
    };
    return {one_phase,
            [one_phase, fluid](Exact::Channel channel, const State& state, Phase phase) {
              const State end = fluid.from_p_quality(state.p, phase == Phase::vapor ? 1.0 : 0.0);
              return one_phase(channel, end.T, end.molar_density);
            },
            [self = *this](const State& state) { return self.surface_tension(state.T); }};
  }

  /// \internal
  [[nodiscard]] const std::shared_ptr<const detail::TransportCore>& core() const { return core_; }

 private:
  std::shared_ptr<const detail::TransportCore> core_;
};

}  // namespace binodal

#ifndef BINODAL_SEPARATE_RUNTIME
#include "binodal/transport/detail/pure_definition.hpp"
#endif
