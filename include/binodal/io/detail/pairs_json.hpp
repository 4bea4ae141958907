// The parts of a mixture's model file beyond its kij: pairs of the multi-fluid model, its own equations, the energies
// and the bonds of pairs, and an excess Gibbs energy. A term is a list of numbers, in the order of its members.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <tuple>
#include <type_traits>
#include <vector>

#include "binodal/fluids/detail/pair_parameters.hpp"
#include "binodal/io/model_file.hpp"

namespace binodal::detail {

inline auto members_of(mixture::DepartureTerm& t) {
  return std::tie(t.n, t.t, t.d, t.l, t.eta, t.epsilon, t.beta, t.gamma, t.beta_delta, t.gamma_delta);
}
inline auto members_of(mixture::EnergyTerm& t) { return std::tie(t.energy, t.exponent); }
inline auto members_of(Multiparameter::Term& t) {
  return std::tie(t.n, t.t, t.d, t.l, t.g, t.eta, t.epsilon, t.g_tau, t.m, t.beta, t.gamma, t.b_tau, t.d_fraction,
                  t.l_fraction);
}
inline auto members_of(Multiparameter::CriticalTerm& t) { return std::tie(t.n, t.a, t.b, t.beta, t.A, t.B, t.C, t.D); }
inline auto members_of(Multiparameter::IdealPart::Power& t) { return std::tie(t.n, t.t); }
inline auto members_of(Multiparameter::IdealPart::Exponential& t) { return std::tie(t.n, t.c, t.d, t.theta); }

template <class Term>
nlohmann::ordered_json terms_to_json(std::vector<Term> terms) {
  nlohmann::ordered_json list = nlohmann::ordered_json::array();
  for (Term& term : terms)
    std::apply([&](auto... value) { list.push_back(nlohmann::ordered_json::array({value...})); }, members_of(term));
  return list;
}

template <class Term>
void read_terms(const JsonPlace& list, std::vector<Term>& terms) {
  constexpr std::size_t most_terms = 1000;
  if (list.size() > most_terms) list.fail({"expected at most ", most_terms, " terms"});
  for (std::size_t k = 0; k < list.size(); ++k) {
    auto members = members_of(terms.emplace_back());
    const JsonPlace row = list_of_size(list.item(k), std::tuple_size_v<decltype(members)>);
    std::size_t place = 0;
    const auto read = [&]<class Number>(Number& member) {
      if constexpr (std::is_integral_v<Number>) {
        member = row.item(place).whole_number();
      } else {
        member = row.item(place).number();
      }
      ++place;
    };
    std::apply([&](auto&... member) { (read(member), ...); }, members);
  }
}

inline nlohmann::ordered_json equation_to_json(const Multiparameter& equation) {
  const Multiparameter::Parameters& p = equation.parameters();
  return {{"T_r_K", p.T_r},
          {"rho_r_mol_m3", p.rho_r},
          {"gas_constant_J_mol_K", p.gas_constant},
          {"valid_range", range_to_json(equation.valid_range())},
          {"terms", terms_to_json(p.terms)},
          {"critical_terms", terms_to_json(p.critical_terms)},
          {"log_tau", p.ideal.log_tau},
          {"tau_log_tau", p.ideal.tau_log_tau},
          {"powers", terms_to_json(p.ideal.powers)},
          {"exponentials", terms_to_json(p.ideal.exponentials)}};
}

inline Multiparameter equation_from_json(const JsonPlace& place, const Component& component) {
  Multiparameter::Parameters p{component.fluid,
                               place["T_r_K"].number(),
                               place["rho_r_mol_m3"].number(),
                               place["gas_constant_J_mol_K"].number(),
                               component.molar_mass,
                               {},
                               {},
                               {place["log_tau"].number(), place["tau_log_tau"].number(), {}, {}}};
  read_terms(place["terms"], p.terms);
  read_terms(place["critical_terms"], p.critical_terms);
  read_terms(place["powers"], p.ideal.powers);
  read_terms(place["exponentials"], p.ideal.exponentials);
  const ValidRange range = read_range(place["valid_range"]);
  return place.locate([&] { return Multiparameter(p, range); });
}

/// Adds all that `any` has of these parts.
inline void add_pairs(nlohmann::ordered_json& json, const AnyMixture& any) {
  const auto entry_of = [&](const auto& pair) {
    const auto name = [&](std::size_t place) { return from_utf8_or_windows(any.components.at(place).fluid); };
    return nlohmann::ordered_json{{"fluids", nlohmann::ordered_json::array({name(pair.first), name(pair.second)})}};
  };
  for (const mixture::Pair& pair : any.pairs) {
    nlohmann::ordered_json entry = entry_of(pair);
    for (const PairMember& parameter : pair_members) entry[parameter.name] = pair.*parameter.member;
    entry["departure"] = terms_to_json(pair.departure);
    entry["source"] = from_utf8_or_windows(pair.source);
    entry["is_estimated"] = pair.is_estimated;
    json["pairs"].push_back(std::move(entry));
  }
  for (const mixture::PairEnergy& pair : any.energies) {
    nlohmann::ordered_json entry = entry_of(pair);
    entry["terms"] = terms_to_json(pair.terms);
    json["energies"].push_back(std::move(entry));
  }
  if (!any.kij_slopes.empty()) json["kij_slopes_per_K"] = any.kij_slopes;
  for (const mixture::PairBond& bond : any.bonds) {
    nlohmann::ordered_json entry = entry_of(bond);
    entry["kappa"] = bond.kappa;
    entry["epsilon_AB_over_k_K"] = bond.epsilon_AB_over_k;
    json["bonds"].push_back(std::move(entry));
  }
  if (!any.mixing) return;
  nlohmann::ordered_json& mixing = json["mixing"];
  mixing["rule"] = mixing_rule_names.at(static_cast<std::size_t>(any.mixing->rule));
  if (any.mixing->formula) mixing["formula"] = formula_to_json(*any.mixing->formula);
  for (const mixture::NrtlPair& pair : any.mixing->nrtl) {
    nlohmann::ordered_json entry = entry_of(pair);
    for (const NrtlMember& parameter : nrtl_members) entry[parameter.name] = pair.*parameter.member;
    mixing["nrtl"].push_back(std::move(entry));
  }
}

/// The places of the two `fluids` of an `entry`.
inline std::array<std::size_t, 2> read_places(const JsonPlace& entry, const AnyMixture& any) {
  std::vector<std::string_view> names;
  names.reserve(any.components.size());
  for (const Component& component : any.components) names.emplace_back(component.fluid);
  const JsonPlace fluids = list_of_size(entry["fluids"], 2);
  const auto place_of = [&](std::size_t k) {
    const std::string name = fluids.item(k).text();
    return fluids.item(k).locate([&] { return find_name(name, names, "component"); });
  };
  return {place_of(0), place_of(1)};
}

/// A parameter that is left out has its default.
inline mixture::Pair pair_from_json(const JsonPlace& entry, const AnyMixture& any) {
  const auto [first, second] = read_places(entry, any);
  require_known_keys(entry, "fluids beta_T gamma_T beta_v gamma_v F departure is_estimated");
  mixture::Pair pair{first, second};
  for (const PairMember& parameter : pair_members) {
    if (entry.has(parameter.name)) pair.*parameter.member = entry[parameter.name].number();
  }
  if (entry.has("departure")) read_terms(entry["departure"], pair.departure);
  if (entry.has("source")) pair.source = entry["source"].text();
  if (!entry.has("is_estimated")) return pair;
  if (!entry["is_estimated"].json().is_boolean()) entry["is_estimated"].fail({"expected true or false"});
  pair.is_estimated = entry["is_estimated"].json() == true;
  return pair;
}

inline ExcessMixing mixing_from_json(const JsonPlace& place, const AnyMixture& any) {
  const std::string name = place["rule"].text();
  require_known_keys(place, "rule formula nrtl");
  ExcessMixing mixing{place["rule"].locate([&] { return mixing_rule_named(name); })};
  if (place.has("formula")) mixing.formula = formula_from_json(place["formula"]);
  for (std::size_t k = 0; place.has("nrtl") && k < place["nrtl"].size(); ++k) {
    const JsonPlace entry = place["nrtl"].item(k);
    const auto [first, second] = read_places(entry, any);
    require_known_keys(entry, "fluids a12 a21 b12 b21 alpha");
    mixture::NrtlPair& pair = mixing.nrtl.emplace_back(mixture::NrtlPair{first, second});
    for (const NrtlMember& parameter : nrtl_members) pair.*parameter.member = entry[parameter.name].number();
  }
  static_cast<void>(place.locate([&] { return AnyExcess(mixing, any.components.size()); }));
  return mixing;
}

/// Those that came with `polar_version`.
inline void read_later_pairs(const JsonPlace& top, AnyMixture& any) {
  for (std::size_t k = 0; top.has("kij_slopes_per_K") && k < top["kij_slopes_per_K"].size(); ++k)
    any.kij_slopes.push_back(top["kij_slopes_per_K"].item(k).number());
  for (std::size_t k = 0; top.has("bonds") && k < top["bonds"].size(); ++k) {
    const JsonPlace entry = top["bonds"].item(k);
    const auto [first, second] = read_places(entry, any);
    require_known_keys(entry, "fluids kappa epsilon_AB_over_k_K");
    any.bonds.push_back({first, second, entry["kappa"].number(), entry["epsilon_AB_over_k_K"].number()});
  }
  if (top.has("mixing")) any.mixing = mixing_from_json(top["mixing"], any);
}

inline void read_pairs(const JsonPlace& top, AnyMixture& any) {
  read_later_pairs(top, any);
  for (std::size_t k = 0; top.has("pairs") && k < top["pairs"].size(); ++k)
    any.pairs.push_back(pair_from_json(top["pairs"].item(k), any));
  for (std::size_t k = 0; top.has("energies") && k < top["energies"].size(); ++k) {
    const JsonPlace entry = top["energies"].item(k);
    const auto [first, second] = read_places(entry, any);
    read_terms(entry["terms"], any.energies.emplace_back(mixture::PairEnergy{first, second, {}}).terms);
  }
}

}  // namespace binodal::detail
