// binodal compare and fit
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "data.hpp"

namespace binodal::cli {
namespace {

/// One panel for each property. B2, excess enthalpies and mole fractions pass through zero, so their deviations are
/// absolute.
void draw_deviations(Answer& answer, const DynamicFluid& fluid, const Comparison& comparison, std::size_t color) {
  if (!answer.is_plotting()) return;
  answer.figure().title = "Deviations of the model from the data";
  std::vector<Panel>& panels = answer.figure().panels;
  for (std::size_t k = 0; k < comparison.properties.size(); ++k) {
    const Property property = comparison.properties[k].property;
    const bool by_density = property == Property::density;
    const bool is_virial = property == Property::second_virial;
    const bool is_excess = property == Property::excess_enthalpy;
    const bool by_fraction =
        is_excess || (property >= Property::bubble_pressure && property <= Property::vapor_composition);
    const bool is_absolute =
        is_virial || is_excess || property == Property::vapor_composition || property == Property::liquid_composition;
    const char* unit = is_excess ? "(J/mol)" : "(mole fraction)";
    if (is_virial) unit = "(cm\u00B3/mol)";
    const char* abscissa = by_fraction ? "mole fraction of the first fluid" : "temperature (K)";
    std::string name(name_of(property));
    std::replace(name.begin(), name.end(), '_', ' ');
    if (k == panels.size())
      panels.push_back(
          {{by_density ? "density (mol/L)" : abscissa}, {name + ": model - data " + (is_absolute ? unit : "(%)")}});
    Series& series = panels[k].add(fluid.label(), Style::points, color);
    for (const PointDeviation& point : comparison.points) {
      if (point.datum.property != property || !point.model) continue;
      const double place = by_fraction ? point.datum.x : point.datum.T;
      series.add(
          by_density ? 1e-3 * point.datum.value : place,
          is_absolute ? (is_virial ? 1e6 : 1.0) * (*point.model - point.datum.value) : point.percent().value_or(none));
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

void add_summary(Answer& answer, const DynamicFluid& fluid, const Comparison& comparison) {
  for (const PropertyDeviation& d : comparison.properties) {
    answer.add({fluid.label(), name_of(d.property), d.aad_percent, d.bias_percent, d.max_percent, d.mean_absolute,
                d.r_squared, static_cast<double>(d.count), static_cast<double>(d.unanswered)});
  }
}

void note_unanswered(Answer& answer, const DynamicFluid& fluid, const Comparison& comparison) {
  const auto is_unanswered = [](const PointDeviation& point) { return !point.model; };
  const auto count = std::count_if(comparison.points.begin(), comparison.points.end(), is_unanswered);
  if (count == 0) return;
  const std::string message =
      fmt::format("{} of {} points have no answer and are left out; the first: {}", count, comparison.points.size(),
                  std::find_if(comparison.points.begin(), comparison.points.end(), is_unanswered)->failure);
  if (comparison.is_mostly_unanswered()) {
    answer.note_failure(fluid, Error(ErrorCode::no_such_state, message));
  } else {
    say(fmt::format("warning: {}: {}", fluid.label(), message));
  }
}

void report_estimates(Answer& answer, const DynamicFluid& fluid, const FitReport& report) {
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
    answer.add({fluid.label(), e.parameter.name, e.parameter.value, e.parameter.unit, e.standard_error, e.low, e.high,
                status});
  }
  if (report.has_converged && !report.undetermined.empty())
    say(fmt::format("warning: these data cannot fix {}; add data of another kind, or use --fix",
                    fmt::join(report.undetermined, ", ")));
  if (answer.format() == Format::table) {
    start_summary(answer);
    std::cout << '\n';
    add_summary(answer, fluid, report.comparison);
    return;
  }
  for (const PropertyDeviation& d : report.comparison.properties) {
    say(fmt::format("{}: mean deviation {:.3g}%, largest {:.3g}%, R^2 {:.6f}, {} points", name_of(d.property),
                    d.aad_percent, d.max_percent, d.r_squared, d.count));
  }
}

void start_comparison(Answer& answer, bool is_of_mixture) {
  if (!answer.request().per_point) return start_summary(answer);
  std::vector<Heading> headings{
      case_heading,          {"property", "property"}, heading_of(Key::temperature),          heading_of(Key::pressure),
      {"data", "data (SI)"}, {"model", "model (SI)"},  {"deviation_percent", "deviation (%)"}};
  if (is_of_mixture) headings.push_back({"x1", "x1"});
  answer.start_report(headings);
}

void report_comparison(Answer& answer, const DynamicFluid& fluid, const Comparison& comparison, std::size_t color) {
  for (const PointDeviation& point : comparison.points) {
    if (!answer.request().per_point) break;
    const Datum& d = point.datum;
    std::vector<Cell> row{fluid.label(),
                          name_of(d.property),
                          d.T > 0.0 ? d.T : none,
                          d.property == Property::density || d.p != 0.0 ? d.p : none,
                          d.value,
                          point.model.value_or(none),
                          point.percent().value_or(none)};
    if (fluid.is_mixture()) row.emplace_back(d.x);
    answer.add(row);
  }
  if (!answer.request().per_point) add_summary(answer, fluid, comparison);
  note_unanswered(answer, fluid, comparison);
  draw_deviations(answer, fluid, comparison, color);
}

FitPlan plan_of(const Request& request) {
  FitPlan plan{request.fixed, request.freed};
  for (const std::string& bound : request.bounds) {
    const Setting setting = parse_setting(bound);
    const std::string& limits = setting.value.text();
    const std::size_t colon = limits.find(':');
    if (colon == std::string::npos) refuse(fmt::format("'{}' must have the form NAME=LOW:HIGH", bound));
    plan.bounds.push_back({setting.name, limits.substr(0, colon), limits.substr(colon + 1)});
  }
  return plan;
}

FitOptions fit_options(Answer& answer) {
  const Request& request = answer.request();
  return {.loss = request.is_robust
                      ? Loss::robust
                      : static_cast<Loss>(find_name(request.loss, {"automatic", "squared", "soft", "robust"}, "loss")),
          .on_trial = [&answer](std::size_t count) {
            answer.show_progress([&] { return fmt::format("trial {}", count); }, false);
          }};
}

/// Returns whether the model is to be saved.
bool report_fit(Answer& answer, const DynamicFluid& fluid, const FitReport& report) {
  report_estimates(answer, fluid, report);
  note_unanswered(answer, fluid, report.comparison);
  draw_deviations(answer, fluid, report.comparison, 0);
  if (!report.has_converged) {
    const std::string cause = fmt::format(
        "the fit did not converge, so nothing is saved: {}; try another start, or fix or bound some parameters",
        report.failure);
    answer.note_failure(fluid, Error(ErrorCode::no_convergence, cause));
  }
  const bool is_to_save = report.has_converged && !answer.request().out.empty();
  const bool is_saved = is_to_save && !report.comparison.is_mostly_unanswered();
  if (is_to_save && !is_saved) say("the fit rests on too few of the points, so nothing is saved");
  const std::size_t count = report.comparison.points.size();
  if (is_saved && count > max_recorded_points)
    say(fmt::format("warning: the saved file records only {} of the {} points", max_recorded_points, count));
  return is_saved;
}

std::string source_of(const Request& request) {
  std::vector<std::string> names;
  names.reserve(request.data_files.size());
  for (const std::string& file : request.data_files) names.push_back(std::filesystem::path(file).filename().string());
  return request.source.empty() ? fmt::format("fitted to {}", fmt::join(names, ", ")) : request.source;
}

std::vector<Datum> required_data(Answer& answer, const DynamicFluid& fluid) {
  if (answer.request().data_files.empty()) refuse("name a table with --data");
  if (fractions_of(answer.request()) == Basis::mass && fluid.mole_fractions().empty())
    refuse("data are compared in mole fractions, so leave out --fractions");
  return data_for(answer, fluid);
}

}  // namespace

void answer_compare(Answer& answer) {
  start_comparison(answer, answer.fluids().front().is_mixture());
  std::vector<Datum> data;
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t color) {
    if (data.empty()) data = required_data(answer, fluid);
    const FluidComparison comparison = compare(fluid, data);
    for (const Notice& notice : comparison.notices) answer.pass_on(fluid, notice);
    report_comparison(answer, fluid, comparison, color);
  });
}

void answer_fit(Answer& answer) {
  const Request& request = answer.request();
  if (answer.fluids().size() > 1) refuse("fit one model at a time");
  const DynamicFluid& start = answer.fluids().front();
  answer.introduce(start);
  const FitOptions options = fit_options(answer);
  const std::vector<Datum> data = required_data(answer, start);
  const FluidFit result = fit(start, data, plan_of(request), options);
  for (const Notice& notice : result.notices) answer.pass_on(start, notice);
  if (report_fit(answer, start, result)) save_fit(request.out, result, source_of(request));
}

}  // namespace binodal::cli
