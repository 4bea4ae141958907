#include "../support/built_in.hpp"

namespace binodal::test {

TEST_CASE("PC-SAFT with association gives the expected rows") {
  for (const Row& row : expected_rows("pcsaft_pure")) {
    INFO(row[0] << " at " << row[2]);
    const DynamicModel model = dynamic_model(model_named("pc-saft-association", substance(row[0])));
    const double Tc = critical_point(model).T;
    const auto state = saturation(model, row[1] == "critical" ? Tc : row.number(2));
    // The rows come from FeOs, which has more decimals of the dispersion constants than the paper.
    const double tolerance = state.T > Tc - 3.0 ? 1e-6 : 1e-7;
    CHECK(off(state.T, row.number(2)) < tolerance);
    CHECK(off(state.p, row.number(3)) < tolerance);
    CHECK(off(state.rho_liquid, row.number(4)) < tolerance);
    CHECK(off(state.rho_vapor, row.number(5)) < tolerance);
  }
}

TEST_CASE("the associating sets follow the reference equations") {
  // At 400 K, computed with CoolProp 8.1: the vapour pressure, the liquid's density and the ideal gas's cp.
  for (const auto& entry : {std::tuple{"water", 245769.3, 52038.42, 34.26},
                            {"methanol", 773741.9, 21178.14, 51.59141},
                            {"ethanol", 523678.1, 14806.46, 81.22101}}) {
    const Substance& fluid = substance(std::get<0>(entry));
    const auto a = ideal_gas(fluid).ideal_helmholtz(Taylor<double, 2>::variable(400.0, 400.0));
    CHECK(off(gas_constant * (1.0 - 2.0 * (a[1] + a[2])), std::get<3>(entry)) < 1e-3);
    for (const std::string name : {"cpa", "pc-saft-association"}) {
      INFO(name << " for " << fluid.name);
      const auto state = saturation(dynamic_model(model_named(name, fluid)), 400.0);
      CHECK(off(state.p, std::get<1>(entry)) < 0.025);
      CHECK(off(state.rho_liquid, std::get<2>(entry)) < (name == "cpa" || fluid.name != "water" ? 0.015 : 0.085));
    }
  }
}

TEST_CASE("every site scheme solves its own equations") {
  for (const SiteScheme& scheme :
       {sites::scheme_1A, sites::scheme_2B, sites::scheme_3B, sites::scheme_4B, sites::scheme_4C}) {
    for (const double strength : {0.03, 2.0, 50.0}) {
      std::array X{1.0, 1.0, 1.0};
      const std::array counts{scheme.donors, scheme.acceptors, scheme.self_bonding};
      const std::array<std::size_t, 3> partners{1, 0, 2};
      for (std::size_t step = 0; step < 30000; ++step) {
        const std::size_t k = step % 3;
        X[k] = 0.5 * (X[k] + 1.0 / (1.0 + strength * counts[partners[k]] * X[partners[k]]));
      }
      double a = 0.0;
      for (std::size_t k = 0; k < 3; ++k) a += counts[k] * (std::log(X[k]) - 0.5 * X[k] + 0.5);
      CHECK(off(scheme.helmholtz(strength), a) < 1e-12);
    }
  }
}

TEST_CASE("the built-in Lennard-Jones equations agree with teqp") {
  // a at (T*, rho*) = (1, 0.8) and (2, 0.3) from teqp 0.23.2, and the critical temperature in 60 digits.
  const LennardJonesParameters pair{100.0, 3e-10};
  const double unit = 1.0 / (avogadro_constant * 27e-30);
  const auto check = [&](const AnyModel& held, double cold, double hot, double Tc) {
    const DynamicModel model = dynamic_model(held);
    CHECK(off(residual_derivatives(model, 100.0, 0.8 * unit).a, cold) < 1e-11);
    CHECK(off(residual_derivatives(model, 200.0, 0.3 * unit).a, hot) < 1e-11);
    CHECK(off(critical_point(model).T, 100.0 * Tc) < 1e-9);
  };
  check(LennardJonesJohnson(pair), -2.5613894801439, -0.2900586756354961, 1.313000057179146);
  check(LennardJonesKolafaNezbeda(pair), -2.575330250068971, -0.29776968860768216, 1.339647819346817);
  check(LennardJonesThol(pair), -2.5738582818682736, -0.29848997706543007, 1.320000346982154);
}

TEST_CASE("a shifted cubic has the pressure of its closed form") {
  const double Tc = 647.096;
  const double c = 5.3041e-6;
  const double a = PengRobinsonForm::omega_a * gas_constant * gas_constant * Tc * Tc / 22.064e6;
  const double b = PengRobinsonForm::omega_b * gas_constant * Tc / 22.064e6;
  const double alpha = std::pow(0.8, 1.9693 * (0.872 - 1.0)) * std::exp(0.3865 * (1.0 - std::pow(0.8, 1.9693 * 0.872)));
  const double v = 1.0 / 55000.0 + c;
  CHECK(off(pressure(dynamic_model(PengRobinsonTwu({Tc, 22.064e6, 0.3865, 0.872, 1.9693, c})), 0.8 * Tc, 55000.0),
            gas_constant * 0.8 * Tc / (v - b) - a * alpha / (v * (v + b) + b * (v - b))) < 1e-12);
  const Substance& fluid = substance("propane");
  for (const std::string plain : {"peng-robinson", "soave-redlich-kwong"}) {
    for (const char* kind : {"-shifted", "-twu"}) {
      const auto state = saturation(dynamic_model(model_named(plain + kind, fluid)), 0.7 * fluid.Tc);
      CHECK(off(state.p, saturation(dynamic_model(model_named(plain, fluid)), state.T).p) < 1e-11);
      CHECK(off(state.rho_liquid, fluid.rho_liquid) < 1e-11);
    }
  }
  CHECK_REFUSED(bad_input, "below the covolume", PengRobinsonShifted({Tc, 22.064e6, 0.3, b}));
}

}  // namespace binodal::test
