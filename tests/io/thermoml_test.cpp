#include <binodal/io.hpp>

#include "../support/check.hpp"

namespace binodal::test {
namespace {

std::string tag(const std::string& name, const std::string& content) {
  return "<" + name + ">" + content + "</" + name + ">";
}

struct Set {
  std::string property;
  std::vector<std::string> phases{"Liquid"};
  std::string in_property{}, in_value{}, in_set{};
  std::string components = tag("Component", tag("nCompIndex", "1"));

  [[nodiscard]] std::string xml() const {
    std::string text = components;
    text +=
        tag("Property", tag("nPropNumber", "1") +
                            tag("Property-MethodID", tag("PropertyGroup", tag("Group", tag("ePropName", property)))) +
                            tag("PropPhaseID", tag("ePropPhase", phases[0])) + in_property);
    for (const std::string& phase : phases) text += tag("PhaseID", tag("ePhase", phase));
    text += in_set + tag("Variable", tag("nVarNumber", "1") +
                                         tag("VariableID", tag("VariableType", tag("eTemperature", "Temperature, K"))));
    return tag(
        "PureOrMixtureData",
        text + tag("NumValues", tag("VariableValue", tag("nVarNumber", "1") + tag("nVarValue", "100")) +
                                    tag("PropertyValue", tag("nPropNumber", "1") + tag("nPropValue", "8") + in_value)));
  }
};

const std::string at_pressure =
    tag("Constraint",
        tag("ConstraintID", tag("ConstraintType", tag("ePressure", "Pressure, kPa"))) + tag("nConstraintValue", "2"));

DataSet report_with(const std::string& sets, const std::string& compound = "R134a") {
  const std::string compounds =
      tag("Compound", tag("nCompIndex", "1") + tag("sCommonName", "ethane, 1,1,1,2-tetrafluoro-")) +
      tag("Compound", tag("nCompIndex", "2") + tag("RegNum", tag("nCASRNum", "7440371")));
  return parse_data_set(tag("DataReport", compounds + sets), {.molar_mass = 0.1, .compound = compound});
}

std::string point_of(const Set& set) {
  std::ostringstream out;
  out << report_with(set.xml()).data.at(0);
  return out.str();
}

}  // namespace

TEST_CASE("ThermoML sets get their meaning from their phases and constraints") {
  CHECK(point_of({.property = "Mass density, kg/m3", .in_set = at_pressure}) ==
        "density = 80 mol/m3 at T = 100 K and p = 2000 Pa");
  CHECK(point_of({"Specific volume, m3/kg", {"Gas", "Liquid"}}) == "vapor_density = 1.25 mol/m3 at T = 100 K");
  CHECK(point_of({"Vapor or sublimation pressure, kPa", {"Liquid", "Gas"}}) == "vapor_pressure = 8000 Pa at T = 100 K");
  CHECK(point_of({"Specific heat capacity at constant pressure, J/K/kg", {"Liquid", "Gas"}}) ==
        "cp = 0.8 J/(mol K) at T = 100 K, liquid");
  CHECK(point_of({"Speed of sound, m/s", {"Liquid", "Air at 1 atmosphere"}}) ==
        "speed_of_sound = 8 m/s at T = 100 K and p = 101325 Pa, liquid");
  CHECK(point_of({"Critical pressure, kPa", {"Liquid", "Gas"}}) == "critical_pressure = 8000 Pa");
  CHECK_REFUSED(bad_input, "1 point (of solids)", point_of({"Vapor or sublimation pressure, kPa", {"Crystal", "Gas"}}));
  CHECK_REFUSED(bad_input, "without its state", point_of({"Mass density, kg/m3"}));
  CHECK_REFUSED(bad_input, "of the ideal gas",
                point_of({.property = "Speed of sound, m/s", .phases = {"Ideal gas"}, .in_set = at_pressure}));
  CHECK_REFUSED(bad_input, "a difference",
                point_of({.property = "Mass density, kg/m3",
                          .in_property = tag("ePresentation", "Difference with the reference state, X-X(REF)"),
                          .in_set = at_pressure}));
}

TEST_CASE("ThermoML's expanded uncertainties are divided by their coverage factors") {
  const auto uncertainty = [](const std::string& kind, const std::string& declared, const std::string& stated) {
    const std::string number = tag(kind == "PropUncertainty" ? "nUncertAssessNum" : "nCombUncertAssessNum", "1");
    return report_with(Set{"Amount density, mol/m3",
                           {"Liquid", "Gas"},
                           tag(kind, number + declared),
                           tag(kind, number + stated)}
                           .xml())
        .data[0]
        .uncertainty;
  };
  CHECK(uncertainty("PropUncertainty", "", tag("nStdUncertValue", ".6")) == 0.6);
  CHECK(off(uncertainty("PropUncertainty", tag("nCoverageFactor", "3"), tag("nExpandUncertValue", "0.6")), 0.2) <
        1e-15);
  CHECK(off(uncertainty("CombinedUncertainty", tag("nCombUncertLevOfConfid", "95"), tag("nCombExpandUncertValue", "1")),
            1.0 / 1.959963984540054) < 1e-13);
}

TEST_CASE("ThermoML sets of mixtures and other compounds are counted and left out") {
  Set other{"Amount density, mol/m3", {"Liquid", "Gas"}};
  const std::string own = other.xml();
  other.components = tag("Component", tag("RegNum", tag("nCASRNum", "7440371")));
  Set mixture = other;
  mixture.components += tag("Component", tag("nCompIndex", "1"));
  const std::string sets = own + other.xml() + other.xml() + mixture.xml();
  CHECK(report_with(sets).account.list_rows() == "2 points (of other compounds); 1 point (of mixtures)");
  CHECK(report_with(sets, "argon").data.size() == 2);
  CHECK_REFUSED(bad_input, "has no 'water'; its compounds are 'ethane, 1,1,1,2-tetrafluoro-', '7440371'",
                report_with(sets, "water"));
  CHECK_REFUSED(bad_input, "--compound", report_with(sets, ""));
}

TEST_CASE("XML has limits, and its entities are never resolved") {
  CHECK_REFUSED(bad_input, "never resolved",
                parse_data_set("<!DOCTYPE a [<!ENTITY e SYSTEM \"secret.txt\">]><DataReport>&e;</DataReport>"));
  for (const char* open : {"<a>", "<a b='/>'>", "<a\">\"/>"}) {
    std::string deep = "<?xml version=\"1.0\"?>";
    for (int k = 0; k < 100000; ++k) deep += open;
    CHECK_REFUSED(bad_input, contains(open, "\"") ? "stray quote" : "nested deeper than the limit of 64",
                  parse_data_set(deep));
  }
  CHECK_REFUSED(bad_input, "not ThermoML", parse_data_set("<html><body></body></html>"));
  CHECK_REFUSED(bad_input, "line 2: the XML is faulty", parse_data_set("<DataReport>\n<a>&#x110000;</a></DataReport>"));
  CHECK_REFUSED(bad_input, "line 2: the XML is faulty", parse_data_set("<DataReport>\n<a></b></DataReport>"));
  CHECK_REFUSED(bad_input, "this is XML", read_table(test_file("cases/tables/thermoml.xml")));
  const auto huge = scratch_folder() / "huge.xml";
  std::ofstream(huge) << "<?xml version=\"1.0\"?>";
  std::filesystem::resize_file(huge, (std::size_t{64} << 20U) + 1);
  CHECK_REFUSED(bad_input, "larger than the limit of 64 MiB", read_data(huge));
  std::filesystem::remove(huge);
}

}  // namespace binodal::test
