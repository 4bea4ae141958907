// binodal critical and isotherm
#include <fmt/format.h>

#include "overlay.hpp"

namespace binodal::cli {
namespace {

void add_isotherm(Answer& answer, const FluidModel& choice, const DynamicModel& equation, double T,
                  const Values& densities) {
  Panel& panel = answer.figure().panels[0];
  const std::size_t color = panel.series.size() / 2;
  Series& line = panel.add(fmt::format("{}, {:.5g} K", choice.label, T), Style::line, color);
  Series& tie = panel.add("", Style::dashed, color);
  const auto boiling = if_exists([&] { return saturation(equation, T); });
  if (boiling)
    tie.points = {{1e-3 * boiling->rho_vapor, 1e-6 * boiling->p}, {1e-3 * boiling->rho_liquid, 1e-6 * boiling->p}};
  const auto blend = choice.lines.blend ? std::optional(choice.fluid_for(answer.request(), 1)) : std::nullopt;
  answer.for_each(choice, densities, [&](double rho) {
    const bool is_split = boiling && rho > boiling->rho_vapor && rho < boiling->rho_liquid;
    // Between the phases an equation need not have a value.
    const double p =
        is_split ? if_exists([&] { return pressure(equation, T, rho); }).value_or(none) : pressure(equation, T, rho);
    const double in_equilibrium = is_split ? boiling->p : p;
    const bool is_blend_split = blend && rho > 0.0 && !if_exists([&] { return blend->from_T_rho(T, rho); });
    if (!is_blend_split) answer.check_range(choice, T, in_equilibrium);
    answer.add({choice.label, T, rho, p, is_blend_split ? none : in_equilibrium});
    answer.mark(line, 1e-3 * rho, 1e-6 * p);
  });
}

}  // namespace

void answer_critical(Answer& answer) {
  answer.start_report({case_heading, T_heading, rho_heading, p_heading});
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t /*color*/) {
    const StatePoint<> point = critical_point(equation);
    answer.check_range(choice, point.T, point.p);
    answer.add({choice.label, point.T, point.rho, point.p});
  });
}

void answer_isotherm(Answer& answer) {
  const Request& request = answer.request();
  answer.start_report({case_heading, T_heading, rho_heading, p_heading, {"p_equilibrium_Pa", "p in equilibrium (Pa)"}});
  answer.figure() = {"Isotherms, with tie lines dashed", {{{"density (mol/L)"}, {"pressure (MPa)"}}}};
  Panel& panel = answer.figure().panels[0];
  std::vector<double> drawn;
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t /*color*/) {
    const auto critical = if_exists([&] { return critical_point(equation); });
    if (!critical && request.T.empty()) refuse("the model has no critical point to choose isotherms by, so give --T");
    const Values temperatures = request.T.empty() ? Values(0.8 * critical->T, 1.1 * critical->T, 4)
                                                  : answer.values(request.T, Dimension::temperature, choice);
    if (answer.is_plotting() && temperatures.size() > 50) refuse("a picture takes at most 50 isotherms");
    // Loops can be far taller than anything of interest.
    if (critical && request.rho.empty()) panel.y = {panel.y.label, false, -1e-6 * critical->p, 3e-6 * critical->p};
    answer.for_each(choice, temperatures, [&](double T) {
      require_positive("the temperature", T, "K");
      double densest = (equation.min_density() > 0.0 ? 0.4 : 0.15) * equation.max_density(T);
      if (critical) densest = density(equation, T, 3.0 * critical->p * std::max(1.0, T / critical->T));
      add_isotherm(answer, choice, equation, T,
                   request.rho.empty() ? Values(equation.min_density(), densest, answer.points())
                                       : answer.values(request.rho, Dimension::density, choice));
      if (answer.is_plotting()) drawn.push_back(T);
    });
  });
  std::vector<Datum> data = data_for(answer.request(), answer.first_model());
  std::erase_if(data, [&](const Datum& d) {
    return std::none_of(drawn.begin(), drawn.end(), [&](double T) { return std::abs(d.T - T) < 1e-3 * T; });
  });
  overlay(panel, data, {Property::density}, [](const Datum& d) { return std::array{1e-3 * d.value, 1e-6 * d.p}; });
  check_overlay(answer);
}

}  // namespace binodal::cli
