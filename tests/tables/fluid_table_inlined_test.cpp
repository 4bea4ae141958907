#include <binodal/batch/saturation.hpp>
#include <binodal/reference.hpp>
#include <random>

#include "../benchmarks/user_argon.hpp"
#include "../support/check.hpp"

namespace binodal::test {
namespace {

/// States of known T and p or quality: anywhere, beside the phase boundary, and beside the critical point.
template <class AnyFluid>
std::vector<State> states_across(const AnyFluid& fluid, const FluidTableOptions& range, std::size_t count) {
  std::mt19937_64 random(16);
  const auto uniform = [&] { return static_cast<double>(random() >> 11U) * 0x1p-53; };
  const auto near_one = [&](double widest) { return 1.0 + (uniform() - 0.5) * widest * std::pow(1e-6, uniform()); };
  const StatePoint<> c = fluid.critical();
  std::vector<State> states;
  while (states.size() < count) {
    const double T = range.T_min + (c.T - range.T_min) * uniform();
    states.push_back(fluid.from_T_p(std::lerp(range.T_min, range.T_max, uniform()),
                                    range.p_min * std::pow(range.p_max / range.p_min, uniform())));
    states.push_back(fluid.from_T_quality(T, std::pow(uniform(), 4.0)));
    states.push_back(fluid.from_T_p(T, states.back().p * near_one(1.0)));
    states.push_back(fluid.from_T_rho(c.T * near_one(0.2), c.rho * near_one(1.0)));
  }
  return states;
}

template <class AnyFluid>
void check_table(const AnyFluid& fluid, const FluidTableOptions& range) {
  const FluidTable table(fluid, range);
  CHECK(table.max_error() > 0.01 * range.tolerance);
  CHECK(table.max_error() < range.tolerance);
  CHECK(table.bytes() < 32'000'000);
  std::size_t tabled = 0;
  const std::vector<State> states = states_across(fluid, range, 8000);
  for (const State& s : states) {
    const State a = table.from_p_h(s.p, s.mass_enthalpy, Basis::mass);
    const State b = table.from_rho_u(s.molar_density, s.molar_internal_energy);
    const StateDerivatives exact = fluid.derivatives(s);
    const FlowDerivatives d = table.derivatives(s, Basis::mass);
    const double tabled_w = table.derivatives(b).speed_of_sound;
    REQUIRE(std::isfinite(tabled_w));
    const double w = std::max(exact.equilibrium_speed_of_sound(), tabled_w);
    const double tolerance = range.tolerance;
    CHECK_THAT(a.T, WithinRel(s.T, tolerance));
    CHECK_THAT(b.T, WithinRel(s.T, tolerance));
    CHECK_THAT(a.molar_density, WithinRel(s.molar_density, tolerance));
    CHECK_THAT(b.p, WithinAbs(s.p, tolerance * (s.p + 0.01 * s.mass_density * w * w)));
    CHECK_THAT(d.speed_of_sound, WithinRel(exact.equilibrium_speed_of_sound(), 100.0 * tolerance));
    CHECK_THAT(d.drho_dp_at_h, WithinRel(exact.drho_dp_at_h(Basis::mass), 200.0 * tolerance));
    CHECK_THAT(a.molar_entropy, WithinAbs(s.molar_entropy, 10.0 * tolerance * gas_constant));
    tabled += off(b.T, s.T) > 1e-13 ? 1U : 0U;
    if (s.quality > 1e-4 && s.quality < 0.9999 && s.T < 0.999 * fluid.critical().T)
      CHECK((a.region == s.region && b.region == s.region));
  }
  CHECK(2 * tabled > states.size());
}

const Fluid<UserArgon, IdealGas>& user_argon() {
  static const Fluid fluid(UserArgon{}, IdealGas::constant(2.5), 0.039948);
  return fluid;
}

}  // namespace

TEST_CASE("a table of CO2 keeps its tolerance") { check_table(reference_fluid("CO2"), {230.0, 700.0, 6e5, 3e7}); }

TEST_CASE("a table of a heavy fluid, whose vapour and superheated liquid have the same enthalpies") {
  check_table(reference_fluid("MD4M"), {261.28, 1437.0, 1657.0, 4.1e6, 1e-5});
}

TEST_CASE("a table of a user's model, from the lowest temperature of its curve") {
  check_table(Fluid(UserArgon{}, IdealGas::constant(2.5), 0.039948, 90.0)
                  .with_reference_state({{Variable::T, 100.0}, {Variable::quality, 0.0}}),
              {90.0, 450.0, 1e5, 3e7, 1e-4});
}

TEST_CASE("outside its range a table is the exact flash, and in a batch it is itself") {
  const auto& fluid = user_argon();
  const FluidTable table(fluid, {.T_min = 110.0, .T_max = 200.0, .p_min = 5e5, .p_max = 8e6, .tolerance = 1e-4});
  std::vector<double> rho{nan, -1.0};
  std::vector<double> u{0.0, 0.0};
  for (const State& s : states_across(fluid, {90.0, 450.0, 1e5, 3e7}, 1200)) {
    rho.push_back(s.mass_density);
    u.push_back(s.mass_internal_energy);
    if (s.T > 109.9 && s.T < 200.1 && s.p > 4e5 && s.p < 8.1e6) continue;
    CHECK(table.from_p_h(s.p, s.molar_enthalpy).T == fluid.from_p_h(s.p, s.molar_enthalpy).T);
    CHECK(table.from_rho_u(s.molar_density, s.molar_internal_energy).p ==
          fluid.from_rho_u(s.molar_density, s.molar_internal_energy).p);
  }
  std::vector<double> T = u;
  std::vector<double> w = u;
  CHECK(batch::from_rho_u(table, rho, u, {.T = T}, Basis::mass, {.threads = 2}) == 2);
  CHECK(batch::speed_of_sound(table, rho, u, w, Basis::mass) == 2);
  for (std::size_t i = 2; i < u.size(); ++i) {
    const State s = table.from_rho_u(rho[i], u[i], Basis::mass);
    CHECK(off(T[i], s.T) < 1e-13);
    CHECK(off(w[i], table.derivatives(s).speed_of_sound) < 1e-9);
  }
  CHECK_REFUSED(bad_input, "the pressure", table.from_p_h(-1.0, 0.0));
  CHECK_REFUSED(bad_input, "range is empty", FluidTable(fluid, {200.0, 100.0, 1e5, 1e6}));
  CHECK_REFUSED(bad_input, "tolerance", FluidTable(fluid, {100.0, 200.0, 1e5, 1e6, 1e-14}));
  CHECK_REFUSED(bad_input, "cap", FluidTable(fluid, {100.0, 200.0, 1e-100, 1e6}));
  CHECK_REFUSED(bad_input, "cap", FluidTable(fluid, {100.0, 200.0, 1e5, 1e7, 1e-8, 500000}));
}

TEST_CASE("a table heeds a blend's lines and the melting line") {
  const auto air = reference_fluid("air");
  const FluidTable table(air, {60.0, 300.0, 1e4, 1e8, 1e-4});
  const double h = 0.5 * (air.from_p_quality(1e5, 0.0).molar_enthalpy + air.from_p_quality(1e5, 1.0).molar_enthalpy);
  const double T_mean = 0.5 * (air.from_p_quality(1e5, 0.0).T + air.from_p_quality(1e5, 1.0).T);
  CHECK(off(table.from_p_h(1e5, h).T, T_mean) < 1e-4);
  CHECK(off(table.from_p_h(1e5, h).quality, 0.5) < 1e-3);
  for (const double T : {62.0, 90.0, 250.0}) {
    const State s = air.from_T_p(T, 8e7);
    CHECK(off(table.from_p_h(s.p, s.molar_enthalpy).T, T) < 1e-4);
    CHECK(table.from_p_h(s.p, s.molar_enthalpy).is_beyond_melting_line == (T == 62.0));
  }
}

TEST_CASE("flashes and saturation on lanes lead back to their states") {
  const auto check = [](const auto& fluid, const FluidTableOptions& range) {
    const std::vector<State> states = states_across(fluid, range, 1500);
    std::array<std::vector<double>, 5> in;
    for (const State& s : states) {
      const std::array values{s.p, s.mass_enthalpy, s.mass_density, s.mass_internal_energy, s.T};
      for (std::size_t k = 0; k < in.size(); ++k) in[k].push_back(values[k]);
    }
    std::array<std::vector<double>, 7> out;
    out.fill(in[0]);
    CHECK(batch::from_p_h(fluid, in[0], in[1], {.T = out[0], .entropy = out[1]}, Basis::mass) == 0);
    CHECK(batch::from_rho_u(fluid, in[2], in[3], {.T = out[2], .enthalpy = out[3], .entropy = out[4]}, Basis::mass) ==
          0);
    batch::saturation(fluid.model(), in[4], {.p = out[5]});
    batch::saturation(fluid.saturation_curve(), in[4], {.p = out[6]});
    const double R = gas_constant / fluid.molar_mass();
    for (std::size_t i = 0; i < states.size(); ++i) {
      const State& s = states[i];
      INFO(s);
      CHECK_THAT(out[0][i], WithinRel(s.T, 1e-10));
      CHECK_THAT(out[2][i], WithinRel(s.T, 1e-10));
      CHECK_THAT(out[1][i], WithinAbs(s.mass_entropy, 1e-9 * R));
      CHECK_THAT(out[4][i], WithinAbs(s.mass_entropy, 1e-9 * R));
      CHECK(std::abs(out[3][i] - s.mass_enthalpy) < 1e-9 * R * s.T);
      if (s.region == Region::two_phase) {
        CHECK_THAT(out[5][i], WithinRel(s.p, 2e-11));
        CHECK_THAT(out[6][i], WithinRel(s.p, 2e-11));
      }
      if (s.T > fluid.critical().T * (1.0 + input_rounding)) CHECK((std::isnan(out[5][i]) && std::isnan(out[6][i])));
    }
  };
  check(user_argon(), {90.0, 450.0, 1e5, 3e7});
  check(reference_fluid("water").with_reference_state(ReferenceState::nbp()), {274.0, 1000.0, 1e3, 5e7});
}

TEST_CASE("every reference equation's own second derivatives are those of its formula") {
  for (const Substance& fluid : substances()) {
    if (fluid.name == "nitric_oxide") continue;
    const Multiparameter model = reference_equation(fluid.name);
    for (const auto& [t, r] : {std::pair{0.7, 2.5}, {1.02, 1.05}, {1.0, 1.0}, {2.0, 1e-3}}) {
      INFO(fluid.name << " at " << t);
      const double T = t * model.parameters().T_r;
      const double rho = r * model.parameters().rho_r;
      const auto a = model.residual_expansion(T, rho);
      const auto b = residual_derivatives(model, T, rho);
      const auto ideal = model.ideal_helmholtz(Taylor<double, 2>::variable(T, T));
      const auto own = model.ideal_expansion(T, true);
      for (const auto& [x, y] : {std::pair{a.a, b.a},
                                 {a.a_T, b.a_T},
                                 {a.a_rho, b.a_rho},
                                 {a.a_T_T, b.a_T_T},
                                 {a.a_T_rho, b.a_T_rho},
                                 {a.a_rho_rho, b.a_rho_rho},
                                 {own[0], ideal[0]},
                                 {own[1], ideal[1]},
                                 {own[2], ideal[2]}})
        CHECK(std::abs(x - y) < 1e-10 * (1.0 + std::abs(y)));
    }
  }
}

}  // namespace binodal::test
