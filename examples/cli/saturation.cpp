// binodal saturation
#include <algorithm>

#include "data.hpp"

namespace binodal::cli {

void answer_saturation(Answer& answer) {
  const Request& request = answer.request();
  if (!request.T.empty() && !request.p.empty()) refuse("give --T or --p, not both");
  answer.figure() = {
      "Coexistence and vapour pressure",
      {{{"density (mol/L)"}, {"temperature (K)"}}, {{"temperature (K)"}, {"vapour pressure (MPa)", true}}}};
  Panel& dome = answer.figure().panels[0];
  Panel& boiling = answer.figure().panels[1];
  answer.for_each_fluid([&](const DynamicFluid& plain, std::size_t color) {
    const DynamicFluid fluid = with_reference(plain, request);
    Series& liquid = dome.add(fluid.label(), Style::line, color);
    Series& vapor = dome.add("", Style::line, color);
    Series& pressures = boiling.add(fluid.label(), Style::line, color);
    Series& dew = boiling.add("", Style::line, color);
    const auto add = [&](const Columns& states) {
      answer.print(fluid, states);
      answer.draw(liquid, states["molar_density_liquid"], 1e-3, states["T"], 1.0);
      const bool has_glide = std::any_of(states.columns.begin(), states.columns.end(),
                                         [](const NamedColumn& column) { return column.name == "glide"; });
      answer.draw(vapor, states["molar_density_vapor"], 1e-3, states[has_glide ? "temperature_dew" : "T"], 1.0);
      if (has_glide) answer.draw(dew, states["temperature_dew"], 1.0, states["pressure_dew"], 1e-6);
      answer.draw(pressures, states["T"], 1.0, states["p"], 1e-6);
    };
    const CurveOptions options = answer.curve_options();
    if (request.T.empty() && request.p.empty()) return add(fluid.saturation(options));
    const Variable variable = request.T.empty() ? Variable::p : Variable::T;
    answer.in_stretches(answer.values(request.T + request.p, variable, fluid), curve_stretch,
                        [&](std::span<const double> values) { add(fluid.saturation_at({variable, values}, options)); });
  });
  const std::vector<Datum> data = data_for(answer, answer.fluids().front());
  overlay(dome, data, {Property::liquid_density, Property::vapor_density},
          [](const Datum& d) { return std::array{1e-3 * d.value, d.T}; });
  overlay(boiling, data, Property::vapor_pressure, 1e-6);
  check_overlay(answer);
}

}  // namespace binodal::cli
