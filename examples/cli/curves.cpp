// binodal inversion and curves
#include <fmt/format.h>

#include "data.hpp"

namespace binodal::cli {

void answer_inversion(Answer& answer) {
  const Request& request = answer.request();
  answer.figure() = {"Joule-Thomson inversion", {{{"temperature (K)"}, {"pressure (MPa)", false, 0.0}}}};
  Panel& panel = answer.figure().panels[0];
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t color) {
    Series& line = panel.add(fluid.label(), Style::line, color);
    const auto add = [&](const Columns& points) {
      answer.print(fluid, points);
      answer.draw(line, points["T"], 1.0, points["p"], 1e-6);
    };
    if (request.T.empty()) return add(fluid.curve("inversion", answer.curve_options()));
    answer.in_stretches(answer.values(request.T, Variable::T, fluid), curve_stretch,
                        [&](std::span<const double> T) { add(fluid.inversion_at(T)); });
  });
  Series& points = panel.add("data", Style::points, examples::black);
  for (const std::string& file : request.data_files) {
    const Columns states = read_states_for(answer.fluids().front(), file, data_options(request));
    for (const Notice& notice : states.notices) answer.pass_on(answer.fluids().front(), notice);
    answer.draw(points, states["T"], 1.0, states["p"], 1e-6);
  }
  check_overlay(answer);
}

void answer_curves(Answer& answer) {
  const std::vector<std::string_view> all = DynamicFluid::curve_names();
  std::vector<std::string_view> kinds;
  for (const std::string& kind : answer.request().kinds) kinds.push_back(all[find_name(kind, all, "curve")]);
  answer.figure() = {
      "Characteristic curves",
      {{{"density (mol/L)"}, {"temperature (K)", true}}, {{"temperature (K)", true}, {"pressure (MPa)", true, 0.1}}}};
  std::vector<Panel>& panels = answer.figure().panels;
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t /*color*/) {
    static_cast<void>(fluid.critical_points());
    for (const std::string_view kind : kinds.empty() ? all : kinds) {
      const std::string label = fmt::format("{}, {}", kind, fluid.label());
      Series& by_density = panels[0].add(label, Style::line, panels[0].series.size());
      Series& by_pressure = panels[1].add(label, Style::line, panels[1].series.size());
      try {
        const Columns points = fluid.curve(kind, answer.curve_options());
        answer.print(fluid, points, {.lead_heading = {"curve", "curve"}, .lead = kind});
        answer.draw(by_density, points["molar_density"], 1e-3, points["T"], 1.0);
        answer.draw(by_pressure, points["T"], 1.0, points["p"], 1e-6);
        for (auto& [T, p] : by_pressure.points) p = p > 0.0 ? p : none;
      } catch (const Error& error) {
        // Few models have every curve, so one that was not asked for by name is only missed.
        if (kinds.empty() && error.code() != ErrorCode::no_convergence) {
          say(fmt::format("{} has no {} curve: {}", fluid.label(), kind, error.what()));
        } else {
          answer.note_failure(fluid, error);
        }
      }
    }
  });
}

}  // namespace binodal::cli
