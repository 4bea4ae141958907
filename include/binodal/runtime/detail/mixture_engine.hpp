// The engine of a mixture of one composition.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "binodal/core/detail/lazy.hpp"
#include "binodal/fluids/mixture_references.hpp"
#include "binodal/mixtures/solvers/blend.hpp"
#include "binodal/models/ideal_gas.hpp"
#include "binodal/runtime/detail/engine.hpp"
#include "binodal/transport/mixture.hpp"

namespace binodal {

struct AnyMixture;

namespace detail {

/// A mixture's model with what is known of its components.
struct MixtureChoice {
  Identity identity;
  DynamicMixture equation;
  Basis fractions;                                  ///< Of the compositions in curves
  std::shared_ptr<const AnyMixture> built_in = {};  ///< Null for the user's own model
  std::vector<IdealGas> ideal_gases = {};           ///< Those of the components, up to the first that has none
  std::optional<mixture::Fluid> fluid = {};         ///< In their place: the user's own, or one with a reference state
  bool is_blend = false;  ///< Whether it was named as a blend, whose components count from their own defaults
  std::vector<std::array<std::size_t, 2>> poor_pairs = {};  ///< Those whose solubilities the model is known to miss
  /// How the `fluid` came to count as it does, in order. An empty one stands for the components' own defaults.
  std::vector<std::optional<ReferenceState>> references = {};
};

class MixtureEngine final : public Engine {
 public:
  explicit MixtureEngine(MixtureChoice chosen)
      : Engine(chosen.identity),
        choice(std::move(chosen)),
        gas_constant_(MixtureView(choice.equation).evaluator({0})->traits.gas_constant) {}

  const MixtureChoice choice;

  [[nodiscard]] const std::vector<double>& feed() const {
    if (identity.z.empty()) refuse({"this needs a composition, such as `fluid` methane:0.9,ethane:0.1"});
    return identity.z;
  }

  /// Refuses any mixture but one of two components and no composition.
  void require_binary() const {
    const std::vector<std::string>& names = identity.listed_components();
    if (names.size() != 2) refuse({"this needs two fluids, not ", names.size()});
    if (!identity.z.empty())
      refuse({"this covers all compositions, so name just the fluids: `fluid` ", names[0], ",", names[1]});
  }

  /// What it lacks has a stand-in, which no answer shows, since the keys that depend on it are refused.
  [[nodiscard]] const mixture::Fluid& fluid() const {
    if (choice.fluid) return *choice.fluid;
    return fluid_.get([&] {
      std::vector<double> masses = identity.molar_masses;
      std::replace_if(masses.begin(), masses.end(), [](double mass) { return !(mass > 0.0); }, 1.0);
      const std::vector<IdealGas> atoms(masses.size(), IdealGas::constant(stand_in_cp_over_R));
      const mixture::Fluid plain(choice.equation, has_ideal_gas() ? choice.ideal_gases : atoms, masses);
      return choice.is_blend ? mixture::with_component_defaults(plain) : plain;
    });
  }

  /// The same with its composition, prepared.
  [[nodiscard]] const mixture::Blend& blend() const {
    return blend_.get([&] { return mixture::Blend(fluid(), feed()); });
  }

  [[nodiscard]] const mixture::Transport& transport() const;

  /// Notes the poor pairs that a liquid of the composition `x` is rich in.
  void note_liquid(std::span<const double> x, NoticeLog& log) const {
    constexpr double rich = 0.1;
    for (const auto& [i, j] : choice.poor_pairs) {
      if (std::max(x[i], x[j]) < rich) continue;
      const auto [solute, solvent] = x[i] < x[j] ? std::pair(i, j) : std::pair(j, i);
      log.add({NoticeCode::unfit_model,
               join({identity.model_name, " is known to be poor for ", identity.components[solute], " in a liquid of ",
                     identity.components[solvent], "; the `model` reference:refitted estimates it better"})});
    }
  }

  [[nodiscard]] std::shared_ptr<const Engine> counted_from(const std::optional<ReferenceState>& reference) const {
    require_ideal_gas();
    MixtureChoice changed = choice;
    changed.fluid =
        reference ? fluid().with_reference_state(*reference, feed()) : mixture::with_component_defaults(fluid());
    changed.references.push_back(reference);
    return std::make_shared<const MixtureEngine>(std::move(changed));
  }

  /// Notes a state at `T` in K and `p` in Pa that is outside the range, and passes on the solvers' `notices`.
  void note_state(double T, double p, std::span<const Notice> notices, NoticeLog& log) const {
    log.check_range(identity.shortest_label(), identity.range, T, p);
    for (const Notice& notice : notices) {
      if (notice.code == NoticeCode::outside_valid_range && log.has(notice.code)) continue;
      log.add({notice.code, identity.shortest_label() + ": " + notice.text});
    }
  }

  [[nodiscard]] bool has_ideal_gas() const override {
    return choice.fluid || choice.ideal_gases.size() == identity.components.size();
  }

  void require_ideal_gas() const override {
    if (!has_ideal_gas())
      refuse({"this needs an ideal-gas heat capacity, and '", identity.components[choice.ideal_gases.size()],
              "' is no built-in fluid"});
  }

  void require_molar_mass() const override {
    for (std::size_t i = 0; i < identity.components.size(); ++i) {
      if (!(identity.molar_masses[i] > 0.0)) refuse({"the molar mass of ", identity.components[i], " is not known"});
    }
  }

  void require_flash(Variable first, Variable second, const FlashOptions& options) const override {
    static_cast<void>(feed());
    if (options.phase != Phase::stable)
      refuse({"a mixture has only its stable states; give a region to pick one of several"});
    if (is_energy(first) || is_energy(second)) require_ideal_gas();
    if (options.basis == Basis::mass) require_molar_mass();
    static_cast<void>(fluid());
  }

  [[nodiscard]] StateRecord flash(const Given& first, const Given& second, const FlashOptions& options) const override {
    return record_of(is_worth_preparing(second.variable, options)
                         ? blend().flash(first, second, options.basis, options.region)
                         : fluid().flash(first, second, identity.z, options.basis, options.region),
                     options.basis);
  }

  [[nodiscard]] std::vector<StateRecord> all_states(const Given& first, const Given& second,
                                                    const FlashOptions& options) const override {
    std::vector<StateRecord> records;
    for (mixture::CaloricFlash& state : is_worth_preparing(second.variable, options)
                                            ? blend().all_states(first, second, options.basis)
                                            : fluid().all_states(first, second, identity.z, options.basis))
      records.push_back(record_of(std::move(state), options.basis));
    return records;
  }

  [[nodiscard]] std::vector<StateRecord> flash_on_lanes(const FlashBlock& /*block*/,
                                                        const FlashOptions& /*options*/) const override {
    return {};
  }

  [[nodiscard]] std::vector<StateRecord> phases_of(const StateRecord& whole) const override {
    if (whole.place) return {whole};
    std::vector<StateRecord> records;
    for (const mixture::PhaseState& phase : whole.mixture->phases) {
      StateRecord record = whole;
      record.rho = phase.rho;
      record.molar_mass = identity.molar_mass_of(phase.x);
      if (whole.region == Region::two_phase)
        record.region = phase.phase == Phase::vapor ? Region::vapor : Region::liquid;
      record.molar_quality = phase.phase == Phase::vapor ? 1.0 : 0.0;
      record.mass_quality = record.molar_quality;
      record.is_split = false;
      record.energies = {phase.molar_internal_energy, phase.molar_enthalpy, phase.molar_entropy};
      record.molar_share = phase.fraction;
      record.mass_share = molar_mass > 0.0 ? phase.mass_fraction : not_a_number;
      record.phase = phase.phase;
      record.place = records.size();
      records.push_back(std::move(record));
    }
    return records;
  }

  [[nodiscard]] double gas_constant() const override { return gas_constant_; }
  [[nodiscard]] Energies energies(const StateRecord& state) const override { return state.energies; }

  [[nodiscard]] StateDerivatives derivatives(const StateRecord& state) const override {
    if (!state.place) return fluid().derivatives(*state.mixture);
    mixture::PhaseState alone = state.mixture->phases[*state.place];
    alone.fraction = 1.0;
    return fluid().derivatives({state.T, state.p, {alone}});
  }

  [[nodiscard]] AnyProperties properties(const StateRecord& state) const override {
    if (!state.place) return fluid().properties(*state.mixture);
    return fluid().properties(state.T, state.rho, state.mixture->phases[*state.place].x);
  }

  [[nodiscard]] ReducedResiduals residuals(const StateRecord& state) const override {
    const auto own = std::get<mixture::PhaseProperties>(properties(state));
    const double RT = gas_constant_ * state.T;
    return {own.residual_molar_helmholtz_energy / RT, own.residual_molar_internal_energy / RT,
            own.residual_molar_cv / gas_constant_};
  }

  void note(const StateRecord& state, NoticeLog& log) const override {
    // A `mixture::Fluid` has one range, for its model and its ideal gases together.
    std::vector<Notice> notices = state.mixture->notices;
    for (Notice& notice : notices) {
      if (notice.code == NoticeCode::outside_valid_range && identity.range.nearly_contains(state.T, state.p) &&
          state.T > fluid().valid_range().T_max)
        notice.code = NoticeCode::outside_heat_capacity_range;
    }
    std::erase_if(notices, [&](const Notice& notice) {
      return !log.is_caloric && notice.code == NoticeCode::outside_heat_capacity_range;
    });
    note_state(state.T, state.p, notices, log);
    for (const mixture::PhaseState& phase : state.mixture->phases) {
      if (phase.phase == Phase::liquid && state.mixture->region != Region::supercritical) note_liquid(phase.x, log);
    }
  }

  [[nodiscard]] const TransportMethod& transport_method(TransportProperty property) const override {
    return transport().method(property);
  }
  [[nodiscard]] double transport_value(Key key, const StateRecord& state) const override;
  void note_transport(TransportProperty property, const StateRecord& state, NoticeLog& log) const override;

  [[nodiscard]] bool is_one_matter(NoticeCode code) const override { return code == NoticeCode::outside_valid_range; }

  [[nodiscard]] std::shared_ptr<const Engine> with_reference_state(const ReferenceState& reference) const override {
    return counted_from(reference);
  }

 private:
  /// Preparing costs about as much as so many flashes, and as the next number of searches for a quality.
  static constexpr std::size_t many_flashes = 500;
  static constexpr std::size_t many_qualities = 10;

  [[nodiscard]] bool is_worth_preparing(Variable second, const FlashOptions& options) const {
    if (options.expected_count == 0) return choice.is_blend;
    return options.expected_count > (second == Variable::quality ? many_qualities : many_flashes);
  }

  [[nodiscard]] StateRecord record_of(mixture::CaloricFlash state, Basis basis) const {
    const auto has_amount = [](const mixture::PhaseState& phase) { return phase.fraction > 0.0; };
    StateRecord record{.T = state.T,
                       .p = state.p,
                       .rho = state.rho,
                       .molar_mass = molar_mass,
                       .region = state.region,
                       .molar_quality = state.molar_quality,
                       .mass_quality = molar_mass > 0.0 ? state.mass_quality : not_a_number,
                       .basis = basis,
                       .is_split = std::count_if(state.phases.begin(), state.phases.end(), has_amount) > 1,
                       .energies = {state.u, state.h, state.s}};
    record.mixture = std::make_shared<const mixture::CaloricFlash>(std::move(state));
    return record;
  }

  double gas_constant_;
  Lazy<mixture::Fluid> fluid_;
  Lazy<mixture::Blend> blend_;
  Lazy<mixture::Transport> transport_;
};

inline const char* edge_name(bool is_liquid_liquid) { return is_liquid_liquid ? "liquid_liquid" : "vapor_liquid"; }

/// Throws for a pure fluid, with what was `asked`.
inline const MixtureEngine& mixture_engine(const Engine& engine, const char* asked) {
  const auto* mixed = dynamic_cast<const MixtureEngine*>(&engine);
  if (mixed == nullptr) refuse({"only a mixture has ", asked, ", and ", engine.identity.label, " is a pure fluid"});
  return *mixed;
}

}  // namespace detail
}  // namespace binodal
