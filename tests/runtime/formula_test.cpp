#include <binodal/dynamic_fluid.hpp>
#include <binodal/io/model_file.hpp>
#include <binodal/runtime/fitting.hpp>
#include <binodal/solvers/density.hpp>
#include <binodal/solvers/helmholtz.hpp>
#include <numbers>

#include "../support/check.hpp"

namespace binodal::test {
namespace {

DynamicFluid from_text(const std::string& text, const std::vector<Setting>& parameters = {},
                       std::string_view fluid = "") {
  return DynamicFluid(fluid, {.parameters = parameters, .formula = {text, "3e4"}});
}

/// At 300 K and 2 mol/m3.
double value_of_text(const std::string& expression) {
  return residual_derivatives(from_text("value = " + expression + "\nrho*value").equation(), 300.0, 2.0).a / 2.0;
}

std::array<double, 6> all_derivatives(const DynamicFluid& fluid, double T, double rho) {
  const ResidualDerivatives<> d = residual_derivatives(fluid.equation(), T, rho);
  return {d.a, d.a_T, d.a_rho, d.a_T_T, d.a_T_rho, d.a_rho_rho};
}

const std::string peng_robinson_text = R"(
  kappa = 0.37464 + 1.54226*acentric - 0.26992*acentric^2   # Peng and Robinson (1976)
  a = 0.45723552892138219*(R*Tc)^2/pc *
      (1 + kappa*(1 - sqrt(T/Tc)))^2
  b = 0.07779607390388846*R*Tc/pc
  max_density = 1/b
  -log(1 - b*rho) - a/(sqrt(8)*b*R*T)*log((1 + (1 + sqrt(2))*b*rho)/(1 + (1 - sqrt(2))*b*rho)))";

}  // namespace

TEST_CASE("a formula has the operators and the functions that it is said to") {
  const std::vector<std::pair<std::string, double>> cases{
      {"2^3^2 - -2**2 + 8/4/2 - 1 - 1", 515.0},
      {"rho^-1.5 + (-rho)^3 + pow(rho, rho) + 2^(T/100)", std::pow(2.0, -1.5) + 4.0},
      {"exp(rho) + log(T) + ln(T) + log10(T) + expm1(rho) + log1p(rho)",
       2.0 * std::exp(2.0) - 1.0 + std::log(27e4) + std::log10(300.0)},
      {"sqrt(rho) + cbrt(-rho) + abs(-T) + min(T, rho) + max(T, rho)", std::numbers::sqrt2 - std::cbrt(2.0) + 602.0},
      {"sin(rho) + 2*cos(rho) + 3*atan(rho) + 4*tanh(rho)",
       std::sin(2.0) + 2.0 * std::cos(2.0) + 3.0 * std::atan(2.0) + 4.0 * std::tanh(2.0)},
      {"sinh(rho) + 2*cosh(rho) + 3*asinh(rho) + 4*erf(rho) + 5*erfc(rho)",
       std::sinh(2.0) + 2.0 * std::cosh(2.0) + 3.0 * std::asinh(2.0) + 4.0 + std::erfc(2.0)},
      {"select(T > 200 and not rho >= 3, 1, nan) + select(T < 1 or rho != 2, log(-T), 10)", 11.0},
      {"[1, 2, 3]; value = sum(i: term = rho^i; value[i]*term)", 17.0},
      {"N_A*k_B/R + pi", 1.0 + std::numbers::pi},
      {"implicit_root(y: y^2 - rho, 1)", std::numbers::sqrt2}};
  for (const auto& [text, expected] : cases) {
    INFO(text);
    CHECK_THAT(value_of_text(text), WithinRel(expected, 1e-14));
  }
}

TEST_CASE("a formula is the compiled model, one state at a time and on lanes") {
  const DynamicFluid recorded("propane", {.formula = {peng_robinson_text}});
  const DynamicFluid compiled("propane", {.model = "peng-robinson"});
  CHECK(recorded.check().is_ok());
  for (std::size_t k = 0; k < 6; ++k)
    CHECK_THAT(all_derivatives(recorded, 280.0, 9000.0)[k],
               WithinRel(all_derivatives(compiled, 280.0, 9000.0)[k], 1e-12));
  std::vector<double> T;
  for (double value = 120.0; value < 369.0; value += 7.0) T.push_back(value);
  const std::vector<AnyKey> keys{"rho", "speed_of_sound", "fundamental_derivative"};
  const auto answers = [&](const DynamicFluid& fluid) {
    return std::array{fluid.flash_each({Variable::T, T}, {Variable::p, 1e6}, keys),
                      fluid.saturation_at({Variable::T, T}), fluid.virial_coefficients(T)};
  };
  const auto found = answers(recorded);
  const auto expected = answers(compiled);
  for (std::size_t question = 0; question < found.size(); ++question) {
    REQUIRE(found[question].size() == T.size());
    for (const NamedColumn& column : found[question].columns) {
      for (std::size_t i = 0; i < T.size(); ++i)
        CHECK_THAT(column[i], WithinRel(expected[question][column.name][i], 1e-9));
    }
  }
}

TEST_CASE("implicit roots, branches and Z in a formula have exact derivatives") {
  const std::string strength = "s = 1e-4*rho*expm1(900/T)\n";
  const DynamicFluid expected = from_text(strength + "X = 2/(1 + sqrt(1 + 4*s)); 2*log(X) - X + 1");
  for (const char* text :
       {"X = implicit_root(X: X*(1 + s*X) - 1, 0.5); 2*log(X) - X + 1",
        "X = implicit_root([u, v]: [u*(1 + s*v) - 1, v*(1 + s*u) - 1], [1, 1]); log(X[0]*X[1]) - X[1] + 1",
        "X = select(s > 0.1, (sqrt(1 + 4*s) - 1)/(2*s), 1 - s); 2*log(X) - X + 1", "Z = 1/(1 + sqrt(1 + 4*s))*2"}) {
    INFO(text);
    const DynamicFluid found = from_text(strength + text);
    for (std::size_t k = 0; k < 6; ++k)
      CHECK_THAT(all_derivatives(found, 300.0, 5000.0)[k],
                 WithinRel(all_derivatives(expected, 300.0, 5000.0)[k], 1e-11));
    // Lanes that part at a branch, or converge at different steps.
    const std::vector<double> p{1e5, 3e6, 2e4, 1e4, 5e5, 2e6, 1e6, 3e4, 4e6};
    const Columns lanes = found.flash_each({Variable::T, 300.0}, {Variable::p, p}, {"rho"});
    for (std::size_t i = 0; i < p.size(); ++i)
      CHECK_THAT(lanes.columns[0][i], WithinRel(density(found.equation(), 300.0, p[i]), 1e-12));
  }
}

TEST_CASE("a mistake in a formula is reported with its place, and its limits hold") {
  std::string many_terms = "rho";
  for (std::size_t k = 0; k < formula_limits::terms; ++k) many_terms += "+T";
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"rho*(1 + T", "line 1, column 11: it should have ')'"},
      {"a = 1\nrho*a*b", "line 2, column 7: it uses 'b'"},
      {"2 rho", "column 3: it should have an operator"},
      {"np.log(rho)", "by its name alone"},
      {"system(rho)", "calls 'system'"},
      {"a = 1; rho", "column 1: 'a' is assigned, but never used"},
      {"rho\n- T*rho", "line 2, column 1: this comes after its result"},
      {"select(T, rho, 0)", "comparison"},
      {"a = [1, 2]; b = [1, 2, 3]; rho*sum(i: a[i]*b[i])", "the sum has 2 terms, but 'b' has 3"},
      {"a = [1, 2]; rho*a[2]", "column 19"},
      {"a = rho", "no result"},
      {"rho # repulsion\r- T*rho", "carriage return"},
      {"1/(1 - rho/3e4)", "write Z = "},
      {std::string(100, '(') + "rho", "nested deeper than the limit of 64"},
      {std::string(100, '-') + "rho", "nested deeper than the limit of 64"},
      {many_terms, "limit of 200000 terms"},
      {"rho" + std::string(formula_limits::bytes, ' '), "limit"}};
  for (const auto& [text, words] : mistakes) {
    INFO(text.substr(0, 60));
    CHECK_REFUSED(bad_input, words, from_text(text));
  }
  CHECK_REFUSED(bad_input, "does not use the parameter 'b'", from_text("a*rho", {{"a", 1.0}, {"b", 1.0}}));
  CHECK_REFUSED(bad_input, "needs `max_density`", DynamicFluid("", {.formula = {"rho"}}));
  CHECK_REFUSED(bad_input, "must not depend on rho", DynamicFluid("", {.formula = {"rho", "1/rho"}}));
}

TEST_CASE("the formula of a mixture is the compiled mixture") {
  const std::string text = R"(
    b = R/8*sum(i: x[i]*Tc[i]/pc[i])
    a = 27/64*R^2*sum(i: sum(j: x[i]*x[j]*Tc[i]*Tc[j]/sqrt(pc[i]*pc[j])*select(i == j, 1, 1 - k)))
    -log(1 - b*rho) - a*rho/(R*T))";
  const DynamicFluid recorded("methane:0.4,propane:0.6", {.parameters = {{"k", 0.03}}, .formula = {text, "1/b"}});
  const DynamicFluid compiled("methane:0.4,propane:0.6", {.model = "van-der-waals", .kij = {0.03}});
  const DynamicFluid saved("methane:0.4,propane:0.6", {.model_text = model_file_text(recorded)});
  CHECK(recorded.check().is_ok());
  for (const DynamicFluid& fluid : {recorded, saved}) {
    for (const char* key : {"T", "rho", "s", "equilibrium_speed_of_sound"}) {
      CHECK_THAT(fluid.flash({Variable::p, 3e6}, {Variable::quality, 0.3}).get(key),
                 WithinRel(compiled.flash({Variable::p, 3e6}, {Variable::quality, 0.3}).get(key), 1e-9));
    }
  }
  CHECK_REFUSED(bad_input, "in their order",
                DynamicFluid("propane:0.6,methane:0.4", {.model_text = model_file_text(recorded)}));
}

TEST_CASE("the model files of version 4 open whole") {
  // Van der Waals's equation, in closed form.
  const auto file = [](const char* name) { return FluidOptions{.model_file = test_file("model_files/4") / name}; };
  const DynamicFluid pure("", file("formula.json"));
  CHECK_THAT(pure.critical_points()["T"][0], WithinRel(8.0 * 0.1362 / (27.0 * gas_constant * 3.22e-5), 1e-12));
  CHECK(pure.parameters()[1].unit == "m3/mol");
  CHECK(pure.molar_mass() == 0.039948);

  const ModelFile fitted = load_model(test_file("model_files/4/formula-fitted.json"));
  REQUIRE(fitted.fit);
  CHECK(fitted.fit->data.size() == 6);
  const std::vector<Parameter> parameters = parameters_of(fitted.model);
  CHECK_THAT(parameters[0].value, WithinRel(0.1362, 1e-7));
  CHECK(to_json(fitted) == text_of(test_file("model_files/4/formula-fitted.json")));

  const DynamicFluid mixed("methane:0.25,propane:0.75", file("formula-mixture.json"));
  const double a = 0.0625 * 0.23 + 0.5625 * 0.94 + 0.375 * 0.95 * std::sqrt(0.23 * 0.94);
  const double b = 0.25 * 4.3e-5 + 0.75 * 9e-5;
  CHECK_THAT(mixed.flash({Variable::T, 400.0}, {Variable::rho, 2000.0}).get("p"),
             WithinRel(gas_constant * 400.0 * 2000.0 / (1.0 - 2000.0 * b) - 4e6 * a, 1e-12));
}

TEST_CASE("an array of states is asked for its keys later, and a checkpoint ends the call") {
  const DynamicFluid water("water");
  const std::vector<double> T{450.0, 700.0, 275.0};
  const FluidStates states = water.flash_all({Variable::T, T}, {Variable::quality, 0.0});
  // IAPWS-95, table 8.
  CHECK_THAT(states[2].get("p"), WithinRel(698.451167, 1e-8));
  CHECK_THAT(states.get({"mass_density"}).columns[0][0], WithinRel(890.341250, 1e-8));
  CHECK(states.outcome().failures.size() == 1);
  CHECK_REFUSED(no_state, "critical", states[1]);
  CHECK_REFUSED(bad_input, "3 states", states[3]);
  const std::vector<double> many(5000, 300.0);
  const FlashOptions options{.threads = 2, .checkpoint = [] { throw Error(ErrorCode::no_convergence, "enough"); }};
  CHECK_REFUSED(ErrorCode::no_convergence, "enough", water.flash_all({Variable::T, many}, {Variable::p, 1e5}, options));
}

TEST_CASE("a comparison with many data keeps their order, and a checkpoint ends it midway") {
  constexpr double b = 3e-5;
  constexpr std::size_t count = 10'000;
  const FluidOptions options{.formula = {"-log(1 - 3e-5*rho)", "3e4"}};
  // p = RT / (v - b). The model is 2% below the first half of the data, and meets the second.
  std::vector<Datum> data;
  for (std::size_t k = 0; k < count; ++k) {
    const double T = 300.0 + 0.01 * static_cast<double>(k);
    const double rho = 1.0 / (gas_constant * T / 1e7 + b);
    data.push_back(
        {.property = Property::density, .value = k < count / 2 ? rho / 0.98 : rho, .T = T, .p = 1e7, .x = 0.5});
  }
  for (const char* names : {"", "nitrogen,argon"}) {
    CAPTURE(names);
    const DynamicFluid fluid(names, options);
    const FluidComparison comparison = compare(fluid, data);
    CHECK(comparison.of(Property::density).count == count);
    CHECK_THAT(comparison.of(Property::density).bias_percent, WithinRel(-1.0, 1e-9));
    CHECK_THAT(comparison.points.back().model.value_or(0.0), WithinRel(data.back().value, 1e-12));
    int calls = 0;
    const auto stop_at_third = [&] {
      if (++calls == 3) throw Error(ErrorCode::no_convergence, "enough");
    };
    CHECK_REFUSED(ErrorCode::no_convergence, "enough", compare(fluid, data, {.checkpoint = stop_at_third}));
  }
}

}  // namespace binodal::test
