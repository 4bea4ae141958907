// The engine of a pure fluid. At T with p or the density it needs only the equation, so any model answers there, also
// on a metastable branch and far below its range. Every other pair goes to `Flashes`.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "binodal/core/detail/lazy.hpp"
#include "binodal/fit/gas_constants.hpp"
#include "binodal/runtime/detail/engine.hpp"
#include "binodal/runtime/detail/flashes.hpp"
#include "binodal/transport/pure.hpp"

namespace binodal {

class AnyModel;

namespace detail {

/// Beyond this many states, a saturation curve pays for its building.
inline constexpr std::size_t many_states = 100;

/// A pure fluid's model with what is known of its substance.
struct PureChoice {
  Identity identity;
  DynamicModel equation;
  std::shared_ptr<const AnyModel> built_in = {};  ///< Null for the user's own model
  const Multiparameter* reference = nullptr;      ///< Within `built_in`, if that is a reference equation
  std::optional<IdealGas> ideal_gas = {};         ///< That of the substance or of the options
  double Tc = 0.0;                                ///< That of the substance in K, or zero
  std::optional<ReferenceState> reference_state = {};
  std::string substance = {};  ///< The built-in one whose transport properties it has, if any
  std::shared_ptr<const KnownTransport> file_transport = {};  ///< Those that a fluid file brings
  TransportCoefficients coefficients = {};
};

class PureEngine final : public Engine {
 public:
  explicit PureEngine(PureChoice chosen);

  const PureChoice choice;

  [[nodiscard]] const DynamicModel& equation() const { return choice.equation; }

  /// The equation with its ideal-gas part, or with a stand-in for those questions that do not depend on it.
  [[nodiscard]] const DynamicModel& caloric_equation() const { return caloric_; }

  [[nodiscard]] bool is_blend() const { return equation().phase_lines().blend.has_value(); }
  [[nodiscard]] bool has_pair_potential() const {
    return unless_refused([&] { return equation().interaction(); }).has_value();
  }
  [[nodiscard]] GasConstants gas_constants() const { return {molar_mass > 0.0 ? molar_mass : 0.0, choice.ideal_gas}; }

  /// The first throws, and the second is null, for a model that has none.
  [[nodiscard]] const StatePoint<double>& critical() const;
  [[nodiscard]] const StatePoint<double>* find_critical() const;

  /// In K: the triple point, or else half the critical temperature; never below the end of the coexistence curve.
  [[nodiscard]] double lowest_temperature() const;

  /// From there up. Null if there is none.
  [[nodiscard]] const SaturationCurve* find_curve() const;

  [[nodiscard]] const Flashes& flashes(Preparation preparation) const;

  [[nodiscard]] const Transport& transport() const;

  /// One phase at `T` in K and `rho` in mol/m3, counted from the reference state.
  [[nodiscard]] Equilibrium one_phase(double T, double rho) const;

  /// Notes a state at `T` in K and `p` in Pa that is outside a range or beyond the melting line.
  void note_state(double T, double p, NoticeLog& log) const;

  [[nodiscard]] bool has_ideal_gas() const override { return equation().has_ideal_gas() || choice.ideal_gas; }
  void require_ideal_gas() const override;
  void require_molar_mass() const override;
  void require_flash(Variable first, Variable second, const FlashOptions& options) const override;
  [[nodiscard]] StateRecord flash(const Given& first, const Given& second, const FlashOptions& options) const override;
  [[nodiscard]] std::vector<StateRecord> all_states(const Given& first, const Given& second,
                                                    const FlashOptions& options) const override;
  [[nodiscard]] std::vector<StateRecord> flash_on_lanes(const FlashBlock& block,
                                                        const FlashOptions& options) const override;
  [[nodiscard]] std::vector<StateRecord> phases_of(const StateRecord& whole) const override;
  [[nodiscard]] double gas_constant() const override { return equation().gas_constant(); }
  [[nodiscard]] Energies energies(const StateRecord& state) const override;
  [[nodiscard]] StateDerivatives derivatives(const StateRecord& state) const override;
  [[nodiscard]] AnyProperties properties(const StateRecord& state) const override;
  [[nodiscard]] ReducedResiduals residuals(const StateRecord& state) const override;
  void note(const StateRecord& state, NoticeLog& log) const override { note_state(state.T, state.p, log); }
  [[nodiscard]] const TransportMethod& transport_method(TransportProperty property) const override {
    return transport().method(property);
  }
  [[nodiscard]] double transport_value(Key key, const StateRecord& state) const override;
  void note_transport(TransportProperty property, const StateRecord& state, NoticeLog& log) const override;
  [[nodiscard]] bool is_one_matter(NoticeCode code) const override {
    return code == NoticeCode::outside_valid_range || code == NoticeCode::would_freeze;
  }
  [[nodiscard]] std::shared_ptr<const Engine> with_reference_state(const ReferenceState& reference) const override;

 private:
  /// Whether it has no critical point, and not merely one that the search missed. A model of dense fluids alone needs
  /// none.
  [[nodiscard]] bool has_one_phase() const;

  [[nodiscard]] StateRecord record_of(const State& state, const FlashOptions& options) const;
  [[nodiscard]] StateRecord single_phase(const StatePoint<double>& point, const FlashOptions& options) const;
  [[nodiscard]] StateRecord at_pressure(double T, double p, const FlashOptions& options) const;
  [[nodiscard]] StateRecord at_density(StatePoint<double> point, const FlashOptions& options) const;
  [[nodiscard]] std::vector<StateRecord> thermal_on_lanes(const FlashBlock& block, const FlashOptions& options) const;
  [[nodiscard]] std::optional<Saturation<double>> coexistence_at(double T, const FlashOptions& options) const;
  [[nodiscard]] Saturation<double> coexistence_in(const StateRecord& state) const;
  [[nodiscard]] Equilibrium equilibrium_of(const StateRecord& state) const;
  [[nodiscard]] const std::unique_ptr<const Flashes>* find_flashes(Preparation preparation) const;
  [[nodiscard]] bool is_beyond_phases(const StatePoint<double>& point, const FlashOptions& options) const;
  void require_branch(const StatePoint<double>& point, Phase phase) const;

  DynamicModel caloric_;
  Lazy<StatePoint<double>> critical_;
  Lazy<SaturationCurve> curve_;
  Lazy<std::unique_ptr<const Flashes>> prepared_, unprepared_;
  Lazy<Transport> transport_;
  Offsets offsets_;
};

/// Throws for a mixture, with what was `asked`.
inline const PureEngine& pure_engine(const Engine& engine, const char* asked) {
  const auto* pure = dynamic_cast<const PureEngine*>(&engine);
  if (pure == nullptr) refuse({"only a pure fluid has ", asked, ", and ", engine.identity.label, " is a mixture"});
  return *pure;
}

}  // namespace detail
}  // namespace binodal
