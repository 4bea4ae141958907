#include <binodal/fluid_transport.hpp>
#include <binodal/io/model_file.hpp>
#include <map>

#include "../support/check.hpp"

namespace binodal::test::reference_transport_tests {

using enum TransportProperty;

const Transport& transport_named(const std::string& name) {
  static std::map<std::string, Transport> made;
  if (!made.contains(name)) made.emplace(name, reference_transport(name));
  return made.at(name);
}

double value_of(const Transport& transport, const std::string& property, double T, double rho) {
  if (property == "tension") return transport.surface_tension(T);
  return property == "viscosity" ? transport.viscosity(T, rho) : transport.thermal_conductivity(T, rho);
}

TEST_CASE("reference correlations give their papers' check values", "[transport]") {
  std::size_t count = 0;
  for (const Row& row : expected_rows("transport_check_values")) {
    const Transport& transport = transport_named(row[0]);
    const double T = row.number(2);
    const double rho = row.number(3) / (row[4] == "mass" ? transport.model().molar_mass() : 1.0);
    INFO(row[0] << " " << row[1] << " at " << T << " K and " << row[3]);
    CHECK_THAT(value_of(transport, row[1], T, rho), WithinRel(row.number(5), row.number(6)));
    ++count;
  }
  CHECK(count > 300);
  // The formula of IAPWS R1-76(2014), as the package chemicals evaluates it
  CHECK(off(transport_named("water").surface_tension(298.15), 71.97e-3) < 1e-4);
  CHECK(off(transport_named("water").surface_tension(573.15), 14.36e-3) < 4e-4);
}

TEST_CASE("the built-in fluids agree with CoolProp, or else with NIST's liquids", "[transport]") {
  for (const Row& row : expected_rows("transport")) {
    const Transport& transport = transport_named(row[0]);
    const double T = row.number(3);
    if (row[0] == "R41" && row[1] == "viscosity") {
      CHECK_REFUSED(no_state, "failed its check", transport.method(viscosity));
      continue;
    }
    INFO(row[0] << " " << row[1] << " by " << row[2] << " at " << T << " K and " << row[4]);
    double tolerance = 1e-3;
    // A fit is held to the deviation at which its range would end.
    if (row[2] == "NIST") tolerance = 0.15;
    // docs/transport.md explains these.
    if (row[2] == "other gas") tolerance = 0.015;
    if (row[2] == "other cutoff" || row[2] == "other enhancement") tolerance = 0.15;
    CHECK_THAT(value_of(transport, row[1], T, row.number(4)), WithinRel(row.number(5), tolerance));
  }
}

TEST_CASE("each built-in fluid says its methods, or why it has none", "[transport]") {
  for (const TransportProperty property : {viscosity, thermal_conductivity, surface_tension}) {
    std::size_t count = 0;
    for (const Substance& fluid : substances()) {
      const auto transport = detail::unless_refused([&] { return transport_named(std::string(fluid.name)); });
      if (!transport || !transport->has(property)) continue;
      const TransportMethod& method = transport->method(property);
      INFO(fluid.name << " " << name_of(property));
      CHECK_FALSE((method.name.empty() || method.citation.empty() || method.check.empty() || method.is_estimate));
      CHECK((method.uncertainty >= 0.02 && method.uncertainty < 0.3));
      CHECK((method.range.T_min < 0.8 * fluid.Tc && method.range.T_max > 0.6 * fluid.Tc));
      ++count;
    }
    CHECK(count == (property == viscosity ? 132 : 133));
  }
  CHECK_REFUSED(no_state, "no data", reference_transport("R1132(E)").viscosity(250.0, 1.0));
  CHECK(contains(transport_named("water").method(viscosity).citation, "10.1063/1.3088050"));
}

TEST_CASE("the traps of the published transport methods are avoided", "[transport]") {
  const auto liquid = [](const std::string& name, double T) {
    return transport_named(name).viscosity(T, saturation(transport_named(name).model(), T).rho_liquid);
  };
  // Perry's Handbook, 8th edition, Table 2-313
  CHECK(off(liquid("pentane", 150.0), 2.669e-3) < 0.25);
  CHECK(off(liquid("pentane", 298.15), 0.2231e-3) < 0.05);
  CHECK(off(liquid("oxygen", 90.0), 0.1967e-3) < 0.03);
  // Mulero's sum is negative here, where the VDI Heat Atlas has 0.52 mN/m.
  const Transport& dioxide = transport_named("SO2");
  CHECK(std::abs(dioxide.surface_tension(425.0) - 0.52e-3) < 0.2e-3);
  CHECK(dioxide.surface_tension(critical_point(dioxide.model()).T) == 0.0);
  CHECK_REFUSED(no_state, "above the critical", dioxide.surface_tension(440.0));

  // Beyond its pole the correlation of R134a is negative.
  const Transport& refrigerant = transport_named("R134a");
  double last = 0.0;
  for (double rho = 15500.0; rho < 17500.0; rho += 50.0) {
    CHECK(refrigerant.viscosity(175.0, rho) > last);
    last = refrigerant.viscosity(175.0, rho);
  }
  CHECK(has_notice(refrigerant.notices(viscosity, 175.0, 17000.0), NoticeCode::outside_transport_range));
  CHECK(refrigerant.notices(viscosity, 300.0, 12000.0).empty());
  CHECK(has_notice(transport_named("water").notices(viscosity, 1500.0, 10.0), NoticeCode::outside_transport_range));
  // Helium's two dilute gases meet.
  CHECK(off(transport_named("helium").viscosity(100.0001, 10.0), transport_named("helium").viscosity(99.9999, 10.0)) <
        1e-5);
}

TEST_CASE("bad states of transport are refused", "[transport]") {
  const Transport& water = transport_named("water");
  for (const double bad : {nan, inf, -1.0}) {
    CHECK_REFUSED(bad_input, "temperature", water.viscosity(bad, 1.0));
    CHECK_REFUSED(bad_input, "density", water.thermal_conductivity(300.0, bad));
    CHECK_REFUSED(bad_input, "temperature", water.surface_tension(bad));
  }
  const StatePoint<double> critical = critical_point(water.model());
  CHECK_REFUSED(no_state, "critical or unstable", water.thermal_conductivity(critical.T, critical.rho));
}

TEST_CASE("a fluid file brings its transport properties", "[transport]") {
  SKIP_WITHOUT_OUTSIDE_FILE("coolprop/Argon.json")
  for (const char* name : {"Argon", "CarbonDioxide", "Water"}) {
    const ModelFile file = load_model(outside_file(std::string("coolprop/") + name + ".json"));
    const Transport own(dynamic_model(file.model), {.known = known_transport(*file.known)});
    const StatePoint<double> critical = critical_point(own.model());
    CHECK(contains(own.method(viscosity).name, "fluid file"));
    for (const char* property : {"viscosity", "conductivity"}) {
      CHECK(off(value_of(own, property, 1.01 * critical.T, critical.rho),
                value_of(transport_named(name), property, 1.01 * critical.T, critical.rho)) < 1e-6);
    }
  }
}

TEST_CASE("the formulas of a fluid file are read, and their faults are named", "[transport]") {
  const auto fluid_with = [](const std::string& viscosity_block) {
    std::string text = text_of(test_file("small_fluid.json"));
    text.insert(text.find('{') + 1, R"("TRANSPORT": {"viscosity": )" + viscosity_block + "},");
    return DynamicFluid(parse_model_file(text));
  };
  const auto with_formula = [&](const std::string& formula) {
    return fluid_with(
        R"({"dilute": {"type": "powers_of_T", "a": [1e-6], "t": [0.5]}, "higher_order": {"type": "expression",
        "constants": {"c": 2}, "arrays": {"a": [3, 4], "b": [1]}, "formula": ")" +
        formula + "\"}}");
  };
  const auto excess = [&](const std::string& formula) {
    return with_formula(formula).transport().viscosity(400.0, 3.0) - 2e-5;
  };
  CHECK(off(excess("let x = Dmolar/c\\nsum(i: a[i]*x^i) - -2^2"), 13.0) < 1e-14);
  CHECK(off(excess("2^3^2 + pow(Dmolar, Dmolar)/ln(exp(T)) + Dmolar^-1.5"),
            512.0 + 27.0 / 400.0 + std::pow(3.0, -1.5)) < 1e-14);
  const std::map<std::string, std::string> faults{{"Cvmolar", "'Cvmolar', which is not known"},
                                                  {"gamma(T)", "calls 'gamma'"},
                                                  {"sum(i: a[i]*b[i])", "the sum has 2 terms, but 'b' has 1"},
                                                  {"(T", "should have ')'"},
                                                  {"T T", "an operator"},
                                                  {"let x = 1", "no formula"},
                                                  {"sum(i: T)", "without a list"},
                                                  {std::string(100, '(') + "T", "nested"}};
  for (const auto& [formula, words] : faults) CHECK_REFUSED(bad_input, words, excess(formula));
  CHECK_REFUSED(no_state, "no positive", excess("-1"));
  // The equation still answers.
  const DynamicFluid odd = fluid_with(R"({"hardcoded": "Unobtainium"})");
  CHECK(odd.flash({Variable::T, 400.0}, {Variable::p, 1e5}).get("molar_density") > 0.0);
  CHECK_FALSE(odd.has("viscosity"));
  CHECK_REFUSED(bad_input, "'Unobtainium'", odd.transport_method("viscosity"));
  CHECK_REFUSED(no_state, "'extra'", fluid_with(R"({"extra": {"type": "x"}})").transport_method("viscosity"));
}

}  // namespace binodal::test::reference_transport_tests
