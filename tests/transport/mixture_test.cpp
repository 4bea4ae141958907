#include <binodal/fluid_transport.hpp>
#include <binodal/mixtures/fixed_composition.hpp>
#include <binodal/mixtures/solvers/blend.hpp>
#include <binodal/tables/fluid_table.hpp>

#include "../support/check.hpp"

namespace binodal::test::mixture_transport_tests {

FluidState at(const std::string& fluid, double T, double p, const char* model = "") {
  return DynamicFluid(fluid, {.model = model}).flash({Variable::T, T}, {Variable::p, p});
}

TEST_CASE("a mixture's transport goes over into the pure fluid's", "[transport]") {
  for (const char* model : {"reference", "peng-robinson"}) {
    for (const auto& [main, other] :
         {std::pair{"water", "methanol"}, {"R32", "R125"}, {"n_decane", "methane"}, {"acetone", "benzene"}}) {
      const std::string mixed = std::string(main) + ":0.9999999," + other + ":1e-7";
      const double Tc = substance(main).Tc;
      for (const char* key : {"viscosity", "thermal_conductivity", "prandtl_number"}) {
        for (const auto& [T, p] : {std::pair{0.6 * Tc, 5e6}, {0.9 * Tc, 1e5}, {1.05 * Tc, 1.4 * substance(main).pc}}) {
          INFO(model << " " << mixed << " " << key << " at " << T << " K");
          CHECK(off(at(mixed, T, p, model).get(key), at(main, T, p, model).get(key)) < 1e-4);
        }
      }
      INFO(model << " " << mixed);
      CHECK(off(at(mixed, 0.8 * Tc, 1e7, model).get("surface_tension"),
                at(main, 0.8 * Tc, 1e7, model).get("surface_tension")) < 1e-4);
    }
  }
}

// Van der Waals's methane and propane, to three digits
struct Mine {
  [[nodiscard]] std::size_t components() const { return 2; }
  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho, const auto& x) const {
    const auto root_a = x[0] * std::sqrt(0.2303) + x[1] * std::sqrt(0.939);
    return -log(1.0 - (x[0] * 4.31e-5 + x[1] * 9.05e-5) * rho) - root_a * root_a * rho / (gas_constant * T);
  }
  [[nodiscard]] double max_density(double /*T*/, const auto& x) const {
    return 1.0 / (x[0] * 4.31e-5 + x[1] * 9.05e-5);
  }
};

TEST_CASE("a mixture of one's own has the transport of the same built-in one", "[transport]") {
  const auto pure = [](const std::vector<double>& x, const char* name) {
    return Transport(mixture::FixedComposition(Mine{}, x), {.molar_mass = substance(name).molar_mass,
                                                            .ideal_gas = ideal_gas(substance(name)),
                                                            .known = known_transport(name)});
  };
  const mixture::Transport mine(Mine{}, {pure({1.0, 0.0}, "methane"), pure({0.0, 1.0}, "propane")});
  const std::vector<double> x{0.2, 0.8};
  const FluidState built_in = at("methane:0.2,propane:0.8", 250.0, 5e6, "van-der-waals");
  const double rho = mixture::flash(Mine{}, 250.0, 5e6, x).phases.at(0).rho;
  CHECK(off(mine.viscosity(250.0, rho, x), built_in.get("viscosity")) < 0.01);
  CHECK(off(mine.thermal_conductivity(250.0, rho, x), built_in.get("thermal_conductivity")) < 0.01);
}

TEST_CASE("the dilute gas of a mixture is that of Chapman and Enskog", "[transport]") {
  // The closed form for two gases of Hirschfelder, Curtiss and Bird, Eq. 8.2-22, with exact Lennard-Jones integrals
  constexpr double T = 400.0;
  const std::array<double, 2> M{0.004002602, 0.039948};
  const std::array<LennardJonesGas, 2> gases{{{2.58e-10, 10.2}, {3.42e-10, 124.0}}};
  const auto viscosity_of = [&](std::size_t i, std::size_t j) {
    const auto pair =
        interaction(potentials::LennardJones{}, std::sqrt(gases[i].epsilon_over_k * gases[j].epsilon_over_k),
                    0.5 * (gases[i].sigma + gases[j].sigma));
    return DiluteGas(pair, 2.0 * M[i] * M[j] / (M[i] + M[j])).viscosity(T);
  };
  const double reduced_T = T / std::sqrt(10.2 * 124.0);
  const double A = collision_integral(potentials::LennardJones{}, 2, 2, reduced_T) /
                   collision_integral(potentials::LennardJones{}, 1, 1, reduced_T);
  const double e1 = viscosity_of(0, 0);
  const double e2 = viscosity_of(1, 1);
  const double e12 = viscosity_of(0, 1);
  const DynamicFluid fluid("helium,argon", {.model = "reference"});
  const mixture::Transport mixed(fluid.mixture_equation(),
                                 {reference_transport("helium").with({.viscosity = ScalingLaw(), .gas = gases[0]}),
                                  reference_transport("argon").with({.viscosity = ScalingLaw(), .gas = gases[1]})});
  const double mean = (M[0] + M[1]) * (M[0] + M[1]) / (4.0 * M[0] * M[1]);
  for (const double x : {0.1, 0.5, 0.9}) {
    const double y = 1.0 - x;
    const double X = x * x / e1 + 2.0 * x * y / e12 + y * y / e2;
    const double Y =
        0.6 * A * (x * x / e1 * M[0] / M[1] + 2.0 * x * y * mean * e12 / (e1 * e2) + y * y / e2 * M[1] / M[0]);
    const double Z =
        0.6 * A * (x * x * M[0] / M[1] + 2.0 * x * y * (mean * (e12 / e1 + e12 / e2) - 1.0) + y * y * M[1] / M[0]);
    CHECK(off(mixed.viscosity(T, 1e-3, {x, y}), (1.0 + Z) / (X + Y)) < 0.015);
  }
  // Measured values that Li, Duan and Yang, doi:10.1021/acs.iecr.4c02946, quote to two or three digits
  CHECK(off(at("argon:0.4,neon:0.6", 393.97, 1.01e5).get("thermal_conductivity"), 0.040) < 0.03);
  CHECK(off(at("CO2:0.335,nitrogen:0.665", 423.134, 1.01e5).get("thermal_conductivity"), 0.032) < 0.04);
  CHECK(off(at("deuterium:0.2965,helium:0.7035", 303.134, 1.01e5).get("thermal_conductivity"), 0.141) < 0.06);
}

TEST_CASE("dense mixtures agree with measurements and with the blends' own correlations", "[transport]") {
  // Measured values that Martinek et al., doi:10.1021/acs.jced.4c00451, quote
  CHECK(off(at("acetone:0.092,benzene:0.908", 298.136, 1.01e5).get("viscosity"), 557e-6) < 0.05);
  CHECK(off(at("decane:0.868,methane:0.132", 289.996, 3.6e6).get("viscosity"), 803e-6) < 0.1);
  CHECK(off(at("butane:0.606,methane:0.394", 277.592, 8.37e6).get("viscosity"), 106e-6) < 0.1);
  for (const std::string blend : {"R404A", "R407C", "R410A", "R507A"}) {
    INFO(blend);
    CHECK(off(at(blend + ".mix", 270.0, 2e6).get("viscosity"), at(blend, 270.0, 2e6).get("viscosity")) < 0.1);
    CHECK(off(at(blend + ".mix", 270.0, 2e6).get("surface_tension"), at(blend, 270.0, 2e6).get("surface_tension")) <
          0.1);
    for (const char* key : {"viscosity", "thermal_conductivity"})
      CHECK(off(at(blend + ".mix", 320.0, 3e5).get(key), at(blend, 320.0, 3e5).get(key)) < 0.1);
  }
}

TEST_CASE("each phase of a mixture has its own transport, and poor rules are named", "[transport]") {
  const DynamicFluid blend("R454B");
  const FluidState wet = blend.flash({Variable::p, 8e5}, {Variable::quality, 0.3});
  CHECK_REFUSED(no_state, "several phases", wet.get("viscosity"));
  const std::vector<FluidState> phases = wet.phases();
  CHECK(phases[1].get("viscosity") > 10.0 * phases[0].get("viscosity"));
  CHECK(wet.get("surface_tension") == phases[1].get("surface_tension"));
  CHECK(wet.notices({"viscosity", "surface_tension"}).empty());
  CHECK_REFUSED(bad_input, "no self-diffusion", phases[0].get("self_diffusion"));
  const auto warns = [](const FluidState& state) {
    return has_notice(state.notices({"viscosity"}), NoticeCode::estimated_transport);
  };
  CHECK(warns(at("water:0.7,ethanol:0.3", 300.0, 1e5)));
  CHECK(warns(at("decane:0.6,methane:0.4", 310.0, 3e7)));
  CHECK_FALSE(warns(at("water:0.7,ethanol:0.3", 450.0, 1e5)));

  const mixture::Blend prepared = mixture::blend_for("R454B");
  const FluidTable table(
      prepared, blend.mixture_transport(),
      {.T_min = 270.0, .T_max = 300.0, .p_min = 6e5, .p_max = 2e6, .tolerance = 1e-3, .transport_tolerance = 1e-3});
  for (const double p : {7e5, 1.9e6}) {
    const FluidState exact = blend.flash({Variable::T, 285.0}, {Variable::p, p});
    CHECK(off(table.thermal_conductivity(285.0, exact.get("molar_density")), exact.get("thermal_conductivity")) < 1e-3);
  }
  const State looked_up = table.from_p_h(8e5, wet.get("molar_enthalpy"));
  CHECK(off(table.viscosity(looked_up, Phase::liquid), phases[1].get("viscosity")) < 1e-6);
  CHECK(off(table.surface_tension(looked_up), wet.get("surface_tension")) < 1e-6);
}

}  // namespace binodal::test::mixture_transport_tests
