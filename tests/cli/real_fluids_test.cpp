// The command on real fluids. Expected values are CoolProp 8.1's for the same equations, unless a line says otherwise.
#include "../support/command.hpp"

namespace binodal::test {
namespace {

struct CommandCase {
  const char *arguments, *column;
  double value;
  const char* warning = "";
};

void check_cases(std::initializer_list<CommandCase> cases) {
  for (const auto& [arguments, column, value, warning] : cases) {
    const Run result = run(std::string(arguments) + " --format csv");
    INFO(arguments << "\n" << result.err);
    CHECK(result.code == 0);
    CHECK(off(number_of(result, column), value) < 1e-7);
    CHECK(result.err.empty() == (*warning == '\0'));
    CHECK(contains(result.err, warning));
  }
}

}  // namespace

TEST_CASE("T and density inside the dome give two phases, and --phase one") {
  check_cases({{"state --fluid CO2 --T 20C --rho 500kg/m3", "p_Pa", 5729052.6},
               {"state --fluid CO2 --T 20C --rho 500kg/m3", "quality", 0.18333386},
               {"state --fluid water --T 400 --rho 100kg/m3", "p_Pa", 245769.35},
               {"state --fluid R134a --T 316.15 --rho 127kg/m3 --properties", "quality", 0.40039927}});
  const Run wet = run("state --fluid R134a --T 316.15 --rho 127kg/m3 --properties --format csv");
  CHECK(cell_of(wet, "region") == "two_phase");
  CHECK(cell_of(wet, "cp_J_mol_K").empty());
  CHECK(cell_of(wet, "w_m_s").empty());
  CHECK(number_of(wet, "w_equilibrium_m_s") > 0.0);
  const Run stretched = run("state --fluid water --T 400 --rho 935kg/m3 --phase liquid --format csv");
  CHECK(number_of(stretched, "p_Pa") < 0.0);
  CHECK(run("state --fluid water --T 400 --rho 100kg/m3 --phase vapor").code == 1);
}

TEST_CASE("the triple and critical points are accepted as they are printed") {
  check_cases({{"state --fluid water --T 0.01C --quality 0", "p_Pa", 611.65477},
               {"saturation --fluid water --T 0.01C", "rho_liquid_mol_m3", 55496.955},
               {"state --fluid oxygen --T 54.361 --quality 0", "p_Pa", 146.27765},
               {"state --fluid water --p 611.654667 --quality 0", "T_K", 273.16},
               {"state --fluid water --p 611.6545255 --quality 0", "T_K", 273.15999},
               {"state --fluid R134a --p 389.56378856 --quality 0", "rho_mol_m3", 15594.200},
               {"saturation --fluid water --T 647.096", "p_Pa", 22064000.0},
               {"saturation --fluid water --p 22.064MPa", "rho_vapor_mol_m3", 17873.728},
               {"state --fluid water --T 647.096 --quality 0.5", "rho_mol_m3", 17873.728},
               {"state --fluid water --p 22.064MPa --quality 0", "T_K", 647.096}});
  CHECK(run("saturation --fluid water --T 647.1").code == 1);
}

TEST_CASE("stable states below the triple temperature are given, and solid ones are warned of") {
  const char* cold = "below its lowest temperature";
  check_cases({{"state --fluid CO2 --T 220 --p 100MPa", "rho_mol_m3", 29558.810, "melts at 236.0313"},
               // Ice VI by IAPWS R14-08(2011), whose 632.4 MPa CoolProp has as 623.4.
               {"state --fluid water --T 280 --p 900MPa", "rho_mol_m3", 68419.640, "melts at 293.76"},
               {"state --fluid nitrogen --T 70 --p 100MPa", "rho_mol_m3", 34178.315, "melts at 82.79931"},
               {"state --fluid helium --p 900MPa --h 15440.223", "rho_mol_m3", 85910.364},
               {"state --fluid water --p 200MPa --h 150kJ/kg", "T_K", 264.48615, cold},
               {"state --fluid water --rho 1046.7kg/m3 --u=-31770.015J/kg", "p_Pa", 99821589.0, cold},
               {"state --fluid CO2 --p 1bar --h 18780.324", "T_K", 200.0, cold},
               {"state --fluid CO2 --p 1bar --s 2374.62J/kg/K", "T_K", 188.91211, cold}});
  CHECK(contains(run("state --model guevara --fluid methane --T 1000 --p 1bar --properties").err, "above 900 K"));
  CHECK(run("state --model guevara --fluid methane --T 1000 --p 1bar --format csv").err.empty());
}

TEST_CASE("a curve without an end at zero density is printed as far as it goes") {
  for (const auto& [arguments, T, rho] : {std::tuple{"inversion --fluid propyne", 400.0, 13034.531},
                                          {"inversion --fluid cyclopropane", 400.0, 12797.691},
                                          {"curves --kind zeno --fluid methanol", 500.0, 21724.990}}) {
    const Run result = run(std::string(arguments) + " --points 40 --format csv");
    std::size_t row = 1;
    while (number_of(result, "T_K", row) < T) ++row;
    const double share =
        (T - number_of(result, "T_K", row - 1)) / (number_of(result, "T_K", row) - number_of(result, "T_K", row - 1));
    CHECK(off(std::lerp(number_of(result, "rho_mol_m3", row - 1), number_of(result, "rho_mol_m3", row), share), rho) <
          1e-4);
  }
}

TEST_CASE("the command takes the mass basis, reference states, gauge and Btu units, and a heat capacity") {
  // IAPWS-95, Table 8, and the definitions of the reference states and units.
  check_cases({{"saturation --fluid steam --T 450 --basis mass", "latent_heat_J_kg", 2774410.78 - 749161.585},
               {"saturation --fluid steam --T 450 --basis mass", "s_vapor_J_kg_K", 6609.21221},
               {"saturation --fluid water --p 932203.564:2e6:1000 --basis mass", "rho_vapor_kg_m3", 4.81200360},
               {"state --fluid water --basis mass --h 2774410.78 --s 6609.21221", "T_K", 450.0},
               {"state --fluid propane --T 0C --quality 0 --reference IIR --basis mass", "h_J_kg", 2e5},
               {"state --fluid ammonia --h 0 --quality 0 --reference ashrae", "T_K", 233.15},
               {"state --fluid R32 --s 0 --quality 0 --reference NBP", "p_Pa", 101325.0},
               {"state --fluid air --T 25C --p 0barg --reference T=25C,p=1atm,h=1Btu/lb --properties --basis mass",
                "h_J_kg", 2326.0},
               {"state --fluid air --T 25C --p 100psig", "p_Pa", 689475.7293 + 101325.0},
               {"state --model peng-robinson --Tc 500 --pc 30bar --molar-mass 80g/mol --cp 100,0.1 --T 400 --p 1e-3 "
                "--properties",
                "cp_J_mol_K", 140.0, "predicted from the critical point"}});
  CHECK(contains(run("state --fluid CO2 --T 300 --p 1bar --reference NBP").err, "does not have this reference state"));
  CHECK(contains(run("state --model guevara --Tc 500 --pc 30bar --rho-c 2700 --p 1bar --h 0").err, "--cp"));
  // With its own constants, a name that is built in stays a label.
  CHECK(number_of(run("critical --model peng-robinson --fluid hexane --Tc 500 --pc 30bar --format csv"), "T_K") >
        499.999);
  CHECK(contains(run("state --model peng-robinson --fluid hexane --Tc 500 --pc 30bar --T 300 --rho 1kg/m3").err,
                 "molar mass"));
}

TEST_CASE("the command names several states, prints them all, or picks one") {
  const std::string cold = "state --fluid water --p 1bar --rho 999.9kg/m3 --format csv";
  const Run refused = run(cold);
  CHECK(refused.code == 1);
  CHECK(contains(refused.err, "--all"));
  CHECK(rows_of(run(cold + " --all").out).size() == 2);
  CHECK(cell_of(run("state --fluid water --T 300 --h 120kJ/kg --phase liquid --format csv"), "region") == "liquid");
  CHECK(cell_of(run("state --fluid water --T 300 --h 120kJ/kg --phase two-phase --format csv"), "region") ==
        "two_phase");
  CHECK(cell_of(run("state --fluid R407C --T 0C --p 5bar --format csv"), "region") == "two_phase");
  // CoolProp 8.1
  CHECK(off(number_of(run("saturation --fluid air --T 80 --format csv"), "p_Pa"), 114617.86438352826) < 1e-8);
}

TEST_CASE("a chart has its dome and its isolines") {
  const Run chart = run("chart ph --fluid R134a --T 0C --points 12 --plot ph.svg --format csv");
  CHECK(chart.code == 0);
  CHECK(contains(text_of(command_folder() / "ph.svg"), "isentropes"));
  std::size_t corners = 0;
  for (const Row& row : rows_of(chart.out)) {
    if (row[1] != "isotherm") continue;
    CHECK(row.number(2) == 273.15);
    corners += off(row.number(4), 292803.18) < 1e-6 ? 1U : 0U;
  }
  CHECK(corners == 2);
  CHECK(contains(run("chart Ts --fluid air --points 5").out, "isenthalp"));
}

}  // namespace binodal::test
