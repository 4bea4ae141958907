// The definitions of fitting.hpp that compare, fit and save.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "binodal/fit/built_in.hpp"
#include "binodal/fit/mixture.hpp"
#include "binodal/io/mixture_file.hpp"
#include "binodal/runtime/detail/fit_origin.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"
#include "binodal/runtime/detail/settings.hpp"
#include "binodal/runtime/detail/stretched_comparison.hpp"
#include "binodal/runtime/detail/transport_choice.hpp"
#include "binodal/runtime/detail/transport_data.hpp"
#include "binodal/runtime/fitting.hpp"

namespace binodal {
namespace detail {

inline constexpr const char* own_model_refusal =
    "your own model has no named parameters; fit the function that makes it";
inline constexpr const char* no_parameters_refusal = "the formula has no named parameters, so there is nothing to fit";

/// A table rarely names its first component, and the wrong order gives deviations that look like a poor model's.
inline void check_order(const MixtureEngine& fluid, const Comparison& comparison, std::vector<Notice>& notices) {
  constexpr std::size_t most_tried = 40;
  constexpr double worst_percent = 100.0;
  const auto miss = [&](const PointDeviation& point) {
    return std::min(std::abs(point.percent().value_or(worst_percent)), worst_percent);
  };
  std::vector<Datum> swapped;
  double own = 0.0;
  for (std::size_t k = 0; k < comparison.points.size(); k += 1 + 2 * (comparison.points.size() / most_tried)) {
    own += miss(comparison.points[k]);
    Datum& datum = swapped.emplace_back(comparison.points[k].datum);
    datum.x = 1.0 - datum.x;
    if (is_fraction(datum.property)) datum.value = 1.0 - datum.value;
  }
  double other = 0.0;
  for (PointDeviation point : mixture::compare(fluid.choice.equation, swapped).points) {
    if (point.model && is_fraction(point.datum.property)) {
      point.model = 1.0 - *point.model;
      point.datum.value = 1.0 - point.datum.value;
    }
    other += miss(point);
  }
  if (!(other < 0.5 * own)) return;
  notices.push_back({NoticeCode::doubtful_data,
                     join({fluid.identity.label, " agrees far better with the data if their first component is ",
                           fluid.identity.components[1], "; check the order in `fluid`"})});
}

inline FluidComparison compare_pure(const PureEngine& fluid, std::span<const Datum> data,
                                    const std::function<void()>& checkpoint) {
  NoticeLog log{.is_caloric = false};
  const SortedData sorted = sorted_for(fluid, data);
  const auto by_transport = [&](std::span<const Datum> part) { return compare_transport(fluid, part, log); };
  const auto by_equation = [&](std::span<const Datum> part) {
    return compare(fluid.equation(), part, fluid.gas_constants());
  };
  const Comparison of_transport =
      with_doubts(compare_in_stretches(sorted.of_transport, pure_data_stretch, checkpoint, by_transport), log);
  const Comparison of_equation = compare_in_stretches(sorted.of_equation, pure_data_stretch, checkpoint, by_equation);
  for (const Datum& datum : data) {
    if (datum.T > 0.0) fluid.note_state(datum.T, datum.p, log);
  }
  return {sorted.joined(of_equation, of_transport), log.notices};
}

inline FluidComparison compare_mixture(const MixtureEngine& fluid, std::span<const Datum> data,
                                       const std::function<void()>& checkpoint) {
  NoticeLog log{.is_caloric = false};
  for (const Datum& datum : data) fluid.note_state(datum.T, 0.0, {}, log);
  const SortedData sorted(data, false);
  const auto by_transport = [&](std::span<const Datum> part) { return compare_transport(fluid, part, log); };
  const auto by_equation = [&](std::span<const Datum> part) {
    return fluid.identity.z.empty() ? mixture::compare(fluid.choice.equation, part)
                                    : mixture::compare(fluid.choice.equation, fluid.identity.z, part);
  };
  const Comparison of_transport =
      with_doubts(compare_in_stretches(sorted.of_transport, mixture_data_stretch, checkpoint, by_transport), log);
  const Comparison of_equation =
      compare_in_stretches(sorted.of_equation, mixture_data_stretch, checkpoint, by_equation);
  if (fluid.identity.z.empty()) check_order(fluid, of_equation, log.notices);
  return {sorted.joined(of_equation, of_transport), log.notices};
}

inline std::vector<Parameter> parameters_to_fit(std::vector<Parameter> parameters, const FitPlan& plan,
                                                double molar_mass) {
  if (parameters.empty()) refuse({"a reference equation cannot be fitted"});
  for (const std::string& name : plan.freed) parameter_named(parameters, name).is_fixed = false;
  for (const std::string& name : plan.fixed) parameter_named(parameters, name).is_fixed = true;
  for (const ParameterBound& bound : plan.bounds) {
    Parameter& p = parameter_named(parameters, bound.name);
    if (!bound.lower.empty()) p.lower = std::max(p.lower, parameter_value(p, bound.lower, molar_mass));
    if (!bound.upper.empty()) p.upper = std::min(p.upper, parameter_value(p, bound.upper, molar_mass));
    if (p.lower > p.upper)
      refuse({"'", bound.name, "=", bound.lower.text(), ":", bound.upper.text(), "' leaves no value that ", p.name,
              " can have"});
    p.value = std::clamp(p.value, p.lower, p.upper);
  }
  return parameters;
}

/// The names in a `plan` that are the equation's, or else those of its transport.
inline FitPlan part_of(FitPlan plan, bool is_of_transport) {
  const auto is_other = [&](const std::string& name) { return transport_part_of(name).empty() == is_of_transport; };
  std::erase_if(plan.fixed, is_other);
  std::erase_if(plan.freed, is_other);
  std::erase_if(plan.bounds, [&](const ParameterBound& bound) { return is_other(bound.name); });
  return plan;
}

/// Gives the `fluid` the fitted equation.
inline FitReport fit_equation(PureChoice& fluid, std::span<const Datum> data, const FitPlan& plan,
                              const FitOptions& options) {
  if (!fluid.built_in) refuse({own_model_refusal});
  const AnyModel& model = *fluid.built_in;
  if (formula_of(model) != nullptr && parameters_of(model).empty()) refuse({no_parameters_refusal});
  Fit<AnyModel> result =
      fit(model, parameters_to_fit(parameters_of(model), plan, options.gas.molar_mass), data, options);
  fluid.equation = dynamic_model(result.model);
  fluid.built_in = std::make_shared<const AnyModel>(result.model);
  fluid.identity.range = range_of(data);
  return result;
}

/// Gives the `fluid` the fitted coefficients.
inline FitReport fit_transport(PureChoice& fluid, std::span<const Datum> data, const FitPlan& plan,
                               const FitOptions& options) {
  const Transport start = transport_of(fluid);
  std::vector<Parameter> parameters = parameters_for(start, data);
  if (parameters.empty()) fail(ErrorCode::no_such_state, {"the model has none of the data's states"});
  Fit<Transport> result = fit(start, parameters_to_fit(std::move(parameters), plan, 0.0), data, options);
  fluid.coefficients = result.model.core()->given;
  return result;
}

/// The equation comes first, since the transport properties rest on its entropy.
inline FluidFit fit_pure(const PureEngine& start, std::span<const Datum> data, const FitPlan& plan,
                         FitOptions options) {
  options.gas = start.gas_constants();
  const SortedData sorted = sorted_for(start, data);
  PureChoice fitted = start.choice;
  fitted.reference_state.reset();
  const bool has_both = !sorted.of_equation.empty() && !sorted.of_transport.empty();
  NoticeLog log;
  with_doubts(compare_transport(start, sorted.of_transport, log), log);
  std::vector<Notice> notices = log.notices;
  std::erase_if(notices, [](const Notice& notice) { return notice.code != NoticeCode::doubtful_data; });
  FitReport report = sorted.of_equation.empty() && !data.empty()
                         ? fit_transport(fitted, data, plan, options)
                         : fit_equation(fitted, sorted.of_equation, has_both ? part_of(plan, false) : plan, options);
  if (has_both)
    report = joined_reports(report, fit_transport(fitted, sorted.of_transport, part_of(plan, true), options), sorted);
  if (!sorted.of_equation.empty() && !start.choice.coefficients.empty())
    notices.push_back(
        {NoticeCode::unfit_model, "the transport coefficients that it had belong to the equation before this fit"});
  const FitRecord record = record_of(report, data);
  fitted.identity.fit = origin_of(report, record);
  return {report, fluid_of(std::make_shared<const PureEngine>(std::move(fitted))), record, notices};
}

/// In the multi-fluid model, phase equilibria settle the reducing temperature and densities the reducing volume.
inline std::vector<Parameter> usual_pair_parameters(const AnyMixture& any, std::span<const Datum> data) {
  const auto is_density = [](const Datum& datum) { return datum.property == Property::density; };
  std::vector<Parameter> parameters = pair_parameters(any);
  if (any.pairs.empty()) return parameters;
  for (Parameter& parameter : parameters) {
    if (parameter.name.ends_with("_T")) parameter.is_fixed = std::all_of(data.begin(), data.end(), is_density);
    if (parameter.name == "gamma_v") parameter.is_fixed = std::none_of(data.begin(), data.end(), is_density);
  }
  return parameters;
}

inline FluidFit fit_binary(const MixtureEngine& start, std::span<const Datum> data, const FitPlan& plan,
                           const FitOptions& options) {
  if (start.identity.components.size() != 2 || start.identity.z.empty()) start.require_binary();
  AnyMixture before = *start.choice.built_in;
  if (!before.formula && !before.mixing && std::any_of(plan.freed.begin(), plan.freed.end(), is_slope_name))
    complete_slopes(before);
  if (before.formula && before.formula->parameters.empty()) refuse({no_parameters_refusal});
  const auto make = [&](std::span<const double> values) { return dynamic_mixture(with_pair_values(before, values)); };
  const Fit<DynamicMixture> result =
      mixture::fit(make, parameters_to_fit(usual_pair_parameters(before, data), plan, 0.0), data, options);
  AnyMixture any = with_pair_values(before, result.values());
  for (mixture::Pair& pair : any.pairs) {
    pair.source = "fitted to data; its other values: " + pair.source;
    pair.is_estimated = false;
  }
  MixtureChoice fitted{start.identity, result.model, start.choice.fractions, std::make_shared<const AnyMixture>(any),
                       start.choice.ideal_gases};
  for (Citation& citation : fitted.identity.citations) {
    if (citation.subject.starts_with("the pair ")) citation.text = "fitted to data, starting from: " + citation.text;
  }
  fitted.identity.range = range_of(data);
  fitted.identity.range.p_max = ValidRange().p_max;
  std::erase_if(fitted.identity.notices,
                [](const Notice& notice) { return notice.code == NoticeCode::estimated_pair; });
  std::vector<Notice> notices;
  if (start.identity.z.empty()) check_order(start, mixture::compare(start.choice.equation, data), notices);
  const FitRecord record = record_of(result, data);
  fitted.identity.fit = origin_of(result, record, fitted.built_in);
  return {result, fluid_of(std::make_shared<const MixtureEngine>(std::move(fitted))), record, notices};
}

/// What would not load again is not worth replacing a good file with, so it is read back. The `fit` may be null.
inline std::string saved_text(const DynamicFluid& fluid, const std::string& source, const FluidFit* fit) {
  if (fluid.model_name().empty()) refuse({"your own model cannot be saved; keep its `transport_parameters`"});
  const std::optional<FitRecord> record = fit != nullptr ? std::optional(fit->record) : std::nullopt;
  if (fluid.is_mixture()) {
    const AnyMixture& any = *mixture_engine(engine_of(fluid), "kij").choice.built_in;
    std::string text = to_json(MixtureFile{any, fluid.valid_range(), source, record});
    parse_mixture_file(text);
    return text;
  }
  const PureChoice& choice = pure_engine(engine_of(fluid), "such parameters").choice;
  TransportCoefficients transport = choice.coefficients;
  for (const PropertyDeviation& deviation :
       fit != nullptr ? fit->comparison.properties : std::vector<PropertyDeviation>()) {
    if (!is_transport(deviation.property) && deviation.property != Property::surface_tension) continue;
    std::string& citation = transport.methods.at(place_of(transport_property_of(deviation.property))).citation;
    if (!citation.empty()) citation = source;
  }
  std::string text = to_json({*choice.built_in, fluid.components().front(), fluid.molar_mass(), fluid.valid_range(),
                              source, record, transport, choice.file_transport});
  parse_model_file(text);
  return text;
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME FluidComparison compare(const DynamicFluid& fluid, std::span<const Datum> data,
                                        const CompareOptions& options) {
  const detail::Engine& engine = detail::engine_of(fluid);
  if (fluid.is_mixture())
    return detail::compare_mixture(detail::mixture_engine(engine, "such data"), data, options.checkpoint);
  return detail::compare_pure(detail::pure_engine(engine, "such data"), data, options.checkpoint);
}

BINODAL_RUNTIME FluidFit fit(const DynamicFluid& start, std::span<const Datum> data, const FitPlan& plan,
                             FitOptions options) {
  const detail::Engine& engine = detail::engine_of(start);
  if (start.is_mixture()) {
    if (start.model_name().empty()) detail::refuse({detail::own_model_refusal});
    if (!detail::SortedData(data, false).of_transport.empty())
      detail::refuse({"a mixture's transport has no coefficients of its own; fit those of its components"});
    std::vector<Datum> placed(data.begin(), data.end());
    for (Datum& datum : placed) {
      if (datum.property == Property::density && !engine.identity.z.empty()) datum.x = engine.identity.z.front();
    }
    return detail::fit_binary(detail::mixture_engine(engine, "kij"), placed, plan, options);
  }
  return detail::fit_pure(detail::pure_engine(engine, "such parameters"), data, plan, std::move(options));
}

BINODAL_RUNTIME std::string model_file_text(const DynamicFluid& fluid, const std::string& source) {
  return detail::saved_text(fluid, source, nullptr);
}

BINODAL_RUNTIME std::string model_file_text(const FluidFit& result, const std::string& source) {
  if (!result.has_converged)
    detail::fail(ErrorCode::no_convergence, {"the fit did not converge, so nothing is saved: ", result.failure});
  if (result.comparison.is_mostly_unanswered())
    detail::fail(ErrorCode::no_such_state,
                 {"the fitted model has no answer for most of the points, so nothing is saved"});
  return detail::saved_text(result.fluid, source, &result);
}

BINODAL_RUNTIME void save_fit(const std::filesystem::path& path, const FluidFit& result, const std::string& source) {
  const std::string text = model_file_text(result, source);
  replace_file(path, [&](std::ostream& out) { out << text; });
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
