// Looks for the mistakes that people make in writing a mixture's model, and says what and where they are.
#pragma once

#include <string>
#include <vector>

#include "binodal/dynamic/model_report.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"

namespace binodal {
namespace detail {

inline std::string ignored_member(const char* name, const char* form) {
  return join({"the member ", name, " is ignored: it must take no argument and give ", form});
}

}  // namespace detail

/// Checks a mixture's limit at zero density, its derivatives in the temperature, the density and the composition, its
/// `max_density` and its optional members, for each component and for mixtures of them. It also notes further branches.
ModelReport check_model(const MixtureView& model);

/// The same, and that the solvers can read each member that has the name of an optional one.
template <MixtureModel Model>
  requires(!EquationOfState<Model>)
ModelReport check_model(const Model& model) {
  using Labels = std::vector<mixture::ComponentLabel>;
  ModelReport report = check_model(MixtureView(model));
#define BINODAL_CHECK_FORM(name, Value, form)                                                   \
  if constexpr (requires { &Model::name; } && !requires { Value(detail::read_##name(model)); }) \
    report.findings.push_back({true, detail::ignored_member(#name, form)});
  BINODAL_CHECK_FORM(gas_constant, double, "a double")
  BINODAL_CHECK_FORM(valid_range, ValidRange, "a ValidRange")
  BINODAL_CHECK_FORM(densest_branch_is_liquid, bool, "a bool")
  BINODAL_CHECK_FORM(has_second_liquid, bool, "a bool")
  BINODAL_CHECK_FORM(component_labels, Labels, "a std::vector of mixture::ComponentLabel")
#undef BINODAL_CHECK_FORM
  if constexpr (detail::declares_min_density<Model> || detail::declares_singular_density<Model> ||
                detail::declares_temperature_scale<Model>) {
    report.findings.push_back({false, "min_density, singular_density and temperature_scale have no use in a mixture"});
  }
  return report;
}

}  // namespace binodal

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/detail/check_definition.hpp"
#endif
