// The small files hold argon's numbers from CoolProp 8.1.0, to seven digits. The expected deviations of the real files
// are those of the same numbers under clean headings.
#include <map>

#include "../support/command.hpp"

namespace binodal::test {
namespace {

std::string table_case(const std::string& name) { return " '" + test_file("cases/tables/" + name).string() + "' "; }

struct Expected {
  std::string property;
  double count;
  double percent = 0.0;  ///< To its digits; zero stands for less than 1e-4
  double digit = 1e-4;
};

void check_comparison(const std::string& arguments, const std::vector<Expected>& expected) {
  INFO(arguments);
  const std::vector<Row> rows = csv("compare --model reference " + arguments);
  REQUIRE(rows.size() == expected.size());
  for (std::size_t k = 0; k < rows.size(); ++k) {
    CHECK(rows[k][1] == expected[k].property);
    CHECK(std::abs(rows[k].number(2) - expected[k].percent) < expected[k].digit);
    CHECK(rows[k].number(7) == expected[k].count);
  }
}

void check_refusal(const std::string& arguments, const std::string& words) {
  const Run result = run("compare --model reference " + arguments);
  INFO(arguments << result.err);
  CHECK(result.code == 2);
  CHECK(contains(result.err, words));
}

}  // namespace

TEST_CASE("argon's tables give the same points in every spelling") {
  const auto of = [](const std::string& name) { return "--fluid argon --data" + table_case(name); };
  for (const char* name :
       {"clean_density.csv", "compressibility.csv", "measured_density.csv", "compressed_liquid.csv", "merged_cells.csv",
        "second_units.csv", "mean_row.csv", "celsius_and_kelvin.csv", "thermoml.xml"})
    check_comparison(of(name), {{"density", 9}});
  for (const char* name : {"clean_saturation.csv", "phase_density.csv", "primes.csv", "vf_vg.csv", "refprop_header.txt",
                           "specific_volume_liquid.csv"})
    check_comparison(of(name), {{"vapor_pressure", 6}, {"liquid_density", 6}, {"vapor_density", 6}});
  check_comparison(of("sound_speed.csv"), {{"speed_of_sound", 9}});
  check_comparison(of("heat_capacity.csv"), {{"cp", 9}});
  check_comparison(of("minus_b.csv"), {{"second_virial", 6}});
  check_comparison(of("own_output.csv"), {{"density", 9}, {"speed_of_sound", 9}, {"cp", 9}, {"cv", 9}});
  check_comparison(of("own_output.csv") + "--use cv", {{"cv", 9}});
  for (const char* name : {"no_units.csv", "no_header.txt"}) {
    check_refusal(of(name), "--columns");
    check_comparison(of(name) + "--columns K,MPa,kg/m3", {{"density", 9}});
  }
  check_comparison(of("viscosity.csv"), {{"viscosity", 9}});
  check_refusal(of("binary_vle.csv"), "mixture");
  CHECK(contains(run("compare --model reference " + of("mean_row.csv")).err, "left out line 11 (summary)"));
}

TEST_CASE("the command reads its own output back") {
  for (const std::string question :
       {"state --T 100,200 --rho 100mol/m3,10000mol/m3,34000mol/m3 --properties",
        "state --p 1bar,9bar --quality 0,0.5,1", "saturation --properties --basis mass", "saturation", "virial",
        "inversion", "isotherm --T 120", "transport --T 200,300"}) {
    INFO(question);
    const std::string model =
        question.starts_with("transport") ? " --model yukawa --fluid argon " : " --model pc-saft --fluid argon ";
    REQUIRE(run(question + model + "--format csv >own.csv").code == 0);
    for (const Row& row : csv("compare --data own.csv" + model)) {
      CHECK(row.number(4) < (question.starts_with("transport") ? 1e-4 : 1e-9));
      CHECK(row.number(8) == 0.0);
    }
  }
}

TEST_CASE("the command's fits do not depend on their start") {
  const auto fitted = [](const std::string& arguments, std::size_t row) {
    const Run result = run("fit --fluid argon --format csv " + arguments);
    CHECK(cell_of(result, "status", row) == "fitted");
    return number_of(result, "value", row);
  };
  for (const char* start : {"", "--set m=1.1 --bound m=0.8:1.4", "--set m=1e-12"})
    CHECK(std::abs(
              fitted("--model pc-saft --fix sigma,epsilon_over_k --data" + table_case("clean_density.csv") + start, 0) -
              0.92947) < 1e-5);
  for (const char* start : {"1e-12", "1e-9", "0", "0.01"})
    CHECK(std::abs(fitted("--model peng-robinson --fix Tc,pc --free acentric --data" +
                              table_case("clean_saturation.csv") + "--set acentric=" + start,
                          2) -
                   0.00125) < 5e-6);
  CHECK(off(fitted("--model pc-saft --fix m,epsilon_over_k --data" + table_case("urho.csv"), 1), 3.478705e-10) < 1e-6);
  const Run stuck =
      run("fit --fluid argon --model peng-robinson --fix Tc,pc --free acentric --out stuck.json --data stuck.csv",
          "printf 'Tc (K),pc (MPa)\\n140,4\\n' >stuck.csv;");
  CHECK(stuck.code == 1);
  CHECK(contains(stuck.err, "no free parameter changes the predictions"));
  CHECK_FALSE(std::filesystem::exists(command_folder() / "stuck.json"));
}

TEST_CASE("fluid files with a prefactor, GERG's ideal terms and a fractional exponent") {
  // From CoolProp 8.1.0.
  const std::map<std::string, std::array<double, 4>> expected{
      {"plain", {12401667, 8747.6645, 21.418304, 383.79376}},
      {"prefactor", {12401667, 8757.1430, 21.439090, 383.72187}},
      {"gerg_ideal", {12401667, 12898.679, 25.330790, 372.16623}},
      {"fractional_d", {12385529, 8743.7149, 21.413367, 384.12826}}};
  for (const auto& [name, values] : expected) {
    const Run result =
        run("state --T 300 --rho 5000 --properties --format csv --model-file" + table_case("fluid_" + name + ".json"));
    std::size_t k = 0;
    for (const char* column : {"p_Pa", "u_J_mol", "cv_J_mol_K", "w_m_s"})
      CHECK(off(number_of(result, column), values.at(k++)) < 5e-8);
    if (name == "gerg_ideal") CHECK(off(number_of(result, "s_J_mol_K"), 71.892498) < 1e-8);
  }
  CHECK(off(number_of(run("state --model reference --fluid argon --p 1bar --s 4kJ/K/kg --format csv"), "T_K"),
            378.44814) < 2e-8);
}

TEST_CASE("real tables and ThermoML files") {
  SKIP_WITHOUT_OUTSIDE_FILE("thermoml")
  const auto of = [](const std::string& fluid, const std::string& name) {
    return "--fluid " + fluid + " --data '" + outside_file(name).string() + "' ";
  };
  check_comparison(of("hexane", "tables/hexane_viscosity.csv"), {{"viscosity", 103, 0.0, 0.01}});
  check_refusal(of("hexane", "tables/binary_vle.csv"), "mixture");
  check_comparison(
      of("water", "tables/saturated_by_temperature.csv"),
      {{"vapor_pressure", 384, 0.0011}, {"liquid_density", 384, 0.00024, 1e-5}, {"vapor_density", 384, 0.0034}});
  const std::string columns = "--columns 'K,MPa,liquid density (kg/m3)'";
  check_comparison(of("R134a", "tables/R134a.csv") + columns,
                   {{"vapor_pressure", 601, 0.0062}, {"liquid_density", 601, 0.0065}});
  check_comparison(of("CO2", "tables/CO2.csv") + columns,
                   {{"vapor_pressure", 600, 0.0069}, {"liquid_density", 600, 0.0039}});
  check_comparison(of("propane", "thermoml/s10765-006-0088-4.xml"),
                   {{"density", 63, 0.0990}, {"vapor_pressure", 8, 0.0820}});
  check_comparison(
      of("R236ea", "thermoml/s10765-007-0369-6.xml") + "--use density,vapor_pressure,liquid_density,vapor_density",
      {{"density", 103, 1.01, 0.01},
       {"vapor_pressure", 32, 0.132, 1e-3},
       {"liquid_density", 16, 0.774, 1e-3},
       {"vapor_density", 18, 2.21, 0.01}});
  check_comparison(of("hexane", "thermoml/je8006138.xml") + " --use density", {{"density", 3, 0.0751}});
  check_comparison(of("cyclohexane", "thermoml/je8006138.xml") + " --use density", {{"density", 3, 0.00751, 1e-5}});
  const Run ethane = run("fit --model pc-saft --format csv " + of("ethane", "tables/ethane_rhoL.txt"));
  // The expected value is that of a search that stopped within a twentieth of a standard error.
  CHECK(std::abs(number_of(ethane, "value") - 1.521) < 0.05 * number_of(ethane, "standard_error"));
  for (const Row& row : csv("compare --model reference " + of("water", "webbook/water_saturation.txt")))
    CHECK(row.number(2) < 0.01);
}

}  // namespace binodal::test
