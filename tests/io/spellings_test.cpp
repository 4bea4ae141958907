// Units, cells and titles as engineers write them. The factors are those of NIST Special Publication 811.
#include <binodal/io/binary_data.hpp>
#include <binodal/io/table_data.hpp>
#include <binodal/io/values.hpp>

#include "../support/check.hpp"

namespace binodal::test {
namespace {

DataSet nitrogen_argon(const std::string& text, const std::vector<std::string>& columns = {}) {
  return parse_binary_data(text, {{"nitrogen", "argon"}, {0.028, 0.04}, 0, columns});
}

double first_pressure(const std::string& text) { return parse_table(text)[Quantity::pressure].at(0); }

}  // namespace

TEST_CASE("the units of engineers have their sizes") {
  for (const auto& [text, pascals] : std::vector<std::pair<std::string, double>>{{"1Mbar", 1e11},
                                                                                 {"1mbar", 100.0},
                                                                                 {"1 mm Hg", 133.3224},
                                                                                 {"1 in. Hg", 3386.389},
                                                                                 {"1kg/cm2", 98066.5},
                                                                                 {"1kgf/cm\u00B2", 98066.5},
                                                                                 {"1ksi", 6894757.0},
                                                                                 {"1lbf/in2", 6894.757},
                                                                                 {"1lb/ft2", 47.88026},
                                                                                 {"1inH2O", 249.0889},
                                                                                 {"1bar(a)", 1e5},
                                                                                 {"1 psi abs", 6894.757},
                                                                                 {"1bar(g)", 201325.0},
                                                                                 {"1 bar g", 201325.0},
                                                                                 {"1 kPa gauge", 102325.0},
                                                                                 {"1mbarg", 101425.0},
                                                                                 {"1kg/cm2g", 199391.5},
                                                                                 {"1psig", 108219.757}}) {
    INFO(text);
    CHECK_THAT(parse_value(text, Dimension::pressure), WithinRel(pascals, 1e-6));
  }
  CHECK_THAT(parse_value("1kgmol/m3", Dimension::density), WithinRel(1e3, 1e-15));
  CHECK_THAT(parse_value("1kJ/kg-mol", Dimension::energy), WithinRel(1.0, 1e-15));
  CHECK_THAT(parse_value("1lb-mol/ft3", Dimension::density), WithinRel(16018.46, 1e-6));
  CHECK_THAT(parse_value("1Btu/lb mol", Dimension::energy), WithinRel(2.326, 1e-15));
  CHECK_THAT(parse_value("1kWh/kg", Dimension::energy, 0.5), WithinRel(1.8e6, 1e-15));
  CHECK_THAT(parse_value("28 g mol-1", Dimension::molar_mass), WithinRel(0.028, 1e-15));
  CHECK(parse_value("300K90", Dimension::temperature) == 300.0);
  CHECK(parse_value("1MK", Dimension::temperature) == 1e6);
  for (const char* text : {"1psid", "1inHg vac", "1kg", "1kg/m3"})
    CHECK_REFUSED(bad_input, "unknown unit", parse_value(text, Dimension::pressure));
}

TEST_CASE("a gauge pressure is never read as an absolute one") {
  for (const std::string heading : {"p (bar g)", "p (barg)", "p / bar(g)", "P [bar] g", "p_bar_g",
                                    "Gauge pressure (bar)", "\"Pressure (bar, gauge)\"", "overpressure (bar)"}) {
    INFO(heading);
    CHECK_THAT(first_pressure("T (C)," + heading + "\n120.42,1\n"), WithinRel(201325.0, 1e-15));
  }
  CHECK_THAT(first_pressure("T,p\nC,bar g\n120.42,1\n"), WithinRel(201325.0, 1e-15));
  CHECK_REFUSED(bad_input, "may be a gauge", first_pressure("T (C),p_g (bar)\n120.42,1\n"));
  const std::string table = "\nT (C),p (bar)\n120.42,1\n";
  for (const std::string title : {"All pressures are gauge", "# gauge pressures", "Pressures in barg"}) {
    CHECK_THAT(first_pressure(title + table), WithinRel(201325.0, 1e-15));
    CHECK(contains(printed(parse_table(title + table).account), "since a note says so"));
    CHECK(first_pressure(title + "\nT (C),p (bara)\n120.42,1\n") == 1e5);
  }
  for (const std::string title :
       {"A strain gauge pressure transducer", "Dead-weight gauge. Pressure from it", "Relief at 10 barg"})
    CHECK(first_pressure(title + table) == 1e5);
}

TEST_CASE("a cell may have a percent sign or its uncertainty") {
  for (const std::string cell :
       {"0.375(5)", "0.375 \u00B1 0.005", "0.375+/-0.005", "37.5%", "37.5 \u00B1 0.5 %", "375000 ppm"}) {
    INFO(cell);
    const std::vector<Datum> data = nitrogen_argon("T (K),p (bar),x1,y1\n100,4,10%," + cell + "\n").data;
    CHECK_THAT(data.at(0).x, WithinRel(0.1, 1e-15));
    CHECK_THAT(data.at(1).value, WithinRel(0.375, 1e-15));
    CHECK_THAT(data.at(1).uncertainty, WithinAbs(cell == "37.5%" || cell == "375000 ppm" ? 0.0 : 0.005, 1e-15));
  }
  CHECK_THAT(nitrogen_argon("T (K),p (bar),x1 (%)\n100,4,10%\n").data.at(0).x, WithinRel(0.1, 1e-15));
  const std::vector<Datum> pure = data_of(parse_table("T (K);psat (bar)\n100;3,24(2)\n110;6,65\n120;12,1 \u00B1 1%\n"));
  CHECK_THAT(pure.at(0).uncertainty, WithinRel(2e3, 1e-14));
  CHECK(pure.at(1).uncertainty == 0.0);
  CHECK_THAT(pure.at(2).uncertainty, WithinRel(12100.0, 1e-14));
  for (const std::string cell : {"4%", "4(x)", "4(1)2"})
    CHECK_REFUSED(bad_input, "not a number", first_pressure("T (K),p (bar)\n100," + cell + "\n"));
}

TEST_CASE("the headings and the titles of two fluids say whose fraction it is, and of what") {
  // A mass fraction of 0.25 is (0.25 / 28) / (0.25 / 28 + 0.75 / 40) = 10 / 31 of the moles.
  for (const auto& [title, heading, cell, x] : std::vector<std::tuple<std::string, std::string, std::string, double>>{
           {"", "xN2", "0.25", 0.25},
           {"", "xAr", "0.25", 0.75},
           {"", "100 x1", "25", 0.25},
           {"", "x2 \u00D7 10\u00B3", "250", 0.75},
           {"", "x1 (ppm)", "250000", 0.25},
           {"", "x1 (wt%)", "25", 10.0 / 31.0},
           {"", "liquid mass fraction", "0.25", 10.0 / 31.0},
           {"Compositions are mass fractions", "x1", "0.25", 10.0 / 31.0},
           {"Compositions are mass fractions", "x1 (mol/mol)", "0.25", 0.25},
           {"x in wt.%", "x1", "25", 10.0 / 31.0},
           {"x in mol%", "x1", "0.25", 0.0025},
           {"The mass fraction purity is high", "x1", "0.25", 0.25},
           {"Nitrogen 99.5 wt% and argon of mass fraction 0.999", "x1", "0.25", 0.25},
           {"Table 1: N2 + Ar", "x1", "0.25", 0.25},
           {"Table 1: argon + nitrogen", "x1", "0.25", 0.75},
           {"argon + nitrogen at T = 100 K", "x1", "0.25", 0.75},
           {"", "x1,argon (1)", "0.25", 0.75},
           {"The Ar-N2 system", "x1", "0.25", 0.75},
           {"Solubility of argon in nitrogen", "x", "0.25", 0.75},
           {"Nitrogen (2) + argon (1)", "x1", "0.25", 0.75},
           {"(1) argon (2) nitrogen", "x1", "0.25", 0.75},
           {"# Component 1: argon", "x1", "0.25", 0.75},
           {"# x1 is the mole fraction of argon", "x1", "0.25", 0.75},
           {"argon + nitrogen", "x(N2)", "0.25", 0.25}}) {
    INFO(title << " " << heading);
    const std::string text = detail::join({title, "\nT (K),p (bar),", heading, "\n100,4,", cell, "\n"});
    CHECK_THAT(nitrogen_argon(text).data.at(0).x, WithinRel(x, 1e-14));
  }
  const std::string table = "\nT (K),p (bar),x1\n100,4,0.25\n";
  for (const std::string title :
       {"methane + ethane", "Nitrogen (1) + oxygen (2)", "# CO2/argon", "# component 1 = neon"})
    CHECK_REFUSED(bad_input, "a note says that the table is of", nitrogen_argon(title + table));
  CHECK_THAT(nitrogen_argon("Compositions are mass fractions\nT/K p/bar x1 y1\n100 4 0.25 0.4\n").data.at(0).x,
             WithinRel(10.0 / 31.0, 1e-14));
  CHECK_REFUSED(bad_input, "several kinds", nitrogen_argon("Mole fractions and mass fractions" + table));
  CHECK_REFUSED(bad_input, "by volume", nitrogen_argon("Volume fractions" + table));
  CHECK(contains(printed(nitrogen_argon("nitrogen + diborane" + table).account), "check that it is"));
  CHECK(nitrogen_argon("nitrogen + argon" + table).account.remarks.empty());
  const TableOptions argon{.compound = "argon"};
  CHECK(contains(printed(parse_table("Vapour pressure of neon\nT (K),p (bar)\n30,2\n", argon).account), "names neon"));
  CHECK(parse_table("# NO WARRANTY\nT (K),p (bar)\n90,1\n", argon).account.remarks.empty());
  CHECK(parse_table("Ar, in a bath of nitrogen\nT (K),p (bar)\n90,1\n", argon).account.remarks.empty());
}

TEST_CASE("named columns and constants complete a table of two fluids") {
  const std::string point = "bubble_pressure = 400000 Pa at T = 100 K and x = 0.25";
  BinaryOptions options{.fluids = {"nitrogen", "argon"}, .T = 100.0};
  CHECK(printed(parse_binary_data("x1,p (kPa)\n0.25,400\n", options).data.at(0)) == point);
  CHECK(contains(printed(parse_binary_data("T (K),x1,p (kPa)\n90,0.25,400\n", options).account), "has its own"));
  options.columns = {"100 x1", "bubble pressure (kPa)"};
  CHECK(printed(parse_binary_data("100 a,b\n25,400\n", options).data.at(0)) == point);
  CHECK(printed(parse_binary_data("x1,T (K)\n0.25,100\n", {.fluids = {"N2", "Ar"}, .p = 4e5}).data.at(0)) == point);
  CHECK(printed(parse_data_set("p (bar),rho (mol/L)\n1,0.04\n", {.T = 300.0}).data.at(0)) ==
        "density = 40 mol/m3 at T = 300 K and p = 100000 Pa");
}

TEST_CASE("a compound of a ThermoML file is never taken by its formula in silence") {
  const std::string helium_3 = text_of(test_file("cases/inputs/helium_3.xml"));
  const auto read = [&](const std::string& name, bool has_inchi, const std::string& wanted) {
    std::string text = helium_3;
    detail::replace_all(text, "helium-3", name);
    if (!has_inchi) detail::replace_all(text, "InChI=1S/He/i1-1", "");
    return parse_data_set(text, {.molar_mass = 0.004, .compound = wanted});
  };
  CHECK_REFUSED(bad_input, "'helium-3'", read("helium-3", true, "helium"));
  CHECK_REFUSED(bad_input, "'helium-3'", read("helium-3", false, "helium"));
  CHECK_REFUSED(bad_input, "has no 'He'", read("helium", true, "He"));
  CHECK(read("helium-3", true, "helium-3").data.size() == 2);
  CHECK(contains(printed(read("hélium", false, "helium").account), "by its formula alone"));
  CHECK(read("R704", false, "helium").account.remarks.empty());
}

}  // namespace binodal::test
