// The records of FeOs's parameter files: PC-SAFT's substances and pairs, and ideal-gas heat capacities. Their units are
// angstroms, kelvins, debyes and grams per mole. Both the present layout and the one with a "model_record" are read.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/fluid_file.hpp"
#include "binodal/io/json.hpp"
#include "binodal/models/ideal_gas.hpp"
#include "binodal/models/pc_saft_polar.hpp"

namespace binodal::detail::feos {

inline constexpr double angstrom = 1e-10;  // m
inline constexpr double gram = 1e-3;       // kg

/// The keys of an identifier, in the order in which a name is sought among them.
inline constexpr std::array<const char*, 6> name_keys{"name", "cas", "iupac_name", "inchi", "smiles", "formula"};

/// The coefficients of FeOs's own entropy scaling, which belong to no equation of state.
inline constexpr std::array<const char*, 3> transport_keys{"viscosity", "thermal_conductivity", "diffusion"};

/// By `name_keys`; those that it lacks are empty.
using Identifier = std::array<std::string, name_keys.size()>;

inline Identifier identifier_of(const JsonPlace& place) {
  if (!place.json().is_object())
    place.fail({"expected the names of a substance; the segments of a group-contribution method are not read"});
  Identifier names;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (place.has(name_keys.at(k))) names.at(k) = place[name_keys.at(k)].text();
  }
  if (names == Identifier()) place.fail({"the substance has no name and no CAS number"});
  return names;
}

/// The first that it has.
inline const std::string& name_of(const Identifier& names) {
  return *std::find_if(names.begin(), names.end(), [](const std::string& name) { return !name.empty(); });
}

/// Where a `record` has the values of its model. Throws unless all its keys are those of its `frame`, or `known`.
inline JsonPlace values_of(const JsonPlace& record, const std::string& frame, const std::string& known) {
  if (!record.has("model_record")) {
    require_known_keys(record, frame + " " + known);
    return record;
  }
  require_known_keys(record, frame + " model_record");
  if (!record["model_record"].json().is_object()) record["model_record"].fail({"expected an object"});
  require_known_keys(record["model_record"], known);
  return record["model_record"];
}

inline bool has_value(const JsonPlace& record, const std::string& key) {
  return record.has(key) || (record.has("model_record") && record["model_record"].has(key));
}

inline double number_or_zero(const JsonPlace& place, const std::string& key) {
  return place.has(key) ? place[key].number() : 0.0;
}

/// The entries of "association_sites". In the older layout, the `values` themselves are the one entry.
inline std::vector<JsonPlace> sites_of(const JsonPlace& values, const std::string& known) {
  const bool is_entry =
      values.has("kappa_ab") || values.has("epsilon_k_ab") || values.has("na") || values.has("nb") || values.has("nc");
  if (is_entry && values.has("association_sites")) values.fail({"the association is given twice"});
  if (is_entry) return {values};
  std::vector<JsonPlace> entries;
  for (std::size_t k = 0; values.has("association_sites") && k < values["association_sites"].size(); ++k) {
    const JsonPlace entry = values["association_sites"].item(k);
    if (!entry.json().is_object()) entry.fail({"expected an object"});
    require_known_keys(entry, known);
    entries.push_back(entry);
  }
  return entries;
}

/// Its kappa and its energy in K, or zeros for sites that bond only to those of other substances.
inline std::array<double, 2> bond_of(const JsonPlace& entry) {
  if (!entry.has("kappa_ab") && !entry.has("epsilon_k_ab")) return {};
  return {entry["kappa_ab"].number(), entry["epsilon_k_ab"].number()};
}

inline PcSaftPolar model_of(const JsonPlace& record) {
  const JsonPlace values = values_of(record, "identifier molarweight",
                                     "m sigma epsilon_k mu q association_sites kappa_ab epsilon_k_ab na nb nc "
                                     "viscosity thermal_conductivity diffusion");
  PcSaftPolar::Parameters p{.m = values["m"].number(),
                            .sigma = values["sigma"].number() * angstrom,
                            .epsilon_over_k = values["epsilon_k"].number(),
                            .dipole = number_or_zero(values, "mu") * debye,
                            .quadrupole = number_or_zero(values, "q") * angstrom * debye,
                            .sites = {0.0, 0.0, 0.0}};
  std::optional<std::array<double, 2>> bond;
  for (const JsonPlace& entry : sites_of(values, "id na nb nc kappa_ab epsilon_k_ab")) {
    if (bond && bond != bond_of(entry)) entry.fail({"all the bonds of a molecule must have one strength here"});
    bond = bond_of(entry);
    const SiteScheme sites{number_or_zero(entry, "na"), number_or_zero(entry, "nb"), number_or_zero(entry, "nc")};
    if (!entry.has("na") && !entry.has("nb") && !entry.has("nc"))
      entry.fail({"the numbers of sites are missing, which releases of FeOs take differently; give na and nb"});
    p.sites = {p.sites.donors + sites.donors, p.sites.acceptors + sites.acceptors,
               p.sites.self_bonding + sites.self_bonding};
    p.kappa = (*bond)[0];
    p.epsilon_AB_over_k = (*bond)[1];
  }
  return values.locate([&] { return PcSaftPolar(p); });
}

/// In kg/mol, or zero.
inline double molar_mass_of(const JsonPlace& record) {
  const double mass = number_or_zero(record, "molarweight");
  if (mass < 0.0) record["molarweight"].fail({"a molar mass cannot be negative"});
  return mass * gram;
}

struct PairValues {
  double kij;
  std::optional<std::array<double, 2>> bond;  ///< As `bond_of`
};

inline PairValues pair_of(const JsonPlace& record) {
  if (record.has("model_record") && record["model_record"].json().is_number()) {
    require_known_keys(record, "id1 id2 model_record");
    return {record["model_record"].number(), std::nullopt};
  }
  const JsonPlace values = values_of(record, "id1 id2", "k_ij association_sites kappa_ab epsilon_k_ab");
  const std::vector<JsonPlace> entries = sites_of(values, "kappa_ab epsilon_k_ab");
  if (entries.size() > 1) entries[1].fail({"all the bonds of a pair must have one strength here"});
  return {number_or_zero(values, "k_ij"), entries.empty() ? std::nullopt : std::optional(bond_of(entries[0]))};
}

/// The forms of a heat capacity. DIPPR's are in J/(kmol K), and Joback's polynomial a to e is in J/(mol K).
inline constexpr std::array<const char*, 4> heat_capacity_keys{"DIPPR100", "DIPPR107", "DIPPR127", "a"};

inline IdealGas ideal_gas_of(const JsonPlace& record) {
  constexpr double kilomolar_R = 1e3 * gas_constant;
  const auto has = [&](const char* key) { return has_value(record, key); };
  const std::string form = *std::find_if(heat_capacity_keys.begin(), heat_capacity_keys.end(), has);
  const JsonPlace values = values_of(record, "identifier molarweight", form == "a" ? "a b c d e" : form);
  std::vector<double> c;
  for (std::size_t k = 0; k < (form == "a" ? 5 : values[form].size()); ++k)
    c.push_back(form == "a" ? 1e3 * values[std::string(1, "abcde"[k])].number() : values[form].item(k).number());
  if (form == "DIPPR107" && c.size() != 5) values[form].fail({"expected 5 numbers"});
  if (form == "DIPPR127" && c.size() != 7) values[form].fail({"expected 7 numbers"});
  IdealGas::Parameters p;
  std::vector<HeatCapacityTerm> further;
  const bool is_polynomial = form == "a" || form == "DIPPR100";
  for (std::size_t k = 0; k < (is_polynomial ? c.size() : 1); ++k) p.polynomial.push_back(c[k] / kilomolar_R);
  for (std::size_t k = 1; !is_polynomial && k < c.size(); k += 2) {
    // Aly and Lee's terms in sinh and cosh have half the temperature of a mode.
    const double theta = std::abs(c[k + 1]) * (form == "DIPPR107" ? 2.0 : 1.0);
    if (c[k] == 0.0) continue;
    if (form == "DIPPR127" || k == 1) {
      p.modes.push_back({c[k] / kilomolar_R, theta});
    } else if (theta > 0.0) {
      further.push_back({-c[k] / kilomolar_R, 0.0, theta, 1.0});
    }
  }
  return values.locate([&] { return IdealGas(p, further); });
}

}  // namespace binodal::detail::feos
