// binodal compare and fit
#include <fmt/format.h>

#include <algorithm>
#include <binodal/io/model_file.hpp>
#include <iostream>

#include "answer.hpp"
#include "data.hpp"

namespace binodal::cli {
namespace {

std::vector<Datum> required_data(const Answer& answer, const FluidModel& choice, Purpose purpose) {
  if (answer.request().data_files.empty()) refuse("name a table with --data");
  return data_for(answer.request(), choice, purpose);
}

/// One panel for each property. B2 passes through zero, so its deviations are absolute.
void draw_deviations(Answer& answer, const FluidModel& choice, const Comparison& comparison, std::size_t color) {
  if (!answer.is_plotting()) return;
  answer.figure().title = "Deviations of the model from the data";
  std::vector<Panel>& panels = answer.figure().panels;
  for (std::size_t k = 0; k < comparison.properties.size(); ++k) {
    const Property property = comparison.properties[k].property;
    const bool by_density = property == Property::density;
    const bool is_absolute = property == Property::second_virial;
    std::string name(name_of(property));
    std::replace(name.begin(), name.end(), '_', ' ');
    if (k == panels.size())
      panels.push_back({{by_density ? "density (mol/L)" : "temperature (K)"},
                        {name + ": model - data " + (is_absolute ? "(cm\u00B3/mol)" : "(%)")}});
    Series& series = panels[k].add(choice.label, Style::points, color);
    for (const PointDeviation& point : comparison.points) {
      if (point.datum.property != property || !point.model) continue;
      series.add(by_density ? 1e-3 * point.datum.value : point.datum.T,
                 is_absolute ? 1e6 * (*point.model - point.datum.value) : point.percent().value_or(none));
    }
  }
}

void start_summary(Answer& answer) {
  answer.start_report({case_heading,
                       {"property", "property"},
                       {"aad_percent", "mean |dev| (%)"},
                       {"bias_percent", "bias (%)"},
                       {"max_percent", "largest (%)"},
                       {"mean_absolute", "mean |dev| (SI)"},
                       {"r_squared", "R^2"},
                       {"count", "points"},
                       {"unanswered", "unanswered"}});
}

void add_summary(Answer& answer, const FluidModel& choice, const Comparison& comparison) {
  for (const PropertyDeviation& d : comparison.properties) {
    answer.add({choice.label, name_of(d.property), d.aad_percent, d.bias_percent, d.max_percent, d.mean_absolute,
                d.r_squared, static_cast<double>(d.count), static_cast<double>(d.unanswered)});
  }
}

void note_unanswered(Answer& answer, const FluidModel& choice, const Comparison& comparison) {
  const auto is_unanswered = [](const PointDeviation& point) { return !point.model; };
  const auto count = std::count_if(comparison.points.begin(), comparison.points.end(), is_unanswered);
  if (count == 0) return;
  const std::string message =
      fmt::format("{} of {} points have no answer and are left out; the first: {}", count, comparison.points.size(),
                  std::find_if(comparison.points.begin(), comparison.points.end(), is_unanswered)->failure);
  if (count == std::ssize(comparison.points)) {
    answer.note_failure(choice, Error(ErrorCode::no_such_state, message));
  } else {
    say(fmt::format("warning: {}: {}", choice.label, message));
  }
}

std::vector<Parameter> parameters_to_fit(const Request& request, const FluidModel& choice) {
  std::vector<Parameter> parameters = parameters_of(choice.model);
  if (parameters.empty()) refuse("a reference equation cannot be fitted");
  for (const std::string& name : request.freed) parameter_named(parameters, name).is_fixed = false;
  for (const std::string& name : request.fixed) parameter_named(parameters, name).is_fixed = true;
  for (const std::string& bound : request.bounds) {
    const auto [name, limits] = split_setting(bound);
    const std::size_t colon = limits.find(':');
    if (colon == std::string_view::npos) refuse(fmt::format("'{}' must have the form NAME=LOW:HIGH", bound));
    Parameter& p = parameter_named(parameters, name);
    if (colon > 0)
      p.lower = std::max(p.lower, parameter_value(p, limits.substr(0, colon), choice.constants.molar_mass));
    if (colon + 1 < limits.size())
      p.upper = std::min(p.upper, parameter_value(p, limits.substr(colon + 1), choice.constants.molar_mass));
    if (p.lower > p.upper) refuse(fmt::format("'{}' leaves no value that {} can have", bound, p.name));
    p.value = std::clamp(p.value, p.lower, p.upper);
  }
  return parameters;
}

void report_estimates(Answer& answer, const FluidModel& choice, const FitReport& report) {
  answer.start_report({case_heading,
                       {"parameter", "parameter"},
                       {"value", "value"},
                       {"unit", "unit"},
                       {"standard_error", "standard error"},
                       {"low", "95% low"},
                       {"high", "95% high"},
                       {"status", "status"}});
  for (const Estimate& e : report.estimates) {
    std::string_view status = e.is_at_bound ? "at_bound" : "fitted";
    if (!report.has_converged) status = "not_converged";
    if (e.parameter.is_fixed) status = "fixed";
    if (report.has_converged &&
        std::count(report.undetermined.begin(), report.undetermined.end(), e.parameter.name) > 0)
      status = "undetermined";
    answer.add(
        {choice.label, e.parameter.name, e.parameter.value, e.parameter.unit, e.standard_error, e.low, e.high, status});
  }
  if (report.has_converged && !report.undetermined.empty())
    say(fmt::format("warning: these data cannot fix {}; add data of another kind, or use --fix",
                    fmt::join(report.undetermined, ", ")));
  if (answer.format() == Format::table) {
    start_summary(answer);
    std::cout << '\n';
    add_summary(answer, choice, report.comparison);
    return;
  }
  for (const PropertyDeviation& d : report.comparison.properties) {
    say(fmt::format("{}: mean deviation {:.3g}%, largest {:.3g}%, R^2 {:.6f}, {} points", name_of(d.property),
                    d.aad_percent, d.max_percent, d.r_squared, d.count));
  }
}

}  // namespace

void answer_compare(Answer& answer) {
  start_summary(answer);
  if (answer.request().per_point) {
    answer.start_report({case_heading,
                         {"property", "property"},
                         T_heading,
                         p_heading,
                         {"data", "data (SI)"},
                         {"model", "model (SI)"},
                         {"deviation_percent", "deviation (%)"}});
  }
  std::vector<Datum> data;
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t color) {
    if (data.empty()) data = required_data(answer, choice, Purpose::compare);
    const Comparison comparison = compare(equation, data, choice.gas());
    for (const PointDeviation& point : comparison.points) {
      const Datum& d = point.datum;
      if (d.T > 0.0) answer.check_range(choice, d.T, d.p);
      if (!answer.request().per_point) continue;
      answer.add({choice.label, name_of(d.property), d.T > 0.0 ? d.T : none,
                  d.property == Property::density || d.p != 0.0 ? d.p : none, d.value, point.model.value_or(none),
                  point.percent().value_or(none)});
    }
    if (!answer.request().per_point) add_summary(answer, choice, comparison);
    note_unanswered(answer, choice, comparison);
    draw_deviations(answer, choice, comparison, color);
  });
}

void answer_fit(Answer& answer) {
  const Request& request = answer.request();
  const std::vector<FluidModel> choices = fluid_models_of(request, Origin::starting);
  if (choices.size() > 1) refuse("fit one model at a time");
  const FluidModel& choice = choices[0];
  warn_of_bonds(choice);
  std::error_code ignored;
  for (const std::string& file : request.data_files) {
    if (std::filesystem::equivalent(file, request.out, ignored)) refuse("--out would overwrite the data in " + file);
  }
  const std::vector<Datum> data = required_data(answer, choice, Purpose::fit);
  const FitOptions options{
      .loss = request.is_robust
                  ? Loss::robust
                  : static_cast<Loss>(find_name(request.loss, {"automatic", "squared", "soft", "robust"}, "loss")),
      .gas = choice.gas(),
      .on_trial = [&](std::size_t count) { answer.show_progress(count, 0); }};
  const Fit<AnyModel> result = examples::fit_any(choice.model, parameters_to_fit(request, choice), data, options);
  report_estimates(answer, choice, result);
  note_unanswered(answer, choice, result.comparison);
  draw_deviations(answer, choice, result.comparison, 0);
  if (!result.has_converged) {
    answer.note_failure(
        choice,
        Error(
            ErrorCode::no_convergence,
            fmt::format(
                "the fit did not converge, so nothing is saved: {}; try another start, or fix or bound some parameters",
                result.failure)));
  } else if (!request.out.empty()) {
    std::vector<std::string> names;
    names.reserve(request.data_files.size());
    for (const std::string& file : request.data_files) names.push_back(std::filesystem::path(file).filename().string());
    const std::string source =
        request.source.empty() ? fmt::format("fitted to {}", fmt::join(names, ", ")) : request.source;
    save_model(request.out, {result.model, choice.fluid, choice.constants.molar_mass, range_of(data), source,
                             record_of(result, data)});
    if (data.size() > max_recorded_points)
      say(fmt::format("warning: the saved file records only {} of the {} points", max_recorded_points, data.size()));
  }
}

}  // namespace binodal::cli
