// binodal saturation
#include "overlay.hpp"

namespace binodal::cli {
namespace {

/// From this many pressures on, the saturation curve pays for its building.
constexpr std::size_t many_pressures = 200;

/// The triple point, or else half the critical temperature; never below the end of the coexistence curve.
double lowest_temperature(const FluidModel& choice, const DynamicModel& equation) {
  const double Tc = critical_point(equation).T;
  const double wanted = choice.range.T_min > 0.0 && choice.range.T_min < 0.9 * Tc ? choice.range.T_min : 0.5 * Tc;
  const auto state = if_exists([&] { return saturation(equation, wanted); });
  return state && vapor_pressure_slope(equation, *state) > 0.0 ? wanted : lowest_saturation(equation).T;
}

/// `solve(value)`, or the critical point if `value` is its `member` within rounding.
template <std::invocable<double> Solve>
Saturation<> or_critical(const DynamicModel& equation, double StatePoint<>::* member, double value,
                         const Solve& solve) {
  if (const auto state = if_exists([&] { return solve(value); })) return *state;
  const double end = critical_point(equation).*member;
  return solve(value > end && value <= end * (1.0 + input_rounding) ? end : value);
}

std::vector<Heading> saturation_headings(bool with_slopes) {
  std::vector<Heading> headings{case_heading,
                                T_heading,
                                p_heading,
                                {"rho_liquid_mol_m3", "rho_liquid (mol/m3)", 1},
                                {"rho_vapor_mol_m3", "rho_vapor (mol/m3)", 1},
                                {"latent_heat_J_mol", "latent heat (J/mol)", -1},
                                {"h_liquid_J_mol", "h_liquid (J/mol)", -1},
                                {"h_vapor_J_mol", "h_vapor (J/mol)", -1},
                                {"s_liquid_J_mol_K", "s_liquid (J/mol/K)", -1},
                                {"s_vapor_J_mol_K", "s_vapor (J/mol/K)", -1}};
  if (!with_slopes) return headings;
  headings.insert(headings.end(), {{"dp_dT_Pa_K", "dp/dT (Pa/K)"},
                                   {"drho_liquid_dT_mol_m3_K", "drho_liquid/dT (mol/m3/K)", 1},
                                   {"drho_vapor_dT_mol_m3_K", "drho_vapor/dT (mol/m3/K)", 1},
                                   {"dh_liquid_dT_J_mol_K", "dh_liquid/dT (J/mol/K)", -1},
                                   {"dh_vapor_dT_J_mol_K", "dh_vapor/dT (J/mol/K)", -1}});
  return headings;
}

/// Without a `fluid`, the cells that need a heat capacity are empty.
std::vector<Cell> saturation_row(const FluidModel& choice, const DynamicModel& equation,
                                 const std::optional<Fluid<DynamicModel>>& fluid, const Saturation<>& state,
                                 bool with_slopes) {
  const double slope = if_exists([&] { return vapor_pressure_slope(equation, state); }).value_or(none);
  std::vector<Cell> row{choice.label,    state.T,
                        state.p,         state.rho_liquid,
                        state.rho_vapor, state.T * slope * (1.0 / state.rho_vapor - 1.0 / state.rho_liquid)};
  const std::array densities{state.rho_liquid, state.rho_vapor};
  std::array<std::optional<Properties>, 2> phases;
  for (std::size_t k = 0; k < 2 && fluid; ++k)
    phases[k] = if_exists([&] { return fluid->properties(state.T, densities[k]); });
  for (const auto get : {&Properties::molar_enthalpy, &Properties::molar_entropy}) {
    for (const auto& phase : phases) row.emplace_back(phase ? ((*phase).*get)() : none);
  }
  if (!with_slopes) return row;
  row.emplace_back(slope);
  const bool is_critical = state.rho_liquid == state.rho_vapor;
  for (const double rho : densities) {
    const ResidualDerivatives<> a = residual_derivatives(equation, state.T, rho);
    const double R = equation.gas_constant();
    const double change =
        (slope - rho * R * (1.0 + a.a_rho + a.a_T_rho)) / (R * state.T * (1.0 + 2.0 * a.a_rho + a.a_rho_rho));
    row.emplace_back(is_critical ? none : change);
  }
  for (const double quality : {0.0, 1.0}) {
    const auto solve = [&] { return fluid->saturation_slope(Variable::h, state.T, quality); };
    row.emplace_back(fluid ? if_exists(solve).value_or(none) : none);
  }
  return row;
}

}  // namespace

void answer_saturation(Answer& answer) {
  const Request& request = answer.request();
  if (!request.T.empty() && !request.p.empty()) refuse("give --T or --p, not both");
  answer.start_report(saturation_headings(request.with_properties));
  answer.figure() = {
      "Coexistence and vapour pressure",
      {{{"density (mol/L)"}, {"temperature (K)"}}, {{"temperature (K)"}, {"vapour pressure (MPa)", true}}}};
  Panel& dome = answer.figure().panels[0];
  Panel& boiling = answer.figure().panels[1];
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t color) {
    Series& liquid = dome.add(choice.label, Style::line, color);
    Series& vapor = dome.add("", Style::line, color);
    Series& pressures = boiling.add(choice.label, Style::line, color);
    if (choice.lines.blend) {
      throw Error(ErrorCode::no_such_state,
                  "a pseudo-pure blend has no saturation curve, but a bubble and a dew line; "
                  "ask 'binodal state' with --quality 0,1");
    }
    const auto make_fluid = [&] { return choice.fluid_for(request, 1); };
    std::optional<Fluid<DynamicModel>> fluid;
    if (!request.reference.empty()) {
      fluid = make_fluid();
    } else if (choice.is_caloric()) {
      fluid = if_exists(make_fluid);
    }
    const auto add = [&](const Saturation<>& state) {
      answer.check_caloric_range(choice, state.T, state.p);
      answer.add(saturation_row(choice, equation, fluid, state, request.with_properties));
      answer.mark(liquid, 1e-3 * state.rho_liquid, state.T);
      answer.mark(vapor, 1e-3 * state.rho_vapor, state.T);
      answer.mark(pressures, state.T, 1e-6 * state.p);
    };
    if (!request.T.empty()) {
      const auto solve = [&](double T) { return saturation(equation, T); };
      answer.for_each(choice, answer.values(request.T, Dimension::temperature, choice),
                      [&](double T) { add(or_critical(equation, &StatePoint<>::T, T, solve)); });
    } else if (!request.p.empty()) {
      const Values values = answer.values(request.p, Dimension::pressure, choice);
      std::optional<SaturationCurve> curve;
      if (values.size() >= many_pressures) {
        const auto coldest = values.lowest() > 0.0
                                 ? if_exists([&] { return saturation_at_pressure(equation, values.lowest()); })
                                 : std::nullopt;
        curve = if_exists(
            [&] { return SaturationCurve(equation, coldest ? coldest->T : lowest_temperature(choice, equation)); });
      }
      const auto solve = [&](double p) {
        return curve && p >= curve->lowest().p ? curve->at_pressure(p) : saturation_at_pressure(equation, p);
      };
      answer.for_each(choice, values, [&](double p) { add(or_critical(equation, &StatePoint<>::p, p, solve)); });
    } else {
      for (const Saturation<>& state :
           coexistence_curve(equation, lowest_temperature(choice, equation), answer.points()))
        add(state);
    }
  });
  const std::vector<Datum> data = data_for(answer.request(), answer.first_model());
  overlay(dome, data, {Property::liquid_density, Property::vapor_density},
          [](const Datum& d) { return std::array{1e-3 * d.value, d.T}; });
  overlay(boiling, data, Property::vapor_pressure, 1e-6);
  check_overlay(answer);
}

}  // namespace binodal::cli
