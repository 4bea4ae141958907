// binodal critical and isotherm
#include <fmt/format.h>

#include "data.hpp"

namespace binodal::cli {
namespace {

void add_isotherm(Answer& answer, const DynamicFluid& fluid, double T) {
  Panel& panel = answer.figure().panels[0];
  const std::size_t color = panel.series.size() / 2;
  Series& line = panel.add(fmt::format("{}, {:.5g} K", fluid.label(), T), Style::line, color);
  Series& tie = panel.add("", Style::dashed, color);
  const auto add = [&](const Columns& states) {
    answer.print(fluid, states);
    answer.draw(line, states["molar_density"], 1e-3, states["p"], 1e-6);
  };
  const std::string& densities = answer.request().rho;
  if (densities.empty()) {
    add(fluid.isotherm(T, answer.curve_options()));
  } else {
    answer.in_stretches(answer.values(densities, Variable::rho, fluid), curve_stretch,
                        [&](std::span<const double> rho) { add(fluid.isotherm_at(T, rho)); });
  }
  if (!answer.is_plotting()) return;
  if (const auto boiling = if_exists([&] { return fluid.saturation_at({Variable::T, T}); })) {
    for (const char* side : {"molar_density_vapor", "molar_density_liquid"})
      answer.draw(tie, (*boiling)[side], 1e-3, (*boiling)["p"], 1e-6);
  }
}

}  // namespace

void answer_critical(Answer& answer) {
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t /*color*/) {
    answer.print(fluid, fluid.critical_points(answer.curve_options()));
  });
}

void answer_isotherm(Answer& answer) {
  const Request& request = answer.request();
  answer.figure() = {"Isotherms, with tie lines dashed", {{{"density (mol/L)"}, {"pressure (MPa)"}}}};
  Panel& panel = answer.figure().panels[0];
  std::vector<double> drawn;
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t /*color*/) {
    const std::optional<Columns> critical = if_exists([&] { return fluid.critical_points(); });
    if (!critical && request.T.empty()) refuse("the model has no critical point to choose isotherms by, so give --T");
    const double Tc = critical ? (*critical)["T"][0] : none;
    const double pc = critical ? (*critical)["p"][0] : none;
    const Values temperatures =
        request.T.empty() ? Values(0.8 * Tc, 1.1 * Tc, 4) : answer.values(request.T, Variable::T, fluid);
    if (answer.is_plotting() && temperatures.size() > 50) refuse("a picture takes at most 50 isotherms");
    // Loops can be far taller than anything of interest.
    if (critical && request.rho.empty()) panel.y = {panel.y.label, false, -1e-6 * pc, 3e-6 * pc};
    answer.in_stretches(temperatures, 1, [&](std::span<const double> T) {
      answer.attempt(fluid, [&] { add_isotherm(answer, fluid, T[0]); });
      if (answer.is_plotting()) drawn.push_back(T[0]);
    });
  });
  std::vector<Datum> data = data_for(answer, answer.fluids().front());
  std::erase_if(data, [&](const Datum& d) {
    return std::none_of(drawn.begin(), drawn.end(), [&](double T) { return std::abs(d.T - T) < 1e-3 * T; });
  });
  overlay(panel, data, {Property::density}, [](const Datum& d) { return std::array{1e-3 * d.value, 1e-6 * d.p}; });
  check_overlay(answer);
}

}  // namespace binodal::cli
