#include "../support/built_in.hpp"
#include "../support/odd_models.hpp"

namespace binodal::test {
namespace {

/// Optional members in the forms that people write them.
struct Declaring : ByPressure {
  double min_density = 2e4;
  double molar_mass = 0.04;
  ValidRange valid_range{50.0, 500.0};

  double gas_constant() { return 8.0 + 0.0 * min_density; }  // NOLINT: not const on purpose.
  static auto ideal_helmholtz(const auto& T) { return -1.5 * log(T); }
};

/// Branches on plain numbers, which lanes cannot follow.
struct Branching : ByPressure {
  [[nodiscard]] auto compressibility(const auto& T, const auto& rho) const {
    const double plain = value_of(T);
    return ByPressure::compressibility(T, rho) + (T > 200.0 && plain > 200.0 ? b : 0.0) * rho;
  }
};

/// A model built on a dynamic one.
struct Doubled {
  DynamicModel inner;

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    return 2.0 * inner.residual_helmholtz(T, rho);
  }
  [[nodiscard]] double max_density(double T) const { return inner.max_density(T); }
};

}  // namespace

TEST_CASE("a dynamic model keeps the optional members, in any form") {
  CHECK(gas_constant_of(Declaring{}) == 8.0);
  CHECK_REFUSED(bad_input, "lowest valid density", pressure(Declaring{}, 100.0, 1.0));
  const DynamicModel model = Declaring{};
  CHECK(model.gas_constant() == 8.0);
  CHECK(model.min_density() == 2e4);
  CHECK(valid_range(model).T_max == 500.0);
  CHECK(model.get_if<Declaring>() != nullptr);
  CHECK(model.get_if<Branching>() == nullptr);
  CHECK(off(Properties(model, model, model.molar_mass(), 300.0, 2.5e4).mass_cv(), 1.5 * 8.0 / 0.04) < 1e-12);
  CHECK_REFUSED(bad_input, "no ideal-gas part", DynamicModel(Branching{}).ideal_helmholtz(300.0));
  CHECK_REFUSED(no_state, "no pair potential", model.interaction());
}

TEST_CASE("a dynamic model has derivatives of every order") {
  const double b = 3e-5;
  for (const DynamicModel& model :
       {DynamicModel(Branching{}), dynamic_model(VanDerWaals({27.0 / 8.0 * gas_constant * 150.0 * b, b}))}) {
    CHECK(off(virial_coefficient<20>(model, 100.0), std::pow(b, 19)) < 1e-12);
    CHECK(off(virial_derivative<2, 5>(model, 100.0), 120.0 * 27.0 / 8.0 * 150.0 * b / 1e12) < 1e-12);
    CHECK(off(helmholtz_derivative<0, 7>(model, 100.0, 0.5 / b), 720.0 * std::pow(2.0 * b, 7)) < 1e-11);
    CHECK(off(helmholtz_derivative<4, 1>(model, 100.0, 0.5 / b), -24.0 * 27.0 / 8.0 * 150.0 * b / 1e10) < 1e-11);
    CHECK(off(model.residual_helmholtz(100.0, 0.5 / b), std::log(2.0) - 27.0 / 8.0 * 0.75) < 1e-13);
    CHECK(off(model.compressibility(100, 0.5 / b), 2.0 - 27.0 / 8.0 * 0.75) < 1e-13);
    const DynamicModel doubled = Doubled{model};
    CHECK(off(virial_coefficient<3>(doubled, 100.0), 2.0 * b * b) < 1e-12);
    CHECK(off(residual_derivatives(doubled, 100.0, 0.5 / b).a_T_T, -27.0 / 2.0 * 0.75) < 1e-12);
  }
}

TEST_CASE("a model that branches on its arguments is right in a batch") {
  const std::vector<double> T{100.0, 300.0, 300.0, 100.0, 300.0};
  std::vector<double> p(T.size());
  CHECK(batch::pressure(DynamicModel(Branching{}), T, 1e4, p) == 0);
  CHECK(off(p[3], 1e6 * gas_constant * (1.0 / 0.7 - 27.0 / 8.0 * 0.45)) < 1e-13);
  CHECK(off(p[4], 3e6 * gas_constant * (1.0 / 0.7 - 27.0 / 8.0 * 0.15 + 0.3)) < 1e-13);
}

TEST_CASE("results print with their names and units") {
  CHECK(printed(StatePoint<>{1.0, 2.0, 3.0}) == "T = 1 K, rho = 2 mol/m3, p = 3 Pa");
  CHECK(printed(no_state) == "no_such_state");
  const DynamicModel model = dynamic_model(PengRobinson({150.0, 5e6}));
  const Fluid fluid(model, IdealGas::constant(2.5), 0.04);
  CHECK(printed(fluid.from_T_quality(100.0, 0.25)).starts_with("two_phase, T = 100 K"));
  CHECK(contains(printed(saturation(model, 100.0)), "rho_vapor = "));
  CHECK(contains(printed(spinodal(model, 140.0)), "; vapor: T = 140 K"));
  CHECK(contains(printed(residual_derivatives(model, 100.0, 1.0)), "a_T_rho = "));
  CHECK(contains(printed(fluid.saturation_curve().slopes(100.0)), "Pa/K"));
  CHECK(contains(printed(fluid.properties(300.0, 1.0)), "cv = 12.47"));
  CHECK(contains(printed(isotherm(model, 100.0, 0.0, 1.0, 2)), "tie line: T = 100 K"));
  const std::vector<Datum> data{{Property::critical_temperature, 160.0}, {Property::critical_pressure, 5e6}};
  const std::string report =
      printed(fit(PengRobinson({150.0, 4e6}),
                  {{"Tc", 150.0, "K"}, {"pc", 4e6}, {.name = "w", .value = 0.0, .is_fixed = true}}, data));
  CHECK(report.starts_with("Tc = 160 K, standard error"));
  CHECK(contains(report, "w = 0, fixed\ncritical_temperature: mean deviation"));
}

}  // namespace binodal::test
