#include <binodal/io/binary_data.hpp>
#include <binodal/io/mixture_file.hpp>
#include <binodal/io/table_data.hpp>

#include <binodal/fluids/mixture_catalog.hpp>
#include "../support/check.hpp"

namespace binodal::test {
namespace {

std::string binary_points(const std::string& text, const std::vector<std::string>& columns = {}) {
  std::string all;
  for (const Datum& datum : parse_binary_data(text, {{"nitrogen", "argon"}, {0.028, 0.04}, 0, columns}).data)
    all += printed(datum) + "; ";
  return all;
}

const std::string one_row =
    "bubble_pressure = 400000 Pa at T = 100 K and x = 0.25; "
    "vapor_composition = 0.4  at T = 100 K and p = 400000 Pa and x = 0.25; ";

std::string element(const std::string& name, const std::string& content) {
  return "<" + name + ">" + content + "</" + name + ">";
}

struct BinaryField {
  std::string name, value, phase = {}, compound = {};
};

/// The first field is the property, and the others are variables.
std::string binary_set(const std::vector<BinaryField>& fields, const std::string& second_phase = "Gas") {
  std::string text =
      element("Component", element("nCompIndex", "2")) + element("Component", element("nCompIndex", "1")) +
      element("PhaseID", element("ePhase", "Liquid")) + element("PhaseID", element("ePhase", second_phase));
  std::string values;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    const BinaryField& f = fields[k];
    const std::string compound = f.compound.empty() ? "" : element("nCompIndex", f.compound);
    const std::string number = element(k == 0 ? "nPropNumber" : "nVarNumber", std::to_string(k + 1));
    text += k == 0
                ? element("Property",
                          number +
                              element("Property-MethodID",
                                      element("PropertyGroup", element("G", element("ePropName", f.name))) + compound) +
                              element("PropPhaseID", element("ePropPhase", f.phase)))
                : element("Variable",
                          number + element("VariableID", element("VariableType", element("e", f.name)) + compound) +
                              element("VarPhaseID", element("eVarPhase", f.phase)));
    values += element(k == 0 ? "PropertyValue" : "VariableValue",
                      number + element(k == 0 ? "nPropValue" : "nVarValue", f.value));
  }
  return element("PureOrMixtureData", text + element("NumValues", values));
}

std::string binary_report(const std::string& sets) {
  return element("DataReport",
                 element("Compound", element("nCompIndex", "1") + element("sCommonName", "argon")) +
                     element("Compound", element("nCompIndex", "2") + element("sCommonName", "nitrogen")) + sets);
}

}  // namespace

TEST_CASE("a table of two fluids gives the same points however it is laid out") {
  for (const char* text : {
           "T (K),p (MPa),x1,y1\n100,0.4,0.25,0.4\n",
           "y;x;P/kPa;T/K\n0,4;0,25;400;100\n",
           "T (K),p (bar),x2,y2\n100,4,0.75,0.6\n",
           "T (K),p (bar),x1,x2,y1,y2\n100,4,0.25,0.75,0.4,0.6\n",
           "T (K),p (bar),x(Ar),y_N2\n100,4,0.75,0.4\n",
           "T (K),Bubble point pressure (bar),x1 (%),y1 (%)\n100,4,25,40\n",
           "T (K),p (bar),Liquid mole fraction of argon,Vapour mole fraction of nitrogen\n100,4,0.75,0.4\n",
           "# Argon (1) + nitrogen (2)\nT (K),p (MPa),x1,y1\n100,0.4,0.75,0.6\n",
           "T = 100 K\np (MPa)  x1  y1\n0.4  0.25  0.4\n",
           "T (K),x1,y1,gamma1\np = 400 kPa\n100,0.25,0.4,1.02\n",
       }) {
    INFO(text);
    CHECK(binary_points(text) == one_row);
  }
  CHECK(binary_points("4 100 0.25 0.4\n", {"p (bar)", "T (K)", "x1", "y1"}) == one_row);
  CHECK(binary_points("T (K),p (bar),y1\n100,4,0.4\n") == "dew_pressure = 400000 Pa at T = 100 K and x = 0.4; ");
  const DataSet set = parse_binary_data(
      "T (K),p (bar),u(p) (bar),x1,y1,rho (mol/L)\n100,4,0.01,0.2,0.4,30\n101,5,,,,30\n", {{"N2", "Ar"}});
  CHECK(off(set.data.at(0).uncertainty, 1e3) < 1e-14);
  CHECK(contains(printed(set.account), "'rho (mol/L)' (not compared in a mixture)"));
  CHECK(contains(printed(set.account), "line 3 (too few"));
}

TEST_CASE("a table that is not the equilibrium of the two fluids is refused") {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"T (K),p (bar),x1,w (m/s)\n100,4,0.25,800\n", "not taken for a bubble pressure"},
           {"T (K),p (bar),x1\n100,4,0.25\n100,40,0.25\n", "several"},
           {"T (K),p (bar),x(CO2),y(CO2)\n100,4,0.25,0.4\n", "names neither"},
           {"T (K),p (bar),x1,x2,x3\n100,4,0.25,0.4,0.35\n", "more than two"},
           {"T (K),p (bar),x1,x2,y1\n100,4,0.25,0.4,0.35\n", "sum to 1"},
           {"T (K),p (bar),x1,y1\n100,4,25,40\n", "no mole fraction"},
           {"T (K),p (bar),x1,x1\n100,4,0.1,0.9\n", "two liquids"},
           {"T (K),p (bar),liquid volume fraction\n100,4,0.25\n", "not a mole fraction"},
           {"T (K),p (bar),z1\n100,4,0.25\n", "which phase"},
           {"T (K),p (bar)\n100,4\n", "needs T with two of"},
           {"T (K),p (bar),x1,y1\n100,-4,0.25,0.4\n", "line 2"}}) {
    INFO(text);
    CHECK_REFUSED(bad_input, cause, binary_points(text));
  }
}

TEST_CASE("ThermoML sets of two fluids are joined into points") {
  const BinaryField T{"Temperature, K", "100"};
  const BinaryField p{"Pressure, kPa", "400"};
  const BinaryField x{"Mole fraction", "0.25", "Liquid", "2"};
  const BinaryField y{"Mole fraction", "0.6", "Gas", "1"};
  const std::string isothermal = binary_set({{"Vapor or sublimation pressure, kPa", "400", "Liquid"}, T, x});
  CHECK(binary_points(binary_report(binary_set({y, T, x}) + isothermal)) == one_row);
  CHECK(binary_points(binary_report(binary_set({{"Boiling temperature at pressure P, K", "100"}, p, x}) +
                                    binary_set({y, p, x}))) == one_row);
  // The sets may share any two variables, in either order.
  const BinaryField boiling{"Boiling temperature at pressure P, K", "100"};
  const BinaryField vapor_pressure{"Vapor or sublimation pressure, kPa", "400"};
  for (const std::string& sets :
       {binary_set({x, T, p}) + binary_set({y, T, p}), binary_set({y, p, T}) + binary_set({x, T, p}),
        binary_set({boiling, p, y}) + binary_set({x, p, y}), binary_set({x, T, y}) + binary_set({vapor_pressure, T, y}),
        binary_set({y, T, x}) + binary_set({boiling, p, x})})
    CHECK(binary_points(binary_report(sets)) == one_row);
  CHECK(binary_points(binary_report(binary_set({x, T, p}) + binary_set({y, T, {"Pressure, kPa", "401"}}))) ==
        "bubble_pressure = 400000 Pa at T = 100 K and x = 0.25; dew_pressure = 401000 Pa at T = 100 K and x = 0.4; ");
  CHECK(binary_points(binary_report(binary_set({{"Mass fraction", "0.5", "Liquid", "2"}, T, p}))) ==
        "bubble_pressure = 400000 Pa at T = 100 K and x = 0.588235; ");
  CHECK_REFUSED(bad_input, "not of one liquid with its vapour",
                binary_points(binary_report(binary_set({x, T, p}, "Crystal"))));
  CHECK_REFUSED(bad_input, "without its state", binary_points(binary_report(binary_set({y, p, x}))));
  CHECK_REFUSED(bad_input, "no 'neon'", parse_binary_data(binary_report(isothermal), {{"neon", "argon"}}));
  CHECK_REFUSED(bad_input, "of mixtures", parse_data_set(binary_report(isothermal), {.compound = "argon"}));
}

TEST_CASE("every mixture model loads back bit for bit") {
  const auto file = scratch_folder() / "mixture.json";
  for (const auto& [name, summary] : mixture_model_names()) {
    INFO(name);
    MixtureFile saved{mixture_named(name, {substance("methane"), substance("water"), substance("CO2")})};
    if (!kij_parameters(saved.mixture).empty()) saved.mixture.kij = {0.1 / 3.0, 0.0, -0.2};
    save_mixture(file, saved);
    const MixtureFile loaded = load_mixture(file);
    CHECK(loaded.mixture.model == name);
    CHECK(loaded.mixture.kij == saved.mixture.kij);
    CHECK(to_json(loaded) == text_of(file));
    CHECK(is_mixture_file(file));
  }
  CHECK_REFUSED(bad_input, "of a mixture", load_model(file));
  CHECK_REFUSED(bad_input, "of a pure fluid", load_mixture(test_file("model_files/2/pc-saft.json")));
  MixtureFile wrong{mixture_named("cpa", {substance("methane"), substance("water")})};
  wrong.mixture.kij = {0.1, 0.2};
  CHECK_REFUSED(bad_input, "have 1 kij", save_mixture(file, wrong));
  wrong.mixture = {"peng-robinson", wrong.mixture.components};
  CHECK_REFUSED(bad_input, "the model of the mixture", save_mixture(file, wrong));
}

TEST_CASE("the mixture files of format version 3 still load") {
  const auto folder = test_file("model_files/3");
  const MixtureFile fitted = load_mixture(folder / "reference.json");
  CHECK(fitted.mixture.components.at(1).model.has_value());
  CHECK(fitted.mixture.pairs.at(0).gamma_T == 0.98);
  CHECK(to_json(fitted) == text_of(folder / "reference.json"));
  const MixtureFile predicted = load_mixture(folder / "energies.json");
  CHECK(predicted.mixture.energies.at(0).terms.size() == 3);
  CHECK(to_json(predicted) == text_of(folder / "energies.json"));
  const auto changed = [&](const std::string& part, const std::string& replacement) {
    std::string text = text_of(folder / "reference.json");
    return parse_mixture_file(text.replace(text.find(part), part.size(), replacement));
  };
  CHECK_REFUSED(bad_input, "gama_T", changed("gamma_T", "gama_T"));
  CHECK_REFUSED(bad_input, "must be positive", changed("0.98", "-0.98"));
  CHECK_REFUSED(bad_input, "only the multi-fluid model", changed("\"reference\"", "\"gerg-2008\""));
}

TEST_CASE("densities of two fluids are read per mole or per mass, from tables and from ThermoML") {
  const BinaryOptions options{.fluids = {"nitrogen", "argon"}, .molar_masses = {0.028, 0.040}};
  const auto only_point = [&](const std::string& text) {
    const std::vector<Datum> data = parse_binary_data(text, options).data;
    REQUIRE(data.size() == 1);
    CHECK(data[0].property == Property::density);
    CHECK(data[0].T == 100.0);
    CHECK(data[0].p == 4e6);
    CHECK(off(data[0].x, 0.25) < 1e-12);
    return data[0].value;
  };
  CHECK(off(only_point("T (K),p (MPa),x1,rho (mol/L)\n100,4,0.25,30\n"), 3e4) < 1e-12);
  CHECK(off(only_point("T (K),p (MPa),x_argon,density (kg/m3)\n100,4,0.75,1110\n"), 3e4) < 1e-12);
  CHECK(off(only_point("T (K),p (MPa),y1,v (cm3/g)\n100,4,0.25,0.9\n"), 1.0 / (0.9e-3 * 0.037)) < 1e-12);
  CHECK(off(only_point("T (K),p (MPa),x1,rho (kg/m3),rho (mol/L)\n100,4,0.25,1110,30\n"), 3e4) < 1e-12);
  std::string set = binary_set({{"Mass density, kg/m3", "1110", "Liquid"},
                                {"Temperature, K", "100"},
                                {"Pressure, kPa", "4000"},
                                {"Mole fraction", "0.25", "Liquid", "2"}},
                               "Liquid");
  const std::string phase = element("PhaseID", element("ePhase", "Liquid"));
  CHECK(off(only_point(binary_report(set.erase(set.find(phase), phase.size()))), 3e4) < 1e-12);
}

TEST_CASE("the mixture file of format version 2 still loads") {
  const MixtureFile file = load_mixture(test_file("model_files/2/mixture.json"));
  CHECK(file.mixture.components.at(1).fluid == "nitrogen");
  CHECK(file.mixture.kij == mixture::Kij{-0.006232707916827397});
  CHECK(file.fit.value().data.at(0).x == 0.9);
  CHECK(to_json(file) == text_of(test_file("model_files/2/mixture.json")));
}

}  // namespace binodal::test
