#include "../support/command.hpp"

namespace binodal::test::transport_command_tests {

void write(const std::string& name, const std::string& text) { std::ofstream(command_folder() / name) << text; }

TEST_CASE("the command gives transport properties", "[cli]") {
  // IAPWS's water at 25 C and 1 bar
  const Run water = answered("transport --fluid water --T 25C --p 1bar,200bar");
  CHECK(off(number_of(water, "viscosity_Pa_s"), 890.02e-6) < 1e-5);
  CHECK(off(number_of(water, "thermal_conductivity_W_m_K"), 0.60652) < 1e-4);
  CHECK(number_of(water, "p_Pa", 1) == 2e7);
  const Run state = answered("state --fluid water --T 25C --p 1bar --properties --units mPa*s,mN/m");
  CHECK(off(number_of(state, "viscosity_mPa_s"), 0.89002) < 1e-5);
  CHECK(off(number_of(state, "surface_tension_mN_m"), 71.97) < 1e-4);
  CHECK(state.err.empty());
  const Run wet = answered("state --fluid water --T 100C --quality 0.5 --properties");
  CHECK(cell_of(wet, "viscosity_Pa_s").empty());
  CHECK(cell_of(wet, "prandtl_number").empty());
  const Run boiling = answered("saturation --fluid water --T 100C --properties");
  CHECK(off(number_of(boiling, "viscosity_liquid_Pa_s"), 281.6e-6) < 1e-3);
  CHECK(off(number_of(boiling, "viscosity_vapor_Pa_s"), 12.23e-6) < 1e-3);
  CHECK(number_of(boiling, "surface_tension_N_m") == number_of(wet, "surface_tension_N_m"));
  const Run phases = answered("state --fluid methane:0.5,propane:0.5 --T 250 --p 20bar --properties");
  CHECK(number_of(phases, "viscosity_Pa_s", 1) > 10.0 * number_of(phases, "viscosity_Pa_s", 0));
  CHECK(contains(answered("transport --fluid methane:0.5,propane:0.5 --T 250 --p 20bar").err, "no single viscosity"));
  CHECK(run("transport --fluid CO2 --p 50bar,100bar --plot co2.svg").code == 0);
  CHECK(contains(text_of(command_folder() / "co2.svg"), "at 10 MPa"));

  const std::string dilute = "transport --model modified-sutherland --fluid N2 --T 300";
  CHECK(answered(dilute).err.empty());
  CHECK(contains(answered(dilute + " --p 200bar").err, "too high"));
  CHECK(cell_of(answered(dilute + " --p 200bar"), "viscosity_kihara_Pa_s") ==
        cell_of(answered(dilute), "viscosity_kihara_Pa_s"));
  CHECK(contains(answered("state --fluid water --T 1500 --p 1bar --get viscosity").err,
                 "viscosity of reference/water is extrapolated"));
  CHECK(contains(answered("list transport --fluid water").out, "10.1063/1.3088050"));

  const Run lacking = answered("state --fluid SES36 --T 300 --p 5bar --properties");
  CHECK(cell_of(lacking, "viscosity_Pa_s").empty());
  CHECK(contains(lacking.err, "no data"));
  CHECK(run("state --fluid SES36 --T 300 --p 5bar --get viscosity").code == 1);
  CHECK(run("transport --fluid SES36 --T 300").code == 1);
}

TEST_CASE("the command takes published coefficients of entropy scaling", "[cli]") {
  // Martinek et al., doi:10.1021/acs.jced.4c00451, for hexane, whose correlation gives 298.0 uPa s here
  const Run given = answered(
      "state --fluid hexane --T 25C --p 1bar --get viscosity --set viscosity_n1=0.355662 "
      "--set viscosity_n2=-0.151115 --set viscosity_n3=0.032927");
  CHECK(off(number_of(given, "viscosity_Pa_s"), 298.0e-6) < 0.03);
  CHECK(off(number_of(given, "viscosity_Pa_s"), 298.0e-6) > 1e-4);
  CHECK(contains(run("state --fluid hexane --T 300 --p 1bar --set viscosity_m=1").err, "viscosity_"));
}

TEST_CASE("transport data are compared, fitted and saved", "[cli]") {
  const std::string made = answered("saturation --fluid toluene --T 280:540:20 --properties").out;
  write("toluene.csv", made);
  const std::string used = " --data toluene.csv --use viscosity,thermal_conductivity,surface_tension";
  for (const Row& row : csv("compare --fluid toluene" + used)) CHECK(row.number(4) < 1e-8);
  for (const std::string model : {"peng-robinson", "reference"}) {
    answered("fit --fluid toluene --model " + model + used + " --out fitted.json");
    const std::vector<Row> methods = csv("list transport --model-file fitted.json");
    CHECK(contains(text_of(command_folder() / "fitted.json"), "\"version\": 3"));
    const std::vector<Row> rows = csv("compare --model-file fitted.json" + used);
    REQUIRE(rows.size() == 3);
    for (std::size_t k = 0; k < rows.size(); ++k) {
      // The saved fit is as good as it says, and as entropy scaling is said to be.
      CHECK(off(rows[k].number(2), methods.at(k).number(3)) < 1e-6);
      CHECK(rows[k].number(2) < 5.0);
    }
    CHECK(contains(answered("state --model-file fitted.json --T 600 --p 1bar --get viscosity").err,
                   "above its highest temperature, 540 K"));
  }
  // Beside other data they are fitted on request, after the equation.
  CHECK_FALSE(contains(answered("fit --fluid toluene --model pc-saft --data toluene.csv").out, "viscosity_n1"));
  const Run both = answered(
      "fit --fluid toluene --model pc-saft --data toluene.csv --use vapor_pressure,liquid_density,viscosity --out "
      "both.json");
  CHECK((contains(both.out, "viscosity_n1") && contains(both.out, "epsilon")));
  CHECK(csv("compare --model-file both.json --data toluene.csv --use viscosity")[0].number(2) < 2.0);

  // A viscosity at T alone is of the dilute gas, unless its heading names the liquid.
  write("gas.csv", "T (C),viscosity (mPa s)\n25,0.890\n");
  CHECK(contains(answered("compare --fluid water --data gas.csv").err, "check their unit"));
  CHECK(csv("compare --fluid water --data gas.csv --p 1bar")[0].number(2) < 0.01);
  write("thin.csv", "T (K),viscosity (uPa s)\n300,17.9\n");
  const std::string of_potential = "compare --model modified-sutherland --fluid N2 --data thin.csv";
  CHECK(answered(of_potential + " --p 1bar").out == answered(of_potential).out);
  write("liquid.csv", "T (C),liquid viscosity (cP),sigma (mN/m)\n25,0.890,71.97\n");
  for (const Row& row : csv("compare --fluid water --data liquid.csv")) CHECK(row.number(2) < 0.01);
  write("loose.csv", "T (C),p (bar),viscosity (m Pa s)\n25,1,0.890\n");
  CHECK(csv("compare --fluid water --data loose.csv")[0].number(2) < 0.01);
  write("mixed.csv", "T (K),p (bar),x1,eta (uPa s)\n298.136,1.01,0.092,557\n");
  CHECK(csv("compare --fluid acetone,benzene --data mixed.csv")[0].number(2) < 5.0);
  CHECK(contains(run("fit --fluid acetone,benzene --data mixed.csv").err, "its components"));
}

TEST_CASE("measured transport data of ThermoML are compared", "[cli]") {
  SKIP_WITHOUT_OUTSIDE_FILE("thermoml/s10765-006-0093-7.xml")
  const auto compared = [](const std::string& fluid, const std::string& record, const std::string& property) {
    return answered("compare --fluid " + fluid + " --use " + property + " --data " +
                    outside_file("thermoml/s10765-" + record + ".xml").string());
  };
  CHECK(number_of(compared("argon", "006-0093-7", "thermal_conductivity"), "aad_percent") < 2.0);
  CHECK(number_of(compared("R227ea", "006-0122-6", "surface_tension"), "aad_percent") < 3.0);
  CHECK(number_of(compared("toluene,heptane", "009-0667-2", "viscosity"), "aad_percent") < 6.0);
  // Most of these are next to the critical point.
  const Run critical = compared("CO2,ethane", "008-0472-3", "thermal_conductivity");
  CHECK(number_of(critical, "count") > 200.0);
  CHECK(contains(critical.err, "near the critical point"));
  // This record has mPa s for Pa s.
  CHECK(contains(compared("argon", "006-0114-6", "viscosity").err, "check their unit"));
}

}  // namespace binodal::test::transport_command_tests
