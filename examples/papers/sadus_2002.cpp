// R. J. Sadus, Phys. Chem. Chem. Phys. 4 (2002) 919.
#include "curves.hpp"

namespace binodal::papers {
namespace {

struct SadusEquation {
  std::string_view name;
  double a, b;  ///< a pc / (R Tc)^2 and b / vc, as printed
};

constexpr std::array<SadusEquation, 4> sadus_equations{{
    {"dieterici-carnahan-starling", 0.8143, 1.5285},
    {"carnahan-starling-vdw", 0.4963, 0.5218},
    {"van-der-waals", 0.4219, 1.0 / 3.0},
    {"dieterici", 0.5411, 0.5},
}};

/// As `sadus_setup`, for a model chosen by name.
AnyModel with_paper_setup(std::string_view name, const Substance& fluid) {
  const AnyModel plain = model_named(name, fluid);
  const double rho_c = critical_point(dynamic_model(plain)).rho;
  const std::vector<Parameter> p = parameters_of(plain);
  return with_values(plain, std::array{p[0].value, p[1].value * rho_c / fluid.rho_c, fluid.Tc});
}

double second_virial_of(const AnyModel& model, double T) { return virial_coefficient<2>(dynamic_model(model), T); }

void sadus_coexistence(Sheet& sheet) {
  const Substance& argon = substance("argon");
  const AnyModel constant = model_named(sadus_equations[0].name, argon);
  const std::vector<Parameter> p = parameters_of(constant);
  const AnyModel shrinking = with_values(constant, std::array{p[0].value, p[1].value, argon.Tc});
  Figure figure{"Sadus (2002), Fig. 1 and 2: argon",
                {{{"density (mol/L)"}, {"temperature (K)"}}, {{"temperature (K)"}, {"vapour pressure (MPa)"}}}};
  const auto add = [&](const std::string& label, Style style, std::size_t color,
                       const std::vector<Saturation<>>& curve) {
    add_dome(figure.panels[0].add(label, style, color), curve, 1.0, 1e3);
    Series& series = figure.panels[1].add(label, style, color);
    for (const Saturation<>& state : curve) series.add(state.T, 1e-6 * state.p);
  };
  add("constant b", Style::line, 0, coexistence_curve(dynamic_model(constant), argon.T_triple, 60));
  add("b(T)", Style::dashed, 1, coexistence_curve(dynamic_model(shrinking), argon.T_triple, 60));
  add("reference", Style::points, black, reference_curve("argon"));
  sheet.figure("sadus_1_2", figure);
  sheet.table("Fig. 1-2", "mean deviations of argon's coexistence; the paper finds b(T) worse", saturation_columns());
  add_saturation_row(sheet, "constant b", dynamic_model(constant), "argon");
  add_saturation_row(sheet, "b(T)", dynamic_model(shrinking), "argon");
}

/// Draws B2 rho_c against T / Tc, and returns the mean absolute deviation of that.
double add_reduced_virial(Panel& panel, const std::string& label, const AnyModel& model, const Substance& fluid,
                          std::size_t color) {
  trace(panel.add(label, Style::line, color), 0.8, 6.0,
        [&](double Tr) { return second_virial_of(model, Tr * fluid.Tc) * fluid.rho_c; });
  return compare(dynamic_model(model), reference_second_virials(fluid)).of(Property::second_virial).mean_absolute *
         fluid.rho_c;
}

void add_reduced_data(Panel& panel, const Substance& fluid, std::size_t color) {
  Series& series = panel.add(std::string(fluid.name), Style::points, color);
  for (const Datum& datum : reference_second_virials(fluid)) series.add(datum.T / fluid.Tc, datum.value * fluid.rho_c);
}

}  // namespace

void sadus_2002(Sheet& sheet) {
  sheet.note("Sadus (2002): the Dieterici-Carnahan-Starling equation");
  const Substance& argon = substance("argon");
  sheet.table("Constants", "from the critical conditions", {"a pc/(R Tc)^2", "b/vc"});
  for (const SadusEquation& equation : sadus_equations) {
    const std::vector<Parameter> p = parameters_of(with_paper_setup(equation.name, argon));
    sheet.row(equation.name, {{equation.a, p[0].value * argon.pc / std::pow(gas_constant * argon.Tc, 2)},
                              {equation.b, p[1].value * argon.rho_c}});
  }
  sadus_coexistence(sheet);

  const Panel axes{{"T / Tc", false, 0.7, 6.0}, {"B2 / vc"}};
  Figure figure{"Sadus (2002), Fig. 3 and 4: second virial coefficients", {axes, axes}};
  sheet.table("Fig. 3", "mean deviation of B2 / vc", {"deviation"});
  std::size_t color = 0;
  for (const char* name : {"fluorine", "oxygen", "nitrogen", "krypton", "xenon", "carbon_monoxide", "carbon_dioxide",
                           "methane", "ethane", "propane", "n_butane"}) {
    const Substance& fluid = substance(name);
    sheet.row(name, {{none, add_reduced_virial(figure.panels[0], "", with_paper_setup(sadus_equations[0].name, fluid),
                                               fluid, color)}});
    add_reduced_data(figure.panels[0], fluid, color++);
  }
  sheet.table("Fig. 4", "argon; the paper finds the first equation best",
              {"deviation", "Boyle T (K)", "B2(100 K) (cm3/mol)"});
  color = 0;
  for (const SadusEquation& equation : sadus_equations) {
    const AnyModel model = with_paper_setup(equation.name, argon);
    sheet.row(equation.name,
              {{none, add_reduced_virial(figure.panels[1], std::string(equation.name), model, argon, color++)},
               {none, boyle_temperature(dynamic_model(model))},
               {none, 1e6 * second_virial_of(model, 100.0)}});
  }
  add_reduced_data(figure.panels[1], argon, black);
  sheet.figure("sadus_3_4", figure);
}

}  // namespace binodal::papers
