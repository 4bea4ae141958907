// Mixtures that are wet, cold, nearly pure or of unlike molecules. The expected values were computed by teqp 0.23.2 or
// by the GERG-2008 of CoolProp 8.1.
#include <utility>

#include "../support/command.hpp"

namespace binodal::test {
namespace {

/// For a mixture with water, which has another default.
Run by_gerg(const std::string& arguments) { return answered(arguments + " --model gerg-2008"); }

std::size_t row_count(const Run& result) { return rows_of(result.out).size(); }

/// The cells of a column.
std::vector<std::string> column_of(const Run& result, const std::string& name) {
  const std::vector<Row> rows = rows_of("\n" + result.out);
  const auto place = static_cast<std::size_t>(std::find(rows[0].begin(), rows[0].end(), name) - rows[0].begin());
  REQUIRE(place < rows[0].size());
  std::vector<std::string> cells;
  for (std::size_t k = 1; k < rows.size(); ++k) cells.push_back(place < rows[k].size() ? rows[k][place] : "");
  return cells;
}

std::ptrdiff_t count_in(const Run& result, const std::string& name, const std::string& cell) {
  return std::ranges::count(column_of(result, name), cell);
}

constexpr const char* no_water = "no liquid of water";

}  // namespace

TEST_CASE("a trace of water gives a cold liquid no false phase") {
  const Run shipped = by_gerg("state --fluid CO2:0.99997,water:0.00003 --T=-50C --p 7bar");
  CHECK(row_count(shipped) == 1);
  CHECK(off(number_of(shipped, "rho_kg_m3"), 1154.51) < 1e-5);
  CHECK(cell_of(shipped, "phase_name") == "liquid");
  const Run boiling = by_gerg("state --fluid CO2:0.99997,water:0.00003 --p 7bar --h=-14633");
  CHECK(std::abs(number_of(boiling, "T_K") - 223.8) < 0.05);
  CHECK(std::abs(number_of(boiling, "quality") - 0.236) < 5e-4);
  CHECK(off(number_of(by_gerg("state --fluid propane:0.99999,water:0.00001 --T 225 --p 5bar"), "rho_kg_m3"), 588.4) <
        1e-4);
  const Run lng = by_gerg("state --fluid methane:0.9499999,ethane:0.05,water:1e-7 --T 130 --p 50bar");
  CHECK(column_of(lng, "phase_name") == std::vector<std::string>{"liquid"});
}

TEST_CASE("the default model gives a trace of water no false phase either") {
  for (const char* state :
       {"CO2:0.99997,water:0.00003 --T=-50C --p 7bar", "propane:0.99999,water:0.00001 --T 225 --p 5bar",
        "methane:0.9499999,ethane:0.05,water:1e-7 --T 130 --p 50bar",
        "nitrogen:0.999999,water:0.000001 --T 80 --p 1bar", "hydrogen:0.9999999,water:0.0000001 --T 65 --p 2bar"}) {
    INFO(state);
    const std::string question = std::string("state --fluid ") + state;
    CHECK(row_count(answered(question)) == 1);
    CHECK(off(number_of(answered(question), "rho_mol_m3"), number_of(by_gerg(question), "rho_mol_m3")) < 5e-4);
  }
  // This is far more water than the gas can hold.
  const Run frost = answered("state --fluid methane:0.9999,water:0.0001 --T 213.15 --p 5MPa");
  CHECK(row_count(frost) == 2);
  CHECK(contains(frost.err, "would freeze"));
  CHECK(!contains(frost.err, no_water));
}

TEST_CASE("where the model lacks a liquid, the other phases answer with a notice") {
  const Run gas = by_gerg("state --fluid methane:0.9999,water:0.0001 --T 213.15 --p 5MPa");
  CHECK(off(number_of(gas, "rho_mol_m3"), 4132.0135) < 1e-8);
  CHECK(contains(gas.err, no_water));
  const Run dew =
      by_gerg("dew --fluid methane:0.899999,ethane:0.06,propane:0.03,nitrogen:0.01,water:0.000001 --p 30bar");
  CHECK(std::abs(number_of(dew, "T_K", row_count(dew) - 1) - 224.586) < 1e-3);
  CHECK(contains(dew.err, no_water));
  const std::vector<Row> gases = expected_rows("mixtures/gerg_gases");
  const Row nist = *std::find_if(gases.begin(), gases.end(), [](const Row& row) { return row[0] == "nist21"; });
  std::istringstream names(nist[1]);
  std::istringstream fractions(nist[2]);
  std::string fluid;
  for (std::string name, x; names >> name && fractions >> x;)
    fluid += detail::join({fluid.empty() ? "" : ",", name, ":", x});
  for (const char* state : {" --T 220 --p 5MPa", " --T 112 --p 1bar"}) {
    const Run result = by_gerg("state --fluid " + fluid + state);
    CHECK(count_in(result, "phase_name", "vapor") == 1);
    CHECK(count_in(result, "phase_name", "liquid") > 0);
    CHECK(contains(result.err, no_water));
  }
  // A first drop of this liquid would be mostly water, but a real amount of it takes all the water there is.
  const std::string cold = " --T 125 --p 1bar";
  CHECK(off(number_of(by_gerg("state --fluid methane:0.8,ethane:0.19999,water:0.00001" + cold), "quality"),
            number_of(by_gerg("state --fluid methane:0.8,ethane:0.2" + cold), "quality")) < 1e-3);
  CHECK(contains(run("dew --model gerg-2008 --fluid methane:0.9999,water:0.0001 --T 200").err, no_water));
  const Run flooded = run("state --model gerg-2008 --fluid methane:0.1,water:0.9 --T 200 --p 10bar");
  CHECK(flooded.code == 1);
  CHECK(contains(flooded.err, no_water));
}

TEST_CASE("a probe without a state does not end a search, and a liquid that would freeze is told of") {
  const Run wet = by_gerg("state --fluid methane:0.9998,water:0.0002 --p 1MPa --h=-2445.0463");
  CHECK(off(number_of(wet, "T_K"), 235.0) < 1e-7);
  CHECK(off(number_of(wet, "fraction"), 0.99982521) < 1e-8);
  // The same enthalpy has a colder state, whose water is left out.
  const std::string steam = "state --fluid nitrogen:0.97,water:0.03 --p 1bar --properties ";
  const Run humid = by_gerg(steam + "--T 250");
  CHECK(off(number_of(by_gerg(steam + "--h=" + cell_of(humid, "overall_h_J_mol")), "T_K"), 250.0) < 1e-9);
  const Run frozen = answered("state --fluid CO2:0.95,nitrogen:0.05 --T 200 --p 3bar");
  CHECK(std::abs(number_of(frozen, "fraction", 1) - 0.76) < 5e-3);
  CHECK(contains(frozen.err, "rich in carbon_dioxide is below its triple point"));
  CHECK(answered("state --fluid CO2:0.95,nitrogen:0.05 --T 230 --p 20bar").err.empty());
}

TEST_CASE("an almost pure feed has its critical point") {
  const Run sour = answered("critical --fluid CO2:0.9,H2S:0.1");
  CHECK(off(number_of(sour, "T_K"), 305.9455) < 2e-7);
  CHECK(off(number_of(sour, "p_Pa"), 7338910.0) < 2e-7);
  for (const auto& [fluid, T] : {std::pair{"ethane:0.99,propane:0.01", 306.4067},
                                 {"methane:0.999,nitrogen:0.001", 190.5171},
                                 {"methane:1,water:0", 190.564}})
    CHECK(off(number_of(answered(std::string("critical --fluid ") + fluid), "T_K"), T) < 3e-7);
}

TEST_CASE("an envelope that cannot be followed to its end gives its parts, once and within the bounds") {
  for (const char* feed :
       {"--model gerg-2008 --fluid CO2:0.9999,water:0.0001",
        "--fluid nitrogen:0.781695,oxygen:0.209,argon:0.0093,helium:0.000005",
        "--model pc-saft --fluid "
        "methane:0.9294,ethane:0.0479,propane:0.00492,n_butane:0.0149,n_pentane:0.0003,n_hexane:0.00258"}) {
    INFO(feed);
    const Run whole = answered(std::string("envelope ") + feed);
    CHECK(count_in(whole, "kind", "critical") == 1);
    CHECK(contains(whole.err, "the envelope ends at T = "));
    CHECK(!contains(whole.err, "could not follow"));
    const Run low = answered(std::string("envelope --p-max 20bar ") + feed);
    CHECK(count_in(low, "p_Pa", "2000000") >= 2);
    for (const std::string& p : column_of(low, "p_Pa")) CHECK(std::stod(p) <= 2e6);
  }
  const Run wet = by_gerg("envelope --fluid methane:0.98207,isobutane:0.00962,water:0.00831 --p-max 700bar");
  double last = 0.0;
  for (const std::string& p : column_of(wet, "p_Pa")) CHECK(std::exchange(last, std::stod(p)) < std::stod(p));
}

TEST_CASE("a diagram with water ends where the model's water does, and keeps the order of its phases") {
  for (const auto& [p, boiling] : {std::pair{"1bar", 372.76}, {"100bar", 584.15}}) {
    const Run diagram = answered(std::string("diagram --fluid water,CO2 --p ") + p);
    double hottest = 0.0;
    for (const std::string& T : column_of(diagram, "T_K")) {
      REQUIRE(std::stod(T) > 0.0);
      hottest = std::max(hottest, std::stod(T));
    }
    // IAPWS-95's boiling points, which GERG-2008's shorter equation misses by a little.
    CHECK(std::abs(hottest - boiling) < 0.3);
    CHECK(contains(diagram.err, "ceases to have one of its phases"));
    CHECK(!contains(diagram.err, "could not follow"));
  }
  const Run oil = answered("diagram --fluid water,hexane --T 400 --p-min 20MPa --p-max 200MPa");
  const std::vector<std::string> first = column_of(oil, "x_water_1");
  const auto is_watery = [](const std::string& x) { return std::stod(x) > 0.5; };
  CHECK(std::ranges::count_if(first, is_watery) % std::ssize(first) == 0);
  CHECK(count_in(oil, "edge", "liquid_liquid") == std::ssize(first));
}

TEST_CASE("edges between two liquids say so, and the quality counts only the vapour") {
  const std::string lpg = " --fluid propane:0.6,butane:0.399,water:0.001 --T 20C";
  const Run boiling = answered("state --quality 0" + lpg);
  CHECK(row_count(boiling) == 3);
  CHECK(std::abs(number_of(boiling, "p_Pa") - 571e3) < 1e3);
  const Run bubble = run("bubble" + lpg);
  CHECK(bubble.code == 1);
  CHECK(contains(bubble.err, "vapour first appears beside 2 liquids at 293.15 K and 571"));
  const std::string gas = " --fluid methane:0.95,ethane:0.04,CO2:0.009,hexane:0.001 --p 27bar";
  const Run dew = answered("dew" + gas);
  CHECK(column_of(dew, "edge") == std::vector<std::string>{"liquid_liquid", "vapor_liquid"});
  CHECK(off(number_of(answered("state --quality 1" + gas), "T_K"), 246.52325) < 3e-8);
}

TEST_CASE("the command takes every pair for a mixture") {
  CHECK(off(number_of(answered("state --fluid methane:0.97,butane:0.03 --p 20bar --quality 0.5"), "T_K"), 167.72874) <
        3e-8);
  const Run vessel = by_gerg("state --fluid water:0.99870007,oxygen:0.00129993 --T 60C --rho 18524.08");
  CHECK(off(number_of(vessel, "p_Pa"), 120720.0) < 5e-5);
  CHECK(off(number_of(vessel, "quality"), 0.0015575) < 5e-5);
  const std::string gas = "state --fluid methane:0.9,propane:0.1 ";
  const Run by_mass =
      answered(gas + "--p 20bar --quality 0.5 --basis mass --fractions mass --reference T=25C,p=1bar,h=0,s=0");
  CHECK(off(number_of(by_mass, "fraction"), 0.5) < 1e-10);
  const Run back = answered(gas + "--basis mass --fractions mass --reference T=25C,p=1bar,h=0,s=0 --properties --rho " +
                            cell_of(by_mass, "overall_rho_kg_m3") + " --u=" + cell_of(by_mass, "overall_u_J_kg"));
  CHECK(off(number_of(back, "p_Pa"), 2e6) < 1e-8);
  CHECK(off(number_of(back, "dp_du_at_rho_kg_m3", 0), number_of(back, "dp_du_at_rho_kg_m3", 1)) < 1e-12);
  CHECK(contains(run(gas + "--T 240 --quality 1").err, "--all"));
  CHECK(row_count(answered(gas + "--T 240 --quality 1 --all")) == 4);
  CHECK(off(number_of(
                answered("state --fluid propane:1,isobutane:0 --T 0C --quality 0 --basis mass --reference components"),
                "overall_h_J_kg"),
            2e5) < 5e-3);
  CHECK(column_of(answered("check --fluid methane,water"), "kind").back() == "ok");
}

TEST_CASE("the saturated liquid of cold water is found from its pressure and its density") {
  CHECK(off(number_of(answered("state --fluid water --p 698.4511667008117 --rho 55502.22212180492"), "T_K"), 275.0) <
        1e-9);
  const Run liquid = answered("state --fluid water --T 274 --quality 0");
  const Run back =
      answered("state --fluid water --all --p " + cell_of(liquid, "p_Pa") + " --rho " + cell_of(liquid, "rho_mol_m3"));
  CHECK(off(number_of(back, "T_K"), 274.0) < 1e-9);
}

TEST_CASE("polyethylene in pentane splits, and has one cloud point on heating") {
  const std::string feed = " --model-file '" + test_file("cases/polyethylene_pentane.json").string() +
                           "' --fluid pentane:0.99996203,PE:0.00003797";
  const Run hot = answered("state --T 460 --p 5MPa" + feed);
  CHECK(off(number_of(hot, "x_PE"), 5.583695866e-4) < 1e-8);
  CHECK(off(number_of(hot, "rho_mol_m3"), 4486.92545) < 1e-8);
  CHECK(off(number_of(hot, "x_PE", 1), 3.6e-61) < 0.02);
  CHECK(off(number_of(hot, "rho_mol_m3", 1), 5639.98944) < 1e-8);
  CHECK(row_count(answered("state --T 200 --p 10MPa" + feed)) == 2);
  const Run cloud = answered("bubble --p 10MPa" + feed);
  CHECK(row_count(cloud) == 1);
  CHECK(off(number_of(cloud, "T_K"), 422.496) < 2e-6);
}

TEST_CASE("a polymer keeps its liquid far below its critical point") {
  const Run melt = answered("state --T 220 --p 10MPa --fluid pentane:1e-6,PE:0.999999 --model-file '" +
                            test_file("cases/polyethylene_pentane.json").string() + "'");
  CHECK(row_count(melt) == 1);
  CHECK(off(number_of(melt, "rho_mol_m3"), density(PcSaft({2630.0, 4.0217e-10, 252.0}), 220.0, 1e7, Phase::liquid)) <
        2e-6);
}

}  // namespace binodal::test
