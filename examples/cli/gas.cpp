// binodal virial and transport
#include "overlay.hpp"

namespace binodal::cli {
namespace {

/// Those of the request, or else from `low` to `high` times the critical temperature.
Values gas_temperatures(const Answer& answer, const FluidModel& choice, const DynamicModel& equation, double low,
                        double high) {
  if (!answer.request().T.empty()) return answer.values(answer.request().T, Dimension::temperature, choice);
  const double Tc = choice.constants.Tc > 0.0 ? choice.constants.Tc : critical_point(equation).T;
  return {low * Tc, high * Tc, answer.points()};
}

}  // namespace

void answer_virial(Answer& answer) {
  answer.start_report({case_heading,
                       T_heading,
                       {"B2", "B2 (m3/mol)"},
                       {"B3", "B3 (m3/mol)^2"},
                       {"B4", "B4 (m3/mol)^3"},
                       {"B5", "B5 (m3/mol)^4"},
                       {"B6", "B6 (m3/mol)^5"}});
  answer.figure() = {"Second virial coefficient", {{{"temperature (K)"}, {"B2 (cm\u00B3/mol)"}}}};
  Panel& panel = answer.figure().panels[0];
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t color) {
    Series& line = panel.add(choice.label, Style::line, color);
    answer.for_each(choice, gas_temperatures(answer, choice, equation, 0.75, 5.5), [&](double T) {
      const std::array<double, 5> B = virial_coefficients<6>(equation, T);
      answer.check_range(choice, T);
      answer.add({choice.label, T, B[0], B[1], B[2], B[3], B[4]});
      answer.mark(line, T, 1e6 * B[0]);
    });
  });
  overlay(panel, data_for(answer.request(), answer.first_model()), Property::second_virial, 1e6);
  check_overlay(answer);
}

void answer_transport(Answer& answer) {
  const Request& request = answer.request();
  answer.start_report({case_heading,
                       T_heading,
                       {"viscosity_Pa_s", "viscosity (Pa s)"},
                       {"viscosity_kihara_Pa_s", "Kihara (Pa s)"},
                       {"thermal_conductivity_W_m_K", "conductivity (W/m/K)"},
                       p_heading,
                       {"self_diffusion_m2_s", "self-diffusion (m2/s)"}});
  answer.figure() = {
      "The dilute gas",
      {{{"temperature (K)"}, {"viscosity (\u00B5Pa s)"}}, {{"temperature (K)"}, {"thermal conductivity (mW/(m K))"}}}};
  std::vector<Panel>& panels = answer.figure().panels;
  const double p = request.p.empty() ? 101325.0 : parse_value(request.p, Dimension::pressure);
  require_positive("the pressure", p, "Pa");
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t color) {
    const Values temperatures = gas_temperatures(answer, choice, equation, 1.0, 20.0);
    const GasConstants constants = choice.gas();
    if (constants.molar_mass == 0.0) refuse("transport needs the molar mass; give --fluid or --molar-mass");
    const DiluteGas gas = dilute_gas(equation, constants, temperatures.lowest(), temperatures.highest());
    Series& viscosity = panels[0].add(choice.label, Style::line, color);
    Series& conductivity = panels[1].add(choice.label, Style::line, color);
    answer.for_each(choice, temperatures, [&](double T) {
      const double lambda = constants.ideal_gas ? gas.thermal_conductivity(T) : none;
      answer.check_range(choice, T);
      answer.add({choice.label, T, gas.viscosity(T), gas.viscosity(T, Approximation::kihara), lambda, p,
                  gas.self_diffusion(T, p / (gas_constant * T))});
      answer.mark(viscosity, T, 1e6 * gas.viscosity(T));
      if (constants.ideal_gas) answer.mark(conductivity, T, 1e3 * lambda);
    });
  });
  const std::vector<Datum> data = data_for(answer.request(), answer.first_model());
  overlay(panels[0], data, Property::viscosity, 1e6);
  overlay(panels[1], data, Property::thermal_conductivity, 1e3);
  check_overlay(answer);
}

}  // namespace binodal::cli
