#include "../support/command.hpp"

namespace binodal::test {
namespace {

/// The system methane_propane of data/expected/mixtures.
const std::string& system_file() {
  static const std::string option = [] {
    const auto component = [](const char* fluid, const char* Tc, const char* pc, const char* acentric) {
      return detail::join({R"({"fluid": ")", fluid, R"(", "parameters": {"Tc": {"value": )", Tc,
                           R"(, "unit": "K"}, "pc": {"value": )", pc, R"(, "unit": "Pa"}, "acentric": {"value": )",
                           acentric, R"(, "unit": ""}}})"});
    };
    std::ofstream(command_folder() / "system.json")
        << R"({"format": "binodal-model", "version": 2, "model": "peng-robinson", "kij": [0.014], "components": [)"
        << component("methane", "190.56", "4599000", "0.011") << ", "
        << component("propane", "369.83", "4248000", "0.152") << "]}";
    return std::string(" --model-file system.json --format csv ");
  }();
  return option;
}

const std::string vle_table = " --data '" + test_file("cases/tables/binary_vle.csv").string() + "' ";

}  // namespace

TEST_CASE("the command flashes a mixture, by moles or by mass and in any order") {
  for (const char* fluid : {"methane:0.7,propane:0.3", "'C3H8:30%, CH4:70%'"}) {
    const Run state = run("state --T 270 --p 50bar --fluid " + std::string(fluid) + system_file());
    CHECK(off(number_of(state, "fraction"), 0.7204622394439245) < 1e-9);
    CHECK(off(number_of(state, "x_methane", 1), 0.32272540830688473) < 1e-9);
  }
  const std::string gas = "state --p 20bar --properties --format csv --fluid ";
  const Run molar = run(gas + "methane:0.5,ethane:0.5 --T 220K");
  // GERG-2008 has 16.04246 and 30.06904 g/mol.
  const double M = 0.5e-3 * (16.04246 + 30.06904);
  const double w = 0.5e-3 * 16.04246 / M;
  const Run mass = run(gas + detail::join({"methane:", w, ",ethane:", 1.0 - w, " --fractions MASS --basis mass --h ",
                                           number_of(molar, "overall_h_J_mol") / M}));
  CHECK(off(number_of(mass, "T_K"), 220.0) < 1e-9);
  CHECK(off(number_of(mass, "overall_rho_kg_m3", 1), number_of(molar, "overall_rho_mol_m3") * M) < 1e-8);
  CHECK(off(number_of(mass, "fraction") * number_of(mass, "w_methane") +
                number_of(mass, "fraction", 1) * number_of(mass, "w_methane", 1),
            w) < 1e-9);
}

TEST_CASE("the command finds a mixture's boundary and draws it") {
  const Row extremes = expected_rows("mixtures/envelope_extremes")[0];
  REQUIRE(extremes[0] == "methane_propane");
  const std::string z = extremes[1];
  const std::string feed =
      "--fluid methane:" + z.substr(0, z.find(' ')) + ",propane:" + z.substr(z.find(' ') + 1) + system_file();
  const Run envelope = run("envelope --plot envelope.svg " + feed);
  const std::vector<Row> rows = rows_of(envelope.out);
  const auto hottest =
      std::find_if(rows.begin(), rows.end(), [](const Row& row) { return row.at(8) == "cricondentherm"; });
  const auto critical = std::find_if(rows.begin(), rows.end(), [](const Row& row) { return row[1] == "critical"; });
  REQUIRE(hottest != rows.end());
  REQUIRE(critical != rows.end());
  CHECK(off(hottest->number(2), extremes.number(2)) < 1e-8);
  CHECK(off(number_of(run("critical " + feed), "T_K"), critical->number(2)) < 1e-9);
  CHECK(contains(text_of(command_folder() / "envelope.svg"), "Phase envelope"));
  const std::string retrograde = detail::join({"--T ", extremes.number(2) - 1.0, " "}) + feed;
  CHECK(rows_of(run("dew " + retrograde).out).size() == 2);
  CHECK(run("bubble " + retrograde).code == 1);
  const Run diagram = run("diagram --fluid nitrogen,argon --T 100 --plot diagram.svg --format csv" + vle_table);
  CHECK(diagram.code == 0);
  CHECK(!contains(diagram.err, "warning"));
  CHECK(contains(text_of(command_folder() / "diagram.svg"), "mole fraction of nitrogen"));
}

TEST_CASE("the command says when a kij is missing, and refuses what a mixture cannot mean") {
  const std::string state = "state --T 250 --p 1bar --model peng-robinson --fluid ";
  CHECK(contains(run(state + "CH4:0.5,N2:0.3,CO2:0.2 --kij N2:CH4=0.03,CO2:N2=0").err, "for methane:carbon_dioxide;"));
  CHECK(run(state + "CH4:0.5,N2:0.3,CO2:0.2 --kij 0.03,0.1,0").err.empty());
  CHECK(run("state --T 250 --p 1bar --fluid R32:0.5,R125:0.5").code == 0);
  for (const auto& [arguments, cause] : std::vector<std::pair<std::string, std::string>>{
           {state + "CH4:0.5,N2:0.4", "sum to 1"},
           {state + "CH4:1.5,N2:-0.5", "not negative"},
           {state + "CH4:0.5,methane:0.5", "twice"},
           {state + "CH4:0,5,N2:0,5", "a fraction"},
           {state + "CH4,N2", "needs a composition"},
           {state + "CH4:0.5,N2:0.5 --kij 0.1,0.2", "have 1 kij"},
           {state + "CH4:0.5,N2:0.5 --kij CH4:Ar=0.1", "unknown component"},
           {state + "CH4 --kij 0.1", "for a mixture"},
           {state + "CH4:0.5,N2:0.5 --model yukawa", "unknown mixture model"},
           {"virial --fluid CH4:0.5,N2:0.5", "but not virial"},
           {"bubble --T 100 --fluid argon", "saturation"},
           {"compare --fluid argon" + vle_table, "of a mixture"}}) {
    INFO(arguments);
    const Run result = run(arguments);
    CHECK(result.code == 2);
    INFO(result.err);
    CHECK(contains(result.err, cause));
  }
}

TEST_CASE("the command fits a kij, saves it, and notices components in the wrong order") {
  const Run fit = run("fit --fluid nitrogen,argon --out air.json --format csv" + vle_table);
  CHECK(cell_of(fit, "status") == "fitted");
  const double kij = number_of(fit, "value");
  CHECK(number_of(fit, "standard_error") < 0.2 * std::abs(kij));
  const auto deviation = [](const std::string& model) {
    return number_of(run("compare --format csv " + model + vle_table), "aad_percent");
  };
  CHECK(deviation("--model-file air.json") == deviation("--fluid N2,Ar --kij " + cell_of(fit, "value")));
  CHECK(deviation("--model-file air.json") < 0.3 * deviation("--fluid N2,Ar --kij 0"));
  const Run swapped =
      run("compare --fluid argon,nitrogen --data bare.csv", "grep -v '#' " + vle_table.substr(8) + ">bare.csv;");
  CHECK(contains(swapped.err, "if their first component is nitrogen"));
}

}  // namespace binodal::test
