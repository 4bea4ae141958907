// Looks for the mistakes that people make in writing a model, and says what and where they are.
#pragma once

#include "binodal/batch/pressure.hpp"
#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/dynamic/detail/inspection.hpp"
#include "binodal/dynamic/model_report.hpp"

namespace binodal {
namespace detail {

/// A member that has the name of an optional one, but a form that the solvers cannot read.
template <EquationOfState Model>
void check_member_forms(ModelReport& report) {
#define BINODAL_CHECK_FORM(name, Value)                                                                     \
  if constexpr (requires { &Model::name; } && !requires(const Model& model) { Value(read_##name(model)); }) \
    report.findings.push_back({true, "the member " #name " is ignored: it must take no argument and give a " #Value});
  BINODAL_CHECK_FORM(gas_constant, double)
  BINODAL_CHECK_FORM(temperature_scale, double)
  BINODAL_CHECK_FORM(min_density, double)
  BINODAL_CHECK_FORM(singular_density, double)
  BINODAL_CHECK_FORM(valid_range, ValidRange)
  BINODAL_CHECK_FORM(densest_branch_is_liquid, bool)
  BINODAL_CHECK_FORM(has_second_liquid, bool)
#undef BINODAL_CHECK_FORM
}

}  // namespace detail

/// Checks a model's limit at zero density, its derivatives, its `max_density`, its optional members and its results on
/// lanes, at a few states about its critical point. It also notes further branches and critical points.
template <EquationOfState Model, class Pack = detail::Lanes>
ModelReport check_model(const Model& model) {
  const DynamicModel dynamic = model;
  const auto batch_pressures = [&](const detail::SampleStates& states) {
    detail::SampleValues p{};
    batch::pressure<DynamicModel, Pack>(dynamic, states.T, states.rho, p);
    return p;
  };
  const auto second_function = [&]([[maybe_unused]] const StatePoint<double>& at) -> double {
    using Number = Taylor<double, 0>;
    if constexpr (HasResidualHelmholtz<Model> && HasCompressibility<Model>)
      return Number(model.compressibility(Number(at.T), Number(at.rho)))[0];
    return detail::not_a_number;
  };
  ModelReport report = detail::inspect(dynamic, {batch_pressures, second_function});
  detail::check_member_forms<Model>(report);
  return report;
}

}  // namespace binodal
