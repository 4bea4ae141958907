// What the words of a heading mean together.
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "binodal/io/columns.hpp"
#include "binodal/io/detail/fraction_words.hpp"
#include "binodal/io/detail/lexicon.hpp"

namespace binodal::detail {

enum class Role : std::uint8_t {
  unknown,
  value,
  uncertainty,
  unused,    ///< A measured quantity that nothing is compared with
  computed,  ///< Worked out from the other columns or from a model
  phase_name,
  label,
};

/// What shows that a column of a log holds an input, from the weakest to the strongest.
enum class Clue : std::uint8_t { none, letter, unit, name, caller };

struct Heading {
  Role role = Role::unknown;
  Sense base = Sense::none;  ///< The quantity without its qualifiers; none for an uncertainty that names no quantity
  Quantity quantity = Quantity::temperature;
  Dimension dimension = Dimension::none;
  Phase phase = Phase::stable;
  bool is_saturated = false;
  bool is_equilibrium = false;  ///< Of the stable state, whether that has one phase or two
  bool is_relative = false;
  bool is_dilute = false;
  bool is_terse = false;     ///< Single letters run together, which may spell it by chance
  bool has_loose_v = false;  ///< As in "Volume v", where it may be the symbol or the vapour
  std::size_t component = 0;
  double multiplier = 1.0;  ///< For a sign, a power of ten or a coverage factor
  std::optional<Unit> unit = {};
  std::string unit_text = {};
  bool is_gauge = false;          ///< Whether its words or a note make a pressure a gauge's, whatever its unit
  bool states_zero = false;       ///< Whether its words or its unit say what a pressure counts from
  bool has_g = false;             ///< As in p_g, where it may be the gas or a gauge
  bool is_of_state = false;       ///< Whether it is the plain quantity, and no difference, residual part or the like
  Share share = Share::unstated;  ///< Of a composition
  std::string liquid = {};        ///< What tells the liquid of a composition from another, such as II
  Clue clue = Clue::none;

  [[nodiscard]] bool is_read() const { return role == Role::value || role == Role::uncertainty; }
  [[nodiscard]] bool is_usable() const { return is_read() && unit.has_value(); }
  [[nodiscard]] bool may_be_gauge() const { return role == Role::value && has_g && !states_zero; }
  [[nodiscard]] bool is_inverse() const { return base == Sense::volume; }
  [[nodiscard]] bool is_of(Quantity wanted) const { return role == Role::value && quantity == wanted; }

  [[nodiscard]] bool is_twin_of(const Heading& other) const {
    return quantity == other.quantity && phase == other.phase && component == other.component &&
           is_equilibrium == other.is_equilibrium && is_dilute == other.is_dilute &&
           (quantity != Quantity::pressure || is_saturated == other.is_saturated);
  }
};

/// The words of one reading of a heading.
struct Senses {
  Sense base = Sense::none;
  std::bitset<64> qualifiers = {};
  bool is_terse = false;
  bool has_loose_v = false;
  bool has_g = false;

  [[nodiscard]] bool has(Sense sense) const { return qualifiers[static_cast<std::size_t>(sense)]; }
};

struct BaseQuantity {
  Quantity quantity;
  Dimension dimension;
};

/// From `Sense::temperature` to `Sense::tension`.
inline constexpr std::array<BaseQuantity, 18> base_quantities{{
    {Quantity::temperature, Dimension::temperature},
    {Quantity::pressure, Dimension::pressure},
    {Quantity::density, Dimension::density},
    {Quantity::density, Dimension::volume},
    {Quantity::second_virial, Dimension::volume},
    {Quantity::third_virial, Dimension::volume_squared},
    {Quantity::viscosity, Dimension::viscosity},
    {Quantity::thermal_conductivity, Dimension::conductivity},
    {Quantity::residual_internal_energy, Dimension::energy},
    {Quantity::enthalpy_of_vaporization, Dimension::energy},
    {Quantity::residual_entropy, Dimension::entropy},
    {Quantity::cv, Dimension::entropy},
    {Quantity::cp, Dimension::entropy},
    {Quantity::speed_of_sound, Dimension::speed},
    {Quantity::molar_mass, Dimension::molar_mass},
    {Quantity::compressibility, Dimension::none},
    {Quantity::quality, Dimension::none},
    {Quantity::surface_tension, Dimension::tension},
}};

/// Whether the qualifiers make sense for a temperature, a pressure or a density.
inline bool qualify_state(Heading& h, const Senses& senses) {
  using enum Sense;
  if (senses.has(residual) || senses.has(ideal) || senses.has(vaporization)) return false;
  const bool is_density = h.quantity == Quantity::density;
  if (senses.has(critical)) {
    h.quantity = h.base == temperature ? Quantity::critical_temperature : Quantity::critical_pressure;
    if (is_density) h.quantity = Quantity::critical_density;
    return h.phase == Phase::stable && !h.is_saturated;
  }
  if (is_density) {
    if (h.phase != Phase::stable)
      h.quantity = h.phase == Phase::liquid ? Quantity::liquid_density : Quantity::vapor_density;
    return true;
  }
  if (h.phase == Phase::liquid && !h.is_saturated) return false;
  h.is_saturated = h.is_saturated || (h.base == pressure && senses.has(vapor));
  h.phase = Phase::stable;
  return true;
}

/// Whether the qualifiers make sense for any other quantity.
inline bool qualify_property(Heading& h, const Senses& senses) {
  using enum Sense;
  const bool is_of_both_phases = senses.has(vaporization) || (senses.has(change) && senses.has(vapor));
  if (h.base == enthalpy && is_of_both_phases) {
    h.phase = Phase::stable;
    h.is_saturated = true;
  } else if (h.base == internal_energy || h.base == enthalpy || h.base == entropy) {
    if (h.base == enthalpy || !senses.has(residual) || is_of_both_phases) h.role = Role::unused;
    h.is_saturated = h.is_saturated || is_of_both_phases;
  } else if (senses.has(residual) || senses.has(vaporization) || senses.has(critical)) {
    h.role = Role::unused;
  } else if (senses.has(ideal)) {
    if (h.base == cp) h.quantity = Quantity::ideal_gas_cp;
    h.is_dilute = true;
    if (h.base != cp && h.base != viscosity && h.base != conductivity) h.role = Role::unused;
  }
  return h.phase == Phase::stable || (h.base > third_virial && h.base != molar_mass);
}

/// The heading without its unit, if these words make one.
inline std::optional<Heading> heading_of(Senses senses) {
  using enum Sense;
  if (senses.has(capacity) && senses.base == none) {
    senses.base = senses.has(isobaric) ? cp : unused;
    if (senses.has(isochoric)) senses.base = cv;
  } else if (senses.has(capacity) && senses.base != cp && senses.base != cv) {
    return std::nullopt;
  }
  const bool is_vapor = senses.has(vapor) || senses.has(gas);
  if (senses.has(liquid) && is_vapor) return std::nullopt;
  Heading h{.role = Role::value,
            .base = senses.base,
            .phase = senses.has(liquid) ? Phase::liquid : Phase::stable,
            .is_saturated = senses.has(saturated),
            .is_equilibrium = senses.has(equilibrium),
            .is_relative = senses.has(relative),
            .is_terse = senses.is_terse,
            .has_loose_v = senses.has_loose_v};
  if (is_vapor) h.phase = Phase::vapor;
  if (senses.has(gauge) && h.base != pressure) return std::nullopt;
  h.is_gauge = senses.has(gauge);
  h.states_zero = senses.has(gauge) || senses.has(absolute);
  h.has_g = senses.has_g && h.base == pressure;
  constexpr std::array others{critical,    residual, ideal,    vaporization, change,
                              uncertainty, error,    relative, computed,     foreign};
  h.is_of_state = std::none_of(others.begin(), others.end(), [&](Sense sense) { return senses.has(sense); });
  const bool is_uncertainty = senses.has(uncertainty) || (senses.has(error) && h.base != none);
  if (h.base == none || h.base > tension) {
    if (h.base == none && !is_uncertainty && !senses.has(computed) && !senses.has(error)) return std::nullopt;
    h.role = is_uncertainty && h.base == none ? Role::uncertainty : Role::computed;
    if (h.base == unused) h.role = Role::unused;
    if (h.base > unused) h.role = h.base == phase_name ? Role::phase_name : Role::label;
    return h;
  }
  const BaseQuantity base = base_quantities.at(static_cast<std::size_t>(h.base) - 1);
  h.quantity = base.quantity;
  h.dimension = base.dimension;
  if (!(h.base <= volume ? qualify_state(h, senses) : qualify_property(h, senses))) return std::nullopt;
  if (h.role == Role::value && is_uncertainty) h.role = Role::uncertainty;
  if (senses.has(foreign) || (h.is_relative && !is_uncertainty)) h.role = Role::unused;
  if (senses.has(computed) || (senses.has(change) && !(h.base == enthalpy && h.is_saturated)) ||
      (h.role == Role::unused && is_uncertainty))
    h.role = Role::computed;
  return h;
}

/// The quantity in words.
inline std::string words_for(const Heading& h) {
  constexpr std::array<std::string_view, 25> names{"temperature",
                                                   "pressure",
                                                   "density",
                                                   "liquid density",
                                                   "vapour density",
                                                   "second virial coefficient",
                                                   "viscosity",
                                                   "thermal conductivity",
                                                   "critical temperature",
                                                   "critical pressure",
                                                   "critical density",
                                                   "third virial coefficient",
                                                   "residual internal energy",
                                                   "residual entropy",
                                                   "enthalpy of vaporisation",
                                                   "cv",
                                                   "cp",
                                                   "ideal-gas cp",
                                                   "speed of sound",
                                                   "molar mass",
                                                   "Z",
                                                   "quality",
                                                   "composition",
                                                   "surface tension",
                                                   "excess enthalpy"};
  std::string text(names.at(static_cast<std::size_t>(h.quantity)));
  if (h.phase == Phase::stable || h.base == Sense::density || h.base == Sense::volume) return text;
  return text + (h.phase == Phase::liquid ? " of the liquid" : " of the vapour");
}

}  // namespace binodal::detail
