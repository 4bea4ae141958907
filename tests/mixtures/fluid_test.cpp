// `mixture::Fluid`: every pair of inputs, and all that a pure fluid has.
#include <binodal/binodal.hpp>
#include <binodal/catalog.hpp>
#include <binodal/fit/built_in.hpp>
#include "../support/mixtures.hpp"

namespace binodal::test {
namespace {

Given given_of(const State& state, Variable variable, Basis basis) {
  const std::array molar{state.T,
                         state.p,
                         state.molar_density,
                         state.molar_enthalpy,
                         state.molar_entropy,
                         state.molar_internal_energy,
                         state.quality};
  const std::array by_mass{
      state.T,      state.p, state.mass_density, state.mass_enthalpy, state.mass_entropy, state.mass_internal_energy,
      state.quality};
  return {variable, (basis == Basis::mass ? by_mass : molar).at(static_cast<std::size_t>(variable))};
}

/// From every pair that settles the `state`, on both bases in turn.
void check_every_pair(const mixture::Fluid& fluid, const mixture::CaloricFlash& state, const Numbers& z,
                      bool is_by_T_p = true) {
  for (int first = 0; first < 7; ++first) {
    for (int second = first + 1; second < 7; ++second) {
      const auto a = static_cast<Variable>(first);
      const auto b = static_cast<Variable>(second);
      if ((a == Variable::h && b == Variable::u) || (b == Variable::p && !is_by_T_p) ||
          (b == Variable::quality && state.region != Region::two_phase))
        continue;
      INFO("the pair " << first << ", " << second << " of " << state);
      const Basis basis = (first + second) % 2 == 0 ? Basis::molar : Basis::mass;
      State whole = state.whole();
      whole.quality = basis == Basis::mass ? state.mass_quality : state.molar_quality;
      const auto found = fluid.all_states(given_of(whole, b, basis), given_of(whole, a, basis), z, basis);
      CHECK(std::any_of(found.begin(), found.end(), [&](const mixture::CaloricFlash& other) {
        return off(other.T, state.T) < 1e-8 && off(other.p, state.p) < 1e-6 && off(other.rho, state.rho) < 1e-6 &&
               other.phases.size() == state.phases.size();
      }));
    }
  }
}

Fluid<DynamicModel> pure_propane() {
  const Substance& propane = substance("propane");
  const DynamicModel model = dynamic_model(model_named("peng-robinson", propane));
  return Fluid<DynamicModel>(model.with_ideal_gas(ideal_gas(propane), propane.molar_mass), std::nullopt,
                             Preparation::none);
}

Numbers values_of(const State& s) {
  return {s.T,
          s.p,
          s.quality,
          s.molar_density,
          s.molar_enthalpy,
          s.molar_entropy,
          s.molar_internal_energy,
          s.mass_density,
          s.mass_enthalpy,
          s.mass_entropy,
          s.mass_internal_energy,
          1.0 + static_cast<double>(s.region)};
}

}  // namespace

TEST_CASE("a mixture is flashed from every pair: one phase, two and three") {
  const mixture::Fluid gas(mixture::Gerg2008({"methane", "propane"}));
  for (const auto& [T, p] : {std::pair{250.0, 4e6}, {330.0, 1e6}, {180.0, 8e6}})
    check_every_pair(gas, gas.from_T_p(T, p, {0.7, 0.3}), {0.7, 0.3});
  const mixture::Fluid wet = caloric_mixture("peng-robinson", {"methane", "hexane", "water"}, {0.03, 0.5, 0.48});
  const mixture::CaloricFlash three = wet.from_T_p(350.0, 2e6, {0.3, 0.3, 0.4});
  REQUIRE(three.phases.size() == 3);
  check_every_pair(wet, three, {0.3, 0.3, 0.4});
}

TEST_CASE("a mixture is flashed where T and p do not settle it: almost pure, azeotropic, and on a three-phase line") {
  const mixture::Fluid fluid = caloric_mixture("peng-robinson", {"CO2", "ethane"}, {0.13});
  const mixture::TieLine azeotrope = mixture::binary_diagram_at_T(fluid.model(), 250.0).azeotropes.at(0);
  for (const double x : {azeotrope.x[0], 1.0 - 1e-9, 1.0}) {
    const mixture::CaloricFlash state = fluid.from_T_quality(250.0, 0.3, {x, 1.0 - x});
    const double p =
        x == azeotrope.x[0] ? azeotrope.p : mixture::bubble_points_at_T(fluid.model(), 250.0, {1.0, 0.0}).at(0).p;
    check_all({state.p, state.phases.at(0).fraction}, {p, 0.3}, 1e-8);
    check_every_pair(fluid, state, {x, 1.0 - x}, false);
  }
  const mixture::Fluid wet = caloric_mixture("peng-robinson", {"water", "hexane"}, {0.48});
  const mixture::ThreePhaseLine line = mixture::binary_diagram_at_p(wet.model(), 101325.0).three_phase_lines.at(0);
  for (const double quality : {0.0, 0.2}) {
    const mixture::CaloricFlash state = wet.from_p_quality(101325.0, quality, {0.5, 0.5});
    CHECK(state.phases.size() == 3);
    CHECK(off(state.T, line.T) < 1e-8);
    if (quality > 0.0) check_every_pair(wet, state, {0.5, 0.5}, false);
  }
}

TEST_CASE("a wet gas is flashed from its energies down to where the model's liquid water ends") {
  const mixture::Fluid gas(mixture::Gerg2008({"nitrogen", "water"}));
  const Numbers z{0.84, 0.16};
  for (const double T : {229.75, 245.0}) {
    const mixture::CaloricFlash wet = gas.from_T_p(T, 26e3, z);
    REQUIRE(wet.phases.size() == 2);
    CHECK(off(gas.from_rho_u(wet.rho, wet.u, z).T, T) < 1e-8);
    CHECK(off(gas.from_p_s(wet.p, wet.s, z).T, T) < 1e-8);
    CHECK(off(gas.flash({Variable::h, wet.h}, {Variable::s, wet.s}, z).T, T) < 1e-8);
  }
  // Water's vapour pressure is about 13 Pa here, so a state without its liquid must say so.
  for (int k = 0; k < 20; ++k) {
    const mixture::CaloricFlash state = gas.from_T_p(229.68 + 0.005 * k, 26e3, z);
    CHECK((state.phases.size() == 2) != has_notice(state.notices, NoticeCode::missing_liquid));
  }
}

TEST_CASE("several states of a mixture are named, listed and chosen from as in a pure fluid") {
  const mixture::Fluid gas(mixture::Gerg2008({"methane", "propane"}));
  const Numbers z{0.9, 0.1};
  const std::vector<mixture::BoundaryPoint> dew = mixture::dew_points_at_T(gas.model(), 240.0, z);
  const std::vector<mixture::CaloricFlash> states = gas.all_states({Variable::T, 240.0}, {Variable::quality, 1.0}, z);
  REQUIRE(states.size() == 2);
  check_all({states[0].p, states[1].p}, {dew.at(0).p, dew.at(1).p}, 1e-9);
  CHECK_REFUSED(ErrorCode::several_states, "2 states", gas.from_T_quality(240.0, 0.99, z));
  CHECK_REFUSED(no_state, "quality", gas.from_T_quality(300.0, 0.5, z));
  // The enthalpy of a liquid rises with the pressure, to what a boiling state has too.
  const double h = gas.from_T_p(150.0, 3e7, z).h;
  CHECK_REFUSED(ErrorCode::several_states, "two_phase", gas.from_T_h(150.0, h, z));
  CHECK(off(gas.from_T_h(150.0, h, z, Basis::molar, Region::liquid).p, 3e7) < 1e-8);
  CHECK_REFUSED(bad_input, "do not settle", gas.flash({Variable::h, 1.0}, {Variable::u, 1.0}, z));
  CHECK_REFUSED(bad_input, "between 0 and 1", gas.from_p_quality(1e6, 1.5, z));
  CHECK_REFUSED(bad_input, "twice", gas.flash({Variable::p, 1e6}, {Variable::p, 1e6}, z));
  CHECK_REFUSED(no_state, "no stable state", gas.from_rho_u(100.0, -1e6, z));
  CHECK_REFUSED(no_state, "no stable state", gas.from_h_s(-1e6, -100.0, z));
}

TEST_CASE("a mixture of one component has the pure fluid's states, properties and derivatives") {
  const Fluid<DynamicModel> pure = pure_propane().with_reference_state(ReferenceState::iir());
  const Numbers z{0.0, 1.0};
  const mixture::Fluid fluid =
      caloric_mixture("peng-robinson", {"ethane", "propane"}).with_reference_state(ReferenceState::iir());
  const StatePoint<> critical = pure.critical();
  for (const State& state :
       {pure.from_T_p(300.0, 1e5), pure.from_T_p(300.0, 5e6), pure.from_T_p(400.0, 6e6), pure.from_T_p(400.0, 2e7),
        pure.from_T_p(400.0, 2e6), pure.from_T_quality(300.0, 0.4), pure.from_T_quality(0.999 * critical.T, 0.6)}) {
    INFO(state);
    const mixture::CaloricFlash found =
        fluid.from_rho_u(state.mass_density, state.mass_internal_energy, z, Basis::mass);
    check_all(values_of(found.whole()), values_of(state), 1e-8);
    const auto derivatives_of = [](const StateDerivatives& d) {
      return Numbers{d.equilibrium_speed_of_sound(), d.drho_dp_at_h(), d.drho_dh_at_p(Basis::mass), d.dp_du_at_rho()};
    };
    check_all(derivatives_of(fluid.derivatives(found)), derivatives_of(pure.derivatives(state)), 1e-6);
    if (state.region == Region::two_phase) continue;
    CHECK((mixture::flash(fluid.model(), state.T, state.p, z).phases.at(0).phase == Phase::vapor) ==
          (state.quality == 1.0));
    const Properties a = pure.properties(state);
    const mixture::PhaseProperties b = fluid.properties(found);
    check_all(
        {b.mass_cp, b.molar_cv, b.speed_of_sound, b.joule_thomson_coefficient, b.residual_molar_entropy,
         b.residual_molar_cp, b.mass_gibbs_energy, b.fugacities[1], b.isobaric_expansivity, b.fundamental_derivative},
        {a.mass_cp(), a.molar_cv(), a.speed_of_sound(), a.joule_thomson_coefficient(), a.residual_molar_entropy(),
         a.residual_molar_cp(), a.mass_gibbs_energy(), a.fugacity(), a.isobaric_expansivity(),
         a.fundamental_derivative()},
        1e-7);
  }
  CHECK(off(fluid.saturation_slope(Variable::h, 300.0, 0.2, z), pure.saturation_slope(Variable::h, 300.0, 0.2)) < 1e-8);
  CHECK(off(fluid.from_T_rho(critical.T, critical.rho, z).p, critical.p) < 1e-8);
}

TEST_CASE("the derivatives of a mixture in two phases are those of its flashes") {
  const mixture::Fluid gas(mixture::Gerg2008({"methane", "propane"}));
  const Numbers z{0.7, 0.3};
  const mixture::CaloricFlash state = gas.from_T_p(250.0, 4e6, z);
  const StateDerivatives d = gas.derivatives(state);
  const double squeezed =
      gas.from_p_s(4.0001e6, state.s, z).mass_density - gas.from_p_s(3.9999e6, state.s, z).mass_density;
  CHECK(off(d.equilibrium_speed_of_sound(), std::sqrt(200.0 / squeezed)) < 1e-7);
  const double heated = gas.from_T_p(250.001, 4e6, z).h - gas.from_T_p(249.999, 4e6, z).h;
  CHECK(off(d.partial(Variable::h, Variable::T, Variable::p), heated / 0.002) < 1e-7);
  CHECK_REFUSED(no_state, "2 phases", gas.properties(state));
  const mixture::PhaseState& vapor = state.phases[0];
  const mixture::PhaseState& liquid = state.phases[1];
  CHECK((vapor.phase == Phase::vapor && liquid.phase == Phase::liquid));
  CHECK(off(vapor.mass_fraction * vapor.mass_enthalpy + liquid.mass_fraction * liquid.mass_enthalpy,
            state.mass_enthalpy) < 1e-12);
}

TEST_CASE("a mixture's enthalpy and entropy count from its reference state") {
  const mixture::Fluid gas(mixture::Gerg2008({"propane", "isobutane"}));
  const Numbers z{0.6, 0.4};
  // The default is the ideal gas of each component at 298.15 K.
  CHECK(std::abs(gas.from_T_p(298.15, 1e-3, z).h) < 1e-2);
  const mixture::CaloricFlash boiling =
      gas.with_reference_state(ReferenceState::iir(), z).from_T_quality(273.15, 0.0, z);
  check_all({boiling.mass_enthalpy, boiling.mass_entropy}, {2e5, 1e3}, 1e-10);
  // Both reference equations count from IIR, and GERG-2008's shorter ones are close to them.
  const mixture::Fluid tabled = mixture::with_component_defaults(gas);
  for (const Numbers& pure : {Numbers{1.0, 0.0}, {0.0, 1.0}}) {
    const mixture::CaloricFlash liquid = tabled.from_T_quality(273.15, 0.0, pure);
    check_all({liquid.mass_enthalpy, liquid.mass_entropy}, {2e5, 1e3}, 5e-3);
  }
  CHECK_REFUSED(no_state, "methane",
                mixture::Fluid(mixture::Gerg2008({"methane", "propane"})).with_reference_state(ReferenceState::iir()));
}

TEST_CASE("a batch of a mixture's flashes has the scalar answers, and NaN for the others") {
  const mixture::Fluid gas = caloric_mixture("peng-robinson", {"methane", "propane"});
  const Numbers z{0.7, 0.3};
  const mixture::CaloricFlash state = gas.from_T_p(250.0, 4e6, z);
  const Numbers h{state.mass_enthalpy, -1e9};
  Numbers T(2);
  Numbers quality(2);
  std::array<ErrorCode, 2> errors{};
  CHECK(batch::from_p_h(gas, 4e6, h, z, {.T = T, .quality = quality}, Basis::mass, {.errors = errors}) == 1);
  check_all({T[0], quality[0]}, {250.0, state.mass_quality}, 1e-9);
  CHECK((std::isnan(T[1]) && errors[1] == no_state));
  CHECK(batch::from_rho_u(gas, state.rho, state.u, z, {.T = T}) == 0);
  CHECK(off(T[1], 250.0) < 1e-9);
}

}  // namespace binodal::test
