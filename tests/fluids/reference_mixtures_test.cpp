// The multi-fluid model and the published interactions of the cubics. The expected values were computed by CoolProp 8.1
// and thermo 0.6.1, unless a test names a measurement.
#include <binodal/fluids/published_kij.hpp>
#include <binodal/mixtures/solvers/detail/expansion.hpp>
#include <binodal/solvers/saturation.hpp>

#include "../support/mixtures.hpp"

namespace binodal::test::real_mixtures {

using namespace mixture;

TEST_CASE("every compiled pair has CoolProp's residual properties") {
  const std::vector<Row> rows = mixture_rows("reference_pairs");
  // Those of methane and of hydrogen sulfide with water are replaced by EOS-CG-2021.
  CHECK(rows.size() == 840 - 2);
  for (const Row& row : rows) {
    CAPTURE(row[0], row[1]);
    // The other order than the table's.
    const MultiFluid model = reference_mixture({row[1], row[0]});
    CHECK(!model.pairs()[0].is_estimated);
    CHECK(model.pairs()[0].source.size() > 30);
    const std::vector x{1.0 - row.number(2), row.number(2)};
    const double T = row.number(3);
    const double rho = row.number(4);
    const detail::mix::Feed feed(model, x);
    const detail::mix::Expansion e = detail::mix::expand_state(*feed.model, T, rho, feed.z);
    const std::array found{model.residual_helmholtz(T, rho, x), e.Z, -e.d.a_T, -2.0 * e.d.a_T - e.d.a_T_T};
    for (std::size_t k = 0; k < found.size(); ++k) CHECK(std::abs(found[k] - row.number(5 + k)) < 1e-9);
    if (e.Z > 0.0) CHECK(off(std::exp(e.d.mu[1]), row.number(9)) < 1e-9);
  }
}

TEST_CASE("each pure equation is the limit of the model, and a check finds no fault in its closed forms") {
  for (const Substance& fluid : substances()) {
    if (fluid.name == "nitric_oxide") continue;
    CAPTURE(fluid.name);
    const Multiparameter pure = reference_equation(fluid.name);
    const mixture::Fluid mixed = with_component_defaults(mixture::Fluid(reference_mixture({std::string(fluid.name)})));
    const double T = 1.03 * fluid.Tc;
    const double rho = 1.1 * fluid.rho_c;
    const Properties own(pure, pure, pure.molar_mass(), T, rho);
    const PhaseProperties found = mixed.properties(T, rho, {1.0});
    const double ratio = gas_constant / pure.gas_constant();
    CHECK(off(found.p, ratio * own.pressure()) < 1e-11);
    CHECK(off(found.cv - found.residual_molar_cv, own.molar_cv() - own.residual_molar_cv()) < 1e-11);
    CHECK(off(found.residual_molar_cp, ratio * own.residual_molar_cp()) < 1e-9);
    CHECK(std::abs(found.u - found.residual_molar_internal_energy - own.molar_internal_energy() +
                   own.residual_molar_internal_energy()) < 1e-6);
  }
  CHECK(check_model(reference_mixture({"water", "ammonia", "methanol", "R125"})).is_ok());
}

TEST_CASE("an equation with exponents that are not whole mixes as its formula says") {
  Multiparameter::Parameters odd = reference_equation("argon").parameters();
  odd.name = "my fluid";
  odd.terms.push_back({.n = 0.01, .t = 1.5, .d = 2, .l = 1, .g = 1.0, .d_fraction = 0.5, .l_fraction = 0.25});
  const std::vector equations{Multiparameter(odd), reference_equation("CO2")};
  const MultiFluid model(equations, pairs_for(equations));
  CHECK(model.pairs()[0].is_estimated);
  const std::vector x{0.4, 0.6};
  using Series = Taylor<double, 1>;
  const Series a =
      model.residual_helmholtz(Series(250.0), Series::variable(1e4, 1e4), std::vector{Series(0.4), Series(0.6)});
  CHECK(off(mixture::pressure(model, 250.0, 1e4, x), 1e4 * gas_constant * 250.0 * (1.0 + a[1])) < 1e-12);
  CHECK_REFUSED(bad_input, "given twice", MultiFluid(equations, {{0, 1}, {1, 0}}));
  CHECK_REFUSED(bad_input, "two different components", MultiFluid(equations, {{0, 2}}));
}

TEST_CASE("gases dissolve in water as measured") {
  // Henry's constants in GPa at 298.15 K, from the correlation of measurements in IAPWS G7-04.
  const std::vector<std::pair<std::string, double>> measured{{"methane", 3.948},  {"ethane", 2.985},
                                                             {"hydrogen", 7.096}, {"helium", 14.26},
                                                             {"nitrogen", 8.560}, {"H2S", 0.05399}};
  for (const auto& [gas, henry] : measured) {
    CAPTURE(gas);
    const std::vector equations{reference_equation(gas), reference_equation("water")};
    const MultiFluid model(equations, pairs_for(equations, {}, true));
    const std::vector x{1e-9, 1.0 - 1e-9};
    const double rho = mixture::density(model, 298.15, 1e5, x, Phase::liquid);
    CHECK(off(1e5 * std::exp(ln_fugacity_coefficients(model, 298.15, rho, x)[0]), 1e9 * henry) < 0.15);
  }
}

TEST_CASE("every two built-in fluids have a pair, whatever their order") {
  for (const Substance& first : substances()) {
    for (const Substance& second : substances()) {
      if (first.name >= second.name) continue;
      const std::optional<Pair> pair = estimated_pair(first.name, second.name);
      if (!pair) continue;
      const Pair other = estimated_pair(second.name, first.name).value();
      if (!(std::abs(pair->beta_T * other.beta_T - 1.0) < 1e-14 && pair->gamma_T == other.gamma_T &&
            pair->gamma_T > 0.3))
        FAIL_CHECK(first.name << " with " << second.name);
    }
  }
  CHECK(!estimated_pair("R32", "R125"));
  CHECK(!published_pair("ethane", "neopentane"));
  const Pair twin = pair_for(reference_equation("para_hydrogen"), reference_equation("methane"));
  CHECK(twin.is_estimated);
  CHECK(twin.gamma_T == published_pair("H2", "CH4").value().gamma_T);
}

TEST_CASE("water and a hydrocarbon dissolve each other as measured, within a factor of two") {
  const auto liquids = [](const char* oil) {
    const std::vector equations{reference_equation(oil), reference_equation("water")};
    return flash(MultiFluid(equations, pairs_for(equations, {}, true)), 298.15, 2e6, {0.5, 0.5}).phases;
  };
  // Mole fractions from the IUPAC-NIST Solubility Database: Leinonen and Mackay (1973), the correlation of Tsonopoulos
  // and Wilson (1983), and Masterton and Gendrano (1966).
  CHECK(std::abs(std::log2(liquids("hexane").at(1).x[0] / 2.5e-6)) < 1.0);
  CHECK(std::abs(std::log2(liquids("hexane").at(0).x[1] / 4.4e-4)) < 1.0);
  CHECK(std::abs(std::log2(liquids("benzene").at(0).x[1] / 3.09e-3)) < 1.0);
}

TEST_CASE("ammonia with dimethyl ether boils near the azeotrope R723") {
  const MultiFluid model = reference_mixture({"ammonia", "dimethyl_ether"});
  CHECK(std::abs(dew_points_at_p(model, 101325.0, {0.802, 0.198}).back().T - 236.6) < 3.0);
}

TEST_CASE("E-PPR78 gives the kij of its formula at each temperature") {
  struct Case {
    const char *first, *second;
    double T, kij;
  };
  for (const auto& [first, second, T, kij] :
       {Case{"CO2", "hexane", 320.0, 0.10792311993805877}, Case{"methane", "toluene", 300.0, 0.04655224223159039},
        Case{"N2", "propane", 200.0, 0.04636676999727506}, Case{"H2", "butane", 350.0, 0.18885502513288918},
        Case{"R134a", "isobutane", 280.0, 0.15862883507740427}}) {
    CAPTURE(first, second);
    for (const char* name : {"peng-robinson", "peng-robinson-shifted"}) {
      AnyMixture any = mixture_named(name, {substance(first), substance(second)});
      any.energies = {{0, 1, published_kij(CubicFamily::peng_robinson, first, second).value().energy}};
      const DynamicMixture model = dynamic_mixture(any);
      CHECK(off(cross_virial_coefficients(model, T, {0.5, 0.5})[0][1],
                cross_virial_coefficients(mixture_of(name, {first, second}, {kij}), T, {0.5, 0.5})[0][1]) < 1e-6);
    }
  }
  CHECK(published_kij(CubicFamily::peng_robinson, "CO2", "methanol").value().kij == 0.0583);
  CHECK(published_kij(CubicFamily::cpa, "water", "hexane").value().kij == 0.0355);
  CHECK(!published_kij(CubicFamily::peng_robinson, "R32", "acetone"));
  // Its kij would be -4.7 at 370 K.
  CHECK(!published_kij(CubicFamily::peng_robinson, "ethylene", "isobutene"));
  // It has no values between these groups.
  CHECK(!published_kij(CubicFamily::peng_robinson, "R116", "water"));
}

TEST_CASE("the energies of pairs enter the derivatives in the temperature") {
  AnyMixture any = mixture_named("peng-robinson", {substance("ethane"), substance("CO2"), substance("hexane")});
  any.energies = {{2, 1, published_kij(CubicFamily::peng_robinson, "CO2", "hexane").value().energy}};
  const DynamicMixture model = dynamic_mixture(any);
  const detail::mix::Feed feed(model, {0.0, 0.3, 0.7});
  const detail::mix::Derivatives d = detail::mix::expand_state(*feed.model, 300.0, 9e3, feed.z).d;
  const auto at = [&](double h) { return detail::mix::expand_state(*feed.model, 300.0 * (1.0 + h), 9e3, feed.z).d; };
  constexpr double h = 1e-4;
  CHECK(off(d.a_T, (at(h).a - at(-h).a) / (2.0 * h)) < 1e-7);
  CHECK(off(d.a_T_T, (at(h).a - 2.0 * d.a + at(-h).a) / (h * h)) < 1e-6);
  CHECK(off(d.mu_T[0], (at(h).mu[0] - at(-h).mu[0]) / (2.0 * h)) < 1e-7);
}

TEST_CASE("CPA's methanol has the liquid density of the reference equation") {
  double sum = 0.0;
  for (double T = 270.0; T <= 460.0; T += 10.0)
    sum += off(saturation(model_for<binodal::Cpa>("methanol"), T).rho_liquid,
               saturation(reference_equation("methanol"), T).rho_liquid);
  CHECK(sum / 20.0 < 0.006);
}

}  // namespace binodal::test::real_mixtures
