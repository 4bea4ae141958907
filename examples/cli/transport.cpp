// binodal transport
#include <fmt/format.h>

#include <algorithm>

#include "data.hpp"

namespace binodal::cli {
namespace {

/// Those of the request, or else from the coldest liquid to well above the critical point, as far as the viscosity
/// holds.
Values temperatures_of(const Answer& answer, const DynamicFluid& fluid) {
  if (!answer.request().T.empty()) return answer.values(answer.request().T, Variable::T, fluid);
  const ValidRange& range = fluid.valid_range();
  const double Tc = fluid.typical_temperature();
  const double lowest = range.T_min > 0.0 ? 1.01 * range.T_min : 0.5 * Tc;
  const double highest = std::min(std::max(2.0 * Tc, 400.0), range.T_max);
  const double of_method = fluid.has(Key::viscosity) ? fluid.transport_method(Key::viscosity).range.T_max : highest;
  return {lowest, of_method > lowest ? std::min(highest, of_method) : highest, answer.curve_options().points};
}

bool has_two_phases(const Columns& states) {
  const NamedColumn& region = states["region"];
  for (std::size_t row = 0; row < states.size(); ++row) {
    if (region.word(row) == name_of(Region::two_phase)) return true;
  }
  return false;
}

}  // namespace

void answer_transport(Answer& answer) {
  const std::vector<DynamicFluid>& fluids = answer.fluids();
  if (std::all_of(fluids.begin(), fluids.end(), [](const DynamicFluid& fluid) { return fluid.has_pair_potential(); }))
    return answer_dilute_gas(answer);
  const Request& request = answer.request();
  answer.figure() = {"Transport along isobars",
                     {{{"temperature (K)"}, {"viscosity (\u00B5Pa s)", true}},
                      {{"temperature (K)"}, {"thermal conductivity (mW/(m K))", true}}}};
  std::vector<Panel>& panels = answer.figure().panels;
  std::vector<AnyKey> keys{Key::temperature,    Key::pressure,      Key::viscosity, Key::thermal_conductivity,
                           Key::prandtl_number, Key::molar_density, Key::region};
  if (!fluids.front().is_mixture()) keys.emplace_back(Key::self_diffusion);
  std::size_t color = 0;
  bool is_split = false;
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t /*place*/) {
    static_cast<void>(
        fluid.transport_method(fluid.has(Key::thermal_conductivity) ? Key::thermal_conductivity : Key::viscosity));
    const Values pressures = answer.values(request.p.empty() ? "1atm" : request.p, Variable::p, fluid);
    const Values temperatures = temperatures_of(answer, fluid);
    const FlashOptions options{.expected_count = temperatures.size() * pressures.size(), .allows_missing = true};
    if (options.expected_count > max_value_count)
      refuse(fmt::format("the two lists make more than the limit of {} states", max_value_count));
    for (std::size_t k = 0; k < pressures.size(); ++k, ++color) {
      const std::string label = fmt::format("{} at {:.6g} MPa", fluid.short_label(), 1e-6 * pressures[k]);
      Series& viscosity = panels[0].add(label, Style::line, color);
      Series& conductivity = panels[1].add(label, Style::line, color);
      answer.in_stretches(temperatures, curve_stretch, [&](std::span<const double> T) {
        const Columns states = fluid.flash_each({Variable::T, T}, {Variable::p, pressures[k]}, keys, options);
        answer.print(fluid, states);
        answer.draw(viscosity, states["T"], 1.0, states["viscosity"], 1e6);
        answer.draw(conductivity, states["T"], 1.0, states["thermal_conductivity"], 1e3);
        is_split = is_split || has_two_phases(states);
      });
    }
  });
  if (is_split) say("several phases have no single viscosity; 'binodal state --properties' gives that of each");
  const std::vector<Datum> data = data_for(answer, fluids.front());
  overlay(panels[0], data, Property::viscosity, 1e6);
  overlay(panels[1], data, Property::thermal_conductivity, 1e3);
  check_overlay(answer);
}

}  // namespace binodal::cli
