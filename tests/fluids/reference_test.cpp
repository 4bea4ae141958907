#include <binodal/fluids/reference_equations.hpp>

#include "../support/built_in.hpp"

namespace binodal::test {
namespace {

Fluid<DynamicModel> real_fluid(std::string_view name, Preparation preparation = Preparation::none) {
  return Fluid(dynamic_model(reference_equation(name)), std::nullopt, preparation);
}

Given given_in(const State& s, Variable variable) {
  const std::array values{s.T,      s.p, s.molar_density, s.molar_enthalpy, s.molar_entropy, s.molar_internal_energy,
                          s.quality};
  return {variable, values.at(static_cast<std::size_t>(variable))};
}

/// Every pair of inputs must have `state` among its states.
template <class AnyFluid>
void check_every_pair(const AnyFluid& fluid, const State& state) {
  const bool has_two = state.region == Region::two_phase;
  for (int i = 0; i < 6; ++i) {
    for (int j = i + 1; j < (has_two ? 7 : 6); ++j) {
      const Given a = given_in(state, static_cast<Variable>(i));
      const Given b = given_in(state, static_cast<Variable>(j));
      if ((a.variable == Variable::h && b.variable == Variable::u) || (has_two && b.variable == Variable::p)) continue;
      INFO(printed(state) << ", variables " << i << " and " << j);
      std::size_t matches = 0;
      for (const State& found : fluid.all_states(b, a)) {
        REQUIRE(std::isfinite(found.T + found.molar_density));
        if (WithinRel(state.T, 1e-8).match(found.T) && WithinRel(state.molar_density, 1e-8).match(found.molar_density))
          ++matches;
      }
      CHECK(matches > 0);
    }
  }
}

}  // namespace

TEST_CASE("water has the check values of IAPWS-95") {
  const auto water = real_fluid("water");
  // Table 7: T, density, p in MPa, cv, w and s, per kilogram.
  for (const auto& [T, rho, p, cv, w, s] :
       {std::array{300.0, 996.556, 0.0992418352, 4130.18112, 1501.51914, 393.062643},
        {500.0, 0.435, 0.0999679423, 1508.17541, 548.314253, 7944.88271},
        {500.0, 838.025, 10.0003858, 3221.06219, 1271.28441, 2566.90919},
        {647.0, 358.0, 22.0384756, 6183.15728, 252.145078, 4320.92307},
        {900.0, 870.769, 700.000006, 2664.22350, 2019.33608, 4172.23802}}) {
    const Properties at = water.properties(water.from_T_rho(T, rho, Basis::mass));
    CHECK(off(at.pressure(), 1e6 * p) < 5e-9);
    CHECK(off(at.mass_cv(), cv) < 5e-9);
    CHECK(off(at.speed_of_sound(), w) < 5e-9);
    CHECK(off(at.mass_entropy(), s) < 5e-9);
  }
  // Table 8: T, p, the liquid's density and the vapour's enthalpy.
  for (const auto& [T, p, rho, h] : {std::array{275.0, 698.451167, 999.887406, 2504289.95},
                                     {450.0, 932203.564, 890.341250, 2774410.78},
                                     {625.0, 16908269.3, 567.090385, 2550716.25}}) {
    CHECK(off(water.from_T_quality(T, 0.0).p, p) < 5e-9);
    CHECK(off(water.from_T_quality(T, 0.0).mass_density, rho) < 5e-9);
    CHECK(off(water.from_T_quality(T, 1.0).mass_enthalpy, h) < 5e-9);
  }
  // IAPWS R14-08(2011), Table 3: ice Ih, III, V and VI.
  const PhaseLines lines = phase_lines(water.model());
  for (const auto& [T, p] : {std::pair{260.0, 138.268e6}, {254.0, 268.685e6}, {265.0, 479.640e6}, {320.0, 1356.76e6}})
    CHECK(off(lines.melting_temperature(p).value(), T) < 1e-6);
  CHECK(water.from_T_p(260.0, 1e8).is_beyond_melting_line);
  CHECK_FALSE(water.from_T_p(260.0, 2e8).is_beyond_melting_line);
  CHECK_FALSE(water.from_T_p(280.0, 9e8).is_in_range);
  CHECK(off(saturation(water.model(), 647.096).p, 22.064e6) < 1e-10);
}

TEST_CASE("every built-in fluid has CoolProp's values, as an equation and as a substance") {
  const std::vector<Row> rows = expected_rows("reference_fluids");
  CHECK(rows.size() == 3 * std::size_t{137});
  for (const Row& row : rows) {
    INFO(row[0] << " at " << row[1]);
    const DynamicModel model = dynamic_model(reference_equation(row[0]));
    const double T = row.number(1);
    const Properties at(model, model, model.molar_mass(), T, row.number(2));
    CHECK(off(at.pressure(), row.number(3)) < 1e-9);
    CHECK(std::abs(at.molar_enthalpy() - row.number(4)) < 1e-9 * gas_constant * T);
    CHECK(std::abs(at.molar_entropy() - row.number(5)) < 1e-9 * gas_constant);
    CHECK(off(at.molar_cp(), row.number(6)) < 1e-9);
    CHECK(off(at.speed_of_sound(), row.number(7)) < 1e-9);
    const Substance& fluid = substance(row[0]);
    const auto a = ideal_gas(fluid).ideal_helmholtz(Taylor<double, 2>::variable(T, T));
    const bool is_fitted = &fluid - substances().data() < 18;
    CHECK(off(gas_constant * (1.0 - 2.0 * (a[1] + a[2])), row.number(8)) < (is_fitted ? 2e-3 : 1e-8));
    CHECK(contains(reference_citation(row[0]), "("));
  }
}

TEST_CASE("every built-in fluid has its critical point, a liquid at its lowest temperature, and round trips") {
  for (const Substance& constants : substances()) {
    if (constants.name == "nitric_oxide") continue;
    INFO(constants.name);
    const auto fluid = real_fluid(constants.name);
    const bool is_blend = constants.cas.empty();
    CHECK(off(fluid.critical().T, constants.Tc) < (is_blend ? 1e-2 : 1e-6));
    CHECK(fluid.from_T_quality(fluid.valid_range().T_min, 0.0).is_in_range);
    const double T = 0.3 * fluid.valid_range().T_min + 0.7 * constants.Tc;
    for (const State& s : {fluid.from_T_p(T, constants.pc), fluid.from_T_quality(T, is_blend ? 1.0 : 0.4)}) {
      CHECK(off(fluid.from_p_h(s.p, s.molar_enthalpy).molar_density, s.molar_density) < 1e-9);
      CHECK(off(fluid.from_rho_u(s.molar_density, s.molar_internal_energy).T, T) < 1e-9);
    }
  }
}

TEST_CASE("real fluids are found by any of their names") {
  for (const auto& [typed, name] : {std::pair{"r-134A", "R134a"},
                                    {"R744", "carbon_dioxide"},
                                    {"hexane", "n_hexane"},
                                    {"h2", "hydrogen"},
                                    {"sf6", "sulfur_hexafluoride"},
                                    {"CH4O", "methanol"},
                                    {"C2H5OH", "ethanol"},
                                    {"CCl2F2", "R12"},
                                    {"1333-74-0", "hydrogen"},
                                    {"ParaHydrogen", "para_hydrogen"},
                                    {"AIR", "air"},
                                    {"D4", "D4"}}) {
    CHECK(substance(typed).name == name);
  }
  CHECK_REFUSED(bad_input, "dimethyl_ether, ethanol", substance("C2H6O"));
  // Propanal has the atoms of acetone.
  CHECK_REFUSED(bad_input, "unknown", substance("CH3CH2CHO"));
  CHECK_REFUSED(bad_input, "R134a", substance("R134"));
  CHECK_REFUSED(bad_input, "unknown", substance(""));
  CHECK_REFUSED(bad_input, "no reference equation", reference_equation("NO"));
}

TEST_CASE("every pair of inputs finds its state") {
  const auto check_states = [](const auto& fluid) {
    const StatePoint<> c = fluid.critical();
    for (const auto& [T, p] : {std::pair{0.75, 0.5}, {0.8, 0.05}, {0.99, 1.2}, {1.02, 1.1}, {1.5, 0.3}, {1.2, 8.0}})
      check_every_pair(fluid, fluid.from_T_p(T * c.T, p * c.p));
    for (const auto& [T, quality] : {std::pair{0.73, 0.02}, {0.9, 0.9}, {0.999, 0.5}})
      check_every_pair(fluid, fluid.from_T_quality(T * c.T, quality));
  };
  for (const char* name : {"nitrogen", "R245fa"}) check_states(real_fluid(name, Preparation::curve));
  check_states(Fluid(dynamic_model(model_named("guevara", substance("nitrogen"))), nitrogen_gas(), 0.028));
}

TEST_CASE("an isentrope is followed below the triple point, and where it starts only at high pressure") {
  for (const auto& [name, T, p] : {std::tuple{"water", 255.0, 2.5e8},
                                   {"water", 275.0, 6e8},
                                   {"water", 230.0, 2.0},
                                   {"CO2", 373.53, 6.9e5},
                                   {"CO2", 170.0, 1e3},
                                   {"helium", 10.0, 5.5e7},
                                   {"ortho_hydrogen", 14.4, 6.7e7}}) {
    const auto fluid = real_fluid(name);
    const State state = fluid.from_T_p(T, p);
    CAPTURE(name, T);
    CHECK(off(fluid.from_h_s(state.molar_enthalpy, state.molar_entropy).p, p) < 1e-8);
    CHECK(off(fluid.from_s_u(state.molar_entropy, state.molar_internal_energy).p, p) < 1e-8);
  }
  CHECK_REFUSED(no_state, "no stable state", real_fluid("water").from_h_s(0.0, -1000.0));
  CHECK_REFUSED(no_state, "no stable state", real_fluid("CO2").from_s_u(162.4, -5639.4));
}

TEST_CASE("a cold liquid that has just begun to boil is not taken for a stretched one") {
  const auto fluid = real_fluid("isohexane");
  const State state = fluid.from_T_quality(192.4, 1e-4);
  const State found = fluid.from_h_s(state.molar_enthalpy, state.molar_entropy);
  CHECK(off(found.T, 192.4) < 1e-6);
  CHECK(off(found.p, state.p) < 1e-4);
}

TEST_CASE("a line of constant quality may turn within a millikelvin of the critical point") {
  const auto fluid = real_fluid("CO2");
  const State state = fluid.from_T_quality(304.1278, 0.5);
  const std::vector<State> found = fluid.all_states({Variable::rho, state.molar_density}, {Variable::quality, 0.5});
  REQUIRE(found.size() == 2);
  CHECK_THAT(state.T, WithinRel(found[0].T, 1e-9) || WithinRel(found[1].T, 1e-9));
  CHECK(found[0].T < found[1].T);
}

TEST_CASE("a state next to a turn of its line of quality is found again") {
  // Along this line the entropy is greatest at 344.656 K.
  const auto fluid = real_fluid("H2S");
  const double quality = 0.5740923913066577;
  for (const double T : {344.55, 344.59, 344.61, 344.62338171451506, 344.63, 344.68, 344.7, 344.72, 344.76}) {
    CAPTURE(T);
    const double s = fluid.from_T_quality(T, quality).molar_entropy;
    const std::vector<State> found = fluid.all_states({Variable::s, s}, {Variable::quality, quality});
    REQUIRE(found.size() == 3);
    CHECK_THAT(T, WithinRel(found[1].T, 1e-9) || WithinRel(found[2].T, 1e-9));
  }
}

TEST_CASE("a state is found again where the turns of its line of quality lie close together") {
  const auto check_found = [](std::string_view name, double T, double quality, Variable variable) {
    CAPTURE(name, T, quality);
    const auto fluid = real_fluid(name);
    const Given given = given_in(fluid.from_T_quality(T, quality), variable);
    const auto is_it = [&](const State& state) { return WithinRel(T, 1e-8).match(state.T); };
    CHECK(std::ranges::count_if(fluid.all_states(given, {Variable::quality, quality}), is_it) == 1);
  };
  check_found("methanol", 488.5, 0.65, Variable::h);
  check_found("methanol", 513.2, 0.33, Variable::rho);
  check_found("water", 645.7, 0.43, Variable::h);
  check_found("propane", 369.79, 0.47, Variable::h);
  check_found("R123", 456.67, 0.49, Variable::u);
  check_found("R1336mzz(Z)", 444.375, 0.47, Variable::s);
}

TEST_CASE("a pair with several states gives them all, or the one of a region") {
  const auto water = real_fluid("water");
  const std::vector<State> cold = water.all_states({Variable::p, 1e5}, {Variable::rho, 999.9}, Basis::mass);
  REQUIRE(cold.size() == 2);
  CHECK(cold[0].T < 277.13);
  CHECK(cold[1].T > 277.14);
  for (const State& state : cold) CHECK(off(water.from_T_p(state.T, 1e5).mass_density, 999.9) < 1e-12);
  CHECK_REFUSED(ErrorCode::several_states, "2 states", water.from_p_rho(1e5, 999.9, Basis::mass));
  CHECK_REFUSED(ErrorCode::several_states, "2 states", water.from_h_quality(2.7e6, 1.0, Basis::mass));
  const State pumped = water.from_T_p(300.0, 1e7);
  CHECK_REFUSED(ErrorCode::several_states, "two_phase", water.from_T_h(300.0, pumped.molar_enthalpy));
  CHECK(off(water.from_T_h(300.0, pumped.molar_enthalpy, Basis::molar, Region::liquid).p, 1e7) < 1e-9);
  CHECK_REFUSED(no_state, "no vapor state", water.from_T_h(300.0, pumped.molar_enthalpy, Basis::molar, Region::vapor));
  CHECK_REFUSED(no_state, "no stable state", water.from_h_s(-1e5, 50.0));
  CHECK_REFUSED(bad_input, "twice", water.flash({Variable::T, 300.0}, {Variable::T, 310.0}));
  CHECK_REFUSED(bad_input, "the entropy", water.from_s_u(nan, 0.0));
}

TEST_CASE("a thin vapour is found where the search closes in on it at once") {
  // CoolProp 8.1's state.
  const State vapor =
      real_fluid("dodecane").from_T_h(373.76480402127606, 886.8115926788752, Basis::molar, Region::vapor);
  CHECK(off(vapor.molar_density, 0.2783701621305361) < 1e-7);
}

TEST_CASE("derivatives of one phase and of two agree with differences of flashes") {
  const auto fluid = real_fluid("R134a");
  for (const State& s : {fluid.from_T_p(300.0, 2e6), fluid.from_T_quality(300.0, 0.3)}) {
    const StateDerivatives d = fluid.derivatives(s);
    const auto difference = [&](Variable of, Variable by, Variable constant) {
      const Given centre = given_in(s, by);
      const auto at = [&](double factor) {
        return given_in(fluid.flash({by, centre.value * factor}, given_in(s, constant)), of).value;
      };
      return (at(1.0 + 1e-5) - at(1.0 - 1e-5)) / (2e-5 * centre.value);
    };
    CHECK(off(d.drho_dp_at_h(), difference(Variable::rho, Variable::p, Variable::h)) < 1e-6);
    CHECK(off(d.drho_dh_at_p(), difference(Variable::rho, Variable::h, Variable::p)) < 1e-6);
    CHECK(off(d.dp_du_at_rho(), difference(Variable::p, Variable::u, Variable::rho)) < 1e-6);
    CHECK(off(d.dp_drho_at_u(Basis::mass) * fluid.molar_mass(), difference(Variable::p, Variable::rho, Variable::u)) <
          1e-6);
    CHECK(off(d.partial(Variable::h, Variable::s, Variable::p), s.T) < 1e-12);
    CHECK(off(std::pow(d.equilibrium_speed_of_sound(), 2) * fluid.molar_mass(),
              difference(Variable::p, Variable::rho, Variable::s)) < 1e-6);
  }
  CHECK_REFUSED(no_state, "does not change",
                fluid.derivatives(fluid.from_T_quality(300.0, 0.3)).partial(Variable::h, Variable::T, Variable::p));
  for (const Variable variable : {Variable::p, Variable::rho, Variable::h, Variable::s, Variable::u}) {
    const auto at = [&](double T) { return given_in(fluid.from_T_quality(T, 0.3), variable).value; };
    CHECK(off(fluid.saturation_slope(variable, 300.0, 0.3), (at(300.001) - at(299.999)) / 0.002) < 1e-7);
  }
}

TEST_CASE("a reference state moves h, u and s alone") {
  const auto plain = real_fluid("ammonia");
  const auto iir = plain.with_reference_state(ReferenceState::nbp()).with_reference_state(ReferenceState::iir());
  const State base = iir.from_T_quality(273.15, 0.0);
  CHECK(off(base.mass_enthalpy, 2e5) < 1e-12);
  CHECK(off(iir.properties(base).mass_entropy(), 1e3) < 1e-12);
  CHECK(off(iir.properties(base).mass_gibbs_energy(), 2e5 - 273.15e3) < 1e-10);
  CHECK(off(iir.properties(base).molar_cp(), plain.properties(base).molar_cp()) < 1e-13);
  CHECK(off(iir.properties(base).fundamental_derivative(), plain.properties(base).fundamental_derivative()) < 1e-12);
  CHECK(off(iir.from_p_h(base.p, 2e5, Basis::mass).T, 273.15) < 1e-10);
}

TEST_CASE("a blend has its paper's dew and bubble points, and is interpolated between them") {
  const auto blend = real_fluid("R407C");
  // CoolProp 8.1
  CHECK(off(blend.from_T_quality(273.15, 0.0).p, 567889.8099639404) < 1e-9);
  CHECK(off(blend.from_p_quality(1e5, 1.0).T, 236.25101690949057) < 1e-9);
  // From CoolProp 8.1, at 5 bar and the quality 0.3.
  const State wet = blend.from_p_quality(5e5, 0.3);
  CHECK(wet.region == Region::two_phase);
  CHECK(off(wet.T, 271.1597123568992) < 1e-9);
  CHECK(off(wet.mass_density, 68.3960834883142) < 1e-8);
  CHECK(off(wet.mass_enthalpy, 259344.15201283566) < 1e-8);
  CHECK(off(wet.mass_entropy, 1218.0315348414995) < 1e-8);
  const std::array<Given, 7> inputs{{{Variable::T, wet.T},
                                     {Variable::p, wet.p},
                                     {Variable::rho, wet.molar_density},
                                     {Variable::h, wet.molar_enthalpy},
                                     {Variable::s, wet.molar_entropy},
                                     {Variable::u, wet.molar_internal_energy},
                                     {Variable::quality, 0.3}}};
  for (const Given& a : inputs) {
    for (const Given& b : inputs) {
      if (a.variable >= b.variable || (a.variable == Variable::h && b.variable == Variable::u)) continue;
      CAPTURE(a.variable, b.variable);
      const std::vector<State> found = blend.all_states(a, b);
      CHECK(std::any_of(found.begin(), found.end(),
                        [](const State& s) { return off(s.p, 5e5) < 1e-8 && std::abs(s.quality - 0.3) < 1e-8; }));
    }
  }
  const double dp = 10.0;
  const double difference = blend.from_p_h(5e5 + dp, wet.molar_enthalpy).molar_density -
                            blend.from_p_h(5e5 - dp, wet.molar_enthalpy).molar_density;
  CHECK(off(blend.derivatives(wet).drho_dp_at_h(), difference / (2.0 * dp)) < 0.01);
  CHECK_REFUSED(no_state, "no saturation curve", saturation(blend.model(), 273.15));
}

TEST_CASE("a caller's lowest temperature holds, and the ideal gas has a range") {
  const DynamicModel water = dynamic_model(reference_equation("water"));
  const Fluid warm(water, 280.0, Preparation::none);
  CHECK_REFUSED(no_state, "lowest temperature is 280", warm.from_T_p(275.0, 1e5));
  CHECK_REFUSED(no_state, "280", warm.from_p_h(1e5, real_fluid("water").from_T_p(275.0, 1e5).molar_enthalpy));
  const Substance& methane = substance("methane");
  const Fluid gas(dynamic_model(model_named("peng-robinson", methane)), ideal_gas(methane), methane.molar_mass);
  CHECK(gas.from_T_p(900.0, 1e5).is_in_range);
  CHECK_FALSE(gas.from_T_p(901.0, 1e5).is_in_range);
}

}  // namespace binodal::test
