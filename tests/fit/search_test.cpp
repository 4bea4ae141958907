#include <binodal/fit.hpp>
#include <binodal/io.hpp>
#include <random>

#include "../support/built_in.hpp"

namespace binodal::test {
namespace {

/// Liquid and gas densities, coexistence and B2, as `model` gives them.
std::vector<Datum> points_of(const DynamicModel& model) {
  const StatePoint<> c = critical_point(model);
  std::vector<Datum> data;
  for (const double t : {0.6, 0.7, 0.8, 0.9}) {
    const Saturation<> s = saturation(model, t * c.T);
    data.push_back({Property::vapor_pressure, s.p, s.T});
    data.push_back({Property::liquid_density, s.rho_liquid, s.T});
    data.push_back({Property::density, density(model, s.T, 3.0 * c.p), s.T, 3.0 * c.p});
    data.push_back({Property::density, density(model, 2.0 * s.T, c.p), 2.0 * s.T, c.p});
    data.push_back({Property::second_virial, virial_coefficient<2>(model, 1.5 * s.T), 1.5 * s.T});
  }
  return data;
}

}  // namespace

TEST_CASE("known parameters are recovered from random starts and bounds") {
  std::mt19937 random(15);
  const auto uniform = [&] { return static_cast<double>(random()) / 4294967296.0; };
  const int rounds = std::getenv("BINODAL_FIT_ROUNDS") != nullptr ? std::stoi(std::getenv("BINODAL_FIT_ROUNDS")) : 8;
  for (const char* name : {"van-der-waals", "peng-robinson", "pc-saft", "dieterici-carnahan-starling"}) {
    const AnyModel truth = model_named(name, substance("propane"), Origin::starting);
    const std::vector<Datum> data = points_of(dynamic_model(truth));
    for (int round = 0; round < rounds; ++round) {
      std::vector<Parameter> parameters = parameters_of(truth);
      std::ostringstream start;
      for (Parameter& p : parameters) {
        if (p.is_fixed) continue;
        const double low = std::max(p.lower, p.value * (0.3 + 0.69 * uniform()));
        const double high = std::min(p.upper, p.value * (1.01 + 1.5 * uniform()));
        p.value = round % 4 == 0 ? 0.5 * (low + high) : low + (high - low) * uniform();
        if (round % 4 == 1) p.value = uniform() < 0.5 ? low : high;
        if (round % 4 != 3) std::tie(p.lower, p.upper) = std::pair(low, high);
        start << p << ' ';
      }
      INFO(name << ", round " << round << ": " << start.str());
      const FitReport report = fit(truth, parameters, data);
      CHECK(report.has_converged);
      for (std::size_t k = 0; k < parameters.size(); ++k)
        CHECK(off(report.values()[k], parameters_of(truth)[k].value) < 1e-7);
    }
    for (std::size_t k = 0; k < parameters_of(truth).size(); ++k) {
      std::vector<Parameter> parameters = parameters_of(truth);
      if (parameters[k].is_fixed || parameters[k].lower > 1e-12) continue;
      parameters[k].value = 1e-12;
      INFO(name << " from " << parameters[k]);
      CHECK(off(fit(truth, parameters, data).values()[k], parameters_of(truth)[k].value) < 1e-7);
    }
  }
}

TEST_CASE("a fit that cannot move has not converged, and says why") {
  const std::vector<Datum> data = points_of(VanDerWaals({0.14, 3.2e-5}));
  const auto walled = [&](double wall) {
    const auto make = [=](std::span<const double> values) {
      if (values[0] < 0.1 || values[0] > wall) throw std::runtime_error("not today");
      return DynamicModel(VanDerWaals({values[0], 3.2e-5}));
    };
    return FitReport(fit(make, {{"a", 0.1}}, data));
  };
  for (const double wall : {0.1, 0.13}) {
    const FitReport report = walled(wall);
    CHECK_FALSE(report.has_converged);
    CHECK(contains(report.failure, "cannot move a"));
    CHECK(contains(report.failure, "not today"));
  }
  CHECK(off(walled(0.1401).values()[0], 0.14) < 1e-9);
  const AnyModel start = VanDerWaals({0.1, 3e-5});
  CHECK(contains(fit(start, parameters_of(start), data, {.max_iterations = 1}).failure, "still moving"));
}

TEST_CASE("caloric data and Z are compared and fitted") {
  // The closed forms for van der Waals's equation, with the heat capacity of atoms.
  const double a = 0.14;
  const double b = 3.2e-5;
  const double M = 0.04;
  const double R = gas_constant;
  std::vector<Datum> data;
  for (const auto& [T, rho] : {std::pair{120.0, 22000.0}, {130.0, 500.0}, {300.0, 9000.0}}) {
    const double p = rho * R * T / (1.0 - b * rho) - a * rho * rho;
    const double by_rho = R * T / ((1.0 - b * rho) * (1.0 - b * rho)) - 2.0 * a * rho;
    const double cp = 1.5 * R + T * R * R / ((1.0 - b * rho) * (1.0 - b * rho) * by_rho);
    data.push_back({Property::speed_of_sound, std::sqrt(cp / (1.5 * R) * by_rho / M), T, p});
    data.push_back({Property::cp, cp, T, 0.0, rho});
    data.push_back({Property::cv, 1.5 * R, T, p});
    data.push_back({Property::compressibility, p / (rho * R * T), T, p});
  }
  const AnyModel truth = VanDerWaals({a, b});
  const Saturation<> s = saturation(dynamic_model(truth), 120.0);
  data.push_back({Property::enthalpy_of_vaporization,
                  a * (s.rho_liquid - s.rho_vapor) + s.p * (1.0 / s.rho_vapor - 1.0 / s.rho_liquid), s.T});
  const GasConstants gas{M, IdealGas::constant(2.5)};
  for (const PropertyDeviation& d : compare(dynamic_model(truth), data, gas).properties) CHECK(d.max_percent < 1e-10);
  CHECK(compare(dynamic_model(truth), data).of(Property::cp).unanswered == 3);

  const AnyModel start = VanDerWaals({0.16, 3e-5});
  const FitReport report = fit(start, parameters_of(start), data, {.gas = gas});
  CHECK(off(report.values()[0], a) < 1e-9);
  CHECK(off(report.values()[1], b) < 1e-9);
}

TEST_CASE("a saved fit keeps its data, its errors and its correlations") {
  const ModelFile file = load_model(test_file("model_files/2/pc-saft.json"));
  REQUIRE(file.fit.has_value());
  const FitRecord record = file.fit.value_or(FitRecord());
  const DataSet source = read_data_set(test_file("cases/tables/urho.csv"), {.molar_mass = file.molar_mass});
  REQUIRE(record.data.size() == source.data.size());
  for (std::size_t i = 0; i < source.data.size(); ++i) {
    CHECK(record.data[i].T == source.data[i].T);
    CHECK(record.data[i].value == source.data[i].value);
    CHECK(record.data[i].uncertainty == source.data[i].uncertainty);
  }
  CHECK(record.parameters == std::vector<std::string>{"sigma", "epsilon_over_k"});
  std::vector<Parameter> parameters = parameters_of(file.model);
  parameters[0].is_fixed = true;
  const FitReport again = fit(file.model, parameters, record.data);
  CHECK(off(record.standard_errors[1], again.estimates[2].standard_error) < 1e-4);
  CHECK(off(record.correlations[0][1], again.correlations[1][2]) < 1e-4);
  CHECK(to_json(file) == text_of(test_file("model_files/2/pc-saft.json")));

  const ModelFile caloric = load_model(test_file("model_files/2/peng-robinson.json"));
  CHECK(to_json(caloric) == text_of(test_file("model_files/2/peng-robinson.json")));
  CHECK(caloric.fit.value_or(FitRecord()).data.back().phase == Phase::liquid);
  CHECK(contains(to_json({file.model}), "\"version\": 1"));
}

}  // namespace binodal::test
