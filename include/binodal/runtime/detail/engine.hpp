// What a `DynamicFluid` asks alike of a pure fluid and of a mixture.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "binodal/core/detail/lazy.hpp"
#include "binodal/runtime/citation.hpp"
#include "binodal/runtime/detail/notice_log.hpp"
#include "binodal/runtime/detail/state_record.hpp"
#include "binodal/runtime/keys.hpp"
#include "binodal/runtime/options.hpp"
#include "binodal/solvers/properties.hpp"

namespace binodal::detail {

[[noreturn]] inline void refuse(Message cause) { fail(ErrorCode::invalid_input, cause); }

/// A fluid without an ideal-gas part is given that of an atom, for the answers that do not depend on it.
inline constexpr double stand_in_cp_over_R = 2.5;

/// The components as the caller names them. The engine has only those that are not at zero.
struct Listing {
  std::vector<std::string> components;
  std::vector<double> molar_masses, z;
  std::vector<std::size_t> places;  ///< Of the engine's components among these

  /// The fractions `x` of the engine's components, with zeros for the others.
  [[nodiscard]] std::vector<double> spread(const std::vector<double>& x) const {
    std::vector<double> all(components.size());
    for (std::size_t i = 0; i < x.size(); ++i) all[places[i]] = x[i];
    return all;
  }
};

struct FitOrigin;

/// What is known of a fluid without solving anything.
struct Identity {
  std::string label, model_name;
  std::vector<std::string> components = {};
  std::vector<double> molar_masses = {};  ///< kg/mol; NaN where one is not known
  std::vector<double> z = {};             ///< Mole fractions; empty for a mixture that was given none
  ValidRange range = {};
  std::vector<Notice> notices = {};
  std::vector<Citation> citations = {};
  std::optional<Listing> listing = {};        ///< Only if some component is at zero
  std::string short_label = {};               ///< Only if the label is long
  std::shared_ptr<const FitOrigin> fit = {};  ///< Only if its parameters come from one

  [[nodiscard]] const std::string& shortest_label() const { return short_label.empty() ? label : short_label; }
  [[nodiscard]] const std::vector<std::string>& listed_components() const {
    return listing ? listing->components : components;
  }

  /// In kg/mol, or NaN.
  [[nodiscard]] double molar_mass_of(std::span<const double> x) const {
    double sum = x.empty() ? not_a_number : 0.0;
    for (std::size_t i = 0; i < x.size(); ++i) sum += x[i] * molar_masses[i];
    return sum;
  }

  /// The mole fractions `x` on this `basis`, for the listed components.
  [[nodiscard]] std::vector<double> fractions_of(std::vector<double> x, Basis basis) const {
    if (basis == Basis::mass && x.size() > 1) {
      const double mean = molar_mass_of(x);
      for (std::size_t i = 0; i < x.size(); ++i) x[i] *= molar_masses[i] / mean;
    }
    return listing ? listing->spread(x) : x;
  }
};

using AnyProperties = std::variant<Properties, mixture::PhaseProperties>;

/// A stretch of the two arrays of a flash, in the order of `Variable`.
struct FlashBlock {
  Variable first_variable, second_variable;
  std::span<const double> first, second;
  bool wants_residuals;
};

class Engine {
 public:
  explicit Engine(Identity known) : identity(std::move(known)), molar_mass(identity.molar_mass_of(identity.z)) {}
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  const Identity identity;
  const double molar_mass;  ///< kg/mol, or NaN

  [[nodiscard]] virtual bool has_ideal_gas() const = 0;

  /// Each throws with what the caller should give.
  virtual void require_ideal_gas() const = 0;
  virtual void require_molar_mass() const = 0;

  /// Throws what would fail for every flash from these variables, which are in order.
  virtual void require_flash(Variable first, Variable second, const FlashOptions& options) const = 0;

  /// These three come after `require_flash`. The last gives a record for each element, with NaN for the temperature
  /// where it leaves one to `flash`, or no records at all.
  [[nodiscard]] virtual StateRecord flash(const Given& first, const Given& second,
                                          const FlashOptions& options) const = 0;
  [[nodiscard]] virtual std::vector<StateRecord> all_states(const Given& first, const Given& second,
                                                            const FlashOptions& options) const = 0;
  [[nodiscard]] virtual std::vector<StateRecord> flash_on_lanes(const FlashBlock& block,
                                                                const FlashOptions& options) const = 0;

  [[nodiscard]] virtual std::vector<StateRecord> phases_of(const StateRecord& whole) const = 0;
  [[nodiscard]] virtual double gas_constant() const = 0;
  [[nodiscard]] virtual Energies energies(const StateRecord& state) const = 0;
  [[nodiscard]] virtual StateDerivatives derivatives(const StateRecord& state) const = 0;

  /// These two are for a state that is not split.
  [[nodiscard]] virtual AnyProperties properties(const StateRecord& state) const = 0;
  [[nodiscard]] virtual ReducedResiduals residuals(const StateRecord& state) const = 0;

  virtual void note(const StateRecord& state, NoticeLog& log) const = 0;

  /// The first throws with the cause if the fluid lacks the `property`. The others come after it.
  [[nodiscard]] virtual const TransportMethod& transport_method(TransportProperty property) const = 0;
  [[nodiscard]] virtual double transport_value(Key key, const StateRecord& state) const = 0;
  virtual void note_transport(TransportProperty property, const StateRecord& state, NoticeLog& log) const = 0;

  /// Notes what should be known of this `key` of a `state`, or why the fluid lacks it.
  void note_key(const KeyInfo& key, const StateRecord& state, NoticeLog& log) const {
    if (!key.transport) return;
    if (const std::string* cause = transport_refusal(*key.transport)) return log.add({NoticeCode::unfit_model, *cause});
    if (key.key == Key::prandtl_number) note_key(info_of(Key::viscosity), state, log);
    note_transport(*key.transport, state, log);
  }

  /// Whether a notice with this code says the same as any other with it, apart from the state.
  [[nodiscard]] virtual bool is_one_matter(NoticeCode code) const = 0;

  [[nodiscard]] virtual std::shared_ptr<const Engine> with_reference_state(const ReferenceState& reference) const = 0;

  [[nodiscard]] bool has(const KeyInfo& key) const {
    if (key.transport) return transport_refusal(*key.transport) == nullptr;
    return (!key.needs_ideal_gas || has_ideal_gas()) && (!key.needs_molar_mass || molar_mass > 0.0);
  }

  void require(const KeyInfo& key) const {
    if (key.needs_ideal_gas) require_ideal_gas();
    if (key.needs_molar_mass) require_molar_mass();
    if (key.transport) static_cast<void>(transport_method(*key.transport));
  }

 private:
  /// Null if the fluid has it.
  [[nodiscard]] const std::string* transport_refusal(TransportProperty property) const {
    const std::string& cause = refusals_[place_of(property)].get([&] {
      try {
        static_cast<void>(transport_method(property));
        return std::string();
      } catch (const Error& error) {
        return std::string(error.what());
      }
    });
    return cause.empty() ? nullptr : &cause;
  }

  std::array<Lazy<std::string>, 4> refusals_;
};

}  // namespace binodal::detail
