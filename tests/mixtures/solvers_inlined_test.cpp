#include <binodal/fit/mixture.hpp>

#include <binodal/binodal.hpp>
#include <binodal/catalog.hpp>
#include <binodal/fit/built_in.hpp>
#include "../support/mixtures.hpp"

namespace binodal::test {
namespace {

/// Van der Waals with a term that has every kind of operation, and with `has_kink` one that starts above a density.
struct Varied {
  bool has_kink;

  static std::size_t components() { return 2; }
  static double max_density(double /*T*/, const auto& x) { return 1.0 / (4e-5 * x[0] + 6e-5 * x[1]); }

  template <class Number>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const auto& x) const {
    using std::exp, std::log, std::pow, std::sqrt;
    const Number y = (4e-5 * x[0] + 6e-5 * x[1]) * rho;
    const Number strength = exp(0.3 * x[1]) * 700.0 / T;
    const Number plain = -log(1.0 - y) - strength * y + 0.1 * log(1.0 + y) * sqrt(2.0 - y) / (1.0 + x[0] * x[1]) +
                         0.05 * pow(y, 2.5) / (1.0 + y) + x[0] / (3.0 + y) - x[0] / 3.0;
    return has_kink && y > 0.5 ? Number(plain + 8.0 * pow(y - 0.5, 4)) : plain;
  }
};

/// The bubble point's pressure and vapour at the expected rows of a binary, as data.
std::vector<Datum> expected_points(const std::string& system) {
  std::vector<Datum> data;
  for (const Row& row : mixture_rows("bubble_dew")) {
    for (std::size_t k = 0; row[0] == system && k < list_in(row, 5).size(); ++k) {
      const bool is_bubble = row[2].starts_with("bubble");
      const double T = list_in(row, 5)[k];
      const double p = list_in(row, 6)[k];
      const double x = list_in(row, 1)[0];
      if (x == 0.0 || x == 1.0) continue;
      data.push_back(
          {is_bubble ? Property::bubble_pressure : Property::dew_pressure, p, T, 0.0, 0.0, 0.0, Phase::stable, x});
      if (is_bubble)
        data.push_back({Property::vapor_composition, list_in(row, 9)[2 * k], T, p, 0.0, 0.0, Phase::stable, x});
    }
  }
  return data;
}

}  // namespace

TEST_CASE("each built-in mixture with one component present is the pure fluid") {
  for (const auto& [name, summary] : mixture_model_names()) {
    if (name == gerg_name || name == "reference") continue;
    INFO(name);
    std::string fluid = name == "cpa" || name == "pc-saft-association" ? "methanol" : "propane";
    if (name == "pc-saft-polar") fluid = "dimethyl_ether";
    const DynamicModel pure = dynamic_model(model_named(name, substance(fluid)));
    const DynamicMixture mixed = mixture_of(name, {"methane", fluid}, {0.05});
    const Saturation<> boiling = saturation(pure, 300.0);
    const mixture::BoundaryPoint point = mixture::bubble_points_at_T(mixed, 300.0, {0.0, 1.0}).at(0);
    check_all({point.p, point.bulk.rho, point.incipient.rho}, {boiling.p, boiling.rho_liquid, boiling.rho_vapor}, 1e-9);
    CHECK(point.incipient.x[0] == 0.0);
    CHECK(off(mixture::critical_points(mixed, {0.0, 1.0}).at(0).T, critical_point(pure).T) < 1e-9);
    CHECK(off(mixture::flash(mixed, 300.0, 3e6, {0.0, 1.0}).phases.at(0).rho, density(pure, 300.0, 3e6)) < 1e-11);
    CHECK(off(mixture::cross_virial_coefficients(mixed, 300.0, {0.0, 1.0})[1][1], virial_coefficient<2>(pure, 300.0)) <
          1e-10);
  }
}

TEST_CASE("a flash is in equilibrium by differences of the formula, whether or not that has branches") {
  for (const Varied model : {Varied{false}, Varied{true}}) {
    const mixture::Flash state = mixture::flash(model, 150.0, 5e5, {0.5, 0.5});
    REQUIRE(state.phases.size() == 2);
    std::array<Numbers, 2> potentials;
    for (std::size_t k = 0; k < 2; ++k) {
      const mixture::PhaseState& phase = state.phases[k];
      const auto energy = [&](std::size_t i, long double change) {
        std::array<long double, 2> c{phase.rho * phase.x[0], phase.rho * phase.x[1]};
        c[i] += change * phase.rho;
        const long double rho = c[0] + c[1];
        return rho * model.residual_helmholtz(150.0L, rho, std::array{c[0] / rho, c[1] / rho}) / phase.rho;
      };
      auto Z = static_cast<double>(1.0L - energy(0, 0.0L));
      for (std::size_t i = 0; i < 2; ++i) {
        const auto mu = static_cast<double>((energy(i, 1e-7L) - energy(i, -1e-7L)) / 2e-7L);
        potentials[k].push_back(mu + std::log(phase.rho * phase.x[i]));
        Z += phase.x[i] * mu;
      }
      CHECK(off(Z * phase.rho * gas_constant * 150.0, 5e5) < 1e-8);
    }
    check_all(potentials[0], potentials[1], 1e-10);
    CHECK(state.phases[1].rho > 0.55 * Varied::max_density(150.0, state.phases[1].x));
  }
}

TEST_CASE("an open envelope ends on its bound, however stiff its liquids") {
  const DynamicMixture model = mixture_of("peng-robinson", {"methane", "H2S"}, {0.08});
  for (const double p_max : {7e7, 1e8, 2e8, 3e8, 4e8})
    CHECK(mixture::envelope(model, {0.5, 0.5}, {.p_max = p_max}).points.back().p == p_max);
}

TEST_CASE("CPA with cross-association has the values of its formula") {
  // Computed in 40 digits, with the site fractions by substitution and the potentials by differences.
  const DynamicMixture model = mixture_of("cpa", {"water", "methanol"}, {-0.09});
  CHECK(off(mixture::pressure(model, 320.0, 39500.0, {0.6, 0.4}), 131818692.4673658) < 1e-9);
  check_all(mixture::ln_fugacity_coefficients(model, 320.0, 39500.0, {0.6, 0.4}),
            {-8.473046694049416, -5.932292407328597}, 1e-9);
  check_all(mixture::ln_fugacity_coefficients(model, 450.0, 100.0, {0.6, 0.4}),
            {-0.03602528544548742, -0.04356662743084212}, 1e-9);
}

TEST_CASE("cross virial coefficients are those of the closed form") {
  const UserPengRobinson user = user_system("methane_propane");
  const double RT = UserPengRobinson::R * 300.0;
  std::array<double, 2> b{};
  std::array<double, 2> root_a{};
  for (std::size_t i = 0; i < 2; ++i) {
    const double w = user.omega[i];
    b[i] = 0.07779607390388846 * UserPengRobinson::R * user.Tc[i] / user.pc[i];
    root_a[i] = std::sqrt(0.45723552892138218 / user.pc[i]) * UserPengRobinson::R * user.Tc[i] *
                (1.0 + (0.37464 + 1.54226 * w - 0.26992 * w * w) * (1.0 - std::sqrt(300.0 / user.Tc[i])));
  }
  for (const DynamicMixture& model : both_forms("methane_propane")) {
    const auto B = mixture::cross_virial_coefficients(model, 300.0, {0.3, 0.7});
    check_all(
        B[0],
        {b[0] - root_a[0] * root_a[0] / RT, 0.5 * (b[0] + b[1]) - root_a[0] * root_a[1] * (1.0 - user.kij[0]) / RT},
        1e-12);
    CHECK(off(B[1][1], b[1] - root_a[1] * root_a[1] / RT) < 1e-12);
  }
}

TEST_CASE("partial molar properties are the changes of the whole as a component is added") {
  for (const char* name : {"peng-robinson", "cpa", "guevara", "dieterici-carnahan-starling"}) {
    INFO(name);
    const mixture::Fluid fluid = caloric_mixture(name, {"ethanol", "propane"}, {0.03});
    const auto whole = [&](double T, double added) {
      const double n = 1.0 + added;
      const Numbers x{(0.3 + added) / n, 0.7 / n};
      const double rho = mixture::density(fluid.model(), T, 8e6, x);
      const mixture::PhaseProperties at = fluid.properties(T, rho, x);
      return std::array{n / rho, n * at.h, n * at.s, n * (at.h - T * at.s)};
    };
    const mixture::PhaseProperties at = fluid.properties(350.0, 1.0 / whole(350.0, 0.0)[0], {0.3, 0.7});
    Numbers changes;
    for (std::size_t k = 0; k < 4; ++k) changes.push_back((whole(350.0, 1e-5)[k] - whole(350.0, -1e-5)[k]) / 2e-5);
    check_all({at.partial_molar_volumes[0], at.partial_molar_enthalpies[0], at.partial_molar_entropies[0],
               at.chemical_potentials[0]},
              changes, 1e-7);
    CHECK(off(at.cp, (whole(350.001, 0.0)[1] - whole(349.999, 0.0)[1]) / 0.002) < 1e-7);
  }
}

TEST_CASE("flashes from p and h or s return to their state, also where T does not fix it") {
  const std::vector<std::string> names{"methane", "hexane", "water"};
  const mixture::Fluid fluid = caloric_mixture("peng-robinson", names, {0.03, 0.5, 0.48});
  const Numbers z{0.3, 0.3, 0.4};
  for (const auto& [T, phases] : {std::pair{300.0, 3U}, {430.0, 2U}, {600.0, 1U}}) {
    const mixture::CaloricFlash state = fluid.from_T_p(T, 2e6, z);
    CHECK(state.phases.size() == phases);
    for (const mixture::CaloricFlash& back : {fluid.from_p_h(2e6, state.h, z), fluid.from_p_s(2e6, state.s, z)})
      check_all({back.T, back.rho, back.phases[0].fraction}, {T, state.rho, state.phases[0].fraction}, 1e-9);
  }
  const DynamicModel water = dynamic_model(model_named("peng-robinson", substance("water")));
  const Saturation<> boiling = saturation_at_pressure(water, 1e5);
  const double liquid = fluid.properties(boiling.T, boiling.rho_liquid, {0.0, 0.0, 1.0}).h;
  const double vapor = fluid.properties(boiling.T, boiling.rho_vapor, {0.0, 0.0, 1.0}).h;
  const mixture::CaloricFlash wet = fluid.from_p_h(1e5, 0.75 * liquid + 0.25 * vapor, {0.0, 0.0, 1.0});
  check_all({wet.T, wet.phases.at(0).fraction, wet.phases.at(1).rho}, {boiling.T, 0.25, boiling.rho_liquid}, 1e-9);
  CHECK_REFUSED(no_state, "enthalpy", fluid.from_p_h(1e5, -1e7, z));
}

TEST_CASE("traces keep their digits, and neither the order nor the number of components matters") {
  const Row row = mixture_row("flash", "methane_propane");
  const UserPengRobinson binary = user_system("methane_propane");
  // Fifty components that are the two in turn, in the other order.
  UserPengRobinson many;
  Numbers z;
  for (std::size_t i = 0; i < 50; ++i) {
    for (const auto list : {&UserPengRobinson::Tc, &UserPengRobinson::pc, &UserPengRobinson::omega})
      (many.*list).push_back((binary.*list)[1 - i % 2]);
    for (std::size_t j = i + 1; j < 50; ++j) many.kij.push_back((i + j) % 2 == 0 ? 0.0 : binary.kij[0]);
    z.push_back(i < 48 ? list_in(row, 1)[1 - i % 2] / 24.0 : 0.0);
  }
  z[48] = 1e-10 * z[0];
  z[0] -= z[48];
  for (const DynamicMixture& model : {DynamicMixture(many), built_in(many)}) {
    const mixture::Flash state = mixture::flash(model, row.number(2), row.number(3), z);
    REQUIRE(state.phases.size() == 2);
    const Numbers& y = state.phases[0].x;
    check_all({state.phases[0].fraction, 24.0 * y[1], 24e10 * y[48]},
              {list_in(row, 5)[0], list_in(row, 7)[0], list_in(row, 7)[1]}, 1e-9);
    CHECK(y[49] == 0.0);
  }
}

TEST_CASE("bad compositions and states of mixtures are refused with their cause") {
  const UserPengRobinson model = user_system("methane_propane");
  CHECK_REFUSED(bad_input, "component 2", mixture::flash(model, 300.0, 1e5, {1.1, -0.1}));
  CHECK_REFUSED(bad_input, "component 1", mixture::envelope(model, {nan, 0.5}));
  CHECK_REFUSED(bad_input, "length 3", mixture::critical_points(model, {0.5, 0.25, 0.25}));
  CHECK_REFUSED(bad_input, "sum", mixture::dew_points_at_T(model, 300.0, {0.5, 0.499}));
  CHECK_REFUSED(bad_input, "temperature", mixture::bubble_points_at_T(model, nan, {0.5, 0.5}));
  CHECK_REFUSED(bad_input, "pressure", mixture::flash(model, 300.0, -1.0, {0.5, 0.5}));
  CHECK_REFUSED(bad_input, "limit", mixture::ln_fugacity_coefficients(model, 300.0, 1e6, {0.5, 0.5}));
  CHECK_REFUSED(bad_input, "no range", mixture::envelope(model, {0.5, 0.5}, {.T_min = 300.0, .T_max = 200.0}));
  CHECK_REFUSED(bad_input, "two components", mixture::binary_diagram_at_T(user_system("gas7"), 200.0));
  const Numbers same(101, 1.0);
  CHECK_REFUSED(bad_input, "to 100 components",
                mixture::flash(UserPengRobinson{same, same, same, {}}, 1.0, 1.0, Numbers(101, 1.0 / 101.0)));
}

TEST_CASE("binary diagrams have their azeotropes, critical ends and three-phase lines") {
  const DynamicMixture model = mixture_of("peng-robinson", {"CO2", "ethane"}, {0.13});
  const mixture::BinaryDiagram cold = mixture::binary_diagram_at_T(model, 250.0);
  REQUIRE(cold.regions.size() == 1);
  REQUIRE(cold.azeotropes.size() == 1);
  const mixture::TieLine top = cold.azeotropes[0];
  CHECK(off(top.x[0], top.x[1]) < 1e-9);
  for (const mixture::TieLine& line : cold.regions[0]) {
    CHECK(line.p <= top.p * (1.0 + 1e-12));
    const auto ln_f = [&](std::size_t k) {
      return std::log(line.x[k]) +
             mixture::ln_fugacity_coefficients(model, 250.0, line.rho[k], {line.x[k], 1.0 - line.x[k]})[0];
    };
    CHECK(std::abs(ln_f(0) - ln_f(1)) < 1e-8);
  }
  // Between the least critical temperature and those of both fluids, the region has come apart.
  const mixture::BinaryDiagram warm = mixture::binary_diagram_at_T(model, 293.0);
  REQUIRE(warm.regions.size() == 2);
  for (const std::vector<mixture::TieLine>& region : warm.regions) {
    const mixture::TieLine end =
        std::max(region.front(), region.back(), [](const auto& a, const auto& b) { return a.p < b.p; });
    CHECK(off(mixture::critical_points(model, {end.x[0], 1.0 - end.x[0]}).back().T, 293.0) < 1e-5);
  }
  const DynamicMixture wet = mixture_of("peng-robinson", {"water", "hexane"}, {0.48});
  const mixture::BinaryDiagram boiling = mixture::binary_diagram_at_p(wet, 101325.0);
  CHECK(boiling.regions.size() == 3);
  REQUIRE(boiling.three_phase_lines.size() == 1);
  const mixture::ThreePhaseLine line = boiling.three_phase_lines[0];
  const mixture::Flash below = mixture::flash(wet, line.T - 1e-5, 101325.0, {0.5, 0.5});
  const mixture::Flash above = mixture::flash(wet, line.T + 1e-5, 101325.0, {0.5, 0.5});
  check_all({below.phases.at(0).x[0], above.phases.at(0).x[0], above.phases.at(1).x[0]}, {line.x.begin(), line.x.end()},
            1e-5);
}

TEST_CASE("a wet gas has its water dew point in GERG-2008, whose water ends in the cold") {
  const DynamicMixture model = mixture_of("gerg-2008", {"nitrogen", "water"});
  const std::vector<mixture::BoundaryPoint> points = mixture::dew_points_at_p(model, 1e5, {0.968301, 0.031699});
  REQUIRE(points.size() == 1);
  // Water boils at 298.15 K under 3169.9 Pa, and the gas is nearly ideal.
  CHECK(std::abs(points[0].T - 298.15) < 0.2);
  CHECK(mixture::envelope(model, {0.8, 0.2}).is_open);
}

TEST_CASE("a feed just inside a two-phase region splits, also next to a line of critical points") {
  struct TieLine {
    std::vector<std::string> names;
    double T, p, z;
    Numbers x;
  };
  // The fractions are those of the second component. The ends were computed with the GERG-2008 of teqp 0.23.2.
  const std::vector<TieLine> lines{
      {{"nonane", "pentane"}, 579.9438706, 2770228.404, 0.3589325937, {0.3697392893, 0.3055145243}},
      {{"argon", "ethane"}, 155.6114417, 4846724.438, 0.01536770557, {0.01498427648, 0.09527076516}},
      {{"nonane", "water"}, 632.1358222, 7528834.782, 0.7539887164, {0.7698083096, 0.6762862583}},
      {{"hydrogen sulfide", "water"}, 381.343844, 9512931.843, 0.03167622838, {0.0312107946, 0.04267015183}},
      {{"nonane", "ethane"}, 407.262033, 9478404.575, 0.8984390721, {0.9014770185, 0.7237586937}},
      {{"hexane", "nonane"}, 559.6371013, 2980209.009, 0.3451594319, {0.3348590286, 0.4035283819}},
      {{"hexane", "water"}, 633.51019445, 19589830.19, 0.98170175, {0.97531757, 0.9817023978}},
  };
  for (const TieLine& line : lines) {
    INFO(line.names[0] << " with " << line.names[1]);
    const mixture::Flash state = mixture::flash(mixture::Gerg2008(line.names), line.T, line.p, {1.0 - line.z, line.z});
    REQUIRE(state.phases.size() == 2);
    check_all({state.phases[0].x[1], state.phases[1].x[1]}, line.x, 1e-8);
  }
}

TEST_CASE("a component that is too compressed for the model is not said to be too cold") {
  const mixture::Gerg2008 model({"helium", "oxygen", "water"});
  const std::vector<Notice> notices = mixture::flash(model, 354.0, 7.7e8, {0.3, 0.6, 0.1}).notices;
  REQUIRE(has_notice(notices, NoticeCode::missing_liquid));
  CHECK(notices.back().text.starts_with("the model has no phase of helium at so high a pressure"));
}

TEST_CASE("a fit of a user's mixture finds the kij of the expected bubble and dew points") {
  UserPengRobinson model = user_system("methane_propane");
  const double kij = model.kij[0];
  const std::vector<Datum> data = expected_points("methane_propane");
  for (const PropertyDeviation& deviation : mixture::compare(model, data).properties) {
    INFO(deviation);
    CHECK(deviation.unanswered == 0);
    CHECK(deviation.max_percent < 1e-4);
  }
  const auto make = [&](std::span<const double> values) {
    model.kij[0] = values[0];
    return model;
  };
  for (const double start : {-0.1, 0.0, 0.12}) {
    const auto result = mixture::fit(make, {{"kij", start}}, data);
    INFO(start << ": " << result);
    CHECK(result.has_converged);
    CHECK(std::abs(result.model.kij[0] - kij) < 1e-6);
  }
  CHECK_REFUSED(bad_input, "pure fluid",
                mixture::compare(model, std::vector<Datum>{{Property::vapor_pressure, 1e5, 200.0}}));
}

}  // namespace binodal::test
