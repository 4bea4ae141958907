// The transport properties in a fluid file of CoolProp. Nothing here refuses the file, whose equation is still good: a
// part that cannot be read refuses its property, with the cause.
#pragma once

#include <cstddef>
#include <string>

#include "binodal/io/fluid_file.hpp"
#include "binodal/transport/known.hpp"

namespace binodal::detail {

/// The numbers of a `block` as the statements of a formula.
inline std::string statements_of(const JsonPlace& block, const std::string& prefix = "") {
  if (!block.json().is_object()) block.fail({"expected an object"});
  std::string text;
  for (const auto& item : block.json().items()) {
    const std::string& key = item.key();
    const JsonPlace entry = block[key];
    if (key == "constants" || key == "arrays") text += statements_of(entry);
    if (key == "psi" || key == "f_int") text += statements_of(entry, key + "_");
    if (item.value().is_number()) text += join({"let ", prefix, key, " = ", to_text(entry.number()), ";"});
    if (!item.value().is_array() || item.value().empty() || key == "state_variables") continue;
    text += join({"let ", prefix, key, " = ["});
    for (std::size_t k = 0; k < entry.size(); ++k)
      text += to_text(entry.item(k).number()) + (k + 1 < entry.size() ? "," : "];");
  }
  return text;
}

/// Of a list of correlations, the first is meant.
inline JsonPlace first_of(const JsonPlace& entry) { return entry.json().is_array() ? entry.item(0) : entry; }

inline CorrelationBlock block_of(const std::string& stage, const JsonPlace& block) {
  return {stage, block[block.has("hardcoded") ? "hardcoded" : "type"].text(),
          statements_of(block) + (block.has("formula") ? block["formula"].text() : "")};
}

inline std::string correlation_constants(const JsonPlace& fluid) {
  const JsonPlace reducing = fluid["EOS"].item(0)["STATES"]["reducing"];
  std::string text;
  const auto add = [&](const char* name, const JsonPlace& owner, const char* key) {
    if (owner.has(key)) text += join({"let ", name, " = ", to_text(owner[key].number()), ";"});
  };
  add("T_r", reducing, "T");
  add("rho_r", reducing, "rhomolar");
  add("p_r", reducing, "p");
  if (!fluid["TRANSPORT"].has("viscosity")) return text;
  for (const char* key : {"sigma_eta", "epsilon_over_k"}) add(key, first_of(fluid["TRANSPORT"]["viscosity"]), key);
  return text;
}

inline KnownProperty read_correlation(const JsonPlace& fluid, const JsonPlace& entry) {
  KnownProperty property{{{"constants", "", correlation_constants(fluid)}}};
  if (entry.has("type") || entry.has("hardcoded")) {
    property.correlation.push_back(block_of("whole", entry));
    if (property.correlation.back().form == "ECS") property.reference_name = entry["reference_fluid"].text();
    return property;
  }
  require_known_keys(entry, "dilute initial_density higher_order residual critical sigma_eta epsilon_over_k");
  for (const char* stage : {"dilute", "initial_density", "higher_order", "residual", "critical"}) {
    if (entry.has(stage)) property.correlation.push_back(block_of(stage, entry[stage]));
  }
  return property;
}

inline TensionLaw read_tension(const JsonPlace& entry) {
  require_known_keys(entry, "Tc a n");
  TensionLaw law{entry["Tc"].number(), {}};
  for_each_term(entry, "a", [&](const auto& f) { law.terms.push_back({f("a").number(), f("n").number()}); });
  return law;
}

/// `range` is that of the file's equation.
inline KnownTransport transport_from_json(const Json& document, std::string_view name, const ValidRange& range) {
  const JsonPlace top(document, name);
  const JsonPlace fluid = first_of(top);
  KnownTransport known{.is_for_own_equation = true};
  const auto read = [&](std::size_t place, const char* part, const char* key, const auto& take) {
    try {
      if (!fluid.has(part) || !fluid[part].has(key)) return;
      const JsonPlace entry = first_of(fluid[part][key]);
      known.methods[place] = {"the correlation of the fluid file",
                              entry.has("BibTeX") ? entry["BibTeX"].text() : std::string(name), range, 0.0,
                              "the file states none"};
      take(entry);
    } catch (const Error& error) {
      known.refusals[place] = error.what();
    }
  };
  read(0, "TRANSPORT", "viscosity",
       [&](const JsonPlace& entry) { known.properties[0] = read_correlation(fluid, entry); });
  read(1, "TRANSPORT", "conductivity",
       [&](const JsonPlace& entry) { known.properties[1] = read_correlation(fluid, entry); });
  read(2, "ANCILLARIES", "surface_tension", [&](const JsonPlace& entry) { known.tension = read_tension(entry); });
  return known;
}

}  // namespace binodal::detail
