// The multi-fluid model of real fluids, with its published and its estimated pairs. docs/real_mixtures.md has the rule
// of the estimates.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/fluids/blends.hpp"
#include "binodal/fluids/detail/estimate_table.hpp"
#include "binodal/fluids/detail/pair_table.hpp"
#include "binodal/fluids/mixture_references.hpp"
#include "binodal/mixtures/models/multi_fluid.hpp"
#include "binodal/mixtures/solvers/blend.hpp"

namespace binodal {
namespace detail {

/// The same values for the two fluids in the other order.
inline mixture::Pair swapped(mixture::Pair pair) {
  std::swap(pair.first, pair.second);
  return pair.reversed();
}

/// The fluid whose pairs this one takes, since it is nearly the same; or else itself.
inline std::string_view twin_of(std::string_view name) {
  if (name.ends_with("_hydrogen") || name.ends_with("deuterium")) return "hydrogen";
  if (name == "heavy_water") return "water";
  return name == "air" ? "nitrogen" : name;
}

/// The equation that a substance has in a mixture. One without a reference equation gets that of nitrogen, scaled to
/// its critical point.
inline Multiparameter equation_in_mixture(const Substance& fluid) {
  if (find_row(reference_table, fluid.name) != nullptr) return reference_equation(fluid.name);
  require_critical_constants(fluid);
  const Substance& shape = substance("nitrogen");
  Multiparameter::Parameters p = reference_equation(shape.name).parameters();
  p.name = fluid.name;
  p.T_r = fluid.Tc;
  p.rho_r *= fluid.pc / shape.pc * shape.Tc / fluid.Tc;
  p.gas_constant = gas_constant;
  p.molar_mass = fluid.molar_mass;
  p.ideal = {fluid.cp_over_R - 1.0, 0.0, {}, {}};
  for (const auto& [weight, theta] : fluid.modes) {
    if (weight != 0.0) p.ideal.exponentials.push_back({weight, 1.0, -1.0, -theta / fluid.Tc});
  }
  return Multiparameter(std::move(p), {.T_min = fluid.T_triple, .T_max = fluid.cp_T_max, .p_max = 1e8});
}

}  // namespace detail

namespace mixture {

/// The published parameters of two built-in fluids, if there are any. The pair's `first` and `second` are 0 and 1.
inline std::optional<Pair> published_pair(std::string_view first, std::string_view second) {
  const std::string one = detail::plain_name(first);
  const std::string other = detail::plain_name(second);
  for (const detail::PairRow& row : detail::pair_table) {
    const bool is_swapped = row.first == other && row.second == one;
    if (!is_swapped && !(row.first == one && row.second == other)) continue;
    Pair pair{0, 1, row.beta_T, row.gamma_T, row.beta_v, row.gamma_v, row.F, {}, detail::pair_sources[row.source]};
    for (const auto& [function, term] : detail::departure_table) {
      if (function == row.departure) pair.departure.push_back(term);
    }
    return is_swapped ? detail::swapped(pair) : pair;
  }
  return std::nullopt;
}

/// Our estimate for two built-in fluids that have no published parameters, or only some that are known to be poor. The
/// pair's `first` and `second` are 0 and 1.
inline std::optional<Pair> estimated_pair(std::string_view first, std::string_view second) {
  constexpr double unit = 1e-4;
  const detail::EstimateRow* one = detail::find_row(detail::estimate_table, detail::plain_name(first));
  const detail::EstimateRow* other = detail::find_row(detail::estimate_table, detail::plain_name(second));
  if (one == nullptr || other == nullptr || one == other) return std::nullopt;
  std::string_view text = std::min(one, other)->text;
  for (std::ptrdiff_t skipped = 2; skipped < 2 * std::abs(other - one); ++skipped) detail::take_item(text, ' ');
  const auto next = [&] { return unit * detail::leading_number(detail::take_item(text, ' ')).value().value; };
  Pair pair{.first = 0, .second = 1, .source = "estimated from a predictive cubic equation", .is_estimated = true};
  pair.beta_T = next();
  pair.gamma_T = next();
  if (pair.gamma_T == 0.0) return std::nullopt;
  return one < other ? pair : detail::swapped(pair);
}

/// The parameters that two equations get, by the names of their fluids: published ones, or else estimated ones. With
/// `is_refitted`, an estimate also replaces published ones that are known to be poor. Its places are 0 and 1.
inline Pair pair_for(const Multiparameter& first, const Multiparameter& second, bool is_refitted = false) {
  const auto stored = [](std::string_view one, std::string_view other, bool prefers_estimate) {
    std::optional<Pair> pair = prefers_estimate ? estimated_pair(one, other) : published_pair(one, other);
    if (pair) return pair;
    return prefers_estimate ? published_pair(one, other) : estimated_pair(one, other);
  };
  const std::string one = detail::plain_name(first.parameters().name);
  const std::string other = detail::plain_name(second.parameters().name);
  if (const std::optional<Pair> own = stored(one, other, is_refitted)) return *own;
  Pair pair{0, 1};
  if (const std::optional<Pair> like = stored(detail::twin_of(one), detail::twin_of(other), true)) {
    pair = *like;
    pair.source = detail::join({"estimated as that of ", detail::twin_of(one), ":", detail::twin_of(other)});
  } else {
    const double ratio = std::sqrt(first.parameters().T_r / second.parameters().T_r);
    pair.gamma_T = 0.5 * (ratio + 1.0 / ratio);
    pair.source = "estimated by a reducing temperature that is linear in the composition";
  }
  pair.is_estimated = true;
  return pair;
}

/// The `given` pairs of these `equations`, and for all others what `pair_for` gives.
inline std::vector<Pair> pairs_for(const std::vector<Multiparameter>& equations, std::vector<Pair> given = {},
                                   bool is_refitted = false) {
  for (std::size_t i = 0; i < equations.size(); ++i) {
    for (std::size_t j = i + 1; j < equations.size(); ++j) {
      const auto is_this = [&](const Pair& pair) { return std::minmax(pair.first, pair.second) == std::minmax(i, j); };
      if (std::any_of(given.begin(), given.end(), is_this)) continue;
      Pair& pair = given.emplace_back(pair_for(equations[i], equations[j], is_refitted));
      pair.first = i;
      pair.second = j;
    }
  }
  return given;
}

/// The multi-fluid model of the built-in substances with these `names`. The `given` pairs replace the built-in ones.
inline MultiFluid reference_mixture(const std::vector<std::string>& names, const std::vector<Pair>& given = {}) {
  std::vector<Multiparameter> equations;
  equations.reserve(names.size());
  for (const std::string& name : names) equations.push_back(reference_equation(name));
  return MultiFluid(equations, pairs_for(equations, given));
}

/// The blend of this name in the multi-fluid model, prepared. Each component counts h and s from its own default.
inline Blend blend_for(std::string_view name) {
  const BlendComposition blend = blend_composition(name);
  return {with_component_defaults(Fluid(reference_mixture(blend.components))), blend.mole_fractions};
}

}  // namespace mixture
}  // namespace binodal
