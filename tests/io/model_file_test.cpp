#include <binodal/dynamic_fluid.hpp>
#include <binodal/io.hpp>
#include "../support/built_in.hpp"

namespace binodal::test {
namespace {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace

TEST_CASE("every model loads back bit for bit") {
  const auto file = scratch_folder() / "model.json";
  for (const auto& [name, summary] : model_names()) {
    if (name == "multiparameter") continue;
    INFO(name);
    const ModelFile saved{model_named(name, substance("xenon"), Origin::starting),
                          "xenon",
                          0.131293,
                          {170.0, 1e3 / 3.0, 1e8},
                          "a \"quoted\"\nsource"};
    save_model(file, saved);
    const ModelFile loaded = load_model(file);
    CHECK(name_of(loaded.model) == name);
    CHECK(loaded.fluid == saved.fluid);
    CHECK(loaded.molar_mass == saved.molar_mass);
    CHECK(loaded.range == saved.range);
    CHECK(loaded.source == saved.source);
    const auto before = parameters_of(saved.model);
    const auto after = parameters_of(loaded.model);
    CHECK(std::equal(before.begin(), before.end(), after.begin(), after.end(),
                     [](const auto& a, const auto& b) { return a.value == b.value; }));
  }
}

// These files stand for what users have saved. Later releases must read them as they are.
TEST_CASE("model files of format version 1 still load") {
  const ModelFile argon = load_model(test_file("model_files/1/shokouhi-parsafar.json"));
  CHECK(argon.fluid == "argon");
  CHECK(argon.molar_mass == 0.039948);
  CHECK(argon.range == ValidRange{83.806, 1000.0, 1e9});
  CHECK(contains(argon.source, "Table 4"));
  CHECK(off(critical_point(dynamic_model(argon.model)).T, 161.69771226571373) < 1e-12);
  for (const Row& row : rows_of(text_of(test_file("model_files/1/pressures.csv")))) {
    INFO(row[0]);
    const ModelFile file = load_model(test_file("model_files/1/" + row[0] + ".json"));
    CHECK(name_of(file.model) == row[0]);
    CHECK(off(pressure(dynamic_model(file.model), row.number(1), row.number(2)), row.number(3)) < 1e-12);
  }
}

TEST_CASE("model files of format version 3 still load with their transport") {
  for (const std::string name : {"reference", "peng-robinson"}) {
    const auto path = test_file("model_files/3/transport-" + name + ".json");
    const ModelFile file = load_model(path);
    CHECK(to_json(file) == text_of(path));
    // They were fitted to toluene's reference correlations, which give these at 340 K.
    const FluidState liquid = DynamicFluid(file).flash({Variable::T, 340.0}, {Variable::p, 1e5});
    CHECK(off(liquid.get("viscosity"), 355.9e-6) < 0.02);
    CHECK(off(liquid.get("thermal_conductivity"), 0.1188) < 0.02);
    CHECK(file.transport.influence.has_value() == (name != "reference"));
    CHECK(file.transport.tension.has_value() == (name == "reference"));
    const auto changed = [&](const char* from, const char* to) {
      return parse_model_file(replaced(text_of(path), from, to));
    };
    CHECK_REFUSED(bad_input, "viscosity_xi is missing", changed("viscosity_xi", "viscosity_chi"));
    CHECK_REFUSED(bad_input, "viscosty", changed("\"viscosity\": {", "\"viscosty\": {"));
  }
}

TEST_CASE("a damaged model file is refused with its name and the place") {
  const std::string good = text_of(test_file("model_files/1/shokouhi-parsafar.json"));
  CHECK_REFUSED(bad_input, "f.json: this is not valid JSON (byte", parse_model_file(good.substr(0, 200), "f.json"));
  CHECK_REFUSED(bad_input, "/version: this release reads versions 1",
                parse_model_file(replaced(good, "\"version\": 1", "\"version\": 99")));
  CHECK_REFUSED(bad_input, "did you mean theta", parse_model_file(replaced(good, "theta", "thetta")));
  CHECK_REFUSED(bad_input, "unit of b0", parse_model_file(replaced(good, "\"m3/mol\"", "\"L/mol\"")));
  CHECK_REFUSED(bad_input, "stands twice", parse_model_file(replaced(good, "alpha2", "alpha1")));
  CHECK_REFUSED(bad_input, "nested", parse_model_file(std::string(1000000, '[')));
  CHECK_REFUSED(bad_input, "larger than the limit", parse_model_file(std::string(max_json_bytes + 1, ' ')));
}

TEST_CASE("a failed write leaves the old file whole") {
  const auto folder = scratch_folder();
  save_model(folder / "kept.json", {model_for<ShokouhiParsafar>("argon")});
  const std::string before = text_of(folder / "kept.json");
  CHECK_REFUSED(bad_input, "molar mass",
                save_model(folder / "kept.json", {model_for<ShokouhiParsafar>("neon"), "neon", -1.0}));
  const auto breaks_off = [](std::ostream& out) { (out << "half").setstate(std::ios::badbit); };
  CHECK_REFUSED(bad_input, "could not be written", replace_file(folder / "kept.json", breaks_off));
  CHECK(text_of(folder / "kept.json") == before);
  CHECK(std::distance(std::filesystem::directory_iterator(folder), {}) == 1);
}

TEST_CASE("a fluid file gives its formula, or an error that names the fault") {
  const std::string text = text_of(test_file("small_fluid.json"));
  const Multiparameter model = parse_fluid_file(text);
  const double tau = 100.0 / 80.0;
  const double delta = 0.7;
  const double a = -1.1 * delta * std::pow(tau, 1.5) + 0.2 * std::pow(delta, 3) -
                   0.1 * delta * delta * tau * std::exp(-delta * delta) +
                   0.01 * delta * tau * tau * std::exp(-2.0 * 0.09 - 3.0 * 0.0225);
  CHECK(off(residual_derivatives(dynamic_model(model), 80.0, 7000.0).a, a) < 1e-14);
  CHECK(gas_constant_of(model) == 8.3);
  CHECK(!valid_range(model).contains(600.0));
  const auto with_fits = [&](const std::string& fits) {
    return parse_fluid_file(replaced(text, "\"alphar\"", "\"SUPERANCILLARY\": " + fits + ", \"alphar\""));
  };
  for (const char* fits : {"1", "[]", R"({"alphar": [1, {"n": [[], "x"]}], "T_max": null})"})
    CHECK(off(residual_derivatives(dynamic_model(with_fits(fits)), 80.0, 7000.0).a, a) < 1e-14);
  CHECK_REFUSED(bad_input, "not valid JSON", with_fits("[1, }"));
  CHECK_REFUSED(bad_input, "nested", with_fits(std::string(100, '[')));
  CHECK_REFUSED(bad_input, "'ResidualHelmholtzNew' is not supported",
                parse_fluid_file(replaced(text, "Gaussian", "New")));
  CHECK_REFUSED(bad_input, "at /EOS/0: the key 'alphar_prefactor' is not known",
                parse_fluid_file(replaced(text, "\"alphar\"", "\"alphar_prefactor\": 2, \"alphar\"")));
  CHECK_REFUSED(bad_input, "at /EOS/0/alphar/0: the key 'g' is not known",
                parse_fluid_file(replaced(text, "[1, 3, 2]", "[1, 3, 2], \"g\": [1, 1, 2]")));
  CHECK_REFUSED(bad_input, "'Small' is a pseudo-pure mixture", parse_fluid_file(replaced(text, "false", "true")));
  CHECK_REFUSED(bad_input, "f.json: at /EOS/0/alphar/0/d: 2 entries",
                parse_fluid_file(replaced(text, "[1, 3, 2]", "[1, 3]"), "f.json"));
  CHECK_REFUSED(bad_input, "f.json: this is not valid JSON",
                parse_fluid_file(text.substr(0, text.size() / 2), "f.json"));
}

}  // namespace binodal::test
