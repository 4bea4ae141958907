#include <binodal/binodal.hpp>
#include <binodal/dynamic_fluid.hpp>
#include <future>

#include "../builds/berthelot.hpp"
#include "../support/check.hpp"

namespace binodal::test {
namespace {

Given at_T(double T) { return {Variable::T, T}; }
Given at_p(double p) { return {Variable::p, p}; }

std::vector<AnyKey> every_key() {
  std::vector<AnyKey> all;
  for (const KeyInfo& info : keys()) all.emplace_back(info.key);
  return all;
}

/// p = rho R T / (1 - b rho), whose internal energy does not depend on the density.
struct NobleAbel {
  double b;
  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const {
    using std::log1p;
    return 0.0 * T - log1p(-b * rho);
  }
  [[nodiscard]] double max_density(double /*T*/) const { return 1.0 / b; }
};

}  // namespace

TEST_CASE("water by name has the check values of IAPWS-95") {
  // W. Wagner and A. Pruss, J. Phys. Chem. Ref. Data 31 (2002) 387: the tables for verifying programs.
  const DynamicFluid water("H2O");
  CHECK(water.label() == "reference/water");
  CHECK(contains(water.citations().at(0).text, "Wagner"));
  const FluidState liquid = water.flash(at_T(500.0), {Variable::rho, 838.025}, Basis::mass);
  CHECK_THAT(liquid.get("p"), WithinRel(10.0003858e6, 1e-8));
  CHECK_THAT(liquid.get(Key::mass_cv), WithinRel(3221.06219, 1e-8));
  CHECK_THAT(liquid.get("speed_of_sound"), WithinRel(1271.28441, 1e-8));
  CHECK_THAT(liquid.get("s_J_kg_K"), WithinRel(2566.90919, 1e-8));
  CHECK(liquid.region() == Region::liquid);
  CHECK(liquid.is_in_range());

  const double h = 0.75 * 749161.585 + 0.25 * 2774410.78;
  const double rho = 1.0 / (0.75 / 890.341250 + 0.25 / 4.81200360);
  for (const std::size_t count : {std::size_t{1}, std::size_t{0}}) {
    const FlashOptions options{.basis = Basis::mass, .expected_count = count};
    for (const FluidState& wet : {water.flash({Variable::h, h}, at_p(932203.564), options),
                                  water.flash(at_T(450.0), {Variable::rho, rho}, options),
                                  water.flash(at_T(450.0), {Variable::quality, 0.25}, options)}) {
      CHECK_THAT(wet.get("T"), WithinRel(450.0, 1e-8));
      CHECK_THAT(wet.get("quality"), WithinRel(0.25, 1e-7));
      CHECK_THAT(wet.get("mass_enthalpy"), WithinRel(h, 1e-8));
      const std::vector<FluidState> phases = wet.phases();
      REQUIRE(phases.size() == 2);
      CHECK(phases[0].phase() == Phase::vapor);
      CHECK_THAT(phases[0].get("mass_density"), WithinRel(4.81200360, 1e-8));
      CHECK_THAT(phases[1].get("mass_entropy"), WithinRel(2108.65845, 1e-8));
      CHECK_THAT(phases[1].get("mass_share"), WithinRel(0.75, 1e-7));
      CHECK_THAT(phases[0].get("fugacity"), WithinRel(phases[1].get("fugacity"), 1e-9));
      CHECK_REFUSED(no_state, "ask each of its phases", wet.get("molar_cp"));
      CHECK(std::isnan(wet.get_each({"molar_cp", "T"})[0]));
    }
  }
  const Columns boiling = water.saturation_at({Variable::T, std::vector{450.0, 700.0}});
  REQUIRE(boiling.size() == 1);
  CHECK_THAT(boiling["mass_latent_heat"][0], WithinRel(2774410.78 - 749161.585, 1e-8));
  CHECK_THAT(boiling["rho_liquid_kg_m3"][0], WithinRel(890.341250, 1e-8));
  CHECK(boiling.failures.at(0).element == 1);
  CHECK_THAT(water.with_reference_state("NBP").flash(at_p(101325.0), {Variable::quality, 0.0}).get("molar_entropy"),
             WithinAbs(0.0, 1e-10));
}

TEST_CASE("every key has its own name and column, and is the property of that name") {
  for (const KeyInfo& info : keys()) {
    CHECK(key_named(info.name) == info.key);
    CHECK(key_named(info.heading) == info.key);
  }
  CHECK_REFUSED(bad_input, "did you mean", key_named("mass_densty"));
  CHECK(key_named("density") == Key::molar_density);
  CHECK(key_named("h", Basis::mass) == Key::mass_enthalpy);
  CHECK(key_named("molar_cp", Basis::mass) == Key::molar_cp);
  CHECK_REFUSED(bad_input, "no key has the number", info_of(static_cast<Key>(255)));

  // The closed forms of van der Waals' equation.
  const double a = 0.1362;
  const double b = 3.22e-5;
  const double T = 200.0;
  const double rho = 5000.0;
  const double R = gas_constant;
  const DynamicFluid fluid(
      "", {.model = "van-der-waals", .parameters = {{"a", a}, {"b", b}}, .molar_mass = "40g/mol", .cp = 2.5 * R});
  const FluidState state = fluid.flash(at_T(T), {Variable::rho, rho});
  const double p = rho * R * T / (1.0 - b * rho) - a * rho * rho;
  const double by_T = rho * R / (1.0 - b * rho);
  const double by_rho = R * T / ((1.0 - b * rho) * (1.0 - b * rho)) - 2.0 * a * rho;
  const double cp = 1.5 * R + T * by_T * by_T / (rho * rho * by_rho);
  const double w = std::sqrt(cp / (1.5 * R) * by_rho / 0.04);
  for (const auto& [name, value] :
       std::vector<std::pair<const char*, double>>{{"pressure", p},
                                                   {"compressibility_factor", p / (rho * R * T)},
                                                   {"mass_cp", cp / 0.04},
                                                   {"speed_of_sound", w},
                                                   {"equilibrium_speed_of_sound", w},
                                                   {"thermal_pressure_coefficient", by_T},
                                                   {"isothermal_compressibility", 1.0 / (rho * by_rho)},
                                                   {"residual_molar_internal_energy", -a * rho},
                                                   {"reduced_residual_internal_energy", -a * rho / (R * T)},
                                                   {"molar_dp_du_at_rho", by_T / (1.5 * R)},
                                                   {"mass_dp_du_at_rho", 0.04 * by_T / (1.5 * R)},
                                                   {"molar_gibbs_energy", state.get("chemical_potential")}}) {
    INFO(name);
    CHECK_THAT(state.get(name), WithinRel(value, 1e-12));
  }
  // Only a liquid has every key.
  const FluidState liquid = fluid.flash(at_T(100.0), {Variable::p, 5e6});
  for (const double value : liquid.get_each(every_key())) CHECK(std::isfinite(value));
  CHECK_REFUSED(no_state, "no liquid", state.get("surface_tension"));
}

TEST_CASE("arrays give what single flashes give, on any number of threads") {
  for (const char* model : {"reference", "peng-robinson"}) {
    const DynamicFluid fluid("propane", {.model = model});
    std::vector<FluidState> states;
    for (int k = 0; k < 300; ++k) {
      states.push_back(fluid.flash(at_T(150.0 + k), at_p(1e4 * std::pow(1.37, k % 23))));
      states.push_back(fluid.flash(at_T(200.0 + 0.5 * k), {Variable::quality, (k % 5) / 4.0}));
    }
    using Pair = std::array<std::pair<Variable, Key>, 2>;
    for (const Pair& pair : {Pair{{{Variable::h, Key::mass_enthalpy}, {Variable::p, Key::pressure}}},
                             Pair{{{Variable::rho, Key::mass_density}, {Variable::u, Key::mass_internal_energy}}},
                             Pair{{{Variable::T, Key::temperature}, {Variable::rho, Key::mass_density}}},
                             Pair{{{Variable::T, Key::temperature}, {Variable::p, Key::pressure}}}}) {
      std::array<std::vector<double>, 2> inputs;
      for (std::size_t k = 0; k < 2; ++k) {
        for (const FluidState& state : states) inputs[k].push_back(state.get(pair[k].second));
        inputs[k][550] = nan;
      }
      const std::vector<AnyKey> wanted{"T", "region", "molar_entropy", "mass_density", "reduced_residual_cv"};
      const auto solve = [&](unsigned threads) {
        return fluid.flash_each({pair[0].first, inputs[0]}, {pair[1].first, inputs[1]}, wanted,
                                {.basis = Basis::mass, .threads = threads});
      };
      const Columns one = solve(1);
      const Columns three = solve(3);
      REQUIRE(one.failures.size() == 1);
      CHECK(one.failures[0].element == 550);
      CHECK(one.failures[0].error.code() == bad_input);
      CHECK(std::isnan(one["T"][550]));
      for (std::size_t i = 0; i < states.size(); ++i) {
        // Exactly on the saturation curve, T with p or the density leaves the side to rounding.
        const bool is_edge =
            i % 2 == 1 && (pair[1].first == Variable::p ? pair[0].first == Variable::T : (i / 2) % 5 % 4 == 0);
        if (i == 550 || is_edge) continue;
        INFO(model << ", element " << i);
        const std::vector<double> single =
            fluid.flash({pair[0].first, inputs[0][i]}, {pair[1].first, inputs[1][i]}, Basis::mass).get_each(wanted);
        CHECK(one["region"].word(i) == name_of(*states[i].region()));
        CHECK_THAT(one["T"][i], WithinRel(states[i].get("T"), 1e-9));
        for (std::size_t k = 2; k < wanted.size(); ++k) {
          CHECK(std::isnan(one.columns[k][i]) == std::isnan(single[k]));
          if (std::isnan(single[k])) continue;
          CHECK_THAT(one.columns[k][i], WithinRel(single[k], 1e-8));
          CHECK(one.columns[k][i] == three.columns[k][i]);
        }
      }
    }
  }
  const DynamicFluid argon("argon");
  const std::vector<double> two{1e5, 1e6};
  CHECK(argon.flash_each({Variable::T, 300.0}, {Variable::p, two}, {"T"}).size() == 2);
  CHECK(argon.flash_each({Variable::T, std::vector<double>()}, {Variable::p, 1e5}, {"T"}).size() == 0);
  CHECK_REFUSED(bad_input, "lengths differ",
                argon.flash_each({Variable::T, std::vector{300.0}}, {Variable::p, two}, {"T"}));
  CHECK_REFUSED(bad_input, "no valid variable", argon.flash(at_T(300.0), {static_cast<Variable>(9), 1.0}));
  CHECK_REFUSED(bad_input, "given twice", argon.flash(at_T(300.0), at_T(300.0)));
}

TEST_CASE("threads that prepare a fluid together get what one thread gets") {
  const auto work = [](const DynamicFluid& fluid) {
    return std::array{fluid.flash(at_p(1e6), {Variable::h, 0.0}).get("T"),
                      fluid.flash(at_T(120.0), {Variable::rho, 1e4}).get("p")};
  };
  const DynamicFluid shared("argon");
  std::vector<std::future<std::array<double, 2>>> results(4);
  for (auto& result : results) result = std::async(std::launch::async, work, shared);
  for (auto& result : results) CHECK(result.get() == work(DynamicFluid("argon")));
}

TEST_CASE("a model without an ideal-gas part answers all that needs none") {
  const Berthelot model;
  const DynamicFluid fluid(model);
  const Saturation<> boiling = saturation(model, 120.0);
  const FluidState wet = fluid.flash(at_p(boiling.p), {Variable::quality, 0.5});
  CHECK_THAT(wet.get("T"), WithinRel(120.0, 1e-10));
  CHECK_THAT(wet.phases().at(1).get("molar_density"), WithinRel(boiling.rho_liquid, 1e-10));
  CHECK_THAT(fluid.flash(at_p(model.exact_pressure(300.0, 5000.0)), {Variable::rho, 5000.0}).get("T"),
             WithinRel(300.0, 1e-10));
  CHECK(wet.phases().at(0).get("fugacity_coefficient") < 1.0);
  CHECK_FALSE(fluid.has("molar_enthalpy"));
  CHECK(std::isnan(wet.get_each({"molar_enthalpy"})[0]));
  CHECK(std::isnan(fluid.saturation()["molar_enthalpy_liquid"][0]));
  CHECK_REFUSED(bad_input, "ideal-gas heat capacity", wet.get("molar_enthalpy"));
  CHECK_REFUSED(bad_input, "ideal-gas heat capacity", fluid.flash(at_p(1e5), {Variable::h, 0.0}));
  CHECK_REFUSED(bad_input, "molar mass", wet.get("mass_density"));
  CHECK_REFUSED(bad_input, "molar mass", fluid.flash(at_T(300.0), {Variable::rho, 1.0}, Basis::mass));
  CHECK_REFUSED(bad_input, "comes with its model", DynamicFluid(model, {.model = "guevara"}));

  const FluidState gas = DynamicFluid(model, {.cp = 30.0}).flash(at_T(300.0), at_p(1e-3));
  CHECK_THAT(gas.get("molar_cp"), WithinRel(30.0, 1e-8));
  CHECK_REFUSED(bad_input, "molar mass", gas.get("speed_of_sound"));
}

TEST_CASE("a model without a critical point has flashes of one phase") {
  for (const char* model : {"virial-series", "modified-sutherland-dilute"}) {
    const DynamicFluid gas = DynamicFluid("nitrogen", {.model = model}).with_reference_state("T=25C,p=1bar,h=0,s=0");
    CHECK_THAT(gas.flash(at_T(298.15), at_p(1e5)).get("molar_enthalpy"), WithinAbs(0.0, 1e-9));
    for (const auto& [T, p] : {std::pair{150.0, 2e5}, {400.0, 3e6}, {1200.0, 10.0}}) {
      const FluidState state = gas.flash(at_T(T), at_p(p));
      const Given rho{Variable::rho, state.get("molar_density")};
      const Given h{Variable::h, state.get("molar_enthalpy")};
      const Given s{Variable::s, state.get("molar_entropy")};
      const Given u{Variable::u, state.get("molar_internal_energy")};
      for (const auto& [a, b] : {std::pair{at_p(p), h}, {at_p(p), s}, {rho, u}, {at_p(p), rho}, {h, s}, {at_T(T), s}}) {
        INFO(model << " at " << T << " K, from variables " << static_cast<int>(a.variable) << " and "
                   << static_cast<int>(b.variable));
        const FluidState found = gas.flash(a, b);
        CHECK_THAT(found.get("T"), WithinRel(T, 1e-10));
        CHECK_THAT(found.get("p"), WithinRel(p, 1e-9));
        CHECK_FALSE(found.region());
      }
      CHECK_REFUSED(no_state, "no critical point", state.get("quality"));
    }
    CHECK_REFUSED(no_state, "no critical point", gas.flash(at_T(100.0), {Variable::quality, 0.5}));
    CHECK_REFUSED(no_state, "no state of one phase", gas.flash(at_p(1e5), {Variable::h, -1e9}));
  }
}

TEST_CASE("a pair that every density meets is refused with that cause") {
  const DynamicFluid gas(NobleAbel{3e-5}, {.molar_mass = 0.02, .cp = 29.0});
  for (const double T : {100.0, 412.0, 3000.0}) {
    const FluidState state = gas.flash(at_T(T), at_p(3e7));
    const Given u{Variable::u, state.get("molar_internal_energy")};
    CHECK_REFUSED(bad_input, "does not depend on the density", gas.flash(at_T(T), u));
    CHECK_REFUSED(bad_input, "does not depend on the density", gas.all_states(u, at_T(T)));
    const FluidState found = gas.flash(at_T(T), {Variable::h, state.get("molar_enthalpy")});
    CHECK_THAT(found.get("molar_density"), WithinRel(1.0 / (gas_constant * T / 3e7 + 3e-5), 1e-10));
  }
  const DynamicFluid real("nitrogen", {.model = "virial-series"});
  const Given u{Variable::u, real.flash(at_T(300.0), at_p(1e6)).get("molar_internal_energy")};
  CHECK_THAT(real.flash(at_T(300.0), u).get("p"), WithinRel(1e6, 1e-9));
}

TEST_CASE("a model of dense fluids alone has its flashes too") {
  const DynamicFluid liquid(LinearIsotherm({-3e-7, 4e-10, 2.5e-16, 25000.0}), {.molar_mass = 0.04, .cp = 20.8});
  const double rho = 32000.0;
  const double p =
      rho * gas_constant * 120.0 * (1.0 + (4e-10 - 3e-7 / 120.0) * rho * rho + 2.5e-16 / 120.0 * std::pow(rho, 4));
  const FluidState state = liquid.flash(at_p(p), {Variable::rho, rho});
  CHECK_THAT(state.get("T"), WithinRel(120.0, 1e-10));
  CHECK(state.phases().at(0).phase() == Phase::liquid);
  CHECK_THAT(liquid.flash(at_T(120.0), {Variable::rho, rho}).get("p"), WithinRel(p, 1e-12));
  CHECK_THAT(liquid.flash(at_p(p), {Variable::h, state.get("molar_enthalpy")}).get("molar_density"),
             WithinRel(rho, 1e-10));
}

TEST_CASE("at T and a density, a DynamicFluid has the states of a Fluid, and none on a further loop") {
  std::size_t refused = 0;
  for (const char* model :
       {"lennard-jones-johnson", "lennard-jones-thol", "pc-saft", "shokouhi-parsafar", "yukawa", "reference"}) {
    const DynamicFluid fluid("argon", {.model = model});
    const Fluid typed(fluid.equation(), IdealGas::constant(2.5), 0.04);
    for (const double T : {110.0, 140.0, 200.0, 600.0}) {
      for (int k = 1; k < 50; ++k) {
        const double rho = 0.02 * k * fluid.equation().max_density(T);
        INFO(model << " at " << T << " K and " << rho << " mol/m3");
        const auto expected = if_exists([&] { return typed.from_T_rho(T, rho); });
        const auto found = if_exists([&] { return fluid.flash(at_T(T), {Variable::rho, rho}); });
        REQUIRE(found.has_value() == expected.has_value());
        refused += found ? 0U : 1U;
        if (!found) continue;
        CHECK_THAT(found->get("p"), WithinRel(expected->p, 1e-9));
        CHECK(found->region() == expected->region);
      }
    }
  }
  CHECK(refused > 0);
}

TEST_CASE("notices are data, and every way to a fluid has the same valid range") {
  const DynamicFluid cubic("water", {.model = "peng-robinson"});
  const auto typed = fluid_for<PengRobinson>("water", Preparation::none);
  CHECK(cubic.valid_range().T_min == 273.16);
  CHECK(typed.valid_range().T_min == 273.16);
  for (const double T : {250.0, 300.0, 2500.0}) {
    CHECK(cubic.flash(at_T(T), at_p(1e5)).is_in_range() == (T == 300.0));
    CHECK(typed.from_T_p(T, 1e5).is_in_range == (T == 300.0));
  }
  CHECK(has_notice(cubic.flash(at_T(2500.0), at_p(1e5)).notices(), NoticeCode::outside_heat_capacity_range));
  CHECK_FALSE(
      has_notice(cubic.flash(at_T(2500.0), at_p(1e5)).notices({}, false), NoticeCode::outside_heat_capacity_range));
  CHECK(has_notice(DynamicFluid("water", {.model = "pc-saft"}).notices(), NoticeCode::unfit_model));

  // Ice VI melts at 300 K under 996 MPa.
  std::vector<double> pressures(2000, 1e5);
  pressures[700] = 1.05e9;
  pressures[1900] = 1.1e9;
  const Columns states =
      DynamicFluid("water").flash_each({Variable::T, 300.0}, {Variable::p, pressures}, {"mass_density"});
  REQUIRE(states.notices.size() == 2);
  CHECK(has_notice(states.notices, NoticeCode::would_freeze));
  CHECK(has_notice(states.notices, NoticeCode::outside_valid_range));
  CHECK(states.notice_elements == std::vector<std::size_t>{700, 700});
}

TEST_CASE("a fluid names what is wrong with its options and its questions") {
  CHECK_REFUSED(bad_input, "did you mean water", DynamicFluid("watr"));
  CHECK_REFUSED(bad_input, "unknown model", DynamicFluid("water", {.model = "pengrob"}));
  CHECK_REFUSED(bad_input, "not both", DynamicFluid("water", {.model = "cpa", .model_file = "water.json"}));
  CHECK_REFUSED(bad_input, "for a mixture", DynamicFluid("water", {.kij = {0.1}}));
  CHECK_REFUSED(bad_input, "finite number", DynamicFluid("", {.model = "guevara", .Tc = nan, .pc = 1e6}));
  const DynamicFluid water("water");
  CHECK_REFUSED(bad_input, "only a mixture", water.envelope());
  CHECK_REFUSED(bad_input, "temperature or at a pressure", water.saturation_at({Variable::h, 1.0}));
  CHECK_REFUSED(bad_input, "points", water.saturation({.points = 1}));
  CHECK_REFUSED(bad_input, "unknown curve", water.curve("binodal"));
  CHECK_REFUSED(bad_input, "unknown column", water.critical_points()["h"]);
  CHECK_REFUSED(no_state, "not in the region", water.flash(at_T(380.0), at_p(1e5), {.region = Region::liquid}));
  CHECK(water.flash(at_T(380.0), at_p(1e5), {.phase = Phase::liquid}).get("mass_density") > 900.0);
}

}  // namespace binodal::test
