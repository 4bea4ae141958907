// binodal virial, and transport for the dilute gas of a pair potential
#include <fmt/format.h>

#include "data.hpp"

namespace binodal::cli {
namespace {

/// Those of the request, or else from `low` to `high` times the critical temperature.
Values gas_temperatures(const Answer& answer, const DynamicFluid& fluid, double low, double high) {
  if (!answer.request().T.empty()) return answer.values(answer.request().T, Variable::T, fluid);
  const double Tc = fluid.typical_temperature();
  return {low * Tc, high * Tc, answer.curve_options().points};
}

}  // namespace

void answer_virial(Answer& answer) {
  answer.figure() = {"Second virial coefficient", {{{"temperature (K)"}, {"B2 (cm\u00B3/mol)"}}}};
  Panel& panel = answer.figure().panels[0];
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t color) {
    Series& line = panel.add(fluid.label(), Style::line, color);
    answer.in_stretches(gas_temperatures(answer, fluid, 0.75, 5.5), curve_stretch, [&](std::span<const double> T) {
      const Columns coefficients = fluid.virial_coefficients(T);
      answer.print(fluid, coefficients);
      answer.draw(line, coefficients["T"], 1.0, coefficients["B2"], 1e6);
    });
  });
  overlay(panel, data_for(answer, answer.fluids().front()), Property::second_virial, 1e6);
  check_overlay(answer);
}

void answer_dilute_gas(Answer& answer) {
  // Each stretch prepares its collision integrals.
  constexpr std::size_t stretch = 100000;
  const Request& request = answer.request();
  answer.figure() = {
      "The dilute gas",
      {{{"temperature (K)"}, {"viscosity (\u00B5Pa s)"}}, {{"temperature (K)"}, {"thermal conductivity (mW/(m K))"}}}};
  std::vector<Panel>& panels = answer.figure().panels;
  const double p = request.p.empty() ? 101325.0 : parse_value(request.p, Dimension::pressure);
  if (!(p > 0.0)) refuse(fmt::format("the pressure must be positive and finite, but is {} Pa", p));
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t color) {
    Series& viscosity = panels[0].add(fluid.label(), Style::line, color);
    Series& conductivity = panels[1].add(fluid.label(), Style::line, color);
    answer.in_stretches(gas_temperatures(answer, fluid, 1.0, 20.0), stretch, [&](std::span<const double> T) {
      const Columns gas = fluid.dilute_gas(T, p);
      answer.print(fluid, gas);
      answer.draw(viscosity, gas["T"], 1.0, gas["viscosity"], 1e6);
      if (fluid.has(Key::molar_cv)) answer.draw(conductivity, gas["T"], 1.0, gas["thermal_conductivity"], 1e3);
    });
  });
  const std::vector<Datum> data = data_for(answer, answer.fluids().front());
  overlay(panels[0], data, Property::viscosity, 1e6);
  overlay(panels[1], data, Property::thermal_conductivity, 1e3);
  check_overlay(answer);
}

}  // namespace binodal::cli
