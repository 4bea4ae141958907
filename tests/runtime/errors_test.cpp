#include <binodal/dynamic_fluid.hpp>
#include <binodal/fit/standard_errors.hpp>
#include <binodal/runtime/fitting.hpp>
#include <numbers>
#include <random>

#include "../support/mixtures.hpp"

namespace binodal::test {
namespace {

/// By Box and Muller, so that it is the same with every standard library.
double normal_noise(std::mt19937_64& random) {
  const auto share = [&] { return (static_cast<double>(random() >> 11U) + 0.5) * 0x1p-53; };
  const double radius = std::sqrt(-2.0 * std::log(share()));
  return radius * std::cos(2.0 * std::numbers::pi * share());
}

/// What the `truth` gives, with errors of this `share`. Half of that is stated, which the scatter must make up for.
std::vector<Datum> noisy_data(const DynamicFluid& truth, std::vector<Datum> data, double share,
                              std::mt19937_64& random) {
  const FluidComparison exact = compare(truth, data);
  for (std::size_t i = 0; i < data.size(); ++i) {
    const double value = exact.points[i].model.value_or(nan);
    data[i].uncertainty = 0.5 * share * std::abs(value);
    data[i].value = value * (1.0 + share * normal_noise(random));
  }
  return data;
}

std::vector<Datum> bubble_pressures() {
  std::vector<Datum> data;
  for (const double x : {0.1, 0.2, 0.3, 0.4, 0.5, 0.6})
    data.push_back({.property = Property::bubble_pressure, .value = 4e6, .T = 250.0, .x = x});
  return data;
}

DynamicFluid fitted_binary(std::mt19937_64& random) {
  const DynamicFluid truth("methane,propane", {.model = "peng-robinson", .kij = {0.03}});
  return fit(truth, noisy_data(truth, bubble_pressures(), 0.01, random)).fluid;
}

}  // namespace

TEST_CASE("the error of a result that is linear in the parameters is that of the textbook") {
  const DynamicFluid truth(
      "", {.parameters = {{"a", 0.1362}, {"b", 3.22e-5}}, .formula = {"-log(1 - b*rho) - a*rho/(R*T)", "1/b"}});
  const Numbers noise{1e-6, -2e-6, 0.5e-6, 1.5e-6, -1e-6};
  std::vector<Datum> data;
  Numbers u;
  for (std::size_t i = 0; i < noise.size(); ++i) {
    const double T = 100.0 * static_cast<double>(i + 1);
    u.push_back(1.0 / (gas_constant * T));
    data.push_back({.property = Property::second_virial,
                    .value = 3.22e-5 - 0.1362 * u[i] + noise[i],
                    .T = T,
                    .uncertainty = 1e-6});
  }
  const FluidFit result = fit(truth, data);
  const double mean = std::accumulate(u.begin(), u.end(), 0.0) / 5.0;
  const double squares = std::inner_product(u.begin(), u.end(), u.begin(), -5.0 * mean * mean);
  const double expected =
      1e-6 * std::sqrt(result.reduced_chi_square * (0.2 + std::pow(1.0 / (gas_constant * 250.0) - mean, 2) / squares));

  const DynamicFluid saved("", {.model_text = model_file_text(result, "made up")});
  const Uncertain B2 =
      saved.with_error([](const DynamicFluid& fluid) { return fluid.virial_coefficients(250.0)["B2"][0]; });
  CHECK_THAT(B2.standard_error, WithinRel(expected, 1e-6));
  CHECK_THAT((B2.high - B2.value) / B2.standard_error, WithinRel(3.182446305, 1e-9));
  const Columns columns = result.fluid.with_standard_errors().virial_coefficients(Numbers{-1.0, 250.0});
  CHECK_THAT(columns["B2"].errors.at(0), WithinRel(expected, 1e-6));
  CHECK(columns["T"].errors.at(0) == 0.0);
  const auto of_values = [](std::span<const double> values) { return values[1] - values[0] / (gas_constant * 250.0); };
  CHECK_THAT(with_error(ParameterSpread(result), of_values).standard_error, WithinRel(expected, 1e-6));

  const Columns curve = saved.with_standard_errors().saturation({.points = 5});
  const auto vapor_pressure = [&](const DynamicFluid& fluid) {
    return fluid.saturation_at({Variable::T, curve["T"][2]})["p"][0];
  };
  CHECK_THAT(curve["p"].errors.at(2), WithinRel(saved.with_error(vapor_pressure).standard_error, 1e-6));
  CHECK_THAT(curve["T"].errors.back(),
             WithinRel(saved.with_standard_errors().critical_points()["T"].errors.at(0), 1e-6));

  CHECK_REFUSED(bad_input, "come from no fit", truth.with_standard_errors());
  CHECK_REFUSED(bad_input, "changed after the fit",
                DynamicFluid("", {.parameters = {{"a", 0.14}}, .model_text = model_file_text(result, "")})
                    .with_standard_errors());
}

TEST_CASE("a result that rests on a parameter which the data leave open has an infinite error") {
  const std::vector<Parameter> parameters{{"a", 2.0}, {"b", 3.0}};
  const ParameterSpread spread({{"a", "b"}, {0.1, inf}, {{1.0, 0.0}, {0.0, 1.0}}, 1.0, 10, {}}, parameters);
  CHECK_THAT(with_error(spread, [](auto values) { return values[0] * values[0]; }).standard_error,
             WithinRel(0.4, 1e-9));
  CHECK(with_error(spread, [](auto values) { return values[0] + values[1]; }).standard_error == inf);
  CHECK_REFUSED(bad_input, "contradict",
                ParameterSpread({{"a", "b"}, {0.1, 0.1}, {{1.0, 0.9}, {-0.9, 1.0}}, 1.0, 10, {}}, parameters));
}

TEST_CASE("95% intervals cover the truth about 95% of the time") {
  constexpr int rounds = 400;
  std::mt19937_64 random(29);
  const DynamicFluid pure("propane", {.model = "peng-robinson"});
  std::vector<Datum> points;
  for (const double T : {220.0, 250.0, 280.0, 310.0}) {
    for (const Property property : {Property::vapor_pressure, Property::liquid_density})
      points.push_back({property, 1.0, T});
  }
  const auto of_pure = [](const DynamicFluid& fluid) {
    return Numbers{fluid.critical_points()["T"][0], fluid.saturation_at({Variable::T, 340.0})["p"][0]};
  };
  const auto bubble_point = [](const DynamicFluid& fluid) {
    return mixture::bubble_points_at_T(fluid.mixture_equation(), 220.0, {0.35, 0.65}).at(0).p;
  };
  Numbers truths = of_pure(pure);
  truths.push_back(bubble_point(DynamicFluid("methane,propane", {.model = "peng-robinson", .kij = {0.03}})));
  std::array<int, 3> covered{};
  for (int round = 0; round < rounds; ++round) {
    std::vector<Uncertain> results = fit(pure, noisy_data(pure, points, 0.005, random)).fluid.with_errors(of_pure);
    results.push_back(fitted_binary(random).with_error(bubble_point));
    for (std::size_t k = 0; k < 3; ++k)
      covered.at(k) += results[k].low <= truths[k] && truths[k] <= results[k].high ? 1 : 0;
  }
  // Three standard deviations of the count to each side of 380.
  for (const int count : covered) CHECK_THAT(count, WithinAbs(0.95 * rounds, 13.0));
}

TEST_CASE("the errors of a mixture's curves are those of their points, in either order of its components") {
  std::mt19937_64 random(1);
  const DynamicFluid fitted = fitted_binary(random);
  const DynamicFluid truth("methane,propane", {.model = "peng-robinson", .kij = {0.03}});
  const std::string text = model_file_text(fit(truth, noisy_data(truth, bubble_pressures(), 0.01, random)), "made up");
  const DynamicFluid feed = DynamicFluid("propane:0.6,methane:0.4", {.model_text = text}).with_standard_errors();
  const Columns envelope = feed.envelope();
  std::size_t count = 0;
  for (std::size_t i = 0; i < envelope.size(); ++i) {
    CHECK(envelope["T"].errors[i] + envelope["p"].errors[i] >= 0.0);
    if (envelope["kind"].word(i) != "bubble" || envelope["p"].errors[i] == 0.0) continue;
    CHECK_THAT(envelope["p"].errors[i],
               WithinRel(feed.bubble_points({Variable::T, envelope["T"][i]})["p"].errors.at(0), 1e-5));
    ++count;
  }
  CHECK(count > 3);

  const Columns diagram = fitted.with_standard_errors().diagram({Variable::T, 250.0});
  const std::size_t row = diagram.size() / 2;
  const double x = diagram["x_methane_1"][row];
  const auto pressure = [&](const DynamicFluid& fluid) {
    return mixture::bubble_points_at_T(fluid.mixture_equation(), 250.0, {x, 1.0 - x}).at(0).p;
  };
  CHECK_THAT(diagram["p"].errors[row], WithinRel(fitted.with_error(pressure).standard_error, 1e-5));

  // At its reference state every nearby fluid has the same enthalpy.
  const Columns there =
      feed.with_reference_state("T=250,p=9e6,h=0,s=0")
          .flash_each({Variable::T, Numbers{250.0, 300.0}}, {Variable::p, 9e6}, {Key::molar_enthalpy});
  CHECK(there.columns[0].errors.at(0) < 1e-4 * there.columns[0].errors.at(1));
}

}  // namespace binodal::test
