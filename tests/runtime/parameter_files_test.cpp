#include <binodal/dynamic_fluid.hpp>
#include <binodal/io/parameter_files.hpp>
#include <binodal/runtime/fitting.hpp>

#include "../support/mixtures.hpp"

namespace binodal::test {
namespace {

/// The substances of these files are made up.
FluidOptions with_own_files() {
  return {.parameter_files = {test_file("cases/feos/pure.json"), test_file("cases/feos/binary.json"),
                              test_file("cases/feos/ideal_gas.json")}};
}

DynamicFluid from_record(const std::string& keys) {
  const std::filesystem::path file = scratch_folder() / "record.json";
  std::ofstream(file)
      << R"([{"identifier": {"name": "mine"}, "molarweight": 40, "m": 2, "sigma": 3.5, "epsilon_k": 200)" << keys
      << "}]";
  return DynamicFluid("mine", {.parameter_files = {file}});
}

}  // namespace

// The expected values of these tests were computed with FeOs 0.11.
TEST_CASE("dipoles, quadrupoles and bonds from parameter files give what FeOs does") {
  const std::vector<Row> rows = mixture_rows("feos_polar");
  REQUIRE(rows.size() == 28);
  for (const Row& row : rows) {
    INFO(row[0] << " at " << row[2]);
    const std::vector<std::string> names = list_in<std::string>(row, 0);
    const double T = row.number(2);
    const double rho = row.number(3);
    if (names.size() == 1) {
      const DynamicFluid fluid(names[0], with_own_files());
      // The paper gives the dispersion's constants to ten decimals, which leaves a liquid's Z open by some 1e-9.
      CHECK_THAT(fluid.isotherm_at(T, rho)["p"][0], WithinAbs(row.number(5), 1e-8 * rho * gas_constant * T));
      continue;
    }
    std::vector<Ingredient> parts;
    parts.reserve(names.size());
    for (const std::string& name : names) parts.push_back({name});
    const DynamicFluid fluid(parts, with_own_files());
    const DynamicFluid saved("", {.model_text = model_file_text(fluid)});
    for (const DynamicFluid& each : {fluid, saved})
      CHECK_THAT(mixture::pressure(each.mixture_equation(), T, rho, list_in(row, 1)), WithinRel(row.number(5), 1e-9));
  }
}

TEST_CASE("an ideal gas from a parameter file has FeOs's heat capacity") {
  const auto cp = [](const char* name) {
    return DynamicFluid(name, with_own_files()).flash({Variable::T, 350.0}, {Variable::p, 1e-6}).get("molar_cp");
  };
  CHECK_THAT(cp("dipolar one"), WithinRel(33.49949386094644, 1e-9));
  CHECK_THAT(cp("Dipolar Two"), WithinRel(57.32063489158085, 1e-9));
  CHECK_REFUSED(bad_input, "ideal-gas heat capacity", cp("ketone"));
}

TEST_CASE("a parameter file's unknown keys and names are refused") {
  CHECK(from_record(R"(, "mu": 2)").critical_points()["T"][0] > from_record("").critical_points()["T"][0] + 5.0);
  CHECK_REFUSED(bad_input, "polarizability", from_record(R"(, "polarizability": 3)"));
  CHECK_REFUSED(bad_input, "dipolar one", DynamicFluid("dipolar on", with_own_files()));
  CHECK(DynamicFluid("2,3-plain:0.5,alcohol:0.5", with_own_files()).components() ==
        std::vector<std::string>{"2,3-plain", "alcohol"});
}

TEST_CASE("all substances of Esper and co-workers agree with FeOs, by name and by CAS number") {
  SKIP_WITHOUT_OUTSIDE_FILE("feos/esper2023.json");
  const nlohmann::json records = nlohmann::json::parse(text_of(outside_file("feos/esper2023.json")));
  const FluidOptions options{
      .read_files = std::make_shared<const ParameterFiles>(std::vector{outside_file("feos/esper2023.json")})};
  const std::vector<Row> rows = expected_rows("feos_esper");
  REQUIRE(rows.size() == 1842);
  for (const Row& row : rows) {
    const nlohmann::json& identifier = records.at(static_cast<std::size_t>(row.number(0)))["identifier"];
    INFO(identifier["name"]);
    const Columns boiling =
        DynamicFluid(identifier["name"].get<std::string>(), options).saturation_at({Variable::T, row.number(2)});
    REQUIRE(boiling.size() == 1);
    CHECK(off(boiling["p"][0], row.number(3)) < 1e-6);
    CHECK(off(boiling["molar_density_liquid"][0], row.number(4)) < 1e-6);
    CHECK(off(DynamicFluid(identifier["cas"].get<std::string>(), options).critical_points()["T"][0], row.number(1)) <
          1e-6);
  }
}

}  // namespace binodal::test
