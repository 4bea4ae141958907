#include <numbers>
#include <random>

#include "../../examples/common/algebra.hpp"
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
  const Comparison comparison = compare_any(model, data, gas);
  for (std::size_t i = 0; i < data.size(); ++i) data[i].value = comparison.points[i].model.value_or(nan);
  return data;
}

Fit<AnyModel> fit_from_start(std::string_view model, std::string_view fluid, std::span<const Datum> data,
                             const FitOptions& options = {}) {
  const AnyModel start = model_named(model, substance(fluid), Origin::starting);
  return fit_any(start, parameters_of(start), data, options);
}

}  // namespace

TEST_CASE("95% intervals cover the true parameters 95% of the time", "[fit]") {
  const std::array truth{150.0, 4.9e6, 0.1};
  std::vector<Datum> clean;
  for (int k = 0; k < 6; ++k)
    clean.insert(clean.end(),
                 {{Property::vapor_pressure, 1.0, 90.0 + 9.0 * k}, {Property::density, 1.0, 200.0 + 30.0 * k, 2e7}});
  clean = exact_data(PengRobinson({truth[0], truth[1], truth[2]}), clean);
  const auto make = [](std::span<const double> v) { return HelmholtzEquation(PengRobinson({v[0], v[1], v[2]})); };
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
    REQUIRE((result.has_converged && result.undetermined.empty()));
    for (std::size_t k = 0; k < 3; ++k)
      covered += static_cast<int>(result.estimates[k].low < truth[k] && truth[k] < result.estimates[k].high);
  }
  CHECK(std::abs(covered / 900.0 - 0.95) < 0.025);
}

TEST_CASE("every kind of target leads back to the parameters", "[fit]") {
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
    CHECK((result.has_converged && off(result.values()[0], 300.0) < 1e-6 && off(result.values()[2], 38e-6) < 1e-6));
  }
}

TEST_CASE("bounds, fixed parameters, and what the data cannot fix", "[fit]") {
  const AnyModel start = PengRobinson({140.0, 4e6, 0.05});
  const auto data = exact_data(
      PengRobinson({150.0, 5e6, 0.1}),
      {{Property::critical_temperature, 1.0}, {Property::critical_pressure, 1.0}, {Property::critical_density, 1.0}});
  std::vector<Parameter> parameters = parameters_of(start);
  CHECK(fit_any(start, parameters, data).undetermined == std::vector<std::string>{"acentric"});
  parameters[0].upper = 145.0;
  parameters[2].is_fixed = true;
  const auto bounded = fit_any(start, parameters, data);
  CHECK((bounded.estimates[0].is_at_bound && off(bounded.values()[0], 145.0) < 1e-6 && bounded.values()[2] == 0.05));
  CHECK_REFUSED(bad_input, "too few points", fit_any(start, parameters, std::span(data).first(1)));
  // From this start, the hotter half of the data lies above the critical point.
  const auto boiling = reference_saturation(substance("argon"));
  const AnyModel cold = PengRobinson({110.0, 4e6, 0.05});
  CHECK(off(fit_any(cold, parameters_of(cold), boiling).values()[0], 150.7) < 0.03);
}

TEST_CASE("a density is compared on its own branch", "[fit]") {
  const HelmholtzEquation argon(model_for<ShokouhiParsafar>("argon"));
  const auto state = saturation(argon, 120.0);
  const std::vector<Datum> data{{Property::density, state.rho_liquid, 120.0, 0.9 * state.p},
                                {Property::density, state.rho_vapor, 120.0, 1.05 * state.p}};
  const Comparison comparison = compare(argon, data);
  CHECK(comparison.points[0].model == density(argon, 120.0, 0.9 * state.p, Phase::liquid));
  CHECK(comparison.points[1].model == density(argon, 120.0, 1.05 * state.p, Phase::vapor));
  CHECK((unit_of(Property::density) == "mol/m3" && unit_of(Property::viscosity) == "Pa s"));
}

TEST_CASE("Shokouhi-Parsafar fitted to half the reference densities predicts the other half", "[fit]") {
  using Case = std::tuple<const char*, double, double>;
  for (const Case& entry : {Case{"argon", 0.5, 0.56}, Case{"neon", 0.55, 0.89}, Case{"methane", 0.55, 0.75},
                            Case{"nitrogen", 0.75, 1.17}, Case{"CO2", 0.7, 1.17}, Case{"ammonia", 1.45, 1.77}}) {
    const auto [fluid, target, published] = entry;
    std::array<std::vector<Datum>, 2> halves;
    for (const Datum& datum : reference_densities(substance(fluid)))
      halves[(halves[0].size() + halves[1].size()) % 2].push_back(datum);
    const PropertyDeviation found =
        compare_any(fit_from_start("shokouhi-parsafar", fluid, halves[0]).model, halves[1]).properties[0];
    const double before = compare_any(model_for<ShokouhiParsafar>(fluid), halves[1]).properties[0].aad_percent;
    CAPTURE(std::get<0>(entry), found.aad_percent, before);
    CHECK((found.aad_percent <= target && found.unanswered == 0));
    CHECK(std::abs(before - published) < 0.01);
  }
}

TEST_CASE("only the modified potentials have helium's maximum of B2", "[fit]") {
  const auto data = reference_data("virial", "helium4_ab_initio", [](const Datum& d) { return d.T > 20.0; });
  const Datum top =
      *std::max_element(data.begin(), data.end(), [](const Datum& a, const Datum& b) { return a.value < b.value; });
  for (const std::string name : {"sutherland", "square-well"}) {
    const auto maximum = [&](const std::string& model) {
      return second_virial_maximum_temperature(HelmholtzEquation(fit_from_start(model, "He", data).model));
    };
    CHECK(off(maximum("modified-" + name), top.T) < 0.35);
    CHECK_REFUSED(no_state, "no maximum", maximum(name));
  }
}

TEST_CASE("a robust fit ignores outliers", "[fit]") {
  const auto clean = reference_second_virials(substance("argon"));
  auto spoiled = clean;
  for (std::size_t i = 2; i < spoiled.size(); i += 7) spoiled[i].value += 5e-5;
  const auto error = [&](Loss loss) {
    return compare_any(fit_from_start("square-well", "Ar", spoiled, {.loss = loss}).model, clean)
        .properties[0]
        .mean_absolute;
  };
  CHECK((error(Loss::robust) < 1e-6 && error(Loss::squared) > 3e-6));

  for (const std::string fluid :
       {"argon", "nitrogen", "oxygen", "methane", "ethane", "carbon_monoxide", "carbon_dioxide", "water"}) {
    const auto file = outside_file("measured/b2_" + fluid + ".csv");
    if (file.empty()) continue;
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
    CHECK(detail::median_of(errors, inf) < 1.0);
  }
}

TEST_CASE("the papers' own procedures", "[fit]") {
  const auto truth = model_for<ShokouhiParsafar>("argon");
  const auto data = exact_data(truth, reference_densities(substance("argon")));
  const IsothermFits found = fit_by_isotherms(refitted_model<ShokouhiParsafar>("argon"), data);
  for (const ShokouhiParsafar& model : {found.model, fit_temperature_series(found.isotherms)}) {
    for (std::size_t k = 0; k < 7; ++k) CHECK(off(parameters_of(model)[k].value, parameters_of(truth)[k].value) < 1e-4);
  }
  CHECK_REFUSED(bad_input, "one temperature", fit_isotherm(truth, data));

  const auto dense = read_data(reference_file("dense_isotherms", "argon"));
  const LinearIsotherm regular = fit_linear_isotherm(dense, 24000.0);
  CHECK(compare_any(regular, dense).properties[0].aad_percent < 0.5);
  for (std::size_t k = 0; k < 3; ++k)
    CHECK(off(parameters_of(starting_model<LinearIsotherm>(substance("Ar")))[k].value,
              parameters_of(regular)[k].value) < 1e-3);
}

TEST_CASE("Pade forms", "[fit]") {
  const auto fitted = [](std::size_t count, double pole) {
    std::vector<double> x(count);
    std::vector<double> y(count);
    for (std::size_t k = 0; k < count; ++k) {
      x[k] = static_cast<double>(k) / static_cast<double>(count - 1);
      y[k] = (2.0 + 3.0 * x[k] * x[k]) / (1.0 - x[k] / pole);
    }
    return fit_pade(x, y, 2, 1);
  };
  for (const std::size_t count : {4U, 20U}) {
    CHECK((off(fitted(count, 2.0)(1.5), 35.0) < 1e-11 && fitted(count, 2.0).warning().empty()));
    const Pade with_pole = fitted(count, 0.55);
    CHECK((with_pole.poles.size() == 1 && off(with_pole.poles.at(0), 0.55) < 1e-11 &&
           contains(with_pole.warning(), "poles")));
  }
  CHECK_REFUSED(bad_input, "too few points", fitted(3, 2.0));
}

}  // namespace binodal::test
