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

/// The kij, or the members of the `pairs`. These are called gamma_T and so on in a binary, and else as in
/// R32:R125.gamma_T. A formula has its own parameters in their place.
inline std::vector<Parameter> pair_parameters(const AnyMixture& any) {
  if (any.formula) return any.formula->parameters;
  std::vector<Parameter> parameters = kij_parameters(any);
  for (const mixture::Pair& pair : any.pairs) {
    const std::string prefix = any.components.size() == 2 ? "" : pair_name(any, pair.first, pair.second) + ".";
    for (const auto& [name, member, lower, upper, is_fixed] : pair_members) {
      const double value = pair.*member;
      parameters.push_back({prefix + name, value, "", std::min(value, lower), std::max(value, upper), is_fixed});
    }
  }
  return parameters;
}

/// With these `values` of its `pair_parameters`.
inline AnyMixture with_pair_values(AnyMixture any, std::span<const double> values) {
  for (std::size_t k = 0; any.formula && k < values.size(); ++k) any.formula->parameters.at(k).value = values[k];
  if (any.pairs.empty() && !any.formula) any.kij.assign(values.begin(), values.end());
  for (std::size_t k = 0; k < any.pairs.size() * pair_members.size(); ++k)
    any.pairs[k / pair_members.size()].*pair_members[k % pair_members.size()].member = values[k];
  return any;
}

}  // namespace binodal::detail
