#include <binodal/dynamic_fluid.hpp>
#include <binodal/io/binary_data.hpp>
#include <binodal/io/mixture_file.hpp>
#include <binodal/runtime/fitting.hpp>

#include "../support/mixtures.hpp"

namespace binodal::test {
namespace {

DynamicFluid with_rule(const std::string& fluid, const std::string& rule, std::vector<Setting> parameters,
                       const std::string& excess = "") {
  return DynamicFluid(
      fluid, {.model = "peng-robinson", .parameters = std::move(parameters), .mixing = rule, .excess_gibbs = {excess}});
}

/// ln phi of the mixture less those of its components, which is gE / (R T).
double excess_gibbs(const DynamicFluid& fluid, double T, double p, double x) {
  const auto ln_phi = [&](double fraction) {
    const Numbers z{fraction, 1.0 - fraction};
    const double rho = mixture::flash(fluid.mixture_equation(), T, p, z).phases.at(0).rho;
    const Numbers each = mixture::ln_fugacity_coefficients(fluid.mixture_equation(), T, rho, z);
    return fraction * each[0] + (1.0 - fraction) * each[1];
  };
  return ln_phi(x) - x * ln_phi(1.0) - (1.0 - x) * ln_phi(0.0);
}

DataSet table_of_two(const std::string& text) {
  return parse_binary_data(text, {{"methanol", "hexane"}, {0.032, 0.086}});
}

}  // namespace

TEST_CASE("the rule of Huron and Vidal gives NRTL's excess Gibbs energy at infinite pressure") {
  const DynamicFluid fluid =
      with_rule("ethanol,water", "huron-vidal", {{"b12", 120.0}, {"b21", 300.0}, {"a12", -0.2}, {"alpha", 0.4}});
  const double x = 0.3;
  const double tau12 = -0.2 + 120.0 / 350.0;
  const double tau21 = 300.0 / 350.0;
  const double G12 = std::exp(-0.4 * tau12);
  const double G21 = std::exp(-0.4 * tau21);
  const double nrtl = x * (1.0 - x) * (tau21 * G21 / (x + (1.0 - x) * G21) + tau12 * G12 / (1.0 - x + x * G12));
  // The distance from the limit falls as 1 / p.
  CHECK_THAT(2.0 * excess_gibbs(fluid, 350.0, 8e11, x) - excess_gibbs(fluid, 350.0, 4e11, x), WithinRel(nrtl, 1e-4));
  const DynamicFluid other_order =
      with_rule("water,ethanol", "huron-vidal", {{"b21", 120.0}, {"b12", 300.0}, {"a21", -0.2}, {"alpha", 0.4}});
  CHECK_THAT(excess_gibbs(other_order, 350.0, 1e6, 1.0 - x), WithinRel(excess_gibbs(fluid, 350.0, 1e6, x), 1e-10));
  CHECK_REFUSED(bad_input, "must vanish", with_rule("ethanol,water", "huron-vidal", {{"A", 1.0}}, "A*x[0]"));
  CHECK_REFUSED(bad_input, "cannot use rho", with_rule("ethanol,water", "huron-vidal", {}, "rho*x[0]*x[1]"));
}

TEST_CASE("the rule of Wong and Sandler keeps the second virial coefficient quadratic") {
  FluidOptions options{.model = "peng-robinson",
                       .parameters = {{"A", 1.5}},
                       .kij = {0.2},
                       .mixing = "wong-sandler",
                       .excess_gibbs = {"A*x[0]*x[1]"}};
  const auto B2 = [&](const Numbers& z) {
    options.composition = z;
    const DynamicFluid gas("ethanol,water", options);
    const auto at = [&](double rho) {
      return (gas.flash({Variable::T, 450.0}, {Variable::rho, rho}).get("Z") - 1.0) / rho;
    };
    return 2.0 * at(0.01) - at(0.02);
  };
  const auto pure = [](const char* name) {
    return DynamicFluid(name, {.model = "peng-robinson"}).virial_coefficients(450.0)["B2"][0];
  };
  CHECK_THAT(
      B2({0.3, 0.7}),
      WithinRel(0.09 * pure("ethanol") + 0.49 * pure("water") + 0.21 * 0.8 * (pure("ethanol") + pure("water")), 1e-7));
}

TEST_CASE("tie lines and excess enthalpies agree with flashes") {
  const DynamicFluid fluid =
      with_rule("methanol,hexane", "huron-vidal", {{"b12", 800.0}, {"b21", 600.0}, {"alpha", 0.2}});
  const mixture::Flash split = mixture::flash(fluid.mixture_equation(), 280.0, 1e5, {0.5, 0.5});
  REQUIRE(split.phases.size() == 2);
  const double lean = split.phases[0].x[0];
  const double rich = split.phases[1].x[0];
  const auto enthalpy = [&](double x) {
    const FluidOptions options{.composition = {x, 1.0 - x}, .model_text = model_file_text(fluid)};
    return DynamicFluid("", options).flash({Variable::T, 280.0}, {Variable::p, 1e5}).get("molar_enthalpy");
  };
  const double x = 0.5 * lean;
  const std::vector<Datum> data{
      {.property = Property::liquid_composition, .value = lean, .T = 280.0, .p = 1e5, .x = rich},
      {.property = Property::liquid_composition, .value = rich, .T = 280.0, .p = 1e5, .x = rich},
      {.property = Property::excess_enthalpy,
       .value = enthalpy(x) - x * enthalpy(1.0) - (1.0 - x) * enthalpy(0.0),
       .T = 280.0,
       .p = 1e5,
       .x = x}};
  for (const PointDeviation& point : compare(fluid, data).points) CHECK(std::abs(point.percent().value_or(nan)) < 1e-6);
  CHECK(contains(compare(DynamicFluid("pentane,hexane", {.model = "peng-robinson"}), data).points[0].failure,
                 "mix in all proportions"));
}

TEST_CASE("a fit finds parameters that depend on T from tie lines and excess enthalpies, from liquids that mix") {
  struct Case {
    DynamicFluid truth, start;
    std::vector<std::string> freed;
  };
  const auto plain = [](FluidOptions options) {
    options.model = "peng-robinson";
    return DynamicFluid("perfluorohexane,hexane", options);
  };
  for (const Case& c :
       {Case{with_rule("methanol,hexane", "huron-vidal", {{"b12", 700.0}, {"b21", 900.0}, {"a12", 0.5}, {"a21", -0.8}}),
             with_rule("methanol,hexane", "huron-vidal", {}),
             {"a12", "a21"}},
        Case{plain({.parameters = {{"kij_T", -1e-4}}, .kij = {0.125}}), plain({}), {"kij_T"}}}) {
    std::vector<Datum> data;
    for (const double T : {250.0, 260.0, 270.0, 280.0}) {
      const mixture::Flash split = mixture::flash(c.truth.mixture_equation(), T, 2e5, {0.45, 0.55});
      REQUIRE(split.phases.size() == 2);
      for (std::size_t k = 0; k < 2; ++k)
        data.push_back({.property = Property::liquid_composition,
                        .value = split.phases[k].x[0],
                        .T = T,
                        .p = 2e5,
                        .x = split.phases[1 - k].x[0]});
      const Datum heat{.property = Property::excess_enthalpy, .value = 1.0, .T = 330.0, .p = 1e6, .x = T / 50.0 - 4.8};
      data.push_back(heat);
      data.back().value = compare(c.truth, {&heat, 1}).points[0].model.value_or(nan);
    }
    const FluidFit result = fit(c.start, data, {.freed = c.freed});
    CHECK(result.has_converged);
    const DynamicFluid saved("", {.model_text = model_file_text(result, "computed")});
    const std::vector<Parameter> expected = c.truth.parameters();
    REQUIRE(saved.parameters().size() == expected.size());
    for (std::size_t k = 0; k < expected.size(); ++k) CHECK(off(saved.parameters()[k].value, expected[k].value) < 1e-6);
  }
}

TEST_CASE("tables of tie lines are read under their usual headings") {
  for (const std::string liquids :
       {"x1(I),x1(II)", "x1',x1''", "x1 alpha,x1 beta", "x1_L1,x1_L2", "x1I,x1II", "x1 in liquid 1,x1 in liquid 2",
        "x(methanol) upper phase,x(methanol) lower phase", "x1 in hexane-rich phase,x1 in methanol-rich phase"}) {
    INFO(liquids);
    const DataSet set = table_of_two("T (K)," + liquids + "\n290,0.2,0.85\n300,,0.8\n");
    REQUIRE(set.data.size() == 3);
    CHECK(set.data[0].property == Property::liquid_composition);
    CHECK((set.data[0].value == 0.2 && set.data[0].x == 0.85 && set.data[0].p == 101325.0));
    CHECK((set.data[2].value == 0.8 && set.data[2].x == 0.8));
    CHECK(contains(set.account.remarks.at(0), "1 atm"));
  }
  const DataSet by_mass = table_of_two("T (C),p (bar),w1 (I),x2 (II)\n20,5,0.032,0.1\n");
  CHECK_THAT(by_mass.data.at(0).value, WithinRel(1.0 / (1.0 + 0.968 / 0.086), 1e-14));
  CHECK((by_mass.data.at(1).value == 0.9 && by_mass.data.at(1).p == 5e5));
  CHECK_REFUSED(bad_input, "above 0 and below 1", table_of_two("T (K),x1(I),x1(II)\n290,0,0.85\n"));
}

TEST_CASE("tables of excess enthalpies are read under their usual headings") {
  for (const auto& [heading, value] :
       std::vector<std::pair<std::string, double>>{{"HE (J/mol)", -2.0},
                                                   {"H^E / kJ mol-1", -2000.0},
                                                   {"excess enthalpy (cal/mol)", -8.368},
                                                   {"h_E_J_mol", -2.0},
                                                   {"Heat of mixing (J/g)", -2.0 * (0.25 * 32.0 + 0.75 * 86.0)}}) {
    INFO(heading);
    const DataSet set = table_of_two("T (K),x1," + heading + "\n298.15,0.25,-2\n");
    REQUIRE(set.data.size() == 1);
    CHECK((set.data[0].property == Property::excess_enthalpy && set.data[0].x == 0.25 &&
           set.data[0].phase == Phase::liquid));
    CHECK_THAT(set.data[0].value, WithinRel(value, 1e-14));
  }
  const Datum with_all = table_of_two("T (K),p (MPa),x2,HE (J/mol),u(HE) (J/mol)\n298.15,2,0.25,500,4\n").data.at(0);
  CHECK((with_all.p == 2e6 && with_all.x == 0.75 && with_all.uncertainty == 4.0));
}

TEST_CASE("ThermoML's tie lines are joined from their sets, and its excess enthalpies are in kJ/mol") {
  const DataSet set = read_binary_data(test_file("cases/tables/two_liquids.xml"), {{"methanol", "hexane"}});
  REQUIRE(set.data.size() == 3);
  CHECK((set.data[0].property == Property::excess_enthalpy && set.data[0].value == 500.0 && set.data[0].x == 0.1));
  CHECK((set.data[1].value == 0.2 && set.data[1].x == 0.875 && set.data[1].T == 290.0 && set.data[1].p == 1e5));
  CHECK((set.data[2].value == 0.875 && set.data[2].x == 0.2));
}

TEST_CASE("the files of version 5 open whole") {
  for (const char* name : {"wong-sandler.json", "huron-vidal-formula.json", "polar-mixture.json"}) {
    const std::filesystem::path file = test_file("model_files/5") / name;
    CHECK(to_json(load_mixture(file)) == text_of(file));
  }
  const DynamicFluid saved("", {.model_file = test_file("model_files/5/huron-vidal-formula.json")});
  const DynamicFluid fresh =
      with_rule("ethanol,water", "huron-vidal", {{"A", 1.5}, {"B", -100.0}}, "(A + B/T)*x[0]*x[1]");
  CHECK(excess_gibbs(saved, 320.0, 1e6, 0.4) == excess_gibbs(fresh, 320.0, 1e6, 0.4));
}

}  // namespace binodal::test
