// Input as engineers have it, and output for people. The files under cases/inputs hold made-up or computed numbers.
#include "../support/command.hpp"

namespace binodal::test {
namespace {

std::string input_case(const std::string& name) {
  return " --data '" + test_file("cases/inputs/" + name).string() + "' ";
}

void write_file(const std::string& name, const std::string& text) { std::ofstream(command_folder() / name) << text; }

}  // namespace

TEST_CASE("what was once misread in silence is read right, or refused") {
  write_file("gauge.csv", "T (C),p (bar g)\n120.42,1\n133.68,2\n143.73,3\n");
  CHECK_THAT(number_of(run("compare --fluid water --data gauge.csv --per-point --format csv"), "data"),
             WithinRel(201325.0, 1e-15));
  const auto with_title = [](const std::string& title) {
    write_file("vle.csv", title + "\nT (K),p (MPa),x1,y1\n344.3,4,0.25,0.99\n");
    return run("compare --fluid CO2,decane --data vle.csv --per-point --format csv");
  };
  CHECK_THAT(number_of(with_title("Compositions are mass fractions"), "x1"),
             WithinRel(0.25 / 44.0095 / (0.25 / 44.0095 + 0.75 / 142.28168), 1e-12));
  CHECK(number_of(with_title("decane + CO2"), "x1") == 0.75);
  CHECK(with_title("methane + ethane").code == 2);
  const Run fitted = run("fit --fluid CO2,decane --format csv" + input_case("vle_at_T_p.xml"));
  CHECK_THAT(number_of(fitted, "value"), WithinAbs(0.110, 2e-4));
  const Run helium = run("compare --fluid helium" + input_case("helium_3.xml"));
  CHECK(helium.code == 2);
  CHECK(contains(helium.err, "helium-3"));
  CHECK(contains(run("compare --fluid water" + input_case("evaluated.xml")).err,
                 "computed from the equation of state IAPWS-95"));
  CHECK(number_of(run("state --model peng-robinson --fluid argon --T 300 --p 1Mbar --format csv"), "p_Pa") == 1e11);
}

TEST_CASE("what was once refused is answered") {
  const Run air =
      run("state --fluid nitrogen:0.7809,oxygen:0.2095,argon:0.0093,CO2:0.00039 --T 70C --p 1atm --format csv");
  CHECK_THAT(number_of(air, "rho_kg_m3"), WithinAbs(1.028674, 5e-7));
  CHECK(contains(air.err, "sum to 1.00009"));
  const std::string state = " --T 300 --p 1bar --format csv";
  CHECK_THAT(number_of(run("state --fluid methane:90,ethane:10" + state), "x_ethane"), WithinRel(0.1, 1e-14));
  CHECK_THAT(number_of(run("state --fluid methane:99.95,H2O:500ppm" + state), "x_water"), WithinRel(5e-4, 1e-14));
  CHECK(run("state --fluid methane:45,ethane:5" + state).code == 2);
  CHECK(run("state --fluid methane:45,ethane:5 --normalize" + state).code == 0);
  CHECK(cell_of(run("state --fluid 1,1,1,2-tetrafluoroethane" + state), "case") == "reference/R134a");
  const Run group = run("state --fluid C1:0.99,C6+:0.01" + state);
  CHECK(number_of(group, "x_n_hexane") == 0.01);
  CHECK(contains(group.err, "'C6+' is taken for n_hexane"));
  CHECK(csv("compare --fluid ethanol" + input_case("name_by_inchi.xml")).at(0).number(2) < 0.01);
  const Run boiling =
      run("compare --fluid benzene,toluene --per-point --format csv" + input_case("normal_boiling_point.xml"));
  CHECK(number_of(boiling, "T_K") == 365.3);
  CHECK(number_of(boiling, "data") == 101325.0);
  write_file("100K.csv", "a,b\n0.375(5),500\n");
  const Run named = run(
      "compare --fluid N2,Ar --data 100K.csv --T 100K --columns 'x1,bubble pressure (kPa)' --per-point --format csv");
  CHECK(cell_of(named, "property") == "bubble_pressure");
  CHECK(number_of(named, "T_K") == 100.0);
  CHECK(number_of(named, "x1") == 0.375);
}

TEST_CASE("the command reads its own diagram back") {
  // At 293 K both fluids are near their critical points, and only the mixture's two have no bubble point.
  for (const auto& [diagram, fluid, critical_points] : std::vector<std::tuple<std::string, std::string, double>>{
           {"CO2,ethane --T 250", "CO2,ethane", 0.0},
           {"CO2,ethane --T 293", "ethane,CO2", 2.0},
           {"R32,'R1234ze(E)' --p 5bar --fractions mass --units C,bar", "R32,'R1234ze(E)'", 0.0}}) {
    INFO(diagram);
    REQUIRE(run("diagram --format csv >own.csv --fluid " + diagram).code == 0);
    const Row pressures = csv("compare --data own.csv --fluid " + fluid).at(0);
    // In percent. Next to a critical point, the curve is interpolated.
    CHECK(pressures.number(4) < (critical_points > 0.0 ? 1e-4 : 1e-9));
    CHECK(pressures.number(7) > 20.0);
    CHECK(pressures.number(8) <= critical_points);
  }
  REQUIRE(run("diagram --format csv >own.csv --fluid hexane,water --model peng-robinson --kij 0.48 --T 350").code == 0);
  CHECK(
      contains(run("compare --data own.csv --fluid hexane,water --kij 0.48").err, "not of one liquid with its vapour"));
}

TEST_CASE("the command answers each row of a log") {
  write_file(
      "log.csv",
      "time,\"=tag \"\"A\"\"\",case,T_C,p_bar\n10:00,=1+1,-5.2,20.1,50\n10:01,@a,b,Bad,50\n10:02,-1-2,c,30,80\n");
  const Run result = run("state --fluid CO2 --input log.csv --units C,bar --get mass_density --format csv");
  CHECK(result.code == 1);
  CHECK(contains(result.err, "log.csv: line 3, column 4: 'Bad' is not a number"));
  CHECK(
      result.out.starts_with("case,time,\"'=tag \"\"A\"\"\",input_case,T_C,p_bar,rho_kg_m3\n"
                             "reference/carbon_dioxide,10:00,'=1+1,-5.2,20.1,50,"));
  CHECK(
      contains(result.out, "\nreference/carbon_dioxide,10:01,'@a,b,,,\nreference/carbon_dioxide,10:02,'-1-2,c,30,80,"));
  // From CoolProp 8.1.0.
  CHECK_THAT(number_of(result, "rho_kg_m3", 0), WithinRel(140.4307147673387, 1e-9));
  CHECK_THAT(number_of(result, "rho_kg_m3", 2), WithinRel(701.7222014925917, 1e-9));
  CHECK(contains(run("state --fluid CO2 --input log.csv --format json").out, R"("=tag \"A\"": "=1+1")"));
  const Run piped = run("state --fluid CO2 --input - --p 1barg --basis mass --format csv", "printf 'T (C)\\n25\\n' |");
  CHECK(piped.code == 0);
  CHECK_THAT(number_of(piped, "h_J_kg"), WithinRel(504907.25424484164, 1e-9));
  for (const std::string wrong :
       {"--input missing.csv", "--input log.csv --all", "--input log.csv --get densty", "--input log.csv --T 1,2"})
    CHECK(run("state --fluid CO2 " + wrong).code == 2);
}

TEST_CASE("the output is in the units that are asked for, and the table is for people") {
  // From CoolProp 8.1.0.
  const Run steam = run("state --fluid water --T 100C --quality 1 --units C,bar,kJ/kg --format csv");
  CHECK(number_of(steam, "T_C") == 100.0);
  CHECK_THAT(number_of(steam, "p_bar"), WithinRel(1.014179966600156, 1e-9));
  CHECK_THAT(number_of(steam, "h_kJ_kg"), WithinRel(2675.5698844194636, 1e-9));
  CHECK_THAT(number_of(steam, "s_kJ_kg_K"), WithinRel(7.354119145701724, 1e-9));
  CHECK_THAT(number_of(run("saturation --fluid water --T 100C --units kJ/kg --format csv"), "h_vapor_kJ_kg"),
             WithinRel(2675.5698844194636, 1e-9));
  CHECK_THAT(number_of(run("state --fluid CO2 --T 25C --p 1bar --units kJ/kg --format csv"), "h_kJ_kg"),
             WithinRel(505.85379244995594, 1e-9));
  CHECK(run("state --fluid water --T 300 --p 1bar --format csv")
            .out.starts_with("case,T_K,rho_mol_m3,p_Pa,a_res_over_RT,u_res_over_RT,cv_res_over_R,region,quality\n"));
  CHECK(run("state --fluid methane:0.9,ethane:0.1 --T 190 --p 20bar --get quality,h --basis mass --format csv")
            .out.starts_with("case,T_K,p_Pa,quality,h_J_kg\n"));
  const std::string pure = run("state --fluid water --T 300 --p 1bar").out;
  for (const char* word : {"h (J/mol)", "s (J/mol/K)", "rho (kg/m3)", "liquid"}) CHECK(contains(pure, word));
  const std::string gas = " --fluid N2:1,C1:85,C2:6,C3:3,iC4:1,nC4:1,CO2:3 ";
  const std::string split = run("state --T 200 --p 30bar" + gas).out;
  for (const char* word : {"h (J/mol)", " vapor ", " liquid ", " overall ", "gerg_2008/methane+ethane+5_more "})
    CHECK(contains(split, word));
  CHECK(cell_of(run("state --T 200 --p 30bar --format csv" + gas), "case")
            .starts_with("gerg_2008/nitrogen+methane+ethane+"));
  REQUIRE(run("envelope --plot gas.svg" + gas).code == 0);
  CHECK(contains(text_of(command_folder() / "gas.svg"), "methane+ethane+5_more"));
}

TEST_CASE("a file that the command writes is whole or not there") {
  const auto files = [] { return std::distance(std::filesystem::directory_iterator(command_folder()), {}); };
  write_file("p.svg", "old");
  write_file("fit.json", "old");
  const std::string fit = "fit --fluid CO2,decane" + input_case("vle_at_T_p.xml");
  for (const std::string limit : {"ulimit -f 8; trap '' XFSZ;", "ulimit -f 8;", "ulimit -f 30; trap '' XFSZ;"})
    CHECK(run("envelope --fluid methane:0.9,ethane:0.1 --plot p.svg >/dev/null", limit).code == 3);
  CHECK(run(fit + "--out fit.json >/dev/null", "ulimit -f 1;").code == 3);
  CHECK(run(fit + "--out missing/fit.json").code == 3);
  CHECK(run("state --fluid water --T 300:400:1 --p 1bar >table.txt", "ulimit -f 1;").code == 3);
  for (const std::string clash :
       {"--out s.svg --plot s.svg", "--out s.svg --plot ./s.svg", "--data p.svg --plot p.svg"})
    CHECK(run(fit + clash).code == 2);
  CHECK(text_of(command_folder() / "p.svg") == "old");
  CHECK(text_of(command_folder() / "fit.json") == "old");
  // Beside those two, there are only the table and what `run` keeps.
  CHECK(files() == 5);
}

TEST_CASE("a comparison or a fit that answers few of its points fails") {
  write_file("few.csv", "T (K),p (MPa),x1\n100,0.5,0.4\n300,5,0.4\n310,6,0.4\n");
  CHECK(run("compare --fluid N2,Ar --data few.csv").code == 1);
  CHECK(run("fit --fluid N2,Ar --data few.csv --out few.json").code == 1);
  CHECK_FALSE(std::filesystem::exists(command_folder() / "few.json"));
  write_file("most.csv", "T (K),p (MPa),x1\n100,0.5,0.4\n101,0.55,0.4\n310,6,0.4\n");
  CHECK(run("compare --fluid N2,Ar --data most.csv").code == 0);
}

TEST_CASE("gnuplot gets its points in data blocks") {
  write_file("gnuplot", "#!/bin/sh\ncat >script\necho '</svg>'\n");
  REQUIRE(run("saturation --fluid argon --plot p.svg", "chmod +x gnuplot; PATH=.:$PATH").code == 0);
  const std::string script = text_of(command_folder() / "script");
  CHECK(contains(script, "plot $line0 using"));
  CHECK(script.rfind("\nEND\n") < script.find("set multiplot"));
  CHECK_FALSE(contains(script, "'-' using"));
}

TEST_CASE("real analyses, and real files that few models answer") {
  SKIP_WITHOUT_OUTSIDE_FILE("gases/natural_gases.csv")
  const std::string state = " --T 15C --p 60bar --format csv ";
  const Run gases = run("state" + state + "--input '" + outside_file("gases/natural_gases.csv").string() + "'");
  CHECK(gases.code == 0);
  CHECK(rows_of(gases.out).size() == 200);
  const std::string second = "--fluid methane:99.5494,N2:0.3672,CO2:0.047,ethane:0.0344,hexane:0.001,heptane:0.001";
  CHECK_THAT(number_of(gases, "rho_kg_m3", 1), WithinRel(number_of(run("state" + state + second), "rho_kg_m3"), 1e-13));
  CHECK(run("compare --fluid helium,argon --data '" + outside_file("measured/helium_argon_vle.csv").string() + "'")
            .code == 1);
  // Its variable is the vapour's composition. Its compounds are not built in, so two others stand for them.
  const Run amines =
      run("compare --fluid benzene,toluene --compound 1,2-ethanediamine+triethylenediamine --per-point --format csv "
          "--data '" +
          outside_file("thermoml/s10765-009-0570-x.xml").string() + "'");
  CHECK(rows_of(amines.out).size() == 42);
  CHECK(number_of(amines, "T_K") == 425.65);
  CHECK(number_of(amines, "x1") == 0.122);
  CHECK(number_of(amines, "data", 1) == 0.505);
}

}  // namespace binodal::test
