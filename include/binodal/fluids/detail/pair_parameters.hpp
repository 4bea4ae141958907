// The parameters of a mixture's pairs by name, as they are listed, set and fitted.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "binodal/fluids/mixture_catalog.hpp"

namespace binodal::detail {

struct PairMember {
  const char* name;
  double mixture::Pair::* member;
  double lower, upper;  ///< In a fit
  bool is_fixed;
};

inline constexpr std::array<PairMember, 5> pair_members{{{"beta_T", &mixture::Pair::beta_T, 0.4, 2.5, false},
                                                         {"gamma_T", &mixture::Pair::gamma_T, 0.3, 20.0, false},
                                                         {"beta_v", &mixture::Pair::beta_v, 0.4, 2.5, true},
                                                         {"gamma_v", &mixture::Pair::gamma_v, 0.3, 3.0, true},
                                                         {"F", &mixture::Pair::F, -10.0, 10.0, true}}};

inline std::string pair_name(const AnyMixture& any, std::size_t first, std::size_t second) {
  return any.components[first].fluid + ":" + any.components[second].fluid;
}

/// Gives a multi-fluid model all its pairs, each with the earlier component first, and in the order of a `Kij`.
inline void complete_pairs(AnyMixture& any, const std::vector<Multiparameter>& equations, bool is_refitted) {
  any.pairs = mixture::pairs_for(equations, any.pairs, is_refitted);
  for (mixture::Pair& pair : any.pairs) {
    if (pair.first > pair.second) pair = pair.reversed();
  }
  std::sort(any.pairs.begin(), any.pairs.end(), [](const mixture::Pair& a, const mixture::Pair& b) {
    return std::pair(a.first, a.second) < std::pair(b.first, b.second);
  });
}

struct NrtlMember {
  const char *name, *unit;
  double mixture::NrtlPair::* member;
  double lower, upper;  ///< In a fit
  bool is_fixed;
};

inline constexpr std::array<NrtlMember, 5> nrtl_members{{{"a12", "", &mixture::NrtlPair::a12, -100.0, 100.0, true},
                                                         {"a21", "", &mixture::NrtlPair::a21, -100.0, 100.0, true},
                                                         {"b12", "K", &mixture::NrtlPair::b12, -2e4, 2e4, false},
                                                         {"b21", "K", &mixture::NrtlPair::b21, -2e4, 2e4, false},
                                                         {"alpha", "", &mixture::NrtlPair::alpha, -1.0, 1.0, true}}};

/// Gives NRTL all its pairs, each with the earlier component first, and in the order of a `Kij`.
inline void complete_nrtl(ExcessMixing& mixing, std::size_t count) {
  std::vector<mixture::NrtlPair> all;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i + 1; j < count; ++j) all.push_back({i, j});
  }
  for (const mixture::NrtlPair& pair : mixing.nrtl)
    all.at(pair_place(pair.first, pair.second, count)) = pair.first < pair.second ? pair : pair.reversed();
  mixing.nrtl = std::move(all);
}

/// What follows the name of a kij in that of its slope.
inline constexpr std::string_view slope_suffix = "_T";

/// Whether it is that of the slope of a kij, as kij_T and k_1_2_T are.
inline bool is_slope_name(std::string_view name) {
  const std::string key = name_key(name);
  return key == "kijt" ||
         (name.starts_with("k_") && key.size() > 2 && is_digit(key[1]) && name.ends_with(slope_suffix));
}

/// Gives every kij a slope, which is zero unless it has one.
inline void complete_slopes(AnyMixture& any) {
  any.kij_slopes.resize(any.components.size() * (any.components.size() - 1) / 2);
  require_fitting_pairs(any);
}

/// Calls `use(parameter, value)` for each parameter of the pairs, with the place that `any` has its value in. They are
/// the kij and their slopes, and the members of the `pairs` and of NRTL. Those are called gamma_T or b12 in a binary,
/// and else as in R32:R125.gamma_T. A formula has its own.
template <class Use>
void for_each_pair_parameter(AnyMixture& any, const Use& use) {
  // A slope of this size, in 1/K, changes a kij by 1 over 100 K.
  constexpr double steepest = 0.01;
  const auto within = [&](std::string name, double& value, const char* unit, double lower, double upper,
                          bool is_fixed) {
    use(Parameter{std::move(name), value, unit, std::min(value, lower), std::max(value, upper), is_fixed}, value);
  };
  const auto prefix = [&](const auto& pair) {
    return any.components.size() == 2 ? "" : pair_name(any, pair.first, pair.second) + ".";
  };
  const auto of_formula = [&](std::optional<FormulaText>& formula) {
    for (std::size_t k = 0; formula && k < formula->parameters.size(); ++k)
      use(formula->parameters[k], formula->parameters[k].value);
  };
  const std::vector<Parameter> kij = kij_parameters(any);
  any.kij.resize(kij.size());
  for (std::size_t k = 0; k < kij.size(); ++k) use(kij[k], any.kij[k]);
  for (std::size_t k = 0; k < any.kij_slopes.size(); ++k)
    within(join({kij.at(k).name, slope_suffix}), any.kij_slopes[k], "1/K", -steepest, steepest, false);
  for (mixture::Pair& pair : any.pairs) {
    for (const PairMember& m : pair_members)
      within(prefix(pair) + m.name, pair.*m.member, "", m.lower, m.upper, m.is_fixed);
  }
  of_formula(any.formula);
  if (!any.mixing) return;
  for (mixture::NrtlPair& pair : any.mixing->nrtl) {
    for (const NrtlMember& m : nrtl_members)
      within(prefix(pair) + m.name, pair.*m.member, m.unit, m.lower, m.upper, m.is_fixed);
  }
  of_formula(any.mixing->formula);
}

inline std::vector<Parameter> pair_parameters(AnyMixture any) {
  std::vector<Parameter> parameters;
  for_each_pair_parameter(any, [&](const Parameter& parameter, double& /*value*/) { parameters.push_back(parameter); });
  return parameters;
}

/// With these `values` of its `pair_parameters`.
inline AnyMixture with_pair_values(AnyMixture any, std::span<const double> values) {
  std::size_t place = 0;
  for_each_pair_parameter(any, [&](const Parameter& /*parameter*/, double& value) { value = values[place++]; });
  return any;
}

}  // namespace binodal::detail
