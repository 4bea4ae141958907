// The mixing rule of a cubic and the slopes of kij, as the options give them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "binodal/runtime/detail/formula_choice.hpp"
#include "binodal/runtime/detail/multi_fluid_choice.hpp"

namespace binodal::detail {

/// Gives `any` the rule and the formula of the `options`, if they have any.
inline void set_mixing(AnyMixture& any, const FluidOptions& options) {
  const bool has_formula = !options.excess_gibbs.text.empty();
  if (options.mixing.empty() && has_formula)
    refuse({"`excess_gibbs` needs a `mixing` rule: huron-vidal or wong-sandler"});
  if (options.mixing.empty()) return;
  if (any.mixing || !any.kij.empty()) refuse({"the model file has its own mixing rule, so leave out `mixing`"});
  any.mixing = {
      mixing_rule_named(options.mixing), {}, has_formula ? std::optional(options.excess_gibbs) : std::nullopt};
  require_fitting_pairs(any);
}

/// Sets the parameters of the excess Gibbs energy, and says which pairs have none.
inline void set_excess_parameters(AnyMixture& any, const FluidOptions& options, Identity& identity) {
  ExcessMixing& mixing = any.mixing.value();
  const bool is_huron_vidal = mixing.rule == mixture::MixingRule::huron_vidal;
  identity.citations.push_back(
      {"the mixing rule", std::string(is_huron_vidal ? cited::huron_vidal : cited::wong_sandler)});
  if (mixing.formula) {
    mixing.formula = with_settings(*mixing.formula, options.parameters, 0.0);
    return;
  }
  complete_nrtl(mixing, any.components.size());
  for (const Setting& setting : options.parameters) {
    const auto [i, j] = places_of(any, setting);
    const NrtlMember& named = member_of(nrtl_members, setting);
    mixture::NrtlPair& stored = mixing.nrtl.at(pair_place(i, j, any.components.size()));
    mixture::NrtlPair pair = i < j ? stored : stored.reversed();
    pair.*named.member = parameter_value({named.name, 0.0, named.unit}, setting.value, 0.0);
    stored = i < j ? pair : pair.reversed();
  }
  std::vector<std::string> ideal;
  for (const mixture::NrtlPair& p : mixing.nrtl) {
    if (p.a12 == 0.0 && p.a21 == 0.0 && p.b12 == 0.0 && p.b21 == 0.0)
      ideal.push_back(pair_name(any, p.first, p.second));
  }
  if (ideal.empty() || options.is_start_of_fit) return;
  identity.notices.push_back(
      {NoticeCode::estimated_pair, join({"NRTL has no excess Gibbs energy, for want of values, for ",
                                         listed_pairs(ideal), "; give b12 and b21 as `parameters`, or fit them"})});
}

/// Sets the slopes of kij among the `settings`, and returns the others.
inline std::vector<Setting> set_slopes(AnyMixture& any, std::vector<Setting> settings) {
  if (any.formula || any.mixing) return settings;
  std::vector<Setting> slopes = settings;
  std::erase_if(slopes, [](const Setting& setting) { return !is_slope_name(setting.name); });
  std::erase_if(settings, [](const Setting& setting) { return is_slope_name(setting.name); });
  if (slopes.empty()) return settings;
  complete_slopes(any);
  std::vector<double> values;
  for (const Parameter& parameter : with_settings(pair_parameters(any), slopes, 0.0)) values.push_back(parameter.value);
  any.kij_slopes = with_pair_values(any, values).kij_slopes;
  return settings;
}

}  // namespace binodal::detail
