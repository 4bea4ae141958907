// `mixture::Blend`: a prepared mixture has the states of the unprepared one, and serves in batches and tables.
#include <binodal/tables/batch.hpp>

#include "../support/mixtures.hpp"

namespace binodal::test::prepared {
namespace {

using namespace mixture;
using enum Variable;

void check_same(const CaloricFlash& found, const CaloricFlash& expected) {
  CHECK(off(found.T, expected.T) < 1e-9);
  CHECK(off(found.p, expected.p) < 1e-7);
  CHECK(off(found.rho, expected.rho) < 1e-7);
  CHECK(std::abs(found.mass_quality - expected.mass_quality) < 1e-7);
  CHECK(found.region == expected.region);
  CHECK(found.notices == expected.notices);
  REQUIRE(found.phases.size() == expected.phases.size());
  for (std::size_t k = 0; k < found.phases.size(); ++k) {
    CHECK(found.phases[k].phase == expected.phases[k].phase);
    check_all(found.phases[k].x, expected.phases[k].x, 1e-7);
  }
}

/// From each pair that has one state. Returns how many of them the envelope answered.
int check_pairs(const Blend& blend, const CaloricFlash& state) {
  const std::array<Given, 6> given{
      {{T, state.T}, {p, state.p}, {rho, state.rho}, {h, state.h}, {s, state.s}, {u, state.u}}};
  int guided = 0;
  for (const auto& [a, b] :
       {std::pair{0U, 1U}, {0, 2}, {1, 3}, {1, 4}, {1, 5}, {2, 3}, {2, 4}, {2, 5}, {3, 4}, {4, 5}}) {
    CAPTURE(state.T, state.p, a, b);
    check_same(blend.flash(given[a], given[b]), state);
    guided += blend.guided_flash(given[a], given[b], Basis::molar) ? 1 : 0;
  }
  return guided;
}

}  // namespace

TEST_CASE("the refrigerant blends have CoolProp's bubble and dew points, with its enthalpies and entropies") {
  CHECK(blends().size() == 147);
  const std::vector<Row> rows = mixture_rows("reference_blends");
  CHECK(rows.size() > 100);
  for (const Row& row : rows) {
    CAPTURE(row[0]);
    const Blend blend = blend_for(row[0]);
    for (const std::size_t side : {0U, 1U}) {
      const CaloricFlash state = blend.from_p_quality(3e5, static_cast<double>(side));
      // CoolProp does not look for a second liquid.
      if (state.phases.size() > 2) continue;
      CHECK(off(state.T, row.number(1 + 4 * side)) < 1e-7);
      CHECK(off(state.mass_density, row.number(2 + 4 * side)) < 1e-6);
      // The ideal parts of these values have each fluid's own gas constant, which for CO2 is 6e-6 more than the exact
      // one.
      const double R = gas_constant / blend.molar_mass();
      CHECK(std::abs(state.mass_enthalpy - row.number(3 + 4 * side)) < 1e-5 * R * state.T);
      CHECK(std::abs(state.mass_entropy - row.number(4 + 4 * side)) < 1e-4 * R);
    }
  }
}

TEST_CASE("a blend is known with or without its suffix, but a pseudo-pure fluid keeps its name") {
  CHECK(blend_composition("r-454b.MIX").name == "R454B");
  CHECK(blend_composition("R410A").name == "R410A.mix");
  CHECK(is_blend("R410A.mix"));
  CHECK(!is_blend("R410A"));
  CHECK_REFUSED(bad_input, "R454B", blend_for("R454X"));
  CHECK_REFUSED(bad_input, "is a blend", substance("R454B"));
}

TEST_CASE("a prepared blend has the unprepared states, and needs no search for them") {
  for (const char* name : {"R448A", "R513A", "Air"}) {
    CAPTURE(name);
    const Blend blend = blend_for(name);
    const mixture::Fluid& plain = blend.fluid();
    const std::vector<double>& z = blend.mole_fractions();
    const double top = envelope(plain.model(), z).cricondenbar.p;
    for (const double share : {0.03, 0.4, 0.97}) {
      const CaloricFlash wet = plain.from_p_quality(share * top, 0.35, z, Basis::mass);
      check_same(blend.from_p_quality(wet.p, 0.35, Basis::mass), wet);
      check_same(blend.from_T_quality(wet.T, 0.35, Basis::mass), wet);
      CHECK(check_pairs(blend, wet) >= 9);
      for (const double quality : {0.0, 1.0}) {
        const double edge = blend.from_p_quality(wet.p, quality).T;
        for (const double distance : {1e-5, 0.15})
          CHECK(check_pairs(blend, plain.from_T_p(edge * (1.0 + (2.0 * quality - 1.0) * distance), wet.p, z)) >= 9);
      }
    }
    // Beside the critical point and above it.
    const StatePoint<double> critical = critical_points(plain.model(), z).back();
    for (const double factor : {0.9995, 1.0005, 1.2})
      check_pairs(blend, plain.from_T_p(critical.T, factor * critical.p, z));
  }
}

TEST_CASE("a prepared mixture finds a second liquid as the unprepared one does") {
  const std::vector<std::pair<std::vector<std::string>, std::vector<double>>> feeds{
      {{"R32", "propane"}, {0.5, 0.5}}, {{"methane", "hexane"}, {0.93, 0.07}}, {{"propane", "water"}, {0.998, 0.002}}};
  for (const auto& [names, z] : feeds) {
    CAPTURE(names[0]);
    const Blend blend(mixture::Fluid(reference_mixture(names)), z);
    const double Tc = substance(names[0]).Tc;
    int with_two_liquids = 0;
    for (double temperature = 0.5 * Tc; temperature < 1.1 * Tc; temperature *= 1.015) {
      for (const double pressure : {1e5, 1e6, 3.5e6, 8e6}) {
        CAPTURE(temperature, pressure);
        const auto state = if_exists([&] { return blend.fluid().from_T_p(temperature, pressure, z); });
        if (!state) continue;
        check_same(blend.from_T_p(temperature, pressure), *state);
        const auto is_liquid = [](const PhaseState& phase) { return phase.phase == Phase::liquid; };
        with_two_liquids += std::count_if(state->phases.begin(), state->phases.end(), is_liquid) > 1 ? 1 : 0;
      }
    }
    CHECK(with_two_liquids > 0);
  }
}

TEST_CASE("far above its range a blend has no states of a quality") {
  CHECK_REFUSED(no_state, "no stable state", blend_for("R448A").from_p_quality(6e6, 1.0));
}

TEST_CASE("a liquid with a negative cv, far below its triple point, does not hide a state") {
  const BlendComposition gas = blend_composition("HighN2");
  const mixture::Fluid fluid(reference_mixture(gas.components));
  const double T_bubble = fluid.from_p_quality(1.1e5, 0.0, gas.mole_fractions).T;
  CHECK(fluid.from_T_p(T_bubble - 0.01, 1.1e5, gas.mole_fractions).quality == 0.0);
  CHECK(fluid.from_T_p(T_bubble + 0.01, 1.1e5, gas.mole_fractions).quality > 0.0);
}

TEST_CASE("a blend serves in batches, with a reference state, and in a table") {
  const Blend blend = blend_for("R454B").with_reference_state(ReferenceState::iir());
  CHECK(off(blend.from_T_quality(273.15, 0.0).mass_enthalpy, 2e5) < 1e-10);
  constexpr double tolerance = 1e-5;
  const FluidTable table(blend, {.T_min = 260.0, .T_max = 390.0, .p_min = 5e5, .p_max = 7e6, .tolerance = tolerance});
  std::vector<double> pressures;
  std::vector<double> enthalpies;
  for (int k = 0; k < 600; ++k) {
    pressures.push_back(k % 3 == 0 ? 5.15e6 + 300.0 * k : 6e5 + 1e4 * k);
    enthalpies.push_back(2.1e5 + 500.0 * (k * 277 % 600));
  }
  std::vector<double> exact(pressures.size());
  std::vector<double> tabled = exact;
  CHECK(batch::from_p_h(blend, pressures, enthalpies, {.quality = exact}, Basis::mass) == 0);
  CHECK(batch::from_p_h(table, pressures, enthalpies, {.quality = tabled}, Basis::mass) == 0);
  std::size_t looked_up = 0;
  for (std::size_t k = 0; k < pressures.size(); ++k) {
    CAPTURE(pressures[k], enthalpies[k]);
    const CaloricFlash state = blend.from_p_h(pressures[k], enthalpies[k], Basis::mass);
    CHECK(exact[k] == state.mass_quality);
    CHECK(std::abs(tabled[k] - exact[k]) < tolerance);
    const State from_p_h = table.from_p_h(state.p, state.h);
    const State from_rho_u = table.from_rho_u(state.rho, state.u);
    CHECK(from_p_h.region == state.region);
    CHECK(std::abs(from_p_h.quality - state.molar_quality) < tolerance);
    CHECK(off(from_p_h.molar_density, state.rho) < tolerance);
    CHECK(off(from_rho_u.T, state.T) < tolerance);
    CHECK(off(table.derivatives(from_rho_u).speed_of_sound,
              blend.fluid().derivatives(state).equilibrium_speed_of_sound()) < 100.0 * tolerance);
    detail::TableHit hit{};
    looked_up += table.core().look_up<true>(state.p, state.h, Basis::molar, hit) ? 1U : 0U;
  }
  CHECK(looked_up > 9 * pressures.size() / 10);
  CHECK(looked_up < pressures.size());
}

}  // namespace binodal::test::prepared
