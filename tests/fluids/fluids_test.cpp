#include "../../examples/common/reference.hpp"
#include "../support/built_in.hpp"

namespace binodal::test {

TEST_CASE("substances are found by name, formula or CAS number") {
  for (const char* name : {"Carbon Dioxide", "carbon-dioxide", "co2", "124-38-9"})
    CHECK(substance(name).name == "carbon_dioxide");
  CHECK_REFUSED(bad_input, "did you mean argon", substance("argn"));
  CHECK_REFUSED(bad_input, "n_butane, isobutane", substance("C4H10"));
  CHECK_REFUSED(bad_input, "did you mean guevara", model_named("gevara", substance("argon")));
  CHECK_REFUSED(bad_input, "only for argon", model_for<ShokouhiParsafar>("xenon"));
  CHECK_REFUSED(bad_input, "critical temperature", model_named("guevara", Substance{}));
}

TEST_CASE("constants and ideal-gas heat capacities match the reference tables") {
  const auto rows = rows_of(text_of(std::filesystem::path(BINODAL_DATA_FOLDER) / "reference/fluids.csv"));
  CHECK(rows.size() == 17);
  for (const Row& row : rows) {
    INFO(row[0]);
    const Substance& fluid = substance(row[0]);
    for (const double constant : {fluid.molar_mass, fluid.Tc, fluid.pc, fluid.rho_c, fluid.acentric}) {
      CHECK(std::any_of(row.begin(), row.end(), [&](const std::string& cell) {
        return off(std::strtod(cell.c_str(), nullptr), constant) < 1e-9;
      }));
    }
    for (const Row& point : rows_of(text_of(examples::reference_file("ideal_gas", fluid.name)))) {
      const double T = point.number(0);
      const auto a = ideal_gas(fluid).ideal_helmholtz(Taylor<double, 2>::variable(T, T));
      if (T <= fluid.cp_T_max) CHECK(off(gas_constant * (1.0 - 2.0 * (a[1] + a[2])), point.number(1)) < 2e-3);
    }
  }
  const auto a = IdealGas::polynomial({3.0, 1e-3, 2e-6}).ideal_helmholtz(Taylor<double, 2>::variable(500.0, 500.0));
  CHECK(off(1.0 - 2.0 * (a[1] + a[2]), 4.0) < 1e-14);
}

TEST_CASE("every recipe gives every substance its critical point") {
  for (const Substance& fluid : substances()) {
    for (const std::string_view name :
         {"guevara", "yukawa", "dieterici-carnahan-starling", "van-der-waals", "variational", "redlich-kwong",
          "soave-redlich-kwong", "peng-robinson", "pc-saft"}) {
      INFO(name << " for " << fluid.name);
      Substance constants = fluid;
      constants.name = {};
      const DynamicModel model = dynamic_model(model_named(name, constants));
      const auto critical = critical_point(model);
      CHECK(off(critical.T, fluid.Tc) < 1e-11);
      CHECK(off(critical.p, fluid.pc) < 1e-11);
      if (name == "guevara") CHECK(std::abs(acentric_factor(model) - fluid.acentric) < 1e-10);
      if (name == "guevara" && fluid.rho_liquid > 0.0)
        CHECK(off(saturation(model, 0.7 * fluid.Tc).rho_liquid, fluid.rho_liquid) < 1e-10);
    }
  }
  const auto argon = parameters_of(model_named("guevara", substance("argon")));
  CHECK(std::abs(argon[3].value - 0.813) < 1e-3);
  CHECK(std::abs(argon[4].value - 0.20) < 1e-2);
  CHECK(parameters_of(model_named("guevara", substance("helium")))[4].value < 0.0);
}

TEST_CASE("published PC-SAFT sets give the reference vapour pressures") {
  for (const auto& row : detail::pc_saft_table) {
    INFO(row.name);
    const Comparison comparison = compare(dynamic_model(model_named("pc-saft", substance(row.name))),
                                          examples::reference_saturation(substance(row.name)));
    CHECK(comparison.of(Property::vapor_pressure).aad_percent < 4.0);
  }
}

TEST_CASE("refitted sets beat the published ones, which stay the default") {
  for (const auto& row : detail::refitted_shokouhi_parsafar) {
    INFO(row.name);
    const Substance& fluid = substance(row.name);
    const bool is_published = detail::find_row(detail::shokouhi_parsafar_table, row.name) != nullptr;
    CHECK(is_refitted(model_for<ShokouhiParsafar>(fluid), row.name) == !is_published);
    const auto deviation = [&](const AnyModel& model) {
      return compare(dynamic_model(model), examples::reference_densities(fluid)).of(Property::density).aad_percent;
    };
    CHECK(deviation(refitted_model<ShokouhiParsafar>(fluid)) <
          (is_published ? deviation(model_for<ShokouhiParsafar>(fluid)) : 2.5));
    CHECK(off(critical_point(dynamic_model(refitted_model<ShokouhiParsafar>(fluid))).T, fluid.Tc) < 0.15);
  }
  const auto deviation = [](const AnyModel& model) {
    return compare(dynamic_model(model), examples::reference_saturation(substance("Ar")))
        .of(Property::vapor_pressure)
        .aad_percent;
  };
  CHECK(deviation(refitted_model<Yukawa>("argon")) < 0.5 * deviation(model_for<Yukawa>("argon")));
  CHECK(model_for<Yukawa>("argon").parameters().epsilon_over_k == 122.0);
  CHECK(
      compare(dynamic_model(model_for<VerletWeisSquareWell>("N2")), examples::reference_second_virials(substance("N2")))
          .properties[0]
          .mean_absolute < 1e-6);
}

TEST_CASE("the Guevara equation is van der Waals' at alpha = 3/4, and smooth through it") {
  const double rho_c = 4e6 / (0.375 * gas_constant * 150.0);
  const double expected =
      pressure(dynamic_model(model_named("van-der-waals", Substance{.Tc = 150.0, .pc = 4e6})), 200.0, 9000.0);
  for (const double alpha : {0.75 - 1e-13, 0.75, 0.75 + 1e-13})
    CHECK(off(pressure(dynamic_model(Guevara({150.0, 4e6, rho_c, alpha, 0.0})), 200.0, 9000.0), expected) < 1e-11);
}

TEST_CASE("the papers' check values") {
  CHECK(off(model_for<ShokouhiParsafar>("argon").covolume(100.0), 0.052690e-3) < 1e-5);
  auto soft = model_for<ShokouhiParsafar>("argon").parameters();
  soft.n0 = 9.0;
  CHECK(off(ShokouhiParsafar(soft).covolume(4.0 * soft.theta), soft.b0 * std::pow(2.0 / 3.0, 2.0 / 3.0)) < 1e-14);
  const auto variational = critical_point(dynamic_model(Variational({100.0, 3e-10})));
  CHECK(off(variational.T, 135.848) < 1e-5);
  CHECK(off(variational.rho * avogadro_constant * 27e-30, 0.29957) < 2e-5);
  const DynamicModel drifting =
      dynamic_model(Variational({.epsilon_over_k = 100.0, .sigma = 3e-10, .epsilon_slope = 0.1, .T_ref = 100.0}));
  CHECK(off(pressure(drifting, 200.0, 1e4), pressure(dynamic_model(Variational({110.0, 3e-10})), 200.0, 1e4)) < 1e-13);
  // The long-range limit of the Yukawa fluid is the mean field of van der Waals: kTc z^2 / epsilon = 12 (1 + z)
  // 0.094329.
  CHECK(off(critical_point(dynamic_model(YukawaExact({1.0, 3e-10, 0.01}))).T * 1e-4, 12.0 * 1.01 * 0.0943287) < 1e-3);
}

}  // namespace binodal::test
