// binodal diagram, compare and fit, for two fluids.
#include <fmt/format.h>

#include <binodal/fit/mixture.hpp>
#include <binodal/io/mixture_file.hpp>
#include <binodal/mixtures/solvers/binary_diagram.hpp>

#include "fit_report.hpp"
#include "mixture_model.hpp"

namespace binodal::cli {
namespace {

double shown_fraction(const MixtureChoice& choice, double x) { return choice.shown({x, 1.0 - x})[0]; }

/// A region of two liquids runs on to the bounds of the search, and would dwarf the rest of a picture.
void frame(const Request& request, const mixture::BinaryDiagram& diagram, examples::Axis& axis) {
  double T_high = 0.0;
  double p_high = 0.0;
  for (const std::vector<mixture::TieLine>& region : diagram.regions) {
    const auto [low, high] =
        std::minmax_element(region.begin(), region.end(), [](const auto& a, const auto& b) { return a.p < b.p; });
    if (high->p < 10.0 * low->p) p_high = std::max(p_high, high->p);
    for (const mixture::TieLine& line : region) T_high = std::max(T_high, line.T);
  }
  for (const mixture::ThreePhaseLine& line : diagram.three_phase_lines) {
    if (request.p.empty() && request.p_max.empty())
      axis.high = std::max(axis.high.value_or(0.0), 1.5e-6 * std::max(p_high, line.p));
    if (request.T.empty() && request.T_min.empty())
      axis.low = std::min(axis.low.value_or(line.T), line.T - 0.5 * std::min(T_high - line.T, line.T));
  }
}

void add_diagram(Answer& answer, const MixtureChoice& choice, double value, const mixture::Bounds& bounds,
                 std::size_t color) {
  const bool at_T = answer.request().p.empty();
  const mixture::BinaryDiagram diagram =
      (at_T ? mixture::binary_diagram_at_T : mixture::binary_diagram_at_p)(choice.equation, value, bounds);
  const std::string place = at_T ? fmt::format("{:.6g} K", value) : fmt::format("{:.6g} MPa", 1e-6 * value);
  if (diagram.regions.empty())
    throw Error(ErrorCode::no_such_state, "there is only one phase at " + place + ", within the bounds of the search");
  const auto height = [&](const auto& line) { return at_T ? 1e-6 * line.p : line.T; };
  const auto density = [&](const auto& line, std::size_t k) {
    const bool is_by_mass = basis_of(answer.request()) == Basis::mass;
    return line.rho[k] * (is_by_mass ? choice.molar_mass(std::array{line.x[k], 1.0 - line.x[k]}) : 1.0);
  };
  const auto add = [&](std::string_view kind, double region, const mixture::TieLine& line) {
    answer.check_limits(choice, line.T, line.p);
    answer.add({choice.label, kind, region, line.T, line.p, shown_fraction(choice, line.x[0]),
                shown_fraction(choice, line.x[1]), none, density(line, 0), density(line, 1), none,
                name_of(line.phases[0]), name_of(line.phases[1]), none, edge_name(line.is_liquid_liquid)});
  };
  Panel& panel = answer.figure().panels[0];
  const std::array sides{&panel.add(choice.label + ", " + place, Style::line, color),
                         &panel.add("", Style::dashed, color)};
  Series& marks = panel.add("", Style::points, color);
  frame(answer.request(), diagram, panel.y);
  answer.use_molar_mass(1.0);
  for (std::size_t region = 0; region < diagram.regions.size(); ++region) {
    for (const mixture::TieLine& line : diagram.regions[region]) {
      add("two_phase", static_cast<double>(region + 1), line);
      for (std::size_t k = 0; k < 2; ++k) sides[k]->add(shown_fraction(choice, line.x[k]), height(line));
    }
    for (Series* side : sides) side->add(none, none);
  }
  for (const mixture::TieLine& line : diagram.azeotropes) {
    add("azeotrope", none, line);
    marks.add(shown_fraction(choice, line.x[0]), height(line));
  }
  for (const mixture::ThreePhaseLine& line : diagram.three_phase_lines) {
    std::array x = line.x;
    for (double& fraction : x) {
      fraction = shown_fraction(choice, fraction);
      for (Series* series : {sides[0], &marks}) series->add(fraction, height(line));
    }
    sides[0]->add(none, none);
    answer.add({choice.label, "three_phase", none, line.T, line.p, x[0], x[1], x[2], density(line, 0), density(line, 1),
                density(line, 2), name_of(line.phases[0]), name_of(line.phases[1]), name_of(line.phases[2]), none});
  }
  answer.pass_on(choice, diagram.regions[0][0].T, diagram.regions[0][0].p, diagram.notices);
}

/// The data within a percent of the diagrams' pressures, or a thousandth of their temperatures.
void draw_points(Answer& answer, const MixtureChoice& choice, const std::vector<Datum>& data, const Values& values) {
  const bool at_T = answer.request().p.empty();
  Series& series = answer.figure().panels[0].add("data", Style::points, examples::black);
  for (const Datum& d : data) {
    const bool is_fraction = d.property == Property::vapor_composition;
    const double p = is_fraction ? d.p : d.value;
    for (std::size_t k = 0; k < values.size() && p > 0.0; ++k) {
      if (std::abs((at_T ? d.T : p) / values[k] - 1.0) < (at_T ? 1e-3 : 1e-2))
        series.add(shown_fraction(choice, is_fraction ? d.value : d.x), at_T ? 1e-6 * p : d.T);
    }
  }
  if (series.points.empty()) say("warning: the data have no points on this diagram");
}

std::vector<Datum> required_points(const Request& request, const MixtureChoice& choice) {
  if (request.data_files.empty()) refuse("name a table with --data");
  if (choice.is_by_mass) refuse("data are compared in mole fractions, so leave out --fractions");
  return data_for(request, choice);
}

/// A table rarely names its first component, and the wrong order gives deviations that look like a poor model's.
void warn_of_order(const MixtureChoice& choice, const Comparison& comparison) {
  constexpr std::size_t most_tried = 40;
  std::vector<Datum> swapped;
  double own = 0.0;
  const auto miss = [](const PointDeviation& point) {
    return std::min(std::abs(point.percent().value_or(100.0)), 100.0);
  };
  for (std::size_t k = 0; k < comparison.points.size(); k += 1 + 2 * (comparison.points.size() / most_tried)) {
    own += miss(comparison.points[k]);
    Datum& datum = swapped.emplace_back(comparison.points[k].datum);
    datum.x = 1.0 - datum.x;
    if (datum.property == Property::vapor_composition) datum.value = 1.0 - datum.value;
  }
  double other = 0.0;
  for (PointDeviation point : mixture::compare(choice.equation, swapped).points) {
    if (point.model && point.datum.property == Property::vapor_composition) {
      point.model = 1.0 - *point.model;
      point.datum.value = 1.0 - point.datum.value;
    }
    other += miss(point);
  }
  if (other < 0.5 * own) {
    say(fmt::format(
        "warning: {} agrees far better with the data if their first component is {}; check the order in --fluid",
        choice.label, choice.mixture.components[1].fluid));
  }
}

}  // namespace

void answer_diagram(Answer& answer, MixtureChoices choices) {
  const Request& request = answer.request();
  const Values values = fixed_values(answer, "give --T for a p-x-y diagram, or --p for a T-x-y diagram");
  const bool at_T = request.p.empty();
  const mixture::Bounds bounds = bounds_of(request);
  if (answer.is_plotting() && values.size() > 50) refuse("a picture takes at most 50 diagrams");
  const MixtureChoice& first = choices[0];
  const std::vector<Datum> data = data_for(request, first);
  const auto fraction = [&](const char* phase) { return first.fraction_headings(phase)[0]; };
  answer.start_report({case_heading,
                       {"kind", "kind"},
                       {"region", "region"},
                       T_heading,
                       p_heading,
                       fraction("_1"),
                       fraction("_2"),
                       fraction("_3"),
                       {"rho_1_mol_m3", "rho_1 (mol/m3)", 1},
                       {"rho_2_mol_m3", "rho_2 (mol/m3)", 1},
                       {"rho_3_mol_m3", "rho_3 (mol/m3)", 1},
                       {"phase_1", "phase_1"},
                       {"phase_2", "phase_2"},
                       {"phase_3", "phase_3"},
                       edge_heading});
  answer.figure() = {
      "Coexisting phases, the lighter one dashed",
      {{{fmt::format("{} fraction of {}", first.is_by_mass ? "mass" : "mole", first.mixture.components[0].fluid), false,
         0.0, 1.0},
        {at_T ? "pressure (MPa)" : "temperature (K)"}}}};
  std::size_t color = 0;
  for (const MixtureChoice& choice : choices)
    answer.for_each(choice, values, [&](double value) { add_diagram(answer, choice, value, bounds, color++); });
  if (!data.empty()) draw_points(answer, first, data, values);
}

void answer_mixture_compare(Answer& answer, MixtureChoices choices) {
  const std::vector<Datum> data = required_points(answer.request(), choices[0]);
  start_comparison(answer, true);
  for (std::size_t k = 0; k < choices.size(); ++k) {
    const Comparison comparison = mixture::compare(choices[k].equation, data);
    for (const Datum& datum : data) answer.check_limits(choices[k], datum.T, 0.0);
    report_comparison(answer, choices[k], comparison, k);
    warn_of_order(choices[k], comparison);
  }
}

void answer_mixture_fit(Answer& answer, MixtureChoices choices) {
  const Request& request = answer.request();
  if (choices.size() > 1) refuse("fit one model at a time");
  const MixtureChoice& choice = choices[0];
  const FitOptions options = fit_options(answer);
  const std::vector<Datum> data = required_points(request, choice);
  AnyMixture any = choice.mixture;
  if (any.model == gerg_name) refuse("a reference equation cannot be fitted");
  const auto make = [&](std::span<const double> values) {
    any.kij.assign(values.begin(), values.end());
    return examples::equation_of(any);
  };
  const Fit<DynamicMixture> result =
      mixture::fit(make, parameters_to_fit(request, kij_parameters(any), 0.0), data, options);
  any.kij = result.values();
  ValidRange range = range_of(data);
  range.p_max = ValidRange().p_max;
  warn_of_order(choice, mixture::compare(choice.equation, data));
  if (report_fit(answer, choice, result))
    save_mixture(request.out, {any, range, source_of(request), record_of(result, data)});
}

}  // namespace binodal::cli
