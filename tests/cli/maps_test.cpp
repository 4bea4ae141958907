#include <fmt/format.h>

#include "../support/command.hpp"

namespace binodal::test {

TEST_CASE("the command prints and draws maps, ternary diagrams and lines of quality") {
  const Run map = answered("map --model peng-robinson --fluid nitrogen,ethane --kij 0.04 --end-points --plot map.svg");
  CHECK(contains(map.err, "type III"));
  CHECK(rows_of(map.out).size() == 1);
  CHECK(cell_of(map, "kind") == "upper_critical");
  CHECK_THAT(number_of(map, "T_K"), WithinAbs(129.68, 0.05));
  CHECK(contains(text_of(command_folder() / "map.svg"), "three phases"));
  CHECK(run("map --fluid methane:0.5,ethane:0.5").code == 2);

  const Run ternary =
      answered("ternary --model peng-robinson --fluid methane,butane,decane --T 344K --p 200bar --plot ternary.svg");
  const std::size_t last = rows_of(ternary.out).size() - 1;
  CHECK(cell_of(ternary, "kind", last) == "plait_point");
  const std::string plait = fmt::format("methane:{},butane:{},decane:{}", cell_of(ternary, "x_methane_1", last),
                                        cell_of(ternary, "x_n_butane_1", last), cell_of(ternary, "x_n_decane_1", last));
  CHECK_THAT(number_of(answered("critical --model peng-robinson --fluid " + plait), "p_Pa"), WithinRel(2e7, 1e-7));
  CHECK(contains(text_of(command_folder() / "ternary.svg"), "tie line"));
  CHECK(run("ternary --model peng-robinson --fluid methane,butane,decane --T 900K --p 1bar").code == 1);

  const Run envelope =
      answered("envelope --model peng-robinson --fluid methane:0.7,propane:0.3 --quality 0.5 --plot envelope.svg");
  const std::size_t row = rows_of(envelope.out).size() - 40;
  CHECK(cell_of(envelope, "kind", row) == "quality");
  const std::string place = " --T " + cell_of(envelope, "T_K", row) + " --p " + cell_of(envelope, "p_Pa", row);
  CHECK_THAT(number_of(answered("state --model peng-robinson --fluid methane:0.7,propane:0.3" + place), "fraction"),
             WithinAbs(0.5, 1e-6));
}

TEST_CASE("the command gives the standard errors of a saved fit, without the zeros of units, and draws their band") {
  std::ofstream(command_folder() / "boiling.csv")
      << "T (K),psat (bar),rho_liq (mol/L)\n230,0.97,13.2\n260,3.1,12.4\n290,7.7,11.5\n320,16.0,10.3\n";
  answered("fit --model peng-robinson --fluid propane --data boiling.csv --out propane.json");
  const Run in_si = answered("critical --model-file propane.json --errors");
  const Run other = answered("critical --model-file propane.json --errors --units C,barg");
  const Run fitted = answered("fit --model peng-robinson --fluid propane --data boiling.csv");
  // The critical temperature is the first parameter itself.
  CHECK_THAT(number_of(in_si, "error_T_K"), WithinRel(number_of(fitted, "standard_error"), 1e-6));
  CHECK_THAT(number_of(other, "error_T_C"), WithinRel(number_of(in_si, "error_T_K"), 1e-12));
  CHECK_THAT(number_of(other, "error_p_barg"), WithinRel(1e-5 * number_of(in_si, "error_p_Pa"), 1e-12));
  CHECK(number_of(answered("state --model-file propane.json --T 250 --p 10bar --errors"), "error_rho_mol_m3") > 1.0);
  answered("saturation --model-file propane.json --plot band.svg");
  CHECK(contains(text_of(command_folder() / "band.svg"), "95% band"));
  CHECK(contains(run("critical --fluid propane --errors").err, "come from no fit"));
}

TEST_CASE("the command takes parameter files and mixing rules") {
  const std::string files = " --parameters '" + test_file("cases/feos/pure.json").string() + "'";
  CHECK_THAT(number_of(answered("isotherm --fluid 9000-00-1 --T 600 --rho 900" + files), "p_Pa"),
             WithinRel(expected_rows("mixtures/feos_polar").at(1).number(5), 1e-9));
  const std::string bubble = "bubble --model peng-robinson --fluid ethanol:0.4,water:0.6 --T 350 --mixing huron-vidal ";
  // With alpha at zero, NRTL is the equation of Margules.
  CHECK_THAT(number_of(answered(bubble + "--set b12=200 --set b21=150 --set alpha=0"), "p_Pa"),
             WithinRel(number_of(answered(bubble + "--excess-gibbs 'A*x[0]*x[1]' --set A=1"), "p_Pa"), 1e-10));
}

}  // namespace binodal::test
