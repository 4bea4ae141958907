// binodal diagram
#include <fmt/format.h>

#include <map>

#include "data.hpp"

namespace binodal::cli {
namespace {

/// A region of two liquids runs on to the bounds of the search, and would dwarf the rest of a picture.
void frame(const Request& request, const Columns& diagram, examples::Axis& axis) {
  const NamedColumn& T = diagram["T"];
  const NamedColumn& p = diagram["p"];
  double T_high = 0.0;
  std::map<double, std::pair<double, double>> pressures;  // The lowest and the highest of each region
  for (std::size_t i = 0; i < diagram.size(); ++i) {
    if (diagram["kind"].word(i) != "two_phase") continue;
    auto& [low, high] = pressures.try_emplace(diagram["region"][i], p[i], p[i]).first->second;
    low = std::min(low, p[i]);
    high = std::max(high, p[i]);
    T_high = std::max(T_high, T[i]);
  }
  double p_high = 0.0;
  for (const auto& [region, span] : pressures) {
    if (span.second < 10.0 * span.first) p_high = std::max(p_high, span.second);
  }
  for (std::size_t i = 0; i < diagram.size(); ++i) {
    if (diagram["kind"].word(i) != "three_phase") continue;
    if (request.p.empty() && request.p_max.empty())
      axis.high = std::max(axis.high.value_or(0.0), 1.5e-6 * std::max(p_high, p[i]));
    if (request.T.empty() && request.T_min.empty())
      axis.low = std::min(axis.low.value_or(T[i]), T[i] - 0.5 * std::min(T_high - T[i], T[i]));
  }
}

void draw_diagram(Answer& answer, const DynamicFluid& fluid, const Columns& diagram, double value, std::size_t color) {
  const Request& request = answer.request();
  const bool at_T = request.p.empty();
  const std::string place = at_T ? fmt::format("{:.6g} K", value) : fmt::format("{:.6g} MPa", 1e-6 * value);
  Panel& panel = answer.figure().panels[0];
  const std::array sides{&panel.add(fluid.label() + ", " + place, Style::line, color),
                         &panel.add("", Style::dashed, color)};
  Series& marks = panel.add("", Style::points, color);
  frame(request, diagram, panel.y);
  const auto fractions = [&](std::size_t phase) {
    return &diagram[fraction_column(fluid.components()[0], fractions_of(request), fmt::format("_{}", phase + 1)).name];
  };
  const auto fraction = [&](std::size_t phase, std::size_t row) { return (*fractions(phase))[row]; };
  const Scaled heights{&diagram[at_T ? "p" : "T"], at_T ? 1e-6 : 1.0};
  const NamedColumn& region = diagram["region"];
  for (std::size_t i = 0; i < diagram.size(); ++i) {
    const double height = heights.scale * (*heights.column)[i];
    const std::string_view kind = diagram["kind"].word(i);
    // Only the rows of one region are joined; the others have none.
    if (i > 0 && !(region[i] == region[i - 1])) {
      for (Series* side : sides) side->add(none, none);
    }
    if (kind == "azeotrope") marks.add(fraction(0, i), height);
    for (std::size_t k = 0; kind == "two_phase" && k < 2; ++k)
      draw_row(*sides[k], {fractions(k)}, heights, i, diagram.coverage_factor);
    for (std::size_t k = 0; kind == "three_phase" && k < 3; ++k) {
      for (Series* series : {sides[0], &marks}) series->add(fraction(k, i), height);
    }
  }
}

/// The data within a percent of the diagrams' pressures, or a thousandth of their temperatures.
void draw_points(Answer& answer, const DynamicFluid& fluid, const std::vector<Datum>& data, const Values& values) {
  const bool at_T = answer.request().p.empty();
  const std::vector<double> masses =
      fractions_of(answer.request()) == Basis::mass ? fluid.component_molar_masses() : std::vector{1.0, 1.0};
  Series& series = answer.figure().panels[0].add("data", Style::points, examples::black);
  for (const Datum& d : data) {
    if (d.property == Property::excess_enthalpy) continue;
    const bool is_fraction = d.property == Property::vapor_composition || d.property == Property::liquid_composition;
    const double p = is_fraction ? d.p : d.value;
    const double x = is_fraction ? d.value : d.x;
    for (std::size_t k = 0; k < values.size() && p > 0.0; ++k) {
      if (std::abs((at_T ? d.T : p) / values[k] - 1.0) < (at_T ? 1e-3 : 1e-2))
        series.add(x * masses[0] / (x * masses[0] + (1.0 - x) * masses[1]), at_T ? 1e-6 * p : d.T);
    }
  }
  if (series.points.empty()) say("warning: the data have no points on this diagram");
}

}  // namespace

void answer_diagram(Answer& answer) {
  const Request& request = answer.request();
  const DynamicFluid& first = answer.fluids().front();
  if (request.T.empty() == request.p.empty()) refuse("give --T for a p-x-y diagram, or --p for a T-x-y diagram");
  const Variable variable = request.p.empty() ? Variable::T : Variable::p;
  const Values values = answer.values(request.T + request.p, variable, first);
  const CurveOptions options = answer.curve_options();
  if (answer.is_plotting() && values.size() > 50) refuse("a picture takes at most 50 diagrams");
  first.require_binary();
  const std::vector<Datum> data = data_for(answer, first);
  const char* basis = fractions_of(request) == Basis::mass ? "mass" : "mole";
  answer.figure() = {"Coexisting phases, the lighter one dashed",
                     {{{fmt::format("{} fraction of {}", basis, first.components()[0]), false, 0.0, 1.0},
                       {variable == Variable::T ? "pressure (MPa)" : "temperature (K)"}}}};
  std::size_t color = 0;
  for (const DynamicFluid& fluid : answer.fluids()) {
    answer.in_stretches(values, 1, [&](std::span<const double> value) {
      answer.attempt(fluid, [&] {
        const Columns diagram = fluid.diagram({variable, value[0]}, options);
        answer.print(fluid, diagram);
        if (answer.is_plotting()) draw_diagram(answer, fluid, diagram, value[0], color);
      });
      ++color;
    });
  }
  if (!data.empty()) draw_points(answer, first, data, values);
}

}  // namespace binodal::cli
