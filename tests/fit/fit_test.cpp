#include <numbers>
#include <random>

#include <binodal/fit.hpp>
#include "../../examples/common/reference.hpp"
#include "../support/built_in.hpp"

namespace binodal::test {
namespace {

/// Box and Muller's method, since the standard's distributions differ between libraries.
double gaussian(std::mt19937_64& generator) {
  const auto uniform = [&] { return (static_cast<double>(generator() >> 11U) + 0.5) * 0x1p-53; };
  const double radius = std::sqrt(-2.0 * std::log(uniform()));
  return radius * std::cos(2.0 * std::numbers::pi * uniform());
}

/// `data` with the model's own values.
std::vector<Datum> exact_data(const AnyModel& model, std::vector<Datum> data, const GasConstants& gas = {}) {
  const Comparison comparison = compare(dynamic_model(model), data, gas);
  for (std::size_t i = 0; i < data.size(); ++i) data[i].value = comparison.points[i].model.value_or(nan);
  return data;
}

Fit<AnyModel> fit_from_start(std::string_view model, std::string_view fluid, std::span<const Datum> data,
                             const FitOptions& options = {}) {
  const AnyModel start = model_named(model, substance(fluid), Origin::starting);
  return fit(start, parameters_of(start), data, options);
}

}  // namespace

TEST_CASE("95% intervals cover the true parameters 95% of the time") {
  const std::array truth{150.0, 4.9e6, 0.1};
  std::vector<Datum> clean;
  for (int k = 0; k < 6; ++k)
    clean.insert(clean.end(),
                 {{Property::vapor_pressure, 1.0, 90.0 + 9.0 * k}, {Property::density, 1.0, 200.0 + 30.0 * k, 2e7}});
  clean = exact_data(PengRobinson({truth[0], truth[1], truth[2]}), clean);
  const auto make = [](std::span<const double> v) { return dynamic_model(PengRobinson({v[0], v[1], v[2]})); };
  std::seed_seq seed{2026};
  std::mt19937_64 generator(seed);
  int covered = 0;
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<Datum> data = clean;
    for (Datum& datum : data) {
      datum.uncertainty = datum.value * (datum.property == Property::density ? 0.001 : 0.01);
      datum.value += datum.uncertainty * gaussian(generator);
    }
    const auto result = fit(make, {{"Tc", 140.0}, {"pc", 4e6}, {"acentric", 0.05}}, data);
    REQUIRE(result.has_converged);
    REQUIRE(result.undetermined.empty());
    for (std::size_t k = 0; k < 3; ++k)
      covered += static_cast<int>(result.estimates[k].low < truth[k] && truth[k] < result.estimates[k].high);
  }
  CHECK(std::abs(covered / 900.0 - 0.95) < 0.025);
}

TEST_CASE("every kind of target leads back to the parameters") {
  const AnyModel truth = SutherlandGas({{}, 300.0, {38e-6}});
  const GasConstants gas{0.028, IdealGas::constant(3.5)};
  using enum Property;
  for (const std::vector<Datum>& kinds : std::vector<std::vector<Datum>>{
           {{density, 1.0, 300.0, 1e7}, {density, 1.0, 400.0, 1e8}},
           {{pressure, 1.0, 300.0, 0.0, 1e4}, {pressure, 1.0, 200.0, 0.0, 3e4}},
           {{vapor_pressure, 1.0, 100.0}, {liquid_density, 1.0, 100.0}, {vapor_density, 1.0, 110.0}},
           {{second_virial, 1.0, 100.0}, {second_virial, 1.0, 600.0}},
           {{critical_temperature, 1.0}, {critical_pressure, 1.0}, {critical_density, 1.0}},
           {{viscosity, 1.0, 200.0}, {thermal_conductivity, 1.0, 900.0}}}) {
    INFO(name_of(kinds[0].property));
    const auto result = fit_from_start("sutherland", "N2", exact_data(truth, kinds, gas), {.gas = gas});
    CHECK(result.has_converged);
    CHECK(off(result.values()[0], 300.0) < 1e-6);
    CHECK(off(result.values()[2], 38e-6) < 1e-6);
  }
}

TEST_CASE("bounds, fixed parameters, and what the data cannot fix") {
  const AnyModel start = PengRobinson({140.0, 4e6, 0.05});
  const auto data = exact_data(
      PengRobinson({150.0, 5e6, 0.1}),
      {{Property::critical_temperature, 1.0}, {Property::critical_pressure, 1.0}, {Property::critical_density, 1.0}});
  std::vector<Parameter> parameters = parameters_of(start);
  CHECK(fit(start, parameters, data).undetermined == std::vector<std::string>{"acentric"});
  parameters[0].upper = 145.0;
  parameters[2].is_fixed = true;
  const auto bounded = fit(start, parameters, data);
  CHECK(bounded.estimates[0].is_at_bound);
  CHECK(off(bounded.values()[0], 145.0) < 1e-6);
  CHECK(bounded.values()[2] == 0.05);
  CHECK_REFUSED(bad_input, "too few points", fit(start, parameters, std::span(data).first(1)));
  // From this start, the hotter half of the data lies above the critical point.
  const auto boiling = examples::reference_saturation(substance("argon"));
  const AnyModel cold = PengRobinson({110.0, 4e6, 0.05});
  CHECK(off(fit(cold, parameters_of(cold), boiling).values()[0], 150.7) < 0.03);
}

TEST_CASE("intervals have the widths of Student's distribution") {
  // The two-sided 95% points of 1, 2, 5 and 30 degrees of freedom, from the standard tables.
  for (const auto& [freedom, t] :
       {std::pair{1U, 12.706205}, {2U, 4.302653}, {5U, 2.570582}, {30U, 2.042272}, {0U, 1.959964}}) {
    std::vector<Datum> data;
    for (unsigned k = 0; k <= freedom; ++k) data.push_back({Property::critical_temperature, 150.0 + k % 2});
    const AnyModel start = PengRobinson({140.0, 4e6});
    std::vector<Parameter> parameters = parameters_of(start);
    parameters[1].is_fixed = parameters[2].is_fixed = true;
    const Estimate found = fit(start, parameters, data, {.loss = Loss::squared}).estimates[0];
    CHECK(off((found.high - found.parameter.value) / found.standard_error, t) < 1e-6);
  }
}

TEST_CASE("a density is compared on its own branch") {
  const DynamicModel argon = dynamic_model(model_for<ShokouhiParsafar>("argon"));
  const auto state = saturation(argon, 120.0);
  const std::vector<Datum> data{{Property::density, state.rho_liquid, 120.0, 0.9 * state.p},
                                {Property::density, state.rho_vapor, 120.0, 1.05 * state.p}};
  const Comparison comparison = compare(argon, data);
  CHECK(comparison.points[0].model == density(argon, 120.0, 0.9 * state.p, Phase::liquid));
  CHECK(comparison.points[1].model == density(argon, 120.0, 1.05 * state.p, Phase::vapor));
  CHECK(unit_of(Property::density) == "mol/m3");
  CHECK(unit_of(Property::viscosity) == "Pa s");
}

TEST_CASE("Shokouhi-Parsafar fitted to half the reference densities predicts the other half") {
  using Case = std::tuple<const char*, double, double>;
  for (const Case& entry : {Case{"argon", 0.5, 0.56}, Case{"neon", 0.55, 0.89}, Case{"methane", 0.55, 0.75},
                            Case{"nitrogen", 0.75, 1.17}, Case{"CO2", 0.7, 1.17}, Case{"ammonia", 1.45, 1.77}}) {
    const auto [fluid, target, published] = entry;
    std::array<std::vector<Datum>, 2> halves;
    for (const Datum& datum : examples::reference_densities(substance(fluid)))
      halves[(halves[0].size() + halves[1].size()) % 2].push_back(datum);
    const PropertyDeviation found =
        compare(dynamic_model(fit_from_start("shokouhi-parsafar", fluid, halves[0]).model), halves[1]).properties[0];
    const double before =
        compare(dynamic_model(model_for<ShokouhiParsafar>(fluid)), halves[1]).properties[0].aad_percent;
    CAPTURE(std::get<0>(entry), found.aad_percent, before);
    CHECK(found.aad_percent <= target);
    CHECK(found.unanswered == 0);
    CHECK(std::abs(before - published) < 0.01);
  }
}

TEST_CASE("only the modified potentials have helium's maximum of B2") {
  const auto data = examples::reference_data("virial", "helium4_ab_initio", [](const Datum& d) { return d.T > 20.0; });
  const Datum top =
      *std::max_element(data.begin(), data.end(), [](const Datum& a, const Datum& b) { return a.value < b.value; });
  for (const std::string name : {"sutherland", "square-well"}) {
    const auto maximum = [&](const std::string& model) {
      return second_virial_maximum_temperature(dynamic_model(fit_from_start(model, "He", data).model));
    };
    CHECK(off(maximum("modified-" + name), top.T) < 0.35);
    CHECK_REFUSED(no_state, "no maximum", maximum(name));
  }
}

TEST_CASE("a robust fit ignores outliers") {
  const auto clean = examples::reference_second_virials(substance("argon"));
  auto spoiled = clean;
  for (std::size_t i = 2; i < spoiled.size(); i += 7) spoiled[i].value += 5e-5;
  const auto error = [&](Loss loss) {
    return compare(dynamic_model(fit_from_start("square-well", "Ar", spoiled, {.loss = loss}).model), clean)
        .properties[0]
        .mean_absolute;
  };
  CHECK(error(Loss::robust) < 1e-6);
  CHECK(error(Loss::squared) > 3e-6);
}

TEST_CASE("a robust fit follows measured second virial coefficients") {
  SKIP_WITHOUT_OUTSIDE_FILE("measured")
  for (const std::string fluid :
       {"argon", "nitrogen", "oxygen", "methane", "ethane", "carbon_monoxide", "carbon_dioxide", "water"}) {
    const auto file = outside_file("measured/b2_" + fluid + ".csv");
    const auto measured = read_data(file);
    const auto result = fit_from_start("modified-square-well", fluid, measured, {.loss = Loss::robust});
    std::vector<double> errors;
    errors.reserve(measured.size());
    // In units of the compilation's best class of data: 1 cm3/mol or 2%.
    for (const PointDeviation& point : result.comparison.points) {
      errors.push_back(std::abs(point.model.value_or(inf) - point.datum.value) /
                       std::max(1e-6, 0.02 * std::abs(point.datum.value)));
    }
    CAPTURE(fluid, result.values());
    CHECK(result.has_converged);
    std::sort(errors.begin(), errors.end());
    CHECK(errors[errors.size() / 2] < 1.0);
  }
}

TEST_CASE("the papers' own procedures") {
  const auto truth = model_for<ShokouhiParsafar>("argon");
  const auto data = exact_data(truth, examples::reference_densities(substance("argon")));
  const IsothermFits found = fit_by_isotherms(refitted_model<ShokouhiParsafar>("argon"), data);
  for (const ShokouhiParsafar& model : {found.model, fit_temperature_series(found.isotherms)}) {
    for (std::size_t k = 0; k < 7; ++k) CHECK(off(parameters_of(model)[k].value, parameters_of(truth)[k].value) < 1e-4);
  }
  CHECK_REFUSED(bad_input, "one temperature", fit_isotherm(truth, data));

  const auto dense = read_data(examples::reference_file("dense_isotherms", "argon"));
  const LinearIsotherm regular = fit_linear_isotherm(dense, 24000.0);
  CHECK(compare(dynamic_model(regular), dense).properties[0].aad_percent < 0.5);
  for (std::size_t k = 0; k < 3; ++k)
    CHECK(off(parameters_of(starting_model<LinearIsotherm>(substance("Ar")))[k].value,
              parameters_of(regular)[k].value) < 1e-3);
}

}  // namespace binodal::test
