// The value of each key at one state. What several keys share is computed once.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <variant>

#include "binodal/runtime/detail/engine.hpp"

namespace binodal::detail {

/// A value per mole, per kilogram.
inline double on_mass_basis(double value, int mass_power, double molar_mass) {
  if (mass_power < 0) return value / molar_mass;
  return mass_power == 1 ? value * molar_mass : value * molar_mass * molar_mass;
}

/// Whether `Engine::residuals` gives this key.
inline bool is_reduced_residual(Key key) {
#define BINODAL_KEY(name, unit, heading, symbol, needs, owner, ...) KeyOwner::owner,
#define BINODAL_PAIR(name, power, unit, heading, symbol, needs, owner, ...) KeyOwner::owner, KeyOwner::owner,
  constexpr std::array owners{BINODAL_KEYS(BINODAL_KEY, BINODAL_PAIR)};
#undef BINODAL_KEY
#undef BINODAL_PAIR
  return owners.at(static_cast<std::size_t>(key)) == KeyOwner::residual;
}

class StateReader {
 public:
  StateReader(const Engine& engine, const StateRecord& state)
      : record(state), engine_(&engine), energies_(state.energies), residuals_(state.residuals) {}

  /// Throws if the state lacks it. The caller has checked that the fluid has it.
  double value(const KeyInfo& key) {
    if (key.is_of_one_phase && record.is_split) {
      fail(ErrorCode::no_such_state, {"the state at T = ", record.T, " K has several phases, which have no ", key.name,
                                      " together; ask each of its phases"});
    }
    const double result = compute(key.key);
    if (math::is_nan(result)) {
      const bool is_placing = key.key == Key::region || key.key == Key::quality || key.key == Key::molar_quality ||
                              key.key == Key::mass_quality;
      const char* cause = is_placing && !record.region ? ", since the model has no critical point" : "";
      fail(ErrorCode::no_such_state,
           {"the state at T = ", record.T, " K and p = ", record.p, " Pa has no ", key.name, cause});
    }
    return result;
  }

  /// NaN if the state lacks it. A model that has no value at the state at all still throws.
  double value_or_nan(const KeyInfo& key) {
    if ((key.is_of_one_phase && record.is_split) || (key.transport && !engine_->has(key))) return not_a_number;
    // This is so common that it should not cost an exception.
    if (key.key == Key::surface_tension && !record.has_interface()) return not_a_number;
    try {
      return compute(key.key);
    } catch (const Error& error) {
      if (is_asking_engine_ || error.code() != ErrorCode::no_such_state) throw;
      return not_a_number;
    }
  }

  const StateRecord& record;

 private:
  double compute(Key key) {
    StateReader& state = *this;
#define BINODAL_OF_PHASE(name) state.of_phase(&Properties::name, &mixture::PhaseProperties::name)
#define BINODAL_KEY(name, unit, heading, symbol, needs, owner, value, meaning) \
  case Key::name:                                                              \
    return value;
#define BINODAL_PAIR(name, power, unit, heading, symbol, needs, owner, value, meaning) \
  case Key::molar_##name:                                                              \
    return value;                                                                      \
  case Key::mass_##name:                                                               \
    return on_mass_basis(value, power, record.molar_mass);
    switch (key) { BINODAL_KEYS(BINODAL_KEY, BINODAL_PAIR) }
#undef BINODAL_KEY
#undef BINODAL_PAIR
#undef BINODAL_OF_PHASE
    return not_a_number;
  }

  template <class Result>
  Result ask(Result (Engine::*question)(const StateRecord&) const) {
    is_asking_engine_ = true;
    Result result = (engine_->*question)(record);
    is_asking_engine_ = false;
    return result;
  }

  [[nodiscard]] double region() const { return record.region ? static_cast<double>(*record.region) : not_a_number; }
  [[nodiscard]] double quality(Basis basis) const {
    return basis == Basis::mass ? record.mass_quality : record.molar_quality;
  }

  [[nodiscard]] double compressibility() const {
    return record.rho == 0.0 ? 1.0 : record.p / (record.rho * engine_->gas_constant() * record.T);
  }

  const Energies& energies() {
    if (math::is_nan(energies_.u)) energies_ = ask(&Engine::energies);
    return energies_;
  }

  const ReducedResiduals& residuals() {
    if (math::is_nan(residuals_.a)) residuals_ = ask(&Engine::residuals);
    return residuals_;
  }

  const StateDerivatives& derivatives() {
    if (!derivatives_) derivatives_ = ask(&Engine::derivatives);
    return *derivatives_;
  }

  [[nodiscard]] double transport(Key key) const { return engine_->transport_value(key, record); }

  double of_phase(double (Properties::*of_pure)() const, double mixture::PhaseProperties::* of_mixture) {
    if (!properties_) properties_ = std::make_unique<const AnyProperties>(ask(&Engine::properties));
    if (const auto* pure = std::get_if<Properties>(properties_.get())) return (pure->*of_pure)();
    return std::get<mixture::PhaseProperties>(*properties_).*of_mixture;
  }

  const Engine* engine_;
  bool is_asking_engine_ = false;
  Energies energies_;
  ReducedResiduals residuals_;
  std::optional<StateDerivatives> derivatives_;
  std::unique_ptr<const AnyProperties> properties_;
};

}  // namespace binodal::detail
