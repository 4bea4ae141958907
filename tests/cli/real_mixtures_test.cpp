// Mixtures without a named model. The expected values were computed by the multi-fluid model of CoolProp 8.1.
#include <fstream>

#include "../support/command.hpp"

namespace binodal::test {
namespace {

double first_of(const std::string& arguments, const std::string& column) {
  return number_of(answered(arguments), column);
}

}  // namespace

TEST_CASE("the default model answers for real mixtures") {
  const Run vodka = answered("state --fluid water:0.9,ethanol:0.1 --T 293 --p 1bar");
  CHECK(cell_of(vodka, "phases") == "1");
  CHECK(off(number_of(vodka, "rho_kg_m3"), 963.64) < 1e-5);
  CHECK(vodka.err.empty());
  CHECK(off(first_of("bubble --fluid water:0.9,ethanol:0.1 --p 1atm", "T_K"), 359.46) < 2e-5);
  CHECK(off(first_of("bubble --fluid R32:0.215,R1234yf:0.785 --fractions mass --p 0.52MPa", "T_K"), 269.8118) < 2e-7);
  const Run soda = answered("state --fluid CO2:0.5,water:0.5 --T 25C --p 50bar");
  CHECK(off(number_of(soda, "x_carbon_dioxide", 1), 0.0220) < 3e-3);
  CHECK(off(first_of("bubble --fluid water:0.999,nitrogen:0.001 --T 50C", "p_Pa"), 11.49e6) < 5e-4);
  // The check value of Tkaczuk and co-workers, whose gas constant is larger by 3e-6.
  CHECK(off(first_of("state --fluid helium:0.5,argon:0.5 --T 200 --p 17128034.388 --model reference", "rho_mol_m3"),
            1e4) < 3e-6);
}

TEST_CASE("a trace does not take a mixture to a poorer model") {
  const std::string stream = "bubble --T=-20C --fluid CO2:0.95,N2:0.02,Ar:0.01,O2:0.01,H2:0.01";
  const Run with_zero = answered(stream + ",SO2:0");
  CHECK(cell_of(with_zero, "case").starts_with("gerg_2008"));
  CHECK(off(number_of(with_zero, "p_Pa"), 59.0e5) < 1e-3);
  CHECK(off(first_of(stream + ",NO:1e-6", "p_Pa"), first_of(stream + " --model reference:refitted", "p_Pa")) < 1e-4);
  // CoolProp has 285.95 K with GERG-2008's pair of methane and water. The second virial coefficient of that pair,
  // measured as about -60 cm3/mol, gives 286.07 K.
  const double dew = first_of("dew --fluid methane:0.989997,water:0.01,HCl:0.000003 --p 1.5bar", "T_K");
  CHECK(std::abs(dew - 286.07) < 0.05);
  CHECK(std::abs(dew - first_of("dew --fluid methane:0.99,water:0.01 --p 1.5bar", "T_K")) < 1e-3);
  const std::string gas =
      "state --T 15C --p 70bar --get Z,h --fluid methane:0.9,ethane:0.05,propane:0.02,N2:0.02,CO2:0.01";
  CHECK(std::abs(first_of(gas + ",neopentane:0.0001", "Z") - first_of(gas, "Z")) < 2e-4);
  CHECK(std::abs(first_of(gas + ",neopentane:0.0001", "h_J_mol") - first_of(gas, "h_J_mol")) < 2.0);
  CHECK(contains(answered("bubble --fluid NO:0.3,N2O:0.7 --T 200").err, "so the model is peng-robinson"));
}

TEST_CASE("a blend by name serves as a fluid") {
  const Run edges = answered("state --fluid R454B --T 0C --quality 0,1 --basis mass --get p,density,h");
  const Run table = answered("saturation --fluid R454B.mix --T 0C --basis mass");
  CHECK(edges.err.empty());
  const std::array<std::array<double, 3>, 2> expected{{{767412.9, 1082.017, 206526.1}, {732422.3, 23.7452, 467810.3}}};
  for (const std::size_t side : {0U, 1U}) {
    const std::string phase = side == 0 ? "_liquid" : "_vapor";
    CHECK(off(number_of(edges, "p_Pa", side), expected[side][0]) < 2e-7);
    CHECK(off(number_of(edges, "rho_kg_m3", side), expected[side][1]) < 2e-6);
    CHECK(off(number_of(edges, "h_J_kg", side), expected[side][2]) < 3e-7);
    CHECK(off(number_of(table, side == 0 ? "p_Pa" : "p_dew_Pa"), expected[side][0]) < 2e-7);
    CHECK(off(number_of(table, "h" + phase + "_J_kg"), expected[side][2]) < 3e-7);
  }
  const Run pseudo_pure = answered("state --fluid R410A --p 8bar --h 260kJ/kg");
  CHECK(off(number_of(pseudo_pure, "T_K"), 273.150) < 2e-6);
  CHECK(off(number_of(pseudo_pure, "quality"), 0.271) < 2e-3);
  CHECK(off(first_of("state --fluid R410A.mix --p 8bar --h 260kJ/kg", "T_K"), 273.1468) < 2e-7);
  CHECK(off(first_of("state --fluid R454B --T 0C --quality 0 --reference IIR --basis mass --get h", "h_J_kg"), 2e5) <
        1e-9);
  CHECK(off(first_of("state --fluid air.mix:0.99,water:0.01 --T 300 --p 1bar", "x_oxygen"), 0.99 * 0.2096) < 1e-12);
  CHECK(csv("list blends").size() > 2 * 147);
}

TEST_CASE("a saturation table has the glide, and its slopes are those of its lines") {
  for (const std::string fluid : {"R407C", "R407C.mix"}) {
    CAPTURE(fluid);
    const Run at_p = answered("saturation --p 5bar --units C --fluid " + fluid);
    CHECK(std::abs(number_of(at_p, "glide_K") - (number_of(at_p, "T_dew_C") - number_of(at_p, "T_C"))) < 1e-9);
    // From CoolProp's pseudo-pure fluid.
    CHECK(off(number_of(at_p, "glide_K"), 6.2) < 0.01);
    const Run rows = answered("saturation --T 279.99,280,280.01 --properties --fluid " + fluid);
    for (const auto& [value, slope] : {std::pair{"p_Pa", "dp_dT_Pa_K"}, {"h_vapor_J_mol", "dh_vapor_dT_J_mol_K"}})
      CHECK(off(number_of(rows, slope, 1), (number_of(rows, value, 2) - number_of(rows, value, 0)) / 0.02) < 1e-6);
    const Run whole = answered("saturation --points 8 --fluid " + fluid);
    CHECK(number_of(whole, "glide_K", 7) == 0.0);
    CHECK(off(number_of(whole, "T_K", 7), 359.3) < 3e-4);
  }
}

TEST_CASE("the charts of blends have lines of quality, and isolines that never turn back") {
  for (const std::string fluid : {"R448A", "R410A"}) {
    const std::vector<Row> rows = csv("chart ph --points 15 --fluid " + fluid);
    CHECK(std::count_if(rows.begin(), rows.end(),
                        [](const Row& r) { return r[1] == "quality" && r.number(5) == 0.4; }) > 10);
    for (const Row& row : rows) {
      // The isentropes are at round values per kilogram.
      const double steps = row.number(7) / (fluid == "R448A" ? 0.0862834 : 0.0725854) / 100.0;
      if (row[1] == "isentrope") CHECK(std::abs(steps - std::round(steps)) < 1e-3);
    }
  }
}

TEST_CASE("an answer names its sources, and warns where they are estimated or poor") {
  CHECK(contains(run("list sources --fluid R454B").out, "10.1063/5.0135368"));
  CHECK(contains(answered("bubble --fluid ethane:0.5,neopentane:0.5 --T 300").err, "estimated for ethane:neopentane"));
  CHECK(contains(answered("bubble --fluid methane:0.999,helium:0.001 --T 120").err,
                 "poor for helium in a liquid of methane"));
  CHECK(answered("state --fluid methane:0.999,helium:0.001 --T 300 --p 50bar").err.empty());
  const std::string wet = "state --fluid hydrogen:0.5,water:0.5 --T 300 --p 30bar";
  CHECK(contains(answered(wet + " --model reference").err, "poor for hydrogen in a liquid of water"));
  CHECK(cell_of(answered(wet), "case").starts_with("reference:refitted"));
}

TEST_CASE("a named cubic keeps kij = 0, and takes the published ones on request") {
  const std::string question = "bubble --fluid CO2:0.4,decane:0.5,methanol:0.1 --T 344 --model ";
  const Run plain = answered(question + "peng-robinson");
  CHECK(contains(plain.err, "--kij published"));
  CHECK(number_of(plain, "p_Pa") == first_of(question + "peng-robinson --kij 0,0,0", "p_Pa"));
  const Run published = answered(question + "peng-robinson --kij published");
  CHECK(contains(published.err, "E-PPR78 for carbon_dioxide:n_decane"));
  CHECK(contains(published.err, "kij is 0, for want of a value, for n_decane:methanol"));
  CHECK(number_of(published, "p_Pa") > 1.2 * number_of(plain, "p_Pa"));
  CHECK(first_of(question + "peng-robinson --kij published,CO2:decane=0.1", "p_Pa") ==
        first_of(question + "peng-robinson --kij 0.1,0.0583,0", "p_Pa"));
  CHECK(
      contains(answered("bubble --fluid CO2:0.4,decane:0.6 --T 344 --model pc-saft --kij published").err, "has none"));
}

TEST_CASE("a pair's parameters are given, fitted to equilibria and to densities, and saved") {
  const std::string fluids = "--fluid R32,propylene --model reference ";
  const std::string truth = "--set gamma_T=0.9 --set propylene:R32.beta_T=1.02 --set gamma_v=1.03 ";
  REQUIRE(run("diagram " + fluids + truth + "--T 270 --format csv >vle.csv").code == 0);
  {
    std::ofstream densities(command_folder() / "rho.csv");
    densities << "T (K),p (Pa),x1,rho (kg/m3)\n";
    for (const std::string x : {"0.3", "0.6"}) {
      const std::string state =
          "state --T 270 --p 1e7 --basis mass --get density --model reference --normalize " + truth;
      densities << "270,1e7," << x << ","
                << cell_of(answered(state + "--fluid R32:" + x + ",propylene:" + (x == "0.3" ? "0.7" : "0.4")),
                           "rho_kg_m3")
                << "\n";
    }
  }
  const Run fitted = answered("fit " + fluids + "--data vle.csv --data rho.csv --out pair.json");
  CHECK(off(number_of(fitted, "value", 0), 1.0 / 1.02) < 1e-6);
  CHECK(off(number_of(fitted, "value", 1), 0.9) < 1e-6);
  CHECK(off(number_of(fitted, "value", 3), 1.03) < 1e-6);
  CHECK(first_of("compare --model-file pair.json --data rho.csv", "max_percent") < 1e-4);
  const std::string bubble = "bubble --fluid propylene:0.5,R32:0.5 --T 270 ";
  CHECK(off(first_of(bubble + "--model-file pair.json", "p_Pa"),
            first_of(bubble + "--set gamma_T=0.9 --set beta_T=1.02 --set gamma_v=1.03", "p_Pa")) < 1e-5);
  CHECK(contains(run(bubble + "--set gama_T=1").err, "did you mean gamma_T"));
  CHECK(contains(run(bubble + "--set F=1").err, "no departure function"));
}

TEST_CASE("a blend is compared with a table of its densities") {
  std::ofstream(command_folder() / "rho.csv") << "T (C),p (Pa),rho (kg/m3)\n0,767500,1082.017\n0,732422.3,23.7452\n";
  const Run result = answered("compare --fluid R454B --data rho.csv");
  CHECK(number_of(result, "count") == 2.0);
  CHECK(number_of(result, "max_percent") < 1e-3);
}

TEST_CASE("the equation of a fluid file mixes with the built-in ones") {
  SKIP_WITHOUT_OUTSIDE_FILE("coolprop/Argon.json");
  const std::string question = "bubble --T 100 --fluid nitrogen:0.5,";
  CHECK(off(first_of(question + "'" + outside_file("coolprop/Argon.json").string() + "':0.5", "p_Pa"),
            first_of(question + "argon:0.5 --model reference", "p_Pa")) < 1e-12);
}

TEST_CASE("the multi-fluid model meets measured densities of R32 with R125") {
  SKIP_WITHOUT_OUTSIDE_FILE("thermoml/s10765-008-0535-5.xml");
  const Run result =
      answered("compare --fluid R32,R125 --data '" + outside_file("thermoml/s10765-008-0535-5.xml").string() + "'");
  CHECK(number_of(result, "count") == 194.0);
  // Computed with CoolProp 8.1. One of the two isochores lies 0.85% below the model.
  CHECK(off(number_of(result, "aad_percent"), 0.48814) < 1e-3);
}

}  // namespace binodal::test
