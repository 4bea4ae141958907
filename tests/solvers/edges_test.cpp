#include "../support/edges.hpp"

#include "../support/built_in.hpp"
#include "../support/bumpy.hpp"

namespace binodal::test {

TEST_CASE("saturation sweeps of every model") {
  for_each_fluid_model([](const auto& model) { check_saturation_sweep(model, 100); });
  for (const char* fluid :
       {"argon", "neon", "carbon_dioxide", "methane", "ammonia", "ethane", "propane", "isobutane", "water"}) {
    INFO(fluid);
    check_saturation_sweep(dynamic_model(model_for<ShokouhiParsafar>(fluid)), 100);
  }
}

TEST_CASE("every model at and around its critical point") {
  for_each_fluid_model([](const auto& model) { check_around_critical_point(model); }, false);
}

TEST_CASE("every model's density at the edges of its phases") {
  for_each_fluid_model([](const auto& model) { check_density_edges(model); }, false);
}

TEST_CASE("every model's saturation curve") {
  for_each_fluid_model([](const auto& model) { check_curve(model, 0.4 * critical_point(model).T); }, false);
  const DynamicModel deep = dynamic_model(expected_model("van_der_waals/argon"));
  check_curve(deep, lowest_saturation(deep).T);
  const SaturationCurve curve(deep, 80.0);
  CHECK_REFUSED(no_state, "below the curve's lower end", curve.at_temperature(79.0));
  CHECK_REFUSED(no_state, "above the critical point", curve.at_pressure(1e7));
  CHECK_REFUSED(bad_input, "finite", curve.at_temperature(nan));
  CHECK_REFUSED(no_state, "does not reach down",
                SaturationCurve(dynamic_model(model_for<ShokouhiParsafar>("CO2")), 70.0));
}

TEST_CASE("the coexistence curve ends where its pressure turns or underflows") {
  const DynamicModel co2 = dynamic_model(model_for<ShokouhiParsafar>("CO2"));
  CHECK(std::abs(lowest_saturation(co2).T / critical_point(co2).T - 0.35) < 0.01);
  CHECK_REFUSED(no_state, "although it is below the critical temperature",
                saturation(co2, 0.2 * critical_point(co2).T));
  CHECK_REFUSED(no_state, "too small", saturation(dynamic_model(expected_model("van_der_waals/argon")), 0.5));
}

TEST_CASE("bad input is refused by every model") {
  for_each_fluid_model([](const auto& model) {
    for (const double T : {nan, inf, 0.0, -1.0}) {
      CHECK_REFUSED(bad_input, "temperature", pressure(model, T, 1.0));
      CHECK_REFUSED(bad_input, "temperature", density(model, T, 1e5));
      CHECK_REFUSED(bad_input, "temperature", saturation(model, T));
      CHECK_REFUSED(bad_input, "temperature", inversion_point(model, T));
      CHECK_REFUSED(bad_input, "temperature", virial_coefficient<2>(model, T));
    }
    for (const double rho : {nan, -1.0, inf, model.max_density(300.0)})
      CHECK_REFUSED(bad_input, "density", pressure(model, 300.0, rho));
    CHECK_REFUSED(bad_input, "pressure", density(model, 300.0, nan));
    CHECK_REFUSED(no_state, "negative", density(model, 300.0, -1.0));
    CHECK_REFUSED(no_state, "above the critical temperature", saturation(model, 400.0));
  });
}

TEST_CASE("unphysical parameters are refused") {
  for (const auto& [name, summary] : model_names()) {
    if (name == "multiparameter") continue;
    const std::vector<Parameter> good = parameters_of(model_named(name, substance("nitrogen"), Origin::starting));
    for (std::size_t k = 0; k < good.size(); ++k) {
      for (const double value : {nan, inf, good[k].lower - 1.0, good[k].upper + 1.0}) {
        INFO(name << ", " << good[k].name << " = " << value);
        std::vector<Parameter> bad = good;
        bad[k].value = value;
        CHECK(outcome_of([&, model = name] { model_from_parameters(model, bad); }, bad_input, "must") == "refused");
      }
    }
  }
}

TEST_CASE("a narrow loop at high density ends the phase, though it lies between the densities of the grid") {
  struct Case {
    Bumpy::Bump bump;
    double limit, T, p, loop_start, loop_end;
  };
  for (const Case& c : {Case{{0.05893, 0.8001, 0.05504, 1}, 7.256, 0.4533, 2.207, 0.783, 0.817},
                        Case{{0.05663, 0.9583, 0.04909, 1}, 3.867, 0.4043, 3.579, 0.952, 0.963},
                        Case{{0.01765, 0.9375, 0.04262, 1}, 4.867, 0.2026, 1.573, 0.929, 0.944},
                        Case{{0.1225, 0.7509, 0.08061, 1}, 1.0, 0.4869, 2.124, 0.741, 0.752}}) {
    CAPTURE(c.limit);
    const DynamicModel model = Bumpy{{{{0.0, 0.3, 0.05, 1}, c.bump}}, c.limit};
    REQUIRE(pressure(model, c.T, c.loop_end) < pressure(model, c.T, c.loop_start));
    REQUIRE(pressure(model, c.T, c.loop_start) < 0.9 * c.p);
    CHECK_REFUSED(no_state, "a denser branch exists", density(model, c.T, c.p));
    std::array<double, 8> rho{};
    CHECK(batch::density(model, std::vector(8, c.T), std::vector(8, c.p), rho, Phase::stable, {}) == 8);
  }
}

TEST_CASE("gases and dense-only models say what they lack") {
  const DynamicModel gas = dynamic_model(dilute(model_for<ModifiedSutherland>("nitrogen")));
  CHECK_REFUSED(no_state, "no critical point", critical_point(gas));
  CHECK_REFUSED(no_state, "no critical point", saturation(gas, 100.0));
  const double B = virial_coefficient<2>(gas, 100.0);
  CHECK(off(density(gas, 100.0, 1e5), (std::sqrt(1.0 + 4.0 * B * 1e5 / (gas_constant * 100.0)) - 1.0) / (2.0 * B)) <
        1e-13);
  CHECK_REFUSED(no_state, "spinodal", density(gas, 100.0, 1e8));

  const DynamicModel dense = dynamic_model(model_named("linear-isotherm", substance("argon"), Origin::starting));
  CHECK(off(pressure(dense, 120.0, density(dense, 120.0, 2e7)), 2e7) < 1e-11);
  CHECK_REFUSED(bad_input, "lowest valid density", pressure(dense, 120.0, 100.0));
  CHECK_REFUSED(no_state, "lowest valid density", density(dense, 300.0, 1e5));
  CHECK_REFUSED(bad_input, "lowest valid density", virial_coefficient<2>(dense, 120.0));
}

}  // namespace binodal::test
