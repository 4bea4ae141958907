#include <binodal/fit/transport.hpp>
#include <binodal/fluid_transport.hpp>
#include <binodal/tables/batch.hpp>
#include <numbers>
#include <random>

#include "../support/check.hpp"

namespace binodal::test::any_model_tests {

using enum TransportProperty;

struct Berthelot {
  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    using std::log;
    return -log(1.0 - 3.22e-5 * rho) - 20.52 * rho / (gas_constant * T * T);
  }
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / 3.22e-5; }
};

Transport of_model(const char* model, const char* fluid) { return DynamicFluid(fluid, {.model = model}).transport(); }

TEST_CASE("entropy scaling with given coefficients is its formula", "[transport]") {
  constexpr double M = 0.04;
  constexpr double T = 300.0;
  constexpr double rho = 15000.0;
  const DiluteGas spheres(interaction(potentials::HardSphere{}, 100.0, 3e-10), M);
  const Transport own(Berthelot{}, spheres,
                      {.molar_mass = M,
                       .ideal_gas = IdealGas::constant(2.5),
                       .coefficients = {.viscosity = {{1.1, {0.36, -0.07, 0.005}}},
                                        .thermal_conductivity = {{0.9, {2.2, -4.9, 5.8, -1.2}}}}});
  const double s = -std::log(1.0 - 3.22e-5 * rho) + 20.52 * rho / (gas_constant * T * T);
  const double m = M / avogadro_constant;
  const double dilute = 5.0 / 16.0 * std::sqrt(m * boltzmann_constant * T / std::numbers::pi) / 9e-20;
  const double unit = std::pow(avogadro_constant * rho / s, 2.0 / 3.0) * std::sqrt(m * boltzmann_constant * T);
  const double x = s / 1.1;
  const double y = s / 0.9;
  CHECK(off(own.viscosity(T, rho), dilute + unit * std::expm1(0.36 * std::pow(x, 1.8) - 0.07 * std::pow(x, 2.4) +
                                                              0.005 * std::pow(x, 2.8))) < 1e-8);
  // At twice Tc there is no critical enhancement.
  CHECK(off(own.thermal_conductivity(T, rho),
            gas_constant / M *
                (3.75 * dilute + unit * (2.2 * y - 4.9 * std::pow(y, 1.5) + 5.8 * y * y - 1.2 * std::pow(y, 2.5)))) <
        1e-8);
  CHECK(off(own.prandtl_number(T, 0.0), 2.0 / 3.0) < 1e-8);
  CHECK(off(own.self_diffusion(T, 1e-3), spheres.self_diffusion(T, 1e-3)) < 1e-7);
  CHECK(own.notices(viscosity, T, rho).empty());

  const Transport bare{Berthelot{}};
  CHECK_REFUSED(bad_input, "molar_mass", bare.viscosity(T, rho));
  CHECK(bare.surface_tension(100.0) > 0.0);
  CHECK_REFUSED(bad_input, "heat capacity", Transport(bare.model(), {.molar_mass = M}).thermal_conductivity(T, rho));
  CHECK_REFUSED(bad_input, "xi", own.with({.viscosity = {{nan}}}));
}

TEST_CASE("every family carries its gas on into the liquid", "[transport]") {
  // Lemmon and Jacobsen's nitrogen, saturated at 88 K
  const Transport real = reference_transport("nitrogen");
  const double rho = saturation(real.model(), 88.0).rho_liquid;
  for (const char* model : {"shokouhi-parsafar", "guevara", "yukawa", "dieterici-carnahan-starling",
                            "modified-sutherland", "modified-square-well", "peng-robinson", "pc-saft"}) {
    INFO(model);
    const DynamicFluid fluid("nitrogen", {.model = model});
    const Transport& own = fluid.transport();
    const double T = 88.0 / 126.192 * critical_point(fluid.equation()).T;
    const double liquid = saturation(fluid.equation(), T).rho_liquid;
    CHECK(off(own.viscosity(T, liquid), real.viscosity(88.0, rho)) < own.method(viscosity).uncertainty);
    CHECK(off(own.thermal_conductivity(T, liquid), real.thermal_conductivity(88.0, rho)) <
          own.method(thermal_conductivity).uncertainty);
    CHECK(off(own.surface_tension(T), real.surface_tension(88.0)) < own.method(surface_tension).uncertainty);
    CHECK(has_notice(own.notices(viscosity, T, liquid), NoticeCode::estimated_transport));
    const double dilute =
        fluid.has_pair_potential() ? fluid.dilute_gas(500.0, 1e5)["viscosity"][0] : real.viscosity(500.0, 0.0);
    CHECK(off(own.viscosity(500.0, 1e-3), dilute) < 1e-6);
  }
}

TEST_CASE("every built-in fluid has its transport on a cubic", "[transport]") {
  for (const Substance& each : substances()) {
    INFO(each.name);
    const DynamicFluid fluid(each.name, {.model = "peng-robinson"});
    for (const char* key : {"viscosity", "thermal_conductivity", "surface_tension"}) CHECK(fluid.has(key));
  }
  // Its heat capacity has no constant part.
  const auto cp_of = [](const char* model) {
    return DynamicFluid("R125", {.model = model}).flash({Variable::T, 300.0}, {Variable::p, 1.0}).get("cp");
  };
  CHECK(off(cp_of("peng-robinson"), cp_of("reference")) < 1e-5);
}

TEST_CASE("a fluid of one's own is predicted within the stated error", "[transport]") {
  // Chlorobenzene is no built-in fluid. Its values at 25 C are those of Perry's Handbook and of Jasper.
  const DynamicFluid fluid(
      "",
      {.model = "peng-robinson", .Tc = 632.35, .pc = 4.5206e6, .acentric = 0.2532, .molar_mass = 0.112557, .cp = 98.0});
  const FluidState liquid = fluid.flash({Variable::T, 298.15}, {Variable::p, 1e5});
  CHECK(off(liquid.get("viscosity"), 0.7554e-3) < fluid.transport_method("viscosity").uncertainty);
  CHECK(off(liquid.get("thermal_conductivity"), 0.1269) < fluid.transport_method("thermal_conductivity").uncertainty);
  CHECK(off(liquid.get("surface_tension"), 32.99e-3) < fluid.transport_method("surface_tension").uncertainty);
  CHECK(has_notice(liquid.notices({"viscosity"}), NoticeCode::estimated_transport));
  CHECK(liquid.notices().empty());
}

TEST_CASE("self-diffusion agrees with measurement and with simulation", "[transport]") {
  // Holz, Heil and Sacco's fit to their measurements, Phys. Chem. Chem. Phys. 2 (2000) 4740
  for (const double T : {278.15, 298.15, 363.15}) {
    const double measured = 1.635e-8 * std::pow(T / 215.05 - 1.0, 2.063);
    CHECK(off(DynamicFluid("water").flash({Variable::T, T}, {Variable::p, 1e5}).get("self_diffusion"), measured) < 0.2);
  }
  // Meier, Laesecke and Kabelac, doi:10.1063/1.1786579: D* = 0.0325 at T* = 0.722 and rho* = 0.8442, here as argon.
  constexpr double sigma = 3.405e-10;
  constexpr double epsilon_over_k = 119.8;
  const double unit = sigma * std::sqrt(gas_constant * epsilon_over_k / 0.039948);
  const double rho = 0.8442 / (avogadro_constant * sigma * sigma * sigma);
  CHECK(off(reference_transport("argon").self_diffusion(0.722 * epsilon_over_k, rho), 0.0325 * unit) < 0.2);
}

TEST_CASE("square-gradient theory has van der Waals's limit", "[transport]") {
  // Next to Tc, w = pc (3/8)(y^2 - 4t)^2 with y = rho / rho_c - 1, so the profile is a tanh.
  const DynamicModel model = DynamicFluid("argon", {.model = "van-der-waals"}).equation();
  const StatePoint<double> critical = critical_point(model);
  constexpr double c = 2e-20;
  constexpr double t = 1e-4;
  const double T = critical.T * (1.0 - t);
  CHECK(off(square_gradient_tension(model, T, c),
            16.0 / std::sqrt(3.0) * std::sqrt(c * critical.p) * critical.rho * std::pow(t, 1.5)) < 1e-3);
  const double width = critical.rho * std::sqrt(c / (3.0 * critical.p * t));
  const DensityProfile profile = square_gradient_profile(model, T, c, 11);
  for (std::size_t k = 0; k < profile.z.size(); ++k)
    CHECK_THAT((profile.rho[k] / critical.rho - 1.0) / (2.0 * std::sqrt(t)),
               WithinAbs(std::tanh(profile.z[k] / width), 0.01));

  // Far from Tc, the tension is the integral of c (d rho / dz)^2 over the profile.
  const Transport cold(model, {.coefficients = {.influence = {{c}}}});
  const DensityProfile steep = cold.density_profile(0.4 * critical.T, 2001);
  double sum = 0.0;
  for (std::size_t k = 1; k < steep.z.size(); ++k)
    sum += c * std::pow(steep.rho[k] - steep.rho[k - 1], 2) / (steep.z[k] - steep.z[k - 1]);
  CHECK(off(sum, cold.surface_tension(0.4 * critical.T)) < 1e-4);
  CHECK_REFUSED(no_state, "dips below the tie line", reference_transport("water").density_profile(400.0));
  CHECK_REFUSED(bad_input, "influence", square_gradient_tension(model, 100.0, -1.0));
}

TEST_CASE("a fit of transport recovers its coefficients", "[transport]") {
  const Transport start = of_model("peng-robinson", "propane");
  TransportCoefficients truth = start.coefficients();
  truth.gas.reset();
  truth.viscosity->n[0] *= 1.1;
  truth.thermal_conductivity->n[2] += 0.2;
  truth.influence = {1.2 * truth.influence->c, -0.3};
  const Transport real = start.with(truth);
  std::vector<Datum> data;
  for (double T = 150.0; T < 360.0; T += 15.0) {
    const double rho = density(start.model(), T, 5e6);
    data.push_back({Property::viscosity, real.viscosity(T, rho), T, 5e6});
    data.push_back({.property = Property::thermal_conductivity,
                    .value = real.thermal_conductivity(T, saturation(start.model(), T).rho_liquid),
                    .T = T,
                    .phase = Phase::liquid});
    data.push_back({Property::surface_tension, real.surface_tension(T), T});
  }
  const Fit<Transport> result = fit(start, data);
  REQUIRE(result.has_converged);
  const TransportCoefficients found = result.model.coefficients();
  CHECK(off(found.viscosity->n[0], truth.viscosity->n[0]) < 1e-4);
  CHECK(off(found.thermal_conductivity->n[2], truth.thermal_conductivity->n[2]) < 1e-4);
  CHECK(off(found.influence->c, truth.influence->c) < 1e-6);
  CHECK(compare(start, data).of(Property::viscosity).aad_percent > 5.0);
  CHECK(result.model.notices(viscosity, 200.0, density(start.model(), 200.0, 1e6)).empty());
  CHECK(has_notice(result.model.notices(viscosity, 400.0, 100.0), NoticeCode::outside_transport_range));
  // The equation alone does not take a dense fluid for its dilute gas.
  const DynamicFluid gas("nitrogen", {.model = "modified-sutherland"});
  const std::vector<Datum> dense{{Property::viscosity, 2e-5, 300.0, 2e7}, {Property::viscosity, 2e-5, 300.0, 1e5}};
  const Comparison refused = compare(gas.equation(), dense, {.molar_mass = 0.028});
  CHECK(contains(refused.points[0].failure, "Transport"));
  CHECK(refused.points[1].model.has_value());
}

TEST_CASE("arrays and tables of transport agree with single calls", "[transport]") {
  const DynamicFluid dioxide("CO2");
  const Transport& exact = dioxide.transport();
  const Fluid fluid(dioxide.equation());
  const FluidTableOptions range{
      .T_min = 250.0, .T_max = 400.0, .p_min = 2e6, .p_max = 2e7, .tolerance = 1e-4, .transport_tolerance = 1e-3};
  const FluidTable table(fluid, exact, range);
  CHECK(table.max_transport_error() < range.transport_tolerance);
  std::mt19937_64 generator(1);
  std::uniform_real_distribution<double> share;
  std::vector<double> T;
  std::vector<double> rho;
  std::size_t looked_up = 0;
  for (int k = 0; k < 2000; ++k) {
    const State state =
        fluid.from_T_p(std::lerp(250.0, 400.0, share(generator)), std::lerp(2e6, 2e7, share(generator)));
    T.push_back(state.T);
    rho.push_back(state.molar_density);
    CHECK(off(table.viscosity(state), exact.viscosity(T.back(), rho.back())) < range.transport_tolerance);
    CHECK(off(table.thermal_conductivity(state), exact.thermal_conductivity(T.back(), rho.back())) <
          range.transport_tolerance);
    CHECK(off(table.prandtl_number(state), exact.prandtl_number(T.back(), rho.back())) < range.transport_tolerance);
    looked_up += table.viscosity(state) != exact.viscosity(T.back(), rho.back()) ? 1U : 0U;
  }
  CHECK(looked_up > 1900);
  const State wet = fluid.from_T_quality(270.0, 0.5);
  CHECK_REFUSED(no_state, "two phases", table.viscosity(wet));
  CHECK(off(table.viscosity(wet, Phase::vapor), exact.viscosity(270.0, saturation(fluid.model(), 270.0).rho_vapor)) <
        1e-9);
  CHECK(table.surface_tension(wet) == exact.surface_tension(270.0));
  CHECK_REFUSED(bad_input, "without a Transport", FluidTable(fluid, range).viscosity(300.0, 1000.0));

  T[5] = -1.0;
  std::vector<double> out(T.size());
  CHECK(batch::viscosity(exact, T, rho, out, {.threads = 2}) == 1);
  CHECK((std::isnan(out[5]) && out[1999] == exact.viscosity(T[1999], rho[1999])));
  CHECK(batch::thermal_conductivity(table, T, rho, out) == 1);
  CHECK(out[7] == table.thermal_conductivity(T[7], rho[7]));
  CHECK(batch::surface_tension(exact, 270.0, out) == 0);
  CHECK(out[9] == exact.surface_tension(270.0));
}

}  // namespace binodal::test::any_model_tests
