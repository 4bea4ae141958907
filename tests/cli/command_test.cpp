// The real command, through the shell.
#include "../support/command.hpp"

namespace binodal::test {
namespace {

std::string on_argon(const std::string& question) { return question + " --model shokouhi-parsafar --fluid argon "; }

}  // namespace

TEST_CASE("the command gives the expected rows under their column names") {
  for (const std::string file : {"critical", "saturation", "virial", "inversion", "states"}) {
    const std::vector<Row> rows = expected_rows(file);
    const Row& expected = rows[file == "saturation" ? 4 : 0];
    std::string arguments = on_argon(file == "states" ? "state" : file);
    if (file != "critical") arguments += "--T " + expected[1];
    if (file == "states") arguments += " --rho " + expected[2];
    const Run result = run(arguments + " --format csv");
    const std::string table = text_of(test_file("expected/" + file + ".csv"));
    CHECK(result.out.starts_with(table.substr(0, table.find('\n'))));
    CHECK(result.code == 0);
    CHECK(result.err.empty());
    const Row row = rows_of(result.out).at(0);
    CHECK(row[0] == expected[0]);
    for (std::size_t k = 1; k < expected.size(); ++k) CHECK(off(row.number(k), expected.number(k)) < 1e-10);
  }
}

TEST_CASE("units, ranges, settings, several models and the three formats") {
  const auto states = csv(on_argon("state") + "--T -20C:20C:10C --p 1bar,10bar");
  REQUIRE(states.size() == 10);
  CHECK(states[3].number(1) == 263.15);
  CHECK(states[3].number(3) == 1e6);
  CHECK(csv(on_argon("state") + "--T 100:599.9:0.1 --p 1e5,1e7").size() == 10000);
  CHECK(csv(on_argon("state") + "--T 100 --p 1bar --phase liquid")[0].number(2) > 3e4);
  CHECK(off(csv(on_argon("state") + "--T 300 --p 1Pa --properties")[0].number(13), 2.5 * 8.31446261815324) < 1e-6);
  const Row boiling = csv(on_argon("state") + "--p 2bar --quality 0.25")[0];
  CHECK(off(csv(on_argon("state") + "--p 2bar --h " + boiling[8])[0].number(5), 0.25) < 1e-10);
  // A long list goes through the saturation curve, and one state does not.
  CHECK(off(csv(on_argon("state") + "--p 2bar --quality 0:1:0.005").at(50).number(8), boiling.number(8)) < 1e-10);
  CHECK(off(csv(on_argon("saturation") + "--p 2bar")[0].number(1), boiling.number(1)) < 1e-10);
  CHECK(off(csv("critical --model van-der-waals --set a=0.1 --set b=30cm3/mol")[0].number(3), 0.1 / 27.0 / 9e-10) <
        1e-12);
  const auto both =
      csv("critical --model guevara --model peng-robinson --fluid own --Tc 500K --pc 30bar --rho-c 2.7mol/L --acentric "
          "0.3");
  REQUIRE(both.size() == 2);
  CHECK(off(both[0].number(1), 500.0) < 1e-12);
  CHECK(both[1][0] == "peng_robinson/own");
  CHECK(csv("critical --model shokouhi-parsafar --fluid water")[0][0] == "shokouhi_parsafar:refitted/water");
  CHECK(off(csv("transport --model modified-sutherland --fluid N2 --T 300")[0].number(2), 17.9e-6) < 0.05);
  CHECK(csv(on_argon("curves") + "--kind zeno,widom --points 5").back()[1] == "widom");
  CHECK(csv("list models").size() == 38);
  CHECK(contains(run(on_argon("critical")).out, "rho (mol/m3)"));
  CHECK(run(on_argon("critical") + "--format json")
            .out.starts_with("[\n  {\"case\": \"shokouhi_parsafar/argon\", \"T_K\": 161.6977"));
  CHECK(contains(run("fit --help").out, "Examples:"));
}

TEST_CASE("exit codes tell wrong usage from no solution") {
  const auto check = [](const std::string& arguments, int code, const char* words) {
    const Run result = run(arguments);
    INFO(arguments << "\n" << result.err);
    CHECK(result.code == code);
    CHECK(contains(result.err, words));
    CHECK(result.out.empty());
  };
  check("", 2, "name a question");
  check("saturaton", 2, "did you mean saturation");
  check("critical --modle guevara", 2, "did you mean --model");
  check("critical --model gevara --fluid argon", 2, "did you mean guevara");
  check("critical --model guevara --fluid argn", 2, "did you mean argon");
  check(on_argon("critical") + "--set thetta=1", 2, "did you mean theta");
  check("critical --model van-der-waals --set a=0.1", 2, "b is missing");
  check(on_argon("state") + "--T 300", 2, "a state needs");
  check(on_argon("state") + "--T -5 --p 1", 2, "temperature");
  check(on_argon("state") + "--T 1:1e12:1 --p 1", 2, "limit");
  check(on_argon("compare") + "--data absent.csv", 2, "no such file");
  check(on_argon("saturation") + "--plot a.pdf", 2, ".svg or .png");
  check(on_argon("saturation") + "--T 200", 1, "above the critical temperature");
  check("transport --fluid SES36 --T 300", 1, "no data");
  check(on_argon("critical") + ">/dev/full", 3, "could not be written");
  const Run partly = run(on_argon("saturation") + "--T 100,200 --format csv");
  CHECK(partly.code == 1);
  CHECK(rows_of(partly.out).size() == 1);
  const Run hot = run(on_argon("state") + "--T 5000 --p 1bar");
  CHECK(hot.code == 0);
  CHECK(contains(hot.err, "extrapolated"));
  CHECK(contains(run(on_argon("virial") + "--plot a.svg", "PATH=/nowhere").err, "install it with"));
}

TEST_CASE("the command checks models, and warns of hydrogen bonds") {
  CHECK(csv("check --model cpa --fluid ethanol").back()[1] == "ok");
  CHECK(contains(run("check --model lennard-jones-kolafa-nezbeda --fluid argon").out, "a further critical point"));
  const std::string state = " --fluid water --T 25C --p 1bar";
  CHECK(contains(run("state --model pc-saft" + state).err, "water forms hydrogen bonds"));
  CHECK(run("state --model pc-saft-association" + state).err.empty());
  CHECK(off(csv("state --model cpa" + state)[0].number(2), 55345.0) < 0.015);
  // With constants of its own, a name that the first release did not know stays a label.
  CHECK(csv("list parameters --model peng-robinson --fluid ethanol --Tc 514 --pc 6e6")[2][2] == "0");
}

TEST_CASE("a long table keeps its columns") {
  const std::string table = run(on_argon("state") + "--T 200:1700:1 --p 1bar").out;
  const std::size_t width = table.find('\n') + 1;
  CHECK(table.size() == 1502 * width);
  CHECK(table[1501 * width - 1] == '\n');
}

TEST_CASE("a fitted model is saved, and answers questions") {
  const std::string data = " --data \"$D/saturation/oxygen.csv\"";
  const auto estimates = csv("fit --model pc-saft --fluid O2 --bound m=1.1:1.3 --out oxygen.json" + data);
  REQUIRE(estimates.size() == 3);
  CHECK(estimates[0].number(2) >= 1.1);
  CHECK(csv("list parameters --model-file oxygen.json")[1][2] == estimates[1][2]);
  const Row deviation = csv("compare --model-file oxygen.json" + data)[0];
  CHECK(deviation[1] == "vapor_pressure");
  CHECK(deviation.number(2) < 3.0);
  CHECK(csv("compare --per-point --model-file oxygen.json" + data).size() == 120);
  CHECK(csv("state --model-file '" + test_file("small_fluid.json").string() + "' --T 300 --p 1 --properties").size() ==
        1);
}

TEST_CASE("the command fits a WebBook export") {
  SKIP_WITHOUT_OUTSIDE_FILE("webbook")
  const std::string file = outside_file("webbook/water_saturation.txt").string();
  CHECK(csv("fit --model shokouhi-parsafar --fluid water --out water.json --data '" + file + "'").size() == 8);
}

TEST_CASE("every kind of picture is drawn, and a user's text stays text") {
  for (const std::string& arguments :
       {on_argon("saturation") + "--data \"$D/saturation/argon.csv\"", on_argon("isotherm"), on_argon("inversion"),
        on_argon("virial"), on_argon("curves") + "--points 8", on_argon("compare") + "--data \"$D/pvt/argon.csv\"",
        std::string("transport --model sutherland --fluid Ne")}) {
    const Run result = run(arguments + " --plot picture.svg", "rm -f picture.svg;");
    INFO(arguments << "\n" << result.err);
    CHECK(result.code == 0);
    CHECK(contains(text_of(command_folder() / "picture.svg"), "</svg>"));
  }
  const std::string arguments = R"(virial --model van-der-waals --Tc 150 --pc 5e6 --fluid 'a'\''`touch made`"<b>,')";
  CHECK(run(arguments + " --plot picture.png").code == 0);
  CHECK(text_of(command_folder() / "picture.png").starts_with("\x89PNG"));
  CHECK(run(arguments + " --plot picture.svg").code == 0);
  CHECK(!std::filesystem::exists(command_folder() / "made"));
  CHECK(!contains(text_of(command_folder() / "picture.svg"), "<b>"));
  CHECK(contains(run(arguments + " --format csv").out, "\"van_der_waals/a'`touch made`\"\"<b>,\","));
  CHECK(contains(run(arguments + " --format json").out, "made`\\\"<b>,\","));
  std::filesystem::copy_file(test_file("model_files/1/guevara.json"), command_folder() / "=1+1");
  CHECK(csv("critical --model-file ./=1+1")[0][0] == "'=1+1");
}

TEST_CASE("the command names its release, the keys and the sources of a model") {
  // The first two releases both called themselves 0.1.0.
  const Run version = run("--version");
  CHECK(version.out.starts_with("binodal 0."));
  CHECK(version.out != "binodal 0.1.0\n");
  CHECK(contains(run("list keys --format csv").out, "mass_enthalpy,J/kg,h_J_kg,"));
  CHECK(contains(run("list sources --fluid methane:0.9,ethane:0.1").out, "Kunz"));
  CHECK(contains(run("state --fluid water --model pc-saft --kij 1 --T 300 --p 1bar").err,
                 "--kij, --fractions and the bounds"));
}

}  // namespace binodal::test
