// The definitions for fluid_transport.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "binodal/fluids/detail/correlation_table.hpp"
#include "binodal/fluids/detail/transport_table.hpp"
#include "binodal/fluids/fluid_transport.hpp"
#include "binodal/fluids/reference_equations.hpp"
#include "binodal/fluids/substances.hpp"
#include "binodal/transport/detail/methods.hpp"

namespace binodal {
namespace detail {

inline constexpr const char* advice_without_method = "; fit it to data, or name another `model` for an estimate";

/// A spin isomer differs from the normal form only in its heat capacity.
inline std::string_view normal_form_of(std::string_view name) {
  if (name == "ortho_hydrogen") return "hydrogen";
  return name == "ortho_deuterium" || name == "para_deuterium" ? "deuterium" : name;
}

/// Returns whether the fluid has the property.
inline bool set_method(KnownTransport& known, std::size_t place, const StoredMethod& stored) {
  constexpr std::array<const char*, 4> names{"", "reference correlation", "corresponding states", scaling_name};
  const std::string check =
      *stored.checked_by == '\0'
          ? "what is usual for such a method; there was no second source to check it against"
          : join({"the saturated liquid is on average ", in_percent(stored.deviation), " from ", stored.checked_by});
  if (stored.kind == StoredMethod::Kind::refused) {
    known.refusals[place] = join({"the one source of it failed its check, since ", check, advice_without_method});
    return false;
  }
  const bool is_fitted =
      std::string_view(stored.citation).starts_with("fitted") && place == place_of(TransportProperty::surface_tension);
  known.methods[place] = {is_fitted ? power_law_name : names.at(static_cast<std::size_t>(stored.kind)), stored.citation,
                          stored.range, stored.uncertainty, check};
  return true;
}

inline void set_stored(KnownTransport& known, const StoredTransport& row, bool is_isomer) {
  known.gas = row.gas;
  known.coldest_share = row.coldest_share;
  for (std::size_t k = 0; k < row.properties.size(); ++k) {
    const StoredProperty& stored = row.properties[k];
    if (!set_method(known, k, stored.method)) continue;
    known.properties[k] = {{}, stored.reach, stored.reference, nullptr, stored.law, stored.liquid};
    if (is_isomer) known.methods[k].citation = join({"that of ", row.name, ": ", stored.method.citation});
    if (is_isomer && k == place_of(TransportProperty::thermal_conductivity)) {
      known.methods[k].name = scaling_name;
      continue;
    }
    for (const StoredBlock& block : correlation_table) {
      if (block.property == k && std::string_view(block.fluid) == row.name)
        known.properties[k].correlation.push_back({block.stage, block.form, block.text});
    }
  }
  if (set_method(known, place_of(TransportProperty::surface_tension), row.tension_method)) {
    known.tension = {row.tension_Tc, {row.tension_terms.begin(), row.tension_terms.end()}};
    std::erase_if(known.tension->terms, [](const LineTerm& term) { return term.factor == 0.0; });
  }
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME KnownTransport known_transport(std::string_view name, bool is_reference_equation) {
  const Substance& fluid = substance(name);
  KnownTransport known{.forms_hydrogen_bonds = fluid.forms_hydrogen_bonds,
                       .is_for_own_equation = is_reference_equation};
  const std::string_view normal = detail::normal_form_of(fluid.name);
  const auto row = std::find_if(detail::transport_table.begin(), detail::transport_table.end(),
                                [&](const detail::StoredTransport& each) { return each.name == normal; });
  if (row == detail::transport_table.end()) {
    known.refusals.fill(
        detail::join({"there are no data to make or check a method with", detail::advice_without_method}));
    return known;
  }
  detail::set_stored(known, *row, normal != fluid.name);
  return is_reference_equation ? known_transport(std::move(known)) : known;
}

BINODAL_RUNTIME KnownTransport known_transport(KnownTransport of_file) {
  for (std::size_t k = 0; k < of_file.properties.size(); ++k) {
    detail::KnownProperty& property = of_file.properties[k];
    if (property.reference_name.empty()) continue;
    const auto other = detail::unless_refused([&] { return known_transport(property.reference_name, false); });
    if (other && !other->properties[k].correlation.empty() && other->properties[k].reference_name.empty()) {
      property.reference = Transport(reference_equation(property.reference_name), {.known = *other}).core();
    } else {
      of_file.refusals[k] =
          detail::join({"its reference fluid, '", property.reference_name, "', has no built-in correlation"});
      property.correlation.clear();
    }
  }
  return of_file;
}

BINODAL_RUNTIME Transport reference_transport(std::string_view name) {
  return Transport(reference_equation(name),
                   {.known = known_transport(name, true), .name = std::string(substance(name).name)});
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
