// binodal chart
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "answer.hpp"

namespace binodal::cli {
namespace {

constexpr std::size_t most_isolines = 50;

/// How a family of isolines is drawn.
struct Family {
  std::string_view line, unit;
  double scale;  ///< From SI to that unit
  bool is_per_mass;
  std::size_t color;
};

constexpr std::array<Family, 4> families{{{"isotherm", "K", 1.0, false, 1},
                                          {"isobar", "MPa", 1e-6, false, 1},
                                          {"isentrope", "kJ/(kg K)", 1e-3, true, 2},
                                          {"isenthalp", "kJ/kg", 1e-3, true, 2}}};

/// Only the first line of a kind has a label, and `labels` are those so far.
Series& start_line(Panel& panel, std::string_view line, double value, double molar_mass,
                   std::set<std::string>& labels) {
  const auto once = [&](const std::string& label) { return labels.insert(label).second ? label : ""; };
  for (const Family& family : families) {
    if (family.line != line) continue;
    Series& series = panel.add(once(fmt::format("{}s ({})", line, family.unit)), Style::line, family.color);
    series.tag = fmt::format("{:.4g}", value * family.scale / (family.is_per_mass ? molar_mass : 1.0));
    return series;
  }
  if (value == 0.0 || value == 1.0) return panel.add(once("saturation"), Style::line, examples::black);
  return panel.add(once("quality, in steps of 0.2"), Style::dashed, examples::black);
}

void draw_chart(Panel& panel, const Columns& chart, Chart axes, double molar_mass) {
  const NamedColumn& line = chart["line"];
  const NamedColumn& value = chart["line_value"];
  const NamedColumn& piece = chart["piece"];
  const NamedColumn& x = chart[axes == Chart::p_h ? "mass_enthalpy" : "mass_entropy"];
  const NamedColumn& y = chart[axes == Chart::p_h ? "p" : "T"];
  std::set<std::string> labels;
  Series* series = nullptr;
  for (std::size_t i = 0; i < chart.size(); ++i) {
    if (series == nullptr || line[i] != line[i - 1] || value[i] != value[i - 1]) {
      series = &start_line(panel, line.word(i), value[i], molar_mass, labels);
    } else if (piece[i] != piece[i - 1]) {
      series->add(none, none);
    }
    series->add(1e-3 * x[i], axes == Chart::p_h ? 1e-6 * y[i] : y[i]);
  }
}

}  // namespace

void answer_chart(Answer& answer) {
  const Request& request = answer.request();
  const bool is_p_h = request.listed.empty() || find_name(request.listed, {"ph", "Ts"}, "chart") == 0;
  if (!(is_p_h ? request.p : request.T).empty())
    refuse("a ph chart takes its isotherms from --T, and a Ts chart its isobars from --p");
  if (model_count(request) > 1) refuse("a chart shows one model");
  answer.figure().panels = {is_p_h ? Panel{{"enthalpy (kJ/kg)"}, {"pressure (MPa)", true}}
                                   : Panel{{"entropy (kJ/(kg K))"}, {"temperature (K)"}}};
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t /*color*/) {
    answer.figure().title = fluid.label();
    const std::string& text = is_p_h ? request.T : request.p;
    const Values values = text.empty() ? Values() : answer.values(text, is_p_h ? Variable::T : Variable::p, fluid);
    if (values.size() > most_isolines) refuse("a chart takes at most 50 isolines of one kind");
    std::vector<double> isolines(values.size());
    for (std::size_t k = 0; k < values.size(); ++k) isolines[k] = values[k];
    const Chart axes = is_p_h ? Chart::p_h : Chart::T_s;
    const Columns chart = with_reference(fluid, request).chart(axes, isolines, answer.curve_options());
    answer.print(fluid, chart, {.hidden = 2});
    draw_chart(answer.figure().panels[0], chart, axes, fluid.molar_mass());
  });
}

}  // namespace binodal::cli
